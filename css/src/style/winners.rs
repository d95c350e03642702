//! Picks the declaration that wins for each longhand.

use std::borrow::Cow;

use smallvec::SmallVec;

use crate::cascade::Tier;
use crate::defaults::is_quirk;
use crate::properties::{Assignment, Longhand, Specified, Target, expand};
use crate::values::Direction;

/// The declarations that reach one element.
pub(super) struct Contest<'a> {
    /// Weakest first.
    pub(super) tiers: &'a [Tier<'a>],
    /// Fills in the `var()`s of a value.
    pub(super) substitute: &'a dyn Fn(&str) -> Option<String>,
    pub(super) allows_unitless: bool,
}

/// A declaration that has won for a longhand.
pub(super) struct Winner<'a> {
    pub(super) longhand: Longhand,
    /// It is [`Specified::Invalid`] for one that would have won if it were valid.
    pub(super) value: Cow<'a, Specified>,
    pub(super) tier: &'a Tier<'a>,
    pub(super) declaration: usize,
}

/// What a declaration with variables assigns once they are filled in, unless it is not valid then.
type Expansion = Option<Vec<(Target, Specified)>>;

impl<'a> Contest<'a> {
    /// The winners, in the order of the longhands. `inherited` is the parent's direction.
    pub(super) fn winners(&self, inherited: Direction) -> Vec<Winner<'a>> {
        let mut winners = self.winners_for(inherited);
        // Logical properties follow the element's own direction, which is known only now.
        let own = winners
            .iter()
            .rfind(|winner| winner.longhand == Longhand::Direction);
        let own = own.and_then(|winner| match &*winner.value {
            Specified::Tokens(tokens) => Direction::from_keyword(tokens.first()?.keyword()?),
            Specified::Initial => Some(Direction::Ltr),
            _ => None,
        });
        if let Some(own) = own.filter(|own| *own != inherited) {
            winners = self.winners_for(own);
        }
        winners.sort_by_key(|winner| winner.longhand);
        winners
    }

    fn winners_for(&self, direction: Direction) -> Vec<Winner<'a>> {
        let mut winners = Vec::new();
        let mut is_decided = [false; Longhand::ALL.len()];
        // Each longhand that has been reverted, with the lowest layer that no longer counts for it.
        let mut reverted: SmallVec<[(Longhand, usize); 2]> = SmallVec::new();
        for tier in self.tiers.iter().rev() {
            if !self.allows_unitless && is_quirk(tier.block) {
                continue;
            }
            let mut expanded = None;
            for assignment in tier.block.assignments().iter().rev() {
                let longhand = assignment.target.longhand(direction);
                let is_reverted =
                    |&(other, layer): &(Longhand, usize)| other == longhand && tier.layer >= layer;
                if assignment.is_important != tier.is_important
                    || is_decided[longhand as usize]
                    || reverted.iter().any(is_reverted)
                {
                    continue;
                }
                let mut add = |value| {
                    winners.push(Winner {
                        longhand,
                        value,
                        tier,
                        declaration: assignment.declaration,
                    });
                };
                let value = match &assignment.value {
                    Specified::Pending => match self.fill_in(tier, assignment, &mut expanded) {
                        Some(value) => Cow::Owned(value),
                        // It is too late for an earlier declaration to win.
                        None => {
                            add(Cow::Owned(Specified::Invalid));
                            Cow::Owned(Specified::Unset)
                        }
                    },
                    _ if assignment.is_quirky && !self.allows_unitless => {
                        Cow::Owned(Specified::Invalid)
                    }
                    value => Cow::Borrowed(value),
                };
                match *value {
                    Specified::Revert => reverted.push((longhand, Tier::DEFAULT_LAYER + 1)),
                    Specified::RevertLayer => reverted.push((longhand, tier.layer)),
                    Specified::Invalid => add(value),
                    _ => {
                        is_decided[longhand as usize] = true;
                        add(value);
                    }
                }
            }
        }
        winners
    }

    /// The value of an assignment with variables. `last` keeps the work for the other longhands of a shorthand.
    fn fill_in(
        &self,
        tier: &Tier<'_>,
        assignment: &Assignment,
        last: &mut Option<(usize, Option<Expansion>)>,
    ) -> Option<Specified> {
        if last
            .as_ref()
            .is_none_or(|(index, _)| *index != assignment.declaration)
        {
            let declaration = &tier.block.declarations()[assignment.declaration];
            let value = (self.substitute)(&declaration.value).filter(|value| !value.is_empty());
            let expansion =
                value.map(|value| expand(&declaration.name, &value, self.allows_unitless));
            *last = Some((assignment.declaration, expansion));
        }
        // A variable that is missing or empty unsets the property, and a browser loses nothing more.
        let Some((_, Some(expansion))) = last else {
            return Some(Specified::Unset);
        };
        let found = expansion
            .as_ref()?
            .iter()
            .find(|(target, _)| *target == assignment.target);
        found.map(|(_, value)| value.clone())
    }
}
