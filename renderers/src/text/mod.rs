//! The plain-text renderer.

mod blocks;
mod direction;
mod inline;
mod table;
mod wrap;

use std::{io, mem};

use pleach_core::{Format, Result, Tree, Warnings};
use pleach_css::Resources;

use self::blocks::Writer;
use crate::flow::{Document, Styling};

/// Renders a tree as plain text that reads as if it were typed.
#[derive(Clone, Debug)]
pub struct Text {
    width: usize,
    links: LinkStyle,
    base_url: Option<String>,
    is_flowed: bool,
    is_right_to_left: bool,
    /// Whether the text goes beside HTML, which still shows a page of pictures that has no text.
    is_alternative: bool,
    styling: Styling,
}

/// Where the URLs of links go in plain text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkStyle {
    /// In parentheses after the link's text.
    #[default]
    Inline,
    /// In a numbered list at the end.
    Footnotes,
    /// Nowhere.
    Omitted,
}

impl Text {
    /// Makes a renderer that wraps at 72 columns, with URLs inline.
    pub fn new() -> Self {
        Self {
            width: 72,
            links: LinkStyle::default(),
            base_url: None,
            is_flowed: false,
            is_right_to_left: false,
            is_alternative: false,
            styling: Styling::default(),
        }
    }

    /// Sets the number of columns to wrap at. 0 turns wrapping off.
    #[must_use]
    pub fn width(mut self, columns: usize) -> Self {
        self.width = if columns == 0 {
            usize::MAX / 4
        } else {
            columns.min(usize::MAX / 4)
        };
        self
    }

    /// Sets where the URLs of links go.
    #[must_use]
    pub fn links(mut self, style: LinkStyle) -> Self {
        self.links = style;
        self
    }

    /// Sets the URL that relative links are resolved against.
    #[must_use]
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.base_url = Some(url.into());
        self
    }

    /// Sets whether to write `format=flowed` (RFC 3676), which mail clients wrap to their own width.
    #[must_use]
    pub fn flowed(mut self, is_flowed: bool) -> Self {
        self.is_flowed = is_flowed;
        self
    }

    /// Sets whether the text runs from right to left. Lines and cells that would not then get an invisible mark.
    #[must_use]
    pub fn right_to_left(mut self, is_right_to_left: bool) -> Self {
        self.is_right_to_left = is_right_to_left;
        self
    }

    /// Adds CSS after the tree's own. It decides what is hidden, what is a block, and alignment.
    #[must_use]
    pub fn stylesheet(mut self, css: &str) -> Self {
        self.styling.stylesheets.push(css.to_owned());
        self
    }

    /// Sets where the sheets that `link` and `@import` name are found.
    ///
    /// With it, a sheet that cannot be loaded gives a warning. Without it, such a sheet is passed over.
    #[must_use]
    pub fn resources(mut self, resources: Resources) -> Self {
        self.styling.set_resources(resources);
        self
    }

    /// Replaces the resources with what `change` makes of them.
    #[doc(hidden)]
    #[must_use]
    pub fn map_resources(self, change: impl FnOnce(Resources) -> Resources) -> Self {
        let resources = change(self.styling.resources.clone());
        self.resources(resources)
    }

    /// The renderer of the text beside HTML that has these stylesheets, resources and base URL.
    #[cfg(feature = "email")]
    pub(crate) fn beside(
        &self,
        stylesheets: &[String],
        resources: &Resources,
        base_url: Option<&str>,
    ) -> Self {
        let mut text = self.clone();
        text.is_alternative = true;
        text.styling.stylesheets = [stylesheets, &self.styling.stylesheets].concat();
        if !self.styling.has_resources {
            text.styling.set_resources(resources.clone());
        }
        text.base_url = self.base_url.as_deref().or(base_url).map(str::to_owned);
        text
    }

    #[cfg(feature = "email")]
    pub(crate) fn is_flowed(&self) -> bool {
        self.is_flowed
    }

    /// Returns the text.
    pub fn render(&self, tree: &Tree) -> String {
        let mut out = String::new();
        self.render_into(tree, &mut out);
        out
    }

    /// Appends the text to `out`, and returns the warnings.
    pub fn render_into(&self, tree: &Tree, out: &mut String) -> Warnings {
        let mut document = Document::new(tree, Format::Text, &self.styling, None);
        let start = out.len();
        *out = Writer::new(self, &document, mem::take(out)).finish();
        if out.len() == start && !self.is_alternative {
            document.warnings.extend(document.empty_warning());
        }
        document.warnings
    }

    /// Writes the text, and returns the warnings.
    pub fn write(&self, tree: &Tree, writer: impl io::Write) -> Result<Warnings> {
        crate::lines::write_text(writer, |out| self.render_into(tree, out))
    }
}

impl Default for Text {
    fn default() -> Self {
        Self::new()
    }
}
