//! The named strings, the running elements and the counters that the flow gives to a page.
//!
//! <https://drafts.csswg.org/css-gcpm/#named-strings>

use std::rc::Rc;

use ahash::AHashMap;
use pleach_css::values::{Name, Occurrence};

use super::Pagination;
use crate::tree::{Assigned, LayoutBox};

/// Follows the assignments from page to page.
#[derive(Default)]
pub(crate) struct Strings<'t>(AHashMap<(Rc<str>, Kind), Values<'t>>);

/// What a name stands for. Each kind has names of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Text,
    Element,
    Counter,
}

#[derive(Default)]
struct Values<'t> {
    /// The value at the top of the page.
    start: Option<&'t Assigned>,
    /// The first that is assigned on the page.
    first: Option<&'t Assigned>,
    last: Option<&'t Assigned>,
}

impl<'t> Strings<'t> {
    /// Moves on to `page`, which follows the one before.
    pub(crate) fn turn_to(&mut self, pagination: &Pagination<'t>, page: usize) {
        for values in self.0.values_mut() {
            values.start = values.last;
            values.first = None;
        }
        let mut assignments = Vec::new();
        pagination.for_each_box(page, &mut |node, top| {
            let own = node.extras.iter().flat_map(|extras| &extras.assignments);
            assignments.extend(own.map(|assignment| (node, top, assignment)));
        });
        assignments.sort_by_key(|(node, ..)| node.id);
        for (node, top, (name, value)) in assignments {
            let kind = match value {
                Assigned::Text(_) => Kind::Text,
                Assigned::Element(_) => Kind::Element,
                Assigned::Counter { .. } => Kind::Counter,
            };
            let values = self.0.entry((name.0.clone(), kind)).or_default();
            let starts_page = top <= crate::engine::margins(&node.style, 0.0).top + 1.0;
            // A reset gives way to the first thing that is counted on the page.
            let is_reset = matches!(value, Assigned::Counter { is_reset: true, .. });
            if values.first.is_none() && (starts_page || is_reset) {
                values.start = Some(value);
            }
            if !is_reset {
                values.first = values.first.or(Some(value));
            }
            values.last = Some(value);
        }
    }

    pub(super) fn text(&self, name: &Name, occurrence: Occurrence) -> Option<&'t str> {
        match self.get(name, Kind::Text, occurrence)? {
            Assigned::Text(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn element(&self, name: &Name, occurrence: Occurrence) -> Option<&'t LayoutBox> {
        match self.get(name, Kind::Element, occurrence)? {
            Assigned::Element(element) => Some(element),
            _ => None,
        }
    }

    /// The values of the document's counters of this name, outermost first.
    pub(super) fn counters(&self, name: &Name) -> &'t [i32] {
        match self.get(name, Kind::Counter, Occurrence::First) {
            Some(Assigned::Counter { values, .. }) => values,
            _ => &[],
        }
    }

    fn get(&self, name: &Name, kind: Kind, occurrence: Occurrence) -> Option<&'t Assigned> {
        let values = self.0.get(&(name.0.clone(), kind))?;
        match occurrence {
            Occurrence::First => values.first.or(values.start),
            Occurrence::Start => values.start,
            Occurrence::Last => values.last,
            Occurrence::FirstExcept => values.start.filter(|_| values.first.is_none()),
        }
    }
}
