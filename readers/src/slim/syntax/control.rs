//! Parses the lines that start with `-` or `=`.

use pleach_core::{Data, Format, Result};

use super::cursor::is_word;
use super::{Attr, Body, Cache, Escape, Expr, Kind, Loop, Node, Parser, Term};

impl<'a> Parser<'a> {
    pub(super) fn control(&mut self, indent: usize, nodes: &mut Vec<Node>) -> Result<()> {
        self.at += 1;
        if !self.grammar.is_logic_less {
            return self.statement(indent, None, nodes);
        }
        let is_inverted = self.token("!");
        let name = self.expression()?;
        let (span, body) = (name.span, self.body(Some(indent))?);
        nodes.push(Node::new(span, Kind::Section(name, is_inverted, body)));
        Ok(())
    }

    pub(super) fn output(&mut self, indent: usize, nodes: &mut Vec<Node>) -> Result<[bool; 2]> {
        self.at += 1;
        let escape = if self.eat("=") {
            Escape::None
        } else {
            Escape::Text
        };
        let spaces = self.modifiers();
        self.statement(indent, Some(escape), nodes).map(|()| spaces)
    }

    fn statement(
        &mut self,
        indent: usize,
        escape: Option<Escape>,
        nodes: &mut Vec<Node>,
    ) -> Result<()> {
        self.space();
        let (start, word) = (self.at, self.take_while(|c| is_word(c) || c == '?'));
        let (span, rest) = (self.since(start), self.rest().trim_start_matches(' '));
        // These are not reserved, so they may be variables too.
        let is_command = !self.is_at_line_end()
            && !rest.starts_with(['=', '.', '+', '|', '?'])
            && !self.rest().starts_with('[');
        let kind = match word {
            "if" | "unless" => {
                let condition = self.condition(word)?;
                Kind::If(vec![(Some(condition), self.block(indent)?)])
            }
            "elsif" | "else" | "when" => return self.branch(word, indent, nodes),
            "case" => return self.case(indent, nodes),
            "while" => Kind::While(self.expression()?, self.block(indent)?),
            "for" => {
                let names = self.parameters()?;
                if !self.token("<-") {
                    self.expect("in")?;
                }
                let items = self.expression()?;
                self.each(items, &names, false, indent)?
            }
            "end" => {
                return Err(self
                    .error(span, "a block has no `end`")
                    .with_help("it ends where its indentation does"));
            }
            "yield" => Kind::Yield(self.slot_name()?),
            "Enum" if self.token(".map") || self.token(".each") => {
                self.token("(");
                let items = self.expression()?;
                [",", "fn"]
                    .into_iter()
                    .try_for_each(|token| self.expect(token))?;
                let names = self.parameters()?;
                self.expect("->")?;
                self.each(items, &names, false, indent)?
            }
            "head" if escape.is_none() && (rest.starts_with("do") || self.is_at_line_end()) => {
                Kind::Head(self.block(indent)?)
            }
            "cache" | "only" | "except" | "fragment" | "render" if is_command => {
                self.command(word, indent)?
            }
            _ => {
                self.at = start;
                self.plain_statement(indent, escape)?
            }
        };
        let span = if let Kind::Call(call) = &kind {
            call.name.span
        } else {
            span
        };
        let node = Node::new(span, kind);
        let guard = ["if", "unless"].into_iter().find(|word| self.token(word));
        nodes.push(match guard {
            Some(word) => {
                let condition = self.condition(word)?;
                Node::new(span, Kind::If(vec![(Some(condition), vec![node].into())]))
            }
            None => node,
        });
        Ok(())
    }

    /// The test after `word`, which is `if` or `unless`.
    fn condition(&mut self, word: &str) -> Result<Expr> {
        let test = self.expression()?;
        Ok(if word == "if" {
            test
        } else {
            Expr {
                span: test.span,
                kind: Term::Not(Box::new(test)),
            }
        })
    }

    fn block(&mut self, indent: usize) -> Result<Body> {
        _ = self.token("do") || self.token("then");
        self.body(Some(indent))
    }

    /// Adds a branch to the `if` or the `case` that `nodes` ends with.
    fn branch(&mut self, word: &str, indent: usize, nodes: &mut [Node]) -> Result<()> {
        let span = self.since(self.at - word.len());
        let subject = match nodes {
            [
                ..,
                Node {
                    kind:
                        Kind::Code(Expr {
                            kind: Term::Assign(subject, _),
                            ..
                        }),
                    ..
                },
                _,
            ] if subject.name.is_empty() => Some(subject.clone()),
            _ => None,
        };
        let branches = match nodes.last_mut().map(|node| &mut node.kind) {
            Some(Kind::If(branches))
                if branches.last().is_none_or(|(test, _)| test.is_some())
                    && (word != "when" || subject.is_some()) =>
            {
                branches
            }
            _ => {
                return Err(self
                    .error(span, format!("`{word}` has no `if` or `case` above it"))
                    .with_help("indent both the same"));
            }
        };
        let condition = match subject.filter(|_| word == "when") {
            Some(subject) => {
                let values = Expr {
                    span,
                    kind: Term::List(self.arguments("")?),
                };
                Some(Expr {
                    span,
                    kind: Term::Binary(
                        "when",
                        Box::new([
                            Expr {
                                span,
                                kind: Term::Variable(subject),
                            },
                            values,
                        ]),
                    ),
                })
            }
            None if word == "elsif" || self.token("if") => Some(self.expression()?),
            None => None,
        };
        branches.push((condition, self.block(indent)?));
        Ok(())
    }

