//! Slim files as components, beside those written in Rust.

use std::fs;

use pleach::prelude::*;
use pleach::{ErrorKind, Slim};
use serde_json::json;

fn engine() -> Engine {
    #[component]
    fn Menu(#[slot] item: Slots) -> impl View {
        view! { @for item in item.iter() { li { (item) } } }
    }
    let (mut engine, card) = (
        Engine::new(),
        "- tone ||= 'info'\ndiv class=tone\n  = title\n  == yield\n  - if yield?(:footer)\n    footer == yield :footer",
    );
    Slim::new()
        .compile("card.slim", card)
        .unwrap()
        .register(engine.register::<Menu>("my-menu"), "card");
    engine
}

fn build(engine: &Engine, source: &str) -> pleach::Result<Tree> {
    engine.build(
        Slim::new()
            .compile("page.slim", source)?
            .with(json!({"xs": ["a", "b"]})),
    )
}

#[test]
fn slim_and_rust_call_each_other() {
    let expected = r#"<div class="info wide">T<p>x</p><footer>f</footer></div>"#;
    assert_eq!(
        build(&engine(), ":card.wide title='T'\n  p x\n  ::footer f")
            .unwrap()
            .to_html(),
        expected
    );
    assert_eq!(
        build(
            &engine(),
            "== render 'card', title: 'T', class: 'wide' do\n  p x\n  ::footer f"
        )
        .unwrap()
        .to_html(),
        expected
    );
    let from_rust =
        view! { @use "card" title=(view! { "T" }) .wide { p { "x" } @slot footer { "f" } } };
    assert_eq!(engine().build(from_rust).unwrap().to_html(), expected);
    let menu = build(
        &engine(),
        ":my-menu\n  ::item first\n  - for x in xs\n    ::item = x",
    )
    .unwrap();
    assert_eq!(menu.to_html(), "<li>first</li><li>a</li><li>b</li>");
}

#[test]
fn a_wrong_slot_is_shown_where_it_is_written() {
    assert_eq!(
        build(&engine(), ":card title='T'\n  ::foter")
            .unwrap_err()
            .to_string(),
        "component `card` has no slot `foter`\n ┌─ page.slim:2:5\n2│   ::foter\n │     ^^^^^\n  = in: card\n  \
         = help: did you mean `footer`? Its slots are `children` and `footer`."
    );
    assert!(
        build(&engine(), ":card")
            .unwrap_err()
            .to_string()
            .contains("card.slim:3:5")
    );
}

#[test]
fn cache_head_fragments_and_overrides_work_as_in_rust() {
    let mut engine = engine();
    engine.register_fn("b", |call| view! { strong { (call.children()) } }.boxed());
    let source = "head\n- cache xs, ttl: 60, tag: :all do\n  - head\n    title T\n  - for x in xs\n    - fragment x do\n      b = x";
    for _ in ["miss", "hit"] {
        let tree = build(&engine, source).unwrap();
        assert_eq!(
            tree.to_html(),
            "<head><title>T</title></head><strong>a</strong><strong>b</strong>"
        );
        assert_eq!(tree.fragments(["b"]).unwrap().to_text(), "b\n");
    }
    assert_eq!(engine.cache().stats().hits, 1);
    assert!(
        build(&engine, &source.replace("title T", "title U"))
            .unwrap()
            .to_html()
            .contains(">U<")
    );
}

#[test]
fn a_folder_reloads_what_has_changed_and_what_is_cached_around_it() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    fs::create_dir(folder.path().join("parts")).unwrap();
    write("page.slim", "- cache 1 do\n  :parts/logo");
    write("parts/_logo.slim", "| old");
    let [fixed, live] = [false, true].map(|reloads| {
        Slim::new()
            .reload(reloads)
            .folder(folder.path(), &Engine::new())
            .unwrap()
    });
    let pages = || [&fixed, &live].map(|templates| templates.build("page", ()).unwrap().to_html());
    assert_eq!(pages(), ["old", "old"]);
    write("parts/_logo.slim", "| newer");
    assert_eq!(pages(), ["old", "newer"]);
    write("parts/_logo.slim", "a(");
    assert_eq!(
        live.build("page", ()).unwrap_err().kind(),
        ErrorKind::Syntax
    );
}

#[test]
fn a_folder_that_has_not_changed_keeps_its_cached_blocks() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("page.slim"),
        "- cache 1 do\n  :logo\n  = n",
    )
    .unwrap();
    fs::write(folder.path().join("logo.slim"), "| a").unwrap();
    let templates = Slim::new()
        .reload(true)
        .folder(folder.path(), &Engine::new())
        .unwrap();
    let page = |n| {
        templates
            .build("page", serde_json::json!({"n": n}))
            .map(|tree| tree.to_html())
    };
    assert_eq!([page(1).unwrap(), page(2).unwrap()], ["a1", "a1"]);
    fs::remove_file(folder.path().join("logo.slim")).unwrap();
    assert_eq!(page(3).unwrap_err().kind(), ErrorKind::NotFound);
}
