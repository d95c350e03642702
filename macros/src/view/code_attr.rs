//! Warns of plain text in an attribute that runs as code, such as `onclick`.

use pleach_core::internal::AttrKind;
use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{Expr, Ident, Member};

use crate::source::Surroundings;

/// A statement that draws the warning if `variable`, which borrows `value`, is plain text.
pub(super) fn warning(name: &str, value: &Expr, variable: &Ident) -> TokenStream {
    // A type that the compiler has yet to infer would be taken for text, and could then be nothing else.
    if AttrKind::of(name) != AttrKind::Code || !has_known_type(value) {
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

/// Whether the way that `value` is written shows that the compiler knows its type.
fn has_known_type(value: &Expr) -> bool {
    match value {
        Expr::Group(group) => has_known_type(&group.expr),
        Expr::Paren(paren) => has_known_type(&paren.expr),
        Expr::Reference(reference) => has_known_type(&reference.expr),
        Expr::Lit(_) => true,
        Expr::Macro(call) => ["concat", "format", "format_args"]
            .iter()
            .any(|name| call.mac.path.is_ident(name)),
        Expr::Field(field) => matches!(field.member, Member::Named(_)),
        Expr::MethodCall(call) => match call.method.to_string().as_str() {
            "as_str" | "to_string" => true,
            "as_deref" | "as_ref" | "clone" | "to_owned" => has_known_type(&call.receiver),
            _ => false,
        },
        Expr::Path(path) => path.path.get_ident().is_some_and(|name| {
            Surroundings::of(name.span()).is_some_and(|source| source.shows_type(&name.to_string()))
        }),
        _ => false,
    }
}
