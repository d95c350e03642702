//! What Rust values mean as attributes, and how attributes merge.

use std::collections::{BTreeMap, HashMap};

use pleach::prelude::*;
use pleach::{Attr, ErrorKind, ToAttr, from_fn};

use crate::support::{error, html};

#[test]
fn true_is_bare_and_false_and_none_are_left_out() {
    assert_eq!(
        html(view! { input a=(true) b=(false) c=(None::<&str>) d=(Some(1.5)) e=(""); }),
        r#"<input a d="1.5" e="">"#
    );
}

#[test]
fn between_braces_a_boolean_is_its_word() {
    assert_eq!(
        html(view! { p aria-expanded={ (false) } draggable=[Some(true)] {} }),
        r#"<p aria-expanded="false" draggable="true"></p>"#
    );
}

#[test]
fn lists_join_with_spaces() {
    assert_eq!(
        html(view! { a rel=(["a", "", "b"]) class=(vec![Some("x"), None, Some("y")]) {} }),
        r#"<a rel="a b" class="x y"></a>"#
    );
}

#[test]
fn maps_flatten_in_a_fixed_order() {
    let data = HashMap::from([("b", 2), ("a", 1), ("c", 3)]);
    let hx = BTreeMap::from([(
        "vals",
        Attrs::new()
            .with("id", "<")
            .with("on", true)
            .with("off", false),
    )]);
    assert_eq!(
        html(view! { p data=(data) hx=(hx) {} }),
        r#"<p data-a="1" data-b="2" data-c="3" hx-vals-id="&lt;" hx-vals-on></p>"#
    );
}

#[test]
fn a_map_in_class_toggles_and_in_style_declares() {
    assert_eq!(
        html(view! {
            p
                class=([("on", true), ("off", false)])
                style=([("color", Some("red")), ("top", None), ("margin", Some("0 auto"))]) {}
        }),
        r#"<p class="on" style="color:red;margin:0 auto"></p>"#
    );
}

#[test]
fn class_and_style_add_up() {
    let extra = Attrs::new().with("CLASS", "d").with("style", "top:0");
    assert_eq!(
        html(view! { p.a class="b" style="left:0;" style="color:red" {} }),
        r#"<p class="a b" style="left:0;color:red"></p>"#
    );
    assert_eq!(
        html(view! { p.a class=(None::<&str>) class=("b") style="left:0" ..(extra) {} }),
        r#"<p class="a b d" style="left:0;top:0"></p>"#
    );
}

