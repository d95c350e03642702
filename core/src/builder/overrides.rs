//! Sends elements whose tag is a registered name through that component.
//!
//! An element is taken back once its children are built, and they become the component's `children`.
//! So a template needs no code for this, and a block that uses no such tag costs one test of a mask.

use std::sync::Arc;

use super::{Builder, OpenElement, Recording};
use crate::arena::{AttrNode, ElementNode, Items, Value};
use crate::attr::AttrKind;
use crate::registry::Registered;
use crate::shape::{Op, Shape};
use crate::tags::check_attribute;
use crate::{Attribute, Props, raw};

impl Builder {
    /// Whether an element called `tag` goes through a component here.
    #[doc(hidden)]
    pub fn is_overridden(&self, tag: &str) -> bool {
        self.override_of(tag).is_some()
    }

    pub(super) fn override_of(&self, tag: &str) -> Option<Arc<Registered>> {
        let state = &mut *self.state();
        if state.overridden_tags == 0 {
            return None;
        }
        let found = state.settings.registry.get(tag)?;
        state
            .overriding
            .iter()
            .all(|entered| !Arc::ptr_eq(entered, found))
            .then(|| found.clone())
    }

    /// Replaces the element whose open place is `at` with `component`.
    pub(super) fn override_element(
        &mut self,
        component: &Arc<Registered>,
        node: &ElementNode,
        at: usize,
    ) {
        let props = {
            let mut state = self.state();
            let children = Recording::since(at + 1, &state);
            state.close(at, |len| Value::Skip { len });
            let attr = |props: Props<'static>, &AttrNode { name, value }| {
                props.with_attr(
                    state.arena.str(name),
                    value.map(|value| state.arena.str(value)),
                )
            };
            let props = node.attrs.iter().fold(Props::new(), attr);
            if children.is_blank(&state) {
                props
            } else {
                props.children(children)
            }
        };
        self.call_registered(component, props);
    }

    /// Builds the block that ends the tape, from `at`, again with plain elements, if it uses an overridden tag.
    #[cold]
    pub(super) fn expand_block(&mut self, shape: &Shape, rows: u32, at: usize) -> bool {
        if self.has_failed()
            || !shape
                .ops
                .iter()
                .any(|op| matches!(op, Op::Open(tag) if self.is_overridden(tag)))
        {
            return false;
        }
        let (mut next, end) = (at + 1, self.state().arena.tape.len());
        self.state().close(at, |len| Value::Skip { len });
        self.group(|builder| {
            let mut open: Vec<OpenElement> = Vec::new();
            for _ in 0..rows {
                let mut ops = shape.ops.iter().peekable();
                while let Some(op) = ops.next().filter(|_| !builder.has_failed()) {
                    match op {
                        Op::Open(tag) => {
                            let tag = builder.start_tag(tag);
                            while let Some(attr) = ops.next_if(|op| {
                                matches!(op, Op::Attr(..) | Op::Flag(_) | Op::AttrHole(_))
                            }) {
                                builder.copy_attr(attr, &mut next, end);
                            }
                            open.push(builder.open_element(tag));
                        }
                        Op::Close => open
                            .pop()
                            .into_iter()
                            .for_each(|element| builder.close_element(element)),
                        Op::Text(text) => builder.literal(text),
                        _ => builder.copy_item(&mut next, end),
                    }
                }
            }
        });
        true
    }

    /// Moves `next` past the item that starts there, and returns its value.
    fn take_item(&self, next: &mut usize, end: usize) -> Option<Value> {
        let state = self.state();
        let mut items: Items<'_> = state.arena.items_in(*next..end);
        let value = items.next().map(|item| item.value);
        *next = end - items.values.len();
        value
    }

    fn copy_item(&mut self, next: &mut usize, end: usize) {
        let start = *next;
        // The plain `head` element brings its own outlet.
        if !matches!(self.take_item(next, end), Some(Value::Outlet(_))) {
            let mut state = self.state();
            if state.has_room((*next - start) * size_of::<Value>()) {
                state.arena.tape.extend_from_within(start..*next);
            }
        }
    }

    fn copy_attr(&mut self, op: &Op, next: &mut usize, end: usize) {
        let value = matches!(op, Op::AttrHole(_))
            .then(|| self.take_item(next, end))
            .flatten();
        let attrs: Vec<(String, Option<String>)> = {
            let arena = &self.state().arena;
            let own = |Attribute { name, value }| (name.to_owned(), value.map(str::to_owned));
            match (op, value) {
                (Op::Attr(name, value), _) => vec![own(Attribute {
                    name,
                    value: Some(value),
                })],
                (Op::Flag(name), _) | (Op::AttrHole(name), Some(Value::Flag)) => {
                    vec![own(Attribute { name, value: None })]
                }
                (Op::AttrHole(name), Some(Value::Text(span))) => {
                    vec![own(Attribute {
                        name,
                        value: Some(arena.str(span)),
                    })]
                }
                (_, Some(Value::Attrs(key))) => arena.elements[key]
                    .attrs
                    .iter()
                    .map(|attr| own(attr.read(arena)))
                    .collect(),
                _ => Vec::new(),
            }
        };
        attrs
            .iter()
            .for_each(|(name, value)| self.checked_attr(name, value.as_deref()));
    }

    /// Adds an attribute whose value has been checked before.
    pub(crate) fn checked_attr(&mut self, name: &str, value: Option<&str>) {
        match value {
            Some(value) => self.attr(name, &raw(value)),
            None => {
                let mut draft = self.draft(name, AttrKind::Plain);
                draft.toggle(true);
                check_attribute(name)
                    .map(|()| self.attr_entry(draft))
                    .unwrap_or_else(|error| self.fail(error));
            }
        }
    }
}
