//! Cells side by side: a table row with the rows that its spans reach, or a flex row.

use smallvec::SmallVec;

use super::frame::Stack;
use super::pages::{Pager, Placed};
use crate::pdf::display::Item;
use crate::style::Place;

#[derive(Clone)]
pub(super) struct Band {
    pub(super) cells: Vec<BandCell>,
    /// The height of each row, with the spacing below it.
    rows: SmallVec<[f32; 2]>,
    spacing: f32,
    /// Whether a page may break inside a row that would fit on the next page.
    pub(super) is_divisible: bool,
}

#[derive(Clone)]
pub(super) struct BandCell {
    pub(super) row: usize,
    pub(super) span: usize,
    pub(super) place: Place,
    pub(super) stack: Stack,
}

impl Band {
    /// Makes a band whose rows are at least as tall as `least` says.
    pub(super) fn new(
        cells: Vec<BandCell>,
        least: Vec<f32>,
        spacing: f32,
        is_divisible: bool,
    ) -> Self {
        let mut band = Self {
            cells,
            rows: least.into_iter().map(|height| height + spacing).collect(),
            spacing,
            is_divisible,
        };
        band.fit_rows();
        band
    }

    fn fit_rows(&mut self) {
        for cell in self
            .cells
            .iter()
            .filter(|cell| cell.span == 1)
            .chain(self.cells.iter().filter(|cell| cell.span > 1))
        {
            let rows = &mut self.rows[cell.row..][..cell.span];
            let lacking = (cell.stack.height() + self.spacing - rows.iter().sum::<f32>()).max(0.0);
            rows.iter_mut()
                .for_each(|height| *height += lacking / cell.span as f32);
        }
    }

    pub(super) fn height(&self) -> f32 {
        self.rows.iter().sum::<f32>() - self.spacing
    }

    pub(super) fn first_row_height(&self) -> f32 {
        self.rows[0] - self.spacing
    }

    /// Only the cells of a layout obey a page break inside them.
    pub(super) fn has_page_break(&self) -> bool {
        self.is_divisible && self.cells.iter().any(|cell| cell.stack.has_page_break)
    }

    pub(super) fn scale(&mut self, factor: f32) {
        self.rows
            .iter_mut()
            .chain([&mut self.spacing])
            .for_each(|height| *height *= factor);
        self.cells
            .iter_mut()
            .for_each(|cell| cell.stack.scale(factor));
    }

    /// The top of each row, and that of a row after the last.
    fn tops(&self, y: f32) -> SmallVec<[f32; 4]> {
        let tops = self.rows.iter().scan(y, |top, height| {
            *top += height;
            Some(*top)
        });
        [y].into_iter().chain(tops).collect()
    }

    pub(super) fn draw(self, x: f32, y: f32, out: &mut Vec<Item>) {
        let tops = self.tops(y);
        for cell in self.cells {
            let (top, bottom) = (tops[cell.row], tops[cell.row + cell.span] - self.spacing);
            cell.draw(x, top, bottom - top, out);
        }
    }

    /// Places what fits above `limit`, and keeps the rest. `is_first` says that something must be placed.
    pub(super) fn split(
        &mut self,
        pager: &mut Pager,
        x: f32,
        y: f32,
        limit: f32,
        is_first: bool,
    ) -> Placed {
        let tops = self.tops(y);
        // The row that does not fit. It moves whole to the next page, if it fits there.
        let cut = (0..self.rows.len())
            .find(|&row| tops[row + 1] - self.spacing > limit)
            .unwrap_or(self.rows.len() - 1);
        let moves_whole = !self.is_divisible
            && self.rows[cut] <= pager.height_for_rows()
            && !(is_first && cut == 0);
        let can_start =
            |cell: &BandCell| cell.row != cut || tops[cut] + pager.lead(&cell.stack) <= limit;
        let is_inside_row =
            !moves_whole && ((is_first && cut == 0) || self.cells.iter().all(can_start));
        if cut == 0 && !is_inside_row {
            return Placed::Nothing;
        }
        let bottom = if is_inside_row {
            limit
        } else {
            tops[cut] - self.spacing
        };
        let mut lowest = if is_inside_row { tops[cut] } else { bottom };
        let mut unpainted = Vec::new();
        for mut cell in std::mem::take(&mut self.cells) {
            let (top, end) = (tops[cell.row], cell.row + cell.span);
            if end <= cut {
                cell.draw(x, top, tops[end] - self.spacing - top, &mut pager.items);
                continue;
            }
            if cell.row < cut + usize::from(is_inside_row) {
                let (start, had_top) = (pager.items.len(), !cell.stack.is_continued);
                lowest = lowest.max(
                    pager
                        .fill(
                            &mut cell.stack,
                            x,
                            top,
                            bottom,
                            is_inside_row && is_first && cut == 0,
                        )
                        .unwrap_or(top),
                );
                unpainted.push((start, self.cells.len(), top, had_top));
                cell.place = Place::Start;
            }
            (cell.row, cell.span) = (cell.row.max(cut) - cut, end - cell.row.max(cut));
            self.cells.push(cell);
        }
        let is_done = is_inside_row
            && cut + 1 == self.rows.len()
            && self.cells.iter().all(|cell| cell.stack.children.is_empty());
        for (start, index, top, had_top) in unpainted.into_iter().rev() {
            pager.paint_behind(
                start,
                &self.cells[index].stack,
                x,
                top..lowest,
                [had_top, is_done],
            );
        }
        self.rows = smallvec::smallvec![self.spacing; self.rows.len() - cut];
        self.fit_rows();
        if is_done {
            Placed::Whole(lowest)
        } else {
            Placed::Part(lowest)
        }
    }
}

impl BandCell {
    fn draw(self, x: f32, y: f32, height: f32, out: &mut Vec<Item>) {
        let spare =
            (height - self.stack.top - self.stack.content_height - self.stack.bottom).max(0.0);
        let drop = match self.place {
            Place::Center => spare / 2.0,
            Place::End => spare,
            _ => 0.0,
        };
        self.stack.draw_stretched(x, y, height, drop, out);
    }
}
