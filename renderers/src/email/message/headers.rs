//! Encodes a header's value in the way that its kind allows.

use std::borrow::Cow;
use std::fmt::Write;

use mail_builder::headers::address::Address;
use mail_builder::headers::raw::Raw;
use mail_builder::headers::text::Text;
use mail_builder::headers::{Header, HeaderType};
use pleach_core::{Error, ErrorKind, Result};
use pleach_css::url::shortened;

use crate::email::address::{Mailbox, ascii_address, ascii_domain, check_header, split_addresses};

/// A header's name and its value.
pub(super) type Field<'a> = (Cow<'a, str>, HeaderType<'a>);

/// The most bytes that a line of a message may have, by section 2.1.1 of RFC 5322.
pub(super) const LONGEST_LINE: usize = 998;

/// A word that is longer may not fit on a line after a header's name.
const LONGEST_WORD: usize = 900;

/// The headers that the message writes itself.
const OWN: [&str; 9] = [
    "from",
    "to",
    "cc",
    "bcc",
    "reply-to",
    "subject",
    "mime-version",
    "content-type",
    "content-transfer-encoding",
];

/// The other headers that hold a list of addresses.
const ADDRESS_LISTS: [&str; 11] = [
    "disposition-notification-to",
    "errors-to",
    "mail-followup-to",
    "mail-reply-to",
    "resent-bcc",
    "resent-cc",
    "resent-from",
    "resent-sender",
    "resent-to",
    "return-receipt-to",
    "sender",
];

/// The headers that hold ids, which an encoding would change.
const IDS: [&str; 4] = [
    "in-reply-to",
    "message-id",
    "references",
    "resent-message-id",
];

pub(super) fn addresses<'a, 'b>(mailboxes: impl Iterator<Item = &'b Mailbox>) -> HeaderType<'a> {
    let address = |one: &Mailbox| Address::new_address(one.name.clone(), one.address.clone());
    Address::new_list(mailboxes.map(address).collect()).into()
}

pub(super) fn subject<'a>(text: &str) -> Result<HeaderType<'a>> {
    check_header("Subject", text)?;
    // Text that looks as if it were encoded already has to be encoded, or a reader would decode it.
    Ok(match text.contains("=?") {
        true => Raw::new(encoded_words(text)).into(),
        false => Text::new(text.to_owned()).into(),
    })
}

/// The value of a header that the caller names.
pub(super) fn custom<'a>(name: &str, value: &'a str) -> Result<HeaderType<'a>> {
    check_name(name)?;
    check_header(name, value)?;
    let kind = name.to_ascii_lowercase();
    if value.split(' ').all(is_plain) {
        return Ok(Raw::new(value).into());
    }
    if ADDRESS_LISTS.contains(&&*kind) {
        let parse = |address| Mailbox::parse(name, address);
        let mailboxes: Result<Vec<_>> = split_addresses(value).into_iter().map(parse).collect();
        return Ok(addresses(mailboxes?.iter()));
    }
    let encoded = if IDS.contains(&&*kind) {
        value.replace("><", "> <")
    } else if kind.starts_with("list-") || kind == "archived-at" {
        list_value(value, kind == "list-id")
    } else {
        text_value(value)
    };
    Ok(Raw::new(encoded).into())
}

fn check_name(name: &str) -> Result<()> {
    let is_allowed = |byte: u8| byte.is_ascii_graphic() && byte != b':';
    if name.is_empty() || !name.bytes().all(is_allowed) {
        let message = format!("{name:?} is not a header's name");
        return Err(Error::new(ErrorKind::InvalidName, message));
    }
    if OWN.contains(&&*name.to_ascii_lowercase()) {
        let message = format!("the header `{name}` cannot be added by name");
        let error = Error::new(ErrorKind::InvalidName, message);
        return Err(error.with_help("use the method or the flag for it"));
    }
    Ok(())
}

/// Refuses a header with a line that is too long, as an address or an id cannot be folded.
pub(super) fn check_length((name, value): &Field<'_>) -> Result<()> {
    let mut written = format!("{name}: ").into_bytes();
    value.write_header(&mut written, name.len() + 2);
    let mut lines = written.split(|byte| matches!(byte, b'\r' | b'\n'));
    if lines.all(|line| line.len() <= LONGEST_LINE) {
        return Ok(());
    }
    let message = format!(
        "the header `{}` needs a line of more than {LONGEST_LINE} bytes, which mail servers refuse",
        shortened(name)
    );
    Err(Error::new(ErrorKind::InvalidOption, message).with_help("shorten its longest word"))
}

