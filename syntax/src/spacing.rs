//! Tells whether there is space between two tokens.
//!
//! Only the compiler knows, and not for tokens that another macro made. So the answer may turn a
//! doubtful template into an error, but never chooses between two meanings.

extern crate proc_macro;

use proc_macro2::Span;

/// Whether `second` is known to start where `first` ends.
pub(crate) fn is_touching(first: Span, second: Span) -> bool {
    compare(first, second).is_some_and(|order| order.is_eq())
}

/// Whether `second` is known to start some way after the end of `first`.
pub(crate) fn is_apart(first: Span, second: Span) -> bool {
    compare(first, second).is_some_and(|order| order.is_lt())
}

/// Compares the end of `first` with the start of `second`.
fn compare(first: Span, second: Span) -> Option<std::cmp::Ordering> {
    if !proc_macro::is_available() || first.unwrap().file() != second.unwrap().file() {
        return None;
    }
    let position = |span: proc_macro::Span| (span.line(), span.column());
    let start = position(first.unwrap().start());
    let end = position(first.unwrap().end());
    let next = position(second.unwrap().start());
    // Some editors give every token the same position.
    (start != end).then(|| end.cmp(&next))
}
