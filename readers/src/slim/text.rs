//! Sorts a template's text into plain text, raw markup and values.

use html5ever::data::NAMED_ENTITIES;
use pleach_core::internal::AttrKind;

use super::syntax::{Escape, Kind, Part};

/// What the text of a template is part of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language {
    Html,
    Script,
    /// A stylesheet or a comment, which has no tags.
    Plain,
}

impl Language {
    /// How a value that is not raw is written.
    pub(super) fn escape(self) -> Escape {
        if self == Self::Script { Escape::Json } else { Escape::Text }
    }
}

pub(super) fn lowered(parts: Vec<Part>, language: Language) -> Vec<Kind> {
    let is_tag = |text: &str| {
        text.split('<').skip(1).any(|rest| rest.starts_with(|c: char| c.is_alphabetic() || "/!?".contains(c)))
    };
    let has_tags = language == Language::Html
        && parts.iter().any(|part| matches!(part, Part::Literal(text) if is_tag(text)));
    let mut before = String::new();
    let lower = |part| match part {
        Part::Literal(text) if has_tags => {
            before.push_str(&text);
            Kind::Raw(text)
        }
        Part::Literal(text) => Kind::Literal(if language == Language::Html { decoded(&text) } else { text }),
        Part::Value(value, true) => Kind::Output(value, Escape::None),
        Part::Value(value, false) => Kind::Output(value, place_after(&before).unwrap_or(language.escape())),
    };
    parts.into_iter().map(lower).collect()
}

/// Where a value after `html` lands, if that is inside a tag, a script or a stylesheet.
fn place_after(html: &str) -> Option<Escape> {
    let (mut tag, mut quote, mut value_start, mut code) = (None, None, 0, None);
    for (at, c) in html.char_indices() {
        match (tag, quote, c) {
            (None, _, '<') if code.is_none() || html[at..].starts_with("</") => {
                (tag, code) = (Some(at + 1), None)
            }
            (Some(_), None, '"' | '\'') => (quote, value_start) = (Some(c), at),
            (Some(_), Some(open), _) if open == c => quote = None,
            (Some(start), None, '>') => {
                let name = html[start..at].split_whitespace().next().unwrap_or_default();
                (tag, code) =
                    (None, ["script", "style"].into_iter().find(|code| code.eq_ignore_ascii_case(name)));
            }
            _ => {}
        }
    }
    let Some(start) = tag else { return code.map(|_| Escape::InTag(None)) };
    let lead = if quote.is_some() { &html[start..value_start] } else { &html[start..] };
    let name = lead.trim_end().strip_suffix('=').and_then(|lead| lead.split_whitespace().next_back());
    // Once the template has written the start of a URL, a value cannot choose its scheme.
    let is_settled = quote.is_some() && html[value_start..].contains(['/', '?', '#']);
    Some(Escape::InTag(
        name.map(AttrKind::of)
            .map(|kind| if kind == AttrKind::Url && is_settled { AttrKind::Plain } else { kind }),
    ))
}

/// `html` with its character references replaced.
pub(super) fn decoded(html: &str) -> String {
    let mut parts = html.split('&');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let found = part.split_once(';').and_then(|(name, rest)| {
            let codes = match name.strip_prefix('#') {
                Some(hex) if hex.starts_with(['x', 'X']) => (u32::from_str_radix(&hex[1..], 16).ok()?, 0),
                Some(digits) => (digits.parse().ok()?, 0),
                None => *NAMED_ENTITIES.get(&part[..=name.len()])?,
            };
            Some(([codes.0, codes.1], rest))
        });
        let (codes, rest) = found.unwrap_or((['&'.into(), 0], part));
        text.extend(codes.into_iter().filter(|&code| code != 0).filter_map(char::from_u32));
        text.push_str(rest);
    }
    text
}
