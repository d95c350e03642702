//! What every kind of value can do: be true, be shown, be compared and be taken apart.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use pleach_core::{Data, Error, ErrorKind, Result};

use super::budget::{spend, spend_bytes, spend_items, spend_on};
use super::numbers::{Number, number};

pub(super) fn mistake(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Data, message)
}

pub(super) fn is_true(data: &Data) -> bool {
    !matches!(data, Data::Null | Data::Bool(false))
}

pub(super) fn is_empty(data: &Data) -> bool {
    match data {
        Data::Null => true,
        Data::Text(text) | Data::Raw(text) => text.is_empty(),
        Data::List(items) => items.is_empty(),
        Data::Map(entries) => entries.is_empty(),
        _ => false,
    }
}

/// The value for `key`. Failing that, for a key that differs only in case, spaces, `_` and `-`, as the
/// headers of a spreadsheet do.
#[inline]
pub(super) fn get<'a>(data: &'a Data, key: &str) -> Option<&'a Data> {
    let Data::Map(entries) = data else {
        return None;
    };
    by_key(|| entries.iter(), key)
}

/// Like [`get`], among any entries.
#[inline]
pub(super) fn by_key<'a, T, I: Iterator<Item = (&'a str, T)>>(
    entries: impl Fn() -> I,
    key: &str,
) -> Option<T> {
    fn letters(key: &str) -> impl Iterator<Item = char> {
        key.chars()
            .filter(|&c| !c.is_whitespace() && c != '_' && c != '-')
            .flat_map(char::to_lowercase)
    }
    let found = entries().find(|(name, _)| *name == key);
    found
        .or_else(|| entries().find(|(name, _)| letters(name).eq(letters(key))))
        .map(|(_, value)| value)
}

/// What to call a value in a message.
pub(super) fn described(data: &Data) -> String {
    match data {
        Data::Null => "nil".to_owned(),
        Data::List(_) => "a list".to_owned(),
        Data::Map(_) => "a map".to_owned(),
        _ => format!(
            "`{}`",
            text(data)
                .unwrap_or_default()
                .chars()
                .take(40)
                .collect::<String>()
                .escape_debug()
        ),
    }
}

pub(super) fn text(data: &Data) -> Result<Cow<'_, str>> {
    Ok(match data {
        Data::Null => "".into(),
        Data::Bool(on) => on.to_string().into(),
        Data::Int(number) => number.to_string().into(),
        Data::Float(number) => number.to_string().into(),
        Data::Text(text) | Data::Raw(text) | Data::Numeral(text) => {
            spend_bytes(text.len()).map(|()| (**text).into())?
        }
        Data::List(items) => spend(items.len())
            .and_then(|()| items.iter().map(text).collect::<Result<String>>())?
            .into(),
        _ => return Err(mistake("a map cannot be shown").with_help("show one of its values")),
    })
}

/// The items of a list, or the pairs of a map. `nil` has none.
pub(super) fn items(data: &Data) -> Result<Arc<[Data]>> {
    match data {
        Data::Null => Ok([].into()),
        Data::List(items) => Ok(items.clone()),
        Data::Map(entries) => {
            spend_items(entries.len() * 3)?;
            Ok(entries
                .entries()
                .iter()
                .map(|(key, value)| Data::List([Data::Text(key.clone()), value.clone()].into()))
                .collect())
        }
        _ => Err(mistake(format!("{} is not a list", described(data)))),
    }
}

/// Checks a list or a map that the template has made.
pub(super) fn made(data: Data) -> Result<Data> {
    spend_on(&data).map(|()| data)
}

fn is_number(data: &Data) -> bool {
    matches!(data, Data::Int(_) | Data::Float(_) | Data::Numeral(_))
}

/// Two numbers are equal by value. A number equals the text that spells it, as a file cannot say which it is.
pub(super) fn equal(a: &Data, b: &Data) -> Result<bool> {
    let is_scalar = |data: &Data| is_number(data) || matches!(data, Data::Text(_) | Data::Raw(_));
    match (a, b) {
        // An id may have more digits than a float holds.
        (Data::Numeral(a), Data::Numeral(b)) if a.len() > 15 || b.len() > 15 => {
            spend_bytes(a.len()).map(|()| a == b)
        }
        _ if is_number(a) && is_number(b) => Ok(order(a, b)?.is_eq()),
        _ if is_scalar(a) && is_scalar(b) => Ok(text(a)? == text(b)?),
        _ => spend_on(a).map(|()| a == b),
    }
}

pub(super) fn order(a: &Data, b: &Data) -> Result<Ordering> {
    match (a, b) {
        (Data::Text(_), Data::Text(_)) => Ok(text(a)?.cmp(&text(b)?)),
        _ => Ok(match (number(a)?, number(b)?) {
            (Number::Int(a), Number::Int(b)) => a.cmp(&b),
            (a, b) => (a.float() + 0.0).total_cmp(&(b.float() + 0.0)),
        }),
    }
}
