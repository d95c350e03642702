//! Shows taffy one container with its items as leaves, and answers its questions about them.

use std::rc::Rc;

use pleach_css::values::{Display, Size as CssSize};
use taffy::{
    AvailableSpace, CalcHandle, DetailedGridInfo, Layout, LayoutFlexboxContainer, LayoutGridContainer,
    LayoutInput, LayoutOutput, LayoutPartialTree, Line, NodeId, RequestedAxis, RunMode, SizingMode,
    TraversePartialTree,
};

use super::style::TaffyStyle;
use crate::engine::frame::Frame;
use crate::engine::sizing::{WidthBasis, replaced_ratio};
use crate::engine::{AutoWidth, Containing, Edges, Engine, HeightRule, Laid, Space, Widths};
use crate::geometry::{EPSILON, Point};
use crate::tree::{Content, LayoutBox};

/// Where taffy has put a container's items.
pub(super) struct Solution<'t> {
    pub(super) placements: Vec<Placement<'t>>,
    pub(super) height: f32,
    pub(super) baseline: Option<f32>,
    pub(super) grid: Option<DetailedGridInfo<String>>,
}

/// Where one item is, from the container's content box.
pub(super) struct Placement<'t> {
    pub(super) node: &'t LayoutBox,
    pub(super) position: Point,
    pub(super) space: Space,
    pub(super) containing: Containing,
    /// The top and the bottom of its grid area, or else of its margin box.
    pub(super) top: f32,
    pub(super) bottom: f32,
}

/// An item, and its style as taffy wants it.
pub(super) struct Item<'t> {
    pub(super) node: &'t LayoutBox,
    pub(super) style: Rc<TaffyStyle>,
}

/// One run of taffy. The items are the nodes from zero up, and the container is the one after them.
pub(super) struct Solver<'a, 't> {
    engine: &'a mut Engine<'t>,
    container: &'a TaffyStyle,
    items: &'a [Item<'t>],
    placements: Vec<Placement<'t>>,
    pub(super) grid: Option<DetailedGridInfo<String>>,
}

impl<'t> Engine<'t> {
    pub(in crate::engine) fn item_widths(&mut self, node: &'t LayoutBox, children: &'t [LayoutBox]) -> Widths {
        let items = self.items(children);
        let container = self.taffy_styles.container(node, self.assets);
        let height = crate::engine::sizing::style_heights(&node.style, None, Edges::of(node, 0.0).total().vertical());
        let items = self.folded_if_long(node, items);
        let mut width_at = |width| {
            let mut input = container_input(None, height.for_percentages, true);
            input.run_mode = RunMode::ComputeSize;
            input.axis = RequestedAxis::Horizontal;
            input.available_space.width = width;
            Solver::new(self, &container, &items).run(input).size.width
        };
        let mut widths = Widths::fixed(width_at(AvailableSpace::MinContent));
        widths.max = width_at(AvailableSpace::MaxContent);
        widths
    }

