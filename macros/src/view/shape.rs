//! Writes a shape out as a `static`.

use pleach_core::internal::{Hole, Op, Piece, Shape};
use proc_macro2::TokenStream;
use quote::quote;

/// An expression of type `&'static Shape`.
pub(super) fn to_tokens(shape: &Shape, internal: &TokenStream) -> TokenStream {
    let Shape {
        ops,
        pieces,
        head,
        html_len,
        is_chunked,
        fingerprint,
        tags,
    } = shape;
    let (op_count, piece_count, head) = (ops.len(), pieces.len(), head.padded().as_str());
    let ops = ops.iter().map(|op| match op {
        Op::Open(name) => quote!(Op::Open(Str(#name))),
        Op::Attr(name, value) => quote!(Op::Attr(Str(#name), Str(#value))),
        Op::Flag(name) => quote!(Op::Flag(Str(#name))),
        Op::AttrHole(name) => quote!(Op::AttrHole(Str(#name))),
        Op::Close => quote!(Op::Close),
        Op::Text(text) => quote!(Op::Text(Str(#text))),
        Op::Hole => quote!(Op::Hole),
    });
    let pieces = pieces.iter().map(|Piece { html, hole }| {
        let hole = match hole {
            Hole::Content => quote!(Content),
            Hole::Attr { lead } => quote!(Attr { lead: #lead }),
        };
        let html = html.padded().as_str();
        quote!(Piece { html: Chunk::from_padded(#html), hole: #internal::Hole::#hole })
    });
    quote!({
        use #internal::{Chunk, Op, Piece, Shape, Str};
        static OPS: [Op; #op_count] = [#(#ops),*];
        static PIECES: [Piece; #piece_count] = [#(#pieces),*];
        static SHAPE: Shape = Shape {
            ops: Str(&OPS),
            pieces: Str(&PIECES),
            head: Chunk::from_padded(#head),
            html_len: #html_len,
            is_chunked: #is_chunked,
            fingerprint: #fingerprint,
            tags: #tags,
        };
        &SHAPE
    })
}
