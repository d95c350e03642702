//! A table of data, such as the lines of a receipt.

use pleach::{Builder, View, from_fn};
use pleach_macros::{component, view};

use super::cells::Cell;
use super::{Cells, Rows};

/// A table of texts, or of [`Views`](super::Views). A column of numbers or amounts is aligned to the right.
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
    from_fn(move |builder| {
        let count = rows.0.iter().map(Vec::len).fold(head.0.len(), usize::max);
        let aligns: Vec<_> = (0..count)
            .map(|column| alignment(&rows.0, column, builder))
            .collect();
        builder.view(table(&head.0, &rows.0, &totals.0, &aligns));
    })
}

fn table(head: &[Cell], rows: &[Vec<Cell>], totals: &[Vec<Cell>], aligns: &[&str]) -> impl View {
    view! {
        table.em-data.em-block width="100%" border="0" cellpadding="0" cellspacing="0" {
            @if !head.is_empty() {
                thead {
                    tr {
                        @for (name, align) in head.iter().zip(aligns) {
                            th scope="col" align=(align) { (name) }
                        }
                    }
                }
            }
            tbody {
                @for row in rows {
                    tr {
                        @for (cell, &align) in row.iter().zip(aligns) {
                            td align=(align) valign="top" nowrap[align == "right"] { (cell) }
                        }
                    }
                }
            }
            @if !totals.is_empty() {
                tfoot {
                    @for total in totals {
                        @let Some((amount, label)) = total.split_last() else { continue };
                        tr {
                            th scope="row" align="right" colspan=(aligns.len().max(2) - 1) {
                                @for (index, part) in label.iter().enumerate() {
                                    @if index > 0 { " " }
                                    (part)
                                }
                            }
                            td align="right" nowrap { (amount) }
                        }
                    }
                }
            }
        }
    }
}

/// A column after the first is aligned right if it has amounts, and no other text.
fn alignment(rows: &[Vec<Cell>], column: usize, builder: &mut Builder) -> &'static str {
    let mut texts = rows
        .iter()
        .filter_map(|row| row.get(column))
        .map(|cell| cell.text(builder))
        .filter(|text| !text.is_empty())
        .peekable();
    if column > 0 && texts.peek().is_some() && texts.all(|text| is_amount(&text)) {
        "right"
    } else {
        "left"
    }
}

/// Whether it is a number with at most a short unit, as in `CHF 1'200.00`.
fn is_amount(cell: &str) -> bool {
    // Many locales have digits of their own, such as `١٢`.
    let is_digit =
        |c: char| c.is_ascii_digit() || (c > '\u{ff}' && c.is_numeric() && !c.is_alphabetic());
    // A code such as `02134` is no number.
    let is_code = matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..]);
    !is_code && cell.contains(is_digit) && cell.chars().filter(|c| c.is_alphabetic()).count() <= 3
}
