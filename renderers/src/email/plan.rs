//! Decides each element's `style`, and the stylesheet that goes with those.
//!
//! Inlining makes a declaration outrank every rule that stays in the head. So wherever a media query or
//! a `:hover` used to win, it is made `!important`. If it won on only some elements, those get a class.

use std::fmt::Write;

use ahash::AHashMap;
use pleach_core::internal::placeholder;
use pleach_core::{Element, Format, Step, Tree, Visitor};
use pleach_css::syntax::Declaration;
use pleach_css::{Cascade, DeclarationsId, NodeId, Sheets};

use super::checks::Checks;
use super::declarations::{Ranked, inlined, ranked, written};
use super::head::{self, Place, Records};
use super::rules::Rules;
use super::title::Title;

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
}

struct Planner<'s> {
    plan: Plan,
    cascade: Cascade<'s>,
    rules: Rules<'s>,
    known: AHashMap<DeclarationsId, usize>,
    records: Records,
}

/// What comes of setting the kept declarations of an element against its inlined ones.
#[derive(Default)]
struct Outcome<'a> {
    /// The kept declarations that win, and are not `!important` yet.
    winners: Vec<Place>,
    /// The inlined properties that must stay `!important`, to go on beating a kept one that is.
    stay_important: Vec<&'a str>,
}

impl Plan {
    pub(super) fn new(tree: &Tree, sheets: &Sheets, mut checks: Checks) -> Self {
        for missing in &sheets.missing {
            checks.missing_sheet(missing);
        }
        let cascade = Cascade::new(sheets);
        let mut planner = Planner {
            plan: Self {
                elements: Vec::new(),
                looks: vec![Look::default()],
                inlined_links: sheets.loaded_links.clone(),
                css: String::new(),
                checks,
                title: Title::default(),
            },
            rules: Rules::new(cascade.entries()),
            cascade,
            known: AHashMap::new(),
            records: Records::new(),
        };
        tree.visit(Format::Email, &mut planner);
        planner.finish()
    }
}

impl Planner<'_> {
    fn finish(self) -> Plan {
        let mut plan = self.plan;
        self.cascade.report(&mut plan.checks.warnings);
        for look in &mut plan.looks {
            for place @ (number, index) in &look.beaten_by {
                if self.records[place].has_lost {
                    let _ = write!(look.classes, " pl-{number}-{index}");
                }
            }
        }
        plan.css = head::stylesheet(&self.rules, &self.records, &mut plan.checks);
        plan
    }

    fn look(&mut self, id: DeclarationsId) -> Look {
        let ranked = ranked(&self.cascade, id);
        let outcome = compare(&ranked, &self.rules, &mut self.records);
        let substitute = |value: &str| self.cascade.substitute(id, value);
        let inlined = inlined(&ranked, substitute, &mut self.plan.checks);
        for one in &inlined {
            self.plan.checks.declaration(&one.declaration);
        }
        // Outlook drops an inline declaration that is `!important`, so only the author's own stay so.
        let marked = inlined.iter().map(|one| {
            let declaration = &*one.declaration;
            let is_own = one.source.tier.matched.is_none();
            let must_stay = is_own || outcome.stay_important.contains(&&*declaration.name);
            (declaration, declaration.is_important && must_stay)
        });
        let widths = inlined.iter().filter(|one| one.declaration.name == "width");
        let width = widths.max_by_key(|one| one.source.is_valid());
        Look {
            style: written(marked),
            classes: String::new(),
            width: width.and_then(|one| width_attribute(&one.declaration)),
            beaten_by: outcome.winners,
        }
    }
}

/// Sets each kept declaration of an element against the inlined one that it competes with, and records which wins.
fn compare<'a>(ranked: &[Ranked<'a>], rules: &Rules<'_>, records: &mut Records) -> Outcome<'a> {
    let mut outcome = Outcome::default();
    for kept in ranked.iter().filter(|one| one.is_kept()) {
        let competitors = ranked
            .iter()
            .filter(|one| overlap(&one.declaration.name, &kept.declaration.name));
        let rivals = competitors.clone().filter(|one| !one.is_kept());
        if rivals.clone().next().is_none() {
            continue;
        }
        // An invalid declaration wins nothing, however strong it is.
        let stronger = rivals.filter(|one| one.rank > kept.rank);
        let winner = stronger.rev().find(|one| one.is_valid());
        if kept.declaration.is_important {
            outcome
                .stay_important
                .extend(winner.map(|one| &*one.declaration.name));
            continue;
        }
        let Some(number) = kept.tier.matched.and_then(|matched| rules.number(matched)) else {
            continue;
        };
        // Made `!important`, it must not pass a kept declaration that is so already.
        let is_outranked = competitors
            .clone()
            .any(|one| one.is_kept() && one.declaration.is_important);
        let place = (number, kept.index);
        let record = records.entry(place).or_default();
        if winner.is_none() && !is_outranked {
            record.has_won = true;
            outcome.winners.push(place);
        } else {
            record.has_lost = true;
        }
    }
    outcome
}

impl Visitor for Planner<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let id = self
            .cascade
            .enter(element.attr("style").filter(|style| !is_templated(style)));
        self.plan.checks.element(element);
        self.plan.title.open(element.name());
        let look = match self.known.get(&id) {
            _ if id == DeclarationsId::default() => 0,
            Some(&known) => known,
            None => {
                let look = self.look(id);
                self.plan.looks.push(look);
                *self.known.entry(id).or_insert(self.plan.looks.len() - 1)
            }
        };
        self.plan.elements.push(look);
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        self.cascade.leave();
        self.plan.title.close(element.name());
    }

    fn text(&mut self, text: &str) {
        self.plan.title.text(text);
    }

    /// Markup has been parsed by now, so what is left raw is plain words.
    fn raw(&mut self, text: &str) {
        self.plan.title.text(text);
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

/// Whether two properties are the same, or one is a shorthand for the other.
fn overlap(a: &str, b: &str) -> bool {
    let covers = |short: &str, long: &str| {
        let is_part = |rest: &str| {
            rest.starts_with('-') && !["-radius", "-collapse", "-spacing"].contains(&rest)
        };
        long.strip_prefix(short).is_some_and(is_part)
            || (short, long) == ("font", "line-height")
            || (short
                .strip_prefix("border-")
                .zip(long.strip_prefix("border-")))
            .is_some_and(|(short, long)| {
                ["color", "width", "style"].contains(&short) && is_side(long)
            })
    };
    a == b || covers(a, b) || covers(b, a)
}

fn is_side(name: &str) -> bool {
    ["top", "right", "bottom", "left"]
        .iter()
        .any(|side| name.starts_with(side))
}

fn width_attribute(Declaration { value, .. }: &Declaration) -> Option<String> {
    let attribute = value.strip_suffix("px").unwrap_or(value);
    attribute
        .trim_end_matches('%')
        .parse::<u16>()
        .is_ok_and(|width| width > 0)
        .then(|| attribute.to_owned())
}
