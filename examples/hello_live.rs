//! A heading that follows a field as you type.
//!
//! `cargo run --example hello_live -- 127.0.0.1:3000`

use axum::Router;
use axum::routing::get;
use pleach::live::{Action, Context, Controller, Live, Outcome};
use pleach::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Default)]
struct Hello {
    name: String,
}

#[derive(Action, Clone, Debug, Serialize, Deserialize)]
struct Rename;

impl Controller for Hello {
    type Action = Rename;

    fn view(&self) -> impl View {
        view! {
            @head { title { "Hello" } }
            h1 { "Hello " @if self.name.is_empty() { "World" } @else { (self.name) } }
            input
                aria-label="Your name"
                placeholder="Your name"
                value=(self.name)
                on:input=(Rename)
                autofocus;
        }
    }

    async fn handle(&mut self, _: Rename, cx: &mut Context) -> Outcome {
        self.name = cx.event().value().to_owned();
        Ok(())
    }
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let app = Router::new().route("/", get(|live: Live| live.respond(Hello::default())));
    let address = std::env::args()
        .nth(1)
        .unwrap_or("127.0.0.1:3000".to_owned());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("http://{}/", listener.local_addr()?);
    axum::serve(listener, app).await
}
