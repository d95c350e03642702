//! Splits rows of boxes that stand side by side between fragmentainers: flex lines, grid rows and table rows.
//!
//! The boxes have been placed as if there were no breaks. A break then moves the rows after it down, and a box
//! that a break makes taller moves the rows below it. <https://drafts.csswg.org/css-break/#parallel-flows>

use std::ops::Range;
use std::rc::Rc;

use pleach_css::values::BreakBetween;

use super::breaks::Between;
use super::{Appeal, Engine, Forced, Fragment, Fragmentainer, Space, Token};
use crate::geometry::{EPSILON, Point};
use crate::tree::PageName;

/// Boxes in rows, placed with no regard to breaks.
#[derive(Default)]
pub(super) struct Rows<'t> {
    pub(super) slots: Vec<Slot<'t>>,
    /// From the top down.
    pub(super) rows: Vec<Row>,
    /// Where the content ends.
    pub(super) end: f32,
    /// The space between rows, which is dropped at a break.
    pub(super) gap: f32,
}

/// One box, and its place.
pub(super) struct Slot<'t> {
    pub(super) position: Point,
    /// How far `position: relative` moves it.
    pub(super) offset: Point,
    /// Where its margin box or its last row ends. Rows from there down wait for it.
    pub(super) bottom: f32,
    /// Whether it grows with its row.
    pub(super) stretches: bool,
    pub(super) whole: Rc<Fragment<'t>>,
    /// The space for laying it out again, if it has to be split.
    pub(super) space: Space,
}

/// The boxes that start at one height.
pub(super) struct Row {
    pub(super) top: f32,
    pub(super) slots: Range<usize>,
    /// What is said of a break before it, and the pages that the rows on both sides are for.
    pub(super) before: BreakBetween,
    pub(super) pages: (PageName, PageName),
    pub(super) avoids_break_inside: bool,
}

/// Where [`Rows`] go on.
#[derive(Clone, Default)]
pub(super) struct Progress<'t> {
    pub(super) next_row: usize,
    /// How far down the next row is, unless a box before it needs more.
    next_y: f32,
    /// Whether the break that is forced before the next row has been made.
    is_after_forced_break: bool,
    /// The boxes that have not ended.
    open: Vec<(usize, Rest<'t>)>,
}

/// What is left of a box for the next fragmentainer.
#[derive(Clone)]
enum Rest<'t> {
    /// All of it, which starts this far down.
    Whole(f32),
    From(Token<'t>),
}

/// The part of some [`Rows`] that is in one fragmentainer.
#[derive(Default)]
pub(super) struct Filled<'t> {
    /// Each slot with its top and its fragment.
    pub(super) placed: Vec<(usize, f32, Rc<Fragment<'t>>)>,
    /// Each row that starts here, with its top.
    pub(super) row_tops: Vec<(usize, f32)>,
    pub(super) end: f32,
    pub(super) progress: Option<Progress<'t>>,
    /// Whether only what overflows the boxes is left.
    pub(super) is_complete: bool,
    pub(super) appeal: Appeal,
    pub(super) forced: Option<Forced>,
    pub(super) overflow_end: Option<f32>,
    pub(super) last_break: Option<f32>,
}

#[derive(Clone, Default)]
struct State<'t> {
    /// The planned height that is at the top of this fragment.
    origin: f32,
    open: Vec<(usize, Rest<'t>)>,
    /// The placed boxes that have ended, and whose bottom no row has reached yet.
    ended: Vec<usize>,
    placed_count: usize,
    row_count: usize,
    overflow_end: Option<f32>,
}

struct Filler<'a, 't> {
    engine: &'a mut Engine<'t>,
    rows: &'a Rows<'t>,
    end_row: usize,
    end: f32,
    fragmentainer: Fragmentainer,
    state: State<'t>,
    filled: Filled<'t>,
    /// The best place so far for a break before a row: the row, its appeal, and the state before it.
    best: Option<(usize, Appeal, State<'t>)>,
    /// The row before which a forced break was last made. A box that spans it must not cause another.
    forced_row: Option<usize>,
}

impl<'t> Progress<'t> {
    /// The start of the row at `index`.
    pub(super) fn at_row(index: usize, y: f32) -> Self {
        Self {
            next_row: index,
            next_y: y,
            is_after_forced_break: false,
            open: Vec::new(),
        }
    }
}

impl Rest<'_> {
    /// Whether the box itself has ended, and only what overflows it is left.
    fn is_overflow(&self) -> bool {
        matches!(self, Self::From(token) if token.is_at_end)
    }
}

