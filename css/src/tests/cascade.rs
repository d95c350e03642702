//! Which declaration wins. <https://drafts.csswg.org/css-cascade-5/>

use super::document::{BROWSER, Document, assert_sheets, assert_style};
use crate::Environment;

#[test]
fn specificity_and_then_order_decide() {
    assert_sheets(&[
        ("#x{top:1px} span.b{top:2px}", "top:1px"),
        (".b{top:1px} div span{top:2px}", "top:1px"),
        (".b{top:1px} .b{top:2px}", "top:2px"),
        ("span,#x{top:1px} .b{top:2px}", "top:1px"),
        (".b{margin-top:1px;margin:2px}", "margin-top:2px"),
        ("span{top:1px ! IMPORTANT} #x{top:2px}", "top:1px"),
        (
            ".b{margin-top:1px!important;margin:2px}",
            "margin-top:1px; margin-left:2px",
        ),
    ]);
}

#[test]
fn origins_and_attributes_have_their_ranks() {
    for (css, body, expected) in [
        ("*{margin:0}", "<p id=x>", "margin-top:0"),
        ("", "<img id=x width=5>", "width:5px"),
        ("@layer a{*{width:6px}}", "<img id=x width=5>", "width:6px"),
        ("#x{top:1px}", "<p id=x style='top:2px'>", "top:2px"),
        (
            "p{top:1px!important}",
            "<p id=x style='top:2px'>",
            "top:1px",
        ),
        (
            "@layer a{p{top:1px!important}}",
            "<p id=x style='top:2px!important'>",
            "top:2px",
        ),
        (
            "",
            "<input id=x type=hidden style='display:block!important'>",
            "display:none",
        ),
        (
            "p{margin:0} #x{margin-top:revert}",
            "<p id=x>",
            "margin-top:16px; margin-bottom:0",
        ),
        ("img{width:revert}", "<img id=x width=5>", "width:auto"),
        ("p{top:1px}", "<p id=x style='top:revert-layer'>", "top:1px"),
    ] {
        assert_style(Document::new(css, body).styled().of("x"), expected);
    }
}

#[test]
fn every_property_takes_the_wide_keywords() {
    assert_sheets(&[
        (
            ".a{margin:1em;font-size:10px} .b{margin:inherit;font-size:20px}",
            "margin-left:10px",
        ),
        (".a{color:red} .b{color:initial}", "color:black"),
        (
            ".a{color:red;top:1px} span{color:blue;top:2px} .b{color:unset;top:unset}",
            "color:red; top:auto",
        ),
        (
            ".a{color:red} span{color:blue} .b{color:revert}",
            "color:red",
        ),
        (".b{margin:1px;margin:inherit 2px}", "margin-top:1px"),
    ]);
}

#[test]
fn an_invalid_declaration_never_wins() {
    assert_sheets(&[
        (".b{color:red;color:bogus}", "color:red"),
        ("span{width:1px} #x{width:-1px!important}", "width:1px"),
        (".b{width:1px;width:2}", "width:1px"),
        (".b{top:1px;top:}", "top:1px"),
        (".b{top:1px;top:2px!ie}", "top:1px"),
        (".b{*top:2px;;left 1px;top:1px}", "top:1px; left:auto"),
        (
            ".b{top:1px} @unknown{.b{top:2px}} .b{left:3px",
            "top:1px; left:3px",
        ),
        (".b{top:1px}} .b{top:2px} .b{left:3px}", "top:1px; left:3px"),
        ("<!-- .b{top:/* ; */1px} -->", "top:1px"),
    ]);
}

#[test]
fn a_length_may_leave_out_its_unit_where_that_is_allowed() {
    let environment = Environment {
        allows_unitless: true,
        ..BROWSER
    };
    let document = Document::new("p{width:20;margin:1 2;line-height:2}", "<p id=x>");
    let styled = document.styled_in(environment);
    assert_style(styled.of("x"), "width:20px; margin-left:2px; line-height:2");
}

#[test]
fn layers_rank_above_specificity() {
    assert_sheets(&[
        ("span{top:1px} @layer a{#x{top:2px}}", "top:1px"),
        ("@layer a{#x{top:1px}} @layer b{span{top:2px}}", "top:2px"),
        (
            "@layer b,a; @layer a{span{top:1px}} @layer b{#x{top:2px}}",
            "top:1px",
        ),
        (
            "@layer a{} @layer b{span{top:1px}} @layer a{#x{top:2px}}",
            "top:1px",
        ),
        ("@layer a{span{top:1px} @layer b{#x{top:2px}}}", "top:1px"),
        (
            "@layer a.b{#x{top:1px}} @layer c{span{top:2px}} @layer a.d{#x{top:3px}}",
            "top:2px",
        ),
        ("@layer{#x{top:1px}} @layer{span{top:2px}}", "top:2px"),
        (
            "@layer a{span{top:1px!important}} #x{top:2px!important}",
            "top:1px",
        ),
        (
            "@layer a{span{top:1px!important}} @layer b{#x{top:2px!important}}",
            "top:1px",
        ),
        (
            "@layer a{span{top:1px}} @layer b{span{top:2px} .b{top:revert-layer}}",
            "top:1px",
        ),
        (
            "@media screen{@layer b{}} @layer a{*{top:1px}} @layer b{*{top:2px}}",
            "top:2px",
        ),
    ]);
}

#[test]
fn nested_rules_apply_as_if_written_out() {
    assert_sheets(&[
        (".a{.b{top:1px}}", "top:1px"),
        (".a{> span{top:1px} + span{left:1px}}", "top:1px; left:auto"),
        ("span{&.b{top:1px} &.c{left:1px}}", "top:1px; left:auto"),
        (".b{.a &{top:1px} .c &{left:1px}}", "top:1px; left:auto"),
        (".a{span:first-child{top:1px}}", "top:1px"),
        ("body{.a{.b{top:1px}}}", "top:1px"),
        (
            ".b{top:1px;@media print{top:2px} @media screen{top:3px}}",
            "top:2px",
        ),
        (".b{&{top:1px} top:2px}", "top:2px"),
        (".b{@layer a{top:1px}} span{top:2px}", "top:2px"),
        // `&` weighs as much as the heaviest selector of its parent.
        (".a,#none{span{top:1px}} .a .b{top:2px}", "top:1px"),
        (".a{:where(& > span){top:1px}}", "top:1px"),
    ]);
}
