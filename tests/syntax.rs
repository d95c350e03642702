//! Maud's syntax in `view!`. benches/ checks the same markup against Maud itself.

use pleach::prelude::*;

use crate::support::html;

#[test]
fn elements_nest_and_text_is_escaped() {
    assert_eq!(
        html(view! { p { "a < b & " b { "\"c\" > 'd'" } br; } }),
        "<p>a &lt; b &amp; <b>&quot;c&quot; &gt; 'd'</b><br></p>"
    );
    assert_eq!(
        html(view! { (DOCTYPE) (raw("<hr>")) "x"; { "y" } r#"<"z">"# }),
        "<!DOCTYPE html><hr>xy&lt;&quot;z&quot;&gt;"
    );
    assert_eq!(html(view! {}), "");
}

#[test]
fn names_take_hyphens_colons_numbers_keywords_and_strings() {
    assert_eq!(
        html(view! {
            my-box:inner
                data-2xl="a"
                hx-on::load="b"
                "@click.stop"="c"
                r#type="d"
                for="e"
                async? {}
        }),
        r#"<my-box:inner data-2xl="a" hx-on::load="b" @click.stop="c" type="d" for="e" async></my-box:inner>"#
    );
}

#[test]
fn shorthands_come_first_and_imply_a_div() {
    let (kind, id) = ("big", 7);
    assert_eq!(
        html(view! { p lang="en" #intro .col-2 ."w-1/2" {} }),
        r#"<p class="col-2 w-1/2" id="intro" lang="en"></p>"#
    );
    assert_eq!(
        html(view! { .(kind).{ "is-" (kind) } #{ "n" (id) } {} #(id) {} }),
        r#"<div class="big is-big" id="n7"></div><div id="7"></div>"#
    );
}

#[test]
fn toggles_switch_classes_and_attributes() {
    let toggled =
        |a: bool, b: bool| html(view! { input.x.a[a].b[b] checked[a] title=[b.then_some("B")]; });
    assert_eq!(toggled(true, false), r#"<input class="x a" checked>"#);
    assert_eq!(toggled(false, true), r#"<input class="x b" title="B">"#);
    assert_eq!(
        html(view! { p.first[true].second {} }),
        r#"<p class=" second first"></p>"#
    );
}

#[test]
fn an_attribute_can_hold_control_flow() {
    let ids = [1, 2];
    assert_eq!(
        html(view! {
            a
                href={ "/p?" @for id in ids { "id=" (id) "&" } }
                title=@if ids[0] == 0 { "none" } @else { "some" } {}
        }),
        r#"<a href="/p?id=1&amp;id=2&amp;" title="some"></a>"#
    );
}

#[test]
fn branches_follow_rust() {
    let sign = |n: Option<i32>| {
        html(view! {
            @if let Some(n) = n && n < 0 {
                "-"
            } @else if n == Some(0) {
                "0"
            } @else {
                b { "+" }
            }
        })
    };
    assert_eq!(
        [sign(Some(-1)), sign(Some(0)), sign(None)],
        ["-", "0", "<b>+</b>"]
    );
    let name = |n: u8| {
        html(view! { @match n { 0 | 1 => "few", n if n < 9 => { i { (n) } } 9 => hr;, _ => {} } })
    };
    assert_eq!(
        [name(1), name(5), name(9), name(10)],
        ["few", "<i>5</i>", "<hr>", ""]
    );
}

#[test]
fn loops_may_use_up_what_they_capture() {
    let (names, mut stack) = (vec!["a".to_owned(), "b".to_owned()], vec![1, 2]);
    assert_eq!(
        html(view! {
            @for (n, name) in names.into_iter().enumerate() { (n) (name) }
            @while let Some(top) = stack.pop() { (top) }
        }),
        "0a1b21"
    );
}

#[test]
fn let_is_scoped_to_its_braces() {
    assert_eq!(
        html(view! { @let x = 1; p { @let x: u8 = 2; (x) } { @let x = 3; (x) } (x) }),
        "<p>2</p>31"
    );
}

#[test]
fn a_leading_let_can_skip_a_row() {
    assert_eq!(
        html(view! {
            @for n in [Some(1), None, Some(3)] {
                @let Some(n) = n else { continue };
                i { (n) }
            }
        }),
        "<i>1</i><i>3</i>"
    );
}

#[test]
fn a_splice_borrows_its_variable() {
    let (name, icon) = (String::from("Ann"), view! { i { (1 + 1) } });
    assert_eq!(
        html(view! { (name) @for _ in 0..2 { (name) (icon) } ({ let n = name.len(); n * 2 }) }),
        "AnnAnn<i>2</i>Ann<i>2</i>6"
    );
}

#[test]
fn generated_names_do_not_shadow_the_users() {
    let (builder, value, row, draft, rows) = (1, 2, 3, 4, 5);
    assert_eq!(
        html(view! { @for _ in 0..1 { p id=(draft) { (builder) (value) (row) (rows) } } }),
        r#"<p id="4">1235</p>"#
    );
}

#[test]
fn tags_can_be_computed_and_comments_written() {
    let level = 2;
    assert_eq!(
        html(view! { @element (format!("h{level}")).big { "Hi" } @comment { "v" (level) } }),
        r#"<h2 class="big">Hi</h2><!--v2-->"#
    );
}

#[test]
fn only_and_except_choose_by_format() {
    let tree = Tree::build(
        view! { "a" @only html { "b" } @only text, markdown { "c" } @except markdown { "d" } },
    )
    .unwrap();
    assert_eq!(
        [tree.to_html(), tree.to_text(), tree.to_markdown()],
        ["abd", "acd\n", "ac\n"]
    );
}

#[test]
fn a_dot_after_a_number_starts_a_class() {
    let on = true;
    let kind = "big";
    assert_eq!(
        html(view! { div.p-2."md:p-4"[on] {} }),
        r#"<div class="p-2 md:p-4"></div>"#
    );
    assert_eq!(
        html(view! { p.p-2.(kind).m-1.{ "is-" (kind) }.z-10.-mt-2 {} }),
        r#"<p class="p-2 big m-1 is-big z-10 -mt-2"></p>"#
    );
    assert_eq!(
        html(view! { p #a-1."b" {} col-2."c" {} p data-3."d" {} }),
        r#"<p class="b" id="a-1"></p><col-2 class="c"></col-2><p class="d" data-3></p>"#
    );
    assert_eq!(
        html(view! { p.p-2."2xl:p-4".m-3.m-4[!on] {} }),
        r#"<p class="p-2 2xl:p-4 m-3"></p>"#
    );
}

#[test]
fn numbers_in_names_keep_their_spelling() {
    assert_eq!(
        html(view! { p.w-1.5.p-2.m-3.text-2xl.e-1e3.n-007.h-0.5rem.gap-1.5."x" #a-1.b {} }),
        r#"<p class="w-1.5 p-2 m-3 text-2xl e-1e3 n-007 h-0.5rem gap-1.5 x b" id="a-1"></p>"#
    );
    assert_eq!(
        html(view! { p.w-1.5 .3 .p-2 .2xl:p-4 ."v1." step=1. "a"="b" {} }),
        r#"<p class="w-1.5 3 p-2 2xl:p-4 v1." step="1" a="b"></p>"#
    );
}

#[test]
fn a_name_with_a_value_may_start_with_an_at_sign_and_have_dots() {
    assert_eq!(
        html(view! { a @click="a" @click.prevent="b" @keyup.ctrl.1="c" {} }),
        r#"<a @click="a" @click.prevent="b" @keyup.ctrl.1="c"></a>"#
    );
    assert_eq!(
        html(
            view! { a x-on:click.away="a" x-model.debounce.500ms="b" hx-on::after-request="c" {} }
        ),
        r#"<a x-on:click.away="a" x-model.debounce.500ms="b" hx-on::after-request="c"></a>"#
    );
}

#[test]
fn a_dot_after_a_bare_attribute_starts_a_class() {
    assert_eq!(
        html(view! { input required.a x-transition .b type="text"; }),
        r#"<input class="a b" required x-transition type="text">"#
    );
}

#[test]
fn a_struct_literal_can_stand_wherever_a_value_can() {
    #[derive(Clone, CacheKey)]
    struct Card {
        a: u8,
    }

    impl Card {
        fn is_one(&self) -> bool {
            self.a == 1
        }
    }

    impl std::fmt::Display for Card {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "c{}", self.a)
        }
    }

    #[component]
    fn Holder(card: Card, #[prop(attrs)] attrs: Attrs) -> impl View {
        view! { b ..(attrs) { (card) } }
    }

    assert_eq!(html(view! { (Card { a: 1 }) (Card { a: 2 }.a) }), "c12");
    assert_eq!(
        html(view! {
            p.(Card { a: 1 }).on[Card { a: 1 }.is_one()] title=(Card { a: 2 }) {}
            p hidden[Card { a: 1 }.is_one()] key=(Card { a: 3 }.a) {}
        }),
        r#"<p class="c1 on" title="c2"></p><p hidden></p>"#
    );
    assert_eq!(
        html(view! { Holder card=(Card { a: 1 }) data-card=(Card { a: 2 }); }),
        r#"<b data-card="c2">c1</b>"#
    );
    assert_eq!(
        html(view! { @provide (Card { a: 1 }) { @cache (Card { a: 2 }) { "x" } } }),
        "x"
    );
}
