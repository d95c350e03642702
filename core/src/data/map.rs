//! The entries of a map or a struct, as [`Data`] holds them.

use std::fmt;
use std::sync::Arc;

use super::{Data, is_same_key};

/// Keys with values, in their own order. It is cheap to clone. Collect one from pairs.
#[derive(Clone, Default, PartialEq)]
pub struct DataMap(Arc<[(Arc<str>, Data)]>);

impl DataMap {
    /// The value for `key`. Of several, it is the first.
    #[inline]
    pub fn get(&self, key: &str) -> Option<&Data> {
        self.0
            .iter()
            .find(|(name, _)| is_same_key(name.as_bytes(), key.as_bytes()))
            .map(|(_, value)| value)
    }

    /// The keys and their values.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Data)> + Clone {
        self.0.iter().map(|(key, value)| (&**key, value))
    }

    /// How many entries there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The entries, with keys that can be shared.
    #[doc(hidden)]
    #[inline]
    pub fn entries(&self) -> &[(Arc<str>, Data)] {
        &self.0
    }
}

impl<K: Into<Arc<str>>, V: Into<Data>> FromIterator<(K, V)> for DataMap {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(
            entries
                .into_iter()
                .map(|(key, value)| (key.into(), value.into()))
                .collect(),
        )
    }
}

impl fmt::Debug for DataMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
