//! Copies or moves all of one arena to the end of another.

use std::mem;

use crate::arena::{Arena, Span, Value};

impl Arena {
    /// Whether the values and the text of `from` fit in the buffers as they are.
    #[inline]
    pub(crate) fn has_capacity_for(&self, from: &Self) -> bool {
        from.tape.len() <= self.tape.capacity() - self.tape.len()
            && from.text.len() <= self.text.capacity() - self.text.len()
    }

    /// As [`Self::append`], for an arena that [is plain](Self::is_plain).
    #[inline]
    pub(crate) fn append_plain(&mut self, from: &Self) {
        let offset = self.append_text(from);
        self.shared_bytes = self.shared_bytes.saturating_add(from.shared_bytes);
        self.traits.add(from.traits);
        let start = self.tape.len();
        self.tape.extend_from_slice(&from.tape);
        for value in &mut self.tape[start..] {
            value.shift(offset);
        }
    }

    /// Adds all the text of `from`, and returns where it starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn append_text(&mut self, from: &Self) -> u32 {
        let offset = self.text.len() as u32;
        crate::buffer::push(&mut self.text, &from.text);
        offset
    }

    /// Adds all of `from` but its depth. Its subtrees are shared.
    pub(crate) fn append(&mut self, from: &Self) {
        let offset = self.append_text(from);
        self.shared_bytes = self.shared_bytes.saturating_add(from.shared_bytes);
        self.traits.add(from.traits);
        self.tape.reserve(from.tape.len());
        let first_tree = self.trees.len() as u32;
        for &value in &from.tape {
            let value = match value {
                Value::Tree(index) => Value::Tree(first_tree + index),
                _ => self.copied(value, from, offset),
            };
            self.tape.push(value);
        }
        self.trees.extend_from_slice(&from.trees);
        self.subtree_footprint = self
            .subtree_footprint
            .saturating_add(from.subtree_footprint);
        self.subtree_depth = self.subtree_depth.max(from.subtree_depth);
        self.warnings.extend(from.warnings.iter().cloned());
        let blocked = from.blocked_urls.iter().map(|url| url.shifted(offset));
        self.blocked_urls.extend(blocked);
    }

    /// Copies the block or the element that `value` names, given that the text of `from` is here at
    /// `offset`, and returns the value that refers to the copies.
    #[inline]
    pub(crate) fn copied(&mut self, mut value: Value, from: &Self, offset: u32) -> Value {
        value.shift(offset);
        match &mut value {
            Value::Block { key, .. } => *key = self.blocks.insert(from.blocks[*key]),
            Value::Element { key, .. } | Value::Attrs(key) => {
                let mut node = from.elements[*key].clone();
                node.name = node.name.shifted(offset);
                for attr in &mut node.attrs {
                    attr.name = attr.name.shifted(offset);
                    attr.value = attr.value.map(|span| span.shifted(offset));
                }
                *key = self.elements.insert(node);
            }
            _ => {}
        }
        value
    }

    /// Moves everything into the empty arena `to`. The buffers of values and text stay here, emptied.
    pub(crate) fn move_into(&mut self, to: &mut Self) {
        self.move_plain_into(to);
        mem::swap(&mut self.blocks, &mut to.blocks);
        mem::swap(&mut self.elements, &mut to.elements);
        mem::swap(&mut self.trees, &mut to.trees);
        mem::swap(&mut self.warnings, &mut to.warnings);
        mem::swap(&mut self.blocked_urls, &mut to.blocked_urls);
        to.subtree_depth = mem::take(&mut self.subtree_depth);
        to.subtree_footprint = mem::take(&mut self.subtree_footprint);
    }

    /// As [`Self::move_into`], for an arena that [is plain](Self::is_plain).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn move_plain_into(&mut self, to: &mut Self) {
        to.tape.extend_from_slice(&self.tape);
        to.append_text(self);
        self.tape.clear();
        self.text.clear();
        to.shared_bytes = mem::take(&mut self.shared_bytes);
        to.depth = mem::take(&mut self.depth);
        to.traits = mem::take(&mut self.traits);
    }
}

impl Value {
    /// Makes the value refer to text that is `offset` bytes later.
    #[inline]
    fn shift(&mut self, offset: u32) {
        if let Self::Text(span)
        | Self::Literal(span)
        | Self::Scalar(span)
        | Self::Raw(span)
        | Self::Comment(span)
        | Self::Doctype(span)
        | Self::Keyed { key: span, .. }
        | Self::Named { name: span, .. }
        | Self::Fragment { name: span, .. } = self
        {
            *span = span.shifted(offset);
        }
    }
}

impl Span {
    #[inline]
    pub(crate) fn shifted(self, offset: u32) -> Self {
        Self {
            start: self.start + offset,
            end: self.end + offset,
        }
    }
}
