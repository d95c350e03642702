//! Converts the display list's pixels from the top left to PDF's points from the bottom left.

use lopdf::Object;
use pleach_layout::geometry::{Matrix, Point, Rect, Size};

pub(in crate::pdf) const POINTS_PER_PIXEL: f32 = 0.75;

/// The size of a page, in points.
#[derive(Clone, Copy)]
pub(super) struct Paper {
    pub(super) width: f32,
    pub(super) height: f32,
}

impl Paper {
    pub(super) fn new(size: Size) -> Self {
        Self {
            width: size.width * POINTS_PER_PIXEL,
            height: size.height * POINTS_PER_PIXEL,
        }
    }

    /// A point, to the hundredth.
    pub(super) fn point(self, point: Point) -> [f32; 2] {
        let x = point.x * POINTS_PER_PIXEL;
        let y = self.height - point.y * POINTS_PER_PIXEL;
        [x, y].map(|length| (length * 100.0).round() / 100.0)
    }

    /// The left, bottom, right and top edges. Rectangles that touch still do after rounding.
    pub(super) fn edges(self, rect: Rect) -> [f32; 4] {
        let [left, top] = self.point(rect.origin());
        let [right, bottom] = self.point(Point::new(rect.right(), rect.bottom()));
        [left, bottom, right, top]
    }

    /// The transform from pixels to points.
    pub(super) fn matrix(self) -> Matrix {
        let scale = POINTS_PER_PIXEL;
        Matrix([scale, 0.0, 0.0, -scale, 0.0, self.height])
    }

    /// The transform that does to points what `transform` does to pixels.
    pub(super) fn transform(self, transform: Matrix) -> Matrix {
        let [xx, yx, xy, yy, x, y] = transform.0;
        let x = x * POINTS_PER_PIXEL + xy * self.height;
        let y = (1.0 - yy) * self.height - y * POINTS_PER_PIXEL;
        Matrix([xx, -yx, -xy, yy, x, y])
    }
}

/// A number within the range that readers take.
pub(super) fn real(number: f32) -> Object {
    match number.is_nan() {
        true => Object::Integer(0),
        false => Object::Real(number.clamp(-1e9, 1e9)),
    }
}

/// An array of numbers.
pub(super) fn reals(numbers: &[f32]) -> Object {
    Object::Array(numbers.iter().copied().map(real).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_transform_moves_a_point_to_the_same_place_in_either_unit() {
        let paper = Paper::new(Size::new(400.0, 800.0));
        let transform = Matrix([0.5, 2.0, -1.0, 3.0, 40.0, -8.0]);
        // (20, 12) goes to (38, 68) in pixels.
        let moved = paper.transform(transform).apply(Point::new(15.0, 591.0));
        assert_eq!(moved, Point::new(28.5, 549.0));
    }
}
