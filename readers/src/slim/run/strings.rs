//! The methods of text, and of dates, which are text too.

use std::fmt::Write;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime};
use pleach_core::{Data, Result};

use super::budget::{spend_bytes, spend_items};
use super::numbers::integer;
use super::values::{described, mistake, text};

pub(super) const METHODS: [&str; 15] = [
    "capitalize",
    "chars",
    "downcase",
    "end_with?",
    "gsub",
    "ljust",
    "replace",
    "rjust",
    "split",
    "start_with?",
    "strftime",
    "strip",
    "to_s",
    "truncate",
    "upcase",
];

/// Calls one of [`METHODS`].
pub(super) fn method(target: &Data, name: &str, arguments: &[Data]) -> Result<Data> {
    let own = text(target)?;
    let argument = |index: usize| {
        arguments
            .get(index)
            .ok_or_else(|| mistake(format!("`{name}` needs more arguments")))
    };
    let word = |index| argument(index).and_then(text);
    let size = || {
        argument(0)
            .and_then(integer)
            .map(|size| size.max(0) as usize)
    };
    let list = |items: &mut dyn Iterator<Item = &str>| {
        spend_items(own.len()).map(|()| Data::List(items.map(Data::from).collect()))
    };
    let result = match name {
        "start_with?" => return Ok(Data::Bool(own.starts_with(&*word(0)?))),
        "end_with?" => return Ok(Data::Bool(own.ends_with(&*word(0)?))),
        "chars" => return list(&mut own.split_inclusive(|_| true)),
        "split" if arguments.is_empty() => return list(&mut own.split_whitespace()),
        "split" => return list(&mut own.split_terminator(&*word(0)?)),
        "upcase" => own.to_uppercase(),
        "downcase" => own.to_lowercase(),
        "capitalize" => {
            let (first, rest) = own.split_at(own.ceil_char_boundary(1));
            first.to_uppercase() + &rest.to_lowercase()
        }
        "strip" => own.trim().to_owned(),
        "gsub" | "replace" => {
            let (from, to) = (word(0)?, word(1)?);
            spend_bytes(own.matches(&*from).count().saturating_mul(to.len()))
                .map(|()| own.replace(&*from, &to))?
        }
        "truncate" if own.chars().count() > size()? => own
            .chars()
            .take(size()?.saturating_sub(1))
            .chain(['…'])
            .collect(),
        "ljust" | "rjust" => {
            let (filler, lacking) = (
                word(1).unwrap_or(" ".into()),
                size()?.saturating_sub(own.chars().count()),
            );
            let padding: String =
                spend_items(lacking).map(|()| filler.chars().cycle().take(lacking).collect())?;
            if name == "ljust" {
                own.into_owned() + &padding
            } else {
                padding + &own
            }
        }
        "strftime" => date(target, &word(0)?)?,
        _ => own.into_owned(),
    };
    Ok(Data::from(&*result))
}

fn date(target: &Data, format: &str) -> Result<String> {
    let moment = moment(target)?;
    let mut shown = String::new();
    spend_items(format.len())?;
    write!(shown, "{}", moment.format(format))
        .map_err(|_| mistake(format!("`{format}` is not a format for a date")))?;
    Ok(shown)
}

/// Reads a date, with or without a time.
pub(super) fn moment(target: &Data) -> Result<DateTime<FixedOffset>> {
    let written = text(target)?;
    let with_time = |format| NaiveDateTime::parse_from_str(&written, format).ok();
    let local = || {
        let timed = [
            "%Y-%m-%dT%H:%M:%S%.f",
            "%Y-%m-%d %H:%M:%S%.f",
            "%Y-%m-%dT%H:%M",
            "%Y-%m-%d %H:%M",
        ]
        .into_iter()
        .find_map(with_time);
        // With a short year, or with slashes and the year last, the order of the parts is a guess.
        let has_year = written
            .split(|c: char| !c.is_ascii_digit())
            .any(|number| number.len() == 4);
        let formats = ["%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d %B %Y", "%B %d, %Y"];
        let day = |format| {
            NaiveDate::parse_from_str(&written, format)
                .ok()
                .filter(|day| chrono::Datelike::year(day) >= 1000)
        };
        timed
            .or_else(|| formats.into_iter().find_map(day)?.and_hms_opt(0, 0, 0))
            .filter(|_| has_year)
    };
    let moment = DateTime::parse_from_rfc3339(&written)
        .ok()
        .or_else(|| Some(local()?.and_utc().fixed_offset()));
    moment.ok_or_else(|| {
        let problem = if written.contains('/') {
            "could have the day or the month first"
        } else {
            "is not a date"
        };
        mistake(format!("{} {problem}", described(target)))
            .with_help("write it as `2026-03-31` or `2026-03-31T09:30:00Z`")
    })
}
