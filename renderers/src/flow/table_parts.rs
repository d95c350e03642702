//! Collects the rows and cells of the tables that are open.

use std::mem;

use pleach_core::Element;
use pleach_css::StyleId;
use pleach_css::values::TextAlign;

use super::builder::{Builder, DEEPEST};
use super::code::take_numbered_code;
use super::style::BoxKind;
use super::tag::Tag;
use super::{Block, Cell, Role, Row, Section, Table};

pub(super) struct OpenTable {
    table: Table,
    /// How many containers are around it.
    depth: usize,
    section: Section,
    group: usize,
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

impl Builder<'_> {
    /// Starts the element if it is a table or a part of the open one.
    pub(super) fn start_table_part(
        &mut self,
        tag: Tag,
        kind: BoxKind,
        element: &Element<'_>,
        style: StyleId,
    ) -> Option<TablePart> {
        let depth = self.outer.len();
        let is_in_table = self.tables.last().is_some_and(|open| open.depth == depth);
        let is_row = tag == Tag::Row || kind == BoxKind::Row;
        let starts_table = tag == Tag::Table || kind == BoxKind::Table;
        if (starts_table || (is_row && !is_in_table)) && depth < DEEPEST {
            self.end_run();
            let declared_layout = match element.attr("role") {
                Some("presentation" | "none") => Some(true),
                Some("table" | "grid") => Some(false),
                _ => None,
            };
            let align = match starts_table {
                true => self.look(style).align,
                false => TextAlign::Start,
            };
            let table = Table {
                align,
                declared_layout,
                is_implied: !starts_table,
                ..Table::default()
            };

            self.tables.push(OpenTable {
                table,
                depth,
                section: Section::Body,
                group: 0,
                has_open_row: false,
            });
            if starts_table {
                return Some(TablePart::Table);
            }
        }
        let open = self.tables.last_mut().filter(|open| open.depth == depth)?;
        let is_cell = matches!(tag, Tag::Cell | Tag::HeaderCell) || kind == BoxKind::Cell;
        if is_row || (is_cell && !mem::replace(&mut open.has_open_row, true)) {
            // A row is most likely as long as the one before it.
            let cells = Vec::with_capacity(
                open.table
                    .rows
                    .last()
                    .map_or(0, |before| before.cells.len()),
            );
            open.table.rows.push(Row {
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
                open.section = match tag {
                    Tag::TableHead => Section::Head,
                    Tag::TableFoot => Section::Foot,
                    _ => Section::Body,
                };
                open.group += 1;
                open.has_open_row = false;
                return Some(TablePart::Group);
            }
            Tag::Columns => return Some(TablePart::Columns),
            Tag::Caption => {}
            _ if is_cell => {}
            _ => return None,
        }
        self.end_run();
        self.push_container(Role::Plain, style);
        let (column_span, row_span) = (span("colspan", 1000).max(1), span("rowspan", 65534));
        let cell = Cell {
            own_align: self.look(style).align,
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
                open.section = Section::Body;
                open.group += 1;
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
        let content = self.pop_container().children;
        let cell = Cell {
            own_align: TextAlign::Start,
            is_header: false,
            column: 0,
            column_span: 1000,
            row_span: 1,
            content,
        };
        if let Some(open) = self.tables.last_mut() {
            open.table.rows.push(Row {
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
        if self.has_code
            && let Some(code) = take_numbered_code(&mut table, &self.document)
        {
            return self.current.children.extend(code);
        }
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
