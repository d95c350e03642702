//! Answers the `selectors` crate's questions about an element.

use std::cell::Cell;

use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::matching::ElementSelectorFlags;
use selectors::{Element, OpaqueElement};

use super::vocabulary::{Html, Identifier, Name, State};
use super::{Dom, NodeId, Pseudo, Selector};

/// How many steps from one element to another a match may always take.
const USUAL_STEPS: usize = 1024;

/// Matches selectors against one [`Dom`], and remembers counts such as those of `:nth-child`.
pub struct Matcher<'a> {
    dom: &'a Dom,
    caches: SelectorCaches,
    /// The steps that are left for all the matches that take more than [`USUAL_STEPS`].
    reserve: usize,
    /// Whether states such as `:hover` are taken to hold.
    assumes_interaction: bool,
}

#[derive(Clone, Copy, Debug)]
struct Node<'a> {
    dom: &'a Dom,
    id: NodeId,
    steps: &'a Steps,
}

/// How far one match may still go. After that, no element has relatives, which ends it.
#[derive(Debug)]
struct Steps {
    left: Cell<usize>,
    /// The numbers of siblings are remembered for later matches, so counting them is never cut short.
    are_siblings_free: bool,
}

impl<'a> Matcher<'a> {
    /// Makes a matcher for a document at rest.
    pub fn new(dom: &'a Dom) -> Self {
        Self {
            dom,
            caches: SelectorCaches::default(),
            reserve: 8 << 20,
            assumes_interaction: false,
        }
    }

    pub(crate) fn assuming_interaction(mut self, assumes_interaction: bool) -> Self {
        self.assumes_interaction = assumes_interaction;
        self
    }

    /// Whether the selector matches the element, or one of its pseudo-elements.
    pub fn matches(&mut self, selector: &Selector, id: NodeId) -> bool {
        let steps = Steps {
            left: Cell::new(usize::MAX),
            are_siblings_free: false,
        };
        self.run(selector, id, &steps)
    }

    /// Whether the selector matches, unless finding out takes too long. Each `:is(a b)` multiplies the time.
    pub(crate) fn matches_soon(&mut self, selector: &Selector, id: NodeId) -> Option<bool> {
        let steps = Steps {
            left: Cell::new(USUAL_STEPS + self.reserve),
            are_siblings_free: selector.counts_siblings,
        };
        let is_match = self.run(selector, id, &steps);
        self.reserve = self.reserve.min(steps.left.get());
        (steps.left.get() > 0).then_some(is_match)
    }

    fn run(&mut self, selector: &Selector, id: NodeId, steps: &Steps) -> bool {
        let mode = match selector.parsed.has_pseudo_element() {
            true => MatchingMode::ForStatelessPseudoElement,
            false => MatchingMode::Normal,
        };
        let mut context = MatchingContext::new(
            mode,
            None,
            &mut self.caches,
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        context.extra_data = self.assumes_interaction;
        let dom = self.dom;
        let node = Node { dom, id, steps };
        selectors::matching::matches_selector(&selector.parsed, 0, None, node, &mut context)
    }
}

impl Node<'_> {
    fn relative(&self, id: Option<NodeId>) -> Option<Self> {
        self.steps.left.set(self.steps.left.get().checked_sub(1)?);
        Some(Self { id: id?, ..*self })
    }

    fn sibling(&self, id: Option<NodeId>) -> Option<Self> {
        if self.steps.are_siblings_free {
            return Some(Self { id: id?, ..*self });
        }
        self.relative(id)
    }

    fn has(&self, attribute: &str) -> bool {
        self.dom.attr(self.id, attribute).is_some()
    }

    /// The value of an attribute that descendants inherit.
    fn nearest(&self, attribute: &str) -> &str {
        let mut lineage = self.dom.lineage(self.id);
        lineage
            .find_map(|id| self.dom.attr(id, attribute))
            .unwrap_or_default()
    }

    fn is_control(&self) -> bool {
        let name = self.dom.name(self.id);
        matches!(
            name,
            "button" | "fieldset" | "input" | "option" | "select" | "textarea"
        )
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
        self.sibling(self.dom.previous_sibling(self.id))
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.sibling(self.dom.next_sibling(self.id))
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
        let value = self.dom.attr(self.id, &name.0);
        value.is_some_and(|value| operation.eval_str(value))
    }

    fn match_non_ts_pseudo_class(
        &self,
        state: &State,
        context: &mut MatchingContext<'_, Html>,
    ) -> bool {
        match state {
            State::Link => self.is_link(),
            State::Attribute(name) => self.has(name),
            State::ControlWithout(name) => self.is_control() && !self.has(name),
            State::Checked => self.has("checked") || self.has("selected"),
            State::PlaceholderShown => {
                let value = self.dom.attr(self.id, "value");
                self.has("placeholder") && value.unwrap_or(self.dom.text(self.id)).is_empty()
            }
            State::Language(ranges) => {
                let language = self.nearest("lang").to_ascii_lowercase();
                let mut rests = ranges
                    .iter()
                    .filter_map(|range| language.strip_prefix(range));
                rests.any(|rest| rest.is_empty() || rest.starts_with('-'))
            }
            State::RightToLeft(is_wanted) => {
                self.nearest("dir").eq_ignore_ascii_case("rtl") == *is_wanted
            }
            State::Always => true,
            State::Interactive => context.extra_data,
        }
    }

    fn is_link(&self) -> bool {
        self.has_local_name("a") && self.has("href")
    }

    fn has_id(&self, id: &Identifier, _: CaseSensitivity) -> bool {
        self.dom.keys(self.id).contains(&id.as_id)
    }

    fn has_class(&self, class: &Identifier, _: CaseSensitivity) -> bool {
        self.dom.keys(self.id).contains(&class.as_class)
    }

    fn is_empty(&self) -> bool {
        self.dom.descendants(self.id).is_empty() && self.dom.text(self.id).is_empty()
    }

    /// In a fragment, each of the top elements stands for the root.
    fn is_root(&self) -> bool {
        self.dom.parent(self.id).is_none()
    }

    fn is_html_element_in_html_document(&self) -> bool {
        true
    }

    // A tree has no namespaces or shadow roots, and its pseudo-elements are not nodes.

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

    fn match_pseudo_element(&self, _: &Pseudo, _: &mut MatchingContext<'_, Html>) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Identifier) -> bool {
        false
    }

    fn imported_part(&self, _: &Identifier) -> Option<Identifier> {
        None
    }

    fn is_part(&self, _: &Identifier) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }
}
