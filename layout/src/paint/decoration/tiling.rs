//! Draws a picture or a gradient once, or many times on a grid.

use std::rc::Rc;

use pleach_css::Style;
use pleach_css::values::{Gradient, Image};

use super::gradient;
use crate::assets::Assets;
use crate::display::{Item, Shape, Tiles};
use crate::geometry::{EPSILON, Matrix, Point, Rect, Size};
use crate::images::{NaturalSize, SourceId};

/// A gradient that would be drawn more often than this is replaced by its average colour.
const MOST_GRADIENT_TILES: f32 = 10_000.0;

/// A smaller tile is taken to be empty.
const SHORTEST_TILE: f32 = 0.001;

/// An image that can be drawn.
pub(super) enum Source<'a> {
    File(SourceId, &'a Assets),
    /// With the style that gives `currentColor`.
    Gradient(&'a Gradient, &'a Style),
}

/// Where the tiles are along one axis.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// Where one of them starts.
    pub(super) start: f32,
    pub(super) length: f32,
    /// The distance from each to the next, if there is more than one.
    step: Option<f32>,
}

impl<'a> Source<'a> {
    /// Returns `None` for a file that cannot be shown, which the box tree has already warned of.
    pub(super) fn new(image: &'a Image, style: &'a Style, assets: &'a Assets) -> Option<Self> {
        match image {
            Image::Url(url) => Some(Self::File(
                assets.images.borrow_mut().get(url).ok()?,
                assets,
            )),
            Image::Gradient(gradient) => Some(Self::Gradient(gradient, style)),
        }
    }

    pub(super) fn natural_size(&self) -> NaturalSize {
        match self {
            Self::File(id, assets) => assets.images.borrow().natural_size(*id),
            Self::Gradient(..) => NaturalSize::default(),
        }
    }

    /// Draws as much of the grid of tiles as is inside `shown`.
    pub(super) fn draw(&self, across: Axis, down: Axis, shown: Rect, out: &mut Vec<Item>) {
        if !across.is_usable() || !down.is_usable() {
            return;
        }
        let (left, right) = across.covered(shown.x, shown.right());
        let (top, bottom) = down.covered(shown.y, shown.bottom());
        let area = Rect::between(left, top, right, bottom);
        if area.is_empty() {
            return;
        }
        let grid = Grid {
            area,
            first: Rect::new(
                across.first(left),
                down.first(top),
                across.length,
                down.length,
            ),
            step: Size::new(across.pitch(), down.pitch()),
        };
        match *self {
            Self::File(id, assets) => grid.draw_file(id, assets, out),
            Self::Gradient(gradient, style) => grid.draw_gradient(gradient, style, out),
        }
    }
}

impl Axis {
    pub(super) fn once(start: f32, length: f32) -> Self {
        let step = None;
        Self {
            start,
            length,
            step,
        }
    }

    pub(super) fn repeated(start: f32, length: f32, gap: f32) -> Self {
        let step = Some(length + gap.max(0.0));
        Self {
            start,
            length,
            step,
        }
    }

    /// The length nearest to `length` that goes into `available` a whole number of times.
    pub(super) fn rounded_length(length: f32, available: f32) -> f32 {
        available / (available / length).round().max(1.0)
    }

    /// How many tiles of `length` fit in `available`.
    pub(super) fn whole_tiles(length: f32, available: f32) -> f32 {
        ((available + EPSILON) / length).floor()
    }

    fn is_usable(self) -> bool {
        self.length >= SHORTEST_TILE && (self.start + self.pitch()).is_finite()
    }

    fn pitch(self) -> f32 {
        self.step.unwrap_or(self.length)
    }

    /// The part of the span from `start` to `end` that the tiles reach.
    fn covered(self, start: f32, end: f32) -> (f32, f32) {
        match self.step {
            Some(_) => (start, end),
            None => (start.max(self.start), end.min(self.start + self.length)),
        }
    }

    /// Where the last tile starts that does not start after `position`.
    fn first(self, position: f32) -> f32 {
        match self.step {
            Some(step) => self.start + ((position + EPSILON - self.start) / step).floor() * step,
            None => self.start,
        }
    }
}

/// The tiles that cover an area, starting from the one at its top left corner.
struct Grid {
    area: Rect,
    first: Rect,
    step: Size,
}

impl Grid {
    /// The number of columns and of rows.
    fn counts(&self) -> (f32, f32) {
        let count = |distance: f32, step: f32| ((distance - EPSILON) / step).ceil().max(1.0);
        let columns = count(self.area.right() - self.first.x, self.step.width);
        let rows = count(self.area.bottom() - self.first.y, self.step.height);
        (columns, rows)
    }

    fn draw_file(&self, id: SourceId, assets: &Assets, out: &mut Vec<Item>) {
        let Some(image) = assets.images.borrow_mut().picture(id, self.first.size()) else {
            return;
        };
        if self.counts() != (1.0, 1.0) {
            out.push(Item::Tiles(Rc::new(Tiles {
                image,
                area: self.area,
                tile: self.first,
                step: self.step,
            })));
        } else if contains(self.area, self.first) {
            out.push(Item::Image(image, self.first, None));
        } else {
            out.push(Item::PushClip(Shape::Rect(self.area)));
            out.push(Item::Image(image, self.first, None));
            out.push(Item::Pop);
        }
    }

    fn draw_gradient(mut self, gradient: &Gradient, style: &Style, out: &mut Vec<Item>) {
        let tile = self.first;
        // Stripes that touch their neighbours are one long stripe.
        let (is_even_across, is_even_down) = gradient::even_axes(gradient);
        if is_even_across && self.step.width <= tile.width {
            self.first.x = self.area.x;
            self.first.width = self.area.width;
            self.step.width = self.area.width;
        }
        if is_even_down && self.step.height <= tile.height {
            self.first.y = self.area.y;
            self.first.height = self.area.height;
            self.step.height = self.area.height;
        }
        let (columns, rows) = self.counts();
        if columns * rows <= 1.0 {
            let area = self.first.intersection(self.area);
            out.extend(gradient::item(gradient, style, tile, area));
            return;
        }
        if columns * rows > MOST_GRADIENT_TILES {
            let color = gradient::average_color(gradient, style, tile);
            out.push(Item::Fill(Shape::Rect(self.area), color));
            return;
        }
        let Some(item) = gradient::item(gradient, style, tile, self.first) else {
            return;
        };
        // The copies share one gradient, so that a writer can store it once.
        out.push(Item::PushClip(Shape::Rect(self.area)));
        for row in 0..rows as u32 {
            for column in 0..columns as u32 {
                let offset = Point::new(
                    column as f32 * self.step.width,
                    row as f32 * self.step.height,
                );
                out.push(Item::PushTransform(Matrix::translation(offset)));
                out.push(item.clone());
                out.push(Item::Pop);
            }
        }
        out.push(Item::Pop);
    }
}

/// Whether no part of `inner` can be seen outside `outer`.
pub(super) fn contains(outer: Rect, inner: Rect) -> bool {
    let both = outer.union(inner);
    both.width <= outer.width + EPSILON && both.height <= outer.height + EPSILON
}
