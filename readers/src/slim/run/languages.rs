//! The helpers that read the `Locale` of the context: `t`, `number`, `money` and their kin.

use chrono::{Datelike, Timelike};
use pleach_core::{Data, Error, ErrorKind, Result};
use pleach_i18n::{Argument, Date, DateStyle, Locale, Money, Number};

use super::budget::{spend, spend_bytes};
use super::values::{described, get, is_true, mistake, text};
use super::{Run, dates, notation, numbers};

/// Each helper, with how it is called.
const HELPERS: [(&str, &str); 8] = [
    ("t", "t('id', name: value)"),
    ("number", "number(value, decimals)"),
    ("percent", "percent(ratio, decimals)"),
    ("money", "money(amount, 'EUR')"),
    ("date", "date(day, :short)"),
    ("time", "time(moment)"),
    ("date_time", "date_time(moment, :short)"),
    ("locale", "locale"),
];

/// What looking up a locale's data costs, in steps.
const COST: usize = 32;

impl Run<'_, '_> {
    /// Calls the helper `name`, if it is one of these.
    pub(super) fn localized(&self, name: &str, arguments: &[Data]) -> Option<Result<Data>> {
        let (_, usage) = HELPERS.iter().find(|(other, _)| *other == name)?;
        // Reading it here, and not once for the template, tells each cached block whether it depends on it.
        let Some(locale) = self.builder.share().context::<Locale>() else {
            let error = Error::new(ErrorKind::NotFound, format!("`{name}` needs a locale"));
            return Some(Err(error.with_help(
                "pass `--locale`, or in Rust put `@provide (locale) { … }` around the template",
            )));
        };
        Some(spend(COST).and_then(|()| call(&locale, name, usage, arguments)))
    }
}

fn call(locale: &Locale, name: &str, usage: &str, arguments: &[Data]) -> Result<Data> {
    let shown = match (name, arguments) {
        ("locale", []) => {
            let fields = [("lang", locale.lang()), ("dir", locale.dir())];
            let fields = fields.map(|(name, value)| (name, Data::from(value)));
            return Ok(Data::Map(fields.into_iter().collect()));
        }
        ("t", [id]) => locale.message(&text(id)?).to_string(),
        ("t", [id, Data::Map(variables)]) => {
            let mut message = locale.message(&text(id)?);
            for (name, value) in variables.iter() {
                if let Some(value) = argument(value)? {
                    message = message.arg(name, value);
                }
            }
            message.to_string()
        }
        ("number", [value]) => locale.number(number(value)?),
        ("number", [value, decimals]) => locale.number(rounded(value, decimals)?),
        ("percent", [ratio]) => locale.percent(number(ratio)?),
        ("percent", [ratio, decimals]) => locale.percent(rounded(ratio, decimals)?),
        ("money", [amount, currency]) => locale.money(money(amount, currency, false)?),
        ("money", [amount, currency, options]) if get(options, "minor").is_some() => {
            let is_minor = get(options, "minor").is_some_and(is_true);
            locale.money(money(amount, currency, is_minor)?)
        }
        ("date", [day]) => locale.date(date(day)?),
        ("date", [day, name]) => locale.date(date(day)?.style(style(name)?)),
        ("time", [moment]) => locale.time(time(moment)?),
        ("date_time", [moment]) => locale.date_time(date(moment)?),
        ("date_time", [moment, name]) => locale.date_time(date(moment)?.style(style(name)?)),
        _ => {
            let error = mistake(format!("`{name}` cannot take these arguments"));
            return Err(error.with_help(format!("call it as `{usage}`")));
        }
    };
    spend_bytes(shown.len())?;
    Ok(Data::from(shown))
}

/// The value as a message's variable. A record's lists and maps are passed over.
fn argument(value: &Data) -> Result<Option<Argument>> {
    spend(1)?;
    // A postcode such as `01067` or a telephone number must keep its first characters.
    let is_code = |digits: &str| matches!(digits.as_bytes(), [b'+', ..] | [b'0', b'0'..=b'9', ..]);
    // So must `12,50 €` and `19 %` their signs.
    let has_unit = |digits: &str| {
        let unsigned = digits.trim_start_matches('-');
        !unsigned.starts_with(char::is_numeric) || !unsigned.ends_with(char::is_numeric)
    };
    Ok(match value {
        Data::List(_) | Data::Map(_) => None,
        Data::Numeral(digits) if is_code(digits) || has_unit(digits) => Some(digits.into()),
        Data::Int(_) | Data::Float(_) | Data::Numeral(_) => Some(number(value)?.into()),
        _ => Some(text(value)?.into()),
    })
}

/// The value as a number. One that a file has spelled keeps every digit.
fn number(value: &Data) -> Result<Number> {
    let plain = notation::number(value);
    let digits = plain.as_deref().or(value.as_str());
    let spelled = digits.and_then(|digits| digits.parse().ok());
    Ok(match (numbers::number(value)?, spelled) {
        (_, Some(exact)) => exact,
        (numbers::Number::Int(whole), None) => whole.into(),
        (numbers::Number::Float(float), None) => float.into(),
    })
}

fn rounded(value: &Data, decimals: &Data) -> Result<Number> {
    let count = u8::try_from(numbers::integer(decimals)?).map_err(|_| {
        mistake(format!(
            "{} is not a count of decimals",
            described(decimals)
        ))
    })?;
    Ok(number(value)?.decimals(count))
}

fn money(amount: &Data, currency: &Data, is_minor: bool) -> Result<Money> {
    let currency = text(currency)?.parse()?;
    if is_minor {
        Ok(Money::from_minor(numbers::integer(amount)?, currency))
    } else {
        Ok(Money::new(number(amount)?, currency))
    }
}

/// Reads a date in any spelling that `strftime` takes.
fn date(value: &Data) -> Result<Date> {
    if let Ok(date) = text(value)?.parse() {
        return Ok(date);
    }
    let moment = dates::moment(value)?;
    let day = Date::new(moment.year(), moment.month() as u8, moment.day() as u8)?;
    day.at(
        moment.hour() as u8,
        moment.minute() as u8,
        moment.second() as u8,
    )
}

/// Reads a date with its time, or a time alone.
fn time(value: &Data) -> Result<Date> {
    match dates::time_of_day(&text(value)?) {
        Some(time) => Date::new(2000, 1, 1)?.at(time.hour() as u8, time.minute() as u8, 0),
        None => date(value),
    }
}

fn style(name: &Data) -> Result<DateStyle> {
    match name.as_str() {
        Some("short") => Ok(DateStyle::Short),
        Some("medium") => Ok(DateStyle::Medium),
        Some("long") => Ok(DateStyle::Long),
        Some("full") => Ok(DateStyle::Full),
        _ => Err(
            mistake(format!("{} is not a style of date", described(name)))
                .with_help("the styles are `:short`, `:medium`, `:long` and `:full`"),
        ),
    }
}
