//! A server on loopback, behind a line that a test can cut, and a plain HTTP client.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};

use axum::Router;
use tokio::net::TcpListener;
use tokio::runtime::Runtime;
use tokio::sync::watch;

pub(crate) struct Server {
    pub(crate) address: SocketAddr,
    pub(crate) runtime: Runtime,
    line: watch::Sender<Line>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Line {
    Up,
    /// Every connection ends at once.
    Cut,
    /// What the server sends is lost.
    Deaf,
}

impl Server {
    pub(crate) fn new(router: Router) -> Self {
        let (runtime, (line, state)) = (Runtime::new().unwrap(), watch::channel(Line::Up));
        let [inner, outer] =
            [(); 2].map(|()| runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap());
        let (target, address) = (inner.local_addr().unwrap(), outer.local_addr().unwrap());
        runtime.spawn(axum::serve(inner, router).into_future());
        runtime.spawn(async move {
            while let Ok((client, _)) = outer.accept().await {
                tokio::spawn(relay(client, target, state.clone()));
            }
        });
        Self {
            address,
            runtime,
            line,
        }
    }

    pub(crate) fn url(&self) -> String {
        format!("http://{}/", self.address)
    }

    pub(crate) fn set_line(&self, line: Line) {
        self.line.send_replace(line);
    }

    pub(crate) fn get(&self, path: &str, headers: &[&str]) -> Reply {
        get(self.address, path, headers)
    }
}

async fn relay(
    mut client: tokio::net::TcpStream,
    target: SocketAddr,
    mut line: watch::Receiver<Line>,
) -> std::io::Result<()> {
    use tokio::io::{AsyncReadExt, AsyncWriteExt};
    let mut server = tokio::net::TcpStream::connect(target).await?;
    client.set_nodelay(true).and(server.set_nodelay(true))?;
    let ((mut from_client, mut to_client), (mut from_server, mut to_server)) =
        (client.split(), server.split());
    let state = line.clone();
    let down = async {
        let mut buffer = vec![0; 1 << 16];
        while let count @ 1.. = from_server.read(&mut buffer).await? {
            if *state.borrow() == Line::Up {
                to_client.write_all(&buffer[..count]).await?;
            }
        }
        Ok(())
    };
    tokio::select! {
        biased;
        _ = line.wait_for(|line| *line == Line::Cut) => Ok(()),
        result = tokio::io::copy(&mut from_client, &mut to_server) => result.map(drop),
        result = down => result,
    }
}

#[derive(Debug)]
pub(crate) struct Reply {
    pub(crate) status: u16,
    head: String,
    pub(crate) body: String,
}

/// Sends `path` just as it is written.
pub(crate) fn get(address: SocketAddr, path: &str, headers: &[&str]) -> Reply {
    let host = format!("Host: {address}");
    let host = (!headers.iter().any(|header| header.starts_with("Host:"))).then_some(&*host);
    let lines: String = headers
        .iter()
        .copied()
        .chain(host)
        .map(|line| format!("{line}\r\n"))
        .collect();
    let (mut stream, mut bytes) = (TcpStream::connect(address).unwrap(), Vec::new());
    stream
        .write_all(format!("GET {path} HTTP/1.1\r\nConnection: close\r\n{lines}\r\n").as_bytes())
        .unwrap();
    stream.read_to_end(&mut bytes).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let (head, body) = text.split_once("\r\n\r\n").unwrap();
    Reply {
        status: head[9..12].parse().unwrap(),
        head: head.to_owned(),
        body: body.to_owned(),
    }
}

impl Reply {
    pub(crate) fn header(&self, name: &str) -> &str {
        self.head
            .lines()
            .find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
            .unwrap_or_default()
    }
}
