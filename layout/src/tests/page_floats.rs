//! Boxes that float to the top or the bottom of a page, and footnotes.

use super::{lay_out, lines};

/// A footnote of this many lines, in the colour `a`.
fn note(line_count: usize) -> String {
    format!(
        "<span id=a style='float: footnote'>{}</span>",
        lines("n", line_count)
    )
}

#[test]
fn page_floats_go_to_the_edges_and_take_the_width_of_the_page() {
    let document = lay_out(
        "<div style='padding: 0 30px'><p id=c>x</p><div id=b style='-prince-float: bottom; height: 40px'></div>
        <div id=a style='float: top; height: 30px; margin-bottom: 10px'></div></div>",
    );
    assert_eq!(document.rect('a'), [0, 0, 200, 30]);
    assert_eq!(document.rect('c'), [30, 40, 140, 20]);
    assert_eq!(document.rect('b'), [0, 160, 200, 40]);
}

#[test]
fn a_float_that_does_not_fit_waits_while_the_text_goes_on() {
    let document = lay_out(&format!(
        "<p>{}</p><div id=a style='float: top; height: 100px'></div>
        <div id=b style='float: top; height: 10px'></div><p>after",
        lines("a", 7)
    ));
    assert_eq!(document.run("after").page, 0);
    assert_eq!(document.fragments('a'), [(1, [0, 0, 200, 100])]);
    assert_eq!(document.fragments('b'), [(1, [0, 100, 200, 10])]);
}

#[test]
fn a_float_taller_than_a_page_is_split() {
    let document = lay_out(&format!(
        "<p>x</p><div style='float: top'>{}</div>",
        lines("f", 12)
    ));
    assert_eq!(document.pages_of(["x", "f1", "f10", "f11"]), [0, 1, 1, 2]);
}

#[test]
fn a_footnote_shortens_the_page_of_its_call() {
    let document = lay_out(&format!(
        "<style>@page {{ @footnote {{ margin-top: 5px; padding: 15px 10px 0; background: var(--b) }} }}</style>
        <p>x{}<br>{}",
        note(1),
        lines("a", 12)
    ));
    assert_eq!(document.rect('a'), [10, 180, 180, 20]);
    assert_eq!(document.rect('b'), [0, 165, 200, 35]);
    assert_eq!(document.pages_of(["a7", "a8"]), [0, 1]);
}

#[test]
fn calls_and_markers_count_through_the_document_and_can_be_styled() {
    let body = "<p>a<b style='float: footnote'>x</b><p>b<b style='float: footnote'>y</b>";
    assert_eq!(lay_out(body).text(), "a1b21. x2. y");
    let css =
        "::footnote-call { content: '[' counter(footnote) ']' } ::footnote-marker { content: '*' }";
    assert_eq!(
        lay_out(&format!("<style>{css}</style>{body}")).text(),
        "a[1]b[2]*x*y"
    );
}

#[test]
fn a_line_goes_to_the_next_page_with_a_footnote_that_cannot_start() {
    let document = lay_out(&format!(
        "<p style='orphans: 1; widows: 1'>{}{}",
        lines("a", 10),
        note(1)
    ));
    assert_eq!(document.pages_of(["a9", "a10"]), [0, 1]);
    assert_eq!(document.fragments('a'), [(1, [0, 180, 200, 20])]);
}

#[test]
fn a_long_footnote_goes_on_in_the_next_page() {
    let document = lay_out(&format!("<p>{}{}<p>after", lines("a", 6), note(7)));
    assert_eq!(
        document.fragments('a'),
        [(0, [0, 120, 200, 80]), (1, [0, 140, 200, 60])]
    );
    assert_eq!(document.pages_of(["a6", "after"]), [0, 1]);
}

#[test]
fn a_footnote_in_a_table_is_at_the_foot_of_its_rows_page() {
    let rows = "<tr><td>row".repeat(11);
    let document = lay_out(&format!("<table>{rows}<tr><td>x{}</table>", note(1)));
    assert_eq!(document.fragments('a'), [(1, [0, 180, 200, 20])]);
}

#[test]
fn a_footnote_in_a_positioned_box_stays_there() {
    let document = lay_out(&format!(
        "<div style='position: absolute; width: 50px'>x{}</div>",
        note(1)
    ));
    assert_eq!(document.rect('a'), [0, 20, 50, 20]);
}

#[test]
fn a_footnote_is_no_part_of_its_headings_text() {
    let document = lay_out(&format!(
        "<style>@page {{ margin-top: 40px; @top-left {{ content: string(part) }} }}</style>
        <h2 style='string-set: part content()'>Soil{}</h2>",
        note(1)
    ));
    assert_eq!(document.runs.last().unwrap().text, "Soil");
}

#[test]
fn footnotes_can_be_numbered_on_each_page() {
    let body = "<p>a<b>x</b><p>b<b>y</b><p style='break-before: page'>c<b>z</b>";
    let document_with = |selector| {
        let css = format!("b {{ float: footnote }} @page {selector} {{ counter-reset: footnote }}");
        lay_out(&format!("<style>{css}</style>{body}"))
    };
    let document = document_with("");
    assert_eq!(document.text(), "a1b21. x2. yc11. z");
    assert_eq!(document.warnings, [""; 0]);
    assert!(document_with(":left").warnings[0].contains("only a plain `@page` rule"));
}
