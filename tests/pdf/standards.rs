//! PDF/A, PDF/UA, attachments and Factur-X.

use std::time::{Duration, SystemTime};

use pleach::prelude::*;
use pleach::{ErrorKind, Pdf, Standard};

use super::images;
use crate::support::parsed;
use crate::support::tools::run;

const INVOICE: &[u8] = include_bytes!("../../examples/assets/factur-x.xml");
const CHECKERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/.ci/standards.py");
const SVG: &str = "<svg width=9 height=9><rect width=9 height=9 /></svg>";
const IMAGE: &str =
    "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>";

fn page(body: &str) -> Tree {
    parsed(&format!("<html lang=en><title>Orders</title><body>{body}"))
}

fn accessible() -> Pdf {
    Pdf::new().standard(Standard::Ua1)
}

/// The violations that the error lists.
fn violations(pdf: &Pdf, tree: &Tree) -> Vec<String> {
    let error = pdf.render(tree).map(drop).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conformance, "{error}");
    let lines = error.message().split("\n  - ").skip(1);
    lines.map(str::to_owned).collect()
}

#[test]
fn an_accessible_document_needs_a_title_and_a_language() {
    let tree = parsed("<p>Hello");
    let expected = [
        "it has no title; add a `title` element",
        "it has no language; give the `html` element a `lang`, or set a language or a locale",
    ];
    assert_eq!(violations(&accessible(), &tree), expected);
    let described = accessible().title("A note").language("en");
    described.render(&tree).unwrap();
    Pdf::new().standard(Standard::A2b).render(&tree).unwrap();
}

#[test]
fn each_element_that_a_screen_reader_cannot_use_is_named() {
    let tree = page(&format!(
        "<h2>Early</h2><h4 id=deep>Far too deep</h4>\
         <p>Our mark: {SVG}<img class=logo src=logo.svg>\
         <table><tr><td>Nails<td>4</table><p lang=Deutsch>Hallo"
    ));
    let logo = IMAGE.split_once(',').unwrap().1;
    let found = violations(&accessible().resource("logo.svg", logo), &tree);
    let expected = [
        "`<h2>` with the text \"Early\" is the first heading",
        "`<h4 id=\"deep\">` with the text \"Far too deep\" skips a level after an `h2`",
        "`<svg>` after the text \"Early Far too deep Our mark:\" has no label",
        "`<img class=\"logo\" src=\"logo.svg\">` after the text",
        "`<table>` with the text \"Nails 4\" has no header cell",
        "the `lang` of `<p lang=\"Deutsch\">`",
    ];
    assert_eq!(found.len(), expected.len(), "{found:#?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!(found.starts_with(expected), "{found}");
    }
}

#[test]
fn decoration_and_what_is_not_shown_break_nothing() {
    let tree = page(&format!(
        "<h1>A</h1><h3 hidden>B</h3><h4 style='position:running(x)'>C</h4>\
         <img alt='' src=\"{IMAGE}\"><img title=Logo src=\"{IMAGE}\">\
         <div aria-hidden=true>{SVG}</div><p style='visibility:hidden'>漢\
         <table role=presentation><tr><td>left<td>right</table>"
    ));
    let pdf = accessible().header(|_| view! { img src=(IMAGE); h3 { "Head" } });
    pdf.render(&tree).unwrap();
}

#[test]
fn a_missing_glyph_breaks_every_standard() {
    let tree = page("<p>Fine<p class=name>Mr 漢");
    for standard in [Standard::A2b, Standard::A3b, Standard::Ua1] {
        let expected = "in `<p class=\"name\">` with the text \"Mr 漢\", \
                        no font has the character `漢` (U+6F22); add a font that does";
        assert_eq!(
            violations(&Pdf::new().standard(standard), &tree),
            [expected]
        );
    }
    let in_margin = page("<style>@page{@top-left{content:'漢'}}</style><p>Fine");
    let expected = "on page 1, no font has all of `漢`; add a font";
    assert_eq!(violations(&accessible(), &in_margin), [expected]);
}

#[test]
fn the_limits_of_pdf_a_are_errors() {
    let archive = Pdf::new().standard(Standard::A2b);
    let nested = "<div style='transform:translate(1px)'>".repeat(30) + "x";
    let long_link = format!("<a href=https://a.example/{}>x</a>", "é".repeat(6000));
    for (body, expected) in [(nested, "nest fewer"), (long_link, "is too long")] {
        let found = violations(&archive, &page(&body));
        assert!(found[0].contains(expected), "{found:?}");
        accessible().render(&page(&body)).unwrap();
    }
}

#[test]
#[ignore = "needs the Python packages of .ci/requirements.txt"]
fn an_image_in_cmyk_needs_a_profile_in_pdf_a() {
    let archive = |call| {
        let pdf = Pdf::new().standard(Standard::A3b);
        pdf.resource("a.jpg", images::file(call))
    };
    let picture = page("<img src=a.jpg>");
    let background = page("<p style='background:url(a.jpg)'>x");
    for (tree, expected) in [
        (&picture, "`<img src=\"a.jpg\">` is in CMYK"),
        (&background, "a background image on page 1 is in CMYK"),
    ] {
        let found = violations(&archive("saved(CMYK, 'JPEG')"), tree);
        assert!(found[0].starts_with(expected), "{found:?}");
        let profiled = archive("saved(CMYK, 'JPEG', icc_profile=ONLY_CYAN_IS_BLACK)");
        profiled.render(tree).unwrap();
    }
}

