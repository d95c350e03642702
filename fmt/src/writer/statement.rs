//! Lays out Rust's blocks, statements and control flow.

use syn::spanned::Spanned;
use syn::{Arm, Block, Expr, ExprIf, Local, Pat, Stmt};

use super::Writer;
use super::chain::breaks_at_operators;
use crate::document::{Breaking, Space};

impl Writer<'_> {
    /// Writes an expression that ends in a block. Its blocks are part of the current group.
    pub(super) fn with_blocks(&mut self, expression: &Expr) {
        match expression {
            Expr::If(branches) => self.branches(branches),
            Expr::Match(choice) => {
                self.keyword();
                self.condition(&choice.expr);
                self.braces(|writer| writer.each_on_a_line(&choice.arms, Self::arm));
            }
            Expr::ForLoop(syn::ExprForLoop { body, .. })
            | Expr::While(syn::ExprWhile { body, .. }) => {
                self.loop_head(expression);
                self.statements(body);
            }
            Expr::Async(syn::ExprAsync { block, .. })
            | Expr::Block(syn::ExprBlock { block, .. })
            | Expr::Const(syn::ExprConst { block, .. })
            | Expr::Loop(syn::ExprLoop { body: block, .. })
            | Expr::Unsafe(syn::ExprUnsafe { block, .. }) => {
                self.words_before(self.tokens.start_of(block.brace_token.span.open()));
                self.statements(block);
            }
            _ => self.expression(expression),
        }
    }

    /// Writes the label or the keywords before the token `end`, if there are any, and a space.
    fn words_before(&mut self, end: usize) {
        if self.next < end {
            self.plain(end);
            self.space();
        }
    }

    fn branches(&mut self, branches: &ExprIf) {
        self.keyword();
        self.condition(&branches.cond);
        self.statements(&branches.then_branch);
        if let Some((_, otherwise)) = &branches.else_branch {
            self.space();
            self.keyword();
            self.with_blocks(otherwise);
        }
    }

    /// Writes a `for` or a `while` up to its body.
    pub(super) fn loop_head(&mut self, expression: &Expr) {
        match expression {
            Expr::ForLoop(head) => {
                self.words_before(self.tokens.end_of(head.for_token.span));
                self.pattern(self.tokens.start_of(head.in_token.span));
                self.space();
                self.keyword();
                self.condition(&head.expr);
            }
            Expr::While(head) => {
                self.words_before(self.tokens.end_of(head.while_token.span));
                self.condition(&head.cond);
            }
            _ => {}
        }
    }

    /// Writes what stands before a block. If its last line is indented, the block starts on a new
    /// one, so that the two can be told apart.
    pub(super) fn condition(&mut self, condition: &Expr) {
        self.group(|writer| {
            writer.expression(condition);
            if breaks_at_operators(condition) {
                writer.line(Space::One);
            } else {
                writer.space();
            }
        });
    }

    /// Writes statements or arms, which share a line only in a macro of one line.
    pub(super) fn each_on_a_line<T>(&mut self, items: &[T], write: fn(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.document.set_breaking(Breaking::Preferred);
                self.keep_line_break();
                self.keep_blank_line();
                self.line(Space::One);
            }
            write(self, item);
        }
    }

    fn statements(&mut self, block: &Block) {
        self.braces(|writer| writer.each_on_a_line(&block.stmts, Self::statement));
    }

    pub(super) fn statement(&mut self, statement: &Stmt) {
        if self.attributes(statement) {
            return;
        }
        match statement {
            Stmt::Local(local) => self.local(local),
            Stmt::Item(item) => self.as_written(self.tokens.end_of(item.span())),
            // A lone `;` is read as an empty expression.
            Stmt::Expr(Expr::Verbatim(tokens), _) if tokens.is_empty() => self.token(),
            Stmt::Expr(expression, semicolon) => {
                self.expression(expression);
                if semicolon.is_some() {
                    self.token();
                }
            }
            Stmt::Macro(call) => {
                self.macro_call(&call.mac);
                if call.semi_token.is_some() {
                    self.token();
                }
            }
        }
    }

    /// Writes the attributes of a statement or an arm. If one says to skip it, this writes the rest
    /// too, and returns true.
    fn attributes(&mut self, owner: &dyn Spanned) -> bool {
        while self.peek() == "#" {
            if self.tokens.is_skip_attribute(self.next + 1) {
                self.verbatim(self.tokens.end_of(owner.span()) - 1);
                return true;
            }
            self.token();
            self.token_if("!");
            self.as_written_tree();
            self.document.set_breaking(Breaking::Preferred);
            self.line(Space::One);
        }
        false
    }

    fn local(&mut self, local: &Local) {
        self.keyword();
        self.pattern(self.tokens.end_of(local.pat.span()));
        if let Some(init) = &local.init {
            self.assigned(&init.expr);
            if let Some((_, otherwise)) = &init.diverge {
                self.space();
                self.keyword();
                self.expression(otherwise);
            }
        }
        self.token();
    }

    fn arm(&mut self, arm: &Arm) {
        if self.attributes(arm) {
            return;
        }
        match &arm.pat {
            Pat::Guard(guarded) => self.arm_head(&guarded.pat, Some(&guarded.guard)),
            pattern => self.arm_head(pattern, None),
        }
        self.expression(&arm.body);
        self.token_if(",");
    }

    /// Writes an arm up to its body.
    pub(super) fn arm_head(&mut self, pattern: &Pat, guard: Option<&Expr>) {
        self.pattern(self.tokens.end_of(pattern.span()));
        self.space();
        if let Some(guard) = guard {
            self.keyword();
            self.expression(guard);
            self.space();
        }
        self.token();
        self.keyword();
    }
}
