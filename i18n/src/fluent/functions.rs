//! Fluent's two functions, `NUMBER` and `DATETIME`, whose options are those of JavaScript's `Intl`.

use icu_datetime::fieldsets::builder::DateFields;
use icu_datetime::options::{Length, TimePrecision};
use pleach_core::internal::excerpt;

use crate::argument::{Argument, Value};
use crate::{Date, DateStyle, Money, Number};

pub(super) const NAMES: [&str; 2] = ["NUMBER", "DATETIME"];

/// The result of the function `name`, or what is wrong with the call.
pub(super) fn call(
    name: &str,
    value: &Value,
    options: &[(String, Argument)],
) -> Result<Value, String> {
    let texts: Vec<String> = options.iter().map(|(_, value)| plain(value)).collect();
    let names = options.iter().map(|(name, _)| name.as_str());
    let options: Vec<(&str, &str)> = names.zip(texts.iter().map(String::as_str)).collect();
    let problem = |error: pleach_core::Error| error.message().to_owned();
    match (name, value) {
        ("NUMBER", Value::Number(given)) => number(given.clone(), &options),
        ("NUMBER", Value::Text(text)) => number(text.parse().map_err(problem)?, &options),
        ("NUMBER", Value::Money(_))
            if options
                .iter()
                .all(|&option| option == ("style", "currency")) =>
        {
            Ok(value.clone())
        }
        ("NUMBER", Value::Money(_)) => Err("money takes no options".to_owned()),
        ("NUMBER", _) => Err("its value is not a number".to_owned()),
        ("DATETIME", Value::Date(given)) => date(*given, &options),
        ("DATETIME", Value::Text(text)) => date(text.parse().map_err(problem)?, &options),
        ("DATETIME", _) => Err("its value is not a date".to_owned()),
        _ => Err("the functions are `NUMBER` and `DATETIME`".to_owned()),
    }
}

fn plain(option: &Argument) -> String {
    match &option.0 {
        Value::Text(text) => text.to_string(),
        Value::Number(number) => number.plain(),
        _ => String::new(),
    }
}

fn unknown(name: &str, value: &str) -> String {
    format!(
        "it has no option `{name}` with the value {}",
        excerpt(value)
    )
}

fn number(mut number: Number, options: &[(&str, &str)]) -> Result<Value, String> {
    let mut currency = None;
    for &(name, value) in options {
        let count = || value.parse::<u8>().map_err(|_| unknown(name, value));
        match (name, value) {
            ("minimumFractionDigits", _) => number.fewest_decimals = Some(count()?),
            ("maximumFractionDigits", _) => number.most_decimals = Some(count()?),
            ("minimumIntegerDigits", _) => number.fewest_digits = count()?,
            ("useGrouping", "true" | "false") => number.is_grouped = value == "true",
            ("type", "cardinal" | "ordinal") => number.is_ordinal = value == "ordinal",
            ("style", "decimal" | "percent" | "currency") => number.is_percent = value == "percent",
            ("currency", _) => currency = Some(value.parse().map_err(|_| unknown(name, value))?),
            _ => return Err(unknown(name, value)),
        }
    }
    match currency {
        Some(currency) => Ok(Value::Money(Money::new(number, currency))),
        None if options.contains(&("style", "currency")) => Err("it needs a `currency`".to_owned()),
        None => Ok(Value::Number(number)),
    }
}

fn date(mut date: Date, options: &[(&str, &str)]) -> Result<Value, String> {
    if options.is_empty() {
        return Ok(Value::Date(date));
    }
    date.parts.date = None;
    date.parts.time = None;
    for &(name, value) in options {
        match (name, value) {
            ("dateStyle", "short") => date = date.style(DateStyle::Short),
            ("dateStyle", "medium") => date = date.style(DateStyle::Medium),
            ("dateStyle", "long") => date = date.style(DateStyle::Long),
            ("dateStyle", "full") => date = date.style(DateStyle::Full),
            ("timeStyle", "short") => date.parts.time = Some(TimePrecision::Minute),
            ("timeStyle", "medium") => date.parts.time = Some(TimePrecision::Second),
            ("weekday", "long" | "short")
            | ("month", "long" | "short" | "numeric" | "2-digit")
            | ("year" | "day" | "hour" | "minute" | "second", "numeric" | "2-digit") => {}
            _ => return Err(unknown(name, value)),
        }
    }
    choose_fields(&mut date, options);
    Ok(Value::Date(date))
}

/// Shows the fields that the options name, and those that CLDR has no pattern without.
fn choose_fields(date: &mut Date, options: &[(&str, &str)]) {
    let option = |wanted: &str| {
        options
            .iter()
            .find(|(name, _)| *name == wanted)
            .map(|(_, value)| *value)
    };
    let has = |name| option(name).is_some();
    let fields = match (has("year"), has("month"), has("day"), has("weekday")) {
        (false, false, false, false) => None,
        (false, false, false, true) => Some(DateFields::E),
        (false, false, true, false) => Some(DateFields::D),
        (false, false, true, true) => Some(DateFields::DE),
        (false, true, false, false) => Some(DateFields::M),
        (false, true, true, false) => Some(DateFields::MD),
        (false, true, _, true) => Some(DateFields::MDE),
        (true, false, false, false) => Some(DateFields::Y),
        (true, true, false, false) => Some(DateFields::YM),
        (true, _, true, false) => Some(DateFields::YMD),
        (true, _, _, true) => Some(DateFields::YMDE),
    };
    if fields.is_some() {
        date.parts.date = fields;
        date.parts.length = match option("month").or(option("weekday")) {
            Some("long") | None => Length::Long,
            Some("short") => Length::Medium,
            Some(_) => Length::Short,
        };
        date.parts.has_whole_year = option("year") == Some("numeric");
    }
    if has("second") {
        date.parts.time = Some(TimePrecision::Second);
    } else if has("minute") {
        date.parts.time = Some(TimePrecision::Minute);
    } else if has("hour") {
        date.parts.time = Some(TimePrecision::Hour);
    }
}
