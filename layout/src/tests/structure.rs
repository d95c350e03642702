//! The structure tree nests as PDF/UA requires, however the elements nest.

use pleach_core::{Builder, Result, Tree, from_fn};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::display::Page;
use crate::fonts::Fonts;
use crate::images::Images;
use crate::structure::Child;
use crate::{Finished, Options, PageSink, typeset};

const NAMES: &[&str] = &[
    "a",
    "blockquote",
    "caption",
    "div",
    "h1",
    "li",
    "ol",
    "p",
    "span",
    "table",
    "tbody",
    "td",
    "th",
    "tr",
];

const ATTRIBUTES: &[(&str, &str)] = &[
    ("class", "plain"),
    ("class", "plain"),
    ("href", "https://a.example/"),
    ("lang", "de"),
    ("role", "presentation"),
    ("style", "display: block"),
    ("style", "display: contents"),
    ("style", "display: inline"),
    ("style", "display: list-item"),
];

#[derive(Clone, Debug)]
enum Content {
    Text,
    Element(&'static str, (&'static str, &'static str), Vec<Content>),
}

fn content() -> impl Strategy<Value = Content> {
    Just(Content::Text).prop_recursive(5, 40, 4, |inner| {
        let name = prop::sample::select(NAMES);
        let attribute = prop::sample::select(ATTRIBUTES);
        let children = prop::collection::vec(inner, 0..4);
        let parts = (name, attribute, children);
        parts.prop_map(|(name, attribute, children)| Content::Element(name, attribute, children))
    })
}

fn build(content: &Content, builder: &mut Builder) {
    match content {
        Content::Text => builder.text("word"),
        Content::Element(name, (attribute, value), children) => {
            let element = builder.element(name).attr(attribute, *value);
            element.children(|builder| children.iter().for_each(|child| build(child, builder)));
        }
    }
}

/// Keeps the role of each node, with the roles of its children.
struct Sink(Vec<(&'static str, Vec<&'static str>)>);

impl PageSink for Sink {
    type Writer = ();

    fn start(&mut self) {}

    fn page(&mut self, (): &mut (), _: Page, _: &mut Fonts, _: &mut Images) -> Result<()> {
        Ok(())
    }

    fn finish(&mut self, (): (), mut finished: Finished) -> Result<()> {
        finished.structure.square_tables();
        let nodes = &finished.structure.nodes;
        let role = |child: &Child| match child {
            Child::Node(child) => nodes[child.0 as usize].role,
            Child::Segment(_) => "text",
        };
        for node in nodes {
            let children = node.children.iter().map(role).collect();
            self.0.push((node.role, children));
        }
        Ok(())
    }
}

/// The rules of ISO 32000-1, 14.8.4.3. Content itself is called `text` here.
fn may_hold(parent: &str, index: usize, child: &str) -> bool {
    match (parent, child) {
        ("Table", "Caption") => index == 0,
        ("Table", "TR") | ("TR", "TD" | "TH") | ("L", "LI") | ("LI", "Lbl" | "LBody") => true,
        ("Table" | "TR" | "L" | "LI", _) => false,
        (_, "Caption" | "TR" | "TD" | "TH" | "LI" | "Lbl" | "LBody") => false,
        _ => true,
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn tables_and_lists_hold_only_their_own_parts(
        outer in prop::sample::select(&["div", "ol", "table"][..]),
        children in prop::collection::vec(content(), 1..5),
    ) {
        let content = Content::Element(outer, ATTRIBUTES[0], children);
        let tree = Tree::build(from_fn(|builder| build(&content, builder))).unwrap();
        let mut sink = Sink(Vec::new());
        typeset(&tree, &Options::default(), &mut sink).unwrap();
        for (parent, children) in sink.0 {
            for (index, child) in children.into_iter().enumerate() {
                prop_assert!(may_hold(parent, index, child), "{child} in {parent}");
            }
        }
    }
}
