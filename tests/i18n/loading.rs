//! Reading Fluent from strings and folders, and checking that the languages are complete.

use std::fs;

use pleach::ErrorKind;
use pleach::i18n::Messages;
use proptest::prelude::*;
use tempfile::TempDir;

use super::{messages, translated};
use crate::support::seeded;

fn german(source: &str) -> pleach::Result<Messages> {
    Messages::new("en")?.source("de", "de.ftl", source)
}

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn loaded(files: &[(&str, &[u8])]) -> pleach::Result<Messages> {
    Messages::new("en")?.folder(folder(files).path())
}

#[test]
fn a_folder_has_a_file_or_a_folder_for_each_language() {
    let all = loaded(&[
        ("en.ftl", b"a = A"),
        ("de/shop.ftl", b"a = Ah"),
        ("de/mail/receipt.FTL", b"b = Be"),
        ("pt_BR.ftl", b"a = Oi"),
        ("README.md", b"Not { messages"),
        (".de.ftl", b"Not { messages"),
    ])
    .unwrap();
    let tags: Vec<String> = all.locales().map(|locale| locale.to_string()).collect();
    assert_eq!(tags, ["de", "en", "pt-BR"]);
    let de = all.locale("de").unwrap();
    assert_eq!(
        ["a", "b"].map(|id| de.message(id).to_string()),
        ["Ah", "Be"]
    );
}

#[test]
fn a_folder_that_cannot_be_right_is_refused() {
    for (name, bytes, expected) in [
        (
            "messages.ftl",
            &b"a = A"[..],
            "messages.ftl is not named for a language",
        ),
        ("de.txt", b"a = A", "has no .ftl file"),
        (
            "de.ftl",
            b"a = A\nb = Gr\xfc\xdfe",
            "de.ftl: line 2 is not valid UTF-8",
        ),
    ] {
        let error = loaded(&[(name, bytes)]).unwrap_err();
        assert!(error.message().ends_with(expected), "{error}");
    }
}

#[test]
fn a_byte_order_mark_and_any_line_break_are_read() {
    for line_break in ["\n", "\r\n", "\r"] {
        let source = "\u{feff}a =\n    one\n    two\nb = B\n".replace('\n', line_break);
        assert_eq!(
            translated("en", &source).message("a").to_string(),
            "one\ntwo"
        );
    }
}

#[test]
fn a_syntax_error_shows_its_file_and_line() {
    let error = german("a = A\n\ngrüße = Hallo\n").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Syntax);
    assert!(
        error
            .to_string()
            .starts_with("expected `=`\n ┌─ de.ftl:3:3\n3│ grüße = Hallo\n │   ^\n"),
        "{error}"
    );
    for (source, expected) in [
        ("a = A\nb = { $x\nc = C", "de.ftl:2:9"),
        (
            "a = { $x ->\n  [one] A\n}\nb = B",
            "put a `*` before one variant",
        ),
        ("a =\nb = B", "the message `a` has no text"),
        ("a\u{a0}= A", "such as a tab or a no-break space"),
        ("a = A\n\tmore", "Fluent takes no tabs"),
        ("a = { $x ->\n\t*[one] A\n}", "Fluent takes no tabs"),
        ("a = { \"\\u12é\" }", "de.ftl:1:"),
        ("a = A\nb = B\na = C", "the other is at de.ftl:1"),
    ] {
        let error = german(source).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn deep_nesting_is_an_error_and_no_overflow() {
    for unit in ["{", "{ A(", "{ $x ->\n *[a] ", "{ A(\"}\", "] {
        let error = german(&format!("a = {}", unit.repeat(100_000))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{unit}");
    }
    let deepest = format!(
        "a = {}x{}",
        "{ $x ->\n *[a] ".repeat(100),
        "\n}".repeat(100)
    );
    let de = german(&deepest).unwrap().locale("de").unwrap();
    assert!(de.message("a").arg("x", 1).text().is_err());
}

#[test]
fn check_lists_what_each_language_lacks() {
    let all = messages(&[
        ("en", "-shop = Shop\na = A\nb = B\n    .hint = H"),
        ("de", "a = { -laden }\nb = B\n    .hint = H"),
        ("de-AT", "b = Servus"),
        ("fr", "b = { LOUD($x) }"),
    ]);
    let problems: Vec<String> = all.check().iter().map(ToString::to_string).collect();
    assert_eq!(
        problems,
        [
            "de.ftl:1: `a` refers to `-laden`, which is missing",
            "`fr` lacks the message `a`, so that of en.ftl:2 is shown",
            "`fr` lacks the message `b.hint`, so that of en.ftl:4 is shown",
            "fr.ftl:1: `b` refers to `LOUD()`, which is missing",
        ]
    );
}

const PIECES: &[&str] = &[
    "\na = ",
    "\n-t = ",
    "\n    ",
    "\n",
    " ",
    "{",
    "}",
    "{ a }",
    "{ -t }",
    "$x",
    " ->",
    "\n *[one] ",
    "\n [1] ",
    "NUMBER(",
    "DATETIME(",
    "-t(",
    ")",
    "x: ",
    ",",
    "\"",
    "\\u",
    "1.5",
    "é",
    "\u{2067}",
    ".b = ",
    "#",
    "\t",
    "\r",
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_source_gives_messages_or_an_error_with_its_place(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..14)) {
        match german(&format!("a = {}", pieces.concat())) {
            Ok(all) => {
                let de = all.locale("de").unwrap();
                let message = de.message("a").arg("x", 1);
                prop_assert_eq!(message.text().is_ok(), pleach::Tree::build(message).unwrap().warnings().is_empty());
            }
            Err(error) => prop_assert!(error.to_string().contains("┌─ de.ftl:")),
        }
    }
}
