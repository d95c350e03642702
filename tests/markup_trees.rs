//! A `Markup` is a tree: formats, engines, errors, safety and size.

use pleach::prelude::*;
use pleach::{ErrorKind, Limits, Markup, WarningKind, html};

use crate::support::error;

/// Text that is too long for its markup to be copied where it is spliced.
fn long() -> String {
    "x".repeat(5000)
}

pub(crate) fn built(view: impl View) -> Tree {
    Tree::build(view).unwrap()
}

#[derive(CacheKey)]
struct Theme(&'static str);

#[component]
fn Themed(#[context] theme: Option<&Theme>) -> impl View {
    view! { i { (theme.map_or("none", |theme| theme.0)) } }
}

pub(crate) fn overriding_engine() -> Engine {
    let mut engine = Engine::new();
    engine
        .register_fn("a", |call| {
            view! { u { a href=(call.get::<&str>("href")?) { (call.children()) } } }.boxed()
        })
        .required("href");
    engine.register_fn("hr", |_| view! { "---" }.boxed());
    engine
}

#[test]
fn every_format_reads_its_nodes() {
    let item = |name: &str| html! { li { b { (name) } } };
    let list = html! { ul { (item("*a*")) (item("b")) } @only text { p { "Plain" } } };
    let tree = built(&list);
    assert_eq!(tree.to_markdown(), "- **\\*a\\***\n- **b**\n");
    assert_eq!(tree.to_text(), "- *a*\n- b\n\nPlain\n");
    let html = "<ul><li><b>*a*</b></li><li><b>b</b></li></ul>";
    assert_eq!(list.into_string(), html);
    let stored = serde_json::to_string(&tree).unwrap();
    let read: Tree = serde_json::from_str(&stored).unwrap();
    assert_eq!(read.to_html(), html);
}

#[test]
fn additions_reach_a_head_in_other_markup() {
    for filler in [String::new(), long()] {
        let widget = || html! { @head { title { "T" } } p { (filler) } };
        let head = html! { head { meta name=(filler); } };
        assert_eq!(
            html! { (head) (widget()) (widget()) }.into_string(),
            format!(
                r#"<head><meta name="{filler}"><title>T</title></head><p>{filler}</p><p>{filler}</p>"#
            )
        );
    }
}

#[test]
fn keys_and_fragments_are_kept() {
    let page = |ids: [u8; 3]| {
        let rows = ids.map(|id| html! { li key=(id) { (id) } });
        built(html! { ul { @fragment "rows" { (rows) } } })
    };
    let lazy = |ids: [u8; 3]| built(view! { ul { @for id in ids { li key=(id) { (id) } } } });
    let moved = page([1, 2, 3]).diff(&page([3, 1, 2]));
    assert_eq!(moved.len(), 1);
    assert_eq!(*moved, *lazy([1, 2, 3]).diff(&lazy([3, 1, 2])));
    let rows = page([1, 2, 3]).fragments(["rows"]).unwrap();
    assert_eq!(rows.to_html(), "<li>1</li><li>2</li><li>3</li>");
}

#[test]
fn a_value_is_made_safe_where_its_markup_lands() {
    let code = html! { ("</script>") };
    assert_eq!(
        html! { script { "f(" (code) ")" } }.into_string(),
        r#"<script>f("\u003c/script\u003e")</script>"#
    );
    let closer = html! { "a" ("-->") };
    assert_eq!(
        html! { @comment { (closer) } }.into_string(),
        "<!--a--&gt;-->"
    );
    let url = html! { ("javascript:alert(1)") };
    assert_eq!(
        html! { a href=(url) title=(html! { "<" ("\"") }) {} }.into_string(),
        r#"<a href="about:invalid#blocked" title="&lt;&quot;"></a>"#
    );
    let color = "red}body{display:none";
    let eager = built(html! { style { "p{color:" (html! { (color) }) "}" } });
    let lazy = built(view! { style { "p{color:" (color) "}" } });
    assert_eq!(eager.to_html(), lazy.to_html());
    assert_eq!(eager.warnings()[0].kind(), WarningKind::EscapedCss);
    let handler = html! { button onclick=(html! { ("go()") }) {} };
    assert_eq!(error(handler).kind(), ErrorKind::UnsafeValue);
    let element = html! { script { (html! { b { (long()) } }) } };
    assert_eq!(error(element).kind(), ErrorKind::InvalidContent);
}

#[test]
fn an_error_comes_out_of_each_build_with_its_cause_and_path() {
    #[component]
    fn Number() -> Markup {
        html! { p { ("x".parse::<u8>()) } }
    }
    let page = html! { main { (html! { Number; }) "secret" } };
    for failure in [error(&page), error(view! { (html! { div { (page) } }) })] {
        assert!(failure.downcast_ref::<std::num::ParseIntError>().is_some());
        assert_eq!(Vec::from_iter(failure.path()), ["Number"]);
    }
    let broken = html! { "secret" @element ("a b") {} };
    let failure = broken.clone().try_into_string().unwrap_err();
    assert_eq!(failure.kind(), ErrorKind::InvalidName);
    assert_eq!(
        broken.into_string(),
        "This content could not be built.<!-- Markup::try_into_string gives the reason. -->"
    );
    assert_eq!(html! { p { (1) } }.into_string(), "<p>1</p>");
}

#[test]
fn the_engine_decides_which_url_schemes_are_allowed() {
    for filler in [String::new(), long()] {
        let link = |url: &str| html! { a href=(url) { (filler) } img ..([("src", url)]); };
        let links = html! { (link("slack://a")) (link("javascript:b")) };
        assert_eq!(built(&links).warnings().len(), 4);
        assert!(!links.0.contains("slack"));
        let tree = Engine::new().allow_scheme("slack").build(&links).unwrap();
        let shown = |url: &str| format!(r#"<a href="{url}">{filler}</a><img src="{url}">"#);
        assert_eq!(
            tree.to_html(),
            shown("slack://a") + &shown("about:invalid#blocked")
        );
        assert_eq!(tree.warnings().len(), 2);
        assert!(tree.warnings()[0].message().contains("javascript:b"));
    }
}

#[test]
fn allowed_urls_leave_no_warning_however_many_there_are() {
    let links = html! {
        @for n in 0..300 { a href=(format!("slack://{n}")) {} }
        a href=("javascript:b") {}
    };
    let tree = Engine::new().allow_scheme("slack").build(links).unwrap();
    assert_eq!(tree.to_html().matches("slack://").count(), 300);
    assert_eq!(tree.warnings().len(), 1);
    assert!(tree.warnings()[0].message().contains("javascript:b"));
}

#[test]
fn the_engine_overrides_its_tags_once_and_not_in_finished_trees() {
    for filler in [String::new(), long()] {
        let finished = built(view! { hr; });
        let inner = html! { @for n in 1..3 { a href={ "/" (n) } { (filler) hr; } } };
        let page = html! { p { (inner) } a ..([("href", "/3")]) { (finished) } (html! { hr; }) };
        let link = |n: u8| format!(r#"<u><a href="/{n}">{filler}---</a></u>"#);
        assert_eq!(
            overriding_engine().build(&page).unwrap().to_html(),
            format!(
                r#"<p>{}{}</p><u><a href="/3"><hr></a></u>---"#,
                link(1),
                link(2)
            )
        );
    }
}

#[test]
fn a_slot_inside_html_keeps_its_callers_engine_and_context() {
    #[component]
    fn Panel(#[slot] side: Slot, #[slot] row: SlotFn<u8>, children: Slot) -> Markup {
        html! {
            @if side.is_filled() { aside { (side) } }
            @provide (Theme("inner")) { (row.with(&7)) }
            (html! { main { (children) } })
        }
    }
    let page = view! {
        @provide (Theme("outer")) {
            Panel {
                Themed;
                a href="/" {}
                @head { title { "T" } }
                @slot side { @use "hr"; }
                @slot row |n| {
                    (n)
                    Themed;
                }
            }
        }
    };
    assert_eq!(
        overriding_engine().build(page).unwrap().to_html(),
        concat!(
            "<title>T</title><aside>---</aside>7<i>inner</i>",
            r#"<main><i>outer</i><u><a href="/"></a></u></main>"#
        )
    );
    let eager = html! { Panel { a href="/" {} @slot side { (1) } } };
    assert_eq!(
        overriding_engine().build(eager).unwrap().to_html(),
        r#"<aside>1</aside><main><u><a href="/"></a></u></main>"#
    );
}

#[test]
fn context_that_comes_too_late_is_an_error() {
    let own = html! { @provide (Theme("dark")) { Themed; } };
    let without = html! { p { (html! { Themed; }) } };
    assert_eq!(without.0, "<p><i>none</i></p>");
    assert_eq!(
        built(view! { @provide (Theme("light")) { (own) } }).to_html(),
        "<i>dark</i>"
    );
    let failure = error(view! { @provide (Theme("light")) { (without) } });
    assert!(failure.message().contains("Theme"), "{failure}");
    assert!(failure.help().unwrap().contains("`view!`"));
}

#[tokio::test]
async fn a_live_page_handles_the_actions_in_markup() {
    use pleach::live::{Action, Context, Controller, Event, EventKind, Outcome, TestPage};

    #[derive(Action, Clone, Debug, serde::Serialize, serde::Deserialize)]
    struct Add(i32);

    struct Counter(i32);

    impl Controller for Counter {
        type Action = Add;

        fn view(&self) -> impl View {
            let button = html! { button on:click=(Add(2)) { (self.0) } };
            html! { p { (long()) (button) } }
        }

        async fn handle(&mut self, Add(step): Add, _: &mut Context) -> Outcome {
            self.0 += step;
            Ok(())
        }
    }

    let mut page = TestPage::open(Counter(1)).await.unwrap();
    assert!(page.fire("button", &Event::new(EventKind::Click)).await);
    assert_eq!(pleach::Query::new(&page.tree()).texts("button"), ["3"]);
}

#[test]
fn a_cached_block_holds_markup() {
    let engine = Engine::new();
    let page = |text: &'static str| view! { @cache (1) { (html! { b { (long()) } }) } (text) };
    let first = engine.build(page("a")).unwrap().to_html();
    assert_eq!(first, format!("<b>{}</b>a", long()));
    assert_eq!(engine.build(page("a")).unwrap().to_html(), first);
    assert_eq!(engine.cache().stats().hits, 1);
}

/// Copying the chain at each link would take 100,000 times the work, and recursion far more stack.
#[test]
fn a_long_chain_needs_little_stack_and_no_repeated_copies() {
    const LINKS: usize = 200_000;
    let job = || {
        let mut chain = html! { @head { title { "T" } } };
        for n in 0..LINKS {
            chain = html! { (chain) i { (n % 10) } };
        }
        let tree = built(&chain);
        assert_eq!(tree.to_html().len(), "<title>T</title>".len() + LINKS * 8);
        assert_eq!(tree.diff(&built(html! { (chain) hr; })).len(), 1);
        let mut reversed = Markup::default();
        for n in 0..LINKS {
            reversed = html! { (n % 10) (reversed) };
        }
        assert!(reversed.into_string().ends_with("9876543210"));
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(job);
    thread.unwrap().join().unwrap();
}

#[test]
fn the_engines_limits_apply() {
    let nested = |levels| (0..levels).fold(html! {}, |inner, _| html! { b { (inner) } });
    assert_eq!(nested(512).into_string().len(), 512 * 7);
    let failure = nested(513).try_into_string().unwrap_err();
    assert_eq!(failure.kind(), ErrorKind::Limit);
    let roomy = Engine::new().limits(Limits::new().depth(100_000));
    assert_eq!(
        roomy.build(nested(50_000)).unwrap().to_html().len(),
        350_000
    );
    let tight = Engine::new().limits(Limits::new().tree_bytes(1000));
    let failure = tight.build(html! { (long()) }).unwrap_err();
    assert_eq!(failure.kind(), ErrorKind::Limit);
    let doubled = (0..80).fold(html! { "x" }, |half, _| html! { (half) (half) });
    assert_eq!(error(doubled).kind(), ErrorKind::Limit);
}
