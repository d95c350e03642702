//! Writes the structure tree, and ties it to the marked content on the pages.

use lopdf::{Dictionary, Document, Object, ObjectId, dictionary, text_string};
use smallvec::SmallVec;

use crate::pdf::structure::{Child, Detail, Node, NodeId, SegmentId, Structure};

pub(super) struct Tags {
    structure: Structure,
    /// Where each segment's content is: a page, and a mark or a link on it.
    contents: Vec<SmallVec<[(u32, Content); 1]>>,
    /// For each page, the node of each mark.
    marks: Vec<Vec<NodeId>>,
    /// The node of each link.
    links: Vec<NodeId>,
}

#[derive(Clone, Copy)]
enum Content {
    Mark(u32),
    Link(ObjectId),
}

impl Tags {
    pub(super) fn new(structure: Structure) -> Self {
        Self {
            contents: vec![SmallVec::new(); structure.segments.len()],
            structure,
            marks: Vec::new(),
            links: Vec::new(),
        }
    }

    pub(super) fn start_page(&mut self) {
        self.marks.push(Vec::new());
    }

    /// Notes content of `segment` on the current page, and returns its tag and its number there.
    pub(super) fn mark(&mut self, segment: SegmentId) -> (&'static str, i64) {
        let (node, page) = (self.structure.segments[segment.0 as usize], self.marks.len() - 1);
        let number = self.marks[page].len() as u32;
        self.marks[page].push(node);
        self.contents[segment.0 as usize].push((page as u32, Content::Mark(number)));
        (self.structure.nodes[node.0 as usize].role, number.into())
    }

    /// Notes a link annotation, and returns its key in the parent tree. The pages' keys come first.
    pub(super) fn annotate(&mut self, segment: SegmentId, page: usize, link: ObjectId) -> i64 {
        self.contents[segment.0 as usize].push((page as u32, Content::Link(link)));
        self.links.push(self.structure.segments[segment.0 as usize]);
        (self.marks.len() + self.links.len() - 1) as i64
    }

    /// Adds the root of the tree, and returns its elements. They are too many to hold, so each is made when asked for.
    pub(super) fn embed<'a>(
        &'a self,
        file: &mut Document,
        pages: &'a [ObjectId],
        catalog: &mut Dictionary,
    ) -> lopdf::Result<impl Iterator<Item = (ObjectId, Object)> + use<'a>> {
        let root = file.new_object_id();
        let id = move |node: NodeId| (root.0 + 1 + node.0, 0);
        file.max_id += self.structure.nodes.len() as u32;
        let by_page =
            self.marks.iter().map(|marks| Object::Array(marks.iter().map(|&node| id(node).into()).collect()));
        let parents = by_page.chain(self.links.iter().map(|&node| id(node).into()));
        let numbers: Vec<Object> =
            (0_i64..).zip(parents).flat_map(|(key, parent)| [key.into(), parent]).collect();
        let (next_key, parent_tree) =
            (numbers.len() as i64 / 2, file.add_object(dictionary! { "Nums" => numbers }));
        file.set_object(root, dictionary! { "Type" => "StructTreeRoot", "K" => id(Structure::ROOT), "ParentTree" => parent_tree, "ParentTreeNextKey" => next_key });
        for (key, &page) in (0_i64..).zip(pages) {
            file.get_dictionary_mut(page)?.extend(&dictionary! { "StructParents" => key, "Tabs" => "S" });
        }
        catalog.extend(
            &dictionary! { "StructTreeRoot" => root, "MarkInfo" => dictionary! { "Marked" => true } },
        );
        Ok((0..).zip(&self.structure.nodes).map(move |(index, node)| {
            let parent = if index == 0 { root } else { id(node.parent) };
            (id(NodeId(index)), self.element(node, parent, pages, id).into())
        }))
    }

    fn element(
        &self,
        node: &Node,
        parent: ObjectId,
        pages: &[ObjectId],
        id: impl Fn(NodeId) -> ObjectId,
    ) -> Dictionary {
        let (mut children, mut own_page) = (Vec::with_capacity(node.children.len()), None);
        for child in &node.children {
            let segment = match *child {
                Child::Segment(segment) => &self.contents[segment.0 as usize],
                Child::Node(node) => {
                    children.push(id(node).into());
                    continue;
                }
            };
            children.extend(segment.iter().map(|&(page, content)| match (content, pages[page as usize]) {
                (Content::Mark(number), page) if *own_page.get_or_insert(page) == page => {
                    Object::from(number)
                }
                (Content::Mark(number), page) => {
                    dictionary! { "Type" => "MCR", "Pg" => page, "MCID" => number }.into()
                }
                (Content::Link(link), page) => {
                    dictionary! { "Type" => "OBJR", "Pg" => page, "Obj" => link }.into()
                }
            }));
        }
        let mut element = dictionary! { "S" => node.role, "P" => parent };
        own_page.into_iter().for_each(|page| element.set("Pg", page));
        element.set("K", if children.len() == 1 { children.remove(0) } else { Object::Array(children) });
        match node.detail.as_deref() {
            Some(Detail::Alt(text)) => element.set("Alt", text_string(text)),
            Some(&Detail::Cell { column_span, row_span, scope }) => {
                let mut attributes = dictionary! { "O" => "Table" };
                [("ColSpan", column_span), ("RowSpan", row_span)]
                    .into_iter()
                    .filter(|&(_, span)| span > 1)
                    .for_each(|(key, span)| attributes.set(key, span as i64));
                scope.into_iter().for_each(|scope| attributes.set("Scope", scope));
                element.set("A", attributes);
            }
            None => {}
        }
        element
    }
}
