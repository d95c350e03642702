//! Finds where the lines of a paragraph may break and which way its text runs, and shapes its words.

use std::ops::Range;

use pleach_css::Style;
use pleach_css::values::{Hyphens, TextWrapMode, UnicodeBidi, WhiteSpaceCollapse, WordBreak};
use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

use super::hyphenation::{Hyphenator, SOFT_HYPHEN, is_after_soft_hyphen};
use super::paragraph::{HyphenPoint, Span};
use super::word::{shape_text, shaped_length};
use super::{Atom, AtomKind, InlineItem};
use crate::assets::Assets;
use crate::fonts::Fonts;

/// Shaping a longer word at once would take time and memory that grow faster than its length.
const LONGEST_WORD: usize = 256;

pub(super) struct Shaper<'a> {
    assets: &'a Assets,
    text: &'a str,
    items: &'a [InlineItem],
    root: &'a Style,
    /// The level of each byte. It is empty if all the text runs from left to right.
    levels: Vec<Level>,
    pub(super) is_rtl: bool,
    /// The bytes of the text before which a line may end with a hyphen.
    hyphenation: Vec<usize>,
    pub(super) atoms: Vec<Atom>,
    pub(super) hyphen_points: Vec<HyphenPoint>,
}

impl<'a> Shaper<'a> {
    /// With `is_guessed`, the first letter decides the direction of the paragraph.
    pub(super) fn new(
        assets: &'a Assets,
        text: &'a str,
        items: &'a [InlineItem],
        root: &'a Style,
        is_guessed: bool,
    ) -> Self {
        let mut shaper = Self {
            assets,
            text,
            items,
            root,
            levels: Vec::new(),
            is_rtl: false,
            hyphenation: Vec::new(),
            atoms: Vec::new(),
            hyphen_points: Vec::new(),
        };
        let is_before_hebrew = text.is_ascii() || text.chars().all(|c| c < '\u{590}');
        if !is_before_hebrew {
            assets.fonts.borrow_mut().note_scripts(text);
        }
        if is_before_hebrew && (is_guessed || !root.is_rtl()) {
            return shaper;
        }
        let level = if root.is_rtl() {
            Level::rtl()
        } else {
            Level::ltr()
        };
        if matches!(
            root.layout.unicode_bidi,
            UnicodeBidi::Override | UnicodeBidi::IsolateOverride
        ) {
            shaper.levels = vec![level; text.len()];
            shaper.is_rtl = root.is_rtl();
            return shaper;
        }
        let info = ParagraphBidiInfo::new(text, (!is_guessed).then_some(level));
        shaper.is_rtl = info.paragraph_level.is_rtl();
        shaper.levels = info.levels;
        shaper
    }

    /// Makes the atoms and their hyphen points.
    pub(super) fn shape(&mut self, spans: &[Span]) {
        let text = self.text;
        let is_typeset = self.assets.is_typeset;
        let is_allowed = |at: &usize| is_typeset || browsers_break_at(text, *at);
        let opportunities: Vec<usize> = linebreaks(text)
            .map(|(at, _)| at)
            .filter(|at| is_allowed(at) && !is_after_soft_hyphen(text, *at))
            .collect();
        let hyphenator = Hyphenator {
            assets: self.assets,
            text,
            spans,
            items: self.items,
        };
        self.hyphenation = hyphenator.points(&opportunities);
        // Whether a line may break at a byte, and the next byte at which one may.
        let is_opportunity = |at: usize| match opportunities.binary_search(&at) {
            Ok(index) => (true, opportunities.get(index + 1).copied()),
            Err(index) => (false, opportunities.get(index).copied()),
        };
        let fonts = &mut *self.assets.fonts.borrow_mut();
        // An opportunity before a direction mark belongs to the content after it.
        let mut has_waiting_opportunity = false;
        for span in spans {
            let Some(kind) = span.kind else {
                let mut start = span.range.start;
                while start < span.range.end {
                    let (is_here, next) = is_opportunity(start);
                    let limit = next.map_or(span.range.end, |next| next.min(span.range.end));
                    let may_break = is_here || std::mem::take(&mut has_waiting_opportunity);
                    start = self.add_text(fonts, span.item, start, limit, may_break);
                }
                continue;
            };
            let start = span.range.start;
            let is_content = matches!(
                kind,
                AtomKind::Atomic | AtomKind::PageValue | AtomKind::LineBreak
            );
            let is_here = !span.range.is_empty() && is_opportunity(start).0;
            has_waiting_opportunity |= is_here;
            let first = self.atoms.len();
            self.atoms.push(self.atom(kind, span.item, start));
            if is_content
                && std::mem::take(&mut has_waiting_opportunity)
                && kind != AtomKind::LineBreak
            {
                self.allow_break_before(first, start);
            }
        }
        self.level_edges();
    }

    fn level(&self, at: usize) -> u8 {
        self.levels
            .get(at)
            .map_or(u8::from(self.is_rtl), Level::number)
    }

    fn atom(&self, kind: AtomKind, item: u32, at: usize) -> Atom {
        Atom {
            kind,
            width: 0.0,
            item,
            level: self.level(at),
            may_start_line: false,
            follows_hyphen: false,
            has_hyphen_points: false,
        }
    }

