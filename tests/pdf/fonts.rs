//! The choice of faces, axes and features. The advance of each glyph in `sample_fonts.py` tells which one it is.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use pleach::{Font, Pdf, WarningKind};

use crate::support::parsed;
use crate::support::tools::{pdf_text, run};

/// At this size, a point is ten units of a font.
const START: &str = "<!doctype html><style>
    @page { size: 400pt 200pt; margin: 20pt }
    body, p { margin: 0; font-size: 100pt; line-height: 1 }
</style>";

fn sample(name: &str) -> Vec<u8> {
    static FILES: LazyLock<Vec<(String, Vec<u8>)>> = LazyLock::new(|| {
        let folder = tempfile::tempdir().unwrap();
        let script = include_bytes!("sample_fonts.py");
        run("python3", &["{}", folder.path().to_str().unwrap()], script);
        let read = |path: &Path| {
            let name = path.file_name().unwrap().to_str().unwrap();
            (name.to_owned(), std::fs::read(path).unwrap())
        };
        let entries = std::fs::read_dir(&folder).unwrap();
        entries.map(|entry| read(&entry.unwrap().path())).collect()
    });
    let (_, bytes) = FILES.iter().find(|(file, _)| file == name).unwrap();
    bytes.clone()
}

fn font(name: &str) -> Font {
    Font::from_bytes(sample(name)).unwrap()
}

fn with_default(name: &str) -> Pdf {
    Pdf::new().default_font(font(name))
}

#[track_caller]
fn render(pdf: &Pdf, html: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    let tree = parsed(&format!("{START}{html}"));
    let warnings = pdf.render_into(&tree, &mut bytes).unwrap();
    assert!(warnings.is_empty(), "{html}: {warnings:?}");
    bytes
}

/// How wide the content of a paragraph with `attributes` is laid out, in units of the font.
#[track_caller]
fn advance(pdf: &Pdf, attributes: &str, content: &str) -> i32 {
    let html = format!("<p {attributes}>{content}<span style='font: 10pt monospace'> END</span>");
    let words = run("pdftotext", &["-bbox", "{}", "-"], &render(pdf, &html));
    let line = words.lines().find(|line| line.contains(">END<")).unwrap();
    let left: f32 = line.split('"').nth(1).unwrap().parse().unwrap();
    const MARGIN_AND_SPACE: f32 = 20.0 + 6.02;
    ((left - MARGIN_AND_SPACE) * 10.0).round() as i32
}

/// The width of all that poppler draws, in units of the font and to the nearest fifty.
fn ink_width(pdf: &[u8]) -> usize {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, pdf).unwrap();
    let mut command = Command::new("pdftoppm");
    let output = command
        .args(["-gray", "-r", "72", "-W", "400", "-H", "200"])
        .arg(file.path())
        .output()
        .unwrap();
    let pixels = &output.stdout[output.stdout.len() - 400 * 200..];
    let has_ink = |column: &usize| pixels.chunks(400).any(|row| row[*column] < 128);
    ((0..400).filter(has_ink).count() * 10 + 25) / 50 * 50
}

