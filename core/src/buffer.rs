//! Appends text, escaped text and integers to a string.
//!
//! This is the one module with `unsafe` code. Markup is thousands of very short copies, and a call
//! to `memcpy` for each costs more than the copy; docs/performance.md has the measured gain. The
//! tests hold every function equal to its safe counterpart.
#![allow(unsafe_code)]

use std::ptr;

/// Appends `text`.
#[inline(always)]
pub fn push(out: &mut String, text: &str) {
    out.reserve(text.len());
    // SAFETY: There is room for `text`, which cannot overlap a string that is borrowed mutably.
    // The new length covers one whole `str` more, so the bytes stay UTF-8.
    unsafe {
        let bytes = out.as_mut_vec();
        let len = bytes.len();
        copy(text.as_ptr(), bytes.as_mut_ptr().add(len), text.len());
        bytes.set_len(len + text.len());
    }
}

/// Appends `text`, escaped for HTML text or a double-quoted attribute.
#[inline(always)]
pub fn push_escaped(out: &mut String, text: &str) {
    if may_need_escaping(text.as_bytes()) { push_with_references(out, text) } else { push(out, text) }
}

/// Appends `number` in decimal.
#[inline(always)]
pub fn push_int(out: &mut String, number: i64) {
    let Ok(small @ 0..10_000) = u32::try_from(number) else { return push_large_int(out, number) };
    let digits = [small / 1000, small / 100 % 10, small / 10 % 10, small % 10];
    let count = 1 + usize::from(small > 9) + usize::from(small > 99) + usize::from(small > 999);
    let word = (u32::from_le_bytes(digits.map(|digit| digit as u8)) | 0x3030_3030) >> (8 * (4 - count));
    out.reserve(4);
    // SAFETY: There is room for four bytes, and the first `count` of them are ASCII digits.
    unsafe {
        let bytes = out.as_mut_vec();
        let len = bytes.len();
        bytes.as_mut_ptr().add(len).cast::<[u8; 4]>().write(word.to_le_bytes());
        bytes.set_len(len + count);
    }
}

#[inline(never)]
fn push_large_int(out: &mut String, number: i64) {
    push(out, itoa::Buffer::new().format(number));
}

/// Copies short runs as two moves that may overlap.
///
/// # Safety
///
/// As for [`ptr::copy_nonoverlapping`].
#[inline(always)]
unsafe fn copy(from: *const u8, to: *mut u8, len: usize) {
    // SAFETY: Each arm moves `N` bytes at each end of the run, and has `N <= len`.
    unsafe {
        let ends = |n: usize| {
            ptr::copy_nonoverlapping(from, to, n);
            ptr::copy_nonoverlapping(from.add(len - n), to.add(len - n), n);
        };
        if len <= 16 {
            if len >= 8 {
                ends(8);
            } else if len >= 4 {
                ends(4);
            } else if len > 0 {
                ends(1);
                *to.add(len / 2) = *from.add(len / 2);
            }
        } else if len <= 32 {
            ends(16);
        } else if len <= 64 {
            ends(32);
        } else if len <= 128 {
            ends(64);
        } else {
            ptr::copy_nonoverlapping(from, to, len);
        }
    }
}

#[inline(never)]
fn push_with_references(out: &mut String, text: &str) {
    let bytes = text.as_bytes();
    let mut clean = 0;
    let mut visit = |at: usize| {
        if let Some(reference) = reference(bytes[at]) {
            push(out, &text[clean..at]);
            push(out, reference);
            clean = at + 1;
        }
    };
    let (blocks, rest) = bytes.as_chunks::<16>();
    for (index, block) in blocks.iter().enumerate() {
        let mut found = special_bytes(*block);
        while found != 0 {
            visit(index * 16 + found.trailing_zeros() as usize);
            found &= found - 1;
        }
    }
    (bytes.len() - rest.len()..bytes.len()).for_each(visit);
    push(out, &text[clean..]);
}

