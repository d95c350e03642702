//! The builds that `html!` runs on the spot, with builders that each thread reuses.

use std::cell::RefCell;
use std::mem;

use super::Markup;
use super::part::Pooled;
use crate::arena::Arena;
use crate::attr::Entry;
use crate::builder::{State, StrayCollector};
use crate::{Builder, Engine, Error};

/// An `html!` that is running. If it is left early, dropping this discards what it has built.
pub struct Eager {
    builder: Builder,
    strays: StrayCollector,
}

thread_local! {
    static IDLE: RefCell<Vec<Builder>> = const { RefCell::new(Vec::new()) };
}

impl Eager {
    /// How many builders a thread keeps.
    const MOST_KEPT: usize = 8;

    /// Starts a build with no engine.
    pub fn start() -> Self {
        let idle = IDLE.try_with(|idle| idle.borrow_mut().pop());
        Self {
            builder: idle.ok().flatten().unwrap_or_else(new_builder),
            strays: StrayCollector::open(),
        }
    }

    /// Starts a build that sees the context which is provided in `outer`.
    pub fn inside(outer: &Builder) -> Self {
        let eager = Self::start();
        let provided = outer.state().contexts.provided.clone();
        eager.builder.state().contexts.provided = provided;
        eager
    }

    /// The builder, to which exactly one item must be added.
    #[inline]
    pub fn builder(&mut self) -> &mut Builder {
        &mut self.builder
    }

    /// Returns what has been built.
    pub fn finish(self) -> Markup {
        let mut state = self.builder.state();
        self.strays.move_into(&mut state.arena.warnings);
        let part = Pooled::take(&mut state);
        // After an error, a body may have returned early and left its elements open.
        if state.error.is_none() {
            state.restart();
            drop(state);
            keep(self.builder);
        }
        Markup::built(part)
    }
}

#[cold]
fn new_builder() -> Builder {
    let mut state = State::new(Engine::shared_bare().settings.clone(), Arena::default());
    state.is_eager = true;
    Builder::with_state(state)
}

/// Keeps a builder that has been restarted for the next `html!`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn keep(builder: Builder) {
    // While the thread ends there is nowhere to keep it, and it is simply freed.
    let _ = IDLE.try_with(|idle| {
        let mut idle = idle.borrow_mut();
        if idle.len() < Eager::MOST_KEPT {
            idle.push(builder);
        }
    });
}

/// An `html!` that holds an `.await`. It has a builder only during each call, and so is `Send`.
#[derive(Default)]
pub struct Resumable {
    arena: Arena,
    error: Option<Error>,
    entries: Vec<Entry>,
    missed_contexts: Vec<&'static str>,
    id: u64,
    depth: usize,
    last_map: usize,
    is_xml: bool,
}

/// A [`Resumable`] whose progress is in a builder, until this is dropped.
pub struct Entered<'a> {
    resumable: &'a mut Resumable,
    eager: Eager,
}

impl Resumable {
    /// Goes on with the build.
    pub fn enter(&mut self) -> Entered<'_> {
        let eager = Eager::start();
        self.swap(&mut eager.builder.state());
        Entered {
            resumable: self,
            eager,
        }
    }

    /// Returns what has been built.
    pub fn finish(mut self) -> Markup {
        let eager = Eager::start();
        self.swap(&mut eager.builder.state());
        eager.finish()
    }

    fn swap(&mut self, state: &mut State) {
        mem::swap(&mut self.arena, &mut state.arena);
        mem::swap(&mut self.error, &mut state.error);
        mem::swap(&mut self.entries, &mut state.entries);
        mem::swap(&mut self.missed_contexts, &mut state.contexts.missed);
        mem::swap(&mut self.id, state.id.get_mut());
        mem::swap(&mut self.depth, &mut state.depth);
        mem::swap(&mut self.last_map, &mut state.last_map);
        mem::swap(&mut self.is_xml, &mut state.is_xml);
    }
}

impl Entered<'_> {
    /// The builder.
    pub fn builder(&mut self) -> &mut Builder {
        &mut self.eager.builder
    }
}

impl Drop for Entered<'_> {
    fn drop(&mut self) {
        let Eager { builder, strays } = &self.eager;
        let mut state = builder.state();
        strays.move_into(&mut state.arena.warnings);
        self.resumable.swap(&mut state);
        // A panic may have left a component half-way.
        let is_whole = !std::thread::panicking();
        if is_whole && self.resumable.error.is_none() {
            state.restart();
            drop(state);
            keep(builder.share());
        }
    }
}
