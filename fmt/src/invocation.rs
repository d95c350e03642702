//! Formats one call of a macro, and checks the result.

use proc_macro2::Delimiter;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Expr, Token};

use crate::printer::{self, Surroundings};
use crate::tokens::{Fault, Kind, Tokens};
use crate::writer;

/// A line break in the source can force the groups around it to break, so those that one pass adds
/// may lead to more in the next.
const MOST_PASSES: usize = 8;

/// Returns `source`, which is one call, formatted or else as it is.
pub(crate) fn format(source: &str, surroundings: &Surroundings, faults: &mut Vec<Fault>) -> String {
    let mut text = source.to_owned();
    for number in 0..MOST_PASSES {
        let mut found = Vec::new();
        let Some(next) = pass(&text, surroundings, &mut found) else {
            break;
        };
        // Only the first pass sees the offsets of the source.
        if number == 0 {
            *faults = found;
        }
        if next == text {
            return text;
        }
        text = next;
    }
    faults.push(Fault::bug());
    source.to_owned()
}

/// Lays the call out once. It gives `None` rather than change a token or a comment.
fn pass(source: &str, surroundings: &Surroundings, faults: &mut Vec<Fault>) -> Option<String> {
    let tokens = Tokens::new(source).ok()?;
    if is_formatted_by_rustfmt(&tokens) {
        return Some(source.to_owned());
    }
    let document = writer::write(&tokens, faults);
    let text = printer::print(&document, surroundings);
    let is_same = text == source || Tokens::new(&text).ok()?.contents().eq(tokens.contents());
    is_same.then_some(text)
}

/// Whether the call looks like that of a function, as `view!((a) (b))` does. Rustfmt lays those out
/// by its own rules, and would undo ours.
fn is_formatted_by_rustfmt(tokens: &Tokens<'_>) -> bool {
    let Kind::Open(group, _) = tokens.kind(2) else {
        return false;
    };
    let arguments = Punctuated::<Expr, Token![,]>::parse_terminated;
    group.delimiter() != Delimiter::Brace && arguments.parse2(group.stream()).is_ok()
}
