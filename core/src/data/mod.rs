//! Values whose type is known only at run time.

mod deserialize;
mod flat;
mod map;
mod serialize;

use std::fmt;
use std::sync::Arc;

pub use flat::{Flat, FlatRef};
pub use map::DataMap;
use serde_core::{Deserialize, Serialize};

use crate::attr::Repr;
use crate::{Attr, Builder, Error, ErrorKind, Result, ToAttr, View};

/// A run-time value, such as a prop of a component that is called by name. It is cheap to clone.
///
/// As a view, it shows its text, or the items of a list.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Data {
    /// Nothing.
    #[default]
    Null,
    /// A boolean.
    Bool(bool),
    /// An integer.
    Int(i64),
    /// Any other number.
    Float(f64),
    /// A number as a file spells it, such as `1.50` or `007`. It is shown that way.
    Numeral(Arc<str>),
    /// Text.
    Text(Arc<str>),
    /// Trusted markup, as from [`raw`](crate::raw). No serde value becomes this.
    Raw(Arc<str>),
    /// A list.
    List(Arc<[Data]>),
    /// A map or a struct, in its own order.
    Map(DataMap),
}

impl Data {
    /// Converts any serde value.
    pub fn from_serde(value: &(impl Serialize + ?Sized)) -> Result<Self> {
        Flat::new(value).map(|flat| flat.root().to_data())
    }

    /// Converts to any serde type. Text is read as a number or a boolean where one is wanted, and a
    /// number as text.
    pub fn to_serde<'a, T: Deserialize<'a>>(&'a self) -> Result<T> {
        T::deserialize(deserialize::Deserializer(self))
    }

    /// The value for `key`, if this is a map that has one.
    #[inline]
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Map(entries) = self else {
            return None;
        };
        entries.get(key)
    }

    /// The text, if this is text, a numeral or raw markup.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::Text(text) | Self::Numeral(text) | Self::Raw(text) = self {
            Some(text)
        } else {
            None
        }
    }
}

/// Keys are short, so comparing their two ends as numbers is quicker than a call of `memcmp`.
#[inline]
fn is_same_key(a: &[u8], b: &[u8]) -> bool {
    fn have_same_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    a.len() == b.len()
        && match a.len() {
            2..4 => have_same_ends::<2>(a, b),
            4..8 => have_same_ends::<4>(a, b),
            8..16 => have_same_ends::<8>(a, b),
            _ => a == b,
        }
}

macro_rules! from {
    ($($variant:ident: $($type:ty),+;)+) => {$($(
        impl From<$type> for Data {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )+)+};
}

from! {
    Bool: bool;
    Int: i32, i64, u32;
    Float: f64;
    Text: &str, String;
    List: Vec<Data>;
    Map: DataMap;
}

impl View for Data {
    fn build(&self, builder: &mut Builder) {
        match self {
            Self::Null => {}
            Self::Bool(on) => on.build(builder),
            Self::Int(number) => number.build(builder),
            Self::Float(number) => number.build(builder),
            Self::Text(text) | Self::Numeral(text) => builder.text(text),
            Self::Raw(html) => builder.raw(html),
            Self::List(items) => builder.view(&**items),
            Self::Map(_) => builder.fail(
                Error::new(ErrorKind::InvalidContent, "a map cannot be shown")
                    .with_help("show one of its values"),
            ),
        }
    }
}

impl ToAttr for Data {
    fn to_attr(&self) -> Attr<'_> {
        match self {
            Self::Null => Attr(Repr::Absent),
            Self::Bool(on) => on.to_attr(),
            Self::Int(number) => number.to_attr(),
            Self::Float(number) => number.to_attr(),
            Self::Text(text) | Self::Numeral(text) => text.to_attr(),
            Self::Raw(text) => Attr(Repr::Trusted((**text).into())),
            Self::List(items) => items.to_attr(),
            Self::Map(entries) => Attr::map(entries.iter()),
        }
    }
}

impl serde_core::ser::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(ErrorKind::Data, message.to_string())
    }
}

impl serde_core::de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(ErrorKind::Data, message.to_string())
    }
}
