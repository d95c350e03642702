//! Ends a line inside a word, with a hyphen. <https://drafts.csswg.org/css-text/#hyphenation>

use super::super::LinePosition;
use super::super::words::total_width;
use super::{Breaker, Opportunity};
use crate::geometry::EPSILON;
use crate::tree::Atom;

/// An atom on the line that has hyphen points.
#[derive(Clone, Copy)]
pub(super) struct Breakable {
    /// The state of the line just before it.
    before: Opportunity,
    /// How many bytes of its word are on earlier lines.
    start: usize,
    /// The width of the line before it.
    left: f32,
}

impl Breaker<'_, '_, '_> {
    /// Notes that the atom at `index`, which is about to be added from its byte `start` on, has hyphen points.
    pub(super) fn note_breakable(&mut self, index: usize, start: usize) {
        self.breakables.push(Breakable {
            before: self.opportunity_at(index),
            start,
            left: self.line.width + self.hanging,
        });
    }

    /// The hyphen that ends the line if the next one starts with the atom at `index`.
    pub(super) fn hyphen_before(&self, index: usize) -> Vec<Atom> {
        match self.line.atoms.last() {
            Some(last) if self.paragraph.atoms[index].follows_hyphen => {
                self.flow.engine.hyphen(self.paragraph, last)
            }
            _ => Vec::new(),
        }
    }

    /// Ends the line at the last hyphen point since its last opportunity that leaves room for the hyphen.
    pub(super) fn hyphenate(&mut self) -> Option<LinePosition> {
        let paragraph = self.paragraph;
        for word in self.breakables.clone().into_iter().rev() {
            let room = word.before.band.width() - word.left;
            let points = paragraph.hyphen_points(word.before.index).rev();
            for end in points.take_while(|&end| end > word.start) {
                let atoms = self.start_of(word, end);
                if total_width(&atoms) <= room + EPSILON {
                    return Some(self.end_in(word, end, atoms));
                }
            }
        }
        None
    }

    /// Ends a line in which no break fits at its first hyphen point, so that it overflows least.
    pub(super) fn hyphenate_early(&mut self) -> Option<LinePosition> {
        let first_point = |word: &Breakable| {
            let mut points = self.paragraph.hyphen_points(word.before.index);
            Some((*word, points.find(|&end| end > word.start)?))
        };
        let (word, end) = self.breakables.iter().find_map(first_point)?;
        let atoms = self.start_of(word, end);
        Some(self.end_in(word, end, atoms))
    }

    /// The part of `word` that is on this line if that ends at its byte `end`, with the hyphen.
    fn start_of(&self, word: Breakable, end: usize) -> Vec<Atom> {
        let atom = &self.paragraph.atoms[word.before.index];
        self.flow
            .engine
            .hyphenated(self.paragraph, atom, word.start..end)
    }

    fn end_in(&mut self, word: Breakable, end: usize, atoms: Vec<Atom>) -> LinePosition {
        self.restore(word.before);
        self.line.atoms.extend(atoms);
        self.line.has_content = true;
        LinePosition {
            atom: word.before.index,
            byte: end,
        }
    }
}
