//! Reads YAML front matter from the parser's events. Aliases are not expanded, so it cannot grow.

use saphyr_parser::{Event, Parser, ScalarStyle};

use super::{Fault, Metadata};

/// A collection that has started and not ended.
enum Open {
    List,
    /// A mapping, with the key whose value comes next.
    Mapping(Option<String>),
}

/// Returns `None` if `block` is not a mapping, or starts with a blank line as the text after a rule does.
pub(super) fn read(block: &str) -> Result<Option<Metadata>, Fault> {
    if block
        .lines()
        .next()
        .is_none_or(|line| line.trim().is_empty())
    {
        return Ok(None);
    }
    let mut metadata = None;
    let mut open = Vec::new();
    for event in Parser::new_from_str(block) {
        let (event, _) = event.map_err(|error| Fault {
            line: error.marker().line(),
            reason: error.info().to_owned(),
        })?;
        match event {
            Event::MappingStart(..) => {
                metadata.get_or_insert_with(Metadata::default);
                open.push(Open::Mapping(None));
            }
            Event::SequenceStart(..) | Event::Scalar(..) if open.is_empty() => return Ok(None),
            Event::SequenceStart(..) => open.push(Open::List),
            Event::MappingEnd | Event::SequenceEnd => {
                open.pop();
                step_past(&mut open, "");
            }
            Event::Alias(_) => step_past(&mut open, ""),
            Event::Scalar(text, style, ..) => {
                let is_null = style == ScalarStyle::Plain && matches!(&*text, "~" | "null");
                if let Some(metadata) = &mut metadata
                    && let Some(key) = described_key(&open)
                    && !is_null
                {
                    metadata.record(key, &text);
                }
                step_past(&mut open, &text);
            }
            _ => {}
        }
    }
    Ok(metadata)
}

/// Moves a mapping on from a key to its value, or from a value to the next key.
fn step_past(open: &mut [Open], node: &str) {
    if let Some(Open::Mapping(key)) = open.last_mut() {
        *key = key.is_none().then(|| node.to_owned());
    }
}

/// The top-level key that the next scalar is the value of, an item of, or a `name` in.
fn described_key(open: &[Open]) -> Option<&str> {
    let [Open::Mapping(Some(key)), inner @ ..] = open else {
        return None;
    };
    match inner {
        [] | [Open::List] => Some(key),
        [Open::Mapping(Some(field))] | [Open::List, Open::Mapping(Some(field))]
            if field == "name" =>
        {
            Some(key)
        }
        _ => None,
    }
}
