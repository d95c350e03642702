//! Pleach's side of `pdf.py`: writes the invoice, or with many rows the ledger, once for each path read.

use std::io;

use pleach::prelude::*;

const CSS: &str = "td + td + td, th + th + th { text-align: right } td, th { padding: 3pt 5pt }";

fn document(rows: &[[String; 5]]) -> impl View {
    view! {
        style { (raw(CSS)) }
        h1 { "Invoice 2026-0142" }
        p { "Hornbeam and Lime GmbH" br; "Gärtnerstraße 12" br; "20253 Hamburg" }
        table {
            thead { tr { @for name in ["No.", "Item", "Qty", "Price", "Amount"] { th { (name) } } } }
            tbody { @for row in rows { tr { @for cell in row { td { (cell) } } } } }
        }
    }
}

pub fn rows(indices: std::ops::Range<u32>) -> Vec<[String; 5]> {
    let row = |index: u32| {
        let (quantity, cents) = (1 + index % 9, 500 + index * 137 % 9000);
        let euros = |cents: u32| format!("{}.{:02}", cents / 100, cents % 100);
        [
            (index + 1).to_string(),
            format!("Oak desk lamp no. {index}"),
            quantity.to_string(),
            euros(cents),
            euros(cents * quantity),
        ]
    };
    indices.map(row).collect()
}

pub fn render(rows: &[[String; 5]]) -> Vec<u8> {
    Tree::build(document(rows)).unwrap().to_pdf().unwrap()
}

pub fn work(count: u32) {
    for (turn, path) in (0..).zip(io::stdin().lines()) {
        std::fs::write(
            path.unwrap(),
            render(&rows(turn * count..(turn + 1) * count)),
        )
        .unwrap();
        println!("done");
    }
}
