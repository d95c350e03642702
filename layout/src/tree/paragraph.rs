//! The content of an inline formatting context, cut into the smallest parts that a line is made of.

use std::ops::Range;
use std::rc::Rc;

use pleach_css::Style;
use pleach_css::values::UnicodeBidi;

use super::generated::PageValue;
use super::shaper::Shaper;
use super::white_space::Collapser;
use super::{Container, LayoutBox, Piece, TextStyle};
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

pub(super) struct ParagraphBuilder<'a, 'c> {
    container: &'a mut Container<'c>,
    root: Rc<TextStyle>,
    is_indented: bool,
    text: Collapser,
    spans: Vec<Span>,
    items: Vec<InlineItem>,
    /// The items of the inline boxes that are open.
    open: Vec<u32>,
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

impl<'a, 'c> ParagraphBuilder<'a, 'c> {
    pub(super) fn new(
        container: &'a mut Container<'c>,
        style: &Rc<Style>,
        is_indented: bool,
    ) -> Self {
        Self {
            root: container.text_styles.of(style, container.assets),
            container,
            is_indented,
            text: Collapser::default(),
            spans: Vec::new(),
            items: Vec::new(),
            open: Vec::new(),
        }
    }

    /// `interrupted` holds the inline boxes that are open at the start, and gets those that are at the end.
    pub(super) fn build(
        &mut self,
        interrupted: &mut Vec<LayoutBox>,
        pieces: Vec<Piece>,
    ) -> Paragraph {
        self.items.reserve_exact(pieces.len());
        for node in interrupted.drain(..) {
            self.open_box(node, false);
        }
        for piece in pieces {
            self.add(piece);
        }
        while let Some(rest) = self.close_box(false) {
            interrupted.insert(0, rest);
        }
        let root = &self.root.style;
        let is_guessed = root.layout.unicode_bidi == UnicodeBidi::Plaintext
            || (self.container.guesses_direction && !root.is_rtl());
        let mut shaper = Shaper::new(
            self.container.assets,
            &self.text.text,
            &self.items,
            root,
            is_guessed,
        );
        shaper.shape(&self.spans);
        let is_rtl = shaper.is_rtl;
        Paragraph {
            root: self.root.clone(),
            atoms: shaper.atoms.into(),
            hyphen_points: shaper.hyphen_points.into(),
            items: std::mem::take(&mut self.items).into(),
            is_rtl,
            is_indented: self.is_indented,
        }
    }

    fn add(&mut self, piece: Piece) {
        let start = self.text.text.len();
        let (kind, style, atom) = match piece {
            Piece::Open(node) => return self.open_box(node, true),
            Piece::Close => {
                self.close_box(true);
                return;
            }
            Piece::Text(text, style, segment) => {
                let fonts = self.container.assets.fonts.borrow();
                self.text.push(&text, &style, fonts.language(&style.font));
                if self.text.text.len() == start {
                    return;
                }
                (ItemKind::Text(segment), Some(style), None)
            }
            Piece::LineBreak(style) => {
                self.text.push_line_break();
                (ItemKind::Text(None), Some(style), Some(AtomKind::LineBreak))
            }
            // These stand-ins break and run as what they stand for does.
            Piece::PageValue(value, style, segment) => {
                self.text.push_content('0');
                (
                    ItemKind::PageValue(Box::new(value), segment),
                    Some(style),
                    Some(AtomKind::PageValue),
                )
            }
            Piece::Leader(pattern, style) => {
                self.text.push_content('.');
                (
                    ItemKind::Leader(Box::new(pattern)),
                    Some(style),
                    Some(AtomKind::Leader),
                )
            }
            Piece::Box(node) => {
                let atom = match node.style.is_floated() {
                    true => AtomKind::Float,
                    false if node.is_absolute() => AtomKind::Absolute,
                    false => {
                        self.text.push_content('\u{fffc}');
                        AtomKind::Atomic
                    }
                };
                (ItemKind::Box(Box::new(node)), None, Some(atom))
            }
        };
        let item = self.push_item(kind, style.as_ref());
        self.push_span(start, item, atom);
    }

    fn push_item(&mut self, kind: ItemKind, style: Option<&Rc<Style>>) -> u32 {
        let parent = self.open.last().copied();
        let around = parent.map_or(&self.root, |parent| &self.items[parent as usize].text_style);
        let text_style = match style {
            Some(style) if !Rc::ptr_eq(style, &around.style) => {
                self.container.text_styles.of(style, self.container.assets)
            }
            _ => around.clone(),
        };
        self.items.push(InlineItem {
            kind,
            text_style,
            parent,
        });
        self.items.len() as u32 - 1
    }

    fn push_span(&mut self, start: usize, item: u32, kind: Option<AtomKind>) {
        let range = start..self.text.text.len();
        self.spans.push(Span { range, item, kind });
    }

    fn open_box(&mut self, node: LayoutBox, has_start: bool) {
        let start = self.text.text.len();
        let style = node.style.clone();
        self.text.text.push_str(bidi_controls(&style).0);
        let inline = InlineBox {
            node,
            has_start,
            has_end: true,
        };
        let item = self.push_item(ItemKind::Inline(Box::new(inline)), Some(&style));
        self.push_span(start, item, Some(AtomKind::Open));
        self.open.push(item);
    }

    /// Ends the innermost inline box. If that is not its real end, this returns the box for the rest of it.
    fn close_box(&mut self, has_end: bool) -> Option<LayoutBox> {
        let start = self.text.text.len();
        let item = self.open.pop()?;
        self.text
            .text
            .push_str(bidi_controls(&self.items[item as usize].text_style.style).1);
        self.push_span(start, item, Some(AtomKind::Close));
        let ItemKind::Inline(inline) = &mut self.items[item as usize].kind else {
            return None;
        };
        inline.has_end = has_end;
        if has_end {
            return None;
        }
        let node = &inline.node;
        let mut rest = LayoutBox::new(
            node.style.clone(),
            node.breaks.first_page,
            self.container.assets,
        );
        if let Some(link) = node.extras.as_ref().and_then(|extras| extras.link.clone()) {
            rest.extras_mut().link = Some(link);
        }
        Some(rest)
    }
}

/// What stands for the start and the end of an inline box in the bidirectional algorithm.
///
/// <https://drafts.csswg.org/css-writing-modes/#bidi-control>
fn bidi_controls(style: &Style) -> (&'static str, &'static str) {
    match (style.layout.unicode_bidi, style.is_rtl()) {
        (UnicodeBidi::Normal, _) => ("", ""),
        (UnicodeBidi::Embed, false) => ("\u{202a}", "\u{202c}"),
        (UnicodeBidi::Embed, true) => ("\u{202b}", "\u{202c}"),
        (UnicodeBidi::Override, false) => ("\u{202d}", "\u{202c}"),
        (UnicodeBidi::Override, true) => ("\u{202e}", "\u{202c}"),
        (UnicodeBidi::Isolate, false) => ("\u{2066}", "\u{2069}"),
        (UnicodeBidi::Isolate, true) => ("\u{2067}", "\u{2069}"),
        (UnicodeBidi::IsolateOverride, false) => ("\u{2068}\u{202d}", "\u{202c}\u{2069}"),
        (UnicodeBidi::IsolateOverride, true) => ("\u{2068}\u{202e}", "\u{202c}\u{2069}"),
        (UnicodeBidi::Plaintext, _) => ("\u{2068}", "\u{2069}"),
    }
}
