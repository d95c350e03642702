//! The calls that add nodes to a tree.

mod append;
mod attrs;
mod block;
mod context;
mod eager;
mod element;
mod markers;
mod outline;
mod overrides;
mod replay;
mod state;
mod stray;

use std::cell::{RefCell, RefMut};
use std::rc::Rc;
use std::{fmt, mem};

pub use block::{Built, OpenBlock, Outcome};
pub(crate) use context::Contexts;
pub use eager::OpenLoop;
pub use element::{ElementBuilder, OpenElement, StartTag};
pub use outline::{Heading, slug};
pub(crate) use replay::Recording;
pub(crate) use state::State;
pub(crate) use stray::StrayCollector;
pub use stray::warn_current_build;

use crate::arena::{Arena, Span, Traits, Value};
use crate::safety::{Flattener, Language};
use crate::walk::walk;
use crate::{Component, Engine, Error, Format, Limits, Result, Tree, View, Warning};

/// Adds nodes to the tree being built. Every [`View`] is given one.
///
/// No call returns an error. The first error is kept, views that have not started yet do not run,
/// and [`Tree::build`] returns the error.
pub struct Builder {
    /// Shared so that [`Slot::is_filled`](crate::Slot::is_filled) can build the slot's body.
    state: Rc<RefCell<State>>,
}

