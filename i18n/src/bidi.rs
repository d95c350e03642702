//! Keeps text of one direction from reordering the text around it (Unicode Standard Annex 9).
//!
//! Isolates are characters, so they also work in an attribute, a subject and plain text. They are written
//! only where directions mix, which leaves a left-to-right page with no invisible marks.

use unicode_bidi::format_chars::{FSI, LRI, PDI, RLI};
use unicode_bidi::{BidiClass, bidi_class};

/// Whether `value` could change the order of a sentence of this direction, or be changed by it.
pub(crate) fn needs_isolation(value: &str, is_right_to_left: bool) -> bool {
    use BidiClass::{AL, AN, FSI, LRE, LRI, LRO, NSM, PDF, PDI, R, RLE, RLI, RLO, WS};
    let mut classes = value.chars().map(bidi_class);
    if value.bytes().all(|byte| byte.is_ascii_digit()) {
        false
    } else if is_right_to_left {
        // Even with no letter, the parts of `+49 30 1234` would run from right to left.
        classes.any(|class| !matches!(class, R | AL | NSM | WS))
    } else {
        classes.any(|class| {
            let is_control = matches!(class, LRE | RLE | LRO | RLO | PDF | LRI | RLI | FSI | PDI);
            is_control || matches!(class, R | AL | AN)
        })
    }
}

/// Appends `text` as one unit. With no direction, its first letter decides.
pub(crate) fn push_isolated(out: &mut String, text: &str, is_right_to_left: Option<bool>) {
    out.push(match is_right_to_left {
        Some(true) => RLI,
        Some(false) => LRI,
        None => FSI,
    });
    // The text's own isolates are balanced, so that it can neither end this one nor keep it open.
    let mut open_count = 0_usize;
    for c in text.chars() {
        match c {
            LRI | RLI | FSI => open_count += 1,
            PDI if open_count == 0 => continue,
            PDI => open_count -= 1,
            _ => {}
        }
        out.push(c);
    }
    out.extend(std::iter::repeat_n(PDI, open_count + 1));
}
