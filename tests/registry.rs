//! Components that are called by name, and overrides of built-in tags.

use pleach::prelude::*;
use pleach::{ErrorKind, Props, from_fn, markdown, trusted_html, trusted_markdown};
use serde::{Deserialize, Serialize};

#[component]
fn UserCard(
    name: &str,
    #[prop(default = 1)] level: u8,
    is_admin: Option<bool>,
    #[slot] footer: Slot,
    children: Slot,
) -> impl View {
    view! {
        div.card {
            (name) "/" (level)
            @if is_admin == Some(true) { "!" }
            (children)
            @if footer.is_filled() { footer { (footer) } }
        }
    }
}

fn engine() -> Engine {
    let mut engine = Engine::new();
    engine.register::<UserCard>("user-card");
    engine
        .register_fn("badge", |call| {
            view! {
                b data-tone=(call.get::<&str>("tone")?) { (call.slot("label")) (call.children()) }
            }
            .boxed()
        })
        .required("label")
        .optional("tone", "info");
    engine
}

fn html(engine: &Engine, view: impl View) -> String {
    engine.build(view).unwrap().to_html()
}

#[test]
fn a_macro_a_builder_and_parsed_html_make_the_same_call() {
    let expected = r#"<div class="card">Ann/3!<p>Hi</p><footer><i>Bye</i></footer></div>"#;
    let by_macro = view! {
        @use "user-card" name="Ann" level=3 is_admin {
            p { "Hi" }
            @slot footer { i { "Bye" } }
        }
    };
    let props = Props::new()
        .with("name", "Ann")
        .with("level", 3)
        .with("is_admin", true);
    let props = props
        .children(view! { p { "Hi" } })
        .slot("footer", view! { i { "Bye" } });
    let source =
        r#"<user-card name="Ann" level="3" is-admin><p>Hi</p><i slot="footer">Bye</i></user-card>"#;
    assert_eq!(html(&engine(), by_macro), expected);
    assert_eq!(
        html(
            &engine(),
            from_fn(|builder| builder.call("user-card", props))
        ),
        expected
    );
    assert_eq!(html(&engine(), trusted_html(source)), expected);
}

#[test]
fn the_registry_lists_props_and_slots() {
    let listed: Vec<String> = engine()
        .components()
        .map(|component| {
            let props = component
                .props()
                .iter()
                .map(|prop| (prop.name(), prop.is_required(), prop.type_name()));
            format!(
                "{} {:?} {:?}",
                component.name(),
                Vec::from_iter(props),
                Vec::from_iter(component.slots())
            )
        })
        .collect();
    assert_eq!(
        listed,
        [
            r#"badge [("label", true, None), ("tone", false, None)] ["children"]"#,
            r#"user-card [("name", true, Some("&str")), ("level", false, Some("u8")), ("is_admin", false, Some("Option<bool>"))] ["footer", "children"]"#
        ]
    );
}

#[test]
fn engines_share_nothing() {
    let _other = engine();
    assert_eq!(
        Engine::new()
            .build(view! { @use "badge" label="a"; })
            .unwrap_err()
            .kind(),
        ErrorKind::NotFound
    );
}

#[test]
fn props_are_defaulted_converted_and_passed_through() {
    let engine = engine();
    assert_eq!(
        html(&engine, view! { @use "badge" label=7; }),
        r#"<b data-tone="info">7</b>"#
    );
    assert_eq!(
        html(&engine, view! { @use "user-card" name=5 level="9"; }),
        r#"<div class="card">5/9</div>"#
    );
    assert_eq!(
        html(
            &engine,
            view! { @use "user-card" name="A" .wide data-id=(4) title=("\"x\""); }
        ),
        r#"<div class="card wide" data-id="4" title="&quot;x&quot;">A/1</div>"#
    );
}

#[test]
fn a_value_that_is_passed_through_is_still_checked() {
    let mut engine = Engine::new();
    engine.register_fn("go", |_| view! { a { "go" } }.boxed());
    let url = "javascript:alert(1)";
    assert!(!html(&engine, view! { @use "go" href=(url); }).contains("javascript:"));
    assert_eq!(
        engine
            .build(view! { @use "go" onclick=(url); })
            .unwrap_err()
            .kind(),
        ErrorKind::UnsafeValue
    );
}

#[test]
fn props_come_from_any_serde_value() {
    #[derive(Serialize, Deserialize)]
    struct Line {
        item: String,
        count: u32,
    }
    #[component]
    fn Order(id: u64, lines: &[Line]) -> impl View {
        view! { (id) @for line in lines { " " (line.count) "×" (line.item) } }
    }
    let mut engine = Engine::new();
    engine.register::<Order>("order");
    let lines = [Line {
        item: "tea".into(),
        count: 2,
    }];
    assert_eq!(
        html(&engine, view! { @use "order" id=1 lines=(&lines); }),
        "1 2×tea"
    );
    let record = serde_json::json!({"id": 2, "lines": [{"item": "jam", "count": "3"}], "internal": "secret"});
    assert_eq!(
        html(
            &engine,
            from_fn(|b| b.call("order", Props::new().with_fields(record)))
        ),
        "2 3×jam"
    );
}

