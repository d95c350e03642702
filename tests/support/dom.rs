//! One model of a document, read from a tree or, by html5ever's own DOM, from HTML.

use html5ever::tendril::TendrilSink;
use html5ever::tree_builder::TreeBuilderOpts;
use html5ever::{ParseOpts, QualName, local_name, ns, parse_fragment};
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use pleach::{Element, Format, Step, Tree, Visitor};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Element(String, Vec<(String, String)>, Vec<Node>),
    Text(String),
    Comment(String),
}

pub(crate) fn parse(html: &str) -> Vec<Node> {
    let options = ParseOpts {
        tree_builder: TreeBuilderOpts {
            scripting_enabled: false,
            ..Default::default()
        },
        ..Default::default()
    };
    let body = QualName::new(None, ns!(html), local_name!("body"));
    // The parser would drop a byte-order mark at the very start.
    let dom = parse_fragment(RcDom::default(), options, body, Vec::new(), false)
        .one(format!("<!---->{html}"));
    children(&dom.document.children.borrow()[0]).split_off(1)
}

fn children(parent: &Handle) -> Vec<Node> {
    let convert = |node: &Handle| match &node.data {
        NodeData::Text { contents } => Some(Node::Text(contents.borrow().to_string())),
        NodeData::Comment { contents } => Some(Node::Comment(contents.to_string())),
        NodeData::Element { name, attrs, .. } => {
            let attrs = attrs
                .borrow()
                .iter()
                .map(|attr| (attr.name.local.to_string(), attr.value.to_string()))
                .collect();
            Some(Node::Element(name.local.to_string(), attrs, children(node)))
        }
        _ => None,
    };
    parent
        .children
        .borrow()
        .iter()
        .filter_map(convert)
        .collect()
}

/// What a visitor is shown of the tree.
pub(crate) fn visited(tree: &Tree) -> Vec<Node> {
    let mut levels = Levels(vec![Vec::new()]);
    tree.visit(Format::Html, &mut levels);
    levels.0.remove(0)
}

struct Levels(Vec<Vec<Node>>);

impl Visitor for Levels {
    fn open(&mut self, _: &Element<'_>) -> Step {
        self.0.push(Vec::new());
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        let attrs = element
            .attrs()
            .iter()
            .map(|attr| {
                (
                    attr.name().to_owned(),
                    attr.value().unwrap_or_default().to_owned(),
                )
            })
            .collect();
        let children = self.0.pop().unwrap();
        self.0
            .last_mut()
            .unwrap()
            .push(Node::Element(element.name().to_owned(), attrs, children));
    }

    fn text(&mut self, text: &str) {
        push_text(self.0.last_mut().unwrap(), text);
    }

    fn comment(&mut self, text: &str) {
        self.0
            .last_mut()
            .unwrap()
            .push(Node::Comment(text.to_owned()));
    }
}

pub(crate) fn push_text(nodes: &mut Vec<Node>, text: &str) {
    match nodes.last_mut() {
        Some(Node::Text(before)) => before.push_str(text),
        _ if text.is_empty() => {}
        _ => nodes.push(Node::Text(text.to_owned())),
    }
}

/// The nodes as a browser shows them: whitespace collapsed outside `pre` and `code`, attributes sorted.
pub(crate) fn shown(nodes: Vec<Node>) -> Vec<Node> {
    collapsed(nodes, true)
}

fn collapsed(nodes: Vec<Node>, in_block: bool) -> Vec<Node> {
    const BLOCKS: &str = "blockquote br dd div dl dt h1 h2 h3 h4 h5 h6 hr li ol p pre section table tbody td th thead tr ul";
    let is_block = |node: &Node| matches!(node, Node::Element(name, ..) if BLOCKS.split(' ').any(|block| block == name));
    let is_edge = |index: usize| nodes.get(index).map_or(in_block, is_block);
    let tidy = |(index, node): (usize, &Node)| match node.clone() {
        Node::Text(text) => {
            let words = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
            let keeps_before = text.starts_with(|c: char| c.is_ascii_whitespace())
                && !is_edge(index.wrapping_sub(1));
            let keeps_after =
                text.ends_with(|c: char| c.is_ascii_whitespace()) && !is_edge(index + 1);
            match (keeps_before, keeps_after) {
                _ if words.is_empty() => {
                    (keeps_before && keeps_after).then(|| Node::Text(" ".to_owned()))
                }
                (before, after) => Some(Node::Text(
                    [
                        if before { " " } else { "" },
                        &words,
                        if after { " " } else { "" },
                    ]
                    .concat(),
                )),
            }
        }
        Node::Element(name, mut attrs, children) => {
            attrs.sort();
            let children = if name == "pre" || name == "code" {
                children
            } else {
                collapsed(children, is_block(node))
            };
            Some(Node::Element(name, attrs, children))
        }
        comment => Some(comment),
    };
    nodes.iter().enumerate().filter_map(tidy).collect()
}

/// Adds the nodes with plain builder calls.
pub(crate) fn build(nodes: &[Node], builder: &mut pleach::Builder) {
    for node in nodes {
        match node {
            Node::Element(tag, attrs, children) => builder
                .element(tag)
                .attrs(attrs)
                .children(|builder| build(children, builder)),
            Node::Text(text) => builder.text(text),
            Node::Comment(text) => builder.comment(text),
        }
    }
}
