//! Reads the outline of a glyph as a path.

use ttf_parser::{GlyphId, OutlineBuilder};

use crate::display::Segment;
use crate::geometry::{Point, Rect, Size};

#[derive(Default)]
struct PathBuilder {
    segments: Vec<Segment>,
    current: Point,
}

pub(super) fn read(tables: &ttf_parser::Face<'_>, glyph: GlyphId) -> Vec<Segment> {
    let mut builder = PathBuilder::default();
    match tables.outline_glyph(glyph, &mut builder) {
        Some(_) => builder.segments,
        None => Vec::new(),
    }
}

/// A rectangle that holds `path`, unless that is empty.
pub(super) fn bounds(path: &[Segment]) -> Option<Rect> {
    let at = |point: Point| Rect::at(point, Size::default());
    let around = |segment: &Segment| match *segment {
        Segment::Move(to) | Segment::Line(to) => Some(at(to)),
        Segment::Curve(first, second, to) => Some(at(first).union(at(second)).union(at(to))),
        Segment::Close => None,
    };
    path.iter().filter_map(around).reduce(Rect::union)
}

/// The path around the rectangle between two corners. Swapping their `x` turns it the other way.
pub(super) fn rectangle(from: Point, to: Point) -> Vec<Segment> {
    vec![
        Segment::Move(from),
        Segment::Line(Point::new(to.x, from.y)),
        Segment::Line(to),
        Segment::Line(Point::new(from.x, to.y)),
        Segment::Close,
    ]
}

/// The hollow box that stands for a missing character, for a font that has no outline of its own for it.
pub(super) fn missing_glyph_box(em: f32) -> Vec<Segment> {
    let point = |x: f32, y: f32| Point::new(x * em, y * em);
    let outside = rectangle(point(0.1, 0.0), point(0.5, 0.7));
    let hole = rectangle(point(0.45, 0.05), point(0.15, 0.65));
    [outside, hole].concat()
}

impl PathBuilder {
    fn push(&mut self, segment: Segment, end: Point) {
        self.segments.push(segment);
        self.current = end;
    }
}

impl OutlineBuilder for PathBuilder {
    fn move_to(&mut self, x: f32, y: f32) {
        let to = Point::new(x, y);
        self.push(Segment::Move(to), to);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let to = Point::new(x, y);
        self.push(Segment::Line(to), to);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        // The handles of the same curve as a cubic lie two thirds of the way from each end to the one handle.
        let handle = |end: Point| Point::new((end.x + 2.0 * x1) / 3.0, (end.y + 2.0 * y1) / 3.0);
        let to = Point::new(x, y);
        self.push(Segment::Curve(handle(self.current), handle(to), to), to);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let to = Point::new(x, y);
        self.push(
            Segment::Curve(Point::new(x1, y1), Point::new(x2, y2), to),
            to,
        );
    }

    fn close(&mut self) {
        self.segments.push(Segment::Close);
    }
}
