//! Decides each element's `style`, and the stylesheet that goes with those.

use std::fmt::Write;

use ahash::AHashMap;
use pleach_core::internal::placeholder;
use pleach_core::{Element, Format, Step, Tree, Visitor};
use pleach_css::lower::{DEFAULT_FONT_SIZE, Flow};
use pleach_css::syntax::Declaration;
use pleach_css::{Cascade, DeclarationsId, NodeId, Sheets};

use super::checks::Checks;
use super::contest::{Place, Records, compare};
use super::declarations::{inlined, ranked, written};
use super::head::Head;
use super::lowering::{self, Lowering};
use super::reach::Reach;
use super::rules::Rules;
use super::title::Title;
use super::usage::Usages;

pub(super) struct Plan {
    /// For each element in document order, its place in `looks`.
    pub(super) elements: Vec<usize>,
    pub(super) looks: Vec<Look>,
    /// The `link` elements whose sheets are inlined, in document order.
    pub(super) inlined_links: Vec<NodeId>,
    /// The stylesheet of the head.
    pub(super) css: String,
    pub(super) checks: Checks,
    pub(super) title: Title,
}

/// What is written on the elements that the same rules reach.
#[derive(Default)]
pub(super) struct Look {
    pub(super) style: String,
    /// Each with a space before it.
    pub(super) classes: String,
    /// The `width` attribute that says the same as `style`, for Outlook.
    pub(super) width: Option<String>,
    /// The kept declarations that have to beat `style`.
    beaten_by: Vec<Place>,
    flow: Flow,
}

struct Planner<'s> {
    plan: Plan,
    cascade: Cascade<'s>,
    rules: Rules<'s>,
    /// The place in `looks` for an element's declarations, and its flow before those.
    known: AHashMap<(DeclarationsId, Flow), usize>,
    records: Records,
    usages: Usages,
    reach: Reach,
    /// What each open element hands down.
    open: Vec<Inherited>,
    /// What holds for all the elements so far.
    lowering: Lowering,
}

/// What an element's content takes from it.
#[derive(Clone, Copy, Default)]
struct Inherited {
    flow: Flow,
    /// Whether it is, or is inside, an element with `data-no-inline`.
    takes_no_rules: bool,
}

impl Plan {
    pub(super) fn new(tree: &Tree, sheets: &Sheets, mut checks: Checks) -> Self {
        for missing in &sheets.missing {
            checks.missing_sheet(missing);
        }
        let cascade = Cascade::new(sheets);
        let rules = Rules::new(cascade.entries());
        let mut planner = Planner {
            plan: Self {
                elements: Vec::new(),
                looks: vec![Look::default()],
                inlined_links: sheets.loaded_links.clone(),
                css: String::new(),
                checks,
                title: Title::default(),
            },
            reach: Reach::new(rules.has_kept()),
            rules,
            cascade,
            known: AHashMap::new(),
            records: Records::new(),
            usages: Usages::default(),
            open: Vec::new(),
            lowering: Lowering {
                flow: Flow::default(),
                root_font_size: Some(DEFAULT_FONT_SIZE),
            },
        };
        tree.visit(Format::Email, &mut planner);
        planner.finish()
    }
}