    /// Adds the atoms of the word or the space at `start`, and returns where it ends.
    fn add_text(
        &mut self,
        fonts: &mut Fonts,
        item: u32,
        start: usize,
        limit: usize,
        mut may_break: bool,
    ) -> usize {
        let text_style = &self.items[item as usize].text_style;
        let rules = &text_style.style.text;
        let bytes = self.text.as_bytes();
        let is_space = |byte: u8| matches!(byte, b' ' | b'\t' | b'\n');
        let atom = self.atom(AtomKind::LineBreak, item, start);
        let limit = limit.min(self.text.ceil_char_boundary(start + LONGEST_WORD));
        let ends_word = |at: &usize| {
            is_space(bytes[start]) || is_space(bytes[*at]) || self.level(*at) != atom.level
        };
        let mut end = (start + 1..limit).find(ends_word).unwrap_or(limit);

        let before = &self.text[..start];
        let is_in_word = before.ends_with(char::is_alphanumeric)
            && self.text[start..].starts_with(char::is_alphanumeric);
        match rules.word_break {
            WordBreak::BreakAll => {
                end = start
                    + self.text[start..end]
                        .graphemes(true)
                        .next()
                        .map_or(1, str::len);
                may_break |= is_in_word;
            }
            WordBreak::KeepAll => may_break &= !is_in_word,
            _ => {}
        }
        may_break |=
            rules.white_space == WhiteSpaceCollapse::BreakSpaces && before.ends_with([' ', '\t']);
        may_break &= !(rules.hyphens == Hyphens::None && before.ends_with(SOFT_HYPHEN));

        let first = self.atoms.len();
        match &self.text[start..end] {
            "\n" => self.atoms.push(atom),
            "\t" => {
                shape_text(fonts, text_style, " ", atom, &mut self.atoms);
                if let AtomKind::Space(space) = self.atoms[first].kind {
                    self.atoms[first].kind = AtomKind::Tab(space);
                }
            }
            word => shape_text(fonts, text_style, word, atom, &mut self.atoms),
        }
        if may_break && bytes[start] != b'\n' {
            self.allow_break_before(first, start);
        }
        if !self.hyphenation.is_empty() {
            self.add_hyphen_points(fonts, first, start..end, rules.wrap_mode);
        }
        end
    }

    /// Notes where the text in `range` may be hyphenated. Its atoms are those from `first` on.
    fn add_hyphen_points(
        &mut self,
        fonts: &Fonts,
        first: usize,
        range: Range<usize>,
        wrap_mode: TextWrapMode,
    ) {
        let from = self.hyphenation.partition_point(|&at| at < range.start);
        let to = self.hyphenation.partition_point(|&at| at < range.end);
        for point in from..to {
            let at = self.hyphenation[point];
            let mut byte = shaped_length(&self.text[range.start..at]);
            for index in first..self.atoms.len() {
                let AtomKind::Word(word) = self.atoms[index].kind else {
                    break;
                };
                let length = fonts.word(word).text.len();
                if byte >= length {
                    byte -= length;
                    continue;
                }
                if byte == 0 {
                    self.allow_break_before(index, at);
                } else if wrap_mode == TextWrapMode::Wrap {
                    self.atoms[index].has_hyphen_points = true;
                    self.hyphen_points.push(HyphenPoint {
                        atom: index as u32,
                        byte: byte as u32,
                    });
                }
                break;
            }
        }
    }

    /// Lets a line start with the atom at `index`, or with the inline boxes that open just before it.
    ///
    /// <https://drafts.csswg.org/css-text/#line-break-details>
    fn allow_break_before(&mut self, index: usize, at: usize) {
        let opened = self.atoms[..index]
            .iter()
            .rev()
            .take_while(|atom| atom.kind == AtomKind::Open);
        let index = index - opened.count();
        let is_content = |atom: &&Atom| {
            !matches!(
                atom.kind,
                AtomKind::Open | AtomKind::Close | AtomKind::Float | AtomKind::Absolute
            )
        };
        let Some(previous) = self.atoms[..index].iter().rfind(is_content) else {
            return;
        };
        let previous_kind = previous.kind;
        // After a space its own style decides, and elsewhere that of the box around both sides.
        let item = &self.items[self.atoms[index].item as usize];
        let style = match (previous_kind, item.parent) {
            (AtomKind::Space(_) | AtomKind::Tab(_), _) => {
                &self.items[previous.item as usize].text_style.style
            }
            (_, Some(parent)) => &self.items[parent as usize].text_style.style,
            (_, None) => self.root,
        };
        if style.text.wrap_mode == TextWrapMode::Wrap {
            self.atoms[index].may_start_line = true;
            let is_in_word = matches!(previous_kind, AtomKind::Word(_));
            let is_marked = self.text[..at].ends_with(SOFT_HYPHEN)
                || self.hyphenation.binary_search(&at).is_ok();
            self.atoms[index].follows_hyphen = is_in_word && is_marked;
        }
    }

    /// Gives the start and the end of each inline box the level of the content just inside it.
    fn level_edges(&mut self) {
        if self.levels.is_empty() {
            return;
        }
        for index in 1..self.atoms.len() {
            if self.atoms[index].kind == AtomKind::Close {
                self.atoms[index].level = self.atoms[index - 1].level;
            }
        }
        for index in (1..self.atoms.len()).rev() {
            if self.atoms[index - 1].kind == AtomKind::Open {
                self.atoms[index - 1].level = self.atoms[index].level;
            }
        }
    }
}

/// Between two ASCII characters, browsers break only after a space, a hyphen or a question mark.
fn browsers_break_at(text: &str, at: usize) -> bool {
    match text.as_bytes().get(at.wrapping_sub(1)..=at) {
        Some(&[before, after]) if before.is_ascii_graphic() && after.is_ascii_graphic() => {
            matches!(before, b'-' | b'?')
        }
        _ => true,
    }
}
