//! Sets the declarations that stay in the head against the inlined ones.
//!
//! Inlining makes a declaration outrank every rule that stays in the head. So wherever a media query or
//! a `:hover` used to win, it is made `!important`. If it won on only some elements, those get a class.

use ahash::AHashMap;
use pleach_css::lower::{Flow, is_logical, physical_names};

use super::declarations::Ranked;
use super::rules::Rules;

/// The number of a kept rule, and the index of a declaration in it.
pub(super) type Place = (usize, usize);

/// How a kept declaration has fared against the inlined ones, on all the elements that it matches.
#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    pub(super) has_won: bool,
    pub(super) has_lost: bool,
}

pub(super) type Records = AHashMap<Place, Record>;

/// What comes of setting the kept declarations of an element against its inlined ones.
#[derive(Default)]
pub(super) struct Outcome<'a> {
    /// The kept declarations that win, and are not `!important` yet.
    pub(super) winners: Vec<Place>,
    /// The inlined properties that must stay `!important`, to go on beating a kept one that is.
    pub(super) stay_important: Vec<&'a str>,
}

/// Sets each kept declaration of an element against the inlined one that it competes with, and records which wins.
pub(super) fn compare<'a>(
    ranked: &[Ranked<'a>],
    flow: Flow,
    rules: &Rules<'_>,
    records: &mut Records,
) -> Outcome<'a> {
    let mut outcome = Outcome::default();
    if !ranked.iter().any(Ranked::is_kept) {
        return outcome;
    }
    let sides = sides_of(ranked, flow);
    let compete = |a: &Ranked<'_>, b: &Ranked<'_>| match sides.get(a.rank).zip(sides.get(b.rank)) {
        Some((a, b)) => a.iter().any(|a| b.iter().any(|b| overlap(a, b))),
        None => overlap(&a.declaration.name, &b.declaration.name),
    };
    let mut promoted: Vec<&Ranked<'_>> = Vec::new();
    for kept in ranked.iter().filter(|one| one.is_kept()) {
        let competitors = ranked.iter().filter(|one| compete(one, kept));
        let rivals = competitors.clone().filter(|one| !one.is_kept());
        // It also has to stay ahead of a weaker kept declaration that is made `!important`.
        let follows_promoted = || promoted.iter().any(|one| compete(one, kept));
        if rivals.clone().next().is_none() && !follows_promoted() {
            continue;
        }
        // An invalid declaration wins nothing, however strong it is.
        let stronger = rivals.filter(|one| one.rank > kept.rank);
        let winner = stronger.rev().find(|one| one.is_valid());
        if kept.declaration.is_important {
            outcome
                .stay_important
                .extend(winner.map(|one| &*one.declaration.name));
            continue;
        }
        let Some(number) = kept.tier.matched.and_then(|matched| rules.number(matched)) else {
            continue;
        };
        // Made `!important`, it must not pass a kept declaration that is so already.
        let is_outranked = competitors
            .clone()
            .any(|one| one.is_kept() && one.declaration.is_important);
        let place = (number, kept.index);
        let record = records.entry(place).or_default();
        if winner.is_none() && !is_outranked {
            record.has_won = true;
            outcome.winners.push(place);
            promoted.push(kept);
        } else {
            record.has_lost = true;
        }
    }
    outcome
}

/// The physical properties that each declaration sets. The list is empty if no declaration is logical.
fn sides_of(ranked: &[Ranked<'_>], flow: Flow) -> Vec<Vec<String>> {
    if !ranked.iter().any(|one| is_logical(&one.declaration.name)) {
        return Vec::new();
    }
    let sides = |one: &Ranked<'_>| {
        let name = &one.declaration.name;
        let sides = is_logical(name).then(|| physical_names(name, flow));
        let sides = sides.filter(|sides| !sides.is_empty());
        sides.unwrap_or_else(|| vec![name.clone()])
    };
    ranked.iter().map(sides).collect()
}

/// Whether two properties are the same, or one is a shorthand for the other.
fn overlap(a: &str, b: &str) -> bool {
    let covers = |short: &str, long: &str| {
        let is_part =
            |rest: &str| rest.starts_with('-') && !["-collapse", "-spacing"].contains(&rest);
        long.strip_prefix(short).is_some_and(is_part)
            || (short, long) == ("font", "line-height")
            || (short
                .strip_prefix("border-")
                .zip(long.strip_prefix("border-")))
            .is_some_and(|(short, long)| {
                ["color", "width", "style"].contains(&short) && is_side(long)
            })
    };
    // The corners are named like the sides, but belong to `border-radius` alone.
    if a.ends_with("-radius") || b.ends_with("-radius") {
        let is_shorthand = a == "border-radius" || b == "border-radius";
        return a == b || (is_shorthand && a.ends_with("-radius") && b.ends_with("-radius"));
    }
    a == b || covers(a, b) || covers(b, a)
}

fn is_side(name: &str) -> bool {
    ["top", "right", "bottom", "left"]
        .iter()
        .any(|side| name.starts_with(side))
}
