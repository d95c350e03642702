//! Reads a sheet of Excel cell by cell, so that its empty cells take no memory.

use std::io::Cursor;

use calamine::{DataRef, Reader, Sheet, Style, Xlsx};

use super::archive::damaged;
use super::grid::{Address, Cell, Grid};
use super::spelling::{self, Padding};
use crate::data::Parsed;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8], choose: impl Fn(&[Sheet]) -> Parsed<String>) -> Parsed<Grid> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let name = choose(workbook.sheets_metadata())?;
    let mut grid = Grid::new(&name);
    let has_empty_cells = add_values(&mut workbook, &mut grid)?;
    if has_empty_cells {
        add_uncalculated(&mut workbook, &mut grid)?;
    }
    Ok(grid)
}

/// Returns whether the sheet lists any cell that has no value.
fn add_values(workbook: &mut Workbook<'_>, grid: &mut Grid) -> Parsed<bool> {
    let is_1904 = workbook.has_1904_epoch();
    let mut cells = workbook
        .worksheet_cells_reader(&grid.name)
        .map_err(damaged)?;
    let paddings: Vec<Padding> = cells.styles().iter().map(padding).collect();
    let mut has_empty_cells = false;
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let (row, column) = cell.get_position();
        let padding = paddings.get(style).copied().unwrap_or_default();
        let value = match cell.get_value() {
            DataRef::Empty => {
                has_empty_cells = true;
                continue;
            }
            DataRef::Int(number) => spelling::number(*number as f64, padding),
            DataRef::Float(number) => spelling::number(*number, padding),
            DataRef::String(text) => Cell::text(text),
            DataRef::SharedString(text) => Cell::text(text),
            DataRef::Bool(on) => Cell::Plain(on.to_string()),
            DataRef::DateTime(moment) => spelling::serial(moment, is_1904),
            DataRef::DateTimeIso(text) => spelling::iso_date(text),
            DataRef::DurationIso(text) => spelling::iso_duration(text),
            DataRef::Error(error) => Cell::error(error),
        };
        grid.add(Address { row, column }, value)?;
    }
    Ok(has_empty_cells)
}

fn padding(style: &Style) -> Padding {
    match &style.number_format {
        Some(format) => Padding::of_format(&format.format_code),
        None => Padding::default(),
    }
}

/// Marks the formulas that have no saved result. The reader gives a cell's style or its formula, not both.
fn add_uncalculated(workbook: &mut Workbook<'_>, grid: &mut Grid) -> Parsed<()> {
    let mut cells = workbook
        .worksheet_cells_reader(&grid.name)
        .map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            let (row, column) = cell.pos;
            grid.add(Address { row, column }, Cell::uncalculated())?;
        }
    }
    Ok(())
}
