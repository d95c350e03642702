//! The output formats that `@only` and `@except` name.

use std::fmt;
use std::str::FromStr;

use crate::{Error, ErrorKind, Result, suggest};

/// An output format. A walk over a tree is for one format, which decides `@only` and `@except`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A web page.
    Html,
    /// The HTML part of an email.
    Email,
    /// Markdown.
    Markdown,
    /// Plain text, the text part of an email included.
    Text,
    /// PDF.
    Pdf,
}

impl Format {
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [
        Self::Html,
        Self::Email,
        Self::Markdown,
        Self::Text,
        Self::Pdf,
    ];
}

/// The names that `@only` takes, in the order of [`Format::ALL`].
const NAMES: [&str; 5] = ["html", "email", "markdown", "text", "pdf"];

/// Its name, as `@only` takes it.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize])
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        NAMES
            .iter()
            .position(|known| *known == name)
            .map(|index| Self::ALL[index])
            .ok_or_else(|| {
                Error::new(
                    ErrorKind::InvalidOption,
                    format!("{} is not a format", crate::error::excerpt(name)),
                )
                .with_help(suggest::hint(name, "The formats", &NAMES))
            })
    }
}

/// A set of formats, with one bit for each. Stored trees hold these bits, so new formats go last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Formats(pub(crate) u16);

impl Formats {
    pub(crate) fn only(formats: &[Format]) -> Self {
        Self(
            formats
                .iter()
                .fold(0, |set, &format| set | 1 << format as u16),
        )
    }

    pub(crate) fn except(formats: &[Format]) -> Self {
        Self(!Self::only(formats).0)
    }

    /// Whether the set holds `format`.
    #[inline]
    pub fn contains(self, format: Format) -> bool {
        self.0 & 1 << format as u16 != 0
    }
}
