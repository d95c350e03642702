//! Input with one part that is huge, or says that it is.

use crate::bad_input::{Case, FORMATS, MANY};

fn attributes() -> String {
    (0..MANY).map(|n| format!(" a{n}=\"1\"")).collect()
}

#[test]
fn a_ten_megabyte_word_comes_out_whole() {
    let word = "x".repeat(10_000_000);
    // Every reader gives the same tree, so one of them stands for all in the other formats.
    Case::new("a.html", format!("<p>{word}")).shows(&word);
    for case in [
        Case::new("a.html --untrusted", format!("<p>{word}")),
        Case::new("a.md", &word),
        Case::new("a.md --untrusted", &word),
        Case::new("a.slim", format!("p {word}")),
        Case::new("a.slim --data d.json", "p = a").with("d.json", format!(r#"{{"a":"{word}"}}"#)),
    ] {
        assert!(case.render("html").output.trim_end() == format!("<p>{word}</p>"));
    }
}

#[test]
fn a_huge_url_or_header_is_not_repeated() {
    let word = "x".repeat(1_000_000);
    let link = format!(
        "<a href='https://a.example/{word}'>{}</a>",
        "<p>a</p>".repeat(3000)
    );
    let table = format!(
        "<table><tr><th>{word}<th>b{}</table>",
        "<tr><td>c<td>d".repeat(3000)
    );
    for case in [link, table].map(|html| Case::new("a.html", html)) {
        for format in ["markdown", "text", "text --width 0"] {
            let output = case.render(format).output;
            assert!(
                output.contains(&word) && output.len() < 2 * word.len(),
                "{format}"
            );
        }
        assert!(case.render("pdf").output.len() < 4 * word.len());
    }
    let astray = Case::new("a.md", format!("[a]({word}) [b](#{word})"));
    astray.warns(&["email", "pdf"], "xxx…` ");
}

#[test]
fn html_with_a_hundred_thousand_attributes_is_refused() {
    let (one, merged) = (attributes(), attributes().replace(' ', "><body "));
    for html in [
        format!("\n<p{one}>"),
        format!("\n</></p{one}>"),
        format!("\n<body{merged}>"),
    ] {
        for arguments in ["a.html", "a.html --untrusted"] {
            Case::new(arguments, &html).fails(&[
                "limit of 1000 attributes",
                "at: line 2",
                "help: ",
            ]);
        }
    }
    Case::new("a.md", format!("deep\n\n<p{one}>")).warns(&FORMATS[2..], "limit of 1000 attributes");
}

#[test]
fn a_hundred_thousand_attributes_from_a_template_or_data_are_written() {
    let data = format!(
        "{{\"a\":{{\"id\":1{}}}}}",
        attributes().replace(" a", ",\"a").replace('=', "\":")
    );
    let template = Case::new("a.slim", format!("p{} deep", attributes()));
    template.shows("deep");
    for case in [
        template,
        Case::new("a.slim --data d.json", "p *a deep").with("d.json", data),
        Case::new("a.slim --components c", format!(":me{}", attributes()))
            .with("c/me.slim", "- b ||= nil\np deep"),
    ] {
        assert!(
            case.render("html")
                .output
                .ends_with(&(attributes() + ">deep</p>"))
        );
    }
}

#[test]
fn a_template_with_very_many_values_compiles() {
    let variables: String = (0..MANY).map(|n| format!("- a{n} = {n}\n")).collect();
    assert_eq!(
        Case::new("a.slim", variables + "= a99999")
            .render("html")
            .output,
        "99999"
    );
    let inline = Case::new("a.slim", format!("<p>{}", "#{1} ".repeat(MANY)))
        .render("html")
        .output;
    assert_eq!(inline.matches('1').count(), MANY);
}

#[test]
fn huge_spans_and_starts_are_cut_to_size() {
    let html = "<table><col span=1000000000><tr><th colspan=1000000000>deep<th>b<tr><td rowspan=1000000000>c<td>d</table>\
        <ol type=i start=1000000000><li>e</ol><ol start=99999999999999999999><li>f</ol>";
    let slim =
        "table\n tr\n  th colspan=1000000000 deep\n  th b\n tr\n  td rowspan=1000000000 c\n  td d";
    for case in [
        Case::new("a.html", html),
        Case::new("a.html --untrusted", html),
        Case::new("a.md", html),
        Case::new("a.slim", slim),
    ] {
        case.shows("deep");
        assert!(
            case.render("markdown")
                .output
                .starts_with("| deep | | b |\n| --- | --- | --- |\n| c | d | |\n")
        );
    }
    assert!(
        Case::new("a.html", html)
            .render("text")
            .output
            .ends_with("1000000000. e\n\n1. f\n")
    );
    assert_eq!(
        Case::new("a.md", "999999999. a\n1. b")
            .render("text")
            .output,
        " 999999999. a\n1000000000. b\n"
    );
}

#[test]
fn a_staircase_of_spans_stops_growing() {
    let case = Case::new(
        "a.html",
        format!(
            "<table>{}",
            "<tr><td rowspan=1000000000>a<td>b".repeat(5000)
        ),
    );
    case.warns(
        &["markdown", "text", "pdf"],
        "more than 256 cells reach down",
    );
    assert_eq!(
        case.render("markdown").output.matches("| a | b |").count(),
        5000
    );
}

#[test]
fn huge_widths_stay_on_the_page() {
    let html = "<table width=1000000000 cellpadding=1000000000 cellspacing=1000000000><tr><td height=1000000000>a</table>\
        <hr width=1000000000><p style='width:1e38px;height:1e38px;padding:1e38px;font-size:1e38px;border:1e38px dotted'>deep";
    for arguments in ["a.html", "a.html --untrusted"] {
        let case = Case::new(arguments, html);
        case.shows("deep");
        assert!(case.render("text").output.len() < 100 && case.render("pdf").output.len() < 50_000);
    }
    let wide = Case::new("a.html --width 1000000000", html);
    assert!(
        ["markdown", "text", "eml"]
            .iter()
            .all(|format| wide.render(format).output.contains("deep"))
    );
    assert!(wide.render("text").output.len() < 100);
}
