//! Attribute values: what Rust values mean there, and how they are checked and merged.

mod draft;
mod enumerated;
mod kind;
mod merge;
mod set;
mod url;
mod value;

pub use draft::Draft;
pub(crate) use draft::{Entry, Setting};
pub use kind::AttrKind;
pub(crate) use merge::{keep_last, merge};
pub use set::Attrs;
pub use value::{Attr, ToAttr};
pub(crate) use value::{Leaf, Repr};
