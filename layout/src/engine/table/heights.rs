//! Lays out a table's cells, and gives its rows their heights. <https://drafts.csswg.org/css-tables/#row-layout>

use std::ops::Range;
use std::rc::Rc;

use pleach_css::values::{BreakInside, Display, VerticalAlign, Visibility};

use super::{TableLayout, cell_edges, spacing};
use crate::engine::frame::Frame;
use crate::engine::rows::{Row, Rows, Slot};
use crate::engine::sizing::{relative_offset, to_border_box};
use crate::engine::{Engine, HeightRule, Laid, Space};
use crate::geometry::Point;
use crate::tree::{Cell, Content, LayoutBox, Table, join_breaks};

#[derive(Clone, Copy, Default)]
struct RowMeasure {
    height: f32,
    /// The distance from its top to the baseline that its cells are aligned on.
    baseline: Option<f32>,
    /// Whether it, or a cell of it, has been given a height.
    is_constrained: bool,
}

impl<'t> Engine<'t> {
    /// Places the cells between `columns`, in a grid that is at least `least_height` high.
    pub(super) fn table_layout(&mut self, frame: &Frame<'t>, table: &'t Table, columns: Rc<[Range<f32>]>, least_height: f32) -> TableLayout<'t> {
        let gap = spacing(frame.node, table).height;
        let mut measures: Vec<RowMeasure> = table.rows.iter().map(|row| declared_row(&row.node)).collect();
        let mut slots = Vec::with_capacity(table.cells.len());
        let mut baselines = Vec::with_capacity(table.cells.len());
        for cell in &table.cells {
            let (slot, baseline) = self.measure_cell(frame, table, cell, &columns);
            let row = &mut measures[cell.rows.start];
            row.baseline = row.baseline.into_iter().chain(baseline).reduce(f32::max);
            slots.push(slot);
            baselines.push(baseline);
        }
        let mut by_span: Vec<usize> = (0..slots.len()).collect();
        by_span.sort_by_key(|&index| table.cells[index].rows.len());
        for index in by_span {
            let cell = &table.cells[index];
            let given = given_height(&cell.node, slots[index].space.edges.total().vertical());
            let drop = baselines[index].zip(measures[cell.rows.start].baseline).map_or(0.0, |(own, row)| row - own);
            let needed = (slots[index].whole.size.height + drop).max(given.unwrap_or(0.0));
            measures[cell.rows.start].is_constrained |= given.is_some() && cell.rows.len() == 1;
            grow(&mut measures[cell.rows.clone()], needed, gap, false);
        }
        grow_sections(table, &mut measures, least_height, gap);

