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

pub fn work(count: u32) {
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
    for (turn, path) in (0..).zip(io::stdin().lines()) {
        let rows: Vec<_> = (turn * count..(turn + 1) * count).map(row).collect();
        let pdf = Tree::build(document(&rows)).unwrap().to_pdf().unwrap();
        std::fs::write(path.unwrap(), pdf).unwrap();
        println!("done");
    }
}
