//! Documents of absurd size or shape. Each ends with its text drawn, or with an error that names a limit.

use pleach_core::ErrorKind;

use super::{PIXEL, lay_out, try_lay_out};

#[track_caller]
fn assert_shown_or_refused(html: &str) {
    match try_lay_out(html) {
        Ok(document) => assert_eq!(document.text().matches("end").count(), 1),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}"),
    }
}

fn nested(style: &str) -> String {
    format!("{}end", format!("<div style='{style}'>").repeat(200))
}

#[test]
fn flex_containers_nest_200_deep() {
    assert_shown_or_refused(&nested("display: flex"));
    assert_shown_or_refused(&nested("display: flex; flex-direction: column"));
}

#[test]
fn grids_nest_200_deep() {
    assert_shown_or_refused(&nested("display: grid"));
}

#[test]
fn floats_nest_200_deep() {
    assert_shown_or_refused(&nested("float: left"));
}

#[test]
fn columns_nest_200_deep() {
    assert_shown_or_refused(&nested("columns: 2"));
}

#[test]
fn tables_nest_200_deep() {
    assert_shown_or_refused(&nested("display: table"));
}

#[test]
fn a_hundred_thousand_floats_fill_their_pages() {
    let floats = "<p></p>".repeat(100_000);
    let document = lay_out(&format!(
        "<style>p {{ float: left; width: 10px; height: 10px }}</style>{floats}<div style='clear: both'>end"
    ));
    // A page holds 20 rows of 20.
    assert_eq!(document.pages_of(["end"]), [250]);
}

#[test]
fn a_grid_may_ask_for_a_million_tracks() {
    assert_shown_or_refused(
        "<div style='display: grid; grid-template-columns: repeat(1000000, 1fr)'>end",
    );
    assert_shown_or_refused(
        "<div style='display: grid'><p style='grid-area: 1000000 / 1000000'>end",
    );
}

#[test]
fn text_may_ask_for_a_million_columns() {
    assert_shown_or_refused("<p style='column-count: 1000000'>end");
}

#[test]
fn a_box_may_be_a_kilometre_tall() {
    assert_shown_or_refused("<p style='height: 100000cm; border: dotted'><p>end");
}

#[test]
fn content_that_fits_no_page_is_still_drawn() {
    assert_shown_or_refused("<p style='line-height: 900px'>end");
    assert_shown_or_refused("<p style='padding: 900px 0; box-decoration-break: clone'>end");
    assert_shown_or_refused(
        "<table><thead><tr><td style='height: 900px'><tbody><tr><td>end</table>",
    );
    assert_shown_or_refused("<style>@page { margin: 900px }</style>end");
}

#[test]
fn tiny_tiles_and_stripes_make_few_items() {
    let styles = [
        format!("background: url({PIXEL}) 0 0 / 0.01px"),
        "background: radial-gradient(red, blue) 0 0 / 0.01px 0.01px".to_owned(),
        "background: repeating-linear-gradient(red, blue 0.0001px)".to_owned(),
        format!("border: 0.01px solid; border-image: url({PIXEL}) 25% fill repeat"),
    ];
    for style in styles {
        let count = lay_out(&format!("<p style='height: 150px; {style}'>"))
            .items()
            .count();
        assert!((1..100).contains(&count), "{style}: {count}");
    }
}

#[test]
fn a_table_ends_though_its_padding_fits_no_page() {
    let document = lay_out("<div style='display: table; padding: 300px 0'></div>end");
    assert_eq!(document.text(), "end");
}
