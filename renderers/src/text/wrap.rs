//! Wraps a line by display width, at Unicode break points.

use pleach_core::internal::placeholder;
use unicode_linebreak::linebreaks;
use unicode_width::UnicodeWidthStr;

/// How many columns `text` takes in a terminal.
pub(super) fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.width()
    }
}

/// Gives `emit` each line of `text`, and whether more follows. Only a word that cannot be broken
/// makes a line longer than `limit`.
pub(super) fn wrap<'a>(
    mut text: &'a str,
    limit: usize,
    at_spaces_only: bool,
    mut emit: impl FnMut(&'a str, bool),
) {
    // Most lines are ASCII and end at a space, which is found with no look at each word.
    while let Some(end) = plain_break(text, limit) {
        emit(&text[..end], true);
        text = &text[end + 1..];
    }
    if text.len() <= limit {
        return emit(text, false);
    }
    // The line so far is `start..end`, and is `used` columns wide.
    let (mut start, mut end, mut used) = (0, 0, 0);
    for (at, word) in words(text) {
        let fits = used + (at - end) + width(word) <= limit;
        let mut place = |at: usize, part: &str| {
            if used > 0 && used + (at - end) + width(part) > limit {
                emit(&text[start..end], true);
                (start, end, used) = (at, at, 0);
            }
            used += at - end + width(part);
            end = at + part.len();
        };
        if fits || at_spaces_only || word.bytes().all(|byte| byte.is_ascii() && byte != b'-') {
            place(at, word);
        } else {
            parts(word).for_each(|(offset, part)| place(at + offset, part));
        }
    }
    emit(&text[start..end], false);
}

/// The single space at which the first line ends, if no other kind of break can matter.
fn plain_break(text: &str, limit: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let end = bytes
        .get(..=limit)?
        .iter()
        .rposition(|&byte| byte == b' ')?;
    let next = &bytes[end + 1..];
    let next_word = &next[..next
        .iter()
        .position(|&byte| byte == b' ')
        .unwrap_or(next.len())];
    let is_plain = bytes[..=end + next_word.len()]
        .iter()
        .fold(true, |all, &byte| {
            all & byte.is_ascii() & !placeholder::is_sign(byte)
        });
    let is_single =
        bytes[0] != b' ' && bytes[end - usize::from(end > 0)] != b' ' && !next_word.is_empty();
    (is_plain && is_single && !next_word.contains(&b'-')).then_some(end)
}

/// The words between spaces, with their offsets. A mail service's `{{ placeholder }}` is in one word.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    /// Delimiters that are further apart are more likely prose, which has to wrap.
    const LONGEST: usize = 80;
    let (bytes, mut at, has_placeholders) = (text.as_bytes(), 0, placeholder::is_in(text));
    std::iter::from_fn(move || {
        let start = at + bytes[at..].iter().position(|&byte| byte != b' ')?;
        at = start;
        while at < bytes.len() && bytes[at] != b' ' {
            let near =
                has_placeholders.then(|| text.get(at..text.floor_char_boundary(at + LONGEST)));
            at += near.flatten().and_then(placeholder::length).unwrap_or(1);
        }
        Some((start, &text[start..at]))
    })
}

/// The parts of a word between its break points, with their offsets.
fn parts(word: &str) -> impl Iterator<Item = (usize, &str)> {
    // Between ASCII characters, only a hyphen between letters is a break: not one in a date or a code.
    let is_hyphenated = |at: usize| matches!(word.as_bytes()[..=at], [.., a, b, b'-', c] if [a, b, c].iter().all(u8::is_ascii_lowercase));
    let address = ["://", "www.", "@"]
        .iter()
        .filter_map(|sign| word.find(sign))
        .chain(
            placeholder::is_in(word)
                .then(|| word.bytes().position(placeholder::is_sign))
                .flatten(),
        )
        .min()
        .or_else(|| word.contains('/').then_some(0).filter(|_| word.is_ascii()));
    let address_start = address.map_or(word.len(), |at| {
        word[..at].trim_end_matches(|c: char| c.is_ascii()).len()
    });
    let is_allowed = move |&at: &usize| {
        at == word.len()
            || (at <= address_start
                && (!word.as_bytes()[at - 1..=at].is_ascii() || is_hyphenated(at)))
    };
    let mut start = 0;
    linebreaks(word)
        .map(|(at, _)| at)
        .filter(is_allowed)
        .map(move |end| {
            let start = std::mem::replace(&mut start, end);
            (start, &word[start..end])
        })
}
