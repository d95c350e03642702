//! Writes tables of data as aligned columns, or as labelled rows where they do not fit.

use std::mem;

use pleach_css::values::TextAlign;

use super::blocks::Writer;
use super::direction::RIGHT_TO_LEFT_MARK;
use super::wrap::{width, wrap};
use crate::flow::{Cell, Section, Table};
use crate::lines::{Lines, spaces};

const GAP: usize = 2;

/// Every row is padded to the widest, so even with no wrapping a grid is no wider than this.
const WIDEST_GRID: usize = 4096;

/// Every row repeats the labels, so a header with a longer one is written once instead.
const LONGEST_LABEL: usize = 500;

/// A cell with its text, not yet wrapped.
struct Filled<'a> {
    cell: &'a Cell,
    text: String,
}

impl<'a> Writer<'a> {
    pub(super) fn table(&mut self, table: &'a Table) {
        self.blocks(&table.caption);
        let mut fill = |cell| Filled {
            cell,
            text: self.cell_text(cell),
        };
        let rows: Vec<Vec<Filled<'_>>> = table
            .rows
            .iter()
            .map(|row| row.cells.iter().map(&mut fill).collect())
            .collect();
        let widths = column_widths(&rows, table.column_count, self.room());
        match widths.filter(|widths| widths.iter().sum::<usize>() <= WIDEST_GRID) {
            Some(widths) => self.grid(table, &rows, &widths),
            None => self.labelled(table, &rows),
        }
    }

    fn cell_text(&mut self, cell: &'a Cell) -> String {
        let outer = (mem::take(&mut self.lines), self.width, self.is_in_cell);
        (self.width, self.is_in_cell) = (usize::MAX / 4, true);
        self.blocks(&cell.content);
        let lines: Lines = mem::replace(&mut self.lines, outer.0);
        (self.width, self.is_in_cell) = (outer.1, outer.2);
        lines.out.replace('\t', " ")
    }

    fn grid(&mut self, table: &Table, rows: &[Vec<Filled<'_>>], widths: &[usize]) {
        let starts: Vec<usize> = [0]
            .into_iter()
            .chain(widths.iter().scan(0, |end, &width| {
                *end += with_gap(width);
                Some(*end)
            }))
            .collect();
        let rule = widths
            .iter()
            .filter(|&&width| width > 0)
            .map(|&width| "-".repeat(width))
            .collect::<Vec<_>>()
            .join(&spaces(GAP));
        let is_right_to_left = self.options.is_right_to_left;
        let mut section = None;
        for (row, cells) in table.rows.iter().zip(rows) {
            if section
                .replace(row.section)
                .is_some_and(|before| before != row.section)
            {
                self.lines.line(&rule);
            }
            let mut lines: Vec<(String, usize)> = Vec::new();
            for Filled { cell, text } in cells {
                let (start, mut index) = (starts[cell.column], 0);
                let room = (starts[cell.column + cell.column_span] - start).saturating_sub(GAP);
                let mut place = |part: &str, _| {
                    let spare = room.saturating_sub(width(part));
                    let at = start
                        + match cell.align() {
                            TextAlign::End => spare,
                            TextAlign::Right if !is_right_to_left => spare,
                            TextAlign::Left if is_right_to_left => spare,
                            TextAlign::Center => spare / 2,
                            _ => 0,
                        };
                    lines.resize(lines.len().max(index + 1), Default::default());
                    let (line, used) = &mut lines[index];
                    // Two cells of Latin text or digits would make one run, and so change places.
                    if is_right_to_left && !line.is_empty() {
                        line.push(RIGHT_TO_LEFT_MARK);
                    }
                    line.extend([&*spaces(at.saturating_sub(*used)), part]);
                    (*used, index) = (at + width(part), index + 1);
                };
                text.lines()
                    .for_each(|line| wrap(line, room, false, &mut place));
            }
            lines
                .iter()
                .for_each(|(line, _)| self.lines.line(line.trim_end()));
        }
        if section == Some(Section::Head) {
            self.lines.line(&rule);
        }
    }

    fn labelled(&mut self, table: &Table, rows: &[Vec<Filled<'_>>]) {
        let (head, body) = rows.split_at(table.header_rows());
        let labels = labels(head, table.column_count).filter(|_| !body.is_empty());
        let body = if labels.is_some() { body } else { rows };
        let room = self.room();
        for cells in body {
            self.lines.blank();
            for Filled { cell, text } in cells.iter().filter(|filled| !filled.text.is_empty()) {
                // A cell across several columns, such as "Total", belongs under none of their labels.
                let label = labels
                    .as_ref()
                    .filter(|_| cell.column_span == 1)
                    .map_or("", |all| &all[cell.column]);
                let entry = if label.is_empty() {
                    text.clone()
                } else {
                    format!("{}: {text}", label.trim_end_matches(':'))
                };
                self.lines.indent("", "  ");
                entry.lines().for_each(|line| {
                    wrap(line, room.saturating_sub(2).max(1), false, |part, _| {
                        self.lines.line(part)
                    })
                });
                self.lines.dedent();
            }
        }
    }
}

/// The words over each column, unless some are too long to repeat.
fn labels(head: &[Vec<Filled<'_>>], count: usize) -> Option<Vec<String>> {
    let mut labels = vec![String::new(); count];
    for Filled { cell, text } in head.iter().flatten() {
        for label in &mut labels[cell.column..][..cell.column_span] {
            for word in text.split_whitespace() {
                label.extend([if label.is_empty() { "" } else { " " }, word]);
            }
            if label.len() > LONGEST_LABEL {
                return None;
            }
        }
    }
    Some(labels)
}

/// A column that is empty throughout takes no room at all.
fn with_gap(width: usize) -> usize {
    if width == 0 { 0 } else { width + GAP }
}

/// The columns' widths, or `None` if the table cannot be read in `room`.
fn column_widths(rows: &[Vec<Filled<'_>>], count: usize, room: usize) -> Option<Vec<usize>> {
    /// Text is not squeezed into a column narrower than this.
    const READABLE: usize = 12;
    let total = |widths: &[usize]| {
        widths
            .iter()
            .copied()
            .map(with_gap)
            .sum::<usize>()
            .saturating_sub(GAP)
    };
    let measure = |limit: usize| {
        let mut widths = vec![0; count];
        let mut cells: Vec<_> = rows.iter().flatten().collect();
        cells.sort_by_key(|filled| filled.cell.column_span);
        for Filled { cell, text } in cells {
            let mut needed = 0;
            text.lines().for_each(|line| {
                wrap(line, limit, false, |part, _| {
                    needed = needed.max(width(part))
                })
            });
            let spanned = &mut widths[cell.column..][..cell.column_span];
            let missing = needed.saturating_sub(total(spanned));
            spanned
                .iter_mut()
                .max()
                .into_iter()
                .for_each(|widest| *widest += missing);
        }
        widths
    };
    let natural = measure(usize::MAX / 4);
    if total(&natural) <= room {
        return Some(natural);
    }
    let mut widths = measure(READABLE);
    let mut spare = room.checked_sub(total(&widths))?;
    // Columns that need little get all of it first, so that only the long ones wrap.
    let mut order: Vec<usize> = (0..count)
        .filter(|&column| widths[column] > 0 && natural[column] > widths[column])
        .collect();
    order.sort_by_key(|&column| natural[column] - widths[column]);
    for (index, &column) in order.iter().enumerate() {
        let added = (natural[column] - widths[column]).min(spare / (order.len() - index));
        widths[column] += added;
        spare -= added;
    }
    Some(widths)
}
