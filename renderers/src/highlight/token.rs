//! The parts of code that get a colour, and their colours.

use std::ops::Range;

use pleach_core::Format;

pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) range: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Comment,
    Keyword,
    String,
    /// A number, or a word such as `true`.
    Constant,
    Function,
    Type,
    /// A key, an attribute or a variable with a sigil.
    Name,
    Inserted,
    Deleted,
}

impl Kind {
    pub(super) fn at(self, range: Range<usize>) -> Token {
        Token { kind: self, range }
    }

    pub(super) fn class(self) -> &'static str {
        match self {
            Self::Comment => "hl-comment",
            Self::Keyword => "hl-keyword",
            Self::String => "hl-string",
            Self::Constant => "hl-constant",
            Self::Function => "hl-function",
            Self::Type => "hl-type",
            Self::Name => "hl-name",
            Self::Inserted => "hl-inserted",
            Self::Deleted => "hl-deleted",
        }
    }

    /// The hue is mixed with the colour of the text around it, so that it suits a light or a dark background.
    ///
    /// Mail clients cannot mix, and get what black text would give.
    pub(super) fn style(self, format: Format) -> String {
        const HUE_PERCENT: u32 = 70;
        let hue: u32 = match self {
            Self::Comment => 0x858f9b,
            Self::Keyword | Self::Deleted => 0xff3860,
            Self::String | Self::Inserted => 0x16a34a,
            Self::Constant | Self::Name => 0x2084ff,
            Self::Function => 0xa55cff,
            Self::Type => 0xdd7408,
        };
        if format != Format::Email {
            return format!("color:color-mix(in srgb,#{hue:06x} {HUE_PERCENT}%,currentcolor)");
        }
        let darkened = |shift: u32| ((hue >> shift & 0xff) * HUE_PERCENT / 100) << shift;
        format!("color:#{:06x}", darkened(16) | darkened(8) | darkened(0))
    }
}
