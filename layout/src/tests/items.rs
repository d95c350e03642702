//! Flex containers, grids and columns.

use super::{lay_out, lines};

#[test]
fn a_flex_row_puts_its_ends_at_the_edges() {
    let document = lay_out(
        "<div style='display: flex; justify-content: space-between'><span>left</span><span>right</span></div>",
    );
    assert_eq!(
        (document.run("left").left, document.run("right").right),
        (0, 200)
    );
    assert_eq!(
        document.run("left").baseline,
        document.run("right").baseline
    );
}

#[test]
fn a_flex_row_aligns_its_items_in_its_own_height() {
    let top = |align| {
        lay_out(&format!(
            "<div style='display: flex; height: 100px; align-items: {align}'><p id=a>x</div>"
        ))
        .rect('a')[1]
    };
    assert_eq!(["start", "center", "end"].map(top), [0, 40, 80]);
}

#[test]
fn a_flex_item_grows_no_further_than_its_maximum_width() {
    let document = lay_out(
        "<div style='display: flex'><p id=a style='flex: 1; max-width: 40px'>x<p id=b style='flex: 1'>y</div>",
    );
    assert_eq!(document.rect('a'), [0, 0, 40, 20]);
    assert_eq!(document.rect('b'), [40, 0, 160, 20]);
}

#[test]
fn an_item_of_a_flex_column_takes_the_height_that_is_left() {
    let document = lay_out(
        "<div style='display: flex; flex-direction: column; height: 100px'><p id=a style='flex: 1'>x<p id=b>y</div>",
    );
    assert_eq!(document.rect('a'), [0, 0, 200, 80]);
    assert_eq!(document.rect('b'), [0, 80, 200, 20]);
}

#[test]
fn a_flex_column_puts_space_between_its_items() {
    let document = lay_out(
        "<div style='display: flex; flex-direction: column; min-height: 100px; justify-content: space-between'><p>x<p id=a>y</div>",
    );
    assert_eq!(document.rect('a'), [0, 80, 200, 20]);
}

#[test]
fn flex_items_wrap_with_gaps_in_their_order() {
    let document = lay_out(
        "<style>p { width: 90px }</style><div style='display: flex; flex-wrap: wrap; gap: 10px'><p id=a style='order: 1'>x<p>y<p id=b>z</div>",
    );
    assert_eq!(document.rect('b'), [100, 0, 90, 20]);
    assert_eq!(document.rect('a'), [0, 30, 90, 20]);
}

#[test]
fn fractions_share_what_fixed_tracks_and_gaps_leave() {
    let document = lay_out(
        "<div style='display: grid; grid-template-columns: 30px 1fr 2fr; gap: 10px'><p>x<p id=a>y<p>z<p id=b style='grid-column: 2 / span 2'>w</div>",
    );
    assert_eq!(document.rect('a'), [40, 0, 50, 20]);
    assert_eq!(document.rect('b'), [40, 30, 160, 20]);
}

#[test]
fn an_item_fills_its_named_area() {
    let document = lay_out(
        r#"<div style='display: grid; grid-template: ". s" 30px ". s" 40px / 1fr 50px'><p id=a style='grid-area: s'></div>"#,
    );
    assert_eq!(document.rect('a'), [150, 0, 50, 70]);
}

#[test]
fn the_children_of_a_box_with_display_contents_are_items() {
    let document = lay_out(
        "<div style='display: grid; grid-template-columns: 1fr 1fr'><div style='display: contents'><p>x<p id=a>y</div></div>",
    );
    assert_eq!(document.rect('a'), [100, 0, 100, 20]);
}

#[test]
fn columns_are_balanced() {
    let document = lay_out(&format!(
        "<p id=a style='columns: 2; column-gap: 20px'>{}",
        lines("a", 6)
    ));
    assert_eq!(document.rect('a'), [0, 0, 200, 60]);
    assert_eq!(["a3", "a4"].map(|text| document.run(text).left), [0, 110]);
}

#[test]
fn a_spanner_is_as_wide_as_all_the_columns() {
    let document = lay_out(&format!(
        "<div style='columns: 2'><p>{}<p id=a style='column-span: all'>x</div>",
        lines("a", 4)
    ));
    assert_eq!(document.rect('a'), [0, 40, 200, 20]);
}

#[test]
fn three_thirds_fit_one_flex_line() {
    for width in 170..200 {
        let item = "<p style='flex: 0 0 33.333333333%; height: 10px'></p>".repeat(3);
        let document = lay_out(&format!(
            "<div id=a style='display: flex; flex-wrap: wrap; width: {width}.3px'>{item}</div>"
        ));
        assert_eq!(document.rect('a')[3], 10, "at {width}");
    }
}

#[test]
fn a_forced_break_leaves_columns_as_tall_as_their_content() {
    for (fill, kind) in [("balance", "page"), ("auto", "column")] {
        let document = lay_out(&format!(
            "<div id=a style='display: inline-block; columns: 2; column-fill: {fill}'>x<p style='break-before: {kind}'>y</div>"
        ));
        assert!(document.rect('a')[3] <= 40, "{fill}");
    }
}
