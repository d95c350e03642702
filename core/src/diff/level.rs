//! Lists the children of one element, without going into them.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use crate::arena::{AttrNode, Item, Items, Value};
use crate::shape::{Op, Shape, fnv};
use crate::walk::{Attributes, shape_attrs, skip_element};
use crate::{Format, Tree};

pub(super) enum Child<'a> {
    Leaf(LeafKind, Cow<'a, str>),
    Element(Element<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum LeafKind {
    Text,
    Raw,
    Comment,
    Doctype,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub(super) name: &'a str,
    /// A hash of the keys that it has been given since its parent started.
    pub(super) key: Option<u64>,
    pub(super) origin: Origin<'a>,
    /// The values that fill it.
    pub(super) items: Items<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Plain(&'a [AttrNode]),
    /// `ops` are those between its start and its end. `place` is the shape's fingerprint and their index.
    Shape {
        ops: &'a [Op],
        place: (u64, usize),
    },
}

/// Siblings that are still to be listed: rows of a shape, or with none, plain items.
struct Run<'a> {
    items: Items<'a>,
    rows: Option<Rows<'a>>,
    key: Option<u64>,
}

struct Rows<'a> {
    ops: &'a [Op],
    /// Where `ops` starts in its shape.
    place: (u64, usize),
    next: usize,
    left: u32,
}

/// The top-level nodes.
pub(super) fn roots(tree: &Tree) -> Vec<Child<'_>> {
    let mut runs: Runs<'_> = tree
        .parts()
        .map(|items| Run {
            items,
            rows: None,
            key: None,
        })
        .collect();
    runs.reverse();
    list(runs)
}

impl<'a> Element<'a> {
    pub(super) fn attrs(&self) -> Attributes<'a> {
        self.start_tag().0
    }

    pub(super) fn children(&self) -> Vec<Child<'a>> {
        list(smallvec![self.start_tag().1])
    }

    /// The attributes, and what follows them.
    fn start_tag(&self) -> (Attributes<'a>, Run<'a>) {
        let (mut attrs, mut items) = (Attributes::new(), self.items);
        let rows = match self.origin {
            Origin::Plain(nodes) => {
                attrs.extend(nodes.iter().map(|attr| attr.read(items.arena)));
                None
            }
            Origin::Shape { ops, place } => Some(Rows {
                ops,
                place,
                next: shape_attrs(ops, &mut items, &mut attrs),
                left: 1,
            }),
        };
        (
            attrs,
            Run {
                items,
                rows,
                key: None,
            },
        )
    }
}

type Runs<'a> = SmallVec<[Run<'a>; 4]>;

fn list(mut runs: Runs<'_>) -> Vec<Child<'_>> {
    let mut children = Vec::new();
    while let Some(Run { items, rows, key }) = runs.last_mut() {
        let item = match rows {
            Some(rows) => rows.up_to_hole(items, *key, &mut children),
            None => items.next(),
        };
        match item.map(|item| add_item(item, *key, &mut children)) {
            Some(inner) => runs.extend(inner),
            None => _ = runs.pop(),
        }
    }
    children
}

impl<'a> Rows<'a> {
    /// Lists the static siblings before the next hole, and returns what fills that.
    fn up_to_hole(
        &mut self,
        items: &mut Items<'a>,
        key: Option<u64>,
        children: &mut Vec<Child<'a>>,
    ) -> Option<Item<'a>> {
        while self.left > 0 {
            let Some(op) = self.ops.get(self.next) else {
                (self.next, self.left) = (0, self.left - 1);
                continue;
            };
            self.next += 1;
            match op {
                Op::Hole => return items.next(),
                Op::Text(text) => add_leaf(LeafKind::Text, text, children),
                Op::Open(name) => {
                    let (ops, all) = (&self.ops[self.next..], items.values);
                    let count = skip_element(ops, items);
                    let place = (self.place.0, self.place.1 + self.next);
                    let origin = Origin::Shape {
                        ops: &ops[..count - 1],
                        place,
                    };
                    let items = Items {
                        values: &all[..all.len() - items.values.len()],
                        ..*items
                    };
                    children.push(Child::Element(Element {
                        name,
                        key,
                        origin,
                        items,
                    }));
                    self.next += count;
                }
                Op::Attr(..) | Op::Flag(_) | Op::AttrHole(_) | Op::Close => {}
            }
        }
        None
    }
}

/// Lists an item that is one node. For any other, it returns the siblings that it holds.
fn add_item<'a>(
    Item { value, content }: Item<'a>,
    key: Option<u64>,
    children: &mut Vec<Child<'a>>,
) -> Option<Run<'a>> {
    let arena = content.arena;
    let run = |items| {
        Some(Run {
            items,
            rows: None,
            key,
        })
    };
    let rows = |shape: &'a Shape, left| {
        let rows = Rows {
            ops: &shape.ops,
            place: (shape.fingerprint, 0),
            next: 0,
            left,
        };
        Some(Run {
            items: content,
            rows: Some(rows),
            key,
        })
    };
    match value {
        Value::Int(number) => add_text(number.to_string().into(), children),
        Value::Text(span) | Value::Literal(span) | Value::Scalar(span) => {
            add_leaf(LeafKind::Text, arena.str(span), children);
        }
        Value::Raw(span) => add_leaf(LeafKind::Raw, arena.str(span), children),
        Value::Comment(span) => add_leaf(LeafKind::Comment, arena.str(span), children),
        Value::Doctype(span) => add_leaf(LeafKind::Doctype, arena.str(span), children),
        Value::Element { key: slot, .. } => {
            let node = &arena.elements[slot];
            let (name, origin) = (arena.str(node.name), Origin::Plain(&node.attrs));
            children.push(Child::Element(Element {
                name,
                key,
                origin,
                items: content,
            }));
        }
        Value::Row { shape, .. } => return rows(shape, 1),
        Value::Block { key: slot, .. } => {
            return rows(arena.blocks[slot].shape, arena.blocks[slot].rows);
        }
        Value::Tree(index) | Value::Outlet(Some(index)) => {
            return run(arena.tree(index).arena().items());
        }
        Value::Keyed { key: own, .. } => {
            let key = fnv(key
                .unwrap_or(0)
                .to_le_bytes()
                .into_iter()
                .chain(arena.str(own).bytes()));
            return Some(Run {
                items: content,
                rows: None,
                key: Some(key),
            });
        }
        Value::Only { formats, .. } if formats.contains(Format::Html) => return run(content),
        Value::Group { .. }
        | Value::Component { .. }
        | Value::Named { .. }
        | Value::Fragment { .. } => {
            return run(content);
        }
        Value::Only { .. } | Value::Head { .. } | Value::Outlet(None) | Value::Skip { .. } => {}
        Value::Absent | Value::Flag | Value::Attrs(_) => {}
    }
    None
}

fn add_leaf<'a>(kind: LeafKind, text: &'a str, children: &mut Vec<Child<'a>>) {
    match kind {
        LeafKind::Text | LeafKind::Raw if text.is_empty() => {}
        LeafKind::Text => add_text(text.into(), children),
        _ => children.push(Child::Leaf(kind, text.into())),
    }
}

fn add_text<'a>(text: Cow<'a, str>, children: &mut Vec<Child<'a>>) {
    match children.last_mut() {
        Some(Child::Leaf(LeafKind::Text, before)) => before.to_mut().push_str(&text),
        _ => children.push(Child::Leaf(LeafKind::Text, text)),
    }
}
