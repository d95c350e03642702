//! What each shorthand sets, and what it resets.

use super::document::{assert_declarations, assert_sheets};

#[test]
fn one_to_four_values_go_round_the_sides() {
    assert_declarations(&[
        (
            "margin:1px 2px",
            "margin-top:1px; margin-right:2px; margin-bottom:1px; margin-left:2px",
        ),
        (
            "padding:1px 2px 3px",
            "padding-bottom:3px; padding-left:2px",
        ),
        (
            "inset:1px 2px 3px auto",
            "top:1px; right:2px; bottom:3px; left:auto",
        ),
        (
            "border-color:red blue",
            "border-bottom-color:red; border-left-color:blue",
        ),
        (
            "border-radius:1px 2px/3px",
            "border-top-left-radius:1px 3px; border-bottom-left-radius:2px 3px",
        ),
        ("margin:9px;margin:1px 2px 3px 4px 5px", "margin-top:9px"),
    ]);
}

#[test]
fn lines_take_their_parts_in_any_order_and_reset_the_rest() {
    assert_declarations(&[
        (
            "border:red 2px dashed",
            "border-left-width:2px; border-top-style:dashed; border-right-color:red",
        ),
        (
            "border:2px solid red;border-top:dotted",
            "border-top-width:3px; border-top-color:currentcolor",
        ),
        (
            "border-image:url(a) 2;border:0",
            "border-image-source:none; border-image-slice:100%",
        ),
        (
            "border-image:url(a) 2 fill/3px/4 round",
            "border-image-slice:2 fill; border-image-width:3px; border-image-outset:4; border-image-repeat:round",
        ),
        (
            "outline:thin dotted red",
            "outline-width:1px; outline-style:dotted; outline-color:red",
        ),
        (
            "column-rule:1px solid",
            "column-rule-width:1px; column-rule-style:solid",
        ),
        ("border:1px solid;border:2px 3px", "border-top-width:1px"),
    ]);
}

#[test]
fn font_sets_its_parts_and_resets_the_others() {
    assert_declarations(&[
        (
            "font:italic small-caps 600 condensed 20px/2 'A',serif",
            "font-style:italic; font-variant-caps:small-caps; font-weight:600; font-stretch:75%; \
             font-size:20px; line-height:2; font-family:'A',serif",
        ),
        (
            "font:normal normal normal 14px/1 Icons",
            "font-size:14px; line-height:1; font-family:Icons",
        ),
        ("font:150% serif", "font-size:24px; font-stretch:100%"),
        (
            "font:12px Expanded Sans",
            "font-size:12px; font-family:'Expanded Sans'; font-stretch:100%",
        ),
        ("font:0/0 a", "font-size:0; line-height:0"),
        (
            "font-size:9px;font:bold 12px",
            "font-size:9px; font-weight:400",
        ),
        (
            "font-variant:tabular-nums small-caps",
            "font-variant-numeric:tabular-nums; font-variant-caps:small-caps",
        ),
    ]);
    assert_sheets(&[(
        ".a{font:italic 700 9px/3 a;font-kerning:none;font-variant:tabular-nums;font-feature-settings:'smcp'}\
         .b{font:12px b}",
        "font-style:normal; font-weight:400; line-height:normal; font-kerning:auto; \
         font-variant-numeric:normal; font-feature-settings:normal",
    )]);
}

#[test]
fn background_splits_into_layers() {
    assert_declarations(&[
        (
            "background:url(a) right top/cover no-repeat content-box,url(b) 1px fixed red",
            "background-image:url(a),url(b); background-position-x:100%,1px; background-position-y:0%,50%; \
             background-size:cover,auto; background-repeat:no-repeat,repeat; background-attachment:scroll,fixed; \
             background-origin:content-box,padding-box; background-clip:content-box,border-box; background-color:red",
        ),
        (
            "background-color:red;background:url(a)",
            "background-color:transparent",
        ),
        (
            "background-image:url(a);background:red",
            "background-image:none",
        ),
        (
            "background:blue;background:red,url(a)",
            "background-color:blue",
        ),
        (
            "background-position:bottom 2px left",
            "background-position-x:0%; background-position-y:calc(100% - 2px)",
        ),
        (
            "background:linear-gradient(to right,red 0 50%,blue)",
            "background-image:linear-gradient(90deg,red 0,red 50%,blue)",
        ),
    ]);
}

