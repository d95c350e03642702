//! Input that is too deep or too large gives the right result or a quick error, never a crash.

use pleach::prelude::*;
use pleach::{ErrorKind, Html, Limits, Message, from_fn, markdown, sanitized_html, trusted_html};

use crate::support::{error, parsed};

fn assert_limit(failed: &pleach::Error, named: &str) {
    assert_eq!(failed.kind(), ErrorKind::Limit);
    assert!(failed.help().unwrap().contains(named), "{failed}");
}

/// Renders every format, and checks that the word `deep` reaches those that are text.
fn assert_renders(tree: &Tree) {
    let message = String::from_utf8(Message::new().render(tree).unwrap().bytes().to_vec()).unwrap();
    let (pretty, message) = (
        Html::new().pretty(true).render(tree),
        message.replace("=\r\n", ""),
    );
    for output in [
        tree.to_html(),
        pretty,
        tree.to_markdown(),
        tree.to_text(),
        tree.to_email(),
        message,
    ] {
        assert!(output.contains("deep"));
    }
    assert!(tree.to_pdf().unwrap().starts_with(b"%PDF"));
}

fn with_no_limit_on_depth() -> Engine {
    Engine::new().limits(Limits::new().depth(usize::MAX))
}

#[component]
fn Nest(levels: usize, children: Slot) -> impl View {
    view! { @if levels == 0 { (children) } @else { div { Nest levels=(levels - 1) { "deep" } } } }
}

#[test]
fn components_nest_512_deep_and_no_deeper() {
    assert_renders(&Tree::build(view! { Nest levels=510; }).unwrap());
    assert_limit(&error(view! { Nest levels=100_000; }), "Limits::depth");
}

#[test]
fn recursion_with_no_elements_ends_too() {
    struct Endless;
    impl View for Endless {
        fn build(&self, builder: &mut Builder) {
            builder.view(Self);
        }
    }
    assert_limit(&error(Endless), "Limits::depth");
}

#[test]
fn the_depth_limit_is_exact() {
    assert!(Tree::build(trusted_html("<div>".repeat(512) + "x")).is_ok());
    assert_limit(&error(trusted_html("<div>".repeat(513))), "Limits::depth");
    let engine = Engine::new().limits(Limits::new().depth(3));
    assert!(
        engine
            .build(view! { a { @if true { b { (view! { i {} }) } } } })
            .is_ok()
    );
    assert!(
        engine
            .build(view! { a { @if true { b { (view! { i { u {} } }) } } } })
            .is_err()
    );
}

#[test]
fn a_hundred_thousand_levels_of_input_are_refused() {
    for source in ["<div>", "<b>", "<ul><li>", "<table><td>", "<svg>"] {
        assert_limit(
            &error(trusted_html(source.repeat(100_000))),
            "Limits::depth",
        );
    }
    for source in [">", "- ", "1. > "] {
        assert_limit(
            &error(markdown(source.repeat(100_000) + "x")),
            "Limits::depth",
        );
    }
}

#[test]
fn every_format_takes_the_deepest_tree_allowed() {
    for (source, levels) in [
        ("<blockquote>", 512),
        ("<ul><li>", 256),
        ("<table><td>x<td>", 128),
        ("<em><span>", 256),
        ("<div style='display:inline-block'>", 512),
        ("<div style='display:flex'>x", 512),
    ] {
        assert_renders(&parsed(&(source.repeat(levels) + "deep")));
    }
}

#[test]
fn with_the_limit_raised_depth_needs_no_stack() {
    assert_renders(
        &with_no_limit_on_depth()
            .build(markdown(">".repeat(100_000) + "deep"))
            .unwrap(),
    );
}

#[test]
fn a_hundred_thousand_levels_of_builder_calls_render_on_a_small_stack() {
    const TAGS: [&str; 10] = [
        "div",
        "ul",
        "li",
        "table",
        "tr",
        "td",
        "a",
        "em",
        "blockquote",
        "h2",
    ];
    fn nest(builder: &mut pleach::Builder, levels: usize) {
        let element = builder
            .element(TAGS[levels % TAGS.len()])
            .attr("style", "--a:1");
        element.children(|builder| {
            if levels == 1 {
                builder.text("deep")
            } else {
                nest(builder, levels - 1)
            }
        });
    }
    let view =
        || view! { style { "i div { color: red }" } (from_fn(|builder| nest(builder, 100_000))) };
    // The caller's own recursion is what needs the large stack.
    let build = move || {
        (
            Tree::build(view()).unwrap_err(),
            with_no_limit_on_depth().build(view()).unwrap(),
        )
    };
    let (failed, tree) = std::thread::Builder::new()
        .stack_size(512 << 20)
        .spawn(build)
        .unwrap()
        .join()
        .unwrap();
    assert_limit(&failed, "Limits::depth");
    assert_renders(&tree);
}

