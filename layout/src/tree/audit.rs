//! Notes the elements that a standard would reject, while their boxes are made.

use std::fmt::Write;

use pleach_core::{Element, WarningKind};
use pleach_css::url::shortened;

use super::outline::one_line;
use crate::assets::Assets;
use crate::findings::{Finding, Problem};
use crate::structure::language_tag;

/// How many characters of the document's text a finding quotes.
const QUOTED: usize = 40;

/// A document with more findings than this has the same fault many times over.
const MOST_FINDINGS: usize = 100;

/// Follows the elements that are shown.
pub(super) struct Audit<'a> {
    assets: &'a Assets,
    open: Vec<Entry>,
    /// The text so far.
    text: String,
    heading_level: u8,
    /// How many of the fonts' warnings have been read.
    font_warnings: usize,
}

/// An open element.
struct Entry {
    start_tag: String,
    text_start: usize,
    problems: Vec<Problem>,
    is_table: bool,
    /// Whether its author says that a screen reader should pass over it.
    is_decoration: bool,
}

impl<'a> Audit<'a> {
    pub(super) fn new(assets: &'a Assets) -> Self {
        Self {
            assets,
            open: Vec::new(),
            text: String::new(),
            heading_level: 0,
            font_warnings: assets.fonts.borrow().warnings.len(),
        }
    }

    pub(super) fn open(&mut self, element: &Element<'_>, is_inline: bool) {
        if !is_inline {
            self.text.push(' ');
        }
        let is_in_decoration = self.open.last().is_some_and(|parent| parent.is_decoration);
        self.open.push(Entry {
            start_tag: start_tag(element),
            text_start: self.text.len(),
            problems: Vec::new(),
            is_table: false,
            is_decoration: is_in_decoration || element.attr("aria-hidden") == Some("true"),
        });
        let language = element.attr("lang").unwrap_or_default();
        if !language.trim().is_empty() && language_tag(language).is_none() {
            self.note(Problem::InvalidLanguage);
        }
    }

    pub(super) fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Notes that the innermost element has this role in the structure tree.
    pub(super) fn role(&mut self, role: &str) {
        match role.as_bytes() {
            [b'H', digit @ b'1'..=b'6'] => self.heading(digit - b'0'),
            b"Table" => {
                // The problem stands until a header cell comes.
                self.note(Problem::NoHeaderCell);
                if let Some(table) = self.open.last_mut() {
                    table.is_table = true;
                }
            }
            b"TH" => {
                if let Some(table) = self.open.iter_mut().rfind(|entry| entry.is_table) {
                    table.problems.retain(|it| *it != Problem::NoHeaderCell);
                }
            }
            _ => {}
        }
    }

    fn heading(&mut self, level: u8) {
        let previous = std::mem::replace(&mut self.heading_level, level);
        if level > previous + 1 {
            self.note(Problem::SkippedHeading { previous });
        }
    }

    /// Notes that `element`, the innermost one, is a picture for which no text was found.
    pub(super) fn unlabelled_picture(&mut self, element: &Element<'_>) {
        let is_decoration = element.attr("alt").is_some()
            || matches!(element.attr("role"), Some("presentation" | "none"))
            || self.open.last().is_some_and(|entry| entry.is_decoration);
        if !is_decoration {
            self.note(Problem::NoAltText);
        }
    }

    /// Ends the innermost element. If it is a block, its text has just been shaped.
    pub(super) fn close(&mut self) {
        let fonts = self.assets.fonts.borrow();
        for warning in &fonts.warnings[self.font_warnings..] {
            if warning.kind() == WarningKind::MissingGlyph {
                self.note(Problem::MissingGlyph(warning.message().to_owned()));
            }
        }
        self.font_warnings = fonts.warnings.len();

        let Some(entry) = self.open.pop() else {
            return;
        };
        let mut findings = self.assets.findings.borrow_mut();
        for problem in &entry.problems {
            let finding = Finding {
                problem: problem.clone(),
                element: self.describe(&entry),
            };
            // Boxes may be made twice, and those of a running head once for each page.
            let alike = findings.iter().filter(|known| known.problem == *problem);
            if alike.count() < MOST_FINDINGS && !findings.contains(&finding) {
                findings.push(finding);
            }
        }
    }

    /// Notes a problem of the innermost element.
    pub(super) fn note(&mut self, problem: Problem) {
        if let Some(entry) = self.open.last_mut() {
            entry.problems.push(problem);
        }
    }

    /// The start tag with the start of the element's text, or else with the text before it.
    fn describe(&self, entry: &Entry) -> String {
        // White space collapses, so more is read than is quoted.
        const READ: usize = 10 * QUOTED;
        let tag = &entry.start_tag;
        let (before, inside) = self.text.split_at(entry.text_start);
        let inside = one_line(&inside[..inside.floor_char_boundary(READ)]);
        if !inside.is_empty() {
            let quoted: String = inside.chars().take(QUOTED).collect();
            let ellipsis = if quoted.len() < inside.len() {
                "…"
            } else {
                ""
            };
            return format!("`{tag}` with the text \"{quoted}{ellipsis}\"");
        }
        let start = before.ceil_char_boundary(before.len().saturating_sub(READ));
        let before = one_line(&before[start..]);
        if before.is_empty() {
            return format!("`{tag}`");
        }
        let skipped = before.chars().count().saturating_sub(QUOTED);
        let quoted: String = before.chars().skip(skipped).collect();
        format!("`{tag}` after the text \"{quoted}\"")
    }
}

/// The element's start tag, with only the attributes that tell it from others.
fn start_tag(element: &Element<'_>) -> String {
    let mut tag = format!("<{}", shortened(element.name()));
    for name in ["id", "class", "src", "lang"] {
        if let Some(value) = element.attr(name) {
            let _ = write!(tag, " {name}=\"{}\"", one_line(&shortened(value)));
        }
    }
    tag.push('>');
    tag
}
