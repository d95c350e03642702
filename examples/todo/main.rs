//! A to-do list that every open page shares, with a screen for each task.
//!
//! `cargo run --example todo -- 127.0.0.1:3000`, and open it in two windows.

mod detail;
mod list;
mod store;

use axum::Router;
use axum::extract::State;
use axum::response::Response;
use axum::routing::get;
use pleach::live::{Live, Navigation};

use self::list::List;
use self::store::Store;

async fn page(live: Live, State(store): State<Store>) -> Response {
    live.respond(Navigation::new(List::new(store))).await
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let app = Router::new()
        .route("/", get(page))
        .with_state(Store::with(&["Plant the limes", "Tie the leaders"]));
    let address = std::env::args()
        .nth(1)
        .unwrap_or("127.0.0.1:3000".to_owned());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("http://{}/", listener.local_addr()?);
    axum::serve(listener, app).await
}
