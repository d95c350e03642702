//! Puts a paragraph together from the pieces of inline content.

use std::rc::Rc;

use pleach_css::Style;
use pleach_css::values::UnicodeBidi;

use super::{AtomKind, InlineBox, InlineItem, ItemKind, Paragraph, Span};
use crate::tree::shaper::Shaper;
use crate::tree::white_space::Collapser;
use crate::tree::{Container, LayoutBox, Piece, TextStyle};

pub(in crate::tree) struct ParagraphBuilder<'a, 'c> {
    container: &'a mut Container<'c>,
    root: Rc<TextStyle>,
    is_indented: bool,
    text: Collapser,
    spans: Vec<Span>,
    items: Vec<InlineItem>,
    /// The items of the inline boxes that are open.
    open: Vec<u32>,
}

impl<'a, 'c> ParagraphBuilder<'a, 'c> {
    pub(in crate::tree) fn new(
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
    pub(in crate::tree) fn build(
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
