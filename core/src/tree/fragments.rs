//! Picks named fragments out of a tree.

use super::Tree;
use crate::arena::{Arena, Item, Traits, Value};
use crate::format::Formats;
use crate::{Error, ErrorKind, Result, suggest};

impl Tree {
    /// A tree of just the `@fragment`s with these names, in the order that they stand.
    ///
    /// It is an error if there is none. Additions to the head are not shown in it.
    pub fn fragments<S: AsRef<str>>(&self, names: impl IntoIterator<Item = S>) -> Result<Self> {
        let names: Vec<S> = names.into_iter().collect();
        let (mut picked, mut others) = (
            Arena {
                depth: self.arena().depth,
                ..Arena::default()
            },
            Vec::new(),
        );
        self.arena()
            .find(Traits::FRAGMENTS, |Item { value, content }, formats| {
                let Value::Fragment { name, .. } = value else {
                    return matches!(value, Value::Head { .. });
                };
                let name = content.arena.str(name);
                if !names.iter().any(|wanted| wanted.as_ref() == name) {
                    others.push(name);
                    return false;
                }
                let index =
                    picked.add_tree(&Self::new(Arena::extracted(content, picked.depth), false));
                picked
                    .tape
                    .extend(formats.map(|formats| Value::Only { len: 1, formats }));
                picked.tape.push(Value::Tree(index));
                true
            });
        if picked.tape.is_empty() {
            let name = names.first().map_or("", S::as_ref);
            others.dedup();
            let error = Error::new(
                ErrorKind::NotFound,
                format!("the tree has no fragment {}", crate::error::excerpt(name)),
            );
            return Err(error.with_help(suggest::hint(name, "Its fragments", &others)));
        }
        picked.traits.remove(Traits::LOOSE_ADDITIONS);
        picked.warnings = self.warnings().clone();
        Ok(Self::new(picked, false))
    }
}

impl Arena {
    /// Shows `take` each item in document order, with the formats that it is limited to. The content of
    /// one that it takes is passed over, and so are subtrees that lack `wanted`.
    pub(super) fn find<'a>(
        &'a self,
        wanted: Traits,
        mut take: impl FnMut(Item<'a>, Option<Formats>) -> bool,
    ) {
        let mut pending = vec![(self.items(), None)];
        while let Some((items, formats)) = pending.last_mut() {
            let (formats, Some(item)) = (*formats, items.next()) else {
                pending.pop();
                continue;
            };
            match item.value {
                _ if take(item, formats) => {}
                Value::Only { formats: own, .. } => pending.push((
                    item.content,
                    Some(formats.map_or(own, |outer: Formats| Formats(outer.0 & own.0))),
                )),
                Value::Tree(index) => {
                    let inner = item.content.arena.tree(index).arena();
                    pending.extend(inner.traits.has(wanted).then(|| (inner.items(), formats)));
                }
                _ => pending
                    .extend((!item.content.values.is_empty()).then_some((item.content, formats))),
            }
        }
    }
}
