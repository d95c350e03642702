//! Indents HTML without changing what a browser shows.
//!
//! Whitespace that touches the start or end tag of a block is never shown, unless CSS preserves it.
//! Only there is whitespace added, or replaced.

use pleach_core::internal::tags::{Content, is_block, is_metadata};
use pleach_core::{Element, Format, Step, Tree, Visitor};

use super::dialects::Dialected;
use super::restyled::Restyled;

pub(super) struct Pretty<'w> {
    plain: Dialected<'w>,
    restyled: Restyled,
    open: Vec<Open>,
    /// How many of the open elements are blocks.
    indent: usize,
    /// How many open elements, or tags in raw markup, keep their content as it is.
    verbatim: usize,
    /// What the last tag was, if no content has come since.
    edge: Edge,
    /// Whitespace that is written only if no line break takes its place.
    space: String,
    is_empty: bool,
}

struct Open {
    is_block: bool,
    is_verbatim: bool,
    /// Whether a line break has been put inside it.
    is_broken: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Edge {
    None,
    BlockStart,
    BlockEnd,
}

impl<'w> Pretty<'w> {
    /// Deeper elements are indented no further, so that the output stays linear in the input.
    const MOST_INDENT: usize = 40;

    pub(super) fn new(plain: Dialected<'w>, tree: &Tree, format: Format) -> Self {
        let (restyled, open, space) = (Restyled::find(tree, format), Vec::new(), String::new());
        Self {
            plain,
            restyled,
            open,
            indent: 0,
            verbatim: 0,
            edge: Edge::BlockStart,
            space,
            is_empty: true,
        }
    }

    pub(super) fn finish(mut self) -> Dialected<'w> {
        if self.edge == Edge::BlockEnd {
            self.break_line()
        } else {
            self.write_space()
        }
        self.plain
    }

    fn break_line(&mut self) {
        if self.verbatim > 0 {
            return self.write_space();
        }
        self.space.clear();
        if !std::mem::take(&mut self.is_empty) {
            self.plain.raw("\n");
            (0..self.indent.min(Self::MOST_INDENT)).for_each(|_| self.plain.raw("  "));
        }
        if let Some(parent) = self.open.last_mut() {
            parent.is_broken = true;
        }
    }

    fn write_space(&mut self) {
        if !self.space.is_empty() {
            self.plain.text(&std::mem::take(&mut self.space));
        }
    }

    /// Prepares for text or an inline element.
    fn before_inline(&mut self) {
        if self.edge == Edge::BlockEnd {
            self.break_line()
        } else {
            self.write_space()
        }
        (self.edge, self.is_empty) = (Edge::None, false);
    }

    /// Prepares for a node that is not shown, and so leaves an edge an edge. Returns that edge.
    fn before_hidden(&mut self) -> Edge {
        if self.edge == Edge::None {
            self.write_space();
            return Edge::None;
        }
        self.break_line();
        Edge::BlockEnd
    }
}

impl Visitor for Pretty<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let name = element.name();
        let is_restyled = self.restyled.contains(element) || element.attr("hidden").is_some();
        let is_floated = name == "table" && element.attr("align").is_some();
        let is_block = (is_block(name) || name == "head") && !is_restyled && !is_floated;
        if is_block {
            self.break_line();
            (self.edge, self.is_empty) = (Edge::BlockStart, false);
        } else if is_metadata(name) {
            self.edge = self.before_hidden();
        } else {
            self.before_inline();
        }
        let is_verbatim = is_restyled
            || !matches!(Content::of(name), Content::Normal | Content::Void)
            || (is_metadata(name) && !is_block)
            || matches!(name, "svg" | "math" | "select");
        self.open.push(Open {
            is_block,
            is_verbatim,
            is_broken: false,
        });
        self.indent += usize::from(is_block);
        self.verbatim += usize::from(is_verbatim);
        self.plain.open(element)
    }

    fn close(&mut self, element: &Element<'_>) {
        let Some(Open {
            is_block,
            is_verbatim,
            is_broken,
        }) = self.open.pop()
        else {
            return;
        };
        self.indent -= usize::from(is_block);
        if is_broken && (is_block || self.edge == Edge::BlockEnd) {
            self.break_line()
        } else {
            self.write_space()
        }
        self.verbatim = self.verbatim.saturating_sub(usize::from(is_verbatim));
        self.plain.close(element);
        if is_block {
            self.edge = Edge::BlockEnd;
        } else if !is_metadata(element.name()) {
            self.edge = Edge::None;
        }
    }

    fn text(&mut self, text: &str) {
        if self.verbatim > 0 {
            self.write_space();
            return self.plain.text(text);
        }
        let words = text.trim_ascii();
        let (before, after) = text
            .split_once(words)
            .filter(|_| !words.is_empty())
            .unwrap_or((text, ""));
        self.space.push_str(before);
        if !words.is_empty() {
            self.before_inline();
            self.plain.text(words);
            self.space.push_str(after);
        }
    }

    fn raw(&mut self, html: &str) {
        self.before_inline();
        let lower = html.to_ascii_lowercase();
        let count = |prefix: &str| -> usize {
            let tags = [
                "pre", "textarea", "script", "style", "title", "listing", "xmp", "svg",
            ];
            tags.iter()
                .map(|tag| lower.matches(&format!("{prefix}{tag}")).count())
                .sum()
        };
        // Raw markup may leave any of these open, and with a style there is no telling where it ends.
        let opened = count("<") + usize::from(lower.contains("white-space"));
        let floor = self.open.iter().filter(|open| open.is_verbatim).count();
        self.verbatim = (self.verbatim + opened)
            .saturating_sub(count("</"))
            .max(floor);
        self.plain.raw(html);
    }

    fn comment(&mut self, text: &str) {
        self.edge = self.before_hidden();
        self.plain.comment(text);
    }

    fn doctype(&mut self, doctype: &str) {
        self.edge = self.before_hidden();
        self.plain.doctype(doctype);
    }
}
