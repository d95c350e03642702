//! Any serde value into [`Flat`], and `Data` into any serde format.

use std::cell::OnceCell;
use std::ops::Range;

use serde_core::ser::{self, Serialize};

use super::Data;
use super::flat::{Flat, Key, Kind, Part};
use crate::{Error, ErrorKind, Result};

impl Serialize for Data {
    fn serialize<S: ser::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(on) => serializer.serialize_bool(*on),
            Self::Int(number) => serializer.serialize_i64(*number),
            Self::Float(number) => serializer.serialize_f64(*number),
            Self::Text(text) | Self::Raw(text) | Self::Numeral(text) => {
                serializer.serialize_str(text)
            }
            Self::List(items) => serializer.collect_seq(items.iter()),
            Self::Map(entries) => serializer.collect_map(entries.iter()),
        }
    }
}

#[derive(Default)]
pub(super) struct Serializer {
    pub(super) flat: Flat,
    /// The key of the next part.
    key: Option<Key>,
    /// The places of the lists and maps that are being filled.
    open: smallvec::SmallVec<[usize; 8]>,
}

/// A list or a map being filled. It ends when it is dropped, with the map of its enum variant.
pub(super) struct Compound<'a> {
    serializer: &'a mut Serializer,
    /// How many are open around it.
    depth: usize,
}

impl Serializer {
    #[inline]
    fn push(&mut self, kind: Kind, data: OnceCell<Data>) {
        self.flat.parts.push(Part {
            key: self.key.take().unwrap_or(Key::Field("")),
            kind,
            data,
        });
    }

    #[inline]
    fn scalar(&mut self, data: Data) -> Result<()> {
        self.push(Kind::Scalar, data.into());
        Ok(())
    }

    #[inline]
    fn store(&mut self, text: &str) -> Range<usize> {
        self.flat.text.push_str(text);
        self.flat.text.len() - text.len()..self.flat.text.len()
    }

    #[inline]
    fn compound(&mut self, is_map: bool, variant: Option<&'static str>) -> Result<Compound<'_>> {
        const DEEPEST: usize = 128;
        let depth = self.open.len();
        if depth >= DEEPEST {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("data nests deeper than the limit of {DEEPEST} levels"),
            ));
        }
        if let Some(variant) = variant {
            self.start(true);
            self.key = Some(Key::Field(variant));
        }
        self.start(is_map);
        Ok(Compound {
            serializer: self,
            depth,
        })
    }

    #[inline]
    fn start(&mut self, is_map: bool) {
        let at = self.flat.parts.len();
        self.open.push(at);
        self.push(
            Kind::Compound {
                is_map,
                end: at + 1,
            },
            OnceCell::new(),
        );
    }
}

impl Drop for Compound<'_> {
    #[inline]
    fn drop(&mut self) {
        let Serializer { flat, open, .. } = &mut *self.serializer;
        let count = flat.parts.len();
        for &at in &open[self.depth..] {
            if let Kind::Compound { end, .. } = &mut flat.parts[at].kind {
                *end = count;
            }
        }
        open.truncate(self.depth);
    }
}

macro_rules! integers {
    ($($method:ident: $type:ty),+) => {$(
        #[inline]
        fn $method(self, number: $type) -> Result<()> {
            // A number that is too large keeps its digits.
            match TryInto::<i64>::try_into(number).ok() {
                Some(number) => self.scalar(Data::Int(number)),
                None => self.collect_str(&number),
            }
        }
    )+};
}

impl<'a> ser::Serializer for &'a mut Serializer {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Compound<'a>;
    type SerializeTuple = Compound<'a>;
    type SerializeTupleStruct = Compound<'a>;
    type SerializeTupleVariant = Compound<'a>;
    type SerializeMap = Compound<'a>;
    type SerializeStruct = Compound<'a>;
    type SerializeStructVariant = Compound<'a>;

    integers!(serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64, serialize_i128: i128);
    integers!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64, serialize_u128: u128);

    #[inline]
    fn serialize_bool(self, on: bool) -> Result<()> {
        self.scalar(Data::Bool(on))
    }

    /// Goes through the digits, so that 0.1 does not become 0.10000000149.
    fn serialize_f32(self, number: f32) -> Result<()> {
        self.serialize_f64(number.to_string().parse().unwrap_or(number.into()))
    }

    fn serialize_f64(self, number: f64) -> Result<()> {
        self.scalar(Data::Float(number))
    }

    fn serialize_char(self, c: char) -> Result<()> {
        self.serialize_str(c.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, text: &str) -> Result<()> {
        let range = self.store(text);
        self.push(Kind::Text(range), OnceCell::new());
        Ok(())
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<()> {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Result<()> {
        self.scalar(Data::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<()> {
        self.scalar(Data::Null)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Result<()> {
        self.scalar(Data::Null)
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Result<()> {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        value: &T,
    ) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<()> {
        ser::SerializeStruct::serialize_field(&mut self.compound(true, None)?, variant, value)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Compound<'a>> {
        self.compound(false, None)
    }

    fn serialize_tuple(self, _: usize) -> Result<Compound<'a>> {
        self.compound(false, None)
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> Result<Compound<'a>> {
        self.compound(false, None)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Compound<'a>> {
        self.compound(false, Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Compound<'a>> {
        self.compound(true, None)
    }

    #[inline]
    fn serialize_struct(self, _: &'static str, _: usize) -> Result<Compound<'a>> {
        self.compound(true, None)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Compound<'a>> {
        self.compound(true, Some(variant))
    }
}

macro_rules! lists {
    ($($trait:ident::$method:ident),+) => {$(
        impl ser::$trait for Compound<'_> {
            type Ok = ();
            type Error = Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<()> {
                item.serialize(&mut *self.serializer)
            }

            #[inline]
            fn end(self) -> Result<()> {
                Ok(())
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
        impl ser::$trait for Compound<'_> {
            type Ok = ();
            type Error = Error;

            #[inline]
            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
                self.serializer.key = Some(Key::Field(name));
                value.serialize(&mut *self.serializer)
            }

            #[inline]
            fn end(self) -> Result<()> {
                Ok(())
            }
        }
    )+};
}

structs!(SerializeStruct, SerializeStructVariant);

impl ser::SerializeMap for Compound<'_> {
    type Ok = ();
    type Error = Error;

    /// The key is added as a part, and then taken back.
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        let (at, serializer) = (self.serializer.flat.parts.len(), &mut *self.serializer);
        key.serialize(&mut *serializer)?;
        let range = match &serializer.flat.parts[at].kind {
            Kind::Text(range) => range.clone(),
            _ => serializer.store(&serializer.flat.part(at).data().to_serde::<String>()?),
        };
        serializer.flat.parts.truncate(at);
        serializer.key = Some(Key::Text(range));
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        match self.serializer.key {
            Some(_) => value.serialize(&mut *self.serializer),
            None => Err(ser::Error::custom("a map's value has no key")),
        }
    }

    fn end(self) -> Result<()> {
        Ok(())
    }
}
