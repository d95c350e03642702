//! Margins that collapse. <https://drafts.csswg.org/css2/#collapsing-margins>

use pleach_css::values::{Clear, Float};

use super::floats::Floats;
use crate::engine::sizing::style_heights;
use crate::engine::{Containing, Edges, margins};
use crate::tree::{AtomKind, Content, LayoutBox};

/// Margins that adjoin, and so count as one.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::engine) struct Margin {
    positive: f32,
    negative: f32,
}

/// Looks ahead from the top of a block to its first content, since the block's place depends on the margins between.
pub(super) struct Lookahead<'a> {
    floats: &'a Floats,
    /// Where the margins start, in the coordinates of the floats.
    start: f32,
    pub(super) margin: Margin,
    /// Whether a left float, and a right one, has been met. It is not placed yet, and moves with the margins.
    has_met_left_float: bool,
    has_met_right_float: bool,
    /// The box at which the margins stopped collapsing, because it has to clear a float.
    pub(super) cleared_box: Option<u32>,
}

impl Margin {
    pub(in crate::engine) fn with(self, margin: f32) -> Self {
        Self {
            positive: self.positive.max(margin),
            negative: self.negative.min(margin),
        }
    }

    pub(in crate::engine) fn size(self) -> f32 {
        self.positive + self.negative
    }
}

impl<'a> Lookahead<'a> {
    pub(super) fn new(floats: &'a Floats, start: f32, margin: Margin) -> Self {
        Self {
            floats,
            start,
            margin,
            has_met_left_float: false,
            has_met_right_float: false,
            cleared_box: None,
        }
    }

    /// Adds the top margin of `node` and those that adjoin it. Returns whether margins collapse through the box.
    pub(super) fn enter(&mut self, node: &LayoutBox, containing: Containing) -> bool {
        let own = margins(&node.style, containing.width);
        self.margin = self.margin.with(own.top);
        if node.is_independent() {
            return false;
        }
        let edges = Edges::of(node, containing.width).total();
        if edges.top > 0.0 {
            return false;
        }
        let heights = style_heights(&node.style, containing.height, edges.vertical());
        let filled = containing.width - own.horizontal() - edges.horizontal();
        let inner = Containing {
            width: node.style.size.width.try_resolve(Some(containing.width)).unwrap_or(filled),
            height: heights.for_percentages,
        };
        let is_empty = match &node.content {
            Content::Blocks(children) => children.iter().all(|child| self.pass_over(child, inner)),
            Content::Inline(paragraph) => paragraph.atoms.iter().all(|atom| {
                if atom.kind == AtomKind::Float {
                    self.note_float(paragraph.item(atom).node());
                }
                !paragraph.makes_line(atom)
            }),
            _ => false,
        };
        let has_marker = node.extras.as_ref().is_some_and(|extras| extras.marker.is_some());
        let has_no_height = heights.exact.unwrap_or(heights.min) == 0.0 && node.style.size.aspect_ratio.ratio.is_none();
        is_empty && has_no_height && !has_marker
    }

    /// Goes through a child, and returns whether the margins after it still adjoin.
    fn pass_over(&mut self, child: &LayoutBox, containing: Containing) -> bool {
        if child.style.is_out_of_flow() {
            self.note_float(Some(child));
            return true;
        }
        if self.needs_clearance(child, containing) {
            self.cleared_box = Some(child.id);
            return false;
        }
        let is_empty = self.enter(child, containing);
        if is_empty {
            self.margin = self.margin.with(margins(&child.style, containing.width).bottom);
        }
        is_empty
    }

    fn note_float(&mut self, node: Option<&LayoutBox>) {
        let side = node.map(|node| node.style.layout.float);
        self.has_met_left_float |= side == Some(Float::Left);
        self.has_met_right_float |= side == Some(Float::Right);
    }

    fn needs_clearance(&self, node: &LayoutBox, containing: Containing) -> bool {
        let clear = super::floats::physical_clear(&node.style);
        let clears_new_float = match clear {
            Clear::None => return false,
            Clear::Left => self.has_met_left_float,
            Clear::Right => self.has_met_right_float,
            _ => self.has_met_left_float || self.has_met_right_float,
        };
        let top = self.start + self.margin.with(margins(&node.style, containing.width).top).size();
        clears_new_float || self.floats.clearance(clear).is_some_and(|bottom| bottom > top)
    }
}
