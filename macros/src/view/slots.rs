//! Sorts what is between a component's braces into its slots.

use pleach_syntax::{Kind, Node};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Ident, Pat, Result};

use super::block::Template;

/// All that fills one slot.
pub(super) struct Filling {
    pub(super) name: Ident,
    /// The pattern of a body that takes an argument.
    pub(super) argument: Option<Pat>,
    /// With `is_list`, this is `@slot`s, and the control flow around them.
    pub(super) body: Vec<Node>,
    pub(super) is_list: bool,
}

pub(super) fn fillings(nodes: &[Node]) -> Result<Vec<Filling>> {
    let (mut named, mut children): (Vec<(Ident, Vec<Node>)>, Vec<Node>) = Default::default();
    for node in nodes {
        let mut names = Vec::new();
        let has_content = survey(std::slice::from_ref(node), &mut names);
        let Some(name) = names.first() else {
            children.push(node.clone());
            continue;
        };
        if has_content || names.iter().any(|other| other != name) {
            return Err(Error::new(
                node.span,
                "control flow around `@slot` can fill only one slot, and hold nothing else; put it inside each slot",
            ));
        }
        match named.iter_mut().find(|(other, _)| other == name) {
            Some((_, body)) => body.push(node.clone()),
            None => named.push((name.clone(), vec![node.clone()])),
        }
    }
    if let Some(first) = children
        .iter()
        .find(|node| !matches!(node.kind, Kind::Let(_)))
    {
        let (name, span) = (Ident::new("children", first.span), first.span);
        named.push((
            name.clone(),
            vec![Node {
                span,
                kind: Kind::Slot {
                    name,
                    argument: None,
                    body: children,
                },
            }],
        ));
    } else if let Some(stray) = children.first() {
        return Err(Error::new(
            stray.span,
            "a slot cannot see this `@let`; put it before the component, or inside the slot",
        ));
    }
    let filling = |(name, body): (Ident, Vec<Node>)| match &body[..] {
        [
            Node {
                kind: Kind::Slot { argument, body, .. },
                ..
            },
        ] => Filling {
            name,
            argument: argument.as_deref().cloned(),
            body: body.clone(),
            is_list: false,
        },
        _ => Filling {
            name,
            argument: None,
            body,
            is_list: true,
        },
    };
    Ok(named.into_iter().map(filling).collect())
}

/// Whether `node` is a `@slot`, or control flow around one.
pub(super) fn fills_a_slot(node: &Node) -> bool {
    let mut names = Vec::new();
    survey(std::slice::from_ref(node), &mut names);
    !names.is_empty()
}

/// Collects the names of the `@slot`s, looking only into control flow, and returns whether there is more.
fn survey(nodes: &[Node], names: &mut Vec<Ident>) -> bool {
    let mut has_content = false;
    for node in nodes {
        match &node.kind {
            Kind::Slot { name, .. } => names.push(name.clone()),
            Kind::Let(_) => {}
            Kind::Scope(inner) => has_content |= survey(inner, names),
            Kind::Control(control) => control
                .bodies()
                .into_iter()
                .for_each(|body| has_content |= survey(body, names)),
            _ => has_content = true,
        }
    }
    has_content
}

impl Filling {
    /// Whether the body is known to add a node, so that `is_filled` need not run it.
    pub(super) fn is_certain(&self) -> bool {
        self.body.iter().any(|node| match &node.kind {
            Kind::Text(text) => !text.value().is_empty(),
            Kind::Element(_) => true,
            _ => false,
        })
    }
}

impl Template<'_> {
    /// A closure that builds the filling.
    pub(super) fn filling(&self, filling: &Filling) -> Result<TokenStream> {
        let body = Template::inline_with(self.names, &filling.body, filling.is_list)?;
        let super::Names {
            pleach,
            internal,
            builder,
            ..
        } = self.names;
        let argument = filling.argument.iter();
        Ok(
            quote!(|#builder: &mut #pleach::Builder #(, #argument)*| -> #internal::Outcome { ::core::result::Result::Ok(#body) }),
        )
    }
}
