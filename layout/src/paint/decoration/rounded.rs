//! Rectangles with rounded corners. <https://drafts.csswg.org/css-backgrounds/#corners>

use pleach_css::Style;
use pleach_css::properties::Radius;
use pleach_css::values::{Corners, Sides};

use crate::display::Shape;
use crate::geometry::{Point, Rect, Size};

/// A rectangle, with radii that fit in it. A square corner has both radii zero.
#[derive(Clone, Copy)]
pub(super) struct Rounded {
    pub(super) rect: Rect,
    pub(super) radii: Corners<Size>,
}

impl Rounded {
    pub(super) fn square(rect: Rect) -> Self {
        let radii = Corners::default();
        Self { rect, radii }
    }

    /// `rect` with the same radii at each corner.
    pub(super) fn evenly(rect: Rect, radius: Size) -> Self {
        let radii = Corners::<()>::default().map(|()| radius);
        Self::fitted(rect, radii)
    }

    /// The border box `rect` of a box with this style.
    pub(super) fn of_style(style: &Style, rect: Rect) -> Self {
        let resolve = |radius: &Radius| {
            let width = radius.horizontal.0.resolve(rect.width);
            Size::new(width, radius.vertical.0.resolve(rect.height))
        };
        let radii = Corners {
            top_left: resolve(&style.radius.top_left),
            top_right: resolve(&style.radius.top_right),
            bottom_right: resolve(&style.radius.bottom_right),
            bottom_left: resolve(&style.radius.bottom_left),
        };
        Self::fitted(rect, radii)
    }

    /// Scales all the radii alike until no two curves overlap.
    fn fitted(rect: Rect, radii: Corners<Size>) -> Self {
        let radii = radii.map(|radius| match radius.width > 0.0 && radius.height > 0.0 {
            true => radius,
            false => Size::default(),
        });
        let sides = [
            (rect.width, radii.top_left.width + radii.top_right.width),
            (
                rect.width,
                radii.bottom_left.width + radii.bottom_right.width,
            ),
            (
                rect.height,
                radii.top_left.height + radii.bottom_left.height,
            ),
            (
                rect.height,
                radii.top_right.height + radii.bottom_right.height,
            ),
        ];
        let mut scale = 1.0_f32;
        for (length, curved) in sides {
            if curved > length {
                scale = scale.min(length / curved);
            }
        }
        let radii = radii.map(|radius| Size::new(radius.width * scale, radius.height * scale));
        Self { rect, radii }
    }

    /// The part `rect` of it, whose corners are square at the sides that are `split`.
    pub(super) fn part(self, rect: Rect, split: Sides<bool>) -> Self {
        let unless = |is_split, radius| if is_split { Size::default() } else { radius };
        let radii = Corners {
            top_left: unless(split.top || split.left, self.radii.top_left),
            top_right: unless(split.top || split.right, self.radii.top_right),
            bottom_right: unless(split.bottom || split.right, self.radii.bottom_right),
            bottom_left: unless(split.bottom || split.left, self.radii.bottom_left),
        };
        Self::fitted(rect, radii)
    }

    /// Moves each edge inward. A square corner stays square, even if the edges move outward.
    pub(super) fn inset(self, by: Sides<f32>) -> Self {
        if self.is_square() {
            return Self::square(self.rect.inset(by));
        }
        let shrink = |radius: Size, x: f32, y: f32| match radius.width > 0.0 {
            true => Size::new(radius.width - x, radius.height - y),
            false => radius,
        };
        let radii = Corners {
            top_left: shrink(self.radii.top_left, by.left, by.top),
            top_right: shrink(self.radii.top_right, by.right, by.top),
            bottom_right: shrink(self.radii.bottom_right, by.right, by.bottom),
            bottom_left: shrink(self.radii.bottom_left, by.left, by.bottom),
        };
        Self::fitted(self.rect.inset(by), radii)
    }

    /// Grows as a shadow does, so that a small radius stays small.
    ///
    /// <https://drafts.csswg.org/css-backgrounds/#shadow-shape>
    pub(super) fn spread(self, distance: f32) -> Self {
        let grow = |radius: f32| match radius < distance {
            true => radius + distance * (1.0 + (radius / distance - 1.0).powi(3)),
            false if radius > 0.0 => radius + distance,
            false => 0.0,
        };
        let radii = self
            .radii
            .map(|radius| Size::new(grow(radius.width), grow(radius.height)));
        Self::fitted(self.rect.inset(Sides::all(-distance)), radii)
    }

    pub(super) fn moved(self, offset: Point) -> Self {
        let rect = self.rect.moved(offset);
        Self { rect, ..self }
    }

    pub(super) fn is_square(self) -> bool {
        self.radii
            .clockwise()
            .iter()
            .all(|radius| radius.width <= 0.0)
    }

    pub(super) fn shape(self) -> Shape {
        Shape::rounded(self.rect, self.radii)
    }

    /// What is inside it and outside `hole`.
    pub(super) fn without(self, hole: Self) -> Shape {
        match hole.rect.is_empty() {
            true => self.shape(),
            false => self.shape().without(hole.shape()),
        }
    }
}
