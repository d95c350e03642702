//! Decides which old sibling each new one is.

use std::collections::VecDeque;
use std::hash::Hash;

use ahash::AHashMap;

use super::level::{Child, Element, Origin};
use super::moves::longest_increasing;

/// What became of the old siblings, by the new ones' indices.
pub(super) struct Matching {
    /// The index of each one's old self.
    pub(super) sources: Vec<Option<usize>>,
    /// Whether it stays where it is.
    pub(super) stays: Vec<bool>,
    /// By the old indices: whether it has a new self.
    pub(super) survives: Vec<bool>,
}

impl Matching {
    pub(super) fn new<'a>(old: &[Child<'a>], new: &[Child<'a>]) -> Self {
        let mut this = Self {
            sources: vec![None; new.len()],
            stays: Vec::new(),
            survives: vec![false; old.len()],
        };
        // The place in a template keeps an element itself while others come and go around it.
        this.pair_elements(old, new, |element| match element.origin {
            Origin::Shape { place, .. } => Some((element.key, place)),
            Origin::Plain(_) => None,
        });
        // Fields with different names are not paired, or one would show what was typed in the other.
        this.pair_elements(old, new, |element| {
            let attrs = element.attrs();
            let value = |name| {
                attrs
                    .iter()
                    .find(|attr| attr.name == name)
                    .map(|attr| attr.value)
            };
            Some((element.key, element.name, value("id"), value("name")))
        });
        this.stays = longest_increasing(&this.sources);
        this.pair_leaves(old, new);
        this
    }

    /// Pairs, in order, the elements that are left and have the same `identity`.
    fn pair_elements<'a, I: Hash + Eq>(
        &mut self,
        old: &[Child<'a>],
        new: &[Child<'a>],
        identity: impl Fn(&Element<'a>) -> Option<I>,
    ) {
        let identity = |child: &Child<'a>| {
            if let Child::Element(it) = child {
                identity(it)
            } else {
                None
            }
        };
        let mut waiting: AHashMap<I, VecDeque<usize>> = AHashMap::new();
        for (index, child) in old
            .iter()
            .enumerate()
            .filter(|&(index, _)| !self.survives[index])
        {
            identity(child)
                .into_iter()
                .for_each(|id| waiting.entry(id).or_default().push_back(index));
        }
        for (source, child) in self
            .sources
            .iter_mut()
            .zip(new)
            .filter(|(source, _)| source.is_none())
        {
            *source = identity(child).and_then(|id| waiting.get_mut(&id)?.pop_front());
            source.iter().for_each(|&index| self.survives[index] = true);
        }
    }

    /// Pairs the other nodes between the same two elements that stay, so that none of them moves.
    fn pair_leaves(&mut self, old: &[Child<'_>], new: &[Child<'_>]) {
        let mut stays = vec![false; old.len()];
        let staying = self
            .sources
            .iter()
            .zip(&self.stays)
            .filter(|(_, stays)| **stays);
        staying
            .filter_map(|(source, _)| *source)
            .for_each(|index| stays[index] = true);
        let mut next = 0;
        for (index, child) in new.iter().enumerate() {
            match (child, self.sources[index]) {
                (Child::Element(_), Some(source)) if self.stays[index] => next = source + 1,
                (Child::Element(_), _) => {}
                (Child::Leaf(kind, _), _) => {
                    while matches!(old.get(next), Some(Child::Element(_))) && !stays[next] {
                        next += 1;
                    }
                    if matches!(old.get(next), Some(Child::Leaf(other, _)) if other == kind) {
                        (self.sources[index], self.stays[index], self.survives[next]) =
                            (Some(next), true, true);
                        next += 1;
                    }
                }
            }
        }
    }
}
