//! The filled cells of a sheet, and the limits on them.

use std::collections::BTreeMap;
use std::fmt;

use super::archive::too_large;
use crate::data::Parsed;
use crate::files::LARGEST_INPUT;

/// The most cells from A1 to the last filled row and column, empty ones included.
pub(super) const MOST_CELLS: u64 = 10_000_000;

pub(super) struct Grid {
    pub(super) name: String,
    /// Each row's cells, with their columns. Both count from 0.
    pub(super) rows: BTreeMap<u32, Vec<(u32, Cell)>>,
    extent: Extent,
}

pub(super) enum Cell {
    Text(String),
    /// A number, a date or a boolean, in the spelling that is the same in every locale.
    Plain(String),
    /// Why the cell has no value, as the end of a sentence about it.
    Fault(String),
}

/// A cell's place, counted from 0. It is shown as a spreadsheet does: `C2`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Address {
    pub(super) row: u32,
    pub(super) column: u32,
}

/// How much room the cells take.
#[derive(Default)]
pub(super) struct Extent {
    rows: u64,
    columns: u64,
    /// The cells of the sheets before this one.
    earlier_cells: u64,
    bytes: u64,
}

impl Grid {
    pub(super) fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            rows: BTreeMap::new(),
            extent: Extent::default(),
        }
    }

    pub(super) fn add(&mut self, address: Address, cell: Cell) -> Parsed<()> {
        let (Cell::Text(text) | Cell::Plain(text) | Cell::Fault(text)) = &cell;
        if !text.is_empty() {
            self.extent.add(&self.name, address, text.len() as u64)?;
            let row = self.rows.entry(address.row).or_default();
            row.push((address.column, cell));
        }
        Ok(())
    }
}

impl Cell {
    pub(super) fn text(text: &str) -> Self {
        Self::Text(text.trim().replace("\r\n", "\n"))
    }

    pub(super) fn error(error: impl fmt::Display) -> Self {
        Self::Fault(format!("holds the error {error}"))
    }

    /// Programs that write a workbook often leave its formulas for the spreadsheet to calculate.
    pub(super) fn uncalculated() -> Self {
        Self::Fault("has a formula with no saved result\n  = help: open the workbook in a spreadsheet, and save it again".to_owned())
    }
}

impl Extent {
    /// Counts a filled cell, with the bytes of its text. A file may state one text for very many cells.
    pub(super) fn add(&mut self, sheet: &str, address: Address, bytes: u64) -> Parsed<()> {
        self.rows = self.rows.max(u64::from(address.row) + 1);
        self.columns = self.columns.max(u64::from(address.column) + 1);
        self.bytes = self.bytes.saturating_add(bytes);
        if self.rows.saturating_mul(self.columns) > MOST_CELLS - self.earlier_cells {
            let Self { rows, columns, .. } = self;
            return Err(format!(
                "with cell {address}, the sheet `{sheet}` has {rows} rows of {columns} columns, and the limit is 10 million cells\n  = help: delete any cell that is far from the table, or split the table"
            ));
        }
        if self.bytes > LARGEST_INPUT {
            return Err(too_large());
        }
        Ok(())
    }

    pub(super) fn start_sheet(&mut self) {
        self.earlier_cells += self.rows * self.columns;
        self.rows = 0;
        self.columns = 0;
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut letters = String::new();
        let mut rest = u64::from(self.column) + 1;
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        write!(f, "{letters}{}", u64::from(self.row) + 1)
    }
}
