//! Compiles the use of a component: to calls on the props builder that `#[component]` wrote, or for
//! `@use` to `Props`.

use std::slice;

use pleach_syntax::{Attr, Call, Callee, Kind, Name, Node, Value, literal_text};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprPath, Ident, Result};

use super::block::Template;
use super::control::text_only;
use super::slots::fillings;
use super::{Names, hidden};

impl Template<'_> {
    pub(super) fn call(&self, call: &Call) -> Result<TokenStream> {
        match &call.callee {
            Callee::Typed(path) => self.typed_call(path, call),
            Callee::Named(name) => self.named_call(name, call),
        }
    }

    fn typed_call(
        &self,
        path: &ExprPath,
        Call {
            attrs, children, ..
        }: &Call,
    ) -> Result<TokenStream> {
        let Names {
            internal, builder, ..
        } = self.names;
        let span = path
            .path
            .segments
            .last()
            .map_or(path.span(), |segment| segment.ident.span());
        let (origin, component) = (
            hidden("origin"),
            Ident::new("component", Span::mixed_site().located_at(span)),
        );
        let (mut made, mut given) = (quote_spanned!(span=> #path::pleach_props()), Vec::new());
        for attr in attrs {
            let Some((name, setter, value)) = as_prop(attr) else {
                let extra = self.extra_attr(attr)?;
                made = quote_spanned!(attr.span()=> #internal::splice::pleach_with_attrs(#made, #extra));
                continue;
            };
            if given.contains(&&name.text) && name.text != "class" && name.text != "style" {
                return Err(Error::new(
                    name.span,
                    format!("the prop `{}` is given twice", name.text),
                ));
            }
            given.push(&name.text);
            made.extend(self.prop(&setter, value)?);
        }
        made.extend(quote_spanned!(span=> .pleach_slots(&#origin)));
        for filling in fillings(children)? {
            let (name, is_certain, is_list, closure) = (
                &filling.name,
                filling.is_certain(),
                filling.is_list,
                self.filling(&filling)?,
            );
            let name = method(&name.unraw().to_string(), name.span())
                .ok_or_else(|| Error::new(name.span(), "expected a slot's name"))?;
            made.extend(
                quote_spanned!(name.span()=> .#name(&mut #origin.place(#is_certain, #is_list), #closure)),
            );
        }
        made.extend(quote_spanned!(span=> .pleach_finish()));
        // In a `match`, the temporaries that the props borrow live until the component is built.
        Ok(quote!({
            #[allow(unused_imports)]
            use #internal::HtmlAttrs as _;
            let #origin = #builder.origin();
            match #made { #component => #builder.component(#component) };
        }))
    }

    fn prop(&self, setter: &Ident, value: &Value) -> Result<TokenStream> {
        let span = setter.span();
        Ok(match value {
            Value::Flag => quote_spanned!(span=> .#setter(true, 0)),
            Value::FlagIf(value)
            | Value::Markup(Node {
                kind: Kind::Splice(value),
                ..
            }) => {
                let way = self.way(value);
                let value = self.with_borrowing_views(value)?;
                quote_spanned!(span=> .#setter(#value, #way))
            }
            Value::Markup(Node {
                kind: Kind::Text(text),
                ..
            }) => quote_spanned!(span=> .#setter(#text, 0)),
            Value::Optional(option) => {
                let setter = format_ident!("optional_{}", setter, span = span);
                quote_spanned!(span=> .#setter(#option))
            }
            Value::Markup(node) => {
                let text = formatted(node)?;
                quote_spanned!(span=> .#setter(&#text, 0))
            }
        })
    }

    /// A setter's second argument, whose type tells an `Option` prop how to convert `value`.
    fn way(&self, value: &Expr) -> TokenStream {
        let internal = &self.names.internal;
        match value {
            Expr::Group(group) => self.way(&group.expr),
            Expr::Path(path) if path.path.is_ident("None") => quote!(#internal::WrittenNone),
            _ => quote_spanned!(value.span()=> 0),
        }
    }

    /// An expression of type `Attrs`, for what cannot be a prop: a shorthand, a splat or a name like `data-id`.
    fn extra_attr(&self, attr: &Attr) -> Result<TokenStream> {
        let (
            Names {
                pleach, internal, ..
            },
            attrs,
            variable,
        ) = (self.names, hidden("attrs"), hidden("value"));
        let push = |name: &str, value: TokenStream| quote!(match &(#value) { #variable => (&&pleach_kind(#variable)).pleach_extra().extra(&mut #attrs, #name, #variable) });
        let markup = |name: &str, node: &Node| {
            Ok::<_, Error>(match (&node.kind, literal_text(slice::from_ref(node))) {
                (_, Some(text)) => push(name, quote!(#pleach::raw(#text))),
                (Kind::Splice(value), _) => push(name, quote!(#value)),
                _ => push(name, formatted(node)?),
            })
        };
        let code = match attr {
            Attr::Splat(map) => quote_spanned!(map.span()=> #attrs.splat(&(#map));),
            Attr::Class(name, None) => markup("class", name)?,
            Attr::Class(name, Some(condition)) => {
                markup("class", name).map(|code| quote!(if (#condition) { #code }))?
            }
            Attr::Id(name, value) | Attr::Named(name, value) => match value {
                Value::Flag => push(&name.text, quote!(true)),
                Value::FlagIf(value) | Value::Optional(value) => push(&name.text, quote!(#value)),
                Value::Markup(node) => markup(&name.text, node)?,
            },
        };
        Ok(quote!({
            #[allow(unused_imports)]
            use #internal::splice::*;
            let mut #attrs = #pleach::Attrs::new();
            #code
            #attrs
        }))
    }

    fn named_call(
        &self,
        name: &Expr,
        Call {
            attrs, children, ..
        }: &Call,
    ) -> Result<TokenStream> {
        let (
            Names {
                pleach,
                internal,
                builder,
                ..
            },
            props,
        ) = (self.names, hidden("props"));
        let mut code = TokenStream::new();
        for attr in attrs {
            let variable = Ident::new("value", Span::mixed_site().located_at(attr.span()));
            let with = |name: &Name, value: TokenStream| {
                let name = &name.text;
                quote!(match (#value) { #variable => (&&&&pleach_kind(&#variable)).pleach_prop().prop(#props, #name, #variable) })
            };
            let next = match attr {
                Attr::Splat(record) => {
                    quote!(match &(#record) { #variable => (&&pleach_kind(#variable)).pleach_fields().fields(#props, #variable) })
                }
                Attr::Class(..) => self
                    .extra_attr(attr)
                    .map(|attrs| quote!(#props.with_attrs(#attrs)))?,
                Attr::Id(name, value) | Attr::Named(name, value) => match value {
                    Value::Flag => with(name, quote!(true)),
                    Value::Markup(Node {
                        kind: Kind::Text(text),
                        ..
                    }) => {
                        let name = &name.text;
                        quote!(#props.with_attr(#name, ::core::option::Option::Some(#text)))
                    }
                    Value::FlagIf(value)
                    | Value::Optional(value)
                    | Value::Markup(Node {
                        kind: Kind::Splice(value),
                        ..
                    }) => with(
                        name,
                        if super::splice::is_place(value) {
                            quote!(&(#value))
                        } else {
                            self.with_borrowing_views(value)?
                        },
                    ),
                    Value::Markup(node) => with(name, formatted(node)?),
                },
            };
            code.extend(quote!(let #props = #next;));
        }
        for filling in fillings(children)? {
            if let Some(argument) = &filling.argument {
                return Err(Error::new(
                    argument.span(),
                    "a slot takes no argument through `@use`; call the component by its type",
                ));
            }
            let (name, is_list, closure) = (
                filling.name.unraw().to_string(),
                filling.is_list,
                self.filling(&filling)?,
            );
            code.extend(
                quote!(let #props = #props.slot_body(#name, #internal::Lazy::new(#closure), #is_list);),
            );
        }
        Ok(quote!({
            #[allow(unused_imports)]
            use #internal::splice::*;
            let #props = #pleach::Props::new();
            #code
            #builder.call(::core::convert::AsRef::<str>::as_ref(&(#name)), #props);
        }))
    }
}

/// The attribute's name, its setter and its value, if it can be a prop.
fn as_prop(attr: &Attr) -> Option<(&Name, Ident, &Value)> {
    let Attr::Named(name, value) = attr else {
        return None;
    };
    Some((
        name,
        method(&name.text, name.span).filter(|_| !name.is_quoted)?,
        value,
    ))
}

/// The method for a prop or a slot, if `name` can be one.
fn method(name: &str, span: Span) -> Option<Ident> {
    let mut ident = syn::parse_str::<Ident>(name)
        .or_else(|_| syn::parse_str(&format!("r#{name}")))
        .ok()?;
    ident.set_span(span);
    Some(ident)
}

/// An expression that joins `{ "text" (value) }` into a `String`.
pub(super) fn formatted(node: &Node) -> Result<TokenStream> {
    let text = hidden("text");
    let code = text_only(
        slice::from_ref(node),
        &|literal| quote!(#text.push_str(#literal);),
        &|value| quote!(#text.push_str(&::std::string::ToString::to_string(&(#value)));),
    )?;
    Ok(quote!({ let mut #text = ::std::string::String::new(); #code #text }))
}
