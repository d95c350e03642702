//! Reads a sheet of OpenDocument.

use std::io::{BufReader, Cursor};

use calamine::{Data, Ods, Reader, Sheet};
use zip::ZipArchive;

use super::archive::damaged;
use super::grid::{Address, Cell, Grid};
use super::ods_scan::scan;
use super::spelling::{self, Padding};
use crate::data::Parsed;

pub(super) fn read(bytes: &[u8], choose: impl Fn(&[Sheet]) -> Parsed<String>) -> Parsed<Grid> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let content = archive.by_name("content.xml").map_err(damaged)?;
    let all_notes = scan(BufReader::new(content))?;
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata();
    let name = choose(sheets)?;
    let index = sheets.iter().rposition(|sheet| sheet.name == name);
    let notes = index.and_then(|index| all_notes.into_iter().nth(index));
    let notes = notes.unwrap_or_default();
    let values = workbook.worksheet_range(&name).map_err(damaged)?;
    let (top, left) = values.start().unwrap_or_default();
    let mut grid = Grid::new(&name);
    for (row, column, value) in values.used_cells() {
        let address = Address {
            row: top + row as u32,
            column: left + column as u32,
        };
        let padding = notes.paddings.get(&address).copied().unwrap_or_default();
        grid.add(address, cell(value, padding))?;
    }
    for address in notes.uncalculated {
        grid.add(address, Cell::uncalculated())?;
    }
    Ok(grid)
}

fn cell(value: &Data, padding: Padding) -> Cell {
    match value {
        Data::Float(number) => spelling::number(*number, padding),
        Data::String(text) => Cell::text(text),
        Data::DateTimeIso(text) => spelling::iso_date(text),
        Data::DurationIso(text) => spelling::iso_duration(text),
        Data::Error(error) => Cell::error(error),
        other => Cell::Plain(other.to_string()),
    }
}
