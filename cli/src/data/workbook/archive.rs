//! Checks the ZIP archive of a workbook before any of it is parsed.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::data::Parsed;
use crate::files::LARGEST_INPUT;

/// How the container of an old or an encrypted Excel file starts.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

pub(super) enum Kind {
    Xlsx,
    Ods,
}

/// Tells the format from the content, and makes sure that every part unpacks whole and within the limit.
pub(super) fn check(bytes: &[u8]) -> Parsed<Kind> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Err("the workbook has a password, or is an old .xls file\n  = help: save it as .xlsx, with no password".to_owned());
    }
    if !bytes.starts_with(b"PK") {
        return Err("the file is not a workbook\n  = help: if it is text, name its format, as in `--data-format csv`".to_owned());
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total: u64 = 0;
    for index in 0..archive.len() {
        let size = archive.by_index_raw(index).map_err(damaged)?.size();
        total = total.saturating_add(size);
    }
    if total > LARGEST_INPUT {
        return Err(too_large());
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        // The size is only what the archive claims.
        let size = part.size();
        let unpacked = io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)?;
        if unpacked != size {
            return Err(damaged("a part does not have the size that it declares"));
        }
    }
    if is_encrypted(&mut archive) {
        return Err("the workbook has a password\n  = help: save it without one".to_owned());
    }
    Ok(match archive.index_for_name("content.xml") {
        Some(_) => Kind::Ods,
        None => Kind::Xlsx,
    })
}

/// Whether the manifest of OpenDocument lists an encrypted part.
fn is_encrypted(archive: &mut ZipArchive<Cursor<&[u8]>>) -> bool {
    let manifest = archive.by_name("META-INF/manifest.xml").ok();
    let text = manifest.and_then(|part| io::read_to_string(part).ok());
    text.is_some_and(|text| text.contains("<manifest:encryption-data"))
}

pub(super) fn damaged(cause: impl Display) -> String {
    let cause = cause.to_string().replace(char::is_control, " ");
    format!(
        "the workbook is damaged: {cause:.200}\n  = help: open it in a spreadsheet, and save it again"
    )
}

pub(super) fn too_large() -> String {
    "the workbook unpacks to more than the limit of 256 MiB\n  = help: save the sheet as a workbook of its own, or split it".to_owned()
}
