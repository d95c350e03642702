//! What an audit finds in a document that a standard for archives or for accessibility forbids.

/// A problem, and where it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    /// What is wrong.
    pub problem: Problem,
    /// The element's start tag and some of its text, by which its author can find it.
    pub element: String,
}

/// What is wrong with an element.
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    /// A picture has no text that stands for it, and is not marked as decoration.
    NoAltText,
    /// A heading is more than one level below the one before it.
    SkippedHeading {
        /// The level of the heading before it, or 0 if it is the first.
        previous: u8,
    },
    /// A table of data has no header cell.
    NoHeaderCell,
    /// The value of `lang` is no language tag.
    InvalidLanguage,
    /// An image is in CMYK, and has no colour profile.
    UncalibratedCmyk,
    /// No font has one of its characters. The text is that of the warning.
    MissingGlyph(String),
}
