//! Writes the builder through which `view!` gives a component its props and slots.
//!
//! Each prop and slot is a method, so an unknown one is an error at the caller's own token. Each
//! required prop is a type parameter, so a missing one is an error with its own message.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Expr, GenericParam, Generics, Ident, Lit, Visibility, parse_quote};

use super::optional;
use super::props::{Prop, Role, SlotKind};

struct Setters<'a> {
    vis: &'a Visibility,
    pleach: &'a TokenStream,
    builder: Ident,
    /// The component's generic arguments.
    arguments: Vec<TokenStream>,
    /// The props that are not slots, each with the type parameter for its state if it is required.
    values: Vec<(&'a Prop, Option<Ident>)>,
}

pub(super) fn expand(
    vis: &Visibility,
    name: &Ident,
    generics: &Generics,
    props: &[Prop],
    pleach: &TokenStream,
) -> TokenStream {
    let (slots, values): (Vec<_>, Vec<_>) = props
        .iter()
        .partition(|prop| matches!(prop.role, Role::Slot { .. }));
    let state = |(index, prop): (usize, _)| {
        let prop: &Prop = prop;
        (
            prop,
            matches!(prop.role, Role::Required).then(|| format_ident!("Prop{index}")),
        )
    };
    let this = Setters {
        vis,
        pleach,
        builder: format_ident!("{name}Props"),
        arguments: generics.params.iter().map(argument).collect(),
        values: values.into_iter().enumerate().map(state).collect(),
    };
    let (builder, slots_builder) = (&this.builder, format_ident!("{name}Slots"));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let mut with_states = generics.clone();
    with_states.params.extend(
        this.states()
            .map(|state| -> GenericParam { parse_quote!(#state) }),
    );
    let (state_parameters, state_arguments, _) = with_states.split_for_impl();

    let names: Vec<_> = this.values.iter().map(|(prop, _)| &prop.name).collect();
    let stored = this.values.iter().map(stored_type);
    let initial = this.values.iter().map(|(_, state)| match state {
        Some(_) => quote!(#pleach::internal::Missing),
        None => quote!(::core::default::Default::default()),
    });
    let initial_type = this.builder_type(|_| quote!(#pleach::internal::Missing));
    let value_setters = this
        .values
        .iter()
        .map(|(prop, state)| this.value_setter(prop, state.as_ref()));
    let (checks, given): (Vec<_>, Vec<_>) = this
        .values
        .iter()
        .filter_map(|(prop, state)| Some(this.check(name, prop, state.as_ref()?)))
        .unzip();
    let finished = this.values.iter().map(|(prop, _)| finished_value(prop));
    let takes_attrs =
        props.iter().find(|prop| matches!(prop.role, Role::Attrs)).map(|Prop { name, .. }| {
            quote! {
                impl #state_parameters #pleach::internal::TakesAttrs for #builder #state_arguments #bounds {
                    fn pleach_attrs(&mut self) -> &mut #pleach::Attrs {
                        &mut self.#name
                    }
                }
            }
        });
    let lifetimes = slots.iter().filter_map(|slot| {
        if let Role::Slot { lifetime, .. } = &slot.role {
            Some(lifetime)
        } else {
            None
        }
    });
    let registration = super::registration::expand(name, generics, props, pleach);
    let slot_names = slots.iter().map(|slot| &slot.name);
    let slot_setters = slots.iter().map(|slot| this.slot_setter(slot));

    quote! {
        #[allow(dead_code, unused_variables, missing_docs, missing_debug_implementations, non_camel_case_types, unreachable_pub, clippy::all, clippy::pedantic)]
        const _: () = {
            #vis struct #builder #state_parameters #bounds {
                #(#names: #stored,)*
                pleach_component: ::core::marker::PhantomData<fn() -> #name #arguments>,
            }

            #vis struct #slots_builder #parameters (#name #arguments) #bounds;

            #(#checks)*

            #takes_attrs

            #registration

            impl #parameters #name #arguments #bounds {
                #[doc(hidden)]
                #[inline]
                #vis fn pleach_props() -> #initial_type {
                    #builder { #(#names: #initial,)* pleach_component: ::core::marker::PhantomData }
                }
            }

            impl #state_parameters #builder #state_arguments #bounds {
                #(#value_setters)*

                #[inline]
                #vis fn pleach_slots<'origin>(self, origin: &'origin #pleach::internal::Origin) -> #slots_builder #arguments where #('origin: #lifetimes,)* #(#given),* {
                    #slots_builder(#name { #(#names: #finished,)* #(#slot_names: #pleach::Slot::unfilled(origin).into(),)* })
                }
            }

            impl #parameters #slots_builder #arguments #bounds {
                #(#slot_setters)*

                #[inline]
                #vis fn pleach_finish(self) -> #name #arguments {
                    self.0
                }
            }
        };
    }
}

