//! `include_slim!`: embeds a template, and checks its syntax now.

use std::path::PathBuf;
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Expr, LitStr, Result, Token};

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let arguments = |input: ParseStream<'_>| {
        let (name, _) = (
            input.parse::<LitStr>()?,
            input.parse::<Option<Token![,]>>()?,
        );
        let options = (!input.is_empty())
            .then(|| input.parse::<Expr>())
            .transpose()?;
        input.parse::<Option<Token![,]>>().map(|_| (name, options))
    };
    let (name, options) = arguments.parse2(input)?;
    let path =
        PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(name.value());
    let unreadable = |error| {
        format!(
            "cannot read `{}`: {error}; the path starts at the folder of Cargo.toml",
            name.value()
        )
    };
    let text =
        fs::read_to_string(&path).map_err(|error| Error::new(name.span(), unreadable(error)))?;
    pleach_readers::check_slim_syntax(&name.value(), &text)
        .map_err(|error| Error::new(name.span(), error))?;
    let (pleach, path) = (crate::facade::path(), path.to_string_lossy());
    let compiled = |options| quote!(#options.compile(#name, ::core::include_str!(#path)));
    Ok(options.map_or_else(
        || {
            let template = compiled(quote!(#pleach::Slim::new()));
            quote!({
                static TEMPLATE: ::std::sync::LazyLock<#pleach::Template> =
                    ::std::sync::LazyLock::new(|| #template.expect("it was checked at compile time"));
                #pleach::Template::clone(&TEMPLATE)
            })
        },
        |options| compiled(quote!((#options))),
    ))
}
