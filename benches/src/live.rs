//! A thousand live pages on loopback, beside a bare WebSocket that only answers. It needs Linux.
//!
//! The server is a process of its own with one thread, and so are the clients.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use axum::extract::ws::{self, WebSocketUpgrade};
use axum::routing::get;
use futures_util::future::join_all;
use futures_util::{SinkExt, StreamExt};
use pleach::live::{Action, Context, Controller, Live, Outcome};
use pleach::prelude::*;
use serde_json::{Value, json};
use tokio::net::TcpStream;
use tokio_tungstenite::WebSocketStream;

const PAGES: u32 = 1000;
/// Each page sends one action a second, and then a burst of them with no pause.
const PACED: u64 = 10;
const BURST: u64 = 50;

/// A list of twenty rows, and a digest of every value that it has been sent, in order.
#[derive(Default)]
struct Ledger {
    digest: u64,
}

#[derive(Action, Clone, Debug, serde::Serialize, serde::Deserialize)]
struct Enter;

fn digest(before: u64, value: u64) -> u64 {
    before.wrapping_mul(1_000_003).wrapping_add(value)
}

impl Controller for Ledger {
    type Action = Enter;

    fn view(&self) -> impl View {
        view! {
            input on:input=(Enter);
            output { (self.digest) }
            ul {
                @for row in 0..20 { li.odd[row % 2 == 1] key=(row) { "Oak desk lamp no. " (row) } }
            }
        }
    }

    async fn handle(&mut self, _: Enter, cx: &mut Context) -> Outcome {
        self.digest = digest(self.digest, cx.event().value().parse()?);
        Ok(())
    }
}

#[tokio::main(flavor = "current_thread")]
pub async fn serve() {
    let bare = async |upgrade: WebSocketUpgrade| {
        upgrade
            .read_buffer_size(2 << 10)
            .on_upgrade(async |mut socket| {
                while let Some(Ok(ws::Message::Text(text))) = socket.recv().await {
                    let message: Value = serde_json::from_str(&text).unwrap();
                    if message != "ack" {
                        let reply = json!({ "handled": message["event"][0].as_u64().unwrap_or(0) });
                        let _ = socket.send(ws::Message::text(reply.to_string())).await;
                    }
                }
            })
    };
    let live = |live: Live| live.respond(Ledger::default());
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    println!("{}", listener.local_addr().unwrap());
    let router = axum::Router::new()
        .route("/bare", get(bare))
        .route("/live", get(live));
    // It ends by itself if the clients fail.
    let _ = tokio::time::timeout(Duration::from_secs(120), axum::serve(listener, router)).await;
}

#[tokio::main(flavor = "current_thread")]
pub async fn run() {
    for route in ["bare", "live"] {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let mut server = command
            .arg("live-server")
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let address = BufReader::new(server.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let finished =
            tokio::time::timeout(Duration::from_secs(100), load(&address, route, server.id()))
                .await;
        server.kill().and_then(|()| server.wait()).unwrap();
        finished.expect("an action was lost");
    }
}

async fn load(address: &str, route: &str, server: u32) {
    let resident_kilobytes = || {
        let status = std::fs::read_to_string(format!("/proc/{server}/status")).unwrap();
        status
            .split_once("VmRSS:")
            .unwrap()
            .1
            .split_whitespace()
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap()
    };
    let _warm = Client::open(address, route).await;
    let before = resident_kilobytes();
    let mut clients = Vec::new();
    for _ in 0..PAGES {
        clients.push(Client::open(address, route).await);
    }
    let start = tokio::time::Instant::now();
    let paced = clients.iter_mut().zip(0..).map(async |(client, index)| {
        let mut times = Vec::new();
        for second in 0..PACED {
            tokio::time::sleep_until(
                start + Duration::from_secs(second) + Duration::from_secs(1) * index / PAGES,
            )
            .await;
            let sent = Instant::now();
            client.enter(1).await;
            times.push(sent.elapsed().as_secs_f64() * 1e3);
        }
        times
    });
    let mut times = join_all(paced).await.concat();
    times.sort_by(f64::total_cmp);
    let memory = (resident_kilobytes() - before) / f64::from(PAGES);
    let start = Instant::now();
    join_all(clients.iter_mut().map(|client| client.enter(BURST))).await;
    let rate = (BURST * u64::from(PAGES)) as f64 / start.elapsed().as_secs_f64();
    if route == "live" {
        let expected = (1..=PACED + BURST).fold(0, digest).to_string();
        assert!(
            clients.iter().all(|client| client.shown == expected),
            "an action was lost or reordered"
        );
    }
    let (median, slowest) = (times[times.len() / 2], times[times.len() * 99 / 100]);
    println!(
        "  {route}{memory:>7.1} KB a page{median:>7.2} ms, 99% in{slowest:>6.2} ms{rate:>9.0} actions a second"
    );
}

struct Client {
    socket: WebSocketStream<TcpStream>,
    sent: u64,
    /// The text of the last patch.
    shown: Value,
}

impl Client {
    async fn open(address: &str, route: &str) -> Self {
        let stream = TcpStream::connect(address).await.unwrap();
        stream.set_nodelay(true).unwrap();
        let config = tokio_tungstenite::tungstenite::protocol::WebSocketConfig::default()
            .read_buffer_size(4 << 10);
        let url = format!("ws://{address}/{route}");
        let (socket, _) = tokio_tungstenite::client_async_with_config(url, stream, Some(config))
            .await
            .unwrap();
        let mut client = Self {
            socket,
            sent: 0,
            shown: Value::Null,
        };
        client.send(json!({ "protocol": 1 })).await;
        client.enter(0).await;
        client
    }

    /// Sends `count` actions, and waits until the last is handled.
    async fn enter(&mut self, count: u64) {
        for _ in 0..count {
            self.sent += 1;
            self.send(json!({ "event": [self.sent, [1, 1, 0], { "kind": "input", "value": self.sent.to_string() }] })).await;
        }
        loop {
            let mut update: Value =
                serde_json::from_slice(&self.socket.next().await.unwrap().unwrap().into_data())
                    .unwrap();
            self.send(json!("ack")).await;
            update
                .pointer_mut("/diff/1/0/2")
                .into_iter()
                .for_each(|text| self.shown = text.take());
            if update["handled"] == self.sent {
                return;
            }
        }
    }

    async fn send(&mut self, message: Value) {
        self.socket.send(message.to_string().into()).await.unwrap();
    }
}
