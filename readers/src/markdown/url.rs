//! Spells a link's destination as CommonMark's reference renderer does.

use std::fmt::Write;

use pleach_core::internal::placeholder;

/// With no bound, a URL full of openers would take quadratic time.
const LONGEST_PLACEHOLDER: usize = 200;

/// Percent-encodes what a URL cannot hold. A mail service's `{{placeholder}}` is left alone.
pub(super) fn encode(destination: &str) -> String {
    let mut url = String::with_capacity(destination.len());
    let mut rest = destination;
    while let Some(&byte) = rest.as_bytes().first() {
        let length = placeholder::length(&rest[..rest.floor_char_boundary(LONGEST_PLACEHOLDER)]);
        let is_kept = byte.is_ascii_alphanumeric() || b"-._~:/?#@!$&'()*+,;=%".contains(&byte);
        let (part, after) = rest.split_at(length.unwrap_or_else(|| rest.ceil_char_boundary(1)));
        if is_kept || length.is_some() {
            url.push_str(part);
        } else {
            part.bytes().for_each(|byte| _ = write!(url, "%{byte:02X}"));
        }
        rest = after;
    }
    url
}

/// One spelling of a fragment, whether it was written with percent signs, in either case, or without.
pub(super) fn spelling(fragment: &str) -> String {
    let mut spelling = encode(fragment);
    let escapes: Vec<_> = spelling.match_indices('%').map(|(at, _)| at).collect();
    for at in escapes {
        if let Some(digits) = spelling.get_mut(at + 1..at + 3) {
            digits.make_ascii_uppercase();
        }
    }
    spelling
}
