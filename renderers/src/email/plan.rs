//! Decides each element's `style`, and the stylesheet that goes with those.
//!
//! Inlining makes a declaration outrank every rule that stays in the head. So wherever a media query or
//! a `:hover` used to win, it is made `!important`. If it won on only some elements, those get a class.

use std::fmt::Write;

use ahash::AHashMap;
use pleach_core::internal::placeholder;
use pleach_core::{Element, Format, Step, Tree, Visitor, Warnings};

use super::checks::Checks;
use super::rules::{Kept, Rules, written};
use super::title::Title;
use crate::style::{Cascade, Declaration, DeclarationsId};

pub(super) struct Plan {
    /// For each element in document order, its place in `looks`.
    pub(super) elements: Vec<usize>,
    pub(super) looks: Vec<Look>,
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

/// The number of a kept rule's body, and of a declaration in it.
type Place = (usize, usize);

#[derive(Clone, Copy, Default)]
struct Record {
    has_won: bool,
    has_lost: bool,
}

struct Planner {
    plan: Plan,
    cascade: Cascade,
    known: AHashMap<DeclarationsId, usize>,
    records: AHashMap<Place, Record>,
}

impl Plan {
    pub(super) fn new(
        tree: &Tree,
        mut rules: Rules,
        base_url: Option<String>,
        warnings: Warnings,
    ) -> Self {
        let checks = Checks::new(base_url, warnings);
        let (elements, css, title) = Default::default();
        let plan = Self {
            elements,
            looks: vec![Look::default()],
            css,
            checks,
            title,
        };
        let (known, records) = Default::default();
        let mut planner = Planner {
            plan,
            cascade: rules.sheets.cascade(),
            known,
            records,
        };
        tree.visit(Format::Email, &mut planner);
        let Planner {
            mut plan,
            records,
            cascade,
            ..
        } = planner;
        cascade.report(&mut plan.checks.warnings);
        for Look {
            beaten_by, classes, ..
        } in &mut plan.looks
        {
            for (body, index) in beaten_by.iter().filter(|place| records[place].has_lost) {
                let _ = write!(classes, " pl-{body}-{index}");
            }
        }
        plan.write_css(&rules.kept, &records);
        plan
    }

    fn write_css(&mut self, kept: &[Kept], records: &AHashMap<Place, Record>) {
        let has_variables = kept.iter().any(|piece| match piece {
            Kept::Verbatim(css) => css.contains("var("),
            Kept::Rule { declarations, .. } => {
                declarations.iter().any(|one| one.value.contains("var("))
            }
            Kept::Variables(_) => false,
        });
        for piece in kept {
            let (selector, declarations, body) = match piece {
                Kept::Variables(_) if !has_variables => continue,
                Kept::Verbatim(css) | Kept::Variables(css) => {
                    self.css.push_str(css);
                    continue;
                }
                Kept::Rule {
                    selector,
                    declarations,
                    body,
                } => (selector, declarations, *body),
            };
            if let Some(custom) = declarations.iter().find(|one| one.name.starts_with("--")) {
                self.checks.warn(format!(
                    "`{}` is set under a condition, which inlined CSS cannot follow; set the properties themselves there",
                    custom.name
                ));
            }
            let record = |index| {
                body.and_then(|body| records.get(&(body, index)))
                    .copied()
                    .unwrap_or_default()
            };
            let always_wins = |index| record(index).has_won && !record(index).has_lost;
            let css = written(declarations, |index, one| {
                one.is_important || always_wins(index)
            });
            let _ = write!(self.css, "{selector}{{{css}}}");
            for index in (0..declarations.len())
                .filter(|&index| record(index).has_won && record(index).has_lost)
            {
                let (body, css) = (
                    body.unwrap_or_default(),
                    written(&declarations[index..=index], |_, _| true),
                );
                let _ = write!(self.css, "{selector}.pl-{body}-{index}{{{css}}}");
            }
        }
    }
}

impl Planner {
    fn look(&mut self, id: DeclarationsId) -> Look {
        let (mut look, mut stay_important) = (Look::default(), Vec::new());
        let bodies = self.cascade.bodies(id);
        // Importance comes first, and then the order of the bodies.
        let ranked = |is_conditional| {
            let wanted = bodies
                .iter()
                .enumerate()
                .filter(move |(_, body)| body.is_conditional == is_conditional);
            wanted.flat_map(|(order, body)| {
                let numbered = body.declarations.iter().enumerate();
                numbered.map(move |(index, one)| ((one.is_important, order), (body.id, index), one))
            })
        };
        for (rank, place, kept) in ranked(true) {
            let rivals = ranked(false).filter(|(.., inlined)| overlap(&inlined.name, &kept.name));
            let Some((rival_rank, _, rival)) = rivals.max_by_key(|&(rank, ..)| rank) else {
                continue;
            };
            // Made `!important`, it must not pass a kept declaration that is so already.
            let is_outranked = ranked(true)
                .any(|(.., other)| other.is_important && overlap(&other.name, &kept.name));
            match (
                kept.is_important,
                rank > rival_rank && (kept.is_important || !is_outranked),
            ) {
                (true, true) => {}
                (true, false) => stay_important.push(&rival.name),
                (false, true) => {
                    self.records.entry(place).or_default().has_won = true;
                    look.beaten_by.push(place);
                }
                (false, false) => self.records.entry(place).or_default().has_lost = true,
            }
        }
        // Outlook drops an inline declaration that is `!important`, so only the author's own stay so.
        let own = bodies.last().map_or(&[][..], |body| body.declarations);
        let declarations = self.cascade.declarations(id);
        look.style = written(declarations, |_, one| {
            one.is_important && (own.contains(one) || stay_important.contains(&&one.name))
        });
        look.width = declarations
            .iter()
            .rfind(|one| one.name == "width")
            .and_then(width_attribute);
        declarations
            .iter()
            .for_each(|one| self.plan.checks.declaration(one));
        look
    }
}

impl Visitor for Planner {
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
