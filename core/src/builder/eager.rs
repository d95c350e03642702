//! The calls that only `html!` compiles to, and slots that are shown inside it.

use std::mem;

use super::{Builder, OpenElement};
use crate::Tree;
use crate::arena::{Arena, Value};

/// A loop whose body may be left half-way, by `break` or `continue`.
pub struct OpenLoop {
    at: usize,
    first_entry: usize,
    /// The elements of the body that are open, outermost first.
    elements: Vec<OpenElement>,
    /// The length of the tape and the depth after the last step that was completed.
    checkpoint: (usize, usize),
}

/// A slot's body that is being built in its caller's builder, to be shown in an `html!`.
pub(crate) struct Visit {
    pub(crate) caller: Builder,
    at: usize,
    provided: usize,
    deepest: usize,
}

#[doc(hidden)]
impl Builder {
    pub fn open_loop(&mut self) -> OpenLoop {
        let mut state = self.state();
        let at = state.open();
        OpenLoop {
            at,
            first_entry: state.entries.len(),
            elements: Vec::new(),
            checkpoint: (state.arena.tape.len(), state.depth),
        }
    }

    /// Notes that all that has been added stays, even if the body is left before the next such call.
    pub fn checkpoint(&mut self, open: &mut OpenLoop) {
        let state = self.state();
        open.checkpoint = (state.arena.tape.len(), state.depth);
    }

    pub fn enter_element(&mut self, open: &mut OpenLoop, element: OpenElement) {
        open.elements.push(element);
        self.checkpoint(open);
    }

    pub fn leave_element(&mut self, open: &mut OpenLoop) {
        if let Some(element) = open.elements.pop() {
            self.close_element(element);
        }
        self.checkpoint(open);
    }

    /// Ends what the last pass through the body left open, and returns whether the loop may go on.
    pub fn next_pass(&mut self, open: &mut OpenLoop) -> bool {
        {
            let mut state = self.state();
            let (len, depth) = open.checkpoint;
            if state.arena.tape.len() > len {
                state.close(len, |len| Value::Skip { len });
            }
            state.depth = depth;
            state.entries.truncate(open.first_entry);
        }
        while !open.elements.is_empty() {
            self.leave_element(open);
        }
        self.checkpoint(open);
        !self.has_failed()
    }

    pub fn close_loop(&mut self, mut open: OpenLoop) {
        self.next_pass(&mut open);
        self.state().close(open.at, |len| Value::Group { len });
    }
}

impl Builder {
    /// Starts to build in `caller`, if this is the builder of an `html!` that runs inside that one.
    ///
    /// A slot's body belongs to its caller's build, which has the engine and the context.
    #[cold]
    pub(crate) fn start_visit(&mut self, caller: &Builder) -> Option<Visit> {
        let own = self.state();
        if !own.is_eager || caller.is_busy() {
            return None;
        }
        let state = &mut *caller.state();
        let provided = state.contexts.provided.len();
        let added = own.contexts.provided.iter().cloned();
        state.contexts.provided.extend(added);
        Some(Visit {
            caller: caller.share(),
            at: state.open(),
            provided,
            deepest: mem::replace(&mut state.arena.depth, state.depth),
        })
    }

    /// Takes what the visit has built out of the caller's tree, and adds it here.
    #[cold]
    pub(crate) fn end_visit(&mut self, visit: Visit) {
        let mut state = visit.caller.state();
        state.contexts.provided.truncate(visit.provided);
        let depth = state.arena.depth.saturating_sub(state.depth);
        state.arena.depth = state.arena.depth.max(visit.deepest);
        if let Some(error) = &state.error {
            return self.state().fail(error.duplicate());
        }
        let arena = Arena::extracted(state.arena.items_from(visit.at + 1), depth);
        state.close(visit.at, |len| Value::Skip { len });
        // An engine has applied its overrides, and does not apply them to a finished tree again.
        let tree = if state.is_eager {
            Tree::shared_markup(arena)
        } else {
            Tree::new(arena, false)
        };
        self.subtree(&tree);
    }
}
