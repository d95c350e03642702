//! Pointers, options, results, tuples, lists and iterators of views as views.

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;
use std::{fmt, iter, slice, vec};

use super::{Extent, View};
use crate::Builder;
use crate::error::AnyError;

macro_rules! pointer {
    ($($type:ty),+) => {$(
        impl<V: View + ?Sized> View for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn build(&self, builder: &mut Builder) {
                V::build(self, builder);
            }

            #[inline]
            fn extent(&self) -> Extent {
                V::extent(self)
            }
        }
    )+};
}

pointer!(&V, &mut V, Box<V>, Rc<V>, Arc<V>);

impl<V: View> View for Option<V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build(&self, builder: &mut Builder) {
        self.as_ref().build_once(builder);
    }

    #[inline]
    fn build_once(self, builder: &mut Builder) {
        match self {
            Some(view) => view.build_once(builder),
            None => builder.empty(),
        }
    }

    #[inline]
    fn extent(&self) -> Extent {
        self.as_ref().map_or(Extent::Leaf, V::extent)
    }
}

/// An `Err` fails the build. From a borrowed `Result`, only the error's message is kept.
impl<V: View, E: fmt::Display + Into<AnyError>> View for Result<V, E> {
    fn build(&self, builder: &mut Builder) {
        match self {
            Ok(view) => view.build(builder),
            Err(error) => builder.fail(error.to_string()),
        }
    }

    #[inline]
    fn build_once(self, builder: &mut Builder) {
        match self {
            Ok(view) => view.build_once(builder),
            Err(error) => builder.fail(error),
        }
    }

    #[inline]
    fn extent(&self) -> Extent {
        self.as_ref().map_or(Extent::Leaf, V::extent)
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        #[allow(non_snake_case)]
        impl<$first: View, $($rest: View),*> View for ($first, $($rest),*) {
            fn build(&self, builder: &mut Builder) {
                let ($first, $($rest),*) = self;
                ($first, $($rest),*).build_once(builder);
            }

            fn build_once(self, builder: &mut Builder) {
                let ($first, $($rest),*) = self;
                $first.build_once(builder);
                $($rest.build_once(builder);)*
            }
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

/// Adds each view in turn, until the build fails.
pub(super) fn build_all(views: impl IntoIterator<Item: View>, builder: &mut Builder) {
    for view in views {
        view.build_once(builder);
        if builder.has_failed() {
            return;
        }
    }
}

impl<V: View> View for [V] {
    fn build(&self, builder: &mut Builder) {
        build_all(self, builder);
    }
}

macro_rules! list {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<V: View, $($generics)*> View for $type {
            fn build(&self, builder: &mut Builder) {
                build_all(self, builder);
            }

            fn build_once(self, builder: &mut Builder) {
                build_all(self, builder);
            }
        }
    )+};
}

list!([] Vec<V>, [] VecDeque<V>, [const N: usize] [V; N]);

macro_rules! iterator {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> View for $type
        where
            Self: Iterator<Item: View> + Clone,
        {
            fn build(&self, builder: &mut Builder) {
                build_all(self.clone(), builder);
            }

            fn build_once(self, builder: &mut Builder) {
                build_all(self, builder);
            }
        }
    )+};
}

iterator!(
    [I, F] iter::Map<I, F>, [I, F] iter::Filter<I, F>, [I, F] iter::FilterMap<I, F>,
    [I, U: IntoIterator, F] iter::FlatMap<I, U, F>, [A, B] iter::Chain<A, B>, [I] iter::Rev<I>,
    [I] iter::Take<I>, [I] iter::Skip<I>, [T] slice::Iter<'_, T>, [T] vec::IntoIter<T>
);
