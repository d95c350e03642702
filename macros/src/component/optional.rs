//! Writes the setters of a prop that a caller may leave out.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{GenericArgument, Type, Visibility};

use super::props::{Prop, Role, argument_of};

/// The setters for `name=(value)` and `name=[option]`. `convert` makes the stored value of a `taken` one.
pub(super) fn setters(
    vis: &Visibility,
    prop: &Prop,
    taken: &TokenStream,
    convert: &TokenStream,
    pleach: &TokenStream,
) -> TokenStream {
    let name = &prop.name;
    let optional = format_ident!("optional_{}", name);
    let direct_setter = match (Rule::of(prop), &prop.role) {
        (Some(rule), _) => rule.setter(vis, prop, pleach),
        (None, Role::Optional(inner)) => quote! {
            #vis fn #name(self, value: impl #pleach::internal::IntoOptional<#inner>, _way: impl ::core::marker::Sized) -> Self {
                self.#optional(#pleach::internal::IntoOptional::into_optional(value))
            }
        },
        (None, _) => quote! {
            #vis fn #name(self, value: #taken, _way: impl ::core::marker::Sized) -> Self {
                self.#optional(::core::option::Option::Some(value))
            }
        },
    };
    quote! {
        #[inline]
        #direct_setter

        #[inline]
        #vis fn #optional(mut self, value: ::core::option::Option<#taken>) -> Self {
            self.#name = value.map(#convert);
            self
        }
    }
}

/// Which conversions a prop allows, and the type inside its `Option`.
struct Rule<'a> {
    /// The name of the rule's type in the `internal` module.
    name: TokenStream,
    content: &'a Type,
}

impl<'a> Rule<'a> {
    /// The prop's rule, unless it is no `Option` or converts nothing.
    fn of(prop: &'a Prop) -> Option<Self> {
        let GenericArgument::Type(content) = argument_of("Option", &prop.ty)? else {
            return None;
        };
        let name = match prop.role {
            Role::Optional(_) if prop.converts => quote!(Converted),
            // With a choice of conversions, the literal in `Some(3)` would lose the type of the prop.
            Role::Defaulted(_) if prop.converts && is_owned_text(content) => quote!(ConvertedWhole),
            Role::Optional(_) | Role::Defaulted(_) if is_owned_text(content) => quote!(OwnedText),
            _ => return None,
        };
        Some(Self { name, content })
    }

    fn setter(
        &self,
        vis: &Visibility,
        Prop { name, role, .. }: &Prop,
        pleach: &TokenStream,
    ) -> TokenStream {
        let rule = &self.name;
        let content = self.content;
        let mut stored = quote!(PleachWay::fill(value));
        if matches!(role, Role::Defaulted(_)) {
            stored = quote!(::core::option::Option::Some(#stored));
        }
        quote! {
            #vis fn #name<PleachValue, PleachWay>(mut self, value: PleachValue, _way: PleachWay) -> Self
            where
                PleachWay: #pleach::internal::Fills<#pleach::internal::#rule, PleachValue, #content>,
            {
                self.#name = #stored;
                self
            }
        }
    }
}

/// Whether `ty` is `String`, `Cow<str>`, or a `Box`, `Rc` or `Arc` of `str`.
fn is_owned_text(ty: &Type) -> bool {
    let last = match ty {
        Type::Group(group) => return is_owned_text(&group.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    };
    let Some(last) = last else {
        return false;
    };
    let syn::PathArguments::AngleBracketed(list) = &last.arguments else {
        return last.ident == "String";
    };
    let holds_str = matches!(
        list.args.last(),
        Some(GenericArgument::Type(Type::Path(held))) if held.path.is_ident("str")
    );
    holds_str
        && ["Cow", "Box", "Rc", "Arc"]
            .iter()
            .any(|name| last.ident == name)
}
