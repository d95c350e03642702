//! YAML, from the parser's events, so that `00123` and `no` stay as they are written.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use pleach::Data;
use saphyr_parser::{Event, Parser, ScalarStyle};

use super::{Content, DEEPEST, Parsed, Place, map, on_line, scalar, too_deep};

/// A value, with its line and how deep it nests.
type Item = (usize, Data, usize);

pub(super) fn read(text: &str) -> Parsed<Content<'_>> {
    let (mut open, mut items) = (Vec::<(usize, usize, Vec<Item>)>::new(), Vec::<Item>::new());
    let (mut anchors, mut lines) = (HashMap::<usize, Item>::new(), Vec::new());
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            let line = text
                .lines()
                .nth(error.marker().line().saturating_sub(1))
                .unwrap_or_default();
            let hint = if line.trim_start_matches(' ').starts_with('\t') {
                "; YAML is indented with spaces, not tabs"
            } else {
                ""
            };
            // The scanner reads ahead, and has a bound of its own on brackets.
            let message = if error.info().contains("recursion") {
                too_deep()
            } else {
                format!("{}{hint}", error.info())
            };
            on_line(Some(error.marker().line()), &message)
        })?;
        let line = span.start.line();
        let (anchor, item) = match event {
            Event::Scalar(text, ScalarStyle::Plain, anchor, None) => (
                anchor,
                (
                    line,
                    if matches!(&*text, "~" | "null" | "Null" | "NULL") {
                        Data::Null
                    } else {
                        scalar(&text)
                    },
                    0,
                ),
            ),
            Event::Scalar(text, _, anchor, _) => (anchor, (line, Data::from(&*text), 0)),
            Event::Alias(id) => (
                0,
                anchors
                    .get(&id)
                    .cloned()
                    .ok_or_else(|| on_line(Some(line), "an alias is inside its own anchor"))?,
            ),
            Event::SequenceStart(..) | Event::MappingStart(..) if open.len() == DEEPEST => {
                return Err(on_line(Some(line), &too_deep()));
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push((anchor, line, std::mem::take(&mut items)));
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let (anchor, line, outer) = open.pop().unwrap_or_default();
                let inner = std::mem::replace(&mut items, outer);
                let depth = 1 + inner.iter().map(|&(.., depth)| depth).max().unwrap_or(0);
                if open.is_empty() {
                    lines = inner.iter().map(|&(line, ..)| line).collect();
                }
                let data = match event {
                    _ if depth > DEEPEST => Err(too_deep()),
                    Event::SequenceEnd => Ok(Data::List(
                        inner.into_iter().map(|(_, data, _)| data).collect(),
                    )),
                    _ => mapping(&inner),
                };
                (
                    anchor,
                    (
                        line,
                        data.map_err(|error| on_line(Some(line), &error))?,
                        depth,
                    ),
                )
            }
            _ => continue,
        };
        anchors.extend((anchor > 0).then(|| (anchor, item.clone())));
        items.push(item);
    }
    items.retain(|(_, document, _)| *document != Data::Null);
    let records: Vec<_> = match &items[..] {
        [(_, Data::List(list), _)] => lines.into_iter().zip(list.iter().cloned()).collect(),
        [(_, one, _)] => return Ok(Content::One(one.clone())),
        documents => documents
            .iter()
            .map(|(line, data, _)| (*line, data.clone()))
            .collect(),
    };
    Ok(Content::Many(Box::new(
        records
            .into_iter()
            .map(|(line, data)| (Place::Line(line), Ok(data))),
    )))
}

/// Keys and values in turn. `<<` merges in other maps.
fn mapping(items: &[Item]) -> Parsed<Data> {
    let (mut entries, mut merged) = (Vec::<(Arc<str>, Data)>::new(), Vec::new());
    for [(_, key, _), (_, value, _)] in items.as_chunks().0 {
        match (
            &*key
                .to_serde::<String>()
                .map_err(|_| "a key is not plain text")?,
            value,
        ) {
            ("<<", Data::List(maps)) => merged.extend(maps.iter()),
            ("<<", _) => merged.push(value),
            (key, _) => entries.push((key.into(), value.clone())),
        }
    }
    let mut keys: HashSet<_> = entries.iter().map(|(key, _)| key.clone()).collect();
    for other in merged {
        let Data::Map(other) = other else {
            return Err("`<<` takes a map".to_owned());
        };
        entries.extend(
            other
                .entries()
                .iter()
                .filter(|(key, _)| keys.insert(key.clone()))
                .cloned(),
        );
    }
    map(entries)
}
