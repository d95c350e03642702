//! Lays out elements and components: their names, attributes and bodies.

use pleach_syntax::{Attr, Call, Element, Kind, Node, Value, Wrapper};
use syn::spanned::Spanned;

use super::Writer;
use crate::document::{Hug, Space, Step};

/// Where an attribute is among the tokens.
struct Attribute<'a> {
    start: usize,
    /// Whether it is a `.class` or an `#id`.
    is_shorthand: bool,
    /// Its value, if that is a block or a directive.
    markup: Option<&'a Node>,
}

impl Writer<'_> {
    /// Writes an element, a component or a `@cache`. Its body is part of the current group.
    pub(super) fn tag(&mut self, node: &Node) {
        let mut attributes = Vec::new();
        let children = self.find_attributes(node, &mut attributes);
        attributes.sort_by_key(|attribute| attribute.start);
        let shorthand_count = attributes
            .iter()
            .take_while(|attribute| attribute.is_shorthand)
            .count();
        let (shorthands, named) = attributes.split_at(shorthand_count);
        let first_named = named.first().map(|attribute| attribute.start);
        self.group(|writer| {
            writer.group(|writer| writer.selector(shorthands, first_named));
            writer.indented(|writer| writer.named_attributes(named));
            if writer.peek() == "{" {
                let is_empty = writer.tokens.closer(writer.next) == writer.next + 1;
                if is_empty || (named.is_empty() && shorthands.len() < 2) {
                    writer.space();
                } else {
                    writer.line(Space::One);
                }
            }
        });
        if self.peek() == "{" {
            self.body(children);
        } else {
            self.token_if(";");
        }
    }

    /// Writes an element's children. A literal of several lines cannot be indented, so one that is
    /// all the content stays beside the braces if the source has it there.
    fn body(&mut self, children: &[Node]) {
        let mut inside = self.next..self.tokens.closer(self.next);
        if let [child] = children
            && matches!(child.kind, Kind::Text(_) | Kind::Splice(_))
            && inside.any(|index| self.tokens.text(index).contains('\n'))
        {
            self.document.hug(Hug::IfItFits);
        }
        self.block(children);
    }

    /// Adds the attributes of `node` to `found`, and returns its children.
    fn find_attributes<'n>(&self, node: &'n Node, found: &mut Vec<Attribute<'n>>) -> &'n [Node] {
        match &node.kind {
            Kind::Element(Element {
                attrs, children, ..
            })
            | Kind::Call(Call {
                attrs, children, ..
            }) => {
                found.extend(attrs.iter().map(|attr| self.find_attribute(attr)));
                children
            }
            Kind::Wrapped(Wrapper::Cache { options, .. }, body) => {
                found.extend(options.iter().map(|attr| self.find_attribute(attr)));
                body
            }
            Kind::Wrapped(Wrapper::Key(value), inner) => {
                let equals = self.tokens.start_of(value.span) - 1;
                let has_question_mark = self.tokens.text(equals - 1) == "?";
                found.push(Attribute {
                    start: equals - 1 - usize::from(has_question_mark),
                    is_shorthand: false,
                    markup: nested_markup(value),
                });
                inner
                    .first()
                    .map_or(&[], |inner| self.find_attributes(inner, found))
            }
            _ => &[],
        }
    }

    fn find_attribute<'n>(&self, attr: &'n Attr) -> Attribute<'n> {
        let start = match attr {
            Attr::Class(name, _) => {
                // The dot may be the end of a number, and so belong to the name before it.
                let name = self.tokens.start_of(name.span);
                name - usize::from(self.tokens.text(name - 1) == ".")
            }
            Attr::Id(name, _) | Attr::Named(name, _) => self.tokens.start_of(name.span),
            Attr::Splat(attrs) => self.tokens.start_of(attrs.span()) - "..(".len(),
        };
        let markup = match attr {
            Attr::Class(node, _)
            | Attr::Id(_, Value::Markup(node))
            | Attr::Named(_, Value::Markup(node)) => nested_markup(node),
            _ => None,
        };
        Attribute {
            start,
            is_shorthand: matches!(attr, Attr::Class(..) | Attr::Id(..)),
            markup,
        }
    }

    /// Writes the name and the shorthands that follow it, as many to a line as fit.
    fn selector(&mut self, shorthands: &[Attribute<'_>], end: Option<usize>) {
        let start = self.next;
        let start_of = |index: usize| shorthands.get(index).map(|next| next.start).or(end);
        self.group(|writer| {
            if writer.token_if("@") {
                writer.keyword();
                writer.splice();
            }
            writer.head_tokens(start_of(0), None);
        });
        let mut is_indented = false;
        for (index, shorthand) in shorthands.iter().enumerate() {
            let gap = self.tokens.gap(self.next);
            let step = if self.next == start || !matches!(self.peek(), "." | "#") {
                Step::Space(Space::None)
            } else if gap.contains('\n') {
                Step::Space(Space::Newline)
            } else {
                let space = if gap.is_empty() {
                    Space::None
                } else {
                    Space::One
                };
                // The first one stays beside the name.
                if index == 0 {
                    Step::Space(space)
                } else {
                    Step::Fill(space)
                }
            };
            if !is_indented && matches!(step, Step::Fill(_) | Step::Space(Space::Newline)) {
                is_indented = true;
                self.document.push(Step::Indent);
            }
            self.comments();
            self.document.push(step);
            self.group(|writer| writer.head_tokens(start_of(index + 1), shorthand.markup));
        }
    }

    /// Writes attributes on the name's line, or else on a line each.
    fn named_attributes(&mut self, attributes: &[Attribute<'_>]) {
        for (index, attribute) in attributes.iter().enumerate() {
            // The macro refuses `span=2."wide"`, and with a space after the dot it would not.
            let follows_dot = self.tokens.text(self.next - 1).ends_with('.');
            let is_attached =
                (attribute.is_shorthand || follows_dot) && self.tokens.gap(self.next).is_empty();
            if index == 0 {
                self.keep_line_break();
            }
            if !is_attached {
                self.keep_blank_line();
                self.line(Space::One);
            }
            if attributes.len() == 1 {
                self.document.hug(Hug::UnlessBreakingHelps);
            }
            let end = attributes.get(index + 1).map(|next| next.start);
            self.group(|writer| writer.head_tokens(end, attribute.markup));
        }
    }

    /// Writes one name or attribute, which goes up to the token `end`, or else up to the body.
    fn head_tokens(&mut self, end: Option<usize>, markup: Option<&Node>) {
        let start = self.next;
        let markup_start = markup.map(|node| self.tokens.start_of(node.span));
        while !self.is_at_closer() && end.is_none_or(|end| self.next < end) {
            if let Some(node) = markup.filter(|_| markup_start == Some(self.next)) {
                self.node(node);
            } else if end.is_none() && matches!(self.peek(), "{" | ";") {
                break;
            } else if self.next == start && !self.is_at_opener() {
                self.token();
            } else if self.next == start {
                self.splice();
            } else {
                self.head_token();
            }
        }
    }

    /// Writes a token of a name as it is spaced, since that can decide what it means, or a value.
    pub(super) fn head_token(&mut self) {
        let before = self.tokens.text(self.next - 1);
        let is_value = before == "=" || matches!(self.peek(), "=" | "?" | "[");
        let is_splat = before == "." && self.peek() == "(";
        if !is_value && !is_splat {
            self.space_as_written();
        }
        self.splice();
    }
}

fn nested_markup(value: &Node) -> Option<&Node> {
    (!matches!(value.kind, Kind::Text(_) | Kind::Splice(_))).then_some(value)
}
