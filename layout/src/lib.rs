//! The page layout of Pleach. It takes a tree and its stylesheets to pages of things to draw.
//!
//! Data moves through its modules in this order:
//!
//! 1. `tree` makes boxes of elements, and shapes their text.
//! 2. `engine` lays a box out in the space that it is given, which yields a fragment.
//! 3. `pages` calls the engine for one page after another, and fills the margins.
//! 4. `compose` and `paint` turn each page's fragments into a [`display`] list, which knows no PDF library.
//!
//! Lengths are in CSS pixels, of which 96 make an inch, and `y` grows downward.
//! Depend on the `pleach` crate, which re-exports what is meant for users.

mod assets;
mod compose;
pub mod display;
mod document;
mod engine;
pub mod findings;
pub mod fonts;
pub mod geometry;
pub mod images;
mod pages;
mod paint;
mod source;
pub mod structure;
#[cfg(test)]
mod tests;
mod tree;

pub use document::{About, Finished, Options, PageSink, Running, typeset};
