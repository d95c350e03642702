//! [`Data`] into any serde type, leniently, since an HTML attribute is always text.

use serde_core::de::value::{
    BorrowedStrDeserializer, MapAccessDeserializer, MapDeserializer, SeqDeserializer,
};
use serde_core::de::{self, IntoDeserializer, Visitor};
use serde_core::forward_to_deserialize_any;

use super::Data;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) struct Deserializer<'a>(pub(super) &'a Data);

impl<'a> IntoDeserializer<'a, Error> for Deserializer<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'a> Deserializer<'a> {
    fn text(self) -> Option<&'a str> {
        if let Data::Text(text) | Data::Numeral(text) = self.0 {
            Some(text.trim())
        } else {
            None
        }
    }

    fn entries(entries: &'a super::DataMap) -> impl de::MapAccess<'a, Error = Error> {
        MapDeserializer::new(
            entries
                .iter()
                .map(|(key, value)| (BorrowedStrDeserializer::new(key), Self(value))),
        )
    }
}

macro_rules! numbers {
    ($($method:ident)+) => {$(
        fn $method<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
            let text = self.text().unwrap_or_default();
            match (text.parse(), text.parse(), text.parse::<f64>()) {
                (Ok(number), ..) => visitor.visit_i64(number),
                (_, Ok(number), _) => visitor.visit_u64(number),
                (.., Ok(number)) if number.is_finite() => visitor.visit_f64(number),
                _ => self.deserialize_any(visitor),
            }
        }
    )+};
}

impl<'a> de::Deserializer<'a> for Deserializer<'a> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.0 {
            Data::Null => visitor.visit_unit(),
            Data::Bool(on) => visitor.visit_bool(*on),
            Data::Int(number) => visitor.visit_i64(*number),
            Data::Float(number) => visitor.visit_f64(*number),
            Data::Text(text) | Data::Raw(text) | Data::Numeral(text) => {
                visitor.visit_borrowed_str(text)
            }
            Data::List(items) => {
                SeqDeserializer::new(items.iter().map(Self)).deserialize_any(visitor)
            }
            Data::Map(entries) => visitor.visit_map(Self::entries(entries)),
        }
    }

    numbers!(deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128 deserialize_f32);
    numbers!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 deserialize_f64);

    fn deserialize_bool<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.text() {
            // An attribute that is just there has an empty value.
            Some("" | "true") => visitor.visit_bool(true),
            Some("false") => visitor.visit_bool(false),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_string<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.0 {
            Data::Bool(on) => visitor.visit_string(on.to_string()),
            Data::Int(number) => visitor.visit_string(number.to_string()),
            Data::Float(number) => visitor.visit_string(number.to_string()),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        if *self.0 == Data::Null {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.0 {
            Data::Text(variant) => visitor.visit_enum(BorrowedStrDeserializer::new(variant)),
            Data::Map(entries) => {
                visitor.visit_enum(MapAccessDeserializer::new(Self::entries(entries)))
            }
            _ => self.deserialize_any(visitor),
        }
    }

    forward_to_deserialize_any! {
        <V: Visitor<'a>>
        char str bytes byte_buf unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
