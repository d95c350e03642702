//! Turns the bytes of a stylesheet into text. <https://drafts.csswg.org/css-syntax/#input-byte-stream>

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes by, in this order: a byte-order mark, the zero bytes of UTF-16, being valid UTF-8, and `@charset`.
///
/// A sheet with none of them is taken for Windows-1252, unless it has some UTF-8 in it.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let has_utf8 = || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    let encoding = match bytes {
        [0, 1..=0x7f, ..] => UTF_16BE,
        [1..=0x7f, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => declared(bytes).unwrap_or_else(|| if has_utf8() { UTF_8 } else { WINDOWS_1252 }),
    };
    // A byte-order mark overrules the encoding that is given here.
    let (text, _, _) = encoding.decode(bytes);
    text.into_owned()
}

/// The encoding that `@charset` names, unless that is UTF-8, which the sheet has turned out not to be.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let rest = bytes.strip_prefix(b"@charset \"")?;
    let label = rest.split(|&byte| byte == b'"').next()?;
    Encoding::for_label(label).filter(|encoding| encoding.output_encoding() != UTF_8)
}
