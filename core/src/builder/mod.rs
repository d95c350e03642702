//! The calls that add nodes to a tree.

mod attrs;
mod block;
mod element;
mod replay;
mod state;

use std::cell::{RefCell, RefMut};
use std::rc::Rc;
use std::{fmt, mem};

pub use block::{Built, OpenBlock, Outcome};
pub use element::{ElementBuilder, OpenElement, StartTag};
pub(crate) use replay::Recording;
pub(crate) use state::State;

use crate::arena::{Span, Value};
use crate::format::Formats;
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
        // An empty string or plain words need no parsing before they reach other formats.
        self.state().arena.has_raw |= html.contains(['<', '&']);
        self.leaf(html, Value::Raw);
    }

    /// Adds a comment. Nothing in `text` can close it.
    pub fn comment(&mut self, text: impl View) {
        let at = self.state().open();
        self.view(text);
        let flattened = self.flatten(at, Language::Other);
        match flattened.comment_text() {
            Ok(text) => self.leaf(&text, Value::Comment),
            Err(error) => self.fail(error),
        }
    }

    /// Adds any view.
    #[inline]
    pub fn view(&mut self, view: impl View) {
        self.call(|builder| view.build_once(builder));
    }

    /// Adds a component's view, between the boundaries that visitors see.
    #[inline]
    pub fn component<C: Component>(&mut self, component: C) {
        if self.has_failed() {
            return;
        }
        let at = self.state().open();
        self.call(|builder| component.view().build_once(builder));
        let mut state = self.state();
        state.close(at, |len| Value::Component { len, name: C::name });
        if let Some(error) = &mut state.error {
            error.leave_component(C::name());
        }
    }

    /// Adds a view that only `formats` show.
    pub fn only(&mut self, formats: &[Format], view: impl View) {
        self.restricted(Formats::only(formats), view);
    }

    /// Adds a view that every format but `formats` shows.
    pub fn except(&mut self, formats: &[Format], view: impl View) {
        self.restricted(Formats::except(formats), view);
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
        self.leaf(doctype, Value::Doctype);
    }

    /// Adds text that the template's author answers for.
    #[doc(hidden)]
    pub fn literal(&mut self, text: &str) {
        self.leaf(text, Value::Literal);
    }

    pub(crate) fn new(engine: &Engine) -> Self {
        Self { state: Rc::new(RefCell::new(State::new(engine.settings.clone()))) }
    }

    pub(crate) fn finish(self) -> Result<Tree> {
        let mut state = self.state();
        state.has_room(0);
        let tree = Tree::new(mem::take(&mut state.arena));
        state.error.take().map_or(Ok(tree), Err)
    }

    #[inline]
    pub(crate) fn state(&self) -> RefMut<'_, State> {
        self.state.borrow_mut()
    }

    /// A second handle to the same build.
    pub(crate) fn share(&self) -> Self {
        Self { state: self.state.clone() }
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
    pub(crate) fn formatted(&mut self, shown: &dyn fmt::Display, value: impl FnOnce(Span) -> Value) {
        let mut state = self.state();
        let span = state.push_display(shown);
        state.push(value(span));
    }

    pub(crate) fn subtree(&mut self, tree: &Tree) {
        let (state, inner) = (&mut *self.state(), tree.arena());
        // A tree counts as a level, which bounds the recursion of dropping it.
        state.reach(inner.depth + usize::from(!inner.trees.is_empty()));
        state.reach(1);
        state.has_room(inner.size());
        state.arena.shared_bytes = state.arena.shared_bytes.saturating_add(inner.size());
        state.arena.has_raw |= inner.has_raw;
        state.arena.has_style_element |= inner.has_style_element;
        state.arena.warnings.extend(inner.warnings.iter().cloned());
        state.push(Value::Tree(state.arena.trees.len() as u32));
        state.arena.trees.push(tree.clone());
    }

    /// Runs code that may run further views, unless the build has failed or recurs too deep.
    #[inline]
    pub(crate) fn call(&mut self, body: impl FnOnce(&mut Self)) {
        {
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
        }
        body(self);
        self.state().calls -= 1;
    }

    /// Makes one item of whatever `body` adds.
    #[inline]
    pub(crate) fn group(&mut self, body: impl FnOnce(&mut Self)) {
        let at = self.state().open();
        body(self);
        self.state().close(at, |len| Value::Group { len });
    }

    fn restricted(&mut self, formats: Formats, view: impl View) {
        let at = self.state().open();
        self.view(view);
        self.state().close(at, |len| Value::Only { len, formats });
    }

    /// Takes the content after the open place `at` out of the tree, and returns it as one text.
    fn flatten(&mut self, at: usize, language: Language) -> Flattener {
        let mut flattener = Flattener::new(language);
        self.withdraw(at, &mut flattener);
        self.state().arena.warnings.extend(mem::take(&mut flattener.warnings));
        flattener
    }

    /// Takes the content after the open place `at` out of the tree, and shows it to `visitor`.
    fn withdraw(&mut self, at: usize, visitor: &mut impl crate::Visitor) {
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
