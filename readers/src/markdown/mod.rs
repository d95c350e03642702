//! Reads CommonMark, with GitHub's tables, task lists, strikethrough and footnotes, and definition lists.

mod footnotes;
mod reader;
mod unclosed;
mod url;

use pleach_core::{Builder, View};
use pulldown_cmark::{Options, Parser};

use self::reader::Reader;
use crate::position::position;

/// Parses Markdown that anyone may have written.
///
/// HTML in it is shown as text, and its URLs are checked like values.
pub fn markdown<T: AsRef<str>>(source: T) -> MarkdownSource<T> {
    MarkdownSource {
        source,
        is_trusted: false,
    }
}

/// Parses Markdown that you trust. Its HTML and its URLs are kept as they are.
pub fn trusted_markdown<T: AsRef<str>>(source: T) -> MarkdownSource<T> {
    MarkdownSource {
        source,
        is_trusted: true,
    }
}

/// Markdown text as a view, from [`markdown`] or [`trusted_markdown`].
#[derive(Clone, Copy, Debug)]
#[must_use = "a view does nothing until it is built or spliced"]
pub struct MarkdownSource<T> {
    source: T,
    is_trusted: bool,
}

impl<T: AsRef<str>> View for MarkdownSource<T> {
    fn build(&self, builder: &mut Builder) {
        let source = self.source.as_ref();
        if let Err(error) = builder.limits().check_input(source.len()) {
            return builder.fail(error);
        }
        let source = source.strip_prefix('\u{feff}').unwrap_or(source);
        // The parser leaves some carriage returns in code and HTML, and knows no bare one.
        let unified = source
            .contains('\r')
            .then(|| source.replace("\r\n", "\n").replace('\r', "\n"));
        let options = Options::ENABLE_TABLES
            | Options::ENABLE_TASKLISTS
            | Options::ENABLE_STRIKETHROUGH
            | Options::ENABLE_FOOTNOTES
            | Options::ENABLE_DEFINITION_LIST;
        let (source, had_failed, mut at) = (
            unified.as_deref().unwrap_or(source),
            builder.has_failed(),
            0,
        );
        let events = Parser::new_ext(source, options)
            .into_offset_iter()
            .map(|(event, range)| {
                at = range.start;
                event
            });
        Reader::new(builder, self.is_trusted).document(events);
        if !had_failed {
            builder.locate(|_| position("Markdown", source, at));
        }
    }
}