        let mut tops = Vec::with_capacity(measures.len());
        let mut y = 0.0;
        for (row, measure) in table.rows.iter().zip(&mut measures) {
            tops.push(y);
            if row.node.style.text.visibility == Visibility::Collapse {
                measure.height = -gap;
            }
            y += measure.height + gap;
        }
        let extents: Vec<Range<f32>> = tops.iter().zip(&measures).map(|(&top, row)| top..top + row.height.max(0.0)).collect();
        let has_height = frame.heights.exact.is_some();
        for ((slot, cell), baseline) in slots.iter_mut().zip(&table.cells).zip(baselines) {
            let area = extents[cell.rows.start].start..extents[cell.rows.end - 1].end;
            let drop = baseline.zip(measures[cell.rows.start].baseline).map(|(own, row)| row - own);
            self.stretch_cell(slot, area, drop, has_height || measures[cell.rows.start].is_constrained);
        }
        let first_row = table.rows.first().map(|row| &slots[row.cells.clone()]).unwrap_or_default();
        let content_bottom = first_row.iter().map(|slot| slot.whole.size.height - slot.space.edges.total().bottom).reduce(f32::max);
        TableLayout {
            columns,
            baseline: measures.first().map(|row| row.baseline.or(content_bottom).unwrap_or(row.height)),
            rows: Rows {
                slots,
                rows: rows_of(table, &tops),
                end: y,
                gap,
            },
            extents,
        }
    }

    /// Lays a cell out at the height of its content, and returns its baseline if it is aligned on that.
    fn measure_cell(&mut self, frame: &Frame<'t>, table: &'t Table, cell: &'t Cell, columns: &[Range<f32>]) -> (Slot<'t>, Option<f32>) {
        let spanned = &columns[cell.columns.clone()];
        let left = spanned.iter().map(|column| column.start).reduce(f32::min).unwrap_or(0.0);
        let right = spanned.iter().map(|column| column.end).fold(left, f32::max);
        let space = Space {
            height: HeightRule::FromContent,
            ..Space::new(right - left, cell_edges(table, cell, frame.containing.width), None)
        };
        let laid = self.layout_anew(&cell.node, space, None);
        let baseline = aligned_baseline(&laid);
        let slot = Slot {
            position: Point::new(left, 0.0),
            offset: relative_offset(&cell.node.style, frame.containing, frame.node.style.is_rtl()),
            bottom: 0.0,
            stretches: true,
            whole: laid.fragment,
            space,
        };
        (slot, baseline)
    }

    /// Makes a cell fill `area`, and aligns its content. `drop` is how far its baseline is above the row's.
    fn stretch_cell(&mut self, slot: &mut Slot<'t>, area: Range<f32>, drop: Option<f32>, is_definite: bool) {
        let node = slot.whole.node;
        let height = area.end - area.start;
        let mut content_height = slot.whole.size.height;
        slot.position.y = area.start;
        slot.bottom = area.end;
        slot.space.height = HeightRule::AtLeast { height, is_definite };
        if is_definite && has_child_with_percentage_height(node) {
            slot.whole = self.layout_anew(node, slot.space, None).fragment;
            let bottoms = slot.whole.boxes().map(|(position, child)| position.y + child.size.height);
            content_height = bottoms.fold(0.0, f32::max) + slot.space.edges.total().bottom;
        }
        let free = (height - content_height).max(0.0);
        let shift = match node.style.layout.vertical_align {
            VerticalAlign::Middle => free / 2.0,
            VerticalAlign::Bottom => free,
            _ => drop.unwrap_or(0.0),
        };
        let fragment = Rc::make_mut(&mut slot.whole);
        fragment.size.height = height;
        if shift != 0.0 || height != content_height {
            fragment.shift_content(shift);
        }
    }
}

fn declared_row(row: &LayoutBox) -> RowMeasure {
    let given = given_height(row, 0.0);
    RowMeasure {
        height: given.unwrap_or(0.0),
        baseline: None,
        is_constrained: given.is_some(),
    }
}

fn given_height(node: &LayoutBox, edges: f32) -> Option<f32> {
    Some(to_border_box(&node.style, node.style.size.height.try_resolve(None)?, edges))
}

/// The baseline of a cell that is aligned on it. One with no line has it at the bottom of its content.
fn aligned_baseline(laid: &Laid<'_>) -> Option<f32> {
    let fragment = &laid.fragment;
    let align = &fragment.node.style.layout.vertical_align;
    if matches!(align, VerticalAlign::Top | VerticalAlign::Middle | VerticalAlign::Bottom) || fragment.children.is_empty() {
        return None;
    }
    Some(laid.baselines.first.unwrap_or(fragment.size.height - fragment.edges.total().bottom))
}

fn has_child_with_percentage_height(node: &LayoutBox) -> bool {
    let has_percentage = |child: &LayoutBox| {
        let size = &child.style.size;
        [&size.height, &size.min_height, &size.max_height.0].iter().any(|height| height.has_percentage())
    };
    match &node.content {
        Content::Blocks(children) => children.iter().any(has_percentage),
        Content::Inline(paragraph) => paragraph.boxes().any(has_percentage),
        _ => false,
    }
}

