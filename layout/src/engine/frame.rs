//! What all kinds of box share: the edges and the height of a fragment, and whether the box ends in it.

use std::rc::Rc;

use pleach_css::values::{AlignKeyword, BoxDecorationBreak};

use super::block::Margin;
use super::breaks::{Resume, avoids_break_inside};
use super::fragment::Baselines;
use super::sizing::Heights;
use super::{
    Appeal, Child, Containing, Detail, Edges, Engine, Forced, Fragment, Fragmentainer, Laid, Space,
    Token,
};
use crate::geometry::{EPSILON, Point, Size};
use crate::tree::{Content, LayoutBox};

/// A fragment whose content has yet to be laid out.
pub(super) struct Frame<'t> {
    pub(super) node: &'t LayoutBox,
    pub(super) space: Space,
    pub(super) heights: Heights,
    /// The edges of this fragment, if it turns out to be the last.
    pub(super) edges: Edges,
    /// The top left corner and the size of the content box.
    pub(super) content_origin: Point,
    pub(super) containing: Containing,
    /// The fragmentainer for the content, as seen from the top of the border box.
    pub(super) fragmentainer: Option<Fragmentainer>,
    pub(super) consumed: f32,
    pub(super) is_first: bool,
    /// Whether the box has ended, and this fragment only holds what overflows it.
    pub(super) is_past_end: bool,
    /// Whether each fragment has all the edges, as `box-decoration-break: clone` asks.
    pub(super) clones_edges: bool,
}

/// The content of a fragment.
#[derive(Default)]
pub(super) struct Body<'t> {
    pub(super) children: Vec<Child<'t>>,
    /// Where the content ends, from the top of the border box.
    pub(super) end: f32,
    pub(super) resume: Option<Resume<'t>>,
    /// Whether all that is left to resume overflows the box, and so adds nothing to its height.
    pub(super) is_complete: bool,
    pub(super) appeal: Appeal,
    pub(super) forced: Option<Forced>,
    pub(super) overflow_end: Option<f32>,
    pub(super) last_break: Option<f32>,
    pub(super) end_margin: Margin,
    pub(super) baselines: Baselines,
    pub(super) detail: Option<Detail>,
}

impl<'t> Frame<'t> {
    pub(super) fn new(
        node: &'t LayoutBox,
        space: Space,
        token: Option<&Token<'t>>,
        engine: &Engine<'t>,
    ) -> Self {
        let heights = engine.heights(node, space);
        let is_first = token.is_none();
        let is_past_end = token.is_some_and(|token| token.is_at_end);
        let consumed = token.map_or(0.0, |token| token.consumed);
        let vertical = space.edges.total().vertical();
        // Edges that would leave no room for content are not repeated.
        let clones_edges = node.style.paging.decoration == BoxDecorationBreak::Clone
            && !is_past_end
            && space
                .fragmentainer
                .is_some_and(|one| vertical < one.capacity() - 1.0);
        let edges = match is_first || clones_edges {
            true => space.edges,
            false if is_past_end => space.edges.without_top().without_bottom(),
            false => space.edges.without_top(),
        };
        let total = edges.total();
        let fragmentainer = space.fragmentainer.and_then(|mut fragmentainer| {
            // What a box hides needs no further page, once the box itself has ended.
            let height = heights.exact.unwrap_or(heights.max);
            if node.clips().1 && height - consumed <= fragmentainer.limit + EPSILON {
                return None;
            }
            if clones_edges {
                fragmentainer = fragmentainer.shortened(total.bottom);
                fragmentainer.filled -= if is_first { 0.0 } else { total.top };
            }
            Some(fragmentainer)
        });
        Self {
            node,
            space,
            heights,
            edges,
            content_origin: Point::new(total.left, total.top),
            containing: Containing {
                width: (space.width - total.horizontal()).max(0.0),
                height: heights.for_percentages,
            },
            fragmentainer,
            consumed,
            is_first,
            is_past_end,
            clones_edges,
        }
    }

    /// The room that the box's own height leaves for content in this fragment and those after it.
    pub(super) fn height_left(&self) -> f32 {
        self.heights.exact.unwrap_or(self.heights.max) - self.consumed - self.edges.total().bottom
    }

    /// The room that the content has to leave for the bottom edge. `fragmentainer` ends above one that is repeated.
    pub(super) fn closing_edge(&self) -> f32 {
        match self.clones_edges {
            true => 0.0,
            false => self.edges.total().bottom,
        }
    }

    /// Decides the height of the fragment, and whether another follows.
    pub(super) fn finish(&self, mut body: Body<'t>, engine: &mut Engine<'t>) -> Laid<'t> {
        let edges = self.edges.total();
        let is_unfinished = body.resume.is_some() && !body.is_complete;
        let content_end = match self.node.style.layout.contain.size {
            true => edges.top,
            false => body.end.max(edges.top),
        };
        let natural = if is_unfinished {
            f32::INFINITY
        } else {
            self.consumed + content_end + edges.bottom
        };
        let total = self.heights.exact.unwrap_or(self.heights.clamp(natural));
        let height_left = if self.is_past_end {
            0.0
        } else {
            (total - self.consumed).max(0.0)
        };
        let is_sized_by_content = total == natural;
        if !is_sized_by_content {
            body.end_margin = Margin::default();
            body.last_break = None;
        }

