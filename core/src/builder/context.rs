//! Typed values that flow down the tree.

use std::any::{Any, type_name};
use std::rc::Rc;

use super::{Builder, State};
use crate::{CacheKey, Error, ErrorKind, Key, Result, View};

/// The values that are provided around the view being built, and those that have been read.
#[derive(Default)]
pub(crate) struct Contexts {
    /// Outermost first.
    pub(crate) provided: Vec<Provision>,
    /// The reads of the views that are running: a type, and its place in `provided`. A cached block
    /// may use what was read just before it, and so depends on those from `held_from` on, which are
    /// the current component's.
    pub(crate) held: Vec<(&'static str, Option<usize>)>,
    pub(crate) held_from: usize,
    /// In an `html!`, the types that were asked for and not found.
    pub(crate) missed: Vec<&'static str>,
}

#[derive(Clone)]
pub(crate) struct Provision {
    value: Rc<dyn Any>,
    type_name: &'static str,
    key: Option<Key>,
}

impl Contexts {
    /// The place of the innermost value whose type is called `name`.
    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.provided
            .iter()
            .rposition(|provision| provision.type_name == name)
    }

    /// Adds to `key` what tells the values of this type, up to `place`, from others.
    ///
    /// Two types may share a name, so all with it count. `None` means that one cannot be told.
    pub(crate) fn write_key(&self, name: &str, place: Option<usize>, key: &mut Key) -> Option<()> {
        name.write_key(key);
        let mut values = self.provided[..place.map_or(0, |place| place + 1)]
            .iter()
            .filter(|provision| provision.type_name == name);
        values.try_for_each(|provision| provision.key.as_ref().map(|value| value.write_key(key)))
    }
}

impl State {
    /// Notes a read of the type `name`, which found the value at `place`, or none.
    pub(super) fn note_context_read(&mut self, name: &'static str, place: Option<usize>) {
        self.caching.read_context(name, place);
        if self.is_eager && place.is_none() && !self.contexts.missed.contains(&name) {
            self.contexts.missed.push(name);
        }
    }
}

impl Builder {
    /// Adds `view`, inside which [`context`](Self::context) finds `value` by its type.
    ///
    /// A cached block that reads the value is stored once for each distinct key of it.
    pub fn provide<T: CacheKey + 'static>(&mut self, value: T, view: impl View) {
        let key = Key::of(&value);
        self.provision(value, Some(key), view);
    }

    /// Like [`provide`](Self::provide), for any type. A cached block that reads the value is not stored.
    pub fn provide_unkeyed<T: 'static>(&mut self, value: T, view: impl View) {
        self.provision(value, None, view);
    }

    /// The innermost value of type `T` that is provided around this place.
    pub fn context<T: 'static>(&mut self) -> Option<Rc<T>> {
        let state = &mut *self.state();
        let place = state
            .contexts
            .provided
            .iter()
            .rposition(|provision| provision.value.is::<T>());
        let read = (type_name::<T>(), place);
        state.note_context_read(read.0, place);
        if state.contexts.held.last() != Some(&read)
            || state.contexts.held.len() <= state.contexts.held_from
        {
            state.contexts.held.push(read);
        }
        state.contexts.provided[place?]
            .value
            .clone()
            .downcast()
            .ok()
    }

    #[doc(hidden)]
    pub fn required_context<T: 'static>(&mut self) -> Result<Rc<T>> {
        self.context().ok_or_else(|| {
            Error::new(
                ErrorKind::NotFound,
                format!("no context of type `{}` is provided", type_name::<T>()),
            )
            .with_help("put `@provide (value) { … }` around the component, or take an `Option`")
        })
    }

    /// Provides `value` for the rest of the build.
    pub(crate) fn start_providing<T: 'static>(&mut self, value: T, key: Option<Key>) {
        self.state().contexts.provided.push(Provision {
            value: Rc::new(value),
            type_name: type_name::<T>(),
            key,
        });
    }

    fn provision<T: 'static>(&mut self, value: T, key: Option<Key>, view: impl View) {
        self.start_providing(value, key);
        self.group(|builder| builder.view(view));
        let provision = self.state().contexts.provided.pop();
        // The value's destructor is the user's code, which runs with the builder free.
        drop(provision);
    }
}
