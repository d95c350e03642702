//! Refuses an SVG that would exhaust the stack or the memory of the converter, which recurs over it.

use ahash::AHashMap;
use svg2pdf::usvg::roxmltree::{Document, Node, NodeId, ParsingOptions};

const DEEPEST: usize = 64;

/// How many elements there may be, when each counts as often as it is referred to.
const MOST_ELEMENTS: usize = 1_000_000;

/// Parses `source`, if it is within the bounds.
pub(super) fn parse(source: &str) -> Result<Document<'_>, String> {
    if depth(source) > DEEPEST {
        return Err(format!("its elements nest more than {DEEPEST} deep"));
    }
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let document =
        Document::parse_with_options(source, options).map_err(|error| error.to_string())?;
    let by_id = document
        .descendants()
        .filter_map(|node| Some((node.attribute("id")?, node)))
        .collect();
    Expansion {
        by_id,
        known: AHashMap::new(),
    }
    .extent(document.root_element(), 1)?;
    Ok(document)
}

/// How deep the elements nest. It is told from the tags alone, since the XML parser recurs too.
fn depth(mut source: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    while let Some((_, tag)) = source.split_once('<') {
        let mut quote = None;
        let ends_tag = |c: char| {
            if quote.take_if(|open| *open == c).is_none() && matches!(c, '"' | '\'') {
                quote.get_or_insert(c);
            }
            c == '>' && quote.is_none()
        };
        let unread = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(open, _)| tag.starts_with(open));
        source = if let Some((_, close)) = unread {
            tag.split_once(close).map_or("", |(_, rest)| rest)
        } else if tag.starts_with('!') {
            tag
        } else {
            let (inside, rest) = tag.split_once(ends_tag).unwrap_or_default();
            depth = if tag.starts_with('/') {
                depth.saturating_sub(1)
            } else {
                depth + usize::from(!inside.ends_with('/'))
            };
            rest
        };
        deepest = deepest.max(depth);
    }
    deepest
}

/// Measures elements with all that they refer to: masks, patterns, markers and what `use` shows.
struct Expansion<'a, 'x> {
    by_id: AHashMap<&'a str, Node<'a, 'x>>,
    known: AHashMap<NodeId, Extent>,
}

#[derive(Clone, Copy)]
struct Extent {
    elements: usize,
    levels: usize,
}

impl<'a, 'x> Expansion<'a, 'x> {
    fn extent(&mut self, node: Node<'a, 'x>, level: usize) -> Result<Extent, String> {
        let known = self.known.get(&node.id()).copied();
        if level + known.map_or(0, |extent| extent.levels) > DEEPEST + 1 {
            return Err(format!(
                "its elements refer to each other in a circle, or more than {DEEPEST} deep"
            ));
        } else if let Some(extent) = known {
            return Ok(extent);
        }
        let referred: Vec<_> = references(node)
            .filter_map(|id| self.by_id.get(id).copied())
            .collect();
        let mut extent = Extent {
            elements: 1,
            levels: 0,
        };
        for inner in node.children().filter(Node::is_element).chain(referred) {
            let Extent { elements, levels } = self.extent(inner, level + 1)?;
            extent = Extent {
                elements: extent.elements + elements,
                levels: extent.levels.max(levels + 1),
            };
            if extent.elements > MOST_ELEMENTS {
                return Err(
                    "it has more than a million elements, with those that it repeats".to_owned(),
                );
            }
        }
        self.known.insert(node.id(), extent);
        Ok(extent)
    }
}

/// The ids in an element's `href` and its `url(#…)`s. A link draws nothing of what it leads to.
fn references<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    node.attributes().flat_map(move |attr| {
        let href = (attr.name() == "href" && !node.has_tag_name("a")).then(|| attr.value());
        let urls = attr
            .value()
            .split("url(")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        urls.chain(href)
            .filter_map(|url| url.trim_matches([' ', '"', '\'']).strip_prefix('#'))
    })
}
