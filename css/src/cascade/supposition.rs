//! Works out what a rule would declare for an element, supposing that its condition held.

use super::variables::{Scope, Variables};
use super::{Cascade, DeclarationsId, Match, Tier, tiers_of};
use crate::syntax::Declaration;

/// What a declaration comes to when its rule applies, and no other conditional rule does.
#[derive(Clone, Debug, PartialEq)]
pub enum Supposed {
    /// It has no variable, or it gives a custom property the value which that has anyway.
    Unchanged,
    /// It gives a custom property another value.
    NewVariable,
    /// Its value with the variables filled in. `None` means that it is void.
    Filled(Option<String>),
}

impl<'s> Cascade<'s> {
    /// The selectors that match an element or one of its pseudo-elements, weakest first.
    pub fn matches_of(&self, id: DeclarationsId) -> Vec<Match<'s>> {
        let list = self.results[id.0 as usize].list;
        self.matches.list(list).copied().collect()
    }

    /// What each declaration of the rule of `matched` comes to. `id` is that of the element just entered.
    pub fn suppose(&mut self, id: DeclarationsId, matched: &Match<'s>) -> Vec<Supposed> {
        let declarations = matched.rule.block.declarations();
        let sets_variables = matched.is_conditional && !matched.rule.block.customs().is_empty();
        let reads_variables = |one: &Declaration| !one.is_custom() && one.has_variable();
        if !sets_variables && !declarations.iter().any(reads_variables) {
            return vec![Supposed::Unchanged; declarations.len()];
        }
        let element = self.results[id.0 as usize];
        let outer = match matched.pseudo {
            Some(_) => element.scope,
            None => self.open.iter().nth_back(1).copied().unwrap_or_default(),
        };
        let scope_with = |variables: &mut Variables<'_>, entry: Option<usize>| -> Scope {
            let holds = |one: &Match<'_>| !one.is_conditional || Some(one.entry) == entry;
            let mut tiers: Vec<_> =
                tiers_of(&self.matches, &self.attributes, element, matched.pseudo)
                    .filter(|tier| tier.matched.is_none_or(holds))
                    .collect();
            Tier::add_important(&mut tiers);
            variables.extend(outer.inherited(), &tiers)
        };
        self.variables.with_temporary_scopes(|variables| {
            let usual = match matched.pseudo {
                Some(_) => scope_with(variables, None),
                None => element.scope,
            };
            let supposed = match sets_variables {
                true => scope_with(variables, Some(matched.entry)),
                false => usual,
            };
            let is_new = |name| variables.look_up(supposed, name) != variables.look_up(usual, name);
            let outcomes = declarations.iter().map(|one| match one.is_custom() {
                true if is_new(&one.name) => Supposed::NewVariable,
                false if one.has_variable() => {
                    Supposed::Filled(variables.substitute(supposed, &one.value))
                }
                _ => Supposed::Unchanged,
            });
            outcomes.collect()
        })
    }
}
