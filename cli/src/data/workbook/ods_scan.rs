//! Scans the XML of OpenDocument before calamine reads it.
//!
//! calamine spreads out the repeated cells of every sheet in memory, so their extent is checked here first.
//! It also keeps no formats, so the zeros that a number is shown with are noted here.

use std::collections::HashMap;
use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::archive::{damaged, too_large};
use super::grid::{Address, Extent, MOST_CELLS};
use super::spelling::Padding;
use crate::data::Parsed;

/// What calamine does not tell about one sheet.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) paddings: HashMap<Address, Padding>,
    /// The formulas that have no saved result.
    pub(super) uncalculated: Vec<Address>,
}

#[derive(Default)]
struct Scan {
    finished: Vec<Notes>,
    /// The open sheet's name.
    sheet: Option<String>,
    notes: Notes,
    extent: Extent,
    /// How many cells stand before the last of their row. calamine keeps these even if they are empty.
    inner_cells: u64,
    row: u32,
    row_repeats: u32,
    column: u32,
    cell: OpenCell,
}

#[derive(Default)]
struct OpenCell {
    repeats: u32,
    /// The size of its value, its formula and its text.
    bytes: u64,
    number: Option<f64>,
    /// The text of a number.
    shown: String,
    has_formula: bool,
    has_result: bool,
}

/// Returns the notes of each sheet, in order.
pub(super) fn scan(content: impl BufRead) -> Parsed<Vec<Notes>> {
    let mut reader = Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let mut scan = Scan::default();
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) => scan.start(&element)?,
            Ok(Event::End(element)) => scan.end(element.name().as_ref())?,
            Ok(Event::Text(text)) => scan.cell.add_text(&text),
            Ok(Event::GeneralRef(_)) => scan.cell.bytes += 4,
            Ok(Event::Eof) => return Ok(scan.finished),
            Err(error) => return Err(damaged(error)),
            Ok(_) => {}
        }
        buffer.clear();
    }
}

impl Scan {
    fn start(&mut self, element: &BytesStart<'_>) -> Parsed<()> {
        match element.name().as_ref() {
            "table:table" if self.sheet.is_none() => {
                self.sheet = attribute(element, "table:name")?;
                self.extent.start_sheet();
                self.row = 0;
            }
            "table:table-row" => {
                self.row_repeats = count(element, "table:number-rows-repeated")?;
                self.column = 0;
                self.cell = OpenCell::default();
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.inner_cells += u64::from(self.cell.repeats);
                if self.inner_cells > MOST_CELLS {
                    return Err(too_large());
                }
                self.cell = OpenCell::new(element)?;
            }
            // A formula whose result is empty text has no value, but has a paragraph.
            "text:p" => self.cell.has_result = true,
            "text:s" => self.cell.bytes += u64::from(count(element, "text:c")?),
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, name: &str) -> Parsed<()> {
        match name {
            "table:table" if self.sheet.is_some() => {
                self.sheet = None;
                self.finished.push(std::mem::take(&mut self.notes));
            }
            "table:table-row" => self.row = self.row.saturating_add(self.row_repeats),
            "table:table-cell" | "table:covered-table-cell" => {
                if self.cell.bytes > 0 && self.cell.repeats > 0 && self.row_repeats > 0 {
                    self.note_cell()?;
                }
                self.column = self.column.saturating_add(self.cell.repeats);
            }
            // The text of a comment is not that of its cell.
            "office:annotation" => self.cell.shown.clear(),
            _ => {}
        }
        Ok(())
    }

    fn note_cell(&mut self) -> Parsed<()> {
        let cell = &self.cell;
        let last = Address {
            row: self.row.saturating_add(self.row_repeats.saturating_sub(1)),
            column: self.column.saturating_add(cell.repeats.saturating_sub(1)),
        };
        let copies = u64::from(self.row_repeats) * u64::from(cell.repeats);
        let sheet = self.sheet.as_deref().unwrap_or_default();
        self.extent
            .add(sheet, last, cell.bytes.saturating_mul(copies))?;
        let addresses = (self.row..=last.row)
            .flat_map(|row| (self.column..=last.column).map(move |column| Address { row, column }));
        if let Some(number) = cell.number {
            let padding = Padding::of_shown(&cell.shown, number);
            let paddings = addresses.map(|address| (address, padding));
            self.notes.paddings.extend(paddings);
        } else if cell.has_formula && !cell.has_result {
            self.notes.uncalculated.extend(addresses);
        }
        Ok(())
    }
}

impl OpenCell {
    fn new(element: &BytesStart<'_>) -> Parsed<Self> {
        let mut cell = Self {
            repeats: count(element, "table:number-columns-repeated")?,
            ..Self::default()
        };
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            match attribute.key.as_ref() {
                "table:formula" => cell.has_formula = true,
                "office:value" => cell.number = attribute.value.parse().ok(),
                name if name.starts_with("office:") => cell.has_result = true,
                _ => continue,
            }
            cell.bytes += 1 + attribute.value.len() as u64;
        }
        Ok(cell)
    }

    fn add_text(&mut self, text: &str) {
        if !text.trim().is_empty() || self.bytes > 0 {
            self.bytes += text.len() as u64;
        }
        if self.number.is_some() {
            self.shown.push_str(text);
        }
    }
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Parsed<Option<String>> {
    let found = element.try_get_attribute(name).map_err(damaged)?;
    Ok(found.map(|attribute| attribute.value.into_owned()))
}

/// How many times something is repeated, which is at least once.
fn count(element: &BytesStart<'_>, name: &str) -> Parsed<u32> {
    match attribute(element, name)? {
        Some(digits) => digits
            .parse()
            .map(|count: u32| count.max(1))
            .map_err(damaged),
        None => Ok(1),
    }
}
