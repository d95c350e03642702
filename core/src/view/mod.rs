//! The `View` trait: anything that can be built into a tree.

mod containers;
mod json;
mod lazy;
mod raw;
mod scalars;

pub use json::{add_text as add_json_text, add_to_script as add_json, json, to_text as json_text};
pub use lazy::{Lazy, Repeatable, Static, each, from_fn};
pub use raw::{DOCTYPE, Doctype, Raw, raw};
pub use scalars::display;

use crate::Builder;

/// Something that can be built into a tree.
///
/// `view!` makes views. So do strings, numbers, `Option`s, `Result`s, tuples, slices and cloneable
/// iterators of views, and a built [`Tree`](crate::Tree). Implement it to splice your own types.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be shown in a view",
    note = "implement `View` or `Display` for it; in a list or a tuple, wrap a `Display` value in `display(..)`"
)]
#[must_use = "a view does nothing until it is built or spliced; to return it, remove the `;`"]
pub trait View {
    /// Adds this value's nodes.
    fn build(&self, builder: &mut Builder);

    /// Hides the view's type, so that branches of different types can meet.
    fn boxed<'a>(self) -> BoxedView<'a>
    where
        Self: Sized + 'a,
    {
        Box::new(self)
    }

    /// Adds this value's nodes, where the caller has no further use for it.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build_once(self, builder: &mut Builder)
    where
        Self: Sized,
    {
        self.build(builder);
    }

    #[doc(hidden)]
    #[inline]
    fn extent(&self) -> Extent {
        Extent::Many
    }
}

/// A view of any type.
pub type BoxedView<'a> = Box<dyn View + 'a>;

/// How much a view adds to the tape. A hole takes exactly one item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// One value with no content.
    Leaf,
    /// One item.
    One,
    /// Any number of items.
    Many,
}
