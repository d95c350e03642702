//! What holds for any tree and any string.

use pleach::prelude::*;
use pleach::{BoxedView, Format, Html, from_fn};
use proptest::prelude::*;

use crate::support::dom::{self, Node};
use crate::support::{html, seeded};

/// Any string but one with NUL, which HTML cannot hold, and often one that looks like syntax.
fn text() -> impl Strategy<Value = String> + Clone {
    let pieces = prop::sample::select(
        &[
            "<",
            ">",
            "&",
            "\"",
            "'",
            "`",
            "\\",
            "\n",
            "\r",
            " ",
            "-",
            "--",
            "-->",
            "<!--",
            "</script>",
            "<script",
            "</style>",
            "</textarea>",
            "</title>",
            "&amp;",
            "]]>",
            ";",
            "}",
            "{",
            "/*",
            "*/",
            "(",
            ")",
            "url(",
            "javascript:",
            "\u{2028}",
            "a",
        ][..],
    );
    prop_oneof![3 => prop::collection::vec(pieces, 0..6).prop_map(|pieces| pieces.concat()), 1 => "[^\0]{0,40}"]
}

/// Nodes that a parser has no reason to rearrange.
fn nodes() -> impl Strategy<Value = Vec<Node>> {
    let attrs = || {
        prop::collection::btree_map("data-[a-c]|title", text(), 0..3)
            .prop_map(|attrs| attrs.into_iter().collect::<Vec<_>>())
    };
    let element = |tag: &str, attrs, children| Node::Element(tag.to_owned(), attrs, children);
    let leaf = prop_oneof![
        3 => text().prop_map(Node::Text),
        1 => text().prop_map(Node::Comment),
        1 => (prop::sample::select(&["br", "img", "input", "wbr"][..]), attrs()).prop_map(move |(tag, attrs)| element(tag, attrs, Vec::new())),
        2 => (prop::sample::select(&["script", "style", "textarea", "title", "iframe"][..]), text())
            .prop_map(move |(tag, text)| element(tag, Vec::new(), vec![Node::Text(text)])),
    ];
    let node = leaf.prop_recursive(5, 40, 4, move |inner| {
        let children = || prop::collection::vec(inner.clone(), 0..4);
        let foreign = prop::sample::select(&[["svg", "foreignObject"], ["svg", "desc"], ["math", "mtext"]][..]);
        prop_oneof![
            4 => (prop::sample::select(&["div", "span", "pre", "section", "x-y"][..]), attrs(), children()).prop_map(move |(tag, attrs, children)| element(tag, attrs, children)),
            1 => (foreign, text(), children()).prop_map(move |([root, island], text, children)| {
                element(root, Vec::new(), vec![element("style", Vec::new(), vec![Node::Text(text)]), element(island, Vec::new(), children)])
            }),
        ]
    });
    prop::collection::vec(node, 1..4)
}

/// The data of a page that is written twice below.
#[derive(Clone, Debug)]
enum Part {
    Text(String),
    Link {
        id: i64,
        slug: String,
        is_open: bool,
        title: Option<String>,
        children: Vec<Part>,
    },
    List(Vec<Part>),
    Code(String, Vec<Part>),
    Splat(Vec<(String, String)>, Vec<Part>),
    Script(String, u32),
    NotInText(Vec<Part>),
}

fn parts() -> impl Strategy<Value = Part> {
    prop_oneof![
        text().prop_map(Part::Text),
        (text(), any::<u32>()).prop_map(|(text, number)| Part::Script(text, number))
    ]
    .prop_recursive(4, 30, 4, |inner| {
        let children = || prop::collection::vec(inner.clone(), 0..4);
        prop_oneof![
            (
                any::<i64>(),
                text(),
                any::<bool>(),
                prop::option::of(text()),
                children()
            )
                .prop_map(|(id, slug, is_open, title, children)| Part::Link {
                    id,
                    slug,
                    is_open,
                    title,
                    children
                }),
            children().prop_map(Part::List),
            (text(), children()).prop_map(|(text, children)| Part::Code(text, children)),
            (
                prop::collection::vec(("class|id|style|href|lang", text()), 0..4),
                children()
            )
                .prop_map(|(attrs, children)| Part::Splat(attrs, children)),
            children().prop_map(Part::NotInText),
        ]
    })
}

fn with_macro(part: &Part) -> BoxedView<'_> {
    view! {
        @match part {
            Part::Text(text) => (text),
            Part::Link { id, slug, is_open, title, children } => {
                a.link.open[*is_open] href=(slug) data-id=(id) hidden[!*is_open] title=[title] {
                    (children.iter().map(with_macro))
                }
            }
            Part::List(items) => ul { @for item in items { li { "<" (with_macro(item)) } } },
            Part::Code(text, children) => pre {
                (text) svg { @for child in children { (with_macro(child)) } }
            },
            Part::Splat(attrs, children) => p.a #b ..(attrs) lang="en" {
                @for child in children { (with_macro(child)) }
            },
            Part::Script(text, number) => script { "f(" (text) "," (number) ")" },
            Part::NotInText(children) => @except text {
                @for child in children { (with_macro(child)) }
            },
        }
    }
    .boxed()
}

