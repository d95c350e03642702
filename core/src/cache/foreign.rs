//! Keys of types that cannot implement [`CacheKey`], such as another crate's times and UUIDs.
//!
//! The macros call `pleach_key` on `&&&Part<T>`, and method lookup takes the first trait that `T` fits.
#![allow(missing_docs)]

use std::fmt::Debug;
use std::hash::{Hash, Hasher};

use super::{CacheKey, Key};

/// A key, an item of a tuple that is one, or a field.
pub struct Part<'a, T: ?Sized>(pub &'a T);

pub trait OwnKey<'a, T: ?Sized> {
    fn pleach_key(&self) -> &'a T;
}

impl<'a, T: CacheKey + ?Sized> OwnKey<'a, T> for &&Part<'a, T> {
    #[inline]
    fn pleach_key(&self) -> &'a T {
        self.0
    }
}

pub trait ForeignKey<'a, T: ?Sized> {
    fn pleach_key(&self) -> Foreign<'a, T>;
}

impl<'a, T: Hash + Debug + ?Sized> ForeignKey<'a, T> for &Part<'a, T> {
    #[inline]
    fn pleach_key(&self) -> Foreign<'a, T> {
        Foreign(self.0)
    }
}

/// Fits every type, and then fails with the message of [`CacheKey`].
pub trait NoKey<'a, T: ?Sized> {
    fn pleach_key(&self) -> &'a T
    where
        T: CacheKey;
}

impl<'a, T: ?Sized> NoKey<'a, T> for Part<'a, T> {
    fn pleach_key(&self) -> &'a T
    where
        T: CacheKey,
    {
        self.0
    }
}

/// A value whose key is its `Debug` text, and all that it gives to a hasher.
///
/// Neither would do alone. `Hash` is the same for equal values that are shown differently, such as `1.0`
/// and `1.00`, or one instant in two time zones. `Debug` may leave out what tells two values apart.
pub struct Foreign<'a, T: ?Sized>(&'a T);

impl<T: Hash + Debug + ?Sized> CacheKey for Foreign<'_, T> {
    fn write_key(&self, key: &mut Key) {
        key.bytes(b'g', format!("{:?}", self.0).as_bytes());
        let mut recorder = Recorder::default();
        self.0.hash(&mut recorder);
        key.bytes(b'h', &recorder.0.0);
    }
}

/// Keeps all that it is given, so nothing collides. Integers are spelled as in any key, which is the
/// same for every word size and byte order.
#[derive(Default)]
struct Recorder(Key);

macro_rules! integers {
    ($($method:ident: $type:ty),+) => {$(
        fn $method(&mut self, number: $type) {
            number.write_key(&mut self.0);
        }
    )+};
}

impl Hasher for Recorder {
    fn finish(&self) -> u64 {
        crate::shape::fnv(self.0.0.iter().copied())
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0.bytes(b's', bytes);
    }

    integers!(
        write_u8: u8, write_u16: u16, write_u32: u32, write_u64: u64, write_u128: u128, write_usize: usize,
        write_i8: i8, write_i16: i16, write_i32: i32, write_i64: i64, write_i128: i128, write_isize: isize
    );
}

/// The bytes of a key, which `cache_key!` gives. As a key, it is the same as what it was made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written(Key);

impl Written {
    pub fn of(value: impl CacheKey) -> Self {
        Self(Key::of(&value))
    }
}

impl CacheKey for Written {
    fn write_key(&self, key: &mut Key) {
        key.0.extend_from_slice(&self.0.0);
    }
}
