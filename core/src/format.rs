//! The output formats that `@only` and `@except` name.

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
    pub const ALL: [Self; 5] = [Self::Html, Self::Email, Self::Markdown, Self::Text, Self::Pdf];
}

/// A set of formats, with one bit for each. Stored trees hold these bits, so new formats go last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Formats(pub(crate) u16);

impl Formats {
    pub(crate) fn only(formats: &[Format]) -> Self {
        Self(formats.iter().fold(0, |set, &format| set | 1 << format as u16))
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
