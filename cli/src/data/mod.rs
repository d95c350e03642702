//! Reads data files, so that each value keeps its spelling.

mod csv;
mod file;
mod json;
mod numerals;
mod table;
mod toml;
mod workbook;
mod yaml;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use clap::ValueEnum;
use pleach::Data;

pub(crate) use self::file::DataFile;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Json,
    #[value(alias = "ndjson")]
    Jsonl,
    #[value(alias = "yml")]
    Yaml,
    Toml,
    #[value(alias = "tsv")]
    Csv,
    #[value(alias = "xlsm")]
    Xlsx,
    Ods,
}

/// What is wrong, with its line.
type Parsed<T> = Result<T, String>;

/// One item of a list or row of a table.
pub(crate) type Record = (Place, Parsed<Data>);

/// Where a record starts in its file, counted from 1.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Line(usize),
    /// A row of a sheet.
    Row(usize),
    /// An item of a list, whose line is not known.
    Item(usize),
}

/// A file's top level. The rows of a table are read only as they are asked for.
pub(crate) enum Content<'a> {
    One(Data),
    Many(Box<dyn Iterator<Item = Record> + 'a>),
}

/// How deep data may nest.
const DEEPEST: usize = 100;

impl Format {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

impl Content<'_> {
    pub(crate) fn whole(self) -> Parsed<Data> {
        match self {
            Self::One(data @ Data::Map(_)) => Ok(data),
            Self::One(_) => Err("the top level is a single value, not a map or a list".to_owned()),
            Self::Many(records) => records
                .map(|(place, record)| record.map_err(|error| format!("{place}: {error}")))
                .collect::<Parsed<_>>()
                .map(Data::List),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Row(number) => write!(f, "row {number}"),
            Self::Item(number) => write!(f, "record {number}"),
        }
    }
}

fn on_line(line: Option<usize>, error: &str) -> String {
    line.map_or_else(|| error.to_owned(), |line| format!("line {line}: {error}"))
}

fn too_deep() -> String {
    format!(
        "the data nests deeper than {DEEPEST} levels\n  = help: look for brackets that are not closed, or flatten it"
    )
}

/// The line of the byte `at`.
fn line_at(text: &str, at: usize) -> usize {
    1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count()
}

/// A value that is written with no quotes: a number or a boolean if it looks like one.
fn scalar(text: &str) -> Data {
    let are_digits =
        |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    match (text, text.parse::<i64>()) {
        ("", _) => Data::Null,
        ("true" | "True" | "TRUE", _) => Data::Bool(true),
        ("false" | "False" | "FALSE", _) => Data::Bool(false),
        (_, Ok(number)) if number.to_string() == text => Data::Int(number),
        _ if are_digits(whole) && are_digits(fraction) => Data::Numeral(text.into()),
        _ => text.into(),
    }
}

fn map(entries: Vec<(Arc<str>, Data)>) -> Parsed<Data> {
    let mut seen = std::collections::HashSet::new();
    match entries.iter().find(|(key, _)| !seen.insert(key)) {
        Some((key, _)) => Err(format!("the key `{key}` is there twice")),
        None => Ok(Data::Map(entries.into_iter().collect())),
    }
}
