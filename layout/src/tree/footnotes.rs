//! The numbers of footnotes, in the text and at the foot of the page. <https://drafts.csswg.org/css-gcpm/#footnotes>

use std::rc::Rc;

use pleach_core::Element;
use pleach_css::values::ContentItem;
use pleach_css::{PageKind, Pseudo, Style, StyleId};

use super::PageValue;
use super::builder::Builder;
use super::counters::FOOTNOTE;

/// Where the numbers of footnotes start again.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numbering {
    /// At the elements that reset their counter.
    ByElement,
    /// On each page, so that they are known only once there are pages.
    ByPage,
}

impl Numbering {
    /// What the style of a page asks for.
    pub(crate) fn of(page: &Style) -> Self {
        let resets = page.generated.counter_reset.all();
        match resets.iter().any(|(name, _)| &*name.0 == FOOTNOTE) {
            true => Self::ByPage,
            false => Self::ByElement,
        }
    }
}

impl Builder<'_, '_> {
    /// Starts the footnote just opened with its number.
    pub(super) fn add_footnote_marker(&mut self, element: &Element<'_>) {
        let is_moved = self.is_in_page_flow(self.open.len() - 1);
        let id = self.node_mut().map(|node| node.id).filter(|_| is_moved);
        let name = id.and_then(|id| self.number_name(id));
        let footnote = self.current().style_id;
        self.add_generated(footnote, Pseudo::FootnoteMarker, |builder, item| {
            builder.add_footnote_item(item, name.as_ref(), Some(element));
        });
    }

    /// Leaves the number of the footnote just closed in the text.
    pub(super) fn add_footnote_call(&mut self, footnote: StyleId, name: Option<&Rc<str>>) {
        let start = self.outline.length();
        self.add_generated(footnote, Pseudo::FootnoteCall, |builder, item| {
            builder.add_footnote_item(item, name, None);
        });
        self.outline.forget_from(start);
    }

    /// The name under which the pages give the number of the footnote with this box, if they number it.
    pub(super) fn number_name(&mut self, box_id: u32) -> Option<Rc<str>> {
        let numbering = self.page_features.footnotes.get_or_insert_with(|| {
            let rules = self.styler.page_rules(&PageKind::default());
            Numbering::of(&self.styler.page(&rules, self.root_style, "").style)
        });
        // The names of anchors are beside it, and an id has no spaces.
        (*numbering == Numbering::ByPage).then(|| format!("footnote {box_id}").into())
    }

    fn add_footnote_item(
        &mut self,
        item: &ContentItem,
        name: Option<&Rc<str>>,
        element: Option<&Element<'_>>,
    ) {
        match (item, name) {
            (ContentItem::Counter(counter, style), Some(name)) if &*counter.0 == FOOTNOTE => {
                self.add_page_value(PageValue::Of(name.clone(), *style));
            }
            _ => self.add_content(item, element),
        }
    }
}
