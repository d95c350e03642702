//! Turns a function's parameters into a struct that implements `Component`.

use pleach_core::internal::fnv;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Error, FnArg, Generics, ItemFn, Lifetime, Pat, Result, ReturnType, Type, parse_quote};

use super::ambient::Ambient;
use super::props::{Prop, Role, argument_of};
use super::{setters, uses};
use crate::cache_key;

pub(super) fn expand(
    mut function: ItemFn,
    is_pure: bool,
    pleach: &TokenStream,
) -> Result<TokenStream> {
    check(&function)?;
    let mut naming = Naming {
        generics: function.sig.generics.clone(),
        borrows: false,
    };
    let (mut props, mut docs, mut reads, mut inputs) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut ambient = Ambient(Vec::new());
    for input in &mut function.sig.inputs {
        let FnArg::Typed(parameter) = input else {
            return Err(Error::new_spanned(
                input,
                "a component function takes no `self`",
            ));
        };
        let Pat::Ident(pattern) = &*parameter.pat else {
            return Err(Error::new_spanned(
                &parameter.pat,
                "a prop needs a plain name",
            ));
        };
        if parameter
            .attrs
            .extract_if(.., |attr| attr.path().is_ident("context"))
            .count()
            > 0
        {
            let (read, input) = context(&parameter.ty, &format_ident!("context{}", reads.len()))?;
            parameter.attrs.retain(|attr| !attr.path().is_ident("doc"));
            ambient.0.push(pattern.ident.clone());
            reads.push(read);
            inputs.push(input);
            continue;
        }
        let name = &pattern.ident;
        inputs.push(quote!(self.#name));
        let mut ty = (*parameter.ty).clone();
        naming.visit_type_mut(&mut ty);
        let may_repeat = uses::may_repeat(&pattern.ident, function.block.to_token_stream());
        props.push(Prop::new(
            &pattern.ident,
            &ty,
            &mut parameter.attrs,
            may_repeat,
        )?);
        docs.push(
            parameter
                .attrs
                .extract_if(.., |attr| attr.path().is_ident("doc"))
                .collect::<Vec<_>>(),
        );
    }
    let slots = props
        .iter()
        .filter(|prop| matches!(prop.role, Role::Slot { .. }));
    ambient.0.extend(slots.map(|slot| slot.name.clone()));
    if !ambient.0.is_empty() {
        ambient.visit_block_mut(&mut function.block);
    }
    let Naming {
        mut generics,
        borrows,
    } = naming;
    if borrows {
        generics.params.insert(0, parse_quote!('props));
    }
    CaptureAll.visit_return_type_mut(&mut function.sig.output);

    let vis = std::mem::replace(&mut function.vis, syn::Visibility::Inherited);
    let is_for_struct = |attr: &mut syn::Attribute| {
        ["doc", "non_exhaustive"]
            .iter()
            .any(|name| attr.path().is_ident(name))
    };
    let own_attrs: Vec<_> = function.attrs.extract_if(.., is_for_struct).collect();
    let name = &function.sig.ident;
    let label = name.to_string();
    let (names, types): (Vec<_>, Vec<_>) = props.iter().map(|prop| (&prop.name, &prop.ty)).unzip();
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let mut view = quote!(#name(#(#inputs),*));
    if !reads.is_empty() {
        view = quote!(#pleach::from_fn(move |builder| {
            #(#reads)*
            builder.view(#view);
        }));
    }
    if is_pure {
        view = cached(&view, &function, &props, pleach)?;
    }
    let setters = setters::expand(&vis, name, &generics, &props, pleach);
    Ok(quote! {
        #(#own_attrs)*
        #vis struct #name #generics #bounds {
            #(#(#docs)* #[allow(missing_docs)] #vis #names: #types,)*
        }

        impl #parameters #pleach::Component for #name #arguments #bounds {
            #[inline]
            fn view(self) -> impl #pleach::View {
                #[allow(non_snake_case, clippy::too_many_arguments)]
                #[inline]
                #function
                #view
            }

            fn name() -> &'static str {
                #label
            }
        }

        #setters
    })
}

