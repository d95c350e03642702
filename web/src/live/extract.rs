//! The HTTP side of a live page: its first response, and the upgrade to its socket.

use std::convert::Infallible;
use std::sync::LazyLock;

use axum::extract::{FromRequestParts, WebSocketUpgrade};
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Response};
use pleach_core::{Result, Tree, raw};
use pleach_macros::view;
use pleach_renderers::Render;

use super::erased::Held;
use super::page::Page;
use super::{App, Controller, socket};
use crate::response::failure;

/// An extractor that serves a [`Controller`], on a `get` route.
///
/// The handler runs for the page's HTML, and again for its socket, so what guards one guards both.
#[derive(Debug)]
#[must_use = "nothing is sent until `respond` is called"]
pub struct Live {
    app: App,
    upgrade: Option<WebSocketUpgrade>,
    is_foreign: bool,
    nonce: Option<String>,
}

impl<S: Send + Sync> FromRequestParts<S> for Live {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Infallible> {
        static DEFAULT: LazyLock<App> = LazyLock::new(App::new);
        let app = parts
            .extensions
            .get::<App>()
            .unwrap_or_else(|| &DEFAULT)
            .clone();
        let upgrade = WebSocketUpgrade::from_request_parts(parts, state)
            .await
            .ok();
        Ok(Self {
            is_foreign: is_foreign(parts, &app),
            app,
            upgrade,
            nonce: None,
        })
    }
}

impl Live {
    /// Sets the nonce of the page's inline script, for a Content Security Policy.
    pub fn nonce(mut self, nonce: impl Into<String>) -> Self {
        self.nonce = Some(nonce.into());
        self
    }

    /// Answers with the page. A view with no `html` element is put in a plain document.
    pub async fn respond(self, controller: impl Controller) -> Response {
        let root = Held::new(controller);
        let Some(upgrade) = self.upgrade else {
            let tree = Page::first_tree(root, self.app).await;
            return tree
                .and_then(|tree| document(&tree, self.nonce))
                .map_or_else(failure, |html| {
                    // A page that came back from the browser's cache would show old state.
                    ([(header::CACHE_CONTROL, "no-cache, private")], Html(html)).into_response()
                });
        };
        if self.is_foreign {
            return (
                StatusCode::FORBIDDEN,
                "This page belongs to another origin\n",
            )
                .into_response();
        }
        // The library's own buffers would take 128 KiB for each page.
        let upgrade = upgrade.read_buffer_size(2 << 10).write_buffer_size(0);
        let upgrade = upgrade
            .max_message_size(self.app.message_bytes)
            .max_frame_size(self.app.message_bytes);
        upgrade.on_upgrade(|socket| socket::serve(socket, root, self.app))
    }
}

/// Browsers send cookies with any site's socket, and say in `Origin` whose it is. Other clients send none.
fn is_foreign(parts: &Parts, app: &App) -> bool {
    let Some(origin) = parts.headers.get(header::ORIGIN) else {
        return false;
    };
    let origin = origin.to_str().unwrap_or_default();
    let host = parts
        .headers
        .get(header::HOST)
        .and_then(|host| host.to_str().ok());
    let own = origin
        .split_once("://")
        .zip(host)
        .is_some_and(|((_, at), host)| at.eq_ignore_ascii_case(host));
    !own && !app
        .origins
        .iter()
        .any(|allowed| allowed.trim_end_matches('/').eq_ignore_ascii_case(origin))
}

/// The page's HTML with the client at the end of its body. The client is no part of the tree, or of any patch.
fn document(tree: &Tree, nonce: Option<String>) -> Result<String> {
    static CLIENT: LazyLock<String> = LazyLock::new(|| {
        let files = [
            include_str!("client/model.js"),
            include_str!("client/fields.js"),
            include_str!("client/morph.js"),
            include_str!("client/values.js"),
            include_str!("client/history.js"),
            include_str!("client/events.js"),
            include_str!("client/socket.js"),
        ];
        let lines = files.into_iter().flat_map(str::lines).map(str::trim);
        let code: Vec<_> = lines
            .filter(|line| !line.is_empty() && !line.starts_with("//"))
            .collect();
        format!("(() => {{\n\"use strict\";\n{}\n}})()", code.join("\n"))
    });
    let script = Tree::build(view! { script nonce=[nonce] { (raw(&*CLIENT)) } })?;
    let mut html = tree.to_html();
    html.insert_str(
        html.rfind("</body>").unwrap_or(html.len()),
        &script.to_html(),
    );
    Ok(html)
}
