//! The renderers of Pleach: each turns a tree into one format.
//!
//! Depend on the `pleach` crate, which re-exports everything public here.

// The shared passes serve several formats, and a build with only some of them leaves parts unused.
#![cfg_attr(
    not(all(
        feature = "email",
        feature = "markdown",
        feature = "text",
        feature = "pdf"
    )),
    allow(dead_code, unused_imports)
)]

#[cfg(feature = "email")]
mod email;
#[cfg(feature = "flow")]
mod flow;
#[cfg(feature = "highlight")]
mod highlight;
mod html;
#[cfg(feature = "flow")]
mod lines;
#[cfg(feature = "markdown")]
mod markdown;
#[cfg(feature = "flow")]
mod markup;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "testing")]
mod query;
mod render;
#[cfg(feature = "text")]
mod text;

#[cfg(feature = "email")]
pub use email::{Email, Mail, Message, split_addresses};
pub use html::Html;
#[cfg(feature = "markdown")]
pub use markdown::{Bullet, HeadingStyle, Markdown};
#[cfg(feature = "pdf")]
pub use pdf::{Font, Margins, PageNumber, PageSize, Pdf, Standard};
#[cfg(feature = "pdf")]
pub use pleach_css::Defaults;
#[cfg(feature = "flow")]
pub use pleach_css::Resources;
#[cfg(feature = "testing")]
pub use query::{Found, Query};
pub use render::Render;
#[cfg(feature = "text")]
pub use text::{LinkStyle, Text};
