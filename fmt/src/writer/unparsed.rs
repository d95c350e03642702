//! Lays out Rust by its tokens alone: paths, types and patterns, and the input of other macros.

use super::Writer;
use crate::document::{Space, Step};
use crate::tokens::Kind;

impl Writer<'_> {
    /// Writes a pattern up to the token `end`. Its alternatives get a line each if they need to.
    pub(super) fn pattern(&mut self, end: usize) {
        self.group(|writer| {
            if writer.token_if("|") {
                writer.space();
            }
            while writer.next < end {
                let bar = writer.find("|", end);
                writer.plain(bar);
                if bar < end {
                    writer.keep_line_break();
                    writer.line(Space::One);
                    writer.keyword();
                }
            }
        });
    }

    /// The index of the next `text` outside brackets, or else `end`.
    fn find(&self, text: &str, end: usize) -> usize {
        let mut siblings = self
            .tokens
            .siblings(self.next)
            .take_while(|&index| index < end);
        siblings
            .find(|&index| self.tokens.text(index) == text)
            .unwrap_or(end)
    }

    /// Writes a path, a type or a pattern up to the token `end`.
    pub(super) fn plain(&mut self, end: usize) {
        let start = self.next;
        while self.next < end {
            if self.next > start && self.needs_space() {
                self.space();
            }
            if self.tokens.macro_name(self.next).is_some() {
                self.as_written(self.tokens.closer(self.next + 2) + 1);
            } else if self.is_at_opener() {
                self.plain_list();
            } else {
                self.token();
            }
        }
    }

    fn plain_list(&mut self) {
        let closer = self.tokens.closer(self.next);
        self.comma_separated(|writer| {
            while writer.next < closer {
                writer.plain(writer.find(",", closer));
                if writer.token_if(",") && writer.next < closer {
                    writer.line(Space::One);
                }
            }
        });
    }

    /// Whether a path, a type or a pattern has a space before the next token.
    fn needs_space(&self) -> bool {
        let before = self.tokens.text(self.next - 1);
        let after = self.peek();
        let is_spaced = !self.tokens.gap(self.next).is_empty();
        let follows_path_separator = before == ":"
            && self.tokens.text(self.next - 2) == ":"
            && self.tokens.gap(self.next - 1).is_empty();
        match (before, after) {
            (_, "," | ";") => false,
            ("," | ";" | "@" | "|" | "as" | "dyn" | "impl" | "mut" | "ref", _) => true,
            (_, "@" | "|" | "{") => true,
            (":", ":") => is_spaced,
            (":", _) => !follows_path_separator,
            ("&" | "<", _) | (_, ":" | ">") => false,
            (_, "(" | "[") if self.tokens.text(self.next - 2) == "'" => true,
            (_, "(" | "<") if matches!(self.tokens.kind(self.next - 1), Kind::Word) => false,
            _ => is_spaced,
        }
    }

    /// Writes the tokens up to `end` with the spaces and line breaks that they have, since their
    /// grammar is not known. Only their indentation is new.
    pub(super) fn as_written(&mut self, end: usize) {
        while self.next < end {
            self.as_written_tree();
            if self.next < end {
                self.gap_as_written();
            }
        }
    }

    /// Writes the next token, or all of the group or the view that it starts.
    pub(super) fn as_written_tree(&mut self) {
        if self.tokens.is_view(self.next) {
            return self.view();
        }
        if !self.is_at_opener() {
            return self.token();
        }
        let closer = self.tokens.closer(self.next);
        let is_indented = self
            .tokens
            .siblings(self.next + 1)
            .any(|index| self.tokens.gap(index).contains('\n'));
        self.group(|writer| {
            writer.token();
            if is_indented {
                writer.document.push(Step::Indent);
            }
            if writer.next < closer {
                writer.gap_as_written();
                writer.as_written(closer);
            }
            writer.comments();
            if is_indented {
                writer.document.push(Step::Dedent);
            }
            writer.gap_as_written();
            writer.token();
        });
    }

    fn gap_as_written(&mut self) {
        let gap = self.tokens.gap(self.next);
        if gap.contains('/') {
            self.comments();
        } else if !gap.is_empty() {
            let is_at_edge =
                self.is_at_closer() || matches!(self.tokens.kind(self.next - 1), Kind::Open(..));
            self.space_of(gap.matches('\n').count(), !is_at_edge);
        }
    }
}
