//! Sizes one margin box, and places its content. <https://drafts.csswg.org/css-page/#margin-dimension>

use pleach_css::Style;
use pleach_css::values::{BoxSizing, Sides, Size as CssSize, VerticalAlign};

use super::demand::Demand;
use super::margin_content::Filled;
use crate::engine::{
    AutoWidth, Child, Containing, Edges, Engine, Fragment, HeightRule, Space, Widths,
    alignment_share, margins,
};
use crate::geometry::{Point, Rect, Size};
use crate::tree::LayoutBox;

/// A margin box that is ready to be painted.
pub(crate) struct PlacedBox<'t> {
    pub(crate) fragment: Fragment<'t>,
    /// Where its top left corner is on the page, and what it is scaled by about that.
    pub(crate) origin: Point,
    pub(crate) scale: f32,
}

/// The part of a page's margin that one box has.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) area: Rect,
    /// The size of the whole side or corner, which percentages refer to.
    pub(super) margin: Size,
    /// Where the page's content is along each axis: 0 before the box, and 1 after it.
    pub(super) content_side: Point,
}

impl PlacedBox<'_> {
    pub(crate) fn z_index(&self) -> i32 {
        self.fragment.node.style.inset.z_index.0.unwrap_or(0)
    }
}

impl Filled<'_> {
    /// The width that the box asks for, with its margins, in the top or the bottom margin of a page.
    pub(super) fn width_demand<'a>(&'a self, margin: Size, engine: &mut Engine<'a>) -> Demand {
        let style = &self.node.style;
        let outside = own_margins(style, margin).horizontal();
        let [min, max] = [0.0, f32::INFINITY].map(|available| {
            self.width(margin, available, AutoWidth::FitContent, engine) + outside
        });
        match style.size.width {
            CssSize::Definite(_) => Demand::fixed(max),
            _ => Demand::flexible(Widths::new(min, max)),
        }
    }

    /// The height that the box asks for, with its margins, in the left or the right margin of a page.
    pub(super) fn height_demand<'a>(&'a self, margin: Size, engine: &mut Engine<'a>) -> Demand {
        let outside = own_margins(&self.node.style, margin);
        let edges = Edges::of(&self.node, margin.width);
        if let Some(height) = self.given_height(margin, edges) {
            return Demand::fixed(height + outside.vertical());
        }
        let available = margin.width - outside.horizontal();
        let width = self.width(margin, available, AutoWidth::Fill, engine);
        let (_, content_height) = self.content(width, None, edges, engine);
        let height = content_height + edges.total().vertical() + outside.vertical();
        Demand::flexible(Widths::fixed(height))
    }

    pub(super) fn lay_out<'a>(&'a self, slot: Slot, engine: &mut Engine<'a>) -> PlacedBox<'a> {
        let style = &self.node.style;
        let edges = Edges::of(&self.node, slot.margin.width);
        let vertical_edges = edges.total().vertical();
        let outside = own_margins(style, slot.margin);
        let available = Size::new(
            slot.area.width - outside.horizontal(),
            slot.area.height - outside.vertical(),
        );
        let width = self.width(slot.margin, available.width, AutoWidth::Fill, engine);
        let height = match style.size.height {
            CssSize::MinContent | CssSize::MaxContent | CssSize::FitContent => None,
            _ => self
                .given_height(slot.margin, edges)
                .or(Some(available.height.max(vertical_edges))),
        };
        let inner_height = height.map(|height| height - vertical_edges);
        let (children, content_height) = self.content(width, inner_height, edges, engine);
        let height = height.unwrap_or(content_height + vertical_edges);
        let mut fragment = Fragment::new(&self.node, Size::new(width, height), edges, children);
        let free = height - vertical_edges - content_height;
        fragment.shift_content(match style.layout.vertical_align {
            VerticalAlign::Middle => free / 2.0,
            VerticalAlign::Bottom => free,
            _ => 0.0,
        });
        let is_auto = style.margins().map(|margin| margin.is_none());
        let side = slot.content_side;
        let x = offset(
            available.width - width,
            [is_auto.left, is_auto.right],
            side.x,
        );
        let y = offset(
            available.height - height,
            [is_auto.top, is_auto.bottom],
            side.y,
        );
        PlacedBox {
            fragment,
            origin: slot.area.origin() + Point::new(outside.left + x, outside.top + y),
            scale: 1.0,
        }
    }

    /// Lays the box out to fill `area`, scaled down if its content is taller.
    pub(super) fn fit_into<'a>(&'a self, area: Rect, engine: &mut Engine<'a>) -> PlacedBox<'a> {
        let (_, content_height) = self.content(area.width, None, Edges::default(), engine);
        let height = area.height.max(content_height);
        let slot = Slot {
            area: Rect::new(area.x, area.y, area.width, height),
            margin: area.size(),
            content_side: Point::default(),
        };
        PlacedBox {
            scale: (area.height / content_height).min(1.0),
            ..self.lay_out(slot, engine)
        }
    }

    /// The width of the border box, which has `available` for it.
    fn width<'a>(
        &'a self,
        margin: Size,
        available: f32,
        auto: AutoWidth,
        engine: &mut Engine<'a>,
    ) -> f32 {
        let containing = Containing {
            width: margin.width,
            height: Some(margin.height),
        };
        let space = engine.space_for(&self.node, containing, available.max(0.0), auto);
        let is_from_content = match self.node.style.size.width {
            CssSize::Definite(_) | CssSize::Stretch => false,
            CssSize::Auto => auto == AutoWidth::FitContent,
            _ => true,
        };
        let Some(element) = self.element.filter(|_| is_from_content) else {
            return space.width;
        };
        let around =
            space.edges.total().horizontal() + margins(&element.style, margin.width).horizontal();
        let available = (available.min(margin.width) - around).max(0.0);
        let inner = engine.space_for(element, containing, available, AutoWidth::FitContent);
        space.width.max(inner.width + around)
    }

    /// The height of the border box, if the style gives one.
    fn given_height(&self, margin: Size, edges: Edges) -> Option<f32> {
        let style = &self.node.style;
        let height = style.size.height.try_resolve(Some(margin.height))?;
        let edges = edges.total().vertical();
        Some(match style.layout.box_sizing {
            BoxSizing::BorderBox => height.max(edges),
            _ => height + edges,
        })
    }

    /// The content in a border box of this width, and its height. Percentages refer to `inner_height`.
    fn content<'a>(
        &'a self,
        width: f32,
        inner_height: Option<f32>,
        edges: Edges,
        engine: &mut Engine<'a>,
    ) -> (Vec<Child<'a>>, f32) {
        let total = edges.total();
        let Some(element) = self.element else {
            let space = Space {
                height: HeightRule::FromContent,
                ..Space::new(width, edges, None)
            };
            let laid = engine.layout(&self.node, space, None);
            let height = laid.size().height - total.vertical();
            return (laid.fragment.children.clone(), height);
        };
        let containing = Containing {
            width: (width - total.horizontal()).max(0.0),
            height: inner_height,
        };
        let outside = margins(&element.style, containing.width);
        let available = containing.width - outside.horizontal();
        let auto = match element.style.display().is_inline_level() {
            true => AutoWidth::FitContent,
            false => AutoWidth::Fill,
        };
        let space = engine.space_for(element, containing, available, auto);
        let laid = engine.layout(element, space, None);
        let indent = self.indent_of(element, available - laid.size().width);
        let position = Point::new(total.left + outside.left + indent, total.top + outside.top);
        let height = laid.size().height + outside.vertical();
        (vec![Child::Box(position, laid.fragment)], height)
    }

    /// How much of the `free` width is left of a running element: as in a line, or as its margins say.
    fn indent_of(&self, element: &LayoutBox, free: f32) -> f32 {
        let style = &self.node.style;
        if element.style.display().is_inline_level() {
            return free * alignment_share(style.text.align, style.is_rtl());
        }
        let is_auto = element.style.margins().map(|margin| margin.is_none());
        let start = if style.is_rtl() { 1.0 } else { 0.0 };
        offset(free, [is_auto.left, is_auto.right], start)
    }
}

/// The margins of a margin box, with `auto` as zero. A percentage refers to its own axis.
fn own_margins(style: &Style, margin: Size) -> Sides<f32> {
    let vertical = margins(style, margin.height);
    Sides {
        top: vertical.top,
        bottom: vertical.bottom,
        ..margins(style, margin.width)
    }
}

/// How much of `free` goes before a box. Margins that are `auto` share it, but are never negative.
///
/// Otherwise the box is over-constrained, and `share` of it does.
fn offset(free: f32, is_auto: [bool; 2], share: f32) -> f32 {
    match is_auto {
        _ if free < 0.0 => free * share,
        [true, true] => free / 2.0,
        [true, false] => free,
        [false, true] => 0.0,
        [false, false] => free * share,
    }
}
