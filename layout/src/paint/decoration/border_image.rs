//! An image in the place of a border, cut into nine parts.
//!
//! <https://drafts.csswg.org/css-backgrounds/#border-image-process>

use pleach_css::values::{BorderImageFill, BorderImageLength, Sides};

use super::tiling::{Axis, Source};
use super::{Decorated, gradient};
use crate::assets::Assets;
use crate::display::{Item, Shape};
use crate::geometry::{Matrix, Rect, Size};

/// A part that would be repeated more often than this along one axis is stretched instead.
const MOST_TILES: f32 = 256.0;

/// Returns `None` if there is no image to draw, so that the border's own style applies.
pub(super) fn border_image(
    decorated: &Decorated<'_>,
    assets: &Assets,
    out: &mut Vec<Item>,
) -> Option<()> {
    let declared = &decorated.style.border_image;
    let source = Source::new(declared.source.0.as_ref()?, decorated.style, assets)?;
    let borders = decorated.whole_edges().border;
    let outsets = declared
        .outset
        .clone()
        .zip(borders, |outset, border| match outset {
            BorderImageLength::Times(times) => times * border,
            BorderImageLength::Length(length) => length.resolve(0.0),
            BorderImageLength::Auto => 0.0,
        });
    let area = decorated.whole.inset(outsets.map(|outset| -outset));
    let size = source.natural_size().concrete(None, None, area.size());
    let whole_image = Rect::new(0.0, 0.0, size.width, size.height);
    let image = match source {
        Source::File(id, _) => Item::Image(
            assets.images.borrow_mut().picture(id, size)?,
            whole_image,
            None,
        ),
        Source::Gradient(gradient, style) => {
            gradient::item(gradient, style, whole_image, whole_image)?
        }
    };
    let slices = declared
        .slice
        .offsets
        .clone()
        .zip(extents(size), |offset, extent| {
            offset.resolve(extent).clamp(0.0, extent.max(0.0))
        });
    let widths = widths(&declared.width, borders, slices, area.size());

    let columns = Band::three(
        size.width,
        [slices.left, slices.right],
        area.x,
        area.width,
        [widths.left, widths.right],
    );
    let rows = Band::three(
        size.height,
        [slices.top, slices.bottom],
        area.y,
        area.height,
        [widths.top, widths.bottom],
    );
    let farthest = outsets.clockwise().into_iter().fold(0.0, f32::max);
    let shown = decorated
        .surroundings(farthest)
        .intersection(decorated.horizon());
    for (row_index, row) in rows.iter().enumerate() {
        for (column_index, column) in columns.iter().enumerate() {
            let is_middle_row = row_index == 1;
            let is_middle_column = column_index == 1;
            if is_middle_row && is_middle_column && !declared.slice.fills {
                continue;
            }
            // An edge keeps its shape. The middle is scaled as the top and the left edge are.
            let scale_across = if is_middle_row {
                edge_scale(&rows)
            } else {
                row.scale()
            };
            let scale_down = if is_middle_column {
                edge_scale(&columns)
            } else {
                column.scale()
            };
            let fill = |is_middle, fill| {
                if is_middle {
                    fill
                } else {
                    BorderImageFill::Stretch
                }
            };
            let across = column.tiles(
                fill(is_middle_column, declared.repeat.horizontal),
                scale_across,
                shown.x,
                shown.right(),
            );
            let down = row.tiles(
                fill(is_middle_row, declared.repeat.vertical),
                scale_down,
                shown.y,
                shown.bottom(),
            );
            let region =
                Rect::new(column.start, row.start, column.length, row.length).intersection(shown);
            let slice = Rect::new(
                column.slice_start,
                row.slice_start,
                column.slice_length,
                row.slice_length,
            );
            for y in &down {
                for x in &across {
                    draw_slice(
                        &image,
                        slice,
                        Rect::new(x.start, y.start, x.length, y.length),
                        region,
                        out,
                    );
                }
            }
        }
    }
    Some(())
}

/// What a percentage refers to on each side.
fn extents(size: Size) -> Sides<f32> {
    Sides {
        top: size.height,
        right: size.width,
        bottom: size.height,
        left: size.width,
    }
}

