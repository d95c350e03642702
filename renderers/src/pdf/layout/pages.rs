//! Cuts the document's stack into pages.

use std::mem;
use std::ops::Range;

use super::frame::{Child, Frame, Glue, Stack};
use super::paragraph::TOLERANCE;
use crate::pdf::display::{Area, Item};
use crate::pdf::page::Geometry;

/// Fills one page after another. Whatever it places is taken out of its frame.
pub(super) struct Pager {
    pub(super) items: Vec<Item>,
    /// Where a page's content starts, and how tall it may be.
    top: f32,
    height: f32,
}

/// How much of a frame went on the page, and where it ends there.
pub(super) enum Placed {
    Whole(f32),
    Part(f32),
    Nothing,
}

pub(in crate::pdf) fn paginate(mut body: Stack, geometry: &Geometry) -> Vec<Vec<Item>> {
    let [top, _, _, left] = geometry.margins;
    let mut pager = Pager {
        items: Vec::new(),
        top,
        height: geometry.content_height(),
    };
    let mut pages = Vec::new();
    loop {
        pager.fill(&mut body, left, top, top + pager.height, true);
        pager.items.shrink_to_fit();
        pages.push(mem::take(&mut pager.items));
        if body.children.is_empty() {
            break;
        }
    }
    // Margins and spacers at the end are no reason for one more page.
    while pages.len() > 1
        && pages
            .pop_if(|page| page.iter().all(|item| item.layer() == 0))
            .is_some()
    {}
    pages
}

/// More children than any page holds of text.
const MANY: usize = 256;

impl Pager {
    /// The tallest row that is moved whole. A taller one would not fit under a repeated header.
    pub(super) fn height_for_rows(&self) -> f32 {
        self.height * 0.8
    }

    /// Places the stack's content from `y` down to `limit`, without its paint, and returns where it ends.
    ///
    /// If `is_first`, nothing is on the page yet, and something is placed whatever it takes.
    pub(super) fn fill(
        &mut self,
        stack: &mut Stack,
        x: f32,
        y: f32,
        limit: f32,
        is_first: bool,
    ) -> Option<f32> {
        // Padding, like a repeated header, never takes so much of a page that content has no room.
        let middle = self.top + self.height / 2.0;
        let spare = |y: f32| (middle - y).max(0.0);
        let (x, mut y) = (
            x + stack.x + stack.left,
            y + if is_first {
                stack.top.min(spare(y))
            } else {
                stack.top
            },
        );
        let header: Vec<Child> = stack
            .children
            .iter()
            .take(stack.header_count as usize)
            .cloned()
            .collect();
        let repeats = header
            .iter()
            .map(|child| child.gap + child.frame.height())
            .sum::<f32>()
            <= self.height / 5.0;
        let (mut placed, mut is_cut) = (0, false);
        while !is_cut && !stack.children.is_empty() {
            // A repeated header alone is no progress, so the row after it counts as the first.
            let must_place = is_first && placed <= if repeats { header.len() } else { 0 };
            let child = &stack.children[0];
            let top = y + if must_place && placed == 0 {
                if stack.is_continued {
                    0.0
                } else {
                    child.gap.min(spare(y))
                }
            } else {
                child.gap
            };
            if (!must_place && (child.glue == Glue::Break || self.strands(stack, top, limit)))
                || (placed > 0 && child.glue == Glue::Break)
            {
                break;
            }
            let Some(mut child) = stack.children.pop_front() else {
                break;
            };
            match self.place(&mut child.frame, x, top, limit, must_place) {
                Placed::Whole(end) => {
                    (y, placed) = (end, placed + 1);
                    continue;
                }
                Placed::Part(end) => (y, placed, child.gap) = (end, placed + 1, 0.0),
                Placed::Nothing => {}
            }
            stack.children.push_front(child);
            is_cut = true;
        }
        if placed == 0 && !stack.children.is_empty() {
            return None;
        }
        let end = if stack.children.is_empty() {
            (y + stack.bottom).min(limit.max(y))
        } else {
            y
        };
        if let Some(next) = stack.children.front_mut() {
            next.glue = Glue::Free;
        }
        if repeats && placed > header.len() && !stack.children.is_empty() {
            for mut child in header.into_iter().rev() {
                child.frame.mark_repeated();
                stack.children.push_front(child);
            }
        } else {
            stack.header_count = 0;
        }
        (stack.top, stack.min_height, stack.is_continued) = (0.0, 0.0, true);
        stack.bottom = if stack.children.is_empty() {
            0.0
        } else {
            stack.bottom
        };
        // Measuring a long stack anew for each page would take quadratic time, and it fills more pages anyway.
        if stack
            .children
            .iter()
            .take(MANY)
            .map(|child| child.frame.height())
            .sum::<f32>()
            < 2.0 * self.height
            || stack.children.len() < MANY
        {
            stack.measure();
        }
        Some(end)
    }

