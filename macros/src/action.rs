//! `#[derive(Action)]`: what handling it returns, and its form in an `on:` attribute.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, Result, Type, parse_quote};

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let (
        DeriveInput {
            ident,
            generics,
            attrs,
            ..
        },
        pleach,
    ) = (syn::parse2(input)?, crate::facade::path());
    if !generics.params.is_empty() {
        return Err(Error::new_spanned(
            generics,
            "an action owns its data, and has no type parameters",
        ));
    }
    let mut output: Type = parse_quote!(());
    for attr in attrs.iter().filter(|attr| attr.path().is_ident("action")) {
        attr.parse_nested_meta(|option| {
            if !option.path.is_ident("output") {
                return Err(option.error("expected `output = Type`"));
            }
            output = option.value()?.parse()?;
            Ok(())
        })?;
    }
    Ok(quote! {
        impl #pleach::live::Action for #ident {
            type Output = #output;
        }

        impl #pleach::ToAttr for #ident {
            fn to_attr(&self) -> #pleach::Attr<'_> {
                #pleach::live::encode(self)
            }
        }
    })
}
