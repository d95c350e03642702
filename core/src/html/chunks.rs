//! The fast path: copies a shape's escaped chunks, with the values between them.
//!
//! It runs only where the serializer is neutral, and leaves it so. Whatever it does not know, it
//! hands to the plain visitor.

use super::{Compact, Output};
use crate::arena::{Arena, Items, Rows, Value};
use crate::buffer::{Appender, Vectors};
use crate::shape::{Hole, Piece, Shape};
use crate::walk::walk;
use crate::{Format, Tree, Visitor};

impl Compact<'_> {
    /// Writes `items`.
    pub fn items(&mut self, Items { arena, mut values }: Items<'_>) {
        self.stack_budget -= 1;
        while !values.is_empty() {
            values = self.item(arena, values);
        }
        self.stack_budget += 1;
    }

    #[inline(always)]
    pub(super) fn rows(
        &mut self,
        Rows {
            shape,
            count,
            content,
            ..
        }: Rows<'_>,
    ) {
        /// How many rows are written between two looks at the writer.
        const BATCH: u32 = 128;
        self.stack_budget -= 1;
        Vectors::widest(
            #[inline(always)]
            |vectors| {
                let (mut items, mut left) = (content, count);
                while left > 0 && self.output.drain() {
                    let cells = self.cells(shape, left.min(BATCH), &mut items, vectors);
                    if cells < left.min(BATCH) {
                        items.values = self.batch(shape, left.min(BATCH) - cells, items, vectors);
                    }
                    left = left.saturating_sub(BATCH);
                }
            },
        );
        self.stack_budget += 1;
    }

    /// Writes a tree inside another. One from the cache is written once, and then copied.
    pub(super) fn subtree(&mut self, tree: &Tree) {
        let memo = tree.html_memo().filter(|memo| {
            self.format == Format::Html && (self.makes_memos || memo.get().is_some())
        });
        let Some(memo) = memo else {
            return self.items(tree.arena().items());
        };
        let html = memo.get_or_init(|| {
            let output = Output::to_string(String::with_capacity(tree.arena().html_size_hint()));
            let mut inner = Compact {
                output,
                makes_memos: false,
                ..*self
            };
            inner.items(tree.arena().items());
            inner.output.html.out.into()
        });
        self.output.html.raw(html);
    }

    /// Writes up to `count` rows that are one text or number each, as cells and list items are, and returns
    /// how many there were. Both their chunks stay in registers.
    #[inline(always)]
    fn cells(&mut self, shape: &Shape, count: u32, items: &mut Items<'_>, vectors: Vectors) -> u32 {
        let [piece] = &*shape.pieces else { return 0 };
        let (head, tail) = (shape.head.padded(), piece.html.padded());
        let (mut out, mut done) = (Appender::new(&mut self.output.html.out), 0);
        for value in items.values.iter().take(count as usize) {
            match value {
                Value::Text(span) => {
                    out.push_chunk(head);
                    items.arena.push_escaped(*span, &mut out, vectors);
                }
                Value::Int(number) => {
                    out.push_chunk(head);
                    out.push_int(*number);
                }
                _ => break,
            }
            out.push_chunk(tail);
            done += 1;
        }
        items.values = &items.values[done..];
        done as u32
    }

    /// Writes `count` rows, and returns the values after theirs.
    #[inline(always)]
    fn batch<'a>(
        &mut self,
        shape: &Shape,
        count: u32,
        Items { arena, values }: Items<'a>,
        vectors: Vectors,
    ) -> &'a [Value] {
        let (mut values, mut out) = (values.iter(), Appender::new(&mut self.output.html.out));
        // For each row around the current one: its pieces from that hole on, and the values after the hole's.
        let (mut outer, mut depth) = (<[(&[Piece], &[Value]); 6]>::default(), 0);
        for _ in 0..count {
            out.push_chunk(shape.head.padded());
            let mut pieces = shape.pieces.iter();
            loop {
                let (unwritten, unread) = (pieces.clone(), values.clone());
                let Some(piece) = pieces.next() else {
                    let Some(([piece, later @ ..], rest)) = outer[..depth].last().copied() else {
                        break;
                    };
                    out.push_chunk(piece.html.padded());
                    (pieces, values, depth) = (later.iter(), rest.iter(), depth - 1);
                    continue;
                };
                match values.next() {
                    Some(Value::Text(span)) => arena.push_escaped(*span, &mut out, vectors),
                    Some(Value::Int(number)) => out.push_int(*number),
                    Some(Value::Row { len: 0, shape }) => out.push_chunk(shape.head.padded()),
                    _ => {
                        std::hint::cold_path();
                        if let Some((shape, content, rest)) =
                            only_row(unread.as_slice()).filter(|_| depth < outer.len())
                        {
                            (outer[depth], depth) = ((unwritten.as_slice(), rest), depth + 1);
                            (pieces, values) = (shape.pieces.iter(), content.iter());
                            out.push_chunk(shape.head.padded());
                        } else {
                            drop(out);
                            values = self.piece(piece, arena, unread.as_slice()).iter();
                            out = Appender::new(&mut self.output.html.out);
                        }
                        continue;
                    }
                }
                out.push_chunk(piece.html.padded());
            }
        }
        values.as_slice()
    }

    /// Writes a piece whose hole takes the first item of `values`, and returns the values after it.
    #[inline(never)]
    fn piece<'a>(&mut self, piece: &Piece, arena: &'a Arena, values: &'a [Value]) -> &'a [Value] {
        let Hole::Attr { lead } = piece.hole else {
            let rest = self.item(arena, values);
            Appender::new(&mut self.output.html.out).push_chunk(piece.html.padded());
            return rest;
        };
        let (out, mut items) = (&mut self.output.html.out, Items { arena, values });
        let taken_back = match items.next().map(|item| item.value) {
            Some(Value::Text(span)) => {
                arena.push_escaped(span, &mut Appender::new(out), Vectors::default());
                out.push('"');
                0
            }
            Some(Value::Flag) => "=\"".len(),
            _ => lead as usize,
        };
        out.truncate(out.len() - taken_back);
        Appender::new(out).push(&piece.html.as_str()[1..]);
        items.values
    }

    /// Writes the first item of `values`, and returns the values after it.
    #[inline(always)]
    fn item<'a>(&mut self, arena: &'a Arena, values: &'a [Value]) -> &'a [Value] {
        let mut rest = Items { arena, values };
        let Some(item) = rest.next() else { return &[] };
        match item.value {
            Value::Block { key, .. }
                if self.stack_budget > 0 && item.content.rows(key).is_chunked =>
            {
                self.rows(item.content.rows(key));
            }
            Value::Row { shape, len: 1.. } if self.stack_budget > 0 && shape.is_chunked => {
                self.rows(item.content.row(shape))
            }
            Value::Group { .. }
            | Value::Component { .. }
            | Value::Named { .. }
            | Value::Fragment { .. }
            | Value::Keyed { .. }
                if self.stack_budget > 0 =>
            {
                self.items(item.content)
            }
            _ => self.other(arena, &values[..values.len() - rest.values.len()]),
        }
        rest.values
    }

    /// Writes one item that is not among the most common.
    #[inline(never)]
    fn other(&mut self, arena: &Arena, values: &[Value]) {
        match values {
            [Value::Row { shape, .. }] => {
                Appender::new(&mut self.output.html.out).push_chunk(shape.head.padded())
            }
            [Value::Text(span)] => self.output.html.text(arena.str(*span)),
            [Value::Raw(span) | Value::Scalar(span)] => self.output.html.raw(arena.str(*span)),
            [Value::Tree(index)] if self.stack_budget > 0 => self.subtree(arena.tree(*index)),
            [Value::Outlet(None)] => {}
            _ => _ = walk(Items { arena, values }, self.format, self),
        }
    }
}

/// If the first item of `values` is just one row, or a component of just that: its shape, its content, and
/// the values after it.
#[inline(always)]
fn only_row(values: &[Value]) -> Option<(&Shape, &[Value], &[Value])> {
    let (len, shape, after) = match *values {
        [Value::Row { len, shape }, ref after @ ..] => (len, shape, after),
        [
            Value::Component { len: whole, .. },
            Value::Row { len, shape },
            ref after @ ..,
        ] if whole == len + 1 => (len, shape, after),
        _ => return None,
    };
    let (content, rest) = after.split_at_checked(len as usize)?;
    shape.is_chunked.then_some((shape, content, rest))
}
