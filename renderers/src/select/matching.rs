//! Answers the `selectors` crate's questions about an element.

use std::cell::Cell;

use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::context::MatchingContext;
use selectors::matching::ElementSelectorFlags;
use selectors::{Element, OpaqueElement};

use super::selector::{Html, Name, NoPseudoElement, State};
use super::{Dom, NodeId};

#[derive(Clone, Copy, Debug)]
pub(super) struct Node<'a> {
    pub(super) dom: &'a Dom,
    pub(super) id: NodeId,
    pub(super) steps: &'a Steps,
}

/// How far one match may still go. After that, no element has relatives, which ends it.
#[derive(Debug)]
pub(super) struct Steps {
    left: Cell<usize>,
    /// The numbers of siblings are remembered for later matches, so counting them is never cut short.
    are_siblings_free: bool,
}

impl Steps {
    pub(super) fn new(count: usize, are_siblings_free: bool) -> Self {
        Self {
            left: Cell::new(count),
            are_siblings_free,
        }
    }

    pub(super) fn left(&self) -> usize {
        self.left.get()
    }
}

impl Node<'_> {
    fn relative(&self, id: Option<NodeId>) -> Option<Self> {
        self.steps.left.set(self.steps.left().checked_sub(1)?);
        Some(Self { id: id?, ..*self })
    }

    fn sibling(&self, id: Option<NodeId>) -> Option<Self> {
        if self.steps.are_siblings_free {
            Some(Self { id: id?, ..*self })
        } else {
            self.relative(id)
        }
    }
}

impl Element for Node<'_> {
    type Impl = Html;

    fn opaque(&self) -> OpaqueElement {
        OpaqueElement::new(self.dom.identity(self.id))
    }

    fn parent_element(&self) -> Option<Self> {
        self.relative(self.dom.parent(self.id))
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.sibling(self.dom.previous(self.id))
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.sibling(self.dom.next(self.id))
    }

    fn first_element_child(&self) -> Option<Self> {
        self.relative(self.dom.descendants(self.id).next())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.dom.name(self.id) == name
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.has_local_name(other.dom.name(other.id))
    }

    fn attr_matches(
        &self,
        _: &NamespaceConstraint<&Name>,
        name: &Name,
        operation: &AttrSelectorOperation<&Name>,
    ) -> bool {
        self.dom
            .attr(self.id, &name.0)
            .is_some_and(|value| operation.eval_str(value))
    }

    fn match_non_ts_pseudo_class(&self, state: &State, _: &mut MatchingContext<'_, Html>) -> bool {
        match state {
            State::Link => self.is_link(),
            State::Attribute(name) => self.dom.attr(self.id, name).is_some(),
        }
    }

    fn is_link(&self) -> bool {
        self.has_local_name("a") && self.dom.attr(self.id, "href").is_some()
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.dom.attr(self.id, "id") == Some(&id.0)
    }

    fn has_class(&self, name: &Name, _: CaseSensitivity) -> bool {
        self.dom.classes(self.id).any(|class| class == name.0)
    }

    fn is_empty(&self) -> bool {
        self.dom.descendants(self.id).is_empty() && self.dom.text(self.id).is_empty()
    }

    /// The top elements of a fragment stand for the root, so that `:root` can set variables.
    fn is_root(&self) -> bool {
        self.dom.parent(self.id).is_none()
    }

    fn is_html_element_in_html_document(&self) -> bool {
        true
    }

    // A tree has no namespaces, shadow roots or pseudo-elements.

    fn has_namespace(&self, _: &str) -> bool {
        true
    }

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn match_pseudo_element(
        &self,
        never: &NoPseudoElement,
        _: &mut MatchingContext<'_, Html>,
    ) -> bool {
        match *never {}
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }
}
