//! Makes each table of a structure tree a full rectangle. HTML allows ragged rows, and PDF/UA does not.

use std::ops::Range;

use super::{Child, Detail, NodeId, Structure};

/// The columns that a cell takes in the rows below its own.
struct Overhang {
    columns: Range<usize>,
    /// The first row that it does not reach.
    end_row: usize,
}

/// The columns of a row that no cell takes.
struct Gaps {
    row: NodeId,
    /// The width of each gap between overhanging cells.
    widths: Vec<usize>,
    /// The first column after the last cell.
    end: usize,
}

impl Structure {
    /// Cuts each span that leaves its table or overlaps a cell, and fills short rows with empty cells.
    pub fn square_tables(&mut self) {
        for table in (0..self.nodes.len() as u32).map(NodeId) {
            if self.role(Some(table)) == "Table" {
                self.square(table);
            }
        }
    }

    fn square(&mut self, table: NodeId) {
        let rows = self.children_with(table, &["TR"]);
        let mut overhangs: Vec<Overhang> = Vec::new();
        let mut all_gaps = Vec::new();
        for (index, &row) in rows.iter().enumerate() {
            overhangs.retain(|overhang| overhang.end_row > index);
            overhangs.sort_by_key(|overhang| overhang.columns.start);
            let (gaps, new) = self.place_cells(row, index..rows.len(), &overhangs);
            all_gaps.push(gaps);
            overhangs.extend(new);
        }
        let width = all_gaps.iter().map(|gaps| gaps.end).max().unwrap_or(0);
        for gaps in all_gaps {
            let widths = gaps.widths.into_iter().chain([width - gaps.end]);
            for column_span in widths.filter(|&span| span > 0) {
                let cell = self.add(Some(gaps.row), "TD");
                let detail = Detail::Cell {
                    column_span,
                    row_span: 1,
                    scope: None,
                };
                self.describe(cell, detail);
            }
        }
    }

    /// Puts the cells of `row`, the first of `rows`, in the columns that `overhangs` leave free.
    fn place_cells(
        &mut self,
        row: NodeId,
        rows: Range<usize>,
        overhangs: &[Overhang],
    ) -> (Gaps, Vec<Overhang>) {
        let mut taken = overhangs.iter().map(|it| &it.columns).peekable();
        let mut new = Vec::new();
        let mut column = 0;
        for cell in self.children_with(row, &["TD", "TH"]) {
            while let Some(columns) = taken.next_if(|columns| columns.start <= column) {
                column = columns.end;
            }
            let Some(Detail::Cell {
                column_span,
                row_span,
                ..
            }) = self.nodes[cell.0 as usize].detail.as_deref_mut()
            else {
                column += 1;
                continue;
            };
            if let Some(next) = taken.peek() {
                *column_span = (*column_span).min(next.start - column);
            }
            // In HTML, a span of 0 reaches to the last row.
            if !(1..=rows.len()).contains(row_span) {
                *row_span = rows.len();
            }
            new.push(Overhang {
                columns: column..column + *column_span,
                end_row: rows.start + *row_span,
            });
            column += *column_span;
        }
        let mut widths = Vec::new();
        for columns in taken {
            widths.push(columns.start - column);
            column = columns.end;
        }
        widths.retain(|&width| width > 0);
        let gaps = Gaps {
            row,
            widths,
            end: column,
        };
        (gaps, new)
    }

    fn children_with(&self, parent: NodeId, roles: &[&str]) -> Vec<NodeId> {
        let children = self.nodes[parent.0 as usize].children.iter();
        let nodes = children.filter_map(|child| match *child {
            Child::Node(node) => Some(node),
            Child::Segment(_) => None,
        });
        nodes
            .filter(|&node| roles.contains(&self.role(Some(node))))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The column span and the row span of each cell, after a table of such cells is squared.
    fn squared(rows: &[&[(usize, usize)]]) -> Vec<Vec<(usize, usize)>> {
        let mut structure = Structure::new();
        let table = structure.add(Some(Structure::ROOT), "Table");
        for cells in rows {
            let row = structure.add(table, "TR");
            for &(column_span, row_span) in *cells {
                let cell = structure.add(row, "TD");
                let detail = Detail::Cell {
                    column_span,
                    row_span,
                    scope: None,
                };
                structure.describe(cell, detail);
            }
        }
        structure.square_tables();
        let spans = |cell: NodeId| match structure.nodes[cell.0 as usize].detail.as_deref() {
            Some(&Detail::Cell {
                column_span,
                row_span,
                ..
            }) => (column_span, row_span),
            _ => (1, 1),
        };
        let cells = |row| structure.children_with(row, &["TD"]).into_iter();
        let rows = structure.children_with(table.unwrap(), &["TR"]).into_iter();
        rows.map(|row| cells(row).map(spans).collect()).collect()
    }

    #[test]
    fn a_short_row_gets_one_cell_for_what_it_lacks() {
        let rows = squared(&[&[(1, 1), (2, 1)], &[(1, 1)]]);
        assert_eq!(rows, [[(1, 1), (2, 1)], [(1, 1), (2, 1)]]);
    }

    #[test]
    fn a_span_ends_at_the_last_row_and_at_a_cell_from_above() {
        let rows = squared(&[&[(1, 1), (1, 9)], &[(2, 1)]]);
        assert_eq!(rows, [vec![(1, 1), (1, 2)], vec![(1, 1)]]);
    }

    #[test]
    fn gaps_on_both_sides_of_a_cell_from_above_are_filled() {
        let rows = squared(&[&[(2, 1), (1, 0), (1, 1)], &[]]);
        assert_eq!(rows, [vec![(2, 1), (1, 2), (1, 1)], vec![(2, 1), (1, 1)]]);
    }
}
