//! Where words are hyphenated, and with what. <https://drafts.csswg.org/css-text-4/#hyphenation>

use std::rc::Rc;

use super::{Input, OrAuto, Parse};

/// The value of `hyphenate-character`. `None` leaves it to the language.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HyphenateCharacter(pub Option<Rc<str>>);

/// The value of `hyphenate-limit-chars`. Each `None` leaves a limit to the language.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct HyphenateLimits {
    /// The fewest letters in a word that is hyphenated.
    pub word: Option<u8>,
    /// The fewest letters before a hyphen.
    pub before: Option<u8>,
    /// The fewest letters after a hyphen.
    pub after: Option<u8>,
}

impl Parse for HyphenateCharacter {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        /// It is shaped for every line, and the specification lets it be cut short.
        const MOST_CHARACTERS: usize = 8;
        if input.eat("auto") {
            return Some(Self(None));
        }
        let characters = input.string()?.chars().filter(|c| !c.is_control());
        let text: String = characters.take(MOST_CHARACTERS).collect();
        Some(Self(Some(text.into())))
    }
}

impl Parse for HyphenateLimits {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let word = limit(input)?;
        let before = input.attempt(limit).unwrap_or_default();
        let after = input.attempt(limit).unwrap_or(before);
        Some(Self {
            word,
            before,
            after,
        })
    }
}

/// Reads `auto` or a number of letters.
fn limit(input: &mut Input<'_>) -> Option<Option<u8>> {
    match input.parse::<OrAuto<i32>>()?.0 {
        None => Some(None),
        Some(..0) => None,
        Some(count) => Some(Some(count.try_into().unwrap_or(u8::MAX))),
    }
}
