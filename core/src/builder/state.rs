//! The growing arena, with the limits and the first error of one build.
//!
//! Inlining is forced only in optimized builds. In others it would swell the frames of recursive views.

use std::cell::Cell;
use std::fmt::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{Contexts, Recording};
use crate::Error;
use crate::arena::{Arena, Block, Span, Value};
use crate::attr::Entry;
use crate::buffer::push;
use crate::cache::Caching;
use crate::engine::Settings;
use crate::registry::Registered;

pub(crate) struct State {
    pub(crate) arena: Arena,
    pub(crate) settings: Arc<Settings>,
    pub(crate) error: Option<Error>,
    /// The attributes of start tags that are not finished yet.
    pub(crate) entries: Vec<Entry>,
    /// Zero until [`Self::id`] is first called.
    pub(crate) id: Cell<u64>,
    /// Whether this is the build of an `html!`, which has no engine.
    pub(crate) is_eager: bool,
    /// How many elements are open.
    pub(crate) depth: usize,
    /// How many views are running.
    pub(crate) calls: usize,
    /// The place on the tape of the latest map in an attribute hole.
    pub(crate) last_map: usize,
    /// The tags that are registered names, as [`Shape::tag_bit`](crate::shape::Shape::tag_bit) gives them.
    pub(crate) overridden_tags: u64,
    /// The registered components that are running. Inside one, its tag is the built-in one.
    pub(crate) overriding: Vec<Arc<Registered>>,
    pub(crate) contexts: Contexts,
    pub(crate) caching: Caching,
    /// The items of repeated slots that have been built, and not yet collected.
    pub(crate) slot_items: Vec<Recording>,
    /// Whether an XML declaration has been added, after which no element is void.
    pub(crate) is_xml: bool,
    /// How many views are running whose headings will be given ids.
    pub(crate) outlines: usize,
}

impl State {
    pub(crate) fn new(settings: Arc<Settings>, arena: Arena) -> Self {
        Self {
            arena,
            overridden_tags: settings.registry.tags,
            settings,
            error: None,
            entries: Vec::new(),
            id: Cell::new(0),
            is_eager: false,
            depth: 0,
            calls: 0,
            last_map: 0,
            overriding: Vec::new(),
            contexts: Contexts::default(),
            caching: Caching::default(),
            slot_items: Vec::new(),
            is_xml: false,
            outlines: 0,
        }
    }

    /// Prepares for another build, after one that ran to its end and whose arena has been emptied.
    #[inline]
    pub(crate) fn restart(&mut self) {
        self.id.set(0);
        self.last_map = 0;
        self.is_xml = false;
        self.contexts.held.clear();
        self.slot_items.clear();
        if !self.contexts.provided.is_empty() {
            self.contexts.provided = Vec::new();
        }
    }

    /// Tells this build from every other.
    #[inline]
    pub(crate) fn id(&self) -> u64 {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        if self.id.get() == 0 {
            self.id.set(NEXT.fetch_add(1, Ordering::Relaxed));
        }
        self.id.get()
    }

    #[cold]
    pub(crate) fn fail(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    /// Whether the tree may grow by `bytes`. If not, the build has failed.
    #[inline]
    pub(crate) fn has_room(&mut self, bytes: usize) -> bool {
        let limits = &self.settings.limits;
        let fits = self.arena.size().saturating_add(bytes) <= limits.tree_bytes;
        if !fits && self.error.is_none() {
            self.error = Some(limits.too_large());
        }
        fits
    }

    /// Notes that elements nest `levels` deeper than they are now.
    #[inline]
    pub(crate) fn reach(&mut self, levels: usize) {
        if self.depth + levels > self.arena.depth {
            self.arena.depth = self.depth + levels;
            // The depth of markup is checked by the engine that it is given to.
            if !self.is_eager && self.arena.depth > self.settings.limits.depth {
                self.fail(self.settings.limits.too_deep());
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push(&mut self, value: Value) {
        let tape = &mut self.arena.tape;
        if tape.len() < tape.capacity() {
            tape.push(value);
        } else if self.may_grow(size_of::<Value>()) {
            self.arena.tape.push(value);
        }
    }

    /// The size limit is checked only where a buffer grows, and once more at the end.
    #[cold]
    #[inline(never)]
    fn may_grow(&mut self, bytes: usize) -> bool {
        self.has_room(bytes)
    }

    /// Keeps a place for a value whose content comes first, and returns it for [`Self::close`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open(&mut self) -> usize {
        let at = self.arena.tape.len();
        self.push(Value::Absent);
        at
    }

    /// Fills the place `at` with `value`, given the length of the content since then.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn close(&mut self, at: usize, value: impl FnOnce(u32) -> Value) {
        if let Some((place, content)) = self
            .arena
            .tape
            .get_mut(at..)
            .and_then(<[_]>::split_first_mut)
        {
            *place = value(content.len() as u32);
        }
    }

    /// Fills the place `at` with a block.
    pub(crate) fn close_rows(&mut self, at: usize, block: Block) {
        let key = self.arena.blocks.insert(block);
        self.close(at, |len| Value::Block { len, key });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_text(&mut self, text: &str) -> Span {
        let start = self.arena.text.len();
        if text.len() <= self.arena.text.capacity() - start || self.may_grow(text.len()) {
            push(&mut self.arena.text, text);
        }
        self.text_since(start)
    }

    pub(crate) fn push_display(&mut self, value: &dyn fmt::Display) -> Span {
        let start = self.arena.text.len();
        if write!(self, "{value}").is_err() {
            self.fail(Error::custom(
                "a value's `Display` implementation returned an error",
            ));
        }
        self.text_since(start)
    }

    /// Repeats earlier text at the end of the buffer.
    #[cold]
    pub(crate) fn copy_text(&mut self, span: Span) -> Span {
        let (start, range) = (
            self.arena.text.len(),
            span.start as usize..span.end as usize,
        );
        if self.has_room(range.len()) {
            self.arena.text.extend_from_within(range);
        }
        self.text_since(start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text_since(&self, start: usize) -> Span {
        Span {
            start: start as u32,
            end: self.arena.text.len() as u32,
        }
    }
}

impl Write for State {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let span = self.push_text(text);
        if span.is_empty() && !text.is_empty() {
            Err(fmt::Error)
        } else {
            Ok(())
        }
    }
}
