//! Compares a stored block with the same block built again, and says where they first differ.

use std::panic::Location;

use super::Key;
use crate::error::excerpt;
use crate::tree::Node;
use crate::{Error, ErrorKind, Result, Tree};

/// Fails if the trees differ in anything that any format would show.
pub(super) fn verify(stored: &Tree, built: &Tree, key: &Key, site: &Location<'_>) -> Result<()> {
    let stored = stored.nodes();
    let built = built.nodes();
    if stored == built {
        return Ok(());
    }
    let same = stored
        .iter()
        .zip(&built)
        .take_while(|(a, b)| a == b)
        .count();
    let was = described(stored.get(same), built.get(same));
    let is = described(built.get(same), stored.get(same));
    let message = format!(
        "the cached block at {}:{} is stale for the key `{}`: {}, the cache has {was}, but the block now builds {is}",
        site.file(),
        site.line(),
        key.to_text(),
        place_after(&stored[..same]),
    );
    Err(Error::new(ErrorKind::StaleCache, message)
        .with_help("add what has changed to the key, or remove the entry when it changes"))
}

/// Names the elements and components that are open after `nodes`, and the text that came last.
fn place_after(nodes: &[Node]) -> String {
    let mut open = Vec::new();
    for node in nodes {
        match node {
            Node::End => _ = open.pop(),
            Node::Element(name, _) | Node::Component(name) => open.push(Some(name.as_str())),
            _ if node.step() > 0 => open.push(None),
            _ => {}
        }
    }
    let path: Vec<&str> = open.into_iter().flatten().collect();
    let mut place = if path.is_empty() {
        "at its top level".to_owned()
    } else {
        format!("in `{}`", path.join(" > "))
    };
    let mut texts = nodes.iter().filter_map(text_of);
    if let Some(before) = texts.rfind(|text| !text.trim().is_empty()) {
        place += &format!(" after {}", excerpt(before));
    }
    place
}

fn text_of(node: &Node) -> Option<&str> {
    match node {
        Node::Text(text) | Node::Literal(text) | Node::Scalar(text) | Node::Raw(text) => Some(text),
        _ => None,
    }
}

/// Describes `node` by what tells it from `other`.
fn described(node: Option<&Node>, other: Option<&Node>) -> String {
    let Some(node) = node else {
        return "nothing more".to_owned();
    };
    match node {
        Node::End => "nothing more".to_owned(),
        Node::Text(text) | Node::Literal(text) | Node::Scalar(text) => {
            differing_part(text, other.and_then(text_of))
        }
        Node::Raw(html) => format!(
            "the markup {}",
            differing_part(html, other.and_then(text_of))
        ),
        Node::Element(tag, attrs) => match other {
            Some(Node::Element(other_tag, others)) if other_tag == tag => {
                format!("`{tag}` with {}", differing_attr(attrs, others))
            }
            _ => format!("the element `{tag}`"),
        },
        Node::Comment(text) => format!("the comment {}", excerpt(text)),
        Node::Doctype(text) => format!("the doctype {}", excerpt(text)),
        Node::Component(name) => format!("the component `{name}`"),
        Node::Fragment(name) => format!("the fragment {}", excerpt(name)),
        Node::Key(key) => format!("the key {}", excerpt(key)),
        Node::Only(_) => "content for some formats".to_owned(),
        Node::Head => "an addition to the head".to_owned(),
    }
}

fn differing_attr(
    attrs: &[(String, Option<String>)],
    others: &[(String, Option<String>)],
) -> String {
    let same = attrs.iter().zip(others).take_while(|(a, b)| a == b).count();
    match attrs.get(same) {
        None => "no further attribute".to_owned(),
        Some((name, None)) => format!("`{name}`"),
        Some((name, Some(value))) => {
            let other = others.get(same).and_then(|(_, value)| value.as_deref());
            format!("`{name}` = {}", differing_part(value, other))
        }
    }
}

/// An excerpt of `text` that starts shortly before it first differs from `other`.
fn differing_part(text: &str, other: Option<&str>) -> String {
    const LEADING_CHARS: usize = 30;
    let pairs = text.chars().zip(other.unwrap_or_default().chars());
    let same = pairs.take_while(|(a, b)| a == b).count();
    if same <= LEADING_CHARS {
        return excerpt(text);
    }
    let rest = text.chars().skip(same - LEADING_CHARS);
    excerpt(&['…'].into_iter().chain(rest).collect::<String>())
}
