//! Builds the layers of a `COLR` glyph from the steps that ttf-parser reports.

use std::mem;

use pleach_css::values::Rgba;
use ttf_parser::colr::{self, ClipBox, CompositeMode};
use ttf_parser::{GlyphId, RgbaColor, Tag, Transform};

use super::{ColorGlyph, Group, Mask, Paint, gradient, graph, outline};
use crate::display::Segment;
use crate::geometry::{Matrix, Point, Rect};

/// The most path segments and gradient stops that one glyph may have.
const MOST_PARTS: usize = 1 << 20;

struct Builder<'a, 'f> {
    tables: &'a ttf_parser::Face<'f>,
    frame: Frame,
    /// The frames around `frame`, each with what was pushed on it.
    outer: Vec<(Frame, Scope)>,
    /// An outline that the next step fills or clips to.
    outline: Option<Vec<Segment>>,
    /// A rectangle around all that has been painted.
    bounds: Option<Rect>,
    part_count: usize,
}

/// The layers of one scope.
struct Frame {
    layers: Vec<Paint>,
    /// A rectangle around what can be seen, in the scope's own space.
    area: Rect,
    /// From the scope's own space to that of the glyph.
    matrix: Matrix,
}

enum Scope {
    Clip(Vec<Segment>),
    Transform(Matrix),
    Layer(CompositeMode),
}

pub(super) fn read(
    tables: &ttf_parser::Face<'_>,
    glyph: GlyphId,
    foreground: Rgba,
) -> Result<ColorGlyph, String> {
    let too_many = || "its glyph has too many layers".to_owned();
    let table = tables.raw_face().table(Tag::from_bytes(b"COLR"));
    if !graph::is_bounded(table.unwrap_or_default(), glyph.0) {
        return Err(too_many());
    }
    let em = f32::from(tables.units_per_em());
    let mut builder = Builder {
        tables,
        frame: Frame {
            layers: Vec::new(),
            area: Rect::between(-8.0 * em, -8.0 * em, 16.0 * em, 8.0 * em),
            matrix: Matrix::IDENTITY,
        },
        outer: Vec::new(),
        outline: None,
        bounds: None,
        part_count: 0,
    };
    let foreground = RgbaColor::new(foreground.red, foreground.green, foreground.blue, u8::MAX);
    let painted = tables.paint_color_glyph(glyph, 0, foreground, &mut builder);
    painted.ok_or("the layers of its glyph are damaged")?;
    if builder.part_count > MOST_PARTS {
        return Err(too_many());
    }
    let bounds = builder.bounds.unwrap_or_default();
    Ok(ColorGlyph::Layers(builder.frame.layers, bounds))
}

impl Builder<'_, '_> {
    fn push(&mut self, scope: Scope) {
        let mut inner = Frame {
            layers: Vec::new(),
            ..self.frame
        };
        match &scope {
            Scope::Clip(path) => {
                let bounds = outline::bounds(path).unwrap_or_default();
                inner.area = inner.area.intersection(bounds);
            }
            Scope::Transform(matrix) => {
                inner.matrix = inner.matrix.after(*matrix);
                inner.area = match matrix.is_usable() && !inner.area.is_empty() {
                    true => inverse(*matrix).bounds(inner.area),
                    false => Rect::default(),
                };
            }
            Scope::Layer(_) => {}
        }
        let outer = mem::replace(&mut self.frame, inner);
        self.outer.push((outer, scope));
    }

    fn pop(&mut self) {
        let Some((outer, scope)) = self.outer.pop() else {
            return;
        };
        let inner = mem::replace(&mut self.frame, outer);
        let layers = &mut self.frame.layers;
        match scope {
            Scope::Layer(mode) => composite(layers, inner.layers, mode, inner.area),
            _ if inner.layers.is_empty() => {}
            Scope::Clip(path) => layers.push(Paint::Clipped(path, inner.layers)),
            Scope::Transform(matrix) => layers.push(Paint::Transformed(matrix, inner.layers)),
        }
    }

    /// Fills all that can be seen.
    fn fill(&mut self, paint: &colr::Paint<'_>) {
        let area = self.frame.area;
        if area.is_empty() || self.part_count > MOST_PARTS {
            return;
        }
        let Some(layer) = gradient::layer(paint, self.tables.variation_coordinates(), area) else {
            return;
        };
        if let Paint::Gradient(_, ramp) = &layer {
            self.part_count += ramp.stops.len();
        }
        self.frame.layers.push(layer);
        let covered = self.frame.matrix.bounds(area);
        self.bounds = Some(self.bounds.map_or(covered, |bounds| bounds.union(covered)));
    }
}

