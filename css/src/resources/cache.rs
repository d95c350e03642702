//! Keeps what has been parsed, by the bytes that it was parsed from.

use std::any::{Any, TypeId};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// How many bytes of sources are kept. Past that, the entries that were used longest ago go.
const MOST_BYTES: usize = 64 << 20;
const MOST_ENTRIES: usize = 256;

/// The entries, with the one that was used last at the end.
#[derive(Default)]
pub(super) struct Cache(Mutex<Vec<Arc<Entry>>>);

struct Entry {
    kind: TypeId,
    name: String,
    source: Vec<u8>,
    /// An `Arc` of the parsed type. Threads that want it at the same time wait for the first.
    value: OnceLock<Box<dyn Any + Send + Sync>>,
}

impl Cache {
    pub(super) fn get_or_insert<T: Send + Sync + 'static>(
        &self,
        name: &str,
        source: &[u8],
        parse: impl FnOnce() -> T,
    ) -> Arc<T> {
        let entry = self.entry(TypeId::of::<T>(), name, source);
        let value = entry.value.get_or_init(|| Box::new(Arc::new(parse())));
        let value: &Arc<T> = value.downcast_ref().expect("an entry is found by its type");
        value.clone()
    }

    fn entry(&self, kind: TypeId, name: &str, source: &[u8]) -> Arc<Entry> {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same =
            |entry: &Arc<Entry>| entry.kind == kind && entry.name == name && entry.source == source;
        if let Some(index) = entries.iter().rposition(is_same) {
            let entry = entries.remove(index);
            entries.push(entry.clone());
            return entry;
        }
        let entry = Arc::new(Entry {
            kind,
            name: name.to_owned(),
            source: source.to_vec(),
            value: OnceLock::new(),
        });
        entries.push(entry.clone());
        let mut bytes: usize = entries.iter().map(|entry| entry.source.len()).sum();
        while bytes > MOST_BYTES || entries.len() > MOST_ENTRIES {
            bytes -= entries.remove(0).source.len();
        }
        entry
    }
}
