//! Chooses delimiters that a CommonMark parser pairs as they are meant, or else HTML tags.

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use super::tokens::Token;
use crate::flow::Mark;

/// What stands beside a delimiter.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Space,
    Punctuation,
    Letter,
    /// Parsers differ on whether it is punctuation: a symbol, or a character that may be newer than they are.
    Unsure,
}

impl Side {
    /// `None` is the edge of the line.
    pub(super) fn of(c: Option<char>) -> Self {
        match c {
            None | Some('\u{2028}' | '\u{2029}') => Self::Space,
            Some(c) if c.is_whitespace() => Self::Space,
            Some(c) if c.is_ascii_punctuation() => Self::Punctuation,
            Some(c) => match c.general_category_group() {
                GeneralCategoryGroup::Punctuation if c < '\u{10000}' => Self::Punctuation,
                GeneralCategoryGroup::Punctuation
                | GeneralCategoryGroup::Symbol
                | GeneralCategoryGroup::Other => Self::Unsure,
                _ => Self::Letter,
            },
        }
    }

    /// What a parser may take it for.
    fn readings(self) -> [Self; 2] {
        if self == Self::Unsure {
            [Self::Punctuation, Self::Letter]
        } else {
            [self; 2]
        }
    }
}

/// The characters before and after `tokens[from..=to]`. All markup starts and ends with punctuation.
pub(super) fn neighbours(
    tokens: &[Token<'_>],
    from: usize,
    to: usize,
    break_is_tag: bool,
) -> (Option<char>, Option<char>) {
    let before = match from.checked_sub(1).map(|index| &tokens[index]) {
        Some(Token::Text(text)) => text.chars().next_back(),
        Some(Token::Break) if !break_is_tag => None,
        other => other.map(|_| '>'),
    };
    let after = match tokens.get(to + 1) {
        Some(Token::Text(text)) => text.chars().next(),
        other => other.map(|_| '<'),
    };
    (before, after)
}

/// For each token that opens or closes a mark other than a link, what is written for it.
pub(super) fn spellings(
    tokens: &[Token<'_>],
    has_strike: bool,
    break_is_tag: bool,
) -> Vec<&'static str> {
    let mut partners = vec![0; tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token {
            Token::Open(_) => open.push(index),
            Token::Close(_) => partners[open.pop().unwrap_or(index)] = index,
            _ => {}
        }
    }
    let mut chosen: Vec<Option<&'static str>> = vec![None; tokens.len()];
    for (start, token) in tokens.iter().enumerate() {
        open.retain(|&outer| partners[outer] > start);
        let (Token::Open(mark), None, end) = (token, chosen[start], partners[start]) else {
            continue;
        };
        // Whether `delimiter` works where it stands for `width` marks at each end.
        let fits = |delimiter: &str, width: usize| {
            let sides =
                |from, to| <[_; 2]>::from(neighbours(tokens, from, to, break_is_tag)).map(Side::of);
            let ([outside_start, inside_start], [inside_end, outside_end]) =
                (sides(start, start + width - 1), sides(end + 1 - width, end));
            let shares_symbol = |index: usize| {
                chosen
                    .get(index)
                    .copied()
                    .flatten()
                    .filter(|other| other.get(..1) == delimiter.get(..1))
            };
            let may_close_outer = flanks(inside_start, outside_start, delimiter).any(|can| can)
                && open
                    .iter()
                    .filter_map(|&outer| shares_symbol(outer))
                    .any(|other| other.len() + delimiter.len() != 3);
            flanks(outside_start, inside_start, delimiter).all(|can| can)
                && flanks(outside_end, inside_end, delimiter).all(|can| can)
                && !may_close_outer
                && [start.wrapping_sub(1), end + 1].into_iter().all(|index| {
                    shares_symbol(index).is_none()
                        && (index >= tokens.len() || chosen[index] != Some(""))
                })
        };
        let is_both = **mark == Mark::Emphasis
            && matches!(tokens[start + 1], Token::Open(Mark::Strong))
            && partners[start + 1] == end - 1;
        let (delimiters, tags): (&[&str], _) = match mark {
            Mark::Emphasis => (&["*", "_"], ["<em>", "</em>"]),
            Mark::Strong => (&["**", "__"], ["<strong>", "</strong>"]),
            Mark::Strike => (if has_strike { &["~~"] } else { &[] }, ["<del>", "</del>"]),
            Mark::Insert => (&[], ["<ins>", "</ins>"]),
            Mark::Highlight => (&[], ["<mark>", "</mark>"]),
            Mark::Subscript => (&[], ["<sub>", "</sub>"]),
            Mark::Superscript => (&[], ["<sup>", "</sup>"]),
            Mark::Code | Mark::Link(_) => continue,
        };
        if is_both && fits("***", 2) {
            [
                chosen[start],
                chosen[end],
                chosen[start + 1],
                chosen[end - 1],
            ] = ["***", "***", "", ""].map(Some);
        } else {
            [chosen[start], chosen[end]] = delimiters
                .iter()
                .find(|delimiter| fits(delimiter, 1))
                .map_or(tags, |&delimiter| [delimiter; 2])
                .map(Some);
        }
        open.push(start);
    }
    chosen.into_iter().map(Option::unwrap_or_default).collect()
}

/// Whether a delimiter can start or end a mark that lies on its `inside`, for each reading of the sides.
fn flanks(outside: Side, inside: Side, delimiter: &str) -> impl Iterator<Item = bool> {
    outside.readings().into_iter().flat_map(move |outside| {
        inside.readings().map(|inside| match (outside, inside) {
            (_, Side::Space) | (Side::Letter, Side::Punctuation) => false,
            (Side::Letter, Side::Letter) => !delimiter.starts_with('_'),
            _ => true,
        })
    })
}
