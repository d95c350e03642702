//! Finds the uses of variables in markup.

use pleach_syntax::{Attr, Callee, Control, Kind, Node, Tag, Value, Wrapper};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Expr, Stmt};

use super::uses::Uses;

impl Uses {
    pub(super) fn nodes(&mut self, nodes: &[Node]) {
        self.scoped(|uses| {
            for node in nodes {
                uses.node(node);
            }
        });
    }

    fn node(&mut self, node: &Node) {
        match &node.kind {
            Kind::Text(_) => {}
            Kind::Splice(value) => self.expr(value),
            Kind::Scope(inner) => self.nodes(inner),
            Kind::Let(statement) => {
                if let Ok(mut statement) = syn::parse2::<Stmt>(statement.clone()) {
                    self.visit_stmt_mut(&mut statement);
                }
            }
            Kind::Control(control) => self.control(control),
            Kind::Element(element) => {
                if let Tag::Computed(name) = &element.tag {
                    self.expr(name);
                }
                self.attrs(&element.attrs);
                self.nodes(&element.children);
            }
            Kind::Call(call) => {
                if let Callee::Named(name) = &call.callee {
                    self.expr(name);
                }
                self.attrs(&call.attrs);
                self.nodes(&call.children);
            }
            Kind::Slot { argument, body, .. } => self.scoped(|uses| {
                if let Some(argument) = argument {
                    uses.bind(argument);
                }
                uses.nodes(body);
            }),
            Kind::Wrapped(wrapper, body) => self.scoped(|uses| {
                uses.wrapper(wrapper);
                uses.nodes(body);
            }),
        }
    }

    fn wrapper(&mut self, wrapper: &Wrapper) {
        match wrapper {
            Wrapper::Only(..) | Wrapper::Comment | Wrapper::Head => {}
            Wrapper::Conditional(value) | Wrapper::Fragment(value) | Wrapper::Provide(value) => {
                self.expr(value);
            }
            Wrapper::Key(key) => self.node(key),
            // An inner block's `ttl` and tags are no part of the content.
            Wrapper::Cache { key, options, .. } => {
                self.expr(key);
                self.bound.extend(ignored_paths(options));
            }
        }
    }

    fn attrs(&mut self, attrs: &[Attr]) {
        for attr in attrs {
            match attr {
                Attr::Splat(map) => self.expr(map),
                Attr::Class(name, condition) => {
                    self.node(name);
                    if let Some(condition) = condition {
                        self.expr(condition);
                    }
                }
                Attr::Id(_, value) | Attr::Named(_, value) => match value {
                    Value::Flag => {}
                    Value::FlagIf(value) | Value::Optional(value) => self.expr(value),
                    Value::Markup(node) => self.node(node),
                },
            }
        }
    }

    fn control(&mut self, control: &Control) {
        match control {
            Control::If(branches, otherwise) => {
                for (condition, body) in branches {
                    self.scoped(|uses| {
                        uses.expr(condition);
                        uses.nodes(body);
                    });
                }
                self.nodes(otherwise.as_deref().unwrap_or_default());
            }
            Control::Match(subject, arms) => {
                self.expr(subject);
                for arm in arms {
                    self.scoped(|uses| {
                        uses.bind(&arm.pattern);
                        if let Some(guard) = &arm.guard {
                            uses.expr(guard);
                        }
                        uses.nodes(&arm.body);
                    });
                }
            }
            Control::Loop(head, body) => self.scoped(|uses| {
                match syn::parse2(quote!(#head {})) {
                    Ok(Expr::ForLoop(head)) => {
                        uses.expr(&head.expr);
                        uses.bind(&head.pat);
                    }
                    Ok(Expr::While(head)) => uses.expr(&head.cond),
                    _ => return,
                }
                uses.nodes(body);
            }),
        }
    }
}

/// The variables and fields that `ignore=(…)` names.
pub(super) fn ignored_paths(options: &[Attr]) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    for option in options {
        if let Attr::Named(name, Value::Markup(value)) = option
            && name.text == "ignore"
            && let Kind::Splice(names) = &value.kind
        {
            paths.extend(Uses::of_expr(names).into_iter().map(|used| used.path));
        }
    }
    paths
}
