//! An account statement of many pages, with a header, page numbers and a table head that repeats.
//!
//! `cargo run --example statement -- out`

use std::path::PathBuf;
use std::{env, fs};

use pleach::components::Page;
use pleach::prelude::*;
use pleach::{Pdf, Standard};

struct Entry {
    date: String,
    text: &'static str,
    cents: i64,
    balance: i64,
}

const STYLE: &str = "
    @page { size: a4; margin: 22mm 18mm }
    body { margin: 0; font: 10pt/1.35 'Noto Sans', sans-serif; color: #1f2933 }
    h1 { margin: 0; font-size: 20pt }
    h1 + p { margin: 2pt 0 0; color: #616e7c }
    .running { display: flex; justify-content: space-between; font-size: 8pt; color: #616e7c }
    .figures { display: flex; gap: 10pt; margin: 16pt 0 }
    .figures div { flex: 1; padding: 8pt 10pt; background: #f0f6f3; border-radius: 4pt }
    .figures b { display: block; font-size: 13pt }
    table { width: 100%; border-collapse: collapse }
    th, td { padding: 4pt 6pt; text-align: left; vertical-align: top }
    thead th { border-bottom: 1.5pt solid #1f6f54 }
    tr { break-inside: avoid }
    tbody tr:nth-child(even) { background: #f5f7f9 }
    td:first-child, .number { white-space: nowrap }
    .number { text-align: right }
    .credit { color: #1f6f54 }
";

fn euros(cents: i64) -> String {
    format!(
        "{}€{}.{:02}",
        if cents < 0 { "−" } else { "" },
        cents.abs() / 100,
        cents.abs() % 100
    )
}

fn statement(entries: &[Entry]) -> impl View {
    let sum = |sign: i64| {
        entries
            .iter()
            .map(|entry| entry.cents)
            .filter(|cents| cents.signum() == sign)
            .sum()
    };
    let figures = [
        ("Paid in", sum(1)),
        ("Paid out", sum(-1)),
        ("Closing balance", sum(1) + sum(-1)),
    ];
    view! {
        Page title="Statement 2026" {
            @slot head { style { (raw(STYLE)) } }
            h1 { "Statement for 2026" }
            p { "Café Müller · Lindenallee 7 · 50667 Köln" }
            .figures { @for (label, cents) in figures { div { (label) b { (euros(cents)) } } } }
            table {
                thead {
                    tr {
                        th { "Date" }
                        th { "Description" }
                        th.number { "Amount" }
                        th.number { "Balance" }
                    }
                }
                tbody {
                    @for entry in entries {
                        tr {
                            td { (entry.date) }
                            td { (entry.text) }
                            td.number.credit[entry.cents > 0] { (euros(entry.cents)) }
                            td.number { (euros(entry.balance)) }
                        }
                    }
                }
            }
        }
    }
}

fn entries() -> Vec<Entry> {
    let kinds = [
        ("Payment received, thank you", 61_000),
        ("Box hedge, clipped and fed", -8_450),
        (
            "Pleached hornbeam: tying in, summer pruning and a check of every stake along the north terrace",
            -31_200,
        ),
        ("Oak planter, 60 × 60 cm", -16_900),
        ("Delivery", -3_500),
    ];
    let entry = |balance: &mut i64, index: usize| {
        let (text, cents) = kinds[index % kinds.len()];
        let cents = cents + (index as i64 * 37) % 90 * 5;
        *balance += cents;
        Some(Entry {
            date: format!("2026-{:02}-{:02}", 1 + index / 12, 2 + index % 12 * 2),
            text,
            cents,
            balance: *balance,
        })
    };
    (0..144).scan(0, entry).collect()
}

fn main() -> pleach::Result<()> {
    let tree = Tree::build(statement(&entries()))?;
    let pdf = Pdf::new()
        .author("Hornbeam & Lime GmbH")
        .standard(Standard::A3b)
        .standard(Standard::Ua1)
        .header(|_| view! { .running { span { "Hornbeam & Lime GmbH" } span { "Account 4711" } } })
        .footer(|page| {
            view! {
                .running {
                    span { "Statement for 2026" }
                    span { "Page " (page.number) " of " (page.count) }
                }
            }
        });

    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or_else(|| "out".into()));
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("statement.html"), tree.to_html())?;
    pdf.write(&tree, fs::File::create(folder.join("statement.pdf"))?)?
        .strict()?;
    println!("wrote {} and .html", folder.join("statement.pdf").display());
    Ok(())
}
