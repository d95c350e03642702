//! The node tree of Pleach: views build it, and visitors read it.
//!
//! Depend on the `pleach` crate, which re-exports everything public here.

mod arena;
mod attr;
mod buffer;
mod builder;
mod component;
mod engine;
mod error;
mod format;
mod limits;
mod safety;
mod serializer;
mod shape;
mod slot;
mod splice;
mod tags;
mod tree;
mod view;
mod visitor;
mod walk;
mod warning;

pub use attr::{Attr, Attrs, ToAttr};
pub use builder::{Builder, ElementBuilder};
pub use component::Component;
pub use engine::Engine;
pub use error::{Error, ErrorKind, Result};
pub use format::Format;
pub use limits::Limits;
pub use slot::{Fill, Slot};
pub use tree::Tree;
pub use view::{BoxedView, DOCTYPE, Doctype, Raw, View, display, each, from_fn, raw};
pub use visitor::{Attribute, Element, Step, Visitor};
pub use warning::{Warning, WarningKind, Warnings};

/// What the other Pleach crates and the macros' output need. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use std::borrow::Cow::Borrowed as Str;

    pub use crate::arena::{Arena, Item, Items, Rows, Value};
    pub use crate::attr::{AttrKind, Draft};
    pub use crate::buffer::{Appender, Chunk, Vectors};
    pub use crate::builder::{Built, OpenBlock, OpenElement, Outcome, StartTag};
    pub use crate::component::{Given, IntoOptional, Missing};
    pub use crate::safety::seal;
    pub use crate::serializer::Serializer;
    pub use crate::shape::{Hole, Op, Piece, Shape, ShapeWriter};
    pub use crate::slot::Place;
    pub use crate::view::{Extent, Lazy, Repeatable, Static};
    pub use crate::walk::walk;

    /// The traits that choose how a `(value)` in `view!` is built.
    pub mod splice {
        pub use crate::splice::*;
    }

    /// What HTML says about element and attribute names.
    pub mod tags {
        pub use crate::tags::*;
    }
}
