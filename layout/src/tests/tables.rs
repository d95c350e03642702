//! Tables, in both border models.

use super::lay_out;

#[test]
fn columns_take_the_widths_asked_for() {
    let document = lay_out(
        "<table style='width: 100%'><tr><td style='width: 25%'>a<td style='width: 30px'>b<td>c</table>",
    );
    assert_eq!(
        ["a", "b", "c"].map(|text| document.run(text).left),
        [0, 50, 80]
    );
}

#[test]
fn a_fixed_table_ignores_its_content() {
    let document = lay_out(
        "<table style='width: 100%; table-layout: fixed'><tr><td>a very long text<td>b</table>",
    );
    assert_eq!(document.run("b").left, 100);
}

#[test]
fn spacing_lies_around_every_cell() {
    let document = lay_out(
        "<table id=a style='border-spacing: 4px 6px'><tr><td><i></i><td id=b><i></i></table>",
    );
    assert_eq!(document.rect('a'), [0, 0, 72, 32]);
    assert_eq!(document.rect('b'), [38, 6, 30, 20]);
}

#[test]
fn a_cell_covers_the_rows_and_columns_that_it_spans() {
    let document = lay_out(
        "<table><tr><td id=a rowspan=2><i></i><td id=b colspan=2>x<tr><td><i></i><td><i></i></table>",
    );
    assert_eq!(document.rect('a'), [0, 0, 30, 40]);
    assert_eq!(document.rect('b'), [30, 0, 60, 20]);
}

#[test]
fn the_wider_of_two_collapsed_borders_is_drawn_once() {
    let document = lay_out(
        "<table style='border-collapse: collapse'><tr>
        <td style='border-right: 10px solid var(--a)'><i></i><td style='border-left: 4px solid var(--b)'><i id=c></i></table>",
    );
    assert_eq!(document.rect('a'), [30, 0, 10, 20]);
    assert_eq!(document.fragments('b'), []);
    assert_eq!(document.rect('c'), [40, 0, 30, 10]);
}

#[test]
fn a_caption_is_outside_the_tables_background() {
    let document =
        lay_out("<table id=a style='width: 100px'><caption id=b>x</caption><tr><td>y</table>");
    assert_eq!(document.rect('b'), [0, 0, 100, 20]);
    assert_eq!(document.rect('a'), [0, 20, 100, 20]);
}

#[test]
fn a_column_gives_its_cells_a_width_and_a_background() {
    let document = lay_out(
        "<table><col style='width: 40px'><col id=a style='width: 60px'><tr><td>x<td>y</table>",
    );
    assert_eq!(document.rect('a'), [40, 0, 60, 20]);
}

#[test]
fn a_table_too_wide_for_the_page_shrinks_to_fit() {
    let document = lay_out(&format!(
        "<table><tr>{}</table>",
        "<td>unbreakable".repeat(5)
    ));
    assert_eq!(document.runs.iter().map(|run| run.right).max(), Some(200));
}

#[test]
fn a_table_with_no_rows_keeps_its_size() {
    let document = lay_out("<table id=a style='width: 50px; height: 40px'></table>");
    assert_eq!(document.rect('a'), [0, 0, 50, 40]);
}
