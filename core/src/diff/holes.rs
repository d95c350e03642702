//! Tells quickly that two nodes are the same, by the values in their holes.

use std::ptr;

use smallvec::SmallVec;

use super::level::{Child, Origin};
use crate::arena::{Arena, AttrNode, Item, Items, Value};

/// Compares nodes. Two that are built in different ways count as different, whatever they show.
#[derive(Default)]
pub(super) struct Comparer<'a> {
    pending: SmallVec<[(Items<'a>, Items<'a>); 8]>,
    /// How many pairs of values have been compared.
    #[cfg(test)]
    pub(super) count: usize,
}

impl<'a> Comparer<'a> {
    pub(super) fn is_same(&mut self, old: &Child<'a>, new: &Child<'a>) -> bool {
        let (old, new) = match (old, new) {
            (Child::Element(old), Child::Element(new)) => (old, new),
            (Child::Leaf(kind, old), Child::Leaf(other, new)) => {
                return kind == other && old == new;
            }
            _ => return false,
        };
        let has_same_start = match (old.origin, new.origin) {
            (Origin::Shape { place, .. }, Origin::Shape { place: other, .. }) => place == other,
            (Origin::Plain(attrs), Origin::Plain(other)) => {
                old.name == new.name
                    && are_same_attrs((old.items.arena, attrs), (new.items.arena, other))
            }
            _ => false,
        };
        has_same_start && old.key == new.key && self.are_same(old.items, new.items)
    }

    fn are_same(&mut self, old: Items<'a>, new: Items<'a>) -> bool {
        self.pending.clear();
        self.descend(old, new);
        while let Some((old, new)) = self.pending.last_mut() {
            match (old.next(), new.next()) {
                (None, None) => _ = self.pending.pop(),
                (Some(old), Some(new)) if self.is_same_value(old, new) => {}
                _ => return false,
            }
        }
        true
    }

    /// Puts off comparing two runs, unless they are one run of a shared subtree.
    fn descend(&mut self, old: Items<'a>, new: Items<'a>) {
        if !ptr::eq(old.values, new.values) && old.values.len() + new.values.len() > 0 {
            self.pending.push((old, new));
        }
    }

    /// Compares the values themselves, and leaves their content pending.
    fn is_same_value(&mut self, old: Item<'a>, new: Item<'a>) -> bool {
        use Value::*;
        #[cfg(test)]
        {
            self.count += 1;
        }
        let (from, to) = (old.content.arena, new.content.arena);
        self.descend(old.content, new.content);
        match (old.value, new.value) {
            (Int(a), Int(b)) => a == b,
            (Text(a), Text(b))
            | (Literal(a), Literal(b))
            | (Scalar(a), Scalar(b))
            | (Raw(a), Raw(b))
            | (Comment(a), Comment(b))
            | (Doctype(a), Doctype(b))
            | (Keyed { key: a, .. }, Keyed { key: b, .. }) => from.str(a) == to.str(b),
            (Row { shape: a, .. }, Row { shape: b, .. }) => a.fingerprint == b.fingerprint,
            (Block { key: a, .. }, Block { key: b, .. }) => {
                let (a, b) = (from.blocks[a], to.blocks[b]);
                (a.shape.fingerprint, a.rows) == (b.shape.fingerprint, b.rows)
            }
            (Element { key: a, .. }, Element { key: b, .. }) | (Attrs(a), Attrs(b)) => {
                let (a, b) = (&from.elements[a], &to.elements[b]);
                from.str(a.name) == to.str(b.name)
                    && are_same_attrs((from, &a.attrs), (to, &b.attrs))
            }
            (Tree(a), Tree(b)) | (Outlet(Some(a)), Outlet(Some(b))) => {
                self.descend(from.tree(a).arena().items(), to.tree(b).arena().items());
                true
            }
            (Only { formats: a, .. }, Only { formats: b, .. }) => a == b,
            (Absent, Absent) | (Flag, Flag) | (Outlet(None), Outlet(None)) => true,
            (Head { .. }, Head { .. }) => true,
            (
                Group { .. } | Component { .. } | Named { .. } | Fragment { .. },
                Group { .. } | Component { .. } | Named { .. } | Fragment { .. },
            ) => true,
            _ => false,
        }
    }
}

fn are_same_attrs((from, old): (&Arena, &[AttrNode]), (to, new): (&Arena, &[AttrNode])) -> bool {
    old.iter()
        .map(|attr| attr.read(from))
        .eq(new.iter().map(|attr| attr.read(to)))
}
