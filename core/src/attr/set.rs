//! A list of attributes that is put together at run time.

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
        entries.into_iter().fold(Self::new(), |attrs, (name, value)| attrs.with(name, value))
    }
}
