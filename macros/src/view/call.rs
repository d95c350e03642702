//! Compiles the use of a component to calls on the props builder that `#[component]` wrote.

use std::slice;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Ident, Result};

use super::block::Template;
use super::control::text_only;
use super::syntax::{Attr, Call, Kind, Name, Node, Value};
use super::{Names, hidden};

impl Template<'_> {
    pub(super) fn call(&self, Call { path, attrs, children }: &Call) -> Result<TokenStream> {
        let Names { builder, .. } = self.names;
        let props = props(attrs)?;
        let mut slots = TokenStream::new();
        for (name, body) in slot_bodies(children)? {
            let (is_certain, closure) = (builds_something(&body), Template::closure(self.names, &body)?);
            slots.extend(quote_spanned!(name.span()=> .#name(&mut #builder.place(#is_certain), #closure)));
        }
        let span = path.path.segments.last().map_or(path.span(), |segment| segment.ident.span());
        let component = Ident::new("component", Span::mixed_site().located_at(span));
        let made =
            quote_spanned!(span=> #path::pleach_props() #props .pleach_slots() #slots .pleach_finish());
        // In a `match`, the temporaries that the props borrow live until the component is built.
        Ok(quote!(match #made { #component => #builder.component(#component) };))
    }
}

fn props(attrs: &[Attr]) -> Result<TokenStream> {
    let mut given: Vec<&str> = Vec::new();
    let mut code = TokenStream::new();
    for attr in attrs {
        let (name, value) = match attr {
            Attr::Named(name, value) => (name, value),
            Attr::Id(Name { span, .. }, _) | Attr::Class(Node { span, .. }, _) => {
                return Err(not_a_prop(*span));
            }
            Attr::Splat(attrs) => return Err(not_a_prop(attrs.span())),
        };
        if given.contains(&&*name.text) {
            return Err(Error::new(name.span, format!("the prop `{}` is given twice", name.text)));
        }
        given.push(&name.text);
        let setter = method(&name.text, name.span).ok_or_else(|| not_a_prop(name.span))?;
        code.extend(match value {
            Value::Flag => quote_spanned!(name.span=> .#setter(true)),
            Value::FlagIf(value) | Value::Markup(Node { kind: Kind::Splice(value), .. }) => {
                quote_spanned!(name.span=> .#setter(#value))
            }
            Value::Markup(Node { kind: Kind::Text(text), .. }) => quote_spanned!(name.span=> .#setter(#text)),
            Value::Optional(option) => {
                let setter = format_ident!("optional_{}", setter, span = name.span);
                quote_spanned!(name.span=> .#setter(#option))
            }
            Value::Markup(node) => {
                let text = formatted(node)?;
                quote_spanned!(node.span=> .#setter(&#text))
            }
        });
    }
    Ok(code)
}

fn not_a_prop(span: Span) -> Error {
    Error::new(span, "a component takes props, written `name=(value)` with a Rust name")
}

/// The method for a prop or a slot, if `name` can be one.
fn method(name: &str, span: Span) -> Option<Ident> {
    let mut ident = syn::parse_str::<Ident>(name).or_else(|_| syn::parse_str(&format!("r#{name}"))).ok()?;
    ident.set_span(span);
    Some(ident)
}

/// An expression that joins `{ "text" (value) }` into a `String`.
fn formatted(node: &Node) -> Result<TokenStream> {
    let text = hidden("text");
    let code = text_only(
        slice::from_ref(node),
        &|literal| quote!(#text.push_str(#literal);),
        &|value| quote!(#text.push_str(&::std::string::ToString::to_string(&(#value)));),
    )?;
    Ok(quote!({ let mut #text = ::std::string::String::new(); #code #text }))
}

/// Sorts what is between a component's braces into its slots. The rest is `children`.
fn slot_bodies(nodes: &[Node]) -> Result<Vec<(Ident, Vec<Node>)>> {
    let mut slots: Vec<(Ident, Vec<Node>)> = Vec::new();
    let mut children = Vec::new();
    for node in nodes {
        let Kind::Slot(name, body) = &node.kind else {
            children.push(node.clone());
            continue;
        };
        let name = method(&name.to_string(), name.span())
            .ok_or_else(|| Error::new(name.span(), "expected a slot's name"))?;
        if slots.iter().any(|(other, _)| *other == name) {
            return Err(Error::new(name.span(), format!("the slot `{name}` is filled twice")));
        }
        slots.push((name, body.clone()));
    }
    if let Some(first) = children.first() {
        slots.push((Ident::new("children", first.span), children));
    }
    Ok(slots)
}

/// Whether the markup is known to add a node, so that `is_filled` need not run it.
fn builds_something(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| match &node.kind {
        Kind::Text(text) => !text.value().is_empty(),
        Kind::Element(_) | Kind::Comment(_) => true,
        _ => false,
    })
}
