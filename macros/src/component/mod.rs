//! `#[component]`: turns a function into a struct of props, and gives a struct its props builder.

mod ambient;
mod function;
mod optional;
mod props;
mod registration;
mod setters;
mod uses;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Fields, Item, ItemStruct, Result};

use self::props::Prop;

pub(crate) fn expand(arguments: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let is_pure = !arguments.is_empty();
    if is_pure && arguments.to_string() != "pure" {
        return Err(Error::new_spanned(
            arguments,
            "the only option of `#[component]` is `pure`",
        ));
    }
    let pleach = crate::facade::path();
    match syn::parse2(item)? {
        Item::Fn(function) => function::expand(function, is_pure, &pleach),
        Item::Struct(_) if is_pure => Err(Error::new_spanned(
            arguments,
            "only a function can be pure; in a struct's `view`, use `@cache`",
        )),
        Item::Struct(item) => for_struct(item, &pleach),
        other => Err(Error::new_spanned(
            other,
            "`#[component]` goes on a function or a struct",
        )),
    }
}

fn for_struct(mut item: ItemStruct, pleach: &TokenStream) -> Result<TokenStream> {
    if let Fields::Unnamed(fields) = &item.fields {
        return Err(Error::new_spanned(
            fields,
            "props need names: write the fields in braces",
        ));
    }
    let mut props = Vec::new();
    for field in &mut item.fields {
        if let Some(name) = &field.ident {
            // The `view` method is out of sight, so any slot may be shown more than once.
            props.push(Prop::new(name, &field.ty, &mut field.attrs, true)?);
        }
    }
    let setters = setters::expand(&item.vis, &item.ident, &item.generics, &props, pleach);
    Ok(quote!(#item #setters))
}
