//! Reads the file around a name, to tell what kind of thing the name is.
//!
//! A macro sees only its own tokens, and a test that it left to the compiler could break code that is
//! right: a generic function, for one, cannot be named outside its call. Nothing here changes what a
//! program does. It decides only whether there is a warning.

use std::fs;

use proc_macro2::Span;

/// The words and signs of a source file, without its line comments, and a place among them.
pub(crate) struct Surroundings {
    words: Vec<String>,
    /// How many words come before the place.
    place: usize,
}

impl Surroundings {
    /// The file around `span`, unless it cannot be read or is not what is being compiled.
    pub(crate) fn of(span: Span) -> Option<Self> {
        let span = span.unwrap();
        let text = fs::read_to_string(span.local_file()?).ok()?;
        let earlier_lines = text.split_inclusive('\n').take(span.line().checked_sub(1)?);
        let line_start: usize = earlier_lines.map(str::len).sum();
        let mut columns = text[line_start..].char_indices();
        let (column, _) = columns.nth(span.column().checked_sub(1)?)?;
        let (before, after) = text.split_at(line_start + column);
        let is_same_file = after.starts_with(span.source_text()?.lines().next()?);
        is_same_file.then(|| Self::between(before, after))
    }

    fn between(before: &str, after: &str) -> Self {
        let mut words = words_of(before);
        let place = words.len();
        words.extend(words_of(after));
        Self { words, place }
    }

    /// Whether the enclosing function plainly binds `name` before the place.
    pub(crate) fn binds(&self, name: &str) -> bool {
        let start = self.function_start();
        let body = (start..self.place).find(|&at| self.has(at, &["{"]));
        (start..self.place).any(|at| {
            let is_parameter = body.is_some_and(|body| at < body)
                && self.has(at, &[name, ":"])
                && !self.has(at + 2, &[":"]);
            is_parameter
                || self.has(at, &["let", name])
                || self.has(at, &["let", "mut", name])
                || self.has(at, &["for", name, "in"])
                || self.has(at, &["|", name, "|"])
                || self.has(at, &["Some", "(", name, ")", "="])
        })
    }

    /// Whether `name` stands anywhere before the place, other than in a call.
    pub(crate) fn mentions(&self, name: &str) -> bool {
        (0..self.place).any(|at| self.has(at, &[name]) && !self.has(at + 1, &["("]))
    }

    /// Whether the file imports `name`, or has a static, a constant or a function of that name.
    pub(crate) fn declares(&self, name: &str) -> bool {
        (0..self.words.len()).any(|at| {
            self.has(at, &["static", name, ":"])
                || self.has(at, &["const", name, ":"])
                || (self.has(at, &["fn", name]) && !self.is_method(at))
                || (self.has(at, &["use"]) && self.imports(at, name))
        })
    }

    /// Whether the place is in the `view` method of `Component`.
    pub(crate) fn is_in_component_view(&self) -> bool {
        self.has(self.function_start(), &["fn", "view", "(", "self", ")"])
    }

    /// Whether the enclosing function first names `name` with a type or gives it a text, and does not
    /// plainly bind it again before the place.
    pub(crate) fn shows_type(&self, name: &str) -> bool {
        let mut mentions = (self.function_start()..self.place).filter(|&at| self.has(at, &[name]));
        let Some(first) = mentions.next() else {
            return false;
        };
        let is_typed = self.has(first + 1, &[":"])
            && !self.has(first + 2, &[":"])
            && (first..self.place)
                .take_while(|&at| !matches!(self.words[at].as_str(), "," | "=" | ")"))
                .all(|at| !self.has(at, &["_"]));
        let is_text =
            self.has(first + 1, &["=", "\""]) || self.has(first + 1, &["=", "format", "!"]);
        let is_bound_again = mentions.any(|at| {
            matches!(self.words[at - 1].as_str(), "let" | "mut" | "for" | "|")
                || self.has(at + 1, &["|"])
                || self.has(at + 1, &[")", "="])
        });
        (is_typed || is_text) && !is_bound_again
    }

    fn has(&self, at: usize, words: &[&str]) -> bool {
        let found = self.words.get(at..at + words.len());
        found.is_some_and(|found| found == words)
    }

    /// Where the last function before the place starts. `fn(` is a type.
    fn function_start(&self) -> usize {
        (0..self.place)
            .rfind(|&at| self.has(at, &["fn"]) && !self.has(at + 1, &["("]))
            .unwrap_or(0)
    }

    fn is_method(&self, start: usize) -> bool {
        self.words[start..]
            .iter()
            .take_while(|word| !matches!(word.as_str(), ")" | "{" | ";"))
            .any(|word| word == "self")
    }

    /// Whether the `use` declaration at `start` has a path that ends in `name`.
    fn imports(&self, start: usize, name: &str) -> bool {
        let is_declaration = start == 0
            || matches!(
                self.words[start - 1].as_str(),
                "pub" | ")" | "]" | ";" | "{" | "}"
            );
        is_declaration
            && (start..self.words.len())
                .take_while(|&at| !self.has(at, &[";"]))
                .any(|at| self.has(at, &[name]) && !self.has(at + 1, &[":"]))
    }
}

fn words_of(text: &str) -> Vec<String> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut words = Vec::new();
    for line in text.lines() {
        let mut rest = line.trim_start();
        // After a colon, two slashes are part of a URL.
        let mut follows_colon = false;
        while let Some(first) = rest.chars().next() {
            if rest.starts_with("//") && !follows_colon {
                break;
            }
            let end = if is_word(first) {
                rest.find(|c| !is_word(c)).unwrap_or(rest.len())
            } else {
                first.len_utf8()
            };
            words.push(rest[..end].to_owned());
            follows_colon = first == ':';
            rest = rest[end..].trim_start();
        }
    }
    words
}
