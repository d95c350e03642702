//! The methods of lists and maps, and those that every value has.

use std::sync::Arc;

use pleach_core::{Data, Result};

use super::budget::{spend, spend_bytes, spend_items};
use super::numbers::{arithmetic, integer, number};
use super::values::{equal, get, is_empty, is_true, items, made, mistake, order, text};

pub(super) const METHODS: [&str; 33] = [
    "all?",
    "any?",
    "blank?",
    "compact",
    "count",
    "drop",
    "each_slice",
    "empty?",
    "filter",
    "find",
    "first",
    "flatten",
    "group_by",
    "include?",
    "join",
    "key?",
    "keys",
    "last",
    "length",
    "map",
    "max",
    "min",
    "nil?",
    "present?",
    "reject",
    "reverse",
    "select",
    "size",
    "sort",
    "sort_by",
    "sum",
    "take",
    "uniq",
];

pub(super) type Block<'a> = Option<&'a dyn Fn(&Data) -> Result<Data>>;

/// Calls one of [`METHODS`], or `values` or `to_a`.
pub(super) fn method(
    target: &Data,
    name: &str,
    arguments: &[Data],
    block: Block<'_>,
) -> Result<Data> {
    let first = || {
        arguments
            .first()
            .ok_or_else(|| mistake(format!("`{name}` needs an argument")))
    };
    let is_text = !matches!(target, Data::List(_) | Data::Map(_) | Data::Null);
    Ok(match (name, target) {
        ("nil?", _) => Data::Bool(*target == Data::Null),
        ("empty?", _) => Data::Bool(is_empty(target)),
        ("blank?" | "present?", _) => {
            let is_blank = !is_true(target)
                || is_empty(target)
                || (is_text && text(target)?.trim().is_empty());
            Data::Bool(is_blank == (name == "blank?"))
        }
        ("key?" | "include?", Data::Map(entries)) => spend(entries.len())
            .and(first())
            .and_then(text)
            .map(|key| Data::Bool(get(target, &key).is_some()))?,
        ("keys" | "values", Data::Map(entries)) => {
            spend_items(entries.len())?;
            Data::List(
                entries
                    .entries()
                    .iter()
                    .map(|(key, value)| {
                        if name == "keys" {
                            Data::Text(key.clone())
                        } else {
                            value.clone()
                        }
                    })
                    .collect(),
            )
        }
        ("size" | "length", _) if is_text => Data::Int(text(target)?.chars().count() as i64),
        ("include?", _) if is_text => Data::Bool(text(target)?.contains(&*text(first()?)?)),
        ("reverse", _) if is_text => Data::from(&*text(target)?.chars().rev().collect::<String>()),
        ("first" | "last", _) if is_text => {
            let letters = super::strings::method(target, "chars", &[])?;
            Data::from(&*text(&method(&letters, name, arguments, None)?)?)
        }
        _ => of_list(&items(target)?, name, first(), block)?,
    })
}