    pub(super) fn solve(&mut self, frame: &Frame<'t>, children: &'t [LayoutBox]) -> Solution<'t> {
        let items = self.items(children);
        let edges = frame.space.edges.total().vertical();
        let heights = frame.heights;
        let mut container = self.taffy_styles.container(frame.node, self.assets);
        let limit = |height: f32| match height - edges {
            content if content > 0.0 && content.is_finite() => taffy::LengthPercentageAuto::length(content),
            _ => taffy::LengthPercentageAuto::auto(),
        };
        // A box that is being split is given its height as a minimum, but its items are placed within that height.
        let given = match frame.space.height {
            HeightRule::AtLeast { height, .. } => Some(height),
            _ => heights.exact,
        };
        container.min_size.height = limit(heights.min);
        container.max_size.height = limit(heights.max);
        let height = given.map(|height| (height - edges).max(0.0));
        let input = container_input(Some(frame.containing.width), height, heights.for_percentages.is_some());
        if let Some(solution) = self.solve_long_grid(frame.node, &container, &items, input) {
            return solution;
        }
        Solver::new(self, &container, &items).solve(input)
    }

    fn items(&mut self, children: &'t [LayoutBox]) -> Vec<Item<'t>> {
        let in_flow = children.iter().filter(|child| !child.is_absolute());
        let item = |node| Item {
            node,
            style: self.item_style(node),
        };
        in_flow.map(item).collect()
    }

    /// Lays out an item. One that has only been stretched reuses the layout that it was measured with.
    pub(super) fn layout_item(&mut self, node: &'t LayoutBox, space: Space) -> Laid<'t> {
        let HeightRule::Exactly { height, .. } = space.height else {
            return self.layout(node, space, None);
        };
        let is_plain = node.style.align.align_content == Default::default() && !node.is_control();
        let ignores_height = is_plain && matches!(&node.content, Content::Inline(paragraph) if paragraph.boxes().next().is_none());
        if !ignores_height {
            return self.layout(node, space, None);
        }
        let natural = Space {
            height: HeightRule::FromContent,
            containing_height: None,
            ..space
        };
        let mut laid = self.layout(node, natural, None);
        if (laid.fragment.size.height - height).abs() > EPSILON / 4.0 {
            Rc::make_mut(&mut laid.fragment).set_height(height);
        }
        laid
    }
}

pub(super) fn container_input(width: Option<f32>, height: Option<f32>, is_height_definite: bool) -> LayoutInput {
    let known = taffy::Size { width, height };
    LayoutInput {
        run_mode: RunMode::PerformLayout,
        sizing_mode: SizingMode::InherentSize,
        axis: RequestedAxis::Both,
        known_dimensions: known,
        known_dimensions_are_definite: taffy::Size {
            width: true,
            height: is_height_definite,
        },
        parent_size: known,
        available_space: known.map(|side| side.map_or(AvailableSpace::MaxContent, AvailableSpace::Definite)),
        vertical_margins_are_collapsible: Line::FALSE,
    }
}

impl<'a, 't> Solver<'a, 't> {
    pub(super) fn new(engine: &'a mut Engine<'t>, container: &'a TaffyStyle, items: &'a [Item<'t>]) -> Self {
        Self {
            engine,
            container,
            items,
            placements: Vec::new(),
            grid: None,
        }
    }

    pub(super) fn run(&mut self, input: LayoutInput) -> LayoutOutput {
        let node = NodeId::from(self.items.len());
        match self.container.display {
            taffy::Display::Grid => taffy::compute_grid_layout(self, node, input),
            _ => taffy::compute_flexbox_layout(self, node, input),
        }
    }

    pub(super) fn solve(mut self, input: LayoutInput) -> Solution<'t> {
        let unplaced = |item: &Item<'t>| Placement {
            node: item.node,
            position: Point::default(),
            space: Space::new(0.0, Edges::default(), None),
            containing: Containing { width: 0.0, height: None },
            top: 0.0,
            bottom: 0.0,
        };
        self.placements = self.items.iter().map(unplaced).collect();
        let output = self.run(input);
        if let Some(grid) = &self.grid {
            for (index, placement) in self.placements.iter_mut().enumerate() {
                if let Some((corner, size)) = grid.item_grid_area(index) {
                    placement.top = corner.y;
                    placement.bottom = corner.y + size.height;
                }
            }
        }
        Solution {
            placements: self.placements,
            height: output.size.height,
            baseline: output.baselines.first,
            grid: self.grid,
        }
    }

    fn style(&self, node: NodeId) -> &TaffyStyle {
        self.items.get(usize::from(node)).map_or(self.container, |item| &item.style)
    }

    fn item_width(&mut self, node: &'t LayoutBox, input: &LayoutInput, edges: Edges) -> f32 {
        if let Some(width) = input.known_dimensions.width {
            return width;
        }
        let basis = WidthBasis {
            containing_width: input.parent_size.width,
            containing_height: input.parent_size.height,
            available: match input.available_space.width {
                AvailableSpace::Definite(width) => width,
                AvailableSpace::MinContent => 0.0,
                AvailableSpace::MaxContent => f32::INFINITY,
            },
            edges,
        };
        let horizontal = edges.total().horizontal();
        let known_height = input.known_dimensions.height;
        match (&node.content, input.sizing_mode) {
            (Content::Replaced(replaced), SizingMode::InherentSize) => {
                self.engine.replaced_size(node, replaced, basis, known_height).width + horizontal
            }
            (Content::Replaced(replaced), SizingMode::ContentSize) => {
                let ratio = replaced_ratio(node, replaced);
                let from_height = known_height.zip(ratio).map(|(height, ratio)| (height - edges.total().vertical()) * ratio);
                let natural = replaced.natural.width.filter(|_| node.style.size.height == CssSize::Auto || ratio.is_none());
                let sized = || self.engine.replaced_size(node, replaced, basis, None).width;
                from_height.or(natural).unwrap_or_else(sized) + horizontal
            }
            (_, SizingMode::InherentSize) => self.engine.width(node, basis, AutoWidth::FitContent),
            (_, SizingMode::ContentSize) => self.engine.content_widths(node).plus(horizontal).fit(basis.available),
        }
    }
}

