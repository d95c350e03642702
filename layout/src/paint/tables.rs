//! The backgrounds of columns and rows, which show behind cells alone. <https://drafts.csswg.org/css2/#table-layers>

use pleach_css::values::{Display, EmptyCells};

use super::Setting;
use super::boxes::{Walk, is_visible};
use super::decoration::{self, Decorated};
use crate::display::Item;
use crate::engine::{Fragment, TableGrid};
use crate::geometry::{Point, Rect};
use crate::tree::{Table, has_background};

impl<'t> Walk<'_, 't> {
    /// Paints the background of a row or a group of rows.
    pub(super) fn paint_behind_cells(&self, fragment: &Fragment<'t>, origin: Point, items: &mut Vec<Item>) {
        let decorated = self.decorated(fragment, origin);
        decoration::shadows_behind(&decorated, items);
        if !has_background(&fragment.node.style) {
            return;
        }
        let mut paint_row = |row: &Fragment<'t>, origin: Point| {
            for (position, cell) in row.boxes() {
                decoration::background_over(&decorated, Rect::at(origin + position, cell.size), self.assets, items);
            }
        };
        match fragment.node.style.display() {
            Display::TableRow => paint_row(fragment, origin),
            _ => fragment.boxes().for_each(|(position, row)| paint_row(row, origin + position)),
        }
    }

    pub(super) fn paint_columns(&self, table: &Table, grid: &TableGrid, origin: Point, items: &mut Vec<Item>) {
        let painted = table.column_boxes.iter().filter(|(node, _)| has_background(&node.style) && is_visible(node));
        for (node, range) in painted {
            let columns = grid.columns.get(range.start..range.end.min(grid.columns.len())).unwrap_or_default();
            let cells = columns.iter().flat_map(|column| {
                let rows = grid.rows.iter();
                rows.map(|(_, row)| Rect::between(column.start, row.start, column.end, row.end).moved(origin))
            });
            let Some(area) = cells.clone().reduce(Rect::union) else {
                continue;
            };
            let decorated = Decorated {
                style: &node.style,
                area,
                edges: Default::default(),
                whole: area,
                page: self.area,
            };
            for cell in cells {
                decoration::background_over(&decorated, cell, self.assets, items);
            }
        }
    }
}

/// Whether `empty-cells` hides the background and the border of this box.
pub(super) fn is_hidden_cell(fragment: &Fragment<'_>, setting: &Setting) -> bool {
    let style = &fragment.node.style;
    style.table.empty_cells == EmptyCells::Hide
        && style.display() == Display::TableCell
        && fragment.children.is_empty()
        && !setting.has_collapsed_borders
}
