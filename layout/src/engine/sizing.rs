//! The used widths and heights of boxes. <https://drafts.csswg.org/css-sizing/>

use pleach_css::Style;
use pleach_css::values::{BoxSizing, Display, Position, Size as CssSize};

use super::{Containing, Edges, Engine, HeightRule, Space, Widths};
use crate::geometry::{EPSILON, Point, Size};
use crate::tree::{Content, LayoutBox, Replaced};

/// What `width: auto` means for a box.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum AutoWidth {
    /// All the available width.
    Fill,
    /// As much of it as the content needs.
    FitContent,
}

/// What is known of the height of a border box before its content is laid out.
#[derive(Clone, Copy)]
pub(super) struct Heights {
    pub(super) exact: Option<f32>,
    pub(super) min: f32,
    pub(super) max: f32,
    /// The height that percentages inside the box refer to.
    pub(super) for_percentages: Option<f32>,
}

/// What a box's width is worked out from.
#[derive(Clone, Copy)]
pub(super) struct WidthBasis {
    /// What percentages refer to. While intrinsic sizes are measured, it is not known.
    pub(super) containing_width: Option<f32>,
    pub(super) containing_height: Option<f32>,
    /// The room for the border box. It is zero for the min-content size, and infinite for the max-content size.
    pub(super) available: f32,
    pub(super) edges: Edges,
}

impl Heights {
    pub(super) fn clamp(self, height: f32) -> f32 {
        height.min(self.max).max(self.min)
    }
}

impl<'t> Engine<'t> {
    /// The space for a box that has `available` width for its border box.
    pub(crate) fn space_for(&mut self, node: &'t LayoutBox, containing: Containing, available: f32, auto: AutoWidth) -> Space {
        let edges = Edges::of(node, containing.width);
        let basis = WidthBasis {
            containing_width: Some(containing.width),
            containing_height: containing.height,
            available,
            edges,
        };
        let mut width = self.width(node, basis, auto);
        if width > self.page_area.width + EPSILON && self.must_stay_on_page(node, basis) {
            width = available.clamp(self.page_area.width / 4.0, width.min(self.page_area.width.max(available)));
        }
        Space::new(width, edges, containing.height)
    }

    /// A table whose content is too wide for the page is squeezed. In the typeset look, any box in the flow is.
    fn must_stay_on_page(&mut self, node: &'t LayoutBox, basis: WidthBasis) -> bool {
        if self.assets.is_typeset {
            return !node.is_absolute() && node.style.size.width != CssSize::Stretch;
        }
        let is_table = matches!(node.content, Content::Table(_));
        is_table && self.content_widths(node).min + basis.edges.total().horizontal() > self.page_area.width.max(basis.available)
    }

    /// The width of the border box. <https://drafts.csswg.org/css2/#Computing_widths_and_margins>
    pub(super) fn width(&mut self, node: &'t LayoutBox, basis: WidthBasis, auto: AutoWidth) -> f32 {
        let edges = basis.edges.total();
        if let Content::Replaced(replaced) = &node.content {
            return self.replaced_size(node, replaced, basis, None).width + edges.horizontal();
        }
        let size = &node.style.size;
        let is_table = matches!(node.content, Content::Table(_));
        let is_legend = node.extras.as_ref().is_some_and(|extras| extras.is_legend);
        let fills = auto == AutoWidth::Fill && !is_table && !node.is_control() && !is_legend;
        let specified = self.resolve_width(node, &size.width, basis);
        let preferred = specified.or_else(|| self.width_from_ratio(node, basis)).unwrap_or_else(|| match fills {
            true => basis.available,
            false => self.border_box_widths(node, basis).fit(basis.available),
        });
        let width = self.clamp_width(node, preferred, basis);
        match is_table {
            true => width.max(self.border_box_widths(node, basis).min),
            false => width,
        }
    }

    /// Applies `min-width` and `max-width` to the width of a border box.
    pub(super) fn clamp_width(&mut self, node: &'t LayoutBox, width: f32, basis: WidthBasis) -> f32 {
        let size = &node.style.size;
        let max = self.resolve_width(node, &size.max_width.0, basis).unwrap_or(f32::INFINITY);
        let min = self.resolve_width(node, &size.min_width, basis).unwrap_or(0.0);
        width.min(max).max(min).max(basis.edges.total().horizontal())
    }

    /// The width of the border box for one value of `width`, `min-width` or `max-width`, unless that is `auto`.
    pub(super) fn resolve_width(&mut self, node: &'t LayoutBox, value: &CssSize, basis: WidthBasis) -> Option<f32> {
        Some(match value {
            CssSize::Auto => return None,
            CssSize::Definite(length) => {
                let length = length.try_resolve(basis.containing_width)?;
                to_border_box(&node.style, length, basis.edges.total().horizontal())
            }
            CssSize::MinContent => self.border_box_widths(node, basis).min,
            CssSize::MaxContent => self.border_box_widths(node, basis).max,
            CssSize::FitContent => self.border_box_widths(node, basis).fit(basis.available),
            CssSize::Stretch => basis.containing_width.map(|_| basis.available)?,
        })
    }

