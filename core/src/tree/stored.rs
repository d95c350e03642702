//! The serde form of a tree: `[version, nodes]`, where each node is `[kind, text, attributes]`.
//!
//! The list is flat, so no depth is too much for a format. docs/cache.md describes it. Once released,
//! a version must be read for ever.

use std::fmt;

use serde_core::de::{self, Deserialize, Deserializer, SeqAccess};
use serde_core::{Serialize, Serializer};

use super::{Node, Tree};
use crate::format::Formats;
use crate::{Engine, Limits, from_fn};

const VERSION: u32 = 1;

type Attributes = Vec<(String, Option<String>)>;
type Stored = (u8, String, Attributes);

fn stored(node: Node) -> Stored {
    let (kind, text) = match node {
        Node::End => (0, String::new()),
        Node::Element(tag, attrs) => return (1, tag, attrs),
        Node::Text(text) => (2, text),
        Node::Literal(text) => (3, text),
        Node::Scalar(text) => (4, text),
        Node::Raw(html) => (5, html),
        Node::Comment(text) => (6, text),
        Node::Doctype(doctype) => (7, doctype),
        Node::Component(name) => (8, name),
        Node::Fragment(name) => (9, name),
        Node::Only(formats) => (10, formats.0.to_string()),
        Node::Head => (11, String::new()),
        Node::Key(key) => (12, key),
    };
    (kind, text, Vec::new())
}

fn node((kind, text, attrs): Stored) -> Option<Node> {
    Some(match kind {
        0 => Node::End,
        1 => Node::Element(text, attrs),
        2 => Node::Text(text),
        3 => Node::Literal(text),
        4 => Node::Scalar(text),
        5 => Node::Raw(text),
        6 => Node::Comment(text),
        7 => Node::Doctype(text),
        8 => Node::Component(text),
        9 => Node::Fragment(text),
        10 => Node::Only(Formats(text.parse().ok()?)),
        11 => Node::Head,
        12 => Node::Key(text),
        _ => return None,
    })
}

/// Warnings are not stored.
impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (
            VERSION,
            self.nodes().into_iter().map(stored).collect::<Vec<_>>(),
        )
            .serialize(serializer)
    }
}

/// A stored tree is trusted, as a template is: it may hold raw markup.
impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple(2, Reader)
    }
}

struct Reader;

impl<'de> de::Visitor<'de> for Reader {
    type Value = Tree;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a Pleach tree: its format's version, and its nodes")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<Tree, A::Error> {
        let version: u32 = parts
            .next_element()?
            .ok_or_else(|| de::Error::invalid_length(0, &self))?;
        if version != VERSION {
            return Err(de::Error::custom(format!(
                "the tree has format version {version}, and this release of Pleach reads only {VERSION}"
            )));
        }
        let nodes: Vec<Stored> = parts
            .next_element()?
            .ok_or_else(|| de::Error::invalid_length(1, &self))?;
        let nodes = nodes.into_iter().map(node).collect::<Option<Vec<_>>>();
        let nodes = nodes.ok_or_else(|| {
            de::Error::custom("the stored tree is damaged: a node is of no known kind")
        })?;
        // Whatever could be built, under any limits, can be read back.
        let engine = Engine::bare().limits(Limits::new().depth(usize::MAX).tree_bytes(usize::MAX));
        engine
            .build(from_fn(|builder| _ = builder.add_nodes(&nodes, None)))
            .map_err(de::Error::custom)
    }
}
