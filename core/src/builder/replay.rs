//! Shows again what a view has built, without running it again.

use super::Builder;
use crate::arena::Value;
use crate::{Error, ErrorKind};

/// The run of the tape that a view filled.
#[derive(Clone, Copy)]
pub(crate) struct Recording {
    build: u64,
    start: usize,
    end: usize,
    shared_bytes: usize,
    has_raw: bool,
}

impl Builder {
    #[inline]
    pub(crate) fn record(&mut self, body: impl FnOnce(&mut Self)) -> Recording {
        let mark = |builder: &Self| {
            let state = builder.state();
            (state.id, state.arena.tape.len(), state.arena.shared_bytes)
        };
        let (build, start, bytes_before) = mark(self);
        body(self);
        let (_, end, bytes_after) = mark(self);
        Recording {
            build,
            start,
            end,
            shared_bytes: bytes_after - bytes_before,
            has_raw: self.state().arena.has_raw,
        }
    }

    /// Records `body` without adding it to the tree here, and says whether it built anything.
    pub(crate) fn rehearse(&mut self, body: impl FnOnce(&mut Self)) -> (Recording, bool) {
        let at = self.state().open();
        let recording = self.record(body);
        let mut state = self.state();
        let is_filled = state.error.is_none() && !state.arena.items_from(at + 1).is_blank();
        state.close(at, |len| Value::Skip { len });
        (recording, is_filled)
    }

    pub(crate) fn replay(&mut self, recording: Option<Recording>) {
        let state = &mut *self.state();
        let Some(Recording { start, end, shared_bytes, has_raw, .. }) =
            recording.filter(|made| made.build == state.id)
        else {
            let error =
                Error::new(ErrorKind::View, "this view has been built before, and its code runs only once");
            return state
                .fail(error.with_help("make the view again, or build it into a `Tree` and reuse that"));
        };
        if state.has_room(((end - start) * size_of::<Value>()).saturating_add(shared_bytes)) {
            state.arena.tape.extend_from_within(start..end);
            state.arena.shared_bytes += shared_bytes;
            state.arena.has_raw |= has_raw;
        }
    }
}
