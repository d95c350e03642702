//! Writes a nested rule's selectors out in full. <https://drafts.csswg.org/css-nesting/>
//!
//! The result is text, so that email can keep the rule for clients that know no nesting.

use cssparser::{ParseError, Parser, Token};

use super::Selector;
use super::selector::LONGEST;
use crate::syntax::{comma_separated, opens_block};

/// `selectors`, which stand inside a rule for `parent`, as they would be written at the top level.
pub(crate) fn flatten_nested(selectors: &str, parent: &str) -> String {
    let parents = comma_separated(parent);
    let specificity = |source: &&str| Selector::parse(source).map(|one| one.specificity());
    // `&` means `:is(parent)`. At the start, each parent in turn says the same if they weigh the same.
    let weigh_the_same = parents.len() == 1
        || (parent.len() <= LONGEST
            && parents
                .iter()
                .all(|one| specificity(one) == specificity(&parents[0])));
    let mut flat = Vec::new();
    for selector in comma_separated(selectors) {
        let mut pieces = pieces_between_ampersands(selector);
        let is_relative = pieces.len() == 1 || selector.starts_with(['>', '+', '~']);
        if is_relative {
            pieces[0].insert(0, ' ');
            pieces.insert(0, String::new());
        }
        let continues_name =
            |text: &str| text.starts_with(|c: char| c.is_alphanumeric() || "-_*".contains(c));
        match &pieces[..] {
            [start, rest] if start.is_empty() && weigh_the_same && !continues_name(rest) => {
                flat.extend(parents.iter().map(|parent| format!("{parent}{rest}")));
            }
            // Each level can multiply the length, and a selector this long is not read anyway.
            _ if pieces.len() * parent.len() > 4 * LONGEST => flat.push(too_long()),
            _ => flat.push(pieces.join(&format!(":is({parent})"))),
        }
        if flat.len() > LONGEST {
            return too_long();
        }
    }
    flat.join(",")
}

/// What stands for a selector that is too long to be written out.
pub(super) fn too_long() -> String {
    "*".repeat(LONGEST + 1)
}

/// The text of `selector`, split at each `&` that is not in a string.
fn pieces_between_ampersands(selector: &str) -> Vec<String> {
    let mut positions = Vec::new();
    find_ampersands(&mut Parser::new(selector), &mut positions);
    let starts = [0].into_iter().chain(positions.iter().map(|at| at + 1));
    let ends = positions.iter().copied().chain([selector.len()]);
    starts
        .zip(ends)
        .map(|(start, end)| selector[start..end].to_owned())
        .collect()
}

fn find_ampersands(input: &mut Parser<'_>, positions: &mut Vec<usize>) {
    while let Ok(token) = input.next() {
        if *token == Token::Delim('&') {
            positions.push(input.position().byte_index() - 1);
        } else if opens_block(token) {
            let _ = input.parse_nested_block(|inside| {
                find_ampersands(inside, positions);
                Ok::<_, ParseError<()>>(())
            });
        }
    }
}
