//! Tells from an attribute's name what its value is used for.

use super::enumerated::Words;
use crate::tags::lowercase;

/// How an attribute's value is joined and checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttrKind {
    /// Text that needs only escaping.
    Plain,
    /// Like `Plain`, but a boolean is a word, as a bare name would mean something else.
    Enumerated,
    /// Words, which add up.
    Class,
    /// CSS declarations, which add up.
    Style,
    /// One URL.
    Url,
    /// URLs between spaces or commas.
    UrlList,
    /// A script or a whole document.
    Code,
}

impl AttrKind {
    /// The kind of the attribute `name`, in any letter case.
    pub fn of(name: &str) -> Self {
        match lowercase(name, &mut [0; 16]) {
            b"class" => Self::Class,
            b"style" => Self::Style,
            b"href" | b"src" | b"action" | b"formaction" | b"cite" | b"poster" | b"background"
            | b"data" | b"longdesc" | b"manifest" | b"codebase" | b"xlink:href" | b"xml:base" => {
                Self::Url
            }
            b"srcset" | b"imagesrcset" | b"ping" => Self::UrlList,
            b"srcdoc" => Self::Code,
            // These name the actions of a live view, which a value must not forge.
            _ if name
                .get(..3)
                .is_some_and(|start| start.eq_ignore_ascii_case("on:")) =>
            {
                Self::Code
            }
            // The name is too long for the buffer.
            [] if Words::of(name).is_some() => Self::Enumerated,
            lower if Words::of_lowercase(lower).is_some() => Self::Enumerated,
            // Any other name like these may be an event that browsers have, or will have.
            b"once" | b"one" | b"online" | b"only" => Self::Plain,
            _ if matches!(name.as_bytes(), [b'o' | b'O', b'n' | b'N', rest @ ..] if !rest.is_empty() && rest.iter().all(u8::is_ascii_alphabetic)) => {
                Self::Code
            }
            _ => Self::Plain,
        }
    }

    /// Whether giving the attribute twice adds to it.
    pub fn adds_up(self) -> bool {
        matches!(self, Self::Class | Self::Style)
    }

    /// What goes between `before` and a further item of a list.
    pub fn separator(self, before: &str) -> &'static str {
        match self {
            _ if before.is_empty() => "",
            Self::Style if before.trim_end().ends_with(';') => "",
            Self::Style => ";",
            _ => " ",
        }
    }
}
