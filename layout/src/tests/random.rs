//! No text is lost or doubled, whatever the document and the size of its pages.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::lay_out;

const DECLARATIONS: &[&str] = &[
    "",
    "padding:14px",
    "margin:30px",
    "margin:0 -20px",
    "border:3px solid",
    "font-size:22px",
    "line-height:.5",
    "width:40%",
    "width:900px",
    "height:30px",
    "height:500px",
    "max-height:50px",
    "min-height:150px",
    "padding:300px",
    "text-align:justify",
    "white-space:nowrap",
    "display:flex",
    "display:flex;flex-wrap:wrap;gap:9px",
    "display:flex;flex-direction:column",
    "flex:1",
    "display:grid;grid-template-columns:1fr 1fr",
    "grid-row:span 2",
    "display:inline-block",
    "display:contents",
    "display:table-cell",
    "float:left",
    "float:right",
    "float:top",
    "float:bottom",
    "float:footnote",
    "clear:both",
    "columns:2",
    "column-span:all",
    "position:relative;top:9px",
    "position:absolute",
    "break-inside:avoid",
    "break-before:page",
    "break-before:column",
    "break-after:avoid",
    "box-decoration-break:clone",
];

fn style() -> impl Strategy<Value = String> {
    let declaration = prop::sample::select(DECLARATIONS);
    prop::collection::vec(declaration, 0..3).prop_map(|all| all.join(";"))
}

fn joined(part: impl Strategy<Value = String>, most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(part, 1..=most).prop_map(|parts| parts.concat())
}

/// Random HTML, in which each `@` stands for a word.
fn html() -> impl Strategy<Value = String> {
    let text = prop_oneof![
        6 => (1..12_usize).prop_map(|count| "@ ".repeat(count)),
        1 => (40..120_usize).prop_map(|count| "@ ".repeat(count)),
        1 => Just("<br>".to_owned()),
    ];
    text.prop_recursive(4, 32, 3, |inner| {
        let tag = prop::sample::select(&["div", "section", "blockquote", "span"][..]);
        let element = (tag, style(), joined(inner.clone(), 3))
            .prop_map(|(tag, style, content)| format!("<{tag} style='{style}'>{content}</{tag}>"));
        let cell = (1..3, 1..3, inner).prop_map(|(across, down, content)| {
            format!("<td colspan={across} rowspan={down}>{content}</td>")
        });
        let row = joined(cell, 3).prop_map(|cells| format!("<tr>{cells}</tr>"));
        let head = prop::sample::select(
            &["", "<thead><tr><th>@ </thead>", "<tfoot><tr><td>@ </tfoot>"][..],
        );
        let table =
            (head, joined(row, 3)).prop_map(|(head, rows)| format!("<table>{head}{rows}</table>"));
        prop_oneof![4 => element, 1 => table]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_word_is_drawn_exactly_once(
        template in joined(html(), 3),
        width in 60..600,
        height in 30..600,
    ) {
        // Text past the left edge of the paper is left out on purpose, so there is room for it.
        let margin = 10_000;
        let page = format!("size: {}px {height}px; margin-left: {margin}px", margin + width);
        let numbers = "::footnote-call, ::footnote-marker { content: none }";
        let mut html = format!("<style>@page {{ {page} }} {numbers}</style>");
        let mut counts = Vec::new();
        for character in template.chars() {
            if character == '@' {
                html += &format!("w{}", counts.len());
                counts.push(0);
            } else {
                html.push(character);
            }
        }
        let document = lay_out(&html);
        for run in document.runs.iter().filter(|run| !run.is_repeated) {
            for number in run.text.split(['w', ' ']).filter(|part| !part.is_empty()) {
                counts[number.parse::<usize>().unwrap()] += 1;
            }
        }
        let wrong = counts.iter().enumerate().find(|(_, count)| **count != 1);
        prop_assert_eq!(wrong, None, "(word, count) in {}", html);
    }
}
