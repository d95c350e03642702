//! A serde value in two buffers, for a template to read in place.
//!
//! [`Data`] takes an allocation for each text, list and map. Here a part becomes `Data` only if it is
//! asked for as that, and only once.

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::sync::Arc;

use serde_core::Serialize;

use super::serialize::Serializer;
use super::{Data, is_same_key};
use crate::Result;

/// A converted value.
#[derive(Default)]
pub struct Flat {
    /// Each list or map is followed by all that is in it.
    pub(super) parts: Vec<Part>,
    pub(super) text: String,
}

pub(super) struct Part {
    pub(super) key: Key,
    pub(super) kind: Kind,
    /// A scalar's is there from the start.
    pub(super) data: OnceCell<Data>,
}

/// What a part is called in its map.
pub(super) enum Key {
    Field(&'static str),
    Text(Range<usize>),
}

pub(super) enum Kind {
    Scalar,
    Text(Range<usize>),
    /// `end` is the first part that is not inside it.
    Compound {
        is_map: bool,
        end: usize,
    },
}

/// A part of a [`Flat`].
#[derive(Clone, Copy)]
pub struct FlatRef<'a> {
    flat: &'a Flat,
    at: usize,
}

impl Flat {
    /// Converts any serde value.
    pub fn new(value: &(impl Serialize + ?Sized)) -> Result<Self> {
        let mut serializer = Serializer::default();
        value.serialize(&mut serializer).map(|()| serializer.flat)
    }

    /// The whole value.
    pub fn root(&self) -> FlatRef<'_> {
        self.part(0)
    }

    pub(super) fn part(&self, at: usize) -> FlatRef<'_> {
        FlatRef { flat: self, at }
    }
}

impl<'a> FlatRef<'a> {
    /// The part as data.
    #[inline]
    pub fn data(self) -> &'a Data {
        self.part()
            .data
            .get_or_init(|| self.converted(|inner| inner.data().clone()))
    }

    /// The text, if this is one.
    #[inline]
    pub fn text(self) -> Option<&'a str> {
        let Kind::Text(range) = &self.part().kind else {
            return None;
        };
        Some(&self.flat.text[range.clone()])
    }

    /// The items, if this is a list.
    #[inline]
    pub fn items(self) -> Option<impl Iterator<Item = Self>> {
        matches!(self.part().kind, Kind::Compound { is_map: false, .. }).then(|| self.inner())
    }

    /// The keys and the values, if this is a map.
    #[inline]
    pub fn entries(self) -> Option<impl Iterator<Item = (&'a str, Self)>> {
        let is_map = matches!(self.part().kind, Kind::Compound { is_map: true, .. });
        is_map.then(|| self.inner().map(|value| (value.key(), value)))
    }

    /// The value for `key`, if this is a map that has one.
    #[inline]
    pub fn get(self, key: &str) -> Option<Self> {
        self.entries()?
            .find(|(name, _)| is_same_key(name.as_bytes(), key.as_bytes()))
            .map(|(_, value)| value)
    }

    /// The part as data that shares nothing with it.
    pub(super) fn to_data(self) -> Data {
        self.converted(Self::to_data)
    }

    fn converted(self, convert: fn(Self) -> Data) -> Data {
        // With its length known, a list is made in one allocation.
        let mut inner = self.inner();
        let all = (0..self.inner().count()).map(|_| inner.next().unwrap_or(self));
        match &self.part().kind {
            Kind::Scalar => self.part().data.get().cloned().unwrap_or_default(),
            Kind::Text(range) => self.flat.text[range.clone()].into(),
            Kind::Compound { is_map: false, .. } => Data::List(all.map(convert).collect()),
            Kind::Compound { is_map: true, .. } => Data::Map(
                all.map(|value| (value.shared_key(), convert(value)))
                    .collect(),
            ),
        }
    }

    #[inline]
    fn inner(self) -> impl Iterator<Item = Self> {
        let (mut at, end) = (self.at + 1, self.end());
        std::iter::from_fn(move || {
            (at < end)
                .then_some(Self { at, ..self })
                .inspect(|next| at = next.end())
        })
    }

    #[inline]
    fn end(self) -> usize {
        if let Kind::Compound { end, .. } = self.part().kind {
            end
        } else {
            self.at + 1
        }
    }

    #[inline]
    fn key(self) -> &'a str {
        match &self.part().key {
            Key::Field(name) => name,
            Key::Text(range) => &self.flat.text[range.clone()],
        }
    }

    fn shared_key(self) -> Arc<str> {
        if let Key::Field(name) = self.part().key {
            field_name(name)
        } else {
            self.key().into()
        }
    }

    #[inline]
    fn part(self) -> &'a Part {
        &self.flat.parts[self.at]
    }
}

/// A field's name as a key. Every item of a list has the same ones, so the latest are shared.
fn field_name(name: &'static str) -> Arc<str> {
    const KEPT: usize = 251;
    type Place = Option<(&'static str, Arc<str>)>;
    thread_local!(static RECENT: RefCell<[Place; KEPT]> = const { RefCell::new([const { None }; KEPT]) });
    let shared =
        RECENT.try_with(
            |recent| match &mut recent.borrow_mut()[name.as_ptr().addr() % KEPT] {
                Some((known, shared)) if std::ptr::eq(*known, name) => shared.clone(),
                place => place.insert((name, name.into())).1.clone(),
            },
        );
    shared.unwrap_or_else(|_| name.into())
}
