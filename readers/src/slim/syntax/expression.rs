//! Parses operators, and the calls and indexes after an operand.

use pleach_core::{Data, Result};

use super::cursor::{Spacing, is_word};
use super::{Expr, Invocation, Parser, Term};

/// Each operator with how tightly it binds. One that starts another comes after it.
const OPERATORS: [(&str, u8); 19] = [
    ("or", 1),
    ("and", 1),
    ("...", 4),
    ("..", 4),
    ("||", 5),
    ("&&", 6),
    ("==", 7),
    ("!=", 7),
    ("<>", 9),
    ("<=", 8),
    (">=", 8),
    ("<", 8),
    (">", 8),
    ("+", 9),
    ("-", 9),
    ("**", 12),
    ("*", 10),
    ("/", 10),
    ("%", 10),
];
const ASSIGNMENT: u8 = 2;
const CHOICE: u8 = 3;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Expr> {
        self.binding(0)
    }

    pub(super) fn expr(&self, start: usize, kind: Term) -> Expr {
        Expr {
            span: self.since(start),
            kind,
        }
    }

    /// An expression whose operators bind at least as tightly as `least`.
    fn binding(&mut self, least: u8) -> Result<Expr> {
        let depth = self.depth;
        self.deepen(3)?;
        self.space();
        let (start, mut left) = (self.at, self.unary()?);
        while let Some(kind) = self.operation(&mut left, least)? {
            left = self.expr(start, kind);
            self.deepen(1)?;
        }
        self.depth = depth;
        Ok(left)
    }

    fn operation(&mut self, left: &mut Expr, least: u8) -> Result<Option<Term>> {
        let (before, span) = (self.at, left.span);
        let nil = || Expr {
            span,
            kind: Term::Value(Data::Null),
        };
        if let (Term::Variable(variable), true) = (
            &left.kind,
            least <= ASSIGNMENT && self.spacing != Spacing::Tight,
        ) {
            let sign = ["||=", "+=", "-=", "*=", "="]
                .into_iter()
                .find(|sign| self.token(sign));
            match sign.filter(|_| !self.rest().starts_with(['=', '>'])) {
                Some(sign) => {
                    let (variable, old, value) =
                        (variable.clone(), left.clone(), self.binding(ASSIGNMENT)?);
                    let kind = match sign {
                        "=" => value.kind,
                        "||=" => {
                            let known = Term::Binary(
                                "&&",
                                Box::new([
                                    Expr {
                                        span,
                                        kind: Term::Defined(variable.clone()),
                                    },
                                    old,
                                ]),
                            );
                            Term::Binary("||", Box::new([Expr { span, kind: known }, value]))
                        }
                        _ => Term::Binary(&sign[..1], Box::new([old, value])),
                    };
                    return Ok(Some(Term::Assign(
                        variable,
                        Box::new(self.expr(span.start, kind)),
                    )));
                }
                None => self.at = before,
            }
        }
        if least <= CHOICE && self.token("?") {
            let yes = self.binding(CHOICE)?;
            self.expect(":")?;
            return Ok(Some(Term::Choice(Box::new([
                std::mem::replace(left, nil()),
                yes,
                self.binding(CHOICE)?,
            ]))));
        }
        let found = OPERATORS.iter().find(|(sign, _)| self.token(sign));
        // After an attribute's value, a `/` closes the tag. `->` and `<-` are Elixir's.
        let is_other = |sign| {
            (self.spacing == Spacing::Tight
                && (self.is_at_line_end() || self.rest().starts_with(' ')))
                || (sign == "-" && self.rest().starts_with('>'))
        };
        let Some(&(sign, power)) =
            found.filter(|&&(sign, power)| power >= least && !is_other(sign))
        else {
            self.at = before;
            return Ok(None);
        };
        let right = self.binding(if sign == "**" { power } else { power + 1 })?;
        let sign = [("or", "||"), ("and", "&&")]
            .iter()
            .find(|(word, _)| *word == sign)
            .map_or(sign, |(_, sign)| sign);
        Ok(Some(Term::Binary(
            sign,
            Box::new([std::mem::replace(left, nil()), right]),
        )))
    }

    fn unary(&mut self) -> Result<Expr> {
        let start = self.at;
        let kind = if self.token("not") {
            Term::Not(Box::new(self.binding(ASSIGNMENT)?))
        } else if self.eat("!") {
            Term::Not(Box::new(self.binding(13)?))
        } else if !self
            .rest()
            .get(1..)
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
            && self.eat("-")
        {
            Term::Binary(
                "-",
                Box::new([
                    self.expr(start, Term::Value(Data::Int(0))),
                    self.binding(11)?,
                ]),
            )
        } else {
            return self.postfix();
        };
        Ok(self.expr(start, kind))
    }

    fn postfix(&mut self) -> Result<Expr> {
        let (start, mut target) = (self.at, self.operand()?);
        loop {
            let allows_nil = self.eat("&.");
            target = if self.eat("[") {
                let index = self.spaced(Spacing::Free, |this| {
                    this.expression()
                        .and_then(|index| this.expect("]").map(|()| index))
                })?;
                self.expr(start, Term::Index(Box::new([target, index])))
            } else if allows_nil || (!self.rest().starts_with("..") && self.eat(".")) {
                let (name_start, name) = (self.at, self.name()?);
                let (span, mut call) =
                    (self.since(name_start), self.invocation(Some(target), name)?);
                call.allows_nil = allows_nil;
                Expr {
                    span,
                    kind: Term::Call(Box::new(call)),
                }
            } else {
                return Ok(target);
            };
            self.deepen(1)?;
        }
    }

    /// Reads the arguments and the block after a name, if there are any.
    pub(super) fn invocation(&mut self, target: Option<Expr>, name: &str) -> Result<Invocation> {
        let mut call = Invocation {
            target,
            name: name.into(),
            arguments: Vec::new(),
            block: None,
            allows_nil: false,
        };
        if self.eat("(&:") {
            let (start, method) = (self.at, self.name()?);
            let item = self.new_variable("");
            let (place, target) = (item.place, Some(self.expr(start, Term::Variable(item))));
            let inner = Invocation {
                target,
                name: method.into(),
                arguments: Vec::new(),
                block: None,
                allows_nil: false,
            };
            call.block = Some((vec![place], self.expr(start, Term::Call(Box::new(inner)))));
            return self.expect(")").map(|()| call);
        } else if self.eat("(") {
            call.arguments = self.spaced(Spacing::Free, |this| this.arguments(")"))?;
        }
        self.note_message(&call);
        let before = self.at;
        let end = [("{", "}"), ("do", "end")]
            .into_iter()
            .find(|(open, _)| self.token(open))
            .map(|(_, end)| end);
        if let Some(end) = end.filter(|_| self.token("|")) {
            let names = self.parameters()?;
            self.expect("|")?;
            // A `do` that ends its line opens a block of the template.
            if end == "}" || !self.is_at_line_end() {
                let body = |this: &mut Self| {
                    this.expression()
                        .and_then(|body| this.expect(end).map(|()| body))
                };
                call.block = Some(self.scoped(&names, |this| this.spaced(Spacing::Free, body))?);
                return Ok(call);
            }
        }
        self.at = before;
        Ok(call)
    }

    /// Notes the id in `t('id')` or `'id'.t`, so that it can be checked with no data.
    pub(super) fn note_message(&mut self, call: &Invocation) {
        let first = call.target.as_ref().or(call.arguments.first());
        if let Some(id) = first.filter(|_| &*call.name == "t") {
            self.note_ids(id);
        }
    }

    fn note_ids(&mut self, id: &Expr) {
        match &id.kind {
            Term::Value(Data::Text(text)) => self.parsed.messages.push((text.clone(), id.span)),
            Term::Choice(parts) => {
                self.note_ids(&parts[1]);
                self.note_ids(&parts[2]);
            }
            _ => {}
        }
    }

    /// Values between commas, up to `close`, or with none while there are commas. Pairs at the end are one map.
    pub(super) fn arguments(&mut self, close: &str) -> Result<Vec<Expr>> {
        let (start, mut values, mut pairs) = (self.at, Vec::new(), Vec::new());
        while close.is_empty() || !self.token(close) {
            match self.entry()? {
                (Some(key), value) => pairs.push((key, value)),
                (None, value) => values.push(value),
            }
            if !self.token(",") {
                if !close.is_empty() {
                    self.expect(close)?;
                }
                break;
            }
            self.take_while(|c| c.is_ascii_whitespace());
        }
        values.extend((!pairs.is_empty()).then(|| self.expr(start, Term::Map(pairs))));
        Ok(values)
    }

    /// A value, `key: value` or `key => value`.
    pub(super) fn entry(&mut self) -> Result<(Option<Expr>, Expr)> {
        self.space();
        let (start, word) = (self.at, self.take_while(is_word));
        if !word.is_empty() && self.eat(":") {
            return Ok((
                Some(self.expr(start, Term::Value(word.into()))),
                self.expression()?,
            ));
        }
        self.at = start;
        let first = self.expression()?;
        let is_key =
            (matches!(first.kind, Term::Value(Data::Text(_))) && self.eat(":")) || self.token("=>");
        if is_key {
            Ok((Some(first), self.expression()?))
        } else {
            Ok((None, first))
        }
    }
}
