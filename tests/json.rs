//! `json(value)` is JSON wherever it stands.

use std::collections::BTreeMap;

use pleach::prelude::*;
use pleach::{ErrorKind, Query, Slim, from_fn, json};
use proptest::prelude::*;
use serde_json::Value;

use crate::support::{error, html, parsed, seeded};

const ANN: &str = r#"{"id":1,"name":"Ann \"A\""}"#;

fn ann() -> Value {
    serde_json::from_str(ANN).unwrap()
}

/// The `hx-vals` of the one `p`, as an HTML parser reads it.
fn vals(view: impl View) -> String {
    let query = Query::new(&parsed(&html(view)));
    query.one("p").attr("hx-vals").unwrap().to_owned()
}

fn script(view: impl View) -> Value {
    let html = html(view);
    let content = &html["<script>".len()..html.len() - "</script>".len()];
    assert!(!content.contains('<'), "{content}");
    serde_json::from_str(content).unwrap()
}

#[test]
fn an_attribute_holds_json_however_it_is_given() {
    #[component]
    fn Paragraph(#[prop(attrs)] attrs: Attrs) -> impl View {
        view! { p ..(attrs) {} }
    }
    let extra = Attrs::new().with("hx-vals", json(ann()));
    let by_hand = from_fn(|builder| _ = builder.element("p").attr("hx-vals", json(ann())));
    assert_eq!(vals(view! { p hx-vals=(json(ann())) {} }), ANN);
    assert_eq!(vals(view! { p hx-vals=[Some(json(ann()))] {} }), ANN);
    assert_eq!(vals(view! { p hx-vals=(view! { (json(ann())) }) {} }), ANN);
    assert_eq!(vals(view! { p ..(extra) {} }), ANN);
    assert_eq!(vals(view! { Paragraph hx-vals=(json(ann())); }), ANN);
    assert_eq!(vals(pleach::html! { p hx-vals=(json(ann())) {} }), ANN);
    assert_eq!(vals(by_hand), ANN);
    assert_eq!(
        vals(view! { p hx-vals={ "js:" (json(ann())) } {} }),
        format!("js:{ANN}")
    );
}

#[test]
fn text_holds_json_in_every_format() {
    let tree = Tree::build(view! { pre { (json(ann())) } }).unwrap();
    assert_eq!(Query::new(&parsed(&tree.to_html())).texts("pre"), [ANN]);
    assert_eq!(tree.to_text().trim(), ANN);
    assert_eq!(tree.to_markdown(), format!("```\n{ANN}\n```\n"));
}

#[test]
fn a_number_that_json_lacks_is_null() {
    assert_eq!(
        html(view! { (json((f64::NAN, f64::INFINITY, -0.5, (), ""))) }),
        "[null,null,-0.5,null,&quot;&quot;]"
    );
}

#[test]
fn a_script_keeps_its_own_escapes_and_quotes() {
    assert_eq!(
        html(view! { script { "f(" (json(["\"<"])) ", '" (json("a'")) "')" } (json("b")) }),
        r#"<script>f(["\u0022\u003c"], 'a\u0027')</script>&quot;b&quot;"#
    );
}

#[test]
fn inside_the_quotes_of_a_script_it_is_the_content_of_the_string() {
    let user = serde_json::json!({ "name": r#"x","admin":true,"y":"\'"# });
    let markup = pleach::html! { (json(&user)) };
    let slim = Slim::new().compile("t.slim", "script\n  | \"#{user.to_json}\"");
    let data = serde_json::json!({ "user": user });
    let user = &user;
    for string in [
        script(view! { script { "\"" (json(user)) "\"" } }),
        script(view! { script { "\"" (markup) "\"" } }),
        script(slim.unwrap().with(data)),
    ] {
        let inner: Value = serde_json::from_str(string.as_str().unwrap()).unwrap();
        assert_eq!(&inner, user);
    }
}

#[test]
fn a_view_that_was_shown_in_a_script_is_json_in_text_too() {
    let once = view! { (json(["a"])) };
    assert_eq!(
        html(view! { script { (once) } pre { (once) } }),
        r#"<script>["a"]</script><pre>[&quot;a&quot;]</pre>"#
    );
}

#[test]
fn a_script_that_waits_does_not_change_other_markup_on_its_thread() {
    use std::task::{Context, Waker};
    let value = std::future::pending::<u8>();
    let waiting = std::pin::pin!(async {
        pleach::html! { script { (value.await) } }
    });
    let mut context = Context::from_waker(Waker::noop());
    assert!(waiting.poll(&mut context).is_pending());
    let other = pleach::html! { (json(["a"])) };
    assert_eq!(other.into_string(), "[&quot;a&quot;]");
}

#[test]
fn one_cached_block_serves_a_script_and_text() {
    let block = || view! { @cache (()) { (json(["<a>"])) } };
    let tree = Engine::new().build(view! { script { (block()) } (block()) });
    assert_eq!(
        tree.unwrap().to_html(),
        r#"<script>["\u003ca\u003e"]</script>[&quot;&lt;a&gt;&quot;]"#
    );
}

#[test]
fn an_attribute_that_runs_as_code_takes_json_with_no_string() {
    assert_eq!(
        html(view! { a onclick={ "f(" (json([1, 2])) ")" } {} }),
        r#"<a onclick="f([1,2])"></a>"#
    );
    let refused = error(view! { a onclick=(json(["a"])) {} });
    assert_eq!(refused.kind(), ErrorKind::UnsafeValue);
}

#[test]
fn a_value_that_cannot_be_serialized_fails_the_build() {
    let unnamed = || json(BTreeMap::from([((1, 2), 3)]));
    let in_text = error(view! { (unnamed()) });
    let in_attribute = error(view! { p title=(unnamed()) {} });
    assert_eq!(in_attribute.kind(), ErrorKind::Data);
    assert_eq!(in_attribute.message(), in_text.message());
}

#[test]
fn slim_has_json_and_to_json() {
    let slim = |source: &str| {
        let template = Slim::new().compile("t.slim", source).unwrap();
        Tree::build(template.with(serde_json::json!({ "user": ann() }))).unwrap()
    };
    assert_eq!(vals(slim("p hx-vals=json(user)")), ANN);
    assert_eq!(vals(slim("p hx-vals=user.to_json")), ANN);
    assert_eq!(vals(slim("p hx-vals=\"#{json(user)}\"")), ANN);
    assert_eq!(slim("pre = json(user)").to_text().trim(), ANN);
    for source in [
        "script\n  | #{json(user)}",
        "script = user.to_json",
        "script = user",
    ] {
        assert_eq!(script(slim(source)), ann(), "{source}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_strings_come_back_from_a_json_parser(key in "(?s).{0,6}", text in "[\\x00-\\x7f\u{2028}é]{0,12}") {
        let value = &serde_json::json!({ key: [text] });
        let read = |json: String| serde_json::from_str::<Value>(&json);
        prop_assert_eq!(&read(vals(view! { p hx-vals=(json(value)) {} }))?, value);
        let built = &Tree::build(json(value)).unwrap();
        prop_assert_eq!(&read(vals(view! { p hx-vals=(built) {} }))?, value);
        prop_assert_eq!(&script(view! { script { (json(value)) } }), value);
        prop_assert_eq!(&script(view! { script { (built) } }), value);
    }
}
