//! Draws the borders of a table with `border-collapse: collapse`, centred on its grid lines.
//!
//! <https://drafts.csswg.org/css2/#collapsing-borders>

use std::ops::Range;

use pleach_css::values::{BorderSide, BorderStyle};

use super::rule;
use crate::display::Item;
use crate::engine::TableGrid;
use crate::geometry::{Point, Rect};
use crate::tree::{CollapsedBorders, Table};

/// Draws the borders of the rows in one fragment, whose top left corner is at `origin`.
pub(crate) fn collapsed_borders(
    table: &Table,
    grid: &TableGrid,
    origin: Point,
    out: &mut Vec<Item>,
) {
    let Some(borders) = &table.collapsed else {
        return;
    };
    let column_count = table.column_count.min(grid.columns.len());
    if column_count == 0 {
        return;
    }
    let mut lines = Lines {
        borders,
        columns: &grid.columns[..column_count],
        row_count: table.rows.len(),
        found: Vec::new(),
    };
    // A repeated header or footer is not next to the rows that it has on this page.
    for rows in grid
        .rows
        .chunk_by(|(above, _), (below, _)| above + 1 == *below)
    {
        for line in 0..=column_count {
            lines.add_vertical(line, rows);
        }
        for (row, extent) in rows {
            lines.add_horizontal(*row, extent.start);
        }
        if let Some((row, extent)) = rows.last() {
            lines.add_horizontal(row + 1, extent.end);
        }
    }
    // Where lines cross, the stronger one is drawn last.
    lines.found.sort_by(|one, other| {
        let by_width = one.border.width.total_cmp(&other.border.width);
        by_width.then(one.border.style.cmp(&other.border.style))
    });
    for Line {
        area,
        is_vertical,
        border,
    } in lines.found
    {
        rule(
            area.moved(origin),
            is_vertical,
            border.style,
            border.color,
            out,
        );
    }
}

/// A run of edges with the same border.
struct Line {
    area: Rect,
    is_vertical: bool,
    border: BorderSide,
}

struct Lines<'a> {
    borders: &'a CollapsedBorders,
    columns: &'a [Range<f32>],
    row_count: usize,
    found: Vec<Line>,
}

impl Lines<'_> {
    /// Adds the edges above `row`, which lie at `y`.
    fn add_horizontal(&mut self, row: usize, y: f32) {
        let borders = self.borders;
        for (run, border) in runs(self.columns.len(), |column| borders.above(row, column)) {
            let (left, right) = match borders.is_rtl {
                true => (run.end, run.start),
                false => (run.start, run.end),
            };
            let reach = |line| joint_reach(border, self.widest_vertical(row, line));
            let area = Rect::between(
                self.x_of(left) - reach(left),
                y - border.width / 2.0,
                self.x_of(right) + reach(right),
                y + border.width / 2.0,
            );
            self.found.push(Line {
                area,
                is_vertical: false,
                border,
            });
        }
    }

    /// Adds the edges before the column `line`, beside consecutive `rows`.
    fn add_vertical(&mut self, line: usize, rows: &[(usize, Range<f32>)]) {
        let borders = self.borders;
        let x = self.x_of(line);
        for (run, border) in runs(rows.len(), |index| borders.before(rows[index].0, line)) {
            let (first, top) = &rows[run.start];
            let (last, bottom) = &rows[run.end - 1];
            let reach = |row| joint_reach(border, self.widest_horizontal(row, line));
            let area = Rect::between(
                x - border.width / 2.0,
                top.start - reach(*first),
                x + border.width / 2.0,
                bottom.end + reach(last + 1),
            );
            self.found.push(Line {
                area,
                is_vertical: true,
                border,
            });
        }
    }

    /// Where the line before the column `line` is.
    fn x_of(&self, line: usize) -> f32 {
        let is_after_last = line == self.columns.len();
        let column = &self.columns[line - usize::from(is_after_last)];
        if is_after_last == self.borders.is_rtl {
            column.start
        } else {
            column.end
        }
    }

    /// The stronger of the two vertical borders that meet above `row` and before the column `line`.
    fn widest_vertical(&self, row: usize, line: usize) -> BorderSide {
        let rows = row.saturating_sub(1)..self.row_count.min(row + 1);
        widest(rows.map(|row| self.borders.before(row, line)))
    }

    /// The stronger of the two horizontal borders that meet there.
    fn widest_horizontal(&self, row: usize, line: usize) -> BorderSide {
        let columns = line.saturating_sub(1)..self.columns.len().min(line + 1);
        widest(columns.map(|column| self.borders.above(row, column)))
    }
}

fn widest(borders: impl Iterator<Item = BorderSide>) -> BorderSide {
    let widest = borders.max_by(|one, other| one.width.total_cmp(&other.width));
    widest.unwrap_or(BorderSide::NONE)
}

/// How far a line goes past the middle of the one that it ends at. It stops short of a wider one.
fn joint_reach(own: BorderSide, crossing: BorderSide) -> f32 {
    let is_hidden_by_it = crossing.style == BorderStyle::Solid && crossing.color.alpha >= 1.0;
    match crossing.width > own.width && !is_hidden_by_it {
        true => -crossing.width / 2.0,
        false => crossing.width / 2.0,
    }
}

/// The longest runs of the same visible border among `count` edges.
fn runs(
    count: usize,
    border_at: impl Fn(usize) -> BorderSide,
) -> impl Iterator<Item = (Range<usize>, BorderSide)> {
    let mut start = 0;
    let all = std::iter::from_fn(move || {
        let border = (start < count).then(|| border_at(start))?;
        let end = (start + 1..count)
            .find(|&index| border_at(index) != border)
            .unwrap_or(count);
        let run = start..end;
        start = end;
        Some((run, border))
    });
    all.filter(|(_, border)| border.is_visible())
}
