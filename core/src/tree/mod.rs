//! A finished tree.

mod append;
mod code;
mod extract;
mod fragments;
mod head;
mod nodes;
mod root;
mod stored;

use std::sync::{Arc, OnceLock};
use std::{fmt, mem};

pub use code::CodeSpan;
pub(crate) use nodes::{Lister, Node};

use crate::arena::{Arena, Items};
use crate::buffer::PADDING;
use crate::view::Extent;
use crate::walk::walk;
use crate::{Builder, Engine, Format, Result, View, Visitor, Warning, Warnings};

/// A built view, ready to render in any format.
///
/// A tree never changes. It is cheap to clone, can be shared between threads, and is itself a
/// [`View`] that goes into another tree without being copied.
#[derive(Clone)]
pub struct Tree(Arc<Frozen>);

struct Frozen {
    arena: Arena,
    /// Additions to the head of a tree that has none. They come first, unless the tree is inside another.
    prelude: Option<Tree>,
    /// For a tree in the cache, its HTML once that has been written.
    html: Option<OnceLock<Box<str>>>,
    is_shared_markup: bool,
}

impl Tree {
    /// Builds a view with no registry and no cache. [`Engine::build`] has those.
    pub fn build(view: impl View) -> Result<Self> {
        Engine::shared_bare().build(view)
    }

    /// Shows `visitor` everything that belongs in `format`, in document order.
    pub fn visit<V: Visitor + ?Sized>(&self, format: Format, visitor: &mut V) {
        let _ = self.parts().all(|items| walk(items, format, visitor));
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

    /// All that the tree shows, when it is not inside another.
    #[doc(hidden)]
    #[inline]
    pub fn parts(&self) -> impl Iterator<Item = Items<'_>> {
        self.0
            .prelude
            .iter()
            .chain([self])
            .map(|tree| tree.arena().items())
    }

    /// Where a tree in the cache remembers its compact HTML5.
    #[doc(hidden)]
    #[inline]
    pub fn html_memo(&self) -> Option<&OnceLock<Box<str>>> {
        self.0.html.as_ref()
    }

    pub(crate) fn new(mut arena: Arena, is_cached: bool) -> Self {
        let prelude = arena.place_head_additions();
        arena.text.push_str(PADDING);
        if is_cached {
            arena.text.shrink_to_fit();
        }
        Self(Arc::new(Frozen {
            arena,
            prelude,
            html: is_cached.then(OnceLock::new),
            is_shared_markup: false,
        }))
    }

    /// The content of a large `Markup`, which other markup refers to. No engine has seen it yet.
    pub(crate) fn shared_markup(mut arena: Arena) -> Self {
        arena.text.push_str(PADDING);
        Self(Arc::new(Frozen {
            arena,
            prelude: None,
            html: None,
            is_shared_markup: true,
        }))
    }

    pub(crate) fn is_shared_markup(&self) -> bool {
        self.0.is_shared_markup
    }

    /// A copy for the cache, with other warnings.
    pub(crate) fn with_warnings(&self, warnings: impl IntoIterator<Item = Warning>) -> Self {
        let mut arena = Arena::extracted(self.arena().items(), self.arena().depth);
        arena.warnings.extend(warnings);
        Self::new(arena, true)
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
        f.debug_struct("Tree")
            .field("bytes", &self.arena().size())
            .finish_non_exhaustive()
    }
}

impl Drop for Frozen {
    fn drop(&mut self) {
        // Markup can form a chain of any length, so subtrees are dropped in a loop and not by recursion.
        let subtrees = &mut self.arena.trees;
        while let Some(Tree(subtree)) = subtrees.pop() {
            if let Some(mut last) = Arc::into_inner(subtree) {
                subtrees.append(&mut last.arena.trees);
            }
        }
        // The buffers of a cached tree are cut to its size, and no good to the next build.
        if self.html.is_none() {
            mem::take(&mut self.arena).recycle();
        }
    }
}
