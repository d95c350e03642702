//! The `view!`, `html!` and `#[component]` macros. Depend on the `pleach` crate, which documents them.

mod action;
mod cache_key;
mod component;
mod facade;
#[cfg(feature = "slim")]
mod include_slim;
mod precedence;
mod source;
mod view;

use proc_macro::TokenStream;

#[allow(missing_docs)]
#[proc_macro]
pub fn view(input: TokenStream) -> TokenStream {
    view::expand(precedence::protect(input.into())).into()
}

#[allow(missing_docs)]
#[proc_macro]
pub fn html(input: TokenStream) -> TokenStream {
    view::eager::expand(precedence::protect(input.into())).into()
}

#[allow(missing_docs)]
#[proc_macro]
pub fn maud_html(input: TokenStream) -> TokenStream {
    view::eager::expand_as_maud(precedence::protect(input.into())).into()
}

#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn component(arguments: TokenStream, item: TokenStream) -> TokenStream {
    component::expand(arguments.into(), precedence::protect(item.into()))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

#[allow(missing_docs)]
#[proc_macro_derive(CacheKey)]
pub fn derive_cache_key(item: TokenStream) -> TokenStream {
    cache_key::expand(item.into())
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

#[allow(missing_docs)]
#[proc_macro]
pub fn cache_key(input: TokenStream) -> TokenStream {
    cache_key::expand_macro(precedence::protect(input.into()))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

#[allow(missing_docs)]
#[proc_macro_derive(Action, attributes(action))]
pub fn derive_action(item: TokenStream) -> TokenStream {
    action::expand(item.into())
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

#[allow(missing_docs)]
#[cfg(feature = "slim")]
#[proc_macro]
pub fn include_slim(input: TokenStream) -> TokenStream {
    include_slim::expand(input.into())
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
