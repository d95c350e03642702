//! The node tree of Pleach: views build it, and visitors read it.
//!
//! Depend on the `pleach` crate, which re-exports everything public here.

mod arena;
mod attr;
mod buffer;
mod builder;
mod bytes;
mod cache;
mod component;
mod data;
mod dialect;
pub mod diff;
mod engine;
mod error;
mod folder;
mod format;
mod limits;
mod placeholder;
mod registry;
mod safety;
mod serializer;
mod shape;
mod slot;
mod splice;
mod suggest;
mod tags;
mod tree;
mod view;
mod visitor;
mod walk;
mod warning;

pub use attr::{Attr, Attrs, ToAttr};
pub use builder::{Builder, ElementBuilder};
#[cfg(feature = "memory-cache")]
pub use cache::MemoryStore;
#[cfg(feature = "redis")]
pub use cache::RedisStore;
pub use cache::{Cache, CacheBuilder, CacheKey, CacheStats, Entry, Key, Store};
pub use component::Component;
pub use data::{Data, DataMap};
pub use dialect::Dialect;
pub use engine::Engine;
pub use error::{Error, ErrorKind, Result};
pub use format::Format;
pub use limits::Limits;
pub use registry::{Call, PropInfo, Props, Registrable, Signature};
pub use slot::{Fill, FillFn, Slot, SlotFn, SlotIter, Slots};
pub use tree::Tree;
pub use view::{BoxedView, DOCTYPE, Doctype, Raw, View, display, each, from_fn, json, raw};
pub use visitor::{Attribute, Element, Step, Visitor};
pub use warning::{Warning, WarningKind, Warnings};

/// What the other Pleach crates and the macros' output need. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use std::borrow::Cow::Borrowed as Str;

    pub use crate::arena::{Arena, Item, Items, Rows, Value};
    pub use crate::attr::{AttrKind, Draft};
    pub use crate::buffer::{Appender, Chunk, Vectors};
    pub use crate::builder::{Built, Heading, OpenBlock, OpenElement, Outcome, StartTag, slug};
    pub use crate::bytes::has_byte;
    pub use crate::component::{Given, HtmlAttrs, IntoOptional, Missing, TakesAttrs};
    pub use crate::data::{Flat, FlatRef};
    pub use crate::folder::file_inside;
    pub use crate::registry::is_same_name;
    pub use crate::safety::{USUAL_SCHEMES, seal};
    pub use crate::serializer::Serializer;
    pub use crate::shape::{Hole, Op, Piece, Shape, ShapeWriter, fnv};
    pub use crate::slot::{Origin, Place, Shown};
    pub use crate::suggest::{closest, hint};
    pub use crate::view::{Extent, Lazy, Repeatable, Static, add_json};
    pub use crate::visitor::Marker;
    pub use crate::walk::walk;

    /// What mail services take for a placeholder.
    pub mod placeholder {
        pub use crate::placeholder::*;
    }

    /// The traits that choose how a `(value)` in `view!` is built.
    pub mod splice {
        pub use crate::splice::*;
    }

    /// What HTML says about element and attribute names.
    pub mod tags {
        pub use crate::tags::*;
    }
}
