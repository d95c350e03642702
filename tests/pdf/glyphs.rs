//! How glyphs are written: the text that readers copy, and the fonts that they find.

use pleach::{Font, Pdf, WarningKind, Warnings};
use serde_json::{Value, json};

use crate::support::parsed;
use crate::support::tools::run;

/// A font that `glyph_fonts.py` makes.
pub(super) fn trial(arguments: &[&str]) -> Font {
    let script = include_bytes!("glyph_fonts.py");
    let digits = run("python3", &[&["{}"], arguments].concat(), script);
    let byte = |at: usize| u8::from_str_radix(&digits[at..at + 2], 16).unwrap();
    let bytes: Vec<u8> = (0..digits.len()).step_by(2).map(byte).collect();
    Font::from_bytes(bytes).unwrap()
}

/// A font of Debian's, by its path in the folder of TrueType fonts.
pub(super) fn installed(path: &str) -> Font {
    Font::from_file(format!("/usr/share/fonts/truetype/{path}.ttf")).unwrap()
}

pub(super) fn render(pdf: &Pdf, html: &str) -> (Vec<u8>, Warnings) {
    let mut bytes = Vec::new();
    let warnings = pdf.render_into(&parsed(html), &mut bytes).unwrap();
    (bytes, warnings)
}

/// The descriptor of each font, after `glyph_checks.py` has passed them all.
pub(super) fn checked_fonts(pdf: &[u8]) -> Vec<Value> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pdf/glyph_checks.py");
    serde_json::from_str(&run("python3", &[script, "{}"], pdf)).unwrap()
}

/// Asserts that pypdf and poppler both read `line`, and that its fonts are sound.
pub(super) fn assert_copied(pdf: &[u8], line: &str) {
    let script = "import pypdf, sys\n\
        sys.stdout.buffer.write(pypdf.PdfReader(sys.argv[1]).pages[0].extract_text().encode())";
    assert_eq!(run("python3", &["-c", script, "{}"], pdf).trim(), line);
    // Poppler marks the start and the end of right-to-left text.
    let text = run("pdftotext", &["{}", "-"], pdf).replace(['\u{202b}', '\u{202c}'], "");
    assert_eq!(text.trim(), line);
    checked_fonts(pdf);
}

