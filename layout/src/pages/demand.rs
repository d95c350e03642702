//! Shares the length of a page's margin among its boxes. <https://drafts.csswg.org/css-page/#margin-dimension>

use crate::engine::Widths;

/// What a box asks for along its margin.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    widths: Widths,
    is_fixed: bool,
}

impl Demand {
    pub(super) fn fixed(size: f32) -> Self {
        Self {
            widths: Widths::fixed(size),
            is_fixed: true,
        }
    }

    pub(super) fn flexible(widths: Widths) -> Self {
        Self {
            widths,
            is_fixed: false,
        }
    }

    /// The sizes of the three boxes of one margin, which has `room` for them.
    pub(super) fn share_side([start, middle, end]: [Option<Self>; 3], room: f32) -> [f32; 3] {
        let start = start.unwrap_or(Self::fixed(0.0));
        let end = end.unwrap_or(Self::fixed(0.0));
        let Some(middle) = middle else {
            let (start, end) = Self::share(start, end, room, 1.0 / 2.0);
            return [start, 0.0, end];
        };
        let (middle, _) = Self::share(middle, start.mirrored_with(end), room, 1.0 / 3.0);
        let beside = |demand: Self| match demand.is_fixed {
            true => demand.widths.max,
            false => (room - middle) / 2.0,
        };
        [beside(start), middle, beside(end)]
    }

    /// The two boxes beside a middle one, which stays centred.
    fn mirrored_with(self, other: Self) -> Self {
        Self {
            widths: Widths::new(
                2.0 * self.widths.min.max(other.widths.min),
                2.0 * self.widths.max.max(other.widths.max),
            ),
            is_fixed: self.is_fixed && other.is_fixed,
        }
    }

    /// The sizes of two boxes that have `room` together. If neither needs any, the first gets `even_part` of it.
    fn share(first: Self, second: Self, room: f32, even_part: f32) -> (f32, f32) {
        let (a, b) = (first.widths, second.widths);
        let (bases, weights) = match (first.is_fixed, second.is_fixed) {
            (true, true) => return (a.max, b.max),
            (true, false) => return (a.max, room - a.max),
            (false, true) => return (room - b.max, b.max),
            _ if a.max + b.max < room => ((a.max, b.max), (a.max, b.max)),
            _ if a.min + b.min < room => ((a.min, b.min), (a.max - a.min, b.max - b.min)),
            _ => ((a.min, b.min), (a.min, b.min)),
        };
        let total = weights.0 + weights.1;
        let part = if total > 0.0 {
            weights.0 / total
        } else {
            even_part
        };
        let size = bases.0 + (room - bases.0 - bases.1) * part;
        (size, room - size)
    }
}
