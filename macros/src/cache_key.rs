//! Cache keys: `#[derive(CacheKey)]`, `cache_key!`, and the key of a `@cache` or a pure component.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Expr, Fields, Ident, Result, parse_quote};

/// The import that the code from [`of_expr`] and [`of_reference`] needs.
pub(crate) fn import(pleach: &TokenStream) -> TokenStream {
    quote! {
        use #pleach::internal::foreign::{ForeignKey as _, NoKey as _, OwnKey as _};
    }
}

/// An expression with `CacheKey` for `value`. Each item of a tuple may be a foreign type of its own.
pub(crate) fn of_expr(value: &Expr, pleach: &TokenStream) -> TokenStream {
    match value {
        Expr::Group(group) => of_expr(&group.expr, pleach),
        Expr::Paren(paren) => of_expr(&paren.expr, pleach),
        Expr::Reference(reference) if matches!(*reference.expr, Expr::Tuple(_)) => {
            of_expr(&reference.expr, pleach)
        }
        Expr::Tuple(tuple) => {
            let items = tuple.elems.iter().map(|item| of_expr(item, pleach));
            quote!((#(#items,)*))
        }
        _ => of_reference(&quote!(&(#value)), value.span(), pleach),
    }
}

/// An expression with `CacheKey` for what `reference` points to. An error is shown at `span`.
pub(crate) fn of_reference(
    reference: &TokenStream,
    span: Span,
    pleach: &TokenStream,
) -> TokenStream {
    let span = Span::mixed_site().located_at(span);
    quote_spanned!(span=> (&&&#pleach::internal::foreign::Part(#reference)).pleach_key())
}

/// `cache_key!(a, b)`, which is the key of `@cache (a, b)`.
pub(crate) fn expand_macro(input: TokenStream) -> Result<TokenStream> {
    let pleach = crate::facade::path();
    let import = import(&pleach);
    let key = of_expr(&syn::parse2(quote!((#input)))?, &pleach);
    Ok(quote!({
        #import
        let key = #pleach::internal::foreign::Written::of(#key);
        key
    }))
}

/// The derived key is the variant's name, and every field.
pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let DeriveInput {
        ident,
        mut generics,
        data,
        ..
    } = syn::parse2(input)?;
    let pleach = crate::facade::path();
    let mut arms = TokenStream::new();
    match &data {
        Data::Struct(item) => {
            arms = arm(&quote!(Self), &ident.to_string(), &item.fields, &pleach);
        }
        Data::Enum(item) => {
            for variant in &item.variants {
                let name = &variant.ident;
                let label = format!("{ident}::{name}");
                arms.extend(arm(&quote!(Self::#name), &label, &variant.fields, &pleach));
            }
        }
        Data::Union(item) => {
            return Err(Error::new_spanned(
                item.union_token,
                "a union cannot be a cache key",
            ));
        }
    }
    for parameter in generics.type_params_mut() {
        parameter.bounds.push(parse_quote!(#pleach::CacheKey));
    }
    let import = import(&pleach);
    let (parameters, arguments, bounds) = generics.split_for_impl();
    Ok(quote! {
        impl #parameters #pleach::CacheKey for #ident #arguments #bounds {
            fn write_key(&self, key: &mut #pleach::Key) {
                #import
                match self { #arms }
            }
        }
    })
}

fn arm(path: &TokenStream, label: &str, fields: &Fields, pleach: &TokenStream) -> TokenStream {
    let members = fields.members();
    let variables: Vec<Ident> = (0..fields.len())
        .map(|index| format_ident!("field{index}"))
        .collect();
    let keys = fields.iter().zip(&variables).map(|(field, variable)| {
        of_reference(&variable.to_token_stream(), field.ty.span(), pleach)
    });
    quote! {
        #path { #(#members: #variables),* } => {
            #pleach::CacheKey::write_key(&[&#label as &dyn #pleach::CacheKey, #(&#keys),*], key);
        }
    }
}