        let mut height = height_left;
        let mut is_broken = false;
        if let Some(fragmentainer) = self.space.fragmentainer {
            let overflow_end = body.overflow_end.unwrap_or(0.0);
            let is_overflow_last =
                !is_unfinished && height_left <= overflow_end + edges.bottom + EPSILON;
            is_broken =
                height_left > 0.0 && !is_overflow_last && !engine.fits(height_left, fragmentainer);
            if is_broken {
                height = self.height_at_break(
                    height_left,
                    &mut body,
                    fragmentainer,
                    is_sized_by_content,
                );
            } else if height_left > fragmentainer.limit + EPSILON && height_left > 0.0 {
                body.overflow_end = Some(height_left.max(overflow_end));
            } else if !is_sized_by_content {
                // The box fits, so how its overflow breaks is no reason to move it.
                body.appeal = Appeal::Perfect;
            }
            if avoids_break_inside(&self.node.style, fragmentainer) {
                body.last_break = None;
                if is_broken && body.forced.is_none() {
                    body.appeal = body.appeal.min(Appeal::ViolatesAvoid);
                }
            }
        }
        self.assemble(body, height, is_broken)
    }

    /// The height of a fragment that is not the last, which reaches to the end of the fragmentainer.
    fn height_at_break(
        &self,
        height_left: f32,
        body: &mut Body<'t>,
        fragmentainer: Fragmentainer,
        is_sized_by_content: bool,
    ) -> f32 {
        let edges = self.edges.total();
        // A break is allowed in the empty part of a box's height, but not in its border or its padding.
        let is_in_top_edge =
            fragmentainer.limit < edges.top - EPSILON || fragmentainer.limit <= EPSILON;
        let is_in_bottom_edge = body.resume.is_none()
            && (is_sized_by_content || height_left - edges.bottom < fragmentainer.limit);
        if is_in_top_edge || is_in_bottom_edge {
            body.appeal = Appeal::LastResort;
        }
        let least = if fragmentainer.is_empty() {
            1.0_f32
        } else {
            0.0
        };
        let available = fragmentainer
            .remaining
            .max(body.overflow_end.unwrap_or(0.0));
        let height = available
            .min(height_left - edges.bottom)
            .max(edges.top)
            .max(least);
        if height > fragmentainer.remaining + EPSILON {
            body.overflow_end = Some(height);
        }
        height
    }

    fn assemble(&self, mut body: Body<'t>, height: f32, is_broken: bool) -> Laid<'t> {
        let edges = match is_broken && !self.clones_edges {
            true => self.edges.without_bottom(),
            false => self.edges,
        };
        let shift = if self.is_first && !is_broken {
            self.content_shift(height, body.end)
        } else {
            0.0
        };
        let mut baselines = Baselines::default();
        baselines.add(body.baselines, shift);
        if self.node.style.layout.contain.layout {
            baselines = Baselines::default();
        }
        if shift != 0.0 {
            for child in &mut body.children {
                child.shift(Point::new(0.0, shift));
            }
        }
        // Edges that are repeated use up none of the box's own height.
        let repeated = if self.clones_edges && is_broken {
            edges.total().vertical()
        } else {
            0.0
        };
        let token = (is_broken || body.resume.is_some()).then(|| Token {
            consumed: self.consumed + (height - repeated).max(0.0),
            is_at_end: !is_broken,
            resume: body.resume.map(Box::new),
        });
        let size = Size::new(self.space.width, height);
        let fragment = Fragment {
            detail: body.detail.map(Rc::new),
            consumed: self.consumed,
            is_first: self.is_first,
            is_last: !is_broken && !self.is_past_end,
            ..Fragment::new(self.node, size, edges, body.children)
        };
        Laid {
            fragment: Rc::new(fragment),
            token,
            appeal: body.appeal,
            forced: body.forced,
            overflow_end: body.overflow_end,
            last_break: body.last_break,
            end_margin: body.end_margin,
            baselines,
        }
    }

    /// How far `align-content`, or being a form control, moves the content of a block container down.
    fn content_shift(&self, height: f32, content_end: f32) -> f32 {
        if !matches!(self.node.content, Content::Blocks(_) | Content::Inline(_)) {
            return 0.0;
        }
        let share = match self.node.style.align.align_content.keyword {
            AlignKeyword::Center | AlignKeyword::SpaceAround | AlignKeyword::SpaceEvenly => 0.5,
            AlignKeyword::End | AlignKeyword::FlexEnd => 1.0,
            _ if self.node.is_control() => 0.5,
            _ => return 0.0,
        };
        (height - self.edges.total().bottom - content_end).max(0.0) * share
    }
}
