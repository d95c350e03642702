//! The types of computed values, each with its parser. Lengths are in CSS pixels.
//!
//! A parser gives the computed value at once, from the tokens and a `Context`. It also tells
//! whether a declaration is valid, since no context makes a valid value invalid.

#[macro_use]
mod input;

mod alignment;
mod background;
mod border;
mod boxes;
mod calc;
mod color;
mod content;
mod context;
mod counter_style;
mod font;
mod font_variant;
mod fragmentation;
mod grid;
mod hyphenation;
mod image;
mod length;
mod number;
mod sides;
mod size;
mod text;
mod transform;

pub use alignment::*;
pub use background::*;
pub use border::*;
pub use boxes::*;
pub use calc::Calc;
pub use color::*;
pub use content::*;
pub(crate) use context::Context;
pub use context::{FontMetrics, MeasureFont, Viewport};
pub use counter_style::*;
pub use font::*;
pub use font_variant::*;
pub use fragmentation::*;
pub use grid::*;
pub use hyphenation::*;
pub use image::*;
pub(crate) use input::{Input, Parse};
pub use input::{List, Name, OrAuto, OrNone, OrNormal};
pub use length::*;
pub use number::*;
pub use sides::*;
pub use size::*;
pub use text::*;
pub use transform::*;
