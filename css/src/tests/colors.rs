//! Colours. <https://drafts.csswg.org/css-color-4/> and <https://drafts.csswg.org/css-color-5/>

use super::document::{BODY, Document, assert_sheets};
use crate::Style;
use crate::properties::Longhand;
use crate::values::Rgba;

fn color(css: &str) -> Option<Rgba> {
    Some(
        Style::initial()
            .with_value(Longhand::Color, css)?
            .text
            .color,
    )
}

/// Asserts that each colour is within one step of its red, green and blue, and has its alpha.
#[track_caller]
fn assert_colors(cases: &[(&str, [u8; 3], f32)]) {
    for &(css, expected, alpha) in cases {
        let actual = color(css).expect(css);
        let mut channels = [actual.red, actual.green, actual.blue]
            .into_iter()
            .zip(expected);
        let is_near = channels.all(|(one, other)| one.abs_diff(other) <= 1);
        assert!(
            is_near && (actual.alpha - alpha).abs() < 0.005,
            "{css}: {actual:?}"
        );
    }
}

#[test]
fn the_notations_of_srgb_keep_their_alpha() {
    assert_colors(&[
        ("RebeccaPurple", [102, 51, 153], 1.0),
        ("transparent", [0, 0, 0], 0.0),
        ("#f80", [255, 136, 0], 1.0),
        ("#f803", [255, 136, 0], 0.2),
        ("#10203080", [16, 32, 48], 0.5),
        ("rgba(10, 20, 30, .25)", [10, 20, 30], 0.25),
        ("rgb(100% 20 none / 50%)", [255, 20, 0], 0.5),
        ("rgb(300, -5, 0, 2)", [255, 0, 0], 1.0),
        ("hsl(120, 100%, 25%)", [0, 128, 0], 1.0),
        ("hsl(-.5turn 100 50 / .1)", [0, 255, 255], 0.1),
        ("hwb(150 20% 10%)", [51, 230, 140], 1.0),
        ("hwb(0 60% 60%)", [128, 128, 128], 1.0),
        ("light-dark(red, blue)", [255, 0, 0], 1.0),
    ]);
}

#[test]
fn other_spaces_are_converted() {
    assert_colors(&[
        ("lab(46.2775% -47.5621 48.5837)", [0, 128, 0], 1.0),
        ("lch(46.2775 67.9892 134.3912)", [0, 128, 0], 1.0),
        ("oklab(51.975% -0.1403 0.10768)", [0, 128, 0], 1.0),
        ("oklch(0.51975 0.17686 142.495 / .5)", [0, 128, 0], 0.5),
        ("color(srgb-linear 0 0.21586 0)", [0, 128, 0], 1.0),
        ("color(display-p3 0 1 0)", [0, 255, 0], 1.0),
    ]);
}

#[test]
fn colours_are_mixed_and_derived() {
    assert_colors(&[
        ("color-mix(in srgb, red, blue)", [128, 0, 128], 1.0),
        ("color-mix(in srgb, 25% red, blue)", [64, 0, 191], 1.0),
        ("color-mix(in srgb, red 20%, blue 20%)", [128, 0, 128], 0.4),
        ("color-mix(in srgb, red 80%, blue 80%)", [128, 0, 128], 1.0),
        (
            "color-mix(in oklab, red 30%, transparent)",
            [255, 0, 0],
            0.3,
        ),
        ("color-mix(in hsl, red, lime)", [255, 255, 0], 1.0),
        ("color-mix(in hsl longer hue, red, lime)", [0, 0, 255], 1.0),
        // White has no hue, so that of blue is kept: this is `hsl(240 50% 75%)`.
        ("color-mix(in hsl, white, blue)", [159, 159, 223], 1.0),
        // This is `oklch(.75 .05 200)`, and the next is `lch(75 15 200)`.
        (
            "color-mix(in oklch, white, oklch(.5 .1 200))",
            [136, 184, 186],
            1.0,
        ),
        (
            "color-mix(in lch, white, lch(50 30 200))",
            [152, 193, 194],
            1.0,
        ),
        ("rgb(from #102030 b g r / 50%)", [48, 32, 16], 0.5),
        ("hsl(from red calc(h + 120) s l)", [0, 255, 0], 1.0),
    ]);
}

#[test]
fn a_malformed_colour_is_invalid() {
    for css in [
        "#12345",
        "reddish",
        "rgb(1, 2)",
        "rgb(1, 2 3)",
        "rgb(1%, 2, 3)",
        "rgb(1px 2 3)",
        "hsl(1% 2% 3%)",
        "color-mix(in nothing, red, blue)",
        "color-mix(in srgb, red 120%, blue)",
    ] {
        assert_eq!(color(css), None, "{css}");
    }
}

#[test]
fn current_color_is_the_parents_in_color_and_the_elements_own_elsewhere() {
    assert_sheets(&[
        (
            ".a{color:red} span{color:blue} .b{color:currentColor}",
            "color:red",
        ),
        (
            ".b{background:color-mix(in srgb,currentColor 50%,transparent);color:blue}",
            "background-color:rgb(0 0 255/.5)",
        ),
    ]);
    // It is inherited as a keyword.
    let document = Document::new(
        ".a{color:red;border:solid} .b{color:blue;border:inherit}",
        BODY,
    );
    assert_eq!(
        document.styled().of("x").borders().top.color,
        Rgba::opaque(0, 0, 255)
    );
}
