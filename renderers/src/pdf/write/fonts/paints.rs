//! Draws the picture of a glyph as a form.

use lopdf::{Dictionary, Document, Object, ObjectId, dictionary};
use pleach_css::values::Rgba;
use pleach_layout::display::Segment;
use pleach_layout::fonts::{ColorGlyph, Group, Paint, Ramp};
use pleach_layout::geometry::{Point, Rect};

use super::super::canvas::channels;
use super::super::gradients::Channels;
use super::super::images::Profiles;
use super::super::operators::Operators;
use super::super::paper::{real, reals};
use super::super::{images, shared};
use super::shadings;

/// The picture of a glyph in the file. It is a transparency group, so it fades as one piece.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub(super) id: ObjectId,
    /// In the font's own units.
    pub(super) bounds: Rect,
}

/// A content stream, and the resources that it names.
#[derive(Default)]
pub(super) struct Drawing {
    pub(super) operators: Operators,
    pub(super) resources: Dictionary,
}

/// Adds a glyph to `file`, unless it is blank.
pub(super) fn embed(
    glyph: ColorGlyph,
    file: &mut Document,
    profiles: &mut Profiles,
) -> lopdf::Result<Option<Form>> {
    let mut drawing = Drawing::default();
    let bounds = match glyph {
        ColorGlyph::Layers(layers, _) if layers.is_empty() => return Ok(None),
        ColorGlyph::Layers(layers, bounds) => {
            drawing.layers(&layers, file);
            bounds
        }
        ColorGlyph::Bitmap(picture, bounds) => {
            drawing
                .operators
                .transform(images::placement(&picture, edges(bounds)));
            drawing.show(images::embed(file, picture, profiles)?);
            bounds
        }
    };
    let id = drawing.into_group(bounds, file);
    Ok(Some(Form { id, bounds }))
}

impl Form {
    /// A form of the same shape in one colour.
    pub(super) fn silhouette(self, color: Rgba, file: &mut Document) -> ObjectId {
        let mut drawing = Drawing::default();
        drawing.set("SMask", dictionary! { "S" => "Alpha", "G" => self.id });
        drawing.fill(self.bounds, color);
        drawing.into_group(self.bounds, file)
    }
}

impl Drawing {
    /// Draws layers, and leaves the graphics state as the last one does. Readers limit how deep `q` nests.
    fn layers(&mut self, layers: &[Paint], file: &mut Document) {
        let Some((last, others)) = layers.split_last() else {
            return;
        };
        for layer in others {
            self.operators.push("q", &[]);
            self.layer(layer, file);
            self.operators.push("Q", &[]);
        }
        self.layer(last, file);
    }

    fn layer(&mut self, layer: &Paint, file: &mut Document) {
        match layer {
            Paint::Solid(area, color) => self.fill(*area, *color),
            Paint::Gradient(area, ramp) => self.gradient(*area, ramp, file),
            Paint::Clipped(path, layers) => {
                // Most layers are an outline in one colour, and a fill has smoother edges than a clip.
                if let [Paint::Solid(_, color)] = layers[..] {
                    self.set_color(color);
                    self.path(path);
                    return self.operators.push("f", &[]);
                }
                self.path(path);
                self.operators.push("W n", &[]);
                self.layers(layers, file);
            }
            Paint::Transformed(matrix, layers) => {
                self.operators.transform(*matrix);
                self.layers(layers, file);
            }
            Paint::Group(group) => self.group(group, file),
        }
    }

    fn group(&mut self, group: &Group, file: &mut Document) {
        let mut form = |layers: &[Paint]| {
            let mut drawing = Self::default();
            drawing.layers(layers, file);
            drawing.into_group(group.area, file)
        };
        if let Some(mask) = &group.mask {
            let mut entries = dictionary! { "S" => "Alpha", "G" => form(&mask.layers) };
            if mask.is_inverted {
                entries.set("TR", inversion());
            }
            self.set("SMask", entries);
        }
        if let Some(mode) = group.blend_mode {
            self.set("BM", mode);
        }
        self.show(form(&group.layers));
    }

