//! The caller's side of a slot: its body, and where it was written.

use std::cell::{Cell, OnceCell};
use std::{fmt, mem};

use super::kinds::WithArgument;
use super::{Slot, SlotFn, Slots};
use crate::builder::{Built, Outcome, Recording};
use crate::{Builder, View};

/// Where a component is called. Its slots' bodies belong there, wherever they are shown.
pub struct Origin {
    builder: Builder,
    /// How many cached blocks had been started. Any later one shows this caller's slots from outside.
    cache_serial: u64,
    held_from: usize,
    overriding: usize,
}

/// A view that is ready to fill a [`Slot`] or [`Slots`], from [`Builder::fill`].
pub struct Fill<V> {
    origin: Origin,
    body: Shown<V>,
}

/// A function that is ready to fill a [`SlotFn`], from [`Builder::fill_with`].
pub struct FillFn<'f, T: ?Sized> {
    origin: Origin,
    body: Box<WithArgument<'f, T>>,
}

/// A slot's body, and what is known of it.
pub struct Shown<V> {
    view: V,
    is_filled: Cell<Option<bool>>,
    /// What a trial has built, which the next use shows.
    rehearsal: Cell<Option<Recording>>,
    /// Whether the view adds its items through [`Builder::slot_item`], or is itself the only one.
    is_list: bool,
    items: OnceCell<Vec<Recording>>,
}

/// Room in the caller's frame for a slot's body.
pub struct Place<'a, B> {
    origin: &'a Origin,
    is_certain: bool,
    is_list: bool,
    body: Option<B>,
}

pub(crate) trait Body {
    fn is_filled(&self, origin: &Origin) -> bool;
    fn items(&self, origin: &Origin) -> &[Recording];
    fn show(&self, builder: &mut Builder);
}

impl Builder {
    /// Prepares `view` to fill a slot of a component that is added with [`Builder::component`].
    ///
    /// `builder.fill(())` gives an unfilled slot.
    pub fn fill<V: View>(&self, view: V) -> Fill<V> {
        Fill {
            origin: self.origin(),
            body: Shown::new(view, false, false),
        }
    }

    /// Prepares `views` to fill repeated [`Slots`], one each.
    pub fn fill_each<I: IntoIterator<Item: View>>(&self, views: I) -> Fill<impl View + use<I>> {
        let all =
            crate::from_fn(|builder| views.into_iter().for_each(|view| builder.slot_item(view)));
        Fill {
            origin: self.origin(),
            body: Shown::new(all, false, true),
        }
    }

    /// Prepares a function to fill a [`SlotFn`].
    pub fn fill_with<'f, T: ?Sized>(&self, body: impl Fn(&mut Builder, &T) + 'f) -> FillFn<'f, T> {
        let body = move |builder: &mut Builder, argument: &T| {
            body(builder, argument);
            Ok(Built(()))
        };
        FillFn {
            origin: self.origin(),
            body: Box::new(body),
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn origin(&self) -> Origin {
        let state = self.state();
        let (cache_serial, held_from, overriding) = (
            state.caching.serial,
            state.contexts.held_from,
            state.overriding.len(),
        );
        Origin {
            builder: self.share(),
            cache_serial,
            held_from,
            overriding,
        }
    }

    /// Adds one of a slot's several bodies.
    #[doc(hidden)]
    pub fn slot_item(&mut self, view: impl View) {
        let count = self.state().slot_items.len();
        let item = self.record(|builder| builder.hole(view, 0));
        let mut state = self.state();
        // Items of slots that were shown inside this one are not its siblings.
        state.slot_items.truncate(count);
        if state.error.is_none() && !item.is_blank(&state) {
            state.slot_items.push(item);
        }
    }
}

