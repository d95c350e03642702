//! `html!`: the code of a `view!`, run on the spot and not in a closure.
//!
//! The bodies of components and directives are still closures. One that holds a `?`, an `.await` or a
//! jump is instead built first, as an `html!` of its own, so that those reach the user's function.

use pleach_syntax::{Attr, Call, Kind, Node, Value, Wrapper};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Error, Expr, Ident, Result};

use super::block::Template;
use super::exits::Exits;
use super::{Names, Timing, hidden};

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    expand_with(Names::new(), input)
}

/// The `html!` of `pleach::maud`. Ported code relies on `data-open=(false)` writing its word.
pub(crate) fn expand_as_maud(input: TokenStream) -> TokenStream {
    let mut names = Names::new();
    names.spells_booleans = true;
    expand_with(names, input)
}

fn expand_with(names: Names, input: TokenStream) -> TokenStream {
    let compiled = pleach_syntax::nodes.parse2(input).and_then(|nodes| {
        refuse_engine(&nodes)?;
        markup(&names, &nodes, None)
    });
    compiled.unwrap_or_else(|error| {
        // The expression still has its type, so that the real error is the only one.
        let error = error.into_compile_error();
        let pleach = &names.pleach;
        quote!({ #error; <#pleach::Markup as ::core::default::Default>::default() })
    })
}

fn refuse_engine(nodes: &[Node]) -> Result<()> {
    for node in nodes {
        let directive = match &node.kind {
            Kind::Call(Call {
                callee: pleach_syntax::Callee::Named(_),
                ..
            }) => "@use",
            Kind::Wrapped(Wrapper::Cache { .. }, _) => "@cache",
            _ => {
                super::exits::bodies(node)
                    .into_iter()
                    .try_for_each(refuse_engine)?;
                continue;
            }
        };
        let message = format!(
            "`{directive}` needs an engine, and `html!` runs before there is one; write this part with `view!`, and splice the `Markup` into that"
        );
        return Err(Error::new(node.span, message));
    }
    Ok(())
}

/// An expression of type `Markup` that builds `nodes`, with `provided` as their context.
fn markup(outer: &Names, nodes: &[Node], provided: Option<&Expr>) -> Result<TokenStream> {
    let internal = &outer.internal;
    let eager = hidden("eager");
    if let Some(span) = Exits::of(nodes).first_await {
        if provided.is_some() {
            return Err(Error::new(
                span,
                "`.await` cannot be inside `@provide`, since context cannot move to another thread; await the value in a `@let` before it",
            ));
        }
        let row = Template::new(&outer.with(Timing::Resumable)).inline(nodes)?;
        return Ok(quote!({
            let mut #eager = <#internal::Resumable as ::core::default::Default>::default();
            #[allow(unreachable_code, clippy::diverging_sub_expression)]
            #row;
            #eager.finish()
        }));
    }
    let names = outer.with(Timing::Eager);
    let builder = &names.builder;
    let start = match outer.timing {
        Timing::Eager => quote!(inside(#builder)),
        Timing::Lazy | Timing::Resumable => quote!(start()),
    };
    let provide = provided.map(|value| {
        let variable = Ident::new("value", Span::mixed_site().located_at(value.span()));
        quote!({
            use #internal::splice::*;
            match (#value,).0 {
                #variable => (&&pleach_kind(&#variable)).pleach_provision().start_providing(#builder, #variable),
            }
        })
    });
    let row = Template::new(&names).inline(nodes)?;
    Ok(quote!({
        let mut #eager = #internal::Eager::#start;
        let #builder = #eager.builder();
        #provide
        #[allow(unreachable_code, clippy::diverging_sub_expression)]
        #row;
        #eager.finish()
    }))
}

/// Expressions that are evaluated before a component or a directive, each into a variable.
struct Hoisted<'a> {
    names: &'a Names,
    bindings: Vec<(Ident, TokenStream)>,
}

impl Template<'_> {
    /// Compiles a component or a directive that stands in an `html!`.
    pub(super) fn eager_call(&self, node: &Node) -> Result<TokenStream> {
        let mut node = node.clone();
        let mut hoisted = Hoisted {
            names: self.names,
            bindings: Vec::new(),
        };
        let names = self.names.with(Timing::Eager);
        let builder = &names.builder;
        let mut code = match &mut node.kind {
            Kind::Call(call) => {
                hoisted.call(call)?;
                Template::new(&names).call(call)?
            }
            Kind::Wrapped(Wrapper::Provide(value), body) if Exits::of(body).any() => {
                hoisted.if_awaited(value);
                let markup = hoisted.bind(markup(self.names, body, Some(value))?);
                quote!(#builder.hole(#markup, 0);)
            }
            Kind::Wrapped(wrapper, body) => {
                hoisted.wrapper(wrapper);
                hoisted.body(body)?;
                Template::new(&names).wrapped(wrapper, body, node.span)?
            }
            _ => TokenStream::new(),
        };
        if self.names.timing == Timing::Resumable {
            let eager = hidden("eager");
            let entered = hidden("entered");
            code = quote!({
                let mut #entered = #eager.enter();
                let #builder = #entered.builder();
                #code
            });
        }
        // In a `match`, the temporaries that a value borrows live until it has been used.
        for (variable, value) in hoisted.bindings.iter().rev() {
            code = quote!(match (#value) { #variable => { #code } });
        }
        Ok(code)
    }
}

impl Hoisted<'_> {
    fn call(&mut self, call: &mut Call) -> Result<()> {
        for attr in &mut call.attrs {
            match attr {
                Attr::Splat(value) => self.if_awaited(value),
                Attr::Class(name, condition) => {
                    self.spliced(name);
                    if let Some(condition) = condition {
                        self.if_awaited(condition);
                    }
                }
                Attr::Id(_, value) | Attr::Named(_, value) => match value {
                    Value::Flag => {}
                    Value::FlagIf(value) | Value::Optional(value) => self.if_awaited(value),
                    Value::Markup(node) => self.spliced(node),
                },
            }
        }
        let (mut slots, mut children): (Vec<Node>, Vec<Node>) = call
            .children
            .drain(..)
            .partition(super::slots::fills_a_slot);
        for slot in &mut slots {
            if let Kind::Slot {
                argument: None,
                body,
                ..
            } = &mut slot.kind
            {
                self.body(body)?;
            }
        }
        self.body(&mut children)?;
        call.children = slots;
        call.children.append(&mut children);
        Ok(())
    }

    fn wrapper(&mut self, wrapper: &mut Wrapper) {
        match wrapper {
            Wrapper::Conditional(value) | Wrapper::Fragment(value) | Wrapper::Provide(value) => {
                self.if_awaited(value);
            }
            Wrapper::Key(key) => self.spliced(key),
            _ => {}
        }
    }

    /// Builds `body` first, if it could not be a closure.
    fn body(&mut self, body: &mut Vec<Node>) -> Result<()> {
        let Some(first) = body.first().filter(|_| Exits::of(body).any()) else {
            return Ok(());
        };
        let span = first.span;
        let variable = self.bind(markup(self.names, body, None)?);
        let kind = Kind::Splice(syn::parse_quote!(#variable));
        *body = vec![Node { span, kind }];
        Ok(())
    }

    fn spliced(&mut self, node: &mut Node) {
        match &mut node.kind {
            Kind::Splice(value) => self.if_awaited(value),
            Kind::Scope(parts) => {
                for part in parts {
                    self.spliced(part);
                }
            }
            _ => {}
        }
    }

    /// A builder that is held across an `.await` would keep the future from being `Send`.
    fn if_awaited(&mut self, value: &mut Expr) {
        if Exits::of_expr(value).first_await.is_some() {
            let variable = self.bind(quote!(#value));
            *value = syn::parse_quote!(#variable);
        }
    }

    fn bind(&mut self, value: TokenStream) -> Ident {
        let variable = hidden(&format!("hoisted{}", self.names.next_id()));
        self.bindings.push((variable.clone(), value));
        variable
    }
}
