//! Appends text, escaped text and integers to a string.
//!
//! This is the one module with `unsafe` code. Markup is thousands of very short copies, and a call
//! to `memcpy` for each costs more than the copy; docs/performance.md has the measured gain. The
//! tests hold every function equal to its safe counterpart.
#![allow(unsafe_code)]

mod scan;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::ops::Range;
use std::ptr;

pub use scan::Vectors;
use scan::{needs_escaping, reference, special_bytes};

/// How many bytes past the end of padded text may be read, and written.
const SLACK: usize = 32;

/// What follows padded text, so that a copy of it need not stop at its exact end.
pub(crate) const PADDING: &str = "                                ";

/// Static HTML, stored with padding after it.
#[derive(Clone, Debug)]
pub struct Chunk(Cow<'static, str>);

/// A borrowed [`Chunk`].
#[derive(Clone, Copy)]
pub struct Padded<'a>(&'a str);

impl<'a> Padded<'a> {
    /// The HTML and its padding.
    pub fn as_str(self) -> &'a str {
        self.0
    }
}

impl Chunk {
    pub(crate) fn new(html: String) -> Self {
        Self((html + PADDING).into())
    }

    /// Takes what [`Self::padded`] gave.
    pub const fn from_padded(padded: &'static str) -> Self {
        assert!(padded.len() >= SLACK && padded.is_char_boundary(padded.len() - SLACK));
        Self(Cow::Borrowed(padded))
    }

    /// The HTML and its padding.
    #[inline(always)]
    pub fn padded(&self) -> Padded<'_> {
        Padded(&self.0)
    }

    /// The HTML.
    pub fn as_str(&self) -> &str {
        &self.0[..self.len()]
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.0.len() - SLACK
    }
}

/// Appends `text`.
#[inline(always)]
pub(crate) fn push(out: &mut String, text: &str) {
    Appender::new(out).push(text);
}

/// Appends `text`, escaped for HTML text or a double-quoted attribute.
#[inline]
pub(crate) fn push_escaped(out: &mut String, text: &str) {
    if needs_escaping(text.as_bytes()) {
        push_with_references(out, text)
    } else {
        push(out, text)
    }
}

/// Appends to a string through a cursor that can stay in a register. Dropping it sets the length.
pub struct Appender<'a> {
    out: &'a mut String,
    /// The end of what has been written. All of the allocation before it is UTF-8.
    at: *mut u8,
    /// The end of the allocation.
    end: *mut u8,
}

impl<'a> Appender<'a> {
    /// Starts at the end of `out`.
    #[inline(always)]
    pub fn new(out: &'a mut String) -> Self {
        let (at, end) = spare(out);
        Self { out, at, end }
    }

    /// Appends `text`.
    #[inline(always)]
    pub fn push(&mut self, text: &str) {
        self.reserve(text.len());
        // SAFETY: There is room for `text`, which cannot overlap a string that is borrowed
        // mutably. The cursor moves over one whole `str`.
        unsafe {
            copy(text.as_ptr(), self.at, text.len());
            self.at = self.at.add(text.len());
        }
    }

    /// Appends a chunk.
    #[inline(always)]
    pub fn push_chunk(&mut self, Padded(padded): Padded<'_>) {
        let (from, len) = (padded.as_ptr(), padded.len() - SLACK);
        self.reserve(len + SLACK);
        // SAFETY: Every move starts at or before `len`, and both sides have `SLACK` bytes after
        // that. The cursor moves over whole characters, as both constructors of `Chunk` ensure.
        unsafe {
            // A narrower move crosses fewer cache lines.
            if len <= SLACK / 2 {
                ptr::copy_nonoverlapping(from, self.at, SLACK / 2);
            } else {
                ptr::copy_nonoverlapping(from, self.at, SLACK);
                if len > 2 * SLACK {
                    copy(from.add(SLACK), self.at.add(SLACK), len - SLACK);
                } else if len > SLACK {
                    ptr::copy_nonoverlapping(from.add(SLACK), self.at.add(SLACK), SLACK);
                }
            }
            self.at = self.at.add(len);
        }
    }

