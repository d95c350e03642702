//! Parses literals, variables and calls of functions.

use pleach_core::{Data, Result};

use super::cursor::{Spacing, is_word};
use super::{Expr, Parser, Part, Term};

impl Parser<'_> {
    pub(super) fn operand(&mut self) -> Result<Expr> {
        let start = self.at;
        let kind = match self.rest().chars().next() {
            Some('0'..='9' | '-') => Term::Value(self.number()?),
            Some(quote @ ('"' | '\'')) => self.string(quote)?,
            Some(':') => {
                self.at += 1;
                Term::Value(self.name()?.into())
            }
            _ if self.eat("(") => {
                return self.spaced(Spacing::Free, |this| {
                    this.expression()
                        .and_then(|inner| this.expect(")").map(|()| inner))
                });
            }
            _ if self.eat("[") => {
                Term::List(self.spaced(Spacing::Free, |this| this.arguments("]"))?)
            }
            _ if self.eat("%w[") => {
                let words = self
                    .take_while(|c| c != ']')
                    .split_whitespace()
                    .map(Data::from)
                    .collect();
                self.expect("]").map(|()| Term::Value(Data::List(words)))?
            }
            _ if self.eat("{") || self.eat("%{") => {
                match &mut self.spaced(Spacing::Free, |this| this.arguments("}"))?[..] {
                    [] => Term::Map(Vec::new()),
                    [
                        Expr {
                            kind: Term::Map(pairs),
                            ..
                        },
                    ] => Term::Map(std::mem::take(pairs)),
                    _ => {
                        return Err(self.error(
                            self.since(start),
                            "a map holds pairs, such as `{name: 'Ann'}`",
                        ));
                    }
                }
            }
            _ if self.eat("@") => self
                .name()
                .map(|name| Term::Variable(self.variable(name)))?,
            Some(c) if is_word(c) => self.named()?,
            _ => return Err(self.expected("a value")),
        };
        Ok(self.expr(start, kind))
    }

    fn number(&mut self) -> Result<Data> {
        let (start, is_digit) = (self.at, |c: char| c.is_ascii_digit() || c == '_');
        self.eat("-");
        self.take_while(is_digit);
        if self
            .rest()
            .strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            self.at += 1;
            self.take_while(is_digit);
        }
        let digits = self.source.text[start..self.at].replace('_', "");
        let number = if digits.contains('.') {
            digits.parse().map(Data::Float).ok()
        } else {
            digits.parse().map(Data::Int).ok()
        };
        number.ok_or_else(|| self.error(self.since(start), "this number is too large"))
    }

    fn string(&mut self, quote: char) -> Result<Term> {
        let (start, mut parts) = (self.at, Vec::new());
        self.at += 1;
        loop {
            let mut chars = self.rest().chars();
            let (text, length) = match (chars.next(), chars.next()) {
                (None, _) => return Err(self.error(self.since(start), "this string never ends")),
                (Some(c), _) if c == quote => break,
                (Some('#'), Some('{')) if quote == '"' => {
                    parts.push(self.interpolation()?);
                    continue;
                }
                (Some('\\'), Some('n')) if quote == '"' => ('\n', 2),
                (Some('\\'), Some('t')) if quote == '"' => ('\t', 2),
                (Some('\\'), Some(c)) if c == quote || c == '\\' || c == '#' => (c, 2),
                (Some(c), _) => (c, c.len_utf8()),
            };
            super::text::push(&mut parts, text.encode_utf8(&mut [0; 4]));
            self.at += length;
        }
        self.at += 1;
        Ok(match &parts[..] {
            [] => Term::Value("".into()),
            [Part::Literal(text)] => Term::Value(text.as_str().into()),
            _ => Term::Text(parts),
        })
    }

    fn named(&mut self) -> Result<Term> {
        let mut name = self.name()?;
        // Elixir's `Enum.count(items)` is `count(items)`.
        if matches!(name, "Enum" | "String" | "Map" | "List") && self.eat(".") {
            name = self.name()?;
        }
        Ok(match name {
            "nil" => Term::Value(Data::Null),
            "true" | "false" => Term::Value(Data::Bool(name == "true")),
            "defined?" => {
                let has_brackets = self.eat("(");
                self.blanks();
                self.eat("@");
                let variable = self.name().map(|name| self.variable(name))?;
                self.expect(if has_brackets { ")" } else { "" })
                    .map(|()| Term::Defined(variable))?
            }
            "yield?" => Term::Filled(self.slot_name()?),
            _ if self.rest().starts_with('(') => Term::Call(Box::new(self.invocation(None, name)?)),
            _ => Term::Variable(self.variable(name)),
        })
    }

    /// Reads the `:footer` or `(:footer)` after `yield`, and notes the slot.
    pub(super) fn slot_name(&mut self) -> Result<String> {
        let (has_brackets, before) = (self.eat("("), self.at);
        self.blanks();
        let name = if self.eat(":") {
            self.take_while(|c| is_word(c) || c == '-')
        } else {
            ""
        };
        self.at = if name.is_empty() { before } else { self.at };
        if has_brackets {
            self.expect(")")?;
        }
        let name = if name.is_empty() { "children" } else { name };
        self.parsed.slots.push(name.to_owned());
        Ok(name.to_owned())
    }
}
