//! `@media` and `@supports`. <https://drafts.csswg.org/mediaqueries/>

use super::document::{PRINT, assert_sheets};
use crate::Medium;
use crate::conditions::supports;

#[test]
fn media_queries_that_hold_on_an_upright_page() {
    for query in [
        "",
        "PRINT",
        "only print",
        "not screen",
        "screen, print",
        "?, all",
        "print and (min-width:600px) and (max-width:37.5em)",
        "not print and (min-width:601px)",
        "(width)",
        "(width >= 600px)",
        "(500px < width <= 600px)",
        "(900px > height)",
        "(width = calc(500px + 100px))",
        "(orientation:portrait)",
        "(aspect-ratio:3/4)",
        "(max-aspect-ratio:1)",
        "(min-width:0)",
        "(min-resolution:96dpi)",
        "(-webkit-max-device-pixel-ratio:1.5)",
        "not (hover)",
        "(unknown) or (color)",
        "((width < 1px) or (height > 1px)) and (prefers-color-scheme:light)",
    ] {
        assert!(PRINT.matches(query), "{query}");
    }
}

#[test]
fn media_queries_that_are_false_unknown_or_malformed_do_not_hold() {
    for query in [
        "screen",
        "not all",
        "tv",
        "(min-width:601px)",
        "(width > 600px)",
        "(100px < width < 600px)",
        "(orientation:landscape)",
        "(prefers-color-scheme:dark)",
        "(prefers-reduced-motion)",
        "(unknown)",
        "not (unknown)",
        "print and",
        "print (color)",
        "(color) and (width) or (height)",
        "(min-width:500)",
        "(width > 500)",
        "(min-resolution:0px)",
        "(min-width:0\\0)",
    ] {
        assert!(!PRINT.matches(query), "{query}");
    }
}

#[test]
fn a_screen_is_wide_and_can_be_hovered_over() {
    assert!(Medium::SCREEN.matches("screen and (orientation:landscape) and (hover:hover)"));
    assert!(!Medium::SCREEN.matches("print"));
}

#[test]
fn supports_is_true_only_of_what_is_carried_out() {
    for (condition, holds) in [
        ("(display:grid)", true),
        ("( COLOR : color-mix(in lab, red, red) )", true),
        ("(color:rgb(from red r g b))", true),
        ("(--a:b)", true),
        ("(top:var(--a))", true),
        ("(top:1px !important)", true),
        ("not (display:bogus)", true),
        ("(top:0) and ((a:b) or (left:0))", true),
        ("(not (a:b)) or (c:d)", true),
        ("selector(:has(> a))", true),
        ("font-format(woff2)", true),
        ("(display:bogus)", false),
        ("(width:5)", false),
        ("(backdrop-filter:blur(1px))", false),
        ("(grid-template-rows:subgrid)", false),
        ("(top:0) and (a:b)", false),
        ("(top:0) and (left:0) or (right:0)", false),
        ("selector(:is(:bogus))", false),
        ("unknown(a)", false),
        ("display:grid", false),
    ] {
        assert_eq!(supports(condition), holds, "{condition}");
    }
}

#[test]
fn rules_apply_only_where_all_their_conditions_hold() {
    assert_sheets(&[
        ("@media print{@supports (top:0){.b{top:1px}}}", "top:1px"),
        (
            "@media print{@media (min-width:700px){.b{top:1px}}}",
            "top:auto",
        ),
        ("@supports (a:b){.b{top:1px}}", "top:auto"),
        ("@media print{.b{top:1px}} .b{top:2px}", "top:2px"),
        (
            "@container (width > 1px){.b{top:1px;--a:1px}} .b{left:var(--a)}",
            "top:auto; left:auto",
        ),
    ]);
}
