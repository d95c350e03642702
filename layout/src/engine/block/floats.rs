//! The floats of one block formatting context. <https://drafts.csswg.org/css2/#float-position>

use std::cell::Cell;

use pleach_css::Style;
use pleach_css::values::Clear;

use crate::geometry::{EPSILON, Point, Rect, Size};

/// The margin boxes of the floats so far, measured from the context's root.
#[derive(Default)]
pub(in crate::engine) struct Floats {
    placed: Vec<Placed>,
    summary: Summary,
    /// The block that has clearance, though it is at the top of its parent.
    pub(super) cleared_box: Option<u32>,
    /// How many floats have been looked at since this was last taken.
    pub(super) visits: Cell<usize>,
}

#[derive(Clone, Copy)]
struct Placed {
    rect: Rect,
    is_left: bool,
    /// The lowest bottom of this float and all before it.
    deepest: f32,
}

#[derive(Clone, Copy, Default)]
struct Summary {
    /// No float may be higher than an earlier one.
    last_top: Option<f32>,
    left_bottom: Option<f32>,
    right_bottom: Option<f32>,
    /// Whether a float goes on in the next fragmentainer.
    is_broken: bool,
}

/// The state of [`Floats`], to go back to.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Mark {
    count: usize,
    last: Option<Placed>,
    summary: Summary,
}

/// The room that floats leave at some height.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Band {
    pub(in crate::engine) left: f32,
    pub(in crate::engine) right: f32,
    /// Where the first of the floats that narrow it ends, if any does.
    pub(in crate::engine) widens_at: Option<f32>,
}

impl Band {
    pub(in crate::engine) fn width(self) -> f32 {
        self.right - self.left
    }
}

impl Floats {
    pub(in crate::engine) fn mark(&self) -> Mark {
        Mark {
            count: self.placed.len(),
            last: self.placed.last().copied(),
            summary: self.summary,
        }
    }

    pub(in crate::engine) fn restore(&mut self, mark: Mark) {
        self.placed.truncate(mark.count.saturating_sub(1));
        self.placed.extend(mark.last);
        self.summary = mark.summary;
    }

    /// What is free of `area`, over all its height.
    pub(in crate::engine) fn band(&self, area: Rect) -> Band {
        let mut band = Band {
            left: area.x,
            right: area.right(),
            widens_at: None,
        };
        let reaching = self.placed.iter().rev().take_while(|float| float.deepest > area.y + EPSILON);
        for &Placed { rect, is_left, .. } in reaching {
            self.visits.set(self.visits.get() + 1);
            let is_beside = rect.bottom() > area.y + EPSILON && rect.y < area.y + area.height.max(2.0 * EPSILON) - EPSILON;
            let intrudes = if is_left { rect.right() > area.x } else { rect.x < area.right() };
            if !is_beside || !intrudes {
                continue;
            }
            match is_left {
                true => band.left = band.left.max(rect.right()),
                false => band.right = band.right.min(rect.x),
            }
            band.widens_at = Some(band.widens_at.map_or(rect.bottom(), |other| other.min(rect.bottom())));
        }
        band
    }

    /// The highest place for a float's margin box, at or below the top of `area` and between its sides.
    pub(super) fn find_place(&self, size: Size, is_left: bool, clear: Clear, area: Rect) -> Point {
        let mut y = [self.summary.last_top, self.clearance(clear)].into_iter().flatten().fold(area.y, f32::max);
        loop {
            let band = self.band(Rect::new(area.x, y, area.width, size.height));
            match band.widens_at {
                Some(lower) if size.width > band.width() + EPSILON => y = lower,
                _ => return Point::new(if is_left { band.left } else { band.right - size.width }, y),
            }
        }
    }

    pub(super) fn add(&mut self, rect: Rect, is_left: bool) {
        self.summary.last_top = Some(rect.y);
        let bottom = if is_left { &mut self.summary.left_bottom } else { &mut self.summary.right_bottom };
        *bottom = Some(bottom.map_or(rect.bottom(), |other| other.max(rect.bottom())));
        if rect.height <= 0.0 {
            return;
        }
        // Equal floats in a row count as one, which keeps thousands of them quick.
        match self.placed.last_mut() {
            Some(last) if last.is_left == is_left && last.rect.y == rect.y && last.rect.height == rect.height => {
                last.rect = last.rect.union(rect);
            }
            last => {
                let deepest = last.map_or(rect.bottom(), |last| last.deepest.max(rect.bottom()));
                self.placed.push(Placed { rect, is_left, deepest });
            }
        }
    }

    /// Notes a float that goes on past `end`, or starts only there. Whatever clears it has to go there too.
    pub(super) fn add_broken(&mut self, end: f32, is_left: bool, has_started: bool) {
        let bottom = if is_left { &mut self.summary.left_bottom } else { &mut self.summary.right_bottom };
        *bottom = Some(bottom.unwrap_or(end).max(end + 1.0));
        self.summary.is_broken = true;
        if !has_started {
            self.summary.last_top = Some(end);
        }
    }

    pub(super) fn is_broken(&self) -> bool {
        self.summary.is_broken
    }

    /// The bottom of the lowest float that `clear` names.
    pub(in crate::engine) fn clearance(&self, clear: Clear) -> Option<f32> {
        let Summary { left_bottom, right_bottom, .. } = self.summary;
        match clear {
            Clear::None => None,
            Clear::Left => left_bottom,
            Clear::Right => right_bottom,
            _ => left_bottom.into_iter().chain(right_bottom).reduce(f32::max),
        }
    }
}

/// `clear`, as a side of the page.
pub(in crate::engine) fn physical_clear(style: &Style) -> Clear {
    match (style.layout.clear, style.is_rtl()) {
        (Clear::InlineStart, false) | (Clear::InlineEnd, true) => Clear::Left,
        (Clear::InlineStart, true) | (Clear::InlineEnd, false) => Clear::Right,
        (physical, _) => physical,
    }
}
