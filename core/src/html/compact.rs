//! The plain HTML visitor, which adds no whitespace.

use super::Output;
use crate::arena::Rows;
use crate::{Element, Format, Step, Tree, Visitor};

/// Writes HTML5 with no added whitespace.
pub struct Compact<'w> {
    /// Where it goes.
    pub output: Output<'w>,
    pub(super) format: Format,
    /// How many more levels the fast path may recur. Deeper blocks are walked, with no recursion.
    pub stack_budget: u32,
    /// Whether a cached tree keeps its HTML. One inside another does not, as that would double it.
    pub(super) makes_memos: bool,
}

impl<'w> Compact<'w> {
    /// Makes a writer of what `format` shows.
    pub fn new(output: Output<'w>, format: Format) -> Self {
        Self {
            output,
            format,
            // Without optimization, each level takes some 18 KB of stack.
            stack_budget: if cfg!(debug_assertions) { 16 } else { 64 },
            makes_memos: true,
        }
    }
}

impl Visitor for Compact<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        if !self.output.drain() {
            return Step::Stop;
        }
        self.output.html.open(element)
    }

    fn close(&mut self, element: &Element<'_>) {
        self.output.html.close(element);
    }

    fn text(&mut self, text: &str) {
        self.output.html.text(text);
    }

    fn raw(&mut self, html: &str) {
        self.output.html.raw(html);
    }

    fn comment(&mut self, text: &str) {
        self.output.html.comment(text);
    }

    fn doctype(&mut self, doctype: &str) {
        self.output.html.doctype(doctype);
    }

    fn take_tree(&mut self, tree: &Tree) -> bool {
        let is_taken = self.stack_budget > 0 && self.output.html.is_neutral();
        if is_taken {
            self.subtree(tree);
        }
        is_taken
    }

    fn take_block(&mut self, rows: Rows<'_>) -> bool {
        let is_taken = rows.is_chunked && self.stack_budget > 0 && self.output.html.is_neutral();
        if is_taken {
            self.rows(rows);
        }
        is_taken
    }
}
