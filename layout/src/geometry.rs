//! Points, rectangles and transforms.

use std::ops::{Add, Sub};

use pleach_css::values::Sides;

/// Lengths that differ by less than this are taken to be the same.
pub(crate) const EPSILON: f32 = 0.02;

/// A point, or an offset.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Size {
    pub width: f32,
    pub height: f32,
}

/// A rectangle, by its top left corner and its size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Rect {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

/// An affine transform, as the six numbers of CSS's `matrix()` and PDF's `cm`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix(pub [f32; 6]);

impl Point {
    /// The point at `x` and `y`.
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Size {
    /// The size of this width and height.
    pub const fn new(width: f32, height: f32) -> Self {
        Self { width, height }
    }
}

impl Rect {
    /// The rectangle with this top left corner and size.
    pub const fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self {
            x,
            y,
            width,
            height,
        }
    }

    /// The rectangle of `size` whose top left corner is `origin`.
    pub const fn at(origin: Point, size: Size) -> Self {
        Self::new(origin.x, origin.y, size.width, size.height)
    }

    /// The rectangle between these edges. It is empty if they are the wrong way round.
    pub fn between(left: f32, top: f32, right: f32, bottom: f32) -> Self {
        Self::new(left, top, (right - left).max(0.0), (bottom - top).max(0.0))
    }

    /// The top left corner.
    pub fn origin(self) -> Point {
        Point::new(self.x, self.y)
    }

    /// The width and the height.
    pub fn size(self) -> Size {
        Size::new(self.width, self.height)
    }

    /// The right edge.
    pub fn right(self) -> f32 {
        self.x + self.width
    }

    /// The bottom edge.
    pub fn bottom(self) -> f32 {
        self.y + self.height
    }

    /// Whether it covers nothing.
    pub fn is_empty(self) -> bool {
        self.width <= 0.0 || self.height <= 0.0
    }

    /// The rectangle moved by `offset`.
    pub fn moved(self, offset: Point) -> Self {
        Self::at(self.origin() + offset, self.size())
    }

    /// The rectangle with each edge moved inward.
    pub fn inset(self, by: Sides<f32>) -> Self {
        Self::between(
            self.x + by.left,
            self.y + by.top,
            self.right() - by.right,
            self.bottom() - by.bottom,
        )
    }

    /// The smallest rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        Self::between(
            self.x.min(other.x),
            self.y.min(other.y),
            self.right().max(other.right()),
            self.bottom().max(other.bottom()),
        )
    }

    /// What both cover.
    pub fn intersection(self, other: Self) -> Self {
        Self::between(
            self.x.max(other.x),
            self.y.max(other.y),
            self.right().min(other.right()),
            self.bottom().min(other.bottom()),
        )
    }
}

impl Matrix {
    /// The transform that changes nothing.
    pub const IDENTITY: Self = Self::scale(1.0);

    /// Scaling about the origin.
    pub const fn scale(factor: f32) -> Self {
        Self([factor, 0.0, 0.0, factor, 0.0, 0.0])
    }

    /// A move by `offset`.
    pub const fn translation(offset: Point) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, offset.x, offset.y])
    }

    /// The transform that applies `inner` first, and then this one.
    pub fn after(self, inner: Self) -> Self {
        let [xx, yx, xy, yy, _, _] = self.0;
        let [inner_xx, inner_yx, inner_xy, inner_yy, inner_x, inner_y] = inner.0;
        let origin = self.apply(Point::new(inner_x, inner_y));
        Self([
            xx * inner_xx + xy * inner_yx,
            yx * inner_xx + yy * inner_yx,
            xx * inner_xy + xy * inner_yy,
            yx * inner_xy + yy * inner_yy,
            origin.x,
            origin.y,
        ])
    }

    /// Where `point` goes.
    pub fn apply(self, point: Point) -> Point {
        let [xx, yx, xy, yy, x, y] = self.0;
        Point::new(
            xx * point.x + xy * point.y + x,
            yx * point.x + yy * point.y + y,
        )
    }

    /// The smallest upright rectangle that holds where `rect` goes.
    pub fn bounds(self, rect: Rect) -> Rect {
        let corner = |x, y| Rect::at(self.apply(Point::new(x, y)), Size::default());
        corner(rect.x, rect.y)
            .union(corner(rect.right(), rect.y))
            .union(corner(rect.x, rect.bottom()))
            .union(corner(rect.right(), rect.bottom()))
    }

    /// Whether what it is applied to keeps some area, and stays within the numbers that a PDF can hold.
    pub fn is_usable(self) -> bool {
        let [xx, yx, xy, yy, _, _] = self.0;
        (xx * yy - yx * xy).abs() > 1e-9 && self.0.iter().all(|number| number.abs() < 1e8)
    }
}
