//! Tidies a run into the pieces that Markdown can write.

use std::borrow::Cow;

use ahash::AHashMap;

use crate::flow::{Document, Formula, Image, Inline, Link, Mark, Run};

pub(super) enum Token<'a> {
    Text(Cow<'a, str>),
    Code(String),
    Break,
    Image(&'a Image),
    Checkbox(bool),
    Formula(&'a Formula),
    Anchor(&'a str),
    Open(&'a Mark),
    Close(&'a Mark),
}

/// The tokens of `runs`, with a space between runs. Marks are balanced, and only links are empty.
///
/// `long_link` is the last link that was too long to write again in each further block that it encloses.
/// The anchors in `heading_ids` need no token.
pub(super) fn tokens<'a>(
    document: &'a Document,
    runs: &[&'a Run],
    heading_ids: &AHashMap<&str, String>,
    buffer: Vec<Token<'a>>,
    long_link: &mut Option<&'a Link>,
) -> Vec<Token<'a>> {
    let mut list = Tokens(buffer);
    list.0.clear();
    for run in runs {
        if !list.0.is_empty() {
            list.text(" ");
        }
        let mut open = smallvec::SmallVec::<[Option<&Mark>; 4]>::new();
        for inline in &run.inlines {
            match inline {
                Inline::Text(range) if open.contains(&Some(&Mark::Code)) => {
                    list.code(&document.text[range.clone()])
                }
                Inline::Text(range) => list.text(&document.text[range.clone()]),
                Inline::Break => list.line_break(),
                Inline::Image(image) => list.0.push(Token::Image(image)),
                Inline::Checkbox(is_checked) => list.0.push(Token::Checkbox(*is_checked)),
                Inline::Formula(formula) => list.0.push(Token::Formula(formula)),
                Inline::Anchor(id) if heading_ids.contains_key(&**id) => {}
                Inline::Anchor(id) => list.0.push(Token::Anchor(id)),
                Inline::Open(Mark::Link(link)) if is_repeat(link, long_link) => open.push(None),
                Inline::Open(mark) => {
                    open.push(Some(mark));
                    list.open(mark);
                }
                Inline::Close { .. } => open
                    .pop()
                    .flatten()
                    .into_iter()
                    .for_each(|mark| list.close(mark)),
            }
        }
    }
    list.line_break();
    while list
        .0
        .pop_if(|token| matches!(token, Token::Break))
        .is_some()
    {}
    list.0
}

fn is_repeat<'a>(link: &'a Link, last: &mut Option<&'a Link>) -> bool {
    const LONG: usize = 2048;
    link.url.len() + link.title.as_ref().map_or(0, String::len) > LONG
        && last
            .replace(link)
            .is_some_and(|last| std::ptr::eq(last, link))
}

struct Tokens<'a>(Vec<Token<'a>>);

impl<'a> Tokens<'a> {
    fn text(&mut self, text: &'a str) {
        // A delimiter cannot touch whitespace on its inside, no-break spaces included.
        let opens = self
            .0
            .iter()
            .rev()
            .take_while(|token| matches!(token, Token::Open(mark) if is_delimited(mark)))
            .count();
        let words = text.trim_start();
        if opens > 0 && words.len() < text.len() {
            let marks = self.0.split_off(self.0.len() - opens);
            self.append(text[..text.len() - words.len()].into());
            self.0.extend(marks);
            return self.append(words.into());
        }
        self.append(text.into());
    }

    fn append(&mut self, text: Cow<'a, str>) {
        match self.0.last_mut() {
            Some(Token::Text(before)) => before.to_mut().push_str(&text),
            // Spaces at the start of a line are lost, or make a code block.
            None | Some(Token::Break) if text.starts_with([' ', '\t']) => {
                let words = text.trim_start_matches([' ', '\t']);
                self.0
                    .extend((!words.is_empty()).then(|| Token::Text(words.to_owned().into())));
            }
            _ if text.is_empty() => {}
            _ => self.0.push(Token::Text(text)),
        }
    }

    fn code(&mut self, code: &str) {
        match self.0.last_mut() {
            Some(Token::Code(before)) => before.push_str(code),
            _ => self.0.push(Token::Code(code.to_owned())),
        }
    }

    fn line_break(&mut self) {
        self.take_trailing(|c| matches!(c, ' ' | '\t'));
        let opens = self
            .0
            .iter()
            .rev()
            .take_while(|token| matches!(token, Token::Open(_)))
            .count();
        if opens < self.0.len() {
            self.0.insert(self.0.len() - opens, Token::Break);
        }
    }

    fn open(&mut self, mark: &'a Mark) {
        let goes_on = is_delimited(mark)
            && self
                .0
                .pop_if(|last| matches!(last, Token::Close(other) if *other == mark))
                .is_some();
        if !goes_on && *mark != Mark::Code {
            self.0.push(Token::Open(mark));
        }
    }

    fn close(&mut self, mark: &'a Mark) {
        if *mark == Mark::Code {
            return;
        }
        let mut after = Vec::new();
        loop {
            after.extend(
                is_delimited(mark)
                    .then(|| self.take_trailing(char::is_whitespace))
                    .flatten()
                    .map(|space| Token::Text(space.into())),
            );
            let Some(line_break) = self.0.pop_if(|last| matches!(last, Token::Break)) else {
                break;
            };
            after.push(line_break);
        }
        if matches!(mark, Mark::Link(_))
            || self
                .0
                .pop_if(|last| matches!(last, Token::Open(_)))
                .is_none()
        {
            self.0.push(Token::Close(mark));
        }
        for token in after.into_iter().rev() {
            if let Token::Text(space) = token {
                self.append(space)
            } else {
                self.line_break()
            }
        }
    }

    /// Removes the characters at the end that `is_space` holds for, and returns them.
    fn take_trailing(&mut self, is_space: impl Fn(char) -> bool) -> Option<String> {
        let Some(Token::Text(text)) = self.0.last_mut() else {
            return None;
        };
        let kept = text.trim_end_matches(is_space).len();
        let space = (kept < text.len()).then(|| text.to_mut().split_off(kept));
        if kept == 0 {
            self.0.pop();
        }
        space
    }
}

pub(super) fn is_delimited(mark: &Mark) -> bool {
    matches!(mark, Mark::Emphasis | Mark::Strong | Mark::Strike)
}
