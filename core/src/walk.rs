//! Turns the arena into visitor calls, with no recursion.

use smallvec::SmallVec;

use crate::arena::{Item, Items, Rows, Value};
use crate::attr::keep_last;
use crate::shape::Op;
use crate::visitor::Marker;
use crate::{Attribute, Element, Format, Step, Visitor};

/// Shows `visitor` what `items` hold for `format`, and returns whether it wants more.
pub fn walk<V: Visitor + ?Sized>(items: Items<'_>, format: Format, visitor: &mut V) -> bool {
    let mut walker = Walker {
        visitor,
        format,
        open: SmallVec::new(),
        attrs: SmallVec::new(),
    };
    let mut outer = SmallVec::<[Frame<'_>; 8]>::new();
    let mut frame = Frame {
        items,
        kind: Kind::Group,
    };
    loop {
        match walker.resume(&mut frame) {
            Next::Descend(inner) => outer.push(std::mem::replace(&mut frame, inner)),
            Next::Proceed => match outer.pop() {
                Some(parent) => frame = parent,
                None => return true,
            },
            Next::Stop => return false,
        }
    }
}

struct Walker<'a, 'v, V: ?Sized> {
    visitor: &'v mut V,
    format: Format,
    /// The open elements: each one's name, and where its attributes start in `attrs`.
    open: SmallVec<[(&'a str, usize); 16]>,
    attrs: Attributes<'a>,
}

pub(crate) type Attributes<'a> = SmallVec<[Attribute<'a>; 16]>;

/// The items of one container that are still to be visited.
struct Frame<'a> {
    items: Items<'a>,
    kind: Kind<'a>,
}

enum Kind<'a> {
    Group,
    Marker,
    Element,
    Component(&'a str),
    Block {
        ops: &'a [Op],
        next_op: usize,
        rows_left: u32,
    },
}

enum Next<'a> {
    Proceed,
    Descend(Frame<'a>),
    Stop,
}

impl<'a, V: Visitor + ?Sized> Walker<'a, '_, V> {
    /// Goes on with `frame` until it ends or a container inside it starts.
    fn resume(&mut self, frame: &mut Frame<'a>) -> Next<'a> {
        if let Kind::Block {
            ops,
            next_op,
            rows_left,
        } = &mut frame.kind
        {
            while *rows_left > 0 {
                match self.row(ops, next_op, &mut frame.items) {
                    Next::Proceed => (*next_op, *rows_left) = (0, *rows_left - 1),
                    other => return other,
                }
            }
            return Next::Proceed;
        }
        for item in &mut frame.items {
            match self.item(item) {
                Next::Proceed => {}
                other => return other,
            }
        }
        match frame.kind {
            Kind::Element => self.close(),
            Kind::Marker => self.visitor.close_marker(),
            Kind::Component(name) => self.visitor.close_component(name),
            Kind::Group | Kind::Block { .. } => {}
        }
        Next::Proceed
    }

    fn row(&mut self, ops: &'a [Op], next_op: &mut usize, items: &mut Items<'a>) -> Next<'a> {
        while let Some(op) = ops.get(*next_op) {
            *next_op += 1;
            match op {
                Op::Open(name) => {
                    let start = self.attrs.len();
                    *next_op += shape_attrs(&ops[*next_op..], items, &mut self.attrs);
                    match self.open(name, start) {
                        Step::Enter => {}
                        Step::Skip => *next_op += skip_element(&ops[*next_op..], items),
                        Step::Stop => return Next::Stop,
                    }
                }
                Op::Close => self.close(),
                Op::Text(text) => self.visitor.literal(text),
                Op::Hole => match items.next().map_or(Next::Proceed, |item| self.item(item)) {
                    Next::Proceed => {}
                    other => return other,
                },
                Op::Attr(..) | Op::Flag(_) | Op::AttrHole(_) => {}
            }
        }
        Next::Proceed
    }

    fn item(&mut self, Item { value, content }: Item<'a>) -> Next<'a> {
        let arena = content.arena;
        let descend = |kind| {
            Next::Descend(Frame {
                items: content,
                kind,
            })
        };
        let obey = |step, kind| match step {
            Step::Enter => descend(kind),
            Step::Skip => Next::Proceed,
            Step::Stop => Next::Stop,
        };
        match value {
            Value::Text(span) if span.is_empty() => self.visitor.empty_value(),
            Value::Literal(span) | Value::Raw(span) if span.is_empty() => {}
            Value::Int(number) => self.visitor.scalar(itoa::Buffer::new().format(number)),
            Value::Scalar(span) => self.visitor.scalar(arena.str(span)),
            Value::Text(span) => self.visitor.text(arena.str(span)),
            Value::Literal(span) => self.visitor.literal(arena.str(span)),
            Value::Raw(span) => self.visitor.raw(arena.str(span)),
            Value::Comment(span) => self.visitor.comment(arena.str(span)),
            Value::Doctype(span) => self.visitor.doctype(arena.str(span)),
            Value::Group { .. } => return descend(Kind::Group),
            Value::Only { formats, .. } => {
                return self.marker(
                    Marker::Only(formats),
                    content,
                    formats.contains(self.format),
                );
            }
            Value::Fragment { name, .. } => {
                return self.marker(Marker::Fragment(arena.str(name)), content, true);
            }
            Value::Keyed { key, .. } => {
                return self.marker(Marker::Key(arena.str(key)), content, true);
            }
            Value::Head { .. } => return self.marker(Marker::Head, content, false),
            Value::Outlet(Some(index)) => {
                return self.marker(Marker::Outlet, arena.tree(index).arena().items(), true);
            }
            Value::Tree(index) if self.visitor.take_tree(arena.tree(index)) => {}
            Value::Tree(index) => {
                return Next::Descend(Frame {
                    items: arena.tree(index).arena().items(),
                    kind: Kind::Group,
                });
            }
            Value::Named { name, .. } => {
                return obey(
                    self.visitor.open_component(arena.str(name)),
                    Kind::Component(arena.str(name)),
                );
            }
            Value::Component { name, .. } => {
                let name = name();
                return obey(self.visitor.open_component(name), Kind::Component(name));
            }
            Value::Element { key, .. } => {
                let (node, start) = (&arena.elements[key], self.attrs.len());
                self.attrs
                    .extend(node.attrs.iter().map(|attr| attr.read(arena)));
                return obey(self.open(arena.str(node.name), start), Kind::Element);
            }
            Value::Block { key, .. } => return self.block(content.rows(key)),
            Value::Row { shape, .. } if shape.ops.is_empty() => {}
            Value::Row { shape, .. } => return self.block(content.row(shape)),
            Value::Absent
            | Value::Flag
            | Value::Attrs(_)
            | Value::Skip { .. }
            | Value::Outlet(None) => {}
        }
        Next::Proceed
    }

    fn marker(&mut self, marker: Marker<'_>, items: Items<'a>, is_shown: bool) -> Next<'a> {
        match self.visitor.open_marker(marker) {
            Some(Step::Enter) => Next::Descend(Frame {
                items,
                kind: Kind::Marker,
            }),
            Some(Step::Stop) => Next::Stop,
            None if is_shown => Next::Descend(Frame {
                items,
                kind: Kind::Group,
            }),
            _ => Next::Proceed,
        }
    }

    fn block(&mut self, rows: Rows<'a>) -> Next<'a> {
        if self.visitor.take_block(rows) {
            return Next::Proceed;
        }
        let kind = Kind::Block {
            ops: &rows.shape.ops,
            next_op: 0,
            rows_left: rows.count,
        };
        Next::Descend(Frame {
            items: rows.content,
            kind,
        })
    }

    fn open(&mut self, name: &'a str, start: usize) -> Step {
        let step = self.visitor.open(&Element {
            name,
            attrs: &self.attrs[start..],
        });
        match step {
            Step::Enter => self.open.push((name, start)),
            Step::Skip | Step::Stop => self.attrs.truncate(start),
        }
        step
    }

    fn close(&mut self) {
        if let Some((name, start)) = self.open.pop() {
            self.visitor.close(&Element {
                name,
                attrs: &self.attrs[start..],
            });
            self.attrs.truncate(start);
        }
    }
}

/// Collects the attributes that `ops` starts with, and returns how many ops they were.
#[inline(always)]
pub(crate) fn shape_attrs<'a>(
    ops: &'a [Op],
    items: &mut Items<'a>,
    attrs: &mut Attributes<'a>,
) -> usize {
    let (arena, start) = (items.arena, attrs.len());
    let mut has_maps = false;
    let mut count = 0;
    for op in ops {
        match op {
            Op::Attr(name, value) => attrs.push(Attribute {
                name,
                value: Some(value),
            }),
            Op::Flag(name) => attrs.push(Attribute { name, value: None }),
            Op::AttrHole(name) => match items.next().map(|item| item.value) {
                Some(Value::Flag) => attrs.push(Attribute { name, value: None }),
                Some(Value::Text(span)) => {
                    attrs.push(Attribute {
                        name,
                        value: Some(arena.str(span)),
                    });
                }
                Some(Value::Attrs(key)) => {
                    has_maps = true;
                    attrs.extend(
                        arena.elements[key]
                            .attrs
                            .iter()
                            .map(|attr| attr.read(arena)),
                    );
                }
                _ => {}
            },
            _ => break,
        }
        count += 1;
    }
    if has_maps {
        let kept = keep_last(&mut attrs[start..]);
        attrs.truncate(start + kept);
    }
    count
}

/// Passes over the content and the end of an element, and returns how many ops they were.
pub(crate) fn skip_element(ops: &[Op], items: &mut Items<'_>) -> usize {
    let mut depth = 0;
    for (index, op) in ops.iter().enumerate() {
        match op {
            Op::Open(_) => depth += 1,
            Op::Close if depth == 0 => return index + 1,
            Op::Close => depth -= 1,
            Op::Hole | Op::AttrHole(_) => _ = items.next(),
            Op::Attr(..) | Op::Flag(_) | Op::Text(_) => {}
        }
    }
    ops.len()
}