    /// Appends `all[range]`, escaped. It is quickest where `all` ends with padding.
    #[inline(always)]
    pub fn push_escaped_from(&mut self, all: &str, range: Range<usize>, vectors: Vectors) {
        let (text, readable) = (&all[range.clone()], all.len() - range.start);
        self.reserve(text.len() + SLACK);
        let mut done = 0;
        while readable - done >= SLACK {
            // SAFETY: `SLACK` bytes of `all` follow `done`, which is at most the text's length, so
            // there is room for as many after the cursor. They do not count until it moves.
            let block = unsafe {
                let block = all
                    .as_ptr()
                    .add(range.start + done)
                    .cast::<[u8; SLACK]>()
                    .read();
                self.at.add(done).cast::<[u8; SLACK]>().write(block);
                block
            };
            let found = vectors.special_bytes(block);
            if done + found.trailing_zeros() as usize >= text.len() {
                // SAFETY: All of `text` has been copied.
                self.at = unsafe { self.at.add(text.len()) };
                return;
            } else if found != 0 {
                break;
            }
            done += SLACK;
        }
        self.with_string(|out| push_with_references(out, text));
    }

    /// Appends `number` in decimal.
    #[inline(always)]
    pub fn push_int(&mut self, number: i64) {
        const PAIRS: [[u8; 2]; 100] = {
            let (mut pairs, mut n) = ([[0; 2]; 100], 0);
            while n < 100 {
                pairs[n as usize] = [b'0' + n / 10, b'0' + n % 10];
                n += 1;
            }
            pairs
        };
        let pair = |n: i64| PAIRS[n as usize];
        let digit = |n: i64| [b'0' + n as u8];
        // SAFETY: Both closures give ASCII digits.
        unsafe {
            match number {
                0..10 => self.push_ascii(digit(number)),
                10..100 => self.push_ascii(pair(number)),
                100..10_000 => {
                    let (high, low) = (number / 100, number % 100);
                    if high < 10 {
                        self.push_ascii(digit(high))
                    } else {
                        self.push_ascii(pair(high))
                    }
                    self.push_ascii(pair(low));
                }
                _ => self.with_string(|out| push_large_int(out, number)),
            }
        }
    }

    /// Lends out the string itself.
    #[inline(always)]
    pub fn with_string(&mut self, edit: impl FnOnce(&mut String)) {
        /// Finds the string's end again, even after a panic, since the old cursor may dangle.
        struct Resume<'a, 'b>(&'a mut Appender<'b>);

        impl Drop for Resume<'_, '_> {
            #[inline(always)]
            fn drop(&mut self) {
                (self.0.at, self.0.end) = spare(self.0.out);
            }
        }

        self.set_len();
        let resume = Resume(self);
        edit(resume.0.out);
    }

    /// # Safety
    ///
    /// `bytes` are ASCII.
    #[inline(always)]
    unsafe fn push_ascii<const N: usize>(&mut self, bytes: [u8; N]) {
        self.reserve(N);
        // SAFETY: There is room for `N` bytes, and ASCII is UTF-8.
        unsafe {
            self.at.cast::<[u8; N]>().write(bytes);
            self.at = self.at.add(N);
        }
    }

    #[inline(always)]
    fn reserve(&mut self, bytes: usize) {
        #[cold]
        #[inline(never)]
        fn grow(out: &mut String, bytes: usize) {
            out.reserve(bytes);
        }

        if self.end.addr() - self.at.addr() < bytes {
            self.with_string(|out| grow(out, bytes));
        }
    }

    #[inline(always)]
    fn set_len(&mut self) {
        // SAFETY: The cursor is inside the string's allocation, and all before it is UTF-8.
        unsafe {
            let bytes = self.out.as_mut_vec();
            bytes.set_len(self.at.addr() - bytes.as_ptr().addr());
        }
    }
}

impl Drop for Appender<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.set_len();
    }
}

/// The start and the end of a string's unused capacity.
#[inline(always)]
fn spare(out: &mut String) -> (*mut u8, *mut u8) {
    // SAFETY: Nothing is written here, and both offsets are within the allocation or at its end.
    unsafe {
        let bytes = out.as_mut_vec();
        let start = bytes.as_mut_ptr();
        (start.add(bytes.len()), start.add(bytes.capacity()))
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
    let (mut out, mut clean) = (Appender::new(out), 0);
    let (blocks, rest) = text.as_bytes().as_chunks::<16>();
    let mut last = [b' '; 16];
    last[..rest.len()].copy_from_slice(rest);
    for (index, block) in blocks.iter().chain([&last]).enumerate() {
        let mut found = special_bytes(*block);
        while found != 0 {
            let offset = found.trailing_zeros() as usize;
            out.push(&text[clean..index * 16 + offset]);
            out.push(reference(block[offset]).unwrap_or_default());
            clean = index * 16 + offset + 1;
            found &= found - 1;
        }
    }
    out.push(&text[clean..]);
}
