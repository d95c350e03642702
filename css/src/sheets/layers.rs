//! The order of cascade layers. <https://drafts.csswg.org/css-cascade-5/#layer-ordering>

use ahash::AHashMap;

/// The layers of a document, as a tree whose root holds the rules that are in no layer.
pub(super) struct Layers<'s> {
    /// For each layer, those inside it, in the order that they were first named.
    children: Vec<Vec<usize>>,
    by_name: AHashMap<(usize, &'s str), usize>,
}

impl<'s> Layers<'s> {
    pub(super) const ROOT: usize = 0;

    pub(super) fn new() -> Self {
        Self {
            children: vec![Vec::new()],
            by_name: AHashMap::new(),
        }
    }

    /// The layer `name` inside `parent`. An empty name makes a new one each time.
    pub(super) fn declare(&mut self, mut parent: usize, name: &'s str) -> usize {
        for part in name.split('.') {
            let new = self.children.len();
            let layer = match part {
                "" => new,
                _ => *self.by_name.entry((parent, part)).or_insert(new),
            };
            if layer == new {
                self.children.push(Vec::new());
                self.children[parent].push(new);
            }
            parent = layer;
        }
        parent
    }

    /// The rank of each layer. A higher one wins: a later sibling, and a parent over its children.
    pub(super) fn ranks(&self) -> Vec<usize> {
        let mut ranks = vec![0; self.children.len()];
        let mut pending = vec![Self::ROOT];
        // Ranks 0 and 1 are for the default styles and for presentational attributes.
        let mut next_rank = self.children.len() + 1;
        while let Some(layer) = pending.pop() {
            ranks[layer] = next_rank;
            next_rank -= 1;
            pending.extend(&self.children[layer]);
        }
        ranks
    }
}
