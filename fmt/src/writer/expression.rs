//! Lays out Rust expressions much as rustfmt does, but with no comma or brace added.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, ExprRange, ExprStruct, Macro, ReturnType};

use super::Writer;
use crate::document::{Hug, Space};

impl Writer<'_> {
    pub(super) fn expression(&mut self, expression: &Expr) {
        if self.peek() == "#" {
            return self.as_written(self.tokens.end_of(expression.span()));
        }
        match expression {
            Expr::Await(_)
            | Expr::Call(_)
            | Expr::Field(_)
            | Expr::Index(_)
            | Expr::MethodCall(_)
            | Expr::Try(_) => self.chain(expression),
            Expr::Async(_)
            | Expr::Block(_)
            | Expr::Const(_)
            | Expr::ForLoop(_)
            | Expr::If(_)
            | Expr::Loop(_)
            | Expr::Match(_)
            | Expr::Unsafe(_)
            | Expr::While(_) => {
                self.group(|writer| writer.with_blocks(expression));
            }
            Expr::Array(array) => self.list(&array.elems),
            Expr::Assign(assignment) => {
                self.expression(&assignment.left);
                self.assigned(&assignment.right);
            }
            Expr::Binary(binary) => self.binary(binary),
            Expr::Cast(cast) => {
                self.expression(&cast.expr);
                self.space();
                self.keyword();
                self.plain_through(cast.ty.span());
            }
            Expr::Closure(closure) => self.closure(closure),
            Expr::Let(binding) => {
                self.keyword();
                self.pattern(self.tokens.start_of(binding.eq_token.span));
                self.space();
                self.keyword();
                self.expression(&binding.expr);
            }
            Expr::Lit(_) | Expr::Path(_) => self.plain_through(expression.span()),
            Expr::Macro(call) => self.macro_call(&call.mac),
            Expr::Paren(inner) => self.enclosed(&inner.expr),
            Expr::Range(range) => self.range(range),
            Expr::Reference(reference) => {
                self.token();
                if reference.mutability.is_some() {
                    self.keyword();
                }
                self.expression(&reference.expr);
            }
            Expr::Repeat(array) => self.comma_separated(|writer| {
                writer.expression(&array.expr);
                writer.keyword();
                writer.expression(&array.len);
            }),
            Expr::Return(jump) => {
                self.token();
                if let Some(value) = &jump.expr {
                    self.space();
                    self.expression(value);
                }
            }
            Expr::Struct(literal) => self.struct_literal(literal),
            Expr::Tuple(tuple) => self.list(&tuple.elems),
            Expr::Unary(unary) => {
                self.token();
                self.expression(&unary.expr);
            }
            _ => self.as_written(self.tokens.end_of(expression.span())),
        }
    }

    fn plain_through(&mut self, span: Span) {
        self.plain(self.tokens.end_of(span));
    }

    /// Writes `=` and a value, which starts on the next line if only that has room.
    pub(super) fn assigned(&mut self, value: &Expr) {
        self.space();
        self.token();
        self.group(|writer| {
            writer.indented(|writer| {
                writer.line(Space::One);
                writer.document.hug(Hug::UnlessBreakingHelps);
                writer.group(|writer| writer.expression(value));
            });
        });
    }

    fn closure(&mut self, closure: &ExprClosure) {
        let parameters = self.tokens.start_of(closure.inputs_begin.span);
        if self.next < parameters {
            self.plain(parameters);
            self.space();
        }
        self.token();
        self.plain(self.tokens.start_of(closure.inputs_end.span));
        self.keyword();
        if let ReturnType::Type(arrow, output) = &closure.output {
            self.tokens_through(arrow.span());
            self.space();
            self.plain_through(output.span());
            self.space();
        }
        self.expression(&closure.body);
    }

    fn range(&mut self, range: &ExprRange) {
        if let Some(start) = &range.start {
            self.expression(start);
        }
        self.tokens_through(range.limits.span());
        if let Some(end) = &range.end {
            self.expression(end);
        }
    }

    fn struct_literal(&mut self, literal: &ExprStruct) {
        self.plain(self.tokens.start_of(literal.brace_token.span.open()));
        self.space();
        self.comma_separated(|writer| {
            for field in &literal.fields {
                if let Some(colon) = &field.colon_token {
                    writer.plain_through(colon.span);
                    writer.space();
                }
                writer.expression(&field.expr);
                if writer.token_if(",") && !writer.is_at_closer() {
                    writer.keep_blank_line();
                    writer.line(Space::One);
                }
            }
            if let Some(dots) = &literal.dot2_token {
                writer.tokens_through(dots.span());
            }
            if let Some(rest) = &literal.rest {
                writer.expression(rest);
            }
        });
    }

    pub(super) fn macro_call(&mut self, call: &Macro) {
        let name = self.tokens.start_of(call.bang_token.span) - 1;
        while self.next < name {
            self.token();
        }
        if self.tokens.is_view(name) {
            return self.view();
        }
        let is_spacing_kept = self.peek() == "stringify";
        self.token();
        self.token();
        if self.peek() == "{" {
            self.space();
        }
        if is_spacing_kept {
            self.verbatim(self.tokens.closer(self.next));
        } else if let Some(arguments) = self.parse_list() {
            self.list(&arguments);
        } else {
            self.as_written_tree();
        }
    }
}
