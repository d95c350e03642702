//! Tables as spreadsheets save them: with any separator, empty rows, and a title above the header.

use pleach::Data;
use pleach::i18n::Notation;

use super::numerals::{self, Survey};
use super::table::{SAMPLE, names, usual};
use super::{Content, Parsed, Place, on_line};

/// A row's line, and its cells up to the last that is not empty.
type Row = (usize, Parsed<Vec<String>>);

pub(super) fn read<'a>(
    text: &'a str,
    mut notation: Option<&mut Notation>,
    warn: &mut dyn FnMut(String),
) -> Parsed<Content<'a>> {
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
    if let Some(notation) = &mut notation
        && numerals::may_be_ambiguous(text, notation)
    {
        let mut survey = Survey::default();
        for (line, cells) in rows(text, separator).filter(|&(own, _)| own > line) {
            survey.add(line, &cells.unwrap_or_default(), notation);
        }
        notation.points_group = survey.points_group(notation, warn);
    }
    let notation = notation.cloned();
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
            .map(|cell| numerals::cell(cell, notation.as_ref()))
            .chain(std::iter::repeat(Data::Null));
        Ok(Data::Map(names.iter().cloned().zip(values).collect()))
    };
    Ok(Content::Many(Box::new(all.map(move |(line, cells)| {
        (Place::Line(line), cells.and_then(&record))
    }))))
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
