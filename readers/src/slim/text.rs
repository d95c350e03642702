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
        if self == Self::Script {
            Escape::Json
        } else {
            Escape::Text
        }
    }
}

pub(super) fn lowered(parts: Vec<Part>, language: Language) -> Vec<Kind> {
    let is_tag = |text: &str| {
        text.split('<')
            .skip(1)
            .any(|rest| rest.starts_with(|c: char| c.is_alphabetic() || "/!?".contains(c)))
    };
    let has_tags = language == Language::Html
        && parts
            .iter()
            .any(|part| matches!(part, Part::Literal(text) if is_tag(text)));
    let mut before = Markup::default();
    let lower = |part| match part {
        Part::Literal(text) if has_tags => {
            before.push(&text);
            Kind::Raw(text)
        }
        Part::Literal(text) => Kind::Literal(if language == Language::Html {
            decoded(&text)
        } else {
            text
        }),
        Part::Value(value, true) => Kind::Output(value, Escape::None),
        Part::Value(value, false) => {
            Kind::Output(value, before.place().unwrap_or(language.escape()))
        }
    };
    parts.into_iter().map(lower).collect()
}

/// Follows a template's inline HTML, to know where a value after it lands.
#[derive(Default)]
struct Markup {
    /// The open tag so far, without its `<` and what is inside quotes.
    tag: Option<String>,
    quote: Option<char>,
    /// Whether the open quotes hold the start of a URL, so that a value cannot choose its scheme.
    is_settled: bool,
    /// Whether a script or a stylesheet is open.
    is_in_code: bool,
}

impl Markup {
    fn push(&mut self, html: &str) {
        for (at, c) in html.char_indices() {
            match (&mut self.tag, self.quote, c) {
                (None, _, '<') if !self.is_in_code || html[at..].starts_with("</") => {
                    (self.tag, self.is_in_code) = (Some(String::new()), false)
                }
                (None, ..) => {}
                (Some(_), None, '"' | '\'') => self.quote = Some(c),
                (Some(tag), Some(open), _) if open == c => {
                    tag.push(c);
                    (self.quote, self.is_settled) = (None, false);
                }
                (Some(_), Some(_), _) => self.is_settled |= matches!(c, '/' | '?' | '#'),
                (Some(tag), None, '>') => {
                    let name = tag.split_whitespace().next().unwrap_or_default();
                    self.is_in_code = ["script", "style"]
                        .iter()
                        .any(|code| code.eq_ignore_ascii_case(name));
                    self.tag = None;
                }
                (Some(tag), None, _) => tag.push(c),
            }
        }
    }

    /// Where a value lands now, if that is inside a tag, a script or a stylesheet.
    fn place(&self) -> Option<Escape> {
        let Some(tag) = &self.tag else {
            return self.is_in_code.then_some(Escape::InTag(None));
        };
        let name = tag
            .trim_end()
            .strip_suffix('=')
            .and_then(|lead| lead.split_whitespace().next_back());
        let kind = name.map(AttrKind::of);
        Some(Escape::InTag(
            if kind == Some(AttrKind::Url) && self.is_settled {
                Some(AttrKind::Plain)
            } else {
                kind
            },
        ))
    }
}

/// `html` with its character references replaced.
pub(super) fn decoded(html: &str) -> String {
    let mut parts = html.split('&');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let found = part.split_once(';').and_then(|(name, rest)| {
            let codes = match name.strip_prefix('#') {
                Some(hex) if hex.starts_with(['x', 'X']) => {
                    (u32::from_str_radix(&hex[1..], 16).ok()?, 0)
                }
                Some(digits) => (digits.parse().ok()?, 0),
                None => *NAMED_ENTITIES.get(&part[..=name.len()])?,
            };
            Some(([codes.0, codes.1], rest))
        });
        let (codes, rest) = found.unwrap_or((['&'.into(), 0], part));
        text.extend(
            codes
                .into_iter()
                .filter(|&code| code != 0)
                .filter_map(char::from_u32),
        );
        text.push_str(rest);
    }
    text
}
