//! Implements `Registrable`: makes a component's props from what a caller gave by name.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::visit_mut::VisitMut;
use syn::{GenericParam, Generics, Ident, Lifetime, Type, parse_quote};

use super::props::{Prop, Role, argument_of};
use super::setters::default_value;

pub(super) fn expand(
    name: &Ident,
    generics: &Generics,
    props: &[Prop],
    pleach: &TokenStream,
) -> TokenStream {
    if !generics
        .params
        .iter()
        .all(|parameter| matches!(parameter, GenericParam::Lifetime(_)))
    {
        return TokenStream::new();
    }
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let declarations = props.iter().map(declaration);
    let (loads, values): (Vec<_>, Vec<_>) = props
        .iter()
        .enumerate()
        .map(|(index, prop)| conversion(prop, &format_ident!("prop{index}"), pleach))
        .unzip();
    let names = props.iter().map(|prop| &prop.name);
    quote! {
        #[allow(unused, clippy::all, clippy::pedantic)]
        impl #parameters #pleach::Registrable for #name #arguments #bounds {
            fn declare(signature: &mut #pleach::Signature) {
                #(#declarations)*
            }

            #[inline]
            fn call<'call>(call: &'call #pleach::Call<'call>, builder: &mut #pleach::Builder) -> #pleach::Result<()> {
                use #pleach::internal::splice::*;
                #(#loads)*
                builder.view(#pleach::Component::view(#name { #(#names: #values),* }));
                ::core::result::Result::Ok(())
            }
        }
    }
}

fn declaration(Prop { name, ty, role, .. }: &Prop) -> TokenStream {
    let (name, is_required) = (name.unraw().to_string(), matches!(role, Role::Required));
    let written = ty
        .to_token_stream()
        .to_string()
        .replace("& 'props", "&")
        .replace("< 'props >", "")
        .replace("'props", "'_");
    let written = [" <", "< ", " >", "& ", " ::", ":: ", " ,"]
        .iter()
        .fold(written, |text, spaced| text.replace(spaced, spaced.trim()));
    match role {
        Role::Slot { .. } => quote!(signature.slot(#name);),
        Role::Attrs => TokenStream::new(),
        _ => quote!(signature.typed(#name, #is_required, ::core::option::Option::Some(#written));),
    }
}

/// A statement that loads the prop into `variable`, and an expression for the field.
fn conversion(
    prop @ Prop { ty, role, .. }: &Prop,
    variable: &Ident,
    pleach: &TokenStream,
) -> (TokenStream, TokenStream) {
    let name = prop.name.unraw().to_string();
    let inner = match role {
        Role::Attrs => return (TokenStream::new(), quote!(call.rest())),
        Role::Slot { .. } => {
            return (
                TokenStream::new(),
                quote!(::core::convert::Into::into(call.slot(#name))),
            );
        }
        Role::Optional(inner) => inner,
        _ => ty,
    };
    let (load, found) = if argument_of("Slot", inner).is_some() {
        (
            TokenStream::new(),
            quote!(call.view(#name).map(|_| call.slot(#name))),
        )
    } else if inner.to_token_stream().to_string().contains("'static") {
        // Nothing that is borrowed from the call lives that long.
        (TokenStream::new(), quote!(call.unsupported(#name)?))
    } else {
        let (mut owned, borrow) = owned(inner, pleach);
        Borrowed.visit_type_mut(&mut owned);
        let load = quote!(let #variable = (&&&&#pleach::internal::Parameter::<#owned>(call, ::core::marker::PhantomData)).pleach_parameter(#name)?;);
        (load, quote!(#variable #borrow))
    };
    let value = match role {
        Role::Optional(_) => found,
        Role::Defaulted(_) => {
            let default = default_value(prop);
            quote!(match #found { ::core::option::Option::Some(value) => value, ::core::option::Option::None => #default })
        }
        _ => quote!(#found.ok_or_else(|| call.missing(#name))?),
    };
    (load, value)
}

/// The type to convert to, and the calls that turn an `Option` of it into an `Option` of `ty`.
fn owned(ty: &Type, pleach: &TokenStream) -> (Type, TokenStream) {
    let Type::Reference(reference) = ty else {
        return (ty.clone(), TokenStream::new());
    };
    let is_called =
        |path: &syn::Path, name: &str| path.segments.last().is_some_and(|last| last.ident == name);
    match &*reference.elem {
        _ if reference.mutability.is_some() => (ty.clone(), TokenStream::new()),
        Type::Path(path) if is_called(&path.path, "str") => {
            (parse_quote!(::std::string::String), quote!(.as_deref()))
        }
        Type::Path(path)
            if ["Path", "OsStr", "CStr"]
                .iter()
                .any(|name| is_called(&path.path, name)) =>
        {
            (ty.clone(), TokenStream::new())
        }
        Type::Slice(syn::TypeSlice { elem, .. }) => {
            (parse_quote!(::std::vec::Vec<#elem>), quote!(.as_deref()))
        }
        Type::TraitObject(object)
            if object.bounds.len() == 1
                && object.to_token_stream().to_string().ends_with(" View") =>
        {
            (parse_quote!(#pleach::BoxedView<'call>), quote!(.as_deref()))
        }
        Type::Path(_) | Type::Tuple(_) | Type::Array(_) => {
            ((*reference.elem).clone(), quote!(.as_ref()))
        }
        _ => (ty.clone(), TokenStream::new()),
    }
}

/// Leaves every lifetime to be inferred, so that a prop may borrow from the call or from a variable.
struct Borrowed;

impl VisitMut for Borrowed {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        *lifetime = Lifetime::new("'_", Span::call_site());
    }

    fn visit_bound_lifetimes_mut(&mut self, _: &mut syn::BoundLifetimes) {}

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }

    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}
}
