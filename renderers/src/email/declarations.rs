//! Works out which declarations go into an element's `style` attribute.

use std::borrow::Cow;

use ahash::{AHashMap, AHashSet};
use pleach_core::internal::placeholder;
use pleach_css::syntax::Declaration;
use pleach_css::{Cascade, DeclarationsId, Tier};

use super::checks::Checks;

/// A declaration that reaches an element.
#[derive(Clone, Copy)]
pub(super) struct Ranked<'a> {
    pub(super) declaration: &'a Declaration,
    /// Its index in its block.
    pub(super) index: usize,
    /// Its place in the cascade. A higher one wins.
    pub(super) rank: usize,
    pub(super) tier: Tier<'a>,
}

/// A declaration of a `style` attribute that is being written.
pub(super) struct Inlined<'a> {
    /// With its variables filled in.
    pub(super) declaration: Cow<'a, Declaration>,
    pub(super) source: &'a Ranked<'a>,
}

impl Ranked<'_> {
    /// Whether it holds only under a condition or in a state, so that it stays in the head.
    pub(super) fn is_kept(&self) -> bool {
        self.tier.matched.is_some_and(|one| one.is_conditional)
    }

    /// Whether its property takes its value. A mail service's placeholder is trusted to become valid.
    pub(super) fn is_valid(&self) -> bool {
        placeholder::is_in(&self.declaration.value) || !self.tier.block.is_invalid(self.index)
    }

    /// Names the selector that brought it to the element. `None` is the `style` attribute.
    fn selector(&self) -> Option<(usize, usize)> {
        let matched = self.tier.matched?;
        Some((matched.entry, matched.selector_index))
    }
}

/// The declarations that reach an element, weakest first. Custom properties are left out.
pub(super) fn ranked<'a>(cascade: &'a Cascade<'_>, id: DeclarationsId) -> Vec<Ranked<'a>> {
    let mut all = Vec::new();
    for tier in cascade.tiers(id, None) {
        for (index, declaration) in tier.block.declarations().iter().enumerate() {
            if declaration.is_important == tier.is_important && !declaration.is_custom() {
                all.push(Ranked {
                    declaration,
                    index,
                    rank: all.len(),
                    tier,
                });
            }
        }
    }
    all
}

/// The declarations of `ranked` that are to be inlined, weakest first.
pub(super) fn inlined<'a>(
    ranked: &'a [Ranked<'a>],
    substitute: impl Fn(&str) -> Option<String>,
    checks: &mut Checks,
) -> Vec<Inlined<'a>> {
    let mut inlined = Vec::new();
    let mut void = Vec::new();
    for source in strongest(ranked) {
        let mut declaration = Cow::Borrowed(source.declaration);
        if declaration.has_variable() {
            match substitute(&declaration.value) {
                // Variables that are all empty ask for nothing.
                Some(value) if value.is_empty() => continue,
                Some(value) => declaration.to_mut().value = value,
                None => {
                    void.push(source.declaration);
                    continue;
                }
            }
        }
        inlined.push(Inlined {
            declaration,
            source,
        });
    }
    if !void.is_empty() {
        // Where the author has given a fallback, that does the job.
        let names: AHashSet<_> = inlined.iter().map(|one| &one.declaration.name).collect();
        for lost in void.into_iter().filter(|one| !names.contains(&one.name)) {
            checks.void_declaration(lost);
        }
    }
    inlined
}

/// Drops the declarations that stay in the head, and those that lose to another rule's.
///
/// A property that one rule gives twice stays twice, as the first is a fallback for old clients. A value
/// that is not known here stays too, since some client may know it, but the valid one before it remains.
fn strongest<'a>(ranked: &'a [Ranked<'a>]) -> impl Iterator<Item = &'a Ranked<'a>> {
    let all = ranked.iter().filter(|one| !one.is_kept());
    let name = |one: &'a Ranked<'a>| one.declaration.name.as_str();
    let last: AHashMap<_, _> = all.clone().map(|one| (name(one), one.selector())).collect();

    // Only a property that several rules set is worth parsing.
    let losers = all.clone().filter(|one| last[name(one)] != one.selector());
    let mut contested: AHashSet<_> = losers.map(name).collect();
    let mut last_valid = AHashMap::new();
    for one in all.clone().rev() {
        if contested.contains(name(one)) && one.is_valid() {
            contested.remove(name(one));
            last_valid.insert(name(one), one.selector());
        }
    }
    all.filter(move |one| {
        let selector = one.selector();
        last[name(one)] == selector || last_valid.get(name(one)) == Some(&selector)
    })
}

/// Declarations as CSS. Each comes with whether it is to be `!important`.
pub(super) fn written<'a>(marked: impl IntoIterator<Item = (&'a Declaration, bool)>) -> String {
    let mut css = String::new();
    for (declaration, is_important) in marked {
        if !css.is_empty() {
            css.push(';');
        }
        css.extend([&declaration.name, ":", &declaration.value]);
        if is_important {
            css.push_str(" !important");
        }
    }
    css
}
