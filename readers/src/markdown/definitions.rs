//! Makes a definition need a space after its colon. The parser alone would take `:warning:` for one.

use std::borrow::Cow;

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::escapes::escape_all;

/// Turns definition lists on if `text` may have one, and escapes the colons that must not start one.
pub(super) fn prepare<'a>(text: &'a str, options: &mut Options) -> Cow<'a, str> {
    if !leading_colons(text).any(|colon| is_marker(text, colon)) {
        return text.into();
    }
    options.insert(Options::ENABLE_DEFINITION_LIST);
    if leading_colons(text).all(|colon| is_marker(text, colon)) {
        return text.into();
    }
    escape_all(text, |text| false_markers(text, *options))
}

/// The offsets of the colons that only indentation and quotation marks precede on their line.
fn leading_colons(text: &str) -> impl Iterator<Item = usize> {
    let colons = text.match_indices(':').map(|(offset, _)| offset);
    colons.filter(|&colon| {
        let before = text[..colon].trim_end_matches([' ', '\t', '>']);
        before.ends_with('\n')
    })
}

fn is_marker(text: &str, colon: usize) -> bool {
    let next = text.as_bytes().get(colon + 1);
    next.is_none_or(u8::is_ascii_whitespace)
}

/// The colons that the parser takes for definitions, although no space follows them.
fn false_markers(text: &str, options: Options) -> Vec<usize> {
    let mut colons = Vec::new();
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        if matches!(event, Event::Start(Tag::DefinitionListDefinition))
            && let Some(indent) = text.get(range.start..).and_then(|rest| rest.find(':'))
            && !is_marker(text, range.start + indent)
        {
            colons.push(range.start + indent);
        }
    }
    colons.sort_unstable();
    colons
}
