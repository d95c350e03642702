//! What belongs to a page and not to the flow: its margins, its kind, and boxes that are positioned on it.

use super::{PIXEL, lay_out, lines};

/// The text that is no part of the flow, page by page.
fn running_text(html: &str) -> Vec<(usize, String)> {
    let runs = lay_out(html).runs.into_iter();
    let repeated = runs.filter(|run| run.is_repeated);
    repeated.map(|run| (run.page, run.text)).collect()
}

#[test]
fn a_margin_box_counts_the_pages() {
    let css = "@page { margin-bottom: 40px; @bottom-center { content: counter(page) '/' counter(pages) } }";
    let text = running_text(&format!("<style>{css}</style>{}", lines("a", 12)));
    assert_eq!(text, [(0, "1/2".to_owned()), (1, "2/2".to_owned())]);
}

#[test]
fn a_named_string_lasts_until_it_is_set_again() {
    let css = "@page { margin-top: 40px; @top-left { content: string(part) } }
        h2 { string-set: part content(); break-before: page }";
    let html = format!(
        "<style>{css}</style><h2>One</h2>{}<h2>Two</h2>",
        lines("a", 10)
    );
    let parts: Vec<_> = running_text(&html)
        .into_iter()
        .map(|(_, text)| text)
        .collect();
    assert_eq!(parts, ["One", "One", "Two"]);
}

#[test]
fn a_running_element_leaves_the_flow_for_the_margin() {
    let document = lay_out(
        "<style>@page { margin-top: 40px; @top-center { content: element(head) } }</style>
        <div id=a style='position: running(head); height: 20px'></div><div id=b style='height: 10px'></div>",
    );
    assert_eq!(document.rect('a'), [0, 10, 200, 20]);
    assert_eq!(document.rect('b'), [0, 40, 200, 10]);
}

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
