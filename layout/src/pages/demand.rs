//! Shares the length of a page's margin among its boxes. <https://drafts.csswg.org/css-page/#margin-dimension>

use crate::engine::Widths;

/// What a box asks for along its margin.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub(super) widths: Widths,
    pub(super) is_fixed: bool,
}

impl Demand {
    pub(super) fn fixed(size: f32) -> Self {
        Self {
            widths: Widths::fixed(size),
            is_fixed: true,
        }
    }

    /// The two boxes beside a middle one, which stays centred.
    pub(super) fn mirrored_with(self, other: Self) -> Self {
        Self {
            widths: Widths::new(
                2.0 * self.widths.min.max(other.widths.min),
                2.0 * self.widths.max.max(other.widths.max),
            ),
            is_fixed: self.is_fixed && other.is_fixed,
        }
    }

    /// The sizes of two boxes that have `room` together.
    pub(super) fn share(first: Self, second: Self, room: f32) -> (f32, f32) {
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
        let part = if total > 0.0 { weights.0 / total } else { 0.5 };
        let size = bases.0 + (room - bases.0 - bases.1) * part;
        (size, room - size)
    }
}
