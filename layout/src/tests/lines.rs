//! Inline layout and generated content.

use super::lay_out;

#[test]
fn inline_blocks_wrap_like_words() {
    let document = lay_out("<p style='width: 70px'><i id=a></i><i id=b></i><i id=c></i>");
    assert_eq!(document.rect('b'), [30, 0, 30, 10]);
    assert_eq!(document.rect('c'), [0, 20, 30, 10]);
}

#[test]
fn the_edges_of_an_inline_box_take_room_in_the_line() {
    let document = lay_out(
        "<span style='margin: 0 3px; padding: 0 5px; border: 2px solid'><i id=a></i></span><i id=b></i>",
    );
    assert_eq!(document.rect('a'), [10, 0, 30, 10]);
    assert_eq!(document.rect('b'), [50, 0, 30, 10]);
}

#[test]
fn a_box_aligned_to_the_bottom_ends_with_the_line() {
    let document =
        lay_out("<i style='height: 50px'></i><i id=a style='vertical-align: bottom'></i>");
    assert_eq!(document.rect('a'), [30, 40, 30, 10]);
}

#[test]
fn an_inline_block_shares_the_baseline_of_its_last_line() {
    let document = lay_out("out<span style='display: inline-block'>one<br>two</span>");
    assert_eq!(document.run("out").baseline, document.run("two").baseline);
}

#[test]
fn an_indent_moves_only_the_first_line() {
    let document = lay_out("<p style='text-indent: 10%'>one<br>two");
    assert_eq!(["one", "two"].map(|text| document.run(text).left), [20, 0]);
}

#[test]
fn justified_lines_end_at_the_margin_but_for_the_last() {
    let document = lay_out(&format!(
        "<p style='text-align: justify'>{}<br>end",
        "some words here ".repeat(6)
    ));
    assert_eq!(document.runs[0].right, 200);
    assert!(document.run("end").right < 30);
}

#[test]
fn word_spacing_widens_each_space() {
    let document = lay_out("<p>a b c<p style='word-spacing: 10px'>a b c");
    assert_eq!(document.runs[1].right - document.runs[0].right, 20);
}

#[test]
fn a_long_word_is_broken_only_where_css_allows_it() {
    let word = "m".repeat(10);
    let line_count = |style| {
        lay_out(&format!("<p style='width: 60px; {style}'>{word}"))
            .runs
            .len()
    };
    assert_eq!(
        ["", "overflow-wrap: break-word", "word-break: break-all"].map(line_count),
        [1, 2, 2]
    );
}

#[test]
fn an_ellipsis_ends_a_line_that_is_cut() {
    let document = lay_out(
        "<p style='width: 50px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis'>far too long to fit in here",
    );
    assert!(document.text().ends_with('…'), "{}", document.text());
    assert!(document.runs.iter().all(|run| run.right <= 50));
}

#[test]
fn right_to_left_text_starts_at_the_right_with_its_latin_words_in_order() {
    let mut document = lay_out("<p dir=rtl>שלום abc def עולם");
    document.runs.sort_by_key(|run| run.left);
    assert_eq!(document.text(), "עולם abc def שלום");
    assert_eq!(document.runs.last().unwrap().right, 200);
}

#[test]
fn a_soft_hyphen_shows_only_at_a_break() {
    let first = "m".repeat(12);
    let second = "n".repeat(12);
    let document = lay_out(&format!("<p>un&shy;broken {first}&shy;{second}"));
    assert_eq!(
        document.text().replace('‐', "-"),
        format!("unbroken {first}-{second}")
    );
}

#[test]
fn counters_and_quotes_are_generated() {
    let document = lay_out(
        "<style>body { counter-reset: n 3; quotes: '<' '>' '[' ']' }
        p::before { counter-increment: n; content: counter(n, upper-roman) }</style><p><q>a<q>b</q></q><p>c",
    );
    assert_eq!(document.text(), "IV<a[b]>Vc");
}

#[test]
fn a_marker_hangs_outside_its_item() {
    let document = lay_out("<ol start=9 style='margin: 0'><li>item</ol>");
    let marker = document
        .runs
        .iter()
        .find(|run| run.text.starts_with("9."))
        .unwrap();
    let item = document.run("item");
    assert_eq!((item.left, item.baseline), (40, marker.baseline));
    assert!(marker.right <= 40);
}

#[test]
fn form_controls_show_their_values() {
    let document = lay_out("<input value=typed><select><option>no<option selected>chosen</select>");
    assert!(document.text().contains("typed") && document.text().contains("chosen"));
    assert!(!document.text().contains("no"));
}

#[test]
fn a_first_letter_floats_beside_its_paragraph() {
    let document = lay_out(
        "<style>p::first-letter { float: left; width: 30px; height: 40px; background: var(--a) }</style><p>Drop",
    );
    assert_eq!(document.rect('a'), [0, 0, 30, 40]);
    assert_eq!(document.run("rop").left, 30);
}

#[test]
fn turkish_has_its_own_capitals() {
    let document = lay_out(
        "<div lang=tr><p style='text-transform: uppercase'>izmir ılık<p style='text-transform: lowercase'>İZMİR ILIK",
    );
    assert_eq!(document.runs[0].text, "İZMİR ILIK");
    assert_eq!(document.runs[1].text, "izmir ılık");
}
