//! Goes through the children of a block container, and chooses where to break between and inside them.

use super::{Break, Checkpoint, Flow, Next};
use crate::engine::breaks::Between;
use crate::engine::fragment::Placeholder;
use crate::engine::{Appeal, Child, Fragmentainer, Laid, Token};
use crate::geometry::{EPSILON, Point, Rect};
use crate::tree::LayoutBox;

/// With this many floats waiting for the next fragmentainer, the content after them waits too.
const MOST_WAITING_FLOATS: usize = 64;

/// A place that has been passed, where a break would be possible.
#[derive(Clone, Copy)]
struct Candidate {
    /// The state before the child at `index`.
    checkpoint: Checkpoint,
    index: usize,
    appeal: Appeal,
    /// How far down in that child the break is. `None` is before it.
    inside: Option<f32>,
}

impl<'t> Flow<'_, 't> {
    pub(super) fn place_children(&mut self, children: &'t [LayoutBox], start: Option<&Next<'t>>) -> Option<Break<'t>> {
        let (first, first_token) = match start {
            Some(Next::Before { index, .. }) => (*index, None),
            Some(Next::Inside(index, token)) => (*index, Some(token)),
            _ => (0, None),
        };
        let token_of = |index: usize| first_token.filter(|_| index == first);
        let mut previous: Option<&LayoutBox> = None;
        let mut best: Option<Candidate> = None;
        for (index, child) in children.iter().enumerate().skip(first) {
            if child.style.is_out_of_flow() {
                if self.parallel.len() >= MOST_WAITING_FLOATS && index > first {
                    return Some(break_before(index, Appeal::Perfect));
                }
                self.place_out_of_flow(child);
                continue;
            }
            let Some(fragmentainer) = self.frame.fragmentainer else {
                self.place_block(child, token_of(index), None);
                continue;
            };
            let checkpoint = self.checkpoint();
            let has_progress = !fragmentainer.below(self.cursor.y).is_empty() || !self.parallel.is_empty();
            match previous.map(|previous| Between::boxes(previous, child, fragmentainer)) {
                // In the typeset look, a forced break makes no empty page.
                Some(Between::Forced(forced)) if has_progress || !self.engine.assets.is_typeset => {
                    return Some(Break {
                        next: Next::Before { index, keeps_margin: true },
                        appeal: Appeal::Perfect,
                        forced: Some(forced),
                    });
                }
                Some(Between::Allowed(appeal)) if has_progress => self.offer(&mut best, checkpoint, index, appeal, None),
                // Floats have filled the fragmentainer, so the first block after them has a reason to move.
                None if !self.parallel.is_empty() => self.offer(&mut best, checkpoint, index, Appeal::Perfect, None),
                _ => {}
            }
            let (top, laid) = self.place_block(child, token_of(index), None);
            let is_misplaced = top > fragmentainer.limit + EPSILON && laid.size().height > 0.0;
            if laid.is_broken() || laid.overflow_end.is_some() || is_misplaced {
                let appeal = if is_misplaced { Appeal::LastResort } else { laid.appeal };
                if let Some(candidate) = best.filter(|best| best.appeal > appeal && laid.forced.is_none()) {
                    return Some(self.go_back(candidate, children, token_of(candidate.index)));
                }
                if token_of(index).is_none() && is_better_moved(&laid, top, fragmentainer) {
                    self.restore(checkpoint);
                    return Some(break_before(index, Appeal::LastResort));
                }
            }
            if let Some(token) = laid.token.as_ref().filter(|_| laid.is_broken()) {
                return Some(Break {
                    next: Next::Inside(index, token.clone()),
                    appeal: laid.appeal,
                    forced: laid.forced,
                });
            }
            // What has overflowed stays where it is, so an earlier break would not help what follows.
            best = best.filter(|_| laid.overflow_end.is_none());
            if let Some(inside) = laid.last_break {
                self.cursor.last_break = Some(top + inside);
                self.offer(&mut best, checkpoint, index, Appeal::Perfect, Some(top + inside));
            }
            previous = Some(child);
        }
        // The bottom border and padding take the last content along, if they do not fit.
        let candidate = best.filter(|_| !self.bottom_edge_fits())?;
        Some(self.go_back(candidate, children, token_of(candidate.index)))
    }

    pub(in crate::engine) fn bottom_edge_fits(&mut self) -> bool {
        let edge = self.frame.edges.total().bottom;
        let is_sized_by_content = self.frame.heights.exact.is_none() && self.cursor.overflow_end.is_none();
        match self.frame.space.fragmentainer {
            Some(fragmentainer) if edge > 0.0 && is_sized_by_content => self.engine.fits(self.cursor.y + edge, fragmentainer),
            _ => true,
        }
    }

    /// Keeps the better of two places for a break, and of two equally good ones the later.
    fn offer(&mut self, best: &mut Option<Candidate>, checkpoint: Checkpoint, index: usize, appeal: Appeal, inside: Option<f32>) {
        if appeal == Appeal::Perfect && inside.is_none() {
            self.cursor.last_break = Some(self.cursor.y);
        }
        if best.is_none_or(|best| appeal >= best.appeal) {
            *best = Some(Candidate {
                checkpoint,
                index,
                appeal,
                inside,
            });
        }
    }

    /// Undoes the layout since `candidate`, and breaks there.
    fn go_back(&mut self, candidate: Candidate, children: &'t [LayoutBox], token: Option<&Token<'t>>) -> Break<'t> {
        self.restore(candidate.checkpoint);
        let Some(limit) = candidate.inside else {
            return break_before(candidate.index, candidate.appeal);
        };
        // With no room below that place, the child breaks there by itself.
        let (_, laid) = self.place_block(&children[candidate.index], token, Some(limit));
        match laid.token.filter(|token| !token.is_at_end) {
            Some(token) => Break {
                next: Next::Inside(candidate.index, token),
                appeal: laid.appeal,
                forced: None,
            },
            None => break_before(candidate.index + 1, Appeal::ViolatesAvoid),
        }
    }

    fn place_out_of_flow(&mut self, child: &'t LayoutBox) {
        let y = self.cursor.y + if self.cursor.is_leading { 0.0 } else { self.cursor.margin.size() };
        if child.style.is_floated() {
            return self.place_float(child, y, None);
        }
        let frame = self.frame;
        let is_rtl = frame.node.style.is_rtl();
        let mut area = Rect::new(frame.content_origin.x, y, frame.containing.width, 0.0);
        // A box that was inline stands where an empty line would put it.
        if child.style.was_inline {
            let band = self.band(y, 0.0);
            let share = crate::engine::inline::alignment_share(frame.node.style.text.align, is_rtl);
            area = Rect::new(band.left + band.width() * share, y, 0.0, 0.0);
        }
        self.children.push(Child::Placeholder(Placeholder {
            node: child,
            area,
            alignment: Point::new(if is_rtl { 1.0 } else { 0.0 }, 0.0),
        }));
    }
}

fn break_before<'t>(index: usize, appeal: Appeal) -> Break<'t> {
    Break {
        next: Next::Before {
            index,
            keeps_margin: false,
        },
        appeal,
        forced: None,
    }
}

/// Whether a child at `top` that does not fit would do so at the top of the next fragmentainer.
fn is_better_moved(laid: &Laid<'_>, top: f32, fragmentainer: Fragmentainer) -> bool {
    if fragmentainer.below(top).is_empty() {
        return false;
    }
    let starts_too_low = top >= fragmentainer.limit - EPSILON;
    starts_too_low || laid.overflow_end.is_some_and(|end| end <= fragmentainer.capacity())
}
