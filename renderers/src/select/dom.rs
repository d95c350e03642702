//! A tree's elements with links to their relatives, which selectors need and a walk does not give.

use std::ops::Range;

use pleach_core::{Element, Format, Step, Tree, Visitor};

/// An element's number, in document order.
pub(crate) type NodeId = usize;

#[derive(Debug, Default)]
pub(crate) struct Dom {
    nodes: Vec<Node>,
    attrs: Vec<[Range<usize>; 2]>,
    /// Names and attribute values.
    strings: String,
    /// All text, in order.
    text: String,
    /// While the tree is read: the innermost open element, and the last one closed inside it.
    current: Option<NodeId>,
    last_closed: Option<NodeId>,
}

#[derive(Debug)]
struct Node {
    name: Range<usize>,
    attrs: Range<usize>,
    /// The value of `class`, which most selectors ask for.
    class: Range<usize>,
    text: Range<usize>,
    parent: Option<NodeId>,
    previous: Option<NodeId>,
    /// The first element that is not inside this one.
    end: NodeId,
}

impl Dom {
    pub(crate) fn new(tree: &Tree, format: Format) -> Self {
        let mut dom = Self::default();
        tree.visit(format, &mut dom);
        dom
    }

    pub(crate) fn ids(&self) -> Range<NodeId> {
        0..self.nodes.len()
    }

    pub(crate) fn descendants(&self, id: NodeId) -> Range<NodeId> {
        id + 1..self.nodes[id].end
    }

    pub(crate) fn name(&self, id: NodeId) -> &str {
        &self.strings[self.nodes[id].name.clone()]
    }

    pub(crate) fn attr(&self, id: NodeId, name: &str) -> Option<&str> {
        let mut attrs = self.attrs[self.nodes[id].attrs.clone()].iter();
        let [_, value] = attrs.find(|[other, _]| {
            other.len() == name.len() && self.strings[other.clone()].eq_ignore_ascii_case(name)
        })?;
        Some(&self.strings[value.clone()])
    }

    pub(crate) fn classes(&self, id: NodeId) -> impl Iterator<Item = &str> {
        self.strings[self.nodes[id].class.clone()].split_ascii_whitespace()
    }

    /// All the text inside the element.
    pub(crate) fn text(&self, id: NodeId) -> &str {
        &self.text[self.nodes[id].text.clone()]
    }

    pub(crate) fn parent(&self, id: NodeId) -> Option<NodeId> {
        self.nodes[id].parent
    }

    pub(super) fn previous(&self, id: NodeId) -> Option<NodeId> {
        self.nodes[id].previous
    }

    pub(super) fn next(&self, id: NodeId) -> Option<NodeId> {
        let next = self.nodes[id].end;
        (self.nodes.get(next)?.previous == Some(id)).then_some(next)
    }

    /// Something whose address is the element's own.
    pub(super) fn identity(&self, id: NodeId) -> &impl Sized {
        &self.nodes[id]
    }

    fn store(&mut self, text: &str) -> Range<usize> {
        self.strings.push_str(text);
        self.strings.len() - text.len()..self.strings.len()
    }
}

impl Visitor for Dom {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let (name, first_attr) = (self.store(element.name()), self.attrs.len());
        self.strings[name.clone()].make_ascii_lowercase();
        let mut class = 0..0;
        for attr in element.attrs() {
            let stored = [
                self.store(attr.name()),
                self.store(attr.value().unwrap_or_default()),
            ];
            if attr.name().eq_ignore_ascii_case("class") {
                class = stored[1].clone();
            }
            self.attrs.push(stored);
        }
        let (attrs, text) = (
            first_attr..self.attrs.len(),
            self.text.len()..self.text.len(),
        );
        let (parent, previous) = (
            self.current.replace(self.nodes.len()),
            self.last_closed.take(),
        );
        self.nodes.push(Node {
            name,
            attrs,
            class,
            text,
            parent,
            previous,
            end: 0,
        });
        Step::Enter
    }

    fn close(&mut self, _: &Element<'_>) {
        let Some(id) = self.current else { return };
        (self.nodes[id].end, self.nodes[id].text.end) = (self.nodes.len(), self.text.len());
        (self.current, self.last_closed) = (self.nodes[id].parent, Some(id));
    }

    fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Markup has been parsed by now, so what is left raw is plain words.
    fn raw(&mut self, text: &str) {
        self.text.push_str(text);
    }
}
