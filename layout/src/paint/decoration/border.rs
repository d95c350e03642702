//! Borders and outlines. <https://drafts.csswg.org/css-backgrounds/#borders>

use std::f32::consts::FRAC_PI_2;

use pleach_css::values::{BorderSide, BorderStyle, Rgba, Sides};

use super::border_image::border_image;
use super::line_style::{Stripe, broken_line, broken_pen, is_broken, stripes};
use super::{Decorated, Rounded};
use crate::assets::Assets;
use crate::display::{Item, Segment, Shape};
use crate::geometry::{Point, Rect};

/// Draws the border, or the image that stands in its place.
pub(crate) fn border(decorated: &Decorated<'_>, assets: &Assets, out: &mut Vec<Item>) {
    if border_image(decorated, assets, out).is_some() || decorated.edges.border == Sides::default()
    {
        return;
    }
    let declared = decorated.style.borders();
    let sides = declared.zip(decorated.edges.border, |side, width| BorderSide {
        width,
        ..side
    });
    let outer = decorated.border_box();
    Ring { outer, sides }.draw(out);
}

/// Draws the outline. <https://drafts.csswg.org/css-ui/#outline-props>
pub(crate) fn outline(decorated: &Decorated<'_>, out: &mut Vec<Item>) {
    let outline = &decorated.style.outline;
    let side = BorderSide::new(
        outline.width,
        outline.style,
        decorated.style.resolve(outline.color),
    );
    if !side.is_visible() {
        return;
    }
    // A negative offset cannot make the outline smaller than twice its own width.
    let across = outline.offset.0.max(-decorated.area.width / 2.0) + side.width;
    let down = outline.offset.0.max(-decorated.area.height / 2.0) + side.width;
    let outward = Sides {
        top: down,
        right: across,
        bottom: down,
        left: across,
    };
    let split = decorated.split_sides();
    let inward = outward.zip(
        split,
        |distance, is_split| if is_split { 0.0 } else { -distance },
    );
    let ring = Ring {
        outer: decorated.border_box().inset(inward),
        sides: split.map(|is_split| if is_split { BorderSide::NONE } else { side }),
    };
    ring.draw(out);
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Top,
    Right,
    Bottom,
    Left,
}

/// Four sides, inside an outer edge.
struct Ring {
    outer: Rounded,
    sides: Sides<BorderSide>,
}

impl Ring {
    fn draw(&self, out: &mut Vec<Item>) {
        if self.outer.rect.is_empty() {
            return;
        }
        match self.common_look() {
            Some(look) if look.style == BorderStyle::Solid && self.outer.is_square() => {
                self.draw_rectangles(look.color, out);
            }
            Some(look) if matches!(look.style, BorderStyle::Solid | BorderStyle::Double) => {
                for stripe in stripes(look, true) {
                    out.push(Item::Fill(self.stripe_shape(stripe), stripe.color));
                }
            }
            Some(look)
                if is_broken(look) && self.sides == Sides::all(look) && !self.outer.is_square() =>
            {
                out.push(self.broken_curve(look));
            }
            _ => {
                self.draw_stripes(out);
                self.draw_broken_sides(out);
            }
        }
    }

    /// One of the sides, if all that have a width have the same style and colour.
    fn common_look(&self) -> Option<BorderSide> {
        let mut present = self
            .sides
            .clockwise()
            .into_iter()
            .filter(|side| side.width > 0.0);
        let first = present.next()?;
        let is_common = present.all(|side| side.style == first.style && side.color == first.color);
        is_common.then_some(first)
    }

    /// Draws square, solid sides of one colour.
    fn draw_rectangles(&self, color: Rgba, out: &mut Vec<Item>) {
        if !color.is_visible() {
            return;
        }
        for (side, border) in self.named_sides() {
            let mut rect = self.strip(side);
            // Opaque sides overlap in the corners, so that no seam shows. Others must not.
            if color.alpha < 1.0 && side.is_vertical() {
                let top = rect.y + self.sides.top.width;
                rect = Rect::between(
                    rect.x,
                    top,
                    rect.right(),
                    rect.bottom() - self.sides.bottom.width,
                );
            }
            if border.width > 0.0 && !rect.is_empty() {
                out.push(Item::Fill(Shape::Rect(rect), color));
            }
        }
    }

