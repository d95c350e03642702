//! Numbers and dates in data, as the locale of `--locale` writes them.

use std::fs;

use crate::{folder_with, pleach};

/// The trimmed text, and the messages.
fn render(table: &str, flags: &str, template: &str) -> (String, String) {
    let folder = folder_with("a.csv", table.as_bytes());
    let arguments = format!("render - --from slim --data a.csv --to text {flags}");
    let (_, output, messages) = pleach(folder.path(), arguments.trim(), template.as_bytes());
    (output.trim().to_owned(), messages)
}

/// What `code` gives, where `a` is `value`.
fn evaluate(locale: &str, value: &str, code: &str) -> (String, String) {
    let template = format!("- a = rows[0].a\n= {code}");
    let table = format!("id;a\n1;{value}");
    render(&table, &format!("--locale {locale}"), &template)
}

#[test]
fn a_number_is_read_as_the_locale_writes_it_and_shown_as_it_is() {
    for (locale, value, doubled) in [
        ("de", "1.234,50", "2469"),
        ("de", "-0,25", "-0.5"),
        ("de", "1,234", "2.468"),
        ("de", "1.000.000", "2000000"),
        ("de", "1.234,50 €", "2469"),
        ("de", "7,5%", "0.15"),
        ("de", "1234.50", "2469"),
        ("de", "1,2345E+03", "2469"),
        ("de", "1.2345E+03", "2469"),
        ("de-AT", "1.234,50", "2469"),
        ("de-CH", "1’234.50", "2469"),
        ("fr", "1\u{a0}234,50", "2469"),
        ("sv", "−1 234,5", "-2469"),
        ("en", "1,234", "2468"),
        ("en", "-$1,234.50", "-2469"),
        ("en-IN", "12,34,567", "2469134"),
        ("es", "1.234,5", "2469"),
    ] {
        let result = evaluate(locale, value, r##""#{a}|#{a + a}""##);
        assert_eq!(result, (format!("{value}|{doubled}"), String::new()));
    }
    assert!(evaluate("ar-EG", "١٬٢٣٤٫٥", "a * 2").0.contains("2469"));
}

#[test]
fn a_number_of_another_locale_is_refused() {
    for (locale, value) in [
        ("en", "1.234,50"),
        ("en", "1,50"),
        ("en", "12,34,567"),
        ("de", "1,234.50"),
        ("de", "1.23,4"),
        ("de", "01.02.2026"),
        ("de-CH", "1,234"),
    ] {
        let messages = evaluate(locale, value, "a * 2").1;
        let help = format!("the data is read as `{locale}` writes it");
        assert!(messages.contains(&help), "{value}: {messages}");
    }
}

#[test]
fn numbers_of_the_locale_are_summed_sorted_and_compared() {
    let template = "- all = rows.map(&:a)\n| #{all.sum} #{all.sort.join('/')} #{all[0] > all[1]}";
    let output = render("id;a\n1;1.000,5\n2;9,25\n3;10", "--locale de", template).0;
    assert_eq!(output, "1019.75 9,25/10/1.000,5 true");
}

#[test]
fn a_message_keeps_the_unit_of_a_number() {
    let folder = folder_with("a.csv", "a;b;c\n12,50 €;19%;1234,5".as_bytes());
    fs::create_dir(folder.path().join("m")).unwrap();
    fs::write(folder.path().join("m/de.ftl"), "all = {$a} {$b} {$c}").unwrap();
    let arguments = "render - --from slim --data a.csv --to text --locale de --messages m";
    let output = pleach(folder.path(), arguments, b"= t 'all', rows[0]").1;
    assert_eq!(output, "12,50 € 19% 1.234,5\n");
}

#[test]
fn the_other_numbers_of_a_table_tell_what_a_point_is() {
    let template = "| #{rows[0].a} #{rows[0].a * 2} #{number(rows[0].a)} #{'1.500' * 2}";
    let grouped = "1.234 2468 1.234 3";
    let decimal = "1.234 2.468 1,234 3";
    for (table, expected, is_doubtful) in [
        ("a;b\n1.234;x\n2,5;3.75", grouped, false),
        ("a;b\n1.234;2,5", grouped, false),
        ("a,b\n1.234,3.75", decimal, false),
        ("a;b\n1.234;1,2\n0.125;x", decimal, false),
        ("a;b\n1.234;x", decimal, true),
        ("a;b;c\n1.234;2,5;3.75", decimal, true),
    ] {
        let (output, messages) = render(table, "--locale de", template);
        assert_eq!(output, expected, "{table}");
        let warning = "line 2: `1.234` is read with a decimal point";
        assert_eq!(messages.contains(warning), is_doubtful, "{table}");
    }
}

#[test]
fn a_date_has_the_order_of_the_locale() {
    let code = "a.strftime('%F %R')";
    for (locale, value, expected) in [
        ("en-US", "01/02/2026", "2026-01-02 00:00"),
        ("en-GB", "01/02/2026", "2026-02-01 00:00"),
        ("de", "01/02/2026", "2026-02-01 00:00"),
        ("de", "1.2.2026 14:30", "2026-02-01 14:30"),
        ("nl", "1-2-2026", "2026-02-01 00:00"),
        ("cs", "1. 2. 2026", "2026-02-01 00:00"),
        ("hu", "2026. 02. 01.", "2026-02-01 00:00"),
        ("en-US", "1/2/2026, 12:05 AM", "2026-01-02 00:05"),
        ("en-US", "1/2/2026 2:30:00 PM", "2026-01-02 14:30"),
        ("en-US", "01.02.2026", "2026-02-01 00:00"),
    ] {
        assert_eq!(
            evaluate(locale, value, code).0,
            expected,
            "{locale} {value}"
        );
    }
    for (locale, value) in [
        ("en-US", "13/02/2026"),
        ("de", "01.02.26"),
        ("de", "31/02/2026"),
        ("ja", "01/02/2026"),
        ("th", "01/02/2569"),
    ] {
        let messages = evaluate(locale, value, code).1;
        let problem = format!("is not a date as `{locale}` writes it");
        assert!(messages.contains(&problem), "{value}: {messages}");
    }
}

#[test]
fn without_a_locale_the_refusal_names_the_flag() {
    for code in ["rows[0].a * 2", "rows[0].b.strftime('%F')"] {
        let (output, messages) = render("a;b\n1.234,50;01/02/2026", "", &format!("= {code}"));
        assert!(
            output.is_empty() && messages.contains("--locale"),
            "{messages}"
        );
    }
}

#[test]
fn a_record_chooses_its_language_but_not_how_the_file_is_read() {
    let folder = folder_with("a.csv", b"lang;n;day\nen;1,500;01/02/2026");
    let run = |flags: &str| {
        let arguments = format!(
            "render - --from slim --data a.csv --each -o #{{day.strftime('%F')}}.txt --locale #{{lang}}{flags}"
        );
        pleach(folder.path(), &arguments, b"= number(n)").0
    };
    assert_eq!([run(""), run(" --default-locale de")], [1, 0]);
    let written = fs::read_to_string(folder.path().join("2026-02-01.txt"));
    assert_eq!(written.unwrap(), "1.500\n");
}
