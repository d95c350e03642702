//! One cached block: finding its entry, or building and storing it.

use std::any::type_name;
use std::panic::Location;
use std::sync::Arc;
use std::time::{Duration, SystemTime};
use std::{fmt, mem};

use super::entry::{Dependencies, Entry};
use super::lookup::Lookup;
use super::tracking::Frame;
use super::verify::verify;
use super::{Cache, CacheKey, Count, Key, Store, label};
use crate::arena::{Arena, Value};
use crate::builder::StrayCollector;
use crate::{Builder, Result, Tree, View, Warning, WarningKind};

/// A cached block being added, from [`Builder::cache`].
#[must_use = "a cached block needs its `content`"]
pub struct CacheBuilder<'a> {
    pub(super) builder: &'a mut Builder,
    pub(super) key: Key,
    pub(super) site: (&'static str, u32, u32, u64),
    caller: &'static Location<'static>,
    ttl: Option<Duration>,
    tags: Vec<Arc<[u8]>>,
}

impl Builder {
    /// Starts a block that is built once for each `key`, at this place in the source.
    ///
    /// The key must hold everything that the content is made from, but for context.
    #[track_caller]
    pub fn cache(&mut self, key: impl CacheKey) -> CacheBuilder<'_> {
        let caller = Location::caller();
        CacheBuilder {
            builder: self,
            key: Key::of(&key),
            site: (caller.file(), caller.line(), caller.column(), 0),
            caller,
            ttl: None,
            tags: Vec::new(),
        }
    }
}

