//! The widths that content needs. <https://drafts.csswg.org/css-sizing/#intrinsic>

use pleach_css::values::{Clear, Size as CssSize};

use super::sizing::{WidthBasis, style_heights};
use super::{AutoWidth, Edges, Engine, margins};
use crate::tree::{Content, LayoutBox};

/// The intrinsic widths of some content.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Widths {
    /// The width with every possible line break taken.
    pub(crate) min: f32,
    /// The width with only the forced ones taken.
    pub(crate) max: f32,
    /// What `min` would be if every word could be broken.
    pub(super) rigid: f32,
}

impl Widths {
    pub(crate) fn new(min: f32, max: f32) -> Self {
 Self { min, max, rigid: min }
 }

    pub(crate) fn fixed(width: f32) -> Self {
        Self {
            min: width,
            max: width,
            rigid: width,
        }
    }

    pub(crate) fn plus(self, width: f32) -> Self {
        Self {
            min: self.min + width,
            max: self.max + width,
            rigid: self.rigid + width,
        }
    }

    /// The widths of the two, one above the other.
    pub(super) fn stacked(self, other: Self) -> Self {
        Self {
            min: self.min.max(other.min),
            max: self.max.max(other.max),
            rigid: self.rigid.max(other.rigid),
        }
    }

    /// The shrink-to-fit width.
    pub(super) fn fit(self, available: f32) -> f32 {
        self.max.min(available).max(self.min)
    }
}

impl<'t> Engine<'t> {
    /// The widths of the content box.
    pub(crate) fn content_widths(&mut self, node: &'t LayoutBox) -> Widths {
        if let Some(&known) = self.widths.get(&node.id) {
            return known;
        }
        let widths = self.measure_content(node);
        self.widths.insert(node.id, widths);
        widths
    }

    pub(super) fn measure_content(&mut self, node: &'t LayoutBox) -> Widths {
        let contain = node.style.layout.contain;
        if contain.size || contain.inline_size {
            return Widths::default();
        }
        let vertical_edges = Edges::of(node, 0.0).total().vertical();
        let height = style_heights(&node.style, None, vertical_edges).for_percentages;
        let mut widths = match &node.content {
            Content::Blocks(children) => self.block_widths(children, height),
            Content::Inline(paragraph) => self.paragraph_widths(paragraph, height),
            Content::Items(items) => self.item_widths(node, items),
            Content::Columns(flows) => self.column_widths(node, flows),
            Content::Table(table) => self.table_widths(node, table),
            Content::Replaced(replaced) => Widths::fixed(replaced.natural.width.unwrap_or(300.0)),
        };
        widths.max = widths.max.max(widths.min);
        widths
    }

    /// What the box's margin box adds to the widths of its parent, whose content is `containing_height` high.
    pub(super) fn contribution(&mut self, node: &'t LayoutBox, containing_height: Option<f32>) -> Widths {
        let edges = Edges::of(node, 0.0);
        let mut width_at = |available| {
            let basis = WidthBasis {
                containing_width: None,
                containing_height,
                available,
                edges,
            };
            self.width(node, basis, AutoWidth::FitContent)
        };
        let mut widths = Widths::fixed(width_at(0.0));
        widths.max = width_at(f32::INFINITY).max(widths.min);
        let is_sized_by_content = node.style.size.width.try_resolve(None).is_none() && node.style.size.min_width == CssSize::Auto;
        match node.content {
            // The typeset look scales a picture down to the room that there is.
            Content::Replaced(_) if self.assets.is_typeset => widths.rigid = 0.0,
            Content::Replaced(_) => {}
            _ if is_sized_by_content => {
                widths.rigid = widths.min.min(self.content_widths(node).rigid + edges.total().horizontal());
            }
            _ => {}
        }
        widths.plus(margins(&node.style, 0.0).horizontal())
    }

    fn block_widths(&mut self, children: &'t [LayoutBox], height: Option<f32>) -> Widths {
        let mut widths = Widths::default();
        // The floats that stand side by side since the last block or clearance.
        let mut float_width = 0.0;
        for child in children.iter().filter(|child| !child.is_absolute()) {
            let mut own = self.contribution(child, height);
            if child.style.layout.clear != Clear::None {
                float_width = 0.0;
            }
            if child.is_independent() {
                own.max += float_width;
            }
            float_width = if child.style.is_floated() { own.max.max(0.0) } else { 0.0 };
            widths = widths.stacked(own);
        }
        widths
    }
}
