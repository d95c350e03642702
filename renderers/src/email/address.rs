//! Reads addresses and lists of them, as RFC 5322 writes them and as people do.

use std::borrow::Cow;
use std::ops::Range;

use idna::AsciiDenyList;
use pleach_core::{Error, ErrorKind, Result};
use pleach_css::url::shortened;

#[derive(Debug)]
pub(super) struct Mailbox {
    pub(super) name: Option<String>,
    /// With its domain in ASCII.
    pub(super) address: String,
}

impl Mailbox {
    /// Reads exactly one mailbox, so that a value cannot bring a second recipient with it.
    pub(super) fn parse(header: &str, text: &str) -> Result<Self> {
        check_header(header, text)?;
        Self::read(text.trim()).ok_or_else(|| {
            let message = format!("{header}: `{}` is not one email address", shortened(text));
            let help = match split_addresses(text).len() {
                0 | 1 => "write `ann@shop.example` or `Ann <ann@shop.example>`",
                _ => "give each address separately; in Rust, `split_addresses` takes a list apart",
            };
            Error::new(ErrorKind::InvalidOption, message).with_help(help)
        })
    }

    fn read(text: &str) -> Option<Self> {
        let syntax = masked(text);
        // A comment may follow the closing bracket.
        let end = syntax.trim_end_matches([' ', '\t', COMMENT]).len();
        let bracketed = text[..end].strip_suffix('>');
        let (name, address) = bracketed
            .and_then(|text| text.rsplit_once('<'))
            .unwrap_or(("", text));
        // Taking the start of `a@x, B <b@x>` for a name would lose a recipient.
        let name_syntax = masked(name);
        if name_syntax.contains('@') && name_syntax.contains([',', ';', '<']) {
            return None;
        }
        Some(Self {
            name: display_name(name.trim()),
            address: ascii_address(&without_comments(address))?,
        })
    }
}

/// Takes an RFC 5322 address list apart, for [`Message::to`](super::Message::to) and its like.
///
/// Commas and semicolons separate addresses, except in quotes, in comments and in a name such as
/// `Müller, Anna <anna@shop.example>`. A group gives its members. Nothing is checked until the message is rendered.
pub fn split_addresses(list: &str) -> Vec<&str> {
    let syntax = masked(list);
    let mut addresses = Vec::new();
    // The pieces that hold no address, and so may be the start of a name.
    let mut words: Vec<Range<usize>> = Vec::new();
    for piece in pieces(&syntax) {
        let piece_syntax = &syntax[piece.clone()];
        if piece_syntax.contains('<') {
            let start = words.first().unwrap_or(&piece).start;
            addresses.push(start..piece.end);
            words.clear();
        } else if piece_syntax.contains('@') {
            addresses.append(&mut words);
            addresses.push(piece);
        } else if !piece_syntax.trim_matches([' ', '\t', COMMENT]).is_empty() {
            words.push(piece);
        }
    }
    addresses.append(&mut words);
    let trimmed = |range: Range<usize>| list[range].trim_matches([' ', '\t']);
    addresses.into_iter().map(trimmed).collect()
}

/// What stands between the separators of a masked list, without the names of groups.
fn pieces(syntax: &str) -> Vec<Range<usize>> {
    let last_semicolon = syntax.rfind(';').unwrap_or(0);
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut is_bracketed = false;
    let mut has_address = false;
    for (index, byte) in syntax.bytes().enumerate() {
        match byte {
            b'<' | b'>' => {
                is_bracketed = byte == b'<';
                has_address = true;
            }
            b'@' => has_address = true,
            _ if is_bracketed => {}
            // A colon that no semicolon answers opens no group, and is part of a name.
            b':' if !has_address && index < last_semicolon => start = index + 1,
            b',' | b';' => {
                pieces.push(start..index);
                start = index + 1;
                has_address = false;
            }
            _ => {}
        }
    }
    pieces.push(start..syntax.len());
    pieces
}

