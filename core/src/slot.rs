//! Slots: content that a caller hands to a component.

use std::cell::Cell;
use std::fmt;

use crate::builder::Recording;
use crate::view::Extent;
use crate::{Builder, View};

/// Content from a component's caller: its `children`, or a named `@slot`.
///
/// The body runs where the slot is shown. An unfilled slot shows nothing.
#[derive(Clone, Copy, Default)]
pub struct Slot<'a>(Option<&'a dyn Body>);

/// A view that is ready to fill a [`Slot`], from [`Builder::fill`].
pub struct Fill<V> {
    view: V,
    /// The build in which to try the view, unless it is known to add something.
    builder: Option<Builder>,
    is_filled: Cell<Option<bool>>,
    /// What the trial built, which the next use shows.
    rehearsal: Cell<Option<Recording>>,
}

/// Room in the caller's frame for a [`Fill`].
pub struct Place<V> {
    builder: Option<Builder>,
    fill: Option<Fill<V>>,
}

trait Body {
    fn is_filled(&self) -> bool;
    fn show(&self, builder: &mut Builder);
}

impl Slot<'_> {
    /// Whether the caller gave a body that builds anything.
    ///
    /// To find out, this may run the body. The next use of the slot shows that result, and does not
    /// run the body again.
    #[inline]
    pub fn is_filled(&self) -> bool {
        self.0.is_some_and(Body::is_filled)
    }
}

impl View for Slot<'_> {
    #[inline]
    fn build(&self, builder: &mut Builder) {
        match self.0 {
            Some(body) => body.show(builder),
            None => builder.empty(),
        }
    }

    #[inline]
    fn extent(&self) -> Extent {
        Extent::One
    }
}

impl Builder {
    /// Prepares `view` to fill a slot of a component that is added with [`Builder::component`].
    pub fn fill<V: View>(&self, view: V) -> Fill<V> {
        Fill::new(view, Some(self.share()))
    }

    /// Makes room for a slot's body, which `is_certain` to add something or not.
    #[doc(hidden)]
    #[inline]
    pub fn place<V>(&self, is_certain: bool) -> Place<V> {
        Place { builder: (!is_certain).then(|| self.share()), fill: None }
    }
}

impl<V: View> Fill<V> {
    /// The slot that shows this view.
    #[inline]
    pub fn slot(&self) -> Slot<'_> {
        Slot(Some(self))
    }

    #[inline]
    fn new(view: V, builder: Option<Builder>) -> Self {
        Self { view, builder, is_filled: Cell::new(None), rehearsal: Cell::new(None) }
    }
}

impl<V: View> Place<V> {
    /// Stores the body, and returns its slot.
    #[inline]
    pub fn put(&mut self, view: V) -> Slot<'_> {
        self.fill.insert(Fill::new(view, self.builder.take())).slot()
    }
}

impl<V: View> Body for Fill<V> {
    fn is_filled(&self) -> bool {
        if let Some(known) = self.is_filled.get() {
            return known;
        }
        let Some(builder) = self.builder.as_ref().filter(|builder| !builder.is_busy()) else { return true };
        let (recording, is_filled) = builder.share().rehearse(|builder| builder.hole(&self.view, 0));
        self.rehearsal.set(Some(recording));
        self.is_filled.set(Some(is_filled));
        is_filled
    }

    fn show(&self, builder: &mut Builder) {
        match self.rehearsal.take() {
            None => builder.hole(&self.view, 0),
            recording => builder.replay(recording),
        }
    }
}

impl fmt::Debug for Slot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slot").finish_non_exhaustive()
    }
}

impl<V> fmt::Debug for Fill<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fill").finish_non_exhaustive()
    }
}
