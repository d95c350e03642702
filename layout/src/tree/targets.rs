//! What `target-counter()` and `target-text()` read at another element. <https://drafts.csswg.org/css-gcpm/#cross-references>

use pleach_core::Element;
use pleach_css::url::percent_decoded;
use pleach_css::values::{Target, TextPart};

use super::builder::Builder;
use super::counters::Counters;
use super::generated::first_letter;
use super::outline::one_line;

/// What is known of an element with an id only once it has been read.
pub(super) struct TargetState {
    pub(super) counters: Counters,
    /// The text of its `::before` and its `::after`.
    before: String,
    after: String,
}

impl<'a> Builder<'a, '_> {
    /// Records the counters at the element just opened, in the pass that does so.
    pub(super) fn record_target(&mut self, id: &str) {
        if let Some(recorded) = &mut self.recorded_counters {
            recorded
                .entry(id.to_owned())
                .or_insert_with(|| TargetState {
                    counters: self.counters.clone(),
                    before: String::new(),
                    after: String::new(),
                });
        }
    }

    /// Records the generated text of the innermost open element, which is about to close.
    pub(super) fn record_target_text(&mut self, element: &Element<'_>) {
        let Some(recorded) = &mut self.recorded_counters else {
            return;
        };
        if let Some(target) = element.attr("id").and_then(|id| recorded.get_mut(id)) {
            target.before = self.outline.part(TextPart::Before);
            target.after = self.outline.part(TextPart::After);
        }
    }

    /// What an earlier pass has recorded of a target. Asking makes that pass happen.
    pub(super) fn target_state(
        &mut self,
        target: &Target,
        element: &Element<'_>,
    ) -> Option<&'a TargetState> {
        self.needs_target_counters = true;
        self.target_counters.get(&target_id(target, element)?)
    }

    pub(super) fn target_text(
        &mut self,
        target: &Target,
        part: TextPart,
        element: &Element<'_>,
    ) -> Option<String> {
        match part {
            TextPart::Before => Some(self.target_state(target, element)?.before.clone()),
            TextPart::After => Some(self.target_state(target, element)?.after.clone()),
            TextPart::FirstLetter => {
                let text = self.target_text(target, TextPart::Text, element)?;
                Some(first_letter(&text).to_owned())
            }
            TextPart::Text => {
                let (dom, ids) = self.dom();
                Some(one_line(dom.text(*ids.get(&target_id(target, element)?)?)))
            }
        }
    }
}

/// The id that a link inside the document names.
pub(super) fn target_id(target: &Target, element: &Element<'_>) -> Option<String> {
    let url = match target {
        Target::Url(url) => url,
        Target::Attribute(name) => element.attr(name)?,
    };
    url.trim().strip_prefix('#').map(percent_decoded)
}
