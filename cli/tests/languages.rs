//! `--locale` and `--messages`, in `render` and `check`.

use std::fs;

use tempfile::{TempDir, tempdir};

use super::{piped, pleach};

const ENGLISH: &str =
    "bill = Invoice\nsubject = Invoice { $id }\ndue = { $sum } is due on { DATETIME($day) }.\n";
const GERMAN: &str = "bill = Rechnung\nsubject = Rechnung { $id }\ndue = { $sum } sind am { DATETIME($day) } fällig.\n";
const ARABIC: &str = "bill = فاتورة\n";

fn shop() -> TempDir {
    let folder = tempdir().unwrap();
    fs::create_dir_all(folder.path().join("messages/de")).unwrap();
    for (name, text) in [
        ("messages/en.ftl", ENGLISH),
        ("messages/de/bill.ftl", GERMAN),
        ("messages/ar.ftl", ARABIC),
        (
            "bill.slim",
            ":page\n  p = t('due', sum: money(total, 'EUR'), day: day)",
        ),
        ("bill.json", r#"{"total": 1234.50, "day": "2026-03-01"}"#),
        (
            "bills.csv",
            "id,lang,total,day\n01,de_AT,5,2026-01-02\n02,,7.5,2026-03-01\n",
        ),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn run(folder: &TempDir, arguments: &str) -> (i32, String, String) {
    pleach(folder.path(), arguments, b"")
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

const BILL: &str = "render bill.slim --data bill.json --messages messages --to text";
const BILLS: &str = "render bill.slim --data bills.csv --each --messages messages --locale #{lang}";

#[test]
fn a_template_is_rendered_in_the_locale_or_else_the_default() {
    let folder = shop();
    for (flags, expected) in [
        (
            " --locale de",
            "1.234,50\u{a0}€ sind am 1. März 2026 fällig.\n",
        ),
        (
            " --default-locale de",
            "1.234,50\u{a0}€ sind am 1. März 2026 fällig.\n",
        ),
        ("", "€1,234.50 is due on March 1, 2026.\n"),
    ] {
        let result = run(&folder, &format!("{BILL} --strict{flags}"));
        assert_eq!(result, (0, expected.to_owned(), String::new()));
    }
}

#[test]
fn each_record_has_its_own_locale_also_in_its_name() {
    let folder = shop();
    let (code, _, errors) = run(&folder, &format!("{BILLS} -o #{{t('bill')}}-#{{id}}.html"));
    assert_eq!((code, &*errors), (0, ""));
    let austrian = read(&folder, "Rechnung-01.html");
    assert!(austrian.contains(r#"<html lang="de-AT" dir="ltr">"#));
    assert!(austrian.contains("€\u{a0}5,00 sind am 2. Jänner 2026 fällig."));
    assert!(read(&folder, "Invoice-02.html").contains("€7.50 is due on March 1, 2026."));
}

#[test]
fn a_subject_is_translated_for_each_record() {
    let folder = shop();
    let flags = "-o #{id}.eml --recipient a@b.example --subject #{t('subject',id:id)}";
    assert_eq!(run(&folder, &format!("{BILLS} {flags}")).0, 0);
    assert!(read(&folder, "01.eml").contains("Subject: Rechnung 01\r\n"));
    assert!(read(&folder, "02.eml").contains("Subject: Invoice 02\r\n"));
    let (_, _, errors) = run(
        &folder,
        &format!("{BILLS} -o #{{id}}.eml --subject #{{t('gone')}}"),
    );
    assert!(
        errors.contains("the message `gone` is missing in `de-AT`"),
        "{errors}"
    );
}

#[test]
fn a_bad_tag_is_bad_usage_in_a_flag_and_fails_only_its_record_in_data() {
    let folder = shop();
    let (code, _, errors) = run(&folder, &format!("{BILL} --locale German"));
    assert_eq!(code, 2);
    assert!(errors.starts_with("error: `--locale`: `German` is not a language tag"));
    let records = "id,lang,total,day\n1,German,5,2026-01-02\n2,de,5,2026-01-02\n";
    fs::write(folder.path().join("bills.csv"), records).unwrap();
    let (code, _, errors) = run(&folder, &format!("{BILLS} -o #{{id}}.txt"));
    assert_eq!(code, 1);
    assert!(errors.contains("bills.csv: line 2: `German` is not a language tag"));
    assert!(read(&folder, "2.txt").contains("fällig"));
}

#[test]
fn a_missing_message_or_language_is_a_warning() {
    let folder = shop();
    let (code, _, errors) = run(&folder, &format!("{BILL} --locale fr"));
    assert_eq!(code, 0);
    assert!(errors.ends_with("there are no messages for `fr`, only for `ar`, `de`, `en`\n"));
    fs::write(folder.path().join("bill.slim"), "p = t('bil')").unwrap();
    let warning =
        "warning: bill.slim: the message `bil` is missing in `en`; did you mean `bill`?\n";
    assert_eq!(
        run(&folder, BILL),
        (0, "bil\n".to_owned(), warning.to_owned())
    );
    assert_eq!(run(&folder, &format!("{BILL} --strict")).0, 1);
}

#[test]
fn a_currency_with_no_symbol_shows_its_code_in_silence() {
    let (code, output, errors) = piped("--from slim --to text --locale de", b"= money(-5, 'KWD')");
    assert_eq!((code, &*output, &*errors), (0, "-5,000\u{a0}KWD\n", ""));
}

#[test]
fn messages_may_be_saved_as_utf_16() {
    let folder = shop();
    let units = format!("\u{feff}{}", GERMAN.replace('\n', "\r\n"));
    let bytes: Vec<u8> = units.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.path().join("messages/de/bill.ftl"), bytes).unwrap();
    assert!(
        run(&folder, &format!("{BILL} --locale de"))
            .1
            .ends_with("fällig.\n")
    );
}

#[test]
fn a_document_with_no_language_gets_that_of_the_locale() {
    for (flags, input, expected) in [
        (
            "--from html",
            "<!doctype html><p>a",
            r#"<html lang="ar" dir="rtl"><head>"#,
        ),
        (
            "--from html",
            "<html lang=en><p>a",
            r#"<html lang="en"><head>"#,
        ),
        (
            "--from html",
            "<html dir=ltr><p>a",
            r#"<html lang="ar" dir="ltr"><head>"#,
        ),
        (
            "--from slim",
            "doctype html\nbody a",
            r#"<!DOCTYPE html><html lang="ar" dir="rtl"><body>"#,
        ),
        (
            "--from markdown",
            "a",
            r#"<div lang="ar" dir="rtl"><p>a</p>"#,
        ),
        (
            "--from markdown --to email",
            "a",
            r#"<html lang="ar" dir="rtl">"#,
        ),
        (
            "--from markdown --to markdown",
            "a",
            "<div dir=\"rtl\">\n\na\n",
        ),
        ("--from markdown --to text", "a", "\u{200f}a\n"),
    ] {
        let (code, output, errors) = piped(&format!("{flags} --locale ar"), input.as_bytes());
        assert_eq!((code, &*errors), (0, ""));
        assert!(output.contains(expected), "{output}");
    }
    let (_, row, _) = piped("--from slim --locale ar", b"tr: td a");
    assert_eq!(row.trim_end(), "<tr><td>a</td></tr>");
}

#[test]
fn check_lists_the_missing_messages_of_each_language() {
    let folder = shop();
    let (code, _, report) = run(&folder, "check . --messages messages");
    assert_eq!(code, 0);
    let lines: Vec<String> = report.lines().map(|line| line.replace('\\', "/")).collect();
    assert_eq!(
        lines,
        [
            "warning: `ar` lacks the message `due`, so that of messages/en.ftl:3 is shown",
            "warning: `ar` lacks the message `subject`, so that of messages/en.ftl:2 is shown",
        ]
    );
    assert_eq!(run(&folder, "check . --messages messages --strict").0, 1);

    fs::write(folder.path().join("bill.slim"), "h1 Bill\np = t('gone')").unwrap();
    let (code, _, report) = run(&folder, "check bill.slim --messages messages");
    assert_eq!(code, 1);
    assert!(report.starts_with(
        "error: the message `gone` is missing in `ar`, `de`, `en`\n ┌─ bill.slim:2:7"
    ));
    assert!(
        run(&folder, "check bill.slim")
            .2
            .contains("pass `--messages DIR`")
    );
}

#[test]
fn a_syntax_error_in_the_messages_names_its_file_and_line() {
    let folder = shop();
    fs::write(folder.path().join("messages/ar.ftl"), "a = A\nb B\n").unwrap();
    for command in [BILL, "check . --messages messages"] {
        let (code, _, errors) = run(&folder, command);
        assert_eq!(code, 1);
        assert!(errors.contains("ar.ftl:2:3"), "{errors}");
    }
}
