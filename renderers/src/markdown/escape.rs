//! Escapes text that would be read as Markdown, and no other.

use std::borrow::Cow;
use std::cell::OnceCell;

use pleach_core::internal::has_byte;

use super::emphasis::Side;
use crate::flow::Alert;

/// What is around a piece of text.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) before: Option<char>,
    pub(super) after: Option<char>,
    pub(super) starts_line: bool,
    /// Whether the text is all of its paragraph, so that a delimiter with no partner in it is safe.
    pub(super) is_alone: bool,
    /// Whether any pair of brackets may be syntax: in a link, or where there are references.
    pub(super) escapes_brackets: bool,
}

impl Context {
    /// Between two pieces of markup in a link's or an image's text.
    pub(super) const IN_LINK: Self = Self {
        before: Some('['),
        after: Some(']'),
        starts_line: false,
        is_alone: false,
        escapes_brackets: true,
    };
}

/// Appends `text`, with `space` in place of each space.
pub(super) fn push_escaped(out: &mut String, text: &str, context: Context, space: char) {
    let block_mark = context.starts_line.then(|| starts_block(text)).flatten();
    if block_mark.is_none() && space == ' ' && !has_byte(text, is_special) {
        return out.push_str(text);
    }
    // Each of these takes a search of the whole text, so it is made only if asked for, and once.
    let (partners, last_at_sign) = ([const { OnceCell::new() }; 4], OnceCell::new());
    let has_partner = |c: char| {
        let between = |first: usize| {
            text.rfind(c)
                .is_some_and(|last| text[first..last].contains(|other| other != c))
        };
        let known = &partners["`*_~".find(c).unwrap_or(0)];
        !context.is_alone || *known.get_or_init(|| text.find(c).is_some_and(between))
    };
    let is_definition = || text.contains("]:") || !context.is_alone && !text.contains(']');
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        if space == ' ' && block_mark < Some(at) && !is_special(text.as_bytes()[at]) {
            let plain = text.as_bytes()[at..]
                .iter()
                .position(|&byte| is_special(byte))
                .unwrap_or(text.len() - at);
            out.push_str(&text[at..at + plain]);
            at += plain;
            continue;
        }
        let length = if matches!(c, '`' | '*' | '_' | '~') {
            text[at..].len() - text[at..].trim_start_matches(c).len()
        } else {
            c.len_utf8()
        };
        let (rest, next) = (
            &text[at + length..],
            text[at + length..].chars().next().or(context.after),
        );
        let sides = || [text[..at].chars().next_back().or(context.before), next].map(Side::of);
        let is_syntax = block_mark == Some(at)
            || match c {
                '\\' => next.is_none_or(|next| !next.is_alphanumeric()),
                '`' => has_partner(c),
                '_' if sides() == [Side::Letter; 2] => false,
                '*' | '_' | '~' => has_partner(c) && sides() != [Side::Space; 2],
                '[' => {
                    context.escapes_brackets
                        || next == Some('^')
                        || (at == 0
                            && context.starts_line
                            && (is_definition() || is_task_mark(text) || is_alert_mark(text)))
                }
                ']' => context.escapes_brackets || next == Some('('),
                '<' => next.is_some_and(|next| {
                    next.is_ascii_alphabetic()
                        || matches!(next, '/' | '!' | '?')
                        || (!next.is_whitespace()
                            && (!context.is_alone
                                || *last_at_sign.get_or_init(|| text.rfind('@')) > Some(at)))
                }),
                '&' => is_entity(rest),
                _ => false,
            };
        for c in text[at..at + length].chars() {
            out.extend(is_syntax.then_some('\\'));
            out.push(if c == ' ' { space } else { c });
        }
        at += length;
    }
}

/// Whether `byte` may be syntax inside a line. With no branches, it can test many bytes at once.
#[inline]
fn is_special(byte: u8) -> bool {
    (b'['..=b']').contains(&byte)
        | (b'_'..=b'`').contains(&byte)
        | (byte == b'*')
        | (byte == b'~')
        | (byte == b'<')
        | (byte == b'&')
}

/// Where to put a backslash, if `line` would start a block or continue one as syntax.
pub(super) fn starts_block(line: &str) -> Option<usize> {
    if !line.starts_with(|c| {
        matches!(
            c,
            '0'..='9' | '+' | '>' | ':' | '`' | '~' | '#' | '-' | '=' | '_' | '*' | '|'
        )
    }) {
        return None;
    }
    let word = line
        .split([' ', '\t'])
        .next()
        .filter(|word| !word.is_empty())?;
    let digits = word.bytes().take_while(u8::is_ascii_digit).count();
    if (1..=9).contains(&digits) && matches!(&word[digits..], "." | ")") {
        return Some(digits);
    }
    let is_mark = word == "+"
        || word.starts_with(['>', ':'])
        || word.starts_with("```")
        || word.starts_with("~~~")
        || (word.len() <= 6 && word.bytes().all(|byte| byte == b'#'))
        || word.bytes().all(|byte| b"-=_*|:".contains(&byte));
    is_mark.then_some(0)
}

fn is_task_mark(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'[', b' ' | b'\t' | b'x' | b'X', b']', ..]
    )
}

fn is_alert_mark(text: &str) -> bool {
    let name = text
        .strip_prefix("[!")
        .and_then(|rest| rest.split_once(']'));
    name.is_some_and(|(name, _)| Alert::named(name).is_some())
}

/// Escapes text for an HTML tag's content or a quoted attribute, on one line.
pub(super) fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('"', "&quot;")
        .replace(char::is_control, " ")
}

/// Whether an `&` before `rest` starts a character reference.
fn is_entity(rest: &str) -> bool {
    let name = rest.strip_prefix('#').unwrap_or(rest);
    let length = name
        .bytes()
        .take(40)
        .take_while(u8::is_ascii_alphanumeric)
        .count();
    length > 0 && name[length..].starts_with(';')
}

/// Keeps character references in a URL, a title or a language from being decoded.
pub(super) fn escape_entities(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let mut parts = text.split('&');
    let first = parts.next().unwrap_or_default().to_owned();
    parts
        .fold(first, |escaped, rest| {
            escaped + if is_entity(rest) { "&amp;" } else { "&" } + rest
        })
        .into()
}

/// A run of `symbol` that no run in `code` is as long as.
pub(super) fn fence(code: &str, symbol: char, shortest: usize) -> String {
    let longest = code.split(|c| c != symbol).map(str::len).max().unwrap_or(0);
    symbol.to_string().repeat(shortest.max(longest + 1))
}

pub(super) fn code_span(code: &str) -> String {
    // Parsers take one space off each end, if both have one.
    let is_padded = code.starts_with('`')
        || code.ends_with('`')
        || (code.starts_with(' ') && code.ends_with(' ') && !code.trim_matches(' ').is_empty());
    let (fence, pad) = (fence(code, '`', 1), if is_padded { " " } else { "" });
    format!("{fence}{pad}{code}{pad}{fence}")
}
