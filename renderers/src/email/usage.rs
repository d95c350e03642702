//! Records what each kept rule comes to on the elements that it matches, so that it can be written plainly.

use ahash::AHashMap;
use pleach_css::lower::Flow;
use pleach_css::{Cascade, DeclarationsId, Supposed};

use super::rules::Rules;

/// The usage of each kept rule that has matched and depends on its elements, by its number.
#[derive(Default)]
pub(super) struct Usages(AHashMap<usize, Usage>);

/// What holds for all the elements that one kept rule matches.
pub(super) struct Usage {
    pub(super) flow: Flow,
    /// For each declaration. A value that differs between elements counts as void.
    pub(super) outcomes: Vec<Supposed>,
}

impl Usages {
    /// Adds the element that `cascade` has just entered.
    pub(super) fn record(
        &mut self,
        cascade: &mut Cascade<'_>,
        id: DeclarationsId,
        flow: Flow,
        rules: &Rules<'_>,
    ) {
        if !rules.depend_on_elements {
            return;
        }
        for matched in cascade.matches_of(id) {
            let Some(number) = rules.number(&matched) else {
                continue;
            };
            let outcomes = cascade.suppose(id, &matched);
            match self.0.get_mut(&number) {
                Some(usage) => usage.add(flow, outcomes),
                None => _ = self.0.insert(number, Usage { flow, outcomes }),
            }
        }
    }

    pub(super) fn get(&self, number: usize) -> Option<&Usage> {
        self.0.get(&number)
    }
}

impl Usage {
    fn add(&mut self, flow: Flow, outcomes: Vec<Supposed>) {
        self.flow = self.flow.shared_with(flow);
        for (known, outcome) in self.outcomes.iter_mut().zip(outcomes) {
            match outcome {
                Supposed::Unchanged => {}
                Supposed::NewVariable => *known = outcome,
                Supposed::Filled(_) if *known != outcome => *known = Supposed::Filled(None),
                Supposed::Filled(_) => {}
            }
        }
    }
}
