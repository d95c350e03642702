//! PDF files, as other programs read them. The layout itself is tested beside its code.

use pleach::prelude::*;
use pleach::{Pdf, WarningKind, trusted_markdown};

use crate::support::tools::{pdf_text, run};
use crate::support::{corpus, parsed};

#[test]
fn the_same_tree_gives_the_same_bytes() {
    let pdf = || {
        parsed("<h1>Title</h1><p>Some <b>text</b> and <a href=https://a.example>a link</a><pre>code</pre>")
            .to_pdf()
            .unwrap()
    };
    assert_eq!(pdf(), pdf());
}

#[test]
fn a_character_that_no_font_has_is_named() {
    let warnings = Pdf::new().render_into(&parsed("<p>a 漢 → b"), &mut Vec::new()).unwrap();
    assert_eq!(
        warnings.iter().map(|warning| warning.kind()).collect::<Vec<_>>(),
        [WarningKind::MissingGlyph]
    );
    assert!(warnings[0].message().contains("`漢` (U+6F22)"));
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn an_empty_tree_is_one_valid_page() {
    assert_eq!(pdf_text(&Tree::build(()).unwrap().to_pdf().unwrap()), "\u{c}");
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_value_is_never_an_operator() {
    let value = r") Tj ET (\ <</A>> % endstream";
    let pdf =
        Tree::build(view! { h1 { (value) } p { a href={ "/" (value) } { "x" } } }).unwrap().to_pdf().unwrap();
    assert_eq!(pdf_text(&pdf), format!("{value}\nx\n\u{c}"));
    assert!(run("pdfinfo", &["{}"], &pdf).contains(value));
}

#[test]
#[ignore = "needs ../shared/corpus, poppler and qpdf"]
fn a_long_document_gives_back_all_its_text_in_order_from_embedded_subsets() {
    let tree = Tree::build(trusted_markdown(corpus("slim/TESTS.md"))).unwrap();
    let pdf = tree.to_pdf().unwrap();
    let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
    assert_eq!(
        letters(&pdf_text(&pdf)),
        letters(&pleach::Text::new().links(pleach::LinkStyle::Omitted).render(&tree))
    );
    let fonts = run("pdffonts", &["{}"], &pdf);
    assert!(
        fonts.lines().count() > 3 && fonts.lines().skip(2).all(|font| font.contains("yes yes yes")),
        "{fonts}"
    );
}
