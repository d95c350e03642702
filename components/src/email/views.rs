//! Cells of a table that are views, beside those that are texts.

use pleach::View;
use pleach_macros::html;

use super::cells::Cell;
use super::{Cells, Rows};

/// Says that the cells of a [`DataTable`](super::DataTable)'s `head`, `rows` or `totals` are views.
///
/// It holds what the prop takes otherwise, with any [`View`] where a `Display` value would be. Text and
/// numbers are views, and [`display`](pleach::display) makes one of any other value.
///
/// Each view is built at once, as in `html!`, so it does not see context from around the table.
#[derive(Clone, Copy, Debug)]
pub struct Views<T>(pub T);

fn cell(view: impl View) -> Cell {
    Cell::Markup(html! { (view) })
}

impl<I: IntoIterator> From<Views<I>> for Rows
where
    Views<I::Item>: Into<Cells>,
{
    fn from(Views(rows): Views<I>) -> Self {
        Self(rows.into_iter().map(|row| Views(row).into().0).collect())
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<V: View, $($generics)*> From<Views<$type>> for Cells {
            fn from(Views(views): Views<$type>) -> Self {
                Self(views.iter().map(cell).collect())
            }
        }
    )+};
}

lists!([const N: usize] [V; N], [const N: usize] &[V; N], [] Vec<V>, [] &Vec<V>, [] &[V]);

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        #[allow(non_snake_case)]
        impl<$first: View, $($rest: View),*> From<Views<&($first, $($rest),*)>> for Cells {
            fn from(Views(($first, $($rest),*)): Views<&($first, $($rest),*)>) -> Self {
                Self(vec![cell($first), $(cell($rest)),*])
            }
        }

        impl<$first: View, $($rest: View),*> From<Views<($first, $($rest),*)>> for Cells {
            fn from(Views(views): Views<($first, $($rest),*)>) -> Self {
                Self::from(Views(&views))
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H);
