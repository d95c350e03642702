//! JSON and JSON Lines. A number is taken from the text, so that `1.50` stays `1.50`.

use std::fmt;

use pleach::Data;
use serde_core::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{Content, DEEPEST, Parsed, Place, line_at, map, on_line, scalar, too_deep};

pub(super) fn read(text: &str) -> Parsed<Content<'_>> {
    let values = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let values = values
        .collect::<Result<Vec<_>, _>>()
        .map_err(|error| explained(&error, text))?;
    let items = match values[..] {
        [list] if list.get().starts_with('[') => parse(list)?,
        [one] => {
            let start = one.get().as_ptr().addr() - text.as_ptr().addr();
            let line = || excess(one).map(|at| line_at(text, start + at));
            return checked(one)
                .map(Content::One)
                .map_err(|error| on_line(line(), &error));
        }
        _ => values,
    };
    let (mut line, mut counted) = (1, 0);
    Ok(Content::Many(Box::new(items.into_iter().map(
        move |item| {
            let start = item.get().as_ptr().addr() - text.as_ptr().addr();
            (line, counted) = (line + text[counted..start].matches('\n').count(), start);
            (Place::Line(line), checked(item))
        },
    ))))
}

/// The error, with its cause if that is something that people write and JSON lacks.
fn explained(error: &serde_json::Error, text: &str) -> String {
    let line = text
        .lines()
        .nth(error.line().saturating_sub(1))
        .unwrap_or_default();
    let lacking = match line.as_bytes().get(error.column().saturating_sub(1)) {
        Some(b'/' | b'#') => "comments",
        Some(b'}' | b']') => "comma after the last item",
        Some(b'\'' | b'`') => "quotes but `\"`",
        Some(b'N' | b'I') => "NaN or Infinity",
        _ => return error.to_string(),
    };
    format!("{error}\n  = help: JSON allows no {lacking}")
}

pub(super) fn lines(text: &str) -> Content<'_> {
    let record = |line| {
        checked(
            serde_json::from_str(line).map_err(|error| error.to_string().replace("line 1 ", ""))?,
        )
    };
    let filled = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty());
    Content::Many(Box::new(
        filled.map(move |(number, line)| (Place::Line(number), record(line))),
    ))
}

fn parse<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Parsed<T> {
    serde_json::from_str(value.get()).map_err(|error| error.to_string())
}

fn checked(value: &RawValue) -> Parsed<Data> {
    excess(value).map_or_else(|| data(value), |_| Err(too_deep()))
}

/// The place of the first bracket that is too deep. Each level is parsed anew, so this is asked first.
fn excess(value: &RawValue) -> Option<usize> {
    let (mut depth, mut is_in_string, mut is_escaped) = (0, false, false);
    value.get().bytes().position(|byte| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => is_in_string = !is_in_string,
            b'[' | b'{' if !is_in_string => depth += 1,
            b']' | b'}' if !is_in_string => depth -= 1,
            _ => {}
        }
        depth > DEEPEST
    })
}

fn data(value: &RawValue) -> Parsed<Data> {
    match value.get().as_bytes().first() {
        Some(b'[') => parse::<Vec<_>>(value)?
            .into_iter()
            .map(data)
            .collect::<Parsed<_>>()
            .map(Data::List),
        Some(b'{') => map(parse::<Entries<'_>>(value)?
            .0
            .into_iter()
            .map(|(key, value)| Ok((key.into(), data(value)?)))
            .collect::<Parsed<_>>()?),
        Some(b'"') => Ok(Data::Text(parse::<String>(value)?.into())),
        Some(b'n') => Ok(Data::Null),
        _ => Ok(match scalar(value.get()) {
            Data::Text(with_exponent) => Data::Numeral(with_exponent),
            other => other,
        }),
    }
}

/// An object's entries, in their order.
struct Entries<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut entries: A) -> Result<Self, A::Error> {
        std::iter::from_fn(|| entries.next_entry().transpose())
            .collect::<Result<_, _>>()
            .map(Self)
    }
}