    /// Whether placing the first child at `top` would part it from what it must be kept with.
    fn strands(&self, stack: &Stack, top: f32, limit: f32) -> bool {
        let is_kept = stack
            .children
            .get(1)
            .is_some_and(|next| next.glue == Glue::Keep);
        let needed = if is_kept { self.chain(stack, 0) } else { 0.0 };
        top + needed > limit + TOLERANCE && needed <= self.height / 2.0
    }

    /// The height of the child at `index` and of as much as is kept with it, up to the first place to break.
    fn chain(&self, stack: &Stack, mut index: usize) -> f32 {
        /// A longer chain of frames that are kept together is broken.
        const LONGEST: usize = 8;
        let (mut height, end) = (0.0, index + LONGEST);
        while let Some(child) = stack.children.get(index) {
            match stack
                .children
                .get(index + 1)
                .filter(|next| next.glue == Glue::Keep && index < end)
            {
                Some(next) if child.frame.height() <= self.height / 3.0 => {
                    height += child.frame.height() + next.gap
                }
                _ => return height + self.frame_lead(&child.frame),
            }
            index += 1;
        }
        height
    }

    /// The height of the least of a stack that can go on a page.
    pub(super) fn lead(&self, stack: &Stack) -> f32 {
        if stack.avoids_breaks && stack.height() <= self.height {
            return stack.height();
        }
        stack.top + stack.children.front().map_or(0.0, |first| first.gap) + self.chain(stack, 0)
    }

    fn frame_lead(&self, frame: &Frame) -> f32 {
        match frame {
            Frame::Line(line) => line.height,
            Frame::Stack(stack) => self.lead(stack),
            Frame::Band(band)
                if !band.is_divisible && band.first_row_height() <= self.height_for_rows() =>
            {
                band.first_row_height()
            }
            Frame::Band(band) => band
                .cells
                .iter()
                .filter(|cell| cell.row == 0)
                .map(|cell| self.lead(&cell.stack))
                .fold(0.0, f32::max),
        }
    }

    fn place(&mut self, frame: &mut Frame, x: f32, y: f32, limit: f32, is_first: bool) -> Placed {
        if let Frame::Line(line) = frame
            && is_first
            && y + line.height > limit
        {
            line.scale(((limit - y) / line.height).clamp(0.01, 1.0));
        }
        let end = y + frame.height();
        if (end <= limit + TOLERANCE && !frame.has_page_break())
            || (is_first && matches!(frame, Frame::Line(_)))
        {
            mem::replace(frame, Frame::Line(Default::default())).draw(x, y, &mut self.items);
            return Placed::Whole(end);
        }
        match frame {
            Frame::Line(_) => Placed::Nothing,
            Frame::Band(band) => band.split(self, x, y, limit, is_first),
            Frame::Stack(stack) if !is_first && stack.children.is_empty() => Placed::Nothing,
            Frame::Stack(stack)
                if !is_first
                    && stack.avoids_breaks
                    && !stack.has_page_break
                    && stack.height() <= self.height =>
            {
                Placed::Nothing
            }
            Frame::Stack(stack) => {
                let (start, has_top, least) = (
                    self.items.len(),
                    !stack.is_continued,
                    (y + stack.min_height).min(limit),
                );
                let Some(end) = self
                    .fill(stack, x, y, limit, is_first)
                    .map(|end| end.max(least))
                else {
                    return Placed::Nothing;
                };
                let is_whole = stack.children.is_empty();
                self.paint_behind(start, stack, x, y..end, [has_top, is_whole]);
                if is_whole {
                    Placed::Whole(end)
                } else {
                    Placed::Part(end)
                }
            }
        }
    }

    /// Paints a stack's box behind the items from `start` on.
    pub(super) fn paint_behind(
        &mut self,
        start: usize,
        stack: &Stack,
        x: f32,
        y: Range<f32>,
        edges: [bool; 2],
    ) {
        let Some(paint) = &stack.paint else { return };
        let mut painted = Vec::new();
        paint.draw(
            Area {
                x: x + stack.x,
                y: y.start,
                width: stack.width,
                height: y.end - y.start,
            },
            edges,
            &mut painted,
        );
        self.items.splice(start..start, painted);
    }
}
