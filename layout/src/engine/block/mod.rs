//! Block containers: boxes that hold blocks or lines, one below the other, with floats beside them.
//!
//! <https://drafts.csswg.org/css2/#block-formatting>

mod children;
mod floats;
mod margins;
mod placement;

pub(super) use floats::{Band, Floats, physical_clear};
pub(super) use margins::Margin;
use pleach_css::values::Clear;

use super::breaks::Resume;
use super::fragment::Baselines;
use super::frame::{Body, Frame};
use super::inline::LinePosition;
use super::{Appeal, AutoWidth, Child, Detail, Engine, Forced, Fragmentainer, Token};
use crate::geometry::{Point, Rect};
use crate::tree::{Content, LayoutBox};

/// The layout of one fragment of a block container.
pub(super) struct Flow<'a, 't> {
    pub(super) engine: &'a mut Engine<'t>,
    pub(super) frame: &'a Frame<'t>,
    pub(super) floats: &'a mut Floats,
    /// Where the border box is among the floats.
    pub(super) origin: Point,
    pub(super) cursor: Cursor,
    pub(super) children: Vec<Child<'t>>,
    /// The floats and the overflowing blocks that go on in the next fragmentainer, beside the content.
    parallel: Vec<(&'t LayoutBox, Option<Token<'t>>)>,
    legend: Option<Rect>,
}

/// How far a [`Flow`] has come.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    /// The bottom of the content so far, without the margins after it.
    pub(super) y: f32,
    margin: Margin,
    /// Whether the next margins are already part of the space above this box, or are dropped at a break.
    is_leading: bool,
    /// Whether `margin` follows clearance, and so stays inside this box.
    has_clearance: bool,
    pub(super) baselines: Baselines,
    pub(super) overflow_end: Option<f32>,
    /// The last place where a break would be perfect.
    pub(super) last_break: Option<f32>,
    /// The break that the content of an earlier child has asked for, though the child itself has ended.
    forced: Option<Forced>,
}

/// The state of a [`Flow`], to go back to.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    pub(super) cursor: Cursor,
    child_count: usize,
    parallel_count: usize,
    floats: floats::Mark,
}

/// Where a block container goes on.
#[derive(Clone)]
pub(super) struct FlowResume<'t> {
    parallel: Vec<(&'t LayoutBox, Option<Token<'t>>)>,
    next: Option<Next<'t>>,
}

/// The content that comes first in the next fragment.
#[derive(Clone)]
pub(super) enum Next<'t> {
    /// The child at this index. Its top margin is kept only after a forced break.
    Before {
        index: usize,
        keeps_margin: bool,
    },
    Inside(usize, Token<'t>),
    Line(LinePosition),
}

/// A break in a block container.
pub(super) struct Break<'t> {
    pub(super) next: Next<'t>,
    pub(super) appeal: Appeal,
    pub(super) forced: Option<Forced>,
}

impl<'t> Engine<'t> {
    /// Lays out the content of a block container that has floats of its own.
    pub(super) fn layout_flow_root(
        &mut self,
        frame: &Frame<'t>,
        token: Option<&Token<'t>>,
    ) -> Body<'t> {
        let mut floats = Floats::default();
        let mut body = Flow::new(self, frame, &mut floats, Point::default()).run(token, true);
        // The box grows to hold its floats.
        body.end = floats
            .clearance(Clear::Both)
            .map_or(body.end, |bottom| body.end.max(bottom));
        body.is_complete &= !floats.is_broken();
        body
    }
}

impl<'a, 't> Flow<'a, 't> {
    fn new(
        engine: &'a mut Engine<'t>,
        frame: &'a Frame<'t>,
        floats: &'a mut Floats,
        origin: Point,
    ) -> Self {
        Self {
            engine,
            frame,
            floats,
            origin,
            cursor: Cursor {
                y: frame.content_origin.y,
                ..Cursor::default()
            },
            children: Vec::new(),
            parallel: Vec::new(),
            legend: None,
        }
    }

