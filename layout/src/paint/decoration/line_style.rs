//! What each border style looks like. <https://drafts.csswg.org/css-backgrounds/#border-style>

use pleach_css::values::{BorderSide, BorderStyle, Rgba};
use smallvec::{SmallVec, smallvec};

use crate::display::{Item, Pen, Shape};
use crate::geometry::{Point, Rect};

/// A strip of one colour along a border. Its edges are shares of the width, from the outside in.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Stripe {
    pub(super) outer: f32,
    pub(super) inner: f32,
    pub(super) color: Rgba,
}

/// Draws one straight line that fills `area`.
pub(crate) fn rule(
    area: Rect,
    is_vertical: bool,
    style: BorderStyle,
    color: Rgba,
    out: &mut Vec<Item>,
) {
    if area.is_empty() || !color.is_visible() {
        return;
    }
    // A line has no inside, so these are drawn as in a table with collapsed borders.
    let style = match style {
        BorderStyle::Inset => BorderStyle::Ridge,
        BorderStyle::Outset => BorderStyle::Groove,
        other => other,
    };
    let width = if is_vertical { area.width } else { area.height };
    let side = BorderSide {
        width,
        style,
        color,
    };
    if is_broken(side) {
        out.push(broken_line(area, is_vertical, side));
        return;
    }
    for stripe in stripes(side, true) {
        let start = width * stripe.outer;
        let thickness = width * (stripe.inner - stripe.outer);
        let rect = match is_vertical {
            true => Rect::new(area.x + start, area.y, thickness, area.height),
            false => Rect::new(area.x, area.y + start, area.width, thickness),
        };
        out.push(Item::Fill(Shape::Rect(rect), stripe.color));
    }
}

/// Whether the side is made of dots or dashes that are large enough to be seen.
pub(super) fn is_broken(side: BorderSide) -> bool {
    matches!(side.style, BorderStyle::Dotted | BorderStyle::Dashed) && side.width >= 0.1
}

/// The stripes of a side that is not broken. Light falls from the top left.
pub(super) fn stripes(side: BorderSide, is_top_or_left: bool) -> SmallVec<[Stripe; 2]> {
    let stripe = |outer, inner, color| Stripe {
        outer,
        inner,
        color,
    };
    let shade = |is_sunk: bool| shaded(side.color, is_sunk == is_top_or_left);
    match side.style {
        _ if !side.is_visible() => SmallVec::new(),
        BorderStyle::None | BorderStyle::Hidden => SmallVec::new(),
        BorderStyle::Solid | BorderStyle::Dotted | BorderStyle::Dashed => {
            smallvec![stripe(0.0, 1.0, side.color)]
        }
        BorderStyle::Double => smallvec![
            stripe(0.0, 1.0 / 3.0, side.color),
            stripe(2.0 / 3.0, 1.0, side.color)
        ],
        BorderStyle::Inset => smallvec![stripe(0.0, 1.0, shade(true))],
        BorderStyle::Outset => smallvec![stripe(0.0, 1.0, shade(false))],
        BorderStyle::Groove => smallvec![
            stripe(0.0, 0.5, shade(true)),
            stripe(0.5, 1.0, shade(false))
        ],
        BorderStyle::Ridge => smallvec![
            stripe(0.0, 0.5, shade(false)),
            stripe(0.5, 1.0, shade(true))
        ],
    }
}

/// The colour in the shade or in the light. Near black, the lit side is made lighter instead.
fn shaded(color: Rgba, is_dark: bool) -> Rgba {
    let is_near_black = color.red.max(color.green).max(color.blue) < 48;
    let change = |channel: u8| match (is_dark, is_near_black) {
        (true, _) => channel - channel / 3,
        (false, true) => channel + 84,
        (false, false) => channel,
    };
    Rgba {
        red: change(color.red),
        green: change(color.green),
        blue: change(color.blue),
        alpha: color.alpha,
    }
}

/// The dots or dashes that fill `area`, with a whole one at each end.
pub(super) fn broken_line(area: Rect, is_vertical: bool, side: BorderSide) -> Item {
    let length = if is_vertical { area.height } else { area.width };
    let mut pen = broken_pen(side, length, false);
    pen.is_round &= length >= side.width;
    // A round dot reaches half its width past the point that it is drawn at.
    let start = if pen.is_round { side.width / 2.0 } else { 0.0 };
    let middle = side.width / 2.0;
    let ends = [start, length - start / 2.0].map(|along| match is_vertical {
        true => area.origin() + Point::new(middle, along),
        false => area.origin() + Point::new(along, middle),
    });
    Item::Stroke(Shape::lines(&ends), pen)
}

/// A pen whose gaps are adjusted, so that a whole number of marks fits a line of `length`.
pub(super) fn broken_pen(side: BorderSide, length: f32, is_closed: bool) -> Pen {
    let is_dotted = side.style == BorderStyle::Dotted;
    let (mark, gap) = match is_dotted {
        true => (side.width, side.width),
        false if side.width < 3.0 => (side.width * 3.0, side.width * 2.0),
        false => (side.width * 2.0, side.width),
    };
    // An open line has one more mark than it has gaps.
    let periodic = if is_closed { length } else { length - mark };
    let count = (periodic / (mark + gap)).round();
    let period = periodic / count.max(1.0);
    let is_round = is_dotted && side.width > 2.0;
    let dash = if is_round { 0.0 } else { mark };
    Pen {
        width: side.width,
        color: side.color,
        dashes: (period > mark).then_some([dash, period - dash]),
        is_round,
    }
}
