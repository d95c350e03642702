//! One invoice as a web page, Markdown, plain text and a PDF.
//!
//! `cargo run --example invoice -- out`

use std::path::PathBuf;
use std::{env, fmt, fs};

use pleach::prelude::*;
use pleach::{Html, Pdf, Standard};

struct Invoice {
    number: &'static str,
    issued: &'static str,
    due: &'static str,
    seller: Party,
    buyer: Party,
    lines: Vec<Line>,
}

struct Party {
    name: &'static str,
    address: [&'static str; 2],
    email: &'static str,
}

struct Line {
    item: &'static str,
    quantity: u32,
    price: Euros,
}

/// An amount in cents. Anything that is `Display` can be spliced into a view.
#[derive(Clone, Copy)]
struct Euros(u32);

impl fmt::Display for Euros {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0 / 100_000, self.0 / 100 % 1000, self.0 % 100) {
            (0, euros, cents) => write!(f, "€{euros}.{cents:02}"),
            (thousands, euros, cents) => write!(f, "€{thousands},{euros:03}.{cents:02}"),
        }
    }
}

const VAT_PERCENT: u32 = 19;

const STYLE: &str = "
    body { font: 14px/1.45 'Noto Sans', system-ui, sans-serif; color: #1f2933; max-width: 720px; margin: 40px auto }
    @media screen { body { padding: 0 20px } }
    header { display: flex; justify-content: space-between; align-items: center; padding-bottom: 18px; border-bottom: 3px solid #1f6f54 }
    .brand { display: flex; align-items: center; gap: 14px }
    header p { margin: 0; text-align: right }
    h1 { margin: 0; font-size: 26px; color: #1f6f54 }
    h2 { margin: 0 0 4px; font-size: 11px; letter-spacing: 1px; text-transform: uppercase; color: #616e7c }
    .parties { display: flex; gap: 32px; margin: 28px 0 }
    .parties section { flex: 1 }
    address { font-style: normal }
    a { color: #1f6f54 }
    table { width: 100%; border-collapse: collapse }
    th, td { padding: 8px 10px; text-align: left }
    thead th { background: #1f6f54; color: white }
    tbody td { border-bottom: 1px solid #d9dee3 }
    tfoot th { font-weight: normal }
    tfoot tr:last-child > * { font-weight: bold; font-size: 16px; border-top: 2px solid #1f2933 }
    .number { text-align: right; white-space: nowrap }
    .panel { margin: 28px 0; padding: 16px 18px; background: #f0f6f3; border-radius: 6px }
    .panel p, .panel ul { margin: 6px 0 0 }
    footer { font-size: 12px; color: #616e7c }
";

#[component]
fn Address(label: &str, party: &Party) -> impl View {
    view! {
        section {
            h2 { (label) }
            address {
                strong { (party.name) } br;
                @for line in party.address { (line) br; }
                a href={ "mailto:" (party.email) } { (party.email) }
            }
        }
    }
}

#[component]
fn Total(label: &str, amount: Euros) -> impl View {
    view! { tr { th.number colspan="3" { (label) } td.number { (amount) } } }
}

#[component]
fn Panel(title: &str, children: Slot) -> impl View {
    view! { section.panel { h2 { (title) } (children) } }
}

fn page(invoice: &Invoice) -> impl View {
    let net: u32 = invoice
        .lines
        .iter()
        .map(|line| line.quantity * line.price.0)
        .sum();
    let vat = (net * VAT_PERCENT + 50) / 100;
    view! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta name="author" content=(invoice.seller.name);
                title { "Invoice " (invoice.number) }
                style { (raw(STYLE)) }
            }
            body {
                header {
                    .brand {
                        (raw(include_str!("assets/logo.svg")))
                        h1 { "Invoice " (invoice.number) }
                    }
                    p {
                        "Issued " (invoice.issued) br;
                        strong { "Due " (invoice.due) }
                    }
                }
                .parties {
                    Address label="From" party=(&invoice.seller);
                    Address label="Billed to" party=(&invoice.buyer);
                }
                table {
                    thead {
                        tr {
                            th { "Item" }
                            th.number { "Qty" }
                            th.number { "Price" }
                            th.number { "Amount" }
                        }
                    }
                    tbody {
                        @for line in &invoice.lines {
                            tr {
                                td { (line.item) }
                                td.number { (line.quantity) }
                                td.number { (line.price) }
                                td.number { (Euros(line.quantity * line.price.0)) }
                            }
                        }
                    }
                    tfoot {
                        Total label="Subtotal" amount=(Euros(net));
                        Total label={ "VAT " (VAT_PERCENT) "%" } amount=(Euros(vat));
                        Total label="Total due" amount=(Euros(net + vat));
                    }
                }
                Panel title="How to pay" {
                    p {
                        a href={ "https://pay.hornbeam.example/" (invoice.number) } { "Pay online" }
                        ", or transfer " strong { (Euros(net + vat)) } " by " (invoice.due) ":"
                    }
                    ul {
                        li { "IBAN: DE00 1234 5678 9012 3456 00" }
                        li { "Reference: " (invoice.number) }
                    }
                }
                footer {
                    p { "Thank you for your order. " (invoice.seller.name) " · VAT ID DE000000000" }
                    @only text { p { "Questions? Just reply to this message." } }
                }
            }
        }
    }
}

fn main() -> pleach::Result<()> {
    let line = |item, quantity, cents| Line {
        item,
        quantity,
        price: Euros(cents),
    };
    let invoice = Invoice {
        number: "2026-0142",
        issued: "2 March 2026",
        due: "1 April 2026",
        seller: Party {
            name: "Hornbeam & Lime GmbH",
            address: ["Gärtnerstraße 12", "20253 Hamburg, Germany"],
            email: "billing@hornbeam.example",
        },
        buyer: Party {
            name: "Café Müller",
            address: ["Lindenallee 7", "50667 Köln, Germany"],
            email: "office@cafe-mueller.example",
        },
        lines: vec![
            line("Pleached hornbeam, 180 cm clear stem", 6, 38_500),
            line("Box hedge, per metre", 14, 4_250),
            line("Oak planter, 60 × 60 cm", 4, 16_900),
            line("Planting and tying in, per hour", 9, 5_800),
            line("Delivery", 1, 12_000),
        ],
    };
    let tree = Tree::build(page(&invoice))?;
    let pdf = Pdf::new().standard(Standard::A3b).standard(Standard::Ua1);

    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or_else(|| "out".into()));
    fs::create_dir_all(&folder)?;
    for (name, bytes) in [
        (
            "invoice.html",
            Html::new().pretty(true).render(&tree).into_bytes(),
        ),
        ("invoice.md", tree.to_markdown().into_bytes()),
        ("invoice.txt", tree.to_text().into_bytes()),
        ("invoice.pdf", pdf.render(&tree)?),
    ] {
        fs::write(folder.join(name), bytes)?;
        println!("wrote {}", folder.join(name).display());
    }
    Ok(())
}
