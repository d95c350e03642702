//! Writes the structure tree, and ties it to the marked content on the pages.

use std::fmt::{self, Write};

use lopdf::{Dictionary, Document, Object, ObjectId, dictionary};
use smallvec::SmallVec;

use super::file::Packer;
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
        let (node, page) = (
            self.structure.segments[segment.0 as usize],
            self.marks.len() - 1,
        );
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

    /// Adds the root of the tree to `file`, and its elements to `packer`.
    pub(super) fn embed(
        self,
        file: &mut Document,
        packer: &mut Packer,
        pages: &[ObjectId],
        catalog: &mut Dictionary,
    ) -> lopdf::Result<()> {
        let root = file.new_object_id();
        let id = move |node: NodeId| (root.0 + 1 + node.0, 0);
        file.max_id += self.structure.nodes.len() as u32;
        let by_page = self
            .marks
            .iter()
            .map(|marks| Object::Array(marks.iter().map(|&node| id(node).into()).collect()));
        let parents = by_page.chain(self.links.iter().map(|&node| id(node).into()));
        let numbers: Vec<Object> = (0_i64..)
            .zip(parents)
            .flat_map(|(key, parent)| [key.into(), parent])
            .collect();
        let (next_key, parent_tree) = (
            numbers.len() as i64 / 2,
            file.add_object(dictionary! { "Nums" => numbers }),
        );
        file.set_object(root, dictionary! { "Type" => "StructTreeRoot", "K" => id(Structure::ROOT), "ParentTree" => parent_tree, "ParentTreeNextKey" => next_key });
        for (key, &page) in (0_i64..).zip(pages) {
            file.get_dictionary_mut(page)?
                .extend(&dictionary! { "StructParents" => key, "Tabs" => "S" });
        }
        catalog.extend(
            &dictionary! { "StructTreeRoot" => root, "MarkInfo" => dictionary! { "Marked" => true } },
        );
        let mut element = String::new();
        for (index, node) in (0..).zip(&self.structure.nodes) {
            let parent = if index == 0 { root } else { id(node.parent) };
            element.clear();
            let _ = self.spell(node, parent, pages, id, &mut element);
            packer.add(id(NodeId(index)), element.as_bytes());
        }
        Ok(())
    }

    /// Writes an element's dictionary. Each cell of a table has one, which is too many to make objects of.
    fn spell(
        &self,
        node: &Node,
        parent: ObjectId,
        pages: &[ObjectId],
        id: impl Fn(NodeId) -> ObjectId,
        out: &mut String,
    ) -> fmt::Result {
        let mut own_page = None;
        write!(out, "<</S/{}/P {} 0 R/K[", node.role, parent.0)?;
        for child in &node.children {
            let segment = match *child {
                Child::Segment(segment) => &self.contents[segment.0 as usize],
                Child::Node(node) => {
                    write!(out, "{} 0 R ", id(node).0)?;
                    continue;
                }
            };
            segment.iter().try_for_each(|&(page, content)| {
                match (content, pages[page as usize].0) {
                    (Content::Mark(number), page) if *own_page.get_or_insert(page) == page => {
                        write!(out, "{number} ")
                    }
                    (Content::Mark(number), page) => {
                        write!(out, "<</Type/MCR/Pg {page} 0 R/MCID {number}>>")
                    }
                    (Content::Link(link), page) => {
                        write!(out, "<</Type/OBJR/Pg {page} 0 R/Obj {} 0 R>>", link.0)
                    }
                }
            })?;
        }
        out.push(']');
        own_page
            .into_iter()
            .try_for_each(|page| write!(out, "/Pg {page} 0 R"))?;
        match node.detail.as_deref() {
            Some(Detail::Alt(text)) => {
                out.push_str("/Alt<FEFF");
                text.encode_utf16()
                    .try_for_each(|unit| write!(out, "{unit:04X}"))?;
                out.push('>');
            }
            Some(&Detail::Cell {
                column_span,
                row_span,
                scope,
            }) => {
                out.push_str("/A<</O/Table");
                let mut spans = [("ColSpan", column_span), ("RowSpan", row_span)]
                    .into_iter()
                    .filter(|&(_, span)| span > 1);
                spans.try_for_each(|(key, span)| write!(out, "/{key} {span}"))?;
                scope
                    .into_iter()
                    .try_for_each(|scope| write!(out, "/Scope/{scope}"))?;
                out.push_str(">>");
            }
            None => {}
        }
        out.write_str(">>")
    }
}
