//! Tables. <https://drafts.csswg.org/css-tables/>

mod columns;
mod heights;
mod parts;

use std::ops::Range;
use std::rc::Rc;

pub(super) use columns::ColumnMeasures;

use self::parts::PlacedRow;
use super::breaks::Resume;
use super::fragment::Baselines;
use super::frame::{Body, Frame};
use super::rows::{Filled, Progress, Rows};
use super::{
    Appeal, AutoWidth, Child, Detail, Edges, Engine, Fragmentainer, HeightRule, Laid, Space,
    TableGrid, Token, margins,
};
use crate::geometry::{EPSILON, Point, Rect, Size};
use crate::tree::{Cell, LayoutBox, Table};

/// A header or a footer that takes more than this share of a page is not repeated.
const TALLEST_REPEATED: f32 = 0.25;

/// A table's cells, placed with no regard to breaks. Heights are from the top of the first row.
pub(super) struct TableLayout<'t> {
    /// The left and the right edge of each column, from the table's border box.
    columns: Rc<[Range<f32>]>,
    rows: Rows<'t>,
    /// The top and the bottom of each row.
    extents: Vec<Range<f32>>,
    baseline: Option<f32>,
}

/// One fragment of a table, as it is put together from the top down.
struct Assembly<'a, 't> {
    frame: &'a Frame<'t>,
    table: &'t Table,
    layout: Rc<TableLayout<'t>>,
    rows: Vec<PlacedRow<'t>>,
    body: Body<'t>,
}

/// The space between cells, across and down.
fn spacing(node: &LayoutBox, table: &Table) -> Size {
    let spacing = node.style.table.spacing;
    match table.collapsed {
        Some(_) => Size::default(),
        None => Size::new(spacing.horizontal.0, spacing.vertical.0),
    }
}

fn cell_edges(table: &Table, cell: &Cell, containing_width: f32) -> Edges {
    let mut edges = Edges::of_style(&cell.node.style, containing_width);
    if let Some(collapsed) = &table.collapsed {
        edges.border = collapsed.half_widths(&cell.rows, &cell.columns);
    }
    edges
}

impl<'t> Engine<'t> {
    pub(super) fn layout_table(
        &mut self,
        frame: &Frame<'t>,
        table: &'t Table,
        token: Option<&Token<'t>>,
    ) -> Laid<'t> {
        let node = frame.node;
        let around = frame.space.edges.total().horizontal() + columns::total_spacing(node, table);
        let (widths, breaks_words) = self
            .column_measures(node, table)
            .widths(frame.space.width - around);
        // A table that is still too wide is laid out at its own width, and scaled down.
        let needed = widths.iter().sum::<f32>() + around;
        let scale = if needed > frame.space.width + 0.5 {
            (frame.space.width / needed).max(1e-3)
        } else {
            1.0
        };
        let mut space = frame.space;
        space.width /= scale;
        let fragmentainer = frame.fragmentainer.and(frame.space.fragmentainer);
        space.fragmentainer = fragmentainer.map(|one| Fragmentainer {
            filled: one.filled / scale,
            remaining: one.remaining / scale,
            limit: one.limit / scale,
            ..one
        });
        let scaled = Frame::new(node, space, token, self);
        let outer_breaks_words = self.breaks_words;
        self.breaks_words |= breaks_words;
        let layout = self.cached_table_layout(&scaled, table, &widths);
        let body = Assembly {
            frame: &scaled,
            table,
            layout,
            rows: Vec::new(),
            body: Body::default(),
        };
        let body = body.run(self, token, scale);
        self.breaks_words = outer_breaks_words;

