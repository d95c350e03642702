//! Writes links and the outline.

use std::fmt::Write;
use std::rc::Rc;

use ahash::AHashMap;
use lopdf::{Dictionary, Document, Object, ObjectId, dictionary, text_string};

use super::tags::Tags;
use crate::pdf::display::{Area, Item, Kind};
use crate::pdf::structure::SegmentId;
use pleach_css::url::percent_decoded;

/// A page's index, and an area on it.
type Spot = (usize, Area);

#[derive(Default)]
pub(super) struct Navigation {
    links: Vec<(Spot, Rc<str>, Option<SegmentId>)>,
    anchors: AHashMap<Rc<str>, Spot>,
    headings: Vec<(Spot, u8, Rc<str>)>,
}

impl Navigation {
    pub(super) fn collect(&mut self, page: usize, items: &[Item]) {
        for Item { area, kind } in items {
            match kind {
                Kind::Link(url, segment) => self.links.push(((page, *area), url.clone(), *segment)),
                Kind::Anchor(name) => _ = self.anchors.entry(name.clone()).or_insert((page, *area)),
                Kind::Heading(level, text) => {
                    self.headings.push(((page, *area), *level, text.clone()))
                }
                _ => {}
            }
        }
    }

    pub(super) fn embed(
        self,
        file: &mut Document,
        pages: &[ObjectId],
        page_height: f32,
        tags: &mut Tags,
        catalog: &mut Dictionary,
    ) -> lopdf::Result<()> {
        let destination = |(page, area): Spot| {
            vec![
                pages[page].into(),
                "XYZ".into(),
                Object::Null,
                (page_height - area.y).into(),
                Object::Null,
            ]
        };
        // A link has an annotation on each of its lines, and they share what it leads to.
        let mut targets = AHashMap::new();
        for ((page, area), url, segment) in &self.links {
            let target = targets.entry(Rc::as_ptr(url)).or_insert_with(|| match url.strip_prefix('#') {
                Some(name) => {
                    let spot =
                        self.anchors.get(name).or_else(|| self.anchors.get(&*percent_decoded(name)))?;
                    Some(("Dest", Object::Array(destination(*spot))))
                }
                None if url.is_empty() || url.starts_with("about:") || url.starts_with("javascript:") => None,
                None => {
                    let action = dictionary! { "S" => "URI", "URI" => Object::string_literal(ascii(url)) };
                    Some(("A", file.add_object(action).into()))
                }
            });
            let Some((key, target)) = target.clone() else {
                continue;
            };
            let rect = [
                area.x,
                page_height - area.y - area.height,
                area.x + area.width,
                page_height - area.y,
            ]
            .map(Object::Real);
            let mut link = dictionary! { "Type" => "Annot", "Subtype" => "Link", "Rect" => rect.to_vec(), "Border" => vec![Object::Integer(0); 3], "F" => 4, key => target };
            let id = file.new_object_id();
            segment
                .iter()
                .for_each(|&segment| link.set("StructParent", tags.annotate(segment, *page, id)));
            file.set_object(id, link);
            file.get_dictionary_mut(pages[*page])?
                .get_mut(b"Annots")?
                .as_array_mut()?
                .push(id.into());
        }
        if !self.headings.is_empty() {
            let (id, mut root) = (file.new_object_id(), dictionary! { "Type" => "Outlines" });
            outline(file, &self.headings, (id, &mut root), &destination);
            file.set_object(id, root);
            catalog.set("Outlines", id);
        }
        Ok(())
    }
}

/// Makes `headings` the entries below `parent`. Each holds those after it with a deeper level.
fn outline(
    file: &mut Document,
    headings: &[(Spot, u8, Rc<str>)],
    (parent_id, parent): (ObjectId, &mut Dictionary),
    destination: &dyn Fn(Spot) -> Vec<Object>,
) {
    let mut entries = Vec::new();
    let mut rest = headings;
    while let Some((heading, after)) = rest.split_first() {
        let (inside, after) = after.split_at(
            after
                .iter()
                .take_while(|(_, level, _)| *level > heading.1)
                .count(),
        );
        entries.push((file.new_object_id(), heading, inside));
        rest = after;
    }
    for (index, &(id, (spot, _, title), inside)) in entries.iter().enumerate() {
        let mut entry = dictionary! { "Title" => text_string(title), "Parent" => parent_id, "Dest" => destination(*spot) };
        for (key, neighbour) in [("Prev", index.wrapping_sub(1)), ("Next", index + 1)] {
            entries
                .get(neighbour)
                .into_iter()
                .for_each(|(id, ..)| entry.set(key, *id));
        }
        outline(file, inside, (id, &mut entry), destination);
        file.set_object(id, entry);
    }
    if let (Some(first), Some(last)) = (entries.first(), entries.last()) {
        parent.extend(
            &dictionary! { "First" => first.0, "Last" => last.0, "Count" => headings.len() as i64 },
        );
    }
}

/// PDF takes only ASCII in a URI.
fn ascii(url: &str) -> String {
    url.bytes().fold(String::new(), |mut ascii, byte| {
        let _ = if byte.is_ascii_graphic() {
            ascii.write_char(byte.into())
        } else {
            write!(ascii, "%{byte:02X}")
        };
        ascii
    })
}
