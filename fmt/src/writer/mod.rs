//! Makes the document of one macro.
//!
//! The writer copies the source's tokens in order, with the comments between them. The syntax tree
//! only tells it what space and which groups to put there, so no token can be lost or respelled.

mod chain;
mod expression;
mod list;
mod markup;
mod role;
mod statement;
mod tag;
mod unparsed;

use proc_macro2::Span;

use crate::document::{Breaking, Document, Space, Step};
use crate::tokens::{Fault, Kind, Tokens, comments};

/// The pairs of characters that Rust reads as one token, or as the start of a comment.
const COMPOUND_OPERATORS: [&str; 24] = [
    "!=", "##", "%=", "&&", "&=", "*=", "+=", "-=", "->", "..", "/*", "//", "/=", "::", "<-", "<<",
    "<=", "==", "=>", ">=", ">>", "^=", "|=", "||",
];

struct Writer<'a> {
    tokens: &'a Tokens<'a>,
    /// The index of the next token to write.
    next: usize,
    /// Whether the comments before that token have been written.
    has_written_comments: bool,
    document: Document<'a>,
    faults: Vec<Fault>,
}

/// The document of `tokens`, which are one call of `view!` or `html!`.
pub(crate) fn write<'a>(tokens: &'a Tokens<'a>, faults: &mut Vec<Fault>) -> Document<'a> {
    let mut writer = Writer {
        tokens,
        next: 0,
        has_written_comments: false,
        document: Document::default(),
        faults: Vec::new(),
    };
    writer.view();
    faults.append(&mut writer.faults);
    writer.document
}

