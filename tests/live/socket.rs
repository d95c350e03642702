//! The socket, as a client that is not the page's own script may use it.

use std::net::TcpStream;
use std::time::{Duration, Instant};

use axum::routing::get;
use axum::{Extension, Router};
use pleach::live::{App, Live};
use serde_json::{Value, json};
use tungstenite::client::IntoClientRequest;
use tungstenite::protocol::CloseFrame;
use tungstenite::protocol::frame::coding::CloseCode;
use tungstenite::{HandshakeError, Message, WebSocket};

use super::Log;
use super::actions::Counter;
use crate::support::chromium::eventually;
use crate::support::server::Server;

fn server(app: App) -> Server {
    let page = |live: Live| live.nonce("n0nce").respond(Counter::default());
    Server::new(Router::new().route("/", get(page)).layer(Extension(app)))
}

struct Client(WebSocket<TcpStream>);

/// The counter's elements, by their places in the body.
const ADD: usize = 1;
const PANIC: usize = 3;
const DISABLED: usize = 4;
const ONCE: usize = 6;

impl Client {
    /// A refusal gives its status.
    fn connect(server: &Server, origin: &str) -> Result<Self, u16> {
        let mut request = format!("ws://{}/", server.address)
            .into_client_request()
            .unwrap();
        request
            .headers_mut()
            .insert("origin", origin.parse().unwrap());
        let stream = TcpStream::connect(server.address).unwrap();
        stream
            .set_read_timeout(Some(Duration::from_secs(20)))
            .and_then(|()| stream.set_nodelay(true))
            .unwrap();
        match tungstenite::client(request, stream) {
            Ok((socket, _)) => Ok(Self(socket)),
            Err(HandshakeError::Failure(tungstenite::Error::Http(reply))) => {
                Err(reply.status().as_u16())
            }
            Err(error) => panic!("{error}"),
        }
    }

    /// It has read and acknowledged the first update, which it returns.
    fn open(server: &Server, page: &Value, version: &Value) -> (Self, Value) {
        let mut client = Self::connect(server, server.url().trim_end_matches('/')).unwrap();
        client.send(json!({ "protocol": 1, "page": page, "version": version }));
        let first = client.read().unwrap();
        client.send(json!("ack"));
        (client, first)
    }

    fn new(server: &Server) -> Self {
        Self::open(server, &json!(""), &json!(0)).0
    }

    fn send(&mut self, message: Value) {
        self.0.send(Message::text(message.to_string())).unwrap();
    }

    fn click(&mut self, number: u64, index: usize) {
        self.send(json!({ "event": [number, [1, 1, index], { "kind": "click" }] }));
    }

    fn read(&mut self) -> Option<Value> {
        match self.0.read() {
            Err(tungstenite::Error::Io(error))
                if error.kind() == std::io::ErrorKind::WouldBlock =>
            {
                panic!("no answer")
            }
            message => serde_json::from_slice(&message.ok()?.into_data()).ok(),
        }
    }

    /// The first update that has dealt with the input `number`.
    fn until(&mut self, number: u64) -> Value {
        loop {
            let update = self.read().unwrap();
            self.send(json!("ack"));
            if update["handled"] == number {
                return update;
            }
        }
    }
}

#[test]
fn the_first_response_is_a_whole_document_with_its_script() {
    let body = server(App::new()).get("/", &[]).body;
    assert!(
        body.starts_with("<!DOCTYPE html><html lang=\"en\"><head>")
            && body.contains("<body><output>0</output>")
    );
    assert!(
        body.contains("</button><script nonce=\"n0nce\">(() => {")
            && body.ends_with("})()</script></body></html>")
    );
}

#[test]
fn a_foreign_origin_is_refused_unless_it_is_allowed() {
    let server = server(App::new().allow_origin("https://shop.example"));
    let other_port = "http://127.0.0.1:1".to_owned();
    for origin in [
        "https://evil.example",
        "null",
        "https://shop.example.evil.example",
        &other_port,
    ] {
        assert_eq!(
            Client::connect(&server, origin).err(),
            Some(403),
            "{origin}"
        );
    }
    assert!(Client::connect(&server, "https://shop.example").is_ok());
}