impl<'f> colr::Painter<'f> for Builder<'_, 'f> {
    fn outline_glyph(&mut self, glyph: GlyphId) {
        let path = match self.part_count > MOST_PARTS {
            true => Vec::new(),
            false => outline::read(self.tables, glyph),
        };
        self.part_count += path.len();
        self.outline = Some(path);
    }

    fn paint(&mut self, paint: colr::Paint<'f>) {
        // A layer of version 0 fills its outline, and one of version 1 has made a clip of it.
        let Some(path) = self.outline.take() else {
            return self.fill(&paint);
        };
        self.push(Scope::Clip(path));
        self.fill(&paint);
        self.pop();
    }

    fn push_clip(&mut self) {
        let path = self.outline.take().unwrap_or_default();
        self.push(Scope::Clip(path));
    }

    fn push_clip_box(&mut self, clip: ClipBox) {
        let from = Point::new(clip.x_min, clip.y_min);
        let to = Point::new(clip.x_max, clip.y_max);
        self.push(Scope::Clip(outline::rectangle(from, to)));
    }

    fn pop_clip(&mut self) {
        self.pop();
    }

    fn push_layer(&mut self, mode: CompositeMode) {
        self.push(Scope::Layer(mode));
    }

    fn pop_layer(&mut self) {
        self.pop();
    }

    fn push_transform(&mut self, Transform { a, b, c, d, e, f }: Transform) {
        self.push(Scope::Transform(Matrix([a, b, c, d, e, f])));
    }

    fn pop_transform(&mut self) {
        self.pop();
    }
}

/// Lays `source` on `layers`. A page can only lay one thing over another, so the other modes become masks.
///
/// <https://drafts.fxtf.org/compositing-1/#porterduffcompositingoperators>
fn composite(layers: &mut Vec<Paint>, source: Vec<Paint>, mode: CompositeMode, area: Rect) {
    if mode == CompositeMode::SourceOver {
        return layers.extend(source);
    }
    let group = |layers, blend_mode, mask| {
        Paint::Group(Group {
            area,
            layers,
            blend_mode,
            mask,
        })
    };
    let masked = |layers: &[Paint], mask: &[Paint], is_inverted| {
        let mask = Mask {
            layers: mask.to_vec(),
            is_inverted,
        };
        group(layers.to_vec(), None, Some(mask))
    };
    let inside = |layers, mask| masked(layers, mask, false);
    let outside = |layers, mask| masked(layers, mask, true);
    let backdrop = mem::take(layers);
    *layers = match mode {
        _ if area.is_empty() => Vec::new(),
        CompositeMode::Clear => Vec::new(),
        CompositeMode::Source => source,
        CompositeMode::Destination => backdrop,
        CompositeMode::DestinationOver => [source, backdrop].concat(),
        CompositeMode::SourceIn => vec![inside(&source, &backdrop)],
        CompositeMode::DestinationIn => vec![inside(&backdrop, &source)],
        CompositeMode::SourceOut => vec![outside(&source, &backdrop)],
        CompositeMode::DestinationOut => vec![outside(&backdrop, &source)],
        CompositeMode::SourceAtop => [&backdrop[..], &[inside(&source, &backdrop)]].concat(),
        CompositeMode::DestinationAtop => [&source[..], &[inside(&backdrop, &source)]].concat(),
        CompositeMode::Xor => vec![outside(&backdrop, &source), outside(&source, &backdrop)],
        _ => {
            let mut both = backdrop;
            both.push(group(source, blend_mode(mode), None));
            // The outer group keeps the source from blending with more than its own backdrop.
            vec![group(both, None, None)]
        }
    };
}

fn blend_mode(mode: CompositeMode) -> Option<&'static str> {
    Some(match mode {
        // No blend mode adds colours. This one comes nearest.
        CompositeMode::Plus | CompositeMode::Screen => "Screen",
        CompositeMode::Overlay => "Overlay",
        CompositeMode::Darken => "Darken",
        CompositeMode::Lighten => "Lighten",
        CompositeMode::ColorDodge => "ColorDodge",
        CompositeMode::ColorBurn => "ColorBurn",
        CompositeMode::HardLight => "HardLight",
        CompositeMode::SoftLight => "SoftLight",
        CompositeMode::Difference => "Difference",
        CompositeMode::Exclusion => "Exclusion",
        CompositeMode::Multiply => "Multiply",
        CompositeMode::Hue => "Hue",
        CompositeMode::Saturation => "Saturation",
        CompositeMode::Color => "Color",
        CompositeMode::Luminosity => "Luminosity",
        _ => return None,
    })
}

fn inverse(Matrix([xx, yx, xy, yy, x, y]): Matrix) -> Matrix {
    let determinant = xx * yy - yx * xy;
    let turned = Matrix([yy, -yx, -xy, xx, 0.0, 0.0].map(|factor| factor / determinant));
    turned.after(Matrix::translation(Point::new(-x, -y)))
}
