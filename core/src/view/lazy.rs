//! Views made of code that runs when the tree is built.

use std::cell::Cell;

use super::containers::build_all;
use super::{Extent, View};
use crate::Builder;
use crate::builder::{Built, Outcome, Recording};
use crate::shape::Shape;

/// Makes a view of plain [`Builder`] calls.
pub fn from_fn(body: impl FnOnce(&mut Builder)) -> impl View {
    Lazy::new(|builder| {
        builder.group(body);
        Ok(Built(()))
    })
}

/// Makes a view of any iterator of views. Inside `view!` this happens by itself.
pub fn each(views: impl IntoIterator<Item: View>) -> impl View {
    from_fn(|builder| build_all(views, builder))
}

/// Code that adds one item, and may use up what it has captured.
///
/// It runs once. Shown again in the same tree, it repeats what it built.
#[must_use = "a view does nothing until it is built or spliced; to return it, remove the `;`"]
pub struct Lazy<F> {
    body: Cell<Option<F>>,
    recording: Cell<Option<Recording>>,
}

/// Code that adds one item, and runs each time that it is shown.
pub struct Repeatable<F>(F);

/// A shape with no holes, and how deep it is.
#[derive(Clone, Copy)]
#[must_use = "a view does nothing until it is built or spliced; to return it, remove the `;`"]
pub struct Static(pub &'static Shape, pub usize);

impl<F: FnOnce(&mut Builder) -> Outcome> Lazy<F> {
    /// Wraps the body.
    #[inline]
    pub fn new(body: F) -> Self {
        Self {
            body: Cell::new(Some(body)),
            recording: Cell::new(None),
        }
    }
}

impl<F: Fn(&mut Builder) -> Outcome> Repeatable<F> {
    /// Wraps the body.
    #[inline]
    pub fn new(body: F) -> Self {
        Self(body)
    }
}

impl<F: FnOnce(&mut Builder) -> Outcome> View for Lazy<F> {
    #[inline]
    fn build(&self, builder: &mut Builder) {
        match self.body.take() {
            Some(body) => self
                .recording
                .set(Some(builder.record(|builder| builder.run(body)))),
            None => builder.replay(self.recording.get()),
        }
    }

    #[inline]
    fn build_once(self, builder: &mut Builder) {
        match self.body.into_inner() {
            Some(body) => builder.run(body),
            None => builder.replay(self.recording.get()),
        }
    }

    #[inline]
    fn extent(&self) -> Extent {
        Extent::One
    }
}

impl<F: Fn(&mut Builder) -> Outcome> View for Repeatable<F> {
    #[inline]
    fn build(&self, builder: &mut Builder) {
        builder.run(&self.0);
    }

    #[inline]
    fn extent(&self) -> Extent {
        Extent::One
    }
}

impl View for Static {
    #[inline]
    fn build(&self, builder: &mut Builder) {
        builder.reach(self.1);
        builder.static_block(self.0);
    }

    #[inline]
    fn extent(&self) -> Extent {
        Extent::One
    }
}
