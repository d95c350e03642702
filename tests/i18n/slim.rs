//! The helpers that Slim templates have where a locale is provided.

use pleach::i18n::Locale;
use pleach::prelude::*;
use pleach::{Data, Slim};
use serde_json::json;

use super::{locale, messages, translated};

fn build(engine: &Engine, locale: &Locale, slim: &Slim, source: &str) -> pleach::Result<Tree> {
    let data = json!({ "name": "<Zoë>", "total": 1234.5, "order": { "id": 7 } });
    let template = slim.compile("a.slim", source)?;
    engine.build(view! { @provide (locale.clone()) { (template.with(data)) } })
}

fn german(source: &str) -> pleach::Result<String> {
    let de = translated(
        "de",
        "hi = Hallo { $name }\nid = Nr. { $id }\nday = Am { DATETIME($day) }",
    );
    build(&Engine::new(), &de, &Slim::new(), source).map(|tree| tree.to_html())
}

#[test]
fn helpers_write_as_the_locale_does() {
    for (code, expected) in [
        ("t('hi', name: name)", "Hallo &lt;Zoë&gt;"),
        ("t(:id, order)", "Nr. 7"),
        ("t('id', id: 1042)", "Nr. 1.042"),
        ("t('id', id: 1042.to_s)", "Nr. 1042"),
        ("t('day', day: '2026-03-01')", "Am 1. März 2026"),
        ("number(total)", "1.234,5"),
        ("total.number(2)", "1.234,50"),
        ("percent(0.19)", "19\u{a0}%"),
        ("money(total, 'EUR')", "1.234,50\u{a0}€"),
        (
            "money('90071992547409.93', :EUR)",
            "90.071.992.547.409,93\u{a0}€",
        ),
        ("money(123450, 'JPY', minor: true)", "123.450\u{a0}¥"),
        ("date('2026-03-01')", "1. März 2026"),
        ("date('01.03.2026', :full)", "Sonntag, 1. März 2026"),
        ("time('2026-03-01T14:30:00+01:00')", "14:30"),
        (
            "date_time('2026-03-01 14:30', :medium)",
            "01.03.2026, 14:30",
        ),
        ("locale.lang + locale.dir", "deltr"),
    ] {
        assert_eq!(german(&format!("= {code}")).unwrap(), expected, "{code}");
    }
}

#[test]
fn a_bad_call_says_how_to_mend_it() {
    for (code, expected) in [
        ("money(total)", "call it as `money(amount, 'EUR')`"),
        ("money(total, '€')", "`€` is not the code of a currency"),
        ("number('1,5')", "a comma may mark decimals or thousands"),
        (
            "date('01/02/2026')",
            "could have the day or the month first",
        ),
        ("date('2026-03-01', :tiny)", "the styles are"),
    ] {
        let error = german(&format!("= {code}")).unwrap_err().to_string();
        assert!(
            error.contains(expected) && error.contains("a.slim:1"),
            "{error}"
        );
    }
    let template = Slim::new().compile("a.slim", "= t('hi')").unwrap();
    assert_eq!(
        Tree::build(template.with(())).unwrap_err().message(),
        "`t` needs a locale"
    );
}

#[test]
fn keys_variables_and_helpers_of_the_same_names_come_first() {
    assert_eq!(
        german("= order.date\n= order.number\n- locale = 'x'\n= locale").unwrap(),
        "x"
    );
    let slim = Slim::new().helper("money", |_| Ok(Data::from("own")));
    let tree = build(&Engine::new(), &locale("de"), &slim, "= money(1, 'EUR')");
    assert_eq!(tree.unwrap().to_html(), "own");
}

#[test]
fn a_cached_block_is_kept_for_each_locale_with_its_warnings() {
    let engine = Engine::new();
    let source = "- cache 1\n  p title=t('gone') = number(total)";
    for (tag, expected) in [("de", "1.234,5"), ("en", "1,234.5"), ("de", "1.234,5")] {
        let tree = build(&engine, &locale(tag), &Slim::new(), source).unwrap();
        assert_eq!(tree.to_html(), format!("<p title=\"gone\">{expected}</p>"));
        assert_eq!(tree.warnings().len(), 1);
    }
    assert_eq!(engine.cache().stats().hits, 1);
}

#[test]
fn a_folder_of_templates_is_built_in_a_locale() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("page.slim"), ":price amount=total").unwrap();
    std::fs::write(folder.path().join("price.slim"), "= money(amount, 'EUR')").unwrap();
    let templates = Slim::new().folder(folder.path(), &Engine::new()).unwrap();
    let tree = templates.build_in(&locale("en"), "page", json!({ "total": 5 }));
    assert_eq!(tree.unwrap().to_html(), "€5.00");
}

#[test]
fn a_template_lists_the_messages_that_have_no_fallback() {
    let all = messages(&[("en", "a = A"), ("de", "b = B"), ("fr", "a = A")]);
    let source = "p = t('a')\np #{t(on ? 'b' : 'c')}\n= t(name)";
    let errors = Slim::new()
        .compile("a.slim", source)
        .unwrap()
        .check_messages(&all);
    let lines: Vec<&str> = errors.iter().map(pleach::Error::message).collect();
    assert_eq!(
        lines,
        [
            "the message `b` is missing in `en`, `fr`",
            "the message `c` is missing in `de`, `en`, `fr`"
        ]
    );
    assert!(errors[0].to_string().contains("a.slim:2:"));
}
