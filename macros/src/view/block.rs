//! Splits markup into blocks: a shape each, and the code that fills its holes in order.

use pleach_core::internal::ShapeWriter;
use pleach_syntax::{Control, Kind, Node};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, Ident, Result, UnOp};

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

    fn splice(&self, value: &Expr, depth: usize) -> Result<TokenStream> {
        let Names {
            internal, builder, ..
        } = self.names;
        // Errors point at the user's expression, which the variable stands for.
        let span = Span::mixed_site().located_at(value.span());
        let variable = Ident::new("value", span);
        let source = if is_place(value) {
            quote_spanned!(span=> (#value).pleach_source())
        } else {
            self.with_borrowing_views(value)?
        };
        let way = if self.is_script {
            quote!((&&&&&&&pleach_kind(&#variable)).pleach_script())
        } else {
            quote!((&&&&&&pleach_kind(&#variable)).pleach_content())
        };
        Ok(quote!({
            use #internal::splice::*;
            match (#source) {
                #variable => #way.content(#variable, #builder, #depth),
            }
        }))
    }

    /// The expression, where each `view!` that it passes to a call borrows its variables.
    ///
    /// Such a view is built before the statement ends. Moving, it could not be used in a loop.
    pub(super) fn with_borrowing_views(&self, value: &Expr) -> Result<TokenStream> {
        let mut value = value.clone();
        let mut pending = vec![&mut value];
        while let Some(expr) = pending.pop() {
            match expr {
                Expr::Macro(call)
                    if call
                        .mac
                        .path
                        .segments
                        .last()
                        .is_some_and(|name| name.ident == "view") =>
                {
                    let nodes = call.mac.parse_body_with(pleach_syntax::nodes)?;
                    let (path, view) = (
                        &call.mac.path,
                        Self::view(self.names, &nodes, TokenStream::new())?,
                    );
                    // The import of the macro still counts as used.
                    *expr = Expr::Verbatim(
                        quote!(({ #[allow(unused_imports)] use #path as _; #view })),
                    );
                }
                Expr::Call(call) => pending.extend(&mut call.args),
                Expr::MethodCall(call) => pending.extend(&mut call.args),
                _ => {}
            }
        }
        Ok(quote!(#value))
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

/// Whether the expression names a place, which a splice borrows, and not a temporary value.
pub(super) fn is_place(expr: &Expr) -> bool {
    match expr {
        Expr::Path(_) | Expr::Field(_) | Expr::Index(_) => true,
        Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)),
        Expr::Paren(inner) => is_place(&inner.expr),
        Expr::Group(inner) => is_place(&inner.expr),
        _ => false,
    }
}