#[test]
fn html_is_read_4096_deep_at_most_whatever_the_limit() {
    let (engine, source) = (with_no_limit_on_depth(), "<span>".repeat(100_000));
    for failed in [
        engine.build(trusted_html(&source)),
        engine.build(sanitized_html(&source)),
    ] {
        assert!(
            failed
                .unwrap_err()
                .message()
                .contains("deeper than 4096 levels")
        );
    }
    assert_renders(
        &engine
            .build(sanitized_html("<span>".repeat(4096) + "deep"))
            .unwrap(),
    );
}

#[test]
fn the_limit_on_attributes_in_html_is_exact_and_counts_only_attributes() {
    let words = |count| (0..count).map(|n| format!(" a{n}")).collect::<String>();
    assert_eq!(
        parsed(&format!("<p{}>", words(1000)))
            .to_html()
            .matches('=')
            .count(),
        1000
    );
    assert_limit(
        &error(trusted_html(format!("<p b='<>'{}>", words(1000)))),
        "one attribute",
    );
    for (open, close) in [
        ("<p title=\"<b", "\"></p>"),
        ("<!--<b", "-->"),
        ("<script>a<b", "</script>"),
    ] {
        assert!(
            parsed(&format!("{open}{}{close}", words(5000)))
                .to_html()
                .ends_with(&format!(" a4999{close}"))
        );
    }
}

#[test]
fn builder_calls_take_any_number_of_attributes_and_any_span() {
    let tree = Tree::build(from_fn(|builder| {
        builder.element("tr").children(|builder| {
            let cell = builder
                .element("td")
                .attr("colspan", 1_000_000_000)
                .attr("rowspan", u64::MAX);
            (0..100_000)
                .fold(cell, |cell, n| cell.attr(&format!("a{n}"), n))
                .children(|builder| builder.text("deep"));
        });
    }));
    assert!(
        tree.as_ref()
            .unwrap()
            .to_html()
            .ends_with(r#" a99999="99999">deep</td></tr>"#)
    );
    assert_renders(&tree.unwrap());
}

#[test]
fn raw_markup_that_is_too_deep_gives_a_warning() {
    let tree = Tree::build(view! { "deep" (raw("<div>".repeat(100_000))) }).unwrap();
    let mut text = String::new();
    assert!(
        pleach::Text::new().render_into(&tree, &mut text)[0]
            .message()
            .contains("limit of")
    );
    assert_eq!(text, "deep\n");
}

#[test]
fn endless_loops_end_at_the_size_limit() {
    let engine = Engine::new().limits(Limits::new().tree_bytes(1 << 20));
    let failures = [
        engine.build(view! { @for n in 0.. { (n) } }),
        engine.build(view! { @while true { "static" } }),
        engine.build(view! { (std::iter::repeat("text")) }),
        engine.build(from_fn(|builder| builder.text(&"x".repeat(2 << 20)))),
    ];
    failures
        .into_iter()
        .for_each(|built| assert_limit(&built.unwrap_err(), "Limits::tree_bytes"));
}

#[test]
fn input_past_its_limit_is_refused() {
    let engine = Engine::new().limits(Limits::new().input_bytes(1024));
    let failed = engine.build(markdown("x".repeat(1025))).unwrap_err();
    assert_eq!(
        failed.message(),
        "the input is larger than the limit of 1 KiB"
    );
    assert_limit(
        &engine.build(trusted_html("x".repeat(1025))).unwrap_err(),
        "Limits::input_bytes",
    );
}

#[test]
fn huge_spans_cost_nothing() {
    let tree = parsed(
        "<table><tr><th colspan=1000000000>deep<th>b<tr><td rowspan=1000000000>c<td>d</table>",
    );
    assert_renders(&tree);
    assert_eq!(
        tree.to_markdown(),
        "| deep | | b |\n| --- | --- | --- |\n| c | d | |\n"
    );
}

#[test]
fn variables_that_refer_to_each_other_are_void() {
    let doubling: String = (0..60)
        .map(|n| format!("--v{}:var(--v{n}) var(--v{n});", n + 1))
        .collect();
    assert_renders(&parsed(&format!(
        "<p style='--a:var(--b);--b:var(--a);--v0:x;{doubling}display:var(--a);color:var(--v60)'>deep"
    )));
}