    /// A `case` is an assignment to a variable with no name, and an `if` whose branches are still to come.
    fn case(&mut self, indent: usize, nodes: &mut Vec<Node>) -> Result<()> {
        let subject = self.expression()?;
        let (span, kind) = (
            subject.span,
            Term::Assign(self.new_variable(""), Box::new(subject)),
        );
        nodes.extend(
            [Kind::Code(Expr { span, kind }), Kind::If(Vec::new())]
                .map(|kind| Node::new(span, kind)),
        );
        self.token("do");
        while let Some((own, start)) = self
            .next_line()
            .filter(|&(own, _)| own > indent && self.is_at_line_end())
        {
            self.at = start;
            self.nested(|this| this.line(own, nodes))?;
        }
        Ok(())
    }

    fn each(
        &mut self,
        items: Expr,
        names: &[&str],
        has_index: bool,
        indent: usize,
    ) -> Result<Kind> {
        let (mut parameters, body) = self.scoped(names, |this| this.block(indent))?;
        let index = if has_index && parameters.len() > 1 {
            parameters.pop()
        } else {
            None
        };
        Ok(Kind::Loop(Box::new(Loop {
            items,
            parameters,
            index,
            body,
        })))
    }

    fn command(&mut self, word: &str, indent: usize) -> Result<Kind> {
        let close = if self.eat("(") { ")" } else { "" };
        let (start, mut arguments) = (self.at, self.arguments(close)?);
        if matches!(word, "only" | "except") {
            let formats = arguments
                .iter()
                .map(|argument| self.format(argument))
                .collect::<Result<_>>()?;
            return Ok(Kind::Only(formats, word == "only", self.block(indent)?));
        }
        let takes_options = word == "render"
            || matches!(
                arguments.last(),
                Some(Expr {
                    kind: Term::Map(_),
                    ..
                })
            );
        let options = if takes_options && arguments.len() > 1 {
            arguments.pop()
        } else {
            None
        };
        let first = if arguments.len() == 1 {
            arguments.remove(0)
        } else {
            self.expr(start, Term::List(arguments))
        };
        let has_block = word != "render" || self.is_at_line_end() || self.token("do");
        let body = if has_block {
            self.block(indent)?
        } else {
            Body::default()
        };
        match word {
            "cache" => Ok(Kind::Cache(Box::new(Cache {
                key: first,
                options,
                body,
            }))),
            "fragment" => Ok(Kind::Fragment(first, body)),
            _ => self.call(first, options.into_iter().map(Attr::Splat).collect(), body),
        }
    }

    fn format(&self, argument: &Expr) -> Result<Format> {
        let name = if let Term::Value(Data::Text(name)) = &argument.kind {
            name
        } else {
            ""
        };
        name.to_ascii_lowercase().parse().map_err(|_| {
            self.error(argument.span, "this is not a format")
                .with_help("write `:html`, `:email`, `:markdown`, `:text` or `:pdf`")
        })
    }

    /// An expression, which may open a block.
    fn plain_statement(&mut self, indent: usize, escape: Option<Escape>) -> Result<Kind> {
        let value = self.call_or_expression()?;
        let has_content =
            self.is_at_line_end() && self.next_line().is_some_and(|(own, _)| own > indent);
        if !self.token("do") && !has_content {
            return Ok(match escape {
                Some(escape) => Kind::Output(value, escape),
                None => Kind::Code(value),
            });
        }
        let names: Vec<&'a str> = if self.token("|") {
            self.parameters()
                .and_then(|names| self.expect("|").map(|()| names))?
        } else {
            Vec::new()
        };
        let (name, arguments) = match value.kind {
            Term::Variable(variable) => (variable.name, Vec::new()),
            Term::Call(call) if call.target.is_none() => (call.name, call.arguments),
            Term::Call(mut call)
                if matches!(
                    &*call.name,
                    "each" | "each_pair" | "each_with_index" | "map"
                ) =>
            {
                let items = call.target.take().unwrap_or(Expr {
                    span: value.span,
                    kind: Term::Value(Data::Null),
                });
                return self.each(items, &names, &*call.name == "each_with_index", indent);
            }
            // `3.times` and `items.each_slice(2)` give lists.
            Term::Call(ref call) if matches!(&*call.name, "times" | "each_slice" | "upto") => {
                return self.each(value, &names, false, indent);
            }
            _ => {
                return Err(self
                    .error(value.span, "this takes no block")
                    .with_help("to loop, write `items.each do |item|`"));
            }
        };
        let (parameters, body) = self.scoped(&names, |this| this.block(indent))?;
        Ok(Kind::Lambda(name, arguments, parameters, body))
    }
}
