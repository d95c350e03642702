//! Writes tables of data as Markdown, and any blocks as the one line that a cell can hold.

use pleach_core::internal::Appender;
use pleach_css::values::TextAlign;

use super::blocks::Writer;
use super::escape::code_span;
use super::inline::Place;
use crate::flow::{Block, Cell, Role, Table};

/// A longer header is not repeated over the columns that it spans.
const LONGEST_GROUP_NAME: usize = 500;

impl<'a> Writer<'a> {
    pub(super) fn table(&mut self, table: &'a Table) {
        self.blocks(&table.caption);
        if table.column_count == 0 {
            return;
        }
        self.start_block();
        if self.options.is_commonmark {
            return self.html_table(table);
        }
        let header_rows = table.header_rows();
        // Markdown has exactly one header row, so several are stacked in it, and none leaves it empty.
        let mut header = vec![String::new(); table.column_count];
        let head = table.rows[..header_rows].iter().zip(1..);
        for (cell, number) in
            head.flat_map(|(row, number)| row.cells.iter().map(move |cell| (cell, number)))
        {
            // A group's name is needed over each of its columns, if those have names of their own below.
            let text = self.cell(cell);
            let span = if number < header_rows && text.len() <= LONGEST_GROUP_NAME {
                cell.column_span
            } else {
                1
            };
            for stacked in &mut header[cell.column..cell.column + span] {
                stacked.push_str(if stacked.is_empty() || text.is_empty() {
                    ""
                } else {
                    "<br>"
                });
                stacked.push_str(&text);
            }
        }
        self.row(&header);
        let is_right_to_left = self.options.is_right_to_left;
        let rule = |align| match align {
            Some(TextAlign::End) if is_right_to_left => ":---",
            Some(TextAlign::Left) => ":---",
            Some(TextAlign::Center) => ":---:",
            Some(TextAlign::Right | TextAlign::End) => "---:",
            _ => "---",
        };
        self.row(&table.alignments().into_iter().map(rule).collect::<Vec<_>>());
        for row in &table.rows[header_rows..] {
            // Parsers fill up a short row. Only a huge, sparse table leaves that to them.
            let reach = row.cells.last().map_or(1, |cell| cell.column + 1);
            let mut cells = vec![String::new(); reach.max(table.column_count.min(64))];
            row.cells
                .iter()
                .for_each(|cell| cells[cell.column] = self.cell(cell));
            self.row(&cells);
        }
    }

    fn cell(&mut self, cell: &'a Cell) -> String {
        let text = self.one_line(&cell.content, Place::Cell);
        match text.contains('|') {
            true => text.replace('|', "\\|"),
            false => text,
        }
    }

    fn row(&mut self, cells: &[impl AsRef<str>]) {
        let mut line = String::from("|");
        for cell in cells.iter().map(AsRef::as_ref) {
            line.extend([" ", cell, if cell.is_empty() { "|" } else { " |" }]);
        }
        self.lines.line(&line);
    }

    /// Writes the table's frame as HTML. Between blank lines, the cells' content is still Markdown.
    fn html_table(&mut self, table: &'a Table) {
        self.lines.line("<table>");
        for row in &table.rows {
            self.lines.line("<tr>");
            for cell in &row.cells {
                let tag = if cell.is_header { "th" } else { "td" };
                let mut line = format!("<{tag}");
                for (name, span) in [("colspan", cell.column_span), ("rowspan", cell.row_span)] {
                    line.extend((span > 1).then(|| format!(" {name}=\"{span}\"")));
                }
                line.push_str(match cell.align() {
                    TextAlign::Center => " align=\"center\">",
                    TextAlign::End if self.options.is_right_to_left => " align=\"left\">",
                    TextAlign::Right | TextAlign::End => " align=\"right\">",
                    _ => ">",
                });
                match Block::only_run(&cell.content).map(|run| &run.inlines[..]) {
                    Some([crate::flow::Inline::Text(range)]) => {
                        Appender::new(&mut line).push_escaped_from(
                            &self.document.text,
                            range.clone(),
                            Default::default(),
                        );
                    }
                    _ if cell.content.is_empty() => {}
                    _ => {
                        self.lines.line(&std::mem::take(&mut line));
                        self.blocks(&cell.content);
                        self.lines.blank();
                    }
                }
                self.lines.line(&format!("{line}</{tag}>"));
            }
            self.lines.line("</tr>");
        }
        self.lines.line("</table>");
        self.last_list = None;
    }

    /// The blocks as inline Markdown, with `<br>` between their lines.
    pub(super) fn one_line(&mut self, blocks: &'a [Block], place: Place) -> String {
        if let [Block::Run(run)] = blocks {
            return self.inline(&[run], place);
        }
        let mut text = String::new();
        self.flatten(blocks, place, &mut String::new(), &mut text);
        text
    }

    fn flatten(
        &mut self,
        blocks: &'a [Block],
        place: Place,
        marker: &mut String,
        out: &mut String,
    ) {
        let add = |out: &mut String, marker: &mut String, line: &str| {
            if !line.is_empty() {
                out.extend([
                    if out.is_empty() { "" } else { "<br>" },
                    &std::mem::take(marker),
                    line,
                ]);
            }
        };
        for block in blocks {
            match block {
                Block::Run(run) => add(out, marker, &self.inline(&[run], place)),
                Block::Table(table) => table
                    .contents()
                    .for_each(|content| self.flatten(content, place, marker, out)),
                Block::Container(container) => match container.role {
                    Role::Code(_) => {
                        let mut code = String::new();
                        self.document.plain_lines(&container.children, &mut code);
                        code.lines()
                            .filter(|line| !line.trim().is_empty())
                            .for_each(|line| add(out, marker, &code_span(line)));
                    }
                    Role::List { is_numbered } => {
                        for (number, item) in container.items() {
                            *marker = if is_numbered {
                                format!("{number}\\. ")
                            } else {
                                "• ".to_owned()
                            };
                            self.flatten(&item.children, place, marker, out);
                        }
                    }
                    _ => self.flatten(&container.children, place, marker, out),
                },
            }
        }
    }
}
