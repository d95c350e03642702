//! Writes the stylesheet of an email's head.

use std::borrow::Cow;
use std::fmt::Write;

use pleach_css::syntax::{Declaration, variable_names};
use pleach_css::{AtRule, Cascade, StyleRule, Supposed};

use super::checks::Checks;
use super::contest::Records;
use super::declarations::written;
use super::lowering::Lowering;
use super::reach::Reach;
use super::rules::{Kept, KeptRule, Piece, Rules};
use super::usage::Usages;
use super::variables::{self, Change, Names};

/// The kept rules, and what the walk over the elements has found out about them.
pub(super) struct Head<'a, 's> {
    pub(super) cascade: &'a Cascade<'s>,
    pub(super) rules: &'a Rules<'s>,
    pub(super) records: &'a Records,
    pub(super) usages: &'a Usages,
    pub(super) reach: &'a mut Reach,
    /// For a rule that has matched no element: what holds for all of them.
    pub(super) lowering: Lowering,
}

/// The custom properties that the head has to keep.
struct Variables<'a> {
    /// Those that a condition changes, so that `var()` has to stay.
    changing: Names<'a>,
    /// Those that the `var()`s which stay read.
    needed: Names<'a>,
}

impl<'a, 's> Head<'a, 's> {
    /// The kept rules that can apply, with `!important` on the declarations that used to beat what is now inlined.
    pub(super) fn stylesheet(mut self, checks: &mut Checks) -> String {
        if self.rules.has_unread {
            let message =
                "CSS rules that nest too deep are left out; write their selectors in full";
            checks.warn(message.to_owned());
        }
        let pieces = self.applicable_pieces();
        let changing = variables::changing(&self.changes(&pieces), self.cascade);
        let needed = variables::needed(self.variables_read(&pieces, &changing), self.cascade);
        let variables = Variables { changing, needed };

        let mut css = self.rules.imports.clone();
        let mut open_condition = None;
        let mut text = String::new();
        for piece in pieces {
            text.clear();
            match &piece.kept {
                Kept::At(rule) => write_at_rule(rule, &variables.needed, &mut text),
                Kept::Variables(rule) => self.write_variables(rule, &variables.needed, &mut text),
                Kept::Rule(rule) => self.write_rule(rule, &variables, &mut text),
            }
            if !text.is_empty() {
                self.rules
                    .write_conditions(open_condition, piece.condition, &mut css);
                open_condition = piece.condition;
                css.push_str(&text);
            }
            // Nothing is inlined for a pseudo-element, so its variables still work.
            if let Kept::Rule(rule) = &piece.kept
                && !rule.is_for_pseudo_element
                && let Some(name) = self
                    .changed_by(rule)
                    .find(|one| variables.changing.contains(one))
            {
                checks.changing_variable(name);
            }
        }
        self.rules.write_conditions(open_condition, None, &mut css);
        css
    }

    fn applicable_pieces(&mut self) -> Vec<&'a Piece<'s>> {
        let mut pieces: Vec<_> = self.rules.pieces.iter().collect();
        pieces.retain(|piece| match &piece.kept {
            Kept::Rule(rule) => {
                let list = &rule.rule.selectors;
                self.reach
                    .can_match(self.cascade, list, rule.index, rule.selector)
            }
            _ => true,
        });
        for declaration in kept_rules(&pieces).flat_map(KeptRule::declarations) {
            self.reach.declaration(declaration);
        }
        pieces.retain(|piece| match piece.kept {
            Kept::At(rule) => self.reach.is_used(rule),
            _ => true,
        });
        pieces
    }