#[inline(always)]
fn reference(byte: u8) -> Option<&'static str> {
    match byte {
        b'&' => Some("&amp;"),
        b'<' => Some("&lt;"),
        b'>' => Some("&gt;"),
        b'"' => Some("&quot;"),
        // Parsers turn a bare CR into LF, and have no way to read a NUL.
        b'\r' => Some("&#13;"),
        0 => Some("\u{FFFD}"),
        _ => None,
    }
}

/// Looks at sixteen bytes at a time. A shorter text is repeated to fill them.
#[inline(always)]
fn may_need_escaping(bytes: &[u8]) -> bool {
    let wide = |low: u64, high: u64| (u128::from(high) << 64 | u128::from(low)).to_le_bytes();
    let found = if let Some(last) = bytes.last_chunk::<16>() {
        let (blocks, _) = bytes[..bytes.len() - 1].as_chunks::<16>();
        blocks.iter().fold(special_bytes(*last), |found, block| found | special_bytes(*block))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        special_bytes(wide(u64::from_le_bytes(*first), u64::from_le_bytes(*last)))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let both = u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last));
        special_bytes(wide(both, both))
    } else {
        return bytes.iter().any(|&byte| reference(byte).is_some());
    };
    found != 0
}

/// One bit for each byte that has a [`reference`].
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn special_bytes(block: [u8; 16]) -> u32 {
    use std::arch::x86_64::{
        _mm_cmpeq_epi8 as equal, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128 as or, _mm_set1_epi8,
    };
    // SAFETY: Every x86-64 processor has SSE2, and `block` is the sixteen bytes that are loaded.
    unsafe {
        let all = |byte: u8| _mm_set1_epi8(byte as i8);
        let block = _mm_loadu_si128(block.as_ptr().cast());
        // `"` and `&` differ in one bit, and so do `<` and `>`.
        let markup = or(equal(or(block, all(4)), all(b'&')), equal(or(block, all(2)), all(b'>')));
        _mm_movemask_epi8(or(markup, or(equal(block, all(b'\r')), equal(block, all(0))))) as u32
    }
}

/// One bit for each byte that has a [`reference`].
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
fn special_bytes(block: [u8; 16]) -> u32 {
    let is_special = |byte: u8| (byte | 4 == b'&') | (byte | 2 == b'>') | (byte == b'\r') | (byte == 0);
    // This fold has no branches, so compilers make it a vector operation.
    if !block.iter().fold(false, |any, &byte| any | is_special(byte)) {
        return 0;
    }
    block.iter().rev().fold(0, |bits, &byte| bits << 1 | u32::from(is_special(byte)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn escaped_safely(text: &str) -> String {
        let pairs = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\r', "&#13;"), ('\0', "\u{FFFD}")];
        pairs.iter().fold(text.to_owned(), |text, &(c, reference)| text.replace(c, reference))
    }

    #[test]
    fn one_special_byte_is_found_at_every_place_and_length() {
        for (len, special) in (1..140).flat_map(|len| ['&', '<', '>', '"', '\r', '\0'].map(|c| (len, c))) {
            for at in 0..len {
                let text: String = (0..len).map(|index| if index == at { special } else { (b'a' + index % 26) as char }).collect();
                let mut out = String::new();
                push_escaped(&mut out, &text);
                assert_eq!(out, escaped_safely(&text));
            }
        }
    }

    #[test]
    fn integers_are_written_as_display_writes_them() {
        for number in (-20..11_000).chain([i64::MIN, i64::MAX, 1 << 32]) {
            let mut out = String::from("é");
            push_int(&mut out, number);
            assert_eq!(out, format!("é{number}"));
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn pushes_equal_their_safe_counterparts(texts in prop::collection::vec("(?s).{0,9}|[a-z]{0,200}|[a-z&<>\"\r\0é]{0,200}", 0..8)) {
            let (mut plain, mut escaped) = (String::new(), String::new());
            for text in &texts {
                push(&mut plain, text);
                push_escaped(&mut escaped, text);
            }
            prop_assert_eq!(plain, texts.concat());
            prop_assert_eq!(escaped, escaped_safely(&texts.concat()));
        }
    }
}
