//! Trees and markup as the responses of axum 0.8 handlers.
//!
//! These are here and not in the web crate, since only a type's own crate may implement a foreign trait for it.

use std::sync::Arc;

use axum_core::response::{IntoResponse, Response};
use http::{HeaderValue, StatusCode, header};

use crate::markup::Markup;
use crate::{Error, Tree};

/// Answers with the tree's HTML. Its warnings go to `tracing`.
impl IntoResponse for Tree {
    fn into_response(self) -> Response {
        for warning in self.warnings() {
            tracing::warn!("{warning}");
        }
        let media_type = HeaderValue::from_static("text/html; charset=utf-8");
        let html = crate::html::compact(&self);
        ([(header::CONTENT_TYPE, media_type)], html).into_response()
    }
}

/// Answers with the markup's HTML, or as its [`Error`] does.
impl<T: AsRef<str>> IntoResponse for Markup<T> {
    fn into_response(self) -> Response {
        Tree::build(self).into_response()
    }
}

/// Answers with a 500 that says nothing of the cause. The error goes to `tracing`, and into the
/// response's extensions as an `Arc<Error>`.
impl IntoResponse for Error {
    fn into_response(self) -> Response {
        tracing::error!("{self}");
        let mut response =
            (StatusCode::INTERNAL_SERVER_ERROR, "Internal Server Error\n").into_response();
        response.extensions_mut().insert(Arc::new(self));
        response
    }
}
