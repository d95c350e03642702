//! Units and math functions. <https://drafts.csswg.org/css-values/>

use super::document::{BODY, BROWSER, Document, assert_declarations, assert_sheets, assert_style};
use crate::Environment;
use crate::properties::Font;
use crate::values::{FontMetrics, MeasureFont};

/// The length in pixels, where 100% is 200 pixels, `em` is 10, `rem` is 20 and a line is 15.
fn pixels(length: &str) -> Option<f32> {
    let css = format!("html{{font-size:20px}} .b{{font:10px/1.5 a;top:{length}}}");
    let document = Document::new(&css, BODY);
    let pixels = document.styled().of("x").insets().top?.resolve(200.0);
    Some((pixels * 100.0).round() / 100.0)
}

#[test]
fn every_unit_has_its_size() {
    for inch in ["96PX", "1in", "72pt", "6pc", "2.54cm", "25.4mm", "101.6Q"] {
        assert_eq!(pixels(inch), Some(96.0), "{inch}");
    }
    for (length, expected) in [
        ("2em", 20.0),
        ("2rem", 40.0),
        ("2ex", 10.0),
        ("2ch", 10.0),
        ("2rch", 20.0),
        ("2ic", 20.0),
        ("2lh", 30.0),
        ("10vw", 60.0),
        ("10vh", 80.0),
        ("10vmin", 60.0),
        ("10vmax", 80.0),
        ("10dvh", 80.0),
        ("10svi", 60.0),
        ("10lvb", 80.0),
        ("10cqw", 60.0),
        ("-1e1%", -20.0),
    ] {
        assert_eq!(pixels(length), Some(expected), "{length}");
    }
}

#[test]
fn math_functions_mix_units_and_percentages() {
    for (length, expected) in [
        ("calc(1px + 2px * 3)", 7.0),
        ("calc((1px + 2px) * 3)", 9.0),
        ("calc(10px - 2px - 3px)", 5.0),
        ("calc(100% / 4 - 1em)", 40.0),
        ("calc(2 * calc(1rem + 5%))", 60.0),
        ("calc(1px * (1in / 1px))", 96.0),
        ("calc(pi * 1px * 100)", 314.16),
        ("min(50%, 30px, 4em)", 30.0),
        ("max(10%, 5px + 1em)", 20.0),
        ("calc(100% - 2 * min(10%, 50px))", 160.0),
        ("clamp(10px, 50%, 40px)", 40.0),
        ("clamp(50px, 1px, 40px)", 50.0),
        ("calc(0px / 0)", 0.0),
    ] {
        assert_eq!(pixels(length), Some(expected), "{length}");
    }
}

#[test]
fn math_with_the_wrong_types_is_invalid() {
    for length in [
        "calc(1px + 2)",
        "calc(1px * 2px)",
        "calc(2 / 1px)",
        "calc(1px -2px)",
        "calc(0)",
        "calc()",
        "min(1px, 1deg)",
        "clamp(1px, 2px)",
        "1furlong",
    ] {
        assert_eq!(pixels(length), None, "{length}");
    }
}

#[test]
fn a_calculation_is_clamped_to_the_range_of_its_property() {
    assert_declarations(&[
        ("padding:5px;padding:calc(1px - 2px)", "padding-top:0"),
        ("z-index:calc(3 / 2)", "z-index:2"),
        ("z-index:calc(-3 / 2)", "z-index:-1"),
        ("column-count:calc(1 - 2)", "column-count:1"),
        ("font-weight:calc(600 * 2)", "font-weight:1000"),
        ("line-height:calc(1.5 / 1)", "line-height:1.5"),
        ("rotate:calc(.25turn + 100grad)", "rotate:180deg"),
    ]);
}

#[test]
fn font_relative_units_in_the_font_itself_refer_to_the_parent() {
    assert_sheets(&[
        (
            ".a{font-size:10px} .b{font-size:2em;top:1em}",
            "font-size:20px; top:20px",
        ),
        (
            ".a{font-size:10px} .b{font-size:calc(50% + 1em)}",
            "font-size:15px",
        ),
        (
            ".a{font-size:10px;line-height:150%} .b{font-size:20px}",
            "line-height:15px",
        ),
        (
            ".a{line-height:10px} .b{line-height:2lh;top:1lh}",
            "line-height:20px; top:20px",
        ),
    ]);
}

#[test]
fn rem_on_the_root_is_the_initial_size_only_in_the_font() {
    let document = Document::new(
        "html{font-size:2rem;top:1rem;left:1em;line-height:2rem}",
        "",
    );
    let expected = "font-size:32px; top:32px; left:32px; line-height:64px";
    assert_style(document.styled().of("root"), expected);
}

#[test]
fn a_font_is_measured_for_the_units_that_need_it() {
    struct Narrow;
    impl MeasureFont for Narrow {
        fn measure(&self, _: &Font) -> FontMetrics {
            FontMetrics {
                x_height: 0.25,
                cap_height: 0.75,
                zero_width: 0.125,
                line_height: 2.0,
            }
        }
    }
    let environment = Environment {
        fonts: Some(&Narrow),
        ..BROWSER
    };
    let document = Document::new(".b{inset:1ex 1cap 1ch 1lh}", BODY);
    let styled = document.styled_in(environment);
    assert_style(styled.of("x"), "top:4px; right:12px; bottom:2px; left:32px");
}
