//! Tables as spreadsheets save them: with any separator, empty rows, and a title above the header.

use std::collections::HashSet;
use std::sync::Arc;

use pleach::Data;

use super::{Content, Parsed, on_line, scalar};

/// How many rows are looked at to find the separator and the header.
const SAMPLE: usize = 100;

/// A row's line, and its cells up to the last that is not empty.
type Row = (usize, Parsed<Vec<String>>);

pub(super) fn read<'a>(text: &'a str, warn: &mut dyn FnMut(String)) -> Parsed<Content<'a>> {
    let declared = text
        .strip_prefix("sep=")
        .and_then(|rest| rest.bytes().next());
    let widths = |separator| {
        rows(text, separator)
            .take(SAMPLE)
            .map(|(_, cells)| cells.map_or(0, |cells| cells.len()))
            .collect()
    };
    // Of two that fit as well, the rarer one is the separator, and the other is in the values.
    let candidates = declared
        .as_ref()
        .map_or(&b",|;\t"[..], std::slice::from_ref);
    let fits = candidates
        .iter()
        .map(|&separator| (separator, usual(widths(separator))));
    let best = fits
        .filter(|&(_, (count, _))| count > 0)
        .max_by_key(|&(_, (count, _))| count);
    let (separator, (_, width)) = best.unwrap_or((declared.unwrap_or(b','), (0, 1)));
    let mut all = rows(text, separator).skip(declared.is_some().into());
    let (line, header) = loop {
        match all.next().ok_or("the table has no header")? {
            (line, Err(error)) => return Err(on_line(Some(line), &error)),
            (line, Ok(cells)) if cells.len() >= width => break (line, cells),
            (line, Ok(cells)) if cells.len() > 1 => warn(format!(
                "line {line} is taken for a title, as it has fewer cells than the rows"
            )),
            _ => {}
        }
    };
    let names = names(&header).map_err(|error| on_line(Some(line), &error))?;
    let record = move |cells: Vec<String>| {
        if cells.len() > names.len() {
            let count = cells.len();
            let most = names.len();
            let separator = char::from(separator).escape_debug();
            return Err(format!(
                "the row has {count} cells, and the header {most}; put a value with `{separator}` in quotes"
            ));
        }
        let values = cells
            .iter()
            .map(|cell| scalar(cell))
            .chain(std::iter::repeat(Data::Null));
        Ok(Data::Map(names.iter().cloned().zip(values).collect()))
    };
    Ok(Content::Many(Box::new(all.map(move |(line, cells)| {
        (Some(line), cells.and_then(&record))
    }))))
}

/// How many rows have more than one cell, and the width that most of those have.
fn usual(mut widths: Vec<usize>) -> (usize, usize) {
    let count = widths.len();
    widths.retain(|&width| width > 1);
    widths.sort_unstable_by(|a, b| b.cmp(a));
    // In a table of one column, a few values may hold the separator.
    let most = widths
        .chunk_by(|a, b| a == b)
        .max_by_key(|alike| alike.len())
        .filter(|_| widths.len() * 2 >= count || count < 6);
    most.map_or((0, 1), |alike| (widths.len(), alike[0]))
}

fn names(header: &[String]) -> Parsed<Vec<Arc<str>>> {
    let mut seen = HashSet::new();
    let name = |(number, cell): (usize, &String)| match cell
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
    {
        name if name.is_empty() => Ok(format!("column_{number}").into()),
        name if seen.insert(name.to_lowercase().replace([' ', '_', '-'], "")) => Ok(name.into()),
        name => Err(format!("two columns are called `{name}`")),
    };
    if header
        .iter()
        .all(|cell| matches!(scalar(cell), Data::Int(_) | Data::Numeral(_)))
    {
        return Err("the first row is all numbers, but it must name the columns".to_owned());
    }
    (1..).zip(header).map(name).collect()
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let (mut record, mut line, mut start) = (csv::StringRecord::new(), 1, 0);
    let all = std::iter::from_fn(move || {
        let is_read = reader
            .read_record(&mut record)
            .map_err(|error| error.to_string());
        let end = reader.position().byte() as usize;
        let source = text
            .get(std::mem::replace(&mut start, end)..end)
            .unwrap_or_default();
        let own = line + source.bytes().take_while(|&byte| byte == b'\n').count();
        line += source.matches('\n').count();
        let mut cells: Vec<_> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        match is_read {
            Ok(false) => None,
            _ if record.as_slice().contains('\n') && source.matches('"').count() % 2 == 1 => {
                Some((own, Err("a quote is never closed".to_owned())))
            }
            other => Some((own, other.map(|_| cells))),
        }
    });
    all.filter(|(_, cells)| !cells.as_ref().is_ok_and(Vec::is_empty))
}
