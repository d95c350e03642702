//! Finds where the words of a paragraph may be hyphenated. <https://drafts.csswg.org/css-text/#hyphenation>

use std::ops::Range;

use pleach_css::Style;
use pleach_css::values::{Hyphens, TextWrapMode, WordBreak};
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_segmentation::GraphemeCursor;

use super::InlineItem;
use super::paragraph::Span;
use super::patterns::Patterns;
use crate::assets::Assets;
use crate::fonts::language::primary_subtag;

pub(super) const SOFT_HYPHEN: char = '\u{ad}';

/// The text of a paragraph, with the style of each part.
pub(super) struct Hyphenator<'a> {
    pub(super) assets: &'a Assets,
    pub(super) text: &'a str,
    pub(super) spans: &'a [Span],
    pub(super) items: &'a [InlineItem],
}

/// Whether the byte `at` is a letter after a soft hyphen. Its word is shaped as one, unless a line ends there.
pub(super) fn is_after_soft_hyphen(text: &str, at: usize) -> bool {
    text[..at].ends_with(SOFT_HYPHEN) && text[at..].starts_with(char::is_alphabetic)
}

impl Hyphenator<'_> {
    /// The bytes before which a line may end with a hyphen, in order. The text breaks anyway at `opportunities`.
    pub(super) fn points(&self, opportunities: &[usize]) -> Vec<usize> {
        let is_automatic = |item: &InlineItem| item.text_style.style.text.hyphens == Hyphens::Auto;
        let mut points = Vec::new();
        if !self.items.iter().any(is_automatic) && !self.text.contains(SOFT_HYPHEN) {
            return points;
        }
        let mut start = 0;
        for &end in opportunities {
            let part = &self.text[start..end];
            // A word with soft hyphens breaks nowhere else.
            if part.contains(SOFT_HYPHEN) {
                let ends = part
                    .match_indices(SOFT_HYPHEN)
                    .map(|(at, mark)| start + at + mark.len());
                points.extend(ends.filter(|&at| self.allows_soft_hyphen_before(at)));
            } else {
                for word in words(part) {
                    self.add_automatic(start + word.start..start + word.end, &mut points);
                }
            }
            start = end;
        }
        points
    }

    fn allows_soft_hyphen_before(&self, at: usize) -> bool {
        is_after_soft_hyphen(self.text, at) && self.style_at(at - 1).text.hyphens != Hyphens::None
    }

    fn add_automatic(&self, range: Range<usize>, points: &mut Vec<usize>) {
        const SHORTEST_WORD: u8 = 5;
        let word = &self.text[range.clone()];
        let style = self.style_at(range.start);
        let limits = style.text.hyphenate_limits;
        let is_long = word.chars().count() >= limits.word.unwrap_or(SHORTEST_WORD).into();
        if !is_long || !is_hyphenated(style) {
            return;
        }
        let fonts = self.assets.fonts.borrow();
        let language = fonts.language(&style.font);
        let Some(patterns) = Patterns::of(language) else {
            return self.warn_of_language(language, word);
        };
        for offset in patterns.breaks(word, limits) {
            let mut cursor = GraphemeCursor::new(offset, word.len(), true);
            let at = range.start + offset;
            if cursor.is_boundary(word, 0) == Ok(true) && is_hyphenated(self.style_at(at)) {
                points.push(at);
            }
        }
    }

    fn warn_of_language(&self, language: &str, word: &str) {
        // Scripts with no capitals, such as Arabic, Thai and Chinese, are mostly not hyphenated anyway.
        let is_never_hyphenated = matches!(
            primary_subtag(language),
            "ar" | "fa" | "he" | "ja" | "ko" | "th" | "vi" | "zh"
        );
        if is_never_hyphenated || !word.contains(|c: char| c.is_lowercase() || c.is_uppercase()) {
            return;
        }
        self.assets.warn(match language {
            "" => {
                "`hyphens: auto` is ignored in text with no language; set `lang` on it".to_owned()
            }
            _ => format!(
                "`hyphens: auto` is ignored in the language `{language}`: {}",
                Patterns::ADVICE
            ),
        });
    }

    fn style_at(&self, at: usize) -> &Style {
        let index = self.spans.partition_point(|span| span.range.end <= at);
        &self.items[self.spans[index].item as usize].text_style.style
    }
}

fn is_hyphenated(style: &Style) -> bool {
    style.text.hyphens == Hyphens::Auto
        && style.text.wrap_mode == TextWrapMode::Wrap
        && style.text.word_break != WordBreak::BreakAll
}

/// The runs of letters in text that does not break. An address or a code has none, since a hyphen would change it.
fn words(text: &str) -> Vec<Range<usize>> {
    let is_letter = |c: char| {
        c.is_alphabetic()
            || (!c.is_ascii() && c.general_category_group() == GeneralCategoryGroup::Mark)
    };
    let is_of_code =
        |c: char| c.is_ascii_digit() || matches!(c, '.' | ':' | '@' | '_' | '=' | '\\');
    let mut words = Vec::new();
    if text.trim_matches(|c| !is_letter(c)).contains(is_of_code) {
        return words;
    }
    let mut start = 0;
    for part in text.split_inclusive(|c| !is_letter(c)) {
        let length = part.trim_end_matches(|c| !is_letter(c)).len();
        if length > 0 {
            words.push(start..start + length);
        }
        start += part.len();
    }
    words
}
