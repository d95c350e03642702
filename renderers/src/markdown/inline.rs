//! Writes a run as inline Markdown.

use super::blocks::Writer;
use super::emphasis::{neighbours, spellings};
use super::escape::{Context, code_span, push_escaped};
use super::links::is_autolink;
use super::math::{joined, push_formula};
use super::tokens::{Token, tokens};
use crate::flow::{Inline, Mark, Run};

/// Stands for a space at which a line may be wrapped. Flow lets no control character through.
pub(super) const SOFT_SPACE: char = '\u{1}';

/// Where inline content goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Paragraph,
    /// The first paragraph of a list item.
    Item,
    /// One line of its own.
    Term,
    /// After a heading's `#`.
    Heading,
    Cell,
}

impl Place {
    fn has_lines(self) -> bool {
        matches!(self, Self::Paragraph | Self::Item)
    }
}

impl<'a> Writer<'a> {
    pub(super) fn inline(&mut self, runs: &[&'a Run], place: Place) -> String {
        let mut out = std::mem::take(&mut self.spare_text);
        out.clear();
        // Most runs are words alone, which need no tokens.
        match runs {
            [run] if let [Inline::Text(range)] = &run.inlines[..] => {
                let (text, context) = (
                    &self.document.text[range.clone()],
                    self.context(place, true),
                );
                push_escaped(
                    &mut out,
                    text.trim_matches([' ', '\t']),
                    context,
                    self.space(place),
                );
            }
            _ => self.push_tokens(&mut out, runs, place),
        }
        out
    }

    /// What is around text that starts and ends a line.
    fn context(&self, place: Place, is_alone: bool) -> Context {
        Context {
            before: None,
            after: None,
            starts_line: !matches!(place, Place::Heading | Place::Cell),
            is_alone: is_alone && place != Place::Term,
            escapes_brackets: self.options.has_reference_links,
        }
    }

    fn space(&self, place: Place) -> char {
        if place.has_lines() && self.options.width.is_some() {
            SOFT_SPACE
        } else {
            ' '
        }
    }

    fn push_tokens(&mut self, out: &mut String, runs: &[&'a Run], place: Place) {
        let buffer = std::mem::take(&mut self.spare_tokens);
        let tokens = tokens(
            self.document,
            runs,
            &self.heading_ids,
            buffer,
            &mut self.long_link,
        );
        let tokens = self.without_note_marks(tokens);
        let has_lines = place.has_lines();
        let has_marks = tokens
            .iter()
            .any(|token| matches!(token, Token::Open(mark) if !matches!(mark, Mark::Link(_))));
        let spellings = if has_marks {
            spellings(&tokens, !self.options.is_commonmark, !has_lines)
        } else {
            Vec::new()
        };
        let has_formula = tokens
            .iter()
            .any(|token| matches!(token, Token::Formula(_)));
        let (space, line) = (self.space(place), self.context(place, tokens.len() == 1));
        let (mut is_in_link, mut ends_with_bracket, mut index) = (false, false, 0);
        while let Some(token) = tokens.get(index) {
            let after_bracket = std::mem::take(&mut ends_with_bracket);
            match token {
                Token::Text(text) => {
                    let (before, after) = neighbours(&tokens, index, index, !has_lines);
                    let starts_line = before.is_none() && line.starts_line;
                    let escapes_brackets = is_in_link || line.escapes_brackets;
                    out.extend((after_bracket && text.starts_with(['(', ':'])).then_some('\\'));
                    let start = out.len();
                    push_escaped(
                        out,
                        text,
                        Context {
                            before,
                            after,
                            starts_line,
                            escapes_brackets,
                            ..line
                        },
                        space,
                    );
                    // A dollar sign would pair with one of a formula's.
                    if has_formula {
                        let escaped = out[start..].replace('$', "\\$");
                        out.replace_range(start.., &escaped);
                    }
                }
                Token::Formula(formula) if self.options.is_commonmark => {
                    out.push_str(&code_span(&joined(&formula.source, false)));
                }
                Token::Formula(formula) => {
                    // Two formulas that touch would make `$$`.
                    if index > 0 && matches!(tokens[index - 1], Token::Formula(_)) {
                        out.push(' ');
                    }
                    let (_, after) = neighbours(&tokens, index, index, !has_lines);
                    push_formula(out, formula, has_lines, after);
                }
                Token::Anchor(id) => self.push_anchor(out, id, is_in_link),
                // Blocks are parsed before code spans, and to them this would define a reference.
                Token::Code(code) if is_in_link && out.starts_with('[') && code.contains("]:") => {
                    out.push_str("<code>");
                    push_escaped(out, code, Context::IN_LINK, ' ');
                    out.push_str("</code>");
                }
                Token::Code(code) => out.push_str(&code_span(code)),
                Token::Break => out.push_str(if has_lines { "\\\n" } else { "<br>" }),
                Token::Checkbox(is_checked)
                    if index == 0
                        && place == Place::Item
                        && !self.options.is_commonmark
                        && tokens.len() > 1 =>
                {
                    out.push_str(if *is_checked { "[x]" } else { "[ ]" });
                    out.extend(
                        (!matches!(&tokens[1], Token::Text(text) if text.starts_with(' ')))
                            .then_some(' '),
                    );
                }
                Token::Checkbox(is_checked) => out.push(if *is_checked { '☑' } else { '☐' }),
                Token::Image(image) => {
                    out.push_str("![");
                    push_escaped(out, &image.alt, Context::IN_LINK, ' ');
                    self.push_target(out, &image.source, image.title.as_deref());
                }
                Token::Open(Mark::Link(link)) => {
                    // `!` and a link make an image.
                    if out.ends_with('!') {
                        out.insert(out.len() - 1, '\\');
                    }
                    match (self.note(link), &tokens[index + 1..]) {
                        (Some(label), rest) => {
                            out.push_str(&if self.options.is_commonmark {
                                format!("\\[{label}\\]")
                            } else {
                                format!("[^{label}]")
                            });
                            index += rest
                                .iter()
                                .position(|token| matches!(token, Token::Close(Mark::Link(_))))
                                .map_or(0, |at| at + 1);
                            ends_with_bracket = true;
                        }
                        (_, [Token::Text(text), Token::Close(_), ..])
                            if link.title.is_none() && is_autolink(text, &link.url) =>
                        {
                            out.extend(["<", text, ">"]);
                            index += 2;
                        }
                        _ => {
                            out.push('[');
                            // `[^` starts a footnote.
                            out.extend(
                                matches!(&tokens[index + 1], Token::Text(text) if text.starts_with('^'))
                                    .then_some('\\'),
                            );
                            is_in_link = true;
                        }
                    }
                }
                Token::Close(Mark::Link(link)) => {
                    let heading = self.heading_url(&link.url);
                    let url = heading.as_deref().unwrap_or(&link.url);
                    self.push_target(out, url, link.title.as_deref());
                    is_in_link = false;
                }
                Token::Open(_) | Token::Close(_) => out.push_str(spellings[index]),
            }
            index += 1;
        }
        self.spare_tokens = tokens;
    }

    /// The label of the footnote that `link` is the mark of.
    fn note(&self, link: &crate::flow::Link) -> Option<usize> {
        self.notes.get(link.url.strip_prefix('#')?).copied()
    }

    /// Removes the `sup` around each footnote's mark.
    fn without_note_marks(&self, mut tokens: Vec<Token<'a>>) -> Vec<Token<'a>> {
        if self.notes.is_empty() {
            return tokens;
        }
        let mut keeps = vec![true; tokens.len()];
        for (index, window) in tokens.windows(5).enumerate() {
            if let [
                Token::Open(Mark::Superscript),
                Token::Open(Mark::Link(link)),
                Token::Text(_),
                _,
                Token::Close(Mark::Superscript),
            ] = window
                && self.note(link).is_some()
            {
                (keeps[index], keeps[index + 4]) = (false, false);
            }
        }
        let mut keeps = keeps.into_iter();
        tokens.retain(|_| keeps.next().unwrap_or(true));
        tokens
    }
}
