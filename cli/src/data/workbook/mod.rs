//! The workbooks of Excel and LibreOffice. One sheet is read as a table.

mod archive;
mod grid;
mod ods;
mod ods_scan;
mod records;
mod spelling;
mod xlsx;

use calamine::{Sheet, SheetType, SheetVisible};
use pleach::i18n::Notation;

use self::archive::Kind;
use super::{Content, Parsed};

/// Reads the sheet called `sheet`, or else the first that is not hidden.
pub(super) fn read(
    bytes: &[u8],
    sheet: Option<&str>,
    notation: Option<Notation>,
    warn: &mut dyn FnMut(String),
) -> Parsed<Content<'static>> {
    let choose = |sheets: &[Sheet]| chosen(sheets, sheet);
    let grid = match archive::check(bytes)? {
        Kind::Xlsx => xlsx::read(bytes, choose)?,
        Kind::Ods => ods::read(bytes, choose)?,
    };
    records::read(grid, notation, warn)
}

/// The name of the sheet to read. Spreadsheets ignore the case of a name.
fn chosen(sheets: &[Sheet], wanted: Option<&str>) -> Parsed<String> {
    let tables = || sheets.iter().filter(|one| one.typ == SheetType::WorkSheet);
    let found = match wanted {
        Some(name) => tables().find(|one| one.name.to_lowercase() == name.to_lowercase()),
        None => tables().min_by_key(|one| one.visible != SheetVisible::Visible),
    };
    let names: Vec<_> = tables().map(|one| format!("`{}`", one.name)).collect();
    match (found, wanted) {
        (Some(sheet), _) => Ok(sheet.name.clone()),
        (None, Some(name)) if !names.is_empty() => Err(format!(
            "there is no sheet `{name}`\n  = help: the sheets are {}",
            names.join(", ")
        )),
        (None, _) => Err("the workbook has no sheet of cells".to_owned()),
    }
}
