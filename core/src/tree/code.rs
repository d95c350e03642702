//! Wraps parts of a finished tree's code blocks in `span` elements.

use std::ops::Range;

use super::{Node, Tree};
use crate::Result;

/// A part of a block's text, and the attributes of the `span` around it.
#[allow(missing_docs)]
pub struct CodeSpan {
    pub range: Range<usize>,
    pub class: &'static str,
    pub style: String,
}

impl Tree {
    /// A copy with spans in each `pre > code` that holds nothing but text.
    ///
    /// `find` gets the element's classes and text, and returns spans that are in order and do not overlap.
    #[doc(hidden)]
    pub fn with_code_spans(
        &self,
        mut find: impl FnMut(&str, &str) -> Option<Vec<CodeSpan>>,
    ) -> Result<Self> {
        let mut nodes = Vec::new();
        // Where the content of the latest block starts in `nodes`.
        let mut block_start = None;
        for node in self.nodes() {
            if node == Node::End
                && let Some(start) = block_start.take()
                && let Some(classes) = classes_of(&nodes[start - 1])
                && let Some(code) = nodes[start..]
                    .iter()
                    .map(text_of)
                    .collect::<Option<String>>()
                && let Some(spans) = find(classes, &code)
            {
                nodes.truncate(start);
                push_spans(&mut nodes, &code, spans);
            }
            if is_element(&node, "code") && nodes.last().is_some_and(|last| is_element(last, "pre"))
            {
                block_start = Some(nodes.len() + 1);
            }
            nodes.push(node);
        }
        self.with_nodes(&nodes)
    }
}

fn is_element(node: &Node, name: &str) -> bool {
    matches!(node, Node::Element(tag, _) if tag == name)
}

fn classes_of(node: &Node) -> Option<&str> {
    let Node::Element(_, attrs) = node else {
        return None;
    };
    let (_, classes) = attrs.iter().find(|(name, _)| name == "class")?;
    classes.as_deref()
}

fn text_of(node: &Node) -> Option<&str> {
    match node {
        Node::Text(text) | Node::Literal(text) | Node::Scalar(text) => Some(text),
        _ => None,
    }
}

fn push_spans(nodes: &mut Vec<Node>, code: &str, spans: Vec<CodeSpan>) {
    let text = |text: &str| (!text.is_empty()).then(|| Node::Text(text.to_owned()));
    let mut done = 0;
    for span in spans {
        nodes.extend(text(&code[done..span.range.start]));
        done = span.range.end;
        let attrs = vec![
            ("class".to_owned(), Some(span.class.to_owned())),
            ("style".to_owned(), Some(span.style)),
        ];
        nodes.push(Node::Element("span".to_owned(), attrs));
        nodes.extend(text(&code[span.range]));
        nodes.push(Node::End);
    }
    nodes.extend(text(&code[done..]));
}
