//! A tree as a flat list of owned nodes, for the passes that compare, change or store them.

use super::Tree;
use crate::arena::{Traits, Value};
use crate::builder::OpenElement;
use crate::format::Formats;
use crate::visitor::Marker;
use crate::{Attrs, Builder, Element, Error, ErrorKind, Format, Step, Visitor};

/// Everything from `Element` on has content, up to its `End`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    End,
    Text(String),
    Literal(String),
    Scalar(String),
    Raw(String),
    Comment(String),
    Doctype(String),
    Element(String, Vec<(String, Option<String>)>),
    Component(String),
    Fragment(String),
    Key(String),
    Only(Formats),
    Head,
}

impl Node {
    /// How the node changes the depth.
    pub(crate) fn step(&self) -> isize {
        match self {
            Self::End => -1,
            Self::Element(..)
            | Self::Component(_)
            | Self::Fragment(_)
            | Self::Key(_)
            | Self::Only(_)
            | Self::Head => 1,
            _ => 0,
        }
    }
}

/// Lists all that it is shown, for every format.
pub(crate) struct Lister<'a>(pub(crate) &'a mut Vec<Node>);

impl Lister<'_> {
    fn enter(&mut self, node: Node) -> Step {
        self.0.push(node);
        Step::Enter
    }
}

impl Visitor for Lister<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let attrs = element
            .attrs()
            .iter()
            .map(|attr| (attr.name().to_owned(), attr.value().map(str::to_owned)));
        self.enter(Node::Element(element.name().to_owned(), attrs.collect()))
    }

    fn close(&mut self, _: &Element<'_>) {
        self.0.push(Node::End);
    }

    fn open_component(&mut self, name: &str) -> Step {
        self.enter(Node::Component(name.to_owned()))
    }

    fn close_component(&mut self, _: &str) {
        self.0.push(Node::End);
    }

    fn open_marker(&mut self, marker: Marker<'_>) -> Option<Step> {
        Some(match marker {
            Marker::Only(formats) => self.enter(Node::Only(formats)),
            Marker::Fragment(name) => self.enter(Node::Fragment(name.to_owned())),
            Marker::Key(key) => self.enter(Node::Key(key.to_owned())),
            Marker::Head => self.enter(Node::Head),
            // The additions are listed where they were made, and a `head` gets a new outlet.
            Marker::Outlet => Step::Skip,
        })
    }

    fn close_marker(&mut self) {
        self.0.push(Node::End);
    }

    fn text(&mut self, text: &str) {
        self.0.push(Node::Text(text.to_owned()));
    }

    fn empty_value(&mut self) {
        self.text("");
    }

    fn literal(&mut self, text: &str) {
        self.0.push(Node::Literal(text.to_owned()));
    }

    fn scalar(&mut self, text: &str) {
        self.0.push(Node::Scalar(text.to_owned()));
    }

    fn raw(&mut self, html: &str) {
        self.0.push(Node::Raw(html.to_owned()));
    }

    fn comment(&mut self, text: &str) {
        self.0.push(Node::Comment(text.to_owned()));
    }

    fn doctype(&mut self, doctype: &str) {
        self.0.push(Node::Doctype(doctype.to_owned()));
    }
}

impl Tree {
    pub(crate) fn nodes(&self) -> Vec<Node> {
        let mut nodes = Vec::new();
        crate::walk::walk(self.arena().items(), Format::Html, &mut Lister(&mut nodes));
        nodes
    }
}

enum Open {
    Element(OpenElement),
    /// A marker's place on the tape, and the marker with no length yet.
    Marker(usize, Value),
}

impl Builder {
    /// Adds the nodes as they are, with no override. `root_attrs` go to the first element that is not
    /// an addition to the head, and the result says whether there was one.
    pub(crate) fn add_nodes(&mut self, nodes: &[Node], mut root_attrs: Option<&Attrs>) -> bool {
        let mut open = Vec::new();
        for node in nodes {
            if self.has_failed() {
                break;
            }
            match node {
                Node::End => match open.pop() {
                    Some(Open::Element(element)) => self.close_built_in(element),
                    Some(Open::Marker(at, marker)) => {
                        self.state().close(at, |len| marker.with_len(len))
                    }
                    None => self.fail(unbalanced()),
                },
                Node::Text(text) => self.text(text),
                Node::Literal(text) => self.literal(text),
                // A scalar is written without escaping, so it may hold nothing but a number or a word.
                Node::Scalar(text)
                    if text
                        .bytes()
                        .all(|byte| byte.is_ascii_alphanumeric() || b"-.".contains(&byte)) =>
                {
                    self.formatted(text, Value::Scalar)
                }
                Node::Scalar(text) => self.text(text),
                Node::Raw(html) => self.raw(html),
                Node::Comment(text) => self.literal_comment(text),
                Node::Doctype(doctype) => self.doctype(&doctype.replace('>', "")),
                Node::Element(tag, attrs) => {
                    let tag = self.start_tag(tag);
                    attrs
                        .iter()
                        .for_each(|(name, value)| self.checked_attr(name, value.as_deref()));
                    let is_for_head =
                        |open: &Open| matches!(open, Open::Marker(_, Value::Head { .. }));
                    root_attrs
                        .take_if(|_| !open.iter().any(is_for_head))
                        .into_iter()
                        .for_each(|attrs| self.splat(attrs));
                    open.push(Open::Element(self.open_element(tag)));
                }
                marker => open.push(self.open_marker(marker)),
            }
        }
        if !open.is_empty() {
            self.fail(unbalanced());
        }
        root_attrs.is_none()
    }

    fn open_marker(&mut self, node: &Node) -> Open {
        let mut state = self.state();
        let (marker, traits) = match node {
            Node::Component(name) => (
                Value::Named {
                    len: 0,
                    name: state.push_text(name),
                },
                Traits::default(),
            ),
            Node::Fragment(name) => (
                Value::Fragment {
                    len: 0,
                    name: state.push_text(name),
                },
                Traits::FRAGMENTS,
            ),
            Node::Key(key) => (
                Value::Keyed {
                    len: 0,
                    key: state.push_text(key),
                },
                Traits::default(),
            ),
            Node::Only(formats) => (
                Value::Only {
                    len: 0,
                    formats: *formats,
                },
                Traits::default(),
            ),
            _ => (Value::Head { len: 0 }, Traits::HEAD_ADDITIONS),
        };
        state.arena.traits.add(traits);
        Open::Marker(state.open(), marker)
    }
}

fn unbalanced() -> Error {
    Error::new(
        ErrorKind::Data,
        "the stored tree is damaged: its starts and ends do not match",
    )
}
