//! A tree's elements with links to their relatives, which selectors need and a walk does not give.

use std::ops::Range;

use pleach_core::{Element, Format, Step, Tree, Visitor};

/// An element's number, in document order.
pub type NodeId = usize;

/// The elements of a tree.
#[derive(Debug, Default)]
pub struct Dom {
    nodes: Vec<Node>,
    attributes: Vec<Attribute>,
    /// The tag, the id and the classes of each element.
    keys: Vec<Key>,
    /// Names and attribute values.
    strings: String,
    /// All text, in order.
    text: String,
    /// While the tree is read: the innermost open element, and the last one closed inside it.
    current: Option<NodeId>,
    last_closed: Option<NodeId>,
}

/// The hash of a tag, an id or a class. An element must have a selector's keys to match it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(u64);

#[derive(Debug)]
struct Node {
    name: Range<usize>,
    attributes: Range<usize>,
    keys: Range<usize>,
    text: Range<usize>,
    parent: Option<NodeId>,
    previous_sibling: Option<NodeId>,
    /// The first element that is not inside this one.
    end: NodeId,
}

#[derive(Debug)]
struct Attribute {
    name: Range<usize>,
    value: Range<usize>,
}

impl Key {
    pub(crate) fn tag(name: &str) -> Self {
        Self::hash(1, name)
    }

    pub(crate) fn id(name: &str) -> Self {
        Self::hash(2, name)
    }

    pub(crate) fn class(name: &str) -> Self {
        Self::hash(3, name)
    }

    fn hash(kind: u8, name: &str) -> Self {
        Self(pleach_core::internal::fnv(
            [kind].into_iter().chain(name.bytes()),
        ))
    }
}

impl Dom {
    /// Reads the elements that `format` shows. The tree must have no raw markup left.
    pub fn new(tree: &Tree, format: Format) -> Self {
        let mut dom = Self::default();
        tree.visit(format, &mut dom);
        dom
    }

    /// Adds an element that has no siblings and no content, and returns its number.
    pub(crate) fn push<'a>(
        &mut self,
        parent: Option<NodeId>,
        name: &str,
        attributes: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> NodeId {
        let id = self.nodes.len();
        let first_key = self.keys.len();
        let first_attribute = self.attributes.len();
        let name = self.store_lowercase(name);
        self.keys.push(Key::tag(&self.strings[name.clone()]));
        for (name, value) in attributes {
            let name = self.store_lowercase(name);
            match &self.strings[name.clone()] {
                "class" => self
                    .keys
                    .extend(value.split_ascii_whitespace().map(Key::class)),
                "id" => self.keys.push(Key::id(value)),
                _ => {}
            }
            let value = self.store(value);
            self.attributes.push(Attribute { name, value });
        }
        self.nodes.push(Node {
            name,
            attributes: first_attribute..self.attributes.len(),
            keys: first_key..self.keys.len(),
            text: self.text.len()..self.text.len(),
            parent,
            previous_sibling: self.last_closed.take(),
            end: id + 1,
        });
        id
    }

    /// Every element.
    pub fn ids(&self) -> Range<NodeId> {
        0..self.nodes.len()
    }

    /// The elements inside the element, at any depth.
    pub fn descendants(&self, id: NodeId) -> Range<NodeId> {
        id + 1..self.nodes[id].end
    }

    /// The tag, in lower case.
    pub fn name(&self, id: NodeId) -> &str {
        &self.strings[self.nodes[id].name.clone()]
    }

    /// The value of the attribute `name`, in any letter case.
    pub fn attr(&self, id: NodeId, name: &str) -> Option<&str> {
        let found = self
            .attrs(id)
            .find(|(other, _)| other.eq_ignore_ascii_case(name));
        found.map(|(_, value)| value)
    }

    /// The name, in lower case, and the value of each attribute.
    pub(crate) fn attrs(&self, id: NodeId) -> impl Iterator<Item = (&str, &str)> {
        let attributes = &self.attributes[self.nodes[id].attributes.clone()];
        attributes.iter().map(|Attribute { name, value }| {
            (&self.strings[name.clone()], &self.strings[value.clone()])
        })
    }

    /// The element's classes.
    pub fn classes(&self, id: NodeId) -> impl Iterator<Item = &str> {
        self.attr(id, "class")
            .unwrap_or_default()
            .split_ascii_whitespace()
    }

    /// All the text inside the element.
    pub fn text(&self, id: NodeId) -> &str {
        &self.text[self.nodes[id].text.clone()]
    }

    pub(crate) fn keys(&self, id: NodeId) -> &[Key] {
        &self.keys[self.nodes[id].keys.clone()]
    }

    pub(crate) fn all_keys(&self) -> &[Key] {
        &self.keys
    }

    pub(crate) fn parent(&self, id: NodeId) -> Option<NodeId> {
        self.nodes[id].parent
    }

    /// The element itself, its parent, and so on up to the root.
    pub(crate) fn lineage(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| self.parent(id))
    }

    pub(super) fn previous_sibling(&self, id: NodeId) -> Option<NodeId> {
        self.nodes[id].previous_sibling
    }

    pub(super) fn next_sibling(&self, id: NodeId) -> Option<NodeId> {
        let next = self.nodes[id].end;
        (self.nodes.get(next)?.previous_sibling == Some(id)).then_some(next)
    }

    /// Something whose address is the element's own.
    pub(super) fn identity(&self, id: NodeId) -> &impl Sized {
        &self.nodes[id]
    }

    fn store(&mut self, text: &str) -> Range<usize> {
        let start = self.strings.len();
        self.strings.push_str(text);
        start..self.strings.len()
    }

    fn store_lowercase(&mut self, text: &str) -> Range<usize> {
        let range = self.store(text);
        self.strings[range.clone()].make_ascii_lowercase();
        range
    }
}

impl Visitor for Dom {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let attributes = element.attrs().iter();
        let attributes = attributes.map(|one| (one.name(), one.value().unwrap_or_default()));
        self.current = Some(self.push(self.current, element.name(), attributes));
        Step::Enter
    }

    fn close(&mut self, _: &Element<'_>) {
        let Some(id) = self.current else { return };
        self.nodes[id].end = self.nodes.len();
        self.nodes[id].text.end = self.text.len();
        self.current = self.nodes[id].parent;
        self.last_closed = Some(id);
    }

    fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Markup has been parsed by now, so what is left raw is plain words.
    fn raw(&mut self, text: &str) {
        self.text.push_str(text);
    }
}