        // The rows have taken the table's height, and its edges are those of the grid between the captions.
        let wrapper = Space {
            edges: Edges::default(),
            height: HeightRule::FromContent,
            ..space
        };
        let mut laid = Frame::new(node, wrapper, token, self).finish(body, self);
        let is_broken = laid.is_broken();
        Rc::make_mut(&mut laid.fragment).edges = if is_broken && !scaled.clones_edges {
            scaled.edges.without_bottom()
        } else {
            scaled.edges
        };
        laid.overflow_end = laid.overflow_end.map(|end| end * scale);
        laid.last_break = laid.last_break.map(|y| y * scale);
        laid
    }

    fn cached_table_layout(
        &mut self,
        frame: &Frame<'t>,
        table: &'t Table,
        widths: &[f32],
    ) -> Rc<TableLayout<'t>> {
        let key = frame.space.unfragmented();
        if let Some(known) = self.table_layouts.get(frame.node, key) {
            return known;
        }
        let gap = spacing(frame.node, table).width;
        let edges = frame.space.edges.total();
        let mut x = gap;
        let place = |&width: &f32| {
            let start = x;
            x += width + gap;
            match frame.node.style.is_rtl() {
                true => {
                    frame.space.width - edges.right - start - width
                        ..frame.space.width - edges.right - start
                }
                false => edges.left + start..edges.left + start + width,
            }
        };
        let columns = widths.iter().map(place).collect();
        let mut height = frame.heights.exact.unwrap_or(frame.heights.min) - edges.vertical();
        // A height from a flex or grid container is also for the captions.
        if frame.space.height != HeightRule::FromStyle {
            for caption in table.top_captions.iter().chain(&table.bottom_captions) {
                height -= self.caption(frame, caption).2;
            }
        }
        let mut layout = self.table_layout(frame, table, columns, height);
        if table.rows.is_empty() {
            layout.rows.end = height.max(0.0);
        }
        let layout = Rc::new(layout);
        self.table_layouts.insert(frame.node, key, layout.clone());
        layout
    }

    /// Lays out a caption, and returns its place in its margin box and the height of that.
    fn caption(&mut self, frame: &Frame<'t>, caption: &'t LayoutBox) -> (Laid<'t>, Point, f32) {
        let containing = super::Containing {
            width: frame.space.width,
            height: None,
        };
        let own = margins(&caption.style, containing.width);
        let space = self.space_for(
            caption,
            containing,
            containing.width - own.horizontal(),
            AutoWidth::Fill,
        );
        let laid = self.layout(caption, space, None);
        let offset =
            super::sizing::relative_offset(&caption.style, containing, frame.node.style.is_rtl());
        let height = laid.size().height + own.vertical();
        (laid, Point::new(own.left, own.top) + offset, height)
    }
}

