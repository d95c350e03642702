//! Block layout, floats and positioning, by CSS 2.

use super::{PIXEL, lay_out};

#[test]
fn padding_and_border_add_to_the_size_unless_it_is_the_border_box() {
    let document = lay_out(
        "<style>div { width: 50px; height: 30px; padding: 5px; border: 2px solid }</style>
        <div id=a></div><div id=b style='box-sizing: border-box'></div>",
    );
    assert_eq!(document.rect('a'), [0, 0, 64, 44]);
    assert_eq!(document.rect('b'), [0, 44, 50, 30]);
}

#[test]
fn auto_margins_centre_a_block() {
    let document = lay_out("<div id=a style='width: 25%; height: 10px; margin: auto'></div>");
    assert_eq!(document.rect('a'), [75, 0, 50, 10]);
}

#[test]
fn margins_collapse_to_the_largest_plus_the_most_negative() {
    let document = lay_out(
        "<p style='margin-bottom: 30px'>x</p><div style='margin: 10px 0 -5px'></div>
        <div id=a style='margin-top: 20px'><p id=b style='margin-top: 40px'>y</div>",
    );
    assert_eq!(document.rect('a'), [0, 55, 200, 20]);
    assert_eq!(document.rect('b'), [0, 55, 200, 20]);
}

#[test]
fn a_formatting_context_holds_its_childrens_margins_and_floats() {
    let document = lay_out(
        "<div id=a style='display: flow-root'><p style='margin: 10px'>x</p>
        <div style='float: left; width: 10px; height: 30px'></div></div>",
    );
    assert_eq!(document.rect('a'), [0, 0, 200, 70]);
}

#[test]
fn a_percentage_height_needs_a_parent_with_a_height() {
    let document = lay_out(
        "<div style='height: 80px'><p id=a style='height: 50%'>x</div><div><p id=b style='height: 50%'>y</div>",
    );
    assert_eq!(document.rect('a'), [0, 0, 200, 40]);
    assert_eq!(document.rect('b'), [0, 80, 200, 20]);
}

#[test]
fn a_minimum_beats_a_maximum() {
    let document = lay_out(
        "<p id=a style='min-width: 80px; max-width: 40px; min-height: 50px; max-height: 10px'>",
    );
    assert_eq!(document.rect('a'), [0, 0, 80, 50]);
}

#[test]
fn intrinsic_widths_come_from_the_content() {
    let document = lay_out(
        "<p id=a style='width: min-content'><i></i><wbr><i></i><p id=b style='width: max-content'><i></i><wbr><i></i>",
    );
    assert_eq!(document.rect('a'), [0, 0, 30, 40]);
    assert_eq!(document.rect('b'), [0, 40, 60, 20]);
}

#[test]
fn an_aspect_ratio_gives_the_height() {
    assert_eq!(
        lay_out("<p id=a style='aspect-ratio: 4'>").rect('a'),
        [0, 0, 200, 50]
    );
}

#[test]
fn an_image_stays_when_everything_has_no_minimum_height() {
    let document = lay_out(&format!(
        "<style>* {{ min-height: 0 }}</style><img src='{PIXEL}' width=40 style='display: block'>"
    ));
    assert_eq!(document.images(), [[0, 0, 40, 40]]);
}

#[test]
fn floats_stand_side_by_side_until_there_is_no_room() {
    let document = lay_out(
        "<style>p { float: left; width: 80px; height: 30px }</style><p id=a><p id=b style='float: right'><p id=c>",
    );
    assert_eq!(document.rect('a'), [0, 0, 80, 30]);
    assert_eq!(document.rect('b'), [120, 0, 80, 30]);
    assert_eq!(document.rect('c'), [0, 30, 80, 30]);
}

#[test]
fn lines_are_shortened_beside_a_float() {
    let document =
        lay_out("<div style='float: left; width: 50px; height: 30px'></div>one<br>two<br>three");
    assert_eq!(
        ["one", "two", "three"].map(|text| document.run(text).left),
        [50, 50, 0]
    );
}

#[test]
fn clear_moves_a_block_below_a_float_and_a_formatting_context_stands_beside_it() {
    let document = lay_out(
        "<div style='float: left; width: 50px; height: 70px'></div>
        <p id=a style='overflow: hidden'>x<p id=b style='clear: left'>y",
    );
    assert_eq!(document.rect('a'), [50, 0, 150, 20]);
    assert_eq!(document.rect('b'), [0, 70, 200, 20]);
}

#[test]
fn a_relative_offset_moves_nothing_else() {
    let document =
        lay_out("<p id=a style='position: relative; left: 5px; top: 7px; width: 50px'>x<p id=b>y");
    assert_eq!(document.rect('a'), [5, 7, 50, 20]);
    assert_eq!(document.rect('b'), [0, 20, 200, 20]);
}

#[test]
fn an_absolute_box_is_placed_in_the_padding_box_of_its_positioned_ancestor() {
    let document = lay_out(
        "<div style='position: relative; margin: 10px; border: 5px solid; padding: 10px; height: 50px'>
        <p id=a style='position: absolute; right: 0; bottom: 0; width: 20px; height: 10%'></p>
        <p id=b style='position: absolute; width: 20px; height: 20px'></p></div>",
    );
    assert_eq!(document.rect('a'), [165, 78, 20, 7]);
    assert_eq!(document.rect('b'), [25, 25, 20, 20]);
}

#[test]
fn a_fixed_box_is_on_every_page() {
    let document = lay_out(
        "<p id=a style='position: fixed; bottom: 0; width: 10px; height: 10px'><p>x<p style='break-before: page'>y",
    );
    assert_eq!(
        document.fragments('a'),
        [(0, [0, 190, 10, 10]), (1, [0, 190, 10, 10])]
    );
}

#[test]
fn a_transform_turns_about_the_centre() {
    let document = lay_out("<p id=a style='margin: 50px; height: 20px; transform: rotate(90deg)'>");
    assert_eq!(document.rect('a'), [90, 10, 20, 100]);
}

#[test]
fn a_line_goes_below_a_float_of_its_own_that_leaves_no_room() {
    let document = lay_out(
        "<span><b id=a style='float: left; width: 100%; height: 30px'></b><i id=b></i></span>",
    );
    assert_eq!(document.rect('a'), [0, 0, 200, 30]);
    assert_eq!(document.rect('b'), [0, 30, 30, 10]);
}
