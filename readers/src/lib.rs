//! The readers of Pleach: text in other languages, as views.
//!
//! Depend on the `pleach` crate, which re-exports everything public here.

#[cfg(feature = "html")]
mod html;
#[cfg(feature = "markdown")]
mod markdown;
#[cfg(any(feature = "html", feature = "markdown"))]
mod position;
#[cfg(feature = "sanitize")]
mod sanitize;
#[cfg(feature = "slim-syntax")]
mod slim;
#[cfg(any(feature = "html", feature = "markdown"))]
#[cfg_attr(not(all(feature = "html", feature = "markdown")), allow(dead_code))]
mod tag;

#[cfg(feature = "html")]
pub use html::{HtmlSource, trusted_html};
#[cfg(feature = "markdown")]
pub use markdown::{MarkdownSource, markdown, trusted_markdown};
#[cfg(feature = "sanitize")]
pub use sanitize::{SanitizedHtml, sanitized_html};
#[cfg(feature = "slim-syntax")]
pub use slim::*;
