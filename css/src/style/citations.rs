//! Finds the declarations behind a style, so that a warning can say which was ignored, and where it stands.

use ahash::AHashSet;

use super::winners::Winner;
use super::{StyleId, Styler};
use crate::cascade::{Scope, Tier};
use crate::properties::{Longhand, Specified, matters_on_paper};
use crate::select::Pseudo;

use crate::url::shortened;
use crate::{Entry, Placed};

/// A piece of the author's CSS, and where it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Citation {
    /// The CSS, cut short if it is long.
    pub css: String,
    /// The sheet, the line and the column, or the attribute.
    pub place: String,
}

/// Keeps one warning for each property, since a framework sets the same one in many rules.
type Seen = AHashSet<String>;

impl Styler<'_> {
    /// The declarations that win for a style and are not carried out, though a browser's print would show them.
    ///
    /// A property whose name is in `seen` is left out, and the others are added to it.
    pub fn ignored(&self, id: StyleId, seen: &mut Seen) -> Vec<Citation> {
        let node = &self.nodes[id.0 as usize];
        let tag = node.path.map_or("", |path| self.paths.name(path));
        let mut found = self.with_winners(node, |winners| {
            self.ignored_among(&self.tiers(node), winners, node.scope, tag, seen)
        });
        if node.pseudo.is_some() {
            return found;
        }
        let mut first_line = self
            .cascade
            .normal_tiers(node.declarations, Some(Pseudo::FirstLine));
        if let Some(tier) = first_line
            .next()
            .filter(|_| seen.insert("::first-line".to_owned()))
        {
            found.push(Citation {
                css: "::first-line".to_owned(),
                place: place(&tier, 0, tag),
            });
        }
        // In print, the only conditions that are left open are those that cannot be evaluated.
        for tier in self.cascade.normal_tiers(node.declarations, None) {
            let Some(matched) = tier.matched.filter(|matched| matched.is_conditional) else {
                continue;
            };
            let at = self.cascade.entries()[..matched.entry]
                .iter()
                .rev()
                .find_map(|entry| match entry {
                    Entry::Open { at, .. } => Some(format!("@{at}")),
                    _ => None,
                });
            if let Some(css) = at.filter(|at| seen.insert(at.clone())) {
                let place = place(&tier, 0, tag);
                found.push(Citation { css, place });
            }
        }
        found
    }

    pub(super) fn ignored_among(
        &self,
        tiers: &[Tier<'_>],
        winners: &[Winner<'_>],
        scope: Scope,
        tag: &str,
        seen: &mut Seen,
    ) -> Vec<Citation> {
        let invalid = winners
            .iter()
            .filter(|winner| *winner.value == Specified::Invalid);
        let mut candidates: Vec<_> = invalid
            .map(|winner| (winner.tier, winner.declaration))
            .collect();
        let mut decided = AHashSet::new();
        for tier in tiers.iter().rev() {
            for (index, declaration) in tier.block.declarations().iter().enumerate().rev() {
                let is_unknown = !declaration.is_custom() && !tier.block.is_known(index);
                if is_unknown
                    && declaration.is_important == tier.is_important
                    && decided.insert(&declaration.name)
                {
                    candidates.push((tier, index));
                }
            }
        }
        let mut found = Vec::new();
        for (tier, index) in candidates {
            let declaration = &tier.block.declarations()[index];
            // What an attribute says wrongly, a browser ignores too.
            let is_authored = tier.matched.is_some() || tier.layer > 1;
            if !is_authored || seen.contains(&declaration.name) {
                continue;
            }
            let value = match declaration.has_variable() {
                true => self
                    .cascade
                    .substitute_in(scope, &declaration.value)
                    .unwrap_or_default(),
                false => declaration.value.clone(),
            };
            if !value.is_empty() && matters_on_paper(&declaration.name, &value) {
                seen.insert(declaration.name.clone());
                found.push(Citation {
                    css: shortened(&format!("{}: {value}", declaration.name)),
                    place: place(tier, index, tag),
                });
            }
        }
        found
    }

    /// The author's declaration that gives a style its value of `longhand`, on the element or on an ancestor.
    pub fn cite(&self, mut id: StyleId, longhand: Longhand) -> Option<Citation> {
        while id != StyleId::default() {
            let node = &self.nodes[id.0 as usize];
            let tag = node.path.map_or("", |path| self.paths.name(path));
            let own = self.with_winners(node, |winners| {
                let is_wanted = |winner: &&Winner<'_>| {
                    winner.longhand == longhand
                        && matches!(*winner.value, Specified::Tokens(_) | Specified::Initial)
                };
                let winner = winners.iter().find(is_wanted)?;
                let declaration = &winner.tier.block.declarations()[winner.declaration];
                Some(
                    (winner.tier.layer != Tier::DEFAULT_LAYER).then(|| Citation {
                        css: shortened(&format!("{}: {}", declaration.name, declaration.value)),
                        place: place(winner.tier, winner.declaration, tag),
                    }),
                )
            });
            if let Some(citation) = own {
                return citation;
            }
            id = node.parent;
        }
        None
    }

    /// The value of the author's strongest declaration with one of `names`, for properties that are not computed.
    pub fn declared(&self, id: StyleId, names: &[&str]) -> Option<&str> {
        let node = &self.nodes[id.0 as usize];
        let tiers = self.cascade.normal_tiers(node.declarations, node.pseudo);
        let strongest = tiers
            .filter(|tier| !tier.matched.is_some_and(|one| one.is_conditional))
            .flat_map(|tier| tier.block.declarations())
            .filter(|one| names.contains(&&*one.name))
            .max_by_key(|one| one.is_important)?;
        Some(&strongest.value)
    }

    /// The rules that nest too deep to be read.
    pub fn unread_rules(&self) -> impl Iterator<Item = Citation> {
        let at_rules = self.cascade.entries().iter().filter_map(Entry::at_rule);
        let too_deep = at_rules.filter(|(rule, _)| rule.is_too_deep());
        too_deep
            .take(1)
            .map(|(rule, Placed { sheet, .. })| Citation {
                css: "rules that nest more than 16 deep".to_owned(),
                place: format!("{sheet}, {}", rule.place),
            })
    }
}

fn place(tier: &Tier<'_>, declaration: usize, tag: &str) -> String {
    match tier.sheet {
        "" => format!("an attribute of `{tag}`"),
        sheet => format!("{sheet}, {}", tier.block.place(declaration)),
    }
}
