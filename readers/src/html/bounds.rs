//! The bounds that keep the parser's time and memory in proportion to its input.

use std::cell::Cell;

use html5ever::Attribute;
use pleach_core::{Error, ErrorKind, Limits, Result};

use crate::tag::Tag;

/// The parser compares each attribute of an element with all before it.
const MOST_ATTRIBUTES: usize = 1000;

/// For most tags the parser searches all open elements, so raising `Limits::depth` does not lift this.
const DEEPEST: usize = 4096;

/// How many times larger than the source its elements may be, once they are large at all.
const MOST_GROWTH: usize = 64;
const LARGE: usize = 8 << 20;

/// What the parser has made so far.
#[derive(Default)]
pub(super) struct Bounds {
    deepest: Cell<usize>,
    most_attributes: Cell<usize>,
    /// About how many bytes the elements and their attributes take.
    made: Cell<usize>,
}

impl Bounds {
    pub(super) fn note_depth(&self, depth: usize) {
        self.deepest.set(self.deepest.get().max(depth));
    }

    pub(super) fn note_attributes(&self, count: usize) {
        self.most_attributes
            .set(self.most_attributes.get().max(count));
    }

    pub(super) fn note_element(&self, attrs: &[Attribute]) {
        const EACH: usize = 32;
        let bytes: usize = attrs
            .iter()
            .map(|attr| EACH + attr.name.local.len() + attr.value.len())
            .sum();
        self.made.set(self.made.get().saturating_add(EACH + bytes));
    }

    /// Notes the tag that the tokenizer is inside, before it has read on. `source` follows the `<`.
    pub(super) fn note_tag(&self, source: &str) {
        // `</>` gives no token, so it may stand before the tag.
        let tag = Tag::after_bracket(source.trim_start_matches("/><"));
        self.note_attributes(tag.map_or(0, |tag| tag.attribute_count));
    }

    /// Fails if the first `read` bytes of the source have passed a bound.
    pub(super) fn check(&self, limits: Limits, read: usize) -> Result<()> {
        let passed =
            |message: String, help| Err(Error::new(ErrorKind::Limit, message).with_help(help));
        // Text, and the wrapper of a fragment, are levels here but not in the tree.
        let depth = self.deepest.get().saturating_sub(2);
        limits.check_depth(depth)?;
        if depth > DEEPEST {
            let message = format!(
                "nesting is deeper than {DEEPEST} levels, the most that HTML can be read with"
            );
            passed(message, "look for unclosed tags")
        } else if self.most_attributes.get() > MOST_ATTRIBUTES {
            let message =
                format!("an element has more than the limit of {MOST_ATTRIBUTES} attributes");
            passed(
                message,
                "look for a tag with no `>`, or put the data into one attribute",
            )
        } else if self.made.get() > LARGE.max(read.saturating_mul(MOST_GROWTH)) {
            let message = format!(
                "unclosed tags, which are opened again in each block, make the HTML {MOST_GROWTH} times larger"
            );
            passed(
                message,
                "close each tag such as `<a>`, `<b>` or `<font>` in the block that opens it",
            )
        } else {
            Ok(())
        }
    }
}
