//! The calls that `view!` compiles to: blocks, their rows and their holes.

use super::Builder;
use crate::View;
use crate::arena::{Block, Value};
use crate::error::AnyError;
use crate::shape::Shape;
use crate::view::Extent;

/// What the body of a `view!` returns.
pub type Outcome = Result<Built, AnyError>;

/// Proof that a body ran to its end. A `return Ok(..)` half-way would leave holes unfilled.
pub struct Built(pub(crate) ());

/// A block whose rows are being added.
pub struct OpenBlock {
    shape: &'static Shape,
    at: usize,
    rows: u32,
}

#[doc(hidden)]
impl Builder {
    /// Starts a block with `rows` rows so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_block(&mut self, shape: &'static Shape, rows: u32) -> OpenBlock {
        OpenBlock {
            shape,
            at: self.state().open(),
            rows,
        }
    }

    /// Starts a further row, and returns whether the loop may go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_row(&mut self, block: &mut OpenBlock) -> bool {
        block.rows += 1;
        // A row with no holes takes no memory, so an endless loop of them is caught here.
        if block.rows.is_multiple_of(1 << 16) {
            self.check_rows(block.rows, block.shape);
        }
        !self.has_failed()
    }

    #[cold]
    fn check_rows(&mut self, rows: u32, shape: &Shape) {
        let bytes = (rows as usize).saturating_mul(shape.html_len.max(2) as usize);
        self.state().has_room(bytes);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close_block(&mut self, OpenBlock { shape, at, rows }: OpenBlock) -> Built {
        if self.may_override(shape) && self.expand_block(shape, rows, at) {
            return Built(());
        }
        let state = &mut *self.state();
        let bytes = (rows as usize).saturating_mul(shape.html_len as usize);
        state.arena.shared_bytes = state.arena.shared_bytes.saturating_add(bytes);
        let has_maps = state.last_map > at;
        if rows == 1 && !has_maps {
            state.close(at, |len| Value::Row { len, shape });
        } else {
            state.close_rows(
                at,
                Block {
                    shape,
                    rows,
                    has_maps,
                },
            );
        }
        Built(())
    }

    /// Adds a shape that has no holes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn static_block(&mut self, shape: &'static Shape) -> Built {
        if self.may_override(shape) {
            return self.static_block_with_overrides(shape);
        }
        let mut state = self.state();
        state.arena.shared_bytes = state
            .arena
            .shared_bytes
            .saturating_add(shape.html_len as usize);
        state.push(Value::Row { len: 0, shape });
        Built(())
    }

    #[cold]
    fn static_block_with_overrides(&mut self, shape: &'static Shape) -> Built {
        let block = self.open_block(shape, 1);
        self.close_block(block)
    }

    #[inline]
    fn may_override(&self, shape: &Shape) -> bool {
        self.state().overridden_tags & shape.tags != 0
    }

    /// Fills a hole that is `levels` elements deep in its template.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hole(&mut self, view: impl View, levels: usize) {
        let extent = view.extent();
        if extent == Extent::Leaf {
            return view.build_once(self);
        }
        self.descend(levels);
        match extent {
            Extent::Many => self.group(|builder| builder.view(view)),
            _ => view.build_once(self),
        }
        self.ascend(levels);
    }

    /// Fills a hole with nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn empty(&mut self) {
        self.push(Value::Row {
            len: 0,
            shape: Shape::empty(),
        });
    }

    /// Checks a template whose elements nest `levels` deep.
    #[inline]
    pub fn reach(&mut self, levels: usize) {
        self.state().reach(levels);
    }

    #[inline]
    pub fn descend(&mut self, levels: usize) {
        self.state().depth += levels;
    }

    #[inline]
    pub fn ascend(&mut self, levels: usize) {
        let mut state = self.state();
        // After an error, a body may have returned early.
        state.depth = state.depth.saturating_sub(levels);
    }
}