    /// Draws the sides that are not broken. Those with the same stripe share a path, and so have no seam.
    fn draw_stripes(&self, out: &mut Vec<Item>) {
        let mut groups: Vec<(Stripe, Vec<Segment>)> = Vec::new();
        for (side, border) in self.named_sides().filter(|(_, border)| !is_broken(*border)) {
            for stripe in stripes(border, matches!(side, Side::Top | Side::Left)) {
                let part = match self.outer.is_square() {
                    true => self.wedge(side, stripe.outer, stripe.inner),
                    false => self.wedge(side, 0.0, 1.0),
                };
                match groups.iter_mut().find(|(known, _)| *known == stripe) {
                    Some((_, path)) => path.extend(part),
                    None => groups.push((stripe, part.into())),
                }
            }
        }
        for (stripe, path) in groups {
            if self.outer.is_square() {
                out.push(Item::Fill(Shape::Path(path), stripe.color));
            } else {
                out.push(Item::PushClip(Shape::Path(path)));
                out.push(Item::Fill(self.stripe_shape(stripe), stripe.color));
                out.push(Item::Pop);
            }
        }
    }

    fn draw_broken_sides(&self, out: &mut Vec<Item>) {
        let is_plain = self.outer.is_square()
            && self
                .common_look()
                .is_some_and(|look| look.color.alpha >= 1.0);
        for (side, border) in self.named_sides() {
            if !is_broken(border) || !border.is_visible() {
                continue;
            }
            if is_plain {
                out.push(broken_line(self.strip(side), side.is_vertical(), border));
                continue;
            }
            out.push(Item::PushClip(Shape::Path(
                self.wedge(side, 0.0, 1.0).into(),
            )));
            out.push(match self.outer.is_square() {
                true => broken_line(self.strip(side), side.is_vertical(), border),
                false => self.broken_curve(border),
            });
            out.push(Item::Pop);
        }
    }

    /// Dots or dashes all the way round the middle of the border.
    fn broken_curve(&self, side: BorderSide) -> Item {
        let middle = self.contour(0.5);
        let mut length = 2.0 * (middle.rect.width + middle.rect.height);
        for radius in middle.radii.clockwise() {
            let arc = FRAC_PI_2 * ((radius.width.powi(2) + radius.height.powi(2)) / 2.0).sqrt();
            length += arc - radius.width - radius.height;
        }
        Item::Stroke(middle.shape(), broken_pen(side, length, true))
    }

    fn named_sides(&self) -> impl Iterator<Item = (Side, BorderSide)> {
        let names = [Side::Top, Side::Right, Side::Bottom, Side::Left];
        names.into_iter().zip(self.sides.clockwise())
    }

    /// The line that is `share` of the way from the outer edge to the inner one.
    fn contour(&self, share: f32) -> Rounded {
        self.outer.inset(self.sides.map(|side| side.width * share))
    }

    fn stripe_shape(&self, stripe: Stripe) -> Shape {
        self.contour(stripe.outer)
            .without(self.contour(stripe.inner))
    }

    /// The rectangle of a side, with both its corners.
    fn strip(&self, side: Side) -> Rect {
        let rect = self.outer.rect;
        let widths = self.sides.map(|side| side.width);
        match side {
            Side::Top => Rect {
                height: widths.top,
                ..rect
            },
            Side::Right => Rect::new(
                rect.right() - widths.right,
                rect.y,
                widths.right,
                rect.height,
            ),
            Side::Bottom => Rect::new(
                rect.x,
                rect.bottom() - widths.bottom,
                rect.width,
                widths.bottom,
            ),
            Side::Left => Rect {
                width: widths.left,
                ..rect
            },
        }
    }

    /// The part of the ring between two contours that belongs to a side, with mitred ends.
    fn wedge(&self, side: Side, outer: f32, inner: f32) -> [Segment; 5] {
        let outer = corners(self.contour(outer).rect);
        let inner = self.mitre_ends(self.contour(inner));
        let start = side as usize;
        let end = (start + 1) % 4;
        [
            Segment::Move(outer[start]),
            Segment::Line(outer[end]),
            Segment::Line(inner[end]),
            Segment::Line(inner[start]),
            Segment::Close,
        ]
    }

    /// Where each mitre ends: at the corner of `inner`, or on the chord of its curve.
    fn mitre_ends(&self, inner: Rounded) -> [Point; 4] {
        let widths = self.sides.map(|side| side.width);
        let directions = [
            Point::new(widths.left, widths.top),
            Point::new(-widths.right, widths.top),
            Point::new(-widths.right, -widths.bottom),
            Point::new(widths.left, -widths.bottom),
        ];
        let mut ends = corners(inner.rect);
        for ((end, direction), radius) in
            ends.iter_mut().zip(directions).zip(inner.radii.clockwise())
        {
            let pace = direction.x.abs() / radius.width + direction.y.abs() / radius.height;
            if radius.width > 0.0 && pace > 0.0 {
                *end = *end + Point::new(direction.x / pace, direction.y / pace);
            }
        }
        ends
    }
}

impl Side {
    fn is_vertical(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }
}

/// Clockwise from the top left.
fn corners(rect: Rect) -> [Point; 4] {
    [
        rect.origin(),
        Point::new(rect.right(), rect.y),
        Point::new(rect.right(), rect.bottom()),
        Point::new(rect.x, rect.bottom()),
    ]
}
