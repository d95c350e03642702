//! Spells the numbers, dates and times of a workbook as a clean CSV file would have them.

use calamine::{ExcelDateTime, ExcelDateTimeType};

use super::grid::Cell;

const SECONDS_A_DAY: i64 = 86_400;

/// The zeros that a cell's format adds to a number.
#[derive(Clone, Copy, Default)]
pub(super) struct Padding {
    /// The fewest digits before the point: 5 for a postcode.
    whole: usize,
    /// The fewest digits after it: 2 for an amount.
    decimals: usize,
}

impl Padding {
    /// More zeros than any format needs.
    const MOST: usize = 30;

    /// From a number format of Excel, such as `00000` or `#,##0.00 "€"`.
    pub(super) fn of_format(code: &str) -> Self {
        let mut pattern = String::new();
        let mut chars = code.chars();
        while let Some(c) = chars.next() {
            match c {
                ';' => break,
                '"' => _ = chars.find(|&c| c == '"'),
                '[' => _ = chars.find(|&c| c == ']'),
                '\\' | '_' | '*' => _ = chars.next(),
                // A percentage, an exponent and a fraction show other digits than the value has.
                '%' | 'E' | 'e' | '/' => return Self::default(),
                _ => pattern.push(c),
            }
        }
        let (whole, decimals) = pattern.split_once('.').unwrap_or((&pattern, ""));
        Self {
            whole: whole.matches('0').count().min(Self::MOST),
            decimals: decimals.matches('0').count().min(Self::MOST),
        }
    }

    /// From how `value` is shown in any locale, such as `01067` or `1.234,50 €`.
    pub(super) fn of_shown(shown: &str, value: f64) -> Self {
        let digits: String = shown.chars().filter(char::is_ascii_digit).collect();
        let plain = denoised(value, true).abs().to_string();
        let mut padding = Self::default();
        if shown.contains('%') || digits.len() > Self::MOST {
            return padding;
        }
        if !shown.contains(['.', ',']) {
            if digits.trim_start_matches('0') == plain.trim_start_matches('0') {
                padding.whole = digits.len();
            }
        } else if let Some(zeros) = digits.strip_prefix(&plain.replace('.', ""))
            && zeros.bytes().all(|digit| digit == b'0')
        {
            padding.decimals = digits.len() - plain.find('.').unwrap_or(plain.len());
        }
        padding
    }
}

/// A format adds zeros, but never rounds: what is calculated with is the cell's value.
pub(super) fn number(value: f64, padding: Padding) -> Cell {
    if !value.is_finite() {
        return Cell::error("#NUM!");
    }
    let value = denoised(value, padding.decimals > 0);
    let digits = value.abs().to_string();
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let whole = format!("{whole:0>0$}", padding.whole);
    let fraction = format!("{fraction:0<0$}", padding.decimals);
    let sign = if value < 0.0 { "-" } else { "" };
    let point = if fraction.is_empty() { "" } else { "." };
    Cell::Plain(format!("{sign}{whole}{point}{fraction}"))
}

/// `value` without the noise of binary fractions. A tiny one is zero only if it `may_vanish`.
fn denoised(value: f64, may_vanish: bool) -> f64 {
    if value.fract() == 0.0 {
        return value;
    }
    let to_digits = |count: usize| format!("{value:.*e}", count - 1).parse().unwrap_or(value);
    // Spreadsheets keep 15 digits.
    let kept = to_digits(15);
    // A difference has noise within those: 1000.1 - 1000 is 0.100000000000023.
    let short = (value * 1e4).round() / 1e4;
    let is_noise = kept != to_digits(12) && (value - short).abs() < 1e-9;
    if is_noise && (short != 0.0 || may_vanish) {
        short
    } else {
        kept
    }
}

/// A date, a time of day or a duration of Excel, which counts all three in days.
pub(super) fn serial(moment: &ExcelDateTime, is_1904: bool) -> Cell {
    /// The first day of the year 10000.
    const END: f64 = 2_958_466.0;
    let value = moment.as_f64();
    let seconds = (value * SECONDS_A_DAY as f64).round() as i64;
    if moment.is_duration() || (0..SECONDS_A_DAY).contains(&seconds) {
        return Cell::Plain(clock(seconds));
    }
    if !(0.0..END).contains(&value) {
        return Cell::Fault(format!("has the format of a date, but {value} is no date"));
    }
    let days = (seconds / SECONDS_A_DAY) as f64;
    let midnight = ExcelDateTime::new(days, ExcelDateTimeType::DateTime, is_1904);
    let (year, month, day, ..) = midnight.to_ymd_hms_milli();
    let day = format!("{year:04}-{month:02}-{day:02}");
    day_and_time(&day, seconds % SECONDS_A_DAY)
}

/// A date in ISO 8601, such as `2026-03-01T14:30:00.000`.
pub(super) fn iso_date(text: &str) -> Cell {
    let (day, time) = text.split_once('T').unwrap_or((text, "0:0:0"));
    match seconds_of(time.trim_end_matches('Z').split(':')) {
        Some(seconds) => day_and_time(day, seconds.min(SECONDS_A_DAY - 1)),
        None => Cell::text(text),
    }
}

/// A time of day or a duration in ISO 8601, such as `PT14H30M00S`.
pub(super) fn iso_duration(text: &str) -> Cell {
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let parts = text.trim_start_matches('-').strip_prefix("PT");
    match parts.and_then(|parts| seconds_of(parts.split_terminator(['H', 'M', 'S']))) {
        Some(seconds) => Cell::Plain(clock(seconds.saturating_mul(sign))),
        None => Cell::text(text),
    }
}

/// The sum of hours, minutes and seconds.
fn seconds_of<'a>(parts: impl Iterator<Item = &'a str>) -> Option<i64> {
    let numbers: Option<Vec<f64>> = parts.map(|part| part.parse().ok()).collect();
    let [hours, minutes, seconds] = numbers?[..] else {
        return None;
    };
    Some((hours * 3600.0 + minutes * 60.0 + seconds).round() as i64)
}

fn day_and_time(day: &str, seconds: i64) -> Cell {
    Cell::Plain(match seconds {
        0 => day.to_owned(),
        _ => format!("{day} {}", clock(seconds)),
    })
}

/// `14:30`, or `14:30:15` if there are seconds.
fn clock(seconds: i64) -> String {
    let sign = if seconds < 0 { "-" } else { "" };
    let seconds = seconds.unsigned_abs();
    let minutes = format!("{sign}{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    match seconds % 60 {
        0 => minutes,
        rest => format!("{minutes}:{rest:02}"),
    }
}
