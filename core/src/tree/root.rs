//! Sets attributes on the `html` element of a finished tree.

use super::{Node, Tree};
use crate::{Engine, Limits, Result, from_fn};

impl Tree {
    /// A copy whose `html` element has `attrs`, in place of any of the same names.
    ///
    /// A tree with no such element is put into one, after its doctype.
    #[doc(hidden)]
    pub fn with_html_attrs(&self, attrs: &[(&str, &str)]) -> Result<Self> {
        let mut nodes = self.nodes();
        if !nodes.iter().any(is_html) {
            let start = after_doctype(&nodes);
            nodes.insert(start, Node::Element("html".to_owned(), Vec::new()));
            nodes.push(Node::End);
        }
        if let Some(Node::Element(_, own)) = nodes.iter_mut().find(|node| is_html(node)) {
            for &(name, value) in attrs {
                own.retain(|(other, _)| !other.eq_ignore_ascii_case(name));
                own.push((name.to_owned(), Some(value.to_owned())));
            }
        }
        self.with_nodes(&nodes)
    }

    /// A tree of `nodes`, with the warnings of this one.
    pub(super) fn with_nodes(&self, nodes: &[Node]) -> Result<Self> {
        let limits = Limits::new().depth(usize::MAX).tree_bytes(usize::MAX);
        Engine::bare().limits(limits).build(from_fn(|builder| {
            for warning in self.warnings() {
                builder.warn(warning.clone());
            }
            builder.add_nodes(nodes, None);
        }))
    }
}

fn is_html(node: &Node) -> bool {
    matches!(node, Node::Element(tag, _) if tag.eq_ignore_ascii_case("html"))
}

/// The index after a doctype that stands at the top level, or else 0.
fn after_doctype(nodes: &[Node]) -> usize {
    let mut depth = 0;
    for (index, node) in nodes.iter().enumerate() {
        depth += node.step();
        if depth == 0 && matches!(node, Node::Doctype(_)) {
            return index + 1;
        }
    }
    0
}
