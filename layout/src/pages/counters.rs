//! The counters of pages and margin boxes. <https://drafts.csswg.org/css-page/#page-based-counters>

use ahash::AHashMap;
use pleach_css::Style;
use pleach_css::values::{CounterChanges, Name};

use super::Strings;

/// Follows the counters that `@page` rules change from page to page.
#[derive(Default)]
pub(crate) struct PageCounters {
    /// What the pages so far have added to each counter of the document, or to zero if it has none of that name.
    added: AHashMap<Name, i64>,
    /// The counters of the current page alone, which hide those of the document.
    own: AHashMap<Name, i64>,
}

impl PageCounters {
    /// Moves on to a page with this style, which `strings` have been turned to.
    pub(crate) fn turn_to(&mut self, style: &Style, strings: &Strings<'_>) {
        self.own.clear();
        let generated = &style.generated;
        let changes = [
            &generated.counter_reset,
            &generated.counter_increment,
            &generated.counter_set,
        ];
        let mut names: Vec<_> = changes
            .iter()
            .flat_map(|changes| changes.all())
            .map(|(name, _)| name)
            .collect();
        names.sort_by_key(|name| &name.0);
        names.dedup();
        for name in names {
            let added = self.added.entry(name.clone()).or_default();
            let value = changed(*added, name, style);
            match restarts(name, style) && !strings.counters(name).is_empty() {
                true => _ = self.own.insert(name.clone(), value),
                false => *added = value,
            }
        }
    }

    /// The values of the counters of this name on the current page, outermost first. There is at least one.
    pub(super) fn values(&self, name: &Name, strings: &Strings<'_>) -> Vec<i64> {
        if let Some(&own) = self.own.get(name) {
            return vec![own];
        }
        let mut values: Vec<i64> = strings
            .counters(name)
            .iter()
            .map(|&value| value.into())
            .collect();
        let innermost = values.pop().unwrap_or(0);
        values.push(innermost.saturating_add(self.added.get(name).copied().unwrap_or(0)));
        values
    }
}

/// The number of a page with this style, after the page `before`. It is one more, unless the style says otherwise.
pub(super) fn page_number(before: i64, style: &Style) -> i64 {
    let name = &Name("page".into());
    let generated = &style.generated;
    if restarts(name, style) || numbers(&generated.counter_increment, name).next().is_some() {
        return changed(before, name, style);
    }
    before.saturating_add(1)
}

/// What a page or a margin box with this style makes of a counter's value.
pub(super) fn changed(mut value: i64, name: &Name, style: &Style) -> i64 {
    let generated = &style.generated;
    if let Some(reset) = numbers(&generated.counter_reset, name).last() {
        value = reset.unwrap_or(0).into();
    }
    for amount in numbers(&generated.counter_increment, name) {
        value = value.saturating_add(amount.unwrap_or(1).into());
    }
    if let Some(set) = numbers(&generated.counter_set, name).last() {
        value = set.unwrap_or(0).into();
    }
    value
}

/// Whether the style gives a counter a value that does not depend on the one before.
pub(super) fn restarts(name: &Name, style: &Style) -> bool {
    let resets = numbers(&style.generated.counter_reset, name);
    resets
        .chain(numbers(&style.generated.counter_set, name))
        .next()
        .is_some()
}

/// What follows each mention of `name`.
fn numbers(changes: &CounterChanges, name: &Name) -> impl Iterator<Item = Option<i32>> {
    let named = changes.all().iter().filter(move |(other, _)| other == name);
    named.map(|(_, number)| *number)
}
