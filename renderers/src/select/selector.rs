//! Parses selectors, with the `selectors` crate.

use std::borrow::Borrow;
use std::fmt;

use cssparser::{ParseError, ToCss};
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::parser::{self, Component, SelectorParseErrorKind};

use super::matching::{Node, Steps};
use super::{Dom, NodeId};

/// One selector of a list. It says only what a document at rest can answer: no `:hover`.
#[derive(Clone, Debug)]
pub(crate) struct Selector {
    parsed: parser::Selector<Html>,
    /// Whether it asks for an element's number among its siblings.
    counts_siblings: bool,
}

/// Something that an element must have for a selector to match it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key<'a> {
    Id(&'a str),
    Class(&'a str),
    Tag(&'a str),
    Any,
}

/// Matches selectors against one [`Dom`], and remembers counts such as those of `:nth-child`.
pub(crate) struct Matcher<'a> {
    dom: &'a Dom,
    caches: SelectorCaches,
    /// The steps that are left for all the matches that take more than [`USUAL_STEPS`].
    reserve: usize,
}

/// How many steps from one element to another a match may always take.
const USUAL_STEPS: usize = 1024;

impl Selector {
    pub(crate) fn parse(source: &str) -> Option<Self> {
        // Matching recurs once for each combinator.
        const LONGEST: usize = 1000;
        let mut input = cssparser::Parser::new(source.get(..LONGEST).map_or(source, |_| ""));
        let parsed = input
            .parse_entirely(|input| parser::Selector::parse(&Html, input))
            .ok()?;
        let source = source.to_ascii_lowercase();
        Some(Self {
            parsed,
            counts_siblings: source.contains(":nth-") || source.contains("-of-type"),
        })
    }

    pub(crate) fn to_css(&self) -> String {
        self.parsed.to_css_string()
    }

    pub(crate) fn specificity(&self) -> u32 {
        self.parsed.specificity()
    }

    pub(crate) fn key(&self) -> Key<'_> {
        self.parsed
            .iter()
            .fold(Key::Any, |best, component| match (best, component) {
                (_, Component::ID(id)) => Key::Id(&id.0),
                (Key::Any | Key::Tag(_), Component::Class(class)) => Key::Class(&class.0),
                (Key::Any, Component::LocalName(name)) => Key::Tag(&name.lower_name.0),
                _ => best,
            })
    }
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(dom: &'a Dom) -> Self {
        Self {
            dom,
            caches: SelectorCaches::default(),
            reserve: 8 << 20,
        }
    }

    /// Whether the selector matches, unless finding out takes too long. Each `:is(a b)` multiplies the time.
    pub(crate) fn matches_soon(&mut self, selector: &Selector, id: NodeId) -> Option<bool> {
        let steps = Steps::new(USUAL_STEPS + self.reserve, selector.counts_siblings);
        let is_match = self.run(selector, id, &steps);
        self.reserve = self.reserve.min(steps.left());
        (steps.left() > 0).then_some(is_match)
    }

    fn run(&mut self, selector: &Selector, id: NodeId, steps: &Steps) -> bool {
        let mut context = MatchingContext::new(
            MatchingMode::Normal,
            None,
            &mut self.caches,
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        let node = Node {
            dom: self.dom,
            id,
            steps,
        };
        selectors::matching::matches_selector(&selector.parsed, 0, None, node, &mut context)
    }
}

/// The types that the `selectors` crate leaves to its user.
#[derive(Clone, Debug)]
pub(super) struct Html;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Name(pub(super) String);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum State {
    Link,
    /// The element has this attribute.
    Attribute(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum NoPseudoElement {}

impl parser::SelectorImpl for Html {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = str;
    type BorrowedLocalName = str;
    type NonTSPseudoClass = State;
    type PseudoElement = NoPseudoElement;
}

impl parser::Parser<'_> for Html {
    type Impl = Self;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    /// A forgiven `:is(:hover)` would never match, and so look as if it could be dropped.
    fn allow_forgiving_selectors(&self) -> bool {
        false
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Result<State, ParseError<Self::Error>> {
        match name.to_ascii_lowercase().as_str() {
            "link" | "any-link" => Ok(State::Link),
            "checked" => Ok(State::Attribute("checked")),
            "disabled" => Ok(State::Attribute("disabled")),
            "required" => Ok(State::Attribute("required")),
            _ => Err(ParseError::custom(
                SelectorParseErrorKind::UnsupportedPseudoClassOrElement,
            )),
        }
    }
}

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.to_owned())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, out)
    }
}

/// The hash serves only Bloom filters, which are not used.
impl precomputed_hash::PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

impl parser::NonTSPseudoClass for State {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}

impl ToCss for State {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        write!(
            out,
            ":{}",
            if let Self::Attribute(name) = self {
                name
            } else {
                "link"
            }
        )
    }
}

impl parser::PseudoElement for NoPseudoElement {}

impl ToCss for NoPseudoElement {
    fn to_css<W: fmt::Write>(&self, _: &mut W) -> fmt::Result {
        match *self {}
    }
}
