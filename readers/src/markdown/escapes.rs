//! Takes syntax away from the parser where it accepts more than writers mean, by adding backslashes.

use std::borrow::Cow;

/// An escape can change how later text parses. With no bound, that could take a pass for each line.
const MOST_PASSES: usize = 4;

/// Puts a backslash before each offset that `find` returns, in rising order, until it returns none.
pub(super) fn escape_all(text: &str, find: impl Fn(&str) -> Vec<usize>) -> Cow<'_, str> {
    let mut text = Cow::Borrowed(text);
    for _ in 0..MOST_PASSES {
        let offsets = find(&text);
        if offsets.is_empty() {
            break;
        }
        let mut escaped = String::with_capacity(text.len() + offsets.len());
        let mut copied = 0;
        for offset in offsets {
            escaped.push_str(&text[copied..offset]);
            escaped.push('\\');
            copied = offset;
        }
        escaped.push_str(&text[copied..]);
        text = escaped.into();
    }
    text
}
