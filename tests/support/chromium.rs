//! Drives one page of a headless Chromium, over its DevTools protocol.

use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tungstenite::{Message, WebSocket};

/// Chromium, which can reach no host but 127.0.0.1. Its profile is in `folder`.
pub(crate) fn command(folder: &Path) -> Command {
    let mut command = Command::new("chromium");
    command.args([
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--no-proxy-server",
    ]);
    command.args([
        "--disable-background-networking",
        "--disable-component-update",
    ]);
    command.arg("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    command.arg(format!(
        "--user-data-dir={}",
        folder.join("profile").display()
    ));
    command
}

/// Asks again and again until there is an answer. The deadline only ends a test that has failed.
#[track_caller]
pub(crate) fn eventually<T>(mut ask: impl FnMut() -> Result<T, String>) -> T {
    let deadline = Instant::now() + Duration::from_secs(40);
    loop {
        match ask() {
            Ok(answer) => return answer,
            Err(state) => assert!(Instant::now() < deadline, "still {state}"),
        }
        std::thread::sleep(Duration::from_millis(10));
    }
}

pub(crate) struct Browser {
    process: Child,
    socket: WebSocket<TcpStream>,
    session: Option<Value>,
    last_id: u64,
    _folder: tempfile::TempDir,
}

impl Browser {
    pub(crate) fn open(url: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut command = command(folder.path());
        command
            .args(["--remote-debugging-port=0", "about:blank"])
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let process = command.spawn().expect("chromium");
        let (port, path) = eventually(|| {
            let text = std::fs::read_to_string(folder.path().join("profile/DevToolsActivePort"))
                .unwrap_or_default();
            text.split_once('\n')
                .map(|(port, path)| (port.to_owned(), path.to_owned()))
                .ok_or("starting".into())
        });
        let stream = TcpStream::connect(format!("127.0.0.1:{port}")).unwrap();
        stream
            .set_read_timeout(Some(Duration::from_secs(60)))
            .and_then(|()| stream.set_nodelay(true))
            .unwrap();
        let (socket, _) =
            tungstenite::client(format!("ws://127.0.0.1:{port}{path}"), stream).unwrap();
        let mut this = Self {
            process,
            socket,
            session: None,
            last_id: 0,
            _folder: folder,
        };
        let target =
            this.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        let mut attached = this.call(
            "Target.attachToTarget",
            json!({ "targetId": target, "flatten": true }),
        );
        this.session = Some(attached["sessionId"].take());
        this.call("Runtime.enable", json!({}));
        this.call("Page.navigate", json!({ "url": url }));
        this
    }

    /// An exception in the page's own scripts fails the test.
    pub(crate) fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.last_id += 1;
        let mut request = json!({ "id": self.last_id, "method": method, "params": parameters });
        self.session
            .iter()
            .for_each(|session| request["sessionId"] = session.clone());
        self.socket
            .send(Message::text(request.to_string()))
            .unwrap();
        loop {
            let mut reply: Value =
                serde_json::from_slice(&self.socket.read().unwrap().into_data()).unwrap();
            assert!(reply["method"] != "Runtime.exceptionThrown", "{reply}");
            if reply["id"] == self.last_id {
                return reply["result"].take();
            }
        }
    }

    /// The value of a script, in which `$` is `document.querySelector`.
    pub(crate) fn eval(&mut self, script: &str) -> Value {
        let expression =
            format!("{{ const $ = (selector) => document.querySelector(selector); {script} }}");
        let mut reply = self.call(
            "Runtime.evaluate",
            json!({ "expression": expression, "returnByValue": true, "awaitPromise": true }),
        );
        let thrown = reply["exceptionDetails"]["exception"]["description"].take();
        if thrown.is_null() {
            reply["result"]["value"].take()
        } else {
            thrown
        }
    }

    #[track_caller]
    pub(crate) fn wait_for(&mut self, script: &str, expected: impl Into<Value>) {
        let expected = expected.into();
        eventually(|| match self.eval(script) {
            value if value == expected => Ok(()),
            value => Err(format!("{value} for `{script}`, and not {expected}")),
        });
    }

    #[track_caller]
    pub(crate) fn wait_until(&mut self, state: &str) {
        self.wait_for("document.documentElement.dataset.pleach", state);
    }

    #[track_caller]
    pub(crate) fn click(&mut self, selector: &str) {
        let script = format!(
            "const box = $({selector:?}).getBoundingClientRect(); [box.x + 4, box.y + box.height / 2]"
        );
        let at = self.eval(&script);
        assert!(at.is_array(), "cannot click `{selector}`: {at}");
        for kind in ["mousePressed", "mouseReleased"] {
            let event =
                json!({ "type": kind, "x": at[0], "y": at[1], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Presses each character's key. A carriage return is Enter.
    pub(crate) fn type_text(&mut self, text: &str) {
        for c in text.chars() {
            let key = if c == '\r' {
                "Enter".to_owned()
            } else {
                c.to_string()
            };
            self.call(
                "Input.dispatchKeyEvent",
                json!({ "type": "keyDown", "key": key, "text": c }),
            );
            self.call(
                "Input.dispatchKeyEvent",
                json!({ "type": "keyUp", "key": key }),
            );
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Asked to close, it ends its other processes too.
        let close = json!({ "id": 0, "method": "Browser.close" });
        if self.socket.send(Message::text(close.to_string())).is_err() {
            let _ = self.process.kill();
        }
        let _ = self.process.wait();
    }
}