impl TraversePartialTree for Solver<'_, '_> {
    type ChildIter<'a>
        = std::iter::Map<std::ops::Range<usize>, fn(usize) -> NodeId>
    where
        Self: 'a;

    fn child_ids(&self, parent: NodeId) -> Self::ChildIter<'_> {
        (0..self.child_count(parent)).map(NodeId::from)
    }

    fn child_count(&self, parent: NodeId) -> usize {
        if usize::from(parent) == self.items.len() { self.items.len() } else { 0 }
    }

    fn get_child_id(&self, _: NodeId, index: usize) -> NodeId {
        NodeId::from(index)
    }
}

impl LayoutPartialTree for Solver<'_, '_> {
    type CoreContainerStyle<'a>
        = &'a TaffyStyle
    where
        Self: 'a;
    type CustomIdent = String;

    fn get_core_container_style(&self, node: NodeId) -> &TaffyStyle {
        self.style(node)
    }

    fn resolve_calc_value(&self, handle: CalcHandle, whole: f32) -> f32 {
        self.engine.taffy_styles.resolve(handle, whole)
    }

    fn set_unrounded_layout(&mut self, node: NodeId, layout: &Layout) {
        let Some(placement) = self.placements.get_mut(usize::from(node)) else {
            return;
        };
        placement.position = Point::new(layout.location.x, layout.location.y);
        placement.top = layout.location.y - layout.margin.top.max(0.0);
        placement.bottom = layout.location.y + layout.size.height + layout.margin.bottom;
    }

    fn compute_child_layout(&mut self, id: NodeId, input: LayoutInput) -> LayoutOutput {
        let index = usize::from(id);
        let node = self.items[index].node;
        let containing = Containing {
            width: input.parent_size.width.unwrap_or(0.0),
            height: input.parent_size.height,
        };
        let edges = Edges::of(node, containing.width);
        let width = self.item_width(node, &input, edges);
        let known_height = input.known_dimensions.height;
        if input.run_mode == RunMode::ComputeSize && (input.axis == RequestedAxis::Horizontal || known_height.is_some()) {
            let height = known_height.unwrap_or(0.0);
            return LayoutOutput::from_outer_size(taffy::Size { width, height });
        }
        let size = &node.style.size;
        let has_own_height = [&size.height, &size.min_height, &size.max_height.0].iter().any(|one| **one != CssSize::Auto);
        let is_table = matches!(node.style.display(), Display::Table);
        let mut space = Space::new(width, edges, None);
        match (known_height, input.sizing_mode) {
            (Some(height), _) => {
                let is_definite = input.known_dimensions_are_definite.height;
                space.height = HeightRule::Exactly { height, is_definite };
            }
            (None, SizingMode::InherentSize) if has_own_height => {}
            (None, _) if has_own_height && is_table => {}
            (None, _) => space.height = HeightRule::FromContent,
        }
        if has_own_height {
            space.containing_height = containing.height;
        }
        let laid = self.engine.layout_item(node, space);
        if let Some(placement) = self.placements.get_mut(index).filter(|_| input.run_mode == RunMode::PerformLayout) {
            placement.space = space;
            placement.containing = containing;
        }
        let mut output = LayoutOutput::from_outer_size(taffy::Size {
            width,
            height: laid.size().height,
        });
        output.baselines.first = laid.baselines.first;
        output.baselines.last = laid.baselines.last;
        output
    }
}

impl LayoutFlexboxContainer for Solver<'_, '_> {
    type FlexboxContainerStyle<'a>
        = &'a TaffyStyle
    where
        Self: 'a;
    type FlexboxItemStyle<'a>
        = &'a TaffyStyle
    where
        Self: 'a;

    fn get_flexbox_container_style(&self, node: NodeId) -> &TaffyStyle {
        self.style(node)
    }

    fn get_flexbox_child_style(&self, node: NodeId) -> &TaffyStyle {
        self.style(node)
    }
}

impl LayoutGridContainer for Solver<'_, '_> {
    type GridContainerStyle<'a>
        = &'a TaffyStyle
    where
        Self: 'a;
    type GridItemStyle<'a>
        = &'a TaffyStyle
    where
        Self: 'a;

    fn get_grid_container_style(&self, node: NodeId) -> &TaffyStyle {
        self.style(node)
    }

    fn get_grid_child_style(&self, node: NodeId) -> &TaffyStyle {
        self.style(node)
    }

    fn set_detailed_grid_info(&mut self, _: NodeId, grid: DetailedGridInfo<String>) {
        self.grid = Some(grid);
    }
}
