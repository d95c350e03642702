//! Orders and merges an element's attributes, and compiles their values.

use std::slice;

use pleach_core::internal::tags::check_attribute;
use pleach_core::internal::{AttrKind, ShapeWriter};
use pleach_syntax::{Attr, Kind, Node, Value, literal_text};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Result};

use super::control::text_only;
use super::element::at;
use super::{Names, code_attr, hidden};

/// Everything that an element says about one attribute, or one splat.
pub(super) enum Group<'a> {
    Named {
        name: &'a str,
        sources: Vec<Source<'a>>,
    },
    Splat(&'a Expr),
}

pub(super) enum Source<'a> {
    /// All the `.class` shorthands, with their conditions.
    Classes(Vec<(&'a Node, Option<&'a Expr>)>),
    Value(&'a Value),
}

/// Groups attributes by name, in Maud's order: `.class`, `#id`, then the rest as written.
pub(super) fn groups(attrs: &[Attr]) -> Result<Vec<Group<'_>>> {
    let mut groups = Vec::new();
    let classes: Vec<_> = attrs
        .iter()
        .filter_map(|attr| match attr {
            Attr::Class(name, condition) => Some((name, condition.as_deref())),
            _ => None,
        })
        .collect();
    if !classes.is_empty() {
        groups.push(Group::Named {
            name: "class",
            sources: vec![Source::Classes(classes)],
        });
    }
    let (ids, others): (Vec<_>, Vec<_>) =
        attrs.iter().partition(|attr| matches!(attr, Attr::Id(..)));
    for attr in ids.into_iter().chain(others) {
        match attr {
            Attr::Class(..) => {}
            Attr::Splat(attrs) => groups.push(Group::Splat(attrs)),
            Attr::Id(name, value) | Attr::Named(name, value) => {
                check_attribute(&name.text).map_err(|error| at(name.span, &error))?;
                // A splat may hold any name, so nothing moves across one.
                let mut since_splat = groups.iter_mut().rev().map_while(|group| match group {
                    Group::Named { name, sources } => Some((*name, sources)),
                    Group::Splat(_) => None,
                });
                match since_splat.find(|(other, _)| other.eq_ignore_ascii_case(&name.text)) {
                    Some((_, sources)) => sources.push(Source::Value(value)),
                    None => groups.push(Group::Named {
                        name: &name.text,
                        sources: vec![Source::Value(value)],
                    }),
                }
            }
        }
    }
    Ok(groups)
}

