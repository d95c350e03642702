//! The parser's place in the text, its errors, and its table of variables.

use pleach_core::{Error, ErrorKind, Result};

use super::{Parser, Span, Variable};

/// What may stand between the tokens of an expression. A `\` at the end of a line always may.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Spacing {
    /// Nothing, as in an attribute's value.
    Tight,
    #[default]
    Line,
    /// Line breaks too, as in brackets.
    Free,
}

pub(super) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl<'a> Parser<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    pub(super) fn is_at_line_end(&self) -> bool {
        matches!(
            self.rest().trim_start_matches([' ', '\t']).chars().next(),
            None | Some('\n')
        )
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        self.at += if is_there { text.len() } else { 0 };
        is_there
    }

    pub(super) fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !is_wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    pub(super) fn blanks(&mut self) {
        self.take_while(|c| c == ' ' || c == '\t');
    }

    pub(super) fn space(&mut self) {
        loop {
            match self.spacing {
                Spacing::Tight => {}
                Spacing::Line => self.blanks(),
                Spacing::Free => _ = self.take_while(|c| c.is_ascii_whitespace()),
            }
            if !self.eat("\\\n") {
                return;
            }
            self.blanks();
        }
    }

    /// Takes `token` and the space before it, if it is next. A word must be whole.
    pub(super) fn token(&mut self, token: &str) -> bool {
        let start = self.at;
        self.space();
        let goes_on =
            |rest: &str| token.ends_with(is_word) && rest.starts_with(|c| is_word(c) || c == '?');
        let is_there = self.eat(token) && !goes_on(self.rest());
        self.at = if is_there { self.at } else { start };
        is_there
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<()> {
        if self.token(token) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{token}`")))
        }
    }

    /// A name, which may end with `?`.
    pub(super) fn name(&mut self) -> Result<&'a str> {
        let start = self.at;
        if self.rest().starts_with(|c: char| c.is_ascii_digit())
            || self.take_while(is_word).is_empty()
        {
            return Err(self.expected("a name"));
        }
        if !self.rest().starts_with("?.") || self.rest().starts_with("?..") {
            self.eat("?");
        }
        Ok(&self.source.text[start..self.at])
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span {
            start,
            end: self.at,
        }
    }

    pub(super) fn error(&self, span: Span, message: impl Into<String>) -> Error {
        self.source
            .locate(Error::new(ErrorKind::Syntax, message), span)
    }

    pub(super) fn expected(&mut self, what: &str) -> Error {
        self.blanks();
        let found = match self.rest().chars().next() {
            None | Some('\n') => "the end of the line".to_owned(),
            Some(c) if c.is_ascii_graphic() => format!("`{c}`"),
            Some(c) => format!("`{}` (U+{:04X})", c.escape_debug(), u32::from(c)),
        };
        self.error(
            self.since(self.at),
            format!("expected {what}, but found {found}"),
        )
    }

    /// Runs `parse` with other spacing.
    pub(super) fn spaced<T>(
        &mut self,
        spacing: Spacing,
        parse: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.spacing, spacing);
        let result = parse(self);
        self.spacing = outer;
        result
    }

    /// Counts one more level of an expression. Everything that reads one recurs over its levels.
    pub(super) fn deepen(&mut self, levels: usize) -> Result<()> {
        const DEEPEST: usize = 128;
        self.depth += levels;
        match self.depth {
            ..=DEEPEST => Ok(()),
            _ => Err(self
                .error(self.since(self.at), "this expression is too deep")
                .with_help("assign its parts to variables")),
        }
    }

    /// The variable that `name` stands for here.
    pub(super) fn variable(&mut self, name: &str) -> Variable {
        let parameter = self.scope.iter().rfind(|variable| *variable.name == *name);
        let known = parameter.or_else(|| self.parsed.inputs.get(*self.inputs.get(name)?));
        known.cloned().unwrap_or_else(|| {
            let variable = self.new_variable(name);
            self.inputs
                .insert(variable.name.clone(), self.parsed.inputs.len());
            self.parsed.inputs.push(variable.clone());
            variable
        })
    }

    pub(super) fn new_variable(&mut self, name: &str) -> Variable {
        self.parsed.variable_count += 1;
        Variable {
            name: name.into(),
            place: self.parsed.variable_count - 1,
        }
    }

    /// Reads `a, b`, `(a, b), c` or `{a, b}`.
    pub(super) fn parameters(&mut self) -> Result<Vec<&'a str>> {
        let mut names = Vec::new();
        loop {
            _ = self.token("(") || self.token("{");
            self.space();
            names.push(self.name()?);
            _ = self.token(")") || self.token("}");
            if !self.token(",") {
                return Ok(names);
            }
        }
    }

    /// Runs `parse` with a new variable for each name, and returns their places too.
    pub(super) fn scoped<T>(
        &mut self,
        names: &[&str],
        parse: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(Vec<usize>, T)> {
        let (outer, variables) = (
            self.scope.len(),
            Vec::from_iter(names.iter().map(|name| self.new_variable(name))),
        );
        let places = variables.iter().map(|variable| variable.place).collect();
        self.scope.extend(variables);
        let result = parse(self);
        self.scope.truncate(outer);
        Ok((places, result?))
    }
}
