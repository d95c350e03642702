//! A table of data, such as the lines of a receipt.

use pleach::View;
use pleach_macros::{component, view};

use super::{Cells, Rows};

/// A table of text. A column of numbers or amounts is aligned to the right.
#[component]
#[non_exhaustive]
pub fn DataTable(
    /// The names of the columns.
    #[prop(default, into)]
    head: Cells,
    /// The cells of each row.
    #[prop(into)]
    rows: Rows,
    /// A label and an amount for each line below the rows. The last is bold.
    #[prop(default, into)]
    totals: Rows,
) -> impl View {
    let (Cells(head), Rows(rows), Rows(totals)) = (head, rows, totals);
    let count = rows.iter().map(Vec::len).fold(head.len(), usize::max);
    let align = |column: usize| {
        let mut cells = rows
            .iter()
            .filter_map(|row| row.get(column))
            .filter(|cell| !cell.is_empty())
            .peekable();
        if column > 0 && cells.peek().is_some() && cells.all(|cell| is_amount(cell)) {
            "right"
        } else {
            "left"
        }
    };
    let aligns: Vec<_> = (0..count).map(align).collect();
    view! {
        table.em-data.em-block width="100%" border="0" cellpadding="0" cellspacing="0" {
            @if !head.is_empty() {
                thead { tr { @for (name, align) in head.iter().zip(&aligns) { th scope="col" align=(align) { (name) } } } }
            }
            tbody {
                @for row in &rows {
                    tr { @for (cell, &align) in row.iter().zip(&aligns) { td align=(align) valign="top" nowrap[align == "right"] { (cell) } } }
                }
            }
            @if !totals.is_empty() {
                tfoot {
                    @for total in &totals {
                        @let Some((amount, label)) = total.split_last() else { continue };
                        tr { th scope="row" align="right" colspan=(count.max(2) - 1) { (label.join(" ")) } td align="right" nowrap { (amount) } }
                    }
                }
            }
        }
    }
}

/// Whether it is a number with at most a short unit, as in `CHF 1'200.00`.
fn is_amount(cell: &str) -> bool {
    // A code such as `02134` is no number.
    let is_code = matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..]);
    !is_code
        && cell.contains(|c: char| c.is_ascii_digit())
        && cell.chars().filter(|c| c.is_alphabetic()).count() <= 3
}