    /// A shading has no alpha, so a second one in grey masks it.
    fn gradient(&mut self, area: Rect, ramp: &Ramp, file: &mut Document) {
        let alpha = ramp.stops[0].color.alpha;
        if ramp.stops.iter().all(|stop| stop.color.alpha == alpha) {
            self.set_alpha(alpha);
        } else {
            let mut mask = Self::default();
            mask.shade(shadings::embed(ramp, area, Channels::Alpha, file));
            let attributes = dictionary! { "S" => "Transparency", "CS" => "DeviceGray" };
            let mask = mask.into_form(area, attributes, file);
            self.set("SMask", dictionary! { "S" => "Luminosity", "G" => mask });
        }
        self.shade(shadings::embed(ramp, area, Channels::Color, file));
    }

    fn fill(&mut self, area: Rect, color: Rgba) {
        self.set_color(color);
        self.operators
            .push("re f", &[area.x, area.y, area.width, area.height]);
    }

    fn path(&mut self, path: &[Segment]) {
        // A tenth of a font's unit is finer than any print.
        let rounded = |point: Point| [point.x, point.y].map(|unit| (unit * 10.0).round() / 10.0);
        for segment in path {
            match *segment {
                Segment::Move(to) => self.operators.push("m", &rounded(to)),
                Segment::Line(to) => self.operators.push("l", &rounded(to)),
                Segment::Curve(first, second, to) => {
                    let points = [first, second, to].map(rounded);
                    self.operators.push("c", points.as_flattened());
                }
                Segment::Close => self.operators.push("h", &[]),
            }
        }
    }

    fn set_color(&mut self, color: Rgba) {
        self.set_alpha(color.alpha);
        self.operators.push("rg", &channels(color));
    }

    pub(super) fn set_alpha(&mut self, alpha: f32) {
        if alpha < 1.0 {
            self.set("ca", real(alpha));
        }
    }

    /// Sets one parameter of the graphics state.
    fn set(&mut self, parameter: &str, value: impl Into<Object>) {
        self.invoke("gs", "ExtGState", dictionary! { parameter => value }.into());
    }

    fn shade(&mut self, shading: ObjectId) {
        self.invoke("sh", "Shading", shading.into());
    }

    /// Shows an image or a form.
    pub(super) fn show(&mut self, object: ObjectId) {
        self.invoke("Do", "XObject", object.into());
    }

    /// Adds an operator whose operand is a new resource of this `kind`.
    fn invoke(&mut self, operator: &str, kind: &str, resource: Object) {
        let mut named = match self.resources.remove(kind.as_bytes()) {
            Some(Object::Dictionary(named)) => named,
            _ => Dictionary::new(),
        };
        let name = format!("R{}", named.len());
        self.operators.named(operator, &name);
        named.set(name, resource);
        self.resources.set(kind, named);
    }

    fn into_group(self, bounds: Rect, file: &mut Document) -> ObjectId {
        let attributes = dictionary! { "S" => "Transparency", "I" => true };
        self.into_form(bounds, attributes, file)
    }

    fn into_form(self, bounds: Rect, attributes: Dictionary, file: &mut Document) -> ObjectId {
        let content = self.operators.text.into_bytes();
        file.add_object(shared::form(
            edges(bounds),
            attributes,
            self.resources,
            content,
        ))
    }
}

/// The edges of a rectangle in a glyph's space, where `y` grows upward, in the order of a `BBox`.
pub(super) fn edges(rect: Rect) -> [f32; 4] {
    [rect.x, rect.y, rect.right(), rect.bottom()]
}

/// The function that takes `x` to `1 - x`.
fn inversion() -> Dictionary {
    dictionary! {
        "FunctionType" => 2,
        "Domain" => reals(&[0.0, 1.0]),
        "C0" => reals(&[1.0]),
        "C1" => reals(&[0.0]),
        "N" => 1,
    }
}
