//! A finished tree.

use std::sync::{Arc, LazyLock};
use std::{fmt, mem};

use crate::arena::Arena;
use crate::buffer::PADDING;
use crate::view::Extent;
use crate::walk::walk;
use crate::{Builder, Engine, Format, Result, View, Visitor, Warnings};

/// A built view, ready to render in any format.
///
/// A tree never changes. It is cheap to clone, can be shared between threads, and is itself a
/// [`View`] that goes into another tree without being copied.
#[derive(Clone)]
pub struct Tree(Arc<Frozen>);

struct Frozen {
    arena: Arena,
}

impl Tree {
    /// Builds a view with the default settings. [`Engine::build`] takes others.
    pub fn build(view: impl View) -> Result<Self> {
        static DEFAULT: LazyLock<Engine> = LazyLock::new(Engine::new);
        DEFAULT.build(view)
    }

    /// Shows `visitor` everything that belongs in `format`, in document order.
    pub fn visit<V: Visitor + ?Sized>(&self, format: Format, visitor: &mut V) {
        walk(self.arena().items(), format, visitor);
    }

    /// What the build changed to keep values safe.
    pub fn warnings(&self) -> &Warnings {
        &self.0.arena.warnings
    }

    #[doc(hidden)]
    #[inline]
    pub fn arena(&self) -> &Arena {
        &self.0.arena
    }

    pub(crate) fn new(mut arena: Arena) -> Self {
        arena.text.push_str(PADDING);
        Self(Arc::new(Frozen { arena }))
    }
}

impl View for Tree {
    fn build(&self, builder: &mut Builder) {
        builder.subtree(self);
    }

    fn extent(&self) -> Extent {
        Extent::One
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("bytes", &self.arena().size()).finish_non_exhaustive()
    }
}

impl Drop for Frozen {
    fn drop(&mut self) {
        mem::take(&mut self.arena).recycle();
    }
}
