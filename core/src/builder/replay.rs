//! Shows again what a view has built, without running it again.

use super::{Builder, State};
use crate::arena::{Traits, Value};
use crate::view::Extent;
use crate::{Error, ErrorKind, View};

/// The run of the tape that a view filled.
#[derive(Clone, Copy)]
pub(crate) struct Recording {
    build: u64,
    start: usize,
    end: usize,
    shared_bytes: usize,
    traits: Traits,
    /// If the view depended on anything that a cached block must know of, how many had been started.
    /// A later block would show the result without learning what it depends on.
    dependent_since: Option<u64>,
}

impl Recording {
    /// The tape from `start` to its end, whose dependencies all open cached blocks know of.
    #[inline]
    pub(super) fn since(start: usize, state: &State) -> Self {
        let build = state.id();
        let end = state.arena.tape.len();
        let traits = state.arena.traits;
        Self {
            build,
            start: start.min(end),
            end,
            shared_bytes: 0,
            traits,
            dependent_since: None,
        }
    }

    pub(crate) fn is_blank(&self, state: &State) -> bool {
        state.arena.items_in(self.start..self.end).is_blank()
    }
}

impl View for Recording {
    fn build(&self, builder: &mut Builder) {
        builder.replay(Some(*self));
    }

    fn extent(&self) -> Extent {
        Extent::Many
    }
}

impl Builder {
    #[inline]
    pub(crate) fn record(&mut self, body: impl FnOnce(&mut Self)) -> Recording {
        let (start, bytes, serial, dependencies) = {
            let state = self.state();
            (
                state.arena.tape.len(),
                state.arena.shared_bytes,
                state.caching.serial,
                state.caching.dependency_count,
            )
        };
        body(self);
        let state = self.state();
        let dependent_since = (state.caching.dependency_count > dependencies).then_some(serial);
        Recording {
            shared_bytes: state.arena.shared_bytes.saturating_sub(bytes),
            dependent_since,
            ..Recording::since(start, &state)
        }
    }

    /// Builds `view` for `visitor` alone, without adding it to the tree.
    #[doc(hidden)]
    pub fn inspect(&mut self, view: impl View, visitor: &mut impl crate::Visitor) {
        let at = self.state().open();
        self.view(view);
        self.withdraw(at, visitor);
    }

    /// Records `body` without adding it to the tree here.
    pub(crate) fn rehearse(&mut self, body: impl FnOnce(&mut Self)) -> Recording {
        let at = self.state().open();
        let recording = self.record(body);
        self.state().close(at, |len| Value::Skip { len });
        recording
    }

    pub(crate) fn replay(&mut self, recording: Option<Recording>) {
        let state = &mut *self.state();
        let Some(Recording {
            start,
            end,
            shared_bytes,
            traits,
            dependent_since,
            ..
        }) = recording.filter(|made| made.build == state.id())
        else {
            let error = Error::new(
                ErrorKind::View,
                "this view has been built before, and its code runs only once",
            );
            return state.fail(
                error.with_help("make the view again, or build it into a `Tree` and reuse that"),
            );
        };
        dependent_since
            .into_iter()
            .for_each(|serial| state.caching.forbid_since(serial));
        if state.has_room(((end - start) * size_of::<Value>()).saturating_add(shared_bytes)) {
            state.arena.tape.extend_from_within(start..end);
            state.arena.shared_bytes += shared_bytes;
            state.arena.traits.add(traits);
        }
    }
}
