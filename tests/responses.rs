//! Views as HTTP responses.

use std::sync::mpsc;
use std::time::Duration;

use axum::Router;
use axum::http::StatusCode;
use axum::routing::get;
use pleach::prelude::*;
use pleach::web::{self, Responder, Stem};
use pleach::{Format, Pdf, html};

use crate::support::server::Server;

fn order(id: u32) -> impl View {
    view! { h1 { "Order " (id) } ul #lines { @fragment "lines" { li { "Twine" } } } }
}

fn server() -> Server {
    let broken = || view! { p { (Err::<&str, _>("the password is hunter2")?) } };
    let router = Router::new()
        .route(
            "/orders/{id}",
            get(|to: Responder, Stem(id): Stem<u32>| to.respond(order(id))),
        )
        .route("/plain", get(async || web::html(order(1))))
        .route(
            "/named",
            get(|to: Responder| {
                to.file_name("Zoë \"1\"\r\n")
                    .fragment("lines")
                    .respond(order(1))
            }),
        )
        .route(
            "/gone",
            get(|to: Responder| to.status(StatusCode::GONE).respond(order(1))),
        )
        .route(
            "/text/{id}",
            get(|to: Responder| to.formats(&[Format::Text, Format::Html]).respond(order(1))),
        )
        .route("/markup", get(async || html! { (order(1)) }))
        .route("/tree", get(async || Tree::build(order(1)).unwrap()))
        .route(
            "/result",
            get(async || (StatusCode::CREATED, Engine::new().build(order(1)))),
        )
        .route("/markup-broken", get(async move || html! { (broken()) }))
        .route("/result-broken", get(async move || Tree::build(broken())))
        .route("/broken", get(move |to: Responder| to.respond(broken())))
        .route("/plain-broken", get(async move || web::html(broken())));
    Server::new(router)
}

const WHOLE: &str = r#"<h1>Order 1</h1><ul id="lines"><li>Twine</li></ul>"#;

#[test]
fn accept_chooses_by_quality_then_by_precision_then_by_the_routes_order() {
    let server = server();
    for (accept, expected) in [
        ("", "text/html"),
        ("*/*", "text/html"),
        (
            "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
            "text/html",
        ),
        ("TEXT/Markdown", "text/markdown"),
        ("text/plain, */*", "text/plain"),
        (
            "text/html;q=0.5, text/plain; charset=utf-8; q=0.6",
            "text/plain",
        ),
        ("text/*, text/html;q=0", "text/markdown"),
        ("text/*;q=0.2, */*;q=0.3", "application/pdf"),
        (
            "text/plain;q=nonsense, text/markdown;q=0.1",
            "text/markdown",
        ),
    ] {
        let reply = server.get("/orders/1", &[&format!("Accept: {accept}")]);
        assert_eq!(
            reply.header("content-type").split(';').next(),
            Some(expected),
            "{accept}"
        );
        assert!(reply.header("vary").starts_with("Accept, "));
    }
    assert_eq!(
        server.get("/text/1", &[]).header("content-type"),
        "text/plain; charset=utf-8"
    );
}

#[test]
fn a_format_that_is_not_on_offer_gives_406_with_those_that_are() {
    let server = server();
    for (path, accept) in [
        ("/text/1", "Accept: application/pdf, text/*;q=0"),
        ("/text/1.pdf", "Accept: */*"),
    ] {
        let reply = server.get(path, &[accept]);
        assert_eq!(
            (reply.status, &*reply.body),
            (406, "Available as text/plain, text/html\n")
        );
    }
}

#[test]
fn an_extension_outranks_accept() {
    let server = server();
    let body = |path| server.get(path, &["Accept: text/html"]).body;
    assert_eq!(body("/orders/7.md"), "# Order 7\n\n- Twine\n");
    assert!(body("/orders/7.txt").starts_with("Order 7\n=======\n"));
    assert!(body("/orders/7.PDF").starts_with("%PDF"));
    assert!(
        !server
            .get("/orders/7.md", &[])
            .header("vary")
            .contains("Accept")
    );
    assert_eq!(server.get("/orders/7.exe", &[]).status, 404);
}

#[test]
fn a_known_etag_gives_304_for_the_same_bytes_only() {
    let server = server();
    for path in ["/orders/1", "/orders/1.pdf"] {
        let tag = server.get(path, &[]).header("etag").to_owned();
        let known = format!("If-None-Match: \"other\", W/{tag}");
        let again = server.get(path, &[&known]);
        assert_eq!(
            (again.status, again.header("etag"), &*again.body),
            (304, &*tag, "")
        );
        assert!(again.header("vary").contains("HX-Request"));
        assert_eq!(server.get("/orders/2", &[&known]).status, 200);
        assert_eq!(server.get("/orders/1.md", &[&known]).status, 200);
    }
    assert_eq!(server.get("/gone", &["If-None-Match: *"]).status, 410);
}

#[test]
fn htmx_gets_the_fragment_of_its_target_unless_it_replaces_the_page() {
    let (server, htmx) = (server(), "HX-Request: true");
    let body = |path, headers: &[&str]| server.get(path, headers).body;
    assert_eq!(
        body("/orders/1", &[htmx, "HX-Target: lines"]),
        "<li>Twine</li>"
    );
    assert_eq!(
        body("/orders/1", &[htmx, "HX-Target: ul#lines"]),
        "<li>Twine</li>"
    );
    assert_eq!(body("/named", &[htmx]), "<li>Twine</li>");
    assert_eq!(body("/orders/1", &[htmx, "HX-Target: other"]), WHOLE);
    assert_eq!(body("/orders/1", &["HX-Target: lines"]), WHOLE);
    assert_eq!(body("/named", &[htmx, "HX-Boosted: true"]), WHOLE);
    assert_eq!(
        body("/named", &[htmx, "HX-History-Restore-Request: true"]),
        WHOLE
    );
}

#[test]
fn a_file_name_cannot_leave_its_header() {
    assert_eq!(
        server()
            .get("/named", &["Accept: application/pdf"])
            .header("content-disposition"),
        "inline; filename=\"Zo_ _1___.pdf\"; filename*=UTF-8''Zo%C3%AB%20%221%22%0D%0A.pdf"
    );
}

#[test]
fn a_failed_build_gives_a_500_that_says_nothing() {
    let server = server();
    assert_eq!(server.get("/plain", &[]).body, WHOLE);
    for path in [
        "/broken",
        "/plain-broken",
        "/markup-broken",
        "/result-broken",
    ] {
        let reply = server.get(path, &[]);
        assert_eq!(
            (reply.status, &*reply.body),
            (500, "Internal Server Error\n")
        );
    }
}

#[test]
fn a_handler_returns_markup_a_tree_or_the_result_of_a_build() {
    let server = server();
    for (path, status) in [("/markup", 200), ("/tree", 200), ("/result", 201)] {
        let reply = server.get(path, &[]);
        assert_eq!((reply.status, &*reply.body), (status, WHOLE));
        assert_eq!(reply.header("content-type"), "text/html; charset=utf-8");
    }
}

#[tokio::test]
async fn other_tasks_run_while_a_pdf_is_made() {
    use axum::extract::FromRequestParts;
    let (unblock, wait) = mpsc::channel::<()>();
    let wait = std::sync::Mutex::new(wait);
    // The runtime has one thread, so the footer is let go only if the PDF is made on another.
    let pdf = Pdf::new().footer(move |_| {
        match wait.lock().unwrap().recv_timeout(Duration::from_secs(30)) {
            Err(mpsc::RecvTimeoutError::Disconnected) => Ok("footer"),
            _ => Err("the runtime is blocked"),
        }
    });
    let (mut parts, ()) = axum::http::Request::get("/a.pdf")
        .body(())
        .unwrap()
        .into_parts();
    let Ok(responder) = Responder::from_request_parts(&mut parts, &()).await;
    let (response, _) = tokio::join!(responder.pdf(pdf).respond(order(1)), async {
        drop(unblock)
    });
    assert_eq!(response.status(), 200);
}
