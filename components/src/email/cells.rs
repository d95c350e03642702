//! The texts of a table, from whatever tuples and lists the caller has.

use std::fmt::Display;

use serde_core::{Deserialize, Deserializer};

/// One row of a [`DataTable`](super::DataTable). It converts from a tuple, an array or a list of `Display` values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cells(pub(super) Vec<String>);

/// Rows of a [`DataTable`](super::DataTable). They convert from any iterable of what [`Cells`] convert from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rows(pub(super) Vec<Vec<String>>);

impl<I: IntoIterator<Item: Into<Cells>>> From<I> for Rows {
    fn from(rows: I) -> Self {
        Self(rows.into_iter().map(|row| row.into().0).collect())
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<T: Display, $($generics)*> From<$type> for Cells {
            fn from(cells: $type) -> Self {
                Self(cells.iter().map(T::to_string).collect())
            }
        }
    )+};
}

lists!([const N: usize] [T; N], [const N: usize] &[T; N], [] Vec<T>, [] &Vec<T>, [] &[T]);

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        #[allow(non_snake_case)]
        impl<$first: Display, $($rest: Display),*> From<&($first, $($rest),*)> for Cells {
            fn from(($first, $($rest),*): &($first, $($rest),*)) -> Self {
                Self(vec![$first.to_string(), $($rest.to_string()),*])
            }
        }

        impl<$first: Display, $($rest: Display),*> From<($first, $($rest),*)> for Cells {
            fn from(cells: ($first, $($rest),*)) -> Self {
                Self::from(&cells)
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H);

impl<'de> Deserialize<'de> for Cells {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self)
    }
}

impl<'de> Deserialize<'de> for Rows {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self)
    }
}
