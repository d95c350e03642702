//! Tells the dollar signs of prices and shell variables from those around maths.

use std::borrow::Cow;

use pulldown_cmark::{Event, Options, Parser};

use crate::markdown::escapes::escape_all;

/// Escapes the dollar signs that the parser would wrongly pair, as in `$5-$10` and `$HOME/$USER`.
pub(super) fn escape_prices(text: &str, options: Options) -> Cow<'_, str> {
    if !text.contains('$') {
        return text.into();
    }
    escape_all(text, |text| false_delimiters(text, options))
}

fn false_delimiters(text: &str, options: Options) -> Vec<usize> {
    let mut dollars = Vec::new();
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        let Event::InlineMath(tex) = event else {
            continue;
        };
        if in_backticks(&tex).is_some() {
            continue;
        }
        if tex.contains('`') {
            // The second sign is in a code span, where a backslash would be shown.
            dollars.push(range.start);
        } else if is_prose(&text[..range.start], &tex, &text[range.end..]) {
            dollars.extend([range.start, range.end - 1]);
        }
    }
    dollars
}

/// The TeX of GitHub's other spelling, which has a backtick inside each dollar sign.
pub(super) fn in_backticks(tex: &str) -> Option<&str> {
    tex.strip_prefix('`')?.strip_suffix('`')
}

fn is_prose(before: &str, between: &str, after: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let second_starts_price = after.starts_with(is_digit);
    // A unit or an exponent may follow a number, as in `10$^3$`.
    let first_ends_price = before.ends_with(is_digit) && !between.starts_with(['^', '_', '\\']);
    // An ending may follow a formula, as in `$n$th`, but no formula ends with a separator.
    let second_starts_variable = after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '{')
        && between.ends_with(['/', ':', '.', ',', '-', '_', '=', '(', '[', '"']);
    second_starts_price || first_ends_price || second_starts_variable
}
