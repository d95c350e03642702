//! TOML. A date becomes its text.

use pleach::Data;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Error};

use super::{DEEPEST, Parsed, line_at, on_line, scalar, too_deep};

/// The data, or the place where it nests too deep.
type Converted = Result<Data, usize>;

pub(super) fn read(text: &str) -> Parsed<Data> {
    let table = DeTable::parse(text).map_err(|error| explained(&error, text))?;
    map(table.get_ref(), 1).map_err(|at| on_line(Some(line_at(text, at)), &too_deep()))
}

/// The parser's message, which shows the line unless that is too long to read.
fn explained(error: &Error, text: &str) -> String {
    const LONGEST: usize = 1000;
    let line = error.span().map(|span| line_at(text, span.start));
    match error.to_string() {
        _ if error.message().contains("recursion") => on_line(
            line,
            "the data nests deeper than TOML is read\n  = help: look for brackets that are not closed, or flatten it",
        ),
        whole if whole.len() <= LONGEST => whole,
        _ => on_line(line, error.message()),
    }
}

fn map(table: &DeTable<'_>, depth: usize) -> Converted {
    let entries = table
        .iter()
        .map(|(key, value)| Ok((&**key.get_ref(), data(value, depth)?)));
    entries.collect::<Result<_, _>>().map(Data::Map)
}

/// `depth` counts the lists and tables around `value`.
fn data(value: &Spanned<DeValue<'_>>, depth: usize) -> Converted {
    Ok(match value.get_ref() {
        DeValue::Array(_) | DeValue::Table(_) if depth == DEEPEST => {
            return Err(value.span().start);
        }
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .map_or_else(|_| scalar(number.as_str()), Data::Int),
        DeValue::Float(number) => Data::Numeral(number.as_str().into()),
        DeValue::Boolean(on) => Data::Bool(*on),
        DeValue::Datetime(date) => date.to_string().as_str().into(),
        DeValue::Array(items) => Data::List(
            items
                .iter()
                .map(|item| data(item, depth + 1))
                .collect::<Result<_, _>>()?,
        ),
        DeValue::Table(table) => map(table, depth + 1)?,
    })
}
