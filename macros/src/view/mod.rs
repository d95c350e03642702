//! `view!`: compiles markup to shapes and the code that fills their holes.

mod attrs;
mod block;
mod call;
mod control;
mod directives;
mod element;
mod shape;
mod slots;

use std::cell::Cell;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Ident;
use syn::parse::Parser;

use self::block::Template;

/// The names that generated code uses.
struct Names {
    /// The facade crate.
    pleach: TokenStream,
    /// Its `internal` module.
    internal: TokenStream,
    /// The builder, which the user's code cannot name.
    builder: Ident,
    ids: Cell<usize>,
}

impl Names {
    /// A number that no other call returns.
    fn next_id(&self) -> usize {
        self.ids.replace(self.ids.get() + 1)
    }
}

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let pleach = crate::facade::path();
    let names = Names {
        internal: quote!(#pleach::internal),
        pleach,
        builder: hidden("builder"),
        ids: Cell::new(0),
    };
    let compiled = pleach_syntax::nodes
        .parse2(input)
        .and_then(|nodes| Template::view(&names, &nodes, quote!(move)));
    compiled.unwrap_or_else(|error| {
        // The unit is a view, so that the real error is the only one.
        let error = error.into_compile_error();
        quote!({ #error; () })
    })
}

/// A local variable that cannot clash with the user's.
fn hidden(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}
