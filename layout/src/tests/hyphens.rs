//! Hyphenation. The font is monospaced, so that the widths in `ch` say what fits.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::lay_out;

/// The lines of a paragraph, with a bar between them.
#[track_caller]
fn lines(attributes: &str, css: &str, content: &str) -> String {
    let style = format!("font-family: monospace; hyphens: auto; {css}");
    let document = lay_out(&format!("<p {attributes} style='{style}'>{content}"));
    assert_eq!(document.warnings, [] as [&str; 0]);
    let text_of =
        |runs: &[super::document::Run]| runs.iter().map(|run| &*run.text).collect::<String>();
    let lines = document
        .runs
        .chunk_by(|one, next| one.baseline == next.baseline);
    lines.map(text_of).collect::<Vec<_>>().join("|")
}

#[test]
fn a_word_with_soft_hyphens_breaks_only_there() {
    assert_eq!(
        lines("lang=en", "width: 10ch", "hy&shy;phenation"),
        "hy-|phenation"
    );
    assert_eq!(
        lines("", "width: 7ch", "ab&shy;cd&shy;ef&shy;gh&shy;ij"),
        "abcdef-|ghij"
    );
    assert_eq!(
        lines("", "width: 6ch", "ab&shy;cd&shy;ef&shy;gh&shy;ij"),
        "abcd-|efghij"
    );
    assert_eq!(
        lines("", "width: 1ch", "ab&shy;<b>cd</b>&shy;ef"),
        "ab-|cd-|ef"
    );
    assert_eq!(lines("", "width: 1ch; hyphens: none", "ab&shy;cd"), "abcd");
    assert_eq!(
        lines("", "width: 1ch; white-space: nowrap", "ab&shy;cd"),
        "abcd"
    );
}

#[test]
fn an_unbroken_word_keeps_its_kerning_and_its_ligatures() {
    let right = |word: &str| lay_out(&format!("<p style='font-size: 30px'>{word}")).runs[0].right;
    assert_eq!(
        right("A&shy;V&shy;A&shy;V&shy;Af&shy;fi"),
        right("AVAVAffi")
    );
    assert_ne!(
        right("A<wbr>V<wbr>A<wbr>V<wbr>Af<wbr>fi"),
        right("AVAVAffi")
    );
}

#[test]
fn the_least_width_is_that_of_the_widest_part_with_its_hyphen() {
    let width = |css: &str, content: &str| {
        let style = format!("font-family: monospace; {css}");
        lay_out(&format!("<p id=a style='{style}'>{content}")).rect('a')[2]
    };
    let least = "width: min-content";
    assert_eq!(
        width(least, "ab&shy;cdef&shy;ghi"),
        width("width: 5ch", "a")
    );
    assert_eq!(
        width(least, "abcd&shy;<span>ef</span>"),
        width("width: 5ch", "a")
    );
    assert_eq!(
        width("width: max-content", "ab&shy;cdef&shy;ghi"),
        width("width: 9ch", "a")
    );
}

#[test]
fn the_hyphen_can_be_another_character_or_none() {
    let text = "abc&shy;def";
    assert_eq!(
        lines("", "width: 5ch; hyphenate-character: \"=\"", text),
        "abc=|def"
    );
    assert_eq!(
        lines("", "width: 5ch; hyphenate-character: \"\"", text),
        "abc|def"
    );
}

#[test]
fn a_language_with_no_patterns_is_named_in_a_warning() {
    let warnings = |attributes: &str| {
        lay_out(&format!(
            "<p {attributes} style='hyphens: auto'>hyphenation"
        ))
        .warnings
    };
    assert!(warnings("lang=tlh")[0].contains("`tlh`"));
    assert!(warnings("")[0].contains("set `lang`"));
    assert!(warnings("lang=ja").is_empty());
}

