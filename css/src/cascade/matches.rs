//! Finds the rules that match each element, and stores each distinct list of them once.

use ahash::{AHashMap, AHashSet};
use smallvec::SmallVec;

use crate::select::{Key, Matcher, NodeId, Pseudo, Selector};
use crate::sheet::{Rule, StyleRule};
use crate::url::shortened;
use crate::{Conditions, Entry, Sheets};

/// A selector that matches an element, with its rule.
#[derive(Clone, Copy, Debug)]
pub struct Match<'s> {
    /// The index of the rule among the cascade's entries.
    pub entry: usize,
    /// The index of the selector in the rule.
    pub selector_index: usize,
    /// Whether it holds only under a condition that was kept, or in a state such as `:hover`.
    pub is_conditional: bool,
    pub(crate) rule: &'s StyleRule,
    pub(crate) pseudo: Option<Pseudo>,
    pub(crate) layer: usize,
    pub(crate) sheet: &'s str,
    selector: &'s Selector,
}

#[derive(Default)]
pub(super) struct Matches<'s> {
    /// The selectors that might match some element, weakest first.
    candidates: Vec<Match<'s>>,
    /// Lists of indices of candidates. The first is empty.
    lists: Vec<Vec<u32>>,
    /// For each element, its list and the first element after it. It is empty if there is no candidate.
    elements: Vec<(u32, u32)>,
    /// The tags, classes and ids of the document.
    pub(super) present: AHashSet<Key>,
    /// A message for each selector that was given up on.
    pub(super) abandoned: Vec<String>,
}

impl<'s> Matches<'s> {
    pub(super) fn new(sheets: &'s Sheets, entries: &[Entry<'s>]) -> Self {
        let mut matches = Self::default();
        if !entries.is_empty() {
            matches.find_candidates(sheets, entries);
        }
        if !matches.candidates.is_empty() {
            matches.match_elements(sheets);
        }
        matches
    }

    #[inline]
    pub(super) fn list_of(&self, element: NodeId) -> usize {
        self.elements
            .get(element)
            .map_or(0, |&(list, _)| list as usize)
    }

    pub(super) fn end_of(&self, element: NodeId) -> Option<NodeId> {
        self.elements.get(element).map(|&(_, end)| end as usize)
    }

    /// The matches of one list, weakest first.
    pub(super) fn list(&self, list: usize) -> impl Iterator<Item = &Match<'s>> {
        let indices = self.lists.get(list).into_iter().flatten();
        indices.map(|&index| &self.candidates[index as usize])
    }

    fn find_candidates(&mut self, sheets: &Sheets, entries: &[Entry<'s>]) {
        let keeps_conditions = matches!(sheets.conditions, Conditions::Keep);
        let mut present = AHashSet::new();
        for &key in sheets.dom.all_keys() {
            present.insert(key);
        }
        for (entry, placed) in entries.iter().enumerate() {
            let Entry::Rule(placed) = placed else {
                continue;
            };
            let Rule::Style(rule) = placed.rule else {
                continue;
            };
            for selector_index in rule.selectors.candidates(&present) {
                let selector = match keeps_conditions {
                    true => rule.selectors.get_alone(selector_index),
                    false => rule.selectors.get(selector_index),
                };
                let Some(selector) = selector else {
                    if rule.selectors.is_too_long(selector_index) && !keeps_conditions {
                        let place = format!("{}, {}", placed.sheet, rule.block.place(0));
                        let message = "a CSS selector is longer than the limit of 999 bytes";
                        self.abandoned
                            .push(format!("{message}, so it is ignored ({place})"));
                    }
                    continue;
                };
                let is_absent = selector.key().is_some_and(|key| !present.contains(&key));
                if is_absent || selector.pseudo() == Some(Pseudo::ScreenOnly) {
                    continue;
                }
                let waits_for_state = keeps_conditions && selector.is_interactive();
                self.candidates.push(Match {
                    entry,
                    selector_index,
                    is_conditional: placed.is_conditional || waits_for_state,
                    rule,
                    pseudo: selector.pseudo(),
                    layer: placed.layer,
                    sheet: placed.sheet,
                    selector,
                });
            }
        }
        self.present = present;
        // The sort is stable, so rules of equal rank stay in the order that they were written.
        self.candidates
            .sort_by_key(|one| (one.layer, one.selector.specificity()));
    }

    fn match_elements(&mut self, sheets: &Sheets) {
        let dom = &sheets.dom;
        let mut by_key: AHashMap<Key, SmallVec<[u32; 4]>> = AHashMap::new();
        let mut for_all = Vec::new();
        for (index, candidate) in (0..).zip(&self.candidates) {
            match candidate.selector.key() {
                Some(key) => by_key.entry(key).or_default().push(index),
                None => for_all.push(index),
            }
        }
        let keeps_conditions = matches!(sheets.conditions, Conditions::Keep);
        let mut matcher = Matcher::new(dom).assuming_interaction(keeps_conditions);
        let mut is_abandoned = vec![false; self.candidates.len()];
        let mut list_ids = AHashMap::new();
        let mut found = Vec::new();
        self.lists.push(Vec::new());
        self.elements.reserve(dom.ids().len());
        for id in dom.ids() {
            found.clear();
            let keyed = dom
                .keys(id)
                .iter()
                .filter_map(|key| by_key.get(key))
                .flatten();
            for &index in for_all.iter().chain(keyed) {
                let candidate = &self.candidates[index as usize];
                if is_abandoned[index as usize] {
                    continue;
                }
                match matcher.matches_soon(candidate.selector, id) {
                    Some(true) => found.push(index),
                    Some(false) => {}
                    None => {
                        is_abandoned[index as usize] = true;
                        self.abandoned.push(too_slow(candidate));
                    }
                }
            }
            found.sort_unstable();
            found.dedup();
            let list = match list_ids.get(&found) {
                _ if found.is_empty() => 0,
                Some(&known) => known,
                None => {
                    let new = self.lists.len() as u32;
                    self.lists.push(found.clone());
                    list_ids.insert(found.clone(), new);
                    new
                }
            };
            self.elements.push((list, dom.descendants(id).end as u32));
        }
    }
}

fn too_slow(matched: &Match<'_>) -> String {
    let selector = shortened(matched.rule.selectors.sources()[matched.selector_index]);
    format!(
        "the CSS selector `{selector}` takes too long to match, so later elements do not get its rule; \
         use a class ({}, {})",
        matched.sheet,
        matched.rule.block.place(0)
    )
}
