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

impl Template<'_> {
    pub(super) fn element(&mut self, block: &mut Block, element: &Element) -> Result<TokenStream> {
        let groups = groups(&element.attrs)?;
        let name = match &element.tag {
            Tag::Computed(name) => {
                let name = quote!(::core::convert::AsRef::<str>::as_ref(&(#name)));
                return self.plain_element(block, &name, &groups, &element.children, false);
            }
            Tag::Fixed(name) => name,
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
        // The builder notes a plain `style` element, so that a tree with none needs no cascade.
        if raw_text == Some(None)
            || content == Content::Style
            || !groups.iter().all(Group::fits_a_shape)
        {
            let children: Vec<Node> = element
                .children
                .iter()
                .map(|child| self.with_trusted_include(child, content))
                .collect();
            return self.plain_element(
                block,
                &quote!(#name),
                &groups,
                &children,
                content == Content::Script,
            );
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

    fn plain_element(
        &self,
        block: &mut Block,
        name: &TokenStream,
        groups: &[Group<'_>],
        children: &[Node],
        is_script: bool,
    ) -> Result<TokenStream> {
        let Names { builder, .. } = self.names;
        let tag = hidden("tag");
        let attrs = groups
            .iter()
            .map(|group| group.in_start_tag(self.names))
            .collect::<Result<TokenStream>>()?;
        let children = (!children.is_empty())
            .then(|| {
                let mut inner = Template::new(self.names);
                inner.is_script = is_script;
                inner.inline(children)
            })
            .transpose()?
            .into_iter();
        block.shape.hole();
        let code = quote!({
            let #tag = #builder.start_tag(#name);
            #attrs
            let #tag = #builder.open_element(#tag);
            #(#children;)*
            #builder.close_element(#tag);
        });
        Ok(self.deeper(block.depth(), &code))
    }
}

/// Reports one of the builder's errors at compile time.
pub(super) fn at(span: Span, error: &pleach_core::Error) -> Error {
    Error::new(
        span,
        format!("{}; {}", error.message(), error.help().unwrap_or_default()),
    )
}
