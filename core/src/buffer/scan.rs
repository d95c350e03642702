//! Finds the bytes that HTML must escape, many at a time.

/// What is written for `byte`, if it cannot stand as it is.
#[inline(always)]
pub(super) fn reference(byte: u8) -> Option<&'static str> {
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
pub(super) fn needs_escaping(bytes: &[u8]) -> bool {
    let wide = |low: u64, high: u64| (u128::from(high) << 64 | u128::from(low)).to_le_bytes();
    let found = if let Some(last) = bytes.last_chunk::<16>() {
        let (blocks, _) = bytes[..bytes.len() - 1].as_chunks::<16>();
        blocks.iter().fold(special_bytes(*last), |found, block| {
            found | special_bytes(*block)
        })
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        special_bytes(wide(u64::from_le_bytes(*first), u64::from_le_bytes(*last)))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let both =
            u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last));
        special_bytes(wide(both, both))
    } else {
        return bytes.iter().any(|&byte| reference(byte).is_some());
    };
    found != 0
}

/// The vector instructions that may be used. The default is those that every processor has.
#[derive(Clone, Copy, Default)]
pub struct Vectors {
    #[cfg(target_arch = "x86_64")]
    has_avx2: bool,
}

impl Vectors {
    /// Runs `job`, which must be inlined, compiled for the widest vectors of this processor.
    #[inline(always)]
    pub fn widest<R>(job: impl FnOnce(Self) -> R) -> R {
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("avx2")
            && std::arch::is_x86_feature_detected!("bmi1")
        {
            #[target_feature(enable = "avx2,bmi1")]
            fn wide<R>(job: impl FnOnce(Vectors) -> R) -> R {
                job(Vectors { has_avx2: true })
            }
            // SAFETY: The processor has both.
            return unsafe { wide(job) };
        }
        job(Self::default())
    }

    /// One bit for each byte that has a [`reference()`].
    #[inline(always)]
    pub(super) fn special_bytes(self, block: [u8; 32]) -> u32 {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            use std::arch::x86_64::{
                _mm256_cmpeq_epi8, _mm256_loadu_si256, _mm256_movemask_epi8, _mm256_shuffle_epi8,
            };
            // No two special bytes share their low four bits, so those can look each one up.
            const BY_LOW_BITS: &[u8; 32] =
                b"\0\0\"\0\0\0&\0\0\0\0\0<\r>\0\0\0\"\0\0\0&\0\0\0\0\0<\r>\0";
            // SAFETY: Only `widest` sets the flag, where there is AVX2. Both arrays have 32 bytes.
            return unsafe {
                let block = _mm256_loadu_si256(block.as_ptr().cast());
                let candidates =
                    _mm256_shuffle_epi8(_mm256_loadu_si256(BY_LOW_BITS.as_ptr().cast()), block);
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(candidates, block)) as u32
            };
        }
        let (halves, _) = block.as_chunks();
        special_bytes(halves[0]) | special_bytes(halves[1]) << 16
    }
}

/// One bit for each byte that has a [`reference()`].
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn special_bytes(block: [u8; 16]) -> u32 {
    use std::arch::x86_64::{
        _mm_cmpeq_epi8 as equal, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128 as or,
        _mm_set1_epi8,
    };
    // SAFETY: Every x86-64 processor has SSE2, and `block` is the sixteen bytes that are loaded.
    unsafe {
        let all = |byte: u8| _mm_set1_epi8(byte as i8);
        let block = _mm_loadu_si128(block.as_ptr().cast());
        // `"` and `&` differ in one bit, and so do `<` and `>`.
        let markup = or(
            equal(or(block, all(4)), all(b'&')),
            equal(or(block, all(2)), all(b'>')),
        );
        _mm_movemask_epi8(or(
            markup,
            or(equal(block, all(b'\r')), equal(block, all(0))),
        )) as u32
    }
}

/// One bit for each byte that has a [`reference()`].
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
pub(super) fn special_bytes(block: [u8; 16]) -> u32 {
    let is_special =
        |byte: u8| (byte | 4 == b'&') | (byte | 2 == b'>') | (byte == b'\r') | (byte == 0);
    // This fold has no branches, so compilers make it a vector operation.
    if !block
        .iter()
        .fold(false, |any, &byte| any | is_special(byte))
    {
        return 0;
    }
    block
        .iter()
        .rev()
        .fold(0, |bits, &byte| bits << 1 | u32::from(is_special(byte)))
}
