//! The storage of a tree: slotmaps of blocks and elements, one tape of values, one text buffer.
//!
//! The tape is in document order. A value that has content is followed by that content, and
//! knows its length but not its position, so any run of the tape can be copied elsewhere.

use std::cell::Cell;
use std::ops::Range;

use slotmap::{SlotMap, new_key_type};
use smallvec::SmallVec;

use crate::buffer::{Appender, Vectors};
use crate::format::Formats;
use crate::safety::BlockedUrl;
use crate::shape::Shape;
use crate::{Attribute, Tree, Warnings};

new_key_type! {
    /// Names a [`Block`].
    pub struct BlockKey;
    /// Names an [`ElementNode`].
    pub struct ElementKey;
}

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

/// One entry of the tape. Where there is a `len`, that many values of content follow.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Value {
    /// An attribute that is left out, or a place that is not filled yet.
    Absent,
    /// An attribute with no value.
    Flag,
    Int(i64),
    /// Text from a value.
    Text(Span),
    /// Text that the template's author answers for.
    Literal(Span),
    /// A boolean or a number that is not an `Int`, as text.
    Scalar(Span),
    Raw(Span),
    Comment(Span),
    Doctype(Span),
    /// The attributes that a map in an attribute hole flattened to, held by a nameless element.
    Attrs(ElementKey),
    /// A block of one row and no maps, which needs no slot in the arena.
    Row {
        len: u32,
        shape: &'static Shape,
    },
    /// A finished tree, by its index in `trees`.
    Tree(u32),
    /// Any number of values that fill one hole.
    Group {
        len: u32,
    },
    /// Values that are not part of the tree here, and fill no hole. A replay may copy them.
    Skip {
        len: u32,
    },
    Only {
        len: u32,
        formats: Formats,
    },
    Component {
        len: u32,
        name: fn() -> &'static str,
    },
    /// A component that was called by name.
    Named {
        len: u32,
        name: Span,
    },
    Fragment {
        len: u32,
        name: Span,
    },
    /// Nodes that a diff knows by this key.
    Keyed {
        len: u32,
        key: Span,
    },
    /// Additions to the head, which are not shown here.
    Head {
        len: u32,
    },
    /// The end of a `head` element, with the tree of the additions.
    Outlet(Option<u32>),
    Block {
        len: u32,
        key: BlockKey,
    },
    Element {
        len: u32,
        key: ElementKey,
    },
}

/// A range of the text buffer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

/// A shape, repeated. Each row takes one item of content per hole.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    pub(crate) shape: &'static Shape,
    pub(crate) rows: u32,
    /// Whether an attribute hole may hold a map, whose names can replace the shape's own.
    pub(crate) has_maps: bool,
}

/// An element that is in no shape.
#[derive(Clone, Default)]
pub(crate) struct ElementNode {
    pub(crate) name: Span,
    pub(crate) attrs: SmallVec<[AttrNode; 2]>,
}

#[derive(Clone, Copy)]
pub(crate) struct AttrNode {
    pub(crate) name: Span,
    pub(crate) value: Option<Span>,
}

impl Value {
    /// How many values of content follow this one.
    #[inline]
    pub(crate) fn content_len(mut self) -> usize {
        self.len_mut().map_or(0, |len| *len as usize)
    }

    pub(crate) fn with_len(mut self, content_len: u32) -> Self {
        self.len_mut()
            .into_iter()
            .for_each(|len| *len = content_len);
        self
    }

    #[inline]
    fn len_mut(&mut self) -> Option<&mut u32> {
        match self {
            Self::Group { len }
            | Self::Skip { len }
            | Self::Only { len, .. }
            | Self::Component { len, .. }
            | Self::Named { len, .. }
            | Self::Fragment { len, .. }
            | Self::Keyed { len, .. }
            | Self::Head { len }
            | Self::Row { len, .. }
            | Self::Block { len, .. }
            | Self::Element { len, .. } => Some(len),
            _ => None,
        }
    }
}

impl AttrNode {
    #[inline]
    pub(crate) fn read(self, arena: &Arena) -> Attribute<'_> {
        Attribute {
            name: arena.str(self.name),
            value: self.value.map(|span| arena.str(span)),
        }
    }
}

impl Span {
    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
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

/// A run of sibling items.
#[derive(Clone, Copy)]
pub struct Items<'a> {
    /// The arena that the items are in.
    pub arena: &'a Arena,
    /// Their part of the tape.
    pub values: &'a [Value],
}

/// A value with its content.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    /// The value.
    pub value: Value,
    /// What it holds.
    pub content: Items<'a>,
}

/// A block with its content.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    /// The markup of each row.
    pub shape: &'a Shape,
    /// How many rows there are.
    pub count: u32,
    /// Whether the shape's chunks with the items between them are the block's HTML.
    pub is_chunked: bool,
    /// The items for the holes, row after row.
    pub content: Items<'a>,
}

impl<'a> Items<'a> {
    /// Reads these items as the content of the block `key`.
    #[inline]
    pub fn rows(self, key: BlockKey) -> Rows<'a> {
        let Block {
            shape,
            rows,
            has_maps,
        } = self.arena.blocks[key];
        Rows {
            shape,
            count: rows,
            is_chunked: shape.is_chunked && !has_maps,
            content: self,
        }
    }

    /// Reads these items as the content of one row of `shape`.
    #[inline]
    pub fn row(self, shape: &'a Shape) -> Rows<'a> {
        Rows {
            shape,
            count: 1,
            is_chunked: shape.is_chunked,
            content: self,
        }
    }

    /// Whether the items give nothing in any format.
    pub(crate) fn is_blank(self) -> bool {
        let mut pending = vec![self];
        while let Some(items) = pending.pop() {
            for Item { value, content } in items {
                match value {
                    Value::Text(span) | Value::Literal(span) | Value::Raw(span)
                        if span.is_empty() => {}
                    Value::Row { shape, .. } if shape.html_len == 0 => pending.push(content),
                    Value::Head { .. } | Value::Outlet(_) => {}
                    Value::Group { .. }
                    | Value::Only { .. }
                    | Value::Component { .. }
                    | Value::Named { .. }
                    | Value::Keyed { .. }
                    | Value::Fragment { .. } => pending.push(content),
                    Value::Tree(index) => pending.push(items.arena.tree(index).arena().items()),
                    Value::Block { key, .. } => {
                        let rows = content.rows(key);
                        if rows.count > 0 && rows.shape.html_len > 0 {
                            return false;
                        }
                        pending.push(content);
                    }
                    _ => return false,
                }
            }
        }
        true
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Item<'a>;

    #[inline]
    fn next(&mut self) -> Option<Item<'a>> {
        loop {
            let (&value, rest) = self.values.split_first()?;
            let (values, rest) = rest.split_at_checked(value.content_len())?;
            self.values = rest;
            if !matches!(value, Value::Skip { .. }) {
                return Some(Item {
                    value,
                    content: Items {
                        arena: self.arena,
                        values,
                    },
                });
            }
        }
    }
}
