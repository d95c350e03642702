//! The nodes of a `Markup`, and the pool that spares most of them an allocation.

use std::cell::RefCell;
use std::ops::Deref;
use std::sync::OnceLock;

use super::Serialized;
use crate::arena::{Arena, Traits, Value};
use crate::builder::State;
use crate::html::{Compact, Output};
use crate::{Error, Format, Limits, Result, Tree, from_fn};

/// What one `html!` has built.
#[derive(Default)]
pub(crate) struct Part {
    /// One item. It is always small, so that a copy takes constant time: larger content is in a
    /// [shared](Tree::shared_markup) tree, which the item refers to.
    pub(crate) arena: Arena,
    pub(crate) error: Option<Error>,
    /// The types of context that were asked for inside it, and not found.
    pub(crate) missed_contexts: Vec<&'static str>,
    /// Whether it has only values and text: no nodes, warnings, error or missed context.
    pub(crate) is_plain: bool,
    pub(super) html: OnceLock<Serialized<String>>,
}

/// A part that goes back to its thread's pool when it is dropped. It is `None` only then.
pub(super) struct Pooled(Option<Box<Part>>);

thread_local! {
    #[allow(clippy::vec_box, reason = "the boxes are what is reused")]
    static POOL: RefCell<Vec<Box<Part>>> = const { RefCell::new(Vec::new()) };
}

impl Part {
    /// The most bytes of values and text that are copied where the part is spliced.
    const SMALL_BYTES: usize = 2048;

    pub(super) fn to_html(&self) -> Result<String> {
        let arena = &self.arena;
        let is_complete = self.error.is_none()
            && !arena.traits.has(Traits::LOOSE_ADDITIONS)
            && arena.depth <= Limits::new().depth;
        if !is_complete {
            let tree = Tree::build(from_fn(|builder| builder.append(self)))?;
            return Ok(crate::html::compact(&tree));
        }
        let out = String::with_capacity(arena.html_size_hint());
        let mut compact = Compact::new(Output::to_string(out), Format::Html);
        compact.items(arena.items());
        Ok(compact.output.html.out)
    }

    #[inline]
    fn clear(&mut self) {
        self.arena.clear();
        if !self.is_plain || self.html.get().is_some() {
            self.error = None;
            self.missed_contexts.clear();
            self.html = OnceLock::new();
        }
    }

    /// Moves what `state` has built into this empty part.
    #[inline(never)]
    fn fill(&mut self, state: &mut State) {
        self.missed_contexts.append(&mut state.contexts.missed);
        state.has_room(0);
        if let Some(error) = &state.error {
            self.error = Some(error.duplicate());
        } else if state.arena.own_size() <= Self::SMALL_BYTES {
            state.arena.move_into(&mut self.arena);
        } else {
            share(&mut state.arena, &mut self.arena);
        }
    }
}

impl Pooled {
    /// How many parts a thread keeps.
    const MOST_KEPT: usize = 128;

    /// Moves what `state` has built into a part, and leaves its arena empty unless it has failed.
    #[inline]
    pub(super) fn take(state: &mut State) -> Self {
        let mut part = empty_part();
        part.is_plain = state.arena.is_plain()
            && state.error.is_none()
            && state.contexts.missed.is_empty()
            && state.arena.own_size() <= Part::SMALL_BYTES;
        if part.is_plain {
            state.arena.move_plain_into(&mut part.arena);
        } else {
            part.fill(state);
        }
        Self(Some(part))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn empty_part() -> Box<Part> {
    let kept = POOL.try_with(|pool| pool.borrow_mut().pop());
    kept.ok().flatten().unwrap_or_default()
}

/// Moves the content of `large` into a tree, and makes `small` refer to that.
fn share(large: &mut Arena, small: &mut Arena) {
    /// The most memory that an idle builder keeps.
    const KEPT_BYTES: usize = 1 << 20;
    small.depth = large.depth;
    small.warnings = std::mem::take(&mut large.warnings);
    let mut content = Arena::default();
    // A `Markup` may be kept for long, so it takes the buffers only if it fills a good part of them.
    if large.capacity() <= 4 * large.own_size() {
        content = std::mem::replace(large, Arena::recycled());
    } else {
        large.move_into(&mut content);
    }
    if large.capacity() > KEPT_BYTES {
        *large = Arena::default();
    }
    let index = small.add_tree(&Tree::shared_markup(content));
    small.tape.push(Value::Tree(index));
}

impl Deref for Pooled {
    type Target = Part;

    #[inline]
    fn deref(&self) -> &Part {
        self.0.as_deref().expect("a part is there until the drop")
    }
}

impl Clone for Pooled {
    fn clone(&self) -> Self {
        let mut part = empty_part();
        part.arena.append(&self.arena);
        part.arena.depth = self.arena.depth;
        part.is_plain = self.is_plain;
        part.error = self.error.as_ref().map(Error::duplicate);
        part.missed_contexts.clone_from(&self.missed_contexts);
        Self(Some(part))
    }
}

impl Drop for Pooled {
    fn drop(&mut self) {
        let Some(mut part) = self.0.take() else {
            return;
        };
        part.clear();
        // While the thread ends there is nowhere to keep it, and it is simply freed.
        let _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            if pool.len() < Self::MOST_KEPT {
                pool.push(part);
            }
        });
    }
}
