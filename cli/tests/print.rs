//! Documents that were written for print, through `pleach render`.

use std::process::Command;

use tempfile::TempDir;

use crate::css::folder_of;
use crate::pleach;

const SMALL_PAGES: &str = "@page { size: 100mm 80mm; margin: 12mm }";

/// A black PNG, 600 pixels square.
const SQUARE: &str = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAlgAAAJYAQAAAACWHaVxAAAAQ0lEQVR4nO3BAQ0AAADCoPdPbQ43oAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAvg2yIAAB+R0FCwAAAABJRU5ErkJggg==";

/// Renders a file to `a.pdf`, which must give no message.
fn printed(name: &str, source: &str) -> TempDir {
    let folder = folder_of(&[(name, source)]);
    let (code, _, messages) = pleach(folder.path(), &format!("render {name} -o a.pdf"), b"");
    assert_eq!((code, &*messages), (0, ""));
    folder
}

fn output_of(folder: &TempDir, program: &str, arguments: &[&str]) -> String {
    let mut command = Command::new(program);
    let output = command
        .current_dir(folder.path())
        .args(arguments)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The words that poppler reads on each page, from the top down.
fn pages_of(name: &str, source: &str) -> Vec<String> {
    let text = output_of(
        &printed(name, source),
        "pdftotext",
        &["-layout", "a.pdf", "-"],
    );
    let words = |page: &str| page.split_whitespace().collect::<Vec<_>>().join(" ");
    text.split_terminator('\x0c').map(words).collect()
}

fn pages_with(css: &str, body: &str) -> Vec<String> {
    pages_of("a.html", &format!("<style>{css}</style>{body}"))
}

#[test]
#[ignore = "needs poppler and fonts-noto-color-emoji"]
fn emoji_are_drawn_with_an_installed_font() {
    assert_eq!(pages_of("a.md", "Done ✅ 🚀\n"), ["Done ✅ 🚀"]);
}

#[test]
#[ignore = "needs poppler"]
fn a_fixed_box_is_on_every_page() {
    let css = format!("{SMALL_PAGES} div {{ position: fixed; bottom: 0 }}");
    let body = "<div>DRAFT</div><p style='break-after: page'>Apples<p>Pears";
    assert_eq!(pages_with(&css, body), ["Apples DRAFT", "Pears DRAFT"]);
}

#[test]
#[ignore = "needs poppler"]
fn a_counter_numbers_headings() {
    let css = "body { counter-reset: n } h2::before { counter-increment: n; content: 'Part ' counter(n) ': ' }";
    assert_eq!(
        pages_with(css, "<h2>Soil</h2><h2>Seed</h2>"),
        ["Part 1: Soil Part 2: Seed"]
    );
}

#[test]
#[ignore = "needs poppler"]
fn a_heading_moves_to_the_page_of_its_picture() {
    let markdown = format!("{}## Chart\n\n![Sales]({SQUARE})\n", "text\n\n".repeat(18));
    assert_eq!(pages_of("a.md", &markdown)[1..], ["Chart"]);
}

#[test]
#[ignore = "needs poppler"]
fn a_named_page_is_a_sheet_of_its_own_size() {
    let html = "<style>@page wide { size: A5 landscape } div { page: wide }</style>\
        <p>Summary</p><div>Figures</div><p>Closing</p>";
    assert_eq!(pages_of("a.html", html), ["Summary", "Figures", "Closing"]);
    let report = output_of(&printed("a.html", html), "pdfinfo", &["-l", "3", "a.pdf"]);
    let heights: Vec<_> = report
        .lines()
        .filter_map(|line| line.split_once(" x ")?.1.split('.').next())
        .collect();
    // In points, 297 mm and 148 mm.
    assert_eq!(heights, ["841", "419", "841"]);
}

#[test]
#[ignore = "needs poppler"]
fn a_margin_box_numbers_the_pages() {
    let css = format!(
        "{SMALL_PAGES} @page {{ @bottom-center {{ content: 'Sheet ' counter(page) ' of ' counter(pages) }} }}"
    );
    let body = "<p style='break-after: page'>Apples<p>Pears";
    assert_eq!(
        pages_with(&css, body),
        ["Apples Sheet 1 of 2", "Pears Sheet 2 of 2"]
    );
}

#[test]
fn a_link_finds_the_second_of_two_equal_headings() {
    let markdown = |anchor| format!("[later](#{anchor})\n\n## Notes\n\n## Notes\n");
    printed("a.md", &markdown("notes-1"));
    let folder = folder_of(&[("a.md", &markdown("notes-2"))]);
    let (_, _, messages) = pleach(folder.path(), "render a.md -o a.pdf", b"");
    assert!(messages.contains("`#notes-2` leads nowhere"), "{messages}");
}

#[test]
#[ignore = "needs poppler"]
fn a_second_table_head_stays_where_it_is() {
    let html = "<table><thead><tr><th>Item<tbody><tr><td>Nails<thead><tr><th>Total</table>";
    assert_eq!(pages_of("a.html", html), ["Item Nails Total"]);
}

#[test]
#[ignore = "needs poppler"]
fn the_head_and_the_foot_of_a_table_are_on_every_page() {
    let rows = "<tr><td>apples".repeat(15);
    let body =
        format!("<table><thead><tr><th>Crate<tfoot><tr><td>Weights are net<tbody>{rows}</table>");
    let pages = pages_with(SMALL_PAGES, &body);
    assert!(pages.len() > 1);
    assert_eq!(pages.concat().matches("apples").count(), 15);
    for page in pages {
        assert!(
            page.starts_with("Crate") && page.ends_with("Weights are net"),
            "{page}"
        );
    }
}

#[test]
#[ignore = "needs poppler"]
fn a_footnote_is_at_the_foot_of_a_page_but_in_its_sentence_in_plain_text() {
    let html = "<style>span { float: footnote }</style><p>Sow <span>in May</span> outdoors<p>Water";
    assert!(pages_of("a.html", html)[0].ends_with("Water 1. in May"));
    let folder = folder_of(&[("a.html", html)]);
    let (_, text, _) = pleach(folder.path(), "render a.html --to text", b"");
    assert_eq!(text, "Sow in May outdoors\n\nWater\n");
}

#[test]
#[ignore = "needs pypdf"]
fn bookmarks_take_their_level_label_and_state_from_css() {
    const READ_OUTLINE: &str = "
import pypdf
def show(entries, depth):
    for entry in entries:
        if isinstance(entry, list):
            show(entry, depth + 1)
        else:
            print(depth, entry.title, entry.get('/Count', 0))
show(pypdf.PdfReader('a.pdf').outline, 1)";
    let html = "<style>h2 { bookmark-state: closed; bookmark-label: 'On ' content() }
        h3 { bookmark-level: none } p { -prince-bookmark-level: 3 }</style>
        <h1>Garden</h1><h2>Soil</h2><h3>Aside</h3><p>Sand<p>Clay</p><h2>Seed</h2>";
    let outline = output_of(&printed("a.html", html), "python3", &["-c", READ_OUTLINE]);
    assert_eq!(
        outline,
        "1 Garden 2\n2 On Soil -2\n3 Sand 0\n3 Clay 0\n2 On Seed 0\n"
    );
}