    fn border_box_widths(&mut self, node: &'t LayoutBox, basis: WidthBasis) -> Widths {
        self.content_widths(node).plus(basis.edges.total().horizontal())
    }

    /// The width that `aspect-ratio` gives a box whose height is known.
    fn width_from_ratio(&mut self, node: &'t LayoutBox, basis: WidthBasis) -> Option<f32> {
        let ratio = node.style.size.aspect_ratio.ratio?;
        let edges = basis.edges.total();
        let height = style_heights(&node.style, basis.containing_height, edges.vertical()).exact?;
        let width = match node.style.layout.box_sizing {
            BoxSizing::BorderBox => height * ratio,
            BoxSizing::ContentBox => (height - edges.vertical()) * ratio + edges.horizontal(),
        };
        let may_be_narrower = node.style.size.min_width != CssSize::Auto || node.style.layout.overflow_x.scrolls();
        Some(if may_be_narrower { width } else { width.max(self.border_box_widths(node, basis).min) })
    }

    /// <https://drafts.csswg.org/css2/#Computing_heights_and_margins>
    pub(super) fn heights(&self, node: &LayoutBox, space: Space) -> Heights {
        let edges = space.edges.total();
        let inner = |height: f32| (height - edges.vertical()).max(0.0);
        let mut heights = Heights {
            exact: None,
            min: edges.vertical(),
            max: f32::INFINITY,
            for_percentages: None,
        };
        match space.height {
            HeightRule::Exactly { height, is_definite } => {
                heights.exact = Some(height.max(edges.vertical()));
                heights.for_percentages = is_definite.then(|| inner(height));
                return heights;
            }
            HeightRule::AtLeast { height, is_definite } => {
                heights.min = heights.min.max(height);
                heights.for_percentages = is_definite.then(|| inner(height));
                return heights;
            }
            // Percentages pass over an anonymous box.
            HeightRule::FromStyle if node.is_anonymous => heights.for_percentages = space.containing_height,
            HeightRule::FromStyle => heights = style_heights(&node.style, space.containing_height, edges.vertical()),
            HeightRule::FromContent => {}
        }
        if let Content::Replaced(replaced) = &node.content {
            let from_content = || replaced_ratio(node, replaced).map(|ratio| (space.width - edges.horizontal()) / ratio);
            let natural = from_content().or(replaced.natural.height).unwrap_or(150.0);
            let height = heights.exact.unwrap_or_else(|| heights.clamp(natural + edges.vertical()));
            heights.exact = Some(height);
        } else if let Some(ratio) = node.style.size.aspect_ratio.ratio.filter(|_| heights.exact.is_none()) {
            let height = heights.clamp(match node.style.layout.box_sizing {
                BoxSizing::BorderBox => space.width / ratio,
                BoxSizing::ContentBox => (space.width - edges.horizontal()) / ratio + edges.vertical(),
            });
            // Content that needs more room gets it, unless the box scrolls or has a minimum of its own.
            let may_grow = node.style.size.min_height == CssSize::Auto && !node.style.layout.overflow_y.scrolls();
            heights.min = height;
            heights.exact = (!may_grow).then_some(height);
            heights.for_percentages = Some(inner(height));
        }
        heights
    }

    /// The size of a replaced element's content box. <https://drafts.csswg.org/css2/#min-max-widths>
    pub(super) fn replaced_size(&mut self, node: &'t LayoutBox, replaced: &Replaced, basis: WidthBasis, known_height: Option<f32>) -> Size {
        let style = &node.style;
        let edges = basis.edges.total();
        let ratio = replaced_ratio(node, replaced);
        let content_width = |value: &CssSize| {
            let length = match value {
                CssSize::Stretch => return basis.containing_width.map(|_| basis.available - edges.horizontal()),
                // While the container is measured, a percentage lets the element shrink to nothing.
                _ if basis.available == 0.0 => value.try_resolve(basis.containing_width.or(Some(0.0)))?,
                _ => value.try_resolve(basis.containing_width)?,
            };
            Some(to_border_box(style, length, edges.horizontal()) - edges.horizontal())
        };
        let min_width = content_width(&style.size.min_width).unwrap_or(0.0);
        let mut max_width = content_width(&style.size.max_width.0).unwrap_or(f32::INFINITY).max(min_width);
        let heights = style_heights(style, basis.containing_height, edges.vertical());
        let min_height = heights.min - edges.vertical();
        let mut max_height = heights.max.max(heights.min) - edges.vertical();
        let given_height = known_height.or(heights.exact).map(|height| (height - edges.vertical()).max(0.0));
        let given_width = content_width(&style.size.width).map(|width| width.min(max_width).max(min_width));

        let stretched = match basis.containing_width {
            Some(_) if basis.available.is_finite() => (basis.available - edges.horizontal()).max(0.0),
            _ if basis.available == 0.0 => 0.0,
            _ => 300.0,
        };
        let natural = replaced.natural;
        let from_height = |height: Option<f32>| Some(height? * ratio?);
        let width = given_width
            .or(from_height(given_height))
            .or(natural.width)
            .or(from_height(natural.height))
            .unwrap_or(if ratio.is_some() { stretched } else { 300.0 });
        let (Some(ratio), None, None) = (ratio, given_width, given_height) else {
            let width = width.min(max_width).max(min_width);
            let height = given_height.or(ratio.map(|ratio| width / ratio)).or(natural.height).unwrap_or(150.0);
            return Size::new(width, height.min(max_height).max(min_height));
        };
        // With neither side given, the limits on one side pass to the other through the ratio.
        max_width = max_width.min(max_height * ratio);
        let width = width.min(max_width).max((min_height * ratio).min(content_width(&style.size.max_width.0).unwrap_or(f32::INFINITY)));
        let width = width.max(min_width);
        max_height = max_height.max(min_height);
        Size::new(width, (width / ratio).min(max_height).max(min_height))
    }

