//! The intrinsic widths of a paragraph.

use pleach_css::values::{OverflowWrap, TabSize, TextWrapMode, WordBreak};

use super::words::total_width;
use crate::engine::{Engine, Widths};
use crate::tree::{Atom, AtomKind, ItemKind, Paragraph};

/// Adds up atoms into lines, of which the widest counts.
#[derive(Default)]
struct Ruler {
    widest: f32,
    line: f32,
    /// The spaces after the last content, which count only if more content follows on the line.
    spaces: f32,
}

impl Ruler {
    fn add(&mut self, width: f32) {
        self.line += std::mem::take(&mut self.spaces) + width;
    }

    fn end_line(&mut self) {
        self.widest = self.widest.max(std::mem::take(&mut self.line));
        self.spaces = 0.0;
    }
}

impl<'t> Engine<'t> {
    pub(in crate::engine) fn paragraph_widths(
        &mut self,
        paragraph: &'t Paragraph,
        containing_height: Option<f32>,
    ) -> Widths {
        let indent = if paragraph.is_indented {
            paragraph.root.style.text.indent.resolve(0.0)
        } else {
            0.0
        };
        let mut narrow = Ruler::default();
        let mut wide = Ruler::default();
        narrow.add(indent);
        wide.add(indent);
        let mut rigid = 0.0_f32;
        for (index, atom) in paragraph.atoms.iter().enumerate() {
            let item = paragraph.item(atom);
            let text = &item.text_style.style.text;
            if atom.follows_hyphen {
                narrow.add(total_width(
                    &self.hyphen(paragraph, &paragraph.atoms[index - 1]),
                ));
            }
            if atom.may_start_line {
                narrow.end_line();
            }
            let own = self.atom_widths(paragraph, atom, containing_height, wide.line + wide.spaces);
            rigid = rigid.max(own.rigid);
            match atom.kind {
                AtomKind::LineBreak => {
                    narrow.end_line();
                    wide.end_line();
                }
                AtomKind::Space(_) | AtomKind::Tab(_) if text.white_space.keeps_spaces() => {
                    wide.add(own.max);
                    match text.wrap_mode {
                        TextWrapMode::Wrap => narrow.spaces += own.min,
                        TextWrapMode::NoWrap => narrow.add(own.min),
                    }
                }
                AtomKind::Space(_) => {
                    narrow.spaces += own.min;
                    wide.spaces += own.max;
                }
                AtomKind::Float => {
                    narrow.widest = narrow.widest.max(own.min);
                    if item
                        .node()
                        .is_some_and(|float| float.style.layout.clear != Default::default())
                    {
                        wide.end_line();
                    }
                    wide.line += own.max;
                }
                AtomKind::Open | AtomKind::Close | AtomKind::Absolute => {
                    narrow.line += own.min;
                    wide.line += own.max;
                }
                AtomKind::Word(_)
                    if text.overflow_wrap == OverflowWrap::Anywhere
                        || text.word_break == WordBreak::BreakWord =>
                {
                    narrow.widest = narrow
                        .widest
                        .max(own.min.min(item.text_style.style.font_size()));
                    wide.add(own.max);
                }
                // Each place for a hyphen is a soft wrap opportunity. https://drafts.csswg.org/css-text/#hyphenation
                AtomKind::Word(_) if atom.has_hyphen_points => {
                    let mut start = 0;
                    for end in paragraph.hyphen_points(index) {
                        narrow.add(total_width(&self.hyphenated(paragraph, atom, start..end)));
                        narrow.end_line();
                        start = end;
                    }
                    narrow.add(self.word_from(paragraph, atom, start).width);
                    wide.add(own.max);
                }
                _ => {
                    narrow.add(own.min);
                    wide.add(own.max);
                }
            }
            if text.wrap_mode == TextWrapMode::NoWrap {
                rigid = rigid.max(narrow.line);
            }
        }
        narrow.end_line();
        wide.end_line();
        // A syllable with its hyphen can be wider than the whole word.
        let min = match paragraph.is_hyphenated() {
            true => narrow.widest.min(wide.widest),
            false => narrow.widest,
        };
        Widths {
            min,
            max: wide.widest,
            rigid: rigid.min(min),
        }
    }

    /// The widths of one atom, which stands `x` from the start of its line.
    fn atom_widths(
        &mut self,
        paragraph: &'t Paragraph,
        atom: &Atom,
        containing_height: Option<f32>,
        x: f32,
    ) -> Widths {
        let item = paragraph.item(atom);
        let style = &item.text_style.style;
        let width = match (atom.kind, &item.kind) {
            (AtomKind::Atomic | AtomKind::Float, ItemKind::Box(node)) => {
                return self.contribution(node, containing_height);
            }
            (AtomKind::Open | AtomKind::Close, ItemKind::Inline(inline)) => {
                inline.edge(atom.kind == AtomKind::Open, 0.0)
            }
            (AtomKind::PageValue, ItemKind::PageValue(value, _)) => {
                let words = self.shape(paragraph, atom, &self.page_value(value));
                words.iter().map(|word| word.width).sum()
            }
            (AtomKind::Leader, _) => style.font_size(),
            (AtomKind::Tab(_), _) => {
                let interval = match style.text.tab_size {
                    TabSize::Spaces(count) => count * atom.width,
                    TabSize::Length(length) => length,
                };
                if interval > 0.0 {
                    interval - x.rem_euclid(interval)
                } else {
                    0.0
                }
            }
            _ => atom.width,
        };
        Widths {
            rigid: 0.0,
            ..Widths::fixed(width)
        }
    }
}
