//! Writes links and the outline.

use std::fmt::Write;
use std::rc::Rc;

use ahash::AHashMap;
use lopdf::{Dictionary, Document, Object, ObjectId, dictionary, text_string};
use pleach_css::url::percent_decoded;
use pleach_layout::display::Page;
use pleach_layout::structure::{Detail, SegmentId, Structure};

use super::paper::{Paper, real, reals};
use super::tags::Tags;

/// Entries of a deeper level are put at this one, which bounds the depth of the outline.
const DEEPEST_LEVEL: u32 = 64;

#[derive(Default)]
pub(super) struct Navigation {
    links: Vec<Link>,
    anchors: AHashMap<Rc<str>, Destination>,
    entries: Vec<Entry>,
}

struct Link {
    page: usize,
    edges: [f32; 4],
    url: Rc<str>,
    segment: Option<SegmentId>,
}

/// A page's index, and a height on it in points.
#[derive(Clone, Copy)]
struct Destination {
    page: usize,
    top: f32,
}

/// An entry of the outline.
struct Entry {
    level: u32,
    label: Rc<str>,
    is_open: bool,
    destination: Destination,
}

impl Navigation {
    pub(super) fn collect(&mut self, index: usize, paper: Paper, page: &Page) {
        let destination = |position| {
            let [_, top] = paper.point(position);
            Destination { page: index, top }
        };
        self.links.extend(page.links.iter().map(|link| Link {
            page: index,
            edges: paper.edges(link.rect),
            url: link.url.clone(),
            segment: link.segment,
        }));
        for (name, position) in &page.anchors {
            let anchor = self.anchors.entry(name.clone());
            anchor.or_insert(destination(*position));
        }
        self.entries.extend(page.bookmarks.iter().map(|mark| Entry {
            level: mark.level.min(DEEPEST_LEVEL),
            label: mark.label.clone(),
            is_open: mark.is_open,
            destination: destination(mark.position),
        }));
    }

    pub(super) fn embed(
        self,
        file: &mut Document,
        pages: &[ObjectId],
        tags: &mut Tags,
        structure: &mut Structure,
        catalog: &mut Dictionary,
    ) -> lopdf::Result<()> {
        // A link has an annotation on each of its lines, and they share what it leads to.
        let mut targets = AHashMap::new();
        for link in &self.links {
            let target = targets.entry(Rc::as_ptr(&link.url));
            let target = target.or_insert_with(|| self.target(&link.url, file, pages));
            let Some((key, target)) = target.clone() else {
                continue;
            };
            let mut annotation = dictionary! {
                "Type" => "Annot",
                "Subtype" => "Link",
                "Rect" => reals(&link.edges),
                "Border" => vec![Object::Integer(0); 3],
                "F" => 4,
                key => target,
            };
            let id = file.new_object_id();
            // A link in a running head has no place in the text, yet each annotation needs an element.
            let segment = link.segment.or_else(|| {
                let node = structure.add(Some(Structure::ROOT), "Link");
                structure.segment(node)
            });
            if let Some(segment) = segment {
                let description = self.describe(link, segment, structure);
                annotation.set("Contents", text_string(&description));
                annotation.set("StructParent", tags.annotate(segment, link.page, id));
            }
            file.set_object(id, annotation);
            let page = file.get_dictionary_mut(pages[link.page])?;
            page.get_mut(b"Annots")?.as_array_mut()?.push(id.into());
        }
        if !self.entries.is_empty() {
            let id = file.new_object_id();
            let mut root = dictionary! { "Type" => "Outlines" };
            root.extend(&outline(file, pages, &self.entries, id));
            file.set_object(id, root);
            catalog.set("Outlines", id);
        }
        Ok(())
    }

    /// Returns a link's label or its words. One that has neither is labelled with where it leads.
    fn describe(&self, link: &Link, segment: SegmentId, structure: &mut Structure) -> String {
        let node = structure.segments[segment.0 as usize];
        if let Some(Detail::Label(text) | Detail::Words(text)) =
            structure.nodes[node.0 as usize].detail.as_deref()
            && !text.trim().is_empty()
        {
            return text.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        let destination = link.url.strip_prefix('#').and_then(|it| self.anchor(it));
        let label = match destination {
            // Words would have to be in the document's language.
            Some(destination) => format!("→ {}", destination.page + 1),
            None => link.url.to_string(),
        };
        structure.describe(Some(node), Detail::Label(label.clone()));
        label
    }

    /// The entry of an annotation that makes it lead to `url`.
    fn target(
        &self,
        url: &str,
        file: &mut Document,
        pages: &[ObjectId],
    ) -> Option<(&'static str, Object)> {
        if let Some(name) = url.strip_prefix('#') {
            return Some(("Dest", self.anchor(name)?.to_object(pages)));
        }
        if url.is_empty() || url.starts_with("about:") || url.starts_with("javascript:") {
            return None;
        }
        let action = dictionary! { "S" => "URI", "URI" => Object::string_literal(ascii(url)) };
        Some(("A", file.add_object(action).into()))
    }

    fn anchor(&self, name: &str) -> Option<Destination> {
        let decoded = || self.anchors.get(&*percent_decoded(name));
        self.anchors.get(name).or_else(decoded).copied()
    }
}

impl Destination {
    fn to_object(self, pages: &[ObjectId]) -> Object {
        let page = pages[self.page].into();
        let top = real(self.top);
        Object::Array(vec![page, "XYZ".into(), Object::Null, top, Object::Null])
    }
}

/// Adds `entries` below `parent`, and returns what that must say of them.
///
/// Each entry holds those after it with a deeper level.
fn outline(
    file: &mut Document,
    pages: &[ObjectId],
    entries: &[Entry],
    parent: ObjectId,
) -> Dictionary {
    let mut children = Vec::new();
    let mut rest = entries;
    while let Some((entry, after)) = rest.split_first() {
        let deeper = after.iter().take_while(|next| next.level > entry.level);
        let (inside, after) = after.split_at(deeper.count());
        children.push((file.new_object_id(), entry, inside));
        rest = after;
    }
    for (index, &(id, entry, inside)) in children.iter().enumerate() {
        let mut item = dictionary! {
            "Title" => text_string(&entry.label),
            "Parent" => parent,
            "Dest" => entry.destination.to_object(pages),
        };
        if let Some((previous, ..)) = children[..index].last() {
            item.set("Prev", *previous);
        }
        if let Some((next, ..)) = children.get(index + 1) {
            item.set("Next", *next);
        }
        item.extend(&outline(file, pages, inside, id));
        if !entry.is_open && !inside.is_empty() {
            item.set("Count", -count_shown(inside));
        }
        file.set_object(id, item);
    }
    match (children.first(), children.last()) {
        (Some((first, ..)), Some((last, ..))) => {
            dictionary! { "First" => *first, "Last" => *last, "Count" => count_shown(entries) }
        }
        _ => Dictionary::new(),
    }
}

/// How many of the entries are not inside a closed one.
fn count_shown(entries: &[Entry]) -> i64 {
    let mut count = 0;
    let mut closed_level = None;
    for entry in entries {
        if closed_level.is_none_or(|level| entry.level <= level) {
            count += 1;
            closed_level = (!entry.is_open).then_some(entry.level);
        }
    }
    count
}

/// PDF takes only ASCII in a URI.
fn ascii(url: &str) -> String {
    let mut ascii = String::new();
    for byte in url.bytes() {
        match byte.is_ascii_graphic() {
            true => ascii.push(byte.into()),
            false => _ = write!(ascii, "%{byte:02X}"),
        }
    }
    ascii
}
