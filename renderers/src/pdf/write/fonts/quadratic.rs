//! Draws a path of cubic curves again as a TrueType glyph, whose curves are quadratic.
//!
//! <https://learn.microsoft.com/typography/opentype/spec/glyf#simple-glyph-description>

use pleach_layout::display::Segment;
use pleach_layout::geometry::Point;

/// How far a curve may stray, in the font's own units. Rounding to whole units moves it as far.
const TOLERANCE: f32 = 0.5;

/// A glyph for the `glyf` table.
#[derive(Default)]
pub(super) struct SimpleGlyph {
    pub(super) data: Vec<u8>,
    pub(super) point_count: u16,
    pub(super) contour_count: u16,
}

#[derive(Clone, Copy, PartialEq)]
struct Node {
    x: i16,
    y: i16,
    is_on_curve: bool,
}

/// Returns `None` if the path has more points than a glyph can.
pub(super) fn simple_glyph(path: &[Segment]) -> Option<SimpleGlyph> {
    let contours = contours(path);
    if contours.is_empty() {
        return Some(SimpleGlyph::default());
    }
    let nodes = contours.concat();
    let point_count = u16::try_from(nodes.len()).ok()?;
    let contour_count = i16::try_from(contours.len()).ok()?;
    let xs = nodes.iter().map(|node| node.x);
    let ys = nodes.iter().map(|node| node.y);
    let header = [
        contour_count,
        xs.clone().min()?,
        ys.clone().min()?,
        xs.clone().max()?,
        ys.clone().max()?,
    ];
    let mut data: Vec<u8> = header.into_iter().flat_map(i16::to_be_bytes).collect();
    let mut end = 0;
    for contour in &contours {
        end += contour.len() as u16;
        data.extend((end - 1).to_be_bytes());
    }
    // It has no instructions.
    data.extend([0, 0]);
    data.extend(nodes.iter().map(|node| u8::from(node.is_on_curve)));
    push_differences(xs, &mut data);
    push_differences(ys, &mut data);
    Some(SimpleGlyph {
        data,
        point_count,
        contour_count: contour_count.cast_unsigned(),
    })
}

fn contours(path: &[Segment]) -> Vec<Vec<Node>> {
    let mut contours = Vec::new();
    for part in path.chunk_by(|_, next| !matches!(next, Segment::Move(_))) {
        let mut nodes = Vec::new();
        let mut current = Point::default();
        for segment in part {
            current = match *segment {
                Segment::Move(to) | Segment::Line(to) => to,
                Segment::Curve(first, second, to) => {
                    push_curve([current, first, second, to], &mut nodes);
                    to
                }
                Segment::Close => continue,
            };
            nodes.push(Node::new(current, true));
        }
        if nodes.first() == nodes.last() {
            nodes.pop();
        }
        if nodes.len() > 1 {
            // TrueType goes round the other way.
            nodes[1..].reverse();
            contours.push(nodes);
        }
    }
    contours
}

/// Adds the handles of quadratic curves that follow a cubic one. Halfway between two handles lies an
/// implied point of the curve.
fn push_curve(curve: [Point; 4], nodes: &mut Vec<Node>) {
    let sum = |weights: [f32; 4]| {
        let mut sum = Point::default();
        for (point, weight) in curve.iter().zip(weights) {
            sum = sum + Point::new(point.x * weight, point.y * weight);
        }
        sum
    };
    // The distance from a quadratic curve falls with the cube of the number of parts.
    let cubic_term = sum([-1.0, 3.0, -3.0, 1.0]);
    let error = cubic_term.x.hypot(cubic_term.y) / 12.0;
    let mut count = 2.0_f32;
    while count < 16.0 && error > TOLERANCE * count * count * count {
        count += 1.0;
    }
    let blossom = |[a, b, c]: [f32; 3]| {
        sum([
            (1.0 - a) * (1.0 - b) * (1.0 - c),
            a * (1.0 - b) * (1.0 - c) + (1.0 - a) * b * (1.0 - c) + (1.0 - a) * (1.0 - b) * c,
            a * b * (1.0 - c) + a * (1.0 - b) * c + (1.0 - a) * b * c,
            a * b * c,
        ])
    };
    for index in 0..count as u8 {
        let start = f32::from(index) / count;
        let end = f32::from(index + 1) / count;
        // The first handle lies on the tangent at the curve's start, and the last on that at its end.
        let share = f32::from(index) / (count - 1.0);
        let from_start = blossom([start, start, start + 1.5 * (end - start)]);
        let from_end = blossom([end, end, end - 1.5 * (end - start)]);
        let step = from_end - from_start;
        let handle = from_start + Point::new(step.x * share, step.y * share);
        nodes.push(Node::new(handle, false));
    }
}

fn push_differences(coordinates: impl Iterator<Item = i16>, data: &mut Vec<u8>) {
    let mut previous = 0;
    for coordinate in coordinates {
        data.extend(coordinate.wrapping_sub(previous).to_be_bytes());
        previous = coordinate;
    }
}

impl Node {
    fn new(point: Point, is_on_curve: bool) -> Self {
        Self {
            x: point.x.round() as i16,
            y: point.y.round() as i16,
            is_on_curve,
        }
    }
}
