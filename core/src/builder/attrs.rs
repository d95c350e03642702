//! The calls that `view!` compiles an attribute's computed value to.

use std::fmt;

use super::Builder;
use crate::arena::{ElementNode, Value};
use crate::attr::{AttrKind, Draft, Leaf, Setting, merge};
use crate::{Element, Error, ErrorKind, Step, ToAttr, View, Visitor};

#[doc(hidden)]
impl Builder {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn draft<'a>(&mut self, name: &'a str, kind: AttrKind) -> Draft<'a> {
        Draft::new(name, kind, &self.state())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn draft_literal(&mut self, draft: &mut Draft<'_>, text: &str) {
        draft.literal(&mut self.state(), text);
    }

    /// Adds a value, which is either a part of the attribute or the whole of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn draft_value<T: ToAttr + ?Sized>(
        &mut self,
        draft: &mut Draft<'_>,
        value: &T,
        is_part: bool,
    ) {
        match value.to_leaf() {
            Some(Leaf::Text(text)) => draft.value(&mut self.state(), text),
            Some(Leaf::Int(number)) => draft.int(&mut self.state(), number),
            None => {
                let attr = value.to_attr();
                if is_part {
                    draft.part(&mut self.state(), &attr)
                } else {
                    draft.whole(&mut self.state(), &attr)
                }
            }
        }
    }

    pub fn draft_display(&mut self, draft: &mut Draft<'_>, value: &dyn fmt::Display) {
        let mut text = String::new();
        match fmt::write(&mut text, format_args!("{value}")) {
            Ok(()) => draft.value(&mut self.state(), &text),
            Err(error) => self.fail(error),
        }
    }

    /// Adds the text of a view.
    pub fn draft_view(&mut self, draft: &mut Draft<'_>, view: impl View) {
        let mut parts = Parts::default();
        self.inspect(view, &mut parts);
        let mut state = self.state();
        if let Some(tag) = parts.stray_element {
            let message = format!(
                "the attribute `{}` holds only text, but was given the element `{tag}`",
                draft.name()
            );
            return state.fail(Error::new(ErrorKind::InvalidContent, message));
        }
        draft.keep();
        for (text, is_trusted) in parts.texts {
            if is_trusted {
                draft.literal(&mut state, &text)
            } else {
                draft.value(&mut state, &text)
            }
        }
    }

    /// Notes where a draft for an attribute hole starts, for [`Self::attr_hole`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entry_count(&self) -> usize {
        self.state().entries.len()
    }

    /// Fills an attribute hole with the draft, and with any map entries from `first_entry` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attr_hole(&mut self, draft: Draft<'_>, first_entry: usize) {
        let mut state = self.state();
        if state.entries.len() > first_entry {
            drop(state);
            return self.map_hole(draft.moved(), first_entry);
        }
        let value = match draft.finish(&mut state) {
            Setting::Absent | Setting::Off => Value::Absent,
            Setting::Flag => Value::Flag,
            Setting::Text(span) => Value::Text(span),
        };
        state.push(value);
    }

    #[cold]
    fn map_hole(&mut self, draft: Draft<'_>, first_entry: usize) {
        let state = &mut *self.state();
        draft.finish_as_entry(state);
        let attrs = merge(state, first_entry);
        let key = state.arena.elements.insert(ElementNode {
            attrs,
            ..ElementNode::default()
        });
        state.last_map = state.arena.tape.len();
        state.push(Value::Attrs(key));
    }

    /// Whether a value may be the whole of a URL attribute.
    pub fn permits_url(&self, url: &str) -> bool {
        self.state.borrow().settings.schemes.permits(url, 0)
    }

    /// Adds the draft to the start tag being built.
    pub fn attr_entry(&mut self, draft: Draft<'_>) {
        draft.finish_as_entry(&mut self.state());
    }

    /// Adds an attribute to the start tag being built.
    pub fn attr<T: ToAttr + ?Sized>(&mut self, name: &str, value: &T) {
        let attr = value.to_attr();
        Draft::entry(&mut self.state(), name, &attr);
    }

    /// Adds a map of attributes to the start tag being built.
    pub fn splat<T: ToAttr + ?Sized>(&mut self, attrs: &T) {
        let attrs = attrs.to_attr();
        Draft::splat(&mut self.state(), &attrs);
    }
}

/// The texts of a view, each with whether it is trusted.
#[derive(Default)]
struct Parts {
    texts: Vec<(String, bool)>,
    stray_element: Option<String>,
}

impl Visitor for Parts {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.stray_element = Some(element.name().to_owned());
        Step::Stop
    }

    fn text(&mut self, text: &str) {
        self.texts.push((text.to_owned(), false));
    }

    fn literal(&mut self, text: &str) {
        self.texts.push((text.to_owned(), true));
    }

    fn scalar(&mut self, text: &str) {
        self.literal(text);
    }

    fn raw(&mut self, text: &str) {
        self.literal(text);
    }
}
