//! Compiles a `(value)` between elements.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Ident, Result, UnOp};

use super::Names;
use super::block::Template;

impl Template<'_> {
    pub(super) fn splice(&self, value: &Expr, depth: usize) -> Result<TokenStream> {
        let Names {
            internal, builder, ..
        } = self.names;
        // Errors point at the user's expression, which the variable stands for.
        let span = Span::mixed_site().located_at(value.span());
        let variable = Ident::new("value", span);
        let source = if is_place(value) {
            quote_spanned!(span=> (#value).pleach_source())
        } else {
            self.with_borrowing_views(value)?
        };
        let way = if self.is_script {
            quote!((&&&&&&&pleach_kind(&#variable)).pleach_script())
        } else {
            quote!((&&&&&&pleach_kind(&#variable)).pleach_content())
        };
        Ok(quote!({
            use #internal::splice::*;
            match (#source) {
                #variable => #way.content(#variable, #builder, #depth),
            }
        }))
    }

    /// The expression, where each `view!` that it passes to a call borrows its variables.
    ///
    /// Such a view is built before the statement ends. Moving, it could not be used in a loop.
    pub(super) fn with_borrowing_views(&self, value: &Expr) -> Result<TokenStream> {
        let mut names = self.names.clone();
        names.spells_booleans = false;
        let mut value = value.clone();
        let mut pending = vec![&mut value];
        while let Some(expr) = pending.pop() {
            match expr {
                Expr::Macro(call)
                    if call
                        .mac
                        .path
                        .segments
                        .last()
                        .is_some_and(|name| name.ident == "view") =>
                {
                    let nodes = call.mac.parse_body_with(pleach_syntax::nodes)?;
                    let path = &call.mac.path;
                    let view = Template::view(&names, &nodes, TokenStream::new())?;
                    // The import of the macro still counts as used.
                    *expr = Expr::Verbatim(
                        quote!(({ #[allow(unused_imports)] use #path as _; #view })),
                    );
                }
                Expr::Call(call) => pending.extend(&mut call.args),
                Expr::MethodCall(call) => pending.extend(&mut call.args),
                _ => {}
            }
        }
        Ok(quote!(#value))
    }
}

/// Whether the expression names a place, which a splice borrows, and not a temporary value.
pub(super) fn is_place(expr: &Expr) -> bool {
    match expr {
        Expr::Path(_) | Expr::Field(_) | Expr::Index(_) => true,
        Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)),
        Expr::Paren(inner) => is_place(&inner.expr),
        Expr::Group(inner) => is_place(&inner.expr),
        _ => false,
    }
}
