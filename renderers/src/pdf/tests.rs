//! Checks the display list, which says where everything is with no PDF to parse.

use pleach_core::Tree;
use pleach_readers::trusted_html;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::display::Kind;
use super::document::typeset;
use super::{PageSize, Pdf};

/// A run of text with the box that its letters fill.
#[derive(Clone, Debug)]
struct Placed {
    text: String,
    page: usize,
    left: f32,
    right: f32,
    top: f32,
    bottom: f32,
    is_repeated: bool,
}

fn placed(options: &Pdf, html: &str) -> Vec<Placed> {
    let typeset = typeset(options, &Tree::build(trusted_html(html)).unwrap()).unwrap();
    let mut all = Vec::new();
    for (page, items) in typeset.pages.iter().enumerate() {
        for item in items {
            let area = item.area;
            assert!(
                [area.x, area.y, area.width, area.height]
                    .iter()
                    .all(|length| length.is_finite()),
                "{item:?}"
            );
            let Kind::Text(run) = &item.kind else {
                continue;
            };
            let text = run
                .words
                .iter()
                .map(|&word| &*typeset.resources.fonts.word(word).text)
                .collect();
            let (top, bottom) = (area.y - 0.7 * run.size, area.y + 0.08 * run.size);
            all.push(Placed {
                text,
                page,
                left: area.x,
                right: area.x + area.width,
                top,
                bottom,
                is_repeated: run.segment.is_none(),
            });
        }
    }
    all
}

fn find(runs: &[Placed], text: &str) -> Placed {
    runs.iter()
        .find(|run| run.text == text)
        .unwrap_or_else(|| panic!("no run `{text}` in {runs:?}"))
        .clone()
}

/// Pages of 200 × 200 points with no margins, and so with room for ten lines of `LINES`.
fn small() -> Pdf {
    Pdf::new()
        .page_size("200pt 200pt".parse().unwrap())
        .margins(super::Margins::mm(0.0))
        .stylesheet(LINES)
}

const LINES: &str = "* { margin: 0; padding: 0; border: 0; border-collapse: collapse; font-size: 10pt; line-height: 20pt }";

fn lines(prefix: &str, count: usize) -> String {
    (1..=count)
        .map(|line| format!("{prefix}{line}"))
        .collect::<Vec<_>>()
        .join("<br>")
}

#[test]
fn a_heading_moves_to_the_page_of_its_text() {
    let runs = placed(
        &small(),
        &format!("<p>{}<h2>Head</h2><p>{}", lines("a", 8), lines("b", 5)),
    );
    assert_eq!(
        (
            find(&runs, "a8").page,
            find(&runs, "Head").page,
            find(&runs, "b1").page
        ),
        (0, 1, 1)
    );
}

#[test]
fn no_page_ends_with_a_first_line_or_starts_with_a_last() {
    let orphan = placed(
        &small(),
        &format!("<p>{}<p>{}", lines("a", 9), lines("b", 5)),
    );
    assert_eq!(find(&orphan, "b1").page, 1);
    let widow = placed(&small(), &format!("<p>{}", lines("a", 11)));
    assert_eq!((find(&widow, "a9").page, find(&widow, "a10").page), (0, 1));
}

#[test]
fn page_breaks_are_forced_and_avoided() {
    let forced = placed(
        &small(),
        "<div><p>one</div><div><p style='break-before: page'>two</div><p style='page-break-after: always'>three<p>four",
    );
    assert_eq!(
        ["one", "two", "three", "four"].map(|text| find(&forced, text).page),
        [0, 1, 1, 2]
    );
    let avoided = placed(
        &small(),
        &format!(
            "<p>{}<div style='break-inside: avoid'>{}</div>",
            lines("a", 5),
            lines("b", 6)
        ),
    );
    assert_eq!(find(&avoided, "b1").page, 1);
}

