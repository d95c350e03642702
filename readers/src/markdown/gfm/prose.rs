//! Joins the parser's pieces of text into runs, and finds the links and the emoji in each.

use std::mem;
use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::{Spanned, autolinks, emoji};

/// How far back a run is searched for the start of a URL.
const LONGEST_URL: usize = 2048;

struct Prose<'a> {
    source: &'a str,
    out: Vec<Spanned<'a>>,
    /// The text since the last event that was not text.
    run: String,
    /// Where in the source the latest piece of text is.
    range: Range<usize>,
    /// How many links and images are open. No link can start in one.
    link_depth: usize,
    /// How many elements are open whose text stays as it is, such as code.
    verbatim_depth: usize,
}

/// Returns `events` with bare URLs as links and emoji codes as emoji.
pub(super) fn rewrite<'a>(
    events: Vec<Spanned<'a>>,
    source: &'a str,
    is_trusted: bool,
) -> Vec<Spanned<'a>> {
    let mut prose = Prose {
        source,
        out: Vec::with_capacity(events.len()),
        run: String::new(),
        range: 0..0,
        link_depth: 0,
        verbatim_depth: 0,
    };
    let mut events = events.into_iter();
    while let Some((event, range)) = events.next() {
        match &event {
            Event::Text(text) if prose.verbatim_depth == 0 => prose.text(text, range),
            Event::Start(tag @ (Tag::Emphasis | Tag::Strong | Tag::Strikethrough))
                if prose.continues_url(&range) =>
            {
                let end = (Event::End(tag.to_end()), range.clone());
                events.find(|spanned| *spanned == end);
                prose.text(&source[range.clone()], range);
            }
            Event::InlineMath(_) if prose.continues_url(&range) => {
                prose.text(&source[range.clone()], range);
            }
            _ => {
                prose.end_run();
                prose.follow(&event);
                if let Event::InlineHtml(html) = &event
                    && is_trusted
                {
                    prose.follow_html(html);
                }
                prose.out.push((event, range));
            }
        }
    }
    prose.end_run();
    prose.out
}

impl Prose<'_> {
    fn text(&mut self, text: &str, range: Range<usize>) {
        let is_escaped = range.start > self.range.end && self.source[..range.start].ends_with('\\');
        self.range = range;
        // A backslash before one of these marks keeps it from making a link or an emoji.
        if is_escaped && text.starts_with([':', '.', '@']) {
            self.end_run();
            self.push_text(text[..1].to_owned());
            self.run.push_str(&text[1..]);
        } else {
            self.run.push_str(text);
        }
    }

    /// Whether what the parser took for markup at `range` is more of a URL, as in `/__init__.py`.
    fn continues_url(&self, range: &Range<usize>) -> bool {
        let start = self
            .run
            .ceil_char_boundary(self.run.len().saturating_sub(LONGEST_URL));
        let word = self.run[start..]
            .rsplit(char::is_whitespace)
            .next()
            .unwrap_or_default();
        let is_in_url = word.contains("://") || word.contains("www.");
        is_in_url
            && self.link_depth == 0
            && word.ends_with(|c: char| c.is_ascii_alphanumeric() || "/=#&?-".contains(c))
            && range.len() <= LONGEST_URL
            && !self.source[range.clone()].contains([' ', '\n', '<', '[', '`'])
    }

    fn end_run(&mut self) {
        let run = mem::take(&mut self.run);
        let mut done = 0;
        if self.link_depth == 0 {
            for link in autolinks::find(&run) {
                self.push_text(emoji::replace(&run[done..link.range.start]));
                done = link.range.end;
                self.push_link(link.missing_scheme, &run[link.range]);
            }
        }
        self.push_text(emoji::replace(&run[done..]));
    }

    fn push_link(&mut self, scheme: &str, text: &str) {
        let link = Tag::Link {
            link_type: LinkType::Autolink,
            dest_url: format!("{scheme}{text}").into(),
            title: "".into(),
            id: "".into(),
        };
        self.out.push((Event::Start(link), self.range.clone()));
        self.push_text(text.to_owned());
        self.out
            .push((Event::End(TagEnd::Link), self.range.clone()));
    }

    fn push_text(&mut self, text: String) {
        if !text.is_empty() {
            self.out
                .push((Event::Text(text.into()), self.range.clone()));
        }
    }

    fn follow(&mut self, event: &Event<'_>) {
        match event {
            Event::Start(Tag::Link { .. } | Tag::Image { .. }) => self.link_depth += 1,
            Event::End(TagEnd::Link | TagEnd::Image) => {
                self.link_depth = self.link_depth.saturating_sub(1);
            }
            Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock) => self.verbatim_depth += 1,
            // An HTML tag that is never closed counts only to the end of its block.
            Event::End(
                TagEnd::CodeBlock
                | TagEnd::HtmlBlock
                | TagEnd::Paragraph
                | TagEnd::Heading(_)
                | TagEnd::Item
                | TagEnd::TableCell,
            ) => {
                self.link_depth = 0;
                self.verbatim_depth = 0;
            }
            _ => {}
        }
    }

    fn follow_html(&mut self, html: &str) {
        let Some(tag) = html
            .strip_prefix('<')
            .and_then(crate::tag::Tag::after_bracket)
        else {
            return;
        };
        let name = tag.name.to_ascii_lowercase();
        let depth = match name.trim_start_matches('/') {
            "a" => &mut self.link_depth,
            "code" | "kbd" | "pre" | "samp" | "script" | "style" | "textarea" | "tt" => {
                &mut self.verbatim_depth
            }
            _ => return,
        };
        *depth = depth.saturating_add_signed(if name.starts_with('/') { -1 } else { 1 });
    }
}
