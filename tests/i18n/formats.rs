//! Numbers, money and dates.

use std::time::{Duration, SystemTime};

use pleach::i18n::{Currency, Date, DateStyle, Locale, Money, Number};

use super::locale;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn afternoon() -> Date {
    "2026-03-01T14:30".parse().unwrap()
}

#[test]
fn numbers_have_the_marks_and_digits_of_their_locale() {
    for (tag, small, large, percent) in [
        ("en", "1,234.5", "-1,234,567.891", "19%"),
        ("de", "1.234,5", "-1.234.567,891", "19\u{a0}%"),
        (
            "fr",
            "1\u{202f}234,5",
            "-1\u{202f}234\u{202f}567,891",
            "19\u{a0}%",
        ),
        ("es", "1234,5", "-1.234.567,891", "19\u{a0}%"),
        ("en-IN", "1,234.5", "-12,34,567.891", "19%"),
        ("tr", "1.234,5", "-1.234.567,891", "%19"),
        (
            "sv",
            "1\u{a0}234,5",
            "−1\u{a0}234\u{a0}567,891",
            "19\u{a0}%",
        ),
        (
            "ar",
            "1,234.5",
            "\u{200e}-1,234,567.891",
            "19\u{200e}%\u{200e}",
        ),
        ("ar-EG", "١٬٢٣٤٫٥", "\u{61c}-١٬٢٣٤٬٥٦٧٫٨٩١", "١٩٪\u{61c}"),
    ] {
        let locale = locale(tag);
        let shown = [
            locale.number(1234.5),
            locale.number(-1_234_567.891),
            locale.percent(0.19),
        ];
        assert_eq!(shown, [small, large, percent], "{tag}");
    }
    assert_eq!(locale("ar-u-nu-arab").number(12), "١٢");
}

#[test]
fn text_keeps_its_decimals_and_a_float_shows_three() {
    let en = locale("en");
    assert_eq!(en.number(number("1.50")), "1.50");
    assert_eq!(en.number(number("+007.12345")), "7.12345");
    assert_eq!(en.number(0.1 + 0.2), "0.3");
    assert_eq!(en.number(2.0 / 3.0), "0.667");
    assert_eq!(en.number(-0.0001), "0");
    assert_eq!(en.number(u64::MAX), "18,446,744,073,709,551,615");
    assert_eq!(en.number(f64::NEG_INFINITY), "-∞");
    assert_eq!(en.number(f64::NAN), "NaN");
    assert_eq!(en.percent(0.075), "7.5%");
    assert_eq!(en.percent(number("0.50")), "50%");
    assert_eq!(en.percent(2), "200%");
}

#[test]
fn halves_are_rounded_away_from_zero() {
    let en = locale("en");
    assert_eq!(en.number(Number::from(1.005).decimals(2)), "1.01");
    assert_eq!(en.number(Number::from(-2.5).decimals(0)), "-3");
    assert_eq!(en.number(Number::from(7).decimals(2)), "7.00");
    assert_eq!(en.number(Number::from(2026).grouping(false)), "2026");
}

#[test]
fn text_that_is_no_plain_number_is_refused() {
    for text in ["", "1,5", "1.234,50", "12 €", "NaN", "1e9999", "--1"] {
        let error = text.parse::<Number>().unwrap_err();
        assert_eq!(error.message(), format!("`{text}` is not a number"));
    }
}

#[test]
fn money_has_the_pattern_of_the_locale_and_the_digits_of_the_currency() {
    for (tag, units, code, expected) in [
        ("en", 123_450, "EUR", "€1,234.50"),
        ("de", 123_450, "EUR", "1.234,50\u{a0}€"),
        ("de", -123_450, "EUR", "-1.234,50\u{a0}€"),
        ("de-AT", 123_450, "EUR", "€\u{a0}1.234,50"),
        ("de-CH", -123_450, "CHF", "CHF-1'234.50"),
        ("fr", 123_450, "EUR", "1\u{202f}234,50\u{a0}€"),
        ("nl", -123_450, "EUR", "€\u{a0}-1.234,50"),
        ("en", -500, "usd", "-$5.00"),
        ("en", 5, "USD", "$0.05"),
        ("en-CA", 500, "USD", "US$5.00"),
        ("ja", 123_450, "JPY", "￥123,450"),
        ("en", 123_450, "KWD", "KWD\u{a0}123.450"),
        ("en-IN", 1_234_567_890, "INR", "₹1,23,45,678.90"),
        ("ar", 123_450, "EUR", "\u{200f}1,234.50\u{a0}€"),
        ("ar", -123_450, "EUR", "\u{200f}\u{200e}-1,234.50\u{a0}€"),
        (
            "ar-EG",
            123_450,
            "EGP",
            "\u{200f}١٬٢٣٤٫٥٠\u{a0}ج.م.\u{200f}",
        ),
        // ISO 4217 gives the forint two decimals, and CLDR shows none.
        ("hu", 123_400, "HUF", "1234\u{a0}Ft"),
    ] {
        let money = Money::from_minor(units, code.parse().unwrap());
        assert_eq!(locale(tag).money(money), expected, "{tag}");
    }
}

