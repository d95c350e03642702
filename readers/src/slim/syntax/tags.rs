//! Parses elements and calls of components, with their attributes.

use pleach_core::Result;
use pleach_core::internal::tags::{check_attribute, check_tag};

use super::cursor::{Spacing, is_word};
use super::{Attr, Body, Call, Element, Expr, Kind, Node, Parser, Part, Term, Value};

impl<'a> Parser<'a> {
    pub(super) fn element(&mut self, indent: usize, nodes: &mut Vec<Node>) -> Result<[bool; 2]> {
        let (start, mut element) = (self.at, Element::default());
        let sign = self
            .grammar
            .shortcuts
            .iter()
            .find(|one| !one.attrs.is_empty() && self.rest().starts_with(&one.sign));
        let name = if sign.is_some() {
            ""
        } else {
            self.tag_name("-:")
        };
        let alias = self
            .grammar
            .shortcuts
            .iter()
            .find(|one| one.sign == name)
            .or(sign)
            .and_then(|one| one.tag.as_deref());
        element.tag = match alias.unwrap_or(name) {
            "" if sign.is_some() => Some("div".to_owned()),
            "" if self.rest().starts_with('*') => None,
            "" => {
                return Err(self
                    .expected("a tag, or one of `|`, `-`, `=`, `/` and `:`")
                    .with_help("start a line of text with `|`"));
            }
            tag => check_tag(tag)
                .map(|()| Some(tag.to_owned()))
                .map_err(|error| self.source.locate(error, self.since(start)))?,
        };
        let span = self.since(start);
        self.shortcuts(&mut element.attrs)?;
        let own = self.modifiers();
        self.attributes(&mut element.attrs)?;
        self.blanks();
        element.is_closed = self.rest().starts_with('/')
            && self.rest()[1..]
                .split('\n')
                .next()
                .is_some_and(|rest| rest.trim().is_empty());
        self.at += usize::from(element.is_closed);
        let is_indented = |(own, _)| own > indent;
        element.has_lines = self.is_at_line_end() && self.next_line().is_some_and(is_indented);
        let (body, inner) = if element.is_closed {
            Default::default()
        } else {
            self.content(indent, start)?
        };
        nodes.push(Node::new(
            span,
            Kind::Element(Box::new(Element { body, ..element })),
        ));
        Ok([own[0] || inner[0], own[1] || inner[1]])
    }

    /// Reads `:name` or `::slot`, with all that belongs to it.
    pub(super) fn component(&mut self, indent: usize, nodes: &mut Vec<Node>) -> Result<()> {
        let (line_start, is_slot) = (self.at, self.eat("::"));
        self.at += usize::from(!is_slot);
        let (start, name) = (self.at, self.tag_name("-/"));
        if name.is_empty() {
            return Err(self.expected("a name"));
        }
        let (span, mut attrs) = (self.since(start), Vec::new());
        if !is_slot {
            self.shortcuts(&mut attrs)?;
            self.attributes(&mut attrs)?;
        }
        self.padded(nodes, |this, nodes| {
            let (body, spaces) = this.content(indent, line_start)?;
            let kind = match is_slot {
                true => Kind::Slot(name.to_owned(), body),
                false => this.call(
                    Expr {
                        span,
                        kind: Term::Value(name.into()),
                    },
                    attrs,
                    body,
                )?,
            };
            nodes.push(Node::new(span, kind));
            Ok(spaces)
        })
    }

    /// Makes a call, with its content sorted into slots. Control flow belongs to the slot that it fills.
    pub(super) fn call(&mut self, name: Expr, attrs: Vec<Attr>, body: Body) -> Result<Kind> {
        if let Term::Value(pleach_core::Data::Text(text)) = &name.kind {
            self.parsed.calls.push((text.clone(), name.span));
        }
        let (mut children, mut slots) = (Vec::new(), Vec::<(String, _, Body)>::new());
        for node in body.nodes {
            let mut filled = Vec::new();
            filled_slots(&node, &mut filled);
            let Some(&(slot, span)) = filled.first() else {
                children.push(node);
                continue;
            };
            if let Some(&(_, span)) = filled.iter().find(|(other, _)| *other != slot) {
                return Err(self
                    .error(span, "one `if` or loop can fill only one slot")
                    .with_help("repeat it for each slot"));
            }
            match slots.iter_mut().find(|(other, ..)| other == slot) {
                Some((.., body)) => body.nodes.push(node),
                None => slots.push((slot.to_owned(), span, vec![node].into())),
            }
        }
        if let Some(code) = children
            .iter()
            .find(|node| matches!(node.kind, Kind::Code(_)))
            .filter(|_| !slots.is_empty())
        {
            let error = self.error(
                code.span,
                "the component decides when each slot runs, so this could run too late",
            );
            return Err(error.with_help("put the line above the call"));
        }
        let children = (!children.is_empty()).then(|| children.into());
        Ok(Kind::Call(Box::new(Call {
            name,
            attrs,
            children,
            slots,
        })))
    }