/// Sets `line` in a font, first as the document's own and then as a fallback.
fn assert_copied_in(path: &str, line: &str) {
    let font = installed(path);
    for pdf in [Pdf::new().default_font(font.clone()), Pdf::new().font(font)] {
        let (bytes, warnings) = render(&pdf, &format!("<p>{line}"));
        assert!(warnings.is_empty(), "{warnings:?}");
        assert_copied(&bytes, line);
    }
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn hindi_is_copied_with_its_vowels_and_conjuncts_in_logical_order() {
    let line = "किताब हिन्दी में क्षत्रिय धर्म कर्मियों द्वारा हैं कुछ";
    assert_copied_in("noto/NotoSansDevanagari-Regular", line);
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn thai_is_copied_with_its_stacked_marks_and_a_whole_sara_am() {
    assert_copied_in("noto/NotoSansThai-Regular", "น้ำ ที่นี่ ภาษาไทย กำลัง ผู้ใหญ่ เป็น");
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn a_tamil_vowel_on_both_sides_of_its_consonant_is_copied_once() {
    assert_copied_in("noto/NotoSansTamil-Regular", "கொடு தமிழ் மொழி போகிறேன் ஸ்ரீ");
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn arabic_is_copied_with_lam_before_alef() {
    let line = "السلام عليكم لا إله الله بالأمس";
    assert_copied_in("noto/NotoNaskhArabic-Regular", line);
    assert_copied_in("noto/NotoSansArabic-Regular", line);
    assert_copied_in("noto/NotoSansArabic-Regular", "مَرْحَبًا بِكُمْ جَمِيعًا");
    assert_copied(&render(&Pdf::new(), &format!("<p dir=rtl>{line}")).0, line);
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn urdu_that_climbs_from_the_baseline_is_copied_as_one_line() {
    assert_copied_in(
        "noto/NotoNastaliqUrdu-Regular",
        "اردو زبان پاکستان کی قومی زبان ہے",
    );
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn hebrew_is_copied_with_its_points_after_their_letters() {
    assert_copied_in("noto/NotoSansHebrew-Regular", "שלום עולם טוב");
    assert_copied_in("noto/NotoSansHebrew-Regular", "שָׁלוֹם עוֹלָם");
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn chinese_is_copied() {
    assert_copied_in(
        "droid/DroidSansFallbackFull",
        "简体中文的发票，请于月底付款。",
    );
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn ligatures_and_accents_are_copied_as_they_were_written() {
    let line = "office fi \u{fb01} é e\u{301} a\u{328}\u{301}";
    assert_copied(&render(&Pdf::new(), &format!("<p>{line}")).0, line);
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn missing_characters_share_a_box_and_are_each_copied_as_themselves() {
    let (bytes, warnings) = render(&Pdf::new(), "<p>a漢字b");
    assert_eq!(warnings[0].kind(), WarningKind::MissingGlyph);
    assert_copied(&bytes, "a漢字b");
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn a_glyph_that_two_characters_share_is_copied_as_each() {
    for kind in ["plain", "cff"] {
        let pdf = Pdf::new().default_font(trial(&[kind]));
        assert_copied(&render(&pdf, "<p>#=#=").0, "#=#=");
    }
}

#[test]
#[ignore = "needs pypdf and fontTools"]
fn a_byte_order_mark_and_a_pile_of_accents_leave_the_maps_sound() {
    let html = format!("<p>a\u{feff}b\u{fffe} x{}", "\u{301}".repeat(500));
    assert!(!checked_fonts(&render(&Pdf::new(), &html).0).is_empty());
}

#[test]
#[ignore = "needs pypdf and fontTools"]
fn a_cff_font_stays_one_where_no_glyph_is_composed() {
    let pdf = Pdf::new().default_font(trial(&["cff"]));
    let fonts = checked_fonts(&render(&pdf, "<p>O#").0);
    assert_eq!(fonts[0]["kind"], "/CIDFontType0");
    assert_eq!(fonts[0]["glyphs"], 3);
    let (tag, name) = fonts[0]["/FontName"].as_str().unwrap()[1..].split_at(6);
    assert!(tag.bytes().all(|byte| byte.is_ascii_uppercase()));
    assert_eq!(name, "+Trial");
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn a_face_with_more_codes_than_one_font_takes_goes_on_in_another() {
    let text: String = ('\u{4e00}'..='\u{9000}').collect();
    let pdf = Pdf::new().default_font(installed("droid/DroidSansFallbackFull"));
    let (bytes, _) = render(&pdf, &format!("<p style=font-size:4px>{text}"));
    let copied = run("pdftotext", &["-raw", "{}", "-"], &bytes);
    assert!(copied.replace(char::is_whitespace, "") == text);
    assert_eq!(checked_fonts(&bytes).len(), 2);
}

#[test]
#[ignore = "needs pypdf and fontTools"]
fn a_descriptor_has_the_numbers_of_its_font() {
    let pdf = Pdf::new().default_font(trial(&["plain"]));
    let font = &checked_fonts(&render(&pdf, "<p>#").0)[0];
    assert_eq!(font["/FontBBox"], json!([-600, 0, 1000, 1000]));
    assert_eq!(font["/Ascent"], 1000);
    assert_eq!(font["/Descent"], -250);
    assert_eq!(font["/CapHeight"], 650);
    assert_eq!(font["/Flags"], 4);
}

#[test]
#[ignore = "needs pypdf, fontTools and Debian's fonts"]
fn a_descriptor_tells_serif_italic_bold_and_monospaced_faces() {
    let pdf = Pdf::new().default_font(installed("noto/NotoSerif-BoldItalic"));
    let fonts = checked_fonts(&render(&pdf, "<p>a<pre>b</pre>").0);
    assert_eq!(fonts[0]["/Flags"], 2 + 4 + 64);
    assert_eq!(fonts[0]["/ItalicAngle"], -12.0);
    assert_eq!(fonts[0]["/FontWeight"], 700);
    assert_eq!(fonts[1]["/Flags"], 1 + 4);
    assert!(fonts[0]["/StemV"].as_i64() > fonts[1]["/StemV"].as_i64());
}

#[test]
#[ignore = "needs fontTools"]
fn a_licence_that_forbids_embedding_gives_a_warning() {
    let warnings = |flags: &str, html: &str| {
        let pdf = Pdf::new().font(trial(&["licence", flags]));
        render(&pdf, html).1
    };
    let used = "<p style=font-family:Trial>#";
    for (flags, words) in [("2", "embedding it"), ("200", "embedding its outlines")] {
        let warnings = warnings(flags, used);
        assert_eq!(warnings.len(), 1);
        assert_eq!(warnings[0].kind(), WarningKind::Font);
        assert!(
            warnings[0]
                .message()
                .contains(&format!("`Trial` forbids {words},"))
        );
    }
    for flags in ["0", "4", "8", "6"] {
        assert!(warnings(flags, used).is_empty(), "{flags}");
    }
    assert!(warnings("2", "<p>unused").is_empty());

    let archive = Pdf::new().standard(pleach::Standard::A2b);
    let archive = archive.font(trial(&["licence", "2"]));
    let error = archive.render(&parsed(used)).map(drop).unwrap_err();
    let expected = "`#` on page 1 is set in `Trial`, whose licence forbids embedding";
    assert!(error.message().contains(expected), "{error}");
}

#[test]
#[ignore = "needs pypdf and fontTools"]
fn a_font_that_forbids_subsets_is_embedded_with_all_its_glyphs() {
    let pdf = Pdf::new().default_font(trial(&["licence", "100"]));
    let (bytes, warnings) = render(&pdf, "<p>#");
    assert!(warnings.is_empty());
    let font = &checked_fonts(&bytes)[0];
    assert_eq!(font["/FontName"], "/Trial");
    assert_eq!(font["glyphs"], 22);
}
