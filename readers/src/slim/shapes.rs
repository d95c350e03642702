//! Gives a body the same kind of shape that `view!` makes.
//!
//! A tree refers to a shape for ever, so each distinct one is kept for the life of the process. Once
//! those fill [`BUDGET`], further templates make plain elements instead, which is slower and keeps nothing.

use std::collections::BTreeMap;
use std::mem;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use pleach_core::internal::tags::Content;
use pleach_core::internal::{AttrKind, Shape, ShapeWriter};

use super::syntax::{Attr, Body, Element, Kind, Node, Part, Span, Value};

const BUDGET: usize = 32 << 20;

static KEPT: Mutex<BTreeMap<u64, Vec<&'static Shape>>> = Mutex::new(BTreeMap::new());
static KEPT_BYTES: AtomicUsize = AtomicUsize::new(0);

pub(super) fn has_room() -> bool {
    KEPT_BYTES.load(Relaxed) < BUDGET
}

/// Moves the static markup of `body` into a shape. The bodies inside what is left are not touched.
pub(super) fn apply(body: &mut Body) {
    let mut shaper = Shaper::default();
    shaper.nodes(mem::take(&mut body.nodes));
    *body = Body {
        nodes: shaper.fills,
        shape: Some((kept(shaper.shape.finish()), shaper.deepest)),
    };
}

fn kept(shape: Shape) -> &'static Shape {
    let mut all = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let alike = all.entry(shape.fingerprint).or_default();
    alike
        .iter()
        .copied()
        .find(|other| other.ops == shape.ops)
        .unwrap_or_else(|| {
            KEPT_BYTES.fetch_add(
                512 + 2 * shape.html_len as usize + 128 * shape.ops.len(),
                Relaxed,
            );
            let shape: &'static Shape = Box::leak(Box::new(shape));
            alike.push(shape);
            shape
        })
}

#[derive(Default)]
struct Shaper {
    shape: ShapeWriter,
    fills: Vec<Node>,
    deepest: usize,
}

impl Shaper {
    fn nodes(&mut self, nodes: Vec<Node>) {
        for Node { span, kind, .. } in nodes {
            match kind {
                Kind::Literal(text) => self.shape.text(&text),
                Kind::Element(element) if fits_a_shape(&element) => self.element(*element, span),
                Kind::Code(_) => self.fill(span, kind),
                kind => {
                    self.shape.hole();
                    self.fill(span, kind);
                }
            }
        }
    }

    fn fill(&mut self, span: Span, kind: Kind) {
        self.fills.push(Node {
            span,
            kind,
            depth: self.shape.depth(),
        });
    }

    fn element(
        &mut self,
        Element {
            tag, attrs, body, ..
        }: Element,
        span: Span,
    ) {
        let (tag, mut groups) = (tag.unwrap_or_default(), Vec::<(String, Vec<Value>)>::new());
        let mut places = ahash::AHashMap::new();
        for attr in attrs {
            let Attr::Named(name, value) = attr else {
                continue;
            };
            let place = *places
                .entry(name.to_ascii_lowercase())
                .or_insert(groups.len());
            groups.extend((place == groups.len()).then(|| (name, Vec::new())));
            groups[place].1.push(value);
        }
        self.shape.open(&tag);
        self.deepest = self.deepest.max(self.shape.depth());
        for (name, values) in groups {
            let kind = AttrKind::of(&name);
            match fixed(kind, &values) {
                _ if matches!(values[..], [Value::Flag]) => self.shape.attr(&name, None),
                Some(text) => self.shape.attr(&name, Some(&text)),
                None => {
                    self.shape.attr_hole(&name);
                    self.fill(span, Kind::AttrHole(name, kind, values));
                }
            }
        }
        self.nodes(body.nodes);
        if tag == "head" {
            self.shape.hole();
            self.fill(span, Kind::Outlet);
        }
        self.shape.close();
    }
}

/// The attribute's value, if it is known now.
fn fixed(kind: AttrKind, values: &[Value]) -> Option<String> {
    values
        .iter()
        .try_fold(String::new(), |before, value| match value {
            Value::Quoted(parts, _) => match &parts[..] {
                [] => Some(before),
                [Part::Literal(text)] => {
                    let separator = kind.separator(&before);
                    Some(before + separator + text)
                }
                _ => None,
            },
            _ => None,
        })
}

/// The builder checks the rest as it makes a plain element.
fn fits_a_shape(
    Element {
        tag,
        attrs,
        is_closed,
        body,
        ..
    }: &Element,
) -> bool {
    let Some(content) = tag.as_deref().map(Content::of) else {
        return false;
    };
    let mut seen = ahash::AHashSet::new();
    let is_one_hole = |attr: &Attr| matches!(attr, Attr::Named(name, _) if AttrKind::of(name).adds_up() || seen.insert(name.to_ascii_lowercase()));
    !is_closed
        && !content.is_raw_text()
        && (content != Content::Void || body.nodes.is_empty())
        && attrs.iter().all(is_one_hole)
}
