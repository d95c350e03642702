//! Flex and grid containers. Taffy sizes and places their items, and this engine lays each item out.

mod long_grid;
mod solver;
mod style;

use std::rc::Rc;

use pleach_css::values::{AlignKeyword, Display, FlexDirection, FlexWrap};
pub(super) use style::{TaffyStyles, grid_placements};

use self::solver::{Placement, Solution};
use super::breaks::Resume;
use super::fragment::{Baselines, Placeholder};
use super::frame::{Body, Frame};
use super::rows::{Progress, Row, Rows, Slot};
use super::sizing::relative_offset;
use super::{Child, Detail, Engine, HeightRule, Token};
use crate::geometry::{EPSILON, Point, Rect};
use crate::tree::{LayoutBox, join_breaks};

/// The items of a container, placed with no regard to breaks. Positions are from its content box.
pub(super) struct ItemLayout<'t> {
    /// Each line of a column flex container is a lane of its own. Any other container has one.
    lanes: Vec<Rows<'t>>,
    height: f32,
    baseline: Option<f32>,
    grid: Option<Rc<taffy::DetailedGridInfo<String>>>,
}

/// Where a flex or grid container goes on.
#[derive(Clone)]
pub(super) struct ItemsResume<'t> {
    layout: Rc<ItemLayout<'t>>,
    lanes: Vec<Option<Progress<'t>>>,
}

