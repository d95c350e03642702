//! Serde values as JSON, for scripts.

use serde_core::Serialize;

use super::View;
use crate::{Builder, Data, from_fn};

/// Shows any serde value in a `script`, as a JSON literal.
///
/// A `(value)` that stands directly in a `script` element of `view!` does this by itself.
pub fn json(value: impl Serialize) -> impl View {
    from_fn(move |builder| match Data::from_serde(&value) {
        Ok(data) => add(&data, builder),
        Err(error) => builder.fail(error),
    })
}

/// Strings go in as values, which the script's own rules then quote and escape.
pub fn add(data: &Data, builder: &mut Builder) {
    let comma = |index: usize| if index > 0 { "," } else { "" };
    match data {
        Data::Null => builder.literal("null"),
        Data::List(items) => {
            builder.literal("[");
            for (index, item) in items.iter().enumerate() {
                builder.literal(comma(index));
                add(item, builder);
            }
            builder.literal("]");
        }
        Data::Map(entries) => {
            builder.literal("{");
            for (index, (key, value)) in entries.iter().enumerate() {
                builder.literal(comma(index));
                builder.text(key);
                builder.literal(":");
                add(value, builder);
            }
            builder.literal("}");
        }
        // JSON has no leading zeros, so such a number stays a string.
        Data::Numeral(text)
            if text.parse::<f64>().is_ok_and(f64::is_finite)
                && !matches!(
                    text.trim_start_matches('-').as_bytes(),
                    [b'0', b'0'..=b'9', ..] | [b'+' | b'.', ..] | [.., b'.']
                ) =>
        {
            builder.literal(text)
        }
        scalar => scalar.build(builder),
    }
}
