//! Keeps the precedence of expressions that a `macro_rules!` has passed in.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::Expr;

/// Puts parentheses around each `$value:expr` with an operator in it. The compiler ignores the
/// invisible ones in a procedural macro's output, so `$value * 2` would bind wrongly.
pub(crate) fn protect(tokens: TokenStream) -> TokenStream {
    let is_alone = tokens.clone().into_iter().count() == 1;
    let protect_group = |group: Group| {
        let has_operator = || {
            matches!(
                syn::parse2(group.stream()),
                Ok(Expr::Binary(_)
                    | Expr::Unary(_)
                    | Expr::Cast(_)
                    | Expr::Range(_)
                    | Expr::Closure(_)
                    | Expr::Assign(_))
            )
        };
        let needs_parentheses = group.delimiter() == Delimiter::None
            && !is_alone
            && has_operator()
            && syn::parse2::<syn::Type>(group.stream()).is_err();
        let mut protected = Group::new(
            if needs_parentheses {
                Delimiter::Parenthesis
            } else {
                group.delimiter()
            },
            protect(group.stream()),
        );
        protected.set_span(group.span());
        protected
    };
    tokens
        .into_iter()
        .map(|token| {
            if let TokenTree::Group(group) = token {
                protect_group(group).into()
            } else {
                token
            }
        })
        .collect()
}
