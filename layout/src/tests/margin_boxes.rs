//! What the margins of a page show, and where.

use super::{lay_out, lines};

/// The text of each page's margin, if it shows `content`.
fn shown(content: &str, css: &str, body: &str) -> Vec<String> {
    let page = format!("@page {{ margin-top: 40px; @top-left {{ content: {content} }} }}");
    let runs = lay_out(&format!("<style>{page} {css}</style>{body}")).runs;
    let repeated = runs.into_iter().filter(|run| run.is_repeated);
    repeated.map(|run| run.text).collect()
}

/// The rectangle in the colour `a`, on a page with margins of 40 pixels and these margin boxes.
fn placed(boxes: &str, body: &str) -> [i32; 4] {
    lay_out(&format!(
        "<style>@page {{ margin: 40px; {boxes} }}</style>{body}"
    ))
    .rect('a')
}

#[test]
fn a_margin_box_counts_the_pages() {
    let text = shown("counter(page) '/' counter(pages)", "", &lines("a", 12));
    assert_eq!(text, ["1/2", "2/2"]);
}

#[test]
fn a_page_rule_sets_the_number_or_its_step() {
    let numbers = |css| shown("counter(page, lower-roman)", css, &lines("a", 20));
    assert_eq!(
        numbers("@page :first { counter-reset: page 4 }"),
        ["iv", "v", "vi"]
    );
    assert_eq!(
        numbers("@page { counter-increment: page 2 }"),
        ["ii", "iv", "vi"]
    );
    assert_eq!(
        numbers("@page :left { counter-increment: page 0 }"),
        ["i", "i", "ii"]
    );
}

#[test]
fn an_element_numbers_the_page_that_it_starts_on() {
    let body = "<p>a<p>b<p style='counter-reset: page'>c<p>d<p style='counter-set: page 9'>e";
    let text = shown("counter(page)", "p { break-before: page }", body);
    assert_eq!(text, ["1", "2", "1", "2", "9"]);
}

#[test]
fn a_margin_shows_the_first_count_of_its_page_or_else_the_one_before() {
    let css = "body { counter-reset: part } h2 { counter-increment: part }";
    let body = format!("<p>title<h2>A</h2><h2>B</h2>{}<h2>C</h2>", lines("a", 14));
    assert_eq!(
        shown("counter(part, upper-alpha)", css, &body),
        ["A", "B", "C"]
    );
}

#[test]
fn pages_count_on_from_the_document_and_a_margin_box_counts_for_itself() {
    let css = "html { counter-reset: sheet 10 }
        @page { counter-increment: sheet; @top-left { counter-increment: sheet 100 } }";
    assert_eq!(
        shown("counter(sheet)", css, &lines("a", 12)),
        ["111", "112"]
    );
}

#[test]
fn a_named_string_is_chosen_among_those_of_the_page() {
    let css = "h2 { string-set: part content() }";
    let body = format!("<h2>A</h2><h2>B</h2>{}<h2>C</h2><h2>D</h2>", lines("a", 15));
    let chosen = |which| shown(&format!("'.' string(part, {which})"), css, &body);
    assert_eq!(chosen("first"), [".A", ".B", ".C"]);
    assert_eq!(chosen("start"), [".A", ".B", ".B"]);
    assert_eq!(chosen("last"), [".B", ".B", ".D"]);
    assert_eq!(chosen("first-except"), [".", ".B", "."]);
}

#[test]
fn a_named_string_takes_generated_text_only_when_it_asks() {
    let part = |parts| {
        let css = format!(
            "h2 {{ string-set: part {parts} }} h2::before {{ content: '1.' }} h2::after {{ content: '!' }}"
        );
        shown("string(part)", &css, "<h2>Soil</h2>")
    };
    assert_eq!(part("content()"), ["Soil"]);
    assert_eq!(
        part("content(after) content(first-letter) content(before)"),
        ["!S1."]
    );
}

#[test]
fn a_running_element_leaves_the_flow_for_the_margin() {
    for (content, style) in [
        (
            "@top-center { content: element(head) }",
            "position: running(head)",
        ),
        (
            "@top { content: flow(head) }",
            "flow: static(head); position: relative",
        ),
    ] {
        let document = lay_out(&format!(
            "<style>@page {{ margin-top: 40px; {content} }}</style>
            <div id=a style='{style}; height: 20px'></div><div id=b style='height: 10px'></div>"
        ));
        assert_eq!(document.rect('a'), [0, 10, 200, 20]);
        assert_eq!(document.rect('b'), [0, 40, 200, 10]);
    }
}

#[test]
fn a_running_element_is_aligned_as_in_any_block() {
    let boxes = "@top-right { content: element(logo) }";
    let inline = "<i id=a style='position: running(logo)'></i>";
    assert_eq!(placed(boxes, inline), [130, 15, 30, 10]);
    let block = "<p id=a style='position: running(logo); width: 20px; height: 100%; margin: auto'>";
    assert_eq!(placed(boxes, block), [90, 0, 20, 40]);
}

#[test]
fn a_running_element_shows_the_number_of_each_page() {
    let css = "p { position: running(head) } p::after { counter-increment: page; content: counter(page) }";
    let body = format!("<p></p>{}", lines("a", 12));
    assert_eq!(shown("element(head)", css, &body), ["1", "2"]);
}

#[test]
fn a_box_too_large_for_its_margin_grows_away_from_the_content() {
    let boxes = "@top-left-corner { content: ''; background: var(--a); width: 10px; height: 10px;
        margin: 35px auto auto 35px }";
    assert_eq!(placed(boxes, ""), [30, 30, 10, 10]);
}

#[test]
fn a_box_can_fit_its_content_or_have_a_limit() {
    let fitted =
        "@left-middle { content: 'x'; background: var(--a); height: fit-content; margin: auto 0 }";
    assert_eq!(placed(fitted, ""), [0, 90, 40, 20]);
    let limited = "@bottom-left { content: ''; background: var(--a); max-width: 50px }";
    assert_eq!(placed(limited, ""), [40, 160, 50, 40]);
}

#[test]
fn three_empty_boxes_share_their_margin_equally() {
    let boxes = "@top-left { content: '' } @top-right { content: '' }
        @top-center { content: ''; background: var(--a) }";
    assert_eq!(placed(boxes, ""), [80, 0, 40, 40]);
}

#[test]
fn z_index_orders_the_boxes_and_puts_one_behind_the_document() {
    let document = lay_out(
        "<style>@page { margin: 40px;
            @top-left { content: ''; background: var(--d); z-index: 1 }
            @bottom-left { content: ''; background: var(--c) }
            @left-top { content: ''; background: var(--a); z-index: -1 } }</style><p id=b>x",
    );
    let order: String = document.fills.iter().map(|fill| fill.name).collect();
    assert_eq!(order, "abcd");
}
