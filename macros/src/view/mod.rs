//! `view!` and `html!`: compiles markup to shapes and the code that fills their holes.

mod attrs;
mod block;
mod call;
mod code_attr;
mod control;
mod directives;
pub(crate) mod eager;
mod element;
mod exits;
mod jumps;
mod shape;
mod slots;
mod splice;
mod unkeyed;

use std::cell::Cell;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Ident;
use syn::parse::Parser;

use self::block::Template;

/// The names that generated code uses.
#[derive(Clone)]
struct Names {
    /// The facade crate.
    pleach: TokenStream,
    /// Its `internal` module.
    internal: TokenStream,
    /// An expression for the builder, which the user's code cannot name.
    builder: TokenStream,
    timing: Timing,
    /// Whether `name=(true)` writes the word in every attribute, as Maud does.
    spells_booleans: bool,
    ids: Rc<Cell<usize>>,
}

/// When the generated code runs.
#[derive(Clone, Copy, PartialEq)]
enum Timing {
    /// In a closure, when a tree is built.
    Lazy,
    /// On the spot.
    Eager,
    /// On the spot, with an `.await` in it. There is a builder only for the length of each call.
    Resumable,
}

impl Names {
    fn new() -> Self {
        let pleach = crate::facade::path();
        let builder = hidden("builder");
        Self {
            internal: quote!(#pleach::internal),
            pleach,
            builder: quote!(#builder),
            timing: Timing::Lazy,
            spells_booleans: false,
            ids: Rc::default(),
        }
    }

    /// The names for code inside this code that has another timing.
    fn with(&self, timing: Timing) -> Self {
        let builder = hidden("builder");
        let eager = hidden("eager");
        Self {
            builder: match timing {
                Timing::Lazy | Timing::Eager => quote!(#builder),
                Timing::Resumable => quote!(#eager.enter().builder()),
            },
            timing,
            ..self.clone()
        }
    }

    /// A number that no other call returns.
    fn next_id(&self) -> usize {
        self.ids.replace(self.ids.get() + 1)
    }
}

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let names = Names::new();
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
