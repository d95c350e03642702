//! The display list: what is drawn on a page, from the back to the front. It knows no PDF library.

use std::ops::Range;
use std::rc::Rc;

use pleach_css::values::{Corners, Rgba};
use smallvec::SmallVec;

use crate::fonts::WordId;
use crate::geometry::{Matrix, Point, Rect, Size};
use crate::images::ImageId;
use crate::structure::SegmentId;

/// One page. Positions are measured from its top left corner.
#[derive(Debug, Default)]
pub struct Page {
    /// The size of the paper.
    pub size: Size,
    /// What is drawn.
    pub items: Vec<Item>,
    /// The parts of `items` that stand in the margins, in order.
    pub running_heads: Vec<RunningHead>,
    /// The areas that lead somewhere.
    pub links: Vec<Link>,
    /// The places that a link can lead to, by their names.
    pub anchors: Vec<(Rc<str>, Point)>,
    /// The entries of the outline.
    pub bookmarks: Vec<Bookmark>,
}

/// A header, a footer or a margin box.
#[derive(Clone, Debug)]
pub struct RunningHead {
    /// Its place among the page's items. No `Push…` is in force at either end.
    pub items: Range<usize>,
    /// Whether it is in the upper half of the page.
    pub is_header: bool,
}

/// One step of drawing. Each `Push…` lasts until its `Pop`.
#[derive(Clone, Debug)]
pub enum Item {
    /// A shape in one colour.
    Fill(Shape, Rgba),
    /// The outline of a shape.
    Stroke(Shape, Pen),
    /// A run of text.
    Text(Text),
    /// An image that fills a rectangle. One with no segment is decoration.
    Image(ImageId, Rect, Option<SegmentId>),
    /// A rectangle in colours that blend into each other. It is decoration.
    Gradient(Rc<Gradient>),
    /// An image that is repeated over a rectangle. It is decoration.
    Tiles(Rc<Tiles>),
    /// Only what is inside the shape is shown.
    PushClip(Shape),
    /// What follows is transformed.
    PushTransform(Matrix),
    /// What follows is drawn as one picture, with this opacity.
    PushOpacity(f32),
    /// Ends the innermost `Push…`.
    Pop,
}

/// An area or a line.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// An upright rectangle.
    Rect(Rect),
    /// Any other. Where two closed parts overlap, they cancel.
    Path(Vec<Segment>),
}

/// One step of a path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    /// Starts a new part.
    Move(Point),
    /// A straight line.
    Line(Point),
    /// A cubic Bézier curve: two handles and the end.
    Curve(Point, Point, Point),
    /// A straight line back to the start of the part.
    Close,
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    /// Its width.
    pub width: f32,
    /// Its colour.
    pub color: Rgba,
    /// The length of each dash and of each gap, unless it is solid.
    pub dashes: Option<[f32; 2]>,
    /// Whether its ends, and those of its dashes, are round.
    pub is_round: bool,
}

/// A shading. The colours of its first and its last stop go on without end.
#[derive(Clone, Debug, PartialEq)]
pub struct Gradient {
    /// What is filled.
    pub area: Rect,
    /// Where the offsets 0 and 1 lie.
    pub geometry: GradientGeometry,
    /// At least two, in order. The first is at 0 and the last at 1. Two at one offset make a sharp edge.
    ///
    /// Between two stops, each channel and the alpha change evenly, and apart from each other.
    pub stops: Vec<GradientStop>,
}

/// The shape of a [`Gradient`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GradientGeometry {
    /// The colour changes along the line between two different points.
    Axial {
        /// Where the offset is 0.
        start: Point,
        /// Where the offset is 1.
        end: Point,
    },
    /// The offset is 0 at the origin and 1 on the circle of radius 1 around it. The matrix takes both to the page.
    Radial(Matrix),
}

/// The colour at one place of a [`Gradient`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GradientStop {
    /// From 0 to 1.
    pub offset: f32,
    /// The colour, which may be translucent.
    pub color: Rgba,
}

/// Copies of an image on a grid that has no end in any direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tiles {
    /// What is repeated.
    pub image: ImageId,
    /// The part of the grid that is shown.
    pub area: Rect,
    /// Where one of the copies is.
    pub tile: Rect,
    /// The distance from each copy to the next one across and down. It is at least the size of `tile`.
    pub step: Size,
}

