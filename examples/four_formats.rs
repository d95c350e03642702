//! One route that answers as HTML, Markdown, plain text or PDF.
//!
//! `cargo run --example four_formats -- 127.0.0.1:3000`, and then open `/orders/42` or `/orders/42.pdf`, or
//! `curl -H 'Accept: text/markdown' 127.0.0.1:3000/orders/42`.

use axum::Router;
use axum::response::{Redirect, Response};
use axum::routing::get;
use pleach::components::Page;
use pleach::prelude::*;
use pleach::web::{Responder, Stem};

const LINES: [(&str, u32); 3] = [
    ("Hornbeam, 2 m", 8900),
    ("Bamboo frame", 2450),
    ("Jute twine", 390),
];

async fn order(responder: Responder, Stem(id): Stem<u32>) -> Response {
    let euros = |cents: u32| format!("€{}.{:02}", cents / 100, cents % 100);
    let page = view! {
        Page title={ "Order " (id) } {
            h1 { "Order " (id) }
            table {
                thead {
                    tr {
                        th align="left" { "Item" }
                        th align="right" { "Price" }
                    }
                }
                @for (item, cents) in LINES {
                    tr {
                        td { (item) }
                        td align="right" { (euros(cents)) }
                    }
                }
            }
            p { "Total: " b { (euros(LINES.iter().map(|(_, cents)| cents).sum())) } }
            @only html {
                p {
                    "Also as"
                    @for extension in ["md", "txt", "pdf"] {
                        " " a href={ (id) "." (extension) } { (extension) }
                    }
                }
            }
        }
    };
    responder
        .file_name(format!("order-{id}"))
        .respond(page)
        .await
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let app = Router::new()
        .route("/orders/{id}", get(order))
        .route("/", get(Redirect::to("/orders/42")));
    let address = std::env::args()
        .nth(1)
        .unwrap_or("127.0.0.1:3000".to_owned());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("http://{}/", listener.local_addr()?);
    axum::serve(listener, app).await
}
