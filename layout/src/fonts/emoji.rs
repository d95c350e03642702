//! Tells whether a cluster is meant as a colour emoji. <https://www.unicode.org/reports/tr51/#Presentation_Style>

use pleach_css::values::FontVariantEmoji;
use unicode_properties::{EmojiStatus, UnicodeEmoji};

/// How a cluster asks to be drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Presentation {
    /// In whichever font comes first.
    Any,
    /// In the colour of the text, because of U+FE0E.
    Text,
    /// As an emoji, which is the default of its one character.
    UsuallyEmoji,
    /// As an emoji, because of U+FE0F or because it is a sequence that only emoji fonts join.
    Emoji,
}

impl Presentation {
    /// What the cluster itself says outranks `variant`.
    pub(super) fn of(cluster: &str, variant: FontVariantEmoji) -> Self {
        const TEXT_SELECTOR: char = '\u{fe0e}';
        const EMOJI_SELECTOR: char = '\u{fe0f}';
        const KEYCAP: char = '\u{20e3}';
        let mut characters = cluster.chars();
        let Some(base) = characters.next().filter(|base| base.is_emoji_char()) else {
            return Self::Any;
        };
        let rest = characters.as_str();
        // A second emoji in a cluster is a skin tone, the other half of a flag, or comes after a joiner.
        let makes_emoji = |c: char| matches!(c, EMOJI_SELECTOR | KEYCAP) || c.is_emoji_char();
        if rest.starts_with(TEXT_SELECTOR) {
            Self::Text
        } else if rest.contains(makes_emoji) {
            Self::Emoji
        } else if variant == FontVariantEmoji::Text {
            Self::Text
        } else if variant == FontVariantEmoji::Emoji && !base.is_ascii() {
            Self::Emoji
        } else if is_emoji_by_default(base) {
            Self::UsuallyEmoji
        } else {
            Self::Any
        }
    }
}

fn is_emoji_by_default(c: char) -> bool {
    matches!(
        c.emoji_status(),
        EmojiStatus::EmojiPresentation
            | EmojiStatus::EmojiPresentationAndModifierBase
            | EmojiStatus::EmojiPresentationAndEmojiComponent
            | EmojiStatus::EmojiPresentationAndModifierAndEmojiComponent
    )
}