impl Builder {
    /// Adds text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &str) {
        self.leaf(text, Value::Text);
    }

    /// Adds a value's `Display` form as text, with no string in between.
    #[inline]
    pub fn display(&mut self, value: impl fmt::Display) {
        self.formatted(&value, Value::Text);
    }

    /// Adds HTML that you trust. It is not escaped.
    pub fn raw(&mut self, html: &str) {
        self.state().arena.traits.add(Traits::of_raw(html));
        self.leaf(html, Value::Raw);
    }

    /// Adds any view.
    #[inline]
    pub fn view(&mut self, view: impl View) {
        self.nested(|builder| view.build_once(builder));
    }

    /// Adds a component's view, between the boundaries that visitors see.
    #[inline]
    pub fn component<C: Component>(&mut self, component: C) {
        let marker = |len| Value::Component { len, name: C::name };
        self.boundary(C::name, marker, |builder| {
            component.view().build_once(builder)
        });
    }

    /// Ends the build with `error`, unless it has failed already.
    #[cold]
    pub fn fail(&mut self, error: impl Into<Box<dyn std::error::Error + Send + Sync>>) {
        let error = Error::custom(error);
        self.state().fail(error);
    }

    /// Whether the build has failed, so that further work would be wasted.
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.state.borrow().error.is_some()
    }

    /// Says where in a template the build's error is, unless that is known already.
    #[doc(hidden)]
    pub fn locate(&mut self, excerpt: impl FnOnce(&Error) -> String) {
        let error = &mut self.state().error;
        *error = error.take().map(|error| error.located(excerpt));
    }

    /// Adds a warning to the tree.
    pub fn warn(&mut self, warning: Warning) {
        self.state().arena.warnings.push(warning);
    }

    #[doc(hidden)]
    pub fn limits(&self) -> Limits {
        self.state.borrow().settings.limits
    }

    /// Adds a doctype, which the caller has made sure holds no `>`.
    #[doc(hidden)]
    pub fn doctype(&mut self, doctype: &str) {
        self.state().is_xml |= doctype.starts_with("?xml");
        self.leaf(doctype, Value::Doctype);
    }

    /// Whether an XML declaration has been added, after which no element is void.
    #[doc(hidden)]
    pub fn is_xml(&self) -> bool {
        self.state.borrow().is_xml
    }

    /// Adds `view`, and returns whether it shows anything.
    #[doc(hidden)]
    pub fn view_shows(&mut self, view: impl View) -> bool {
        let start = self.state().arena.tape.len();
        self.view(view);
        let state = self.state();
        state.error.is_none() && !state.arena.items_from(start).is_blank()
    }

    /// Adds text that the template's author answers for.
    #[doc(hidden)]
    pub fn literal(&mut self, text: &str) {
        self.leaf(text, Value::Literal);
    }

    pub(crate) fn new(engine: &Engine) -> Self {
        Self::with_state(State::new(engine.settings.clone(), Arena::recycled()))
    }

    pub(crate) fn with_state(state: State) -> Self {
        Self {
            state: Rc::new(RefCell::new(state)),
        }
    }

    pub(crate) fn finish(self) -> Result<Tree> {
        let mut state = self.state();
        state.has_room(0);
        let arena = mem::take(&mut state.arena);
        let Some(mut error) = state.error.take() else {
            return Ok(Tree::new(arena, false));
        };
        error.name_cycle();
        Err(error)
    }

    #[inline]
    pub(crate) fn state(&self) -> RefMut<'_, State> {
        self.state.borrow_mut()
    }

    /// A second handle to the same build.
    #[doc(hidden)]
    pub fn share(&self) -> Self {
        Self {
            state: self.state.clone(),
        }
    }

    /// Whether both are handles to the same build.
    #[inline]
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }

    /// Whether a call is under way, as it is while a value's `Display` runs.
    pub(crate) fn is_busy(&self) -> bool {
        self.state.try_borrow_mut().is_err()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push(&mut self, value: Value) {
        self.state().push(value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaf(&mut self, text: &str, value: impl FnOnce(Span) -> Value) {
        let mut state = self.state();
        let span = state.push_text(text);
        state.push(value(span));
    }

    #[inline]
    pub(crate) fn formatted(
        &mut self,
        shown: &dyn fmt::Display,
        value: impl FnOnce(Span) -> Value,
    ) {
        let mut state = self.state();
        let span = state.push_display(shown);
        state.push(value(span));
    }

    pub(crate) fn subtree(&mut self, tree: &Tree) {
        let (state, inner) = (&mut *self.state(), tree.arena());
        // A tree counts as a level, which bounds the recursion of dropping it.
        state.reach(inner.depth + usize::from(!inner.trees.is_empty()));
        state.reach(1);
        state.arena.warnings.extend(inner.warnings.iter().cloned());
        let index = state.arena.add_tree(tree);
        state.push(Value::Tree(index));
        state.has_room(0);
    }

    /// Runs code that may run further views, unless the build has failed or recurs too deep.
    #[inline]
    pub(crate) fn nested(&mut self, body: impl FnOnce(&mut Self)) {
        let held = {
            let mut state = self.state();
            if state.error.is_some() {
                return;
            }
            // A component and its view are two calls for one level, and the root is one more.
            if state.calls / 2 > state.settings.limits.depth {
                let error = state.settings.limits.too_deep();
                return state.fail(error);
            }
            state.calls += 1;
            state.contexts.held.len()
        };
        body(self);
        let mut state = self.state();
        state.calls -= 1;
        state.contexts.held.truncate(held);
    }

    /// Runs the body of a `view!`.
    #[inline]
    pub(crate) fn run(&mut self, body: impl FnOnce(&mut Self) -> Outcome) {
        self.nested(|builder| {
            if let Err(error) = body(builder) {
                builder.fail(error);
            }
        });
    }

    /// Runs a component's `body` inside `marker`, and adds its name to the path of an error.
    #[inline]
    pub(crate) fn boundary<'a>(
        &mut self,
        name: impl FnOnce() -> &'a str,
        marker: impl FnOnce(u32) -> Value,
        body: impl FnOnce(&mut Self),
    ) {
        let (at, held_from) = {
            let state = &mut *self.state();
            if state.error.is_some() {
                return;
            }
            (
                state.open(),
                mem::replace(&mut state.contexts.held_from, state.contexts.held.len()),
            )
        };
        self.nested(body);
        let state = &mut *self.state();
        state.contexts.held_from = held_from;
        state.close(at, marker);
        if let Some(error) = &mut state.error {
            error.leave_component(name());
        }
    }

    /// Makes one item of whatever `body` adds.
    #[inline]
    pub(crate) fn group(&mut self, body: impl FnOnce(&mut Self)) {
        let at = self.state().open();
        body(self);
        self.state().close(at, |len| Value::Group { len });
    }

    /// Takes the content after the open place `at` out of the tree, and returns it as one text.
    fn flatten(&mut self, at: usize, language: Language) -> Flattener {
        let mut flattener = Flattener::new(language);
        self.withdraw(at, &mut flattener);
        self.state()
            .arena
            .warnings
            .extend(mem::take(&mut flattener.warnings));
        flattener
    }

    /// Takes the content after the open place `at` out of the tree, and shows it to `visitor`.
    pub(crate) fn withdraw(&mut self, at: usize, visitor: &mut impl crate::Visitor) {
        let mut state = self.state();
        if state.error.is_none() {
            walk(state.arena.items_from(at + 1), Format::Html, visitor);
        }
        state.close(at, |len| Value::Skip { len });
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}