impl<'t> Engine<'t> {
    pub(super) fn layout_items(
        &mut self,
        frame: &Frame<'t>,
        items: &'t [LayoutBox],
        token: Option<&Token<'t>>,
    ) -> Body<'t> {
        let origin = frame.content_origin;
        let mut body = Body {
            end: origin.y,
            is_complete: true,
            ..Body::default()
        };
        let (layout, mut lanes) = match Token::resume(token) {
            Some(Resume::Items(resume)) => (resume.layout.clone(), resume.lanes.clone()),
            _ if token.is_some() => return body,
            _ => {
                let layout = self.item_layout(frame, items);
                let start = |lane: &Rows<'t>| {
                    Some(Progress::at_row(
                        0,
                        lane.rows.first().map_or(lane.end, |row| row.top),
                    ))
                };
                let lanes = layout.lanes.iter().map(start).collect();
                (layout, lanes)
            }
        };
        // The bottom border and padding take the last row along, if they do not fit.
        let tail = match (frame.heights.exact, frame.fragmentainer) {
            (None, Some(one)) => frame.closing_edge().min(one.capacity() / 2.0),
            _ => 0.0,
        };
        let mut placed = Vec::new();
        for (rows, progress) in layout.lanes.iter().zip(&mut lanes) {
            let Some(start) = progress.take() else {
                continue;
            };
            let Some(fragmentainer) = frame
                .fragmentainer
                .or(token.map(|_| super::Fragmentainer::new(f32::MAX, false)))
            else {
                placed.extend(
                    rows.slots
                        .iter()
                        .map(|slot| (slot.position + slot.offset, slot.whole.clone())),
                );
                body.end = origin.y + layout.height;
                continue;
            };
            let filled = self.fill_rows(
                rows,
                &start,
                (rows.rows.len(), rows.end + tail),
                fragmentainer.below(origin.y),
            );
            placed.extend(filled.placed.into_iter().map(|(index, y, fragment)| {
                let slot = &rows.slots[index];
                (Point::new(slot.position.x, y) + slot.offset, fragment)
            }));
            let end = filled.end - if filled.is_complete { tail } else { 0.0 };
            body.end = body.end.max(origin.y + end);
            body.is_complete &= filled.is_complete;
            body.appeal = body.appeal.min(filled.appeal);
            body.forced = body.forced.or(filled.forced);
            body.overflow_end = body
                .overflow_end
                .into_iter()
                .chain(filled.overflow_end.map(|end| origin.y + end))
                .reduce(f32::max);
            body.last_break = filled
                .last_break
                .map(|y| origin.y + y)
                .filter(|_| layout.lanes.len() == 1);
            *progress = filled.progress;
        }
        // Items are painted in the order of `order`, and then of the document.
        placed.sort_by_key(|(_, fragment)| (fragment.node.style.flex.order, fragment.node.id));
        body.children = placed
            .into_iter()
            .map(|(position, fragment)| Child::Box(origin + position, fragment))
            .collect();
        if frame.is_first {
            let height = frame.heights.exact.unwrap_or(
                frame
                    .heights
                    .clamp(layout.height + frame.edges.total().vertical()),
            );
            let area = Rect::new(
                origin.x,
                origin.y,
                frame.containing.width,
                height - frame.edges.total().vertical(),
            );
            let absolute = items.iter().filter(|item| item.is_absolute());
            body.children.extend(
                absolute.map(|item| Child::Placeholder(placeholder(frame.node, item, area))),
            );
            body.baselines = layout
                .baseline
                .map_or(Baselines::default(), |y| Baselines::of_line(origin.y + y));
        }
        body.detail = layout.grid.clone().map(Detail::Grid);
        if lanes.iter().any(Option::is_some) {
            body.resume = Some(Resume::Items(ItemsResume { layout, lanes }));
        }
        body
    }

    fn item_layout(&mut self, frame: &Frame<'t>, items: &'t [LayoutBox]) -> Rc<ItemLayout<'t>> {
        // Only a container that is split is asked again for the same layout.
        let key = frame.space.unfragmented();
        if let Some(known) = self.item_layouts.get(frame.node, key) {
            return known;
        }
        let solution = self.solve(frame, items);
        let layout = Rc::new(self.arrange(frame, solution));
        if frame.fragmentainer.is_some() && !frame.node.style.display().is_inline_level() {
            self.item_layouts.insert(frame.node, key, layout.clone());
        }
        layout
    }

    /// Lays out each item at its final size, and sorts the items into rows.
    fn arrange(&mut self, frame: &Frame<'t>, solution: Solution<'t>) -> ItemLayout<'t> {
        let style = &frame.node.style;
        let is_grid = matches!(style.display(), Display::Grid | Display::InlineGrid);
        let is_column = !is_grid && style.flex.direction.is_column();
        let mut lanes: Vec<Vec<Placement<'t>>> = vec![Vec::new()];
        for placement in solution.placements {
            // A column has wrapped where an item does not go on from the one before it.
            let starts_line = lanes
                .last()
                .and_then(|lane| lane.last())
                .is_some_and(|last| match style.flex.direction {
                    FlexDirection::ColumnReverse => placement.top > last.top - EPSILON,
                    _ => placement.top < last.bottom - EPSILON,
                });
            if is_column && style.flex.wrap != FlexWrap::NoWrap && starts_line {
                lanes.push(Vec::new());
            }
            let last = lanes.len() - 1;
            lanes[last].push(placement);
        }
        let gap = style
            .align
            .row_gap
            .0
            .as_ref()
            .and_then(|gap| gap.0.try_resolve(frame.containing.height));
        let lanes = lanes.into_iter().map(|mut lane| {
            if !is_grid && !is_column {
                share_line_extents(&mut lane, style.flex.wrap == FlexWrap::NoWrap);
            }
            let content_end = lane
                .iter()
                .map(|placement| placement.bottom)
                .fold(0.0, f32::max);
            let mut rows = self.rows_of(frame, lane, is_column);
            rows.end = if frame.heights.exact.is_some() {
                content_end
            } else {
                solution.height
            };
            rows.gap = gap.unwrap_or(0.0);
            rows
        });
        ItemLayout {
            lanes: lanes.collect(),
            height: solution.height,
            baseline: solution.baseline,
            grid: solution.grid.map(Rc::new),
        }
    }

    fn rows_of(
        &mut self,
        frame: &Frame<'t>,
        mut placements: Vec<Placement<'t>>,
        is_column: bool,
    ) -> Rows<'t> {
        placements.sort_by(|a, b| a.top.total_cmp(&b.top));
        let mut rows = Rows::default();
        rows.slots.reserve_exact(placements.len());
        let mut after = None;
        for row in placements.chunk_by(|a, b| !is_column && (a.top - b.top).abs() < EPSILON) {
            let first_slot = rows.slots.len();
            rows.slots.extend(
                row.iter()
                    .map(|placement| self.slot(frame, placement, is_column)),
            );
            let breaks = row.iter().map(|placement| placement.node.breaks);
            let page = row[0].node.breaks.first_page;
            let (earlier, page_before) = after.unwrap_or((Default::default(), page));
            rows.rows.push(Row {
                top: row[0].top,
                slots: first_slot..rows.slots.len(),
                before: breaks
                    .clone()
                    .map(|breaks| breaks.before)
                    .fold(earlier, join_breaks),
                // Items side by side are all on the page of their container.
                pages: (if is_column { page_before } else { page }, page),
                avoids_break_inside: false,
            });
            let later = breaks
                .map(|breaks| breaks.after)
                .fold(Default::default(), join_breaks);
            after = Some((later, row[0].node.breaks.last_page));
        }
        rows
    }

    fn slot(&mut self, frame: &Frame<'t>, placement: &Placement<'t>, is_column: bool) -> Slot<'t> {
        let node = placement.node;
        let mut space = placement.space;
        let whole = self.layout_item(node, space).fragment;
        let is_auto = node
            .style
            .size
            .height
            .try_resolve(space.containing_height)
            .is_none()
            && !node.is_monolithic();
        if let HeightRule::Exactly {
            height,
            is_definite,
        } = space.height
            && is_auto
            && (whole.reach.y <= height + EPSILON || !is_column)
        {
            space.height = HeightRule::AtLeast {
                height,
                is_definite,
            };
        }
        let alignment = own_alignment(
            node.style.align.align_self.keyword,
            frame.node.style.align.align_items.keyword,
        );
        Slot {
            position: placement.position,
            offset: relative_offset(&node.style, placement.containing, frame.node.style.is_rtl()),
            bottom: placement.bottom,
            stretches: is_auto
                && !is_column
                && matches!(alignment, AlignKeyword::Normal | AlignKeyword::Stretch),
            whole,
            space,
        }
    }
}

