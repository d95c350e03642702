//! TOML. A date becomes its text.

use pleach::Data;
use toml::de::{DeTable, DeValue};

use super::{Parsed, scalar};

pub(super) fn read(text: &str) -> Parsed<Data> {
    DeTable::parse(text).map(|table| map(table.get_ref())).map_err(|error| error.to_string())
}

fn map(table: &DeTable<'_>) -> Data {
    Data::Map(
        table.iter().map(|(key, value)| (key.get_ref().as_ref().into(), data(value.get_ref()))).collect(),
    )
}

fn data(value: &DeValue<'_>) -> Data {
    match value {
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .map_or_else(|_| scalar(number.as_str()), Data::Int),
        DeValue::Float(number) => Data::Numeral(number.as_str().into()),
        DeValue::Boolean(on) => Data::Bool(*on),
        DeValue::Datetime(date) => date.to_string().as_str().into(),
        DeValue::Array(items) => Data::List(items.iter().map(|item| data(item.get_ref())).collect()),
        DeValue::Table(table) => map(table),
    }
}
