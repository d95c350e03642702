//! Puts a table's cells on a grid, and tells tables of data from tables for layout.

use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::values::TextAlign;

use super::{Block, Container, Role};

#[derive(Default)]
pub(crate) struct Table {
    pub(super) align: TextAlign,
    pub(crate) caption: Vec<Block>,
    /// The head first and the foot last, whatever their order was.
    pub(crate) rows: Vec<Row>,
    pub(crate) column_count: usize,
    /// Whether the table only places its content, which has no rows or columns to speak of.
    pub(crate) is_layout: bool,
    /// What the table's `role` says about that.
    pub(super) declared_layout: Option<bool>,
    /// How deep tables nest inside it.
    pub(super) inner_levels: usize,
    /// Whether it was made for rows that were in no table.
    pub(super) is_implied: bool,
}

pub(crate) struct Row {
    pub(crate) section: Section,
    /// The number of the row's `thead`, `tbody` or `tfoot`.
    pub(super) group: usize,
    /// The cells that start in this row, from left to right.
    pub(crate) cells: Vec<Cell>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Section {
    Head,
    #[default]
    Body,
    Foot,
}

pub(crate) struct Cell {
    pub(super) own_align: TextAlign,
    pub(crate) is_header: bool,
    pub(crate) column: usize,
    pub(crate) column_span: usize,
    /// Until the table is finished, 0 means to the end of the row group.
    pub(crate) row_span: usize,
    pub(crate) content: Vec<Block>,
}

impl Table {
    /// The caption and each cell's content, in reading order.
    pub(crate) fn contents(&self) -> impl Iterator<Item = &[Block]> {
        [&self.caption[..]]
            .into_iter()
            .chain(self.cells().map(|cell| &cell.content[..]))
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flat_map(|row| &row.cells)
    }

    /// The caption, and the content of each row's cells that have any.
    pub(crate) fn layout_rows(&self) -> impl Iterator<Item = Vec<&[Block]>> {
        let rows = self.rows.iter().map(|row| {
            row.cells
                .iter()
                .map(|cell| &cell.content[..])
                .collect::<Vec<_>>()
        });
        [vec![&self.caption[..]]]
            .into_iter()
            .chain(rows)
            .filter_map(|mut cells| {
                cells.retain(|content| !content.is_empty());
                (!cells.is_empty()).then_some(cells)
            })
    }

    /// Each column's alignment: that of its first cell with one of its own, body before head.
    pub(crate) fn alignments(&self) -> Vec<Option<TextAlign>> {
        let mut alignments = vec![None; self.column_count];
        let (head, body) = self.rows.split_at(self.header_rows());
        for cell in body
            .iter()
            .take(1)
            .chain(head)
            .flat_map(|row| &row.cells)
            .filter(|cell| cell.column_span == 1)
        {
            let align = cell.align();
            alignments[cell.column] =
                alignments[cell.column].or((align != self.align).then_some(align));
        }
        alignments
    }

    /// How many rows at the top are the header.
    pub(crate) fn header_rows(&self) -> usize {
        self.rows
            .iter()
            .take_while(|row| row.section == Section::Head)
            .count()
    }

    pub(super) fn finish(&mut self, warnings: &mut Warnings) {
        self.rows.sort_by_key(|row| row.section);
        for group in self.rows.chunk_by_mut(|a, b| a.group == b.group) {
            place(group, warnings);
        }
        self.drop_unused_columns();
        // A first row of header cells is a head, with or without `thead`.
        if let [first, ..] = &mut self.rows[..]
            && first.cells.iter().any(|cell| cell.is_header)
            && first
                .cells
                .iter()
                .all(|cell| cell.is_header || cell.content.is_empty())
        {
            let height = first
                .cells
                .iter()
                .map(|cell| cell.row_span)
                .max()
                .unwrap_or(1);
            self.rows[..height]
                .iter_mut()
                .for_each(|row| row.section = Section::Head);
        }
        // Measuring a cell writes it, so tables of data in each other would take exponential time.
        let may_hold_tables =
            self.header_rows() > 0 && self.rows.len() > 1 && self.inner_levels == 1;
        self.is_layout = (self.inner_levels > 0 && !may_hold_tables)
            || self
                .declared_layout
                .unwrap_or_else(|| self.looks_like_layout());
    }