fn of_list(
    all: &Arc<[Data]>,
    name: &str,
    argument: Result<&Data>,
    block: Block<'_>,
) -> Result<Data> {
    let list = |items: &[Data]| spend_items(items.len()).map(|()| Data::List(items.into()));
    let count = |argument: Result<&Data>| {
        argument
            .and_then(integer)
            .map(|count| count.clamp(0, all.len() as i64) as usize)
    };
    match (name, &argument) {
        ("size" | "length" | "count", Err(_)) if block.is_none() => {
            return Ok(Data::Int(all.len() as i64));
        }
        ("first", Err(_)) => return Ok(all.first().cloned().unwrap_or_default()),
        ("last", Err(_)) => return Ok(all.last().cloned().unwrap_or_default()),
        ("first" | "take", _) => return list(&all[..count(argument)?]),
        ("last", _) => return list(&all[all.len() - count(argument)?..]),
        ("drop", _) => return list(&all[count(argument)?..]),
        _ => spend_items(all.len())?,
    }
    let keys = all
        .iter()
        .map(|item| block.map_or_else(|| Ok(item.clone()), |block| block(item)))
        .collect::<Result<Vec<_>>>()?;
    let having = |wanted: bool| {
        all.iter()
            .zip(&keys)
            .filter(move |(_, key)| is_true(key) == wanted)
            .map(|(item, _)| item.clone())
    };
    let equal_to = |wanted: &Data| {
        all.iter().try_fold(0, |count, item| {
            equal(item, wanted).map(|is| count + i64::from(is))
        })
    };
    Ok(match name {
        "map" => made(Data::List(keys.into()))?,
        "select" | "filter" => Data::List(having(true).collect()),
        "reject" => Data::List(having(false).collect()),
        "find" => having(true).next().unwrap_or_default(),
        "any?" => Data::Bool(having(true).next().is_some()),
        "all?" => Data::Bool(having(false).next().is_none()),
        "count" => Data::Int(argument.map_or(Ok(having(true).count() as i64), equal_to)?),
        "include?" => Data::Bool(equal_to(argument?)? > 0),
        "compact" => Data::List(
            all.iter()
                .filter(|item| **item != Data::Null)
                .cloned()
                .collect(),
        ),
        "reverse" => Data::List(all.iter().rev().cloned().collect()),
        "sum" => keys
            .iter()
            .try_fold(Data::Int(0), |sum, key| arithmetic("+", &sum, key))?,
        "each_slice" => made(Data::List(
            all.chunks(count(argument)?.max(1))
                .map(|slice| Data::List(slice.into()))
                .collect(),
        ))?,
        "join" => {
            let glue = argument.map_or(Ok("".into()), text)?;
            spend_bytes(glue.len().saturating_mul(all.len()))?;
            Data::from(
                &*all
                    .iter()
                    .map(text)
                    .collect::<Result<Vec<_>>>()?
                    .join(&glue),
            )
        }
        "flatten" => {
            let inner = |item: &Data| {
                if let Data::List(inner) = item {
                    items(&of_list(inner, name, Ok(&Data::Null), None)?)
                } else {
                    Ok([item.clone()].into())
                }
            };
            Data::List(
                all.iter()
                    .map(inner)
                    .collect::<Result<Vec<_>>>()?
                    .concat()
                    .into(),
            )
        }
        "sort" | "sort_by" | "min" | "max" => {
            let sorted = sorted(all, &keys)?;
            match name {
                "min" => sorted.first().cloned().unwrap_or_default(),
                "max" => sorted.last().cloned().unwrap_or_default(),
                _ => Data::List(sorted.into()),
            }
        }
        "uniq" | "group_by" => {
            let (mut groups, mut places) =
                (Vec::<(Arc<str>, Vec<Data>)>::new(), ahash::AHashMap::new());
            for (item, key) in all.iter().zip(&keys) {
                let key: Arc<str> = text(key)?.into();
                let place = *places.entry(key.clone()).or_insert(groups.len());
                groups.extend((place == groups.len()).then(|| (key, Vec::new())));
                groups[place].1.push(item.clone());
            }
            match name {
                "uniq" => Data::List(
                    groups
                        .into_iter()
                        .map(|(_, mut group)| group.swap_remove(0))
                        .collect(),
                ),
                _ => made(Data::Map(
                    groups
                        .into_iter()
                        .map(|(key, group)| (key, Data::List(group.into())))
                        .collect(),
                ))?,
            }
        }
        "to_a" => Data::List(all.clone()),
        _ => return Err(mistake(format!("only a map has `{name}`"))),
    })
}

/// Sorts by value if every key is a number, and else as text.
fn sorted(all: &[Data], keys: &[Data]) -> Result<Vec<Data>> {
    let are_numbers = keys
        .iter()
        .all(|key| !matches!(key, Data::Text(_)) && number(key).is_ok());
    let comparable = |key| {
        if are_numbers {
            number(key).map(|number| Data::Float(number.float()))
        } else {
            text(key).map(|text| Data::from(&*text))
        }
    };
    let mut pairs: Vec<_> = keys
        .iter()
        .map(comparable)
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .zip(all)
        .collect();
    pairs.sort_by(|(a, _), (b, _)| match (a, b) {
        (Data::Text(a), Data::Text(b)) => a.cmp(b),
        _ => order(a, b).unwrap_or(std::cmp::Ordering::Equal),
    });
    Ok(pairs.into_iter().map(|(_, item)| item.clone()).collect())
}