    /// Word characters, with any of `inner` between them.
    fn tag_name(&mut self, inner: &str) -> &'a str {
        let start = self.at;
        let name = self
            .take_while(|c| is_word(c) || inner.contains(c))
            .trim_end_matches(|c| inner.contains(c));
        self.at = start + name.len();
        name
    }

    /// What follows the attributes, and the spaces that an `=>` there asks for.
    fn content(&mut self, indent: usize, line_start: usize) -> Result<(Body, [bool; 2])> {
        let (mut nodes, mut spaces) = (Vec::new(), [false; 2]);
        self.blanks();
        let start = self.at;
        if self.is_at_line_end() {
            return Ok((self.body(Some(indent))?, spaces));
        } else if self.rest().starts_with('=') {
            spaces = self.output(indent, &mut nodes)?;
        } else if self.eat(": ") {
            self.blanks();
            self.nested(|this| this.line(indent, &mut nodes))?;
        } else {
            let parts = self.text_block(indent, indent + start - line_start)?;
            self.add(&mut nodes, start, Kind::Markup(parts));
        }
        Ok((nodes.into(), spaces))
    }

    fn shortcuts(&mut self, attrs: &mut Vec<Attr>) -> Result<()> {
        let all = self
            .grammar
            .shortcuts
            .iter()
            .filter(|one| !one.attrs.is_empty());
        while let Some(shortcut) = all.clone().find(|one| self.eat(&one.sign)) {
            let name = self.shortcut_value();
            if name.is_empty() {
                return Err(self.expected(&format!("a name after `{}`", shortcut.sign)));
            }
            let value = || Value::Quoted(vec![Part::Literal(name.to_owned())], false);
            attrs.extend(
                shortcut
                    .attrs
                    .iter()
                    .map(|attr| Attr::Named(attr.clone(), value())),
            );
        }
        Ok(())
    }

    /// A class or an id, with Tailwind's `md:flex`, `w-1/3`, `p-1.5` and `w-[3px]`.
    fn shortcut_value(&mut self) -> &'a str {
        let start = self.at;
        loop {
            self.take_while(|c| is_word(c) || c == '-' || c == '!');
            let (name, rest) = (&self.source.text[start..self.at], self.rest());
            let is_before =
                |test: fn(char) -> bool| rest.get(1..).is_some_and(|rest| rest.starts_with(test));
            let is_fraction = || {
                name.trim_end_matches(|c: char| c.is_ascii_digit())
                    .ends_with('-')
                    && !name.ends_with('-')
            };
            self.at += match rest.chars().next() {
                Some(':') if is_before(|c| is_word(c) || c == '-') => 1,
                Some('/') if is_before(|c| c.is_ascii_digit()) => 1,
                Some('.') if is_before(|c| c.is_ascii_digit()) && is_fraction() => 1,
                Some('[') if name.ends_with('-') => match rest.find([']', ' ', '\n']) {
                    Some(end) if rest[end..].starts_with(']') => end + 1,
                    _ => return name,
                },
                _ => return name,
            };
        }
    }

    fn attributes(&mut self, attrs: &mut Vec<Attr>) -> Result<()> {
        let start = self.at;
        self.blanks();
        let opening = self.at;
        // After a space, `{{name}}` is a mail service's placeholder.
        let is_placeholder = self.rest().starts_with("{{");
        let close = [("(", ")"), ("[", "]"), ("{", "}")]
            .into_iter()
            .find(|(open, _)| !is_placeholder && self.eat(open));
        let Some((_, close)) = close else {
            while self.attribute(false, attrs)? {}
            return Ok(());
        };
        loop {
            self.take_while(|c| c.is_ascii_whitespace());
            if self.eat(close) {
                return Ok(());
            } else if self.rest().is_empty() || !self.attribute(true, attrs)? {
                let help = if opening > start {
                    "if this is text, put it on a line of its own after `|`"
                } else {
                    "an attribute is `name=value`"
                };
                let span = if self.rest().is_empty() {
                    self.since(opening)
                } else {
                    self.since(self.at)
                };
                return Err(self
                    .error(span, format!("expected an attribute or `{close}`"))
                    .with_help(help));
            }
        }
    }

    /// Reads one attribute, if one is next.
    fn attribute(&mut self, is_wrapped: bool, attrs: &mut Vec<Attr>) -> Result<bool> {
        let before = self.at;
        self.blanks();
        if self
            .rest()
            .strip_prefix('*')
            .is_some_and(|rest| rest.starts_with(|c| is_word(c) || "@{(".contains(c)))
        {
            self.at += 1;
            attrs.push(Attr::Splat(self.spaced(Spacing::Tight, Self::expression)?));
            return Ok(true);
        }
        let (start, name) = (
            self.at,
            self.take_while(|c| !c.is_whitespace() && !"\"'<>/=()[]{}#".contains(c)),
        );
        let (span, after_name) = (self.since(start), self.at);
        self.blanks();
        let value = if !name.is_empty() && !name.ends_with(':') && self.eat("=") {
            let is_raw = self.eat("=");
            self.blanks();
            match self.rest().chars().next() {
                Some(quote @ ('"' | '\'')) => Value::Quoted(self.quoted(quote)?, is_raw),
                _ => Value::Code(self.spaced(Spacing::Tight, Self::attribute_code)?, is_raw),
            }
        } else if is_wrapped && !name.is_empty() {
            self.at = after_name;
            Value::Flag
        } else {
            self.at = before;
            return Ok(false);
        };
        check_attribute(name).map_err(|error| self.source.locate(error, span))?;
        attrs.push(Attr::Named(name.to_owned(), value));
        Ok(true)
    }

    fn attribute_code(&mut self) -> Result<Expr> {
        let (start, mut items) = (self.at, vec![self.expression()?]);
        while self.eat(",") {
            items.push(self.expression()?);
        }
        Ok(if items.len() == 1 {
            items.remove(0)
        } else {
            self.expr(start, Term::List(items))
        })
    }
}

fn filled_slots<'a>(node: &'a Node, filled: &mut Vec<(&'a str, super::Span)>) {
    let mut inside = |body: &'a Body| {
        body.nodes
            .iter()
            .for_each(|node| filled_slots(node, filled))
    };
    match &node.kind {
        Kind::If(branches) => branches.iter().for_each(|(_, body)| inside(body)),
        Kind::Loop(each) => inside(&each.body),
        Kind::Section(.., body) => inside(body),
        Kind::Slot(name, _) => filled.push((name, node.span)),
        _ => {}
    }
}
