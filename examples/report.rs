//! A report with a table of contents, a chart, Markdown, and text in several scripts.
//!
//! `cargo run --example report -- out`

use std::path::PathBuf;
use std::{env, fs};

use pleach::components::{Contents, Page};
use pleach::prelude::*;
use pleach::{Defaults, Pdf, Standard, trusted_markdown};

const SEASONS: [(&str, u32, u32); 4] = [
    ("Winter", 310, 96),
    ("Spring", 420, 93),
    ("Summer", 90, 81),
    ("Autumn", 380, 97),
];

const STYLE: &str = "
    @page { size: a4; margin: 22mm }
    body { font-family: 'Noto Sans', sans-serif }
    h1 { margin: 90pt 0 0; font-size: 30pt }
    h1, h2 { color: #1f6f54 }
    .contents { margin-top: 50pt; break-after: page }
    .new-page { break-before: page }
    p { text-align: justify }
    figure { text-align: center }
    .number { text-align: right }
    footer { text-align: center; font-size: 9pt; color: #616e7c }
";

const METHOD: &str = "
## Method

Each tree was checked in the first week of its second summer. It counts as **established** if it has
leaves on every tier of its frame, and *failed* if it had to be replaced.

### What was measured

1. The girth of the stem, one metre above the ground.
2. The share of the frame that is covered:
   - seen from the street,
   - and seen from below.
3. Any damage from ties, wind or traffic.

> A fine, flat screen takes five summers. Nothing that we tried made it four.

### Finding the records

The survey's records are kept with the order, as one line for each tree:

```json
{ \"tree\": \"Carpinus betulus\", \"planted\": \"2025-10-14\", \"girth_cm\": 18, \"cover\": 0.72 }
```
";

#[component]
fn Chart() -> impl View {
    view! {
        svg width="480" height="190" viewBox="0 0 480 190" font-size="13" text-anchor="middle" {
            title { "Trees planted in each season" }
            @for (index, (season, planted, _)) in (0..).zip(SEASONS) {
                @let (x, height) = (60 + index * 120, planted / 3);
                rect x=(x - 36) y=(165 - height) width="72" height=(height) rx="3" fill="#1f6f54" {}
                text x=(x) y=(158 - height) { (planted) }
                text x=(x) y="184" { (season) }
            }
        }
    }
}

fn report() -> impl View {
    view! {
        Page title="Planting report 2026" lang="en-GB" {
            @slot head { style { (raw(STYLE)) } }
            h1 { "Planting report 2026" }
            p { "Hornbeam & Lime GmbH · with invented figures" }
            Contents title="Contents" {
                h2 { "Summary" }
                p {
                    "We planted 1,200 trees in 2026, and nineteen in twenty took. The difference between the seasons was "
                    "larger than that between any two species: trees planted in the official season, from October to "
                    "March, flourished, while those planted in summer had difficulty even with daily watering. The "
                    a href="#method" { "method" }
                    " is the same as last year's, so the figures can be compared."
                }
                h2 { "Results" }
                h3 { "Trees planted" }
                figure {
                    Chart;
                    figcaption { "Most trees go in while they are dormant." }
                }
                h3 { "Trees established" }
                table {
                    thead {
                        tr {
                            th { "Season" }
                            th.number { "Planted" }
                            th.number { "Established" }
                        }
                    }
                    tbody {
                        @for (season, planted, share) in SEASONS {
                            tr {
                                td { (season) }
                                td.number { (planted) }
                                td.number { (share) " %" }
                            }
                        }
                    }
                }
                .new-page { (trusted_markdown(METHOD)) }
                h2 { "The care card" }
                p { "Every tree comes with a card in its owner's language." }
                table {
                    tr {
                        th { "Language" }
                        th { "First line" }
                    }
                    tr {
                        td { "Greek" }
                        td lang="el" { "Ποτίζετε το δέντρο κάθε εβδομάδα" }
                    }
                    tr {
                        td { "Ukrainian" }
                        td lang="uk" { "Поливайте дерево щотижня" }
                    }
                    tr {
                        td { "Hebrew" }
                        td lang="he" dir="rtl" { "יש להשקות את העץ כל שבוע" }
                    }
                    tr {
                        td { "Arabic" }
                        td lang="ar" dir="rtl" { "اسق الشجرة كل أسبوع" }
                    }
                }
            }
        }
    }
}

fn main() -> pleach::Result<()> {
    let tree = Tree::build(report())?;
    // A whole page with a stylesheet would otherwise start from a browser's plain look.
    let pdf = Pdf::new()
        .defaults(Defaults::Typeset)
        .standard(Standard::A3b)
        .standard(Standard::Ua1)
        .footer(|page| view! { @if page.number > 1 { footer { (page.number) } } });

    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or_else(|| "out".into()));
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("report.html"), tree.to_html())?;
    pdf.write(&tree, fs::File::create(folder.join("report.pdf"))?)?
        .strict()?;
    println!("wrote {} and .html", folder.join("report.pdf").display());
    Ok(())
}
