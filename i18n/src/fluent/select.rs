//! Chooses the variant of a selector.

use fixed_decimal::Decimal;
use fluent_syntax::ast::{Variant, VariantKey};
use icu_locale::LanguageIdentifier;
use icu_plurals::{PluralCategory, PluralRules};

use super::source::Span;
use crate::Number;
use crate::argument::Value;

/// The variant whose key is `value` itself, or else its plural form in `language`, or else the default one.
pub(super) fn variant<'a>(
    variants: &'a [Variant<Span>],
    value: Option<&Value>,
    language: &LanguageIdentifier,
) -> Option<&'a Variant<Span>> {
    let named = |wanted: &str| {
        let mut variants = variants.iter();
        variants.find(|variant| matches!(&variant.key, VariantKey::Identifier { name } if name.as_str() == wanted))
    };
    let by_number = |number: &Decimal, is_ordinal| {
        let exact = variants
            .iter()
            .find(|variant| is_number(&variant.key, number));
        exact.or_else(|| named(plural_form(number, is_ordinal, language)?))
    };
    let chosen = value.and_then(|value| match value {
        // A count that a form or a file has given as text still counts.
        Value::Text(text) => {
            named(text).or_else(|| by_number(&text.parse::<Number>().ok()?.shown()?, false))
        }
        Value::Number(number) => by_number(&number.shown()?, number.is_ordinal),
        Value::Money(money) => by_number(money.amount.exact()?, false),
        Value::Date(_) => None,
    });
    chosen.or_else(|| variants.iter().find(|variant| variant.default))
}

fn is_number(key: &VariantKey<Span>, number: &Decimal) -> bool {
    let VariantKey::NumberLiteral { value } = key else {
        return false;
    };
    let key = value.as_str().parse().map(without_padding);
    key.is_ok_and(|key| key == without_padding(number.clone()))
}

/// Drops the zeros at both ends, so that equal numbers compare as equal.
fn without_padding(mut number: Decimal) -> Decimal {
    number.trim_start();
    number.trim_end();
    number
}

fn plural_form(
    number: &Decimal,
    is_ordinal: bool,
    language: &LanguageIdentifier,
) -> Option<&'static str> {
    let rules = match is_ordinal {
        true => PluralRules::try_new_ordinal(language.into()),
        false => PluralRules::try_new_cardinal(language.into()),
    };
    Some(match rules.ok()?.category_for(number) {
        PluralCategory::Zero => "zero",
        PluralCategory::One => "one",
        PluralCategory::Two => "two",
        PluralCategory::Few => "few",
        PluralCategory::Many => "many",
        PluralCategory::Other => "other",
    })
}
