//! Cache keys: values, spelled out as bytes so that no two differ only by where they are cut.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use smallvec::SmallVec;

use crate::{Attrs, Data};

/// A value that can be the key of a cached block.
///
/// Derive it, or write the fields that the block's content depends on:
/// `(self.id, self.version).write_key(key)`. Integers of different types are the same key, and so are
/// all kinds of strings.
///
/// Another crate's type, such as a time or a UUID, needs only `Hash` and `Debug` to be in the key of a
/// `@cache`, a prop of a pure component, or a field of a derived key. Elsewhere, put it in `cache_key!`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a cache key",
    note = "put `#[derive(CacheKey)]` on it, or use a tuple of its id and its version",
    note = "another crate's type needs `Hash` and `Debug`, and where a function takes the key, `cache_key!(…)` around it"
)]
pub trait CacheKey {
    /// Adds the value to `key`.
    fn write_key(&self, key: &mut Key);
}

/// A key being written by a [`CacheKey`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Key(pub(super) SmallVec<[u8; 128]>);

impl Key {
    pub(crate) fn of(value: &(impl CacheKey + ?Sized)) -> Self {
        let mut key = Self::default();
        value.write_key(&mut key);
        key
    }

    pub(super) fn bytes(&mut self, kind: u8, bytes: &[u8]) {
        self.0.push(kind);
        let mut length = bytes.len();
        while length >= 0x80 {
            self.0.push(length as u8 | 0x80);
            length >>= 7;
        }
        self.0.push(length as u8);
        self.0.extend_from_slice(bytes);
    }

    /// Each item is closed by a mark, however many values it writes.
    fn list<T: CacheKey>(&mut self, items: impl IntoIterator<Item = T>) {
        self.0.push(b'(');
        for item in items {
            item.write_key(self);
            self.0.push(b',');
        }
        self.0.push(b')');
    }
}

/// Implements [`CacheKey`] for each `[generics] type`, with one body.
macro_rules! keys {
    (|$this:ident, $key:ident| $body:expr, for $([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> CacheKey for $type {
            fn write_key(&self, $key: &mut Key) {
                let $this = self;
                $body
            }
        }
    )+};
}

keys!(
    |number, key| key.bytes(b'i', itoa::Buffer::new().format(*number).as_bytes()),
    for [] i8, [] i16, [] i32, [] i64, [] i128, [] isize, [] u8, [] u16, [] u32, [] u64, [] u128, [] usize
);
keys!(|number, key| key.bytes(b'f', &number.to_le_bytes()), for [] f32, [] f64);
keys!(|on, key| key.bytes(b'b', &[u8::from(*on)]), for [] bool);
keys!(|text, key| key.bytes(b's', text.as_bytes()), for [] str, [] String, [] Cow<'_, str>);
keys!(|c, key| c.encode_utf8(&mut [0; 4]).write_key(key), for [] char);
keys!(|inner, key| key.bytes(b'k', &inner.0), for [] Key);
keys!(|time, key| key.bytes(b'd', &time.as_nanos().to_le_bytes()), for [] Duration);
keys!(
    |time, key| time.duration_since(SystemTime::UNIX_EPOCH).map_or_else(|before| (false, before.duration()), |after| (true, after)).write_key(key),
    for [] SystemTime
);
keys!(
    |address, key| key.bytes(b'w', address.to_string().as_bytes()),
    for [] IpAddr, [] Ipv4Addr, [] Ipv6Addr, [] SocketAddr, [] SocketAddrV4, [] SocketAddrV6
);
keys!(
    |path, key| key.bytes(b'p', OsStr::new(path).as_encoded_bytes()),
    for [] Path, [] PathBuf, [] OsStr, [] OsString
);
keys!(|attrs, key| key.bytes(b'a', format!("{attrs:?}").as_bytes()), for [] Attrs);
keys!(|_nothing, key| key.bytes(b'u', &[]), for [] ());
keys!(
    |pointer, key| T::write_key(pointer, key),
    for [T: CacheKey + ?Sized] &T, [T: CacheKey + ?Sized] Box<T>, [T: CacheKey + ?Sized] Rc<T>, [T: CacheKey + ?Sized] Arc<T>
);
keys!(
    |items, key| key.list(items),
    for [T: CacheKey] Option<T>, [T: CacheKey] [T], [T: CacheKey] Vec<T>, [T: CacheKey, const N: usize] [T; N],
    [T: CacheKey] BTreeSet<T>, [K: CacheKey, V: CacheKey] BTreeMap<K, V>
);

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        #[allow(non_snake_case)]
        impl<$first: CacheKey, $($rest: CacheKey),*> CacheKey for ($first, $($rest),*) {
            fn write_key(&self, key: &mut Key) {
                let ($first, $($rest),*) = self;
                key.list([$first as &dyn CacheKey, $($rest),*]);
            }
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

impl CacheKey for Data {
    fn write_key(&self, key: &mut Key) {
        match self {
            Self::Null => ().write_key(key),
            Self::Bool(on) => on.write_key(key),
            Self::Int(number) => number.write_key(key),
            Self::Float(number) => number.write_key(key),
            Self::Text(text) => text.write_key(key),
            Self::Numeral(text) => key.bytes(b'n', text.as_bytes()),
            Self::Raw(html) => key.bytes(b'r', html.as_bytes()),
            Self::List(items) => items.write_key(key),
            Self::Map(entries) => ((), entries.entries()).write_key(key),
        }
    }
}
