//! Splits the text of a cluster into the pieces that one code each stands for.

use smallvec::SmallVec;
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

/// A `ToUnicode` map holds no more than 512 bytes for a code.
const LONGEST_PIECE: usize = 128;

/// The text of one code.
#[derive(Debug, PartialEq)]
pub(super) struct Piece<'a> {
    pub(super) text: &'a str,
    /// Whether it takes a share of the cluster's width.
    pub(super) is_spacing: bool,
}

/// The pieces of `text` from left to right. There is at least one, and at least one takes space.
pub(super) fn pieces(text: &str, is_rtl: bool) -> SmallVec<[Piece<'_>; 4]> {
    let mut pieces = SmallVec::<[Piece<'_>; 4]>::new();
    // PDF/A allows none of these in a map.
    for mut rest in text.split(['\0', '\u{feff}', '\u{fffe}']) {
        while let Some(first) = rest.chars().next() {
            // Readers turn a right-to-left line around, some by its codes and some by its characters.
            let length = match is_rtl || !can_join(first) {
                true => first.len_utf8(),
                false => joined_length(rest),
            };
            let text = &rest[..length];
            let is_spacing = !text.chars().all(|c| is_mark(c) || is_format(c));
            pieces.push(Piece { text, is_spacing });
            rest = &rest[length..];
        }
    }
    if pieces.is_empty() {
        pieces.push(Piece {
            text: "\u{fffd}",
            is_spacing: true,
        });
    }
    if !pieces.iter().any(|piece| piece.is_spacing) {
        pieces[0].is_spacing = true;
    }
    if is_rtl {
        pieces.reverse();
    }
    pieces
}

/// How many bytes at the start of `text` can share a code.
fn joined_length(text: &str) -> usize {
    let text = &text[..text.floor_char_boundary(LONGEST_PIECE)];
    let end = text.find(|c| !can_join(c)).unwrap_or(text.len());
    // Pdf.js drops a code whose text ends in a format character.
    match text[..end].trim_end_matches(is_format) {
        "" => end,
        letters => letters.len(),
    }
}

/// Pdf.js takes a whole code for a space if it starts with one, and for an accent if it holds one. Pypdf
/// learns the direction of a line only from codes of one character, so vowel signs stand alone too.
fn can_join(c: char) -> bool {
    let is_combining = !c.is_ascii() && c.general_category_group() == GeneralCategoryGroup::Mark;
    !c.is_whitespace() && !is_combining
}

fn is_mark(c: char) -> bool {
    !c.is_ascii() && c.general_category() == GeneralCategory::NonspacingMark
}

fn is_format(c: char) -> bool {
    !c.is_ascii() && c.general_category() == GeneralCategory::Format
}

#[cfg(test)]
mod tests {
    fn texts(text: &str, is_rtl: bool) -> Vec<&str> {
        let pieces = super::pieces(text, is_rtl);
        pieces.iter().map(|piece| piece.text).collect()
    }

    #[test]
    fn letters_share_a_code_and_accents_have_their_own() {
        assert_eq!(texts("ffi", false), ["ffi"]);
        assert_eq!(texts("क्षि", false), ["क", "\u{94d}", "ष", "\u{93f}"]);
        assert_eq!(texts("👩\u{200d}💻", false), ["👩\u{200d}💻"]);
        assert_eq!(texts("a\u{ad}", false), ["a", "\u{ad}"]);
    }

    #[test]
    fn a_right_to_left_ligature_is_spelled_from_its_end() {
        assert_eq!(texts("\u{644}\u{627}", true), ["\u{627}", "\u{644}"]);
    }

    #[test]
    fn no_code_stands_for_nothing_or_for_a_byte_order_mark() {
        assert_eq!(texts("a\u{feff}", false), ["a"]);
        assert_eq!(texts("\u{fffe}\0", false), ["\u{fffd}"]);
    }
}
