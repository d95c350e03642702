//! Lays out chains of method calls, and of binary operators.

use syn::spanned::Spanned;
use syn::{BinOp, Expr, ExprBinary};

use super::Writer;
use crate::document::{Breaking, Hug, Space, Step};

impl Writer<'_> {
    /// Writes a value and the calls, fields, indices and `?`s after it. If it has several method
    /// calls and is too long, or the source breaks it, each call starts a line.
    pub(super) fn chain(&mut self, expression: &Expr) {
        let mut links = Vec::new();
        let mut root = expression;
        while let Some(base) = base_of(root) {
            links.push(root);
            root = base;
        }
        links.reverse();
        let is_call = |link: &&Expr| matches!(link, Expr::MethodCall(_));
        let first_call = links.iter().position(is_call).unwrap_or(links.len());
        let last_call = links.iter().rposition(is_call).unwrap_or(0);
        let can_break = first_call < last_call;
        self.group(|writer| {
            writer.group(|writer| {
                writer.expression(root);
                for link in &links[..first_call] {
                    writer.link(link);
                }
            });
            if can_break {
                writer.document.push(Step::IndentAfterFlat);
            }
            for (index, link) in links.iter().enumerate().skip(first_call) {
                if can_break && writer.peek() == "." {
                    writer.keep_line_break();
                    writer.line(Space::None);
                }
                if can_break && index == last_call {
                    writer.document.hug(Hug::IfBroken);
                }
                writer.link(link);
            }
        });
    }

    fn link(&mut self, link: &Expr) {
        match link {
            Expr::Await(link) => self.tokens_through(link.await_token.span),
            Expr::Call(link) => self.list(&link.args),
            Expr::Field(link) => self.tokens_through(link.member.span()),
            Expr::Index(link) => self.enclosed(&link.index),
            Expr::MethodCall(link) => {
                self.tokens_through(link.method.span());
                self.plain(self.tokens.start_of(link.paren_token.span.open()));
                self.list(&link.args);
            }
            _ => self.token(),
        }
    }

    /// Writes operands of one precedence: on one line, or else with each operator starting a line.
    pub(super) fn binary(&mut self, last: &ExprBinary) {
        let mut operations = vec![last];
        let mut first = &*last.left;
        while let Expr::Binary(operation) = first
            && precedence(&operation.op) == precedence(&last.op)
        {
            operations.push(operation);
            first = &operation.left;
        }
        self.group(|writer| {
            writer.expression(first);
            writer.document.push(Step::Indent);
            for operation in operations.iter().rev() {
                let is_logical = matches!(operation.op, BinOp::And(_) | BinOp::Or(_));
                if is_logical && writer.is_on_new_line() {
                    writer.document.set_breaking(Breaking::Required);
                }
                writer.line(Space::One);
                writer.tokens_through(operation.op.span());
                writer.space();
                writer.expression(&operation.right);
            }
        });
    }
}

/// Whether the expression, when it is broken, ends on an indented line.
pub(super) fn breaks_at_operators(mut expression: &Expr) -> bool {
    let mut calls = 0;
    loop {
        calls += usize::from(matches!(expression, Expr::MethodCall(_)));
        expression = match expression {
            Expr::Binary(_) if calls == 0 => return true,
            Expr::Let(binding) => &binding.expr,
            Expr::Reference(reference) => &reference.expr,
            Expr::Unary(unary) => &unary.expr,
            _ => match base_of(expression) {
                Some(base) => base,
                None => return calls > 1,
            },
        };
    }
}

/// What a link of a chain follows.
fn base_of(expression: &Expr) -> Option<&Expr> {
    match expression {
        Expr::Await(link) => Some(&link.base),
        Expr::Call(link) => Some(&link.func),
        Expr::Field(link) => Some(&link.base),
        Expr::Index(link) => Some(&link.expr),
        Expr::MethodCall(link) => Some(&link.receiver),
        Expr::Try(link) => Some(&link.expr),
        _ => None,
    }
}

/// A value that is equal for operators that bind equally tightly.
fn precedence(operator: &BinOp) -> std::mem::Discriminant<BinOp> {
    std::mem::discriminant(&match operator {
        BinOp::Sub(_) => BinOp::Add(Default::default()),
        BinOp::Div(_) | BinOp::Rem(_) => BinOp::Mul(Default::default()),
        other => *other,
    })
}
