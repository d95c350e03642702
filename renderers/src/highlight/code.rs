//! Finds the tokens of a programming or a configuration language, from its row in the table of languages.
//!
//! What is never closed runs to the end of its line or of the code, so nothing is scanned again.

use super::languages::{Family, Language};
use super::token::{Kind, Token};

struct Scanner<'a> {
    language: &'a Language,
    /// The code before and from the place that has been reached.
    before: &'a str,
    rest: &'a str,
}

pub(super) fn tokens(code: &str, language: &Language) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(first) = code[at..].chars().next() {
        let scanner = Scanner {
            language,
            before: &code[..at],
            rest: &code[at..],
        };
        let (kind, length) = scanner.next(first);
        tokens.extend(kind.map(|kind| kind.at(at..at + length)));
        at += length;
    }
    tokens
}

impl Scanner<'_> {
    /// The kind of what starts with `first`, if it has a colour, and its length, which is never 0.
    fn next(&self, first: char) -> (Option<Kind>, usize) {
        if first.is_whitespace() {
            return (None, first.len_utf8());
        }
        if let Some(length) = self.comment() {
            return (Some(Kind::Comment), length);
        }
        if let Some(length) = self.string() {
            let kind = if self.is_key(length) {
                Kind::Name
            } else {
                Kind::String
            };
            return (Some(kind), length);
        }
        let sigil = usize::from(self.language.sigils.contains(first));
        match self.word_length(sigil) {
            0 => (None, first.len_utf8()),
            length if sigil == 0 => (self.word_kind(length), length),
            length if self.is_listed(self.language.keywords, 1 + length) => {
                (Some(Kind::Keyword), 1 + length)
            }
            length => (Some(Kind::Name), 1 + length),
        }
    }

    fn comment(&self) -> Option<usize> {
        if let Some((open, close)) = self.language.block_comment
            && let Some(inside) = self.rest.strip_prefix(open)
        {
            let end = inside
                .find(close)
                .map_or(inside.len(), |end| end + close.len());
            return Some(open.len() + end);
        }
        let mut marks = self.language.line_comments.iter();
        let is_comment = marks.any(|mark| self.rest.starts_with(mark));
        // Where text needs no quotes, a mark inside a word is a part of it, as in a URL.
        let is_in_word = self.language.family != Family::Program
            && self.before.ends_with(|c: char| !c.is_whitespace());
        (is_comment && !is_in_word).then(|| self.rest.find('\n').unwrap_or(self.rest.len()))
    }

    fn string(&self) -> Option<usize> {
        if let Some(length) = self.raw_string().or_else(|| self.character()) {
            return Some(length);
        }
        let mut quotes = self.language.long_quotes.iter().chain(self.language.quotes);
        let quote = quotes.find(|quote| self.rest.starts_with(**quote))?;
        let is_apostrophe =
            self.language.family != Family::Program && self.before.ends_with(char::is_alphanumeric);
        if is_apostrophe {
            return None;
        }
        let spans_lines = self.language.long_quotes.contains(quote);
        let has_escapes = !self.language.verbatim_quotes.contains(quote);
        let mut chars = self.rest.char_indices().skip(quote.len());
        while let Some((at, c)) = chars.next() {
            match c {
                '\\' if has_escapes => _ = chars.next(),
                '\n' if !spans_lines => return Some(at),
                _ if self.rest[at..].starts_with(quote) => return Some(at + quote.len()),
                _ => {}
            }
        }
        Some(self.rest.len())
    }

    /// A string such as Rust's `r#"…"#`.
    fn raw_string(&self) -> Option<usize> {
        const MOST_HASHES: usize = 8;
        let after = self
            .rest
            .strip_prefix('r')
            .filter(|_| self.language.has_raw_strings)?;
        let hashes = after
            .bytes()
            .take(MOST_HASHES)
            .take_while(|&byte| byte == b'#')
            .count();
        let inside = after[hashes..].strip_prefix('"')?;
        let close = format!("\"{}", &after[..hashes]);
        let end = inside
            .find(&close)
            .map_or(inside.len(), |end| end + close.len());
        Some(self.rest.len() - inside.len() + end)
    }

    /// One character in apostrophes. Those of a lifetime or a primed name enclose none.
    fn character(&self) -> Option<usize> {
        const LONGEST_ESCAPE: usize = 10;
        let inside = self
            .rest
            .strip_prefix('\'')
            .filter(|_| self.language.has_characters)?;
        let is_escape = inside.starts_with('\\');
        let candidates = inside.char_indices().skip(if is_escape { 2 } else { 1 });
        let mut candidates = candidates.take(if is_escape { LONGEST_ESCAPE } else { 1 });
        candidates.find(|&(_, c)| c == '\'').map(|(at, _)| at + 2)
    }

    /// The length of the word or the number that starts `skipped` bytes ahead.
    fn word_length(&self, skipped: usize) -> usize {
        let text = &self.rest[skipped..];
        let is_number = text.starts_with(|c: char| c.is_ascii_digit());
        let joiners = match self.language.family {
            Family::Shell | Family::Data if skipped == 0 => "_-./",
            Family::Stylesheet => "_-",
            _ => "_",
        };
        let is_inside = |at: usize, c: char| {
            let is_point =
                is_number && c == '.' && text[at + 1..].starts_with(|c: char| c.is_ascii_digit());
            c.is_alphanumeric() || joiners.contains(c) || is_point
        };
        let end = text.char_indices().find(|&(at, c)| !is_inside(at, c));
        end.map_or(text.len(), |(at, _)| at)
    }

    fn word_kind(&self, length: usize) -> Option<Kind> {
        let (word, after) = self.rest.split_at(length);
        let family = self.language.family;
        let has_calls = matches!(family, Family::Program | Family::Stylesheet);
        let is_member = self.before.ends_with('.') && !self.before.ends_with("..");
        let is_capitalised =
            word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
        if self.is_key(length) {
            Some(Kind::Name)
        } else if !is_member && self.is_listed(self.language.keywords, length) {
            Some(Kind::Keyword)
        } else if self.is_number(word) || self.is_listed(self.language.constants, length) {
            Some(Kind::Constant)
        } else if self.is_listed(self.language.types, length)
            || (family == Family::Program && is_capitalised)
        {
            Some(Kind::Type)
        } else if has_calls && (after.starts_with('(') || after.starts_with("!(")) {
            Some(Kind::Function)
        } else {
            None
        }
    }

    fn is_number(&self, word: &str) -> bool {
        let digits = word.strip_prefix('-').unwrap_or(word);
        let starts_as_one = digits.starts_with(|c: char| c.is_ascii_digit());
        match self.language.family {
            Family::Program | Family::Stylesheet => starts_as_one,
            Family::Data => starts_as_one && word.parse::<f64>().is_ok(),
            Family::Shell => false,
        }
    }

    /// Whether the next `length` bytes are one of `words`.
    fn is_listed(&self, words: &str, length: usize) -> bool {
        let word = &self.rest[..length];
        let mut words = words.split(' ');
        if self.language.ignores_case {
            words.any(|listed| listed.eq_ignore_ascii_case(word))
        } else {
            words.any(|listed| listed == word)
        }
    }

    /// Whether the next `length` bytes name a value that follows them.
    fn is_key(&self, length: usize) -> bool {
        let Some(mark) = self.language.key_mark else {
            return false;
        };
        let Some(value) = self.rest[length..]
            .trim_start_matches(' ')
            .strip_prefix(mark)
        else {
            return false;
        };
        // A colon with no space after it is that of a URL, a time or a pseudo-class.
        mark != ':'
            || self.rest.starts_with('"')
            || !value.starts_with(|c: char| !c.is_whitespace())
    }
}
