//! Compiles `@if`, `@match` and loops to the Rust that they stand for.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Expr, Result};

use super::syntax::{Control, Kind, Node};

impl Control {
    /// The Rust statement, with each body compiled by `compile`. A missing `@else` is empty.
    pub(super) fn compile(
        &self,
        compile: &mut dyn FnMut(&[Node]) -> Result<TokenStream>,
    ) -> Result<TokenStream> {
        let mut code = TokenStream::new();
        match self {
            Self::If(branches, otherwise) => {
                for (condition, body) in branches {
                    let (condition, body) = (unparenthesized(condition), compile(body)?);
                    code.extend(quote!(if #condition { #body } else));
                }
                let otherwise = compile(otherwise.as_deref().unwrap_or_default())?;
                code.extend(quote!({ #otherwise }));
            }
            Self::Match(subject, arms) => {
                for arm in arms {
                    let (pattern, guard, body) =
                        (&arm.pattern, arm.guard.iter(), compile(&arm.body)?);
                    code.extend(quote!(#pattern #(if #guard)* => { #body }));
                }
                code = quote!(match #subject { #code });
            }
            Self::Loop(head, body) => {
                let body = compile(body)?;
                code = quote!(#head { #body });
            }
        }
        Ok(code)
    }
}

/// `@if (ready)` reads well beside splices, and should not draw a warning about its parentheses.
fn unparenthesized(condition: &Expr) -> &Expr {
    match condition {
        Expr::Paren(inner) if matches!(*inner.expr, Expr::Path(_) | Expr::Field(_)) => &inner.expr,
        _ => condition,
    }
}

/// Compiles markup that gives only text, as an attribute's or a prop's value does.
pub(super) fn text_only(
    nodes: &[Node],
    literal: &dyn Fn(&syn::LitStr) -> TokenStream,
    splice: &dyn Fn(&Expr) -> TokenStream,
) -> Result<TokenStream> {
    let compile = |node: &Node| match &node.kind {
        Kind::Text(text) => Ok(literal(text)),
        Kind::Splice(value) => Ok(splice(value)),
        Kind::Let(statement) => Ok(statement.clone()),
        Kind::Scope(inner) => text_only(inner, literal, splice).map(|code| quote!({ #code })),
        Kind::Control(control) => control.compile(&mut |body| text_only(body, literal, splice)),
        _ => Err(Error::new(
            node.span,
            "an attribute holds only text and values",
        )),
    };
    nodes.iter().map(compile).collect()
}
