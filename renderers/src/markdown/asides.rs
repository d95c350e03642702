//! Writes the blocks that stand apart from the text: quotes, alerts and `details`.

use super::blocks::Writer;
use super::escape::escape_html;
use crate::flow::{Alert, Block, Container, Inline, Role};

impl<'a> Writer<'a> {
    pub(super) fn quote(&mut self, alert: Option<Alert>, mut children: &'a [Block]) {
        self.start_block();
        self.lines.indent("> ", "> ");
        if let Some(alert) = alert.filter(|_| !self.options.is_commonmark) {
            self.lines.line(&format!("[!{}]", alert.name()));
            // The mark stands for the usual title. Any other is content.
            if let Some((title, rest)) = children.split_at_checked(1)
                && self
                    .only_words(title)
                    .is_some_and(|words| words.eq_ignore_ascii_case(alert.name()))
            {
                children = rest;
            }
            // A paragraph follows the mark with no blank line.
            if let Some((first, rest)) = children.split_at_checked(1)
                && Block::only_run(first).is_some()
            {
                let outer = std::mem::replace(&mut self.is_tight, true);
                self.blocks(first);
                self.is_tight = outer;
                children = rest;
            }
        }
        self.nested(children, false);
    }

    /// Writes the frame as HTML. Between blank lines, the content is still Markdown.
    pub(super) fn details(&mut self, is_open: bool, children: &'a [Block]) {
        self.start_block();
        self.lines.line(if is_open {
            "<details open>"
        } else {
            "<details>"
        });
        let is_summary = |block: &Block| matches!(block, Block::Container(Container { role, .. }) if *role == Role::Summary);
        let summary_at = children.iter().position(is_summary);
        if let Some(Block::Container(summary)) = summary_at.map(|at| &children[at]) {
            self.summary(&summary.children);
        }
        for (index, child) in children.chunks(1).enumerate() {
            if Some(index) != summary_at {
                self.blocks(child);
            }
        }
        self.start_block();
        self.lines.line("</details>");
    }

    fn summary(&mut self, children: &'a [Block]) {
        if let Some(words) = self.only_words(children) {
            let line = format!("<summary>{}</summary>", escape_html(words));
            return self.lines.line(&line);
        }
        self.lines.line("<summary>");
        self.blocks(children);
        self.start_block();
        self.lines.line("</summary>");
    }

    /// The text of `blocks`, if they are one line of words with no marks.
    fn only_words(&self, blocks: &[Block]) -> Option<&'a str> {
        match &Block::only_run(blocks)?.inlines[..] {
            [Inline::Text(range)] => Some(&self.document.text[range.clone()]),
            _ => None,
        }
    }
}
