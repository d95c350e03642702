//! Compiles an element into its shape where it can, and into builder calls where it cannot.

use pleach_core::internal::seal;
use pleach_core::internal::tags::{Content, check_tag};
use pleach_syntax::{Element, Kind, Node, Tag, literal_text};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, Result};

use super::attrs::{Group, groups};
use super::block::{Block, Template};
use super::{Names, hidden};

/// An element that is in no shape.
pub(super) struct PlainParts {
    /// Statements that open it, and leave it in the variable `tag`.
    pub(super) start: TokenStream,
    pub(super) children: Vec<Node>,
    pub(super) is_script: bool,
}

impl Template<'_> {
    pub(super) fn element(&mut self, block: &mut Block, element: &Element) -> Result<TokenStream> {
        let Tag::Fixed(name) = &element.tag else {
            return self.plain_element(block, element);
        };
        check_tag(&name.text).map_err(|error| at(name.span, &error))?;
        let (name, content) = (name.text.as_str(), Content::of(&name.text));
        if content == Content::Void
            && let Some(child) = element
                .children
                .iter()
                .find(|child| !matches!(child.kind, Kind::Let(_)))
        {
            let message = format!(
                "`{name}` is a void element, so it cannot have children; write `{name};`, or in XML `@element \"{name}\"`"
            );
            return Err(Error::new(child.span, message));
        }
        let raw_text = content
            .is_raw_text()
            .then(|| literal_text(&element.children));
        let groups = groups(&element.attrs)?;
        // The builder notes a plain `style` element, so that a tree with none needs no cascade.
        if raw_text == Some(None)
            || content == Content::Style
            || !groups.iter().all(Group::fits_a_shape)
        {
            return self.plain_element(block, element);
        }
        block.shape.open(name);
        self.depth = self.depth.max(block.depth());
        let mut code = groups
            .iter()
            .map(|group| group.in_shape(self.names, &mut block.shape))
            .collect::<Result<TokenStream>>()?;
        match raw_text.flatten() {
            Some(text) => block.shape.text(&seal(name, &text)),
            None => code.extend(self.nodes(block, &element.children)?),
        }
        if name == "head" {
            let builder = &self.names.builder;
            block.shape.hole();
            code.extend(quote!(#builder.head_outlet();));
        }
        block.shape.close();
        Ok(code)
    }

    /// In a script or a stylesheet, a file that is compiled in is the author's code, as a literal is.
    fn with_trusted_include(&self, node: &Node, content: Content) -> Node {
        let pleach = &self.names.pleach;
        match &node.kind {
            Kind::Splice(value)
                if content.is_raw_text()
                    && matches!(&**value, syn::Expr::Macro(call) if call.mac.path.is_ident("include_str")) =>
            {
                Node {
                    span: node.span,
                    kind: Kind::Splice(syn::parse_quote!(#pleach::raw(#value))),
                }
            }
            _ => node.clone(),
        }
    }

    fn plain_element(&self, block: &mut Block, element: &Element) -> Result<TokenStream> {
        let Names { builder, .. } = self.names;
        let tag = hidden("tag");
        let PlainParts {
            start,
            children,
            is_script,
        } = self.plain_parts(element)?;
        let mut inner = Template::new(self.names);
        inner.is_script = is_script;
        let children = (!children.is_empty())
            .then(|| inner.inline(&children))
            .transpose()?
            .into_iter();
        block.shape.hole();
        let code = quote!({
            #start
            #(#children;)*
            #builder.close_element(#tag);
        });
        Ok(self.deeper(block.depth(), &code))
    }

    pub(super) fn plain_parts(&self, element: &Element) -> Result<PlainParts> {
        let Names { builder, .. } = self.names;
        let tag = hidden("tag");
        let variable = hidden("name");
        let (name, content) = match &element.tag {
            Tag::Fixed(name) => {
                let text = &name.text;
                (quote!(#text), Some(Content::of(text)))
            }
            Tag::Computed(name) => (
                quote!(::core::convert::AsRef::<str>::as_ref(&(#name))),
                None,
            ),
        };
        let attrs = groups(&element.attrs)?
            .iter()
            .map(|group| group.in_start_tag(self.names))
            .collect::<Result<TokenStream>>()?;
        let child = |node: &Node| match content {
            Some(content) => self.with_trusted_include(node, content),
            None => node.clone(),
        };
        Ok(PlainParts {
            start: quote! {
                let #tag = match #name { #variable => #builder.start_tag(#variable) };
                #attrs
                let #tag = #builder.open_element(#tag);
            },
            children: element.children.iter().map(child).collect(),
            is_script: content == Some(Content::Script),
        })
    }
}

/// Reports one of the builder's errors at compile time.
pub(super) fn at(span: Span, error: &pleach_core::Error) -> Error {
    Error::new(
        span,
        format!("{}; {}", error.message(), error.help().unwrap_or_default()),
    )
}
