//! Which language a reader gets, and which stands in for a message that it lacks.

use pleach::i18n::Messages;

use super::{FORMS, messages, text};

#[test]
fn a_message_falls_back_to_the_language_and_then_the_default() {
    let all = messages(&[
        ("en", "a = en\nb = en\nc = en { $x }"),
        ("de", "a = de\nb = de { -month }\n-month = Januar"),
        ("de-AT", "a = at\n-month = Jänner"),
    ]);
    let at = all.locale("de-AT").unwrap();
    let texts = ["a", "b", "c"].map(|id| at.message(id).arg("x", 1.5).text().unwrap());
    assert_eq!(texts, ["at", "de Jänner", "en 1,5"]);
}

#[test]
fn a_fallback_keeps_the_plural_rules_and_terms_of_its_own_language() {
    let english = format!("{FORMS}\n-shop = shop\nvisit = the {{ -shop }}");
    let ru = messages(&[("en", &english), ("ru", "-shop = магазин")])
        .locale("ru")
        .unwrap();
    assert_eq!(text(&ru, 21), "other");
    assert_eq!(ru.message("visit").to_string(), "the shop");
}

fn named_for_themselves(tags: &[&str]) -> Messages {
    let sources: Vec<String> = tags.iter().map(|tag| format!("m = {tag}")).collect();
    let pairs = tags.iter().copied().zip(sources.iter().map(String::as_str));
    messages(&pairs.collect::<Vec<_>>())
}

#[test]
fn a_language_stands_in_only_for_one_of_the_same_script() {
    let all = named_for_themselves(&[
        "en", "es", "es-419", "pt-BR", "pt-PT", "sr", "zh-CN", "zh-Hant",
    ]);
    for (tag, expected) in [
        ("es-MX", "es-419"),
        ("es-ES", "es"),
        ("pt", "pt-BR"),
        ("pt-AO", "pt-PT"),
        ("zh", "zh-CN"),
        ("zh-TW", "zh-Hant"),
        ("zh-HK", "zh-Hant"),
        ("sr-Latn", "en"),
        ("fi", "en"),
    ] {
        assert_eq!(text(&all.locale(tag).unwrap(), 0), expected, "{tag}");
    }
}

#[test]
fn accept_language_chooses_the_best_language_that_has_messages() {
    let all = named_for_themselves(&["en", "de", "ar"]);
    for (header, expected) in [
        ("de-CH,de;q=0.9,en;q=0.8", "de-CH"),
        ("fr-FR, fr;q=0.9, ar;q=0.5, de;q=0.7", "de"),
        ("en-GB,de", "en-GB"),
        ("de;q=0, fr", "en"),
        ("en;q=0, *", "ar"),
        ("*", "en"),
        ("", "en"),
        ("de;q=x, ;;;, ü, AR ; Q=0.1", "ar"),
        ("de-DE-1996-u-nu-thai", "de-DE"),
    ] {
        assert_eq!(all.negotiate(header).to_string(), expected, "{header}");
    }
}
