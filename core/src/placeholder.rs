//! The placeholders that a mail service fills in after Pleach, such as `{{name}}`.

use crate::bytes::has_byte;

/// What opens and closes one: in Handlebars, Liquid, Mailchimp, Salesforce, FreeMarker and ERB.
const DELIMITERS: [(&str, &str); 6] = [
    ("{{", "}}"),
    ("{%", "%}"),
    ("*|", "|*"),
    ("%%", "%%"),
    ("${", "}"),
    ("<%", "%>"),
];

/// Whether `byte` is one of those that no opener is without. It rules most text out quickly.
#[inline]
pub fn is_sign(byte: u8) -> bool {
    (byte == b'{') | (byte == b'%') | (byte == b'|')
}

/// Whether `text` starts as a placeholder does.
#[inline]
pub fn starts(text: &str) -> bool {
    DELIMITERS.iter().any(|(open, _)| text.starts_with(open))
}

/// Whether a placeholder opens anywhere in `text`.
pub fn is_in(text: &str) -> bool {
    has_byte(text, is_sign) && DELIMITERS.iter().any(|(open, _)| text.contains(open))
}

/// Whether `text` starts and ends as a placeholder does. There may be several in it.
pub fn encloses(text: &str) -> bool {
    DELIMITERS.iter().any(|(open, close)| {
        text.strip_prefix(open)
            .is_some_and(|rest| rest.ends_with(close))
    })
}

/// The length of the placeholder that `text` starts with. Its end is looked for in all of `text`.
pub fn length(text: &str) -> Option<usize> {
    DELIMITERS.iter().find_map(|(open, close)| {
        Some(open.len() + text.strip_prefix(open)?.find(close)? + close.len())
    })
}

/// Whether `text` has conditions or loops in it, which decide what it says.
pub fn has_logic(text: &str) -> bool {
    ["{%", "{{#", "{{^", "*|IF"]
        .iter()
        .any(|open| text.contains(open))
}
