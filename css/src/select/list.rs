//! The selectors of a rule, which are parsed only for a document that they might match.
//!
//! A framework has thousands of rules, and a page uses a few of its classes.

use std::sync::OnceLock;

use ahash::AHashSet;
use smallvec::SmallVec;

use super::nesting::too_long;
use super::selector::LONGEST;
use super::{Key, Selector};
use crate::syntax::comma_separated;

/// The selectors of a style rule.
#[derive(Debug)]
pub struct SelectorList {
    text: String,
    /// For each selector, some classes and ids that it cannot match without.
    required: SmallVec<[SmallVec<[Key; 2]>; 1]>,
    parsed: OnceLock<Parsed>,
}

#[derive(Debug)]
struct Parsed {
    selectors: Vec<Option<Selector>>,
    /// For each selector, whether it is too long to be read.
    are_too_long: Vec<bool>,
    is_valid: bool,
}

impl SelectorList {
    pub(crate) fn new(text: String) -> Self {
        let required = match text.contains(',') {
            true => comma_separated(&text)
                .into_iter()
                .map(required_keys)
                .collect(),
            false => SmallVec::from_buf([required_keys(&text)]),
        };
        Self {
            text,
            required,
            parsed: OnceLock::new(),
        }
    }

    /// The whole list as it was written, with the selectors of enclosing rules filled in.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of each selector.
    pub fn sources(&self) -> Vec<&str> {
        comma_separated(&self.text)
    }

    /// The selector at `index`. A browser drops a whole rule for one that it does not know.
    pub fn get(&self, index: usize) -> Option<&Selector> {
        self.get_alone(index).filter(|_| self.parsed().is_valid)
    }

    /// The selector at `index`, whatever the others are. Email takes each by itself, since a list
    /// often names one that only some client knows.
    pub fn get_alone(&self, index: usize) -> Option<&Selector> {
        self.parsed().selectors.get(index)?.as_ref()
    }

    fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| {
            let sources = self.sources();
            let selectors: Vec<_> = sources.iter().map(|one| Selector::parse(one)).collect();
            let are_too_long: Vec<_> = sources.iter().map(|one| one.len() > LONGEST).collect();
            let mut both = selectors.iter().zip(&are_too_long);
            let is_valid = both.all(|(parsed, &is_too_long)| parsed.is_some() || is_too_long);
            Parsed {
                selectors,
                are_too_long,
                is_valid,
            }
        })
    }

    /// Whether the selectors of nested rules grew too long to be written out, so that the text is not theirs.
    pub fn is_cut_short(&self) -> bool {
        self.text.len() > LONGEST && self.text.contains(&too_long())
    }

    /// Whether one of the selectors is too long to be read.
    pub(crate) fn is_too_long(&self, index: usize) -> bool {
        self.parsed().are_too_long.get(index) == Some(&true)
    }

    /// Whether the selector at `index` needs only the keys `present`, and names that `may_be_added`.
    ///
    /// A selector that is not known here is judged by the classes and ids at its start.
    pub(crate) fn could_match(
        &self,
        index: usize,
        present: &AHashSet<Key>,
        may_be_added: &dyn Fn(&str) -> bool,
    ) -> bool {
        let is_available = |key, name: &str| present.contains(&key) || may_be_added(name);
        match (self.get_alone(index), self.required.get(index)) {
            (Some(selector), _) => selector.needs_only(&is_available),
            (None, Some(keys)) => keys.iter().all(|key| present.contains(key)),
            (None, None) => true,
        }
    }

    /// The indices of the selectors that might match in a document that has the keys `present`.
    pub(crate) fn candidates(&self, present: &AHashSet<Key>) -> impl Iterator<Item = usize> {
        let numbered = self.required.iter().enumerate();
        numbered
            .filter(|(_, keys)| keys.iter().all(|key| present.contains(key)))
            .map(|(index, _)| index)
    }
}

/// The classes and ids that stand before the first bracket, comment or escape of a selector.
fn required_keys(selector: &str) -> SmallVec<[Key; 2]> {
    let is_name = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_') || !c.is_ascii();
    let mut keys = SmallVec::new();
    let mut rest = selector;
    while let Some(start) = rest.find(['.', '#', '(', '[', '/', '\\', '"', '\'']) {
        let key_of = match rest.as_bytes()[start] {
            b'.' => Key::class,
            b'#' => Key::id,
            _ => break,
        };
        rest = &rest[start + 1..];
        let (name, after) = rest.split_at(rest.find(|c| !is_name(c)).unwrap_or(rest.len()));
        if after.starts_with('\\') {
            // Utility classes are full of escapes, and are worth the tokenizer.
            if let Ok(name) = cssparser::Parser::new(rest).expect_ident() {
                keys.push(key_of(name));
            }
            break;
        }
        keys.push(key_of(name));
        rest = after;
    }
    keys
}
