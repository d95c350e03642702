//! Plain elements: those whose name or attributes are known only at run time.

use std::fmt;

use super::Builder;
use crate::arena::{ElementNode, Span, Traits, Value};
use crate::attr::merge;
use crate::safety::Language;
use crate::tags::{Content, check_tag};
use crate::{Error, ErrorKind, ToAttr, View};

/// An element being added, from [`Builder::element`].
///
/// Finish it with [`content`](Self::content) or [`children`](Self::children), or drop it to leave
/// it empty.
pub struct ElementBuilder<'a> {
    builder: &'a mut Builder,
    tag: Option<StartTag>,
}

/// An element whose attributes are being added.
pub struct StartTag {
    name: Span,
    content: Content,
    first_entry: usize,
}

/// An element whose children are being added.
pub struct OpenElement {
    node: ElementNode,
    content: Content,
    at: usize,
    had_raw: bool,
}

impl Builder {
    /// Adds the element `tag`. A name that is not valid fails the build.
    pub fn element(&mut self, tag: &str) -> ElementBuilder<'_> {
        let tag = Some(self.start_tag(tag));
        ElementBuilder { builder: self, tag }
    }

    #[doc(hidden)]
    pub fn start_tag(&mut self, tag: &str) -> StartTag {
        let mut state = self.state();
        if let Err(error) = check_tag(tag) {
            state.fail(error);
        }
        StartTag {
            name: state.push_text(tag),
            content: Content::of(tag),
            first_entry: state.entries.len(),
        }
    }

    #[doc(hidden)]
    pub fn open_element(
        &mut self,
        StartTag {
            name,
            content,
            first_entry,
        }: StartTag,
    ) -> OpenElement {
        let state = &mut *self.state();
        let node = ElementNode {
            name,
            attrs: merge(state, first_entry),
        };
        state.arena.traits.add(if content == Content::Style {
            Traits::STYLESHEET
        } else {
            Traits::default()
        });
        state.reach(1);
        state.depth += 1;
        let at = state.open();
        if content.is_raw_text() {
            // This place will take the children out of the tree, once they are one text.
            state.open();
        }
        OpenElement {
            node,
            content,
            at,
            had_raw: state.arena.has_raw(),
        }
    }

    #[doc(hidden)]
    pub fn close_element(&mut self, element: OpenElement) {
        self.end_content(&element);
        let tag = Some(self.state())
            .filter(|state| state.overridden_tags != 0)
            .map(|state| state.arena.str(element.node.name).to_owned());
        match tag
            .and_then(|tag| self.override_of(&tag))
            .filter(|_| !self.has_failed())
        {
            Some(component) => self.override_element(&component, &element.node, element.at),
            None => self.add_element(element),
        }
    }

    /// Ends an element that no component may take the place of.
    pub(crate) fn close_built_in(&mut self, element: OpenElement) {
        self.end_content(&element);
        self.add_element(element);
    }

    fn end_content(
        &mut self,
        &OpenElement {
            ref node,
            content,
            at,
            had_raw,
        }: &OpenElement,
    ) {
        self.ascend(1);
        if content.is_raw_text() {
            let flattened = self.flatten(at + 1, Language::of(content));
            // Raw code is text by now, and gives other formats no reason to parse the tree.
            if !had_raw {
                self.state().arena.traits.remove(Traits::RAW);
            }
            let tag = self.state().arena.str(node.name).to_owned();
            match flattened.element_text(&tag) {
                Ok(text) => self.literal(&text),
                Err(error) => self.fail(error),
            }
        }
    }

    fn add_element(
        &mut self,
        OpenElement {
            node, content, at, ..
        }: OpenElement,
    ) {
        if self.state().arena.str(node.name) == "head" {
            self.head_outlet();
        }
        let state = &mut *self.state();
        let has_children = state.arena.tape.len() > at + 1 && !state.is_xml;
        if content == Content::Void
            && has_children
            && state.error.is_none()
            && !state.arena.items_from(at + 1).is_blank()
        {
            let message = format!(
                "`{}` is a void element, so it cannot have children",
                state.arena.str(node.name)
            );
            state.fail(Error::new(ErrorKind::InvalidContent, message).with_help(
                "put the content after it, or for XML start with `(Dialect::Xml.doctype())`",
            ));
        }
        let key = state.arena.elements.insert(node);
        state.close(at, |len| Value::Element { len, key });
    }
}

impl ElementBuilder<'_> {
    /// Adds an attribute. `class` and `style` add up; for other names the last one wins.
    ///
    /// The value is checked like a `(value)` in `view!`. Wrap it in [`raw`](crate::raw) to have it
    /// trusted like a literal.
    pub fn attr(self, name: &str, value: impl ToAttr) -> Self {
        self.builder.attr(name, &value);
        self
    }

    /// Adds every entry of a map, a list of pairs or [`Attrs`](crate::Attrs) as an attribute.
    pub fn attrs(self, attrs: impl ToAttr) -> Self {
        self.builder.splat(&attrs);
        self
    }

    /// Finishes the element, with `view` inside it.
    pub fn content(self, view: impl View) {
        self.children(|builder| view.build_once(builder));
    }

    /// Finishes the element, with whatever `children` adds inside it.
    pub fn children(mut self, children: impl FnOnce(&mut Builder)) {
        self.finish(children);
    }

    fn finish(&mut self, children: impl FnOnce(&mut Builder)) {
        let Some(tag) = self.tag.take() else { return };
        let open = self.builder.open_element(tag);
        if !self.builder.has_failed() {
            children(self.builder);
        }
        self.builder.close_element(open);
    }
}

impl Drop for ElementBuilder<'_> {
    fn drop(&mut self) {
        self.finish(|_| {});
    }
}

impl fmt::Debug for ElementBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ElementBuilder").finish_non_exhaustive()
    }
}
