//! A shop in English, German and Arabic: a form, an order's page, and a receipt mail with its PDF.
//!
//! `cargo run --example shop -- 127.0.0.1:3000` serves it. Open `/`, or `/orders/1042?lang=ar`.
//! `cargo run --example shop -- out` writes every page and mail to that folder instead.

mod files;
mod languages;
mod order;
mod pages;
mod receipt;
mod server;

use std::env;
use std::net::SocketAddr;

use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> pleach::Result<()> {
    let target = env::args().nth(1).unwrap_or("127.0.0.1:3000".to_owned());
    let Ok(address) = target.parse::<SocketAddr>() else {
        return files::write_all(target.as_ref());
    };
    let listener = TcpListener::bind(address).await?;
    println!("http://{}/", listener.local_addr()?);
    Ok(axum::serve(listener, server::router()?).await?)
}
