//! Finds the table in a sheet, and makes a record of each of its rows.

use std::collections::BTreeSet;

use pleach::Data;
use pleach::i18n::Notation;

use super::grid::{Address, Cell, Grid};
use crate::data::table::{SAMPLE, names, usual};
use crate::data::{Content, Parsed, Place, numerals, scalar};

pub(super) fn read(
    mut grid: Grid,
    notation: Option<Notation>,
    warn: &mut dyn FnMut(String),
) -> Parsed<Content<'static>> {
    let (header_row, header) = take_header(&mut grid, warn)?;
    let all_cells = grid.rows.values().flatten().chain(&header);
    let columns: BTreeSet<u32> = all_cells.map(|&(column, _)| column).collect();
    let columns = Vec::from_iter(columns);
    let mut titles = vec![String::new(); columns.len()];
    for (column, cell) in header {
        let (Cell::Text(title) | Cell::Plain(title)) = cell else {
            continue;
        };
        titles[columns.partition_point(|&other| other < column)] = title;
    }
    let names = names(&titles).map_err(|error| format!("{}: {error}", place(header_row)))?;
    if let Some(notation) = &notation {
        warn_of_ambiguous_text(&grid, notation, warn);
    }
    let record = move |row: u32, cells: Vec<(u32, Cell)>| {
        let mut values = vec![Data::Null; columns.len()];
        for (column, cell) in cells {
            values[columns.partition_point(|&other| other < column)] = match cell {
                Cell::Text(text) => numerals::cell(&text, notation.as_ref()),
                Cell::Plain(text) => scalar(&text),
                Cell::Fault(fault) => {
                    return Err(format!("cell {} {fault}", Address { row, column }));
                }
            };
        }
        Ok(Data::Map(names.iter().cloned().zip(values).collect()))
    };
    let rows = grid.rows.into_iter();
    Ok(Content::Many(Box::new(rows.map(move |(row, cells)| {
        (place(row), record(row, cells))
    }))))
}

fn place(row: u32) -> Place {
    Place::Row(row as usize + 1)
}

/// Removes the header and the titles above it. The header is the first row that reaches as far to the
/// right as most rows do, and has more than half as many cells.
fn take_header(grid: &mut Grid, warn: &mut dyn FnMut(String)) -> Parsed<(u32, Vec<(u32, Cell)>)> {
    let reach = |cells: &Vec<(u32, Cell)>| {
        let last = cells.iter().map(|&(column, _)| column as usize).max();
        last.map_or(0, |column| column + 1)
    };
    let sample = || grid.rows.values().take(SAMPLE);
    let (_, usual_count) = usual(sample().map(Vec::len).collect());
    let wide_rows = sample().filter(|cells| usual_count > 1 && cells.len() >= usual_count);
    let (_, usual_reach) = usual(wide_rows.map(reach).collect());
    while let Some((row, cells)) = grid.rows.pop_first() {
        if cells.len() * 2 > usual_count && reach(&cells) >= usual_reach {
            return Ok((row, cells));
        }
        if cells.len() > 1 {
            warn(format!(
                "{} is taken for a title, as it has fewer cells than the rows",
                place(row)
            ));
        }
    }
    Err(format!(
        "the sheet `{}` is empty\n  = help: choose another with `--sheet`",
        grid.name
    ))
}

/// A workbook's own numbers have decimal points, so `1.234` in a cell of text is read with one too.
fn warn_of_ambiguous_text(grid: &Grid, notation: &Notation, warn: &mut dyn FnMut(String)) {
    for (&row, cells) in &grid.rows {
        for &(column, ref cell) in cells {
            if let Cell::Text(text) = cell
                && numerals::is_ambiguous(text, notation)
            {
                let doubt = numerals::doubt(text, notation);
                return warn(format!("cell {}: {doubt}", Address { row, column }));
            }
        }
    }
}
