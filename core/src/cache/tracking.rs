//! Notes what the cached blocks that are being built depend on.

use super::entry::Dependencies;
use crate::builder::Contexts;
use crate::registry::Version;

#[derive(Default)]
pub(crate) struct Caching {
    /// The open blocks, outermost first.
    pub(super) frames: Vec<Frame>,
    /// How many blocks have been started.
    pub(crate) serial: u64,
    /// How many dependencies have arisen, whether a block was open or not.
    pub(crate) dependency_count: u64,
    /// Whether stored blocks count as stale.
    pub(crate) is_renewing: bool,
}

pub(super) struct Frame {
    /// How many blocks had been started before this one.
    pub(super) serial: u64,
    /// How many values of context are provided outside it.
    pub(super) provided: usize,
    pub(super) depends: Dependencies,
    pub(super) is_cacheable: bool,
}

impl Caching {
    /// Keeps the open blocks that were started after the first `serial` from being stored.
    #[inline]
    pub(crate) fn forbid_since(&mut self, serial: u64) {
        self.dependency_count += 1;
        self.frames
            .iter_mut()
            .rev()
            .take_while(|frame| frame.serial >= serial)
            .for_each(|frame| frame.is_cacheable = false);
    }

    /// Notes a read of the type `name`, which found the value at `place`, or none.
    pub(crate) fn read_context(&mut self, name: &str, place: Option<usize>) {
        self.dependency_count += 1;
        for frame in self
            .frames
            .iter_mut()
            .rev()
            .take_while(|frame| place < Some(frame.provided))
        {
            if !frame.depends.contexts.iter().any(|known| known == name) {
                frame.depends.contexts.push(name.to_owned());
            }
        }
    }

    pub(crate) fn use_component(&mut self, name: &str, version: Version) {
        self.dependency_count += 1;
        let Some(frame) = self.frames.last_mut() else {
            return;
        };
        if !frame
            .depends
            .components
            .iter()
            .any(|(known, _)| known == name)
        {
            frame.depends.components.push((name.to_owned(), version));
        }
    }

    /// Makes the open blocks depend on all that a block inside them does.
    pub(super) fn inherit(&mut self, inner: &Dependencies, contexts: &Contexts) {
        self.dependency_count += 1;
        let Some(frame) = self.frames.last_mut() else {
            return;
        };
        frame.depends.labels.extend_from_slice(&inner.labels);
        frame.depends.expires = frame.depends.expires.into_iter().chain(inner.expires).min();
        inner
            .components
            .iter()
            .for_each(|(name, version)| self.use_component(name, *version));
        inner
            .contexts
            .iter()
            .for_each(|name| self.read_context(name, contexts.find(name)));
    }
}
