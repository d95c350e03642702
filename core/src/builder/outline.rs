//! Finds the headings of a view, and gives each an id.

use ahash::AHashSet;

use super::Builder;
use crate::tree::{Lister, Node};
use crate::{Format, View};

/// A heading, from [`Builder::outlined`].
#[derive(Debug)]
pub struct Heading {
    /// From 1 to 6.
    pub level: u8,
    /// Its own, or one made from its text.
    pub id: String,
    /// With its white space collapsed.
    pub text: String,
    /// The formats that show it, if `@only` or `@except` limits those.
    pub formats: Option<Vec<Format>>,
}

impl Builder {
    /// Adds what `before` makes of the headings in `view`, and then `view`.
    #[doc(hidden)]
    pub fn outlined(&mut self, view: impl View, before: impl FnOnce(&mut Self, &[Heading])) {
        self.group(|builder| {
            let (at, mut nodes) = (builder.state().open(), Vec::new());
            builder.state().outlines += 1;
            builder.view(view);
            builder.state().outlines -= 1;
            builder.withdraw(at, &mut Lister(&mut nodes));
            before(builder, &headings(&mut nodes));
            builder.add_nodes(&nodes, None);
        });
    }

    /// Whether a heading that is built here may get an id, from an outline or from an override of its tag.
    #[doc(hidden)]
    pub fn may_give_heading_ids(&self) -> bool {
        let is_outlined = self.state().outlines > 0;
        let tags = ["h1", "h2", "h3", "h4", "h5", "h6"];
        is_outlined || tags.iter().any(|tag| self.is_overridden(tag))
    }
}

fn headings(nodes: &mut [Node]) -> Vec<Heading> {
    let id_of = |node: &Node| {
        let Node::Element(_, attrs) = node else {
            return None;
        };
        attrs.iter().find(|(name, _)| name == "id")?.1.clone()
    };
    let mut taken: AHashSet<String> = nodes.iter().filter_map(id_of).collect();
    let (mut found, mut limits) = (Vec::new(), Vec::new());
    for index in 0..nodes.len() {
        match (&nodes[index], nodes[index].step()) {
            (Node::Only(formats), _) => limits.push(Some(*formats)),
            (_, 1..) => limits.push(None),
            (_, ..=-1) => _ = limits.pop(),
            _ => {}
        }
        let Node::Element(tag, _) = &nodes[index] else {
            continue;
        };
        let &[b'h', digit @ b'1'..=b'6'] = tag.as_bytes() else {
            continue;
        };
        let text = text_of(&nodes[index..]);
        let id = id_of(&nodes[index]).unwrap_or_else(|| {
            let base = Some(slug(&text))
                .filter(|slug| !slug.is_empty())
                .unwrap_or_else(|| "section".to_owned());
            let mut ids = (0..).map(|count| {
                if count == 0 {
                    base.clone()
                } else {
                    format!("{base}-{count}")
                }
            });
            let id = ids.find(|id| !taken.contains(id)).unwrap_or_default();
            taken.insert(id.clone());
            if let Node::Element(_, attrs) = &mut nodes[index] {
                attrs.push(("id".to_owned(), Some(id.clone())));
            }
            id
        });
        let is_shown = |format: &Format| {
            limits
                .iter()
                .flatten()
                .all(|formats| formats.contains(*format))
        };
        let all = Format::ALL;
        let formats =
            (!all.iter().all(is_shown)).then(|| all.into_iter().filter(is_shown).collect());
        found.push(Heading {
            level: digit - b'0',
            id,
            text,
            formats,
        });
    }
    found
}

/// The text inside the first of `nodes`.
fn text_of(nodes: &[Node]) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    for node in nodes {
        match node {
            Node::Text(part) | Node::Literal(part) | Node::Scalar(part) => text.push_str(part),
            Node::Element(tag, _) if tag == "br" => text.push(' '),
            _ => {}
        }
        depth += node.step();
        if depth == 0 {
            break;
        }
    }
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// The id that GitHub would give a heading with this text.
pub fn slug(text: &str) -> String {
    let kept = text
        .trim()
        .chars()
        .filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.flat_map(char::to_lowercase)
        .map(|c| if c == ' ' { '-' } else { c })
        .collect()
}