impl<'a> Writer<'a> {
    fn peek(&self) -> &'a str {
        self.tokens.text(self.next)
    }

    fn is_at_opener(&self) -> bool {
        matches!(self.tokens.kind(self.next), Kind::Open(..))
    }

    fn is_at_closer(&self) -> bool {
        matches!(self.tokens.kind(self.next), Kind::Close)
    }

    /// Whether the source has a line break before the next token.
    fn is_on_new_line(&self) -> bool {
        self.tokens.gap(self.next).contains('\n')
    }

    fn token(&mut self) {
        self.verbatim(self.next);
    }

    fn token_if(&mut self, text: &str) -> bool {
        let is_next = self.peek() == text;
        if is_next {
            self.token();
        }
        is_next
    }

    /// Writes the tokens up to the end of `span`, with no space between them.
    fn tokens_through(&mut self, span: Span) {
        let end = self.tokens.end_of(span);
        while self.next < end {
            self.token();
        }
    }

    /// Writes the next token, and then a space.
    fn keyword(&mut self) {
        self.token();
        self.space();
    }

    /// Copies the source from the next token to the one at `last`, as it is.
    fn verbatim(&mut self, last: usize) {
        self.comments();
        if self.would_fuse() {
            self.space();
        }
        let range = self.tokens.range(self.next).start..self.tokens.range(last).end;
        self.document.push(Step::Text(&self.tokens.source[range]));
        self.next = last + 1;
        self.has_written_comments = false;
    }

    /// Whether the next token and the one before it need the space that the source has between them.
    fn would_fuse(&self) -> bool {
        if self.next == 0 || self.tokens.gap(self.next).is_empty() {
            return false;
        }
        let before = self.tokens.text(self.next - 1);
        let after = self.peek();
        match (self.tokens.kind(self.next - 1), self.tokens.kind(self.next)) {
            (Kind::Word | Kind::Literal, Kind::Word | Kind::Literal) => true,
            (Kind::Word | Kind::Literal, Kind::Punct) if matches!(after, "#" | "'") => true,
            (Kind::Literal, Kind::Punct) => {
                let is_number = before.starts_with(|c: char| c.is_ascii_digit());
                let starts_member = matches!(self.tokens.kind(self.next + 1), Kind::Word);
                let starts_range = self.tokens.text(self.next + 1) == ".";
                let is_safe = !before.ends_with('.') && (starts_member || starts_range);
                is_number && after == "." && !is_safe
            }
            (Kind::Punct, Kind::Literal) => before == "#",
            (Kind::Punct, Kind::Punct) => {
                COMPOUND_OPERATORS.contains(&[before, after].concat().as_str())
            }
            _ => false,
        }
    }

    /// Writes the comments before the next token, each on the line that it had.
    fn comments(&mut self) {
        if std::mem::replace(&mut self.has_written_comments, true) {
            return;
        }
        let (comments, newlines_after) = comments(self.tokens.gap(self.next));
        if comments.is_empty() {
            return;
        }
        // Blank lines are dropped at the start and the end of a group.
        let mut is_first = matches!(self.tokens.kind(self.next - 1), Kind::Open(..));
        for comment in comments {
            self.space_of(comment.newlines_before, !is_first);
            is_first = false;
            if comment.text.starts_with("//") {
                self.document.push(Step::LineComment(comment.text));
            } else {
                self.document.push(Step::Text(comment.text));
            }
        }
        if newlines_after > 0 || !matches!(self.peek(), ")" | "]" | "," | ";") {
            self.space_of(newlines_after, !self.is_at_closer());
        }
    }

    fn space_of(&mut self, newlines: usize, keeps_blank_line: bool) {
        self.document.push(Step::Space(match newlines {
            0 => Space::One,
            2.. if keeps_blank_line => Space::BlankLine,
            _ => Space::Newline,
        }));
    }

    fn space(&mut self) {
        self.document.push(Step::Space(Space::One));
    }

    /// Writes a space if the source has any before the next token.
    fn space_as_written(&mut self) {
        if !self.tokens.gap(self.next).is_empty() {
            self.space();
        }
    }

    /// A place to break the line, which is `space` in a group that is not broken. A comment there
    /// stays before the break if it was on that line.
    fn line(&mut self, space: Space) {
        self.comments();
        self.document.push(Step::Break(space));
    }

    /// Keeps the blank line before the next token, if the source has one.
    fn keep_blank_line(&mut self) {
        let (_, newlines) = comments(self.tokens.gap(self.next));
        self.comments();
        if newlines > 1 {
            self.document.push(Step::Space(Space::BlankLine));
        }
    }

    /// Breaks the current group if the source has a line break before the next token.
    fn keep_line_break(&mut self) {
        if self.is_on_new_line() {
            self.document.set_breaking(Breaking::Required);
        }
    }

    fn group(&mut self, content: impl FnOnce(&mut Self)) {
        // A comment before the group is no reason to break it.
        self.comments();
        self.document.begin();
        content(self);
        self.document.end();
    }

    fn indented(&mut self, content: impl FnOnce(&mut Self)) {
        self.document.push(Step::Indent);
        content(self);
        self.document.push(Step::Dedent);
    }

    /// Writes a pair of delimiters. If the current group is broken, `content` is indented between
    /// them, and otherwise it has `padding` on each side.
    fn delimited(&mut self, padding: Space, content: impl FnOnce(&mut Self)) {
        let closer = self.tokens.closer(self.next);
        self.token();
        let is_empty = self.next == closer;
        self.indented(|writer| {
            if !is_empty {
                writer.line(padding);
                content(writer);
                writer.as_written(closer);
            }
            writer.comments();
        });
        if !is_empty {
            self.line(padding);
        }
        self.token();
    }

    /// Writes a block of markup or Rust, which stays broken if the source has it so.
    fn braces(&mut self, content: impl FnOnce(&mut Self)) {
        let closer = self.tokens.closer(self.next);
        let padding = if self.peek() == "{" {
            Space::One
        } else {
            Space::None
        };
        let is_broken = [self.next + 1, closer]
            .iter()
            .any(|&index| self.tokens.gap(index).contains('\n'));
        if is_broken && closer > self.next + 1 {
            self.document.set_breaking(Breaking::Required);
        }
        self.delimited(padding, content);
    }
}
