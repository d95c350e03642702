//! Write a view once, and render it to HTML, Markdown, plain text and PDF.

pub use pleach_core::*;
pub use pleach_macros::{component, view};
pub use pleach_readers::*;
pub use pleach_renderers::*;

/// What most programs need: `use pleach::prelude::*;`.
pub mod prelude {
    pub use crate::{
        Attrs, Builder, Component, DOCTYPE, Engine, Render, Slot, Tree, View, component, raw, view,
    };
}
