//! Stands in for the hyphenation patterns when the feature `hyphenation` is off.

use pleach_css::values::HyphenateLimits;

/// No language has any.
#[derive(Clone, Copy)]
pub(super) enum Patterns {}

impl Patterns {
    /// What a warning says of a language that has none.
    pub(super) const ADVICE: &str = "turn on the Cargo feature `hyphenation`";

    pub(super) fn of(_language: &str) -> Option<Self> {
        None
    }

    pub(super) fn shows_hyphen(self) -> bool {
        match self {}
    }

    pub(super) fn breaks(self, _word: &str, _limits: HyphenateLimits) -> Vec<usize> {
        match self {}
    }
}
