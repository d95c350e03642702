//! Lays out what Rust has between brackets: a value, arguments, or the items of an array.

use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

use super::Writer;
use crate::document::{Breaking, Hug, Space, Step};
use crate::tokens::Kind;

/// The longest literals that share lines in an array, as in rustfmt.
const SHORT_LITERAL: usize = 10;

type Expressions = Punctuated<Expr, Token![,]>;

impl Writer<'_> {
    /// Writes the next token, or the Rust in the brackets that it opens.
    pub(super) fn splice(&mut self) {
        match self.parse_list() {
            Some(items) if items.len() == 1 && !items.trailing_punct() => self.enclosed(&items[0]),
            Some(items) => self.list(&items),
            None => self.as_written_tree(),
        }
    }

    /// The expressions in the parentheses or square brackets that come next.
    pub(super) fn parse_list(&self) -> Option<Expressions> {
        match self.tokens.kind(self.next) {
            Kind::Open(group, _) if self.peek() != "{" => {
                Expressions::parse_terminated.parse2(group.stream()).ok()
            }
            _ => None,
        }
    }

    /// Writes an expression in brackets, which stay beside it unless a comment is in the way.
    pub(super) fn enclosed(&mut self, expression: &Expr) {
        let closer = self.tokens.closer(self.next);
        let has_comment = [self.next + 1, closer]
            .iter()
            .any(|&index| self.tokens.gap(index).contains('/'));
        if has_comment {
            self.group(|writer| {
                writer.delimited(Space::None, |writer| writer.expression(expression))
            });
        } else {
            self.token();
            self.expression(expression);
            self.as_written(closer);
            self.token();
        }
    }

    /// Writes expressions in their brackets: on one line, or else on a line each.
    pub(super) fn list(&mut self, items: &Expressions) {
        let is_filled = self.peek() == "["
            && items.iter().all(|item| {
                matches!(item, Expr::Lit(literal) if literal.lit.span().byte_range().len() <= SHORT_LITERAL)
            });
        self.comma_separated(|writer| {
            for (index, item) in items.iter().enumerate() {
                if index > 0 && is_filled && !writer.is_on_new_line() {
                    writer.comments();
                    writer.document.push(Step::Fill(Space::One));
                } else if index > 0 {
                    writer.keep_blank_line();
                    writer.line(Space::One);
                }
                if index + 1 == items.len() {
                    writer.hug_argument(item, index == 0);
                }
                writer.group(|writer| writer.expression(item));
                writer.token_if(",");
            }
        });
    }

    /// Writes a group in delimiters. A comma cannot be taken away, so one that ends the last line
    /// of the source's list keeps the list broken.
    pub(super) fn comma_separated(&mut self, items: impl FnOnce(&mut Self)) {
        let closer = self.tokens.closer(self.next);
        let padding = if self.peek() == "{" {
            Space::One
        } else {
            Space::None
        };
        self.group(|writer| {
            if writer.tokens.text(closer - 1) == "," && writer.tokens.gap(closer).contains('\n') {
                writer.document.set_breaking(Breaking::Required);
            }
            writer.delimited(padding, items);
        });
    }

    fn hug_argument(&mut self, last: &Expr, is_alone: bool) {
        if is_alone && matches!(last, Expr::Lit(_)) {
            self.document.hug(Hug::UnlessBreakingHelps);
        } else if self.ends_in_block(last) || (is_alone && is_bracketed(last)) {
            self.document.hug(Hug::IfItFits);
        } else if is_alone {
            self.document.hug(Hug::IfBroken);
        }
    }

    /// Whether the expression has a short start, and then a block that can take up many lines.
    fn ends_in_block(&self, expression: &Expr) -> bool {
        match expression {
            Expr::Async(_) | Expr::Block(_) | Expr::Match(_) | Expr::Unsafe(_) => true,
            Expr::Closure(closure) => self.ends_in_block(&closure.body),
            Expr::Reference(reference) => self.ends_in_block(&reference.expr),
            Expr::Macro(call) => {
                let bang = self.tokens.start_of(call.mac.bang_token.span);
                self.tokens.is_view(bang - 1)
            }
            _ => false,
        }
    }
}

/// Whether the expression is at most a name, and then brackets.
fn is_bracketed(expression: &Expr) -> bool {
    match expression {
        Expr::Array(_) | Expr::Call(_) | Expr::Macro(_) | Expr::Struct(_) | Expr::Tuple(_) => true,
        Expr::Reference(reference) => is_bracketed(&reference.expr),
        _ => false,
    }
}
