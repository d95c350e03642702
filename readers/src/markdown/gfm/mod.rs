//! The rest of GitHub's dialect: ids on headings, bare URLs, emoji codes and maths.

mod autolinks;
mod cells;
mod dollars;
mod emoji;
mod math;
mod mathml;
mod prose;

use std::ops::Range;

use ahash::AHashSet;
use pleach_core::Builder;
use pulldown_cmark::{Event, Options, Parser, Tag};

use super::reader::Reader;
use super::{Body, MarkdownSource, headings, read_commonmark, url};
use crate::position::position;

/// Starts the ids of untrusted text, so that none can stand for an element or a global of the page.
const UNTRUSTED_PREFIX: &str = "user-content-";

/// An event, and the part of the source that it comes from.
type Spanned<'a> = (Event<'a>, Range<usize>);

impl<T> MarkdownSource<T> {
    /// Sets whether to read the rest of GitHub's dialect: ids on headings, bare URLs, emoji codes such as
    /// `:tada:`, and TeX between dollar signs. It needs the feature `gfm`.
    ///
    /// In untrusted text the ids start with `user-content-`, and links to them are changed to match.
    pub fn gfm(mut self, is_gfm: bool) -> Self {
        self.read = if is_gfm { read } else { read_commonmark };
        self
    }
}

fn read(builder: &mut Builder, body: &Body<'_>) {
    let options = body.options | Options::ENABLE_MATH;
    let text = dollars::escape_prices(body.text, options);
    let mut events: Vec<Spanned<'_>> = Parser::new_ext(&text, options).into_offset_iter().collect();
    // An id is made of an emoji's code and not of the emoji, so ids come first.
    give_ids(&mut events, body.is_trusted);
    let events = math::read_fences(events);
    let events = prose::rewrite(events, &text, body.is_trusted);

    let had_failed = builder.has_failed();
    let mut at = 0;
    let events = events.into_iter().map(|(event, range)| {
        at = range.start;
        event
    });
    Reader::new(builder, body.is_trusted)
        .with_math(math::build)
        .document(events);
    if !had_failed {
        builder.locate(|_| position("Markdown", &text, at));
    }
}

fn give_ids(events: &mut [Spanned<'_>], is_trusted: bool) {
    let prefix = if is_trusted { "" } else { UNTRUSTED_PREFIX };
    let ids = headings::ids(events.iter().map(|(event, _)| event));
    let known: AHashSet<_> = ids.iter().map(|id| url::spelling(id)).collect();
    let mut ids = ids.iter();
    for (event, _) in events {
        match event {
            Event::Start(Tag::Heading { id, .. }) => {
                *id = ids.next().map(|id| format!("{prefix}{id}").into());
            }
            Event::Start(Tag::Link { dest_url, .. }) if !is_trusted => {
                if let Some(fragment) = dest_url.strip_prefix('#')
                    && known.contains(&url::spelling(fragment))
                {
                    *dest_url = format!("#{prefix}{fragment}").into();
                }
            }
            _ => {}
        }
    }
}