/// Makes `view` a cached block, whose key is the props.
fn cached(
    view: &TokenStream,
    function: &ItemFn,
    props: &[Prop],
    pleach: &TokenStream,
) -> Result<TokenStream> {
    if let Some(slot) = props
        .iter()
        .find(|prop| matches!(prop.role, Role::Slot { .. }))
    {
        let message = "a pure component takes no slot, because slots cannot be compared";
        return Err(Error::new_spanned(&slot.name, message));
    }
    let place = function.sig.ident.span().unwrap();
    let hash = fnv(format!(
        "{}{}:{}",
        function.to_token_stream(),
        place.file(),
        place.line()
    )
    .bytes());
    let keys = props.iter().map(|Prop { name, .. }| {
        cache_key::of_reference(&quote!(&self.#name), name.span(), pleach)
    });
    let import = cache_key::import(pleach);
    let count = props.len();
    Ok(quote!(#pleach::from_fn(move |builder| {
        #import
        let key: [&dyn #pleach::CacheKey; #count] = [#(&#keys),*];
        builder.cache(key).template(#hash).content(#pleach::from_fn(move |builder| builder.view(#view)));
    })))
}

/// A statement that reads a `#[context]` parameter into `variable`, and the argument to pass.
fn context(ty: &Type, variable: &syn::Ident) -> Result<(TokenStream, TokenStream)> {
    match (ty, argument_of("Option", ty)) {
        (Type::Reference(syn::TypeReference { elem, .. }), _) => {
            let read = quote!(let #variable = match builder.required_context::<#elem>() {
                ::core::result::Result::Ok(value) => value,
                ::core::result::Result::Err(error) => return builder.fail(error),
            };);
            Ok((read, quote!(&*#variable)))
        }
        (_, Some(syn::GenericArgument::Type(Type::Reference(syn::TypeReference { elem, .. })))) => {
            Ok((
                quote!(let #variable = builder.context::<#elem>();),
                quote!(#variable.as_deref()),
            ))
        }
        _ => Err(Error::new_spanned(
            ty,
            "context is borrowed: write `&T`, or `Option<&T>` if it may be missing",
        )),
    }
}

fn check(ItemFn { sig, .. }: &ItemFn) -> Result<()> {
    if let Some(keyword) = sig.asyncness {
        return Err(Error::new_spanned(
            keyword,
            "a component cannot be async; load its data first, and pass it as a prop",
        ));
    }
    if !sig.ident.to_string().starts_with(char::is_uppercase) {
        return Err(Error::new_spanned(
            &sig.ident,
            "a component's name starts with a capital letter, or `view!` reads it as an element",
        ));
    }
    if matches!(sig.output, ReturnType::Default) {
        return Err(Error::new_spanned(
            &sig.ident,
            "a component returns a view: add `-> impl View`",
        ));
    }
    Ok(())
}

/// Names what a parameter's type may leave out and a field's may not.
struct Naming {
    generics: Generics,
    borrows: bool,
}

impl Naming {
    fn lifetime(&mut self) -> Lifetime {
        self.borrows = true;
        Lifetime::new("'props", Span::call_site())
    }
}

impl VisitMut for Naming {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = self.lifetime();
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        // In `fn(&T)`, a lifetime that is left out is the function's own.
        if !matches!(ty, Type::FnPtr(_)) {
            visit_mut::visit_type_mut(self, ty);
        }
        match ty {
            Type::Reference(reference) if reference.lifetime.is_none() => {
                reference.lifetime = Some(self.lifetime())
            }
            Type::ImplTrait(anonymous) => {
                let (name, bounds) = (
                    format_ident!("Impl{}", self.generics.params.len()),
                    &anonymous.bounds,
                );
                self.generics.params.push(parse_quote!(#name: #bounds));
                *ty = parse_quote!(#name);
            }
            Type::Path(path) => {
                let hides_lifetime = |last: &&mut syn::PathSegment| {
                    ["Slot", "Slots", "SlotFn", "Cow", "BoxedView"]
                        .iter()
                        .any(|name| last.ident == name)
                };
                let Some(last) = path.path.segments.last_mut().filter(hides_lifetime) else {
                    return;
                };
                let lifetime =
                    |naming: &mut Self| syn::GenericArgument::Lifetime(naming.lifetime());
                match &mut last.arguments {
                    syn::PathArguments::AngleBracketed(list)
                        if !matches!(
                            list.args.first(),
                            Some(syn::GenericArgument::Lifetime(_))
                        ) =>
                    {
                        list.args.insert(0, lifetime(self))
                    }
                    syn::PathArguments::None => {
                        let lifetime = lifetime(self);
                        last.arguments =
                            syn::PathArguments::AngleBracketed(parse_quote!(<#lifetime>));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }

    // Likewise in `Fn(&T)`.
    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }
}

/// Gives `impl View` this crate's edition, in which it captures the props' lifetimes.
struct CaptureAll;

impl VisitMut for CaptureAll {
    fn visit_type_impl_trait_mut(&mut self, anonymous: &mut syn::TypeImplTrait) {
        anonymous.impl_token.span = Span::call_site().located_at(anonymous.impl_token.span);
    }
}
