//! Writes the structure tree, and ties it to the marked content on the pages.

use std::fmt::{self, Write};

use lopdf::{Dictionary, Document, Object, ObjectId, dictionary};
use pleach_layout::structure::{Child, Detail, Node, NodeId, SegmentId, Structure, language_tag};
use smallvec::SmallVec;

use super::file::Packer;

/// Where the content of the structure tree has been drawn.
#[derive(Default)]
pub(super) struct Tags {
    /// The content of each segment.
    contents: Vec<SmallVec<[Content; 1]>>,
    streams: Vec<MarkedStream>,
    /// The segment of each link.
    links: Vec<SegmentId>,
    page_count: usize,
}

/// Names the content stream of a page or a group. It is also the stream's key in the parent tree.
#[derive(Clone, Copy)]
pub(super) struct StreamId(u32);

struct MarkedStream {
    page: usize,
    owner: Owner,
    /// The segment of each mark.
    marks: Vec<SegmentId>,
}

#[derive(Clone, Copy)]
enum Owner {
    Page,
    /// A group, with its form once that is in the file.
    Group(Option<ObjectId>),
}

#[derive(Clone, Copy)]
enum Content {
    Mark { stream: StreamId, number: u32 },
    Link { page: u32, annotation: u32 },
}

impl Tags {
    pub(super) fn start_page(&mut self) -> StreamId {
        self.page_count += 1;
        self.start_stream(Owner::Page)
    }

    /// Starts a group on the current page.
    pub(super) fn start_group(&mut self) -> StreamId {
        self.start_stream(Owner::Group(None))
    }

    pub(super) fn place_group(&mut self, stream: StreamId, form: ObjectId) {
        self.streams[stream.0 as usize].owner = Owner::Group(Some(form));
    }

    /// Notes content of `segment`, and returns its number in `stream`.
    pub(super) fn mark(&mut self, stream: StreamId, segment: SegmentId) -> u32 {
        let marks = &mut self.streams[stream.0 as usize].marks;
        let number = marks.len() as u32;
        marks.push(segment);
        self.add(segment, Content::Mark { stream, number });
        number
    }

    /// Notes a link annotation, and returns its key in the parent tree. The streams' keys come first.
    pub(super) fn annotate(&mut self, segment: SegmentId, page: usize, link: ObjectId) -> i64 {
        let content = Content::Link {
            page: page as u32,
            annotation: link.0,
        };
        self.add(segment, content);
        self.links.push(segment);
        (self.streams.len() + self.links.len() - 1) as i64
    }

    fn start_stream(&mut self, owner: Owner) -> StreamId {
        self.streams.push(MarkedStream {
            page: self.page_count - 1,
            owner,
            marks: Vec::new(),
        });
        StreamId(self.streams.len() as u32 - 1)
    }

    fn add(&mut self, segment: SegmentId, content: Content) {
        let index = segment.0 as usize;
        if index >= self.contents.len() {
            self.contents.resize_with(index + 1, SmallVec::new);
        }
        self.contents[index].push(content);
    }

    /// Adds the root of the tree to `file`, and its elements to `packer`.
    pub(super) fn embed(
        self,
        file: &mut Document,
        packer: &mut Packer,
        pages: &[ObjectId],
        structure: &Structure,
        catalog: &mut Dictionary,
    ) -> lopdf::Result<()> {
        // The elements take the numbers after the root's.
        let root = file.new_object_id();
        file.max_id += structure.nodes.len() as u32;
        let id = move |node: NodeId| (root.0 + 1 + node.0, 0);

        let parent = |segment: &SegmentId| id(structure.segments[segment.0 as usize]).into();
        let parent_tree = self.parent_tree(file, pages, parent)?;
        let about = dictionary! {
            "Type" => "StructTreeRoot",
            "K" => id(Structure::ROOT),
            "ParentTree" => parent_tree,
            "ParentTreeNextKey" => (self.streams.len() + self.links.len()) as i64,
        };
        file.set_object(root, about);
        catalog.set("StructTreeRoot", root);
        catalog.set("MarkInfo", dictionary! { "Marked" => true });

        let mut element = String::new();
        for (index, node) in (0..).zip(&structure.nodes) {
            let parent = if index == 0 { root } else { id(node.parent) };
            element.clear();
            let _ = self.spell(node, parent, pages, id, &mut element);
            packer.add(id(NodeId(index)), element.as_bytes());
        }
        Ok(())
    }

