//! Reads the bytes of a key back as text, for a message.

use std::fmt::Write;
use std::time::Duration;

use super::Key;

impl Key {
    /// The key, roughly as Rust would spell it. Every list is in parentheses.
    pub(super) fn to_text(&self) -> String {
        let mut text = String::new();
        spell(&self.0, &mut text);
        text
    }
}

fn spell(mut rest: &[u8], text: &mut String) {
    while let [kind, after @ ..] = rest {
        rest = after;
        match kind {
            b'(' | b')' => text.push(char::from(*kind)),
            b',' if rest.first() == Some(&b')') => {}
            b',' => text.push_str(", "),
            _ => {
                let Some((value, after)) = split_value(rest) else {
                    return;
                };
                rest = after;
                spell_value(*kind, value, text);
            }
        }
    }
}

/// Splits off a value that follows its length, of which each byte holds seven bits.
fn split_value(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let last = bytes.iter().position(|byte| byte & 0x80 == 0)?;
    let length = bytes[..=last]
        .iter()
        .rfold(0, |length, byte| length << 7 | usize::from(byte & 0x7f));
    bytes[last + 1..].split_at_checked(length)
}

fn spell_value(kind: u8, value: &[u8], text: &mut String) {
    let as_text = String::from_utf8_lossy(value);
    let _infallible = match kind {
        // What a foreign value gives to a hasher follows its `Debug` text, which says enough.
        b'h' => Ok(()),
        b'k' => return spell(value, text),
        b'u' => write!(text, "()"),
        b'b' => write!(text, "{}", value == [1]),
        b's' | b'r' | b'p' => write!(text, "{as_text:?}"),
        b'f' if let Ok(bytes) = value.try_into() => write!(text, "{:?}", f32::from_le_bytes(bytes)),
        b'f' if let Ok(bytes) = value.try_into() => write!(text, "{:?}", f64::from_le_bytes(bytes)),
        b'd' if let Ok(bytes) = value.try_into() => {
            let time = Duration::from_nanos_u128(u128::from_le_bytes(bytes));
            write!(text, "{time:?}")
        }
        _ => write!(text, "{as_text}"),
    };
}
