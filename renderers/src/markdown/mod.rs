//! The Markdown renderer.

mod anchors;
mod asides;
mod blocks;
mod emphasis;
mod escape;
mod inline;
mod links;
mod lists;
mod math;
mod table;
mod tokens;

use std::{io, mem};

use pleach_core::{Format, Result, Tree, Warnings};
use pleach_css::Resources;

use self::blocks::Writer;
use crate::flow::{Document, Styling};

/// Renders a tree as Markdown that parses back to the same structure.
#[derive(Clone, Debug, Default)]
pub struct Markdown {
    bullet: Bullet,
    headings: HeadingStyle,
    has_reference_links: bool,
    width: Option<usize>,
    base_url: Option<String>,
    is_commonmark: bool,
    is_right_to_left: bool,
    styling: Styling,
}

/// The mark before each item of a list with no numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bullet {
    /// `-`
    #[default]
    Dash,
    /// `*`
    Star,
    /// `+`
    Plus,
}

/// How headings of the first two levels are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum HeadingStyle {
    /// After `#` or `##`.
    #[default]
    Atx,
    /// Over a line of `=` or `-`.
    Setext,
}

impl Markdown {
    /// Makes a renderer of GitHub Flavored Markdown, with no wrapping.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the mark before list items.
    #[must_use]
    pub fn bullet(mut self, bullet: Bullet) -> Self {
        self.bullet = bullet;
        self
    }

    /// Sets how headings are written.
    #[must_use]
    pub fn headings(mut self, style: HeadingStyle) -> Self {
        self.headings = style;
        self
    }

    /// Sets whether links are written as `[text][1]`, with their URLs at the end.
    #[must_use]
    pub fn reference_links(mut self, has_reference_links: bool) -> Self {
        self.has_reference_links = has_reference_links;
        self
    }

    /// Wraps paragraphs at spaces, to this many columns. 0 turns wrapping off.
    #[must_use]
    pub fn width(mut self, columns: usize) -> Self {
        self.width = (columns > 0).then_some(columns);
        self
    }

    /// Sets the URL that relative links and images are resolved against.
    #[must_use]
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.base_url = Some(url.into());
        self
    }

    /// Sets whether to use only CommonMark. Tables and strikethrough are then HTML.
    #[must_use]
    pub fn commonmark(mut self, is_commonmark: bool) -> Self {
        self.is_commonmark = is_commonmark;
        self
    }

    /// Sets whether the text runs from right to left. Markdown cannot say so, and is put into a `div` that does.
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

    /// Returns the Markdown.
    pub fn render(&self, tree: &Tree) -> String {
        let mut out = String::new();
        self.render_into(tree, &mut out);
        out
    }

    /// Appends the Markdown to `out`, and returns the warnings.
    pub fn render_into(&self, tree: &Tree, out: &mut String) -> Warnings {
        let base_url = self.base_url.as_deref();
        let document = Document::new(tree, Format::Markdown, &self.styling, base_url);
        let start = out.len();
        let mut warnings;
        (*out, warnings) = Writer::new(self, &document, mem::take(out)).finish();
        if out.len() == start {
            warnings.extend(document.empty_warning());
        }
        if self.is_right_to_left && out.len() > start {
            // After a blank line, what is inside an HTML block is Markdown again.
            out.insert_str(start, "<div dir=\"rtl\">\n\n");
            out.push_str("\n</div>\n");
        }
        warnings
    }

    /// Writes the Markdown, and returns the warnings.
    pub fn write(&self, tree: &Tree, writer: impl io::Write) -> Result<Warnings> {
        crate::lines::write_text(writer, |out| self.render_into(tree, out))
    }
}
