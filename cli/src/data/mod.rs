//! Reads data files, so that each value keeps its spelling.

mod csv;
mod json;
mod toml;
mod yaml;

use std::path::Path;
use std::sync::Arc;

use clap::ValueEnum;
use pleach::Data;

use crate::failure::Failure;
use crate::files::Reader;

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
}

/// What is wrong, with its line.
type Parsed<T> = Result<T, String>;

/// One item of a list or row of a table, with the line that it starts on, if that is known.
pub(crate) type Record = (Option<usize>, Parsed<Data>);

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

    /// `warn` is told of each guess that could be wrong.
    pub(crate) fn read<'a>(
        self,
        text: &'a str,
        warn: &mut dyn FnMut(String),
    ) -> Parsed<Content<'a>> {
        match self {
            _ if text.trim().is_empty() => Err("the file is empty".to_owned()),
            Self::Json => json::read(text),
            Self::Jsonl => Ok(json::lines(text)),
            Self::Yaml => yaml::read(text),
            Self::Toml => toml::read(text).map(Content::One),
            Self::Csv => csv::read(text, warn),
        }
    }
}

impl Content<'_> {
    pub(crate) fn whole(self) -> Parsed<Data> {
        match self {
            Self::One(data @ Data::Map(_)) => Ok(data),
            Self::One(_) => Err("the top level is a single value, not a map or a list".to_owned()),
            Self::Many(records) => records
                .map(|(line, record)| record.map_err(|error| on_line(line, &error)))
                .collect::<Parsed<_>>()
                .map(Data::List),
        }
    }
}

/// A data file's text, with one kind of line end.
pub(crate) fn text(path: &Path, reader: &mut Reader) -> Result<String, Failure> {
    Ok(reader
        .text(path, false)?
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

pub(crate) fn on_line(line: Option<usize>, error: &str) -> String {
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
