//! Reports of what was changed or left out, where the work could go on.

use std::{fmt, ops::Deref};

use crate::{Error, ErrorKind, Result};

/// Something that a build changed for safety, or that a format cannot show.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    kind: WarningKind,
    message: String,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A URL's scheme is not allowed, so the URL was made inert.
    BlockedUrl,
    /// A value would have left its CSS declaration, so it was escaped.
    EscapedCss,
    /// No font has a character.
    MissingGlyph,
    /// A font cannot be loaded.
    Font,
    /// An image is not shown.
    Image,
    /// The format has no way to show an element or a style.
    Unsupported,
    /// The cache's store failed, so a block was built instead.
    Cache,
    /// An email will not show well in some mail clients.
    Email,
    /// Something had to be guessed about an input, such as its encoding.
    Input,
    /// A stylesheet cannot be loaded.
    Stylesheet,
    /// A translated message is missing, or lacks something that it needs.
    Message,
    /// A `#link` in Markdown leads nowhere in HTML or email. The other formats find headings by their words.
    Link,
}

impl WarningKind {
    /// The kind that `kind as u8` gave. Cache entries store these numbers, so new kinds go last.
    pub(crate) fn from_number(number: u8) -> Self {
        use WarningKind::*;
        let all = [
            BlockedUrl,
            EscapedCss,
            MissingGlyph,
            Font,
            Image,
            Unsupported,
            Cache,
            Email,
            Input,
            Stylesheet,
            Message,
            Link,
        ];
        all.into_iter()
            .find(|&kind| kind as u8 == number)
            .unwrap_or(Unsupported)
    }
}

impl Warning {
    /// Makes a warning.
    pub fn new(kind: WarningKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
        }
    }

    /// What the warning is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// What happened.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// A list of distinct warnings, in the order that they arose. It dereferences to a slice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Warnings(Vec<Warning>);

impl Warnings {
    /// How many warnings of one kind are kept, so that bad input cannot flood the caller.
    const PER_KIND: usize = 100;

    /// Makes an empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a warning, unless it is there already.
    ///
    /// After 100 warnings of one kind, a last one says that there are more.
    pub fn push(&mut self, mut warning: Warning) {
        let alike = self
            .0
            .iter()
            .filter(|other| other.kind == warning.kind)
            .count();
        if alike > Self::PER_KIND || self.0.contains(&warning) {
            return;
        }
        if alike == Self::PER_KIND {
            warning
                .message
                .push_str(" (later warnings of this kind are not listed)");
        }
        self.0.push(warning);
    }

    /// Removes the warnings of `kind`.
    #[doc(hidden)]
    pub fn remove_kind(&mut self, kind: WarningKind) {
        self.0.retain(|warning| warning.kind != kind);
    }

    /// Turns the warnings, if there are any, into an error that lists them.
    pub fn strict(&self) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        let messages: Vec<&str> = self.iter().map(Warning::message).collect();
        Err(Error::new(ErrorKind::Strict, messages.join("\n"))
            .with_help("in strict mode a warning is an error"))
    }
}

impl Deref for Warnings {
    type Target = [Warning];

    fn deref(&self) -> &[Warning] {
        &self.0
    }
}

impl Extend<Warning> for Warnings {
    fn extend<I: IntoIterator<Item = Warning>>(&mut self, warnings: I) {
        warnings.into_iter().for_each(|warning| self.push(warning));
    }
}

impl IntoIterator for Warnings {
    type Item = Warning;
    type IntoIter = std::vec::IntoIter<Warning>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Warnings {
    type Item = &'a Warning;
    type IntoIter = std::slice::Iter<'a, Warning>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}
