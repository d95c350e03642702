//! Lays out markup: a macro's nodes, and its directives.

use pleach_syntax::{Arm, Control, Kind, Node, Wrapper};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::Parser;
use syn::spanned::Spanned;

use super::Writer;
use super::role::Role;
use crate::document::{Breaking, Space, Step};
use crate::tokens::{self, Fault};

impl Writer<'_> {
    /// Writes a call of `view!` or `html!`, from the last word of its name.
    pub(super) fn view(&mut self) {
        let opener = self.next + 2;
        let tokens::Kind::Open(group, closer) = self.tokens.kind(opener) else {
            return;
        };
        let nodes = match pleach_syntax::nodes.parse2(group.stream()) {
            Ok(nodes) => nodes,
            Err(error) => {
                // An error at the end of the input has no place of its own.
                let range = error.span().byte_range();
                let offset = if range.is_empty() {
                    self.tokens.range(*closer).start
                } else {
                    range.start
                };
                self.faults.push(Fault::new(offset, error.to_string()));
                return self.group(|writer| writer.verbatim(*closer));
            }
        };
        self.group(|writer| {
            writer.token();
            writer.token();
            if writer.peek() == "{" {
                writer.space();
            }
            writer.block(&nodes);
            writer.document.drop_preference();
        });
    }

    /// Writes nodes in their delimiters, as part of the current group.
    pub(super) fn block(&mut self, nodes: &[Node]) {
        self.braces(|writer| {
            while writer.token_if(";") {}
            let mut previous = None;
            for node in nodes {
                let role = Role::of(node);
                match previous.replace(role) {
                    Some(previous) => writer.between_nodes(role.can_follow(previous)),
                    None if writer.tokens.text(writer.next - 1) == ";" => writer.line(Space::One),
                    None => {}
                }
                writer.node(node);
                while writer.token_if(";") {}
            }
        });
    }

    /// Running text keeps the lines that it has, as far as they fit. All else gets a line each.
    fn between_nodes(&mut self, is_running_text: bool) {
        let is_on_new_line = self.is_on_new_line();
        self.keep_line_break();
        self.keep_blank_line();
        if is_running_text && !is_on_new_line {
            self.document.push(Step::Fill(Space::One));
        } else {
            self.document.set_breaking(Breaking::Preferred);
            self.line(Space::One);
        }
    }

    pub(super) fn node(&mut self, node: &Node) {
        self.group(|writer| match &node.kind {
            Kind::Text(_) => writer.token(),
            Kind::Splice(_) => writer.splice(),
            Kind::Scope(nodes) => writer.block(nodes),
            Kind::Let(statement) => writer.let_directive(statement),
            Kind::Control(control) => writer.control(control),
            Kind::Element(_)
            | Kind::Call(_)
            | Kind::Wrapped(Wrapper::Key(_) | Wrapper::Cache { .. }, _) => writer.tag(node),
            Kind::Slot { argument, body, .. } => {
                writer.token();
                writer.keyword();
                writer.keyword();
                if let Some(argument) = argument {
                    writer.token();
                    writer.pattern(writer.tokens.end_of(argument.span()));
                    writer.keyword();
                }
                writer.block(body);
            }
            Kind::Wrapped(_, body) => {
                writer.directive_head();
                writer.block(body);
            }
        });
    }

    /// Writes `@name` and what stands between it and its body, whichever directive it is.
    fn directive_head(&mut self) {
        self.token();
        self.keyword();
        while !self.is_at_closer() && self.peek() != "{" {
            match self.peek() {
                "," => self.keyword(),
                "|" => {
                    self.space();
                    self.keyword();
                }
                _ => self.head_token(),
            }
        }
        self.space();
    }

    fn let_directive(&mut self, statement: &TokenStream) {
        self.token();
        if let Ok(statement) = syn::parse2(statement.clone()) {
            self.statement(&statement);
        }
    }

    fn control(&mut self, control: &Control) {
        self.token();
        match control {
            Control::If(branches, otherwise) => {
                for (index, (condition, body)) in branches.iter().enumerate() {
                    if index > 0 {
                        self.else_directive();
                    }
                    self.keyword();
                    self.condition(condition);
                    self.block(body);
                }
                if let Some(body) = otherwise {
                    self.else_directive();
                    self.block(body);
                }
            }
            Control::Match(subject, arms) => {
                self.keyword();
                self.condition(subject);
                self.braces(|writer| writer.each_on_a_line(arms, Self::markup_arm));
            }
            Control::Loop(head, body) => {
                if let Ok(expression) = syn::parse2(quote!(#head {})) {
                    self.loop_head(&expression);
                }
                self.block(body);
            }
        }
    }

    fn else_directive(&mut self) {
        self.keep_line_break();
        self.space();
        self.token();
        self.keyword();
    }

    fn markup_arm(&mut self, arm: &Arm) {
        self.arm_head(&arm.pattern, arm.guard.as_ref());
        match arm.body.first() {
            Some(node) => self.node(node),
            None => self.token(),
        }
        self.token_if(",");
    }
}