#[test]
fn for_other_names_the_last_one_wins() {
    assert_eq!(
        html(view! { p #a lang="en" id="b" {} }),
        r#"<p id="b" lang="en"></p>"#
    );
    assert_eq!(
        html(view! { p id="a" ..([("id", "b"), ("ID", "c")]) {} p ..([("id", "b")]) id=(1) {} }),
        r#"<p id="c"></p><p id="1"></p>"#
    );
    assert_eq!(
        html(view! { p data-id="1" data=([("id", 2)]) {} p data=([("id", 2)]) data-id="3" {} }),
        r#"<p data-id="2"></p><p data-id="3"></p>"#
    );
}

#[test]
fn a_later_false_takes_an_attribute_back_and_a_later_none_does_not() {
    assert_eq!(
        html(view! { input required type="text" required=(false) type=[None::<&str>]; }),
        r#"<input type="text">"#
    );
}

#[test]
fn the_builder_merges_as_the_macro_does() {
    let built = from_fn(|builder| {
        builder
            .element("input")
            .attr("class", "a")
            .attr("id", 1)
            .attrs([("class", "b"), ("id", "2")])
            .attr("checked", true);
    });
    assert_eq!(html(built), r#"<input class="a b" id="2" checked>"#);
}

#[test]
fn a_users_type_describes_itself() {
    struct Size(u8);
    impl ToAttr for Size {
        fn to_attr(&self) -> Attr<'_> {
            Attr::text(format!("size-{}", self.0))
        }
    }
    assert_eq!(
        html(view! { p.box class=([Size(1), Size(2)]) title=(view! { "a" (1) }) {} }),
        r#"<p class="box size-1 size-2" title="a1"></p>"#
    );
}

#[test]
fn a_splat_of_a_single_value_is_an_error() {
    assert_eq!(
        error(view! { p ..("id") {} }).kind(),
        ErrorKind::InvalidContent
    );
}

#[test]
fn a_boolean_is_the_word_that_an_enumerated_attribute_needs() {
    let with = |name: &str, on: bool| html(view! { a ..([(name, on)]) {} });
    for (name, on, off) in [
        ("hx-boost", "true", "false"),
        ("hx-boost:inherited", "true", "false"),
        ("hx-history", "true", "false"),
        ("hx-push-url", "true", "false"),
        ("hx-validate", "true", "false"),
        ("data-hx-replace-url", "true", "false"),
        ("ARIA-MULTISELECTABLE", "true", "false"),
    ] {
        assert_eq!(with(name, true), format!("<a {name}=\"{on}\"></a>"));
        assert_eq!(with(name, false), format!("<a {name}=\"{off}\"></a>"));
    }
    assert_eq!(with("hx-swap-oob", true), r#"<a hx-swap-oob="true"></a>"#);
    for name in [
        "hx-disable",
        "hx-preserve",
        "hx-history-elt",
        "separator",
        "autocomplete",
    ] {
        assert_eq!(with(name, true), format!("<a {name}></a>"));
        assert_eq!(with(name, false), "<a></a>");
    }
    assert_eq!(with("hx-swap-oob", false), "<a></a>");
    assert_eq!(
        html(view! { a hx-boost=[Some(false)] hx-swap-oob=[Some(false)] {} }),
        r#"<a hx-boost="false"></a>"#
    );
}

#[test]
fn htmx_gets_its_words_from_every_way_to_write_an_attribute() {
    let expected = r#"<a hx-boost="true" hx-push-url="false"></a>"#;
    let by_hand = from_fn(|builder| {
        let link = builder.element("a");
        link.attr("hx-boost", true).attr("hx-push-url", false);
    });
    let slim = pleach::Slim::new().compile("t.slim", "a hx-boost=true hx-push-url=false");
    assert_eq!(
        html(view! { a hx-boost=(true) hx-push-url=(false) {} }),
        expected
    );
    assert_eq!(
        html(view! { a hx=([("boost", true), ("push-url", false)]) {} }),
        expected
    );
    assert_eq!(
        html(pleach::html! { a hx-boost=true hx-push-url=[Some(false)] {} }),
        expected
    );
    assert_eq!(html(by_hand), expected);
    assert_eq!(html(slim.unwrap().with(())), expected);
}

#[test]
#[deny(deprecated)]
fn what_a_code_attribute_accepts_draws_no_warning() {
    struct Handler;
    impl ToAttr for Handler {
        fn to_attr(&self) -> Attr<'_> {
            raw("h()").to_attr().into_owned()
        }
    }
    impl std::fmt::Display for Handler {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("handler")
        }
    }
    let link = |code| {
        view! {
            a onclick=(code) onblur=[Some(raw("g()"))] oninput=(Handler) onkeyup={ "f(" (1) ")" } {}
        }
    };
    assert_eq!(
        html(link(raw("f()"))),
        r#"<a onclick="f()" onblur="g()" oninput="h()" onkeyup="f(1)"></a>"#
    );
}

#[test]
fn trusted_code_compiles_where_its_type_is_learned_only_later() {
    let mut handler = None;
    let mut pages = Vec::new();
    for _ in 0..2 {
        pages.push(pleach::html! { a onclick=[handler.as_ref()] {} }.into_string());
        handler = Some(raw("f()"));
    }
    assert_eq!(pages, ["<a></a>", r#"<a onclick="f()"></a>"#]);

    let links = (|code| view! { a onclick=(code) {} },);
    assert_eq!(html(links.0(raw("f()"))), r#"<a onclick="f()"></a>"#);
}
