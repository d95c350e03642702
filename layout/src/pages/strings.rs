//! The named strings and the running elements of a page. <https://drafts.csswg.org/css-gcpm/#named-strings>

use ahash::AHashMap;
use pleach_css::values::Occurrence;

use super::Pagination;
use crate::tree::Assigned;

/// Follows the assignments from page to page.
#[derive(Default)]
pub(crate) struct Strings<'t>(AHashMap<Key<'t>, Values<'t>>);

/// A name, and whether it is that of an element.
type Key<'t> = (&'t str, bool);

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
            let key = (&*name.0, matches!(value, Assigned::Element(_)));
            let values = self.0.entry(key).or_default();
            let starts_page = top <= crate::engine::margins(&node.style, 0.0).top + 1.0;
            if values.first.is_none() && starts_page {
                values.start = Some(value);
            }
            values.first = values.first.or(Some(value));
            values.last = Some(value);
        }
    }

    pub(super) fn get(&self, name: &str, is_element: bool, occurrence: Occurrence) -> Option<&'t Assigned> {
        let (_, values) = self.0.iter().find(|(key, _)| **key == (name, is_element))?;
        match occurrence {
            Occurrence::First => values.first.or(values.start),
            Occurrence::Start => values.start,
            Occurrence::Last => values.last,
            Occurrence::FirstExcept => values.start.filter(|_| values.first.is_none()),
        }
    }
}
