//! Turns `markdown:` into a template's own nodes, when it is compiled.
//!
//! Each value goes through the parser as a plain word, so that it can never be read as syntax.

use pleach_core::{Element as Visited, Format, Result, Step, Tree, Visitor};

use super::syntax::{Attr, Element, Escape, Kind, Node, Part, Span, Value};
use crate::trusted_markdown;

pub(super) fn nodes(parts: &[Part], span: Span) -> Result<Vec<Node>> {
    let mut mark = "zq9".to_owned();
    while parts
        .iter()
        .any(|part| matches!(part, Part::Literal(text) if text.to_lowercase().contains(&mark)))
    {
        mark.push('9');
    }
    let words = parts.iter().enumerate().map(|(index, part)| match part {
        Part::Literal(text) => text.clone(),
        Part::Value(..) => format!("{mark}x{index}x"),
    });
    let tree = Tree::build(trusted_markdown(words.collect::<String>()).standalone(false))?;
    pleach_core::Limits::new()
        .depth(100)
        .check_depth(tree.arena().depth())?;
    let mut reader = Reader {
        parts,
        mark,
        span,
        open: Vec::new(),
        nodes: Vec::new(),
    };
    tree.visit(Format::Html, &mut reader);
    reader.nodes.extend(
        tree.warnings()
            .iter()
            .map(|warning| Node::new(span, Kind::Warning(warning.clone()))),
    );
    Ok(reader.nodes)
}

struct Reader<'a> {
    parts: &'a [Part],
    mark: String,
    span: Span,
    /// The nodes before each open element.
    open: Vec<Vec<Node>>,
    nodes: Vec<Node>,
}

impl Reader<'_> {
    fn parts_of(&self, text: &str) -> Vec<Part> {
        let mut pieces = text.split(&self.mark);
        let mut parts = vec![Part::Literal(pieces.next().unwrap_or_default().to_owned())];
        for piece in pieces {
            let numbered = piece
                .strip_prefix('x')
                .and_then(|piece| piece.split_once('x'));
            match numbered.and_then(|(index, rest)| {
                Some((self.parts.get(index.parse::<usize>().ok()?)?, rest))
            }) {
                Some((value, rest)) => {
                    parts.extend([value.clone(), Part::Literal(rest.to_owned())])
                }
                None => parts.push(Part::Literal(self.mark.clone() + piece)),
            }
        }
        parts.retain(|part| !matches!(part, Part::Literal(text) if text.is_empty()));
        parts
    }
}

impl Visitor for Reader<'_> {
    fn open(&mut self, _: &Visited<'_>) -> Step {
        self.open.push(std::mem::take(&mut self.nodes));
        Step::Enter
    }

    fn close(&mut self, element: &Visited<'_>) {
        let body = std::mem::replace(&mut self.nodes, self.open.pop().unwrap_or_default()).into();
        let value = |text: Option<&str>| {
            text.map_or(Value::Flag, |text| {
                Value::Quoted(self.parts_of(text), false)
            })
        };
        let attrs = element
            .attrs()
            .iter()
            .map(|attr| Attr::Named(attr.name().to_owned(), value(attr.value())))
            .collect();
        let element = Element {
            tag: Some(element.name().to_owned()),
            attrs,
            is_closed: false,
            has_lines: false,
            body,
        };
        let is_alert_sheet = element.tag.as_deref() == Some("style");
        let mut node = Node::new(self.span, Kind::Element(Box::new(element)));
        // The walk does not show the markers around the styles of alerts, so they are made again.
        if is_alert_sheet {
            let head = Node::new(self.span, Kind::Head(vec![node].into()));
            let formats = vec![Format::Html, Format::Email];
            node = Node::new(self.span, Kind::Only(formats, true, vec![head].into()));
        }
        self.nodes.push(node);
    }

    fn text(&mut self, text: &str) {
        for part in self.parts_of(text) {
            let kind = match part {
                Part::Literal(text) => Kind::Literal(text),
                Part::Value(value, is_raw) => {
                    Kind::Output(value, if is_raw { Escape::None } else { Escape::Text })
                }
            };
            self.nodes.push(Node::new(self.span, kind));
        }
    }

    fn raw(&mut self, html: &str) {
        self.nodes
            .push(Node::new(self.span, Kind::Markup(self.parts_of(html))));
    }
}
