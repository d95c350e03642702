//! Generated text that refers to counters and to other elements.

use super::{lay_out, lines};

#[test]
fn a_link_shows_the_page_the_counters_and_the_text_of_its_target() {
    let document = lay_out(&format!(
        "<style>section {{ counter-reset: n }} h2 {{ counter-increment: n }} h2::before {{ content: 'Part-' }}
        a::after {{ content: target-counters(attr(href), n, '.') ':' target-text(attr(href), before)
            target-text(attr(href)) ':' target-counter(attr(href), page, upper-roman) ';' }}</style>
        <a href=#seed></a><section><h2>Soil</h2>{}<section><h2>Sand</h2><h2 id=seed>Seed</h2>",
        lines("a", 10)
    ));
    let text = document.text();
    assert!(text.starts_with("1.2:Part-Seed:II;"), "{text}");
}

#[test]
fn text_shows_the_number_that_its_element_gave_to_the_page() {
    let document = lay_out(
        "<style>p { break-before: page } p::after { content: counter(page) }</style>
        <p>a<p style='counter-reset: page 7'>b<p>c",
    );
    assert_eq!(document.text(), "a1b7c8");
}

#[test]
fn elements_can_be_counted_with_the_name_page() {
    let document = lay_out(
        "<style>body { counter-reset: page } p::after { counter-increment: page; content: counter(page) }</style>
        <p>a<p>b",
    );
    assert_eq!(document.text(), "a1b2");
}

#[test]
fn a_page_number_in_a_named_string_gives_a_warning() {
    let document = lay_out("<h2 style='string-set: part counter(page)'>Soil</h2>");
    assert!(document.warnings[0].contains("`counter(page)` is left out"));
}