    /// Removes the columns in which no cell starts, which keeps a huge `colspan` harmless.
    fn drop_unused_columns(&mut self) {
        let mut starts: Vec<usize> = self.cells().map(|cell| cell.column).collect();
        starts.sort_unstable();
        starts.dedup();
        for cell in self.rows.iter_mut().flat_map(|row| &mut row.cells) {
            let end = starts.partition_point(|&start| start < cell.column + cell.column_span);
            cell.column = starts.partition_point(|&start| start < cell.column);
            cell.column_span = end - cell.column;
        }
        self.column_count = starts.len();
    }

    fn looks_like_layout(&self) -> bool {
        if !self.caption.is_empty()
            || self.header_rows() > 0
            || self.cells().any(|cell| cell.is_header)
        {
            return false;
        }
        let filled = |row: &Row| {
            row.cells
                .iter()
                .filter(|cell| !cell.content.is_empty())
                .count()
        };
        let is_plain = |row: &&Row| !row.cells.iter().any(|cell| is_page_content(&cell.content));
        let records = self
            .rows
            .iter()
            .filter(is_plain)
            .filter(|row| filled(row) >= 2)
            .count();
        let is_mostly_records = records >= 2 && records * 2 > self.rows.len();
        !is_mostly_records && (records == 0 || !self.rows.iter().all(|row| is_plain(&row)))
    }
}

impl Cell {
    /// The alignment of the cell's text, which a paragraph inside it may set.
    pub(crate) fn align(&self) -> TextAlign {
        Block::only_run(&self.content).map_or(self.own_align, |run| run.align)
    }
}

/// Gives each cell of one row group its column, around the cells that reach down from above.
fn place(rows: &mut [Row], warnings: &mut Warnings) {
    /// Each pushes the cells below it to the right, so with no bound a grid could be as wide as it is long.
    const MOST_SPANNING: usize = 256;
    // The columns that are taken from above, each run with the first row where it is free again.
    let mut taken: Vec<(usize, usize, usize)> = Vec::new();
    let count = rows.len();
    for (index, row) in rows.iter_mut().enumerate() {
        taken.retain(|&(.., until)| until > index);
        taken.sort_unstable();
        let (mut column, mut passed, from_above) = (0, 0, taken.len());
        for cell in &mut row.cells {
            while let Some(&(_, end, _)) = taken[..from_above]
                .get(passed)
                .filter(|&&(start, ..)| start <= column)
            {
                (column, passed) = (column.max(end), passed + 1);
            }
            // Cells never overlap: a span ends where a cell from above is in the way.
            let room = taken[..from_above]
                .get(passed)
                .map_or(usize::MAX, |&(start, ..)| start - column);
            (cell.column, cell.column_span) = (column, cell.column_span.min(room));
            cell.row_span = if cell.row_span == 0 {
                count - index
            } else {
                cell.row_span.min(count - index)
            };
            column += cell.column_span;
            if cell.row_span > 1 && taken.len() == MOST_SPANNING {
                cell.row_span = 1;
                let message = format!(
                    "more than {MOST_SPANNING} cells reach down past one row, so the `rowspan` of the others is ignored"
                );
                warnings.push(Warning::new(WarningKind::Unsupported, message));
            } else if cell.row_span > 1 {
                taken.push((cell.column, column, index + cell.row_span));
            }
        }
    }
}

/// Whether a cell holds what no table of data would: a heading, a list or several paragraphs.
fn is_page_content(blocks: &[Block]) -> bool {
    match blocks {
        [] | [Block::Run(_)] => false,
        [
            Block::Container(Container {
                role: Role::Plain | Role::Paragraph,
                children,
                ..
            }),
        ] => is_page_content(children),
        _ => true,
    }
}
