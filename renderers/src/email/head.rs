//! Writes the stylesheet of an email's head.

use std::fmt::Write;

use ahash::AHashMap;
use pleach_css::syntax::Declaration;
use pleach_css::{AtRule, StyleRule};

use super::checks::Checks;
use super::declarations::written;
use super::rules::{Kept, Rules};

/// The number of a kept rule, and the index of a declaration in it.
pub(super) type Place = (usize, usize);

/// How a kept declaration has fared against the inlined ones, on all the elements that it matches.
#[derive(Clone, Copy, Default)]
pub(super) struct Record {
    pub(super) has_won: bool,
    pub(super) has_lost: bool,
}

pub(super) type Records = AHashMap<Place, Record>;

/// The kept rules as CSS, with `!important` on the declarations that used to beat what is now inlined.
pub(super) fn stylesheet(rules: &Rules<'_>, records: &Records, checks: &mut Checks) -> String {
    if rules.has_unread {
        let message = "CSS rules that nest too deep are left out; write their selectors in full";
        checks.warn(message.to_owned());
    }
    let needs_variables = rules.pieces.iter().any(|piece| uses_variables(&piece.kept));
    let mut css = rules.imports.clone();
    let mut open_condition = None;
    for piece in &rules.pieces {
        if defines_variables(&piece.kept) && !needs_variables {
            continue;
        }
        rules.write_conditions(open_condition, piece.condition, &mut css);
        open_condition = piece.condition;
        match piece.kept {
            Kept::At(rule) => write_at_rule(rule, &mut css),
            Kept::Variables(rule) => write_variables(rule, &mut css),
            Kept::Rule {
                selector,
                declarations,
                number,
                is_for_pseudo_element,
            } => {
                // Nothing is inlined for a pseudo-element, so its variables still work.
                if !is_for_pseudo_element {
                    checks.kept_rule(declarations);
                }
                write_rule(selector, declarations, number, records, &mut css);
            }
        }
    }
    rules.write_conditions(open_condition, None, &mut css);
    css
}

fn uses_variables(kept: &Kept<'_>) -> bool {
    match kept {
        Kept::At(rule) => rule.body.as_ref().is_some_and(|body| body.contains("var(")),
        Kept::Rule { declarations, .. } => declarations.iter().any(Declaration::has_variable),
        Kept::Variables(_) => false,
    }
}

fn defines_variables(kept: &Kept<'_>) -> bool {
    match kept {
        Kept::At(rule) => rule.name == "property",
        Kept::Rule { .. } => false,
        Kept::Variables(_) => true,
    }
}

fn write_at_rule(rule: &AtRule, css: &mut String) {
    let _ = write!(css, "@{} {}", rule.name, rule.prelude);
    match &rule.body {
        Some(body) => css.extend(["{", body, "}"]),
        None => css.push(';'),
    }
}

fn write_variables(rule: &StyleRule, css: &mut String) {
    let customs = rule
        .block
        .declarations()
        .iter()
        .filter(|one| one.is_custom());
    let body = written(customs.map(|one| (one, one.is_important)));
    if !body.is_empty() {
        css.extend([rule.selectors.text(), "{", &body, "}"]);
    }
}

fn write_rule(
    selector: &str,
    declarations: &[Declaration],
    number: usize,
    records: &Records,
    css: &mut String,
) {
    let record = |index| records.get(&(number, index)).copied().unwrap_or_default();
    let marked = declarations.iter().enumerate().map(|(index, one)| {
        let always_wins = record(index).has_won && !record(index).has_lost;
        (one, one.is_important || always_wins)
    });
    css.extend([selector, "{", &written(marked), "}"]);
    // A declaration that wins on only some elements is repeated for a class that those have.
    for (index, one) in declarations.iter().enumerate() {
        if record(index).has_won && record(index).has_lost {
            let body = written([(one, true)]);
            let _ = write!(css, "{selector}.pl-{number}-{index}{{{body}}}");
        }
    }
}
