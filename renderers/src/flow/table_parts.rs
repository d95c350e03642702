//! Collects the rows and cells of the tables that are open.

use std::mem;

use pleach_core::Element;

use super::builder::{Builder, DEEPEST};
use super::{Block, Cell, Role, Row, Section, Table};
use crate::style::{Display, StyleId, Tag};

pub(super) struct OpenTable {
    table: Table,
    /// How many containers are around it.
    depth: usize,
    section: Section,
    group: (usize, StyleId),
    has_open_row: bool,
}

/// What an open element is to its table.
pub(super) enum TablePart {
    Table,
    Caption,
    Columns,
    Group,
    Row { ends_table: bool },
    Cell(Cell),
}

impl Builder {
    /// Starts the element if it is a table or a part of the open one.
    pub(super) fn start_table_part(
        &mut self,
        tag: Tag,
        display: Display,
        element: &Element<'_>,
        style: StyleId,
    ) -> Option<TablePart> {
        let depth = self.outer.len();
        let is_in_table = self.tables.last().is_some_and(|open| open.depth == depth);
        let is_row = tag == Tag::Row || display == Display::Row;
        let starts_table = tag == Tag::Table || display == Display::Table;
        if (starts_table || (is_row && !is_in_table)) && depth < DEEPEST {
            self.end_run();
            let declared_layout = match element.attr("role") {
                Some("presentation" | "none") => Some(true),
                Some("table" | "grid") => Some(false),
                _ => None,
            };
            let table_style = if starts_table {
                style
            } else {
                StyleId::default()
            };
            let table = Table {
                style: table_style,
                declared_layout,
                is_implied: !starts_table,
                ..Table::default()
            };

            self.tables.push(OpenTable {
                table,
                depth,
                section: Section::Body,
                group: Default::default(),
                has_open_row: false,
            });
            if starts_table {
                return Some(TablePart::Table);
            }
        }
        let open = self.tables.last_mut().filter(|open| open.depth == depth)?;
        let is_cell = matches!(tag, Tag::Cell | Tag::HeaderCell) || display == Display::Cell;
        if is_row || (is_cell && !mem::replace(&mut open.has_open_row, true)) {
            let style = if is_row { style } else { StyleId::default() };
            // A row is most likely as long as the one before it.
            let cells = Vec::with_capacity(
                open.table
                    .rows
                    .last()
                    .map_or(0, |before| before.cells.len()),
            );
            open.table.rows.push(Row {
                style,
                section: open.section,
                group: open.group,
                cells,
            });
            open.has_open_row = true;
        }
        let span = |name, most| {
            element
                .attr(name)
                .and_then(|value| value.trim().parse::<u64>().ok())
                .map_or(1, |span| span.min(most) as usize)
        };
        match tag {
            _ if is_row => {
                return Some(TablePart::Row {
                    ends_table: !is_in_table,
                });
            }
            Tag::TableHead | Tag::TableBody | Tag::TableFoot => {
                open.section = [
                    (Tag::TableHead, Section::Head),
                    (Tag::TableFoot, Section::Foot),
                ]
                .iter()
                .find(|(other, _)| *other == tag)
                .map_or(Section::Body, |&(_, section)| section);
                (open.group, open.has_open_row) = ((open.group.0 + 1, style), false);
                return Some(TablePart::Group);
            }
            Tag::Columns => return Some(TablePart::Columns),
            Tag::Column => {
                let room = 1000_usize.saturating_sub(open.table.columns.len());
                open.table
                    .columns
                    .extend(std::iter::repeat_n(style, span("span", 1000).min(room)));
                return Some(TablePart::Columns);
            }
            Tag::Caption => {}
            _ if is_cell => {}
            _ => return None,
        }
        self.end_run();
        self.push_container(Role::Plain, style);
        let (column_span, row_span) = (span("colspan", 1000).max(1), span("rowspan", 65534));
        let cell = Cell {
            style,
            is_header: tag == Tag::HeaderCell,
            column: 0,
            column_span,
            row_span,
            content: Vec::new(),
        };
        Some(if is_cell {
            TablePart::Cell(cell)
        } else {
            TablePart::Caption
        })
    }

    pub(super) fn end_table_part(&mut self, part: TablePart) {
        let content = match part {
            TablePart::Table | TablePart::Row { ends_table: true } => return self.end_table(),
            TablePart::Cell(_) => self.pop_container().children,
            TablePart::Caption => vec![Block::Container(self.pop_container())],
            _ => Vec::new(),
        };
        let Some(open) = self.tables.last_mut() else {
            return;
        };
        match (part, open.table.rows.last_mut()) {
            (TablePart::Cell(cell), Some(row)) => row.cells.push(Cell { content, ..cell }),
            (TablePart::Caption, _) => open.table.caption.extend(content),
            (TablePart::Row { .. }, _) => open.has_open_row = false,
            (TablePart::Group, _) => {
                (open.section, open.group) =
                    (Section::Body, (open.group.0 + 1, StyleId::default()));
                open.has_open_row = false;
            }
            _ => {}
        }
    }

    pub(super) fn is_between_rows(&self) -> bool {
        self.tables
            .last()
            .is_some_and(|open| open.depth == self.outer.len() && !open.has_open_row)
    }

    /// Gives a mail service's `{{#each}}` a row of its own, so that it still encloses the rows.
    pub(super) fn placeholder_row(&mut self, text: &str) {
        let style = self.style();
        self.push_container(Role::Plain, StyleId::default());
        self.add_text(text, style);
        let (content, style) = (self.pop_container().children, StyleId::default());
        let cell = Cell {
            style,
            is_header: false,
            column: 0,
            column_span: 1000,
            row_span: 1,
            content,
        };
        if let Some(open) = self.tables.last_mut() {
            open.table.rows.push(Row {
                style,
                section: open.section,
                group: open.group,
                cells: vec![cell],
            });
        }
    }

    /// Finishes the tables made for stray rows, which can grow until their container ends.
    pub(super) fn finish_implied_tables(&mut self) {
        for block in self
            .current
            .children
            .iter_mut()
            .filter(|_| self.has_implied_tables)
        {
            if let Block::Table(table) = block
                && table.is_implied
            {
                table.finish(&mut self.document.warnings);
            }
        }
    }

    fn end_table(&mut self) {
        self.end_run();
        let Some(OpenTable { mut table, .. }) = self.tables.pop() else {
            return;
        };
        if let Some(OpenTable { table: outer, .. }) = self.tables.last_mut() {
            outer.inner_levels = outer.inner_levels.max(table.inner_levels + 1);
        }
        if table.is_implied
            && let Some(Block::Table(before)) = self.current.children.last_mut()
            && before.is_implied
        {
            return before.rows.append(&mut table.rows);
        }
        self.has_implied_tables |= table.is_implied;
        if !table.is_implied {
            table.finish(&mut self.document.warnings);
        }
        self.current.children.push(Block::Table(Box::new(table)));
    }
}
