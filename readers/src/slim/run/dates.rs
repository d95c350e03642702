//! Reads dates and times, which are text, and writes them for `strftime`.

use std::fmt::Write;

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};
use pleach_core::{Data, Error, Result};

use super::budget::spend_items;
use super::notation;
use super::values::{described, mistake, text};

const WITH_TIME: [&str; 4] = [
    "%Y-%m-%dT%H:%M:%S%.f",
    "%Y-%m-%d %H:%M:%S%.f",
    "%Y-%m-%dT%H:%M",
    "%Y-%m-%d %H:%M",
];

const DAYS: [&str; 5] = ["%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d %B %Y", "%B %d, %Y"];

pub(super) fn strftime(target: &Data, format: &str) -> Result<String> {
    let mut shown = String::new();
    spend_items(format.len())?;
    let (written, what) = match time_of_day(&text(target)?) {
        Some(time) => (write!(shown, "{}", time.format(format)), "a time of day"),
        None => (
            write!(shown, "{}", moment(target)?.format(format)),
            "a date",
        ),
    };
    written.map_err(|_| mistake(format!("`{format}` is not a format for {what}")))?;
    Ok(shown)
}

/// Reads a time that has no date, such as `14:30`.
pub(super) fn time_of_day(written: &str) -> Option<NaiveTime> {
    if written.as_bytes().iter().take(3).all(|&byte| byte != b':') {
        return None;
    }
    let time = |format| NaiveTime::parse_from_str(written, format).ok();
    time("%H:%M:%S").or_else(|| time("%H:%M"))
}

/// Reads a date, with or without a time.
pub(super) fn moment(target: &Data) -> Result<DateTime<FixedOffset>> {
    let written = text(target)?;
    if let Ok(moment) = DateTime::parse_from_rfc3339(&written) {
        return Ok(moment);
    }
    let moment = local(&written).or_else(|| local(&notation::date(&written)?));
    moment
        .map(|moment| moment.and_utc().fixed_offset())
        .ok_or_else(|| refusal(target, &written))
}

/// Reads the spellings that mean the same everywhere.
fn local(written: &str) -> Option<NaiveDateTime> {
    // With a short year, or with slashes and the year last, the order of the parts is a guess.
    let mut numbers = written.split(|c: char| !c.is_ascii_digit());
    if !numbers.any(|number| number.len() == 4) {
        return None;
    }
    let with_time = |format| NaiveDateTime::parse_from_str(written, format).ok();
    let day = |format| {
        let day = NaiveDate::parse_from_str(written, format).ok();
        day.filter(|day| day.year() >= 1000)
    };
    let timed = WITH_TIME.into_iter().find_map(with_time);
    timed.or_else(|| DAYS.into_iter().find_map(day)?.and_hms_opt(0, 0, 0))
}

fn refusal(target: &Data, written: &str) -> Error {
    const ISO: &str = "write it as `2026-03-31` or `2026-03-31T09:30:00Z`";
    let value = described(target);
    match notation::date_problem() {
        Some(problem) => mistake(format!("{value} {problem}"))
            .with_help(format!("{ISO}, or pass another `--locale`")),
        None if written.contains('/') => {
            mistake(format!("{value} could have the day or the month first"))
                .with_help(format!("say which, as with `--locale en-GB`, or {ISO}"))
        }
        None => mistake(format!("{value} is not a date"))
            .with_help(format!("{ISO}, or name its language with `--locale`")),
    }
}
