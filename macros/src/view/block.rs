//! Splits markup into blocks: a shape each, and the code that fills its holes in order.

use pleach_core::internal::ShapeWriter;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, Ident, Result, UnOp};

use super::syntax::{Control, Kind, Node};
use super::{Names, hidden, shape};

/// Markup that is entered in one place, so that its depth is checked once.
pub(super) struct Template<'a> {
    pub(super) names: &'a Names,
    /// How deep its elements nest.
    pub(super) depth: usize,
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
    pub(super) fn view(names: &'a Names, nodes: &[Node], capture: TokenStream) -> Result<TokenStream> {
        let internal = &names.internal;
        let (shape, fill, depth) = Self::parts(names, nodes)?;
        if fill.is_empty() {
            return Ok(quote!(#internal::Static(#shape, #depth)));
        }
        let closure = as_closure(names, &one_row(names, &shape, &fill, depth));
        Ok(quote!(#internal::Lazy::new(#capture #closure)))
    }

    /// A closure that builds `nodes`.
    pub(super) fn closure(names: &'a Names, nodes: &[Node]) -> Result<TokenStream> {
        Ok(as_closure(names, &Self::inline(names, nodes)?))
    }

    /// An expression that builds `nodes` on the spot.
    pub(super) fn inline(names: &'a Names, nodes: &[Node]) -> Result<TokenStream> {
        let (shape, fill, depth) = Self::parts(names, nodes)?;
        Ok(one_row(names, &shape, &fill, depth))
    }

    fn parts(names: &'a Names, nodes: &[Node]) -> Result<(TokenStream, TokenStream, usize)> {
        let mut template = Self { names, depth: 0 };
        let (shape, fill) = template.block(nodes, 0)?;
        Ok((shape, fill, template.depth))
    }

    /// Compiles one block to its shape and the code for one row.
    fn block(&mut self, nodes: &[Node], outer_depth: usize) -> Result<(TokenStream, TokenStream)> {
        let mut block = Block { outer_depth, ..Block::default() };
        let fill = self.nodes(&mut block, nodes)?;
        Ok((shape::to_tokens(&block.shape.finish(), &self.names.internal), fill))
    }

    /// Adds `nodes` to the shape, and returns the code that fills their holes.
    pub(super) fn nodes(&mut self, block: &mut Block, nodes: &[Node]) -> Result<TokenStream> {
        let code = nodes.iter().map(|node| self.node(block, node)).collect::<Result<TokenStream>>()?;
        let has_let = nodes.iter().any(|node| matches!(node.kind, Kind::Let(_)));
        Ok(if has_let { quote!({ #code }) } else { code })
    }

    fn node(&mut self, block: &mut Block, node: &Node) -> Result<TokenStream> {
        let Names { pleach, builder, .. } = self.names;
        let depth = block.depth();
        let code = match &node.kind {
            Kind::Text(text) => {
                block.shape.text(&text.value());
                return Ok(TokenStream::new());
            }
            Kind::Let(statement) => return Ok(statement.clone()),
            Kind::Scope(inner) => return self.nodes(block, inner),
            Kind::Element(element) => return self.element(block, element),
            Kind::Splice(value) => self.splice(value, depth),
            Kind::Control(control) => self.control(control, depth)?,
            Kind::Call(call) => self.deeper(depth, &self.call(call)?),
            Kind::Only { keyword, formats, body } => {
                let view = Self::view(self.names, body, TokenStream::new())?;
                self.deeper(depth, &quote!(#builder.#keyword(&[#(#pleach::Format::#formats),*], #view);))
            }
            Kind::Comment(body) => {
                let view = Self::view(self.names, body, TokenStream::new())?;
                quote!(#builder.comment(#view);)
            }
            Kind::Slot(..) => {
                return Err(Error::new(
                    node.span,
                    "`@slot` belongs directly inside the braces of a component",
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

    fn splice(&self, value: &Expr, depth: usize) -> TokenStream {
        let Names { internal, builder, .. } = self.names;
        // Errors point at the user's expression, which the variable stands for.
        let span = Span::mixed_site().located_at(value.span());
        let variable = Ident::new("value", span);
        let source =
            if is_place(value) { quote_spanned!(span=> (#value).pleach_source()) } else { quote!(#value) };
        quote!({
            use #internal::splice::*;
            match #source {
                #variable => (&&&&pleach_kind(&#variable)).pleach_content().content(#variable, #builder, #depth),
            }
        })
    }

    fn control(&mut self, control: &Control, depth: usize) -> Result<TokenStream> {
        let Names { builder, .. } = self.names;
        let Control::Loop(head, body) = control else {
            return control.compile(&mut |body| {
                if body.is_empty() {
                    return Ok(quote!(#builder.empty();));
                }
                let (shape, fill) = self.block(body, depth)?;
                let row = one_row(self.names, &shape, &fill, 0);
                Ok(quote!(#row;))
            });
        };
        // Leading `@let`s run before the row counts, so they may `continue` or `break`. Later that
        // would leave holes unfilled, and the labelled block makes it a compile error.
        let (lets, body) =
            body.split_at(body.iter().take_while(|node| matches!(node.kind, Kind::Let(_))).count());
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
    let (row, reach) = (hidden("row"), (depth > 0).then(|| quote!(#builder.reach(#depth);)));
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

fn as_closure(Names { pleach, internal, builder, .. }: &Names, body: &TokenStream) -> TokenStream {
    quote!(|#builder: &mut #pleach::Builder| -> #internal::Outcome { ::core::result::Result::Ok(#body) })
}

/// Whether the expression names a place, which a splice borrows, and not a temporary value.
fn is_place(expr: &Expr) -> bool {
    match expr {
        Expr::Path(_) | Expr::Field(_) | Expr::Index(_) => true,
        Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)),
        Expr::Paren(inner) => is_place(&inner.expr),
        Expr::Group(inner) => is_place(&inner.expr),
        _ => false,
    }
}
