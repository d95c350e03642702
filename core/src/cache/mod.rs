//! The fragment cache. It stores subtrees, which serve every format.

mod block;
mod entry;
mod flights;
pub(crate) mod foreign;
mod key;
mod key_text;
mod lookup;
#[cfg(feature = "memory-cache")]
mod memory;
#[cfg(feature = "redis")]
mod redis;
mod tracking;
mod verify;

use std::collections::VecDeque;
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, PoisonError, RwLock};

pub use block::CacheBuilder;
pub use entry::Entry;
pub use key::{CacheKey, Key};
#[cfg(feature = "memory-cache")]
pub use memory::MemoryStore;
pub(crate) use tracking::Caching;

use self::flights::Flights;
#[cfg(feature = "redis")]
pub use self::redis::RedisStore;
use crate::Result;

/// Where a [`Cache`] keeps its entries.
///
/// Keys are compared whole. A store may forget any entry at any time. An error from `get` or `put`
/// becomes a warning, and the block is built.
pub trait Store: Send + Sync {
    /// The entry under `key`.
    fn get(&self, key: &[u8]) -> Result<Option<Entry>>;

    /// Stores `entry`, in place of any other under `key`.
    fn put(&self, key: &[u8], entry: Entry) -> Result<()>;

    /// Forgets every entry that has `label` among its [`Entry::labels`].
    fn remove_label(&self, label: &[u8]) -> Result<()>;

    /// Forgets every entry.
    fn clear(&self) -> Result<()>;
}

/// An engine's cache, from [`Engine::cache`](crate::Engine::cache).
pub struct Cache {
    store: Option<Box<dyn Store>>,
    is_bypassed: AtomicBool,
    counts: [AtomicU64; 3],
    flights: Flights,
    removals: RwLock<Removals>,
}

/// The latest removals. A block that was being built during one of its own is not stored.
#[derive(Default)]
struct Removals {
    count: u64,
    /// `None` is the removal of everything.
    recent: VecDeque<Option<Arc<[u8]>>>,
}

/// How cached blocks have fared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CacheStats {
    /// Blocks that were served with none of their body run.
    pub hits: u64,
    /// Blocks whose body ran.
    pub misses: u64,
    /// Those misses that could not be stored: they show a slot from outside, or read unkeyed context.
    pub uncacheable: u64,
}

enum Count {
    Hit,
    Miss,
    Uncacheable,
}

impl Cache {
    /// Removes every block with this key, at any call site, and every block around one.
    pub fn remove(&self, key: impl CacheKey) -> Result<()> {
        self.forget(Some(label(b'k', &Key::of(&key))))
    }

    /// Removes every block with this tag, and every block around one.
    pub fn remove_tag(&self, tag: impl CacheKey) -> Result<()> {
        self.forget(Some(label(b't', &Key::of(&tag))))
    }

    /// Removes everything.
    pub fn clear(&self) -> Result<()> {
        self.forget(None)
    }

    /// Sets whether every block is just built, with nothing read or stored.
    pub fn set_bypassed(&self, is_bypassed: bool) {
        self.is_bypassed.store(is_bypassed, Relaxed);
    }

    /// The counts so far.
    pub fn stats(&self) -> CacheStats {
        let [hits, misses, uncacheable] = self.counts.each_ref().map(|count| count.load(Relaxed));
        CacheStats {
            hits,
            misses,
            uncacheable,
        }
    }

    pub(crate) fn new(store: Option<Box<dyn Store>>) -> Self {
        let (is_bypassed, counts, flights, removals) = Default::default();
        Self {
            store,
            is_bypassed,
            counts,
            flights,
            removals,
        }
    }

    fn store(&self) -> Option<&dyn Store> {
        self.store
            .as_deref()
            .filter(|_| !self.is_bypassed.load(Relaxed))
    }

    fn count(&self, count: Count) {
        self.counts[count as usize].fetch_add(1, Relaxed);
    }

    fn forget(&self, label: Option<Arc<[u8]>>) -> Result<()> {
        const REMEMBERED: usize = 1024;
        {
            // Taking this lock waits for every `put` that has passed its check.
            let mut removals = self
                .removals
                .write()
                .unwrap_or_else(PoisonError::into_inner);
            removals.count += 1;
            removals.recent.truncate(REMEMBERED);
            removals.recent.push_front(label.clone());
        }
        let removed = self.store.as_ref().map_or(Ok(()), |store| {
            label
                .as_ref()
                .map_or_else(|| store.clear(), |label| store.remove_label(label))
        });
        // A block that started just now may have taken in an entry that was still there.
        let mut removals = self
            .removals
            .write()
            .unwrap_or_else(PoisonError::into_inner);
        removals.count += 1;
        removals.recent.push_front(label);
        removed
    }

    fn removal_count(&self) -> u64 {
        self.removals
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .count
    }

    /// Stores `entry`, unless it has been removed since the removal with the number `since`.
    fn put(&self, store: &dyn Store, key: &Key, entry: Entry, since: u64) -> Result<()> {
        let removals = self.removals.read().unwrap_or_else(PoisonError::into_inner);
        let newer = (removals.count - since) as usize;
        let is_removed = |removal: &Option<Arc<[u8]>>| {
            removal
                .as_ref()
                .is_none_or(|label| entry.0.depends.labels.binary_search(label).is_ok())
        };
        if newer > removals.recent.len() || removals.recent.iter().take(newer).any(is_removed) {
            return Ok(());
        }
        store.put(&key.0, entry)
    }
}

impl fmt::Debug for Cache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cache")
            .field("stats", &self.stats())
            .finish_non_exhaustive()
    }
}

fn label(kind: u8, key: &Key) -> Arc<[u8]> {
    [kind].into_iter().chain(key.0.iter().copied()).collect()
}

/// Lets the caller keep a handle to the store.
impl<S: Store + ?Sized> Store for Arc<S> {
    fn get(&self, key: &[u8]) -> Result<Option<Entry>> {
        S::get(self, key)
    }

    fn put(&self, key: &[u8], entry: Entry) -> Result<()> {
        S::put(self, key, entry)
    }

    fn remove_label(&self, label: &[u8]) -> Result<()> {
        S::remove_label(self, label)
    }

    fn clear(&self) -> Result<()> {
        S::clear(self)
    }
}
