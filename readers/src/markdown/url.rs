//! Spells a link's destination as CommonMark's reference renderer does.

use std::fmt::Write;

/// Percent-encodes what a URL cannot hold. A mail service's `{{placeholder}}` is left alone.
pub(super) fn encode(destination: &str) -> String {
    let mut url = String::with_capacity(destination.len());
    let mut rest = destination;
    while let Some(&byte) = rest.as_bytes().first() {
        let placeholder =
            rest.strip_prefix("{{").and_then(|inner| inner.bytes().take(200).position(|byte| byte == b'}'));
        let is_kept = byte.is_ascii_alphanumeric() || b"-._~:/?#@!$&'()*+,;=%".contains(&byte);
        let (part, after) = match placeholder {
            Some(end) if rest[2 + end..].starts_with("}}") => rest.split_at(end + 4),
            _ => rest.split_at(rest.ceil_char_boundary(1)),
        };
        if is_kept || part.ends_with("}}") {
            url.push_str(part);
        } else {
            part.bytes().for_each(|byte| _ = write!(url, "%{byte:02X}"));
        }
        rest = after;
    }
    url
}
