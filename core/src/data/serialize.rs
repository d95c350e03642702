//! Any serde value into [`Data`], and `Data` into any serde format.

use std::cell::RefCell;
use std::sync::Arc;

use serde_core::ser::{self, Serialize};

use super::Data;
use crate::{Error, Result};

impl Serialize for Data {
    fn serialize<S: ser::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(on) => serializer.serialize_bool(*on),
            Self::Int(number) => serializer.serialize_i64(*number),
            Self::Float(number) => serializer.serialize_f64(*number),
            Self::Text(text) | Self::Raw(text) | Self::Numeral(text) => serializer.serialize_str(text),
            Self::List(items) => serializer.collect_seq(items.iter()),
            Self::Map(entries) => serializer.collect_map(entries.iter().map(|(key, value)| (&**key, value))),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Serializer {
    pub(super) depth: usize,
}

/// A list or a map being filled, and the enum variant that it belongs to.
pub(super) struct Compound {
    inner: Serializer,
    variant: Option<&'static str>,
    items: Vec<Data>,
    entries: Vec<(Arc<str>, Data)>,
}

impl Serializer {
    #[inline]
    fn compound(self, variant: Option<&'static str>) -> Result<Compound> {
        const DEEPEST: usize = 128;
        if self.depth >= DEEPEST {
            return Err(Error::new(
                crate::ErrorKind::Limit,
                format!("data nests deeper than the limit of {DEEPEST} levels"),
            ));
        }
        Ok(Compound {
            inner: Self { depth: self.depth + 1 },
            variant,
            items: Vec::new(),
            entries: Vec::new(),
        })
    }
}

/// A field's name as a key. Every item of a list has the same ones, so the latest are shared.
fn field_name(name: &'static str) -> Arc<str> {
    const KEPT: usize = 251;
    type Place = Option<(&'static str, Arc<str>)>;
    thread_local!(static RECENT: RefCell<[Place; KEPT]> = const { RefCell::new([const { None }; KEPT]) });
    let shared = RECENT.try_with(|recent| match &mut recent.borrow_mut()[name.as_ptr().addr() % KEPT] {
        Some((known, shared)) if std::ptr::eq(*known, name) => shared.clone(),
        place => place.insert((name, name.into())).1.clone(),
    });
    shared.unwrap_or_else(|_| name.into())
}

#[inline]
fn in_variant(variant: Option<&str>, data: Data) -> Data {
    match variant {
        Some(variant) => Data::Map([(variant.into(), data)].into()),
        None => data,
    }
}

macro_rules! integers {
    ($($method:ident: $type:ty),+) => {$(
        #[inline]
        fn $method(self, number: $type) -> Result<Data> {
            // A number that is too large keeps its digits.
            Ok(TryInto::<i64>::try_into(number).map_or_else(|_| Data::Text(number.to_string().into()), Data::Int))
        }
    )+};
}

impl ser::Serializer for Serializer {
    type Ok = Data;
    type Error = Error;
    type SerializeSeq = Compound;
    type SerializeTuple = Compound;
    type SerializeTupleStruct = Compound;
    type SerializeTupleVariant = Compound;
    type SerializeMap = Compound;
    type SerializeStruct = Compound;
    type SerializeStructVariant = Compound;

    integers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128);
    integers!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128);

    #[inline]
    fn serialize_bool(self, on: bool) -> Result<Data> {
        Ok(Data::Bool(on))
    }

    /// Goes through the digits, so that 0.1 does not become 0.10000000149.
    fn serialize_f32(self, number: f32) -> Result<Data> {
        self.serialize_f64(number.to_string().parse().unwrap_or(number.into()))
    }

    fn serialize_f64(self, number: f64) -> Result<Data> {
        Ok(Data::Float(number))
    }

    fn serialize_char(self, c: char) -> Result<Data> {
        self.serialize_str(c.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, text: &str) -> Result<Data> {
        Ok(text.into())
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Data> {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Result<Data> {
        Ok(Data::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Data> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Data> {
        Ok(Data::Null)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<Data> {
        Ok(Data::Null)
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<Data> {
        Ok(variant.into())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &'static str, value: &T) -> Result<Data> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Data> {
        Ok(in_variant(Some(variant), value.serialize(self.compound(None)?.inner)?))
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Compound> {
        self.compound(None)
    }

    fn serialize_tuple(self, _: usize) -> Result<Compound> {
        self.compound(None)
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> Result<Compound> {
        self.compound(None)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Compound> {
        self.compound(Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Compound> {
        self.compound(None)
    }

    #[inline]
    fn serialize_struct(self, _: &'static str, fields: usize) -> Result<Compound> {
        Ok(Compound { entries: Vec::with_capacity(fields.min(256)), ..self.compound(None)? })
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Compound> {
        self.compound(Some(variant))
    }
}

macro_rules! lists {
    ($($trait:ident::$method:ident),+) => {$(
        impl ser::$trait for Compound {
            type Ok = Data;
            type Error = Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<()> {
                item.serialize(self.inner).map(|item| self.items.push(item))
            }

            #[inline]
            fn end(self) -> Result<Data> {
                Ok(in_variant(self.variant, Data::List(self.items.into())))
            }
        }
    )+};
}

lists!(
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field,
    SerializeTupleVariant::serialize_field
);

macro_rules! structs {
    ($($trait:ident),+) => {$(
        impl ser::$trait for Compound {
            type Ok = Data;
            type Error = Error;

            #[inline]
            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
                value.serialize(self.inner).map(|value| self.entries.push((field_name(name), value)))
            }

            #[inline]
            fn end(self) -> Result<Data> {
                ser::SerializeMap::end(self)
            }
        }
    )+};
}

structs!(SerializeStruct, SerializeStructVariant);

impl ser::SerializeMap for Compound {
    type Ok = Data;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        let key: String = key.serialize(self.inner)?.to_serde()?;
        self.entries.push((key.into(), Data::Null));
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let (_, place) = self
            .entries
            .last_mut()
            .ok_or_else(|| <Error as ser::Error>::custom("a map's value has no key"))?;
        value.serialize(self.inner).map(|value| *place = value)
    }

    #[inline]
    fn end(self) -> Result<Data> {
        Ok(in_variant(self.variant, Data::Map(self.entries.into())))
    }
}
