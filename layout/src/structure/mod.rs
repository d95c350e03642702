//! The structure tree, which tells a screen reader what the content is and in what order to read it.

mod tables;

use std::rc::Rc;

use smallvec::SmallVec;

/// The index of a [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub u32);

/// Names content that is directly in one node, with no other node between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SegmentId(pub u32);

/// The structure of a document, in reading order.
pub struct Structure {
    /// The first is the document.
    pub nodes: Vec<Node>,
    /// The node of each segment.
    pub segments: Vec<NodeId>,
}

/// A paragraph, a heading, a cell or the like.
pub struct Node {
    /// One of PDF's standard structure types.
    pub role: &'static str,
    /// The node that holds it. The document holds itself.
    pub parent: NodeId,
    /// What it holds, in order.
    pub children: SmallVec<[Child; 2]>,
    /// What else is known of it.
    pub detail: Option<Box<Detail>>,
}

/// Something in a [`Node`].
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Child {
    Node(NodeId),
    Segment(SegmentId),
}

/// The attributes of a [`Node`].
pub enum Detail {
    /// The text that stands for a figure, and its language if that is not the document's.
    #[allow(missing_docs)]
    Figure {
        alt: String,
        language: Option<Rc<str>>,
    },
    /// What the author of a link says of it, in place of its words.
    Label(String),
    /// The first words of a link.
    Words(String),
    /// The language of a span of text, which is not the document's.
    Language(Rc<str>),
    /// How the items of a list are numbered, by PDF's name for it.
    Numbering(&'static str),
    /// The extent of a table cell, and for a header cell, what it is the header of.
    #[allow(missing_docs)]
    Cell {
        column_span: usize,
        row_span: usize,
        scope: Option<&'static str>,
    },
}

impl Structure {
    /// The document.
    pub const ROOT: NodeId = NodeId(0);

    pub(crate) fn new() -> Self {
        let root = Node {
            role: "Document",
            parent: Self::ROOT,
            children: SmallVec::new(),
            detail: None,
        };
        Self {
            nodes: vec![root],
            segments: Vec::new(),
        }
    }

    /// Adds a node. Where there is no parent, as in a running head, there is no structure.
    pub fn add(&mut self, parent: Option<NodeId>, role: &'static str) -> Option<NodeId> {
        let parent = parent?;
        let id = NodeId(self.nodes.len() as u32);
        self.nodes[parent.0 as usize].children.push(Child::Node(id));
        self.nodes.push(Node {
            role,
            parent,
            children: SmallVec::new(),
            detail: None,
        });
        Some(id)
    }

    pub(crate) fn role(&self, node: Option<NodeId>) -> &'static str {
        node.map_or("", |node| self.nodes[node.0 as usize].role)
    }

    pub(crate) fn is_empty(&self, node: Option<NodeId>) -> bool {
        node.is_none_or(|node| self.nodes[node.0 as usize].children.is_empty())
    }

    /// Whether the parent of `node` is the first of its kind in its own parent, as the first row of a table is.
    pub(crate) fn is_in_first_child(&self, node: Option<NodeId>) -> bool {
        let get = |id: NodeId| &self.nodes[id.0 as usize];
        let Some(parent) = node.map(|node| get(node).parent) else {
            return false;
        };
        let first = get(get(parent).parent)
            .children
            .iter()
            .find_map(|child| match *child {
                Child::Node(sibling) if get(sibling).role == get(parent).role => Some(sibling),
                _ => None,
            });
        first == Some(parent)
    }

    /// Sets the attributes of `node`.
    pub fn describe(&mut self, node: Option<NodeId>, detail: Detail) {
        if let Some(node) = node {
            self.nodes[node.0 as usize].detail = Some(Box::new(detail));
        }
    }

    /// Adds `text` to the words of `link`, unless it has a label or enough words.
    pub(crate) fn add_words(&mut self, link: NodeId, text: &str) {
        const MOST_BYTES: usize = 400;
        if let Some(Detail::Words(words)) = self.nodes[link.0 as usize].detail.as_deref_mut() {
            let room = MOST_BYTES.saturating_sub(words.len());
            words.push_str(&text[..text.floor_char_boundary(room)]);
        }
    }

    /// The span at the end of `parent` that holds text in `language`.
    pub(crate) fn span(&mut self, parent: Option<NodeId>, language: &Rc<str>) -> Option<NodeId> {
        if let Some(&Child::Node(last)) = self.nodes[parent?.0 as usize].children.last()
            && let Some(Detail::Language(own)) = self.nodes[last.0 as usize].detail.as_deref()
            && own == language
        {
            return Some(last);
        }
        let span = self.add(parent, "Span");
        self.describe(span, Detail::Language(language.clone()));
        span
    }

    /// The segment for the next content of `node`.
    pub fn segment(&mut self, node: Option<NodeId>) -> Option<SegmentId> {
        let node = node?;
        let children = &mut self.nodes[node.0 as usize].children;
        if let Some(&Child::Segment(last)) = children.last() {
            return Some(last);
        }
        let id = SegmentId(self.segments.len() as u32);
        children.push(Child::Segment(id));
        self.segments.push(node);
        Some(id)
    }
}

/// `text` as a language tag, if it has the form of one. The `_` of a system's locale names counts as `-`.
pub fn language_tag(text: &str) -> Option<String> {
    let tag = text.trim().replace('_', "-");
    let is_subtag = |subtag: &str| {
        (1..=8).contains(&subtag.len()) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    // A language has two or three letters. Private and old tags start with `x` or `i`.
    let language = tag.split('-').next()?;
    let is_language = language.len() <= 3 && language.bytes().all(|it| it.is_ascii_alphabetic());
    (is_language && tag.len() <= 255 && tag.split('-').all(is_subtag)).then_some(tag)
}
