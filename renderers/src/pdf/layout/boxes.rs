//! The CSS box model across the page: margins, borders, padding and widths.

use super::frame::{Glue, Stack};
use super::paint::Look;
use crate::style::{Align, Break, Length, Style, TextStyle};

/// Indentation gives way before content gets narrower than this, so that deep nesting stays on the page.
const NARROWEST: f32 = 72.0;

/// The room that a box has around its content. Sides are top, right, bottom, left.
#[derive(Clone, Copy)]
pub(super) struct Edges {
    /// A negative margin counts as none, so that nothing overlaps.
    pub(super) margin: [f32; 4],
    /// The border and the padding.
    pub(super) inset: [f32; 4],
}

impl Edges {
    /// The edges as they are written, where percentages are of `room`.
    pub(super) fn written(style: &Style, room: f32) -> Self {
        let margin = style.boxed.margin.map(|margin| margin.of(room).max(0.0));
        Self {
            margin,
            inset: [0, 1, 2, 3].map(|side| {
                style.boxed.padding[side].of(room).max(0.0) + style.boxed.border[side].used_width()
            }),
        }
    }

    /// The edges, narrowed if they would leave too little of `room`.
    pub(super) fn within(style: &Style, room: f32) -> Self {
        Self::written(style, room).leaving(NARROWEST.min(room / 2.0), room)
    }

    pub(super) fn leaving(mut self, content: f32, room: f32) -> Self {
        let (wanted, spare) = (self.margins() + self.insets(), (room - content).max(0.0));
        if wanted > spare {
            for side in [1, 3] {
                self.margin[side] *= spare / wanted;
                self.inset[side] *= spare / wanted;
            }
        }
        self
    }

    pub(super) fn margins(&self) -> f32 {
        self.margin[1] + self.margin[3]
    }

    pub(super) fn insets(&self) -> f32 {
        self.inset[1] + self.inset[3]
    }

    /// The width of the border box that `length` asks for.
    pub(super) fn outer(&self, style: &Style, length: Length, room: f32) -> f32 {
        if style.boxed.sizes_border_box {
            length.of(room).max(self.insets())
        } else {
            length.of(room).max(0.0) + self.insets()
        }
    }

    /// The width of the border box: what the style says, or else `automatic`, and never more than fits.
    pub(super) fn width(&self, style: &Style, automatic: f32, room: f32) -> f32 {
        let outer = |length| self.outer(style, length, room);
        let width = style
            .boxed
            .width
            .map_or(automatic, outer)
            .min(style.boxed.max_width.map_or(f32::MAX, outer));
        width
            .max(style.boxed.min_width.map_or(0.0, outer))
            .min(room - self.margins())
    }

    /// Where the left edge of a box of this `width` goes in `room`.
    pub(super) fn x(&self, style: &Style, parent: &TextStyle, width: f32, room: f32) -> f32 {
        let (spare, [_, right, _, left]) =
            ((room - self.margins() - width).max(0.0), style.boxed.margin);
        let share = match (left.is_auto, right.is_auto, parent.align) {
            (true, true, _) => 0.5,
            (true, false, _) => 1.0,
            (false, true, _) => 0.0,
            (.., Align::Center) if parent.aligns_blocks => 0.5,
            (.., Align::Right) if parent.aligns_blocks => 1.0,
            _ => f32::from(u8::from(parent.is_rtl == Some(true))),
        };
        self.margin[3] + spare * share
    }

    /// An empty box with these edges.
    pub(super) fn stack(&self, style: &Style, x: f32, width: f32) -> Stack {
        let [top, _, bottom, left] = self.inset;
        let height = style.boxed.height.map(|height| {
            height.points
                + if style.boxed.sizes_border_box {
                    0.0
                } else {
                    top + bottom
                }
        });
        let (paint, avoids_breaks) = (
            Look::of(style, width).paint(),
            style.boxed.break_inside == Break::Avoid,
        );
        Stack {
            x,
            width,
            top,
            left,
            bottom,
            min_height: height.unwrap_or(0.0),
            paint,
            avoids_breaks,
            ..Stack::default()
        }
    }
}

impl From<Break> for Glue {
    fn from(wish: Break) -> Self {
        match wish {
            Break::Auto => Self::Free,
            Break::Avoid => Self::Keep,
            Break::Page => Self::Break,
        }
    }
}