#[test]
fn options_that_do_not_go_together_are_refused() {
    let archive = || Pdf::new().standard(Standard::A2b);
    let attached = |name, media_type| Pdf::new().attach(name, media_type, "x");
    let before_1970 = SystemTime::UNIX_EPOCH - Duration::from_secs(1);
    for (pdf, expected) in [
        (archive().standard(Standard::A3b), "both PDF/A-2b and"),
        (archive().factur_x(INVOICE), "cannot be PDF/A-2b"),
        (
            archive().attach("a.csv", "text/csv", "x"),
            "PDF/A-2b allows",
        ),
        (attached("../a.csv", "text/csv"), "not the name of a file"),
        (attached("a.csv", "csv"), "not a media type"),
        (
            attached("factur-x.xml", "text/xml").factur_x(INVOICE),
            "another attachment has that name",
        ),
        (Pdf::new().factur_x("{}"), "it is not XML"),
        (Pdf::new().date(before_1970), "from 1970"),
    ] {
        let error = pdf.render(&page("x")).unwrap_err();
        assert!(error.message().contains(expected), "{error}");
    }
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn attachments_and_the_date_come_back_as_they_were_given() {
    let pdf = Pdf::new()
        .date(SystemTime::UNIX_EPOCH + Duration::from_secs(1_709_210_096))
        .attach("Zoë.csv", "text/csv; charset=utf-8", "a,b\r\n")
        .attach("a.txt", "text/plain", "(endstream")
        .factur_x(INVOICE);
    let bytes = pdf.render(&page("x")).unwrap();
    run("qpdf", &["--check", "{}"], &bytes);
    for (name, content) in [
        ("Zoë.csv", "a,b\r\n".as_bytes()),
        ("a.txt", b"(endstream"),
        ("factur-x.xml", INVOICE),
    ] {
        let option = format!("--show-attachment={name}");
        assert_eq!(run("qpdf", &[&option, "{}"], &bytes).as_bytes(), content);
    }
    let information = run("pdfinfo", &["-isodates", "{}"], &bytes);
    assert!(
        information.contains("2024-02-29T12:34:56Z"),
        "{information}"
    );
    let xmp = run("pdfinfo", &["-meta", "{}"], &bytes);
    assert!(
        xmp.contains("<xmp:CreateDate>2024-02-29T12:34:56Z<"),
        "{xmp}"
    );
}

#[test]
#[ignore = "needs poppler"]
fn a_file_claims_no_standard_and_no_date_unless_asked() {
    let plain = Pdf::new().render(&page("x")).unwrap();
    assert_eq!(run("pdfinfo", &["-meta", "{}"], &plain), "");
    let bytes = accessible().render(&page("x")).unwrap();
    let xmp = run("pdfinfo", &["-meta", "{}"], &bytes);
    assert!(xmp.contains("<pdfuaid:part>1<"), "{xmp}");
    assert!(!xmp.contains("pdfaid") && !xmp.contains("Date"), "{xmp}");
}

#[test]
#[ignore = "needs the Python packages of .ci/requirements.txt"]
fn the_checkers_pass_a_document_with_awkward_content() {
    let rows = "<tr><td><a href=#end>row</a><td>b<td>c".repeat(60);
    let tree = page(&format!(
        "<style>@page{{@top-center{{content:element(head)}}}}</style>\
         <div style='position:running(head)'><a href=https://a.example>Home</a></div>\
         <h1>Orders &amp; &lt;returns&gt;</h1>\
         <ol type=i><li>One<ul><li lang=de>Zwei</ul></li>stray<ol><li>Three</ol></ol>\
         <p style='opacity:.5;background:linear-gradient(red,transparent)'>Faint \
         <a href=https://b.example><img alt=Logo src=\"{IMAGE}\"></a><input type=checkbox checked>\
         <table><caption>Stock</caption><thead><tr><th><a href=#end>Item</a><th colspan=2>Size\
         <tbody><tr><td>short<tr><td rowspan=99>tall<td colspan=5>wide</table>\
         <table><thead><tr><th><a href=#end>A</a><th>B<th>C<tbody>{rows}</table><h2 id=end>End</h2>"
    ));
    let pdf = accessible()
        .title("Bell \u{7} & <co>")
        .footer(|page| view! { "Page " (page.number) });
    let with_files = pdf
        .clone()
        .attach("a.csv", "text/csv", "a")
        .factur_x(INVOICE);
    for (pdf, standards) in [
        (pdf.standard(Standard::A2b), "a-2b,ua-1"),
        (with_files, "a-3b,ua-1,factur-x"),
    ] {
        let bytes = pdf.render(&tree).unwrap();
        run("python3", &[CHECKERS, standards, "{}"], &bytes);
    }
}

#[test]
#[ignore = "needs the Python packages of .ci/requirements.txt"]
fn the_checkers_refuse_a_file_that_meets_no_standard() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, page("x").to_pdf().unwrap()).unwrap();
    for standard in ["a-3b", "ua-1", "factur-x"] {
        let mut command = std::process::Command::new("python3");
        command.args([CHECKERS, standard]).arg(file.path());
        let output = command.output().unwrap();
        let faults = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success());
        assert!(faults.contains(&format!("is not {standard}")), "{faults}");
    }
}
