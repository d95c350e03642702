//! Reads a run of the tape as items: each a value with its content.

use super::{Arena, Block, BlockKey, Value};
use crate::shape::Shape;

/// A run of sibling items.
#[derive(Clone, Copy)]
pub struct Items<'a> {
    /// The arena that the items are in.
    pub arena: &'a Arena,
    /// Their part of the tape.
    pub values: &'a [Value],
}

/// A value with its content.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    /// The value.
    pub value: Value,
    /// What it holds.
    pub content: Items<'a>,
}

/// A block with its content.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    /// The markup of each row.
    pub shape: &'a Shape,
    /// How many rows there are.
    pub count: u32,
    /// Whether the shape's chunks with the items between them are the block's HTML.
    pub is_chunked: bool,
    /// The items for the holes, row after row.
    pub content: Items<'a>,
}

impl<'a> Items<'a> {
    /// Reads these items as the content of the block `key`.
    #[inline]
    pub fn rows(self, key: BlockKey) -> Rows<'a> {
        let Block {
            shape,
            rows,
            has_maps,
        } = self.arena.blocks[key];
        Rows {
            shape,
            count: rows,
            is_chunked: shape.is_chunked && !has_maps,
            content: self,
        }
    }

    /// Reads these items as the content of one row of `shape`.
    #[inline]
    pub fn row(self, shape: &'a Shape) -> Rows<'a> {
        Rows {
            shape,
            count: 1,
            is_chunked: shape.is_chunked,
            content: self,
        }
    }

    /// Whether the items give nothing in any format.
    pub(crate) fn is_blank(self) -> bool {
        let mut pending = vec![self];
        while let Some(items) = pending.pop() {
            for Item { value, content } in items {
                match value {
                    Value::Text(span) | Value::Literal(span) | Value::Raw(span)
                        if span.is_empty() => {}
                    Value::Row { shape, .. } if shape.html_len == 0 => pending.push(content),
                    Value::Head { .. } | Value::Outlet(_) => {}
                    Value::Group { .. }
                    | Value::Only { .. }
                    | Value::Component { .. }
                    | Value::Named { .. }
                    | Value::Keyed { .. }
                    | Value::Fragment { .. } => pending.push(content),
                    Value::Tree(index) => pending.push(items.arena.tree(index).arena().items()),
                    Value::Block { key, .. } => {
                        let rows = content.rows(key);
                        if rows.count > 0 && rows.shape.html_len > 0 {
                            return false;
                        }
                        pending.push(content);
                    }
                    _ => return false,
                }
            }
        }
        true
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Item<'a>;

    #[inline]
    fn next(&mut self) -> Option<Item<'a>> {
        loop {
            let (&value, rest) = self.values.split_first()?;
            let (values, rest) = rest.split_at_checked(value.content_len())?;
            self.values = rest;
            if !matches!(value, Value::Skip { .. }) {
                return Some(Item {
                    value,
                    content: Items {
                        arena: self.arena,
                        values,
                    },
                });
            }
        }
    }
}
