//! Adds a `Markup` to the tree being built.
//!
//! Usually its few values are copied as they are, and its large parts are shared. But an engine may have
//! tag overrides or URL schemes that `html!` could not know of. Then it goes through all the values, and
//! does so too for a long chain of shared parts, so that no later pass meets one.

use std::mem;

use super::{Builder, State};
use crate::arena::{Arena, Block, Span, Value};
use crate::markup::Part;
use crate::{Error, ErrorKind, Warning};

/// An arena whose values are being copied.
struct Source<'a> {
    arena: &'a Arena,
    /// The index of its next value.
    next: usize,
    /// Where its text starts in the builder's.
    offset: u32,
    /// The values whose content is being copied, outermost first.
    open: Vec<OpenValue>,
}

struct OpenValue {
    value: Value,
    /// Its place on the builder's tape.
    at: usize,
    /// The index in the source at which its content ends.
    end: usize,
}

impl Builder {
    #[inline]
    pub(crate) fn append(&mut self, part: &Part) {
        let mut state = self.state();
        state.reach(part.arena.depth);
        // As for any value, the size limit is checked only where a buffer grows, and at the end.
        if part.is_plain && state.overridden_tags == 0 && state.arena.has_capacity_for(&part.arena)
        {
            return state.arena.append_plain(&part.arena);
        }
        drop(state);
        self.append_any(part);
    }

    #[inline(never)]
    fn append_any(&mut self, part: &Part) {
        let mut state = self.state();
        state.take_over_failures(part);
        if state.error.is_some() || !state.has_room(part.arena.size()) {
            return;
        }
        if state.is_eager || (state.overridden_tags == 0 && may_share(&part.arena)) {
            return state.arena.append(&part.arena);
        }
        drop(state);
        self.append_with_engine(&part.arena);
    }

    fn append_with_engine(&mut self, arena: &Arena) {
        let mut lifted = Vec::new();
        let mut outer = Vec::new();
        let mut source = self.start_source(arena);
        while !self.has_failed() {
            if let Some(inner) = self.copy_values(&mut source, &mut lifted) {
                let inner = self.start_source(inner);
                outer.push(mem::replace(&mut source, inner));
            } else if let Some(parent) = outer.pop() {
                source = parent;
            } else {
                break;
            }
        }
        // The last warning of a long list has a note at its end.
        let is_lifted = |warning: &Warning| {
            let mut messages = lifted.iter().map(|lifted| lifted.message());
            messages.any(|message| warning.message().starts_with(message))
        };
        let standing = arena.warnings.iter().filter(|warning| !is_lifted(warning));
        self.state().arena.warnings.extend(standing.cloned());
    }

