//! Picks the CSS that cannot be inlined, and so stays in an email's head.

use std::borrow::Cow;
use std::fmt::Write;

use ahash::AHashMap;
use pleach_css::lower;
use pleach_css::syntax::{Declaration, unquoted, words};
use pleach_css::{AtRule, Entry, Import, Match, Placed, Rule, Selector, StyleRule};

use super::clients;

/// A media query that is longer than this is not repeated for each one inside it.
const LONGEST_JOINED_QUERY: usize = 500;

/// The stylesheet of the head, before it is known which of its declarations must be `!important`.
#[derive(Default)]
pub(super) struct Rules<'s> {
    /// The `@import` rules that were not loaded. They count only at the start of a sheet.
    pub(super) imports: String,
    /// Weaker layers first, since mail clients know no `@layer`.
    pub(super) pieces: Vec<Piece<'s>>,
    /// Whether a rule has been left out, since it nests too deep.
    pub(super) has_unread: bool,
    /// Whether a kept rule has variables or logical properties, which only its elements can settle.
    pub(super) depend_on_elements: bool,
    conditions: Vec<Condition<'s>>,
    /// The number of each kept selector, by the indices of its entry and of itself in that.
    numbers: AHashMap<(usize, usize), usize>,
    next_number: usize,
}

/// Something that is kept, and where it stands.
pub(super) struct Piece<'s> {
    pub(super) kept: Kept<'s>,
    /// The index of the innermost condition around it.
    pub(super) condition: Option<usize>,
    layer: usize,
}

/// A part of the stylesheet of the head.
pub(super) enum Kept<'s> {
    /// An at-rule, as it was written.
    At(&'s AtRule),
    Rule(KeptRule<'s>),
    /// A rule that is inlined. The kept ones may need its custom properties.
    Variables(&'s StyleRule),
}

/// One selector of a rule, with that rule's declarations.
pub(super) struct KeptRule<'s> {
    pub(super) rule: &'s StyleRule,
    pub(super) selector: &'s str,
    /// The index of the selector in the rule.
    pub(super) index: usize,
    /// It names the classes that the rule may need.
    pub(super) number: usize,
    pub(super) is_for_pseudo_element: bool,
}

/// The start of an at-rule such as `@media`.
struct Condition<'s> {
    at: &'s str,
    prelude: Cow<'s, str>,
    outer: Option<usize>,
}

impl<'s> KeptRule<'s> {
    pub(super) fn declarations(&self) -> &'s [Declaration] {
        self.rule.block.declarations()
    }
}

impl<'s> Rules<'s> {
    pub(super) fn new(entries: &[Entry<'s>]) -> Self {
        let mut rules = Self::default();
        let mut open = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            let innermost = open.last().copied();
            match *entry {
                Entry::Open { at, condition } => {
                    open.push(rules.add_condition(at, condition, innermost))
                }
                Entry::Close => _ = open.pop(),
                Entry::MissingImport(import) => write_import(import, &mut rules.imports),
                Entry::Rule(placed) => rules.add(index, placed, innermost),
            }
        }
        rules.pieces.sort_by_key(|piece| piece.layer);
        rules
    }

    /// Whether anything cannot be inlined.
    pub(super) fn has_kept(&self) -> bool {
        let is_inlined = |piece: &Piece<'_>| matches!(piece.kept, Kept::Variables(_));
        !self.pieces.iter().all(is_inlined)
    }

    /// The number of the kept rule that has matched.
    pub(super) fn number(&self, matched: &Match<'_>) -> Option<usize> {
        let key = (matched.entry, matched.selector_index);
        self.numbers.get(&key).copied()
    }

    /// Closes and opens the conditions that lie between the innermost ones of two pieces.
    pub(super) fn write_conditions(
        &self,
        from: Option<usize>,
        to: Option<usize>,
        css: &mut String,
    ) {
        if from == to {
            return;
        }
        // A condition comes after those around it, so the later of the two is never around the other.
        if let Some(closed) = from.filter(|_| from > to) {
            css.push('}');
            self.write_conditions(self.conditions[closed].outer, to, css);
        } else if let Some(opened) = to {
            let Condition { at, prelude, outer } = &self.conditions[opened];
            self.write_conditions(from, *outer, css);
            let _ = write!(css, "@{at} {prelude}{{");
        }
    }

    /// Adds a condition inside `outer`, and returns its index. Nested media queries become one where they can.
    fn add_condition(&mut self, at: &'s str, prelude: &'s str, outer: Option<usize>) -> usize {
        let mut condition = Condition {
            at,
            prelude: prelude.into(),
            outer,
        };
        if at == "media" {
            if let Some(lowered) = lower::lower_queries(prelude) {
                condition.prelude = lowered.into();
            }
            if let Some(around) = outer.map(|index| &self.conditions[index])
                && around.at == "media"
                && around.prelude.len() <= LONGEST_JOINED_QUERY
                && let Some(joined) = lower::joined_queries(&around.prelude, &condition.prelude)
            {
                condition.prelude = joined.into();
                condition.outer = around.outer;
            }
        }
        self.conditions.push(condition);
        self.conditions.len() - 1
    }

    fn add(&mut self, entry: usize, placed: Placed<'s>, condition: Option<usize>) {
        let piece = |kept| Piece {
            kept,
            condition,
            layer: placed.layer_rank(),
        };
        let rule = match placed.rule {
            Rule::At(rule) if !rule.is_too_deep() => {
                return self.pieces.push(piece(Kept::At(rule)));
            }
            Rule::Style(rule) if !rule.selectors.is_cut_short() => rule,
            _ => {
                self.has_unread = true;
                return;
            }
        };
        if !placed.is_conditional {
            self.next_number += 1;
            self.pieces.push(piece(Kept::Variables(rule)));
        }
        for (index, selector) in rule.selectors.sources().into_iter().enumerate() {
            let parsed = rule.selectors.get_alone(index);
            if !placed.is_conditional && can_be_inlined(selector, parsed) {
                continue;
            }
            self.pieces.push(piece(Kept::Rule(KeptRule {
                rule,
                selector,
                index,
                number: self.next_number,
                is_for_pseudo_element: parsed.is_some_and(|one| one.pseudo().is_some()),
            })));
            self.depend_on_elements |= rule.block.declarations().iter().any(depends_on_element);
            self.numbers.insert((entry, index), self.next_number);
            self.next_number += 1;
        }
    }
}

fn depends_on_element(declaration: &Declaration) -> bool {
    declaration.is_custom() || declaration.has_variable() || lower::is_logical(&declaration.name)
}

/// Writes an `@import` for the head. One from a linked sheet gets a URL that does not depend on that sheet's.
fn write_import(import: &Import, css: &mut String) {
    let target = words(&import.prelude).first().copied().unwrap_or_default();
    if unquoted(target) == import.url {
        let _ = write!(css, "@import {};", import.prelude);
        return;
    }
    let conditions = import.prelude.strip_prefix(target).unwrap_or_default();
    css.push_str("@import ");
    let _ = cssparser::serialize_string(&import.url, css);
    let _ = write!(css, "{conditions};");
}

/// Whether inlining does all that the selector asks for.
fn can_be_inlined(source: &str, parsed: Option<&Selector>) -> bool {
    let Some(parsed) = parsed else {
        return false;
    };
    // `:is()` passes over a part that is not known here, and that some client may know.
    let has_unknown_part = source.contains('(') && Selector::parse_strictly(source).is_none();
    let needs_a_client = parsed.is_interactive() || parsed.pseudo().is_some();
    !has_unknown_part && !needs_a_client && !clients::is_named_in(source)
}