#[test]
fn a_header_repeats_and_a_row_moves_whole() {
    let rows: String = (1..=7)
        .map(|row| format!("<tr><td>{}", lines(&format!("r{row}."), 2)))
        .collect();
    let runs = placed(
        &small(),
        &format!("<table><thead><tr><th>Head<tbody>{rows}</table>"),
    );
    let heads: Vec<_> = runs
        .iter()
        .filter(|run| run.text == "Head")
        .map(|run| (run.page, run.is_repeated))
        .collect();
    assert_eq!(heads, [(0, false), (1, true)]);
    assert_eq!((find(&runs, "r4.2").page, find(&runs, "r5.1").page), (0, 1));
}

#[test]
fn a_row_taller_than_a_page_goes_on_under_the_header() {
    let runs = placed(
        &small(),
        &format!(
            "<table><tr><th>Head<th>Side<tr><td>{}<td>short<tr><td>after<td></table>",
            lines("a", 22)
        ),
    );
    assert_eq!(
        [
            find(&runs, "a9").page,
            find(&runs, "a10").page,
            find(&runs, "a22").page,
            find(&runs, "after").page
        ],
        [0, 1, 2, 2]
    );
    assert!(find(&runs, "a10").top > 20.0);
}

#[test]
fn columns_take_the_widths_asked_for() {
    let runs = placed(
        &small(),
        "<table style='width: 100%; border-collapse: collapse'><tr><td style='width: 25%'>a<td style='width: 30pt'>b<td>c</table>",
    );
    assert_eq!(
        ["a", "b", "c"].map(|text| find(&runs, text).left.round()),
        [0.0, 50.0, 80.0]
    );
    let fixed = placed(
        &small(),
        "<table style='width: 100%; table-layout: fixed; border-collapse: collapse'><tr><td>a very long text<td>b</table>",
    );
    assert_eq!(find(&fixed, "b").left.round(), 100.0);
}

#[test]
fn a_flex_row_puts_its_ends_at_the_edges() {
    let runs = placed(
        &small(),
        "<div style='display: flex; justify-content: space-between'><span>left</span><span>right</span></div>",
    );
    assert_eq!(
        (find(&runs, "left").left, find(&runs, "right").right.round()),
        (0.0, 200.0)
    );
    assert_eq!(find(&runs, "left").top, find(&runs, "right").top);
}

#[test]
fn justified_lines_end_at_the_margin_but_for_the_last() {
    let runs = placed(
        &small(),
        &format!(
            "<p style='text-align: justify'>{}end",
            "some words here ".repeat(6)
        ),
    );
    assert_eq!(runs[0].right.round(), 200.0);
    assert!(runs.last().unwrap().right < 190.0);
}

#[test]
fn right_to_left_text_starts_at_the_right_with_its_numbers_in_order() {
    let runs = placed(&small(), "<p>שלום abc def עולם");
    let mut words = runs.clone();
    words.sort_by(|a, b| a.left.total_cmp(&b.left));
    assert_eq!(
        words.iter().map(|run| &*run.text).collect::<String>(),
        "עולם abc def שלום"
    );
    assert_eq!(words.last().unwrap().right.round(), 200.0);
}

#[test]
fn a_soft_hyphen_shows_only_at_a_break() {
    let runs = placed(
        &small(),
        &format!("<p>un&shy;broken {}&shy;{}", "m".repeat(12), "n".repeat(12)),
    );
    assert_eq!(
        runs.iter().map(|run| &*run.text).collect::<Vec<_>>(),
        [format!("unbroken {}-", "m".repeat(12)), "n".repeat(12)]
    );
}

#[test]
fn a_reference_to_an_id_gives_its_page() {
    let runs = placed(
        &small(),
        "<p>see <span data-page-of=end></span><p style='break-before: page'>x<p id=end style='break-before: page'>y",
    );
    assert_eq!(find(&runs, "3").page, 0);
}

