//! The CSS that real pages and frameworks use, through `pleach render`.

use std::fs;
use std::process::Command;

use tempfile::{TempDir, tempdir};

use crate::pleach;

/// Two paragraphs, the first of which a test's CSS hides.
pub(crate) const BODY: &str = "<p class=x>Hidden</p><p>Shown</p>";

pub(crate) fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// The output for `a.html` among `files`, which must give no error.
fn rendered(files: &[(&str, &str)], format: &str) -> String {
    let arguments = format!("render a.html --to {format}");
    let (code, output, messages) = pleach(folder_of(files).path(), &arguments, b"");
    assert_eq!(code, 0, "{messages}");
    output
}

fn email_of(html: &str) -> String {
    rendered(&[("a.html", html)], "email")
}

/// The words that poppler reads in the PDF of `a.html`.
fn words_in_pdf(files: &[(&str, &str)]) -> String {
    let folder = folder_of(files);
    let arguments = "render a.html -o a.pdf --no-system-fonts";
    let (code, _, messages) = pleach(folder.path(), arguments, b"");
    assert_eq!(code, 0, "{messages}");
    let mut command = Command::new("pdftotext");
    command.current_dir(folder.path()).args(["a.pdf", "-"]);
    let text = String::from_utf8(command.output().unwrap().stdout).unwrap();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_registered_property_gives_its_initial_value() {
    let email = email_of(
        "<style>@property --line{syntax:'*';inherits:false;initial-value:solid}\
         p{border-style:var(--line);border-width:1px}</style><p>x</p>",
    );
    assert!(email.contains("border-style:solid"), "{email}");
}

#[test]
fn an_empty_custom_property_keeps_the_declaration_that_uses_it() {
    let email = email_of(
        "<style>*{--at: }p{--from:red var(--at);\
         background-image:linear-gradient(var(--from),blue)}</style><p>x</p>",
    );
    assert!(email.contains("linear-gradient(red"), "{email}");
}

#[test]
fn an_invalid_value_does_not_win() {
    let html = format!("<style>.x{{display:none}} p.x{{display:bogus}}</style>{BODY}");
    assert_eq!(rendered(&[("a.html", &html)], "text"), "Shown\n");
}

#[test]
fn a_rule_in_no_layer_beats_a_more_specific_one_in_a_layer() {
    let email =
        email_of("<style>@layer old{div>b{color:red}} b{color:blue}</style><div><b>x</b></div>");
    assert!(email.contains(r#"<b style="color:blue">"#), "{email}");
}

#[test]
fn email_inlines_a_linked_sheet_and_drops_the_link() {
    let html = "<html><head><link rel=stylesheet href=mail.css></head><body><p>x</p>";
    let email = rendered(&[("a.html", html), ("mail.css", "p{color:teal}")], "email");
    assert!(email.contains("color:teal"), "{email}");
    assert!(!email.contains("<link"), "{email}");
}

#[test]
fn email_writes_a_nested_media_query_out() {
    let email = email_of(
        "<style>.a{color:red;@media (max-width:500px){color:green}}</style><p class=a>x</p>",
    );
    assert!(email.contains(".a{color:green !important}"), "{email}");
    assert!(!email.contains(".a{color:red;@media"), "{email}");
}

#[test]
fn a_missing_sheet_fails_a_strict_run_in_every_format() {
    let folder = folder_of(&[("a.html", "<link rel=stylesheet href=absent.css><p>x</p>")]);
    for format in ["markdown", "text", "email", "eml", "pdf"] {
        let arguments = format!("render a.html --to {format} --strict");
        let (code, output, messages) = pleach(folder.path(), &arguments, b"");
        assert_eq!((code, &*output), (1, ""), "{format}");
        assert!(messages.contains("absent.css"), "{format}: {messages}");
    }
}

#[test]
#[ignore = "needs poppler"]
fn body_rules_apply_to_a_pdf_with_no_body_tag() {
    let html = "<style>body{text-transform:uppercase}</style><p>loud</p>";
    assert_eq!(words_in_pdf(&[("a.html", html)]), "LOUD");
}

#[test]
#[ignore = "needs poppler"]
fn an_import_is_read_from_the_folder_of_its_sheet() {
    let html = format!("<link rel=stylesheet href=css/a.css>{BODY}");
    let files = [
        ("a.html", &*html),
        ("css/a.css", "@import 'b.css';"),
        ("css/b.css", ".x{display:none}"),
    ];
    assert_eq!(words_in_pdf(&files), "Shown");
}

#[test]
#[ignore = "needs poppler"]
fn the_default_page_is_portrait_to_a_media_query() {
    let html = format!("<style>@media (orientation:portrait){{.x{{display:none}}}}</style>{BODY}");
    assert_eq!(words_in_pdf(&[("a.html", &html)]), "Shown");
}

#[test]
#[ignore = "needs poppler"]
fn a_nested_rule_applies_to_a_pdf() {
    let html = format!("<style>.a{{ .x{{display:none}} }}</style><div class=a>{BODY}</div>");
    assert_eq!(words_in_pdf(&[("a.html", &html)]), "Shown");
}
