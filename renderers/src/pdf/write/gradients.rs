//! Draws gradients as shadings. A shading has no alpha, so a second one in grey masks it.

use ahash::AHashMap;
use lopdf::{Dictionary, Document, Object, dictionary};
use pleach_css::values::Rgba;
use pleach_layout::display::{Gradient, GradientGeometry, GradientStop, Shape};
use pleach_layout::geometry::Matrix;

use super::canvas::{Canvas, channels};
use super::operators::Operators;
use super::paper::{real, reals};
use super::shared::{Shared, form};

/// The shadings of a document. Each runs from 0 to 1, so gradients with the same stops share one.
#[derive(Default)]
pub(super) struct Shadings {
    all: Vec<Dictionary>,
    indices: AHashMap<Key, usize>,
    masks: Vec<Mask>,
}

/// Whether a shading is radial, what it shows, and the bits of its stops.
type Key = (bool, Channels, Vec<(u32, [u8; 3], u32)>);

/// The part of the colours that a shading shows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Channels {
    Color,
    Alpha,
}

/// The soft mask of one gradient.
struct Mask {
    edges: [f32; 4],
    placement: Matrix,
    shading: usize,
}

pub(super) fn draw(canvas: &mut Canvas, gradient: &Gradient, shared: &mut Shared) {
    let Some(first) = gradient.stops.first() else {
        return;
    };
    if gradient.area.is_empty() {
        return;
    }
    let placement = canvas.paper.matrix().after(placement(gradient.geometry));
    let alpha = first.color.alpha;
    let is_alpha_even = gradient.stops.iter().all(|stop| stop.color.alpha == alpha);
    canvas.set_alpha(if is_alpha_even { alpha } else { 1.0 }, shared);
    canvas.save();
    canvas.clip(&Shape::Rect(gradient.area));
    let shadings = &mut shared.shadings;
    if !is_alpha_even {
        let [left, bottom, right, top] = canvas.paper.edges(gradient.area);
        let shading = shadings.add(gradient, Channels::Alpha);
        let name = mask_name(shadings.masks.len());
        shadings.masks.push(Mask {
            edges: [left - 1.0, bottom - 1.0, right + 1.0, top + 1.0],
            placement,
            shading,
        });
        canvas.operators.named("gs", &name);
    }
    canvas.transform(placement);
    let shading = shadings.add(gradient, Channels::Color);
    canvas.operators.named("sh", &shading_name(shading));
    canvas.restore();
}

/// The transform from a shading's own space to pixels on the page.
fn placement(geometry: GradientGeometry) -> Matrix {
    match geometry {
        GradientGeometry::Axial { start, end } => {
            let line = end - start;
            Matrix([line.x, line.y, -line.y, line.x, start.x, start.y])
        }
        GradientGeometry::Radial(matrix) => matrix,
    }
}

impl Shadings {
    fn add(&mut self, gradient: &Gradient, shown: Channels) -> usize {
        let is_radial = matches!(gradient.geometry, GradientGeometry::Radial(_));
        let bits = |&GradientStop { offset, color }: &GradientStop| {
            let channels = [color.red, color.green, color.blue];
            (offset.to_bits(), channels, color.alpha.to_bits())
        };
        let key = (is_radial, shown, gradient.stops.iter().map(bits).collect());
        *self.indices.entry(key).or_insert_with(|| {
            self.all.push(shading(&gradient.stops, is_radial, shown));
            self.all.len() - 1
        })
    }

    /// Adds the masks to `states`, and returns the shadings by their names.
    pub(super) fn embed(self, file: &mut Document, states: &mut Dictionary) -> Dictionary {
        let ids: Vec<_> = self
            .all
            .into_iter()
            .map(|one| file.add_object(one))
            .collect();
        for (index, mask) in self.masks.into_iter().enumerate() {
            let mut operators = Operators::default();
            operators.transform(mask.placement);
            operators.named("sh", "S");
            let attributes = dictionary! { "S" => "Transparency", "CS" => "DeviceGray" };
            let resources = dictionary! { "Shading" => dictionary! { "S" => ids[mask.shading] } };
            let form = form(mask.edges, attributes, resources, operators.text.into());
            let mask = dictionary! { "S" => "Luminosity", "G" => file.add_object(form) };
            states.set(mask_name(index), dictionary! { "SMask" => mask });
        }
        let entry = |(index, id)| (shading_name(index), Object::Reference(id));
        ids.into_iter().enumerate().map(entry).collect()
    }
}

fn shading(stops: &[GradientStop], is_radial: bool, shown: Channels) -> Dictionary {
    /// A shading goes on in the colour at its end. It ends this far out, in case a sharp edge is at 0 or 1.
    const OVERHANG: f32 = 0.001;
    let start = if is_radial { 0.0 } else { -OVERHANG };
    let end = 1.0 + OVERHANG;
    let moved = |stop: &GradientStop, offset| GradientStop { offset, ..*stop };
    let mut padded = Vec::new();
    padded.extend(stops.first().map(|first| moved(first, start)));
    padded.extend(stops);
    padded.extend(stops.last().map(|last| moved(last, end)));

    let (kind, coordinates) = match is_radial {
        true => (3, reals(&[0.0, 0.0, 0.0, 0.0, 0.0, end])),
        false => (2, reals(&[start, 0.0, end, 0.0])),
    };
    let space = match shown {
        Channels::Color => "DeviceRGB",
        Channels::Alpha => "DeviceGray",
    };
    dictionary! {
        "ShadingType" => kind,
        "ColorSpace" => space,
        "Coords" => coordinates,
        "Domain" => reals(&[start, end]),
        "Extend" => vec![Object::Boolean(true); 2],
        "Function" => function(&padded, [start, end], shown),
    }
}

/// A function that is stitched together from a straight piece between each two stops.
pub(super) fn function(stops: &[GradientStop], domain: [f32; 2], shown: Channels) -> Dictionary {
    let value = |color: Rgba| match shown {
        Channels::Color => reals(&channels(color)),
        Channels::Alpha => reals(&[color.alpha]),
    };
    let mut pieces = Vec::new();
    let mut bounds = Vec::new();
    for (from, to) in stops.iter().zip(stops.iter().skip(1)) {
        if to.offset <= from.offset {
            continue;
        }
        if !pieces.is_empty() {
            bounds.push(real(from.offset));
        }
        pieces.push(Object::Dictionary(dictionary! {
            "FunctionType" => 2,
            "Domain" => reals(&[0.0, 1.0]),
            "C0" => value(from.color),
            "C1" => value(to.color),
            "N" => 1,
        }));
    }
    dictionary! {
        "FunctionType" => 3,
        "Domain" => reals(&domain),
        "Bounds" => bounds,
        "Encode" => reals(&[0.0, 1.0].repeat(pieces.len())),
        "Functions" => pieces,
    }
}

fn shading_name(index: usize) -> String {
    format!("S{index}")
}

fn mask_name(index: usize) -> String {
    format!("M{index}")
}
