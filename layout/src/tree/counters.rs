//! The counters that are in scope. <https://drafts.csswg.org/css-lists/#auto-numbering>

use std::rc::Rc;

use pleach_css::Style;
use pleach_css::values::{CounterStyle, Display, Float};

/// The counter that numbers list items.
pub(super) const LIST_ITEM: &str = "list-item";

/// The counter that numbers footnotes.
pub(super) const FOOTNOTE: &str = "footnote";

/// The counters at one place in the document, outermost first.
#[derive(Clone, Default)]
pub(crate) struct Counters(Vec<Counter>);

#[derive(Clone)]
struct Counter {
    name: Rc<str>,
    value: i32,
    /// The depth of the element that made it. Its following siblings see it too.
    depth: usize,
    /// What a list item adds to it.
    step: i32,
    /// Whether `counter-increment` has changed it.
    has_counted: bool,
}

impl Counters {
    /// Applies the counter properties of an element at `depth`.
    pub(crate) fn enter(&mut self, style: &Style, depth: usize) {
        let generated = &style.generated;
        for (name, value) in generated.counter_reset.all() {
            self.reset(&name.0, value.unwrap_or(0), depth);
        }
        let increments = generated.counter_increment.all();
        for (name, amount) in increments {
            let counter = self.innermost(&name.0, depth);
            counter.value = counter.value.saturating_add(amount.unwrap_or(1));
            counter.has_counted = true;
        }
        if style.layout.float == Float::Footnote
            && !increments.iter().any(|(name, _)| &*name.0 == FOOTNOTE)
        {
            self.count_footnote();
        }
        if style.display() == Display::ListItem
            && !increments.iter().any(|(name, _)| &*name.0 == LIST_ITEM)
        {
            let counter = self.innermost(LIST_ITEM, depth);
            counter.value = counter.value.saturating_add(counter.step);
        }
        for (name, value) in generated.counter_set.all() {
            self.set(&name.0, value.unwrap_or(0), depth);
        }
    }

    /// Ends the counters that were made inside the element at `depth`.
    pub(crate) fn leave(&mut self, depth: usize) {
        while self.0.pop_if(|counter| counter.depth > depth).is_some() {}
    }

    /// Starts the numbering of a list, whose first item gets `first`.
    pub(super) fn start_list(&mut self, first: i32, step: i32, depth: usize) {
        self.reset(LIST_ITEM, first.saturating_sub(step), depth);
        self.innermost(LIST_ITEM, depth).step = step;
    }

    pub(crate) fn set(&mut self, name: &str, value: i32, depth: usize) {
        self.innermost(name, depth).value = value;
    }

    /// The values of all the counters of this name, outermost first.
    pub(super) fn values(&self, name: &str) -> impl Iterator<Item = i32> {
        let named = self.0.iter().filter(move |counter| &*counter.name == name);
        named.map(|counter| counter.value)
    }

    pub(crate) fn value(&self, name: &str) -> Option<i32> {
        self.values(name).last()
    }

    /// Whether elements count with the innermost counter of this name.
    pub(super) fn has_counted(&self, name: &str) -> bool {
        let innermost = self.0.iter().rfind(|counter| &*counter.name == name);
        innermost.is_some_and(|counter| counter.has_counted)
    }

    /// The text of `counters(name, separator, style)`.
    pub(super) fn joined(&self, name: &str, separator: &str, style: CounterStyle) -> String {
        let numbers = self.values(name).map(|value| style.format(value.into()));
        let numbers: Vec<_> = numbers.collect();
        match numbers.is_empty() {
            true => style.format(0),
            false => numbers.join(separator),
        }
    }

    fn reset(&mut self, name: &str, value: i32, depth: usize) {
        // A counter of an earlier sibling is replaced, not nested.
        self.0
            .retain(|counter| counter.depth != depth || &*counter.name != name);
        self.0.push(Counter::new(name, value, depth));
    }

    /// Footnotes are numbered through the whole document, unless an element resets their counter.
    fn count_footnote(&mut self) {
        if self.value(FOOTNOTE).is_none() {
            self.0.insert(0, Counter::new(FOOTNOTE, 0, 0));
        }
        let counter = self.innermost(FOOTNOTE, 0);
        counter.value = counter.value.saturating_add(1);
    }

    fn innermost(&mut self, name: &str, depth: usize) -> &mut Counter {
        let index = self.0.iter().rposition(|counter| &*counter.name == name);
        let index = index.unwrap_or_else(|| {
            self.reset(name, 0, depth);
            self.0.len() - 1
        });
        &mut self.0[index]
    }
}

impl Counter {
    fn new(name: &str, value: i32, depth: usize) -> Self {
        Self {
            name: name.into(),
            value,
            depth,
            step: 1,
            has_counted: false,
        }
    }
}
