//! A locale as context: in caches, pages and mails, and right to left in every format.

use mail_parser::MessageParser;
use pleach::components::Page;
use pleach::components::email::{DataTable, Layout};
use pleach::i18n::Locale;
use pleach::prelude::*;
use pleach::{Markdown, Message, Pdf, Text, html};

use super::{locale, messages, translated};
use crate::support::{self, parsed, tools};

#[component]
fn Greeting(#[context] locale: &Locale) -> impl View {
    view! { (locale.message("hello")) " " (locale.number(1234)) }
}

fn cached_greeting(engine: &Engine, locale: Locale) -> Tree {
    engine
        .build(view! { @provide (locale) { @cache (()) { Greeting; } } })
        .unwrap()
}

fn in_locale(tag: &str, view: impl View) -> Tree {
    Tree::build(view! { @provide (locale(tag)) { (view) } }).unwrap()
}

#[test]
fn a_locale_can_be_shared_between_threads() {
    let de = translated("de", "hello = Hallo");
    let shared = &de;
    let text = std::thread::scope(|scope| scope.spawn(|| shared.message("hello")).join());
    assert_eq!(text.unwrap().to_string(), "Hallo");
}

#[test]
fn a_cache_keeps_locales_and_versions_of_the_messages_apart() {
    let engine = Engine::new();
    let greet = |tag: &str, english: &str| {
        let all = messages(&[("en", english), ("de", "hello = Hallo")]);
        cached_greeting(&engine, all.locale(tag).unwrap()).to_html()
    };
    assert_eq!(greet("de", "hello = Hello"), "Hallo 1.234");
    assert_eq!(greet("de-CH", "hello = Hello"), "Hallo 1'234");
    assert_eq!(greet("fi", "hello = Hello"), "Hello 1\u{a0}234");
    assert_eq!(greet("fi", "hello = Hi"), "Hi 1\u{a0}234");
    assert_eq!(greet("de-u-nu-thai", "hello = Hello"), "Hallo ๑.๒๓๔");
    assert_eq!(engine.cache().stats().hits, 0);
    // Messages that are loaded again, as by another process, share their entries.
    assert_eq!(greet("de", "hello = Hello"), "Hallo 1.234");
    assert_eq!(engine.cache().stats().hits, 1);
}

#[test]
fn a_missing_message_warns_wherever_it_stands_and_also_on_a_hit() {
    let engine = Engine::new();
    let de = &translated("de", "unrelated = x");
    for hits in [0, 1] {
        let page = view! {
            (de.message("before").to_string())
            @cache (de) {
                Page title={ (de.message("prop")) } {
                    p title=(de.message("attribute")) { (de.message("text")) }
                    DataTable rows=([[de.message("cell")]]);
                    (html! { i title=(de.message("markup")) {} })
                }
            }
        };
        let tree = engine.build(page).unwrap();
        let mut ids: Vec<&str> = tree
            .warnings()
            .iter()
            .filter_map(|warning| warning.message().split('`').nth(1))
            .collect();
        ids.sort_unstable();
        assert_eq!(
            ids,
            ["attribute", "before", "cell", "markup", "prop", "text"]
        );
        assert_eq!(engine.cache().stats().hits, hits);
    }
}

#[test]
fn a_warning_stays_out_of_other_trees_and_blocks() {
    let engine = Engine::new();
    let de = &locale("de");
    assert_eq!(de.message("outside").to_string(), "outside");
    let page = |id: Option<&'static str>| {
        view! {
            p title=[id.map(|id| de.message(id))] {}
            @cache (()) { "x" }
        }
    };
    assert_eq!(
        engine.build(page(Some("first"))).unwrap().warnings().len(),
        1
    );
    assert!(engine.build(page(None)).unwrap().warnings().is_empty());
}

#[test]
fn a_page_and_a_mail_take_what_they_are_not_given_from_the_locale() {
    for (tree, expected) in [
        (
            in_locale("de-AT", view! { Page {} }),
            r#"<html lang="de-AT" dir="ltr">"#,
        ),
        (
            in_locale("ar", view! { Page {} }),
            r#"<html lang="ar" dir="rtl">"#,
        ),
        (
            in_locale("ar", view! { Layout {} }),
            r#"<html lang="ar" dir="rtl">"#,
        ),
        (
            in_locale("ar", view! { Page lang="en" {} }),
            r#"<html lang="en" dir="ltr">"#,
        ),
        (
            in_locale("de", view! { Layout lang="he" {} }),
            r#"<html lang="he" dir="rtl">"#,
        ),
        (
            in_locale("ar", view! { Page dir="auto" {} }),
            r#"<html lang="ar" dir="auto">"#,
        ),
    ] {
        assert!(tree.to_html().contains(expected), "{expected}");
    }
}

