//! Repeats an image over an area.

use lopdf::{Dictionary, Stream, dictionary};
use pleach_layout::display::{Shape, Tiles};
use pleach_layout::geometry::{Matrix, Point, Rect, Size};
use pleach_layout::images::Picture;

use super::canvas::Canvas;
use super::images;
use super::operators::Operators;
use super::paper::{POINTS_PER_PIXEL, real, reals};
use super::shared::{Shared, XObject};

/// Readers round a pattern's step to whole pixels of the screen, so up to this many copies are placed one by one.
const MOST_COPIES: f32 = 256.0;

/// A tiling pattern. Its lengths are in points.
pub(super) struct Pattern {
    pub(super) image: XObject,
    /// What takes the image's unit square to the cell.
    placement: Matrix,
    cell: Size,
    step: Size,
    /// What takes the cell to the space of the content stream.
    matrix: Matrix,
}

pub(super) fn draw(canvas: &mut Canvas, tiles: &Tiles, picture: &Picture, shared: &mut Shared) {
    let Tiles {
        area, tile, step, ..
    } = *tiles;
    if area.is_empty() || tile.is_empty() {
        return;
    }
    // The copy at the area's top left corner, or the last one before that corner.
    let x = area.x - (area.x - tile.x).rem_euclid(step.width);
    let y = area.y - (area.y - tile.y).rem_euclid(step.height);
    let first = Rect::at(Point::new(x, y), tile.size());
    let columns = ((area.right() - x) / step.width).ceil().max(1.0);
    let rows = ((area.bottom() - y) / step.height).ceil().max(1.0);

    canvas.set_alpha(1.0, shared);
    canvas.save();
    if columns * rows <= MOST_COPIES {
        canvas.clip(&Shape::Rect(area));
        for row in 0..rows as u16 {
            for column in 0..columns as u16 {
                let across = f32::from(column) * step.width;
                let down = f32::from(row) * step.height;
                let rect = first.moved(Point::new(across, down));
                images::draw(canvas, tiles.image, picture, rect, shared);
            }
        }
    } else {
        let pattern = Pattern::new(canvas, shared.image(tiles.image), picture, first, step);
        canvas.operators.named("cs", "Pattern");
        canvas.operators.named("scn", &shared.pattern(pattern));
        canvas.rectangle(area);
        canvas.operators.push("f", &[]);
    }
    canvas.restore();
}

impl Pattern {
    fn new(canvas: &Canvas, image: XObject, picture: &Picture, tile: Rect, step: Size) -> Self {
        let points = |length: f32| (length * POINTS_PER_PIXEL).max(0.001);
        let cell = Size::new(points(tile.width), points(tile.height));
        let [left, bottom, ..] = canvas.paper.edges(tile);
        let corner = Matrix::translation(Point::new(left, bottom));
        Self {
            image,
            placement: images::placement(picture, [0.0, 0.0, cell.width, cell.height]),
            cell,
            step: Size::new(points(step.width), points(step.height)),
            // A pattern takes no notice of the transform that is in force.
            matrix: canvas.state.transform.after(corner),
        }
    }

    pub(super) fn into_stream(self, resources: Dictionary) -> Stream {
        let mut operators = Operators::default();
        operators.transform(self.placement);
        operators.named("Do", &self.image.name());
        let about = dictionary! {
            "PatternType" => 1,
            "PaintType" => 1,
            "TilingType" => 1,
            "BBox" => reals(&[0.0, 0.0, self.cell.width, self.cell.height]),
            "XStep" => real(self.step.width),
            "YStep" => real(self.step.height),
            "Matrix" => reals(&self.matrix.0),
            "Resources" => resources,
        };
        Stream::new(about, operators.text.into_bytes())
    }
}
