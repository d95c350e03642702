//! The structure tree, which tells a screen reader what the content is and in what order to read it.

use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NodeId(pub(super) u32);

/// Content that is directly in one node, with no other node between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SegmentId(pub(super) u32);

pub(super) struct Structure {
    /// The first is the document.
    pub(super) nodes: Vec<Node>,
    /// The node of each segment.
    pub(super) segments: Vec<NodeId>,
}

pub(super) struct Node {
    /// One of PDF's standard structure types.
    pub(super) role: &'static str,
    pub(super) parent: NodeId,
    pub(super) children: SmallVec<[Child; 2]>,
    pub(super) detail: Option<Box<Detail>>,
}

#[derive(Clone, Copy)]
pub(super) enum Child {
    Node(NodeId),
    Segment(SegmentId),
}

pub(super) enum Detail {
    Alt(String),
    Cell {
        column_span: usize,
        row_span: usize,
        scope: Option<&'static str>,
    },
}

impl Structure {
    pub(super) const ROOT: NodeId = NodeId(0);

    pub(super) fn new() -> Self {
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
    pub(super) fn add(&mut self, parent: Option<NodeId>, role: &'static str) -> Option<NodeId> {
        let id = NodeId(self.nodes.len() as u32);
        self.nodes[parent?.0 as usize]
            .children
            .push(Child::Node(id));
        self.nodes.push(Node {
            role,
            parent: parent?,
            children: SmallVec::new(),
            detail: None,
        });
        Some(id)
    }

    pub(super) fn describe(&mut self, node: Option<NodeId>, detail: Detail) {
        if let Some(node) = node {
            self.nodes[node.0 as usize].detail = Some(Box::new(detail));
        }
    }

    /// The segment for the next content of `node`.
    pub(super) fn segment(&mut self, node: Option<NodeId>) -> Option<SegmentId> {
        let children = &mut self.nodes[node?.0 as usize].children;
        if let Some(&Child::Segment(last)) = children.last() {
            return Some(last);
        }
        let id = SegmentId(self.segments.len() as u32);
        children.push(Child::Segment(id));
        self.segments.push(node?);
        Some(id)
    }

    /// `node` if text may stand directly in it, or else a new paragraph in it.
    pub(super) fn text_holder(&mut self, node: Option<NodeId>) -> Option<NodeId> {
        match self.nodes[node?.0 as usize].role {
            "Document" | "BlockQuote" | "Note" | "Div" => self.add(node, "P"),
            _ => node,
        }
    }
}
