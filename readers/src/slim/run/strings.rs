//! The methods of text, and of dates, which are text too.

use pleach_core::{Data, Result};

use super::budget::{spend_bytes, spend_items};
use super::dates::strftime;
use super::numbers::integer;
use super::values::{mistake, text};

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
        "strftime" => strftime(target, &word(0)?)?,
        _ => own.into_owned(),
    };
    Ok(Data::from(&*result))
}
