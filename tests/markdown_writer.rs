//! The tree into Markdown.

use pleach::prelude::*;
use pleach::{Bullet, HeadingStyle, Markdown, trusted_markdown};
use proptest::prelude::*;

use crate::markdown_reader::examples;
use crate::support::dom::{self, Node};
use crate::support::{html, parsed, seeded};

fn markdown_of(html: &str) -> String {
    parsed(html).to_markdown()
}

fn read_back(markdown: &str) -> Vec<Node> {
    dom::shown(dom::parse(&html(trusted_markdown(markdown))))
}

#[test]
fn tenth_item_indents_its_second_paragraph_by_four() {
    assert_eq!(
        markdown_of(r#"<ol start="10"><li><p>mix<p>bake</ol>"#),
        "10. mix\n\n    bake\n"
    );
}

#[test]
fn only_what_would_be_syntax_is_escaped() {
    for plain in [
        "2*3 and a_b_c",
        "a [b] c < d & e",
        "it`s",
        "C:\\dir #1 ~5 +1",
        "a|b > c!",
    ] {
        assert_eq!(
            Tree::build(view! { p { (plain) } }).unwrap().to_markdown(),
            format!("{plain}\n")
        );
    }
    assert_eq!(
        markdown_of("<p># a<br>- b<br>[c](d) &amp;amp; &lt;e> `f`"),
        "\\# a\\\n\\- b\\\n[c\\](d) \\&amp; \\<e> \\`f\\`\n"
    );
}

#[test]
fn adjacent_lists_get_different_marks() {
    assert_eq!(
        markdown_of("<ul><li>a</ul><ul><li>b</ul><ol><li>c</ol><div><ol><li>d</ol></div>"),
        "- a\n\n* b\n\n1. c\n\n1) d\n"
    );
}

#[test]
fn a_fence_is_longer_than_any_in_its_code() {
    assert_eq!(
        markdown_of("<pre><code class='language-md'>```\n\n <b>x</b>\n</code></pre>"),
        "````md\n```\n\n x\n````\n"
    );
}

#[test]
fn a_link_around_blocks_is_repeated_in_each() {
    assert_eq!(
        markdown_of("<a href='/a b' title='\"T\"'><h3>One</h3><p>Two</a>"),
        "### [One](</a b> \"\\\"T\\\"\")\n\n[Two](</a b> \"\\\"T\\\"\")\n"
    );
}

#[test]
fn tasks_footnotes_and_definitions_come_back_as_they_were_written() {
    for source in [
        "- [x] done\n- [ ] open\n",
        "a[^1] b[^2]\n\n[^1]: one\n\n    more\n\n[^2]: two\n",
        "Term\n: one\n: two\n\nOther\n: three\n",
    ] {
        assert_eq!(
            Tree::build(trusted_markdown(source)).unwrap().to_markdown(),
            source
        );
    }
}

#[test]
fn spans_and_blocks_in_cells_keep_the_grid() {
    assert_eq!(
        markdown_of(
            "<table><caption>Cap</caption><tr><th>A<th align=center>B<tr><td rowspan=2><ul><li>x<li>y</ul><td><pre>a|b</pre><tr><td>c<br>d</table>"
        ),
        "Cap\n\n| A | B |\n| --- | :---: |\n| • x<br>• y | `a\\|b` |\n| | c<br>d |\n"
    );
    assert_eq!(
        markdown_of("<table><tr><td>a<td>b</table>"),
        "| | |\n| --- | --- |\n| a | b |\n"
    );
}

#[test]
fn options_choose_the_house_style() {
    let tree =
        parsed("<h1>Title</h1><ul><li><a href=/a>one two three</a> - 4. <a href=/a>five</a></ul>");
    let styled = Markdown::new()
        .bullet(Bullet::Plus)
        .headings(HeadingStyle::Setext)
        .reference_links(true)
        .width(12);
    assert_eq!(
        styled.render(&tree),
        "Title\n=====\n\n+ [one two\n  three][1] - 4.\n  [five][1]\n\n[1]: /a\n"
    );
}

#[test]
fn strict_commonmark_says_the_rest_in_html() {
    let tree =
        parsed("<p><del>a</del><table><tr><th colspan=2>b&lt;<tr><td><em>c</em><td></table>");
    assert_eq!(
        Markdown::new().commonmark(true).render(&tree),
        "<del>a</del>\n\n<table>\n<tr>\n<th colspan=\"2\">b&lt;</th>\n</tr>\n<tr>\n<td>\n\n*c*\n\n</td>\n<td></td>\n</tr>\n</table>\n"
    );
}

#[test]
fn numbering_that_markdown_lacks_gives_a_warning() {
    for source in ["<ol reversed><li>a<li>b</ol>", "<ol type=a><li>a</ol>"] {
        assert_eq!(
            Markdown::new()
                .render_into(&parsed(source), &mut String::new())
                .len(),
            1
        );
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn every_spec_example_without_html_survives_a_round_trip() {
    let all = [examples("commonmark"), examples("gfm")].concat();
    // The safe reader shows HTML as text, so the two readers agree on tags only where there is none.
    let has_no_html = |source: &str| {
        html(pleach::markdown(source)).matches('<').count()
            == html(trusted_markdown(source)).matches('<').count()
    };
    let plain: Vec<_> = all
        .iter()
        .filter(|(_, source, _)| {
            has_no_html(source) && !html(pleach::markdown(source)).contains("<p>&lt;")
                || html(pleach::markdown(source)) == html(trusted_markdown(source))
        })
        .collect();
    assert!(plain.len() > 580, "{}", plain.len());
    let written = |source: &str| Tree::build(trusted_markdown(source)).unwrap().to_markdown();
    let failed: Vec<_> = plain
        .iter()
        .filter(|(_, source, _)| read_back(&written(source)) != read_back(source))
        .map(|(number, source, _)| (number, source, written(source)))
        .collect();
    assert!(failed.is_empty(), "{failed:#?}");
}

fn element(tag: &str, attrs: &[(&str, &str)], children: Vec<Node>) -> Node {
    Node::Element(
        tag.to_owned(),
        attrs
            .iter()
            .map(|&(name, value)| (name.to_owned(), value.to_owned()))
            .collect(),
        children,
    )
}

/// Words full of Markdown's syntax, with no whitespace at their ends.
fn words() -> impl Strategy<Value = String> {
    let word = prop_oneof![4 => r"[-*_`~#>+=|:!&;<\[\]()\\.^/@ax1「保]{1,5}", 2 => "[a-z]{1,5}", 1 => r"[^\s\p{C}]{1,3}", 1 => r"&amp;|1\.|<b>|---|```|\[x\]|a@b\.c"];
    prop::collection::vec(word, 1..4)
        .prop_map(|words| words.join(" "))
        .prop_filter("is visible", |text| !text.contains('\u{34f}'))
}

/// Inline nodes that start and end with something visible. `outer` are the tags that cannot nest again.
fn inlines(depth: u32, outer: Vec<&'static str>) -> BoxedStrategy<Vec<Node>> {
    let mut choices = vec![
        words().prop_map(Node::Text).boxed(),
        words().prop_map(Node::Text).boxed(),
    ];
    choices.push(
        words()
            .prop_map(|code| element("code", &[], vec![Node::Text(code)]))
            .boxed(),
    );
    choices.push(
        (words(), "[a-z()&;_*]{1,6}")
            .prop_map(|(alt, url)| element("img", &[("src", &url), ("alt", &alt)], Vec::new()))
            .boxed(),
    );
    for tag in ["em", "strong", "del", "a"]
        .into_iter()
        .filter(|tag| depth > 0 && !outer.contains(tag))
    {
        let inner = inlines(
            depth - 1,
            outer
                .iter()
                .copied()
                .chain(Some(tag).filter(|&tag| tag == "a" || tag == "del"))
                .collect(),
        );
        choices.push(
            (inner, "[a-z()&;_*]{0,6}", words())
                .prop_map(move |(children, url, title)| {
                    element(
                        tag,
                        &[("href", &*url), ("title", &*title)]
                            [..if tag == "a" { 1 + url.len() % 2 } else { 0 }],
                        children,
                    )
                })
                .boxed(),
        );
    }
    let joints = prop::sample::select(&["", "", " ", " ", "br"][..]);
    let joined = |parts: Vec<(&str, Node)>| {
        let mut nodes: Vec<Node> = Vec::new();
        for (joint, node) in parts {
            // Two like marks that touch are written as one.
            let touches = matches!((nodes.last(), &node), (Some(Node::Element(a, ..)), Node::Element(b, ..)) if a == b);
            match joint {
                _ if nodes.is_empty() => {}
                "br" => nodes.push(element("br", &[], Vec::new())),
                _ => dom::push_text(&mut nodes, if touches { " " } else { joint }),
            }
            if let Node::Text(text) = &node {
                dom::push_text(&mut nodes, text)
            } else {
                nodes.push(node)
            }
        }
        nodes
    };
    prop::collection::vec((joints, prop::strategy::Union::new(choices)), 1..4)
        .prop_map(joined)
        .boxed()
}

fn blocks() -> impl Strategy<Value = Vec<Node>> {
    let line = inlines(3, Vec::new());
    let row = |tag: &'static str| {
        prop::collection::vec(
            line.clone()
                .prop_map(move |content| element(tag, &[], content)),
            2,
        )
        .prop_map(|cells| element("tr", &[], cells))
    };
    let leaf = prop_oneof![
        5 => line.clone().prop_map(|content| element("p", &[], content)),
        1 => (1..7, line.clone()).prop_map(|(level, content)| element(&format!("h{level}"), &[], content)),
        1 => prop::collection::vec(words(), 1..3).prop_map(|lines| element("pre", &[], vec![element("code", &[], vec![Node::Text(lines.join("\n\n ") + "\n")])])),
        1 => Just(element("hr", &[], Vec::new())),
        1 => (row("th"), row("td")).prop_map(|(head, body)| element("table", &[], vec![element("thead", &[], vec![head]), element("tbody", &[], vec![body])])),
    ];
    let block = leaf.prop_recursive(3, 16, 3, move |inner| {
        let tag = || prop::sample::select(&["ul", "ol"][..]);
        let list = |(tag, items): (&str, Vec<Vec<Node>>)| {
            element(
                tag,
                &[],
                items
                    .into_iter()
                    .map(|item| element("li", &[], item))
                    .collect(),
            )
        };
        let paragraph_first = (line.clone(), prop::collection::vec(inner.clone(), 0..2))
            .prop_map(|(first, rest)| [vec![element("p", &[], first)], rest].concat());
        let tight = (tag(), prop::collection::vec(line.clone(), 1..3)).prop_map(list);
        let with_sublist = (line.clone(), prop::option::of(tight.clone()))
            .prop_map(|(text, sublist)| text.into_iter().chain(sublist).collect());
        prop_oneof![
            prop::collection::vec(inner, 1..3).prop_map(|children| element(
                "blockquote",
                &[],
                children
            )),
            (tag(), prop::collection::vec(paragraph_first, 2..4)).prop_map(list),
            (tag(), prop::collection::vec(with_sublist, 1..3)).prop_map(list),
        ]
    });
    prop::collection::vec(block, 1..4)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn random_trees_of_arbitrary_text_parse_back_the_same(nodes in blocks(), style in 0..4) {
        let options = match style {
            0 => Markdown::new().width(12).bullet(Bullet::Star),
            1 => Markdown::new().reference_links(true).headings(HeadingStyle::Setext),
            _ => Markdown::new(),
        };
        let markdown = options.render(&Tree::build(pleach::from_fn(|builder| dom::build(&nodes, builder))).unwrap());
        prop_assert_eq!(read_back(&markdown), dom::shown(nodes), "\n{}", markdown);
    }
}

#[test]
fn a_group_header_names_each_of_its_columns_and_unbold_bold_is_plain() {
    let table = parsed("<table><thead><tr><th colspan=2>Q1<tr><th>In<th>Out</table>");
    assert!(table.to_markdown().starts_with("| Q1<br>In | Q1<br>Out |"));
    assert_eq!(
        parsed("<b style='font-weight:normal'>a <b>b</b></b>").to_markdown(),
        "a **b**\n"
    );
}
