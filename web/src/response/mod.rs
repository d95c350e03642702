//! Views as the responses of axum 0.8 handlers, in the format that a request asks for.

mod accept;
mod etag;
mod formats;
mod responder;
mod stem;

use axum::response::{IntoResponse, Response};
use pleach_core::{Error, Tree, View};

pub(crate) use self::formats::Renderers;
pub use self::responder::Responder;
pub use self::stem::Stem;

/// Builds a view, and answers with its HTML. [`Responder`] does more.
///
/// If the build fails, the answer is a 500 that says nothing of the cause. The error goes to
/// `tracing`, and into the response's extensions as an `Arc<Error>`.
pub fn html(view: impl View) -> Response {
    Tree::build(view).into_response()
}

pub(crate) fn failure(error: Error) -> Response {
    error.into_response()
}
