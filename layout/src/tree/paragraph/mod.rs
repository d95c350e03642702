//! The content of an inline formatting context, cut into the smallest parts that a line is made of.

mod builder;

use std::ops::Range;
use std::rc::Rc;

pub(super) use self::builder::ParagraphBuilder;
use super::generated::PageValue;
use super::{LayoutBox, TextStyle};
use crate::fonts::WordId;
use crate::structure::SegmentId;

/// Inline content that has been shaped, and is ready to be broken into lines.
pub(crate) struct Paragraph {
    /// The style of the block container.
    pub(crate) root: Rc<TextStyle>,
    pub(crate) items: Box<[InlineItem]>,
    pub(crate) atoms: Box<[Atom]>,
    /// In the order of the text.
    hyphen_points: Box<[HyphenPoint]>,
    pub(crate) is_rtl: bool,
    /// Whether its first line is the first of its block container, which `text-indent` is for.
    pub(crate) is_indented: bool,
}

/// A run of text, or a box.
pub(crate) struct InlineItem {
    pub(crate) kind: ItemKind,
    /// The style of the text, or of the inline box. For another box, that of the text around it.
    pub(crate) text_style: Rc<TextStyle>,
    /// The item of the inline box that it is in.
    pub(crate) parent: Option<u32>,
}

pub(crate) enum ItemKind {
    Text(Option<SegmentId>),
    PageValue(Box<PageValue>, Option<SegmentId>),
    Leader(Box<Rc<str>>),
    Inline(Box<InlineBox>),
    /// An atomic inline, a float or an absolutely positioned box.
    Box(Box<LayoutBox>),
}

/// An inline box, or the part of one that lies between two blocks.
pub(crate) struct InlineBox {
    pub(crate) node: LayoutBox,
    /// Whether this part has the margin, the border and the padding of the start, and of the end.
    pub(crate) has_start: bool,
    pub(crate) has_end: bool,
}

/// A part of a paragraph with one style, one face and one direction, in which a line breaks only
/// with a hyphen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Atom {
    pub(crate) kind: AtomKind,
    /// The width of a word or a space. That of anything else depends on the layout.
    pub(crate) width: f32,
    /// The index of its item.
    pub(crate) item: u32,
    /// The embedding level of the bidirectional algorithm. Odd is right to left.
    pub(crate) level: u8,
    pub(crate) may_start_line: bool,
    /// Whether a hyphen goes before it if it starts a line.
    pub(crate) follows_hyphen: bool,
    pub(crate) has_hyphen_points: bool,
}

/// A place inside a word at which a line may end with a hyphen. The word is shaped in parts only if one does.
pub(super) struct HyphenPoint {
    pub(super) atom: u32,
    /// How many bytes of the atom's word come before it.
    pub(super) byte: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AtomKind {
    Word(WordId),
    Space(WordId),
    /// A tab, with the space that its stops are measured in.
    Tab(WordId),
    LineBreak,
    PageValue,
    Leader,
    Open,
    Close,
    Atomic,
    Float,
    Absolute,
}

/// The part of the paragraph's text that belongs to one item.
pub(super) struct Span {
    pub(super) range: Range<usize>,
    pub(super) item: u32,
    /// The one atom that it makes, unless it is text.
    pub(super) kind: Option<AtomKind>,
}

impl Paragraph {
    pub(crate) fn item(&self, atom: &Atom) -> &InlineItem {
        &self.items[atom.item as usize]
    }

    /// The bytes of its word before which the atom at `index` may be hyphenated, in order.
    pub(crate) fn hyphen_points(&self, index: usize) -> impl DoubleEndedIterator<Item = usize> {
        let points = &self.hyphen_points;
        let start = points.partition_point(|point| (point.atom as usize) < index);
        let end = points.partition_point(|point| point.atom as usize <= index);
        points[start..end].iter().map(|point| point.byte as usize)
    }

    pub(crate) fn is_hyphenated(&self) -> bool {
        !self.hyphen_points.is_empty()
    }

    pub(crate) fn floats(&self) -> impl Iterator<Item = &LayoutBox> {
        self.boxes().filter(|node| node.style.is_floated())
    }

    /// The atomic inlines, the floats and the absolutely positioned boxes.
    pub(crate) fn boxes(&self) -> impl Iterator<Item = &LayoutBox> {
        self.items.iter().filter_map(|item| match &item.kind {
            ItemKind::Box(node) => Some(&**node),
            _ => None,
        })
    }

    /// Whether a line with this atom takes up height. <https://drafts.csswg.org/css-inline/#invisible-line-boxes>
    pub(crate) fn makes_line(&self, atom: &Atom) -> bool {
        let item = self.item(atom);
        match (atom.kind, &item.kind) {
            (AtomKind::Float | AtomKind::Absolute, _) => false,
            (AtomKind::Space(_), _) => item.text_style.style.text.white_space.keeps_spaces(),
            (kind, ItemKind::Inline(inline)) => inline.edge(kind == AtomKind::Open, 100.0) != 0.0,
            _ => true,
        }
    }
}

impl InlineItem {
    /// The box, unless this is text.
    pub(crate) fn node(&self) -> Option<&LayoutBox> {
        match &self.kind {
            ItemKind::Box(node) => Some(node),
            ItemKind::Inline(inline) => Some(&inline.node),
            _ => None,
        }
    }

    pub(crate) fn segment(&self) -> Option<SegmentId> {
        match self.kind {
            ItemKind::Text(segment) | ItemKind::PageValue(_, segment) => segment,
            _ => None,
        }
    }
}

impl InlineBox {
    /// The sum of the margin, the border and the padding at the start, or else at the end.
    pub(crate) fn edge(&self, is_start: bool, containing_width: f32) -> f32 {
        if !(if is_start {
            self.has_start
        } else {
            self.has_end
        }) {
            return 0.0;
        }
        let style = &self.node.style;
        let margins = style
            .margins()
            .map(|margin| margin.map_or(0.0, |one| one.resolve(containing_width)));
        let paddings = style
            .paddings()
            .map(|padding| padding.resolve(containing_width));
        let all = margins + style.borders().map(|border| border.width) + paddings;
        if is_start == style.is_rtl() {
            all.right
        } else {
            all.left
        }
    }
}
