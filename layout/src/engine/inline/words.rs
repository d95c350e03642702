//! Shapes the text that layout itself makes: parts of words, hyphens and page numbers.

use std::ops::Range;

use pleach_css::url::shortened;

use crate::engine::Engine;
use crate::tree::{Atom, AtomKind, PageValue, Paragraph, shape_text};

pub(super) fn total_width(atoms: &[Atom]) -> f32 {
    atoms.iter().map(|atom| atom.width).sum()
}

impl Engine<'_> {
    /// `text` in the style and the direction of `like`.
    pub(super) fn shape(&self, paragraph: &Paragraph, like: &Atom, text: &str) -> Vec<Atom> {
        let mut atoms = Vec::new();
        let text_style = &paragraph.item(like).text_style;
        shape_text(
            &mut self.assets.fonts.borrow_mut(),
            text_style,
            text,
            *like,
            &mut atoms,
        );
        atoms
    }

    /// The rest of a word, from `byte` on.
    pub(super) fn word_from(&self, paragraph: &Paragraph, atom: &Atom, byte: usize) -> Atom {
        let AtomKind::Word(word) = atom.kind else {
            return *atom;
        };
        let rest = self.assets.fonts.borrow().word(word).text[byte..].to_owned();
        // All of it was in one face, so this gives one atom.
        self.shape(paragraph, atom, &rest)
            .first()
            .copied()
            .unwrap_or(*atom)
    }

    /// What ends a line that breaks inside a word, after the atom `last`.
    pub(super) fn hyphen(&self, paragraph: &Paragraph, last: &Atom) -> Vec<Atom> {
        let hyphen = paragraph
            .item(last)
            .text_style
            .hyphen(&self.assets.fonts.borrow());
        self.shape(paragraph, last, hyphen)
    }

    /// The bytes of a word in `range`, and a hyphen.
    pub(super) fn hyphenated(
        &self,
        paragraph: &Paragraph,
        atom: &Atom,
        range: Range<usize>,
    ) -> Vec<Atom> {
        let AtomKind::Word(word) = atom.kind else {
            return vec![*atom];
        };
        let part = self.assets.fonts.borrow().word(word).text[range].to_owned();
        let mut atoms = self.shape(paragraph, atom, &part);
        atoms.extend(self.hyphen(paragraph, atom));
        atoms
    }

    /// The longest start of a word that is at most `room` wide, and its length in bytes.
    ///
    /// With `needs_some`, it has at least one cluster. It is never the whole word.
    pub(super) fn word_within(
        &self,
        paragraph: &Paragraph,
        atom: &Atom,
        room: f32,
        needs_some: bool,
    ) -> Option<(Vec<Atom>, usize)> {
        let AtomKind::Word(id) = atom.kind else {
            return None;
        };
        let style = &paragraph.item(atom).text_style.style;
        let fonts = self.assets.fonts.borrow();
        let word = fonts.word(id);
        let size = style.font_size() * word.choice.scale();
        let mut clusters: Vec<_> = word
            .glyphs
            .chunk_by(|a, b| a.cluster == b.cluster)
            .collect();
        clusters.sort_by_key(|glyphs| glyphs[0].cluster.start);
        let mut width = 0.0;
        let mut length = 0;
        for glyphs in clusters {
            let advance: f32 = glyphs.iter().map(|glyph| glyph.advance).sum();
            width += advance * size + style.text.letter_spacing.0;
            if width > room && (length > 0 || !needs_some) {
                break;
            }
            length = glyphs[0].cluster.end as usize;
        }
        let start = word
            .text
            .get(..length)
            .filter(|start| start.len() < word.text.len())?
            .to_owned();
        drop(fonts);
        let atoms = if start.is_empty() {
            Vec::new()
        } else {
            self.shape(paragraph, atom, &start)
        };
        Some((atoms, length))
    }

    pub(super) fn page_value(&self, value: &PageValue) -> String {
        let numbers = self.page_numbers;
        match value {
            PageValue::Number(style) => style.format(numbers.number),
            PageValue::Count(style) => style.format(numbers.count as i64),
            PageValue::Of(id, style) => match numbers.anchors.map(|anchors| anchors.get(id)) {
                None => style.format(1),
                Some(Some(&number)) => style.format(number),
                Some(None) => {
                    self.assets.warn(format!(
                        "no element has the id `{}`, so its page is not known",
                        shortened(id)
                    ));
                    "?".to_owned()
                }
            },
        }
    }
}
