//! The `view!` and `#[component]` macros. Depend on the `pleach` crate, which documents them.

mod component;
mod facade;
mod view;

use proc_macro::TokenStream;

#[allow(missing_docs)]
#[proc_macro]
pub fn view(input: TokenStream) -> TokenStream {
    view::expand(input.into()).into()
}

#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn component(arguments: TokenStream, item: TokenStream) -> TokenStream {
    component::expand(arguments.into(), item.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
