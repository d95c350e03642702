//! Collapses white space and applies `text-transform`.
//!
//! <https://drafts.csswg.org/css-text/#white-space-phase-1>

use pleach_css::Style;
use pleach_css::values::TextTransform;

use crate::fonts::language::{capitals, has_dotless_i};

/// The text of a paragraph, as it is put together from that of its elements.
#[derive(Default)]
pub(super) struct Collapser {
    pub(super) text: String,
    /// Whether a space that collapses would be shown here. It is not after another, or at the start of a line.
    takes_space: bool,
}

impl Collapser {
    pub(super) fn push(&mut self, text: &str, style: &Style, language: &str) {
        let mode = style.text.white_space;
        let start = self.text.len();
        for c in text.chars() {
            match c {
                '\n' if mode.keeps_newlines() => self.push_line_break(),
                '\r' if mode.keeps_newlines() => {}
                ' ' | '\t' if mode.keeps_spaces() => self.push_content(c),
                ' ' | '\t' | '\n' | '\r' | '\u{c}' => {
                    if std::mem::take(&mut self.takes_space) {
                        self.text.push(' ');
                    }
                }
                '\u{2028}' | '\u{2029}' => self.push_line_break(),
                _ if c.is_control() => {}
                _ => self.push_content(c),
            }
        }
        self.transform(start, style.text.transform, language);
    }

    pub(super) fn push_line_break(&mut self) {
        self.text.push('\n');
        self.takes_space = false;
    }

    /// Adds a character that no space collapses across.
    pub(super) fn push_content(&mut self, c: char) {
        self.text.push(c);
        self.takes_space = true;
    }

    fn transform(&mut self, start: usize, transform: TextTransform, language: &str) {
        if transform == TextTransform::None {
            return;
        }
        let text = self.text.split_off(start);
        match transform {
            TextTransform::Uppercase => self
                .text
                .extend(text.chars().flat_map(|c| capitals(c, language))),
            TextTransform::Lowercase if has_dotless_i(language) => {
                let text = text.replace('I', "ı").replace('İ', "i");
                self.text.push_str(&text.to_lowercase());
            }
            TextTransform::Lowercase => self.text.push_str(&text.to_lowercase()),
            _ => {
                for c in text.chars() {
                    let is_in_word =
                        |before: char| before.is_alphanumeric() || matches!(before, '\'' | '’');
                    match self.text.ends_with(is_in_word) {
                        true => self.text.push(c),
                        false => self.text.extend(capitals(c, language)),
                    }
                }
            }
        }
    }
}
