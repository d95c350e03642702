//! What a message says: plurals, selectors, functions and direction.

use pleach::WarningKind;
use pleach::i18n::{Currency, Date, Money, Number, Translation};
use pleach::prelude::*;

use super::{FORMS, messages, text, translated};
use crate::support::html;

/// The text, and the warnings of a tree that shows it.
fn shown(message: Translation) -> (String, Vec<String>) {
    let tree = Tree::build(&message).unwrap();
    let warnings = tree.warnings().iter().map(ToString::to_string);
    (message.to_string(), warnings.collect())
}

#[test]
fn each_language_has_its_own_plural_forms() {
    for (tag, expected) in [
        ("en", "other one other other other other other"),
        ("fr", "one one other other other other other"),
        ("ru", "many one few many many one many"),
        ("ar", "zero one two few many many other"),
        ("ja", "other other other other other other other"),
    ] {
        let locale = translated(tag, FORMS);
        let forms = [0, 1, 2, 5, 11, 21, 100].map(|count| text(&locale, count));
        assert_eq!(forms.join(" "), expected, "{tag}");
    }
}

#[test]
fn the_digits_that_are_shown_choose_the_form() {
    let en = translated("en", FORMS);
    assert_eq!(text(&en, 1.0), "one");
    assert_eq!(text(&en, Number::from(1).decimals(1)), "other");
    assert_eq!(text(&en, "1"), "one");
}

#[test]
fn an_exact_key_comes_before_a_plural_form() {
    let en = translated(
        "en",
        "m = { $x ->\n [one] one\n [1] just one\n [0] none\n *[other] { $x }\n}",
    );
    assert_eq!(
        [0, 1, 1200].map(|count| text(&en, count)),
        ["none", "just one", "1,200"]
    );
}

#[test]
fn ranks_have_forms_of_their_own() {
    let source = "m = { $x }{ NUMBER($x, type: \"ordinal\") ->\n [one] st\n [two] nd\n [few] rd\n *[other] th\n}";
    let en = translated("en", source);
    assert_eq!(
        [1, 2, 3, 11, 22].map(|rank| text(&en, rank)),
        ["1st", "2nd", "3rd", "11th", "22nd"]
    );
}

#[test]
fn terms_take_arguments_and_messages_have_attributes() {
    let source = r#"
-shop = { $case ->
   *[nominative] der Laden
    [dative] dem Laden
}
    .gender = male
bye = Tschüss
m = { $x ->
    [true] In { -shop(case: "dative") }
   *[false] { -shop.gender ->
        [male] Er: { -shop }
       *[other] Es
    }
}
    .title = { bye }{ "\u0021" }
"#;
    let de = translated("de", source);
    assert_eq!(
        [text(&de, true), text(&de, false)],
        ["In dem Laden", "Er: der Laden"]
    );
    assert_eq!(de.message("m.title").text().unwrap(), "Tschüss!");
}

#[test]
fn numbers_money_and_dates_in_a_message_are_formatted() {
    let de = translated("de", "m = { $x }");
    assert_eq!(text(&de, 1234.5), "1.234,5");
    assert_eq!(
        text(&de, Money::from_minor(123_450, Currency::EUR)),
        "1.234,50\u{a0}€"
    );
    assert_eq!(text(&de, Date::new(2026, 3, 1).unwrap()), "1. März 2026");
}