/// Words of one face, from left to right.
#[derive(Clone, Debug)]
pub struct Text {
    /// The left end of the baseline.
    pub origin: Point,
    /// How far the text reaches to the right.
    pub width: f32,
    /// The words and the spaces.
    pub words: SmallVec<[WordId; 4]>,
    /// The font size.
    pub size: f32,
    /// The colour.
    pub color: Rgba,
    /// What is added after each space.
    pub word_spacing: f32,
    /// What is added after each cluster.
    pub letter_spacing: f32,
    /// Whether it is a shadow, in which even emoji have only its colour.
    pub is_shadow: bool,
    /// Its place in the structure tree. Running heads and repeated rows have none.
    pub segment: Option<SegmentId>,
}

/// An area that leads to a URL.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Link {
    pub rect: Rect,
    pub url: Rc<str>,
    pub segment: Option<SegmentId>,
}

/// An entry of the outline.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Bookmark {
    pub level: u32,
    pub label: Rc<str>,
    /// Whether the entries below it are shown at first.
    pub is_open: bool,
    pub position: Point,
}

impl GradientStop {
    /// The colour at `offset`, on the way from this stop to `next`, which lies further on.
    pub(crate) fn color_toward(self, next: Self, offset: f32) -> Rgba {
        let share = (offset - self.offset) / (next.offset - self.offset);
        let mix = |from: f32, to: f32| from + (to - from) * share;
        let channel = |from: u8, to: u8| mix(from.into(), to.into()).round() as u8;
        Rgba {
            red: channel(self.color.red, next.color.red),
            green: channel(self.color.green, next.color.green),
            blue: channel(self.color.blue, next.color.blue),
            alpha: mix(self.color.alpha, next.color.alpha),
        }
    }
}

impl Pen {
    /// A solid line with square ends.
    pub fn solid(width: f32, color: Rgba) -> Self {
        Self {
            width,
            color,
            dashes: None,
            is_round: false,
        }
    }
}

impl Shape {
    /// The straight lines through `points`.
    pub fn lines(points: &[Point]) -> Self {
        let segment = |(index, &point): (usize, &Point)| match index {
            0 => Segment::Move(point),
            _ => Segment::Line(point),
        };
        Self::Path(points.iter().enumerate().map(segment).collect())
    }

    /// A rectangle whose corners are quarters of ellipses with these radii.
    pub fn rounded(rect: Rect, radii: Corners<Size>) -> Self {
        let is_square = |radius: &Size| radius.width <= 0.0 || radius.height <= 0.0;
        if radii.clockwise().iter().all(is_square) {
            return Self::Rect(rect);
        }
        Self::Path(rounded_path(rect, radii))
    }

    /// What is inside this shape and outside `hole`.
    pub fn without(self, hole: Self) -> Self {
        Self::Path([self.into_path(), hole.into_path()].concat())
    }

    fn into_path(self) -> Vec<Segment> {
        match self {
            Self::Rect(rect) => rounded_path(rect, Corners::default()),
            Self::Path(path) => path,
        }
    }
}

fn rounded_path(rect: Rect, radii: Corners<Size>) -> Vec<Segment> {
    /// A Bézier curve whose handles are this share of the radius from the corner is very nearly an arc.
    const HANDLE: f32 = 0.4477;
    let left = Point::new(-1.0, 0.0);
    let right = Point::new(1.0, 0.0);
    let up = Point::new(0.0, -1.0);
    let down = Point::new(0.0, 1.0);
    // Each corner, with the directions to the edge before it and the edge after it.
    let corners = [
        (rect.origin(), radii.top_left, down, right),
        (
            Point::new(rect.right(), rect.y),
            radii.top_right,
            left,
            down,
        ),
        (
            Point::new(rect.right(), rect.bottom()),
            radii.bottom_right,
            up,
            left,
        ),
        (
            Point::new(rect.x, rect.bottom()),
            radii.bottom_left,
            right,
            up,
        ),
    ];
    let mut path = Vec::new();
    for (corner, radius, before, after) in corners {
        let is_round = radius.width > 0.0 && radius.height > 0.0;
        let toward = |direction: Point, share: f32| {
            let offset = Point::new(
                direction.x * radius.width * share,
                direction.y * radius.height * share,
            );
            if is_round { corner + offset } else { corner }
        };
        path.push(match path.is_empty() {
            true => Segment::Move(toward(before, 1.0)),
            false => Segment::Line(toward(before, 1.0)),
        });
        if is_round {
            path.push(Segment::Curve(
                toward(before, HANDLE),
                toward(after, HANDLE),
                toward(after, 1.0),
            ));
        }
    }
    path.push(Segment::Close);
    path
}
