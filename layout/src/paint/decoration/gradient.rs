//! Finds where a gradient's line or ellipse lies. <https://drafts.csswg.org/css-images/#gradients>

use std::f32::consts::SQRT_2;
use std::rc::Rc;

use pleach_css::Style;
use pleach_css::values::{Angle, Extent, Gradient, GradientShape, RadialSize, Rgba};

use super::ramp::Ramp;
use crate::display::{self, GradientGeometry, Item, Shape};
use crate::geometry::{Matrix, Point, Rect, Size};

/// A radius of zero counts as a very small one.
const SMALLEST_RADIUS: f32 = 0.01;

/// What fills `area` with the gradient whose box is `tile`.
pub(super) fn item(gradient: &Gradient, style: &Style, tile: Rect, area: Rect) -> Option<Item> {
    if area.is_empty() {
        return None;
    }
    let course = Course::new(&gradient.shape, tile, area);
    let ramp = Ramp::new(gradient, style, course.length)?;
    let stops = ramp.stops(course.start, course.end);
    let first = stops.first()?.color;
    if stops.iter().all(|stop| stop.color == first) {
        return first
            .is_visible()
            .then_some(Item::Fill(Shape::Rect(area), first));
    }
    let geometry = course.geometry;
    Some(Item::Gradient(Rc::new(display::Gradient {
        area,
        geometry,
        stops,
    })))
}

/// The colour of a gradient that is too small to be made out.
pub(super) fn average_color(gradient: &Gradient, style: &Style, tile: Rect) -> Rgba {
    let course = Course::new(&gradient.shape, tile, tile);
    match Ramp::new(gradient, style, course.length) {
        Some(ramp) => ramp.average_between(course.start, course.end),
        None => Rgba::TRANSPARENT,
    }
}

/// Whether the colour stays the same from left to right, and whether it does from top to bottom.
pub(super) fn even_axes(gradient: &Gradient) -> (bool, bool) {
    match gradient.shape {
        GradientShape::Linear(Angle(degrees)) => {
            let slope = degrees.rem_euclid(180.0);
            (slope == 0.0, slope == 90.0)
        }
        _ => (false, false),
    }
}

/// The part of a gradient's line that is seen. Distances along it are in pixels.
struct Course {
    /// The distance that 100% stands for.
    length: f32,
    /// The distances at which the offsets of `geometry` are 0 and 1.
    start: f32,
    end: f32,
    geometry: GradientGeometry,
}

impl Course {
    fn new(shape: &GradientShape, tile: Rect, area: Rect) -> Self {
        match shape {
            GradientShape::Linear(Angle(degrees)) => {
                Self::linear(degrees.rem_euclid(360.0).to_radians(), tile)
            }
            GradientShape::ToCorner {
                is_right,
                is_bottom,
            } => {
                // The line is at right angles to the diagonal between the two other corners.
                let rightward = if *is_right { tile.height } else { -tile.height };
                let upward = if *is_bottom { -tile.width } else { tile.width };
                Self::linear(rightward.atan2(upward), tile)
            }
            GradientShape::Radial {
                center,
                size,
                is_circle,
            } => {
                let offset =
                    Point::new(center.x.resolve(tile.width), center.y.resolve(tile.height));
                let radii = radii(size, *is_circle, offset, tile.size());
                Self::radial(tile.origin() + offset, radii, area)
            }
        }
    }

    fn linear(angle: f32, tile: Rect) -> Self {
        // The sine of a right angle is not exact, and must not tilt an upright gradient.
        let snapped = |ratio: f32| if ratio.abs() < 1e-6 { 0.0 } else { ratio };
        let sine = snapped(angle.sin());
        let cosine = snapped(angle.cos());
        let length = (tile.width * sine).abs() + (tile.height * cosine).abs();
        let center = tile.origin() + Point::new(tile.width / 2.0, tile.height / 2.0);
        let half = Point::new(sine * length / 2.0, -cosine * length / 2.0);
        Self {
            length,
            start: 0.0,
            end: length,
            geometry: GradientGeometry::Axial {
                start: center - half,
                end: center + half,
            },
        }
    }

    fn radial(center: Point, radii: Size, area: Rect) -> Self {
        let width = radii.width.max(SMALLEST_RADIUS);
        let flatness = radii.height.max(SMALLEST_RADIUS) / width;
        // The shading ends on the ellipse through the farthest corner of what is filled.
        let far_x = (center.x - area.x)
            .abs()
            .max((center.x - area.right()).abs());
        let far_y = (center.y - area.y)
            .abs()
            .max((center.y - area.bottom()).abs());
        let end = far_x.hypot(far_y / flatness).max(SMALLEST_RADIUS);
        let matrix = Matrix([end, 0.0, 0.0, end * flatness, center.x, center.y]);
        Self {
            length: width,
            start: 0.0,
            end,
            geometry: GradientGeometry::Radial(matrix),
        }
    }
}

/// The radii of the ending shape. <https://drafts.csswg.org/css-images/#typedef-radial-size>
fn radii(size: &RadialSize, is_circle: bool, center: Point, tile: Size) -> Size {
    let extent = match size {
        RadialSize::Radii(x, y) => return Size::new(x.resolve(tile.width), y.resolve(tile.height)),
        RadialSize::Extent(extent) => *extent,
    };
    let choose = match extent {
        Extent::ClosestSide | Extent::ClosestCorner => f32::min,
        Extent::FarthestSide | Extent::FarthestCorner => f32::max,
    };
    let x = choose(center.x.abs(), (tile.width - center.x).abs());
    let y = choose(center.y.abs(), (tile.height - center.y).abs());
    let reaches_corner = matches!(extent, Extent::ClosestCorner | Extent::FarthestCorner);
    match (is_circle, reaches_corner) {
        (true, true) => Size::new(x.hypot(y), x.hypot(y)),
        (true, false) => Size::new(choose(x, y), choose(x, y)),
        (false, true) => Size::new(x * SQRT_2, y * SQRT_2),
        (false, false) => Size::new(x, y),
    }
}