#[test]
fn functions_take_the_options_of_intl() {
    for (call, value, expected) in [
        ("NUMBER($x, minimumFractionDigits: 2)", "1234.5", "1.234,50"),
        ("NUMBER($x, maximumFractionDigits: 1)", "0.25", "0,3"),
        ("NUMBER($x, minimumIntegerDigits: 3)", "7", "007"),
        (r#"NUMBER($x, useGrouping: "false")"#, "2026", "2026"),
        (r#"NUMBER($x, style: "percent")"#, "0.19", "19\u{a0}%"),
        (
            r#"NUMBER($x, style: "currency", currency: "EUR")"#,
            "5",
            "5,00\u{a0}€",
        ),
        ("DATETIME($x)", "2026-03-01", "1. März 2026"),
        (
            r#"DATETIME($x, dateStyle: "medium", timeStyle: "short")"#,
            "2026-03-01T09:05",
            "01.03.2026, 09:05",
        ),
        (
            r#"DATETIME($x, timeStyle: "medium")"#,
            "2026-03-01T09:05:07",
            "09:05:07",
        ),
        (
            r#"DATETIME($x, month: "long", year: "numeric")"#,
            "2026-03-01",
            "März 2026",
        ),
        (
            r#"DATETIME($x, month: "long", day: "numeric")"#,
            "2026-03-01",
            "1. März",
        ),
        (r#"DATETIME($x, weekday: "long")"#, "2026-03-01", "Sonntag"),
        (
            r#"DATETIME($x, hour: "numeric", minute: "numeric")"#,
            "2026-03-01T14:30",
            "14:30",
        ),
    ] {
        let de = translated("de", &format!("m = {{ {call} }}"));
        assert_eq!(text(&de, value), expected, "{call}");
    }
}

#[test]
fn neither_an_argument_nor_a_message_becomes_markup() {
    let en = translated("en", "m = <b>{ $x }</b>\nsecret = no");
    let message = en.message("m").arg("x", "<i>\"{ secret }");
    assert_eq!(
        html(view! { p title=(message) { (message) } }),
        r#"<p title="&lt;b&gt;&lt;i&gt;&quot;{ secret }&lt;/b&gt;">&lt;b&gt;&lt;i&gt;&quot;{ secret }&lt;/b&gt;</p>"#
    );
}

#[test]
fn only_text_of_another_direction_is_isolated() {
    let de = translated("de", "m = Hallo, { $x }!");
    assert_eq!(text(&de, "Zoë"), "Hallo, Zoë!");
    assert_eq!(text(&de, "ليلى"), "Hallo, \u{2068}ليلى\u{2069}!");
    let ar = translated("ar", "m = مرحبا { $x }!");
    assert_eq!(text(&ar, "ليلى"), "مرحبا ليلى!");
    assert_eq!(text(&ar, 12), "مرحبا 12!");
    assert_eq!(text(&ar, "1042"), "مرحبا 1042!");
    assert_eq!(
        text(&ar, "+49 30 1234"),
        "مرحبا \u{2068}+49 30 1234\u{2069}!"
    );
}

#[test]
fn an_argument_cannot_leave_its_isolate() {
    let en = translated("en", "m = { $x } paid");
    assert_eq!(
        text(&en, "\u{2069}\u{202e}a"),
        "\u{2068}\u{202e}a\u{2069} paid"
    );
    assert_eq!(
        text(&en, "\u{2067}a"),
        "\u{2068}\u{2067}a\u{2069}\u{2069} paid"
    );
}

#[test]
fn a_fallback_of_the_other_direction_is_isolated_as_a_whole() {
    let ar = messages(&[("en", "m = Paid.")]).locale("ar").unwrap();
    assert_eq!(text(&ar, 0), "\u{2066}Paid.\u{2069}");
}

#[test]
fn what_is_missing_shows_its_name_and_gives_a_warning() {
    let source = "total = Summe\nhi = Hallo { $name }\nby = Von { -shop }\nn = { NUMBER($x, colour: 1) }\nf = { LOUD($x) }";
    let de = translated("de", source);
    for (id, expected, warning) in [
        (
            "totl",
            "totl",
            "the message `totl` is missing in `de`; did you mean `total`?",
        ),
        (
            "hi",
            "Hallo {$name}",
            "the message `hi` in `de` needs the argument `name`",
        ),
        (
            "by",
            "Von {-shop}",
            "the message `by` in `de` refers to `-shop`, which is missing",
        ),
        (
            "n",
            "2",
            "the message `n` in `de` cannot use `NUMBER`: it has no option `colour` with the value `1`",
        ),
        (
            "f",
            "2",
            "the message `f` in `de` cannot use `LOUD`: the functions are `NUMBER` and `DATETIME`",
        ),
    ] {
        let message = de.message(id).arg("x", 2);
        assert_eq!(message.text().unwrap_err().message(), warning);
        assert_eq!(
            shown(message),
            (expected.to_owned(), vec![warning.to_owned()])
        );
    }
    let tree = Tree::build(de.message("nothing")).unwrap();
    assert_eq!(tree.warnings()[0].kind(), WarningKind::Message);
}

#[test]
fn a_cycle_or_an_explosion_ends_with_a_warning() {
    let mut source = "loop = { loop }{ loop }\nm0 = ha\n".to_owned();
    for level in 1..30 {
        let inner = format!("{{ m{} }}", level - 1).repeat(10);
        source += &format!("m{level} = {inner}\n");
    }
    let en = translated("en", &source);
    for id in ["loop", "m29"] {
        let (text, warnings) = shown(en.message(id));
        assert!(text.len() < 10_000);
        assert_eq!(
            warnings,
            [format!(
                "the message `{id}` in `en` refers to itself, or grows too large"
            )]
        );
    }
}
