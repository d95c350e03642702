//! Lays a table out as a stack of bands: rows that spans tie together.

use ahash::AHashMap;

use super::bands::{Band, BandCell};
use super::blocks::Stacker;
use super::boxes::Edges;
use super::frame::{Frame, Glue, Stack};
use super::measure::Widths;
use super::paint::{Look, Paint};
use super::{Layouter, columns};
use crate::flow::{Cell, Row, Section, Table};
use crate::pdf::structure::{Detail, NodeId};
use crate::style::{Place, StyleId};

/// A word longer than this is broken, before the whole table is made smaller for its sake.
const LONGEST_WORD: f32 = 110.0;

/// Each page goes over what is left of a band, so a band ends after this many rows, and its spans with it.
const MOST_ROWS: usize = 500;

/// What the rows of one table share.
struct Grid<'d> {
    table: &'d Table,
    /// The left edge of each column, and the right edge of the last, each with the spacing before it.
    starts: Vec<f32>,
    spacing: [f32; 2],
    paints: AHashMap<[StyleId; 3], Option<Paint>>,
}

impl<'d> Layouter<'d, '_, '_> {
    pub(super) fn table_widths(&mut self, table: &'d Table) -> Widths {
        let widths = columns::sum(&self.columns(table))
            .plus(self.spacing(table)[0] * (table.column_count + 1) as f32);
        widths
            .over(Widths {
                max: 0.0,
                ..self.widths(&table.caption)
            })
            .boxed(self.style(table.style))
    }

    pub(super) fn table(
        &mut self,
        table: &'d Table,
        room: f32,
        parent: Option<NodeId>,
        out: &mut Stacker,
    ) {
        let (style, spacing) = (self.style(table.style), self.spacing(table));
        let mut edges = Edges::within(style, room);
        if style.text.cells.are_collapsed {
            edges.inset = [0.0; 4];
        }
        let columns = self.columns(table);
        let frame = edges.insets() + spacing[0] * (columns.len() + 1) as f32;
        let Widths { min, max } = columns::sum(&columns).plus(frame);
        let has_percentages = columns
            .iter()
            .any(|column| column.asked.is_some_and(|asked| asked.share > 0.0));
        let most = (room - edges.margins()).min(
            style
                .boxed
                .max_width
                .map_or(f32::MAX, |most| most.of(room).max(min)),
        );
        let is_fixed = style.boxed.has_fixed_columns && style.boxed.width.is_some();
        let width = style
            .boxed
            .width
            .map_or(if has_percentages { most } else { max }, |width| {
                width.of(room)
            });
        let width = if is_fixed { width } else { width.max(min) }
            .min(most)
            .max(1.0);
        // A table that cannot fit is laid out at the width that it needs, and then scaled down.
        let needed = frame
            + columns
                .iter()
                .map(|column| {
                    column
                        .widths
                        .min
                        .min(if is_fixed { 0.0 } else { LONGEST_WORD })
                })
                .sum::<f32>();
        let wide = width.max(needed);
        let widths = if is_fixed {
            columns::fixed(&columns, wide - frame)
        } else {
            columns::automatic(&columns, wide - frame)
        };
        let starts = [0.0].into_iter().chain(widths).scan(0.0, |x, width| {
            *x += width + spacing[0];
            Some(*x)
        });
        let mut grid = Grid {
            table,
            starts: starts.collect(),
            spacing,
            paints: AHashMap::new(),
        };

        let node = if table.is_layout {
            parent
        } else {
            self.resources.structure.add(parent, "Table")
        };
        let x = edges.x(style, &self.style(out.style).text, width, room);
        out.separate(edges.margin[0], style.boxed.break_before.into());
        if !table.caption.is_empty() {
            let (mut inner, node) = (
                Stacker::default(),
                if table.is_layout {
                    node
                } else {
                    self.resources.structure.add(node, "Caption")
                },
            );
            let width = width.max(self.widths(&table.caption).max).min(room - x);
            self.blocks(&table.caption, width, node, &mut inner);
            out.push(Frame::Stack(Box::new(inner.enclose(Stack {
                x,
                width,
                ..Stack::default()
            }))));
            (out.glue, edges.margin[0]) = (Glue::Keep, 0.0);
        }
        let mut stack = self.rows(&mut grid, node, edges.stack(style, 0.0, wide));
        if style.text.cells.are_collapsed {
            stack.paint = Look {
                is_collapsed: true,
                radius: 0.0,
                ..Look::of(style, wide)
            }
            .paint();
        }
        if wide > width {
            stack.scale(width / wide);
        }
        out.push_box(
            Stack {
                x,
                min_height: stack.min_height.min(self.page_height),
                ..stack
            },
            style,
            &edges,
        );
    }

    /// A cell's padding and border. Collapsed borders are shared, so each cell has half.
    pub(super) fn cell_edges(&self, table: &Table, id: StyleId, room: f32) -> Edges {
        let (style, mut edges) = (self.style(id), Edges::written(self.style(id), room));
        edges.margin = [0.0; 4];
        if self.style(table.style).text.cells.are_collapsed {
            edges
                .inset
                .iter_mut()
                .zip(style.boxed.border)
                .for_each(|(inset, border)| *inset -= border.used_width() / 2.0);
        }
        edges
    }

