//! What belongs to a page and not to the flow: its margins, its kind, and boxes that are positioned on it.

use super::{PIXEL, lay_out};

#[test]
fn a_break_to_the_right_leaves_a_left_page_blank() {
    let document =
        lay_out("<p>one<p style='break-before: right'>two<p style='break-before: left'>three");
    assert_eq!(document.pages_of(["one", "two", "three"]), [0, 2, 3]);
}

#[test]
fn a_named_page_has_its_own_size() {
    let document = lay_out(
        "<style>@page wide { size: 300px 200px }</style><p>one<div id=a style='page: wide; height: 10px'></div>",
    );
    assert_eq!(document.fragments('a'), [(1, [0, 0, 300, 10])]);
}

#[test]
fn a_page_name_does_not_split_a_flex_row() {
    let document = lay_out(
        "<div style='display: flex; flex-wrap: wrap'><p style='page: x; width: 100%'>one<p>two</div>",
    );
    assert_eq!(document.pages_of(["one", "two"]), [0, 0]);
}

#[test]
fn an_absolute_box_below_the_page_adds_one() {
    let document = lay_out(
        "<p>one<p style='position: absolute; top: 200px'>two<p style='position: absolute; top: 390px'>three",
    );
    assert_eq!(document.pages_of(["one", "two", "three"]), [0, 1, 2]);
}

#[test]
fn an_absolute_box_at_the_bottom_of_a_split_ancestor_is_on_its_last_page() {
    let document = lay_out(
        "<div style='position: relative; height: 300px'>
        <div id=a style='position: absolute; bottom: 0; width: 10px; height: 10px'></div></div>",
    );
    assert_eq!(document.fragments('a'), [(1, [0, 90, 10, 10])]);
}

#[test]
fn floats_before_a_line_fill_pages_of_their_own() {
    let floats = "<span id=a style='float: left; width: 100px; height: 100px'></span>".repeat(5);
    let document = lay_out(&format!("<div>{floats}end</div>"));
    assert_eq!(document.fragments('a').last(), Some(&(1, [0, 0, 100, 100])));
    assert_eq!(
        (document.run("end").page, document.run("end").left),
        (1, 100)
    );
}

#[test]
fn what_cannot_be_split_is_shown_in_slices() {
    let document = lay_out(&format!(
        "<img src='{PIXEL}' style='display: block; width: 50px; height: 300px'><p>end"
    ));
    assert_eq!(document.images(), [[0, 0, 50, 200], [0, 0, 50, 100]]);
    assert_eq!(document.run("end").page, 1);
}

#[test]
fn a_page_shrinks_to_show_text_that_is_too_far_right() {
    let document = lay_out("<p id=a style='width: 250px; text-align: right'>end");
    assert_eq!(document.rect('a'), [0, 0, 200, 16]);
}

#[test]
fn text_off_the_page_gives_a_warning_unless_it_was_put_there() {
    let pushed = lay_out("<p style='margin-top: -50px'>lost");
    assert!(pushed.warnings[0].contains("runs off the page"));
    let hidden = lay_out(
        "<p style='position: absolute; top: -50px'>skip<p style='text-indent: -9999px'>logo",
    );
    assert_eq!(hidden.warnings, [""; 0]);
}

/// The left edge of each run of text.
fn lefts(html: &str) -> Vec<i32> {
    lay_out(html).runs.iter().map(|run| run.left).collect()
}

#[test]
fn a_recto_page_is_on_the_left_in_a_book_that_reads_from_the_right() {
    let html = "<p>one<p style='break-before: recto'>two<p style='break-before: verso'>three";
    for direction in ["ltr", "rtl"] {
        let document = lay_out(&format!(
            "<style>html {{ direction: {direction} }}</style>{html}"
        ));
        assert_eq!(document.pages_of(["one", "two", "three"]), [0, 2, 3]);
    }
}

#[test]
fn nth_counts_the_pages_of_the_document() {
    let css = "@page :nth(2n + 3) { margin-left: 10px } @page :nth(2) { margin-left: 20px }
        p { break-before: page }";
    let html = format!("<style>{css}</style><p>a<p>b<p>c<p>d<p>e");
    assert_eq!(lefts(&html), [0, 20, 10, 0, 10]);
}

#[test]
fn each_box_with_a_page_name_starts_a_group_of_pages() {
    let chapter = "<section><p>a<p style='break-before: page'>b</section>";
    for css in [
        "@page :nth(1 of part) { margin-left: 10px }",
        "@page part:first { margin-left: 10px } section { -prince-page-group: start }",
    ] {
        let html = format!(
            "<style>{css} section {{ page: part; break-before: right }}</style><p>front</p>{chapter}{chapter}"
        );
        assert_eq!(lefts(&html), [0, 10, 0, 10, 0], "{css}");
    }
}

#[test]
fn the_documents_background_stays_inside_the_margins() {
    let document = lay_out("<style>@page { margin: 20px } body { background: var(--a) }</style>x");
    assert_eq!(document.rect('a'), [20, 20, 160, 160]);
}

#[test]
fn the_area_of_a_page_is_rounded_up_to_whole_pixels() {
    let document = lay_out(
        "<style>@page { margin-right: 100.8px }</style><div id=a style='height: 10px'></div>",
    );
    assert_eq!(document.rect('a'), [0, 0, 100, 10]);
}

#[test]
fn a_width_with_its_margins_makes_the_paper_wider() {
    let document = lay_out(
        "<style>@page { width: 300px; margin: 0 10px }</style><div id=a style='height: 10px'></div>",
    );
    assert_eq!(document.rect('a'), [10, 0, 300, 10]);
}

#[test]
fn a_page_is_turned_after_its_layout() {
    let turned = |orientation: &str| {
        let css = format!("@page {{ size: 300px 200px; page-orientation: {orientation} }}");
        lay_out(&format!(
            "<style>{css}</style><div id=a style='height: 10px'></div>"
        ))
        .rect('a')
    };
    assert_eq!(turned("rotate-right"), [190, 0, 10, 300]);
    assert_eq!(turned("rotate-left"), [0, 0, 10, 300]);
}

#[test]
fn an_absolute_box_between_two_insets_can_be_limited_to_its_content() {
    let document =
        lay_out("<p id=a style='position: absolute; inset: 0; max-height: fit-content'>x");
    assert_eq!(document.rect('a'), [0, 0, 200, 20]);
}