/// Gives the items of each flex line the top and the bottom of their line. Items of one line overlap in height.
fn share_line_extents(placements: &mut [Placement<'_>], is_single_line: bool) {
    placements.sort_by(|a, b| a.top.total_cmp(&b.top));
    let mut rest = placements;
    while let Some(first) = rest.first() {
        let top = first.top;
        let mut bottom = first.bottom;
        let mut count = 0;
        while let Some(next) = rest
            .get(count)
            .filter(|next| is_single_line || next.top < bottom - EPSILON || next.top == top)
        {
            bottom = bottom.max(next.bottom);
            count += 1;
        }
        let (line, after) = rest.split_at_mut(count.max(1));
        for placement in line {
            placement.top = top;
            placement.bottom = bottom;
        }
        rest = after;
    }
}

fn own_alignment(own: AlignKeyword, of_container: AlignKeyword) -> AlignKeyword {
    if own == AlignKeyword::Auto {
        of_container
    } else {
        own
    }
}

/// An absolutely positioned child is aligned as if it were the only item.
///
/// <https://drafts.csswg.org/css-flexbox/#abspos-items>
fn placeholder<'t>(container: &LayoutBox, item: &'t LayoutBox, area: Rect) -> Placeholder<'t> {
    let style = &container.style;
    let own = &item.style.align;
    let align = own_alignment(own.align_self.keyword, style.align.align_items.keyword);
    let is_flex = matches!(style.display(), Display::Flex | Display::InlineFlex);
    let is_main_reversed = is_flex
        && matches!(
            style.flex.direction,
            FlexDirection::RowReverse | FlexDirection::ColumnReverse
        );
    let is_cross_reversed = is_flex && style.flex.wrap == FlexWrap::WrapReverse;
    let justify = match is_flex {
        true => style.align.justify_content.keyword,
        false => own_alignment(own.justify_self.keyword, style.align.justify_items.keyword),
    };
    let main = (justify, is_main_reversed);
    let cross = (align, is_cross_reversed);
    let (horizontal, vertical) = if is_flex && style.flex.direction.is_column() {
        (cross, main)
    } else {
        (main, cross)
    };
    let x = match horizontal.0 {
        AlignKeyword::Left => 0.0,
        AlignKeyword::Right => 1.0,
        AlignKeyword::SelfStart | AlignKeyword::SelfEnd if item.style.is_rtl() => {
            1.0 - share_from_start(horizontal)
        }
        AlignKeyword::SelfStart | AlignKeyword::SelfEnd => share_from_start(horizontal),
        _ if style.is_rtl() => 1.0 - share_from_start(horizontal),
        _ => share_from_start(horizontal),
    };
    Placeholder {
        node: item,
        area,
        alignment: Point::new(x, share_from_start(vertical)),
    }
}

/// How much of the free space a keyword puts before a box, on an axis that flex layout may have reversed.
pub(super) fn share_from_start((keyword, is_reversed): (AlignKeyword, bool)) -> f32 {
    match keyword {
        AlignKeyword::Center | AlignKeyword::SpaceAround | AlignKeyword::SpaceEvenly => 0.5,
        AlignKeyword::End | AlignKeyword::SelfEnd | AlignKeyword::LastBaseline => 1.0,
        AlignKeyword::Start
        | AlignKeyword::SelfStart
        | AlignKeyword::Baseline
        | AlignKeyword::Left
        | AlignKeyword::Right => 0.0,
        AlignKeyword::FlexEnd => f32::from(u8::from(!is_reversed)),
        _ => f32::from(u8::from(is_reversed)),
    }
}