impl Group<'_> {
    /// Whether the attribute is static or one hole.
    pub(super) fn fits_a_shape(&self) -> bool {
        match self {
            Self::Splat(_) => false,
            Self::Named { name, sources } => {
                sources.len() == 1
                    || AttrKind::of(name).adds_up()
                    || fixed_value(name, sources).is_some()
            }
        }
    }

    /// Adds the attribute to a shape, and returns the code that fills its hole.
    pub(super) fn in_shape(&self, names: &Names, shape: &mut ShapeWriter) -> Result<TokenStream> {
        let Self::Named { name, sources } = self else {
            return Ok(TokenStream::new());
        };
        if let Some(value) = fixed_value(name, sources) {
            shape.attr(name, value.as_deref());
            return Ok(TokenStream::new());
        }
        shape.attr_hole(name);
        let (builder, draft, first_entry) =
            (&names.builder, hidden("draft"), hidden("first_entry"));
        let value = drafted(names, name, sources)?;
        Ok(quote!({
            let #first_entry = #builder.entry_count();
            #value
            #builder.attr_hole(#draft, #first_entry);
        }))
    }

    /// The code that adds the attribute to a plain element.
    pub(super) fn in_start_tag(&self, names: &Names) -> Result<TokenStream> {
        let (builder, draft) = (&names.builder, hidden("draft"));
        match self {
            Self::Splat(attrs) => {
                let map = syn::Ident::new("map", Span::mixed_site().located_at(attrs.span()));
                Ok(quote_spanned!(attrs.span()=> match &(#attrs) { #map => #builder.splat(#map) };))
            }
            Self::Named { name, sources } => sources
                .chunks(1)
                .map(|source| {
                    drafted(names, name, source)
                        .map(|value| quote!({ #value #builder.attr_entry(#draft); }))
                })
                .collect(),
        }
    }
}

/// The attribute's value if it is known now. The inner `None` is a bare name.
fn fixed_value(name: &str, sources: &[Source<'_>]) -> Option<Option<String>> {
    let kind = AttrKind::of(name);
    sources
        .iter()
        .try_fold(None, |before: Option<String>, source| {
            let text = match source {
                Source::Value(Value::Flag) => None,
                Source::Value(Value::Markup(node)) => Some(literal_text(slice::from_ref(node))?),
                Source::Value(_) => return None,
                Source::Classes(classes) => {
                    let fixed = |&(name, condition): &(_, Option<_>)| {
                        literal_text(slice::from_ref(name)).filter(|_| condition.is_none())
                    };
                    Some(
                        classes
                            .iter()
                            .map(fixed)
                            .collect::<Option<Vec<_>>>()?
                            .join(" "),
                    )
                }
            };
            Some(match (before, text) {
                (Some(before), text) if kind.adds_up() => {
                    Some(match text.filter(|text| !text.is_empty()) {
                        Some(text) => format!("{before}{}{text}", kind.separator(&before)),
                        None => before,
                    })
                }
                (_, text) => text,
            })
        })
}

/// Statements that leave the attribute's value in the variable `draft`.
fn drafted(names: &Names, name: &str, sources: &[Source<'_>]) -> Result<TokenStream> {
    let Names {
        internal, builder, ..
    } = names;
    let (draft, kind) = (
        hidden("draft"),
        format_ident!("{}", format!("{:?}", AttrKind::of(name))),
    );
    let mut code = quote!(let mut #draft = #builder.draft(#name, #internal::AttrKind::#kind););
    for (index, source) in sources.iter().enumerate() {
        code.extend((index > 0).then(|| quote!(#draft.gap();)));
        code.extend(match source {
            Source::Classes(classes) => shorthand_classes(names, classes)?,
            Source::Value(Value::Flag) => quote!(#draft.toggle(true);),
            Source::Value(Value::FlagIf(condition)) => {
                quote!(#draft.toggle(#condition);)
            }
            Source::Value(Value::Optional(option)) => {
                let inner = syn::Ident::new("inner", Span::mixed_site().located_at(option.span()));
                let warning = code_attr::warning(name, option, &inner);
                // As in Maud, a boolean is `true` or `false` here, unless the attribute has its own words.
                let is_part = AttrKind::of(name) != AttrKind::Enumerated;
                let value = added(names, &inner, &warning, is_part);
                quote!(if let ::core::option::Option::Some(#inner) = &(#option) #value)
            }
            Source::Value(Value::Markup(Node {
                kind: Kind::Splice(value),
                ..
            })) => spliced(names, name, value, names.spells_booleans),
            Source::Value(Value::Markup(node)) => parts(names, name, node)?,
        });
    }
    Ok(code)
}

/// Maud's order and spacing: the classes with no condition come first, and every class but the one
/// written first follows a space.
fn shorthand_classes(names: &Names, classes: &[(&Node, Option<&Expr>)]) -> Result<TokenStream> {
    let (builder, draft) = (&names.builder, hidden("draft"));
    let (mut always, mut toggled) = (quote!(#draft.keep();), TokenStream::new());
    let has_fixed = classes.iter().any(|(_, condition)| condition.is_none());
    for (index, &(name, condition)) in classes.iter().enumerate() {
        let is_spaced = index > 0 || (condition.is_some() && has_fixed);
        let (space, name) = (
            is_spaced.then(|| quote!(#builder.draft_literal(&mut #draft, " ");)),
            parts(names, "class", name)?,
        );
        match condition {
            Some(condition) => toggled.extend(quote!(if (#condition) { #space #name })),
            None => always.extend(quote!(#space #name)),
        }
    }
    Ok(quote!(#always #toggled))
}

fn parts(names: &Names, name: &str, node: &Node) -> Result<TokenStream> {
    let (builder, draft) = (&names.builder, hidden("draft"));
    let literal = |text: &syn::LitStr| quote!(#builder.draft_literal(&mut #draft, #text););
    let code = text_only(slice::from_ref(node), &literal, &|value| {
        spliced(names, name, value, true)
    })?;
    Ok(quote!(#draft.keep(); #code))
}

fn spliced(names: &Names, name: &str, value: &Expr, is_part: bool) -> TokenStream {
    let variable = syn::Ident::new("value", Span::mixed_site().located_at(value.span()));
    let warning = code_attr::warning(name, value, &variable);
    let code = added(names, &variable, &warning, is_part);
    quote!({ match &(#value) { #variable => #code } })
}

/// A block that adds what `variable` borrows to the draft.
fn added(
    names: &Names,
    variable: &syn::Ident,
    warning: &TokenStream,
    is_part: bool,
) -> TokenStream {
    let Names {
        internal, builder, ..
    } = names;
    let draft = hidden("draft");
    quote!({
        use #internal::splice::*;
        #warning
        (&&&&&&pleach_kind(#variable)).pleach_attr().attr(#variable, #builder, &mut #draft, #is_part);
    })
}
