//! Lists the names that Rust code uses and does not bind itself.

use pleach_syntax::Node;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Item, Member, Pat, Stmt};

/// The methods of the standard library whose last argument is most often a function's name.
const TAKING_A_FUNCTION: [&str; 14] = [
    "all",
    "and_then",
    "any",
    "filter",
    "filter_map",
    "find",
    "flat_map",
    "is_some_and",
    "map",
    "map_err",
    "map_or",
    "or_else",
    "then",
    "unwrap_or_else",
];

/// One use of a name that starts with no capital.
pub(super) struct Use {
    /// The name, and the fields that follow it.
    pub(super) path: Vec<String>,
    pub(super) span: Span,
    /// Whether it stands where a name is more often a function, or no variable at all.
    pub(super) is_doubtful: bool,
}

impl Use {
    /// A block that shows a slot from outside is not stored, so a slot need not be in the key.
    pub(super) fn is_slot(&self) -> bool {
        let prop = usize::from(self.path[0] == "self");
        self.path.get(prop).is_some_and(|name| name == "children")
    }
}

/// A walk through markup and Rust that follows Rust's rules of scope.
#[derive(Default)]
pub(super) struct Uses {
    found: Vec<Use>,
    /// The names that are in scope, innermost last, and the paths that an inner `@cache` ignores.
    pub(super) bound: Vec<Vec<String>>,
}

impl Uses {
    pub(super) fn of_nodes(nodes: &[Node]) -> Vec<Use> {
        let mut uses = Self::default();
        uses.nodes(nodes);
        uses.found
    }

    pub(super) fn of_expr(expr: &Expr) -> Vec<Use> {
        let mut uses = Self::default();
        uses.expr(expr);
        uses.found
    }

    pub(super) fn add(&mut self, path: Vec<String>, span: Span, is_doubtful: bool) {
        let is_bound = self.bound.iter().any(|bound| path.starts_with(bound));
        if !is_bound && !path[0].starts_with(char::is_uppercase) {
            self.found.push(Use {
                path,
                span,
                is_doubtful,
            });
        }
    }

    /// Runs `body`, and forgets the names that it binds.
    pub(super) fn scoped(&mut self, body: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        body(self);
        self.bound.truncate(outer);
    }

    pub(super) fn expr(&mut self, expr: &Expr) {
        self.visit_expr_mut(&mut expr.clone());
    }

    pub(super) fn bind(&mut self, pattern: &Pat) {
        self.visit_pat_mut(&mut pattern.clone());
    }

    /// Visits an expression that is expected to be a function.
    fn function(&mut self, function: &mut Expr) {
        match place(function) {
            Some((path, span)) if path.len() == 1 => self.add(path, span, true),
            _ => self.visit_expr_mut(function),
        }
    }
}

// Nothing is changed. `Visit` would be a further feature of `syn` for every user to compile.
impl VisitMut for Uses {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Some((path, span)) = place(expr) {
            return self.add(path, span, false);
        }
        match expr {
            Expr::Call(call) => {
                self.function(&mut call.func);
                for argument in &mut call.args {
                    self.visit_expr_mut(argument);
                }
            }
            Expr::MethodCall(call) if TAKING_A_FUNCTION.iter().any(|name| call.method == name) => {
                self.visit_expr_mut(&mut call.receiver);
                let mut arguments = call.args.iter_mut();
                let last = arguments.next_back();
                for argument in arguments {
                    self.visit_expr_mut(argument);
                }
                if let Some(last) = last {
                    self.function(last);
                }
            }
            // Its names last until the end of the enclosing `if`, `while` or arm.
            Expr::Let(binding) => {
                self.visit_expr_mut(&mut binding.expr);
                self.visit_pat_mut(&mut binding.pat);
            }
            Expr::If(choice) => {
                self.scoped(|uses| {
                    uses.visit_expr_mut(&mut choice.cond);
                    uses.visit_block_mut(&mut choice.then_branch);
                });
                if let Some((_, otherwise)) = &mut choice.else_branch {
                    self.visit_expr_mut(otherwise);
                }
            }
            Expr::ForLoop(each) => self.scoped(|uses| {
                uses.visit_expr_mut(&mut each.expr);
                uses.visit_pat_mut(&mut each.pat);
                uses.visit_block_mut(&mut each.body);
            }),
            Expr::Closure(_) | Expr::While(_) => {
                self.scoped(|uses| visit_mut::visit_expr_mut(uses, expr));
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        self.scoped(|uses| visit_mut::visit_arm_mut(uses, arm));
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        self.scoped(|uses| {
            for statement in &block.stmts {
                if let Stmt::Item(Item::Fn(function)) = statement {
                    uses.bound
                        .push(vec![function.sig.ident.unraw().to_string()]);
                }
            }
            visit_mut::visit_block_mut(uses, block);
        });
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        if let Some(init) = &mut local.init {
            self.visit_local_init_mut(init);
        }
        self.visit_pat_mut(&mut local.pat);
    }

    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        self.bound.push(vec![pattern.ident.unraw().to_string()]);
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.macro_call(call);
    }

    // None of these can name a variable.
    fn visit_attribute_mut(&mut self, _: &mut syn::Attribute) {}

    fn visit_item_mut(&mut self, _: &mut Item) {}

    fn visit_type_mut(&mut self, _: &mut syn::Type) {}
}

/// The name and the fields of an expression such as `order.customer.name`, and where the name is.
fn place(expr: &Expr) -> Option<(Vec<String>, Span)> {
    match expr {
        Expr::Path(name) if name.qself.is_none() => {
            let name = name.path.get_ident()?;
            Some((vec![name.unraw().to_string()], name.span()))
        }
        Expr::Field(field) => {
            let (mut path, span) = place(&field.base)?;
            path.push(match &field.member {
                Member::Named(name) => name.unraw().to_string(),
                Member::Unnamed(index) => index.index.to_string(),
            });
            Some((path, span))
        }
        Expr::Group(group) => place(&group.expr),
        _ => None,
    }
}
