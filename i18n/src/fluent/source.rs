//! Parses one file of Fluent, and says where in it an error is.

use std::ops::Range;
use std::sync::Arc;

use fluent_syntax::ast::Entry;
use fluent_syntax::parser::{self, ErrorKind as Mistake, Slice};
use pleach_core::{Error, ErrorKind, Limits, Result};

use super::nesting;

#[derive(Debug)]
struct Source {
    name: String,
    /// With `\n` for every kind of line break.
    text: String,
    /// The offset at which each line starts.
    line_starts: Vec<usize>,
}

/// A part of a source. The syntax tree is made of these, so each name in it knows its line.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    source: Arc<Source>,
    range: Range<usize>,
}

/// The messages and terms of the file `name`, or its first error.
pub(super) fn parse(name: &str, text: &str) -> Result<Vec<Entry<Span>>> {
    Limits::new().check_input(text.len())?;
    let text = text.trim_start_matches('\u{feff}');
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
    let source = Source {
        name: name.to_owned(),
        line_starts: std::iter::once(0).chain(breaks).collect(),
        text,
    };
    let whole = Span {
        range: 0..source.text.len(),
        source: Arc::new(source),
    };
    if let Some(at) = nesting::too_deep(whole.as_str()) {
        let message = format!("this message nests deeper than {} levels", nesting::DEEPEST);
        return Err(whole
            .slice(at..at)
            .locate(Error::new(ErrorKind::Limit, message)));
    }
    // Unlike `parse_runtime`, this refuses a `#` with no space after it, as Fluent's other tools do.
    let errors = match parser::parse(whole.clone()) {
        Ok(resource) => return Ok(resource.body),
        Err((_, errors)) => errors,
    };
    let Some(first) = errors.first() else {
        return Ok(Vec::new());
    };
    // A message that is never closed fails where the next one starts, so the end of its own text is shown.
    let mut at = first.pos.start;
    if let Some(entry) = first.slice.clone().filter(|entry| at >= entry.end) {
        at = entry.start + whole.slice(entry).as_str().trim_end().len();
    }
    let place = whole.slice(at..at);
    Err(place.locate(syntax_error(&first.kind, &place)))
}

fn syntax_error(mistake: &Mistake, place: &Span) -> Error {
    let message = match mistake {
        Mistake::ExpectedToken(' ') => "expected a space".to_owned(),
        Mistake::ExpectedToken(token) => format!("expected `{token}`"),
        Mistake::ExpectedCharRange { range } if range.starts_with('a') => {
            "expected a name".to_owned()
        }
        Mistake::ExpectedCharRange { range } if range.starts_with('\n') => {
            "expected a new line".to_owned()
        }
        Mistake::ExpectedMessageField { entry_id } => {
            format!("the message `{entry_id}` has no text")
        }
        Mistake::ExpectedTermField { entry_id } => format!("the term `-{entry_id}` has no text"),
        other => {
            let text = other.to_string();
            let (first, rest) = text.split_at(text.ceil_char_boundary(1));
            first.to_lowercase() + rest
        }
    };
    let line = place.line();
    let rest = place.source.text[place.range.start..]
        .lines()
        .next()
        .unwrap_or_default();
    let indentation = &line[..line.len() - line.trim_start().len()];
    let help = match mistake {
        _ if indentation.contains(|c| c != ' ') => "indent with plain spaces; Fluent takes no tabs",
        _ if rest.starts_with(|c: char| c != ' ' && (c.is_whitespace() || c.is_control())) => {
            "the character here is invisible, such as a tab or a no-break space; write a plain space"
        }
        Mistake::MissingDefaultVariant => "put a `*` before one variant, as in `*[other]`",
        Mistake::UnbalancedClosingBrace => "write a brace of the text as `{\"}\"}`",
        Mistake::ExpectedMessageField { .. } => "write an empty message as `name = {\"\"}`",
        _ => "a message is `name = Text with a { $variable }`, and its further lines are indented",
    };
    Error::new(ErrorKind::Syntax, message).with_help(help)
}

impl Span {
    pub(super) fn as_str(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    /// The file and the line, as in `de.ftl:12`.
    pub(super) fn place(&self) -> String {
        format!("{}:{}", self.source.name, self.line_index() + 1)
    }

    /// Adds the line to `error`, with a mark where the span starts.
    pub(super) fn locate(&self, error: Error) -> Error {
        /// How many bytes of the line are shown on each side.
        const REACH: usize = 80;
        let line_start = self.source.line_starts[self.line_index()];
        let (lead, rest) = self.line().split_at(self.range.start - line_start);
        let column = lead.chars().count() + 1;
        let shown = |text: &str| text.replace('\t', "    ").replace(char::is_control, "?");
        let lead = shown(&lead[lead.ceil_char_boundary(lead.len().saturating_sub(REACH))..]);
        let rest = shown(&rest[..rest.floor_char_boundary(REACH)]);
        let number = (self.line_index() + 1).to_string();
        let margin = " ".repeat(number.len());
        let gap = " ".repeat(lead.chars().count());
        let place = self.place();
        error.located(|_| {
            format!("{margin}┌─ {place}:{column}\n{number}│ {lead}{rest}\n{margin}│ {gap}^")
        })
    }

    fn line_index(&self) -> usize {
        let starts = &self.source.line_starts;
        starts.partition_point(|&start| start <= self.range.start) - 1
    }

    /// The whole line in which the span starts.
    fn line(&self) -> &str {
        let start = self.source.line_starts[self.line_index()];
        self.source.text[start..].lines().next().unwrap_or_default()
    }
}

impl Slice<'_> for Span {
    /// For a bad escape, the parser asks for a range that may end inside a character.
    fn slice(&self, range: Range<usize>) -> Self {
        let text = &self.source.text;
        let start = text.floor_char_boundary(self.range.start + range.start);
        let end = text.ceil_char_boundary(self.range.start + range.end);
        Self {
            source: self.source.clone(),
            range: start..end.max(start),
        }
    }

    fn trim(&mut self) {
        self.range.end = self.range.start + self.as_str().trim_end_matches([' ', '\n']).len();
    }
}

impl AsRef<str> for Span {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}
