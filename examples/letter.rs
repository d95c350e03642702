//! A letter for a window envelope, by DIN 5008 (form B), with fold marks and a running head.
//!
//! `cargo run --example letter -- out`

use std::path::PathBuf;
use std::{env, fs};

use pleach::components::Page;
use pleach::prelude::*;
use pleach::{Pdf, Standard, trusted_markdown};

// The standard measures from the corner of the paper, and CSS from the corner of the margins.
const STYLE: &str = r#"
    :root { --top: 20mm; --left: 25mm; font: 10pt/1.45 'Noto Sans', sans-serif; color: #1f2933 }
    @page {
        size: a4;
        margin: var(--top) 20mm 32mm var(--left);
        @top-left { content: string(subject); font-size: 8pt; color: #616e7c }
        @top-right { content: "Page " counter(page) " of " counter(pages); font-size: 8pt; color: #616e7c }
        @bottom-center { content: element(imprint); width: 100% }
    }
    @page :first { @top-left { content: none } @top-right { content: none } }
    body { margin: 0 }

    .mark { position: fixed; left: calc(4mm - var(--left)); width: 5mm; border-top: 0.5pt solid #616e7c }
    .first-fold { top: calc(105mm - var(--top)) }
    .punch { top: calc(148.5mm - var(--top)); width: 7mm }
    .second-fold { top: calc(210mm - var(--top)) }

    header { position: relative; height: calc(98.5mm - var(--top)) }
    .brand { display: flex; justify-content: end; align-items: center; gap: 4mm; font-size: 15pt; color: #1f6f54 }
    .window { position: absolute; top: calc(45mm - var(--top)); width: 80mm; height: 45mm; font-style: normal }
    .return { display: flex; align-items: end; height: 16.7mm; margin-bottom: 1mm; font-size: 7pt; color: #616e7c }
    dl { position: absolute; top: calc(50mm - var(--top)); left: calc(125mm - var(--left)); margin: 0 }
    dl { display: grid; grid-template-columns: auto 1fr; column-gap: 4mm; font-size: 9pt }
    dt { color: #616e7c }
    dd { margin: 0 }

    h1 { margin: 0 0 8mm; font-size: 11pt; string-set: subject content() }
    h2 { margin: 6mm 0 0; font-size: 10pt }
    a { color: #1f6f54 }
    table { width: 100%; border-collapse: collapse }
    th, td { padding: 1.5mm 4mm 1.5mm 0; border-bottom: 0.5pt solid #d9dee3; text-align: left }
    .closing { break-inside: avoid }
    .closing p + p { margin-top: 14mm }
    footer { position: running(imprint); display: flex; justify-content: space-between; text-align: left }
    footer { padding-top: 2mm; border-top: 0.5pt solid #1f6f54; font-size: 7pt; color: #616e7c }
"#;

const BODY: &str = "
Dear Ms Müller,

Thank you for your order. Your six hornbeams have been chosen at the nursery, and we would like to
plant them along the terrace in the week of 16 March, while they are still dormant.

## What happens when

| Day | Work | Terrace |
| --- | --- | --- |
| Monday | We lift the paving and dig the trench. | closed |
| Tuesday | The trees arrive, and are set and staked. | closed |
| Wednesday | We build the frame and tie in the branches. | open from noon |
| Thursday | The paving is laid again, and the hedge is planted. | open |

## What we need from you

1. Keep the two parking spaces in front of the café free on Tuesday, from seven o'clock.
2. Let us use the outside tap. Each tree takes about eighty litres on its first day.
3. Tell us of any cable or drain under the terrace that is not on the plan that you sent.

## The first summer

A pleached tree has far more leaves than its young roots can supply. Water each one deeply once a
week from April to September, also when it has rained, and twice a week in a hot spell. We come back
in July to tie in the new shoots and to check the stakes; that visit is part of your order.

If a tree fails within two summers, we replace it at no charge. You can read the terms at
[hornbeam.example/guarantee](https://hornbeam.example/guarantee).

Please let us know by 9 March whether that week suits you. If it does not, the week after is the last
in which we would plant this spring.
";

/// The address, where the envelope's window shows it, below a line that names the sender.
#[component]
fn Window(sender: &str, lines: &[&str]) -> impl View {
    view! {
        address.window {
            .return { (sender) }
            @for line in lines { (line) br; }
        }
    }
}

fn letter() -> impl View {
    let subject = "Planting your hornbeams: order 2026-0142";
    let recipient = ["Café Müller", "Anna Müller", "Lindenallee 7", "50667 Köln"];
    let details = [
        ("Our reference", "2026-0142"),
        ("Contact", "Jonas Weber"),
        ("Telephone", "+49 40 66969 012"),
        ("Date", "2 March 2026"),
    ];
    view! {
        Page title=(subject) lang="en-GB" {
            @slot head { style { (raw(STYLE)) } }
            .mark.first-fold {}
            .mark.punch {}
            .mark.second-fold {}
            footer {
                div { "Hornbeam & Lime GmbH" br; "Gärtnerstraße 12, 20253 Hamburg" }
                div { "+49 40 66969 000" br; "office@hornbeam.example" }
                div { "VAT ID DE000000000" br; "IBAN DE36 0000 0000 0000 0000 00" }
            }
            header {
                .brand { (raw(include_str!("assets/logo.svg"))) b { "Hornbeam & Lime" } }
                Window
                    sender="Hornbeam & Lime · Gärtnerstraße 12 · 20253 Hamburg"
                    lines=(&recipient);
                dl {
                    @for (label, value) in details {
                        dt { (label) }
                        dd { (value) }
                    }
                }
            }
            h1 { (subject) }
            (trusted_markdown(BODY))
            .closing {
                p { "Yours sincerely," }
                p { "Jonas Weber" br; "Head gardener" }
            }
        }
    }
}

fn main() -> pleach::Result<()> {
    let tree = Tree::build(letter())?;
    let pdf = Pdf::new().standard(Standard::A2b).standard(Standard::Ua1);

    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or_else(|| "out".into()));
    fs::create_dir_all(&folder)?;
    let path = folder.join("letter.pdf");
    pdf.write(&tree, fs::File::create(&path)?)?.strict()?;
    println!("wrote {}", path.display());
    Ok(())
}
