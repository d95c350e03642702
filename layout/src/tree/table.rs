//! Puts a table's parts in order and its cells on a grid, and adds the parts that are missing.
//!
//! <https://drafts.csswg.org/css-tables/#fixup-algorithm>

use std::mem;
use std::ops::Range;

use pleach_css::values::{BorderCollapse, CaptionSide, Display, TableLayout};

use super::{CollapsedBorders, Container, Content, LayoutBox, Piece};

/// How many columns the `col` elements of a table may make.
const MOST_DECLARED_COLUMNS: usize = 1000;

/// The parts of a table. Sections, rows and columns have no content of their own.
#[derive(Default)]
pub(crate) struct Table {
    pub(crate) top_captions: Vec<LayoutBox>,
    pub(crate) bottom_captions: Vec<LayoutBox>,
    /// The `col` and `colgroup` boxes, each group before its columns, with the columns that each covers.
    pub(crate) column_boxes: Vec<(LayoutBox, Range<usize>)>,
    /// The first header comes first and the first footer last, wherever they stood.
    pub(crate) sections: Vec<Section>,
    pub(crate) rows: Vec<Row>,
    pub(crate) cells: Vec<Cell>,
    pub(crate) column_count: usize,
    pub(crate) has_header: bool,
    pub(crate) has_footer: bool,
    pub(crate) collapsed: Option<CollapsedBorders>,
}

pub(crate) struct Section {
    pub(crate) node: LayoutBox,
    pub(crate) rows: Range<usize>,
}

pub(crate) struct Row {
    pub(crate) node: LayoutBox,
    pub(crate) section: usize,
    /// The cells that start in this row.
    pub(crate) cells: Range<usize>,
}

pub(crate) struct Cell {
    pub(crate) node: LayoutBox,
    pub(crate) columns: Range<usize>,
    pub(crate) rows: Range<usize>,
}

/// Columns that a cell from a row above still takes.
struct Taken {
    columns: Range<usize>,
    /// The first row in which they are free again.
    until: usize,
}

impl Container<'_> {
    /// Gives each run of rows, cells and the like that are in no table a table of its own.
    pub(super) fn wrap_stray_table_parts(&mut self, parent: &LayoutBox, pieces: Vec<Piece>) -> Vec<Piece> {
        let is_part = |piece: &Piece| display_of(piece).is_table_part();
        if !pieces.iter().any(is_part) {
            return pieces;
        }
        let mut wrapped = Vec::new();
        let mut inline_depth = 0_usize;
        let mut pieces = pieces.into_iter().peekable();
        while let Some(piece) = pieces.next() {
            if !is_part(&piece) {
                inline_depth += usize::from(matches!(piece, Piece::Open(_)));
                inline_depth -= usize::from(matches!(piece, Piece::Close));
                wrapped.push(piece);
                continue;
            }
            let mut run = vec![piece];
            run.extend(std::iter::from_fn(|| pieces.next_if(|next| is_part(next) || next.is_white_space())));
            let after = run.split_off(run.iter().rposition(is_part).map_or(0, |last| last + 1));
            let display = if inline_depth > 0 { Display::InlineTable } else { Display::Table };
            wrapped.push(Piece::Box(self.wrap(parent, display, run)));
            wrapped.extend(after);
        }
        wrapped
    }

    /// The children of a table or one of its parts, with an anonymous box around each run that cannot be one.
    pub(super) fn table_children(&mut self, parent: &LayoutBox, pieces: Vec<Piece>) -> Vec<LayoutBox> {
        use Display::{TableCell, TableColumn, TableColumnGroup, TableRow, TableRowGroup};
        let (wrapper, is_proper): (_, fn(Display) -> bool) = match parent.style.display() {
            TableRow => (Some(TableCell), |child| child == TableCell),
            TableColumnGroup => (None, |child| child == TableColumn),
            TableColumn => (None, |_| false),
            group if group.is_row_group() => (Some(TableRow), |child| child == TableRow),
            _ => (Some(TableRowGroup), |child| child.is_table_part() && !matches!(child, TableRow | TableCell)),
        };
        let mut children = Vec::with_capacity(pieces.len());
        let mut run: Vec<Piece> = Vec::new();
        let mut inline_depth = 0_usize;
        for piece in pieces.into_iter().map(Some).chain([None]) {
            let child = match piece {
                Some(Piece::Box(child)) if inline_depth == 0 && is_proper(child.style.display()) => Some(child),
                Some(piece) => {
                    inline_depth += usize::from(matches!(piece, Piece::Open(_)));
                    inline_depth -= usize::from(matches!(piece, Piece::Close));
                    run.push(piece);
                    continue;
                }
                None => None,
            };
            match wrapper {
                Some(display) if !run.iter().all(Piece::is_white_space) => {
                    children.push(self.wrap(parent, display, mem::take(&mut run)));
                }
                _ => run.clear(),
            }
            children.extend(child);
        }
        children
    }
}

fn display_of(piece: &Piece) -> Display {
    match piece {
        Piece::Box(node) => node.style.display(),
        _ => Display::Inline,
    }
}

fn take_children(node: &mut LayoutBox) -> Vec<LayoutBox> {
    match &mut node.content {
        Content::Blocks(children) => mem::take(children),
        _ => Vec::new(),
    }
}

/// How many columns and rows the box spans.
fn spans(node: &LayoutBox) -> (usize, usize) {
    let (columns, rows) = node.extras.as_ref().and_then(|extras| extras.spans).unwrap_or((1, 1));
    (columns as usize, rows as usize)
}

