//! `Engine::verify_cache` builds each hit again.

use std::cell::Cell;
use std::time::Duration;

use pleach::prelude::*;
use pleach::{ErrorKind, from_fn};

use super::html;

/// The message for a block that is built with `first` and then with `second`, from the key on.
fn stale<V: View>(
    view: impl Fn(&'static str) -> V,
    first: &'static str,
    second: &'static str,
) -> String {
    let engine = Engine::new().verify_cache(true);
    assert_eq!(html(&engine, view(first)), html(&engine, view(first)));
    let error = engine.build(view(second)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::StaleCache);
    let (place, rest) = error
        .message()
        .split_once(" is stale for the key ")
        .unwrap();
    assert!(place.contains(file!()), "{place}");
    rest.to_owned()
}

#[test]
fn a_stale_hit_names_its_key_and_the_first_difference() {
    let page = |user: &'static str| {
        view! {
            @cache (7, "en") ignore=(user) { ul { li { "7 for " (user) } } }
        }
    };
    assert_eq!(
        stale(page, "Ann", "Bo"),
        "`(7, \"en\")`: in `ul > li` after `7 for `, the cache has `Ann`, but the block now builds `Bo`"
    );
}

#[test]
fn attributes_missing_nodes_and_other_formats_are_compared_too() {
    let link = |url| view! { @cache (1) ignore=(url) { a.x href=(url) {} } };
    assert_eq!(
        stale(link, "/a", "/b"),
        "`1`: at its top level, the cache has `a` with `href` = `/a`, but the block now builds `a` with `href` = `/b`"
    );
    let role = |role| view! { @cache (1) ignore=(role) { p { @if role == "admin" { b {} } } } };
    assert_eq!(
        stale(role, "admin", "guest"),
        "`1`: in `p`, the cache has the element `b`, but the block now builds nothing more"
    );
    let mail = |name: &'static str| view! { @cache (1) ignore=(name) { @only text { (name) } } };
    assert!(stale(mail, "a", "b").ends_with("the cache has `a`, but the block now builds `b`"));
}

#[test]
fn a_long_text_is_shown_from_just_before_the_difference() {
    let page = |end| view! { @cache (1) ignore=(end) { ("x".repeat(500) + end) } };
    let lead = "x".repeat(30);
    assert!(
        stale(page, "1", "2")
            .ends_with(&format!("`…{lead}1`, but the block now builds `…{lead}2`"))
    );
}

#[test]
fn every_kind_of_key_can_be_read_in_the_message() {
    #[derive(Debug, Hash)]
    struct Id(u8);
    let long = &"k".repeat(200);
    let page = |text: &'static str| {
        view! {
            @cache (true, 0.5, 1.5_f32, Duration::from_secs(2), Id(3), [(), ()], long)
                ignore=(text)
            {
                (text)
            }
        }
    };
    let expected = format!("`(true, 0.5, 1.5, 2s, Id(3), ((), ()), \"{long}\")`");
    assert!(stale(page, "a", "b").starts_with(&expected));
}

#[test]
fn pure_components_and_builder_calls_are_verified() {
    thread_local!(static GREETING: Cell<&'static str> = const { Cell::new("") });
    #[component(pure)]
    fn Greeting(name: &str) -> impl View {
        view! { (GREETING.get()) (name) }
    }
    let pure = |greeting| {
        GREETING.set(greeting);
        view! { Greeting name="Ann"; }
    };
    assert_eq!(
        stale(pure, "Hi", "Bye"),
        "`(\"Ann\")`: at its top level, the cache has `Hi`, but the block now builds `Bye`"
    );
    let by_hand = |text| from_fn(move |builder| builder.cache(1).content(text));
    assert!(stale(by_hand, "a", "b").starts_with("`1`"));
}

#[test]
fn a_sound_hit_is_counted_and_shown_once_with_its_warnings() {
    let engine = Engine::new().verify_cache(true);
    let page = |url| {
        let block = view! {
            pleach::components::Page {
                @cache (url) {
                    @head { title { "T" } }
                    a href=(url) {}
                }
            }
        };
        engine.build(block).unwrap()
    };
    let miss = page("javascript:a");
    let hit = page("javascript:a");
    assert_eq!(hit.to_html(), miss.to_html());
    assert_eq!(hit.warnings().len(), 1);
    let stats = engine.cache().stats();
    assert_eq!([stats.hits, stats.misses], [1, 1]);
}