/// Whether a word can stand in a header as it is.
fn is_plain(word: &str) -> bool {
    word.is_ascii() && word.len() <= LONGEST_WORD
}

/// The value of a header of RFC 2369 or RFC 2919: URLs or an id in angle brackets, with text between them.
fn list_value(value: &str, is_id: bool) -> String {
    // An encoded word must not swallow the parentheses of a comment.
    let between = |text: &str| match text.is_ascii() {
        true => text.to_owned(),
        false => text_value(&text.replace('(', "( ").replace(')', " )")),
    };
    let mut encoded = String::new();
    let mut rest = value;
    while let Some((before, after)) = rest.split_once('<')
        && let Some((content, after)) = after.split_once('>')
    {
        encoded.push_str(&between(before.trim_end()));
        if !encoded.is_empty() {
            encoded.push(' ');
        }
        let content = match ascii_domain(content).filter(|_| is_id) {
            Some(id) => id.into_owned(),
            None => ascii_url(content.trim()),
        };
        // Readers ignore white space inside the brackets, so a long URL can be folded.
        let lines = content.as_bytes().chunks(LONGEST_WORD);
        let lines: Vec<_> = lines.map(String::from_utf8_lossy).collect();
        encoded.extend(["<", &lines.join(" "), ">"]);
        rest = after;
    }
    encoded + &between(rest)
}

/// Encodes only the words that need it, so that a program still finds the addresses and URLs among them.
fn text_value(value: &str) -> String {
    let mut words = Vec::new();
    // Readers drop the space between encoded words, so neighbours are encoded together.
    let mut run: Vec<&str> = Vec::new();
    for word in value.split(' ') {
        let is_in_run = word.contains("=?") || (word.is_empty() && !run.is_empty());
        match plain_form(word).filter(|_| !is_in_run) {
            None => run.push(word),
            Some(plain) => {
                words.extend((!run.is_empty()).then(|| encoded_words(&run.join(" "))));
                run.clear();
                words.push(plain);
            }
        }
    }
    words.extend((!run.is_empty()).then(|| encoded_words(&run.join(" "))));
    words.join(" ")
}

/// The word in ASCII, if it is so already or is a URL or an address that can be written so.
fn plain_form(word: &str) -> Option<String> {
    if is_plain(word) {
        return Some(word.to_owned());
    }
    let opened = word.trim_start_matches('<');
    let content = opened.trim_end_matches(['>', ',', ';']);
    let ascii = match content.contains("://") || content.starts_with("mailto:") {
        true => ascii_url(content),
        false => ascii_address(content)?,
    };
    let opening = &word[..word.len() - opened.len()];
    let closing = &opened[content.len()..];
    Some([opening, &ascii, closing].concat()).filter(|word| is_plain(word))
}

/// The URL with its host in punycode and the rest percent-encoded, as RFC 3987 maps them.
fn ascii_url(url: &str) -> String {
    let authority_start = match url.find("://") {
        Some(colon) => colon + 3,
        None if url.starts_with("mailto:") => "mailto:".len(),
        None => url.len(),
    };
    let mut authorities = url[authority_start..].split(['/', '?', '#']);
    let authority = authorities.next().unwrap_or_default();
    let host_start = authority.rfind('@').map_or(0, |at| at + 1);
    let host = authority[host_start..]
        .split(':')
        .next()
        .unwrap_or_default();
    let (before, rest) = url.split_at(authority_start + host_start);
    let ascii_host = ascii_domain(host).unwrap_or(host.into());
    let mut ascii = String::new();
    for byte in [before, &ascii_host, &rest[host.len()..]].concat().bytes() {
        match byte.is_ascii_graphic() {
            true => ascii.push(char::from(byte)),
            false => _ = write!(ascii, "%{byte:02X}"),
        }
    }
    ascii
}

/// `text` as encoded words of RFC 2047, each short enough for a line and made of whole characters.
fn encoded_words(text: &str) -> String {
    const START: &str = "=?utf-8?Q?";
    const FULL: usize = 36;
    let mut words = START.to_owned();
    let mut content_start = words.len();
    for c in text.chars() {
        if words.len() - content_start >= FULL {
            words.extend(["?= ", START]);
            content_start = words.len();
        }
        match c {
            ' ' => words.push('_'),
            _ if c.is_ascii_alphanumeric() => words.push(c),
            _ => {
                for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                    let _ = write!(words, "={byte:02X}");
                }
            }
        }
    }
    words + "?="
}