#[test]
fn one_changed_value_sends_under_200_bytes() {
    let server = server(App::new());
    let mut client = Client::new(&server);
    client.click(1, ADD);
    client.until(1);
    client.click(2, ADD);
    let message = client.0.read().unwrap().into_text().unwrap();
    assert!(
        message.len() < 200 && message.contains(r#""diff":[1,[[3,[1,1,0,0],"2"]]]"#),
        "{message}"
    );
}

#[test]
fn only_what_the_view_offers_now_is_done() {
    let log = Log::default();
    let server = server(log.app());
    let mut client = Client::new(&server);
    client.click(1, DISABLED);
    client.click(2, 0);
    client.click(3, 99);
    client.send(json!({ "event": [4, [1, 1, ADD], { "kind": "submit" }] }));
    client.click(5, ONCE);
    client.click(6, ONCE);
    assert_eq!(client.until(6)["rejected"], 6);
    let refused = "failed: the browser asked for an action that is not on offer";
    assert_eq!(
        log.take(),
        [
            refused,
            refused,
            refused,
            refused,
            "requested Add(10)",
            "resolved Add(10)",
            refused
        ]
    );
}

#[test]
fn a_message_that_is_too_large_or_no_message_ends_the_socket() {
    let server = server(App::new().message_bytes(1000));
    let large =
        json!({ "event": [1, [1, 1, ADD], { "kind": "click", "value": "x".repeat(1000) }] });
    for message in [large, json!({ "action": "Add" }), json!("ack")] {
        let mut client = Client::new(&server);
        client.send(message);
        assert_eq!(client.read(), None);
    }
}

#[test]
fn messages_past_the_rate_wait_and_are_not_lost() {
    let log = Log::default();
    let server = server(log.app().messages_per_second(10));
    let (start, mut client) = (Instant::now(), Client::new(&server));
    (1..=20).for_each(|number| client.click(number, ADD));
    client.until(20);
    // Ten are a burst, and the others take a second. No machine is too slow for this.
    assert!(start.elapsed() >= Duration::from_secs(1));
    assert_eq!(log.take().len(), 40);
}

#[test]
fn a_client_that_does_not_keep_up_gets_one_update_for_all_that_it_missed() {
    let log = Log::default();
    let server = server(log.app().messages_per_second(u32::MAX));
    let mut client = Client::new(&server);
    (1..=2000).for_each(|number| client.click(number, ADD));
    eventually(|| {
        Some(log.0.lock().unwrap().len())
            .filter(|count| *count == 4000)
            .ok_or("handling".into())
    });
    assert!(client.until(2000)["version"].as_u64().unwrap() <= 4);
}

#[test]
fn a_panic_harms_no_page() {
    let server = server(App::new());
    let (mut one, mut other) = (Client::new(&server), Client::new(&server));
    one.click(1, PANIC);
    assert_eq!(one.until(1)["rejected"], 1);
    for (client, number) in [(&mut one, 2), (&mut other, 1)] {
        client.click(number, ADD);
        assert!(
            client.until(number)["diff"]
                .to_string()
                .contains(r#"[3,[1,1,0,0],"1"]"#)
        );
    }
}

#[test]
fn a_page_is_resumed_by_its_token_and_does_no_input_twice() {
    let server = server(App::new());
    let (mut client, first) = Client::open(&server, &json!(""), &json!(0));
    client.click(1, ADD);
    let (token, version) = (&first["welcome"]["page"], client.until(1)["version"].take());
    drop(client);
    let (mut client, again) = Client::open(&server, token, &version);
    assert_eq!(
        (&again["welcome"]["page"], &again["diff"]),
        (token, &json!([1, []]))
    );
    client.click(1, ADD);
    client.click(2, ADD);
    assert_eq!(
        client.until(2)["diff"],
        json!([1, [[3, [1, 1, 0, 0], "2"]]])
    );
    assert_eq!(
        Client::open(&server, &json!("guess"), &version).1["welcome"]["reset"],
        true
    );
}

#[test]
fn sockets_past_the_limit_on_pages_are_refused_until_one_ends() {
    let server = server(App::new().max_pages(1));
    let is_served = || {
        let mut client = Client::connect(&server, &format!("http://{}", server.address)).unwrap();
        client.send(json!({ "protocol": 1 }));
        client.read().ok_or("refused".to_owned())
    };
    let (mut client, first) = Client::open(&server, &json!(""), &json!(0));
    assert!(is_served().is_err());
    // The page outlasts a proxy's restart, and its own browser is let in.
    client
        .0
        .close(Some(CloseFrame {
            code: CloseCode::Restart,
            reason: "".into(),
        }))
        .unwrap();
    assert_eq!(client.read(), None);
    let (mut client, again) = Client::open(&server, &first["welcome"]["page"], &first["version"]);
    assert_eq!(again["welcome"]["page"], first["welcome"]["page"]);
    client.0.close(None).unwrap();
    eventually(is_served);
}