#[test]
fn money_is_exact_beyond_what_a_float_holds() {
    let euros = |text| locale("en").money(Money::parse(text, Currency::EUR).unwrap());
    assert_eq!(euros("90071992547409.93"), "€90,071,992,547,409.93");
    assert_eq!(
        euros("123456789012345678.995"),
        "€123,456,789,012,345,679.00"
    );
    assert_eq!(euros("-0.004"), "€0.00");
    assert_eq!(euros("007"), "€7.00");
    assert_eq!(
        locale("en").money(Money::new(1.005, Currency::EUR)),
        "€1.01"
    );
    assert!("€".parse::<Currency>().is_err());
}

#[test]
fn dates_have_four_styles() {
    for (tag, expected) in [
        (
            "en",
            [
                "3/1/26",
                "Mar 1, 2026",
                "March 1, 2026",
                "Sunday, March 1, 2026",
            ],
        ),
        (
            "de",
            [
                "01.03.26",
                "01.03.2026",
                "1. März 2026",
                "Sonntag, 1. März 2026",
            ],
        ),
        (
            "fr",
            [
                "01/03/2026",
                "1 mars 2026",
                "1 mars 2026",
                "dimanche 1 mars 2026",
            ],
        ),
        (
            "ja",
            [
                "2026/03/01",
                "2026/03/01",
                "2026年3月1日",
                "2026年3月1日日曜日",
            ],
        ),
    ] {
        let styles = [
            DateStyle::Short,
            DateStyle::Medium,
            DateStyle::Long,
            DateStyle::Full,
        ];
        let shown = styles.map(|style| locale(tag).date(afternoon().style(style)));
        assert_eq!(shown, expected);
    }
}

#[test]
fn dates_are_long_and_in_the_calendar_of_the_locale() {
    for (tag, expected) in [
        ("de", "1. März 2026"),
        ("en-GB", "1 March 2026"),
        ("ar", "1 مارس 2026"),
        ("ar-EG", "١ مارس ٢٠٢٦"),
        ("fa", "۱۰ اسفند ۱۴۰۴"),
        ("th", "1 มีนาคม 2569"),
    ] {
        assert_eq!(locale(tag).date(afternoon()), expected);
    }
}

#[test]
fn times_have_the_clock_of_the_locale() {
    // Node alone turns CLDR's narrow space into a plain one.
    assert_eq!(locale("en").time(afternoon()), "2:30\u{202f}PM");
    assert_eq!(locale("en-u-hc-h23").time(afternoon()), "14:30");
    assert_eq!(locale("de").time(afternoon()), "14:30");
    assert_eq!(locale("de").date_time(afternoon()), "1. März 2026 um 14:30");
}

#[test]
fn a_date_parses_from_what_other_crates_print() {
    for text in [
        "2026-03-01 14:30:00 UTC",
        "2026-03-01 14:30:00.0 +01:00:00",
        "2026-03-01T14:30:00Z",
        "2026-03-01T14:30:00-05:00[America/New_York]",
    ] {
        assert_eq!(text.parse::<Date>().unwrap(), afternoon(), "{text}");
    }
    for text in [
        "01/03/2026",
        "26-03-01",
        "2026-02-29",
        "2026-03-01 2:30 PM",
        "2026-03-01T25:00",
        "",
    ] {
        assert!(text.parse::<Date>().is_err(), "{text}");
    }
}

#[test]
fn a_system_time_is_its_day_in_utc() {
    let epoch = SystemTime::UNIX_EPOCH;
    let later = Date::try_from(epoch + Duration::from_secs(1_772_375_400));
    assert_eq!(later.unwrap(), afternoon());
    let earlier = Date::try_from(epoch - Duration::from_millis(500));
    assert_eq!(earlier.unwrap(), "1969-12-31T23:59:59".parse().unwrap());
    assert!(Date::try_from(epoch + Duration::from_secs(1 << 40)).is_err());
}

#[test]
fn a_tag_is_read_in_any_spelling_and_knows_its_direction() {
    for (tag, lang, dir) in [
        ("DE-at", "de-AT", "ltr"),
        (" de_DE.UTF-8", "de-DE", "ltr"),
        ("ar-u-nu-arab", "ar", "rtl"),
        ("he", "he", "rtl"),
        ("ckb", "ckb", "rtl"),
        ("az", "az", "ltr"),
        ("az-Arab", "az-Arab", "rtl"),
    ] {
        let locale = locale(tag);
        assert_eq!([locale.lang(), locale.dir()], [lang, dir]);
    }
    assert_eq!(
        Locale::new("German").unwrap_err().message(),
        "`German` is not a language tag"
    );
}
