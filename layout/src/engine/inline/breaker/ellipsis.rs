//! Ends a line that overflows with an ellipsis.

use super::Breaker;
use crate::tree::{Atom, AtomKind};

impl Breaker<'_, '_, '_> {
    /// <https://drafts.csswg.org/css-overflow/#text-overflow>
    pub(super) fn add_ellipsis(&mut self) {
        let is_word = |atom: &&Atom| matches!(atom.kind, AtomKind::Word(_));
        let Some(&word) = self.line.atoms.iter().find(is_word) else {
            return;
        };
        let engine = &*self.flow.engine;
        let ellipsis_width: f32 = engine
            .shape(self.paragraph, &word, "…")
            .iter()
            .map(|one| one.width)
            .sum();
        let mut room = self.line.band.width() - self.line.indent - ellipsis_width;
        let is_cut = |atom: &Atom| {
            room -= atom.width;
            room < 0.0
        };
        let Some(index) = self.line.atoms.iter().position(is_cut) else {
            return;
        };
        let cut = self.line.atoms[index];
        // The first thing on a line is clipped, and never replaced.
        self.line
            .atoms
            .truncate(index + usize::from(index == 0 && cut.kind == AtomKind::Atomic));
        if let Some((start, _)) =
            engine.word_within(self.paragraph, &cut, room + cut.width, index == 0)
        {
            self.line.atoms.extend(start);
        }
        let last = *self.line.atoms.iter().rfind(is_word).unwrap_or(&word);
        self.line
            .atoms
            .extend(engine.shape(self.paragraph, &last, "…"));
        self.line.width =
            self.line.indent + self.line.atoms.iter().map(|atom| atom.width).sum::<f32>();
    }
}
