//! Finds where the user's code in some markup may leave it half-way: `?`, `return`, `break`, `continue`
//! and `.await`.

use pleach_syntax::{Attr, Callee, Control, Kind, Node, Tag, Value, Wrapper};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Token};

#[derive(Default)]
pub(super) struct Exits {
    pub(super) first_await: Option<Span>,
    /// Whether there is a `break` or a `continue` of the innermost loop around the markup.
    pub(super) jumps: bool,
    /// Whether there is a `?`, a `return` or a jump to a label.
    leaves: bool,
    /// How many loops inside the markup enclose the code being looked at.
    loop_depth: usize,
}

impl Exits {
    pub(super) fn of(nodes: &[Node]) -> Self {
        let mut exits = Self::default();
        exits.nodes(nodes);
        exits
    }

    pub(super) fn of_expr(expr: &Expr) -> Self {
        let mut exits = Self::default();
        exits.expr(expr);
        exits
    }

    pub(super) fn any(&self) -> bool {
        self.first_await.is_some() || self.jumps || self.leaves
    }

    fn nodes(&mut self, nodes: &[Node]) {
        for node in nodes {
            self.head(node);
            let is_loop = matches!(&node.kind, Kind::Control(control) if matches!(**control, Control::Loop(..)));
            self.loop_depth += usize::from(is_loop);
            for body in bodies(node) {
                self.nodes(body);
            }
            self.loop_depth -= usize::from(is_loop);
        }
    }

    /// Looks at all of `node` but its bodies.
    fn head(&mut self, node: &Node) {
        match &node.kind {
            Kind::Splice(value) => self.expr(value),
            Kind::Let(statement) => self.statements(statement),
            Kind::Control(control) => self.control(control),
            Kind::Element(element) => {
                if let Tag::Computed(name) = &element.tag {
                    self.expr(name);
                }
                self.attrs(&element.attrs);
            }
            Kind::Call(call) => {
                if let Callee::Named(name) = &call.callee {
                    self.expr(name);
                }
                self.attrs(&call.attrs);
            }
            Kind::Wrapped(Wrapper::Key(key), _) => self.nodes(std::slice::from_ref(key)),
            Kind::Wrapped(
                Wrapper::Conditional(value) | Wrapper::Fragment(value) | Wrapper::Provide(value),
                _,
            ) => self.expr(value),
            Kind::Text(_) | Kind::Scope(_) | Kind::Slot { .. } | Kind::Wrapped(..) => {}
        }
    }

    fn control(&mut self, control: &Control) {
        match control {
            Control::If(branches, _) => {
                for (condition, _) in branches {
                    self.expr(condition);
                }
            }
            Control::Match(subject, arms) => {
                self.expr(subject);
                for guard in arms.iter().filter_map(|arm| arm.guard.as_ref()) {
                    self.expr(guard);
                }
            }
            Control::Loop(head, _) => self.statements(&quote!(#head {})),
        }
    }

    fn attrs(&mut self, attrs: &[Attr]) {
        for attr in attrs {
            match attr {
                Attr::Splat(value) => self.expr(value),
                Attr::Class(name, condition) => {
                    self.nodes(std::slice::from_ref(name));
                    if let Some(condition) = condition {
                        self.expr(condition);
                    }
                }
                Attr::Id(_, value) | Attr::Named(_, value) => match value {
                    Value::Flag => {}
                    Value::FlagIf(value) | Value::Optional(value) => self.expr(value),
                    Value::Markup(node) => self.nodes(std::slice::from_ref(node)),
                },
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        self.visit_expr_mut(&mut expr.clone());
    }

    fn statements(&mut self, code: &TokenStream) {
        match syn::parse2(quote!({ #code })) {
            Ok(mut block) => self.visit_block_mut(&mut block),
            Err(_) => self.tokens(code.clone()),
        }
    }

    /// In code of unknown syntax, only `await` is certain to mean what it does in Rust.
    fn tokens(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Ident(word) if word == "await" => self.awaits(word.span()),
                TokenTree::Group(group) => self.tokens(group.stream()),
                _ => {}
            }
        }
    }

    fn awaits(&mut self, span: Span) {
        self.first_await.get_or_insert(span);
    }

    fn jump(&mut self, has_label: bool) {
        self.leaves |= has_label;
        self.jumps |= !has_label && self.loop_depth == 0;
    }
}

impl VisitMut for Exits {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => return,
            Expr::Await(awaited) => self.awaits(awaited.await_token.span),
            Expr::Try(_) | Expr::Return(_) => self.leaves = true,
            Expr::Break(jump) => self.jump(jump.label.is_some()),
            Expr::Continue(jump) => self.jump(jump.label.is_some()),
            _ => {}
        }
        let is_loop = matches!(expr, Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_));
        self.loop_depth += usize::from(is_loop);
        visit_mut::visit_expr_mut(self, expr);
        self.loop_depth -= usize::from(is_loop);
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let Some(name) = call.path.segments.last().map(|segment| &segment.ident) else {
            return;
        };
        match name.to_string().as_str() {
            "view" => return,
            // These macros of the async runtimes hide an `.await`.
            "join" | "try_join" | "select" | "select_biased" => return self.awaits(name.span()),
            "html" => {
                if let Ok(nodes) = call.parse_body_with(pleach_syntax::nodes) {
                    return self.nodes(&nodes);
                }
            }
            _ => {}
        }
        match call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated) {
            Ok(mut arguments) => {
                for argument in &mut arguments {
                    self.visit_expr_mut(argument);
                }
            }
            Err(_) => self.tokens(call.tokens.clone()),
        }
    }
}

/// The markup that is directly inside `node`.
pub(super) fn bodies(node: &Node) -> Vec<&[Node]> {
    match &node.kind {
        Kind::Text(_) | Kind::Splice(_) | Kind::Let(_) => Vec::new(),
        Kind::Scope(body) | Kind::Slot { body, .. } | Kind::Wrapped(_, body) => vec![body],
        Kind::Control(control) => control.bodies(),
        Kind::Element(element) => vec![&element.children],
        Kind::Call(call) => vec![&call.children],
    }
}
