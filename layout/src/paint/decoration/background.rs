//! The colour and the images behind a box. <https://drafts.csswg.org/css-backgrounds/#backgrounds>

use pleach_css::values::{Attachment, BackgroundBox, BackgroundRepeat, BackgroundSize, Repeat};

use super::shadow::shadows_inside;
use super::tiling::{Axis, Source};
use super::{Decorated, Rounded};
use crate::assets::Assets;
use crate::display::Item;
use crate::geometry::{Rect, Size};
use crate::images::NaturalSize;

/// Draws the background, and over it the inset shadows.
pub(crate) fn background(decorated: &Decorated<'_>, assets: &Assets, out: &mut Vec<Item>) {
    let painted = |layer| match decorated.style.background.clip.cycled(layer) {
        BackgroundBox::Border => decorated.border_box(),
        BackgroundBox::Padding => decorated.padding_box(),
        BackgroundBox::Content => decorated.content_box(),
    };
    layers(decorated, painted, assets, out);
    shadows_inside(decorated, out);
}

/// Draws a background that is positioned in its own box, but covers exactly `painted`.
pub(crate) fn background_over(
    decorated: &Decorated<'_>,
    painted: Rect,
    assets: &Assets,
    out: &mut Vec<Item>,
) {
    layers(decorated, |_| Rounded::square(painted), assets, out);
}

/// `painted` gives the painting area of a layer.
fn layers(
    decorated: &Decorated<'_>,
    painted: impl Fn(usize) -> Rounded,
    assets: &Assets,
    out: &mut Vec<Item>,
) {
    let background = &decorated.style.background;
    let color = decorated.style.resolve(background.color);
    if color.is_visible() {
        // The colour is clipped as the bottom layer is.
        let area = painted(background.image.len().saturating_sub(1));
        if !area.rect.is_empty() {
            out.push(Item::Fill(area.shape(), color));
        }
    }
    for (layer, image) in background.image.iter().enumerate().rev() {
        let source = image
            .0
            .as_ref()
            .and_then(|image| Source::new(image, decorated.style, assets));
        if let Some(source) = source {
            image_layer(decorated, layer, &source, painted(layer), out);
        }
    }
}

fn image_layer(
    decorated: &Decorated<'_>,
    layer: usize,
    source: &Source<'_>,
    painted: Rounded,
    out: &mut Vec<Item>,
) {
    let background = &decorated.style.background;
    let area = positioning_area(decorated, layer);
    let repeat = *background.repeat.cycled(layer);
    let size = tile_size(
        background.size.cycled(layer),
        repeat,
        source.natural_size(),
        area.size(),
    );
    let x = background
        .x
        .cycled(layer)
        .0
        .resolve(area.width - size.width);
    let y = background
        .y
        .cycled(layer)
        .0
        .resolve(area.height - size.height);
    let across = axis(repeat.x, area.x, area.width, x, size.width);
    let down = axis(repeat.y, area.y, area.height, y, size.height);

    let shown = painted.rect.intersection(decorated.horizon());
    if painted.is_square() {
        source.draw(across, down, shown, out);
    } else {
        out.push(Item::PushClip(painted.shape()));
        source.draw(across, down, shown, out);
        out.push(Item::Pop);
    }
}

fn positioning_area(decorated: &Decorated<'_>, layer: usize) -> Rect {
    let background = &decorated.style.background;
    if *background.attachment.cycled(layer) == Attachment::Fixed {
        return decorated.page;
    }
    match background.origin.cycled(layer) {
        BackgroundBox::Border => decorated.whole,
        BackgroundBox::Padding => decorated.whole.inset(decorated.whole_edges().border),
        BackgroundBox::Content => decorated.whole.inset(decorated.whole_edges().total()),
    }
}

/// <https://drafts.csswg.org/css-backgrounds/#background-size>
fn tile_size(
    declared: &BackgroundSize,
    repeat: BackgroundRepeat,
    natural: NaturalSize,
    area: Size,
) -> Size {
    let size = match declared {
        BackgroundSize::Cover => natural.covering(area),
        BackgroundSize::Contain => natural.contained_in(area),
        BackgroundSize::Explicit(width, height) => {
            let width = width.as_ref().map(|width| width.resolve(area.width));
            let height = height.as_ref().map(|height| height.resolve(area.height));
            natural.concrete(width, height, area)
        }
    };
    if size.width <= 0.0 || size.height <= 0.0 {
        return Size::default();
    }
    let width = Axis::rounded_length(size.width, area.width);
    let height = Axis::rounded_length(size.height, area.height);
    // Where only one side is rounded and the other is `auto`, the image keeps its shape.
    match (
        repeat.x == Repeat::Round,
        repeat.y == Repeat::Round,
        declared,
    ) {
        (true, true, _) => Size::new(width, height),
        (true, false, BackgroundSize::Explicit(_, None)) => {
            Size::new(width, size.height * width / size.width)
        }
        (true, false, _) => Size::new(width, size.height),
        (false, true, BackgroundSize::Explicit(None, _)) => {
            Size::new(size.width * height / size.height, height)
        }
        (false, true, _) => Size::new(size.width, height),
        (false, false, _) => size,
    }
}

/// Places tiles of `length` along one axis of the positioning area.
fn axis(repeat: Repeat, area_start: f32, area_length: f32, offset: f32, length: f32) -> Axis {
    let count = Axis::whole_tiles(length, area_length);
    match repeat {
        Repeat::Repeat | Repeat::Round => Axis::repeated(area_start + offset, length, 0.0),
        Repeat::Space if count >= 2.0 => {
            let gap = (area_length - count * length) / (count - 1.0);
            Axis::repeated(area_start, length, gap)
        }
        Repeat::Space | Repeat::NoRepeat => Axis::once(area_start + offset, length),
    }
}
