//! Copies a run of the tape into an arena of its own.

use crate::arena::{Arena, AttrNode, Items, Span, Traits, Value};

impl Arena {
    /// An arena that holds just `items`, with their blocks as blocks and their subtrees shared.
    pub(crate) fn extracted(items: Items<'_>, depth: usize) -> Self {
        let (from, mut to) = (
            items.arena,
            Self {
                depth,
                ..Self::default()
            },
        );
        // For each value whose content is being copied: its place in `to`, and where that content ends.
        let mut open: Vec<(usize, usize)> = Vec::new();
        let mut next = 0;
        loop {
            while let Some((at, _)) = open.pop_if(|&mut (_, end)| end <= next) {
                to.tape[at] = to.tape[at].with_len((to.tape.len() - at - 1) as u32);
            }
            let Some(&value) = items.values.get(next) else {
                break;
            };
            next += 1;
            if let Value::Skip { len } = value {
                next += len as usize;
                continue;
            }
            open.extend(
                (value.content_len() > 0).then_some((to.tape.len(), next + value.content_len())),
            );
            let value = to.adopt(value, from);
            to.tape.push(value);
        }
        to.tape.shrink_to_fit();
        to
    }

    /// Copies what `value` refers to, and returns the value that refers to the copy.
    fn adopt(&mut self, mut value: Value, from: &Self) -> Value {
        match &mut value {
            Value::Text(span)
            | Value::Literal(span)
            | Value::Scalar(span)
            | Value::Comment(span)
            | Value::Doctype(span)
            | Value::Keyed { key: span, .. }
            | Value::Named { name: span, .. } => {
                *span = self.adopt_text(*span, from);
            }
            Value::Raw(span) => {
                self.traits.add(Traits::of_raw(from.str(*span)));
                *span = self.adopt_text(*span, from);
            }
            Value::Fragment { name, .. } => {
                self.traits.add(Traits::FRAGMENTS);
                *name = self.adopt_text(*name, from);
            }
            Value::Head { .. } => self.traits.add(Traits::HEAD_ADDITIONS),
            Value::Outlet(filling) => {
                self.traits.add(Traits::OUTLET);
                *filling = None;
            }
            Value::Row { shape, .. } => self.shared_bytes += shape.html_len as usize,
            Value::Tree(index) => *index = self.add_tree(from.tree(*index)),
            Value::Block { key, .. } => {
                let block = from.blocks[*key];
                self.shared_bytes += block.rows as usize * block.shape.html_len as usize;
                *key = self.blocks.insert(block);
            }
            Value::Element { key, .. } | Value::Attrs(key) => {
                let mut node = from.elements[*key].clone();
                self.traits
                    .add(if from.str(node.name).eq_ignore_ascii_case("style") {
                        Traits::STYLESHEET
                    } else {
                        Traits::default()
                    });
                node.name = self.adopt_text(node.name, from);
                for AttrNode { name, value } in &mut node.attrs {
                    (*name, *value) = (
                        self.adopt_text(*name, from),
                        value.map(|value| self.adopt_text(value, from)),
                    );
                }
                *key = self.elements.insert(node);
            }
            Value::Absent
            | Value::Flag
            | Value::Int(_)
            | Value::Group { .. }
            | Value::Skip { .. }
            | Value::Only { .. }
            | Value::Component { .. } => {}
        }
        value
    }

    fn adopt_text(&mut self, span: Span, from: &Self) -> Span {
        let start = self.text.len() as u32;
        self.text.push_str(from.str(span));
        Span {
            start,
            end: self.text.len() as u32,
        }
    }
}
