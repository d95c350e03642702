//! Writes a formula between dollar signs, so that its TeX cannot end early or be read as Markdown's blocks.

use super::escape::starts_block;
use crate::flow::Formula;

/// Appends the formula. One that is a block keeps its lines, if the place `has_lines`.
pub(super) fn push_formula(
    out: &mut String,
    formula: &Formula,
    has_lines: bool,
    after: Option<char>,
) {
    // Beside a digit a dollar sign is read as that of a price, unless it is in GitHub's other spelling.
    let is_digit = |c: char| c.is_ascii_digit();
    let is_by_digit = out.ends_with(is_digit) || after.is_some_and(is_digit);
    let keeps_lines = formula.is_block && has_lines && formula.source.contains('\n');
    let (open, close) = match formula.is_block {
        true if keeps_lines => ("$$\n", "\n$$"),
        true => ("$$", "$$"),
        false if is_by_digit && !formula.source.contains('`') => ("$`", "`$"),
        false => ("$", "$"),
    };
    let source = joined(&formula.source, keeps_lines);
    // In a line of its own the mark of a list or a quote would start one.
    let guard = if keeps_lines && is_block_start(&source) {
        "{}"
    } else {
        ""
    };
    out.extend([open, guard, &inert(&source), close]);
}

/// The lines of `source`. With `keeps_lines`, only one that would start a block joins the line before it.
pub(super) fn joined(source: &str, keeps_lines: bool) -> String {
    let mut text = String::new();
    let mut lines = source.lines().peekable();
    while let Some(line) = lines.next() {
        match lines.peek() {
            None => text.push_str(line),
            Some(next) if keeps_lines && !is_block_start(next) => text.extend([line, "\n"]),
            // A comment would take in what joins its line.
            Some(_) => text.extend([without_comment(line).trim_end(), " "]),
        }
    }
    text.trim_start().to_owned()
}

fn is_block_start(line: &str) -> bool {
    starts_block(line).is_some() || line.starts_with(['<', '['])
}

fn without_comment(line: &str) -> &str {
    let mut is_escaped = false;
    for (at, c) in line.char_indices() {
        if c == '%' && !is_escaped {
            return &line[..at];
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    line
}

/// Keeps `source` from closing its formula, and from being a tag or a link to a parser that knows no maths.
///
/// TeX ignores the spaces that are added.
fn inert(source: &str) -> String {
    // A tag ends inside the formula, or else takes in the closing `$` as part of a value or of a URL.
    let last_tag_part = source.rfind(['>', '=', ':', '@']);
    let mut text = String::new();
    let mut is_escaped = false;
    let mut depth = 0_usize;
    for (at, c) in source.char_indices() {
        let rest = &source[at + c.len_utf8()..];
        match c {
            '{' if !is_escaped => depth += 1,
            '}' if !is_escaped => depth = depth.saturating_sub(1),
            '$' if !is_escaped && depth == 0 => text.push('\\'),
            _ => {}
        }
        text.push(c);
        let may_be_tag = c == '<'
            && (rest.starts_with(['!', '?'])
                || last_tag_part > Some(at)
                    && rest.starts_with(|next: char| next.is_ascii_alphabetic() || next == '/'));
        if may_be_tag || (c == ']' && rest.starts_with('(')) {
            text.push(' ');
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    if is_escaped {
        text.push_str(" {}");
    }
    text
}