fn with_builder(part: &Part, builder: &mut Builder) {
    let all = |parts: &[Part], builder: &mut Builder| {
        parts.iter().for_each(|part| with_builder(part, builder))
    };
    match part {
        Part::Text(text) => builder.text(text),
        Part::Link {
            id,
            slug,
            is_open,
            title,
            children,
        } => {
            let link = builder
                .element("a")
                .attr("class", "link")
                .attr("class", is_open.then_some("open"))
                .attr("href", slug);
            link.attr("data-id", id)
                .attr("hidden", !is_open)
                .attr("title", title)
                .children(|builder| all(children, builder));
        }
        Part::List(items) => builder.element("ul").children(|builder| {
            items.iter().for_each(|item| {
                builder
                    .element("li")
                    .content(("<", from_fn(|builder| with_builder(item, builder))))
            });
        }),
        Part::Code(text, children) => builder.element("pre").children(|builder| {
            builder.text(text);
            builder
                .element("svg")
                .children(|builder| all(children, builder));
        }),
        Part::Splat(attrs, children) => {
            builder
                .element("p")
                .attr("class", "a")
                .attr("id", "b")
                .attrs(attrs)
                .attr("lang", "en")
                .children(|builder| all(children, builder));
        }
        Part::Script(text, number) => {
            builder
                .element("script")
                .content((raw("f("), text, raw(","), number, raw(")")))
        }
        Part::NotInText(children) => {
            builder.except(&[Format::Text], from_fn(|builder| all(children, builder)))
        }
    }
}

/// How many tokens of each kind a CSS parser finds at the top level, and inside the first block.
fn css_outline(css: &str) -> Vec<String> {
    fn outline(input: &mut cssparser::Parser<'_>, found: &mut Vec<String>) {
        while let Ok(token) = input.next() {
            match token {
                cssparser::Token::Semicolon => found.push(";".to_owned()),
                cssparser::Token::Ident(name) if name.starts_with("last") => {
                    found.push(name.to_string())
                }
                cssparser::Token::CurlyBracketBlock => {
                    found.push("{".to_owned());
                    input
                        .parse_nested_block(|input| {
                            outline(input, found);
                            Ok::<_, cssparser::ParseError<()>>(())
                        })
                        .unwrap();
                    found.push("}".to_owned());
                }
                _ => {}
            }
        }
    }
    let mut found = Vec::new();
    outline(&mut cssparser::Parser::new(css), &mut found);
    found
}

fn only_element(html: &str) -> (Vec<(String, String)>, String) {
    match <[Node; 2]>::try_from(dom::parse(&format!("{html}."))) {
        Ok([Node::Element(_, attrs, children), _]) => match &children[..] {
            [] => (attrs, String::new()),
            [Node::Text(text) | Node::Comment(text)] => (attrs, text.clone()),
            _ => panic!("{html} has more than text"),
        },
        _ => panic!("{html} is not one element"),
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn html5ever_parses_our_html_back_to_the_tree_that_was_built(nodes in nodes()) {
        let tree = Tree::build(from_fn(|builder| dom::build(&nodes, builder))).unwrap();
        prop_assert_eq!(dom::parse(&tree.to_html()), dom::visited(&tree));
    }

    #[test]
    fn pretty_html_shows_what_compact_html_shows(nodes in nodes()) {
        let tree = Tree::build(from_fn(|builder| dom::build(&nodes, builder))).unwrap();
        let text = |html: String| crate::support::parsed(&html).to_text();
        prop_assert_eq!(text(Html::new().pretty(true).render(&tree)), text(tree.to_html()));
    }

    #[test]
    fn the_macro_builds_what_the_same_builder_calls_build(part in parts()) {
        let (by_macro, by_builder) = (Tree::build(with_macro(&part)).unwrap(), Tree::build(from_fn(|builder| with_builder(&part, builder))).unwrap());
        prop_assert_eq!(dom::visited(&by_macro), dom::visited(&by_builder));
        prop_assert_eq!((by_macro.to_html(), by_macro.to_text(), by_macro.warnings()), (by_builder.to_html(), by_builder.to_text(), by_builder.warnings()));
    }

    #[test]
    fn any_string_is_read_back_from_text_and_attributes(value in text()) {
        let value = &value;
        for element in [html(view! { p title=(value) { (value) } }), html(view! {
            pre title={ (value) } { (value) }
        }), html(view! { textarea ..([("title", value)]) { (value) } })] {
            prop_assert_eq!(only_element(&element), (vec![("title".to_owned(), value.clone())], value.clone()));
        }
        only_element(&html(view! { p { @comment { (value) } } }));
    }

    #[test]
    fn any_string_is_one_json_string_in_a_script(value in text(), more in text()) {
        let (value, more) = (&value, &more);
        let (_, json) = only_element(&html(view! { script { "[" (value) ",\"<" (more) "\"]" } }));
        prop_assert_eq!(serde_json::from_str::<[String; 2]>(&json).unwrap(), [value.clone(), format!("<{more}")]);
    }

    #[test]
    fn any_string_stays_in_its_css_declaration(value in text(), place in prop::sample::select(&[["", ""], ["'", "'"], ["url(", ")"], ["f(", ")"], ["/*", "*/"]][..])) {
        let (value, [before, after]) = (&value, place.map(raw));
        let (_, sheet) = only_element(&html(view! {
            style { "a{b:" (before) (value) (after) ";last:1}last2{}" }
        }));
        prop_assert_eq!(css_outline(&sheet), ["{", ";", "last", "}", "last2", "{", "}"], "{}", sheet);
        let (attrs, _) = only_element(&html(view! {
            p style={ "b:" (before) (value) (after) ";last:1" } {}
        }));
        prop_assert_eq!(css_outline(&attrs[0].1), [";", "last"], "{}", attrs[0].1);
    }

    #[test]
    fn no_string_makes_a_url_run_code(before in "[ \t\n\u{1}]{0,2}", scheme in "(?i-u)java[\t\n]?script|vbscript|data", rest in text()) {
        let (attrs, _) = only_element(&html(view! { a href={ (before) (scheme) ":" (rest) } {} }));
        prop_assert_eq!(&attrs[0].1, "about:invalid#blocked");
    }
}
