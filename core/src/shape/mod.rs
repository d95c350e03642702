//! A shape: the static part of a run of markup, with holes for the rest.

mod writer;

use std::borrow::Cow;

pub use writer::ShapeWriter;

use crate::buffer::{Chunk, PADDING};
use crate::tags::is_built_in;

type Str = Cow<'static, str>;

/// Static markup, twice over: as structure for visitors, and as escaped chunks for HTML.
#[derive(Debug)]
pub struct Shape {
    /// The structure.
    pub ops: Cow<'static, [Op]>,
    /// The HTML before the first hole.
    pub head: Chunk,
    /// Each hole, with the HTML after it.
    pub pieces: Cow<'static, [Piece]>,
    /// The length of all the HTML.
    pub html_len: u32,
    /// Whether the chunks are right whatever fills the holes. They are not where a hole is inside
    /// SVG or MathML, or first in a `pre`.
    pub is_chunked: bool,
    /// A hash of the structure, the same in every build.
    pub fingerprint: u64,
    /// One bit for each tag that it uses, from [`Shape::tag_bit`].
    pub tags: u64,
}

/// One step of a shape's structure. Attributes directly follow their `Open`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Op {
    Open(Str),
    Attr(Str, Str),
    Flag(Str),
    AttrHole(Str),
    Close,
    Text(Str),
    Hole,
}

/// A hole and the HTML that follows it.
#[derive(Clone, Debug)]
pub struct Piece {
    /// The hole.
    pub hole: Hole,
    /// The HTML up to the next hole.
    pub html: Chunk,
}

/// What a hole takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hole {
    /// Nodes.
    Content,
    /// An attribute's value. The HTML before it ends with ` name="`, and that after it starts with `"`.
    Attr {
        /// The length of ` name="`, to take back if the attribute is left out.
        lead: u32,
    },
}

impl Shape {
    /// No markup.
    #[inline]
    pub(crate) fn empty() -> &'static Self {
        static EMPTY: Shape = Shape {
            ops: Cow::Borrowed(&[]),
            head: Chunk::from_padded(PADDING),
            pieces: Cow::Borrowed(&[]),
            html_len: 0,
            is_chunked: true,
            fingerprint: 0,
            tags: 0,
        };
        &EMPTY
    }

    /// The bit that stands for `tag` in [`Shape::tags`]. Several tags share each bit, and all
    /// that are not built in share the last.
    pub fn tag_bit(tag: &str) -> u64 {
        if is_built_in(tag) {
            1 << (fnv(tag.bytes().map(|byte| byte.to_ascii_lowercase())) % 63)
        } else {
            1 << 63
        }
    }
}

/// FNV-1a. Unlike ahash it is the same on the machine that compiles and the one that runs.
pub fn fnv(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
