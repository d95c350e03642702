//! What elements hand to their page: running elements, page floats, footnotes and counters.
//!
//! <https://drafts.csswg.org/css-gcpm/> and <https://drafts.csswg.org/css-page-floats/>

use std::rc::Rc;

use pleach_css::values::{Display, Float, PageGroup, Position};
use pleach_css::{Style, StyleId};

use super::builder::Builder;
use super::{LayoutBox, Numbering, Piece};

/// What the pages of a document have to look for in its flow.
#[derive(Clone, Copy, Default)]
pub(crate) struct PageFeatures {
    pub(crate) has_floats: bool,
    /// How footnotes are numbered, if there are any.
    pub(crate) footnotes: Option<Numbering>,
    /// Whether an element resets or sets the `page` counter.
    pub(crate) is_renumbered: bool,
}

/// What a box gives to a name, for the margins of its page and of those after it.
pub(crate) enum Assigned {
    Text(String),
    Element(LayoutBox),
    Counter {
        /// Those of all the counters of the name, outermost first.
        values: Vec<i32>,
        /// Whether the box only resets the counter, and so is not itself counted.
        is_reset: bool,
    },
}

/// A box that goes to the top, the bottom or the footnotes of a page.
pub(crate) struct PageFloat {
    pub(crate) edge: Float,
    /// The name that its number is looked up by, if it is a footnote that is numbered on its page.
    pub(crate) number_name: Option<Rc<str>>,
    /// An anonymous block as wide as the page's area, which holds the element.
    pub(crate) node: LayoutBox,
}

/// What a forced break before a box means for page selectors. <https://drafts.csswg.org/css-gcpm/#page-groups>
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum GroupStart {
    #[default]
    None,
    /// `:nth(… of name)` counts from its page.
    Named,
    /// `:first` matches its page as well.
    First,
}

impl GroupStart {
    pub(super) fn of(style: &Style) -> Self {
        match (style.paging.group, &style.paging.page.0) {
            (PageGroup::Start, _) => Self::First,
            (PageGroup::Auto, Some(_)) => Self::Named,
            (PageGroup::Auto, None) => Self::None,
        }
    }
}

impl Builder<'_, '_> {
    /// Adds the box of an element that has just closed to the flow, or hands it to the page.
    pub(super) fn add_box(&mut self, mut node: LayoutBox, style_id: StyleId) {
        if let Position::Running(name) = node.style.layout.position.clone() {
            node.is_isolated = true;
            let mut trace = self.trace_of(&node);
            let assignment = (name, Assigned::Element(node));
            trace.extras_mut().assignments.push(assignment);
            return self.push(Piece::Box(trace));
        }
        let edge = node.style.layout.float;
        if !edge.is_to_page() || !self.is_in_page_flow(self.open.len()) {
            return self.push(Piece::Box(node));
        }
        self.page_features.has_floats = true;
        let mut number_name = None;
        if edge == Float::Footnote {
            number_name = self.number_name(node.id);
            self.add_footnote_call(style_id, number_name.as_ref());
        }
        let mut trace = self.trace_of(&node);
        let pieces = vec![Piece::Box(node)];
        let node = self.container().wrap(&trace, Display::FlowRoot, pieces);
        let float = PageFloat {
            edge,
            number_name,
            node,
        };
        trace.extras_mut().page_float = Some(Box::new(float));
        self.push(Piece::Box(trace));
    }

    /// An empty box that stays where an element stood, and tells which page that is.
    fn trace_of(&self, node: &LayoutBox) -> LayoutBox {
        let style = self
            .current()
            .style
            .anonymous(Display::Block)
            .with(|values| {
                Rc::make_mut(&mut values.layout).position = Position::Absolute;
            });
        LayoutBox::new(Rc::new(style), node.breaks.first_page, self.assets)
    }

    /// Whether the content of the outermost `depth` open elements is laid out while the pages are filled.
    pub(super) fn is_in_page_flow(&self, depth: usize) -> bool {
        let leaves_flow = |style: &Style| {
            let position = &style.layout.position;
            position.is_absolute()
                || matches!(position, Position::Running(_))
                || style.layout.float.is_to_page()
        };
        !self.is_running_head
            && !self.open[..depth]
                .iter()
                .any(|open| leaves_flow(&open.style))
    }

    /// Whether the innermost open element is shown on many pages.
    pub(super) fn is_repeated(&self) -> bool {
        let repeats = |style: &Style| {
            matches!(
                style.layout.position,
                Position::Fixed | Position::Running(_)
            )
        };
        self.is_running_head || self.open.iter().any(|open| repeats(&open.style))
    }

    /// Notes on the box just opened what it does to counters, for its page to read.
    pub(super) fn record_counters(&mut self) {
        let generated = &self.current().style.generated;
        let changes = [
            &generated.counter_reset,
            &generated.counter_increment,
            &generated.counter_set,
        ];
        if changes.iter().all(|changes| changes.all().is_empty()) {
            return;
        }
        let generated = generated.clone();
        let resets = generated.counter_reset.all();
        let sets = generated.counter_set.all();
        let counted = generated.counter_increment.all().iter().chain(sets);
        let mut assignments = Vec::new();
        let changed = resets.iter().map(|(name, _)| (name, true));
        for (name, is_reset) in changed.chain(counted.map(|(name, _)| (name, false))) {
            let values = self.counters.values(&name.0).collect();
            assignments.push((name.clone(), Assigned::Counter { values, is_reset }));
        }
        // With no number, the pages start again at 1.
        let of_page = resets
            .iter()
            .chain(sets)
            .rfind(|(name, _)| &*name.0 == "page");
        let page_number = of_page.map(|(_, number)| number.unwrap_or(1));
        self.page_features.is_renumbered |= page_number.is_some();
        if let Some(node) = self.node_mut() {
            let extras = node.extras_mut();
            extras.assignments.extend(assignments);
            extras.page_number = page_number;
        }
    }
}