/// The names of the embedded fonts, without the tags of their subsets.
fn font_names(pdf: &[u8]) -> Vec<String> {
    let table = run("pdffonts", &["{}"], pdf);
    let name = |line: &str| Some(line.split(' ').next()?.split_once('+')?.1.to_owned());
    let mut names: Vec<_> = table.lines().filter_map(name).collect();
    names.sort();
    names
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn the_advances_and_the_outlines_of_a_variable_font_follow_its_axes() {
    for file in ["variable.ttf", "variable.otf"] {
        let pdf = with_default(file);
        for (css, expected_advance, expected_ink) in [
            ("", 500, 400),
            ("font-weight: 100", 200, 100),
            ("font-weight: 650", 750, 650),
            ("font-weight: 1000", 1000, 900),
            ("font-stretch: 50%", 450, 350),
            ("font-style: italic", 500, 700),
            ("font-style: oblique 5deg", 500, 550),
            (
                "font-weight: bold; font-variation-settings: \"wght\" 200, \"NONE\" 3",
                300,
                200,
            ),
            ("font-variation-settings: \"opsz\" 300", 700, 600),
        ] {
            let style = format!("style='{css}'");
            assert_eq!(advance(&pdf, &style, "I"), expected_advance, "{file} {css}");
            let bytes = render(&pdf, &format!("<p {style}>I"));
            assert_eq!(ink_width(&bytes), expected_ink, "{file} {css}");
        }
    }
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn the_optical_size_is_the_font_size_in_pixels() {
    let pdf = with_default("variable.ttf");
    let names = |css: &str| {
        font_names(&render(
            &pdf,
            &format!("<p style='font-size: 210px; {css}'>I"),
        ))
    };
    assert_eq!(names(""), ["Bars_400wght_210opsz"]);
    assert_eq!(names("font-optical-sizing: none"), ["Bars_400wght"]);
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn the_measures_of_a_variable_font_follow_its_axes() {
    let pdf = with_default("variable.ttf");
    let one_ex = "<span style='padding-left: 1ex'></span>I";
    assert_eq!(advance(&pdf, "style='font-weight: 100'", one_ex), 500 + 200);
    assert_eq!(
        advance(&pdf, "style='font-weight: 900'", one_ex),
        900 + 1000
    );
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn a_font_face_rule_holds_the_axes_within_its_ranges() {
    for (descriptors, css, expected) in [
        ("", "font-weight: 800", 900),
        ("font-weight: 300 600", "font-weight: 800", 700),
        ("font-weight: 300 600", "font-weight: 100", 400),
        ("font-weight: 700", "", 800),
        ("font-stretch: 80% 100%", "font-stretch: 50%", 480),
    ] {
        let rule = format!("@font-face {{ font-family: a; src: url(a.ttf); {descriptors} }}");
        let pdf = Pdf::new()
            .resource("a.ttf", sample("variable.ttf"))
            .stylesheet(&rule);
        let style = format!("style='font-family: a; {css}'");
        assert_eq!(advance(&pdf, &style, "I"), expected, "{descriptors}; {css}");
    }
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn instances_have_names_of_their_own_and_a_bound() {
    let pdf = with_default("variable.ttf");
    let names = font_names(&render(
        &pdf,
        "I<b>I</b><span style='font-weight: 100'>I</span>I",
    ));
    assert_eq!(names, ["Bars-Thin", "Bars_400wght", "Bars_700wght"]);

    let spans: String = (101..=900)
        .map(|weight| format!("<span style='font-weight: {weight}'>I </span>"))
        .collect();
    let mut bytes = Vec::new();
    let warnings = pdf.render_into(&parsed(&spans), &mut bytes).unwrap();
    assert_eq!(font_names(&bytes).len(), 256);
    assert_eq!(warnings.len(), 1);
    assert_eq!(warnings[0].kind(), WarningKind::Font);
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn each_font_property_reaches_its_feature() {
    let pdf = with_default("features.ttf");
    for (css, text, expected) in [
        ("", "AV", 1500),
        ("font-kerning: none", "AV", 1600),
        ("", "fi", 650),
        ("font-variant-ligatures: no-common-ligatures", "fi", 500),
        ("font-variant: none", "fi", 500),
        (
            "font-variant: discretionary-ligatures tabular-nums",
            "ab1",
            660 + 630,
        ),
        ("font-variant-numeric: tabular-nums", "1", 630),
        ("font-variant-position: super", "1", 640),
        ("font-variant-east-asian: full-width", "1", 680),
        ("font-variant-alternates: historical-forms", "f", 700),
        ("font-feature-settings: \"ss01\"", "a", 670),
        ("font-feature-settings: \"salt\" 2", "V", 710),
        (
            "font-variant-numeric: tabular-nums; font-feature-settings: \"tnum\" off",
            "1",
            300,
        ),
    ] {
        assert_eq!(
            advance(&pdf, &format!("style='{css}'"), text),
            expected,
            "{css}"
        );
    }
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn small_capitals_are_real_where_the_font_has_them_and_faked_elsewhere() {
    let pdf = with_default("features.ttf");
    let small = "style='font-variant: small-caps'";
    let all_small = "style='font-variant-caps: all-small-caps'";
    assert_eq!(advance(&pdf, small, "Aa"), 800 + 610);
    assert_eq!(advance(&pdf, all_small, "Aa"), 620 + 610);
    // The font has none for `b`, so its capital of 900 units is drawn at 70%.
    assert_eq!(advance(&pdf, small, "Bb"), 900 + 630);
    assert_eq!(advance(&pdf, all_small, "Bb"), 630 + 630);
    assert_eq!(ink_width(&render(&pdf, &format!("<p {small}>b"))), 550);
    assert_eq!(advance(&pdf, small, "i"), 210);
    assert_eq!(advance(&pdf, &format!("{small} lang=tr"), "i"), 280);
}

#[test]
#[ignore = "needs poppler, qpdf and pypdf"]
fn small_capitals_are_copied_in_the_case_of_the_source() {
    let script = "import sys, pypdf; print(pypdf.PdfReader(sys.argv[1]).pages[0].extract_text())";
    for family in ["sans-serif", "serif"] {
        for caps in ["small-caps", "all-small-caps"] {
            let style = format!("font: 12pt {family}; font-variant-caps: {caps}");
            let pdf = render(
                &Pdf::new(),
                &format!("<p style='{style}'>Anna Straße, SALSA"),
            );
            for text in [pdf_text(&pdf), run("python3", &["-c", script, "{}"], &pdf)] {
                assert_eq!(text.trim(), "Anna Straße, SALSA", "{style}");
            }
        }
    }
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn the_language_of_the_element_or_else_of_the_options_selects_local_forms() {
    let pdf = with_default("features.ttf");
    assert_eq!(advance(&pdf, "", "b"), 500);
    assert_eq!(
        advance(&pdf, "lang=RO-md", "b<span lang=en>b</span>"),
        690 + 500
    );
    assert_eq!(
        advance(
            &pdf,
            "lang=ro",
            "<span style='font-style: normal; all: unset'>b</span>"
        ),
        690
    );
    let romanian = pdf.language("ro");
    assert_eq!(advance(&romanian, "", "b"), 690);
    assert_eq!(advance(&romanian, "lang=en", "b"), 500);
    assert_eq!(advance(&romanian, "lang=''", "b"), 500);
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn the_language_and_the_style_choose_the_face_of_a_collection() {
    let rule = "@font-face { font-family: a; src: url(a.ttc) } p { font-family: a }";
    let by_rule = Pdf::new()
        .resource("a.ttc", sample("regions.ttc"))
        .stylesheet(rule);
    let as_fallback = Pdf::new().font(font("regions.ttc"));
    for pdf in [with_default("regions.ttc"), by_rule, as_fallback] {
        for (attributes, expected) in [
            ("", "HanJP-Regular"),
            ("lang=ja", "HanJP-Regular"),
            ("lang=ko", "HanKR-Regular"),
            ("lang=zh", "HanSC-Regular"),
            ("lang=zh-Hans-HK", "HanSC-Regular"),
            ("lang=zh-CN style='font-weight: bold'", "HanSC-Bold"),
            ("lang=zh-Hant", "HanTC-Regular"),
            ("lang=zh_HK", "HanHK-Regular"),
        ] {
            let bytes = render(&pdf, &format!("<p {attributes}>直"));
            assert_eq!(font_names(&bytes), [expected], "{attributes}");
        }
    }
    let named = render(
        &with_default("regions.ttc"),
        "<p style='font-family: Han Mono JP'>直",
    );
    assert_eq!(font_names(&named), ["HanMonoJP-Regular"]);
}

#[test]
#[ignore = "needs fontTools and poppler"]
fn the_presentation_of_an_emoji_chooses_between_a_colour_and_a_text_font() {
    const PLAIN: i32 = 600;
    const BRIGHT: i32 = 1200;
    let plain_first = with_default("plain.ttf").font(font("bright.ttf"));
    for (text, expected) in [
        ("😀", BRIGHT),
        ("😀\u{fe0e}", PLAIN),
        ("❤", PLAIN),
        ("❤\u{fe0f}", BRIGHT),
        ("1", PLAIN),
        ("👍🏽", 2 * BRIGHT),
        ("🇩🇪", 2 * BRIGHT),
        ("❤\u{200d}❤", 2 * BRIGHT),
        ("<span style='font-variant-emoji: text'>😀</span>", PLAIN),
        ("<span style='font-variant-emoji: emoji'>❤</span>", BRIGHT),
    ] {
        assert_eq!(advance(&plain_first, "", text), expected, "{text}");
    }
    assert!(advance(&plain_first, "", "1\u{fe0f}\u{20e3}") >= BRIGHT);
    let both = "style='font-family: Bright Symbols, Plain Symbols'";
    assert_eq!(advance(&plain_first, both, "❤\u{fe0e}1"), 2 * PLAIN);
    assert_eq!(advance(&with_default("plain.ttf"), "", "❤\u{fe0f}"), PLAIN);
}
