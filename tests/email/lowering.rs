//! Modern CSS, written in the older forms that mail clients know.

use super::sheets::{style, warnings_for};
use super::{inlined, warnings};

/// Checks that each list of declarations is inlined as its partner.
fn assert_lowered(pairs: &[(&str, &str)]) {
    for (written, expected) in pairs {
        assert_eq!(style(&format!("p{{{written}}}")), *expected, "{written}");
    }
}

#[test]
fn rem_becomes_pixels_of_the_root_font() {
    assert_lowered(&[
        ("padding:1.5rem", "padding:24px"),
        ("margin:-.125REM 0 .3rem", "margin:-2px 0 4.8px"),
        ("font:1rem/1.5rem Bremen", "font:16px/24px Bremen"),
        (
            "background:url(//a.example/1rem) 1rem 0",
            "background:url(//a.example/1rem) 16px 0",
        ),
    ]);
    assert_eq!(style("html{font-size:62.5%}p{top:1.6rem}"), "top:16px");
    assert_eq!(style("html{font:700 20px/2 a}p{top:2rem}"), "top:40px");
    assert_eq!(style("*{font-size:1.5rem}"), "font-size:36px");
    let (_, body) = inlined("img{width:5rem}", "<img alt>");
    assert_eq!(body, r#"<img alt="" width="80" style="width:80px">"#);
}

#[test]
fn rem_stays_with_a_warning_where_the_root_font_varies() {
    for root in ["html{font-size:2vw}", "@media print{html{font-size:9px}}"] {
        let css = format!("{root}p{{top:1rem}}");
        assert_eq!(style(&css), "top:1rem");
        assert!(warnings_for(&css).concat().contains("`rem`"), "{css}");
    }
}

#[test]
fn calculations_are_folded() {
    assert_lowered(&[
        ("--s:4px;padding:calc(var(--s) * 3)", "padding:12px"),
        ("margin:calc(1rem - 20px)calc(0px * -1)", "margin:-4px 0px"),
        ("width:calc(1 / 4 * 100%)", "width:25%"),
        ("line-height:calc(3 / 2)", "line-height:1.5"),
        ("top:calc(1em + 2 * .25em)", "top:1.5em"),
        ("top:clamp(1rem, 30px, 1.5rem)", "top:24px"),
        ("rotate:calc(.5turn - 90deg)", "rotate:90deg"),
        ("border-radius:calc(infinity * 1px)", "border-radius:9999px"),
    ]);
}

#[test]
fn a_calculation_that_needs_layout_or_clamping_stays_with_a_warning() {
    for (written, expected) in [
        ("width:calc(100% - 2rem)", "width:calc(100% - 32px)"),
        ("top:calc(1em + 1px)", "top:calc(1em + 1px)"),
        ("padding:calc(1px - 1rem)", "padding:calc(1px - 16px)"),
    ] {
        assert_lowered(&[(written, expected)]);
        assert!(
            warnings_for(&format!("p{{{written}}}"))
                .concat()
                .contains("`calc()`")
        );
    }
}

#[test]
fn modern_colours_become_plain() {
    assert_lowered(&[
        ("color:oklch(100% 0 0)", "color:#ffffff"),
        ("color:oklch(62.8% 0.2577 29.23)", "color:#ff0000"),
        ("--o:1;color:rgb(71 85 105 / var(--o))", "color:#475569"),
        ("color:hsl(120 100% 50% / 25%)", "color:rgba(0,255,0,0.25)"),
        ("color:color-mix(in srgb, red 40%, blue)", "color:#660099"),
        (
            "color:color-mix(in oklab, #123 50%, transparent)",
            "color:rgba(17,34,51,0.5)",
        ),
        ("border:rgb(0 0 0)1px solid", "border:#000000 1px solid"),
    ]);
}

#[test]
fn a_colour_that_depends_on_the_element_stays_with_a_warning() {
    for (value, feature) in [
        ("color-mix(in srgb,currentColor,red)", "`color-mix()`"),
        ("oklch(from currentcolor l c h)", "`oklch()`"),
        ("light-dark(red,blue)", "`light-dark()`"),
    ] {
        let css = format!("p{{color:{value}}}");
        assert_eq!(style(&css), format!("color:{value}"));
        assert!(warnings_for(&css).concat().contains(feature), "{value}");
    }
}

#[test]
fn a_gradient_in_another_space_gains_stops() {
    let lowered = style("p{background:linear-gradient(to right in oklab,#000,#fff)}");
    // A lightness of one half in Oklab is an eighth of the light, which sRGB writes as 99.
    assert!(
        lowered.starts_with("background:linear-gradient(to right,#000 0%,"),
        "{lowered}"
    );
    assert!(
        lowered.contains(",#636363 50%,") && lowered.ends_with(",#fff 100%)"),
        "{lowered}"
    );
}

#[test]
fn css_that_needs_no_lowering_stays_as_it_is_written() {
    for css in [
        "color:rgba(0, 0, 0, .50)",
        "color:HSL(0, 0%, 0%)",
        "margin:0.50em 010px",
        "content:'1rem calc(1px)'",
        "background:linear-gradient(to right, red, blue)",
        "padding:1rem {{ gap }}",
        "padding-inline:{{ gap }}",
        "color:rgb(*|RED|* 0 0)",
    ] {
        assert_lowered(&[(css, css)]);
    }
}

#[test]
fn inlined_strings_get_single_quotes() {
    assert_lowered(&[
        (
            r#"font-family:"Open Sans",serif"#,
            "font-family:'Open Sans',serif",
        ),
        (r#"background:url("cid:a")"#, "background:url('cid:a')"),
        (
            r#"font-family:"O'Neil","B""#,
            "font-family:&quot;O'Neil&quot;,'B'",
        ),
        (r#"content:'"a"'"#, "content:'&quot;a&quot;'"),
    ]);
}

#[test]
fn logical_properties_become_sides() {
    assert_lowered(&[
        (
            "padding-inline:10px",
            "padding-left:10px;padding-right:10px",
        ),
        ("margin-block:1px auto", "margin-top:1px;margin-bottom:auto"),
        (
            "border-inline:1px solid",
            "border-left:1px solid;border-right:1px solid",
        ),
        (
            "border-block-width:1px 2px",
            "border-top-width:1px;border-bottom-width:2px",
        ),
        ("border-start-end-radius:1px", "border-top-right-radius:1px"),
        ("inset:1px 2px 3px", "top:1px;right:2px;bottom:3px;left:2px"),
        ("float:inline-end", "float:right"),
        ("inset-inline-end:0", "right:0"),
        ("max-inline-size:1rem", "max-width:16px"),
        ("margin-inline-start:{{ gap }}", "margin-left:{{ gap }}"),
    ]);
}

#[test]
fn the_direction_of_each_element_decides_its_sides() {
    let css = "p{margin-inline-start:1px}";
    let (_, body) = inlined(css, "<div dir=rtl><p></p><p dir=ltr></p></div><p></p>");
    assert_eq!(
        body,
        r#"<div dir="rtl"><p style="margin-right:1px"></p><p dir="ltr" style="margin-left:1px"></p></div><p style="margin-left:1px"></p>"#
    );
    assert_eq!(
        style(&format!("div{{direction:rtl}}{css}")),
        "margin-right:1px"
    );
    assert_eq!(
        style(&format!("div{{writing-mode:vertical-rl}}{css}")),
        "margin-inline-start:1px"
    );
    assert_eq!(warnings("<p dir=auto style=margin-inline:1px>"), [""; 0]);
    assert!(warnings("<p dir=auto style=margin-inline-end:1px>")[0].contains("margin-inline"));

    let css = "p:hover{margin-inline-start:1px}";
    assert_eq!(inlined(css, "<p dir=rtl>").0, "p:hover{margin-right:1px}");
    assert_eq!(inlined(css, "<p dir=rtl><p>").0, css);
}

#[test]
fn a_kept_rule_still_beats_what_it_overlaps() {
    for (css, expected) in [
        (
            "p{padding-left:0}p:hover{padding-inline:1rem}",
            "p:hover{padding-left:16px !important;padding-right:16px !important}",
        ),
        (
            "p{inline-size:1px}p:hover{width:2px}",
            "p:hover{width:2px !important}",
        ),
        (
            "p{border-radius:0}p:hover{border-top-left-radius:1px}",
            "p:hover{border-top-left-radius:1px !important}",
        ),
        (
            "p{margin-top:0}p:hover{margin:1px;margin-left:0}",
            "p:hover{margin:1px !important;margin-left:0 !important}",
        ),
    ] {
        assert_eq!(inlined(css, "<p>").0, expected);
    }
}

#[test]
fn range_queries_become_min_and_max() {
    for (written, expected) in [
        ("(width >= 640px)", "(min-width:640px)"),
        ("screen and (40rem>=width)", "screen and (max-width:640px)"),
        ("(width < 40em)", "(max-width:639.98px)"),
        (
            "(1px < height <= 9px),print",
            "(min-height:1.02px) and (max-height:9px),print",
        ),
        (
            "not (1px <= width <= 9px)",
            "not ((min-width:1px) and (max-width:9px))",
        ),
        ("((width = 1px) or (hover))", "((width:1px) or (hover))"),
        ("(min-width: 30rem)", "(min-width: 480px)"),
        (
            "only screen and (max-width: 30em)",
            "only screen and (max-width: 30em)",
        ),
    ] {
        let (head, _) = inlined(&format!("@media {written}{{p{{top:0}}}}"), "<p>");
        assert_eq!(head, format!("@media {expected}{{p{{top:0}}}}"));
    }
}

#[test]
fn nested_queries_are_joined_where_and_can_join_them() {
    let css = "@media (width>=1px){p{top:0;@media screen{left:0}}}";
    assert_eq!(
        inlined(css, "<p>").0,
        "@media (min-width:1px){p{top:0}}@media screen and (min-width:1px){p{left:0}}"
    );
    let css = "@media print,tv{@media (hover){p{top:0}}}";
    assert_eq!(inlined(css, "<p>").0, css);
}

#[test]
fn the_variables_of_a_kept_rule_are_filled_in() {
    for (css, expected) in [
        (
            ":root{--s:.25rem}p:hover{top:calc(var(--s)*2)}",
            "p:hover{top:8px}",
        ),
        (
            "p{--o:1;color:rgb(0 0 0/var(--o))}p:hover{--o:.5;color:rgb(1 2 3/var(--o))}",
            "p:hover{color:rgba(1,2,3,0.5) !important}",
        ),
        (
            "p::after{content:var(--c)}.a::after{--c:'*'}",
            "p::after{content:'*'}",
        ),
        (
            ":root{--c:red}@media print{:root{--c:red}}p:hover{color:var(--c)}",
            "p:hover{color:red}",
        ),
    ] {
        assert_eq!(inlined(css, "<p class=a>").0, expected);
        assert_eq!(warnings_for(css), [""; 0], "{css}");
    }
}

#[test]
fn a_variable_that_a_condition_changes_for_other_rules_stays() {
    let dark = "@media (prefers-color-scheme:dark){:root{--ink:#fff}}";
    let css = format!(
        ":root{{--ink:#000;--link:var(--ink);--unused:0}}{dark}p:hover{{color:var(--link)}}"
    );
    assert_eq!(inlined(&css, "<p>").0, css.replace(";--unused:0", ""));
    for css in [
        format!("{dark}p{{color:var(--ink,red)}}"),
        "p{--c:red;color:var(--c)}p:hover{--c:blue;background:var(--c)}".to_owned(),
    ] {
        assert!(
            warnings_for(&css)
                .concat()
                .contains("is set under a condition"),
            "{css}"
        );
    }
}
