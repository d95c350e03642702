//! `#[derive(CacheKey)]`: the variant's name, and every field.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, Error, Fields, Result, parse_quote};

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let (
        DeriveInput {
            ident,
            mut generics,
            data,
            ..
        },
        pleach,
    ) = (syn::parse2(input)?, crate::facade::path());
    let arm = |path: TokenStream, name: String, fields: &Fields| {
        let (members, variables): (Vec<_>, Vec<_>) = fields
            .members()
            .enumerate()
            .map(|(index, member)| (member, format_ident!("field{index}")))
            .unzip();
        quote!(#path { #(#members: #variables),* } => #pleach::CacheKey::write_key(&[&#name as &dyn #pleach::CacheKey, #(#variables),*], key),)
    };
    let arms: TokenStream = match &data {
        Data::Struct(item) => arm(quote!(Self), ident.to_string(), &item.fields),
        Data::Enum(item) => {
            let arms = item.variants.iter().map(
                |syn::Variant {
                     ident: variant,
                     fields,
                     ..
                 }| {
                    arm(
                        quote!(Self::#variant),
                        format!("{ident}::{variant}"),
                        fields,
                    )
                },
            );
            arms.collect()
        }
        Data::Union(item) => {
            return Err(Error::new_spanned(
                item.union_token,
                "a union cannot be a cache key",
            ));
        }
    };
    generics
        .type_params_mut()
        .for_each(|parameter| parameter.bounds.push(parse_quote!(#pleach::CacheKey)));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    Ok(quote! {
        impl #parameters #pleach::CacheKey for #ident #arguments #bounds {
            fn write_key(&self, key: &mut #pleach::Key) {
                match self { #arms }
            }
        }
    })
}
