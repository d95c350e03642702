//! Cuts a run into the smallest pieces that a line is made of, and shapes them.
//!
//! A piece has one style, one face and one direction, and no place inside it where a line may break.

use std::borrow::Cow;
use std::ops::Range;

use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

use super::Layouter;
use crate::flow::{Container, Image, Inline, Link, Mark, Run};
use crate::pdf::fonts::{Choice, WordId};
use crate::pdf::images::ImageId;
use crate::style::{StyleId, Transform};

#[derive(Clone, Copy)]
pub(super) struct Atom<'d> {
    pub(super) piece: Piece<'d>,
    /// For an image or a box, this is known only once the line's width is.
    pub(super) width: f32,
    pub(super) style: StyleId,
    pub(super) link: Option<&'d Link>,
    /// The embedding level of the bidirectional algorithm. Odd is right to left.
    pub(super) level: u8,
    pub(super) may_start_line: bool,
    /// Whether a hyphen goes before it if it starts a line.
    pub(super) follows_soft_hyphen: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Piece<'d> {
    Word(WordId, Choice),
    Space(WordId, Choice),
    Break,
    Gap,
    Anchor(&'d str),
    PageOf(&'d str),
    Image(&'d Image, ImageId),
    Box(&'d Container),
}

/// A part of the run's text. One that is not `None` is a single stand-in character.
struct Span<'d> {
    range: Range<usize>,
    style: StyleId,
    link: Option<&'d Link>,
    piece: Option<(Piece<'d>, f32)>,
}

/// Shaping a longer word at once would take time and memory that grow faster than its length.
const LONGEST_WORD: usize = 256;

impl<'d> Layouter<'d, '_, '_> {
    pub(super) fn atoms(&mut self, run: &'d Run) -> Vec<Atom<'d>> {
        let (text, spans) = self.spans(run);
        let direction = self
            .style(run.style)
            .text
            .is_rtl
            .map(|is_rtl| if is_rtl { Level::rtl() } else { Level::ltr() });
        let is_plain = direction != Some(Level::rtl()) && text.chars().all(|c| c < '\u{590}');
        let levels = if is_plain {
            Vec::new()
        } else {
            ParagraphBidiInfo::new(&text, direction).levels
        };
        let level = |at: usize| levels.get(at).map_or(0, Level::number);
        let mut breaks = linebreaks(&text).map(|(at, _)| at).peekable();
        let mut atoms = Vec::with_capacity(spans.len());
        // Something with no text of its own goes with what follows it, and so takes over its break.
        let mut is_break_taken = false;
        for Span {
            range,
            style,
            link,
            piece,
        } in spans
        {
            let mut start = range.start;
            loop {
                while breaks.next_if(|&at| at < start).is_some() {}
                let may_start_line = breaks.next_if_eq(&start).is_some()
                    && !is_break_taken
                    && (self.style(style).text.wraps
                        || start == range.start
                            && atoms
                                .last()
                                .is_some_and(|last: &Atom<'_>| self.style(last.style).text.wraps));
                let follows_soft_hyphen = text[..start].ends_with('\u{ad}');
                let atom = Atom {
                    piece: Piece::Gap,
                    width: 0.0,
                    style,
                    link,
                    level: level(start),
                    may_start_line,
                    follows_soft_hyphen,
                };
                is_break_taken = range.is_empty();
                if let Some((piece, width)) = piece {
                    atoms.push(Atom {
                        piece,
                        width,
                        ..atom
                    });
                    break;
                }
                let limit = breaks
                    .peek()
                    .map_or(range.end, |&at| at.min(range.end))
                    .min(text.ceil_char_boundary(start + LONGEST_WORD));
                let is_space = text.as_bytes()[start] == b' ';
                let end = (start + 1..limit)
                    .find(|&at| is_space || text.as_bytes()[at] == b' ' || level(at) != atom.level)
                    .unwrap_or(limit);
                self.shape(&text[start..end], atom, &mut atoms);
                start = end;
                if start >= range.end {
                    break;
                }
            }
        }
        atoms
    }

    /// The atoms of a list marker.
    pub(super) fn label_atoms(&mut self, label: &str, style: StyleId) -> Vec<Atom<'d>> {
        let mut atoms = Vec::new();
        let atom = Atom {
            piece: Piece::Gap,
            width: 0.0,
            style,
            link: None,
            level: 0,
            may_start_line: false,
            follows_soft_hyphen: false,
        };
        self.shape(label, atom, &mut atoms);
        atoms
    }

    /// Adds `text` as atoms like `atom`, one for each face that it needs.
    pub(super) fn shape(&mut self, text: &str, mut atom: Atom<'d>, atoms: &mut Vec<Atom<'d>>) {
        let text: Cow<'_, str> = if text.is_ascii() {
            text.into()
        } else {
            text.replace(['\u{ad}', '\u{200b}', '\u{feff}'], "").into()
        };
        let (chain, style) = (self.chain(atom.style), &self.style(atom.style).text);
        let resources = &mut *self.resources;
        let mut parts: smallvec::SmallVec<[(usize, Choice); 2]> =
            smallvec::smallvec![(0, chain.primary())];
        if !resources.fonts.primary_suffices(&chain, &text) {
            parts = text
                .grapheme_indices(true)
                .map(|(at, cluster)| {
                    (
                        at,
                        resources
                            .fonts
                            .choose(&chain, cluster, &mut resources.warnings),
                    )
                })
                .collect();
            parts.dedup_by_key(|(_, choice)| *choice);
        }
        for (index, &(start, choice)) in parts.iter().enumerate() {
            let part = &text[start..parts.get(index + 1).map_or(text.len(), |&(end, _)| end)];
            let id = resources.fonts.shape(
                choice.face,
                part,
                atom.level % 2 == 1,
                style.letter_spacing != 0.0,
            );
            let word = resources.fonts.word(id);
            let width = (word.advance * style.size
                + word.cluster_count as f32 * style.letter_spacing)
                .max(0.0);
            atoms.push(Atom {
                piece: if part == " " {
                    Piece::Space(id, choice)
                } else {
                    Piece::Word(id, choice)
                },
                width,
                ..atom
            });
            (atom.may_start_line, atom.follows_soft_hyphen) = (false, false);
        }
    }

    /// The run as one text, for finding breaks and directions, and what each part of it is.
    fn spans(&mut self, run: &'d Run) -> (String, Vec<Span<'d>>) {
        const OBJECT: &str = "\u{fffc}";
        let (mut text, mut spans, mut link) =
            (String::new(), Vec::with_capacity(run.inlines.len()), None);
        for inline in &run.inlines {
            let (shown, style, piece) = match inline {
                Inline::Text(range, style) => (&self.document.text[range.clone()], *style, None),
                Inline::Checkbox(is_checked, style) => {
                    (if *is_checked { "☑" } else { "☐" }, *style, None)
                }
                Inline::Break => ("\n", run.style, Some((Piece::Break, 0.0))),
                Inline::Gap(width, style) => ("", *style, Some((Piece::Gap, *width))),
                Inline::Anchor(name) => ("", run.style, Some((Piece::Anchor(name), 0.0))),
                Inline::PageOf(name, style) => (
                    "0",
                    *style,
                    Some((Piece::PageOf(name), self.style(*style).text.size * 1.8)),
                ),
                Inline::Box(container) => {
                    (OBJECT, container.style, Some((Piece::Box(container), 0.0)))
                }
                Inline::Image(image) => {
                    match self
                        .resources
                        .images
                        .get(&image.source, &mut self.resources.warnings)
                    {
                        Some(id) => (OBJECT, image.style, Some((Piece::Image(image, id), 0.0))),
                        None => (&*image.alt, image.style, None),
                    }
                }
                Inline::Open(_) | Inline::Close { .. } => {
                    link = if let Inline::Open(Mark::Link(opened)) = inline {
                        Some(&**opened)
                    } else {
                        None
                    };
                    continue;
                }
            };
            let start = text.len();
            push_transformed(&mut text, shown, self.style(style).text.transform);
            spans.extend((piece.is_some() || text.len() > start).then_some(Span {
                range: start..text.len(),
                style,
                link,
                piece,
            }));
        }
        (text, spans)
    }
}

fn push_transformed(out: &mut String, text: &str, transform: Transform) {
    const TAB: usize = 4;
    for (index, part) in text.split('\t').enumerate() {
        if index > 0 {
            let column = out
                .chars()
                .rev()
                .take(1024)
                .take_while(|&c| c != '\n')
                .count();
            out.push_str(&"    "[column % TAB..]);
        }
        match transform {
            Transform::None => out.push_str(part),
            Transform::Upper => out.push_str(&part.to_uppercase()),
            Transform::Lower => out.push_str(&part.to_lowercase()),
            Transform::Capitalize => part.chars().for_each(|c| match out.chars().next_back() {
                Some(before) if before.is_alphanumeric() || matches!(before, '\'' | '’') => {
                    out.push(c)
                }
                _ => out.extend(c.to_uppercase()),
            }),
        }
    }
}
