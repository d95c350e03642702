//! One parsed selector.

use selectors::parser::{self, Combinator, Component};

use super::vocabulary::{Html, Vocabulary};
use super::{Key, Pseudo};

/// The longest selector that is read, in bytes. Matching recurs once for each combinator.
pub(super) const LONGEST: usize = 999;

/// One selector of a list.
#[derive(Clone, Debug)]
pub struct Selector {
    pub(super) parsed: parser::Selector<Html>,
    /// Whether it asks for an element's number among its siblings.
    pub(super) counts_siblings: bool,
    is_interactive: bool,
}

impl Selector {
    /// Reads a selector of a stylesheet, where `:is()` passes over what it does not know.
    pub fn parse(source: &str) -> Option<Self> {
        Self::read(source, true)
    }

    /// Reads a selector of which every part must be known.
    pub fn parse_strictly(source: &str) -> Option<Self> {
        Self::read(source, false)
    }

    fn read(source: &str, is_forgiving: bool) -> Option<Self> {
        if source.len() > LONGEST {
            return None;
        }
        let vocabulary = Vocabulary {
            is_forgiving,
            ..Vocabulary::default()
        };
        let mut input = cssparser::Parser::new(source);
        let parsed = input.parse_entirely(|input| parser::Selector::parse(&vocabulary, input));
        let lower = source.to_ascii_lowercase();
        Some(Self {
            parsed: parsed.ok()?,
            counts_siblings: lower.contains(":nth-") || lower.contains("-of-type"),
            is_interactive: vocabulary.has_interactive_state.get(),
        })
    }

    /// Whether it depends on a state that a document at rest does not have, such as `:hover`.
    pub fn is_interactive(&self) -> bool {
        self.is_interactive
    }

    /// The pseudo-element that it ends with.
    pub fn pseudo(&self) -> Option<Pseudo> {
        self.parsed.pseudo_element().copied()
    }

    pub(crate) fn specificity(&self) -> u32 {
        self.parsed.specificity()
    }

    /// Whether each tag, class and id that it cannot match without is available.
    pub(super) fn needs_only(&self, is_available: &dyn Fn(Key, &str) -> bool) -> bool {
        needs_only(&self.parsed, is_available)
    }

    /// The rarest key that the matched element must have: an id, or else a class, or else a tag.
    pub(crate) fn key(&self) -> Option<Key> {
        let mut class = None;
        let mut tag = None;
        for component in self.parsed.iter_raw_match_order() {
            match component {
                Component::ID(name) => return Some(name.as_id),
                Component::Class(name) => class = Some(name.as_class),
                Component::LocalName(name) => tag = Some(Key::tag(&name.lower_name.0)),
                Component::Combinator(Combinator::PseudoElement) => {}
                Component::Combinator(_) => break,
                _ => {}
            }
        }
        class.or(tag)
    }
}

fn needs_only(selector: &parser::Selector<Html>, is_available: &dyn Fn(Key, &str) -> bool) -> bool {
    selector
        .iter_raw_match_order()
        .all(|component| match component {
            Component::ID(id) => is_available(id.as_id, &id.name),
            Component::Class(class) => is_available(class.as_class, &class.name),
            Component::LocalName(tag) => {
                is_available(Key::tag(&tag.lower_name.0), &tag.lower_name.0)
            }
            Component::Is(list) | Component::Where(list) => {
                let mut alternatives = list.slice().iter();
                alternatives.any(|one| needs_only(one, is_available))
            }
            _ => true,
        })
}
