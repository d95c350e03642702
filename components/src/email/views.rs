//! Cells of a table that are views, beside those that are texts.

use std::fmt;

use pleach::{BoxedView, Builder, View, Visitor, from_fn};
use serde_core::{Deserialize, Deserializer};

use super::{Cells, Rows};

/// Says that the cells of a [`DataTable`](super::DataTable)'s `head`, `rows` or `totals` are views.
///
/// It holds what the prop takes otherwise, with any [`View`] where a `Display` value would be. Text and
/// numbers are views, and [`display`](pleach::display) makes one of any other value.
#[derive(Clone, Copy, Debug)]
pub struct Views<T>(pub T);

/// One row of a [`DataTable`](super::DataTable): what converts to [`Cells`], or [`Views`] of a tuple, an
/// array or a list.
#[derive(Debug, Default)]
pub struct CellsOrViews<'a>(pub(super) Vec<Cell<'a>>);

/// Rows of a [`DataTable`](super::DataTable): what converts to [`Rows`], or [`Views`] of any iterable of rows.
#[derive(Debug, Default)]
pub struct RowsOrViews<'a>(pub(super) Vec<Vec<Cell<'a>>>);

pub(super) enum Cell<'a> {
    Text(String),
    /// A view that runs once, and after that repeats what it built.
    View(BoxedView<'a>),
}

impl<'a> Cell<'a> {
    fn of_view(view: impl View + 'a) -> Self {
        Self::View(from_fn(move |builder| builder.view(view)).boxed())
    }

    /// The text that the cell shows, without its markup.
    pub(super) fn text(&self, builder: &mut Builder) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::View(view) => {
                let mut shown = ShownText::default();
                builder.inspect(view, &mut shown);
                shown.0
            }
        }
    }
}

impl View for Cell<'_> {
    fn build(&self, builder: &mut Builder) {
        match self {
            Self::Text(text) => builder.text(text),
            Self::View(view) => builder.view(view),
        }
    }
}

impl fmt::Debug for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::View(_) => f.write_str("View"),
        }
    }
}

#[derive(Default)]
struct ShownText(String);

impl Visitor for ShownText {
    fn text(&mut self, text: &str) {
        self.0.push_str(text);
    }
}

fn text_cells<'a>(texts: Vec<String>) -> Vec<Cell<'a>> {
    texts.into_iter().map(Cell::Text).collect()
}

impl<T: Into<Cells>> From<T> for CellsOrViews<'_> {
    fn from(cells: T) -> Self {
        Self(text_cells(cells.into().0))
    }
}

impl<T: Into<Rows>> From<T> for RowsOrViews<'_> {
    fn from(rows: T) -> Self {
        Self(rows.into().0.into_iter().map(text_cells).collect())
    }
}

impl<'a, I: IntoIterator> From<Views<I>> for RowsOrViews<'a>
where
    Views<I::Item>: Into<CellsOrViews<'a>>,
{
    fn from(Views(rows): Views<I>) -> Self {
        Self(rows.into_iter().map(|row| Views(row).into().0).collect())
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<'a, V: View + 'a, $($generics)*> From<Views<$type>> for CellsOrViews<'a> {
            fn from(Views(views): Views<$type>) -> Self {
                Self(views.into_iter().map(Cell::of_view).collect())
            }
        }
    )+};
}

lists!([const N: usize] [V; N], [const N: usize] &'a [V; N], [] Vec<V>, [] &'a Vec<V>, [] &'a [V]);

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        #[allow(non_snake_case)]
        impl<'a, $first: View + 'a, $($rest: View + 'a),*> From<Views<($first, $($rest),*)>> for CellsOrViews<'a> {
            fn from(Views(($first, $($rest),*)): Views<($first, $($rest),*)>) -> Self {
                Self(vec![Cell::of_view($first), $(Cell::of_view($rest)),*])
            }
        }

        #[allow(non_snake_case)]
        impl<'a, $first: View, $($rest: View),*> From<Views<&'a ($first, $($rest),*)>> for CellsOrViews<'a> {
            fn from(Views(($first, $($rest),*)): Views<&'a ($first, $($rest),*)>) -> Self {
                Self::from(Views(($first, $($rest),*)))
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H);

impl<'de> Deserialize<'de> for CellsOrViews<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Cells::deserialize(deserializer).map(Self::from)
    }
}

impl<'de> Deserialize<'de> for RowsOrViews<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Rows::deserialize(deserializer).map(Self::from)
    }
}
