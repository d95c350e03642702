//! Where pages end. Each has room for ten lines.

use super::{PIXEL, lay_out, lines};

#[test]
fn a_heading_moves_to_the_page_of_its_text() {
    let document = lay_out(&format!(
        "<p>{}<h2>Head</h2><p>{}",
        lines("a", 8),
        lines("b", 5)
    ));
    assert_eq!(document.pages_of(["a8", "Head", "b1"]), [0, 1, 1]);
}

#[test]
fn a_heading_moves_to_the_page_of_its_image() {
    let document = lay_out(&format!(
        "<p>{}<h2>Head</h2><img src='{PIXEL}' height=100>",
        lines("a", 6)
    ));
    assert_eq!(document.pages_of(["a6", "Head"]), [0, 1]);
}

#[test]
fn no_page_ends_with_a_first_line_or_starts_with_a_last() {
    let orphan = lay_out(&format!("<p>{}<p>{}", lines("a", 9), lines("b", 5)));
    assert_eq!(orphan.pages_of(["a9", "b1"]), [0, 1]);
    let widow = lay_out(&format!("<p>{}", lines("a", 11)));
    assert_eq!(widow.pages_of(["a9", "a10"]), [0, 1]);
}

#[test]
fn page_breaks_are_forced_and_avoided() {
    let forced = lay_out(
        "<div><p>one</div><div><p style='break-before: page'>two</div><p style='page-break-after: always'>three<p>four",
    );
    assert_eq!(
        forced.pages_of(["one", "two", "three", "four"]),
        [0, 1, 1, 2]
    );
    let avoided = lay_out(&format!(
        "<p>{}<div style='break-inside: avoid'>{}</div>",
        lines("a", 5),
        lines("b", 6)
    ));
    assert_eq!(avoided.pages_of(["b1"]), [1]);
}

#[test]
fn a_margin_is_kept_at_the_start_and_dropped_at_an_unforced_break() {
    let document = lay_out(&format!(
        "<p id=a style='margin-top: 20px'>{}<p id=b style='margin-top: 50px'>x",
        lines("a", 8)
    ));
    assert_eq!(document.fragments('a'), [(0, [0, 20, 200, 160])]);
    assert_eq!(document.fragments('b'), [(1, [0, 0, 200, 20])]);
}

#[test]
fn a_height_is_shared_among_the_pages() {
    let document = lay_out("<p id=a style='height: 250px'>");
    assert_eq!(
        document.fragments('a'),
        [(0, [0, 0, 200, 200]), (1, [0, 0, 200, 50])]
    );
}

#[test]
fn a_header_and_a_footer_repeat_and_a_row_moves_whole() {
    let row = |number| format!("<tr><td>{}", lines(&format!("r{number}."), 3));
    let rows: String = (1..=4).map(row).collect();
    let document = lay_out(&format!(
        "<table><thead><tr><th>Head<tfoot><tr><td>Foot<tbody>{rows}</table>"
    ));
    for text in ["Head", "Foot"] {
        let copies = document.runs.iter().filter(|run| run.text == text);
        assert_eq!(
            copies.clone().map(|run| run.page).collect::<Vec<_>>(),
            [0, 1]
        );
        assert_eq!(copies.filter(|run| !run.is_repeated).count(), 1);
    }
    assert_eq!(document.pages_of(["r2.3", "r3.1"]), [0, 1]);
}

#[test]
fn a_second_header_stays_in_place() {
    let document = lay_out("<table><thead><tr><td>1<tbody><tr><td>2<thead><tr><td>3</table>");
    assert!(document.run("3").baseline > document.run("2").baseline);
}

#[test]
fn a_row_taller_than_a_page_goes_on_under_the_header() {
    let document = lay_out(&format!(
        "<table><thead><tr><th>Head<th>Side<tbody><tr><td>{}<td>short<tr><td>after<td></table>",
        lines("a", 22)
    ));
    assert_eq!(
        document.pages_of(["a9", "a10", "a22", "after"]),
        [0, 1, 2, 2]
    );
    assert!(document.run("a10").baseline > 20);
}

#[test]
fn boxes_side_by_side_both_go_on_over_a_break() {
    for (outer, inner) in [
        ("display: flex", ""),
        ("display: grid; grid-auto-flow: column", ""),
        ("", "float: left"),
    ] {
        let document = lay_out(&format!(
            "<div style='{outer}'><p style='{inner}'>{}<p style='{inner}'>{}</div>",
            lines("a", 14),
            lines("b", 12)
        ));
        assert_eq!(
            document.pages_of(["a10", "b10", "a11", "b11"]),
            [0, 0, 1, 1],
            "{outer}{inner}"
        );
    }
}

#[test]
fn columns_fill_one_page_before_the_next() {
    let document = lay_out(&format!("<p style='columns: 2'>{}", lines("a", 24)));
    assert_eq!(document.pages_of(["a11", "a20", "a21"]), [0, 0, 1]);
}

#[test]
fn a_reference_to_an_id_gives_its_page() {
    let document = lay_out(
        "<p><span data-page-of=end></span><p style='break-before: page'>x<p id=end style='break-before: page'>y",
    );
    assert_eq!(document.pages_of(["3"]), [0]);
}

#[test]
fn a_forced_break_through_a_spanning_cell_is_made_once() {
    let document = lay_out(
        "<table><tr><td rowspan=2>side<td>one<tr style='break-before: page'><td>two</table>",
    );
    assert_eq!(document.pages_of(["side", "one", "two"]), [0, 0, 1]);
}

#[test]
fn a_block_that_waits_for_a_long_float_does_not_start_again() {
    let document = lay_out(
        "<div style='float: right; height: 700px'></div><div>one<p style='clear: both'>two</div>",
    );
    assert_eq!(document.text(), "onetwo");
    assert_eq!(document.pages_of(["one", "two"]), [0, 3]);
}

#[test]
fn a_table_can_repeat_its_edges_on_each_page() {
    let rows = "<tr><td>row".repeat(7);
    let document = lay_out(&format!(
        "<table id=a style='box-decoration-break: clone; padding: 20px 0; width: 50px'>
        {rows}<tr><td>fits<tr><td id=b>moves</table>"
    ));
    assert_eq!(
        document.fragments('a'),
        [(0, [0, 0, 50, 200]), (1, [0, 0, 50, 60])]
    );
    assert_eq!(document.fragments('b'), [(1, [0, 20, 50, 20])]);
}

#[test]
fn a_margin_above_a_repeated_edge_is_kept_where_it_fits() {
    let document = lay_out(
        "<div id=a style='box-decoration-break: clone; padding-bottom: 40px'>
        <div style='height: 130px; margin-bottom: 20px'></div></div>",
    );
    assert_eq!(document.rect('a'), [0, 0, 200, 190]);
}

#[test]
fn an_item_low_in_a_split_row_moves_on_whole_or_keeps_its_place() {
    let document = lay_out(
        "<div style='display: flex'><div style='height: 300px'></div>
        <div id=a style='contain: size; margin-top: 190px; width: 10px; height: 20px'></div>
        <div id=b style='align-self: end; width: 10px; height: 20px'></div></div>",
    );
    assert_eq!(document.fragments('a'), [(1, [0, 0, 10, 20])]);
    assert_eq!(document.fragments('b'), [(1, [10, 80, 10, 20])]);
}

#[test]
fn the_bottom_edge_of_a_flex_container_takes_the_last_item_along() {
    let document = lay_out(
        "<div style='display: flex; flex-direction: column; padding-bottom: 30px'>
        <div style='height: 170px'></div><p>last</p></div>",
    );
    assert_eq!(document.run("last").page, 1);
}
