//! Writes a run as plain text, with its links.

use std::borrow::Cow;
use std::fmt::Write;

use smallvec::SmallVec;

use super::LinkStyle;
use super::blocks::Writer;
use crate::flow::{Inline, Link, Mark, Run};

impl Writer<'_> {
    /// Appends the run's text, with `\n` for each break.
    pub(super) fn inline(&mut self, run: &Run, out: &mut String) {
        let mut open = SmallVec::<[(&Mark, usize); 4]>::new();
        for inline in &run.inlines {
            match inline {
                Inline::Text(range) => push_visible(out, &self.document.text[range.clone()]),
                Inline::Break => out.push('\n'),
                Inline::Checkbox(is_checked) => {
                    out.push_str(if *is_checked { "[x]" } else { "[ ]" })
                }
                Inline::Open(mark) => open.push((mark, out.len())),
                Inline::Close { is_final } => match open.pop() {
                    Some((Mark::Link(link), start)) if *is_final => self.link(link, start, out),
                    // A price that is struck out must not read as one that holds.
                    Some((Mark::Strike, start)) => enclose(out, start, "~~", "~~"),
                    Some((Mark::Superscript, start)) => shift(out, start, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻", "^"),
                    Some((Mark::Subscript, start)) => shift(out, start, "₀₁₂₃₄₅₆₇₈₉₊₋₋", "_"),
                    _ => {}
                },
                // Flow makes text of pictures and formulas, and anchors only for Markdown.
                Inline::Image(_) | Inline::Formula(_) | Inline::Anchor(_) => {}
            }
        }
    }

    /// Appends preformatted text as it is, with the URLs of its links.
    pub(super) fn code_line(&mut self, run: &Run, out: &mut String) {
        let mut open = Vec::new();
        for inline in &run.inlines {
            match inline {
                Inline::Open(mark) => open.push((mark, out.len())),
                Inline::Close { is_final } => {
                    if let (Some((Mark::Link(link), start)), true) = (open.pop(), is_final) {
                        self.link(link, start, out);
                    }
                }
                _ => self.document.plain_text(std::slice::from_ref(inline), out),
            }
        }
    }

    /// Follows the link's text, which is `out` from `start` on, with its URL.
    fn link(&mut self, link: &Link, start: usize, out: &mut String) {
        if let Some(fragment) = link.url.strip_prefix('#') {
            if let Some(label) = self.notes.get(fragment) {
                out.truncate(start);
                let _ = write!(out, "[{label}]");
            }
            return;
        }
        let url = self
            .options
            .base_url
            .as_deref()
            .map_or(Cow::Borrowed(&*link.url), |base| {
                pleach_css::url::resolve(base, &link.url)
            });
        let shown = ["mailto:", "tel:"]
            .iter()
            .find_map(|scheme| url.strip_prefix(scheme))
            .map_or(&*url, |address| {
                address.split('?').next().unwrap_or_default()
            });
        let leads_nowhere = shown.is_empty()
            || url.starts_with("about:")
            || url.starts_with("javascript:")
            || url.starts_with("data:");
        if leads_nowhere || is_same_address(&out[start..], shown, url.starts_with("tel:")) {
            return;
        }
        match self.options.links {
            LinkStyle::Inline => out.extend([" (", shown, ")"]),
            LinkStyle::Footnotes => {
                let next = self.notes.len() + self.links.len() + 1;
                let number = *self.links.entry(shown.to_owned()).or_insert(next);
                let _ = write!(out, " [{number}]");
            }
            LinkStyle::Omitted => {}
        }
    }
}

/// Appends `text` without the soft hyphens and zero-width spaces that only guide a browser's wrapping.
fn push_visible(out: &mut String, text: &str) {
    if text.is_ascii() {
        out.push_str(text)
    } else {
        out.extend(text.split(['\u{ad}', '\u{200b}', '\u{feff}']))
    }
}

/// Whether a link's text already shows its address.
fn is_same_address(text: &str, url: &str, is_phone: bool) -> bool {
    fn bare(url: &str) -> &str {
        let url = url.trim().trim_end_matches('/');
        let url = url
            .strip_prefix("https://")
            .or_else(|| url.strip_prefix("http://"))
            .unwrap_or(url);
        url.strip_prefix("www.").unwrap_or(url)
    }
    let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
    bare(text).eq_ignore_ascii_case(bare(url)) || (is_phone && digits(text) == digits(url))
}

fn enclose(out: &mut String, start: usize, before: &str, after: &str) {
    out.insert_str(start, before);
    out.push_str(after);
}

/// Whether shifted letters are an index or an exponent, and not the end of an ordinal such as `1st` or `2e`.
fn is_variable(text: &str, sign: &str) -> bool {
    let is_word = !text.is_empty() && text.chars().all(char::is_alphanumeric);
    let is_ordinal = text.chars().count() > 1 || matches!(text, "a" | "d" | "e" | "o" | "r");
    is_word && (sign == "_" || !is_ordinal)
}

/// Raises or lowers a number, which would otherwise run into the one before it.
fn shift(out: &mut String, start: usize, digits: &str, sign: &str) {
    let shifted: Option<String> = out[start..]
        .chars()
        .map(|c| digits.chars().nth("0123456789+-−".find(c)?))
        .collect();
    let text = &out[start..];
    let is_formula = text.starts_with(|c: char| c.is_ascii_digit() || "+-−".contains(c))
        || text.contains(['+', '−'])
        || is_variable(text, sign);
    match shifted {
        Some(shifted) => out.replace_range(start.., &shifted),
        None if is_formula && text.contains([' ', '+', '/']) => {
            enclose(out, start, &format!("{sign}("), ")")
        }
        None if is_formula => out.insert_str(start, sign),
        None => {}
    }
}
