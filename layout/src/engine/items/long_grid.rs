//! Grids with more rows than taffy can place, which it would lay on top of each other.
//!
//! Such a grid is a list: its items are placed one after the other. Its columns are sized from all the items at
//! once, folded onto a few rows. Its rows are then laid out in batches, between columns of those sizes.

use std::rc::Rc;

use pleach_css::values::{Display, GridLine, Repetitions, TemplateTrack};
use taffy::style_helpers::{length, line, span};
use taffy::{GridPlacement, GridTemplateComponent, LayoutInput, Line};

use super::solver::{Item, Solution, Solver};
use super::style::TaffyStyle;
use crate::engine::Engine;
use crate::tree::LayoutBox;

/// The most rows that taffy places.
const MOST_ROWS: usize = 10_000;

/// The rows of one batch. Taffy's time grows faster than the number of rows, so this is well below its limit.
const BATCH_ROWS: usize = 250;

/// The place of an item: its row, and its first column with how many it spans.
type Cell = (usize, usize, usize);

impl<'t> Engine<'t> {
    /// The items of a long grid, folded onto one row so that its columns can be sized. Others stay as they are.
    pub(super) fn folded_if_long(&self, node: &LayoutBox, items: Vec<Item<'t>>) -> Vec<Item<'t>> {
        match cells_of_list(node, &items) {
            Some(cells) => placed_at(&items, &cells, |_| 0),
            None => items,
        }
    }

    /// Lays out a grid, if it is a long list.
    pub(super) fn solve_long_grid(&mut self, node: &LayoutBox, container: &TaffyStyle, items: &[Item<'t>], input: LayoutInput) -> Option<Solution<'t>> {
        let Some(cells) = cells_of_list(node, items) else {
            self.check_row_count(node, items);
            return None;
        };
        let folded = placed_at(items, &cells, |_| 0);
        let columns = Solver::new(self, container, &folded).solve(input).grid?.columns.positions;
        drop(folded);
        let mut batch_style = container.clone();
        let track = |column: &Line<f32>| GridTemplateComponent::Single(length(column.end - column.start));
        batch_style.grid_template_columns = columns.iter().map(track).collect();
        batch_style.min_size.height = taffy::LengthPercentageAuto::auto();
        batch_style.max_size.height = taffy::LengthPercentageAuto::auto();
        let input = super::solver::container_input(input.known_dimensions.width, None, false);
        let gap = node.style.align.row_gap.0.as_ref().map_or(0.0, |gap| gap.0.resolve(0.0));

        let mut whole = Solution {
            placements: Vec::with_capacity(items.len()),
            height: -gap,
            baseline: None,
            grid: None,
        };
        for batch in cells.chunk_by(|a, b| a.0 / BATCH_ROWS == b.0 / BATCH_ROWS) {
            let batch_items = placed_at(&items[whole.placements.len()..], batch, |row| row % BATCH_ROWS);
            let solution = Solver::new(self, &batch_style, &batch_items).solve(input);
            let top = whole.height + gap;
            whole.baseline = whole.baseline.or(solution.baseline);
            whole.height = top + solution.height;
            for mut placement in solution.placements {
                placement.position.y += top;
                placement.top += top;
                placement.bottom += top;
                whole.placements.push(placement);
            }
        }
        Some(whole)
    }

    fn check_row_count(&self, node: &LayoutBox, items: &[Item<'t>]) {
        let is_grid = matches!(node.style.display(), Display::Grid | Display::InlineGrid);
        if is_grid && items.len() / column_count(node).unwrap_or(1) > MOST_ROWS {
            self.assets.warn(format!(
                "a grid may have more than {MOST_ROWS} rows, whose items would overlap; \
                 give it a fixed number of columns, and let its items follow each other"
            ));
        }
    }
}

/// The number of columns in the template, unless that depends on the width.
fn column_count(node: &LayoutBox) -> Option<usize> {
    let Some(template) = &node.style.grid.columns.0 else {
        return Some(1);
    };
    let count = |track: &TemplateTrack| match track {
        TemplateTrack::Single(_) => Some(1),
        TemplateTrack::Repeat(Repetitions::Count(count), tracks) => Some(*count as usize * tracks.tracks.len()),
        TemplateTrack::Repeat(..) => None,
    };
    template.tracks.iter().map(count).sum::<Option<usize>>().filter(|count| *count <= MOST_ROWS)
}

/// The place of each item, if the box is a grid that is a list, and is long.
fn cells_of_list(node: &LayoutBox, items: &[Item<'_>]) -> Option<Vec<Cell>> {
    let grid = &node.style.grid;
    let is_grid = matches!(node.style.display(), Display::Grid | Display::InlineGrid);
    let has_plain_rows = grid.rows.0.is_none() && grid.areas.0.is_none() && grid.auto_rows.0.len() == 1;
    if !is_grid || items.len() <= 4 * BATCH_ROWS || !has_plain_rows || grid.auto_flow != Default::default() {
        return None;
    }
    let count = column_count(node)?;
    let line_index = |number: i32| match number {
        1.. => Some(number as usize - 1).filter(|index| *index <= count),
        _ => (count + 1).checked_sub(number.unsigned_abs() as usize),
    };
    let mut cells = Vec::with_capacity(items.len());
    let mut row = 0;
    let mut next_column = 0;
    for item in items {
        let own = &item.node.style.grid;
        if own.row_start != GridLine::Auto || own.row_end != GridLine::Auto {
            return None;
        }
        let (start, width) = match (&own.column_start, &own.column_end) {
            (GridLine::Auto, GridLine::Auto) => (None, 1),
            (GridLine::Span(width, None), GridLine::Auto | GridLine::Span(..)) | (GridLine::Auto, GridLine::Span(width, None)) => (None, *width as usize),
            (GridLine::Line(start, None), GridLine::Auto) => (Some(line_index(*start)?), 1),
            (GridLine::Line(start, None), GridLine::Span(width, None)) => (Some(line_index(*start)?), *width as usize),
            (GridLine::Line(start, None), GridLine::Line(end, None)) => {
                let start = line_index(*start)?;
                (Some(start), line_index(*end)?.checked_sub(start)?.max(1))
            }
            _ => return None,
        };
        if start.unwrap_or(0) + width > count {
            return None;
        }
        let is_full = start.map_or(next_column + width > count, |start| start < next_column);
        row += usize::from(is_full);
        let column = start.unwrap_or(if is_full { 0 } else { next_column });
        cells.push((row, column, width));
        next_column = column + width;
    }
    (row >= 4 * BATCH_ROWS).then_some(cells)
}

/// The first items, each told to be in its cell, with its row changed by `row_of`.
fn placed_at<'t>(items: &[Item<'t>], cells: &[Cell], row_of: impl Fn(usize) -> usize) -> Vec<Item<'t>> {
    let mut styles = ahash::AHashMap::new();
    let place = |(item, &(row, column, width)): (&Item<'t>, &Cell)| {
        let row = row_of(row);
        let style = styles.entry((Rc::as_ptr(&item.style), row, column, width)).or_insert_with(|| {
            let mut style = TaffyStyle::clone(&item.style);
            style.grid_row.start = line::<GridPlacement<String>>(row as i16 + 1);
            style.grid_column = Line {
                start: line(column as i16 + 1),
                end: span(width as u16),
            };
            Rc::new(style)
        });
        Item {
            node: item.node,
            style: style.clone(),
        }
    };
    items.iter().zip(cells).map(place).collect()
}