/// Random HTML, with the letters that it shows.
fn html() -> impl Strategy<Value = String> {
    let text = prop_oneof![6 => "[a-z]{1,9}( [a-z]{1,9}){0,12} ", 1 => "[a-z]{40,150}", 1 => "([a-z]{2,7} ){100,250}", 1 => "[א-ת]{2,6} [a-zéß]{3} ", 1 => Just("<br>".to_owned())];
    text.prop_recursive(5, 48, 4, |inner| {
        let content = || prop::collection::vec(inner.clone(), 0..4).prop_map(|parts| parts.concat());
        let style = || {
            let one = prop::sample::select(&[
                "", "", "padding:14pt", "margin:30pt", "border:3pt solid", "font-size:22pt", "font-size:6pt", "width:40%", "width:900pt", "line-height:.5",
                "text-align:justify", "text-align:right", "display:flex", "display:flex;flex-wrap:wrap;gap:9pt", "display:inline-block", "flex:1",
                "break-inside:avoid", "break-before:page", "break-after:avoid", "white-space:nowrap", "margin:-20pt", "height:500pt", "padding:300pt", "letter-spacing:2pt",
            ][..]);
            prop::collection::vec(one, 0..3).prop_map(|declarations| declarations.join(";"))
        };
        let tag = prop::sample::select(&["div", "section", "blockquote", "pre", "span", "sup", "code", "dd"][..]);
        let cell = (1..4, 1..4, style(), content()).prop_map(|(across, down, style, content)| format!("<td colspan={across} rowspan={down} style='{style}'>{content}</td>"));
        let row = prop::collection::vec(cell, 1..5).prop_map(|cells| format!("<tr>{}</tr>", cells.concat()));
        prop_oneof![
            4 => (tag, style(), content()).prop_map(|(tag, style, content)| format!("<{tag} style='{style}'>{content}</{tag}>")),
            1 => (content(), content()).prop_map(|(a, b)| format!("<ol><li><div>{a}</div></li><li><div>{b}</div></li></ol>")),
            2 => (any::<bool>(), prop::collection::vec(row, 1..4)).prop_map(|(has_head, rows)| {
                format!("<table>{}<tbody>{}</tbody></table>", if has_head { "<thead><tr><th>head</th></tr></thead>" } else { "" }, rows.concat())
            }),
        ]
    })
}

fn letters<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<char> {
    let mut letters: Vec<char> = texts
        .flat_map(str::chars)
        .filter(|c| c.is_alphabetic())
        .collect();
    letters.sort_unstable();
    letters
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_letter_is_placed_once_on_the_page_and_over_no_other(parts in prop::collection::vec(html(), 1..4)) {
        let html = parts.concat();
        let runs = placed(&Pdf::new().page_size(PageSize::mm(120.0, 140.0)).margins(super::Margins::mm(10.0)), &html);
        let written = html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text));
        prop_assert!(letters(runs.iter().filter(|run| !run.is_repeated).map(|run| &*run.text)) == letters(written), "letters are lost or doubled");
        let (mm, runs) = (72.0 / 25.4, runs.iter().filter(|run| !run.text.trim().is_empty()).collect::<Vec<_>>());
        for (index, run) in runs.iter().enumerate() {
            prop_assert!(run.left >= 0.0 && run.right <= 120.0 * mm && run.top >= 0.0 && run.bottom <= 140.0 * mm, "{run:?} is off the page");
            for other in runs[index + 1..].iter().take_while(|other| other.page == run.page) {
                let (across, down) = (run.right.min(other.right) - run.left.max(other.left), run.bottom.min(other.bottom) - run.top.max(other.top));
                prop_assert!(across < 0.1 || down < 0.1, "{run:?} overlaps {other:?}");
            }
        }
    }
}

#[test]
fn a_flex_row_aligns_its_items_in_its_own_height() {
    let row =
        |align| format!("<div style='display:flex;height:100pt;align-items:{align}'><p>a</div>");
    let top = |align| find(&placed(&small(), &row(align)), "a").top;
    assert_eq!(
        [top("center") - top("start"), top("end") - top("start")].map(f32::round),
        [40.0, 80.0]
    );
}

#[test]
fn the_first_block_keeps_a_margin_that_its_author_gave_it() {
    let top = |margin| {
        find(
            &placed(&small(), &format!("<p style='margin-top:{margin}pt'>a")),
            "a",
        )
        .top
    };
    assert_eq!((top(50) - top(0)).round(), 50.0);
}
