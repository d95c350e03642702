//! Slots, extra attributes, context, the head and fragments.

use std::cell::Cell;

use pleach::components::Page;
use pleach::prelude::*;
use pleach::{ErrorKind, Format, Query};

use crate::support::{error, html};

#[test]
fn a_slot_that_builds_nothing_gets_its_default() {
    #[component]
    fn Panel(children: Slot) -> impl View {
        view! { p { (children.or("Empty")) } }
    }
    let page = |items: &'static [&str]| html(view! { Panel { @for item in items { (item) } } });
    assert_eq!(
        [page(&[]), page(&["a"]), html(view! { Panel; })],
        ["<p>Empty</p>", "<p>a</p>", "<p>Empty</p>"]
    );
}

#[test]
fn a_repeated_slot_has_an_item_for_each_fill() {
    #[component]
    fn Menu(#[slot] item: Slots) -> impl View {
        view! { ul data-count=(item.len()) { @for item in item.iter() { li { (item) } } } }
    }
    let menu = view! {
        Menu {
            @slot item { "a" }
            @for n in 1..4 { @if n != 2 { @slot item { b { (n) } } } }
        }
    };
    assert_eq!(
        html(menu),
        r#"<ul data-count="3"><li>a</li><li><b>1</b></li><li><b>3</b></li></ul>"#
    );
}

#[test]
fn a_slot_takes_an_argument_and_runs_once_per_use() {
    #[component]
    fn Rows(values: &[u32], #[slot] row: SlotFn<u32>) -> impl View {
        view! { @for value in values { tr { (row.with(value)) } } }
    }
    let runs = &Cell::new(0);
    let rows = view! {
        Rows values=(&[1, 2]) {
            @slot row |n| { td { (n * 10) "/" (runs.replace(runs.get() + 1)) } }
        }
    };
    assert_eq!(html(rows), "<tr><td>10/0</td></tr><tr><td>20/1</td></tr>");
    assert_eq!(runs.get(), 2);
}

#[test]
fn a_component_can_decline_and_can_wrap_itself_in_a_layout() {
    #[component]
    fn Notice(text: Option<&str>) -> impl View {
        text.map(|text| view! { Page title=(text) { p { (text) } } })
    }
    assert_eq!(html(view! { Notice; }), "");
    let query = Query::new(&Tree::build(view! { Notice text="Hi"; }).unwrap());
    assert_eq!(query.texts("head > title, body > p"), ["Hi", "Hi"]);
}

#[test]
fn extra_attributes_merge_into_the_root() {
    #[component]
    fn Button(#[prop(attrs)] attrs: Attrs, children: Slot) -> impl View {
        view! { button.btn type="button" ..(attrs) { (children) } }
    }
    assert_eq!(
        html(view! { Button .big type="submit" hx-post="/go" disabled[false] { "Go" } }),
        r#"<button class="btn big" type="submit" hx-post="/go">Go</button>"#
    );
}

#[derive(CacheKey)]
struct Locale(&'static str);

#[component]
fn Greeting(#[context] locale: &Locale) -> impl View {
    view! { (locale.0) ";" }
}

#[test]
fn context_flows_down_and_into_slots() {
    #[component]
    fn German(children: Slot) -> impl View {
        view! { @provide (Locale("de")) { (children) } }
    }
    let page = view! { @provide (Locale("en")) { Greeting; German { Greeting; } Greeting; } };
    assert_eq!(html(page), "en;de;en;");
    let missing = error(view! { Greeting; });
    assert_eq!(
        (missing.kind(), missing.message().contains("Locale")),
        (ErrorKind::NotFound, true)
    );
}

#[component]
fn Chart() -> impl View {
    view! { @head { link rel="stylesheet" href="/chart.css"; title { "Charts" } } canvas {} }
}

#[test]
fn the_head_gets_each_addition_once() {
    let page = view! {
        Page title="Home" lang="de" .dark {
            @slot head { base href="/"; }
            Chart;
            div { Chart; }
        }
    };
    assert_eq!(
        html(page),
        concat!(
            r#"<!DOCTYPE html><html lang="de"><head><meta charset="utf-8">"#,
            r#"<meta name="viewport" content="width=device-width, initial-scale=1"><base href="/">"#,
            r#"<title>Charts</title><link rel="stylesheet" href="/chart.css"></head>"#,
            r#"<body class="dark"><canvas></canvas><div><canvas></canvas></div></body></html>"#
        )
    );
}

#[test]
fn additions_of_a_built_tree_reach_the_page_around_it() {
    let chart = Tree::build(view! { Chart; }).unwrap();
    assert!(chart.to_html().starts_with("<link"));
    let query = Query::new(&Tree::build(view! { Page { (chart) } }).unwrap());
    assert_eq!(
        (query.all("head > link").len(), query.all("link").len()),
        (1, 1)
    );
}

#[test]
fn fragments_are_found_in_loops_and_cached_blocks() {
    let engine = Engine::new();
    for _ in ["miss", "hit"] {
        let page = view! {
            Page {
                @fragment "count" { b { "2" } }
                @cache (1) {
                    ul {
                        @for n in 1..3 {
                            @fragment (format!("row-{n}")) {
                                li {
                                    (n)
                                    Chart;
                                }
                            }
                        }
                    }
                }
            }
        };
        let tree = engine.build(page).unwrap();
        let picked = tree.fragments(["row-2", "count"]).unwrap();
        assert_eq!(picked.to_html(), "<b>2</b><li>2<canvas></canvas></li>");
        assert!(
            tree.fragments(["cuont"])
                .unwrap_err()
                .help()
                .unwrap()
                .contains("`count`")
        );
    }
    assert_eq!(engine.cache().stats().hits, 1);
}

#[test]
fn a_query_reads_text_and_attributes() {
    let list = view! {
        ul {
            li.on { a href="/a" { " One\n two " } }
            (raw("<li>&amp;</li>"))
            @only text { li {} }
        }
    };
    let tree = Tree::build(list).unwrap();
    let query = Query::new(&tree);
    assert_eq!(query.texts("li"), ["One two", "&"]);
    assert_eq!(
        query.one("li:first-child").one("a").attr("href"),
        Some("/a")
    );
    assert!(query.one("li:has(a)").has_class("on") && query.one("li + li").all("a").is_empty());
    assert_eq!(Query::in_format(&tree, Format::Text).all("li").len(), 3);
}

#[test]
#[should_panic(expected = "`b` matches 2 elements, not one: [b#x, b.y]")]
fn a_query_for_one_says_what_it_found() {
    Query::new(&Tree::build(view! { b #x {} b.y {} }).unwrap()).one("b");
}
