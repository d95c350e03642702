//! Warns of plain text in an attribute that runs as code, such as `onclick`.

use pleach_core::internal::AttrKind;
use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{Expr, Ident};

use crate::source::Surroundings;

/// A statement that draws the warning if `variable`, which borrows `value`, is plain text.
pub(super) fn warning(name: &str, value: &Expr, variable: &Ident) -> TokenStream {
    // A type that is not known yet would be taken for text, and could then be nothing else.
    if AttrKind::of(name) != AttrKind::Code || has_unknown_type(value) {
        return TokenStream::new();
    }
    let method = if name.contains(':') {
        "pleach_as_action"
    } else {
        "pleach_as_code"
    };
    let method = Ident::new(method, value.span());
    quote!((&&&&&&pleach_kind(#variable)).#method();)
}

fn has_unknown_type(value: &Expr) -> bool {
    match value {
        Expr::Group(group) => has_unknown_type(&group.expr),
        Expr::Paren(paren) => has_unknown_type(&paren.expr),
        Expr::Reference(reference) => has_unknown_type(&reference.expr),
        Expr::Call(call) => call.args.iter().any(has_unknown_type),
        Expr::Path(path) => path.path.get_ident().is_some_and(|name| {
            Surroundings::of(name.span())
                .is_none_or(|source| source.leaves_untyped(&name.to_string()))
        }),
        _ => false,
    }
}
