//! Draws the content of replaced elements: images, checkboxes and gauges.

use pleach_css::values::{ObjectFit, Rgba, Sides};

use super::tiling::contains;
use super::{Decorated, Rounded};
use crate::assets::Assets;
use crate::display::{Item, Pen, Shape};
use crate::geometry::{Point, Rect, Size};
use crate::images::NaturalSize;
use crate::tree::{Replaced, ReplacedKind};

/// Draws what is in the content box. An image that is not `is_tagged` counts as decoration.
pub(crate) fn replaced(
    decorated: &Decorated<'_>,
    replaced: &Replaced,
    is_tagged: bool,
    assets: &Assets,
    out: &mut Vec<Item>,
) {
    let content = decorated.content_box();
    if content.rect.is_empty() {
        return;
    }
    let color = decorated.style.text.color;
    match replaced.kind {
        ReplacedKind::Image(source) => {
            let rect = object_rect(decorated, replaced.natural);
            if rect.is_empty() {
                return;
            }
            let Some(picture) = assets.images.borrow_mut().picture(source, rect.size()) else {
                return;
            };
            let image = Item::Image(picture, rect, replaced.segment.filter(|_| is_tagged));
            if content.is_square() && contains(content.rect, rect) {
                out.push(image);
            } else {
                out.extend([Item::PushClip(content.shape()), image, Item::Pop]);
            }
        }
        ReplacedKind::Checkbox {
            is_checked,
            is_round,
        } => checkbox(content.rect, is_checked, is_round, color, out),
        ReplacedKind::Gauge(share) => {
            gauge(content.rect, share, decorated.style.is_rtl(), color, out)
        }
        ReplacedKind::Empty => {}
    }
}

/// Where the image goes. <https://drafts.csswg.org/css-images/#the-object-fit>
fn object_rect(decorated: &Decorated<'_>, natural: NaturalSize) -> Rect {
    let area = decorated.whole.inset(decorated.whole_edges().total());
    let contained = natural.contained_in(area.size());
    let unscaled = natural.concrete(None, None, area.size());
    let size = match decorated.style.size.object_fit {
        ObjectFit::Fill => area.size(),
        ObjectFit::Contain => contained,
        ObjectFit::Cover => natural.covering(area.size()),
        ObjectFit::None => unscaled,
        ObjectFit::ScaleDown
            if unscaled.width <= contained.width && unscaled.height <= contained.height =>
        {
            unscaled
        }
        ObjectFit::ScaleDown => contained,
    };
    let position = &decorated.style.size.object_position;
    let x = position.x.resolve(area.width - size.width);
    let y = position.y.resolve(area.height - size.height);
    Rect::at(area.origin() + Point::new(x, y), size)
}

/// Draws a box with a tick, or a ring with a dot, as large as fits in the middle of `area`.
fn checkbox(area: Rect, is_checked: bool, is_round: bool, color: Rgba, out: &mut Vec<Item>) {
    let side = area.width.min(area.height);
    let corner = area.origin() + Point::new((area.width - side) / 2.0, (area.height - side) / 2.0);
    let radius = if is_round { side / 2.0 } else { side * 0.15 };
    let outer = Rounded::evenly(
        Rect::at(corner, Size::new(side, side)),
        Size::new(radius, radius),
    );
    let line_width = side / 13.0;
    let frame = outer.inset(Sides::all(line_width / 2.0));
    out.push(Item::Stroke(frame.shape(), Pen::solid(line_width, color)));
    if is_checked && is_round {
        out.push(Item::Fill(
            outer.inset(Sides::all(side / 4.0)).shape(),
            color,
        ));
    } else if is_checked {
        let tick = [(0.24, 0.52), (0.43, 0.72), (0.77, 0.29)];
        let points = tick.map(|(x, y)| corner + Point::new(x * side, y * side));
        let pen = Pen {
            is_round: true,
            ..Pen::solid(side * 0.12, color)
        };
        out.push(Item::Stroke(Shape::lines(&points), pen));
    }
}

/// Draws a faint track, of which `share` is filled from the start.
fn gauge(area: Rect, share: f32, is_rtl: bool, color: Rgba, out: &mut Vec<Item>) {
    let rect = Rect::new(
        area.x,
        area.y + area.height / 4.0,
        area.width,
        area.height / 2.0,
    );
    let radius = rect.height / 2.0;
    let track = Rounded::evenly(rect, Size::new(radius, radius));
    let faded = |share: f32| Rgba {
        alpha: color.alpha * share,
        ..color
    };
    out.push(Item::Fill(track.shape(), faded(0.15)));
    if share > 0.0 {
        let width = rect.width * share;
        let x = if is_rtl { rect.right() - width } else { rect.x };
        out.push(Item::PushClip(track.shape()));
        out.push(Item::Fill(
            Shape::Rect(Rect { x, width, ..rect }),
            faded(0.7),
        ));
        out.push(Item::Pop);
    }
}
