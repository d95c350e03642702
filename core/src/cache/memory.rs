//! The default store.

use std::fmt;

use quick_cache::sync::{Cache, DefaultLifecycle};
use quick_cache::{OptionsBuilder, Weighter};

use super::{Entry, Store};
use crate::Result;

/// A store in this process's memory, bounded by bytes. It drops the entries that are used least.
pub struct MemoryStore(Cache<Box<[u8]>, Entry, Bytes, ahash::RandomState>);

#[derive(Clone)]
struct Bytes;

impl Weighter<Box<[u8]>, Entry> for Bytes {
    fn weight(&self, key: &Box<[u8]>, entry: &Entry) -> u64 {
        (key.len() + entry.size()) as u64
    }
}

impl MemoryStore {
    /// Makes a store of at most `bytes`. An entry of more than about a quarter of that is not kept.
    pub fn new(bytes: usize) -> Self {
        let items = (bytes / 4096).clamp(256, 1 << 16);
        let mut options = OptionsBuilder::new();
        options
            .estimated_items_capacity(items)
            .weight_capacity(bytes as u64)
            .shards(4);
        let (hasher, lifecycle) = (ahash::RandomState::new(), DefaultLifecycle::default());
        Self(match options.build() {
            Ok(options) => Cache::with_options(options, Bytes, hasher, lifecycle),
            Err(_) => Cache::with(items, bytes as u64, Bytes, hasher, lifecycle),
        })
    }

    /// How many bytes its entries take.
    pub fn used_bytes(&self) -> usize {
        self.0.weight() as usize
    }
}

/// A store of 64 MiB.
impl Default for MemoryStore {
    fn default() -> Self {
        Self::new(64 << 20)
    }
}

impl Store for MemoryStore {
    fn get(&self, key: &[u8]) -> Result<Option<Entry>> {
        Ok(self.0.get(key))
    }

    fn put(&self, key: &[u8], entry: Entry) -> Result<()> {
        self.0.insert(key.into(), entry);
        Ok(())
    }

    fn remove_label(&self, label: &[u8]) -> Result<()> {
        self.0.retain(|_, entry| {
            entry
                .0
                .depends
                .labels
                .binary_search_by(|other| (**other).cmp(label))
                .is_err()
        });
        Ok(())
    }

    fn clear(&self) -> Result<()> {
        self.0.clear();
        Ok(())
    }
}

impl fmt::Debug for MemoryStore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MemoryStore")
            .field("used_bytes", &self.used_bytes())
            .finish_non_exhaustive()
    }
}