    /// The space for a box in a line or in the flow. In the typeset look, a picture is scaled to fit the page.
    pub(super) fn space_in_flow(&mut self, node: &'t LayoutBox, containing: Containing, available: f32, auto: AutoWidth) -> Space {
        /// A picture leaves this much of the page for its heading or its caption.
        const TALLEST_SHARE: f32 = 0.9;
        let (Content::Replaced(_), true) = (&node.content, self.assets.is_typeset) else {
            return self.space_for(node, containing, available, auto);
        };
        let edges = Edges::of(node, containing.width);
        let basis = WidthBasis {
            containing_width: Some(containing.width),
            containing_height: containing.height,
            available,
            edges,
        };
        let space = Space::new(self.width(node, basis, auto), edges, containing.height);
        let total = edges.total();
        let height = self.heights(node, space).exact.unwrap_or_default() - total.vertical();
        let width = space.width - total.horizontal();
        let widest = (available - total.horizontal()).max(1.0);
        let factor = (widest / width).min(self.page_area.height * TALLEST_SHARE / height);
        if factor >= 1.0 || factor.is_nan() {
            return space;
        }
        Space::new(width * factor + total.horizontal(), edges, containing.height).with_height(height * factor + total.vertical())
    }
}

/// The width of a replaced element divided by its height, if one follows from the other.
pub(super) fn replaced_ratio(node: &LayoutBox, replaced: &Replaced) -> Option<f32> {
    let specified = node.style.size.aspect_ratio;
    match specified.prefers_natural {
        true => replaced.natural.ratio.or(specified.ratio),
        false => specified.ratio.or(replaced.natural.ratio),
    }
}

/// What `height`, `min-height` and `max-height` say of a border box with these vertical `edges`.
pub(super) fn style_heights(style: &Style, containing_height: Option<f32>, edges: f32) -> Heights {
    let resolve = |value: &CssSize| match value {
        CssSize::Stretch => containing_height.map(|height| height - super::margins(style, 0.0).vertical()),
        _ => Some(to_border_box(style, value.try_resolve(containing_height)?, edges)),
    };
    let mut heights = Heights {
        exact: None,
        min: resolve(&style.size.min_height).unwrap_or(0.0).max(edges),
        max: resolve(&style.size.max_height.0).unwrap_or(f32::INFINITY),
        for_percentages: None,
    };
    heights.exact = resolve(&style.size.height).map(|height| heights.clamp(height));
    heights.for_percentages = heights.exact.map(|height| height - edges);
    heights
}

/// A size from the style as that of a border box with these `edges`.
pub(super) fn to_border_box(style: &Style, size: f32, edges: f32) -> f32 {
    match style.layout.box_sizing {
        BoxSizing::ContentBox => size + edges,
        BoxSizing::BorderBox => size.max(edges),
    }
}

/// How far `position: relative` moves a box. <https://drafts.csswg.org/css2/#relative-positioning>
pub(super) fn relative_offset(style: &Style, containing: Containing, is_rtl: bool) -> Point {
    if style.layout.position != Position::Relative || style.display() == Display::TableColumn {
        return Point::default();
    }
    let insets = style.insets();
    let left = insets.left.map(|left| left.resolve(containing.width));
    let right = insets.right.map(|right| -right.resolve(containing.width));
    let top = insets.top.and_then(|top| top.try_resolve(containing.height));
    let bottom = insets.bottom.and_then(|bottom| bottom.try_resolve(containing.height));
    let x = if is_rtl { right.or(left) } else { left.or(right) };
    Point::new(x.unwrap_or(0.0), top.or(bottom.map(|bottom| -bottom)).unwrap_or(0.0))
}
