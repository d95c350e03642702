//! Decides which border is drawn on each edge of a table's grid.
//!
//! <https://drafts.csswg.org/css2/#border-conflict-resolution>

use std::ops::Range;

use pleach_css::Style;
use pleach_css::values::{BorderSide, BorderStyle, Sides};

use super::Table;

/// The borders of a table with `border-collapse: collapse`.
pub(crate) struct CollapsedBorders {
    /// The distinct borders, which the edges refer to by index. The first is none.
    borders: Vec<BorderSide>,
    /// The edge above each slot, row by row, and then those below the last row.
    horizontal: Vec<u16>,
    /// The edge before each slot of a row, and then the one after the row.
    vertical: Vec<u16>,
    column_count: usize,
    /// Kept because every page asks for them, and finding them visits every row.
    outer_widths: Sides<f32>,
    pub(crate) is_rtl: bool,
}

/// The index of the border inside a cell that spans several slots, where nothing is drawn.
const INSIDE_CELL: u16 = 1;

impl CollapsedBorders {
    /// Returns `None` for a grid with so many slots that its edges would not fit in memory.
    pub(super) fn new(table: &Table, style: &Style) -> Option<Self> {
        const MOST_SLOTS: usize = 32 << 20;
        let row_count = table.rows.len();
        let column_count = table.column_count;
        if row_count.saturating_mul(column_count) > MOST_SLOTS {
            return None;
        }
        let hidden = BorderSide {
            style: BorderStyle::Hidden,
            ..BorderSide::NONE
        };
        let mut this = Self {
            borders: vec![BorderSide::NONE, hidden],
            horizontal: vec![0; (row_count + 1) * column_count],
            vertical: vec![0; row_count * (column_count + 1)],
            column_count,
            outer_widths: Sides::default(),
            is_rtl: style.is_rtl(),
        };
        // Between equal borders the one that is offered first wins, so this order is that of precedence.
        for cell in &table.cells {
            this.clear_inside(&cell.rows, &cell.columns);
            this.offer(&cell.node.style, &cell.rows, &cell.columns);
        }
        for (index, row) in table.rows.iter().enumerate() {
            this.offer(&row.node.style, &(index..index + 1), &(0..column_count));
        }
        for section in &table.sections {
            this.offer(&section.node.style, &section.rows, &(0..column_count));
        }
        for (node, columns) in table.column_boxes.iter().rev() {
            this.offer(&node.style, &(0..row_count), columns);
        }
        this.offer(style, &(0..row_count), &(0..column_count));
        this.outer_widths = this.half_widths(&(0..row_count), &(0..column_count));
        Some(this)
    }

    /// The border above the slot. `row` may be the one after the last.
    pub(crate) fn above(&self, row: usize, column: usize) -> BorderSide {
        self.borders[usize::from(self.horizontal[row * self.column_count + column])]
    }

    /// The border before the slot, in the order of the columns. `column` may be the one after the last.
    pub(crate) fn before(&self, row: usize, column: usize) -> BorderSide {
        self.borders[usize::from(self.vertical[row * (self.column_count + 1) + column])]
    }

    /// Half the width of the widest border on each side of an area, which is the part that lies inside it.
    pub(crate) fn half_widths(&self, rows: &Range<usize>, columns: &Range<usize>) -> Sides<f32> {
        let above = |row| {
            columns
                .clone()
                .map(|column| self.above(row, column).width)
                .fold(0.0, f32::max)
        };
        let before = |column| {
            rows.clone()
                .map(|row| self.before(row, column).width)
                .fold(0.0, f32::max)
        };
        let (left, right) = self.left_and_right(columns);
        let widths = Sides {
            top: above(rows.start),
            right: before(right),
            bottom: above(rows.end),
            left: before(left),
        };
        widths.map(|width| width / 2.0)
    }

    /// The widths of the table's own border, which is the outer half of those around its grid.
    pub(crate) fn outer_widths(&self) -> Sides<f32> {
        self.outer_widths
    }

    /// The numbers of the lines at the left and the right of `columns`.
    fn left_and_right(&self, columns: &Range<usize>) -> (usize, usize) {
        match self.is_rtl {
            true => (columns.end, columns.start),
            false => (columns.start, columns.end),
        }
    }

    fn clear_inside(&mut self, rows: &Range<usize>, columns: &Range<usize>) {
        for row in rows.clone() {
            for column in columns.clone() {
                if row > rows.start {
                    self.horizontal[row * self.column_count + column] = INSIDE_CELL;
                }
                if column > columns.start {
                    self.vertical[row * (self.column_count + 1) + column] = INSIDE_CELL;
                }
            }
        }
    }

    /// Lets the borders of a box compete for the edges around its area.
    fn offer(&mut self, style: &Style, rows: &Range<usize>, columns: &Range<usize>) {
        let borders = style.borders();
        if rows.is_empty()
            || borders
                .clockwise()
                .iter()
                .all(|border| border.style == BorderStyle::None)
        {
            return;
        }
        let indices = borders.map(|border| self.index_of(border));
        let (left, right) = self.left_and_right(columns);
        let all = &self.borders;
        let compete = |edge: &mut u16, challenger: u16| {
            let rank = |index: u16| {
                let border = all[usize::from(index)];
                (
                    border.style == BorderStyle::Hidden,
                    border.width,
                    border.style,
                )
            };
            if rank(challenger) > rank(*edge) {
                *edge = challenger;
            }
        };
        for column in columns.clone() {
            compete(
                &mut self.horizontal[rows.start * self.column_count + column],
                indices.top,
            );
            compete(
                &mut self.horizontal[rows.end * self.column_count + column],
                indices.bottom,
            );
        }
        for row in rows.clone() {
            compete(
                &mut self.vertical[row * (self.column_count + 1) + left],
                indices.left,
            );
            compete(
                &mut self.vertical[row * (self.column_count + 1) + right],
                indices.right,
            );
        }
    }

    fn index_of(&mut self, border: BorderSide) -> u16 {
        /// Only the latest borders are compared, so that a table with thousands of colours stays quick.
        const COMPARED: usize = 32;
        if border.style == BorderStyle::None {
            return 0;
        }
        let mut recent = self.borders.iter().enumerate().rev().take(COMPARED);
        if let Some((index, _)) = recent.find(|(_, known)| **known == border) {
            return index as u16;
        }
        if self.borders.len() <= usize::from(u16::MAX) {
            self.borders.push(border);
        }
        (self.borders.len() - 1) as u16
    }
}
