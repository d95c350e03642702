//! The types, the initial values and the grammars of longhands.

use super::document::{BODY, Document, assert_declarations, assert_sheets, assert_style};
use crate::Style;
use crate::properties::Longhand;
use crate::values::{
    Calc, CounterStyle, Display, GridLine, LengthPercentage, LineHeight, Rgba, Size, TransformStep,
};

#[test]
fn declarations_become_typed_values() {
    let css = "#x{display:inline flex;color:#0a141e;width:25%;top:calc(50% - 4px);margin:1px auto;\
        line-height:1.5;font-family:'A b',serif;grid-row-start:span 2;transform:scale(2,3)}";
    let document = Document::new(css, BODY);
    let styled = document.styled();
    let style = styled.of("x");
    let top = Calc::Linear {
        constant: -4.0,
        share: 0.5,
    };
    assert_eq!(style.display(), Display::InlineFlex);
    assert_eq!(style.text.color, Rgba::opaque(10, 20, 30));
    assert_eq!(
        style.size.width,
        Size::Definite(LengthPercentage::Percentage(0.25))
    );
    assert_eq!(
        style.insets().top,
        Some(&LengthPercentage::Calc(top.into()))
    );
    assert_eq!(style.margins().top, Some(&LengthPercentage::Length(1.0)));
    assert_eq!(style.margins().left, None);
    assert_eq!(style.font.line_height, LineHeight::Factor(1.5));
    assert_eq!(style.grid.row_start, GridLine::Span(2, None));
    assert_eq!(
        style.effects.transform.steps(),
        [TransformStep::Matrix([2.0, 0.0, 0.0, 3.0, 0.0, 0.0])]
    );
    let families = style.font.family.iter();
    let families: Vec<_> = families.map(|one| (&*one.name, one.is_generic)).collect();
    assert_eq!(families, [("a b", false), ("serif", true)]);
}

#[test]
fn initial_values_are_those_of_the_specifications() {
    assert_style(
        &Style::initial(),
        "font-size:16px; font-weight:400; font-stretch:100%; line-height:normal; color:black; \
         text-align:start; tab-size:8; orphans:2; widows:2; list-style-type:disc; quotes:auto; \
         border-spacing:0; display:inline; position:static; overflow-x:visible; width:auto; \
         max-width:none; object-position:50% 50%; margin-top:0; padding-left:0; top:auto; \
         z-index:auto; border-top-width:3px; border-top-style:none; border-top-color:currentcolor; \
         border-image-slice:100%; border-image-width:1; border-image-outset:0; \
         background-color:transparent; background-position-x:0%; background-repeat:repeat; \
         background-origin:padding-box; background-clip:border-box; opacity:1; \
         transform-origin:50% 50%; flex-grow:0; flex-shrink:1; flex-basis:auto; align-self:auto; \
         align-items:normal; row-gap:normal; grid-auto-flow:row; column-fill:balance; content:normal",
    );
}

#[test]
fn only_inherited_properties_reach_a_child() {
    assert_sheets(&[(
        ".a{color:red;font-weight:700;text-indent:3px;visibility:hidden;list-style-type:square;\
         border-spacing:4px;margin:5px;opacity:.5;background:red;text-decoration:underline}",
        "color:red; font-weight:700; text-indent:3px; visibility:hidden; list-style-type:square; \
         border-spacing:4px; margin-top:0; opacity:1; background-color:transparent; text-decoration-line:none",
    )]);
}

#[test]
fn a_value_outside_the_grammar_is_refused() {
    let declarations = "width:-1px; width:5; width:red; max-width:auto; padding-top:-1%; padding-top:auto; \
        border-top-width:10%; color:#12; color:12px; z-index:1.5; orphans:0; font-weight:1001; \
        font-size:-1px; font-stretch:12px condensed; line-height:-1; flex-grow:-1; display:block inline; \
        font-family:a,,b; font-family:a,inherit; opacity:1px; grid-row-start:0; grid-row-start:span -1; \
        grid-template-columns:minmax(1fr,2fr); grid-template-areas:'a b' 'b a'; box-shadow:1px; \
        box-shadow:0 0 -1px; transform:rotate(5px); align-items:space-between; outline-style:hidden; \
        background-image:linear-gradient(to middle,red,blue); quotes:'a'; content:counter()";
    for declaration in declarations.split(';') {
        let (name, value) = declaration.split_once(':').unwrap();
        let longhand = Longhand::from_name(name.trim()).unwrap();
        let style = Style::initial().with_value(longhand, value);
        assert!(style.is_none(), "{declaration}");
    }
}