impl Planner<'_> {
    fn finish(mut self) -> Plan {
        let mut plan = self.plan;
        self.cascade.report(&mut plan.checks.warnings);
        for look in &mut plan.looks {
            for place @ (number, index) in &look.beaten_by {
                if self.records[place].has_lost {
                    let _ = write!(look.classes, " pl-{number}-{index}");
                }
            }
        }
        let head = Head {
            cascade: &self.cascade,
            rules: &self.rules,
            records: &self.records,
            usages: &self.usages,
            reach: &mut self.reach,
            lowering: self.lowering,
        };
        plan.css = head.stylesheet(&mut plan.checks);
        plan
    }

    /// The place in `looks` for the element that the cascade has just entered.
    fn place_of_look(&mut self, id: DeclarationsId, flow: Flow) -> usize {
        if let Some(&known) = self.known.get(&(id, flow)) {
            return known;
        }
        let is_root = self.plan.elements.is_empty();
        let look = self.look(id, flow, is_root);
        self.usages
            .record(&mut self.cascade, id, look.flow, &self.rules);
        let place = self.plan.looks.len();
        self.plan.looks.push(look);
        // `rem` means something else on the root, so its look serves no other element.
        if !is_root {
            self.known.insert((id, flow), place);
        }
        place
    }

    fn look(&mut self, id: DeclarationsId, flow: Flow, is_root: bool) -> Look {
        let ranked = ranked(&self.cascade, id);
        let flow = lowering::flow_by_css(&ranked, flow);
        let outcome = compare(&ranked, flow, &self.rules, &mut self.records);
        let substitute = |value: &str| self.cascade.substitute(id, value);
        let inlined = inlined(&ranked, substitute, &mut self.plan.checks);
        if is_root {
            self.lowering.root_font_size = lowering::root_font_size(&ranked, &inlined);
        }
        let lowering = Lowering {
            flow,
            ..self.lowering
        };
        let inlined = lowering.lower_inlined(inlined, is_root);
        for one in &inlined {
            self.reach.declaration(&one.declaration);
            self.plan.checks.declaration(&one.declaration);
        }
        // Outlook drops an inline declaration that is `!important`, so only the author's own stay so.
        let marked = inlined.iter().map(|one| {
            let declaration = &*one.declaration;
            let is_own = one.source.tier.matched.is_none();
            let written_name = one.source.declaration.name.as_str();
            let must_stay = is_own || outcome.stay_important.contains(&written_name);
            (declaration, declaration.is_important && must_stay)
        });
        let widths = inlined.iter().filter(|one| one.declaration.name == "width");
        let width = widths.max_by_key(|one| one.source.is_valid());
        Look {
            style: written(marked),
            classes: String::new(),
            width: width.and_then(|one| width_attribute(&one.declaration)),
            beaten_by: outcome.winners,
            flow,
        }
    }
}

impl Visitor for Planner<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let outer = self.open.last().copied().unwrap_or_default();
        let mut style = element.attr("style");
        if let Some(templated) = style.take_if(|style| is_templated(style)) {
            self.reach.copy(templated);
        }
        let id = match outer.takes_no_rules {
            true => self.cascade.enter_unmatched(style),
            false => self.cascade.enter(style),
        };
        self.reach.open(element);
        self.plan.checks.element(element);
        self.plan.title.open(element.name());
        let mut flow = lowering::flow_by_markup(element, outer.flow);
        let mut look = 0;
        if id != DeclarationsId::default() {
            look = self.place_of_look(id, flow);
            flow = self.plan.looks[look].flow;
        }
        self.lowering.flow = match self.plan.elements.is_empty() {
            true => flow,
            false => self.lowering.flow.shared_with(flow),
        };
        self.open.push(Inherited {
            flow,
            takes_no_rules: outer.takes_no_rules || element.attr("data-no-inline").is_some(),
        });
        self.plan.elements.push(look);
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        self.cascade.leave();
        self.open.pop();
        self.reach.close();
        self.plan.title.close(element.name());
    }

    fn text(&mut self, text: &str) {
        self.plan.title.text(text);
        self.reach.text(text);
    }

    fn comment(&mut self, text: &str) {
        self.reach.comment(text);
    }

    /// Markup has been parsed by now, so what is left raw is plain words.
    fn raw(&mut self, text: &str) {
        self.plan.title.text(text);
        self.reach.text(text);
    }
}

/// Whether a `style` attribute is not CSS until a mail service has filled it in. It is then kept as it is.
pub(super) fn is_templated(style: &str) -> bool {
    placeholder::is_in(style)
        && (placeholder::has_logic(style)
            || style
                .split(';')
                .any(|part| placeholder::starts(part.trim_start())))
}

fn width_attribute(Declaration { value, .. }: &Declaration) -> Option<String> {
    let attribute = value.strip_suffix("px").unwrap_or(value);
    attribute
        .trim_end_matches('%')
        .parse::<u16>()
        .is_ok_and(|width| width > 0)
        .then(|| attribute.to_owned())
}