impl CacheBuilder<'_> {
    /// Makes the block expire after `ttl`, and the blocks around it with it.
    pub fn ttl(mut self, ttl: Duration) -> Self {
        self.ttl = Some(ttl);
        self
    }

    /// Lets [`Cache::remove_tag`] find the block.
    pub fn tag(mut self, tag: impl CacheKey) -> Self {
        self.tags.push(label(b't', &Key::of(&tag)));
        self
    }

    /// Sets a hash of the block's source, which tells it from others and from its earlier versions.
    #[doc(hidden)]
    pub fn template(mut self, hash: u64) -> Self {
        // It covers the place too, and is shorter.
        self.site = ("", 0, 0, hash);
        self
    }

    /// Finishes the block. On a hit, `view` does not run.
    pub fn content<V: View>(self, view: V) {
        let mut view = Some(view);
        // The type tells apart the instances of a generic function, which share one place in the source.
        self.finish(type_name::<V>(), &mut |builder| {
            builder.hole(view.take(), 0)
        });
    }

    fn finish(mut self, type_name: &str, body: &mut dyn FnMut(&mut Builder)) {
        let settings = self.builder.state().settings.clone();
        let cache = &*settings.cache;
        let Some(store) = cache.store().filter(|_| !self.builder.has_failed()) else {
            return body(self.builder);
        };
        let Some(base) = self.base_key(&settings, type_name) else {
            cache.count(Count::Miss);
            cache.count(Count::Uncacheable);
            let depends = self.own_dependencies();
            let at = self.builder.state().open();
            self.inherit(&depends);
            body(self.builder);
            return self.builder.state().close(at, |len| Value::Group { len });
        };
        let (mut flight, mut tried) = (None, None);
        let known = loop {
            match self.look_up(store, &settings, &base) {
                Lookup::Hit(entry) => {
                    cache.count(Count::Hit);
                    if let (true, Some(stored)) = (settings.verifies_cache, &entry.0.tree) {
                        self.verify_hit(stored, body);
                    }
                    self.inherit(&entry.0.depends);
                    return entry
                        .0
                        .tree
                        .iter()
                        .for_each(|tree| self.builder.subtree(tree));
                }
                // The key has been claimed, or waited for in vain, and the look after that has missed too.
                Lookup::Miss(key, known) if tried.as_ref() == Some(&key) => break known,
                Lookup::Miss(key, _) => {
                    drop(flight.take());
                    flight = cache.flights.claim(&tried.insert(key).0);
                }
            }
        };
        cache.count(Count::Miss);
        let removals = cache.removal_count();
        let Some((tree, frame)) = self.build(body) else {
            return;
        };
        self.inherit(&frame.depends);
        self.builder.subtree(&tree);
        let stored = frame
            .is_cacheable
            .then(|| self.store(cache, store, &base, known, (tree, frame.depends), removals))
            .flatten();
        match stored {
            Some(result) => _ = self.tolerate(result),
            None => cache.count(Count::Uncacheable),
        }
    }

    /// Builds the block again, and fails the build if that is not what is `stored`.
    #[cold]
    fn verify_hit(&mut self, stored: &Tree, body: &mut dyn FnMut(&mut Builder)) {
        if let Some((built, _)) = self.build(body)
            && let Err(error) = verify(stored, &built, &self.key, self.caller)
        {
            self.builder.fail(error);
        }
    }

    /// Runs the body aside, and returns what it built unless the build has failed.
    fn build(&mut self, body: &mut dyn FnMut(&mut Builder)) -> Option<(Tree, Frame)> {
        let depends = self.own_dependencies();
        let (at, warnings, deepest, shared_bytes) = {
            let state = &mut *self.builder.state();
            let frame = Frame {
                serial: state.caching.serial,
                provided: state.contexts.provided.len(),
                depends,
                is_cacheable: true,
            };
            state.caching.frames.push(frame);
            state.caching.serial += 1;
            (
                state.open(),
                mem::take(&mut state.arena.warnings),
                mem::replace(&mut state.arena.depth, state.depth),
                state.arena.shared_bytes,
            )
        };
        let strays = StrayCollector::open();
        body(self.builder);
        let state = &mut *self.builder.state();
        state.arena.warnings.extend(strays.take());
        let mut frame = state.caching.frames.pop()?;
        state.has_room(0);
        state.error.is_none().then_some(())?;
        let mut arena = Arena::extracted(
            state.arena.items_in(at + 1..state.arena.tape.len()),
            state.arena.depth - state.depth,
        );
        state.close(at, |len| Value::Skip { len });
        (state.arena.depth, state.arena.shared_bytes) =
            (state.arena.depth.max(deepest), shared_bytes);
        // Trouble with the store is no part of the content.
        for warning in mem::replace(&mut state.arena.warnings, warnings) {
            if warning.kind() == WarningKind::Cache {
                state.arena.warnings.push(warning)
            } else {
                arena.warnings.push(warning)
            }
        }
        frame.depends.labels.sort_unstable();
        frame.depends.labels.dedup();
        Some((Tree::new(arena, true), frame))
    }

    /// Stores the block, unless it has read unkeyed context.
    fn store(
        &self,
        cache: &Cache,
        store: &dyn Store,
        base: &Key,
        known: Vec<String>,
        (tree, depends): (Tree, Dependencies),
        removals: u64,
    ) -> Option<Result<()>> {
        if depends.contexts.is_empty() && known.is_empty() {
            return Some(cache.put(store, base, Entry::new(Some(tree), depends), removals));
        }
        // What a block reads may depend on what it has read. The key covers all that it ever has.
        let mut contexts = known.clone();
        contexts.extend(
            depends
                .contexts
                .iter()
                .filter(|name| !known.contains(name))
                .cloned(),
        );
        let key = self.varied(base, &contexts)?;
        let index = Entry::new(
            None,
            Dependencies {
                contexts,
                ..Dependencies::default()
            },
        );
        Some(
            cache
                .put(store, &key, Entry::new(Some(tree), depends), removals)
                .and_then(|()| cache.put(store, base, index, removals)),
        )
    }

    fn own_dependencies(&mut self) -> Dependencies {
        let mut labels = mem::take(&mut self.tags);
        labels.push(label(b'k', &self.key));
        Dependencies {
            labels,
            expires: self.ttl.and_then(|ttl| SystemTime::now().checked_add(ttl)),
            ..Dependencies::default()
        }
    }

    fn inherit(&mut self, depends: &Dependencies) {
        let state = &mut *self.builder.state();
        state.caching.inherit(depends, &state.contexts);
    }

    pub(super) fn tolerate<T>(&mut self, result: Result<T>) -> Option<T> {
        result
            .map_err(|error| {
                self.builder.warn(Warning::new(
                    WarningKind::Cache,
                    format!("the cache was not used: {}", error.message()),
                ))
            })
            .ok()
    }
}

impl fmt::Debug for CacheBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CacheBuilder")
            .field("ttl", &self.ttl)
            .finish_non_exhaustive()
    }
}
