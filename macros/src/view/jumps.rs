//! Compiles a loop of `html!` whose body holds a `break` or a `continue`.
//!
//! A row of a block must fill all its holes, so such a body is no row but a list of steps. After a jump
//! the builder keeps the steps that were completed, and ends the elements that are open.

use std::slice;

use pleach_syntax::{Control, Kind, Node};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

use super::block::Template;
use super::exits::Exits;
use super::{control, hidden};

impl Template<'_> {
    pub(super) fn jumping_loop(&self, head: &TokenStream, body: &[Node]) -> Result<TokenStream> {
        let builder = &self.names.builder;
        let open = hidden("open_loop");
        let steps = self.steps(body)?;
        Ok(quote!({
            let mut #open = #builder.open_loop();
            #head {
                if !#builder.next_pass(&mut #open) {
                    break;
                }
                #steps
            }
            #builder.close_loop(#open);
        }))
    }

    fn steps(&self, nodes: &[Node]) -> Result<TokenStream> {
        let is_plain = |node: &Node| !matches!(node.kind, Kind::Let(_)) && !jumps(node);
        let runs = nodes.chunk_by(|first, second| is_plain(first) && is_plain(second));
        runs.map(|run| match run {
            [node] if !is_plain(node) => self.jumping_step(node),
            _ => self.row(run),
        })
        .collect()
    }

    fn jumping_step(&self, node: &Node) -> Result<TokenStream> {
        let builder = &self.names.builder;
        let open = hidden("open_loop");
        match &node.kind {
            Kind::Let(statement) => Ok(statement.clone()),
            Kind::Scope(inner) => self.steps(inner).map(|steps| quote!({ #steps })),
            Kind::Control(control) if !matches!(**control, Control::Loop(..)) => {
                control::compile(control, &mut |body| self.steps(body))
            }
            Kind::Element(element) if element.children.iter().any(jumps) => {
                let plain = self.plain_parts(element)?;
                let mut inner = Template::new(self.names);
                inner.is_script = plain.is_script;
                let start = plain.start;
                let steps = inner.steps(&plain.children)?;
                let tag = hidden("tag");
                Ok(quote!({
                    #start
                    #builder.enter_element(&mut #open, #tag);
                    #steps
                    #builder.leave_element(&mut #open);
                }))
            }
            _ => self.row(slice::from_ref(node)),
        }
    }

    /// One step, which is kept whole or not at all.
    fn row(&self, nodes: &[Node]) -> Result<TokenStream> {
        let builder = &self.names.builder;
        let open = hidden("open_loop");
        let mut template = Template::new(self.names);
        template.is_script = self.is_script;
        let row = template.inline(nodes)?;
        Ok(quote!(#row; #builder.checkpoint(&mut #open);))
    }
}

fn jumps(node: &Node) -> bool {
    Exits::of(slice::from_ref(node)).jumps
}
