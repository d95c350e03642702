//! What changed between two trees, as patches to the nodes that HTML shows.
//!
//! The nodes are elements, text, raw markup, comments and doctypes. Adjacent text is one node, and
//! no text is empty. A path is a node's index among its siblings, at each level from the top.

mod differ;
mod holes;
mod level;
mod matching;
mod moves;
mod stored;
#[cfg(test)]
mod tests;

use std::ops::Deref;

use crate::Tree;

/// The patches that turn one tree into another, from [`Tree::diff`]. It dereferences to a slice.
///
/// They apply in order: each path counts the nodes as the patches before it have left them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diff(Vec<Patch>);

/// One change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Patch {
    /// Adds siblings.
    Insert {
        /// Where the first of them will be.
        path: Vec<usize>,
        /// The nodes, in document order.
        tokens: Vec<Token>,
    },
    /// Removes siblings.
    Remove {
        /// The first of them.
        path: Vec<usize>,
        /// How many there are.
        count: usize,
    },
    /// Moves a node among its siblings.
    Move {
        /// The node.
        path: Vec<usize>,
        /// Its index afterwards.
        to: usize,
    },
    /// Changes a node that is not an element. It keeps its kind.
    SetText {
        /// The node.
        path: Vec<usize>,
        /// Its new text.
        text: String,
    },
    /// Adds or changes an attribute.
    SetAttr {
        /// The element.
        path: Vec<usize>,
        /// The attribute's name.
        name: String,
        /// Its value, which for a bare name is empty.
        value: String,
    },
    /// Removes an attribute.
    RemoveAttr {
        /// The element.
        path: Vec<usize>,
        /// The attribute's name.
        name: String,
    },
}

/// A part of the nodes that a [`Patch::Insert`] adds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Token {
    /// An element starts.
    #[non_exhaustive]
    Open {
        /// Its tag.
        name: String,
        /// Its attributes' names and values.
        attrs: Vec<(String, String)>,
    },
    /// The innermost element ends.
    Close,
    /// Text, not escaped.
    Text(String),
    /// Trusted HTML source, whose tags need not balance.
    Raw(String),
    /// The text of a comment.
    Comment(String),
    /// What stands between `<!DOCTYPE ` and `>`.
    Doctype(String),
}

impl Tree {
    /// The patches that turn this tree into `new`.
    ///
    /// Markup from one template is compared only in its values, a cached subtree that both share is
    /// not compared at all, and siblings with a `key=` are moved, as few as can be.
    pub fn diff(&self, new: &Self) -> Diff {
        Diff(differ::Differ::default().run(self, new))
    }
}

impl Deref for Diff {
    type Target = [Patch];

    fn deref(&self) -> &[Patch] {
        &self.0
    }
}

impl IntoIterator for Diff {
    type Item = Patch;
    type IntoIter = std::vec::IntoIter<Patch>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Diff {
    type Item = &'a Patch;
    type IntoIter = std::slice::Iter<'a, Patch>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}
