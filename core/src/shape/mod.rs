//! A shape: the static part of a run of markup, with holes for the rest.

mod writer;

use std::borrow::Cow;

pub use writer::ShapeWriter;

type Str = Cow<'static, str>;

/// Static markup, twice over: as structure for visitors, and as escaped chunks for HTML.
#[derive(Debug)]
pub struct Shape {
    /// The structure.
    pub ops: Cow<'static, [Op]>,
    /// Each hole, with the HTML before it.
    pub pieces: Cow<'static, [Piece]>,
    /// The HTML after the last hole.
    pub tail: Str,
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

/// A hole and the HTML that leads up to it.
#[derive(Clone, Debug)]
pub struct Piece {
    /// The HTML. Before an attribute hole it ends with ` name="`.
    pub html: Str,
    /// What follows.
    pub hole: Hole,
}

/// What a hole takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hole {
    /// Nodes.
    Content,
    /// An attribute's value and its closing quote.
    Attr {
        /// The length of ` name="`, to take back if the attribute is left out.
        lead: u32,
    },
}

impl Shape {
    /// The bit that stands for `tag` in [`Shape::tags`]. Several tags share each bit.
    pub fn tag_bit(tag: &str) -> u64 {
        1 << (fnv(tag.bytes().map(|byte| byte.to_ascii_lowercase())) >> 32 & 63)
    }
}

/// FNV-1a. Unlike ahash it is the same on the machine that compiles and the one that runs.
fn fnv(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
