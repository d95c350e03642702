//! Finds what a language lacks, with no view to show it.

use std::collections::BTreeSet;

use fluent_syntax::ast::{Expression, InlineExpression, Pattern, PatternElement};

use super::catalog::{Catalog, referenced_id};
use super::functions;
use super::source::Span;
use crate::Locale;

/// A line for each message of `default` that `locale` has only from there.
pub(crate) fn untranslated(locale: &Locale, default: &Locale) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let mut problems = Vec::new();
    for original in default.own_catalogs() {
        for (id, definition) in &original.definitions {
            let is_translated = locale
                .own_catalogs()
                .iter()
                .any(|own| own.get(id).is_some());
            // Each language has the terms that its own grammar needs.
            if !is_translated && !id.starts_with('-') && seen.insert(id) {
                let lang = locale.lang();
                let place = definition.name.place();
                problems.push(format!(
                    "`{lang}` lacks the message `{id}`, so that of {place} is shown"
                ));
            }
        }
    }
    problems
}

/// A line for each message, term or function that `catalog` uses and `locale` does not have.
pub(crate) fn broken_references(locale: &Locale, catalog: &Catalog) -> Vec<String> {
    let mut problems = Vec::new();
    for (id, definition) in &catalog.definitions {
        visit_pattern(&definition.pattern, &mut |expression| {
            if let Some(name) = missing_name(locale, expression) {
                let place = definition.name.place();
                problems.push(format!(
                    "{place}: `{id}` refers to `{name}`, which is missing"
                ));
            }
        });
    }
    problems
}

fn missing_name(locale: &Locale, expression: &InlineExpression<Span>) -> Option<String> {
    match expression {
        InlineExpression::FunctionReference { id, .. } => {
            let name = id.name.as_str();
            (!functions::NAMES.contains(&name)).then(|| format!("{name}()"))
        }
        // A term need not have the attribute that a selector asks about.
        InlineExpression::TermReference {
            attribute: Some(_), ..
        } => None,
        _ => referenced_id(expression).filter(|id| !locale.has_message(id)),
    }
}

type Visit<'a> = &'a mut dyn FnMut(&InlineExpression<Span>);

fn visit_pattern(pattern: &Pattern<Span>, visit: Visit<'_>) {
    for element in &pattern.elements {
        if let PatternElement::Placeable { expression } = element {
            visit_expression(expression, visit);
        }
    }
}

fn visit_expression(expression: &Expression<Span>, visit: Visit<'_>) {
    match expression {
        Expression::Inline(InlineExpression::Placeable { expression }) => {
            visit_expression(expression, visit)
        }
        Expression::Inline(inline) => visit(inline),
        Expression::Select { selector, variants } => {
            visit(selector);
            for variant in variants {
                visit_pattern(&variant.value, visit);
            }
        }
    }
}
