//! Splits markup into blocks: a shape each, and the code that fills its holes in order.

use pleach_core::internal::ShapeWriter;
use pleach_syntax::{Control, Kind, Node};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Error, Result};

use super::exits::Exits;
use super::{Names, Timing, control, hidden, shape};

/// Markup that is entered in one place, so that its depth is checked once.
pub(super) struct Template<'a> {
    pub(super) names: &'a Names,
    /// How deep its elements nest.
    pub(super) depth: usize,
    /// Whether the markup is the several bodies of one slot.
    is_slot_list: bool,
    /// Whether the markup is in a script, where a value is JSON.
    pub(super) is_script: bool,
}

/// The shape being written.
#[derive(Default)]
pub(super) struct Block {
    pub(super) shape: ShapeWriter,
    /// How many elements of its template enclose it.
    outer_depth: usize,
}

impl Block {
    pub(super) fn depth(&self) -> usize {
        self.outer_depth + self.shape.depth()
    }
}

impl<'a> Template<'a> {
    /// An expression for a view of `nodes`. `capture` is `move` or nothing.
    pub(super) fn view(
        names: &'a Names,
        nodes: &[Node],
        capture: TokenStream,
    ) -> Result<TokenStream> {
        let names = &names.with(Timing::Lazy);
        let internal = &names.internal;
        let mut template = Template::new(names);
        let ((shape, fill), depth) = (template.block(nodes, 0)?, template.depth);
        if fill.is_empty() {
            return Ok(quote!(#internal::Static(#shape, #depth)));
        }
        let closure = as_closure(names, &one_row(names, &shape, &fill, depth));
        Ok(quote!(#internal::Lazy::new(#capture #closure)))
    }

    /// An expression that builds `nodes` in the body of a closure.
    pub(super) fn inline_with(
        names: &'a Names,
        nodes: &[Node],
        is_slot_list: bool,
    ) -> Result<TokenStream> {
        Template {
            is_slot_list,
            ..Template::new(&names.with(Timing::Lazy))
        }
        .inline(nodes)
    }

    pub(super) fn new(names: &'a Names) -> Self {
        Self {
            names,
            depth: 0,
            is_slot_list: false,
            is_script: false,
        }
    }

    pub(super) fn inline(mut self, nodes: &[Node]) -> Result<TokenStream> {
        let (shape, fill) = self.block(nodes, 0)?;
        Ok(one_row(self.names, &shape, &fill, self.depth))
    }

    /// Compiles one block to its shape and the code for one row.
    fn block(&mut self, nodes: &[Node], outer_depth: usize) -> Result<(TokenStream, TokenStream)> {
        let mut block = Block {
            outer_depth,
            ..Block::default()
        };
        let fill = self.nodes(&mut block, nodes)?;
        Ok((
            shape::to_tokens(&block.shape.finish(), &self.names.internal),
            fill,
        ))
    }

    /// Adds `nodes` to the shape, and returns the code that fills their holes.
    pub(super) fn nodes(&mut self, block: &mut Block, nodes: &[Node]) -> Result<TokenStream> {
        let code = nodes
            .iter()
            .map(|node| self.node(block, node))
            .collect::<Result<TokenStream>>()?;
        let has_let = nodes.iter().any(|node| matches!(node.kind, Kind::Let(_)));
        Ok(if has_let { quote!({ #code }) } else { code })
    }

    fn node(&mut self, block: &mut Block, node: &Node) -> Result<TokenStream> {
        let Names { builder, .. } = self.names;
        let depth = block.depth();
        let code = match &node.kind {
            Kind::Text(text) => {
                block.shape.text(&text.value());
                return Ok(TokenStream::new());
            }
            Kind::Let(statement) => return Ok(statement.clone()),
            Kind::Scope(inner) => return self.nodes(block, inner),
            Kind::Element(element) => return self.element(block, element),
            Kind::Splice(value) => self.splice(value, depth)?,
            Kind::Control(control) => self.control(control, depth)?,
            Kind::Call(_) | Kind::Wrapped(..) if self.names.timing != Timing::Lazy => {
                self.deeper(depth, &self.eager_call(node)?)
            }
            Kind::Call(call) => self.deeper(depth, &self.call(call)?),
            Kind::Wrapped(wrapper, body) => {
                self.deeper(depth, &self.wrapped(wrapper, body, node.span)?)
            }
            Kind::Slot {
                argument: None,
                body,
                ..
            } if self.is_slot_list => {
                let view = Self::view(self.names, body, TokenStream::new())?;
                quote!(#builder.slot_item(#view);)
            }
            Kind::Slot { .. } if self.is_slot_list => {
                return Err(Error::new(
                    node.span,
                    "a slot that takes an argument is filled once, outside any control flow",
                ));
            }
            Kind::Slot { .. } => {
                return Err(Error::new(
                    node.span,
                    "`@slot` belongs inside the braces of a component, outside any element",
                ));
            }
        };
        block.shape.hole();
        Ok(code)
    }

    /// Runs `code` with `levels` more elements counted as open.
    pub(super) fn deeper(&self, levels: usize, code: &TokenStream) -> TokenStream {
        let builder = &self.names.builder;
        if levels == 0 {
            code.clone()
        } else {
            quote!(#builder.descend(#levels); #code #builder.ascend(#levels);)
        }
    }

    fn control(&mut self, control: &Control, depth: usize) -> Result<TokenStream> {
        let Names { builder, .. } = self.names;
        let Control::Loop(head, body) = control else {
            return control::compile(control, &mut |body| {
                if body.is_empty() {
                    return Ok(quote!(#builder.empty();));
                }
                let (shape, fill) = self.block(body, depth)?;
                let row = one_row(self.names, &shape, &fill, 0);
                Ok(quote!(#row;))
            });
        };
        // Leading `@let`s run before the row counts, so they may `continue` or `break`. Later that
        // would leave holes unfilled, and in `view!` the labelled block makes it a compile error.
        let let_count = body
            .iter()
            .take_while(|node| matches!(node.kind, Kind::Let(_)))
            .count();
        if self.names.timing != Timing::Lazy && Exits::of(&body[let_count..]).jumps {
            return Ok(self.deeper(depth, &self.jumping_loop(head, body)?));
        }
        let (lets, body) = body.split_at(let_count);
        let lets = lets
            .iter()
            .map(|node| self.node(&mut Block::default(), node))
            .collect::<Result<TokenStream>>()?;
        let (shape, fill) = self.block(body, depth)?;
        let (rows, label) = (
            hidden("rows"),
            syn::Lifetime::new(&format!("'row{}", self.names.next_id()), Span::mixed_site()),
        );
        Ok(quote!({
            let mut #rows = #builder.open_block(#shape, 0);
            #head {
                #lets
                if !#builder.next_row(&mut #rows) {
                    break;
                }
                #[allow(unused_labels)]
                #label: { #fill }
            }
            #builder.close_block(#rows);
        }))
    }
}

fn one_row(
    Names { builder, .. }: &Names,
    shape: &TokenStream,
    fill: &TokenStream,
    depth: usize,
) -> TokenStream {
    let (row, reach) = (
        hidden("row"),
        (depth > 0).then(|| quote!(#builder.reach(#depth);)),
    );
    if fill.is_empty() {
        return quote!({ #reach #builder.static_block(#shape) });
    }
    quote!({
        #reach
        let #row = #builder.open_block(#shape, 1);
        #fill
        #builder.close_block(#row)
    })
}

fn as_closure(
    Names {
        pleach,
        internal,
        builder,
        ..
    }: &Names,
    body: &TokenStream,
) -> TokenStream {
    quote!(|#builder: &mut #pleach::Builder| -> #internal::Outcome { ::core::result::Result::Ok(#body) })
}
