//! What warnings can say of the declarations behind a style.

use ahash::AHashSet;

use super::document::{BODY, Document};
use crate::properties::Longhand;

/// Each ignored declaration of the document, with its place.
fn ignored(css: &str, body: &str) -> Vec<String> {
    let document = Document::new(css, body);
    let styled = document.styled();
    let mut seen = AHashSet::new();
    let styles = styled.all.iter();
    let citations = styles.flat_map(|&id| styled.styler.ignored(id, &mut seen));
    citations
        .map(|one| format!("{} ({})", one.css, one.place))
        .collect()
}

#[test]
fn a_declaration_that_wins_and_is_ignored_is_cited_once() {
    for (css, expected) in [
        (
            "\n.a,.b { filter: blur(1px) }",
            "filter: blur(1px) (`style` element 1, line 2, column 9)",
        ),
        (
            ".b{display:run-in}",
            "display: run-in (`style` element 1, line 1, column 4)",
        ),
        (
            ".b{margin:1px 2foo}",
            "margin: 1px 2foo (`style` element 1, line 1, column 4)",
        ),
        (
            ".b{top:var(--a);--a:red}",
            "top: red (`style` element 1, line 1, column 4)",
        ),
        (
            ".b{mask:VAR(--a);--a:url(a)}",
            "mask: url(a) (`style` element 1, line 1, column 4)",
        ),
        (
            ".a::first-line{top:0}",
            "::first-line (`style` element 1, line 1, column 16)",
        ),
        (
            "@container (width>0){.b{top:0}}",
            "@container (`style` element 1, line 1, column 25)",
        ),
    ] {
        assert_eq!(ignored(css, BODY), [expected]);
    }
    let inline = ignored("", "<p style='clip-path:circle()'>");
    assert_eq!(inline, ["clip-path: circle() (an attribute of `p`)"]);
}

#[test]
fn what_matches_nothing_loses_or_changes_nothing_is_not_cited() {
    for css in [
        ".absent{filter:blur(1px);display:run-in}",
        "span:hover{filter:blur(1px)} p::first-line{top:0} a:bogus{top:0}",
        "@media screen{.b{filter:blur(1px)}}",
        "@container (width>0){.absent{top:0}}",
        "span{filter:blur(1px)} .b{filter:none}",
        "span{display:run-in} .b{display:block}",
        ".b{cursor:pointer;transition:all 1s;-moz-osx-font-smoothing:grayscale;zoom:1}",
        ".b{display:block;display:-ms-flexbox;width:1px\\9}",
        ".b{--e: ;filter:var(--e) var(--e);top:var(--missing)}",
    ] {
        assert_eq!(ignored(css, BODY), [""; 0], "{css}");
    }
}

#[test]
fn the_declaration_behind_a_value_is_cited() {
    let cite = |css: &str, longhand| {
        let document = Document::new(css, BODY);
        let styled = document.styled();
        let citation = styled.styler.cite(styled.by_id["x"], longhand)?;
        Some(format!("{} ({})", citation.css, citation.place))
    };
    assert_eq!(
        cite("span{top:0}\n.b{inset:1px}", Longhand::Top).unwrap(),
        "inset: 1px (`style` element 1, line 2, column 4)"
    );
    assert_eq!(
        cite(".a{font:9px A}", Longhand::FontFamily).unwrap(),
        "font: 9px A (`style` element 1, line 1, column 4)"
    );
    assert_eq!(cite(".absent{top:0}", Longhand::Top), None);
    assert_eq!(cite("", Longhand::Display), None);
    assert_eq!(
        cite(".a{font-style:italic}\n.b{font:9px A}", Longhand::FontStyle).unwrap(),
        "font: 9px A (`style` element 1, line 2, column 4)"
    );
}
