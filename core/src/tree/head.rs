//! Gathers the additions to the head, and puts them where the `head` element ends.
//!
//! The additions stay on the tape where they were made, unseen by visitors. So they survive whatever
//! shares or copies that part of the tape: a cache hit, a replay, or a tree inside another.

use ahash::AHashSet;

use super::{Lister, Node, Tree};
use crate::arena::{Arena, Traits, Value};
use crate::walk::walk;
use crate::{Engine, Format, Limits, from_fn};

impl Arena {
    /// Fills the outlet, or with none returns what must be shown before the tree.
    pub(super) fn place_head_additions(&mut self) -> Option<Tree> {
        if !self.traits.has(Traits::LOOSE_ADDITIONS) {
            return None;
        }
        let mut nodes = Vec::new();
        self.find(Traits::ADDITIONS, |item, formats| {
            let Value::Head { .. } = item.value else {
                return false;
            };
            let mut addition = Vec::new();
            walk(item.content, Format::Html, &mut Lister(&mut addition));
            nodes.extend(units(addition).into_iter().map(|unit| match formats {
                Some(formats) => [vec![Node::Only(formats)], unit, vec![Node::End]].concat(),
                None => unit,
            }));
            true
        });
        let nodes = distinct(nodes);
        let engine = Engine::bare().limits(Limits::new().depth(usize::MAX).tree_bytes(usize::MAX));
        let additions = engine
            .build(from_fn(|builder| _ = builder.add_nodes(&nodes, None)))
            .ok()?;
        if !self.fill_outlet(&additions) {
            return Some(additions);
        }
        self.traits.remove(Traits::LOOSE_ADDITIONS);
        None
    }

    fn fill_outlet(&mut self, additions: &Tree) -> bool {
        let mut at = 0;
        while let Some(&value) = self
            .tape
            .get(at)
            .filter(|_| self.traits.has(Traits::OUTLET))
        {
            match value {
                Value::Skip { len } | Value::Head { len } => at += len as usize,
                Value::Outlet(_) => {
                    self.tape[at] = Value::Outlet(Some(self.add_tree(additions)));
                    return true;
                }
                // Other trees share this one, so it is a copy that is filled.
                Value::Tree(index) if self.tree(index).arena().traits.has(Traits::OUTLET) => {
                    let shared = self.tree(index).arena();
                    let mut copy = Self::extracted(shared.items(), shared.depth);
                    if copy.fill_outlet(additions) {
                        copy.traits.remove(Traits::LOOSE_ADDITIONS);
                        self.trees[index as usize] = Tree::new(copy, false);
                        return true;
                    }
                }
                _ => {}
            }
            at += 1;
        }
        false
    }
}

/// Splits an addition into its top-level nodes, without the boundaries of components.
fn units(nodes: Vec<Node>) -> Vec<Vec<Node>> {
    let (mut units, mut is_kept, mut depth) = (Vec::<Vec<Node>>::new(), Vec::new(), 0);
    for node in nodes {
        let keeps = match &node {
            Node::End => is_kept.pop().unwrap_or(false),
            Node::Component(_) | Node::Key(_) | Node::Head => false,
            _ => true,
        };
        is_kept.extend((node.step() > 0).then_some(keeps));
        if keeps {
            units.extend((depth == 0).then(Vec::new));
            depth += node.step();
            units
                .last_mut()
                .into_iter()
                .zip([node])
                .for_each(|(unit, node)| unit.push(node));
        }
    }
    units
}

/// Each unit once, where it first stood. A later title takes the place of the first.
fn distinct(mut units: Vec<Vec<Node>>) -> Vec<Node> {
    let is_title = |unit: &Vec<Node>| matches!(&unit[0], Node::Element(tag, _) if tag == "title");
    if let Some(last) = units.iter().rfind(|unit| is_title(unit)).cloned() {
        units
            .iter_mut()
            .filter(|unit| is_title(unit))
            .for_each(|unit| unit.clone_from(&last));
    }
    let mut seen = AHashSet::new();
    units
        .iter()
        .filter(|unit| seen.insert(*unit))
        .flatten()
        .cloned()
        .collect()
}
