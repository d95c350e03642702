//! Compiles the directives that wrap a body: each becomes one builder call.

use pleach_core::internal::fnv;
use pleach_syntax::{Attr, Kind, Node, Value, Wrapper};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Ident, Result};

use super::block::Template;
use super::{Names, unkeyed};
use crate::cache_key;

impl Template<'_> {
    pub(super) fn wrapped(
        &self,
        wrapper: &Wrapper,
        body: &[Node],
        span: Span,
    ) -> Result<TokenStream> {
        let Names {
            pleach,
            internal,
            builder,
            ..
        } = self.names;
        let view = Self::view(self.names, body, TokenStream::new())?;
        Ok(match wrapper {
            Wrapper::Only(keyword, formats) => {
                quote!(#builder.#keyword(&[#(#pleach::Format::#formats),*], #view);)
            }
            Wrapper::Comment => quote!(#builder.comment(#view);),
            Wrapper::Conditional(condition) => {
                quote!(#builder.conditional(::core::convert::AsRef::<str>::as_ref(&(#condition)), #view);)
            }
            Wrapper::Head => quote!(#builder.head(#view);),
            Wrapper::Fragment(name) => {
                quote_spanned!(name.span()=> #builder.fragment(&(#name), #view);)
            }
            Wrapper::Key(key) => {
                let key = match &key.kind {
                    Kind::Splice(key) => borrowed(key),
                    _ => super::call::formatted(key)?,
                };
                quote_spanned!(key.span()=> #builder.keyed(#key, #view);)
            }
            Wrapper::Provide(value) => {
                let variable = Ident::new("value", Span::mixed_site().located_at(value.span()));
                quote!({
                    use #internal::splice::*;
                    match (#value,).0 {
                        #variable => (&&pleach_kind(&#variable)).pleach_provision().provide(#builder, #variable, #view),
                    }
                })
            }
            Wrapper::Cache {
                key,
                options,
                source,
            } => {
                // In a `macro_rules!`, every block reports the line of the outermost call.
                let place = (
                    span.unwrap().file(),
                    span.unwrap().line(),
                    span.unwrap().column(),
                );
                let hash = fnv(format!("{source}{place:?}{}", self.names.next_id()).bytes());
                let warnings = unkeyed::warnings(key, options, body);
                let options = options
                    .iter()
                    .map(|option| cache_option(option, pleach))
                    .collect::<Result<TokenStream>>()?;
                let import = cache_key::import(pleach);
                let span = key.span();
                let key = cache_key::of_expr(key, pleach);
                let block = quote_spanned!(span=> #builder.cache(#key).template(#hash) #options .content(#view););
                quote!({ #import #warnings #block })
            }
        })
    }
}

/// A second pair of parentheses around a tuple would be a lint in the user's code.
fn borrowed(value: &syn::Expr) -> TokenStream {
    if let syn::Expr::Tuple(_) | syn::Expr::Paren(_) = value {
        quote!(&#value)
    } else {
        quote!(&(#value))
    }
}

fn cache_option(option: &Attr, pleach: &TokenStream) -> Result<TokenStream> {
    let unknown = |span| {
        let message = "`@cache` takes `ttl=(duration)`, `tag=(value)` and `ignore=(variables)`";
        Error::new(span, message)
    };
    let Attr::Named(name, Value::Markup(value)) = option else {
        return Err(unknown(option.span()));
    };
    let method = Ident::new(if name.text == "ttl" { "ttl" } else { "tag" }, name.span);
    match (name.text.as_str(), &value.kind) {
        ("ttl", Kind::Splice(ttl)) => Ok(quote!(.#method(#ttl))),
        ("tag", Kind::Splice(tag)) => {
            let tag = cache_key::of_expr(tag, pleach);
            Ok(quote!(.#method(#tag)))
        }
        ("tag", Kind::Text(tag)) => Ok(quote!(.#method(#tag))),
        // It only keeps warnings away.
        ("ignore", Kind::Splice(_)) => Ok(TokenStream::new()),
        _ => Err(unknown(name.span)),
    }
}
