//! Draws a QR code as table cells, since Gmail and Outlook show neither SVG nor `data:` images.

use pleach::{Attrs, View};
use pleach_macros::view;

use super::symbol::Symbol;

/// A table that is about `size` pixels wide. Gmail clips a long mail, so its cells say as little as they can.
pub(super) fn table(symbol: &Symbol, size: f32, label: &str, attrs: &Attrs) -> impl View {
    let side = symbol.side();
    // Cells are whole pixels wide, and a camera cannot tell single pixels apart on a screen.
    let module = (size / side as f32).round().clamp(2.0, 100.0) as usize;
    let width = module * side as usize;
    let rows: Vec<Vec<bool>> = (0..side)
        .map(|y| (0..side).map(|x| symbol.is_dark(x, y)).collect())
        .collect();
    view! {
        // The mail's rules for `td` that stay in its head reach these cells too, and must not move them.
        @head {
            style data-embed {
                ".qr-code td{padding:0!important;border:0!important;height:auto!important}"
            }
        }
        // A mail that is written from right to left would mirror the columns.
        table.qr-code
            data-no-inline
            role="img"
            aria-label=(label)
            dir="ltr"
            width=(width)
            bgcolor="white"
            border="0"
            cellpadding="0"
            cellspacing="0"
            style={
                "display:inline-table;vertical-align:bottom;width:" (width) "px;"
                "table-layout:fixed;border-collapse:collapse;"
                "font-size:0;line-height:0;mso-line-height-rule:exactly;print-color-adjust:exact"
            }
            ..(attrs)
        {
            // This row has no height. It gives each column its width.
            tr style="height:0;font-size:0;mso-height-rule:exactly" {
                @for _ in 0..side { td width=(module) {} }
            }
            @for equal_rows in rows.chunk_by(PartialEq::eq) {
                tr style={
                    "height:" (equal_rows.len() * module) "px;font-size:0;mso-height-rule:exactly"
                } {
                    @for run in equal_rows[0].chunk_by(PartialEq::eq) {
                        td
                            colspan=[(run.len() > 1).then_some(run.len())]
                            bgcolor=[run[0].then_some("black")] {}
                    }
                }
            }
        }
    }
}
