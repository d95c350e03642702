//! Slots: content that a caller hands to a component.

mod fill;
mod kinds;

use std::fmt;

pub(crate) use fill::Body;
pub use fill::{Fill, FillFn, Origin, Place, Shown};
pub use kinds::{SlotFn, SlotIter, Slots};

use crate::view::Extent;
use crate::{Builder, View, from_fn};

/// Content from a component's caller: its `children`, or a named `@slot`.
///
/// The body runs where the slot is shown. An unfilled slot shows nothing.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    origin: &'a Origin,
    body: Option<&'a dyn Body>,
}

impl<'a> Slot<'a> {
    /// Whether the caller gave a body that builds anything.
    ///
    /// To find out, this may run the body. The next use of the slot shows that result, and does not
    /// run the body again.
    #[inline]
    pub fn is_filled(&self) -> bool {
        self.origin.touch();
        self.body.is_some_and(|body| body.is_filled(self.origin))
    }

    /// A view of the slot if it is filled, and else of `default`.
    pub fn or<V: View>(self, default: V) -> impl View + use<'a, V> {
        from_fn(move |builder| {
            if self.is_filled() {
                builder.view(self)
            } else {
                builder.view(default)
            }
        })
    }

    /// A slot that the caller has not filled.
    #[doc(hidden)]
    #[inline]
    pub fn unfilled(origin: &'a Origin) -> Self {
        Self { origin, body: None }
    }

    #[inline]
    pub(crate) fn new(origin: &'a Origin, body: &'a dyn Body) -> Self {
        Self {
            origin,
            body: Some(body),
        }
    }
}

impl View for Slot<'_> {
    #[inline]
    fn build(&self, builder: &mut Builder) {
        self.origin.resume(builder, |builder| match self.body {
            Some(body) => body.show(builder),
            None => builder.empty(),
        });
    }

    #[inline]
    fn extent(&self) -> Extent {
        Extent::One
    }
}

impl fmt::Debug for Slot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slot").finish_non_exhaustive()
    }
}
