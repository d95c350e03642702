//! Tells running text, whose nodes may share a line, from the rest of the markup.

use pleach_syntax::{Element, Kind, Node, Tag, Wrapper};

/// The elements that may stand in a line of text.
const PHRASING_ELEMENTS: [&str; 35] = [
    "a", "abbr", "b", "bdi", "bdo", "button", "cite", "code", "data", "del", "dfn", "em", "i",
    "img", "input", "ins", "kbd", "label", "mark", "output", "q", "ruby", "rt", "s", "samp",
    "small", "span", "strong", "sub", "sup", "svg", "time", "u", "var", "wbr",
];

/// What a node is to the text around it, which decides whether they may share a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Text,
    Value,
    Phrasing,
    LineBreak,
    /// A component or a directive, which may give anything.
    Unknown,
    Block,
}

impl Role {
    pub(super) fn of(node: &Node) -> Self {
        match &node.kind {
            Kind::Text(_) => Self::Text,
            Kind::Splice(_) => Self::Value,
            Kind::Let(_) | Kind::Slot { .. } => Self::Block,
            Kind::Element(Element {
                tag: Tag::Fixed(name),
                ..
            }) => match name.text.as_str() {
                "br" => Self::LineBreak,
                name if PHRASING_ELEMENTS.contains(&name) => Self::Phrasing,
                _ => Self::Block,
            },
            Kind::Wrapped(Wrapper::Key(_), inner) => inner.first().map_or(Self::Unknown, Self::of),
            _ => Self::Unknown,
        }
    }

    pub(super) fn can_follow(self, previous: Self) -> bool {
        match (previous, self) {
            (Self::Block, _) | (_, Self::Block) => false,
            (Self::Text, _) | (_, Self::Text | Self::LineBreak) => true,
            (Self::Unknown, _) | (_, Self::Unknown) => false,
            (Self::Value, _) | (_, Self::Value) => true,
            _ => false,
        }
    }
}
