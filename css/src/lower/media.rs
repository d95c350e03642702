//! Writes media queries with `min-` and `max-`, and in pixels. <https://drafts.csswg.org/mediaqueries/#mq-range-context>

use pleach_core::internal::placeholder;

use super::math::{DEFAULT_FONT_SIZE, dimension, root_font_size};
use super::value::lower_value;
use crate::syntax::{call, comma_separated, mentions, words};

/// How far a bound moves to leave out the length itself. Safari rounds a smaller step away.
const STRICT_STEP: f32 = 0.02;

/// How deep in brackets a comparison is still lowered.
const DEEPEST: usize = 8;

/// The list of media queries with no ranges and no `rem`, if that changes it.
pub fn lower_queries(queries: &str) -> Option<String> {
    if placeholder::is_in(queries) {
        return None;
    }
    // In a query, `rem` never depends on the root element.
    let in_pixels = lower_value("", queries, Some(DEFAULT_FONT_SIZE));
    if !queries.contains(['<', '>', '=']) {
        return in_pixels;
    }
    let list = comma_separated(in_pixels.as_deref().unwrap_or(queries));
    let lowered: Vec<_> = list.iter().map(|query| condition(query, 0)).collect();
    Some(lowered.join(","))
}

/// The one query that holds where the query `inner` holds inside `outer`, if `and` can join the two.
pub fn joined_queries(outer: &str, inner: &str) -> Option<String> {
    let is_conjunction = |query: &str| {
        let is_other = |word: &&str| is(word, "not") || is(word, "or") || *word == ",";
        !query.is_empty() && !placeholder::is_in(query) && !words(query).iter().any(is_other)
    };
    if !is_conjunction(outer) || !is_conjunction(inner) {
        return None;
    }
    // A media type has to come first.
    match (outer.starts_with('('), inner.starts_with('(')) {
        (_, true) => Some(format!("{outer} and {inner}")),
        (true, false) => Some(format!("{inner} and {outer}")),
        (false, false) => None,
    }
}

fn is(word: &str, keyword: &str) -> bool {
    word.eq_ignore_ascii_case(keyword)
}

fn condition(source: &str, depth: usize) -> String {
    let words = words(source);
    let has_or = words.iter().any(|word| is(word, "or"));
    let mut lowered = Vec::new();
    for (index, word) in words.iter().enumerate() {
        let inside = call(word, "").filter(|inside| inside.contains(['<', '>', '=']));
        let Some(inside) = inside.filter(|_| depth < DEEPEST) else {
            lowered.push((*word).to_owned());
            continue;
        };
        let is_negated = index > 0 && is(words[index - 1], "not");
        let is_nested = inside.trim_start().starts_with('(') || mentions(inside, "not ");
        lowered.push(match bounds(inside) {
            _ if is_nested => format!("({})", condition(inside, depth + 1)),
            Some(both) if both.len() > 1 && (has_or || is_negated) => {
                format!("({})", both.join(" and "))
            }
            Some(bounds) => bounds.join(" and "),
            None => (*word).to_owned(),
        });
    }
    lowered.join(" ")
}

/// The features that say the same as `width >= 600px` or `400px < width < 700px`.
fn bounds(range: &str) -> Option<Vec<String>> {
    let is_sign = |c: char| matches!(c, '<' | '>' | '=');
    let operands = range.split(is_sign).filter(|part| !part.is_empty());
    let operands: Vec<_> = operands.map(str::trim).collect();
    let operators = range.split(|c| !is_sign(c)).filter(|part| !part.is_empty());
    let operators: Vec<_> = operators.collect();
    if operands.len() != operators.len() + 1 || operators.len() > 2 {
        return None;
    }
    let comparisons = operands.windows(2).zip(operators);
    comparisons
        .map(|(pair, operator)| bound(pair[0], operator, pair[1]))
        .collect()
}

fn bound(left: &str, operator: &str, right: &str) -> Option<String> {
    let is_name = |text: &str| text.chars().all(|c| c.is_ascii_alphabetic() || c == '-');
    let (name, value, is_minimum) = match (is_name(left), is_name(right)) {
        (true, false) => (left, right, operator.starts_with('>')),
        (false, true) => (right, left, operator.starts_with('<')),
        _ => return None,
    };
    let prefix = if is_minimum { "min" } else { "max" };
    match operator {
        "=" => Some(format!("({name}:{value})")),
        "<=" | ">=" => Some(format!("({prefix}-{name}:{value})")),
        "<" | ">" if mentions(name, "width") || mentions(name, "height") => {
            let step = if is_minimum {
                STRICT_STEP
            } else {
                -STRICT_STEP
            };
            // A length in a query is measured as the root's font size is.
            let pixels = dimension(root_font_size(value)? + step, "px")?;
            Some(format!("({prefix}-{name}:{pixels})"))
        }
        _ => None,
    }
}
