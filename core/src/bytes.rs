//! Asks whether text holds a kind of byte at all, which is how most text is found to need no work.

/// Whether `is_wanted` holds for any byte. If it has no branches, sixteen bytes are tested at once.
#[inline]
pub fn has_byte(text: &str, is_wanted: impl Fn(u8) -> bool) -> bool {
    let bytes = text.as_bytes();
    let has = |chunk: &[u8; 16]| {
        chunk
            .iter()
            .fold(0, |any, &byte| any | u8::from(is_wanted(byte)))
            != 0
    };
    match bytes.last_chunk() {
        Some(last) => has(last) || bytes.as_chunks().0.iter().any(has),
        None => bytes.iter().any(|&byte| is_wanted(byte)),
    }
}