    fn run(mut self, token: Option<&Token<'t>>, is_root: bool) -> Body<'t> {
        let frame = self.frame;
        let start = match Token::resume(token) {
            Some(Resume::Flow(resume)) => {
                self.resume_parallel(&resume.parallel);
                resume.next.as_ref()
            }
            _ => None,
        };
        self.cursor.is_leading = match start {
            None => !is_root && frame.content_origin.y == 0.0,
            Some(Next::Before { keeps_margin, .. }) => !keeps_margin,
            Some(_) => true,
        };
        let broken = match &frame.node.content {
            _ if token.is_some() && start.is_none() => None,
            Content::Blocks(children) => self.place_children(children, start),
            Content::Inline(paragraph) => self.place_lines(paragraph, start),
            _ => None,
        };
        if frame.is_first {
            self.place_marker();
        }
        self.engine.spend(self.floats.visits.take() / 16);
        self.finish(broken, is_root)
    }

    fn finish(mut self, broken: Option<Break<'t>>, is_root: bool) -> Body<'t> {
        let cursor = self.cursor;
        let frame = self.frame;
        // The last margin collapses with the box's own, unless something lies between them.
        let passes_margin = !is_root && !cursor.has_clearance && frame.edges.total().bottom == 0.0;
        let mut end = cursor.y;
        if !passes_margin {
            end += cursor.margin.size();
            // A margin is cut off at the end of a fragmentainer, and never causes a break.
            if let Some(fragmentainer) = frame.fragmentainer {
                end = end.min((fragmentainer.limit - frame.closing_edge()).max(cursor.y));
            }
        }
        let parallel = std::mem::take(&mut self.parallel);
        let overflow_appeal = if cursor.overflow_end.is_some() {
            Appeal::LastResort
        } else {
            Appeal::Perfect
        };
        Body {
            children: self.children,
            end,
            is_complete: broken.is_none(),
            appeal: broken
                .as_ref()
                .map_or(Appeal::Perfect, |broken| broken.appeal)
                .min(overflow_appeal),
            forced: broken
                .as_ref()
                .and_then(|broken| broken.forced)
                .or(cursor.forced),
            resume: (broken.is_some() || !parallel.is_empty()).then(|| {
                let next = broken.map(|broken| broken.next);
                Resume::Flow(FlowResume { parallel, next })
            }),
            overflow_end: cursor.overflow_end,
            last_break: cursor.last_break,
            end_margin: if passes_margin {
                cursor.margin
            } else {
                Margin::default()
            },
            baselines: cursor.baselines,
            detail: self.legend.map(Detail::Legend),
        }
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            cursor: self.cursor,
            child_count: self.children.len(),
            parallel_count: self.parallel.len(),
            floats: self.floats.mark(),
        }
    }

    pub(super) fn restore(&mut self, checkpoint: Checkpoint) {
        self.cursor = checkpoint.cursor;
        self.children.truncate(checkpoint.child_count);
        self.parallel.truncate(checkpoint.parallel_count);
        self.floats.restore(checkpoint.floats);
    }

    /// The fragmentainer as seen from `y`.
    pub(super) fn fragmentainer_at(&self, y: f32) -> Option<Fragmentainer> {
        self.frame
            .fragmentainer
            .map(|fragmentainer| fragmentainer.below(y))
    }

    /// What the floats leave of the content box's width, from `y` down to `y + height`.
    pub(super) fn band(&self, y: f32, height: f32) -> Band {
        let content = Rect::new(
            self.frame.content_origin.x,
            y,
            self.frame.containing.width,
            height,
        );
        let band = self.floats.band(content.moved(self.origin));
        Band {
            left: band.left - self.origin.x,
            right: band.right - self.origin.x,
            widens_at: band.widens_at.map(|y| y - self.origin.y),
        }
    }

    /// How far down a box with this `clear` has to go.
    pub(super) fn clearance(&self, clear: Clear) -> Option<f32> {
        self.floats
            .clearance(clear)
            .map(|bottom| bottom - self.origin.y)
    }

    /// Whether a float has broken off, or waits for the next fragmentainer.
    pub(super) fn has_waiting_floats(&self) -> bool {
        self.floats.is_broken()
    }

    pub(super) fn note_overflow(&mut self, end: Option<f32>) {
        self.cursor.overflow_end = self
            .cursor
            .overflow_end
            .into_iter()
            .chain(end)
            .reduce(f32::max);
    }

    /// Hangs a list item's marker beside its first line. <https://drafts.csswg.org/css-lists/#list-style-position-outside>
    fn place_marker(&mut self) {
        let frame = self.frame;
        let Some(marker) = frame
            .node
            .extras
            .as_ref()
            .and_then(|extras| extras.marker.as_ref())
        else {
            return;
        };
        let space = self.engine.space_for(
            marker,
            frame.containing,
            f32::INFINITY,
            AutoWidth::FitContent,
        );
        let laid = self.engine.layout(marker, space, None);
        let size = laid.size();
        let own_baseline = laid.baselines.first.unwrap_or(size.height);
        let top = frame.content_origin.y;
        let y = self
            .cursor
            .baselines
            .first
            .map_or(top, |baseline| baseline - own_baseline);
        if self.cursor.baselines.first.is_none() {
            self.cursor.y = self.cursor.y.max(top + size.height);
            self.cursor.baselines.add(laid.baselines, top);
        }
        // Floats from outside the item push its first line aside, and the marker with it.
        let is_empty_of_floats = !self
            .children
            .iter()
            .any(|child| matches!(child, Child::Box(_, one) if one.node.style.is_floated()));
        let band = self.band(
            if is_empty_of_floats {
                y.max(top)
            } else {
                f32::MAX
            },
            0.0,
        );
        let edges = frame.edges.total();
        let x = match frame.node.style.is_rtl() {
            true => band.right + edges.right,
            false => band.left - edges.left - size.width,
        };
        self.children
            .insert(0, Child::Box(Point::new(x, y), laid.fragment));
    }
}
