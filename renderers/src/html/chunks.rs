//! The fast path: copies a shape's escaped chunks, with the values between them.
//!
//! It runs only where the serializer is neutral, and leaves it so. Whatever it does not know, it
//! hands to the plain visitor.

use pleach_core::internal::{Appender, Arena, Hole, Items, Piece, Rows, Shape, Value, Vectors, walk};

use pleach_core::{Format, Tree, Visitor};

use super::compact::Compact;
use super::output::Output;

impl Compact<'_> {
    pub(super) fn items(&mut self, Items { arena, mut values }: Items<'_>) {
        self.stack_budget -= 1;
        while !values.is_empty() {
            values = self.item(arena, values);
        }
        self.stack_budget += 1;
    }

    #[inline(always)]
    pub(super) fn rows(&mut self, Rows { shape, count, content, .. }: Rows<'_>) {
        /// How many rows are written between two looks at the writer.
        const BATCH: u32 = 128;
        self.stack_budget -= 1;
        Vectors::widest(
            #[inline(always)]
            |vectors| {
                let (mut items, mut left) = (content, count);
                while left > 0 && self.output.drain() {
                    items.values = self.batch(shape, left.min(BATCH), items, vectors);
                    left = left.saturating_sub(BATCH);
                }
            },
        );
        self.stack_budget += 1;
    }

    /// Writes a tree inside another. One from the cache is written once, and then copied.
    pub(super) fn subtree(&mut self, tree: &Tree) {
        let memo = tree
            .html_memo()
            .filter(|memo| self.format == Format::Html && (self.makes_memos || memo.get().is_some()));
        let Some(memo) = memo else { return self.items(tree.arena().items()) };
        let html = memo.get_or_init(|| {
            let output = Output::to_string(String::with_capacity(tree.arena().html_size_hint()));
            let mut inner = Compact { output, makes_memos: false, ..*self };
            inner.items(tree.arena().items());
            inner.output.html.out.into()
        });
        self.output.html.raw(html);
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
        let (head, pieces, mut values) = (&shape.head, &*shape.pieces, values.iter());
        let mut out = Appender::new(&mut self.output.html.out);
        for _ in 0..count {
            out.push_chunk(head);
            for piece in pieces {
                let unread = values.clone();
                match values.next() {
                    Some(Value::Text(span)) => arena.push_escaped(*span, &mut out, vectors),
                    Some(Value::Int(number)) => out.push_int(*number),
                    Some(Value::Static(shape)) => out.push_chunk(&shape.head),
                    _ => {
                        drop(out);
                        values = self.piece(piece, arena, unread.as_slice()).iter();
                        out = Appender::new(&mut self.output.html.out);
                        continue;
                    }
                }
                out.push_chunk(&piece.html);
            }
        }
        values.as_slice()
    }

    /// Writes a piece whose hole takes the first item of `values`, and returns the values after it.
    #[inline(never)]
    fn piece<'a>(&mut self, piece: &Piece, arena: &'a Arena, values: &'a [Value]) -> &'a [Value] {
        let Hole::Attr { lead } = piece.hole else {
            let rest = self.item(arena, values);
            Appender::new(&mut self.output.html.out).push_chunk(&piece.html);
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
            Value::Block { key, .. } if self.stack_budget > 0 && item.content.rows(key).is_chunked => {
                self.rows(item.content.rows(key));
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
            [Value::Static(shape)] => Appender::new(&mut self.output.html.out).push_chunk(&shape.head),
            [Value::Text(span)] => self.output.html.text(arena.str(*span)),
            [Value::Raw(span) | Value::Scalar(span)] => self.output.html.raw(arena.str(*span)),
            [Value::Tree(index)] if self.stack_budget > 0 => self.subtree(arena.tree(*index)),
            [Value::Outlet(None)] => {}
            _ => _ = walk(Items { arena, values }, self.format, self),
        }
    }
}
