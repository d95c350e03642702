//! A web server on 127.0.0.1 that answers as a test says, and notes what it is asked for.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

pub(super) struct Server {
    /// Its address and port, as `allow_host` takes them.
    pub(super) host: String,
    paths: Arc<Mutex<Vec<String>>>,
    is_stopped: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

pub(super) enum Reply {
    Body(Vec<u8>),
    Redirect(String),
    NotFound,
}

impl Server {
    /// Starts a server that calls `answer` with the path of each request.
    pub(super) fn start(answer: impl Fn(&str) -> Reply + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let mut server = Self {
            host: listener.local_addr().unwrap().to_string(),
            paths: Arc::default(),
            is_stopped: Arc::default(),
            thread: None,
        };
        let paths = server.paths.clone();
        let is_stopped = server.is_stopped.clone();
        server.thread = Some(thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                if is_stopped.load(Ordering::SeqCst) {
                    return;
                }
                let path = read_path(&stream);
                let reply = answer(&path);
                paths.lock().unwrap().push(path);
                reply.send(stream);
            }
        }));
        server
    }

    pub(super) fn url(&self, path: &str) -> String {
        format!("http://{}{path}", self.host)
    }

    /// The path of each request so far.
    pub(super) fn paths(&self) -> Vec<String> {
        self.paths.lock().unwrap().clone()
    }
}

/// Reads a request up to its empty line, and returns its path.
fn read_path(stream: &TcpStream) -> String {
    let lines = BufReader::new(stream).lines().map_while(Result::ok);
    let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    let path = head.first().and_then(|line| line.split(' ').nth(1));
    path.unwrap_or_default().to_owned()
}

impl Reply {
    fn send(self, mut stream: TcpStream) {
        let (start, body) = match self {
            Self::Body(body) => ("200 OK".to_owned(), body),
            Self::Redirect(url) => (format!("302 Found\r\nLocation: {url}"), Vec::new()),
            Self::NotFound => ("404 Not Found".to_owned(), Vec::new()),
        };
        let length = body.len();
        let head =
            format!("HTTP/1.1 {start}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n");
        // A client hangs up on a body that is too large.
        let _ = stream.write_all(&[head.into_bytes(), body].concat());
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.is_stopped.store(true, Ordering::SeqCst);
        // The thread looks at the flag when the next connection comes.
        if TcpStream::connect(&self.host).is_ok()
            && let Some(thread) = self.thread.take()
        {
            let _ = thread.join();
        }
    }
}