/// What [`masked`] puts in place of each byte of a comment.
const COMMENT: char = '\0';

/// `text` at the same length, with its quoted strings and comments blanked out so that only syntax is left.
///
/// From a quote or a parenthesis that is never closed, the rest is left as it is.
fn masked(text: &str) -> String {
    let mut syntax = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = rest.find(['"', '(']) {
        let Some(length) = enclosed_length(&rest[start..]) else {
            break;
        };
        let is_quoted = rest[start..].starts_with('"');
        let mask = if is_quoted { '"' } else { COMMENT };
        syntax.push_str(&rest[..start]);
        syntax.extend(std::iter::repeat_n(mask, length));
        rest = &rest[start + length..];
    }
    syntax + rest
}

/// The length of the quoted string or the comment that `text` starts with. Comments nest.
fn enclosed_length(text: &str) -> Option<usize> {
    let is_quoted = text.starts_with('"');
    let mut depth = 1_usize;
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((index, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' if is_quoted => depth -= 1,
            b'(' if !is_quoted => depth += 1,
            b')' if !is_quoted => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(index + 1);
        }
    }
    None
}

fn without_comments(text: &str) -> String {
    let syntax = masked(text);
    let is_kept = |(index, _): &(usize, char)| syntax.as_bytes()[*index] != COMMENT as u8;
    text.char_indices()
        .filter(is_kept)
        .map(|(_, c)| c)
        .collect()
}

/// A name that is not in quotes is kept as it is written, since `Ann (Sales)` is meant to be shown.
fn display_name(text: &str) -> Option<String> {
    let name = match quoted_content(text) {
        Some(content) => unescaped(content),
        None => text.to_owned(),
    };
    (!name.is_empty()).then_some(name)
}

fn quoted_content(text: &str) -> Option<&str> {
    text.strip_prefix('"')?.strip_suffix('"')
}

fn unescaped(content: &str) -> String {
    let mut text = String::new();
    let mut chars = content.chars();
    while let Some(c) = chars.next() {
        text.extend(if c == '\\' { chars.next() } else { Some(c) });
    }
    text
}

/// A bare address with its domain in ASCII, or `None` if `text` is not one.
pub(super) fn ascii_address(text: &str) -> Option<String> {
    let (user, domain) = text.trim().rsplit_once('@')?;
    let domain = ascii_domain(domain)?;
    let is_quoted = user.starts_with('"') && enclosed_length(user) == Some(user.len());
    let is_valid_user = is_quoted || is_dot_atom(user);
    let is_valid_domain = is_dot_atom(&domain) || is_domain_literal(&domain);
    (is_valid_user && is_valid_domain).then(|| format!("{user}@{domain}"))
}

/// The domain in punycode, if it is not ASCII already.
pub(super) fn ascii_domain(domain: &str) -> Option<Cow<'_, str>> {
    if domain.is_ascii() {
        return Some(domain.into());
    }
    idna::domain_to_ascii_cow(domain.as_bytes(), AsciiDenyList::URL).ok()
}

fn is_dot_atom(text: &str) -> bool {
    let is_special = |c: char| c.is_whitespace() || "@<>(),;:\"\\[]".contains(c);
    !text.split('.').any(str::is_empty) && !text.contains(is_special)
}

/// Whether it is an IP address in square brackets.
fn is_domain_literal(text: &str) -> bool {
    let content = text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    content.is_some_and(|content| {
        let number = content.strip_prefix("IPv6:").unwrap_or(content);
        number.parse::<std::net::IpAddr>().is_ok()
    })
}

/// Refuses a value that could start another header.
pub(super) fn check_header(header: &str, value: &str) -> Result<()> {
    match value.contains(|c: char| c.is_control() && c != '\t') {
        true => Err(Error::new(
            ErrorKind::UnsafeValue,
            format!("{header}: {value:?} has a line break or a control character"),
        )
        .with_help("a header is one line; replace them with spaces")),
        false => Ok(()),
    }
}
