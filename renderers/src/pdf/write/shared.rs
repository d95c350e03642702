//! Gathers and names the resources that content streams refer to. All pages share them.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};
use pleach_layout::geometry::Rect;
use pleach_layout::images::{ImageId, Picture};

use super::canvas::Canvas;
use super::gradients::Shadings;
use super::images;
use super::paper::{real, reals};
use super::tags::{StreamId, Tags};
use super::tiles::Pattern;

/// The resources of a document, other than its fonts.
#[derive(Default)]
pub(super) struct Shared {
    pub(super) shadings: Shadings,
    alphas: BTreeSet<Alpha>,
    images: BTreeSet<ImageId>,
    patterns: Vec<Pattern>,
    /// A group comes after those that it shows.
    groups: Vec<Group>,
}

/// An alpha, in thousandths.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Alpha(u16);

/// Something that `Do` shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum XObject {
    Image(ImageId),
    Group(usize),
}

/// Content that is drawn as one picture before its opacity applies.
pub(super) struct Group {
    id: StreamId,
    edges: [f32; 4],
    objects: BTreeSet<XObject>,
    content: Vec<u8>,
}

/// Where each image and group is in the file.
type Embedded = BTreeMap<XObject, ObjectId>;

impl Shared {
    /// The name of the graphics state that sets `alpha`.
    pub(super) fn alpha(&mut self, alpha: Alpha) -> String {
        self.alphas.insert(alpha);
        alpha.name()
    }

    pub(super) fn image(&mut self, id: ImageId) -> XObject {
        self.images.insert(id);
        XObject::Image(id)
    }

    pub(super) fn group(&mut self, group: Group) -> XObject {
        self.groups.push(group);
        XObject::Group(self.groups.len() - 1)
    }

    /// Adds a pattern, and returns its name.
    pub(super) fn pattern(&mut self, pattern: Pattern) -> String {
        self.patterns.push(pattern);
        pattern_name(self.patterns.len() - 1)
    }

    pub(super) fn embed(
        self,
        file: &mut Document,
        pages: &[ObjectId],
        pictures: Vec<Picture>,
        tags: &mut Tags,
    ) -> lopdf::Result<()> {
        let mut embedded = Embedded::new();
        let mut profiles = images::Profiles::default();
        for (id, picture) in (0..).map(ImageId).zip(pictures) {
            if self.images.contains(&id) {
                let image = images::embed(file, picture, &mut profiles)?;
                embedded.insert(XObject::Image(id), image);
            }
        }

        let mut states = Dictionary::new();
        for alpha in self.alphas {
            states.set(alpha.name(), alpha.state());
        }
        let shadings = self.shadings.embed(file, &mut states);
        let mut patterns = Dictionary::new();
        for (index, pattern) in self.patterns.into_iter().enumerate() {
            let objects = named(&embedded, [pattern.image]);
            let stream = pattern.into_stream(dictionary! { "XObject" => objects });
            patterns.set(pattern_name(index), file.add_object(stream));
        }
        let mut resources = dictionary! { "Font" => take_fonts(file, pages)? };
        let kinds = [
            ("ExtGState", states),
            ("Shading", shadings),
            ("Pattern", patterns),
        ];
        for (kind, entries) in kinds {
            if !entries.is_empty() {
                resources.set(kind, file.add_object(entries));
            }
        }

        for (index, group) in self.groups.into_iter().enumerate() {
            // A form names only the objects that it shows, so that it is not among its own resources.
            let mut own = resources.clone();
            own.set("XObject", named(&embedded, group.objects));
            let attributes = dictionary! { "S" => "Transparency", "I" => true };
            let form = form(group.edges, attributes, own, group.content);
            let id = file.add_object(form);
            embedded.insert(XObject::Group(index), id);
            tags.place_group(group.id, id);
        }
        resources.set("XObject", named(&embedded, embedded.keys().copied()));
        let resources = file.add_object(resources);
        for &page in pages {
            file.get_dictionary_mut(page)?.set("Resources", resources);
        }
        Ok(())
    }
}

impl Alpha {
    pub(super) const OPAQUE: Self = Self(1000);

    pub(super) fn new(alpha: f32) -> Self {
        Self((alpha.clamp(0.0, 1.0) * 1000.0).round() as u16)
    }

    fn name(self) -> String {
        format!("A{}", self.0)
    }

    fn state(self) -> Dictionary {
        let alpha = f32::from(self.0) / 1000.0;
        dictionary! { "ca" => real(alpha), "CA" => real(alpha) }
    }
}

impl XObject {
    pub(super) fn name(self) -> String {
        match self {
            Self::Image(id) => format!("I{}", id.0),
            Self::Group(index) => format!("G{index}"),
        }
    }
}

impl Group {
    /// The group of what is on `canvas`, all of which is inside `drawn`.
    pub(super) fn new(mut canvas: Canvas, drawn: Rect) -> Self {
        let [left, bottom, right, top] = canvas.paper.edges(drawn);
        Self {
            id: canvas.id,
            // The box also clips, and should spare the soft edges of shapes.
            edges: [left - 1.0, bottom - 1.0, right + 1.0, top + 1.0],
            objects: mem::take(&mut canvas.objects),
            content: canvas.into_bytes(),
        }
    }
}

/// A form that is a transparency group with these `attributes`.
pub(super) fn form(
    edges: [f32; 4],
    attributes: Dictionary,
    resources: Dictionary,
    content: Vec<u8>,
) -> Stream {
    let about = dictionary! {
        "Type" => "XObject",
        "Subtype" => "Form",
        "BBox" => reals(&edges),
        "Group" => attributes,
        "Resources" => resources,
    };
    Stream::new(about, content)
}

fn pattern_name(index: usize) -> String {
    format!("P{index}")
}

fn named(embedded: &Embedded, objects: impl IntoIterator<Item = XObject>) -> Dictionary {
    let entry = |object: XObject| Some((object.name(), Object::from(*embedded.get(&object)?)));
    objects.into_iter().filter_map(entry).collect()
}

/// Removes the resources that printpdf gave each page, and returns the one entry that is not empty.
fn take_fonts(file: &mut Document, pages: &[ObjectId]) -> lopdf::Result<Object> {
    let mut fonts = Object::Null;
    for &page in pages {
        let id = file
            .get_dictionary(page)?
            .get(b"Resources")?
            .as_reference()?;
        let Some(Object::Dictionary(resources)) = file.objects.remove(&id) else {
            continue;
        };
        for (kind, entries) in resources {
            if kind == b"Font" {
                fonts = entries;
            } else {
                file.objects.remove(&entries.as_reference()?);
            }
        }
    }
    Ok(fonts)
}
