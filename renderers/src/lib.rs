//! The renderers of Pleach: each turns a tree into one format.
//!
//! Depend on the `pleach` crate, which re-exports everything public here.

mod html;
mod render;

pub use html::Html;
pub use render::Render;