const PIECES: &[&str] = &[
    " ",
    "hyphenation",
    "Straßenöffnung",
    "office",
    "e\u{301}te\u{301}",
    "שלום",
    "→",
    "İ",
    "&shy;",
    "\u{200b}",
    "\u{feff}",
    "<br>",
    "<i></i>",
    "<b>",
    "</b>",
    "<span style='float: left; width: 20px; height: 30px'></span>",
    "<span style='padding: 0 9px'>",
    "<span style='font-variant: small-caps'>",
    "<span style='overflow-wrap: anywhere'>",
    "<span style='word-break: break-all'>",
    "<span style='white-space: nowrap'>",
    "<span style='hyphens: none'>",
    "<span lang=de>",
    "</span>",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn hyphenation_loses_and_doubles_no_letter(
        pieces in prop::collection::vec(prop::sample::select(PIECES), 1..14),
        width in prop::sample::select(&["0", "25px", "60px", "min-content"][..]),
    ) {
        let letters = |css: &str| {
            let style = format!("hyphens: auto; font-size: 4px; {css}");
            let document = lay_out(&format!("<p lang=en style='{style}'>{}", pieces.concat()));
            let mut letters: Vec<char> = document.text().chars().collect();
            letters.retain(|c| !matches!(c, ' ' | '-'));
            letters.sort_unstable();
            letters
        };
        prop_assert_eq!(letters(&format!("width: {width}")), letters(""));
    }
}

#[cfg(feature = "hyphenation")]
mod automatic {
    use super::lines;

    // The dictionaries have hy-phen-ation and Sil-ben-tren-nung.
    #[test]
    fn a_line_takes_as_many_syllables_as_fit_with_the_hyphen() {
        assert_eq!(
            lines("lang=en", "width: 9ch", "a hyphenation"),
            "a hyphen-|ation"
        );
        assert_eq!(
            lines("lang=en", "width: 8ch", "a hyphenation"),
            "a hy-|phen-|ation"
        );
        assert_eq!(
            lines("lang=en", "width: 13ch", "a hyphenation"),
            "a hyphenation"
        );
        assert_eq!(
            lines("lang=de-CH", "width: 12ch", "„Silbentrennung“,"),
            "„Silbentren-|nung“,"
        );
    }

    #[test]
    fn the_least_width_has_one_syllable_on_each_line() {
        assert_eq!(
            lines("lang=de", "width: min-content", "Silbentrennung"),
            "Sil-|ben-|tren-|nung"
        );
        assert_eq!(
            lines("lang=de", "width: 0", "Silbentrennung"),
            "Sil-|ben-|tren-|nung"
        );
    }

    #[test]
    fn a_word_is_one_across_elements_and_faces() {
        assert_eq!(
            lines("lang=de", "width: 9ch", "Silbentr<b>ennung</b>"),
            "Silben-|trennung"
        );
        assert_eq!(
            lines("lang=de", "width: 9ch", "Silben<b>trennung</b>"),
            "Silben-|trennung"
        );
        let small_caps = "width: 0; font-variant: small-caps";
        assert_eq!(
            lines("lang=de", small_caps, "Silbentrennung"),
            "Sil-|ben-|tren-|nung"
        );
    }

    #[test]
    fn limits_leave_out_short_parts_and_short_words() {
        let limited = |limits: &str| {
            let css = format!("width: 0; hyphenate-limit-chars: {limits}");
            lines("lang=de", &css, "Silbentrennung")
        };
        assert_eq!(limited("auto 4"), "Silben-|tren-|nung");
        assert_eq!(limited("5 2 5"), "Sil-|ben-|trennung");
        assert_eq!(limited("15"), "Silbentrennung");
    }

    #[test]
    fn addresses_and_text_that_opts_out_stay_whole() {
        for content in ["information@example.com", "hyphenation_points"] {
            assert_eq!(lines("lang=en", "width: 0", content), content);
        }
        let manual = "<span style='hyphens: manual'>hyphenation</span>";
        assert_eq!(lines("lang=en", "width: 0", manual), "hyphenation");
    }
}