impl<'t> Assembly<'_, 't> {
    fn run(mut self, engine: &mut Engine<'t>, token: Option<&Token<'t>>, scale: f32) -> Body<'t> {
        let frame = self.frame;
        let table = self.table;
        let layout = self.layout.clone();
        let edges = frame.edges.total();
        let progress = match Token::resume(token) {
            Some(Resume::Table(progress)) => Some(progress),
            _ => None,
        };
        if frame.is_first {
            self.add_captions(engine, &table.top_captions);
        }
        let grid_top = self.body.end;
        let gap = if table.rows.is_empty() {
            0.0
        } else {
            layout.rows.gap
        };
        self.body.end += edges.top + if frame.is_first { gap } else { 0.0 };
        if frame.is_first {
            let baseline = layout.baseline.map(|baseline| self.body.end + baseline);
            self.body.baselines = baseline.map_or(Baselines::default(), Baselines::of_line);
        }
        self.body.is_complete = true;
        match frame.fragmentainer {
            _ if token.is_some() && progress.is_none() => {}
            _ if table.rows.is_empty() => self.add_whole(0..0, false),
            None if progress.is_none() => self.add_whole(0..table.rows.len(), false),
            fragmentainer => self.add_split(
                engine,
                progress,
                fragmentainer.unwrap_or(Fragmentainer::new(f32::MAX, false)),
            ),
        }
        // The spacing after a row is cut off at a break.
        let page_end = frame
            .fragmentainer
            .map_or(f32::INFINITY, |one| one.remaining);
        let mut grid_bottom = self.body.end.min(page_end.max(self.body.end - gap));
        let was_complete = token.is_some_and(|token| token.is_at_end || progress.is_none());
        if self.body.is_complete && !was_complete {
            self.body.end += edges.bottom;
            grid_bottom = self.body.end;
            self.add_captions(engine, &table.bottom_captions);
        } else if frame.clones_edges {
            grid_bottom += edges.bottom;
        }
        self.body.detail = Some(Detail::Table(TableGrid {
            area: Rect::between(0.0, grid_top, frame.space.width, grid_bottom),
            columns: layout.columns.clone(),
            rows: self
                .rows
                .iter()
                .map(|row| (row.index, row.extent.clone()))
                .collect(),
            scale,
        }));
        let sections = parts::sections(frame, table, &layout.columns, self.rows);
        let first_bottom_caption = if frame.is_first {
            table.top_captions.len()
        } else {
            0
        };
        self.body
            .children
            .splice(first_bottom_caption..first_bottom_caption, sections);
        self.body
    }

    fn add_captions(&mut self, engine: &mut Engine<'t>, captions: &'t [LayoutBox]) {
        for caption in captions {
            let (laid, position, height) = engine.caption(self.frame, caption);
            self.body.children.push(Child::Box(
                position + Point::new(0.0, self.body.end),
                laid.fragment,
            ));
            self.body.end += height;
            // A caption is not split.
            if self
                .frame
                .fragmentainer
                .is_some_and(|one| !engine.fits(self.body.end, one))
            {
                self.body.appeal = Appeal::LastResort;
                self.body.overflow_end = Some(self.body.end);
            }
        }
    }

    /// The height of some rows, with the spacing after them.
    fn height_of(&self, rows: &Range<usize>) -> f32 {
        let top = |row: usize| {
            self.layout
                .rows
                .rows
                .get(row)
                .map_or(self.layout.rows.end, |row| row.top)
        };
        if self.table.rows.is_empty() {
            self.layout.rows.end
        } else {
            top(rows.end) - top(rows.start)
        }
    }

    /// Adds rows that are not split.
    fn add_whole(&mut self, rows: Range<usize>, is_repeat: bool) {
        let layout = &self.layout;
        let shift = self.body.end
            - layout
                .extents
                .get(rows.start)
                .map_or(0.0, |extent| extent.start);
        for index in rows.clone() {
            let slots = &layout.rows.slots[layout.rows.rows[index].slots.clone()];
            let cells = slots.iter().map(|slot| {
                (
                    slot.position + slot.offset + Point::new(0.0, shift),
                    slot.whole.clone(),
                )
            });
            self.rows.push(PlacedRow {
                index,
                extent: layout.extents[index].start + shift..layout.extents[index].end + shift,
                cells: cells.collect(),
                is_first: true,
                is_repeat,
            });
        }
        self.body.end += self.height_of(&rows);
    }

    /// Adds as many rows as fit, between the header and the footer.
    ///
    /// <https://drafts.csswg.org/css-tables/#repeated-headers>
    fn add_split(
        &mut self,
        engine: &mut Engine<'t>,
        progress: Option<&Progress<'t>>,
        fragmentainer: Fragmentainer,
    ) {
        let layout = self.layout.clone();
        let row_count = self.table.rows.len();
        let (header, footer) = self.table.header_and_footer_rows();
        let repeats = |rows: &Range<usize>| {
            let avoids_breaks = layout
                .rows
                .rows
                .get(rows.start)
                .is_some_and(|row| row.avoids_break_inside);
            avoids_breaks
                && self.height_of(rows) <= fragmentainer.capacity() * TALLEST_REPEATED
                && header.end < footer.start
        };
        let first_row = if repeats(&header) { header.end } else { 0 };
        let footer = if repeats(&footer) {
            footer.clone()
        } else {
            row_count..row_count
        };
        let is_first = progress.is_none();
        let has_ended = self.frame.is_past_end;
        let mut inner = fragmentainer.below(self.body.end);
        if first_row > 0 && !has_ended {
            self.add_whole(0..first_row, !is_first);
            inner = inner.shortened(self.height_of(&(0..first_row)));
        }
        // After the last row come the table's bottom edge and its captions, and on every page the footer.
        let footer_height = if footer.is_empty() {
            0.0
        } else {
            self.height_of(&footer)
        };
        let captions: f32 = self
            .table
            .bottom_captions
            .iter()
            .map(|caption| engine.caption(self.frame, caption).2)
            .sum();
        let tail = (self.frame.closing_edge() + captions).min(fragmentainer.capacity() / 2.0);
        let body_end = layout.rows.end - footer_height + tail;
        let start = Progress::at_row(first_row, 0.0);
        let filled = engine.fill_rows(
            &layout.rows,
            progress.unwrap_or(&start),
            (footer.start, body_end),
            inner.shortened(footer_height),
        );
        let top = self.body.end;
        let has_rows = !filled.row_tops.is_empty() || !is_first;
        self.body.appeal = self.body.appeal.min(if has_rows || filled.is_complete {
            filled.appeal
        } else {
            Appeal::LastResort
        });
        self.body.forced = filled.forced;
        self.body.overflow_end = filled
            .overflow_end
            .map(|end| top + end + footer_height)
            .or(self.body.overflow_end);
        self.body.last_break = filled.last_break.map(|y| top + y + footer_height);
        self.body.is_complete = filled.is_complete;
        self.body.resume = filled.progress.clone().map(Resume::Table);
        let is_complete = filled.is_complete;
        self.add_filled(filled, tail, progress);
        if !footer.is_empty() && !has_ended {
            self.add_whole(footer, !is_complete);
        }
    }

    /// Sorts the cells that were placed into their rows, and works out where each row ends.
    fn add_filled(&mut self, filled: Filled<'t>, tail: f32, progress: Option<&Progress<'t>>) {
        let layout = &self.layout;
        let top = self.body.end;
        let gap = layout.rows.gap;
        let first = self.rows.len();
        let row_of = |slot: usize| self.table.cells[slot].rows.start;
        let next_row = progress.map_or(0, |progress| progress.next_row);
        let mut continued: Vec<usize> = filled
            .placed
            .iter()
            .map(|(slot, ..)| row_of(*slot))
            .filter(|row| *row < next_row)
            .collect();
        continued.dedup();
        let starts = continued
            .into_iter()
            .map(|row| (row, 0.0))
            .chain(filled.row_tops);
        self.rows.extend(starts.map(|(index, y)| PlacedRow {
            index,
            extent: top + y..top + y,
            cells: Vec::new(),
            is_first: index >= next_row,
            is_repeat: false,
        }));
        let rows = &mut self.rows[first..];
        let mut cells_end = top;
        for (slot, y, fragment) in filled.placed {
            cells_end = cells_end.max(top + y + fragment.size.height);
            let position = Point::new(layout.rows.slots[slot].position.x, top + y)
                + layout.rows.slots[slot].offset;
            if let Ok(row) = rows.binary_search_by_key(&row_of(slot), |row| row.index) {
                rows[row].cells.push((position, fragment));
            }
        }
        self.body.end = match filled.is_complete {
            true => top + (filled.end - tail).max(0.0),
            false => cells_end.max(rows.last().map_or(top, |last| last.extent.start)) + gap,
        };
        let mut next_top = self.body.end;
        for row in rows.iter_mut().rev() {
            row.extent.end = (next_top - gap).max(row.extent.start);
            if row.is_first || next_top - row.extent.start < EPSILON {
                next_top = row.extent.start;
            }
        }
    }
}
