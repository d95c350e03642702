//! Shows content that cannot be split, and is taller than a page, a slice at a time.

use std::ops::Range;
use std::rc::Rc;

use crate::engine::{Child, Fragment};
use crate::geometry::EPSILON;

/// The flow's fragment of one page, or a band of it.
#[derive(Clone)]
pub(crate) struct Slice<'t> {
    pub(crate) root: Rc<Fragment<'t>>,
    /// The page that the fragment was laid out for.
    pub(crate) source: usize,
    /// Where the fragment's top is in the page's area.
    pub(crate) top: f32,
    /// The part of the page's area that it is shown in. An end at which it is not cut is infinite.
    pub(crate) band: Range<f32>,
}

impl Slice<'_> {
    /// The lowest place at or above `limit` that is not inside a line, unless that would waste half of the page.
    pub(super) fn cut_before(&self, limit: f32) -> f32 {
        /// Lines side by side may each move the cut.
        const MOST_MOVES: usize = 8;
        let mut cut = limit;
        for _ in 0..MOST_MOVES {
            match top_of_line_across(&self.root, self.top, cut) {
                Some(top) if top >= limit / 2.0 => cut = top,
                Some(_) => break,
                None => return cut,
            }
        }
        limit
    }
}

fn top_of_line_across(fragment: &Fragment<'_>, top: f32, y: f32) -> Option<f32> {
    fragment.children.iter().find_map(|child| match child {
        Child::Text(run) => {
            let baseline = top + run.origin.y;
            let metrics = run.text_style.metrics;
            let start = baseline - metrics.ascent;
            (start < y - EPSILON && y < baseline + metrics.descent - EPSILON).then_some(start)
        }
        Child::Box(position, child) if top + position.y < y && y < top + position.y + child.reach.y => {
            top_of_line_across(child, top + position.y, y)
        }
        _ => None,
    })
}
