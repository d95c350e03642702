//! Where links lead, and what a reader is told of links, languages and direction.

use pleach::Pdf;
use pleach::prelude::*;

use super::warnings;
use crate::support::parsed;
use crate::support::tools::run;

/// The value of `key` in each dictionary that has one, in the order of the objects.
fn values(pdf: &Pdf, html: &str, key: &str) -> Vec<String> {
    let bytes = pdf.render(&parsed(html)).unwrap();
    let objects = run("qpdf", &["--json", "--json-key=qpdf", "{}"], &bytes);
    let start = format!("\"/{key}\": \"u:");
    let value = |line: &str| {
        let rest = line.trim().strip_prefix(&start)?;
        Some(rest.trim_end_matches(',').strip_suffix('"')?.to_owned())
    };
    objects.lines().filter_map(value).collect()
}

#[test]
#[ignore = "needs qpdf"]
fn a_relative_link_is_resolved_against_the_base_element_and_then_the_base_url() {
    let pdf = Pdf::new().base_url("https://shop.example/orders/7");
    let links = "<a href=8>a</a> <a href=/help>b</a> <a href=mailto:c@d.example>c</a>";
    let expected = [
        "https://shop.example/orders/8",
        "https://shop.example/help",
        "mailto:c@d.example",
    ];
    assert_eq!(values(&pdf, links, "URI"), expected);
    assert_eq!(warnings(&pdf, links), [""; 0]);

    let with_base = "<head><base href=../docs/></head><a href=a.html>a</a>";
    let expected = ["https://shop.example/docs/a.html"];
    assert_eq!(values(&pdf, with_base, "URI"), expected);
}

#[test]
fn only_a_link_that_stays_relative_gives_a_warning() {
    let html = "<p id=a><a href=terms.html>a</a> <a href=#a>b</a> <a href=tel:1>c</a>\
                <a href=hidden.html hidden>d</a>";
    let expected =
        "the link `terms.html` is relative, so it leads nowhere in a PDF; give a base URL";
    assert_eq!(warnings(&Pdf::new(), html), [expected]);

    let many: String = (0..50).map(|n| format!("<a href={n}>x</a> ")).collect();
    assert_eq!(warnings(&Pdf::new(), &many).len(), 5);
}

#[test]
#[ignore = "needs qpdf"]
fn a_link_is_described_by_its_label_or_its_words_or_where_it_leads() {
    let pdf = Pdf::new().footer(|_| view! { a href="https://d.example/" { "foot" } });
    let html = "<p><a href=https://a.example/>Pay <b>now</b></a>\
                <p><a href=https://b.example/ aria-label='Our terms'>here</a>\
                <p><a href=https://c.example/ style='display:block;height:9px'></a>";
    let expected = [
        "Pay now",
        "Our terms",
        "https://c.example/",
        "https://d.example/",
    ];
    assert_eq!(values(&pdf, html, "Contents"), expected);
}

#[test]
#[ignore = "needs qpdf"]
fn text_in_another_language_is_tagged_with_it() {
    let html = "<html lang=en_GB><p>Say <i lang=de>Guten <b>Tag</b></i> <i lang='?'>x</i>\
                <p lang=en_GB>again";
    assert_eq!(values(&Pdf::new(), html, "Lang"), ["en-GB", "de"]);
    let french = Pdf::new().language("fr");
    assert_eq!(values(&french, html, "Lang"), ["fr", "de", "en-GB"]);
}

#[test]
#[ignore = "needs qpdf"]
fn the_pages_of_a_right_to_left_document_are_turned_that_way() {
    for (direction, is_reversed) in [("rtl", true), ("ltr", false)] {
        let pdf = parsed(&format!("<html dir={direction}><p>x")).to_pdf();
        let objects = run("qpdf", &["--json", "{}"], &pdf.unwrap());
        assert_eq!(objects.contains(r#""/Direction": "/R2L""#), is_reversed);
    }
}