    /// Adds the tree that leads from content back to its element, and gives each stream its key.
    fn parent_tree(
        &self,
        file: &mut Document,
        pages: &[ObjectId],
        parent: impl Fn(&SegmentId) -> Object,
    ) -> lopdf::Result<ObjectId> {
        let mut entries = Vec::new();
        for (key, stream) in (0_i64..).zip(&self.streams) {
            match stream.owner {
                Owner::Page => {
                    let page = file.get_dictionary_mut(pages[stream.page])?;
                    page.set("StructParents", key);
                    page.set("Tabs", "S");
                }
                Owner::Group(Some(form)) if !stream.marks.is_empty() => {
                    let form = file.get_object_mut(form)?.as_stream_mut()?;
                    form.dict.set("StructParents", key);
                }
                Owner::Group(_) => continue,
            }
            let parents = stream.marks.iter().map(&parent).collect();
            entries.extend([key.into(), Object::Array(parents)]);
        }
        for (key, segment) in (self.streams.len() as i64..).zip(&self.links) {
            entries.extend([key.into(), parent(segment)]);
        }
        Ok(file.add_object(dictionary! { "Nums" => entries }))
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
            match *child {
                Child::Node(node) => write!(out, "{} 0 R ", id(node).0)?,
                Child::Segment(segment) => {
                    for &content in self.contents.get(segment.0 as usize).into_iter().flatten() {
                        self.spell_content(content, pages, &mut own_page, out)?;
                    }
                }
            }
        }
        out.push(']');
        if let Some(page) = own_page {
            write!(out, "/Pg {page} 0 R")?;
        }
        if let Some(detail) = &node.detail {
            spell_detail(detail, out)?;
        }
        out.write_str(">>")
    }

    /// Writes a reference to content. A mark on the element's `own_page` needs only its number.
    fn spell_content(
        &self,
        content: Content,
        pages: &[ObjectId],
        own_page: &mut Option<u32>,
        out: &mut String,
    ) -> fmt::Result {
        let (stream, number) = match content {
            Content::Mark { stream, number } => (&self.streams[stream.0 as usize], number),
            Content::Link { page, annotation } => {
                let (page, _) = pages[page as usize];
                return write!(out, "<</Type/OBJR/Pg {page} 0 R/Obj {annotation} 0 R>>");
            }
        };
        let (page, _) = pages[stream.page];
        match stream.owner {
            Owner::Page if *own_page.get_or_insert(page) == page => write!(out, "{number} "),
            Owner::Page => write!(out, "<</Type/MCR/Pg {page} 0 R/MCID {number}>>"),
            Owner::Group(Some((form, _))) => {
                write!(
                    out,
                    "<</Type/MCR/Pg {page} 0 R/Stm {form} 0 R/MCID {number}>>"
                )
            }
            Owner::Group(None) => Ok(()),
        }
    }
}

fn spell_detail(detail: &Detail, out: &mut String) -> fmt::Result {
    match detail {
        Detail::Figure { alt, language } => {
            if let Some(language) = language {
                spell_language(language, out)?;
            }
            spell_alt(alt, out)
        }
        Detail::Label(label) => spell_alt(label, out),
        // They are the element's content already.
        Detail::Words(_) => Ok(()),
        Detail::Language(language) => spell_language(language, out),
        Detail::Numbering(numbering) => write!(out, "/A<</O/List/ListNumbering/{numbering}>>"),
        &Detail::Cell {
            column_span,
            row_span,
            scope,
        } => {
            out.push_str("/A<</O/Table");
            for (key, span) in [("ColSpan", column_span), ("RowSpan", row_span)] {
                if span > 1 {
                    write!(out, "/{key} {span}")?;
                }
            }
            if let Some(scope) = scope {
                write!(out, "/Scope/{scope}")?;
            }
            out.write_str(">>")
        }
    }
}

fn spell_alt(text: &str, out: &mut String) -> fmt::Result {
    out.push_str("/Alt<FEFF");
    for unit in text.encode_utf16() {
        write!(out, "{unit:04X}")?;
    }
    out.write_char('>')
}

/// What is no language tag is left out, so that the text keeps the document's language.
fn spell_language(language: &str, out: &mut String) -> fmt::Result {
    match language_tag(language) {
        Some(tag) => write!(out, "/Lang({tag})"),
        None => Ok(()),
    }
}
