//! `--standard`, `--attach`, `--factur-x` and `--base-url`, for PDF.

use std::fs;
use std::process::Command;

use crate::css::folder_of;
use crate::pleach;

/// The least that names a profile.
fn invoice(number: u32) -> String {
    format!(
        "<CrossIndustryInvoice><ExchangedDocumentContext>\
         <GuidelineSpecifiedDocumentContextParameter><ID>urn:factur-x.eu:1p0:minimum</ID>\
         </GuidelineSpecifiedDocumentContextParameter></ExchangedDocumentContext>\
         <ID>{number}</ID></CrossIndustryInvoice>"
    )
}

#[test]
fn a_document_that_breaks_its_standard_writes_nothing() {
    let folder = folder_of(&[("a.md", "# Title\n\n### Deep\n"), ("a.pdf", "old")]);
    let arguments = "render a.md -o a.pdf --standard a-3b,ua-1 --locale en";
    let (code, _, messages) = pleach(folder.path(), arguments, b"");
    assert_eq!(code, 1);
    let expected = "error: a.md: the document cannot be PDF/UA-1:\n  \
                    - `<h3>` with the text \"Deep\" skips a level after an `h1`; make it an `h2`\n";
    assert_eq!(messages, expected);
    assert_eq!(fs::read(folder.path().join("a.pdf")).unwrap(), b"old");
}

#[test]
fn flags_that_do_not_go_together_are_bad_usage() {
    let folder = folder_of(&[("a.md", "# Title\n")]);
    for flags in [
        "-o a.pdf --standard a-1b",
        "-o a.pdf --standard a-2b --standard a-3b",
        "-o a.pdf --standard a-2b --attach a.md",
        "-o a.pdf --standard a-2b --factur-x a.xml",
        "-o a.html --standard ua-1",
    ] {
        let (code, _, messages) = pleach(folder.path(), &format!("render a.md {flags}"), b"");
        assert_eq!(code, 2, "{flags}: {messages}");
    }
}

#[test]
fn a_base_url_lets_a_relative_link_pass_a_strict_run() {
    let folder = folder_of(&[("a.md", "[Terms](terms.html)\n")]);
    let strict = "render a.md -o a.pdf --strict";
    assert_eq!(pleach(folder.path(), strict, b"").0, 1);
    let with_base = format!("{strict} --base-url https://shop.example/");
    assert_eq!(pleach(folder.path(), &with_base, b"").0, 0);
}

#[test]
#[ignore = "needs qpdf"]
fn each_record_names_its_own_xml() {
    let folder = folder_of(&[
        ("a.slim", "h1 Invoice #{id}\n"),
        ("a.csv", "id\n1\n2\n3\n"),
        ("xml/1.xml", &invoice(1)),
        ("xml/2.xml", &invoice(2)),
        ("legal/terms.txt", "Pay soon."),
    ]);
    let arguments = "render a.slim --data a.csv --each -o #{id}.pdf \
                     --factur-x xml/#{id}.xml --attach legal/terms.txt";
    let (code, _, messages) = pleach(folder.path(), arguments, b"");
    assert_eq!(code, 1);
    assert!(messages.contains("3.xml"), "{messages}");
    assert!(!folder.path().join("3.pdf").exists());

    let attachment = |pdf: &str, name: &str| {
        let mut command = Command::new("qpdf");
        command.arg(format!("--show-attachment={name}"));
        let output = command.arg(folder.path().join(pdf)).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    assert_eq!(attachment("1.pdf", "factur-x.xml"), invoice(1));
    assert_eq!(attachment("2.pdf", "factur-x.xml"), invoice(2));
    assert_eq!(attachment("2.pdf", "terms.txt"), "Pay soon.");
}
