//! Repeated slots, and slots that take an argument.

use std::{fmt, slice};

use super::{Origin, Slot};
use crate::builder::{Outcome, Recording};
use crate::{Builder, View, from_fn};

/// A slot that the caller may fill many times, such as the items of a menu.
///
/// The bodies run when the slots are first counted or iterated over, each once. Those that build
/// nothing are left out.
#[derive(Clone, Copy, Debug)]
pub struct Slots<'a>(Slot<'a>);

/// A slot whose body takes an argument, such as the row of a table. It runs on each use.
pub struct SlotFn<'a, T: ?Sized> {
    /// What is shown if the caller's body takes no argument.
    plain: Slot<'a>,
    body: Option<&'a WithArgument<'a, T>>,
}

pub(super) type WithArgument<'a, T> = dyn Fn(&mut Builder, &T) -> Outcome + 'a;

impl<'a> Slots<'a> {
    /// The slots, in the order that they were filled.
    pub fn iter(&self) -> SlotIter<'a> {
        let Slot { origin, body } = self.0;
        origin.touch();
        let items = body.map_or(&[][..], |body| body.items(origin));
        SlotIter {
            origin,
            items: items.iter(),
        }
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.iter().len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<'a> From<Slot<'a>> for Slots<'a> {
    fn from(slot: Slot<'a>) -> Self {
        Self(slot)
    }
}

impl<'a> IntoIterator for Slots<'a> {
    type Item = Slot<'a>;
    type IntoIter = SlotIter<'a>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a> IntoIterator for &Slots<'a> {
    type Item = Slot<'a>;
    type IntoIter = SlotIter<'a>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The slots of [`Slots`], from [`Slots::iter`].
#[derive(Clone)]
pub struct SlotIter<'a> {
    origin: &'a Origin,
    items: slice::Iter<'a, Recording>,
}

impl<'a> Iterator for SlotIter<'a> {
    type Item = Slot<'a>;

    fn next(&mut self) -> Option<Slot<'a>> {
        self.items.next().map(|item| Slot::new(self.origin, item))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

impl DoubleEndedIterator for SlotIter<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.items
            .next_back()
            .map(|item| Slot::new(self.origin, item))
    }
}

impl ExactSizeIterator for SlotIter<'_> {}

impl fmt::Debug for SlotIter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SlotIter")
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}

impl View for Slots<'_> {
    fn build(&self, builder: &mut Builder) {
        builder.view(crate::each(self.iter()));
    }
}

impl<'a, T: ?Sized> SlotFn<'a, T> {
    /// A view of the caller's body for `argument`.
    pub fn with<'b>(self, argument: &'b T) -> impl View + use<'a, 'b, T> {
        from_fn(move |builder| match self.body {
            Some(body) => self.plain.origin.resume(builder, |builder| {
                builder.run(|builder| body(builder, argument))
            }),
            None => builder.view(self.plain),
        })
    }

    /// Whether the caller gave a body.
    pub fn is_filled(&self) -> bool {
        self.plain.is_filled() || self.body.is_some()
    }

    #[doc(hidden)]
    pub fn new(origin: &'a Origin, body: &'a WithArgument<'a, T>) -> Self {
        Self {
            plain: Slot::unfilled(origin),
            body: Some(body),
        }
    }
}

/// The body ignores the argument.
impl<'a, T: ?Sized> From<Slot<'a>> for SlotFn<'a, T> {
    fn from(plain: Slot<'a>) -> Self {
        Self { plain, body: None }
    }
}

impl<T: ?Sized> Clone for SlotFn<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for SlotFn<'_, T> {}

impl<T: ?Sized> fmt::Debug for SlotFn<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SlotFn").finish_non_exhaustive()
    }
}
