//! Warns of each variable that the body of a `@cache` uses, and its key does not.

mod format_string;
mod macro_calls;
mod markup;
mod uses;

use pleach_syntax::{Attr, Node};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use self::markup::ignored_paths;
use self::uses::{Use, Uses};
use crate::source::Surroundings;

/// Statements that do nothing but draw the warnings.
pub(super) fn warnings(key: &Expr, options: &[Attr], body: &[Node]) -> TokenStream {
    let keyed = Uses::of_expr(key);
    let mut settled = ignored_paths(options);
    settled.extend(keyed.iter().map(record_of));
    let mut code = TokenStream::new();
    for used in Uses::of_nodes(body) {
        if used.is_slot() || settled.iter().any(|path| used.path.starts_with(path)) {
            continue;
        }
        let name = unkeyed_part(&used, &settled);
        if is_variable(&used) {
            code.extend(warning(&name.join("."), used.span));
            settled.push(name.to_vec());
        }
    }
    code
}

/// What a part of the key stands for. A field stands for its record, as `order.id` does for `order`.
fn record_of(keyed: &Use) -> Vec<String> {
    let is_named = |field: &String| !field.starts_with(|c: char| c.is_ascii_digit());
    let last_field = keyed.path.iter().rposition(is_named).unwrap_or(0);
    let mut length = last_field.max(1);
    // The fields of a struct component are props, as separate as a function's parameters.
    if length == 1
        && keyed.path.len() > 1
        && keyed.path[0] == "self"
        && Surroundings::of(keyed.span).is_some_and(|source| source.is_in_component_view())
    {
        length = 2;
    }
    keyed.path[..length].to_vec()
}

/// The shortest start of the use's path that holds nothing settled. That is what the warning names.
fn unkeyed_part<'a>(used: &'a Use, settled: &[Vec<String>]) -> &'a [String] {
    let shortest = if used.path[0] == "self" { 2 } else { 1 };
    (shortest..used.path.len())
        .map(|length| &used.path[..length])
        .find(|start| !settled.iter().any(|path| path.starts_with(start)))
        .unwrap_or(&used.path)
}

/// Whether the name is a variable, and not a function, a constant or a static.
fn is_variable(used: &Use) -> bool {
    let name = &used.path[0];
    if name == "self" {
        return true;
    }
    match Surroundings::of(used.span) {
        Some(source) if source.binds(name) => true,
        _ if used.is_doubtful => false,
        Some(source) => source.mentions(name) && !source.declares(name),
        None => true,
    }
}

/// The use of a deprecated item is the one warning that a macro can cause on stable Rust.
fn warning(name: &str, span: Span) -> TokenStream {
    let note = format!(
        "this cached block uses `{name}` and its key does not, so it may show what was built for another `{name}`; \
         add it to the key, or if the key already decides it, write `ignore=({name})` after the key"
    );
    let call = quote_spanned!(span=> incomplete_cache_key!{});
    quote!({
        #[deprecated(note = #note)]
        macro_rules! incomplete_cache_key { () => {} }
        #call
    })
}
