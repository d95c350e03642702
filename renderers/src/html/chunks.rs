//! The fast path: copies a shape's escaped chunks, with the values between them.
//!
//! It runs only where the serializer is neutral, and leaves it so. Whatever it does not know, it
//! hands to the plain visitor.

use pleach_core::internal::{Hole, Items, Rows, Value, push, push_escaped, push_int, walk};

use super::compact::Compact;

impl Compact<'_> {
    pub(super) fn items(&mut self, mut items: Items<'_>) {
        self.stack_budget -= 1;
        while !items.values.is_empty() {
            self.content(&mut items);
        }
        self.stack_budget += 1;
    }

    pub(super) fn rows(&mut self, Rows { shape, count, mut content, .. }: Rows<'_>) {
        let (pieces, tail) = (&*shape.pieces, &*shape.tail);
        self.stack_budget -= 1;
        for _ in 0..count {
            for piece in pieces {
                push(&mut self.output.html.out, &piece.html);
                match piece.hole {
                    Hole::Content => self.content(&mut content),
                    Hole::Attr { lead } => self.attr(&mut content, lead as usize),
                }
            }
            push(&mut self.output.html.out, tail);
            if !self.output.drain() {
                break;
            }
        }
        self.stack_budget += 1;
    }

    /// Writes the next item.
    #[inline(always)]
    fn content(&mut self, items: &mut Items<'_>) {
        let out = &mut self.output.html.out;
        match items.values {
            [Value::Int(number), ..] => push_int(out, *number),
            [Value::Text(span), ..] => push_escaped(out, items.arena.str(*span)),
            [Value::Empty, ..] => {}
            _ => return items.values = self.container(*items),
        }
        items.values = &items.values[1..];
    }

    /// Writes the next item, and returns the values after it.
    #[inline(never)]
    fn container<'a>(&mut self, start: Items<'a>) -> &'a [Value] {
        let mut rest = start;
        let Some(item) = rest.next() else { return &[] };
        match item.value {
            Value::Block { key, .. } if self.stack_budget > 0 && item.content.rows(key).is_chunked => {
                self.rows(item.content.rows(key));
            }
            Value::Group { .. } | Value::Component { .. } if self.stack_budget > 0 => self.items(item.content),
            Value::Tree(index) if self.stack_budget > 0 => self.items(start.arena.tree(index).arena().items()),
            Value::Raw(span) | Value::Scalar(span) => push(&mut self.output.html.out, start.arena.str(span)),
            _ => {
                let values = &start.values[..start.values.len() - rest.values.len()];
                walk(Items { values, ..start }, self.format, self);
            }
        }
        rest.values
    }

    /// Ends an attribute whose ` name="`, `lead` bytes long, has just been written.
    #[inline(always)]
    fn attr(&mut self, items: &mut Items<'_>, lead: usize) {
        let out = &mut self.output.html.out;
        match items.next().map(|item| item.value) {
            Some(Value::Text(span)) => {
                push_escaped(out, items.arena.str(span));
                out.push('"');
            }
            Some(Value::Flag) => out.truncate(out.len() - "=\"".len()),
            _ => out.truncate(out.len() - lead),
        }
    }
}
