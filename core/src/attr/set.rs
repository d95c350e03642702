//! A list of attributes that is put together at run time.

use super::Repr;
use crate::{Attr, ToAttr};

/// Attributes of mixed types, for the splat `..(attrs)` or a nested map such as `data=(attrs)`.
///
/// A name may be added twice. On the element, `class` and `style` then add up, and for other names
/// the last one wins.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attrs(Vec<(String, Attr<'static>)>);

impl Attrs {
    /// Makes an empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an attribute, in a chain of calls.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, value: impl ToAttr) -> Self {
        self.push(name, value);
        self
    }

    /// Adds an attribute.
    pub fn push(&mut self, name: impl Into<String>, value: impl ToAttr) {
        self.0.push((name.into(), value.to_attr().into_owned()));
    }

    /// Adds all of `other`.
    pub fn append(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    /// Adds every entry of a map or a list of pairs.
    #[doc(hidden)]
    pub fn splat(&mut self, attrs: &(impl ToAttr + ?Sized)) {
        match attrs.to_attr().0 {
            Repr::Absent => {}
            Repr::Map(entries) => entries
                .into_iter()
                .for_each(|(name, value)| self.push(name, value)),
            Repr::List(items) => items.iter().for_each(|item| self.splat(item)),
            // No attribute has an empty name, so this fails the build where it is used.
            other => self.push("", Attr(other)),
        }
    }

    /// Whether nothing has been added.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl ToAttr for Attrs {
    fn to_attr(&self) -> Attr<'_> {
        Attr::map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<K: Into<String>, V: ToAttr> FromIterator<(K, V)> for Attrs {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        entries
            .into_iter()
            .fold(Self::new(), |attrs, (name, value)| attrs.with(name, value))
    }
}
