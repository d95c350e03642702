//! A Factur-X (ZUGFeRD) invoice: a page for people, XML for their accounts, and a code for their bank's app.
//!
//! `cargo run --example e_invoice -- out`

use std::path::PathBuf;
use std::time::{Duration, SystemTime};
use std::{env, fs};

use pleach::components::{Page, QrCode};
use pleach::prelude::*;
use pleach::{Pdf, Standard};

/// The same invoice in the EN 16931 profile. Pleach embeds such XML; your accounting system writes it.
const XML: &[u8] = include_bytes!("assets/factur-x.xml");

const NUMBER: &str = "2026-0187";
const SELLER: &str = "Hornbeam & Lime GmbH";
const IBAN: &str = "DE36 0000 0000 0000 0000 00";
const VAT_PERCENT: u32 = 19;

/// Each line's item, its quantity, and the price of one in cents.
const LINES: [(&str, u32, u32); 3] = [
    ("Summer pruning of pleached hornbeam, per tree", 6, 4_800),
    ("Tying in and checking stakes, per hour", 3, 5_800),
    ("Slow-release feed, 5 kg", 2, 2_450),
];

const STYLE: &str = r#"
    @page {
        size: a4;
        margin: 20mm 20mm 25mm;
        @bottom-left { content: "This PDF holds the invoice as Factur-X (ZUGFeRD) data." }
        @bottom-right { content: "Page " counter(page) " of " counter(pages) }
        font-size: 8pt;
        color: #616e7c;
    }
    html { font: 10pt/1.45 'Noto Sans', sans-serif; color: #1f2933 }
    body { margin: 0 }
    header { display: flex; align-items: center; gap: 4mm; padding-bottom: 5mm; border-bottom: 2pt solid #1f6f54 }
    h1 { margin: 0; font-size: 20pt; color: #1f6f54 }
    h2 { margin: 0 0 1mm; font-size: 8pt; letter-spacing: 0.8pt; text-transform: uppercase; color: #616e7c }
    p { margin: 0 }
    .parties { display: flex; justify-content: space-between; margin: 9mm 0 }
    table { width: 100%; border-collapse: collapse }
    th, td { padding: 2mm 3mm; text-align: right; font-variant-numeric: tabular-nums }
    :is(thead, tbody) tr > :first-child { text-align: left }
    thead th { background: #1f6f54; color: white }
    tbody td { border-bottom: 0.5pt solid #d9dee3 }
    tfoot th { font-weight: normal }
    tfoot tr:last-child > * { border-top: 1.5pt solid; font-size: 12pt; font-weight: bold }
    .payment { display: flex; justify-content: space-between; align-items: center; gap: 10mm; break-inside: avoid }
    .payment { margin-top: 10mm; padding: 5mm 6mm; border-radius: 2mm; background: #f0f6f3 }
    .payment p + p { margin-top: 2mm }
    .qr-code { flex: none }
"#;

fn decimal(cents: u32) -> String {
    format!("{}.{:02}", cents / 100, cents % 100)
}

/// The text of a code for a SEPA transfer, by the European Payments Council's guideline EPC069-12.
fn payment_code(cents: u32) -> String {
    let amount = format!("EUR{}", decimal(cents));
    let account = IBAN.replace(' ', "");
    let reference = format!("Invoice {NUMBER}");
    // The empty lines are the BIC, a purpose code and a structured reference, which are optional.
    let lines = [
        "BCD", "002", "1", "SCT", "", SELLER, &account, &amount, "", "", &reference,
    ];
    lines.join("\n")
}

#[component]
fn Details(heading: &str, lines: &[&str]) -> impl View {
    view! {
        section {
            h2 { (heading) }
            p { @for line in lines { (line) br; } }
        }
    }
}

fn invoice() -> impl View {
    let seller = [
        SELLER,
        "Gärtnerstraße 12",
        "20253 Hamburg",
        "VAT ID DE000000000",
    ];
    let buyer = ["Café Müller", "Lindenallee 7", "50667 Köln"];
    let dates = [
        "Delivered 14 July 2026",
        "Issued 15 July 2026",
        "Due 14 August 2026",
    ];
    let net: u32 = LINES.iter().map(|(_, count, price)| count * price).sum();
    let vat = (net * VAT_PERCENT + 50) / 100;
    let totals = [
        ("Net".to_owned(), net),
        (format!("VAT {VAT_PERCENT}%"), vat),
        ("Total due".to_owned(), net + vat),
    ];
    view! {
        Page title={ "Invoice " (NUMBER) } lang="en-GB" {
            @slot head { style { (raw(STYLE)) } }
            header {
                (raw(include_str!("assets/logo.svg")))
                h1 { "Invoice " (NUMBER) }
            }
            .parties {
                Details heading="From" lines=(&seller);
                Details heading="Billed to" lines=(&buyer);
                Details heading="Dates" lines=(&dates);
            }
            table {
                thead {
                    tr {
                        th { "Item" }
                        th { "Quantity" }
                        th { "Price" }
                        th { "Amount" }
                    }
                }
                tbody {
                    @for (item, quantity, price) in LINES {
                        tr {
                            td { (item) }
                            td { (quantity) }
                            td { "€" (decimal(price)) }
                            td { "€" (decimal(quantity * price)) }
                        }
                    }
                }
                tfoot {
                    @for (label, cents) in &totals {
                        tr {
                            th colspan="3" { (label) }
                            td { "€" (decimal(*cents)) }
                        }
                    }
                }
            }
            section.payment {
                div {
                    h2 { "How to pay" }
                    p { "Scan the code with your bank's app, or transfer the total to:" }
                    p { b { (SELLER) } br; "IBAN " (IBAN) br; "Reference: Invoice " (NUMBER) }
                }
                QrCode content=(&payment_code(net + vat)) size="34mm" label="Code for the transfer";
            }
        }
    }
}

fn main() -> pleach::Result<()> {
    // 15 July 2026.
    let issued = SystemTime::UNIX_EPOCH + Duration::from_secs(1_784_073_600);
    let tree = Tree::build(invoice())?;
    let pdf = Pdf::new()
        .author(SELLER)
        .date(issued)
        .factur_x(XML)
        .standard(Standard::Ua1);

    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or_else(|| "out".into()));
    fs::create_dir_all(&folder)?;
    let path = folder.join("e-invoice.pdf");
    pdf.write(&tree, fs::File::create(&path)?)?.strict()?;
    println!("wrote {}", path.display());
    Ok(())
}
