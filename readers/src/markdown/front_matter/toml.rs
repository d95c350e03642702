//! Reads TOML front matter.

use toml::de::{DeTable, DeValue};

use super::{Fault, Metadata};

/// Any valid TOML is front matter, since its fence means nothing else in Markdown.
pub(super) fn read(block: &str) -> Result<Option<Metadata>, Fault> {
    let table = DeTable::parse(block).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let before = &block[..block.floor_char_boundary(offset)];
        Fault {
            line: 1 + before.matches('\n').count(),
            reason: error.message().to_owned(),
        }
    })?;
    let mut metadata = Metadata::default();
    for (key, value) in table.get_ref() {
        let items = match value.get_ref() {
            DeValue::Array(items) => &items[..],
            _ => std::slice::from_ref(value),
        };
        for text in items.iter().filter_map(|item| text_of(item.get_ref())) {
            metadata.record(key.get_ref(), text);
        }
    }
    Ok(Some(metadata))
}

/// A string, or the `name` of a table.
fn text_of<'a>(value: &'a DeValue<'_>) -> Option<&'a str> {
    match value.get("name") {
        Some(name) => name.get_ref().as_str(),
        None => value.as_str(),
    }
}
