//! Writes the setter of an `Option` prop that converts what it is given.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericArgument, Type, Visibility};

use super::props::{Prop, Role, argument_of};

/// Which conversions a prop allows, and the type inside its `Option`.
pub(super) struct Rule<'a> {
    /// The name of the rule's type in the `internal` module.
    name: TokenStream,
    content: &'a Type,
}

impl<'a> Rule<'a> {
    /// The prop's rule, unless it is no `Option` or converts nothing.
    pub(super) fn of(prop: &'a Prop) -> Option<Self> {
        let GenericArgument::Type(content) = argument_of("Option", &prop.ty)? else {
            return None;
        };
        let name = match prop.role {
            Role::Optional(_) if prop.converts => quote!(Converted),
            Role::Defaulted(_) if prop.converts => quote!(ConvertedWhole),
            Role::Optional(_) | Role::Defaulted(_) if is_owned_text(content) => quote!(OwnedText),
            _ => return None,
        };
        Some(Self { name, content })
    }

    pub(super) fn setter(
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
