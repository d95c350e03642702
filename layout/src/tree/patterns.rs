//! The hyphenation patterns of each language, from hypher.

use pleach_css::values::HyphenateLimits;

use crate::fonts::language::primary_subtag;

/// The rules by which the words of one language are split.
#[derive(Clone, Copy)]
pub(super) struct Patterns(hypher::Lang);

impl Patterns {
    /// What a warning says of a language that has none.
    pub(super) const ADVICE: &str = "there are no patterns for it; mark the breaks with `&shy;`";

    pub(super) fn of(language: &str) -> Option<Self> {
        let code = primary_subtag(language).as_bytes().try_into().ok()?;
        hypher::Lang::from_iso(code).map(Self)
    }

    /// Whether a break is marked. In the scripts of India it is not.
    pub(super) fn shows_hyphen(self) -> bool {
        self.0.hyphenation_character().is_some()
    }

    /// The bytes of `word` before which it may break.
    pub(super) fn breaks(self, word: &str, limits: HyphenateLimits) -> Vec<usize> {
        let (before, after) = self.0.bounds();
        let before = limits.before.map_or(before, usize::from);
        let after = limits.after.map_or(after, usize::from);
        let mut breaks = Vec::new();
        let mut end = 0;
        for syllable in hypher::hyphenate_bounded(word, self.0, before, after) {
            end += syllable.len();
            breaks.push(end);
        }
        breaks.pop();
        breaks
    }
}
