//! Parses Slim. This part needs no other crate, so that `include_slim!` can use it too.

mod bare_call;
mod control;
mod cursor;
mod expression;
mod lines;
mod operand;
mod tags;
mod text;
mod tree;

use std::collections::HashMap;
use std::sync::Arc;

use pleach_core::{Error, Result};
pub(super) use tree::*;

/// A template's name and text.
#[derive(Debug)]
pub(super) struct Source {
    pub(super) name: String,
    /// With a newline before each line, the first included.
    pub(super) text: String,
}

/// What changes the way that a template is read.
#[derive(Clone, Debug)]
pub(super) struct Grammar {
    /// Longest first.
    pub(super) shortcuts: Vec<Shortcut>,
    pub(super) is_logic_less: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Shortcut {
    pub(super) sign: String,
    pub(super) tag: Option<String>,
    pub(super) attrs: Vec<String>,
}

/// A parsed template, with what it needs from outside.
#[derive(Debug, Default)]
pub(super) struct Parsed {
    pub(super) body: Body,
    /// How many variables it has, those of blocks included.
    pub(super) variable_count: usize,
    /// The variables that data or props may set.
    pub(super) inputs: Vec<Variable>,
    /// The slots that it shows.
    pub(super) slots: Vec<String>,
    /// The components that it calls by a fixed name.
    pub(super) calls: Vec<(Arc<str>, Span)>,
    /// The messages that it asks `t` for by a fixed id.
    #[cfg_attr(not(feature = "i18n"), allow(dead_code))]
    pub(super) messages: Vec<(Arc<str>, Span)>,
}

struct Parser<'a> {
    source: &'a Source,
    grammar: &'a Grammar,
    at: usize,
    parsed: Parsed,
    /// The place of each name among the inputs.
    inputs: HashMap<Arc<str>, usize>,
    /// The parameters of the open blocks.
    scope: Vec<Variable>,
    /// How deep lines nest here, and how deep the expression does.
    line_depth: usize,
    depth: usize,
    spacing: cursor::Spacing,
}

impl Source {
    pub(super) fn new(name: &str, text: &str) -> Self {
        let text = text
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        Self {
            name: name.to_owned(),
            text: format!("\n{text}"),
        }
    }

    pub(super) fn parse(&self, grammar: &Grammar) -> Result<Parsed> {
        let (parsed, inputs, scope, spacing) = Default::default();
        let mut parser = Parser {
            source: self,
            grammar,
            at: 0,
            parsed,
            inputs,
            scope,
            line_depth: 0,
            depth: 0,
            spacing,
        };
        let body = parser.body(None)?;
        Ok(Parsed {
            body,
            ..parser.parsed
        })
    }

    /// The file, the line and the column of `span`, and the line with the span underlined.
    pub(super) fn excerpt(&self, span: Span) -> String {
        const REACH: usize = 80;
        let (before, after) = self.text.split_at(span.start);
        let (number, lead) = (
            before.matches('\n').count().max(1),
            before.rsplit('\n').next().unwrap_or_default(),
        );
        let (column, rest) = (
            lead.chars().count() + 1,
            after.split('\n').next().unwrap_or_default(),
        );
        let rest = &rest[..rest.floor_char_boundary(REACH)];
        let marked = rest[..rest.floor_char_boundary(span.end.saturating_sub(span.start))]
            .chars()
            .count()
            .max(1);
        let shown = |text: &str| text.replace('\t', "    ").replace(char::is_control, "?");
        let lead = shown(&lead[lead.ceil_char_boundary(lead.len().saturating_sub(REACH))..]);
        let (margin, gap) = (
            " ".repeat(number.to_string().len()),
            " ".repeat(lead.chars().count()),
        );
        let (name, rest, marks) = (&self.name, shown(rest), "^".repeat(marked));
        format!(
            "{margin}┌─ {name}:{number}:{column}\n{number}│ {lead}{rest}\n{margin}│ {gap}{marks}"
        )
    }

    pub(super) fn locate(&self, error: Error, span: Span) -> Error {
        error.located(|_| self.excerpt(span))
    }
}

impl Default for Grammar {
    fn default() -> Self {
        let shortcut = |(sign, attr): (&str, &str)| Shortcut {
            sign: sign.to_owned(),
            tag: None,
            attrs: vec![attr.to_owned()],
        };
        Self {
            shortcuts: [("#", "id"), (".", "class")].map(shortcut).into(),
            is_logic_less: false,
        }
    }
}

/// Finds the first syntax error of a template, read with the default options.
#[doc(hidden)]
pub fn check_slim_syntax(name: &str, text: &str) -> Result<()> {
    Source::new(name, text).parse(&Grammar::default()).map(drop)
}