#[test]
fn with_no_locale_a_page_is_english_and_has_no_direction() {
    assert!(support::html(view! { Page {} }).contains(r#"<html lang="en">"#));
    assert!(support::html(view! { Page lang="" {} }).contains(r#"<html lang="">"#));
    assert!(support::html(view! { Layout lang="ar" {} }).contains(r#"<html lang="ar">"#));
}

fn arabic_receipt() -> Tree {
    let ar = &translated("ar", "title = شكرا { $name }");
    let title = &ar.message("title").arg("name", "Zoë (Hamburg)");
    let receipt = view! {
        @provide (ar.clone()) {
            Layout title={ (title) } {
                p { (title) }
                DataTable rows=([("Oak", 2, "١٢"), ("Hornbeam", 10, "٣٤٥")]);
            }
        }
    };
    Tree::build(receipt).unwrap()
}

#[test]
fn a_mail_runs_right_to_left_without_its_html_element() {
    let email = arabic_receipt().to_email();
    let body = &email[email.find("<body").unwrap()..];
    assert!(body.contains(r#"dir="rtl""#));
    let style_of = |text: &str| {
        let before = &body[..body.find(&format!(">{text}<")).unwrap()];
        &before[before.rfind('<').unwrap()..]
    };
    assert!(style_of("Oak").contains("text-align:right"));
    assert!(style_of("٣٤٥").contains("text-align:left"));
}

#[test]
fn a_subject_keeps_the_isolates_of_its_arguments() {
    let mail = Message::new()
        .to("zoe@home.example")
        .render(&arabic_receipt())
        .unwrap();
    let read = MessageParser::new().parse(mail.bytes()).unwrap();
    assert_eq!(read.subject(), Some("شكرا \u{2068}Zoë (Hamburg)\u{2069}"));
}

#[test]
fn isolates_need_no_glyph_in_a_pdf() {
    let warnings = Pdf::new().write(&arabic_receipt(), Vec::new()).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
}

#[test]
#[ignore = "needs poppler"]
fn the_first_column_of_a_pdf_is_on_the_right() {
    let pdf = arabic_receipt().to_pdf().unwrap();
    let boxes = tools::run("pdftotext", &["-bbox", "{}", "-"], &pdf);
    let left_of = |word: &str| {
        let line = boxes
            .lines()
            .find(|line| line.contains(&format!(">{word}<")))
            .unwrap();
        line.split('"').nth(1).unwrap().parse::<f32>().unwrap()
    };
    assert!(left_of("Hornbeam") > left_of("10"));
    assert!(left_of("Oak") > left_of("Hornbeam"));
}

#[test]
fn text_marks_the_lines_and_cells_that_would_run_left_to_right() {
    let text = Text::new().right_to_left(true);
    let shown = |tree: &Tree| text.render(tree).replace('\u{200f}', "|");
    let tree = parsed("<h1>طلب</h1><p>Zoë شكرا</p><blockquote>Oak</blockquote>");
    assert_eq!(shown(&tree), "طلب\n|===\n\n|Zoë شكرا\n\n> |Oak\n");
    assert!(
        shown(&arabic_receipt()).ends_with("|Oak|        2|   ١٢\n|Hornbeam|  10|  ٣٤٥\n"),
        "{}",
        shown(&arabic_receipt())
    );
}

#[test]
fn markdown_says_its_direction_in_a_div() {
    let markdown = Markdown::new().right_to_left(true);
    assert_eq!(
        markdown.render(&parsed("<h1>طلب</h1>")),
        "<div dir=\"rtl\">\n\n# طلب\n\n</div>\n"
    );
    assert_eq!(markdown.render(&parsed("")), "");
    let table = parsed("<table><tr><th>a<th>b<tr><td>c<td style=text-align:end>1</table>");
    assert!(markdown.render(&table).contains("| --- | :--- |"));
}
