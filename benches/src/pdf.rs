//! Pleach's side of `pdf.py`: workers that write a PDF to each path that they read.

use std::path::Path;
use std::{fs, io};

use pleach::prelude::*;
use pleach::{Pdf, trusted_html};

const COLUMNS: [&str; 5] = ["No.", "Item", "Qty", "Price", "Amount"];

/// The kind of box that holds the rows of the invoice or the ledger.
#[derive(Clone, Copy)]
pub enum Layout {
    Table,
    Flex,
    Grid,
}

impl Layout {
    pub fn named(name: &str) -> Self {
        match name {
            "table" => Self::Table,
            "flex" => Self::Flex,
            "grid" => Self::Grid,
            _ => panic!("`{name}` is not `table`, `flex` or `grid`"),
        }
    }

    fn css(self) -> &'static str {
        match self {
            Self::Table => include_str!("../templates/table.css"),
            Self::Flex => include_str!("../templates/flex.css"),
            Self::Grid => include_str!("../templates/grid.css"),
        }
    }
}

fn document(layout: Layout, rows: &[[String; 5]]) -> impl View {
    view! {
        style { (raw(layout.css())) }
        h1 { "Invoice 2026-0142" }
        p { "Hornbeam and Lime GmbH" br; "Gärtnerstraße 12" br; "20253 Hamburg" }
        @match layout {
            Layout::Table => {
                table {
                    thead { tr { @for name in COLUMNS { th { (name) } } } }
                    tbody { @for row in rows { tr { @for cell in row { td { (cell) } } } } }
                }
            }
            Layout::Flex => {
                div { @for name in COLUMNS { b { (name) } } }
                @for row in rows { div { @for cell in row { span { (cell) } } } }
            }
            Layout::Grid => {
                div {
                    @for name in COLUMNS { b { (name) } }
                    @for row in rows { @for cell in row { span { (cell) } } }
                }
            }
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

pub fn render(layout: Layout, rows: &[[String; 5]]) -> Vec<u8> {
    let tree = Tree::build(document(layout, rows)).unwrap();
    tree.to_pdf().unwrap()
}

/// Writes the invoice, or with many rows the ledger, with `count` new rows in each turn.
pub fn rows_worker(layout: Layout, count: u32) {
    take_turns(|turn| render(layout, &rows(turn * count..(turn + 1) * count)));
}

/// Reads and renders an HTML file in each turn. One renderer keeps the sheets and fonts that it loads.
pub fn file_worker(file: &Path) {
    let pdf = Pdf::new().base_dir(file.parent().unwrap());
    take_turns(|_| {
        let html = fs::read_to_string(file).unwrap();
        let tree = Tree::build(trusted_html(html)).unwrap();
        pdf.render(&tree).unwrap()
    });
}

fn take_turns(render: impl Fn(u32) -> Vec<u8>) {
    for (turn, path) in (0..).zip(io::stdin().lines()) {
        fs::write(path.unwrap(), render(turn)).unwrap();
        println!("done");
    }
}
