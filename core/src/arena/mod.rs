//! The storage of a tree: slotmaps of blocks and elements, one tape of values, one text buffer.
//!
//! The tape is in document order. A value that has content is followed by that content, and
//! knows its length but not its position, so any run of the tape can be copied elsewhere.

mod items;
mod value;

use std::cell::Cell;
use std::ops::Range;

use slotmap::SlotMap;

pub use items::{Item, Items, Rows};
pub use value::Value;
pub(crate) use value::{AttrNode, Block, BlockKey, ElementKey, ElementNode, Span};

use crate::buffer::{Appender, Vectors};
use crate::safety::BlockedUrl;
use crate::{Tree, Warnings};

/// Everything that a tree holds.
#[derive(Default)]
pub struct Arena {
    pub(crate) tape: Vec<Value>,
    pub(crate) text: String,
    pub(crate) blocks: SlotMap<BlockKey, Block>,
    pub(crate) elements: SlotMap<ElementKey, ElementNode>,
    pub(crate) trees: Vec<Tree>,
    pub(crate) warnings: Warnings,
    /// The bytes of markup that the tape stands for but does not hold: shapes and subtrees.
    pub(crate) shared_bytes: usize,
    /// The deepest nesting of elements.
    pub(crate) depth: usize,
    pub(crate) traits: Traits,
    /// The memory that the subtrees take.
    pub(crate) subtree_footprint: usize,
    /// The deepest nesting of subtrees.
    pub(crate) subtree_depth: u32,
    /// In a `Markup`, the URLs that an engine may yet allow, in the order of the text.
    pub(crate) blocked_urls: Vec<BlockedUrl>,
}

/// What a tree holds, subtrees included, that makes a further pass necessary.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits(u8);

impl Traits {
    pub(crate) const RAW: Self = Self(1);
    /// A `style` element. Those are always plain elements, never part of a shape.
    pub(crate) const STYLESHEET: Self = Self(2);
    pub(crate) const FRAGMENTS: Self = Self(4);
    pub(crate) const OUTLET: Self = Self(8);
    pub(crate) const ADDITIONS: Self = Self(16);
    /// Additions to the head that no outlet shows.
    pub(crate) const LOOSE_ADDITIONS: Self = Self(32);
    pub(crate) const HEAD_ADDITIONS: Self = Self(Self::ADDITIONS.0 | Self::LOOSE_ADDITIONS.0);

    /// Plain words need no parsing before they reach other formats.
    pub(crate) fn of_raw(html: &str) -> Self {
        if html.contains(['<', '&']) {
            Self::RAW
        } else {
            Self::default()
        }
    }

    #[inline]
    pub(crate) fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub(crate) fn add(&mut self, other: Self) {
        self.0 |= other.0;
    }

    pub(crate) fn remove(&mut self, other: Self) {
        self.0 &= !other.0;
    }
}

thread_local! {
    /// The buffers of the last tree that this thread dropped, emptied for the next build.
    static SPARE: Cell<Option<Box<Arena>>> = const { Cell::new(None) };
}

impl Arena {
    /// The most memory that a thread keeps between builds.
    const SPARE_BYTES: usize = 4 << 20;

    pub(crate) fn recycled() -> Self {
        SPARE
            .try_with(Cell::take)
            .ok()
            .flatten()
            .map_or_else(Self::default, |arena| *arena)
    }

    pub(crate) fn recycle(mut self) {
        if self.capacity() > Self::SPARE_BYTES {
            return;
        }
        self.clear();
        // While the thread ends there is nowhere to keep it, and it is simply freed.
        let _ = SPARE.try_with(|spare| spare.set(Some(Box::new(self))));
    }

    /// Removes everything, and keeps the buffers.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.tape.clear();
        self.text.clear();
        self.shared_bytes = 0;
        self.subtree_footprint = 0;
        self.subtree_depth = 0;
        self.depth = 0;
        self.traits = Traits::default();
        if !self.is_plain() {
            self.clear_nodes();
        }
    }

    #[inline(never)]
    fn clear_nodes(&mut self) {
        self.blocks.clear();
        self.elements.clear();
        self.trees.clear();
        self.warnings = Warnings::new();
        self.blocked_urls.clear();
    }

    /// Whether it holds nothing but its tape and its text. A blocked URL always has a warning.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.blocks.len() | self.elements.len() | self.trees.len() | self.warnings.len() == 0
    }

    /// The size that counts against [`Limits::tree_bytes`](crate::Limits::tree_bytes).
    #[inline]
    pub(crate) fn size(&self) -> usize {
        self.own_size().saturating_add(self.shared_bytes)
    }

    /// The bytes of its own values, nodes and text.
    #[inline]
    pub(crate) fn own_size(&self) -> usize {
        Self::bytes([self.tape.len(), self.blocks.len(), self.elements.len()]) + self.text.len()
    }

    /// The bytes that its buffers have room for.
    #[inline]
    pub(crate) fn capacity(&self) -> usize {
        let counts = [
            self.tape.capacity(),
            self.blocks.capacity(),
            self.elements.capacity(),
        ];
        Self::bytes(counts) + self.text.capacity()
    }

    #[inline]
    fn bytes([values, blocks, elements]: [usize; 3]) -> usize {
        values * size_of::<Value>()
            + blocks * size_of::<Block>()
            + elements * size_of::<ElementNode>()
    }

    /// About how long the tree's HTML is.
    pub fn html_size_hint(&self) -> usize {
        self.shared_bytes
            .saturating_add(self.text.len() + self.tape.len() * 4 + self.elements.len() * 16)
    }

    /// Whether the tree holds raw markup.
    pub fn has_raw(&self) -> bool {
        self.traits.has(Traits::RAW)
    }

    /// How deep elements nest.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Whether the tree holds a `style` element.
    pub fn has_stylesheet(&self) -> bool {
        self.traits.has(Traits::STYLESHEET)
    }

    /// The text of a span.
    #[inline]
    pub fn str(&self, span: Span) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// Appends the text of a span, escaped.
    #[inline]
    pub fn push_escaped(&self, span: Span, out: &mut Appender<'_>, vectors: Vectors) {
        out.push_escaped_from(&self.text, span.start as usize..span.end as usize, vectors);
    }

    /// A subtree.
    #[inline]
    pub fn tree(&self, index: u32) -> &Tree {
        &self.trees[index as usize]
    }

    /// The top-level items.
    pub fn items(&self) -> Items<'_> {
        Items {
            arena: self,
            values: &self.tape,
        }
    }

    pub(crate) fn items_in(&self, range: Range<usize>) -> Items<'_> {
        Items {
            arena: self,
            values: self.tape.get(range).unwrap_or_default(),
        }
    }

    pub(crate) fn items_from(&self, start: usize) -> Items<'_> {
        self.items_in(start..self.tape.len())
    }

    /// Takes in a subtree, and returns its index.
    pub(crate) fn add_tree(&mut self, tree: &Tree) -> u32 {
        let inner = tree.arena();
        self.shared_bytes = self.shared_bytes.saturating_add(inner.html_size_hint());
        self.subtree_footprint = self.subtree_footprint.saturating_add(inner.footprint());
        self.subtree_depth = self.subtree_depth.max(inner.subtree_depth + 1);
        self.traits.add(inner.traits);
        self.trees.push(tree.clone());
        self.trees.len() as u32 - 1
    }

    /// About how much memory the tree keeps alive, with its subtrees and the HTML that each may remember.
    pub(crate) fn footprint(&self) -> usize {
        (size_of::<Self>() + self.capacity())
            .saturating_add(self.subtree_footprint)
            .saturating_add(self.html_size_hint())
    }
}
