//! Makes lines of plain text run from right to left.
//!
//! Plain text has no direction of its own. A viewer takes that of each line's first letter (rule P2 of
//! Unicode Standard Annex 9), so a line that starts with a Latin name, or has no letter, needs a mark.

use unicode_bidi::{Direction, get_base_direction};

/// An invisible letter of a right-to-left script.
pub(super) const RIGHT_TO_LEFT_MARK: char = '\u{200f}';

/// Appends `text`, with a mark in each line that would run from left to right.
pub(super) fn push_marked(out: &mut String, text: &str) {
    for line in text.split_inclusive('\n') {
        // Mail clients look for the signs of a quotation at the very start of a line.
        let quote_length = match line.starts_with('>') {
            true => line.len() - line.trim_start_matches(['>', ' ']).len(),
            false => usize::from(line.starts_with(' ')),
        };
        let (quote, rest) = line.split_at(quote_length);
        out.push_str(quote);
        if !rest.trim().is_empty() && get_base_direction(rest) != Direction::Rtl {
            out.push(RIGHT_TO_LEFT_MARK);
        }
        out.push_str(rest);
    }
}
