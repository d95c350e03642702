//! Reads CommonMark, with front matter, definition lists, and GitHub's tables, task lists, strikethrough,
//! footnotes and alerts. The rest of GitHub's dialect is in `gfm`.

mod alerts;
mod definitions;
mod escapes;
mod footnotes;
mod front_matter;
#[cfg(feature = "gfm")]
mod gfm;
mod headings;
mod inner_links;
mod reader;
mod unclosed;
mod url;

use std::borrow::Cow;

use pleach_core::{Builder, View};
use pulldown_cmark::{Options, Parser};

use self::reader::Reader;
use crate::position::position;

/// Parses Markdown that anyone may have written.
///
/// HTML in it is shown as text, and its URLs are checked like values.
pub fn markdown<T: AsRef<str>>(source: T) -> MarkdownSource<T> {
    MarkdownSource::new(source, false)
}

/// Parses Markdown that you trust. Its HTML and its URLs are kept as they are.
pub fn trusted_markdown<T: AsRef<str>>(source: T) -> MarkdownSource<T> {
    MarkdownSource::new(source, true)
}

/// Markdown text as a view, from [`markdown`] or [`trusted_markdown`].
#[derive(Clone, Copy, Debug)]
#[must_use = "a view does nothing until it is built or spliced"]
pub struct MarkdownSource<T> {
    source: T,
    is_trusted: bool,
    /// What the caller has said of whether the text is the whole document.
    is_standalone: Option<bool>,
    /// Builds the body in the chosen dialect.
    read: fn(&mut Builder, &Body<'_>),
}

/// The Markdown after any front matter, and how to parse it.
struct Body<'a> {
    text: &'a str,
    options: Options,
    is_trusted: bool,
    is_standalone: bool,
}

impl<T> MarkdownSource<T> {
    fn new(source: T, is_trusted: bool) -> Self {
        Self {
            source,
            is_trusted,
            is_standalone: None,
            read: read_commonmark,
        }
    }

    /// Says whether this text is the whole document, or only a part of one.
    ///
    /// The front matter of a whole document gives its title and author, and that of a part does not. If
    /// you say neither, only trusted text gives them, so that a comment cannot rename the page it is on.
    /// In a whole document, any `#link` that leads nowhere gives a warning.
    pub fn standalone(mut self, is_standalone: bool) -> Self {
        self.is_standalone = Some(is_standalone);
        self
    }

    fn build_body(&self, builder: &mut Builder, text: &str) {
        let mut options = Options::ENABLE_TABLES
            | Options::ENABLE_TASKLISTS
            | Options::ENABLE_STRIKETHROUGH
            | Options::ENABLE_FOOTNOTES
            | Options::ENABLE_GFM;
        let text = definitions::prepare(text, &mut options);
        let body = Body {
            text: &text,
            options,
            is_trusted: self.is_trusted,
            is_standalone: self.is_standalone == Some(true),
        };
        (self.read)(builder, &body);
    }
}

impl<T: AsRef<str>> View for MarkdownSource<T> {
    fn build(&self, builder: &mut Builder) {
        let source = self.source.as_ref();
        if let Err(error) = builder.limits().check_input(source.len()) {
            return builder.fail(error);
        }
        let source = with_line_feeds(source.strip_prefix('\u{feff}').unwrap_or(source));
        let Some((metadata, rest)) = front_matter::split(&source, builder) else {
            return self.build_body(builder, &source);
        };
        if self.is_standalone.unwrap_or(self.is_trusted) {
            metadata.describe_document(builder);
        }
        // Blank lines stand in for the front matter, so that an error names the right line.
        let line_count = source[..source.len() - rest.len()].lines().count();
        let text = "\n".repeat(line_count) + rest;
        metadata.in_language(builder, |builder| self.build_body(builder, &text));
    }
}

/// The parser leaves some carriage returns in code and HTML, and knows no bare one.
fn with_line_feeds(source: &str) -> Cow<'_, str> {
    if source.contains('\r') {
        source.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        source.into()
    }
}

fn read_commonmark(builder: &mut Builder, body: &Body<'_>) {
    let had_failed = builder.has_failed();
    let mut at = 0;
    let events = Parser::new_ext(body.text, body.options)
        .into_offset_iter()
        .map(|(event, range)| {
            at = range.start;
            event
        });
    let fragments = Reader::new(builder, body.is_trusted).document(events);
    if !had_failed {
        builder.locate(|_| position("Markdown", body.text, at));
    }
    inner_links::check(builder, body, &fragments);
}