#[test]
fn keywords_compute_to_their_values() {
    assert_declarations(&[
        ("FONT-WEIGHT:BOLD", "font-weight:700"),
        ("font-size:x-large", "font-size:24px"),
        ("font-stretch:condensed", "font-stretch:75%"),
        ("border-top-width:thick", "border-top-width:5px"),
        ("opacity:150%", "opacity:1"),
        ("page-break-after:always", "break-after:page"),
        ("word-wrap:break-word", "overflow-wrap:break-word"),
        ("-webkit-box-sizing:border-box", "box-sizing:border-box"),
        ("object-position:top right", "object-position:100% 0%"),
        (
            "object-position:right 5px bottom 10%",
            "object-position:calc(100% - 5px) 90%",
        ),
    ]);
    assert_sheets(&[
        (
            ".a{font-weight:300} .b{font-weight:bolder}",
            "font-weight:400",
        ),
        (
            ".a{font-weight:600} .b{font-weight:bolder}",
            "font-weight:900",
        ),
        (
            ".a{font-weight:700} .b{font-weight:lighter}",
            "font-weight:400",
        ),
        (
            ".a{direction:rtl} .b{text-align:match-parent}",
            "text-align:right",
        ),
    ]);
}

#[test]
fn display_float_and_overflow_depend_on_each_other() {
    assert_sheets(&[
        (".b{float:left}", "display:block"),
        (
            ".b{float:left;position:absolute;display:inline-flex}",
            "display:flex; float:none",
        ),
        (".a{display:grid} .b{display:table-cell}", "display:block"),
        ("body{display:flex} .a{display:contents}", "display:block"),
        (".b{overflow-x:hidden}", "overflow-y:auto"),
        (".b{overflow-x:clip}", "overflow-y:visible"),
    ]);
}

#[test]
fn logical_properties_follow_the_direction() {
    assert_sheets(&[
        (
            ".b{margin-inline:1px 2px}",
            "margin-left:1px; margin-right:2px",
        ),
        (
            ".a{direction:rtl} .b{margin-inline:1px 2px}",
            "margin-right:1px; margin-left:2px",
        ),
        (
            ".b{padding-inline-start:1px;direction:rtl}",
            "padding-right:1px; padding-left:0",
        ),
        (
            ".b{inset-block:1px 2px;inset-inline-end:3px}",
            "top:1px; bottom:2px; right:3px",
        ),
        (
            ".b{inline-size:1px;max-block-size:2px}",
            "width:1px; max-height:2px",
        ),
        (
            ".b{border-inline-start:2px solid}",
            "border-left-width:2px; border-left-style:solid",
        ),
        (
            ".b{border-block-color:red blue}",
            "border-top-color:red; border-bottom-color:blue",
        ),
        (
            ".b{direction:rtl;border-start-end-radius:2px}",
            "border-top-left-radius:2px",
        ),
        (
            ".b{margin-left:1px;margin-inline-start:2px}",
            "margin-left:2px",
        ),
        (
            ".b{margin-inline-start:2px;margin-left:1px}",
            "margin-left:1px",
        ),
        (".a{direction:rtl} .b{float:inline-start}", "float:right"),
    ]);
}

#[test]
fn counters_are_written_in_their_styles() {
    for (style, number, text) in [
        (CounterStyle::LowerAlpha, 28, "ab"),
        (CounterStyle::LowerAlpha, 0, "0"),
        (CounterStyle::UpperRoman, 1994, "MCMXCIV"),
        (CounterStyle::UpperRoman, 4000, "4000"),
        (CounterStyle::DecimalLeadingZero, 7, "07"),
        (CounterStyle::LowerGreek, 18, "σ"),
        (CounterStyle::ArabicIndic, 12, "١٢"),
    ] {
        assert_eq!(style.format(number), text);
    }
}