impl Table {
    pub(super) fn new(container: &mut Container<'_>, node: &LayoutBox, pieces: Vec<Piece>) -> Self {
        let mut table = Self::default();
        let mut header = None;
        let mut footer = None;
        let mut bodies = Vec::new();
        for child in container.table_children(node, pieces) {
            match (child.style.display(), child.style.table.caption_side) {
                (Display::TableCaption, CaptionSide::Top) => table.top_captions.push(child),
                (Display::TableCaption, CaptionSide::Bottom) => table.bottom_captions.push(child),
                (Display::TableColumnGroup | Display::TableColumn, _) => table.add_columns(child),
                (Display::TableHeaderGroup, _) if header.is_none() => header = Some(child),
                (Display::TableFooterGroup, _) if footer.is_none() => footer = Some(child),
                _ => bodies.push(child),
            }
        }
        table.has_header = header.is_some();
        table.has_footer = footer.is_some();
        for section in header.into_iter().chain(bodies).chain(footer) {
            table.add_section(section, container);
        }
        table.drop_unused_columns(node.style.layout.table_layout == TableLayout::Fixed);
        if node.style.table.collapse == BorderCollapse::Collapse {
            table.collapsed = CollapsedBorders::new(&table, &node.style);
        }
        table
    }

    /// The captions and the sections, from the top down.
    pub(super) fn parts(&self) -> impl Iterator<Item = &LayoutBox> {
        let sections = self.sections.iter().map(|section| &section.node);
        self.top_captions.iter().chain(sections).chain(&self.bottom_captions)
    }

    /// The rows of the header and of the footer.
    pub(crate) fn header_and_footer_rows(&self) -> (Range<usize>, Range<usize>) {
        let header = self.sections.first().filter(|_| self.has_header);
        let footer = self.sections.last().filter(|_| self.has_footer);
        let end = self.rows.len();
        (
            header.map_or(0..0, |section| section.rows.clone()),
            footer.map_or(end..end, |section| section.rows.clone()),
        )
    }

    fn add_columns(&mut self, mut node: LayoutBox) {
        let start = self.column_count;
        let index = self.column_boxes.len();
        let children = take_children(&mut node);
        if children.is_empty() {
            self.column_count = (start + spans(&node).0).min(MOST_DECLARED_COLUMNS);
        }
        for child in children {
            self.add_columns(child);
        }
        self.column_boxes.insert(index, (node, start..self.column_count));
    }

    /// Gives each cell its columns, around the cells that reach down from above.
    fn add_section(&mut self, mut node: LayoutBox, container: &Container<'_>) {
        /// Each pushes the cells below it to the right, so with no bound a grid could be as wide as it is long.
        const MOST_SPANNING: usize = 256;
        let rows = take_children(&mut node);
        let section_rows = self.rows.len()..self.rows.len() + rows.len();
        let mut taken: Vec<Taken> = Vec::new();
        self.rows.reserve(rows.len());
        for (index, mut row) in section_rows.clone().zip(rows) {
            taken.retain(|taken| taken.until > index);
            taken.sort_unstable_by_key(|taken| taken.columns.start);
            let from_above = taken.len();
            let first_cell = self.cells.len();
            let mut column = 0;
            let mut passed = 0;
            for cell in take_children(&mut row) {
                while let Some(next) = taken[..from_above].get(passed).filter(|next| next.columns.start <= column) {
                    column = column.max(next.columns.end);
                    passed += 1;
                }
                let (column_span, row_span) = spans(&cell);
                let columns = column..column + column_span;
                let mut until = match row_span {
                    0 => section_rows.end,
                    _ => section_rows.end.min(index + row_span),
                };
                if until > index + 1 && taken.len() == MOST_SPANNING {
                    until = index + 1;
                    container.assets.warn(format!(
                        "more than {MOST_SPANNING} cells reach down past one row, so the `rowspan` of the others is ignored"
                    ));
                } else if until > index + 1 {
                    let columns = columns.clone();
                    taken.push(Taken { columns, until });
                }
                column = columns.end;
                self.cells.push(Cell {
                    node: cell,
                    columns,
                    rows: index..until,
                });
            }
            self.rows.push(Row {
                node: row,
                section: self.sections.len(),
                cells: first_cell..self.cells.len(),
            });
        }
        self.sections.push(Section {
            node,
            rows: section_rows,
        });
    }

    /// Removes the columns in which no cell starts and which have no width, so a huge `colspan` is harmless.
    fn drop_unused_columns(&mut self, is_fixed: bool) {
        let mut starts: Vec<usize> = self.cells.iter().map(|cell| cell.columns.start).collect();
        let has_width = |node: &LayoutBox| {
            let size = &node.style.size;
            [&size.width, &size.min_width].iter().any(|width| width.try_resolve(Some(1.0)).is_some_and(|width| width > 0.0))
        };
        let declared = self.column_boxes.iter().filter(|(node, _)| is_fixed || has_width(node));
        starts.extend(declared.flat_map(|(_, columns)| columns.clone()));
        // In a fixed layout, a cell of the first row shares its width among all the columns that it spans.
        if let Some(first) = self.rows.first().filter(|_| is_fixed) {
            let spanned = self.cells[first.cells.clone()].iter().flat_map(|cell| cell.columns.clone());
            starts.extend(spanned.take(MOST_DECLARED_COLUMNS));
        }
        starts.sort_unstable();
        starts.dedup();
        let renumber = |columns: &mut Range<usize>| {
            let index = |column: usize| starts.partition_point(|&start| start < column);
            *columns = index(columns.start)..index(columns.end);
        };
        for cell in &mut self.cells {
            renumber(&mut cell.columns);
        }
        for (_, columns) in &mut self.column_boxes {
            renumber(columns);
        }
        self.column_count = starts.len();
        self.cells.shrink_to_fit();
    }
}
