//! What Rust values mean as attribute values.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use crate::{ErrorKind, Raw};

/// A value that can stand after `name=`.
///
/// | value | attribute |
/// | --- | --- |
/// | string, number | `name="value"` |
/// | `true` | the bare name |
/// | `false` | left out, and takes back an earlier one |
/// | a boolean where a word is needed, as in `aria-*`, `draggable`, `value`, `translate` and `hx-boost` | that word, such as `true` or `no` |
/// | [`json(value)`](crate::json) | the JSON text |
/// | `None` | left out |
/// | list | its items, joined with spaces |
/// | map, list of pairs | one `name-key` per entry |
/// | map in `class` | the keys whose values are true |
/// | map in `style` | `key:value` declarations |
///
/// In `view!`, any `Display` value works too.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an attribute's value",
    note = "implement `ToAttr` or `Display` for it"
)]
pub trait ToAttr {
    /// Describes the value. An implementation usually calls `to_attr` on one of its fields.
    fn to_attr(&self) -> Attr<'_>;

    /// The same description, where it needs no destructor, so that it compiles to nothing.
    #[doc(hidden)]
    #[inline]
    fn to_leaf(&self) -> Option<Leaf<'_>> {
        None
    }
}

/// The most common values.
#[derive(Clone, Copy)]
pub enum Leaf<'a> {
    Text(&'a str),
    Int(i64),
}

/// An attribute's value, as [`ToAttr`] describes it.
#[derive(Clone, Debug, PartialEq)]
pub struct Attr<'a>(pub(crate) Repr<'a>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Repr<'a> {
    Absent,
    Bool(bool),
    Int(i64),
    Number(String),
    Text(Cow<'a, str>),
    Trusted(Cow<'a, str>),
    List(Vec<Attr<'a>>),
    Map(Vec<(Cow<'a, str>, Attr<'a>)>),
    /// A value that could not be described, which fails the build where it is used.
    Failed(ErrorKind, String),
}

impl<'a> Attr<'a> {
    /// Plain text.
    #[inline]
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self(Repr::Text(text.into()))
    }

    /// Copies whatever the value borrows.
    pub fn into_owned(self) -> Attr<'static> {
        let own = |text: Cow<'_, str>| Cow::Owned(text.into_owned());
        Attr(match self.0 {
            Repr::Absent => Repr::Absent,
            Repr::Failed(kind, message) => Repr::Failed(kind, message),
            Repr::Bool(on) => Repr::Bool(on),
            Repr::Int(number) => Repr::Int(number),
            Repr::Number(number) => Repr::Number(number),
            Repr::Text(text) => Repr::Text(own(text)),
            Repr::Trusted(text) => Repr::Trusted(own(text)),
            Repr::List(items) => Repr::List(items.into_iter().map(Attr::into_owned).collect()),
            Repr::Map(map) => Repr::Map(
                map.into_iter()
                    .map(|(key, value)| (own(key), value.into_owned()))
                    .collect(),
            ),
        })
    }

    fn list<T: ToAttr + 'a>(items: impl IntoIterator<Item = &'a T>) -> Self {
        Self(Repr::List(items.into_iter().map(T::to_attr).collect()))
    }

    pub(crate) fn map<K: AsRef<str> + ?Sized + 'a, V: ToAttr + 'a>(
        entries: impl IntoIterator<Item = (&'a K, &'a V)>,
    ) -> Self {
        Self(Repr::Map(
            entries
                .into_iter()
                .map(|(key, value)| (key.as_ref().into(), value.to_attr()))
                .collect(),
        ))
    }
}

/// Implements [`ToAttr`] for each `[generics] type`, with one body.
macro_rules! to_attr {
    (|$this:ident| $body:expr, for $($types:tt)+) => {
        to_attr!(|$this| $body, leaf { let _ = $this; None }, for $($types)+);
    };
    (|$this:ident| $body:expr, leaf $leaf:expr, for $([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> ToAttr for $type {
            #[inline]
            fn to_attr(&self) -> Attr<'_> {
                let $this = self;
                $body
            }

            #[inline]
            fn to_leaf(&self) -> Option<Leaf<'_>> {
                let $this = self;
                $leaf
            }
        }
    )+};
}

to_attr!(|attr| attr.clone(), for [] Attr<'_>);
to_attr!(|text| Attr::text(AsRef::<str>::as_ref(text)), leaf Some(Leaf::Text(text)), for [] str, [] String, [] Cow<'_, str>);
to_attr!(|text| Attr::text(text.to_string()), for [] char, [] std::fmt::Arguments<'_>);
to_attr!(|on| Attr(Repr::Bool(*on)), for [] bool);
to_attr!(
    |number| Attr(Repr::Int(i64::from(*number))),
    leaf Some(Leaf::Int(i64::from(*number))),
    for [] i8, [] i16, [] i32, [] u8, [] u16, [] u32
);
to_attr!(
    |number| Attr(TryInto::<i64>::try_into(*number).map_or_else(|_| Repr::Number(number.to_string()), Repr::Int)),
    leaf TryInto::<i64>::try_into(*number).ok().map(Leaf::Int),
    for [] i64, [] u64, [] usize, [] isize, [] i128, [] u128
);
to_attr!(|number| Attr(Repr::Number(number.to_string())), for [] f32, [] f64);
to_attr!(|raw| Attr(Repr::Trusted(raw.as_str().into())), for [T: AsRef<str>] Raw<T>);
to_attr!(|option| option.as_ref().map_or(Attr(Repr::Absent), T::to_attr), for [T: ToAttr] Option<T>);
to_attr!(
    |pointer| T::to_attr(pointer),
    leaf T::to_leaf(pointer),
    for [T: ToAttr + ?Sized] &T, [T: ToAttr + ?Sized] &mut T, [T: ToAttr + ?Sized] Box<T>,
    [T: ToAttr + ?Sized] Rc<T>, [T: ToAttr + ?Sized] Arc<T>
);
to_attr!(
    |items| Attr::list(items),
    for [T: ToAttr] [T], [T: ToAttr] Vec<T>, [T: ToAttr, const N: usize] [T; N], [T: ToAttr] BTreeSet<T>
);
to_attr!(|pair| Attr::map([(&pair.0, &pair.1)]), for [K: AsRef<str>, V: ToAttr] (K, V));
to_attr!(|map| Attr::map(map), for [K: AsRef<str>, V: ToAttr] BTreeMap<K, V>);

/// The entries are sorted by key, so that the same map always gives the same bytes.
impl<K: AsRef<str>, V: ToAttr, S> ToAttr for HashMap<K, V, S> {
    fn to_attr(&self) -> Attr<'_> {
        let mut entries: Vec<_> = self.iter().collect();
        entries.sort_unstable_by_key(|&(key, _)| key.as_ref());
        Attr::map(entries)
    }
}
