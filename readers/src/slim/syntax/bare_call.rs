//! Parses a call whose arguments have no brackets, such as `title 'Orders'`.

use pleach_core::Result;

use super::cursor::is_word;
use super::{Expr, Invocation, Parser, Term};

/// The words that may follow a value, and so do not start an argument.
const CONTINUATIONS: [&str; 7] = ["and", "do", "end", "if", "or", "then", "unless"];

/// The words that start an expression, and are not the name of a helper.
const RESERVED: [&str; 6] = ["defined?", "false", "nil", "not", "true", "yield?"];

impl Parser<'_> {
    /// An expression that fills a line or an interpolation. Only there may a call leave out its brackets.
    pub(super) fn call_or_expression(&mut self) -> Result<Expr> {
        self.space();
        let start = self.at;
        let name = self.take_while(|c| is_word(c) || c == '?');
        let stem = name.strip_suffix('?').unwrap_or(name);
        let is_name = stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !stem.contains('?')
            && !RESERVED.contains(&name);
        if is_name && self.is_before_argument() {
            let span = self.since(start);
            let call = Invocation {
                target: None,
                name: name.into(),
                arguments: self.arguments("")?,
                block: None,
                allows_nil: false,
            };
            self.note_message(&call);
            let kind = Term::Call(Box::new(call));
            return Ok(Expr { span, kind });
        }
        self.at = start;
        let mut value = self.expression()?;
        // A method takes them too, as in `price.format 2`.
        if let Term::Call(call) = &mut value.kind
            && call.target.is_some()
            && value.span.end == self.at
            && self.is_before_argument()
        {
            call.arguments = self.arguments("")?;
        }
        Ok(value)
    }

    /// Whether a space and a value are next. `a -1` is a subtraction.
    fn is_before_argument(&self) -> bool {
        let next = self.rest().trim_start_matches([' ', '\t']);
        if next.len() == self.rest().len() {
            return false;
        }
        match next.as_bytes() {
            [b'\'' | b'"' | b'@' | b'[' | b'(', ..] => true,
            [b':' | b'!', ..] => next[1..].starts_with(|c| is_word(c) || c == '@'),
            _ => {
                let (word, rest) = next.split_at(next.find(|c| !is_word(c)).unwrap_or(next.len()));
                !word.is_empty() && (rest.starts_with(':') || !CONTINUATIONS.contains(&word))
            }
        }
    }
}
