//! The cells of a table, from whatever tuples and lists the caller has.

use std::fmt::{self, Display};

use pleach::{Builder, Markup, View, Visitor};
use serde_core::{Deserialize, Deserializer};

/// One row of a [`DataTable`](super::DataTable). It converts from a tuple, an array or a list of `Display` values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cells(pub(super) Vec<Cell>);

/// Rows of a [`DataTable`](super::DataTable). They convert from any iterable of what [`Cells`] convert from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rows(pub(super) Vec<Vec<Cell>>);

#[derive(Clone)]
pub(super) enum Cell {
    Text(String),
    Markup(Markup),
}

impl<I: IntoIterator<Item: Into<Cells>>> From<I> for Rows {
    fn from(rows: I) -> Self {
        Self(rows.into_iter().map(|row| row.into().0).collect())
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<T: Display, $($generics)*> From<$type> for Cells {
            fn from(cells: $type) -> Self {
                Self(cells.iter().map(Cell::of).collect())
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
                Self(vec![Cell::of($first), $(Cell::of($rest)),*])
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

impl Cell {
    fn of(value: &impl Display) -> Self {
        Self::Text(value.to_string())
    }

    /// The text that the cell shows, without its markup.
    pub(super) fn text(&self, builder: &mut Builder) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Markup(markup) => {
                let mut shown = ShownText::default();
                builder.inspect(markup, &mut shown);
                shown.0
            }
        }
    }
}

impl View for Cell {
    fn build(&self, builder: &mut Builder) {
        match self {
            Self::Text(text) => builder.text(text),
            Self::Markup(markup) => builder.view(markup),
        }
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Text(one), Self::Text(other)) => one == other,
            (Self::Markup(one), Self::Markup(other)) => one.0 == other.0,
            _ => false,
        }
    }
}

impl Eq for Cell {}

impl fmt::Debug for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => fmt::Debug::fmt(text, f),
            Self::Markup(markup) => markup.fmt(f),
        }
    }
}

impl<'de> Deserialize<'de> for Cell {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(Self::Text)
    }
}

#[derive(Default)]
struct ShownText(String);

impl Visitor for ShownText {
    fn text(&mut self, text: &str) {
        self.0.push_str(text);
    }
}