impl<'t> Engine<'t> {
    /// Places the rows from `progress` up to `end_row`, after which the content ends at `end`.
    ///
    /// The fragmentainer is seen from where they start.
    pub(super) fn fill_rows(
        &mut self,
        rows: &Rows<'t>,
        progress: &Progress<'t>,
        (end_row, end): (usize, f32),
        fragmentainer: Fragmentainer,
    ) -> Filled<'t> {
        let mut filler = Filler {
            engine: self,
            rows,
            end_row,
            end,
            fragmentainer,
            state: State::default(),
            filled: Filled::default(),
            best: None,
            forced_row: progress.is_after_forced_break.then_some(progress.next_row),
        };
        filler.state.origin = filler.planned_top(progress.next_row) - progress.next_y;
        for (slot, rest) in &progress.open {
            match rest {
                Rest::Whole(top) => filler.start(*slot, *top, 0.0),
                Rest::From(token) => filler.place(*slot, 0.0, Some(token)),
            }
        }
        let (next_row, y) = filler.fill(progress.next_row);
        filler.finish(next_row, y)
    }
}

impl<'t> Filler<'_, 't> {
    fn planned_top(&self, row: usize) -> f32 {
        if row < self.end_row {
            self.rows.rows[row].top
        } else {
            self.end
        }
    }

    /// Returns the first row that is not placed, and how far down it would be. `None` is the end of the content.
    fn fill(&mut self, first_row: usize) -> (Option<usize>, f32) {
        let fragmentainer = self.fragmentainer;
        for index in first_row..=self.end_row {
            let top = self.planned_top(index);
            if self.is_blocked(top) {
                return self.best_break(index);
            }
            let y = self.settle(top);
            let has_content = !self.filled.placed.is_empty() || !self.filled.row_tops.is_empty();
            let may_break = has_content && !fragmentainer.below(y).is_empty();
            let Some(row) = self.rows.rows[..self.end_row].get(index) else {
                if self.state.overflow_end.is_some() || self.engine.fits(y, fragmentainer) {
                    return (None, y);
                }
                // What follows the last row takes a row along, rather than stand alone.
                self.filled.appeal = self.filled.appeal.min(Appeal::ViolatesAvoid);
                return self.best_break(index);
            };
            match Between::new(row.before, row.pages.0, row.pages.1, fragmentainer) {
                Between::Forced(forced) if has_content && self.forced_row != Some(index) => {
                    self.forced_row = Some(index);
                    self.filled.forced = Some(forced);
                    return (Some(index), y.min(fragmentainer.remaining));
                }
                Between::Allowed(appeal) if may_break => self.offer(index, appeal, y),
                _ => {}
            }
            if y >= fragmentainer.limit - EPSILON
                && !fragmentainer.below(y).is_empty()
                && self.has_height(index)
            {
                self.engine.fits(y + 1.0, fragmentainer);
                self.filled.appeal = Appeal::LastResort;
                return self.best_break(index);
            }
            self.place_row(index, row, y);
            // A better break before the row, or an earlier one, is taken instead of a bad one inside it.
            if self
                .best
                .as_ref()
                .is_some_and(|(_, appeal, _)| *appeal > self.filled.appeal)
            {
                return self.best_break(index);
            }
        }
        (None, 0.0)
    }

    fn has_height(&self, row: usize) -> bool {
        self.planned_top(row + 1) > self.planned_top(row)
    }

    fn place_row(&mut self, index: usize, row: &Row, y: f32) {
        self.filled.row_tops.push((index, y));
        let open_before = self.state.open.len();
        for slot in row.slots.clone() {
            let top = y + self.rows.slots[slot].position.y - row.top;
            self.start(slot, top, y);
        }
        let is_broken = self.state.open[open_before..]
            .iter()
            .any(|(_, rest)| !rest.is_overflow());
        if is_broken && row.avoids_break_inside && self.filled.forced.is_none() {
            self.filled.appeal = self.filled.appeal.min(Appeal::ViolatesAvoid);
        }
    }

    /// Starts a box at `top`. One that starts below the top of its row can move on alone, rather than be cut.
    fn start(&mut self, slot: usize, top: f32, row_top: f32) {
        let limit = self.fragmentainer.limit;
        let whole = &self.rows.slots[slot].whole;
        let is_cut = whole.node.is_monolithic() && top + whole.size.height > limit + EPSILON;
        if top > row_top + EPSILON && (top >= limit || is_cut) {
            let next_top = (top - self.fragmentainer.remaining.max(1.0)).max(0.0);
            return self.state.open.push((slot, Rest::Whole(next_top)));
        }
        self.place(slot, top, None);
    }

    fn place(&mut self, index: usize, y: f32, token: Option<&Token<'t>>) {
        let slot = &self.rows.slots[index];
        let node = slot.whole.node;
        let fragmentainer = self.fragmentainer.below(y);
        let fits = token.is_none()
            && !node.breaks.is_forced_inside
            && slot.whole.reach.y * slot.whole.scale() <= fragmentainer.limit + EPSILON;
        let mut fragment = slot.whole.clone();
        let mut has_ended = true;
        if !fits {
            let laid = self
                .engine
                .layout(node, slot.space.within(Some(fragmentainer)), token);
            has_ended = !laid.is_broken();
            if laid.is_broken() || laid.overflow_end.is_some() {
                self.filled.appeal = self.filled.appeal.min(laid.appeal);
            }
            self.filled.forced = self.filled.forced.or(laid.forced);
            self.state.overflow_end = self
                .state
                .overflow_end
                .into_iter()
                .chain(laid.overflow_end.map(|end| y + end))
                .reduce(f32::max);
            self.state
                .open
                .extend(laid.token.map(|token| (index, Rest::From(token))));
            fragment = laid.fragment;
        }
        if has_ended && !token.is_some_and(|token| token.is_at_end) {
            self.state.ended.push(self.filled.placed.len());
        }
        self.filled.placed.push((index, y, fragment));
    }

    /// Whether a box that has to end above the planned height `top` goes on in the next fragmentainer.
    fn is_blocked(&self, top: f32) -> bool {
        self.state.open.iter().any(|(slot, rest)| {
            self.rows.slots[*slot].bottom <= top + EPSILON && !rest.is_overflow()
        })
    }

    /// Returns where the planned height `top` really is, and stretches the boxes that end above it to match.
    fn settle(&mut self, top: f32) -> f32 {
        let slots = &self.rows.slots;
        let placed = &mut self.filled.placed;
        let is_above = |index: &mut usize| slots[placed[*index].0].bottom <= top + EPSILON;
        let above: Vec<usize> = self.state.ended.extract_if(.., is_above).collect();
        // The distance from a box's bottom down to `top` stays what was planned.
        let distance =
            |slot: &Slot<'_>| top - slot.position.y - slot.whole.size.height * slot.whole.scale();
        let mut y = (top - self.state.origin).max(0.0);
        for &index in &above {
            let (slot, slot_y, fragment) = &placed[index];
            y = y.max(slot_y + fragment.size.height * fragment.scale() + distance(&slots[*slot]));
        }
        for index in above {
            let (slot, slot_y, fragment) = &mut placed[index];
            let height = y - distance(&slots[*slot]) - *slot_y;
            if slots[*slot].stretches && height > fragment.size.height + EPSILON {
                Rc::make_mut(fragment).set_height(height);
            }
        }
        self.state.origin = top - y;
        y
    }

    fn offer(&mut self, row: usize, appeal: Appeal, y: f32) {
        if appeal == Appeal::Perfect && self.state.open.is_empty() {
            self.filled.last_break = Some(y);
        }
        if self
            .best
            .as_ref()
            .is_none_or(|(_, best, _)| appeal >= *best)
            && self.filled.appeal == Appeal::Perfect
        {
            self.state.placed_count = self.filled.placed.len();
            self.state.row_count = self.filled.row_tops.len();
            self.best = Some((row, appeal, self.state.clone()));
        }
    }

    /// Goes back to the best break before a row, if that is better than breaking where the rows have come to.
    fn best_break(&mut self, row: usize) -> (Option<usize>, f32) {
        let is_better = |best: &mut (usize, Appeal, State<'t>)| {
            best.1 > self.filled.appeal && self.filled.forced.is_none()
        };
        let mut next_row = row
            + usize::from(
                self.filled
                    .row_tops
                    .last()
                    .is_some_and(|(last, _)| *last == row),
            );
        if let Some((row, appeal, state)) = self.best.take_if(is_better) {
            self.filled.placed.truncate(state.placed_count);
            self.filled.row_tops.truncate(state.row_count);
            self.filled.appeal = appeal;
            self.state = state;
            next_row = row;
        }
        (
            Some(next_row),
            self.planned_top(next_row) - self.state.origin,
        )
    }

    fn finish(mut self, next_row: Option<usize>, y: f32) -> Filled<'t> {
        let page_end = self
            .fragmentainer
            .remaining
            .max(self.state.overflow_end.unwrap_or(0.0));
        if next_row.is_some() {
            self.continue_stretched(page_end);
        }
        let beyond = y - page_end;
        let progress = Progress {
            next_row: next_row.unwrap_or(self.end_row),
            next_y: if beyond > self.rows.gap + EPSILON && self.state.open.is_empty() {
                beyond
            } else {
                beyond.min(0.0)
            },
            is_after_forced_break: next_row.is_some() && next_row == self.forced_row,
            open: self.state.open,
        };
        Filled {
            end: y.min(page_end),
            is_complete: next_row.is_none(),
            progress: (next_row.is_some() || !progress.open.is_empty()).then_some(progress),
            overflow_end: self.state.overflow_end,
            ..self.filled
        }
    }

    /// A box that grows with its row goes on with it, even if its own content has ended.
    fn continue_stretched(&mut self, page_end: f32) {
        for &index in &self.state.ended {
            let (slot, y, fragment) = &mut self.filled.placed[index];
            let is_open = self.state.open.iter().any(|(open, _)| open == slot);
            if !self.rows.slots[*slot].stretches || is_open || fragment.node.is_monolithic() {
                continue;
            }
            let fragment = Rc::make_mut(fragment);
            fragment.set_height((page_end - *y).max(fragment.size.height));
            fragment.edges = fragment.edges.without_bottom();
            fragment.is_last = false;
            let token = Token {
                consumed: fragment.consumed + fragment.size.height,
                ..Token::default()
            };
            self.state.open.push((*slot, Rest::From(token)));
        }
        self.state.open.sort_by_key(|(slot, _)| *slot);
    }
}
