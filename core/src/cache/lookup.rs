//! The whole key of a cached block, and the search for its entry.

use super::entry::Entry;
use super::{CacheBuilder, CacheKey, Key, Store};
use crate::engine::Settings;

/// What a look in the store found.
#[allow(
    clippy::large_enum_variant,
    reason = "it lives for one call, and a box would allocate"
)]
pub(super) enum Lookup {
    Hit(Entry),
    /// The key that was tried last, and the contexts that the block was known to read.
    Miss(Key, Vec<String>),
}

impl CacheBuilder<'_> {
    /// All that is known before the body runs. `None` if that includes unkeyed context.
    pub(super) fn base_key(&self, settings: &Settings, type_name: &str) -> Option<Key> {
        let state = self.builder.state();
        let mut key = Key::default();
        (
            self.site,
            type_name,
            settings.fingerprint,
            state.is_xml,
            &self.key,
        )
            .write_key(&mut key);
        state
            .overriding
            .iter()
            .for_each(|entered| (entered.signature.name(),).write_key(&mut key));
        let contexts = &state.contexts;
        contexts
            .held
            .iter()
            .skip(contexts.held_from)
            .try_for_each(|&(name, place)| contexts.write_key(name, place, &mut key))?;
        Some(key)
    }

    /// `base` with the values of the contexts called `names`.
    pub(super) fn varied(&self, base: &Key, names: &[String]) -> Option<Key> {
        let state = self.builder.state();
        let mut key = base.clone();
        ().write_key(&mut key);
        names
            .iter()
            .try_for_each(|name| {
                state
                    .contexts
                    .write_key(name, state.contexts.find(name), &mut key)
            })
            .map(|()| key)
    }

    pub(super) fn look_up(&mut self, store: &dyn Store, settings: &Settings, base: &Key) -> Lookup {
        let is_renewing = self.builder.state().caching.is_renewing;
        let is_usable = |entry: &Entry| {
            !is_renewing && entry.0.tree.is_some() && entry.is_fresh(&settings.registry)
        };
        let known = match self.tolerate(store.get(&base.0)).flatten() {
            Some(entry) if is_usable(&entry) => return Lookup::Hit(entry),
            Some(entry) => entry.0.depends.contexts.clone(),
            None => Vec::new(),
        };
        let Some(key) = self.varied(base, &known).filter(|_| !known.is_empty()) else {
            return Lookup::Miss(base.clone(), Vec::new());
        };
        self.tolerate(store.get(&key.0))
            .flatten()
            .filter(is_usable)
            .map_or(Lookup::Miss(key, known), Lookup::Hit)
    }
}
