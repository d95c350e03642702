//! Shows content that cannot be split, and is taller than a page, a slice at a time.

use std::ops::Range;
use std::rc::Rc;

use crate::engine::{Child, Fragment};
use crate::geometry::EPSILON;
use crate::tree::Content;

/// The flow's fragment of one page, a band of it, or a page float.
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

impl<'t> Slice<'t> {
    /// A fragment that is not cut.
    pub(super) fn whole(root: Rc<Fragment<'t>>, source: usize, top: f32) -> Self {
        Self {
            root,
            source,
            top,
            band: f32::NEG_INFINITY..f32::INFINITY,
        }
    }

    /// Whether a picture, or the middle of a line, is between the top of the page's area and `limit`.
    pub(super) fn has_content_above(&self, limit: f32) -> bool {
        has_content_in(&self.root, self.top, &(0.0..limit))
    }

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

fn has_content_in(fragment: &Fragment<'_>, top: f32, band: &Range<f32>) -> bool {
    let overlaps = top < band.end && top + fragment.size.height > band.start;
    let is_picture = matches!(fragment.node.content, Content::Replaced(_));
    // Where the content of a transformed box ends up is not known here.
    let may_be_here = fragment.node.has_transform() || (fragment.scale() != 1.0 && overlaps);
    (is_picture && overlaps)
        || may_be_here
        || fragment.children.iter().any(|child| match child {
            Child::Text(run) => {
                let metrics = run.text_style.metrics;
                band.contains(&(top + run.origin.y + (metrics.descent - metrics.ascent) / 2.0))
            }
            Child::Box(position, child) => has_content_in(child, top + position.y, band),
            Child::Placeholder(_) => true,
        })
}

fn top_of_line_across(fragment: &Fragment<'_>, top: f32, y: f32) -> Option<f32> {
    fragment.children.iter().find_map(|child| match child {
        Child::Text(run) => {
            let baseline = top + run.origin.y;
            let metrics = run.text_style.metrics;
            let start = baseline - metrics.ascent;
            (start < y - EPSILON && y < baseline + metrics.descent - EPSILON).then_some(start)
        }
        Child::Box(position, child)
            if top + position.y < y && y < top + position.y + child.reach.y =>
        {
            top_of_line_across(child, top + position.y, y)
        }
        _ => None,
    })
}
