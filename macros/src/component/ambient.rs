//! Tells each `@cache` in a component's body which parameters its key need not hold.
//!
//! Context is part of every key, and a block that shows a slot from outside is not stored.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::Ident;
use syn::visit_mut::VisitMut;

/// The names of a component's context and slots. As a visitor, it adds `ignore=(…)` to each `@cache`.
pub(super) struct Ambient(pub(super) Vec<Ident>);

impl VisitMut for Ambient {
    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        if let Some(tokens) = self.with_option(call.tokens.clone()) {
            call.tokens = tokens;
        }
    }
}

impl Ambient {
    /// The tokens with the option after each key, or `None` if they have no `@cache`.
    fn with_option(&self, tokens: TokenStream) -> Option<TokenStream> {
        let names = &self.0;
        let mut written: Vec<TokenTree> = Vec::new();
        let mut has_cache = false;
        for mut token in tokens {
            let is_key = follows_cache(&written) && is_operand(&token);
            if let TokenTree::Group(group) = &mut token
                && let Some(inner) = self.with_option(group.stream())
            {
                let span = group.span();
                *group = Group::new(group.delimiter(), inner);
                group.set_span(span);
                has_cache = true;
            }
            written.push(token);
            if is_key {
                written.extend(quote!(ignore = (#(#names),*)));
                has_cache = true;
            }
        }
        has_cache.then(|| written.into_iter().collect())
    }
}

fn follows_cache(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Punct(sign), TokenTree::Ident(word)] if sign.as_char() == '@' && word == "cache")
}

fn is_operand(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Parenthesis,
        other => matches!(other, TokenTree::Literal(_)),
    }
}