#[test]
fn flex_fills_in_what_is_left_out() {
    assert_declarations(&[
        ("flex:2", "flex-grow:2; flex-shrink:1; flex-basis:0%"),
        ("flex:none", "flex-grow:0; flex-shrink:0; flex-basis:auto"),
        ("flex:auto", "flex-grow:1; flex-shrink:1; flex-basis:auto"),
        (
            "flex:10px 2 3",
            "flex-grow:2; flex-shrink:3; flex-basis:10px",
        ),
        ("flex:1 0 0", "flex-shrink:0; flex-basis:0px"),
        (
            "flex-direction:column;flex-flow:wrap",
            "flex-direction:row; flex-wrap:wrap",
        ),
        ("gap:1px 2px", "row-gap:1px; column-gap:2px"),
        (
            "place-items:center",
            "align-items:center; justify-items:center",
        ),
        (
            "place-content:baseline",
            "align-content:baseline; justify-content:start",
        ),
    ]);
}

#[test]
fn grid_shorthands_give_lines_tracks_and_areas() {
    assert_declarations(&[
        (
            "grid-area:a",
            "grid-row-start:a; grid-column-start:a; grid-row-end:a; grid-column-end:a",
        ),
        ("grid-area:1/b", "grid-row-end:auto; grid-column-end:b"),
        (
            "grid-column:2/span 3",
            "grid-column-start:2; grid-column-end:span 3",
        ),
        (
            "grid-template:[t] 'a a' 9px [m] [n] 'b c'/1fr 2fr",
            "grid-template-rows:[t] 9px [m n] auto; grid-template-columns:1fr 2fr; grid-template-areas:'a a' 'b c'",
        ),
        (
            "grid:auto-flow dense 5px/1fr",
            "grid-auto-flow:row dense; grid-auto-rows:5px; grid-template-columns:1fr",
        ),
        (
            "grid:5px/auto-flow 6px",
            "grid-auto-flow:column; grid-template-rows:5px; grid-auto-columns:6px",
        ),
        ("grid-auto-rows:5px;grid:none", "grid-auto-rows:auto"),
    ]);
}

#[test]
fn the_shorthands_of_text_and_lists_expand() {
    assert_declarations(&[
        (
            "list-style:none",
            "list-style-type:none; list-style-image:none",
        ),
        (
            "list-style:none url(a) inside",
            "list-style-type:none; list-style-image:url(a); list-style-position:inside",
        ),
        ("list-style:square none", "list-style-type:square"),
        (
            "white-space:pre-line",
            "white-space-collapse:preserve-breaks; text-wrap-mode:wrap",
        ),
        (
            "white-space:pre;white-space:nowrap",
            "white-space-collapse:collapse; text-wrap-mode:nowrap",
        ),
        (
            "text-decoration:red wavy underline overline",
            "text-decoration-line:underline overline; text-decoration-style:wavy; text-decoration-color:red",
        ),
        ("columns:auto 3", "column-count:3; column-width:auto"),
        ("columns:2 10em", "column-count:2; column-width:160px"),
        (
            "overflow:hidden scroll",
            "overflow-x:hidden; overflow-y:scroll",
        ),
    ]);
}

#[test]
fn all_resets_everything_but_the_direction() {
    assert_sheets(&[(
        ".a{color:red;direction:rtl} .b{margin:1px;all:initial}",
        "color:black; margin-top:0; direction:rtl",
    )]);
}