/// The widths of the edges, scaled alike so that opposite ones do not overlap.
fn widths(
    declared: &Sides<BorderImageLength>,
    borders: Sides<f32>,
    slices: Sides<f32>,
    area: Size,
) -> Sides<f32> {
    let lengths = declared
        .clone()
        .zip(extents(area), |width, extent| (width, extent));
    let bases = borders.zip(slices, |border, slice| (border, slice));
    let widths = lengths.zip(bases, |(width, extent), (border, slice)| match width {
        BorderImageLength::Times(times) => times * border,
        BorderImageLength::Length(length) => length.resolve(extent),
        BorderImageLength::Auto => slice,
    });
    let scale = (area.width / widths.horizontal())
        .min(area.height / widths.vertical())
        .min(1.0);
    widths.map(|width| width * scale)
}

/// One of the three rows or columns: where it is in the image, and where it is drawn.
struct Band {
    slice_start: f32,
    slice_length: f32,
    start: f32,
    length: f32,
}

impl Band {
    fn three(
        image_length: f32,
        slices: [f32; 2],
        start: f32,
        length: f32,
        widths: [f32; 2],
    ) -> [Self; 3] {
        let cuts = [0.0, slices[0], image_length - slices[1], image_length];
        let lines = [0.0, widths[0], length - widths[1], length];
        [0, 1, 2].map(|index| Self {
            slice_start: cuts[index],
            slice_length: cuts[index + 1] - cuts[index],
            start: start + lines[index],
            length: lines[index + 1] - lines[index],
        })
    }

    fn scale(&self) -> f32 {
        self.length / self.slice_length
    }

    /// The copies of the slice that reach between `from` and `to`.
    fn tiles(&self, fill: BorderImageFill, scale: f32, from: f32, to: f32) -> Vec<Axis> {
        let from = from.max(self.start);
        let to = to.min(self.start + self.length);
        if self.slice_length <= 0.0 || from >= to {
            return Vec::new();
        }
        let stretched = vec![Axis::once(self.start, self.length)];
        let natural = self.slice_length * scale;
        let (first, length, gap) = match fill {
            BorderImageFill::Stretch => return stretched,
            BorderImageFill::Repeat => ((self.length - natural) / 2.0, natural, 0.0),
            BorderImageFill::Round => (0.0, Axis::rounded_length(natural, self.length), 0.0),
            BorderImageFill::Space => {
                let count = Axis::whole_tiles(natural, self.length);
                let gap = (self.length - count * natural) / (count + 1.0);
                (gap, natural, gap)
            }
        };
        let step = length + gap;
        let start = from - (from - self.start - first).rem_euclid(step);
        let count = ((to - start) / step).ceil();
        if !(0.0..=MOST_TILES).contains(&count) {
            return stretched;
        }
        let tile = |index| Axis::once(start + index as f32 * step, length);
        (0..count as u32).map(tile).collect()
    }
}

/// The scale of the first of the two edges that has one.
fn edge_scale([first, _, last]: &[Band; 3]) -> f32 {
    let mut scales = [first.scale(), last.scale()].into_iter();
    scales.find(|scale| scale.is_normal()).unwrap_or(1.0)
}

/// Draws the part `slice` of `image` so that it fills `tile`, as far as that is inside `region`.
fn draw_slice(image: &Item, slice: Rect, tile: Rect, region: Rect, out: &mut Vec<Item>) {
    let scale_x = tile.width / slice.width;
    let scale_y = tile.height / slice.height;
    let matrix = Matrix([
        scale_x,
        0.0,
        0.0,
        scale_y,
        tile.x - slice.x * scale_x,
        tile.y - slice.y * scale_y,
    ]);
    let shown = tile.intersection(region);
    if shown.is_empty() || !matrix.is_usable() {
        return;
    }
    out.push(Item::PushClip(Shape::Rect(shown)));
    out.push(Item::PushTransform(matrix));
    out.push(image.clone());
    out.push(Item::Pop);
    out.push(Item::Pop);
}