/// Makes `rows` together at least `needed` high. Rows with no height of their own grow first, in proportion.
///
/// If all of them are empty, they share evenly with `shares_evenly`, and otherwise the last takes it all.
fn grow(rows: &mut [RowMeasure], needed: f32, gap: f32, shares_evenly: bool) {
    let height = |rows: &[RowMeasure]| rows.iter().map(|row| row.height + gap).sum::<f32>() - gap;
    let lacking = needed - height(rows);
    if lacking <= 0.0 {
        return;
    }
    let weights: [fn(&RowMeasure) -> f32; 3] = [
        |row| if row.is_constrained { 0.0 } else { row.height },
        |row| if row.is_constrained { 0.0 } else { 1.0 },
        |row| row.height,
    ];
    for (index, weight) in weights.into_iter().enumerate() {
        let total: f32 = rows.iter().map(weight).sum();
        if total > 0.0 && (index != 1 || shares_evenly) {
            for row in rows {
                row.height += lacking * weight(row) / total;
            }
            return;
        }
    }
    if let Some(last) = rows.last_mut() {
        last.height += lacking;
    }
}

/// Gives the sections their own heights, and shares the rest of the table's among its bodies.
fn grow_sections(table: &Table, rows: &mut [RowMeasure], least_height: f32, gap: f32) {
    for section in &table.sections {
        grow(&mut rows[section.rows.clone()], given_height(&section.node, 0.0).unwrap_or(0.0), gap, true);
    }
    let outer_height = |rows: &[RowMeasure]| rows.iter().map(|row| row.height + gap).sum::<f32>();
    for (row, measure) in table.rows.iter().zip(0..).filter(|(row, _)| row.node.style.size.height.has_percentage()) {
        let wanted = row.node.style.size.height.try_resolve(Some(least_height)).unwrap_or(0.0);
        let room = (least_height - gap - outer_height(rows)).max(0.0);
        let measure: &mut RowMeasure = &mut rows[measure];
        measure.height += (wanted - measure.height).clamp(0.0, room);
        measure.is_constrained = true;
        if room == 0.0 {
            break;
        }
    }
    let lacking = least_height - gap - outer_height(rows);
    let with_rows = table.sections.iter().filter(|section| !section.rows.is_empty());
    let has_body = with_rows.clone().any(|section| section.node.style.display() == Display::TableRowGroup);
    let growing: Vec<_> = with_rows.filter(|section| !has_body || section.node.style.display() == Display::TableRowGroup).collect();
    let total: f32 = growing.iter().map(|section| outer_height(&rows[section.rows.clone()])).sum();
    for section in growing.iter().filter(|_| lacking > 0.0) {
        let rows = &mut rows[section.rows.clone()];
        let share = if total > 0.0 { outer_height(rows) / total } else { 1.0 / growing.len() as f32 };
        grow(rows, outer_height(rows) - gap + lacking * share, gap, true);
    }
}

/// What each row says of breaks.
fn rows_of(table: &Table, tops: &[f32]) -> Vec<Row> {
    let mut rows = Vec::with_capacity(tops.len());
    for (index, row) in table.rows.iter().enumerate() {
        let section = &table.sections[row.section];
        let previous = index.checked_sub(1).map(|previous| &table.rows[previous]);
        let mut before = join_breaks(previous.map_or(Default::default(), |row| row.node.breaks.after), row.node.breaks.before);
        match previous {
            Some(previous) if previous.section != row.section => {
                before = join_breaks(join_breaks(table.sections[previous.section].node.breaks.after, before), section.node.breaks.before);
            }
            Some(_) if section.node.style.paging.inside != BreakInside::Auto => {
                before = join_breaks(pleach_css::values::BreakBetween::Avoid, before);
            }
            _ => {}
        }
        let page = row.node.breaks.first_page;
        rows.push(Row {
            top: tops[index],
            slots: row.cells.clone(),
            before,
            pages: (previous.map_or(page, |row| row.node.breaks.last_page), page),
            avoids_break_inside: [&row.node, &section.node].iter().any(|node| node.style.paging.inside != BreakInside::Auto),
        });
    }
    rows
}