#[test]
fn a_view_can_be_a_prop() {
    let badge = view! { @use "badge" label=(view! { i { "<" } }); };
    assert_eq!(
        html(&engine(), badge),
        r#"<b data-tone="info"><i>&lt;</i></b>"#
    );
}

#[test]
fn mistakes_name_the_path_and_suggest_the_fix() {
    #[component]
    fn Shell(source: &str) -> impl View {
        trusted_html(source)
    }
    let message = |source| {
        engine()
            .build(view! { Shell source=(source); })
            .unwrap_err()
            .to_string()
    };
    for (source, parts) in [
        (
            "<user-card nme=a></user-card>",
            &[
                "needs the prop `name`",
                "did you mean `name`",
                "Shell",
                "user-card",
            ][..],
        ),
        (
            "<user-card name=a levle=2></user-card>",
            &["no prop `levle`", "`level`"],
        ),
        (
            "<user-card name=a level=high></user-card>",
            &["prop `level`", "high"],
        ),
        (
            "<user-card name=a level=300></user-card>",
            &["prop `level`", "300"],
        ),
        (
            "<user-card name=a><i slot=foter></i></user-card>",
            &["no slot `foter`", "`footer`"],
        ),
    ] {
        let message = message(source);
        assert!(
            parts.iter().all(|part| message.contains(part)),
            "{source}: {message}"
        );
    }
    let unknown = engine().build(view! { @use "user-crad"; }).unwrap_err();
    assert!(
        unknown.help().unwrap().contains("did you mean `user-card`"),
        "{unknown}"
    );
}

#[component]
fn Link(href: &str, #[prop(attrs)] attrs: Attrs, children: Slot) -> impl View {
    view! {
        a href=(href) rel=[href.starts_with("https:").then_some("noopener")] ..(attrs) {
            (children)
        }
    }
}

#[test]
fn an_override_takes_every_such_tag() {
    let mut engine = Engine::new();
    engine.register::<Link>("a");
    let expected =
        r#"<p><a href="https://a.example" rel="noopener" title="T">x <em>y</em></a></p>"#;
    let (url, text) = ("https://a.example", "[x *y*](https://a.example \"T\")");
    assert_eq!(
        html(
            &engine,
            view! { p { a href=(url) title="T" { "x " em { "y" } } } }
        ),
        expected
    );
    assert_eq!(html(&engine, markdown(text)).trim(), expected);
    assert_eq!(html(&engine, trusted_markdown(text)).trim(), expected);
    assert_eq!(
        html(
            &engine,
            trusted_html(expected.replace(r#" rel="noopener""#, ""))
        ),
        expected
    );
    let looped = view! { @for n in 0..2 { a href={ "/" (n) } { (n) } b { (n) } } };
    assert_eq!(
        html(&engine, looped),
        r#"<a href="/0">0</a><b>0</b><a href="/1">1</a><b>1</b>"#
    );
}

#[test]
fn an_override_reaches_the_children_that_its_caller_wrote() {
    let mut engine = Engine::new();
    engine.register_fn("div", |call| {
        view! { div.boxed { (call.children()) } }.boxed()
    });
    let expected = r#"<div class="boxed" id="a"><div class="boxed">x</div></div>"#;
    assert_eq!(html(&engine, view! { div #a { div { "x" } } }), expected);
    assert_eq!(
        html(&engine, trusted_html("<div id=a><div>x</div></div>")),
        expected
    );
}

#[test]
fn untrusted_markdown_cannot_call_a_component() {
    assert!(
        !html(&engine(), markdown("<user-card name=a></user-card>")).contains("class=\"card\"")
    );
}

#[test]
fn endless_recursion_names_its_cycle() {
    let mut engine = Engine::new();
    engine.register_fn("ping", |_| view! { @use "pong"; }.boxed());
    engine.register_fn("pong", |_| view! { @use "ping"; }.boxed());
    let error = engine.build(view! { @use "ping"; }).unwrap_err();
    let message = error.to_string();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(
        message.contains("ping") && message.contains("pong") && message.len() < 400,
        "{message}"
    );
}

#[test]
fn a_default_that_cannot_be_converted_fails_the_call_that_needs_it() {
    let mut engine = Engine::new();
    let by_pair = std::collections::BTreeMap::from([((1, 2), 3)]);
    engine
        .register_fn("grid", |call| call.get::<u32>("cells").boxed())
        .optional("cells", by_pair);
    assert_eq!(
        engine
            .build(view! { @use "grid" cells=4; })
            .unwrap()
            .to_html(),
        "4"
    );
    let error = engine.build(view! { @use "grid"; }).unwrap_err();
    assert!(
        error
            .message()
            .contains("cannot use the default of the prop `cells`"),
        "{error}"
    );
}