    fn spacing(&self, table: &Table) -> [f32; 2] {
        let cells = self.style(table.style).text.cells;
        if cells.are_collapsed {
            [0.0; 2]
        } else {
            cells.spacing.map(|spacing| spacing.min(100.0))
        }
    }

    fn rows(&mut self, grid: &mut Grid<'d>, node: Option<NodeId>, mut stack: Stack) -> Stack {
        let (table, mut bands, mut start) = (grid.table, Stacker::default(), 0);
        while start < table.rows.len() {
            let (mut index, mut end) = (start, start + 1);
            while index < end {
                end = table.rows[index]
                    .cells
                    .iter()
                    .fold(end, |end, cell| end.max(index + cell.row_span));
                (index, end) = (index + 1, end.min(start + MOST_ROWS));
            }
            let rows = &table.rows[start..end];
            let (first, last) = (
                &self.style(rows[0].style).boxed,
                &self.style(rows[rows.len() - 1].style).boxed,
            );
            // Totals never stand on a page without a row above them, nor a header without one below.
            bands.separate(
                grid.spacing[1],
                Glue::from(first.break_before).max(if rows[0].section == Section::Foot {
                    Glue::Keep
                } else {
                    Glue::Free
                }),
            );
            let band = self.band(grid, rows, node);
            bands.push(Frame::Band(band));
            let is_header = rows[0].section == Section::Head && !table.is_layout;
            stack.header_count += u32::from(is_header);
            bands.separate(
                grid.spacing[1],
                Glue::from(last.break_after).max(if is_header { Glue::Keep } else { Glue::Free }),
            );
            start = end;
        }
        bands.enclose(stack)
    }

    fn band(&mut self, grid: &mut Grid<'d>, rows: &'d [Row], node: Option<NodeId>) -> Band {
        let mut cells = Vec::with_capacity(rows.iter().map(|row| row.cells.len()).sum());
        for (index, row) in rows.iter().enumerate() {
            let node = if grid.table.is_layout {
                node
            } else {
                self.resources.structure.add(node, "TR")
            };
            for cell in &row.cells {
                let place = self
                    .style(cell.style)
                    .boxed
                    .vertical_align
                    .unwrap_or(Place::Center);
                cells.push(BandCell {
                    row: index,
                    span: cell.row_span.min(rows.len() - index),
                    place,
                    stack: self.cell(grid, row, cell, node),
                });
            }
        }
        let least = rows.iter().map(|row| {
            self.style(row.style)
                .boxed
                .height
                .map_or(0.0, |height| height.points.min(self.page_height / 2.0))
        });
        Band::new(
            cells,
            least.collect(),
            grid.spacing[1],
            grid.table.is_layout,
        )
    }

    fn cell(
        &mut self,
        grid: &mut Grid<'d>,
        row: &Row,
        cell: &'d Cell,
        mut node: Option<NodeId>,
    ) -> Stack {
        let (table, structure) = (grid.table, &mut self.resources.structure);
        if !table.is_layout {
            node = structure.add(node, if cell.is_header { "TH" } else { "TD" });
            let scope = cell.is_header.then_some(if row.section == Section::Head {
                "Column"
            } else {
                "Row"
            });
            if scope.is_some() || cell.column_span > 1 || cell.row_span > 1 {
                structure.describe(
                    node,
                    Detail::Cell {
                        column_span: cell.column_span,
                        row_span: cell.row_span,
                        scope,
                    },
                );
            }
        }
        let (start, end) = (
            grid.starts[cell.column],
            grid.starts[cell.column + cell.column_span] - grid.spacing[0],
        );
        let (width, whole) = (end - start, grid.starts[table.column_count]);
        let x = if self.style(table.style).text.is_rtl == Some(true) {
            whole - end
        } else {
            start
        };
        let edges = self
            .cell_edges(table, cell.style, whole)
            .leaving((width / 4.0).min(2.0), width);
        let mut inner = Stacker::inside(cell.style);
        self.blocks(
            &cell.content,
            (width - edges.insets()).max(0.5),
            node,
            &mut inner,
        );
        let paint = grid
            .paints
            .entry([cell.style, row.style, row.group.1])
            .or_insert_with_key(|&styles| self.cell_paint(table, styles, width))
            .clone();
        let min_height = self
            .style(cell.style)
            .boxed
            .height
            .map_or(0.0, |height| height.points.min(self.page_height / 2.0));
        let [top, _, bottom, left] = edges.inset;
        inner.enclose(Stack {
            x,
            width,
            top,
            left,
            bottom,
            min_height,
            paint,
            ..Stack::default()
        })
    }

    /// A cell shows the background of its row and its row group, and where they collapse, the row's borders.
    fn cell_paint(&self, table: &Table, styles: [StyleId; 3], width: f32) -> Option<Paint> {
        let [mut look, row, group] = styles.map(|id| Look::of(self.style(id), width));
        look.background = look.background.or(row.background).or(group.background);
        look.is_collapsed = self.style(table.style).text.cells.are_collapsed;
        for side in [0, 2].into_iter().filter(|_| look.is_collapsed) {
            look.pens[side] = look.pens[side]
                .into_iter()
                .chain(row.pens[side])
                .max_by(|a, b| a.width.total_cmp(&b.width));
        }
        look.paint()
    }
}