    fn changes(&self, pieces: &[&Piece<'s>]) -> Vec<Change<'s>> {
        let mut changes = Vec::new();
        for rule in kept_rules(pieces) {
            let declarations = rule.declarations();
            changes.extend(
                self.changed_by(rule)
                    .map(|name| Change { name, declarations }),
            );
        }
        changes
    }

    /// The custom properties to which `rule` gives a new value, or may do so in a client's markup.
    fn changed_by(&self, rule: &KeptRule<'s>) -> impl Iterator<Item = &'s str> {
        let usage = self.usages.get(rule.number);
        let numbered = rule.declarations().iter().enumerate();
        let changed = numbered.filter(move |&(index, one)| match usage {
            Some(usage) => usage.outcomes[index] == Supposed::NewVariable,
            None => one.is_custom() && !rule.is_for_pseudo_element,
        });
        changed.map(|(_, one)| one.name.as_str())
    }

    /// The names in the `var()`s that cannot be filled in.
    fn variables_read(&self, pieces: &[&Piece<'s>], changing: &Names<'_>) -> Vec<&'s str> {
        let mut names = Vec::new();
        for piece in pieces {
            match &piece.kept {
                Kept::At(rule) => {
                    names.extend(rule.body.iter().flat_map(|body| variable_names(body)))
                }
                Kept::Rule(rule) => {
                    for (index, one) in rule.declarations().iter().enumerate() {
                        let reads = !one.is_custom() && one.has_variable();
                        if reads && self.filled(rule, index, changing).is_none() {
                            names.extend(variable_names(&one.value));
                        }
                    }
                }
                Kept::Variables(_) => {}
            }
        }
        names
    }

    /// The value of a declaration with its variables filled in, if that is the same wherever its rule applies.
    fn filled(&self, rule: &KeptRule<'_>, index: usize, changing: &Names<'_>) -> Option<&'a str> {
        let Supposed::Filled(Some(value)) = &self.usages.get(rule.number)?.outcomes[index] else {
            return None;
        };
        let mut names = variable_names(&rule.declarations()[index].value);
        let is_settled = !names.any(|name| changing.contains(name));
        (is_settled && !value.is_empty()).then_some(value)
    }

    fn write_variables(&self, rule: &StyleRule, needed: &Names<'_>, css: &mut String) {
        if needed.is_empty() {
            return;
        }
        let declarations = rule.block.declarations().iter();
        let customs = declarations.filter(|one| needed.contains(&*one.name));
        let body = written(customs.map(|one| (one, one.is_important)));
        let list = &rule.selectors;
        let can_match = |(index, source)| self.reach.can_match(self.cascade, list, index, source);
        if !body.is_empty() && list.sources().into_iter().enumerate().any(can_match) {
            css.extend([list.text(), "{", &body, "}"]);
        }
    }

    fn write_rule(&self, rule: &KeptRule<'s>, variables: &Variables<'_>, css: &mut String) {
        let KeptRule {
            selector, number, ..
        } = *rule;
        let lowered = self.lowered(rule, variables);
        if lowered.is_empty() {
            return;
        }
        let record = |index| {
            self.records
                .get(&(number, index))
                .copied()
                .unwrap_or_default()
        };
        let marked = lowered.iter().map(|(index, one)| {
            let always_wins = record(*index).has_won && !record(*index).has_lost;
            (&**one, one.is_important || always_wins)
        });
        css.extend([selector, "{", &written(marked), "}"]);
        // A declaration that wins on only some elements is repeated for a class that those have.
        for sides in lowered.chunk_by(|a, b| a.0 == b.0) {
            let index = sides[0].0;
            if record(index).has_won && record(index).has_lost {
                let body = written(sides.iter().map(|(_, one)| (&**one, true)));
                let _ = write!(css, "{selector}.pl-{number}-{index}{{{body}}}");
            }
        }
    }

    /// The declarations to write for `rule`, each with the index of the one that it comes from.
    fn lowered(
        &self,
        rule: &KeptRule<'s>,
        variables: &Variables<'_>,
    ) -> Vec<(usize, Cow<'s, Declaration>)> {
        let mut lowering = self.lowering;
        if let Some(usage) = self.usages.get(rule.number) {
            lowering.flow = usage.flow;
        }
        let is_read = |name: &str| {
            variables.needed.contains(name)
                || variables.changing.contains(name)
                || self.reach.has_unparsed(name)
        };
        let mut lowered = Vec::new();
        for (index, one) in rule.declarations().iter().enumerate() {
            if one.is_custom() && !is_read(&one.name) {
                continue;
            }
            let mut declaration = Cow::Borrowed(one);
            if let Some(value) = self.filled(rule, index, &variables.changing) {
                declaration.to_mut().value = value.to_owned();
            }
            lowering.lower(declaration, |one| lowered.push((index, one)));
        }
        lowered
    }
}

fn kept_rules<'p, 's>(pieces: &'p [&Piece<'s>]) -> impl Iterator<Item = &'p KeptRule<'s>> {
    pieces.iter().filter_map(|piece| match &piece.kept {
        Kept::Rule(rule) => Some(rule),
        _ => None,
    })
}

fn write_at_rule(rule: &AtRule, needed: &Names<'_>, css: &mut String) {
    if rule.name == "property" && !needed.contains(rule.prelude.trim()) {
        return;
    }
    let _ = write!(css, "@{} {}", rule.name, rule.prelude);
    match &rule.body {
        Some(body) => css.extend(["{", body, "}"]),
        None => css.push(';'),
    }
}
