//! Compiles `@if`, `@match` and loops to the Rust that they stand for.

use pleach_syntax::{Control, Kind, Node};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Expr, Result};

/// The Rust statement, with each body compiled by `compile_body`. A missing `@else` is empty.
pub(super) fn compile(
    control: &Control,
    compile_body: &mut dyn FnMut(&[Node]) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let mut code = TokenStream::new();
    match control {
        Control::If(branches, otherwise) => {
            for (condition, body) in branches {
                let condition = unparenthesized(condition);
                let body = compile_body(body)?;
                code.extend(quote!(if #condition { #body } else));
            }
            let otherwise = compile_body(otherwise.as_deref().unwrap_or_default())?;
            code.extend(quote!({ #otherwise }));
        }
        Control::Match(subject, arms) => {
            for arm in arms {
                let (pattern, guard, body) =
                    (&arm.pattern, arm.guard.iter(), compile_body(&arm.body)?);
                code.extend(quote!(#pattern #(if #guard)* => { #body }));
            }
            code = quote!(match #subject { #code });
        }
        Control::Loop(head, body) => {
            let body = compile_body(body)?;
            code = quote!(#head { #body });
        }
    }
    Ok(code)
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
    let compile_node = |node: &Node| match &node.kind {
        Kind::Text(text) => Ok(literal(text)),
        Kind::Splice(value) => Ok(splice(value)),
        Kind::Let(statement) => Ok(statement.clone()),
        Kind::Scope(inner) => text_only(inner, literal, splice).map(|code| quote!({ #code })),
        Kind::Control(control) => compile(control, &mut |body| text_only(body, literal, splice)),
        _ => Err(Error::new(
            node.span,
            "an attribute holds only text and values",
        )),
    };
    nodes.iter().map(compile_node).collect()
}