    fn start_source<'a>(&mut self, arena: &'a Arena) -> Source<'a> {
        let mut state = self.state();
        state.has_room(arena.own_size());
        state.arena.traits.add(arena.traits);
        Source {
            arena,
            next: 0,
            offset: state.arena.append_text(arena),
            open: Vec::new(),
        }
    }

    /// Goes on with `source` until it ends, or refers to shared markup, which is then returned.
    ///
    /// The warnings about URLs that this engine allows are added to `lifted`.
    fn copy_values<'a>(
        &mut self,
        source: &mut Source<'a>,
        lifted: &mut Vec<&'a Warning>,
    ) -> Option<&'a Arena> {
        let from = source.arena;
        loop {
            while let Some(open) = source.open.pop_if(|open| open.end <= source.next) {
                self.close_copy(open.value, open.at);
            }
            let value = *from.tape.get(source.next)?;
            source.next += 1;
            let mut state = self.state();
            let mut copy = match value {
                _ if state.error.is_some() => return None,
                Value::Skip { len } => {
                    source.next += len as usize;
                    continue;
                }
                Value::Tree(index) if from.tree(index).is_shared_markup() => {
                    return Some(from.tree(index).arena());
                }
                Value::Tree(index) => Value::Tree(state.arena.add_tree(from.tree(index))),
                _ => state.arena.copied(value, from, source.offset),
            };
            if !from.blocked_urls.is_empty() {
                state.restore_urls(&mut copy, source, lifted);
            }
            let at = state.arena.tape.len();
            state.push(copy);
            if copy.content_len() > 0
                || matches!(
                    copy,
                    Value::Row { .. } | Value::Block { .. } | Value::Element { .. }
                )
            {
                source.open.push(OpenValue {
                    value: copy,
                    at,
                    end: source.next + copy.content_len(),
                });
            }
        }
    }

    /// Ends the copy of a value with content, as the builder would have ended the original.
    fn close_copy(&mut self, value: Value, at: usize) {
        let mut state = self.state();
        state.close(at, |len| value.with_len(len));
        let (shape, rows) = match value {
            Value::Row { shape, .. } => (shape, 1),
            Value::Block { key, .. } => {
                let Block { shape, rows, .. } = state.arena.blocks[key];
                (shape, rows)
            }
            Value::Element { key, .. } if state.overridden_tags != 0 && state.error.is_none() => {
                let node = state.arena.elements[key].clone();
                let tag = state.arena.str(node.name).to_owned();
                drop(state);
                if let Some(component) = self.override_of(&tag) {
                    self.override_element(&component, &node, at);
                }
                return;
            }
            _ => return,
        };
        let may_override = state.overridden_tags & shape.tags != 0;
        drop(state);
        if !(may_override && self.expand_block(shape, rows, at)) {
            let bytes = (rows as usize).saturating_mul(shape.html_len as usize);
            let arena = &mut self.state().arena;
            arena.shared_bytes = arena.shared_bytes.saturating_add(bytes);
        }
    }
}

impl State {
    /// Fails with the part's error, or if the part has missed context that is provided here.
    fn take_over_failures(&mut self, part: &Part) {
        for &name in &part.missed_contexts {
            if self.contexts.find(name).is_some() {
                return self.fail(context_came_too_late(name));
            }
            self.note_context_read(name, None);
        }
        if let Some(error) = &part.error {
            self.fail(error.duplicate());
        }
    }

    /// Puts back the URLs in `value` that `html!` has blocked and this engine allows.
    #[cold]
    fn restore_urls<'a>(
        &mut self,
        value: &mut Value,
        source: &Source<'a>,
        lifted: &mut Vec<&'a Warning>,
    ) {
        let blocked_urls = &source.arena.blocked_urls;
        let schemes = &self.settings.schemes;
        let warnings = &mut self.arena.warnings;
        let mut restore = |span: &mut Span| {
            let start = span.start - source.offset;
            let found = blocked_urls.binary_search_by_key(&start, |blocked| blocked.inert.start);
            let Some(blocked) = found.ok().map(|index| &blocked_urls[index]) else {
                return;
            };
            if span.is_empty() {
                return;
            }
            if blocked.is_permitted(source.arena, schemes) {
                *span = blocked.url.shifted(source.offset);
                lifted.push(&blocked.warning);
            } else {
                // The markup's own list may have been filled by URLs that are allowed after all.
                warnings.push(blocked.warning.clone());
            }
        };
        match value {
            Value::Text(span) => restore(span),
            Value::Element { key, .. } | Value::Attrs(key) => {
                let attrs = &mut self.arena.elements[*key].attrs;
                for span in attrs.iter_mut().filter_map(|attr| attr.value.as_mut()) {
                    restore(span);
                }
            }
            _ => {}
        }
    }
}

/// Whether a finished tree may hold the markup as it is. Only a warning can be about a blocked URL.
fn may_share(arena: &Arena) -> bool {
    const DEEPEST_SUBTREE: u32 = 8;
    arena.warnings.is_empty() && arena.subtree_depth <= DEEPEST_SUBTREE
}

fn context_came_too_late(name: &str) -> Error {
    let message = format!(
        "a view inside `html!` reads the context `{name}`, but was built before that was provided"
    );
    Error::new(ErrorKind::NotFound, message).with_help(
        "`html!` runs at once; write that part with `view!`, or put `@provide` inside the same `html!`",
    )
}
