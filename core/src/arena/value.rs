//! The values of the tape, and the nodes that some of them name.

use slotmap::new_key_type;
use smallvec::SmallVec;

use super::Arena;
use crate::Attribute;
use crate::format::Formats;
use crate::shape::Shape;

new_key_type! {
    /// Names a [`Block`].
    pub struct BlockKey;
    /// Names an [`ElementNode`].
    pub struct ElementKey;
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