impl Setters<'_> {
    fn states(&self) -> impl Iterator<Item = &Ident> {
        self.values.iter().filter_map(|(_, state)| state.as_ref())
    }

    fn builder_type(&self, state: impl Fn(&Ident) -> TokenStream) -> TokenStream {
        let (
            Self {
                builder, arguments, ..
            },
            states,
        ) = (self, self.states().map(state));
        quote!(#builder<#(#arguments,)* #(#states),*>)
    }

    fn value_setter(&self, prop: &Prop, state: Option<&Ident>) -> TokenStream {
        let (
            Self {
                vis,
                pleach,
                builder,
                ..
            },
            Prop { name, ty, .. },
        ) = (self, prop);
        if matches!(prop.role, Role::Attrs) {
            return TokenStream::new();
        }
        let inner = if let Role::Optional(inner) = &prop.role {
            inner
        } else {
            ty
        };
        let (taken, convert) = match prop.converts {
            true => (
                quote!(impl ::core::convert::Into<#inner>),
                quote!(::core::convert::Into::into),
            ),
            false => (quote!(#inner), quote!(::core::convert::identity)),
        };
        if let Some(state) = state {
            let given = |other: &Ident| {
                if other == state {
                    quote!(#pleach::internal::Given<#ty>)
                } else {
                    quote!(#other)
                }
            };
            let next = self.builder_type(given);
            let others = self
                .values
                .iter()
                .map(|(other, _)| &other.name)
                .filter(|other| *other != name);
            return quote! {
                #[inline]
                #vis fn #name(self, value: #taken, _way: impl ::core::marker::Sized) -> #next {
                    #builder { #name: #pleach::internal::Given(#convert(value)), #(#others: self.#others,)* pleach_component: self.pleach_component }
                }
            };
        }
        optional::setters(vis, prop, &taken, &convert, pleach)
    }

    /// A trait that only a given prop implements, and the bound that asks for it.
    fn check(
        &self,
        component: &Ident,
        Prop { name, ty, .. }: &Prop,
        state: &Ident,
    ) -> (TokenStream, TokenStream) {
        let (Self { vis, pleach, .. }, check, name) =
            (self, format_ident!("needs_{}", name), name.unraw());
        let message = format!("the component `{component}` needs the prop `{name}`");
        let label = format!("add `{name}=(…)`");
        let declaration = quote! {
            #[diagnostic::on_unimplemented(message = #message, label = #label)]
            #vis trait #check<T> {
                fn given(self) -> T;
            }

            #[diagnostic::do_not_recommend]
            impl<T> #check<T> for #pleach::internal::Given<T> {
                #[inline]
                fn given(self) -> T {
                    self.0
                }
            }
        };
        (declaration, quote!(#state: #check<#ty>))
    }

    fn slot_setter(&self, Prop { name, role, .. }: &Prop) -> TokenStream {
        let Self { vis, pleach, .. } = self;
        let Role::Slot { lifetime, kind } = role else {
            return TokenStream::new();
        };
        let internal = quote!(#pleach::internal);
        let view = |wrapper| {
            (
                quote!(#internal::Shown<#internal::#wrapper<Body>>),
                quote!(place.put(#internal::#wrapper::new(body)).into()),
            )
        };
        let (closure, (stored, slot)) = match kind {
            SlotKind::Once => (quote!(FnOnce(&mut #pleach::Builder)), view(quote!(Lazy))),
            SlotKind::Repeatable => (quote!(Fn(&mut #pleach::Builder)), view(quote!(Repeatable))),
            SlotKind::Function(argument) => (
                quote!(Fn(&mut #pleach::Builder, &#argument)),
                (quote!(Body), quote!(place.put_fn(body))),
            ),
        };
        quote! {
            #[inline]
            #vis fn #name<Body>(mut self, place: &#lifetime mut #internal::Place<'_, #stored>, body: Body) -> Self
            where
                Body: ::core::ops::#closure -> #internal::Outcome,
            {
                self.0.#name = #slot;
                self
            }
        }
    }
}

fn argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    }
}

fn stored_type((Prop { ty, role, .. }, state): &(&Prop, Option<Ident>)) -> TokenStream {
    match role {
        Role::Required => quote!(#state),
        Role::Defaulted(_) => quote!(::core::option::Option<#ty>),
        Role::Optional(_) | Role::Slot { .. } | Role::Attrs => quote!(#ty),
    }
}

fn finished_value(prop @ Prop { name, role, .. }: &Prop) -> TokenStream {
    let default = default_value(prop);
    match role {
        Role::Required => quote!(self.#name.given()),
        Role::Defaulted(_) => {
            quote!(match self.#name { ::core::option::Option::Some(value) => value, ::core::option::Option::None => #default })
        }
        Role::Optional(_) | Role::Slot { .. } | Role::Attrs => quote!(self.#name),
    }
}

pub(super) fn default_value(Prop { role, converts, .. }: &Prop) -> TokenStream {
    let is_string =
        |value: &Expr| matches!(value, Expr::Lit(literal) if matches!(literal.lit, Lit::Str(_)));
    match role {
        Role::Defaulted(Some(value)) if *converts || is_string(value) => {
            quote!(::core::convert::Into::into(#value))
        }
        Role::Defaulted(Some(value)) => quote!(#value),
        _ => quote!(::core::default::Default::default()),
    }
}