impl Origin {
    /// Makes room for a body, which `is_certain` to add something or not.
    #[inline]
    pub fn place<B>(&self, is_certain: bool, is_list: bool) -> Place<'_, B> {
        Place {
            origin: self,
            is_certain,
            is_list,
            body: None,
        }
    }

    /// Notes that what is being built depends on this caller's slots.
    #[inline]
    pub(super) fn touch(&self) {
        if !self.builder.is_busy() {
            self.builder.state().caching.forbid_since(self.cache_serial);
        }
    }

    /// Runs `body` as a part of the caller: with the context that it has read, and outside the
    /// overrides that have been entered since.
    #[inline]
    pub(super) fn resume(&self, builder: &mut Builder, body: impl FnOnce(&mut Builder)) {
        if self.builder.is_same(builder) {
            self.resume_here(builder, body);
        } else {
            self.resume_elsewhere(builder, Box::new(body));
        }
    }

    /// Runs `body` for a build that is not the caller's, as that of an `html!` in the component.
    #[cold]
    fn resume_elsewhere(&self, builder: &mut Builder, body: Box<dyn FnOnce(&mut Builder) + '_>) {
        let Some(mut visit) = builder.start_visit(&self.builder) else {
            return self.resume_here(builder, body);
        };
        self.resume_here(&mut visit.caller, body);
        builder.end_visit(visit);
    }

    #[inline]
    fn resume_here(&self, builder: &mut Builder, body: impl FnOnce(&mut Builder)) {
        let (held_from, entered) = {
            let state = &mut *builder.state();
            state.caching.forbid_since(self.cache_serial);
            let entered = (state.overriding.len() > self.overriding)
                .then(|| state.overriding.split_off(self.overriding));
            (
                mem::replace(&mut state.contexts.held_from, self.held_from),
                entered,
            )
        };
        body(builder);
        let mut state = builder.state();
        state.contexts.held_from = held_from;
        entered
            .into_iter()
            .for_each(|entered| state.overriding.extend(entered));
    }
}

impl<V: View> Fill<V> {
    /// The slot that shows this view.
    #[inline]
    pub fn slot(&self) -> Slot<'_> {
        Slot::new(&self.origin, &self.body)
    }

    /// The repeated slots.
    pub fn slots(&self) -> Slots<'_> {
        self.slot().into()
    }
}

impl<T: ?Sized> FillFn<'_, T> {
    /// The slot that calls this function.
    pub fn slot(&self) -> SlotFn<'_, T> {
        SlotFn::new(&self.origin, &*self.body)
    }
}

impl<V: View> Place<'_, Shown<V>> {
    /// Stores the body, and returns its slot.
    #[inline]
    pub fn put(&mut self, view: V) -> Slot<'_> {
        Slot::new(
            self.origin,
            self.body
                .insert(Shown::new(view, self.is_certain, self.is_list)),
        )
    }
}

impl<F> Place<'_, F> {
    /// Stores a body that takes an argument, and returns its slot.
    pub fn put_fn<T: ?Sized>(&mut self, body: F) -> SlotFn<'_, T>
    where
        F: Fn(&mut Builder, &T) -> Outcome,
    {
        SlotFn::new(self.origin, self.body.insert(body))
    }
}

impl<V: View> Shown<V> {
    #[inline]
    pub(crate) fn new(view: V, is_certain: bool, is_list: bool) -> Self {
        Self {
            view,
            is_filled: Cell::new(is_certain.then_some(true)),
            rehearsal: Cell::new(None),
            is_list,
            items: OnceCell::new(),
        }
    }

    /// Builds the body aside, unless a value's `Display` is running and holds the builder.
    fn rehearse(&self, origin: &Origin) -> Option<Recording> {
        let mut builder = (!origin.builder.is_busy()).then(|| origin.builder.share())?;
        let count = builder.state().slot_items.len();
        let whole = builder
            .rehearse(|builder| origin.resume(builder, |builder| builder.hole(&self.view, 0)));
        let mut state = builder.state();
        let (items, is_filled) = (
            state.slot_items.split_off(count),
            state.error.is_none() && !whole.is_blank(&state),
        );
        self.items.get_or_init(|| {
            if self.is_list {
                items
            } else {
                Vec::from_iter(is_filled.then_some(whole))
            }
        });
        self.is_filled.set(Some(is_filled));
        Some(whole)
    }
}

impl<V: View> Body for Shown<V> {
    fn is_filled(&self, origin: &Origin) -> bool {
        if self.is_filled.get().is_none() {
            self.rehearsal.set(self.rehearse(origin));
        }
        self.is_filled.get().unwrap_or(true)
    }

    fn items(&self, origin: &Origin) -> &[Recording] {
        if self.items.get().is_none() {
            self.rehearse(origin);
        }
        self.items.get().map_or(&[], Vec::as_slice)
    }

    fn show(&self, builder: &mut Builder) {
        match self.rehearsal.take() {
            None => builder.hole(&self.view, 0),
            recording => builder.replay(recording),
        }
    }
}

/// One item of repeated slots.
impl Body for Recording {
    fn is_filled(&self, _: &Origin) -> bool {
        true
    }

    fn items(&self, _: &Origin) -> &[Recording] {
        std::slice::from_ref(self)
    }

    fn show(&self, builder: &mut Builder) {
        builder.replay(Some(*self));
    }
}

impl<V> fmt::Debug for Fill<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fill").finish_non_exhaustive()
    }
}

impl<T: ?Sized> fmt::Debug for FillFn<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FillFn").finish_non_exhaustive()
    }
}
