//! Locales. The expected numbers and dates are CLDR 48's, as Node's `Intl` writes them.

mod documents;
mod fallback;
mod formats;
mod loading;
mod messages;
mod slim;

use pleach::i18n::{Argument, Locale, Messages};

fn locale(tag: &str) -> Locale {
    Locale::new(tag).unwrap()
}

/// Messages whose default language is English, from a source for each tag.
fn messages(sources: &[(&str, &str)]) -> Messages {
    let mut messages = Messages::new("en").unwrap();
    for (tag, source) in sources {
        messages = messages.source(tag, &format!("{tag}.ftl"), source).unwrap();
    }
    messages
}

/// The locale `tag`, with the messages of `source`.
fn translated(tag: &str, source: &str) -> Locale {
    messages(&[(tag, source)]).locale(tag).unwrap()
}

/// The message `m`, with `value` as its argument `x`.
fn text(locale: &Locale, value: impl Into<Argument>) -> String {
    locale.message("m").arg("x", value).text().unwrap()
}

/// A message that shows the plural form of its argument.
const FORMS: &str = "m = { $x ->\n [zero] zero\n [one] one\n [two] two\n [few] few\n [many] many\n *[other] other\n}";
