//! Finds HTML in Markdown that takes in all that follows it, for want of its end.

use pleach_core::{Warning, WarningKind};

use crate::tag::Tag;

/// What starts content that is not markup, and what alone can end it.
const SPANS: [(&str, &str); 9] = [
    ("<!--", "-->"),
    ("<iframe>", "</iframe>"),
    ("<noembed>", "</noembed>"),
    ("<noframes>", "</noframes>"),
    ("<script>", "</script>"),
    ("<style>", "</style>"),
    ("<textarea>", "</textarea>"),
    ("<title>", "</title>"),
    ("<xmp>", "</xmp>"),
];

/// The span that the HTML so far leaves open.
#[derive(Default)]
pub(super) struct Unclosed(Option<(&'static str, &'static str)>);

impl Unclosed {
    /// Follows the next piece of HTML.
    pub(super) fn read(&mut self, html: &str) {
        let html = html.to_ascii_lowercase();
        let mut rest = Some(&*html);
        while let Some(html) = rest {
            rest = self.step(html);
        }
    }

    pub(super) fn warning(&self) -> Option<Warning> {
        let (start, end) = self.0?;
        let message = format!(
            "`{start}` in the Markdown is never closed, so it takes in all that follows; add `{end}`, or to show it, put it in backticks"
        );
        Some(Warning::new(WarningKind::Unsupported, message))
    }

    /// Moves past the end of the open span, or else past the next tag.
    fn step<'a>(&mut self, html: &'a str) -> Option<&'a str> {
        if let Some((_, end)) = self.0 {
            // An end tag may have spaces before its `>`.
            let (_, rest) = html.split_once(if end == "-->" {
                end
            } else {
                end.trim_end_matches('>')
            })?;
            self.0 = None;
            return Some(rest);
        }
        let (_, after) = html.split_once('<')?;
        let Some(Tag { name, rest, .. }) = Tag::after_bracket(after) else {
            self.0 = after.starts_with("!--").then_some(SPANS[0]);
            return Some(after);
        };
        self.0 = SPANS
            .into_iter()
            .find(|(start, _)| start.trim_matches(['<', '>']) == name);
        Some(rest)
    }
}
