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
mod html;
mod limits;
mod markup;
mod optional_prop;
mod placeholder;
mod registry;
#[cfg(feature = "axum")]
mod response;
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

/// Markup that is built already, from `html!`: owned, `Clone`, `Send` and `Sync`.
///
/// It is a [`View`], by value and by reference, and keeps its nodes. So it goes into any format, and
/// its values are made safe for the place where it is spliced. An error inside it fails the build that
/// it is spliced into, and its warnings become that tree's.
///
/// `into_string` and `try_into_string` give its HTML. With the feature `axum`, a handler can return it.
pub type Markup = markup_type::Markup<String>;

/// The type behind [`Markup`] and `maud::PreEscaped`. Programs use those two names.
pub mod markup_type {
    pub use crate::markup::{Markup, Serialized};
}

/// What the other Pleach crates and the macros' output need. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use std::borrow::Cow::Borrowed as Str;

    pub use crate::arena::{Arena, Item, Items, Rows, Value};
    pub use crate::attr::{AttrKind, Draft};
    pub use crate::buffer::{Appender, Chunk, Vectors};
    pub use crate::builder::{Built, Heading, OpenBlock, OpenElement, Outcome, StartTag, slug};
    pub use crate::builder::{OpenLoop, warn_current_build};
    pub use crate::bytes::has_byte;
    pub use crate::component::{Given, HtmlAttrs, IntoOptional, Missing, TakesAttrs};
    pub use crate::data::{Flat, FlatRef};
    pub use crate::error::excerpt;
    pub use crate::folder::file_inside;
    pub use crate::html::{Compact, Output};
    pub use crate::markup::eager::{Eager, Entered, Resumable};
    pub use crate::markup::render::{Escaper, Render};
    pub use crate::optional_prop::{Converted, ConvertedWhole, Fills, OwnedText, WrittenNone};
    pub use crate::registry::is_same_name;
    pub use crate::safety::{USUAL_SCHEMES, seal};
    pub use crate::serializer::Serializer;
    pub use crate::shape::{Hole, Op, Piece, Shape, ShapeWriter, fnv};
    pub use crate::slot::{Origin, Place, Shown};
    pub use crate::splice::Parameter;
    pub use crate::suggest::{closest, hint};
    pub use crate::tree::CodeSpan;
    pub use crate::view::{Extent, Lazy, Repeatable, Static, add_json, add_json_text, json_text};
    pub use crate::visitor::Marker;
    pub use crate::walk::walk;

    /// The traits that choose how a value becomes a cache key.
    pub mod foreign {
        pub use crate::cache::foreign::*;
    }

    /// What mail services take for a placeholder.
    pub mod placeholder {
        pub use crate::placeholder::*;
    }

    /// The traits that choose how a `(value)` in `view!` is built.
    pub mod splice {
        pub use crate::splice::scope::*;
    }

    /// What HTML says about element and attribute names.
    pub mod tags {
        pub use crate::tags::*;
    }
}
