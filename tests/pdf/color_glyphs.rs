//! Glyphs that are pictures, as poppler draws them. The expected colours are worked out from `glyph_fonts.py`.

use pleach::{Font, Margins, Pdf, WarningKind};

use super::glyphs::{assert_copied, checked_fonts, installed, render, trial};
use crate::support::tools::run;

const WHITE: [u8; 3] = [255, 255, 255];
const RED: [u8; 3] = [255, 0, 0];
const GREEN: [u8; 3] = [0, 255, 0];
const BLUE: [u8; 3] = [0, 0, 255];
const PURPLE: [u8; 3] = [128, 0, 128];
const PINK: [u8; 3] = [255, 128, 128];
const ORANGE: [u8; 3] = [255, 128, 0];

const PAGE_WIDTH: usize = 1400;

/// The pixels of one line, in which each glyph of the trial font has a square of 100 pixels.
struct Line(Vec<u8>);

impl Line {
    fn new(font: Font, html: &str) -> Self {
        let pdf = Pdf::new()
            .default_font(font)
            .page_size(format!("{PAGE_WIDTH}px 200px").parse().unwrap())
            .margins(Margins::mm(0.0));
        let style = "margin:0;font-size:100px;line-height:125px;color:#ff8000";
        let (bytes, warnings) = render(&pdf, &format!("<div style='{style}'>{html}</div>"));
        assert!(warnings.is_empty(), "{warnings:?}");
        checked_fonts(&bytes);
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("page");
        let options = format!("-singlefile -r 96 -W {PAGE_WIDTH} -H 200 {{}}");
        let mut arguments: Vec<_> = options.split(' ').collect();
        arguments.push(path.to_str().unwrap());
        run("pdftoppm", &arguments, &bytes);
        let file = std::fs::read(path.with_extension("ppm")).unwrap();
        Self(file[file.len() - PAGE_WIDTH * 200 * 3..].to_vec())
    }

    /// Asserts the colour at a point of the glyph at `index`, measured from its bottom left corner.
    #[track_caller]
    fn assert(&self, index: usize, [x, y]: [usize; 2], expected: [u8; 3]) {
        let found = &self.0[3 * ((100 - y) * PAGE_WIDTH + 100 * index + x)..][..3];
        let is_near = |(found, expected): (&u8, u8)| found.abs_diff(expected) < 12;
        assert!(
            found.iter().zip(expected).all(is_near),
            "{found:?} at {x}, {y}"
        );
    }

    /// Asserts the colours of a glyph's top left, top right, bottom left and bottom right quarters.
    #[track_caller]
    fn assert_quarters(&self, index: usize, colors: [[u8; 3]; 4]) {
        let centres = [[25, 75], [75, 75], [25, 25], [75, 25]];
        for (centre, color) in centres.into_iter().zip(colors) {
            self.assert(index, centre, color);
        }
    }
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn layers_take_their_palette_and_the_colour_of_the_text() {
    let line = Line::new(trial(&["colr0"]), "AB<span style=color:red>B</span>#");
    line.assert_quarters(0, [BLUE, RED, BLUE, RED]);
    line.assert_quarters(1, [ORANGE, GREEN, ORANGE, GREEN]);
    line.assert_quarters(2, [RED, GREEN, RED, GREEN]);
    line.assert_quarters(3, [ORANGE; 4]);
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn a_translucent_glyph_fades_as_one_piece() {
    let html = "<span style=opacity:.5>A</span><span style=color:#00000080>A</span>";
    let line = Line::new(trial(&["colr0"]), html);
    let pale_blue = [128, 128, 255];
    line.assert_quarters(0, [pale_blue, PINK, pale_blue, PINK]);
    line.assert_quarters(1, [pale_blue, PINK, pale_blue, PINK]);
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn the_shadow_of_a_picture_has_its_shape_and_one_colour() {
    let line = Line::new(
        trial(&["colr1"]),
        "<span style='text-shadow:100px 0 blue'>G</span>",
    );
    line.assert_quarters(1, [WHITE, BLUE, BLUE, BLUE]);
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn gradients_pad_repeat_reflect_fade_spread_and_turn() {
    let line = Line::new(trial(&["colr1"]), "ABCDEF");
    let reddish = [191, 0, 64];
    let bluish = [64, 0, 191];
    line.assert_quarters(0, [reddish, bluish, reddish, bluish]);
    line.assert(1, [62, 50], reddish);
    line.assert(2, [62, 50], bluish);
    line.assert(3, [50, 50], PINK);
    line.assert(4, [25, 25], RED);
    line.assert(4, [25, 75], PURPLE);
    line.assert(5, [50, 90], reddish);
    line.assert(5, [10, 50], PURPLE);
    line.assert(5, [50, 10], bluish);
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn layers_are_moved_shared_masked_and_blended() {
    let line = Line::new(trial(&["colr1"]), "GLHIJKM");
    line.assert_quarters(0, [WHITE, GREEN, ORANGE, GREEN]);
    line.assert_quarters(1, [WHITE, GREEN, ORANGE, GREEN]);
    line.assert_quarters(2, [WHITE, WHITE, RED, WHITE]);
    line.assert_quarters(3, [WHITE, WHITE, WHITE, BLUE]);
    line.assert_quarters(4, [RED, WHITE, [0, 0, 0], BLUE]);
    line.assert_quarters(5, [RED, WHITE, WHITE, BLUE]);
    line.assert_quarters(6, [WHITE, WHITE, PURPLE, BLUE]);
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn the_largest_bitmap_is_drawn_with_its_alpha() {
    Line::new(trial(&["sbix"]), "A").assert_quarters(0, [RED, WHITE, RED, WHITE]);
}

#[test]
#[ignore = "needs poppler, pypdf and fontTools"]
fn a_composed_glyph_of_a_cff_font_keeps_its_curves_and_its_accent() {
    let line = Line::new(trial(&["cff"]), "O\u{301}");
    // The disc has a radius of 30 around (50, 30).
    line.assert(0, [69, 49], ORANGE);
    line.assert(0, [73, 53], WHITE);
    line.assert(0, [50, 90], ORANGE);
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn emoji_are_copied_with_their_joiners_and_selectors() {
    let line = "go 😀👩\u{200d}💻🇩🇪❤\u{fe0f}👍🏽1\u{fe0f}\u{20e3}🎉 on";
    let pdf = Pdf::new().font(installed("noto/NotoColorEmoji"));
    let (bytes, warnings) = render(&pdf, &format!("<p>{line}"));
    assert!(warnings.is_empty(), "{warnings:?}");
    assert_copied(&bytes, line);
    assert!(run("pdfinfo", &["-struct-text", "{}"], &bytes).contains("😀👩\u{200d}💻🇩🇪"));
}

#[test]
#[ignore = "needs qpdf and Debian's fonts"]
fn an_emoji_is_stored_once_whatever_its_size_and_colour() {
    let pdf = Pdf::new().font(installed("noto/NotoColorEmoji"));
    let html = "<h1>😀</h1><p style='color:#f008;text-shadow:1px 1px blue'>😀😀";
    let objects = run("qpdf", &["--json", "{}"], &render(&pdf, html).0);
    // Its colours are one image, and its alpha is another.
    assert_eq!(objects.matches("\"/Subtype\": \"/Image\"").count(), 2);
}

#[test]
#[ignore = "needs poppler, pypdf, fontTools and Debian's fonts"]
fn more_emoji_than_one_font_has_codes_for_are_all_copied() {
    let text: String = ('\u{1f400}'..='\u{1f4fc}').chain('😀'..='🙏').collect();
    let pdf = Pdf::new().default_font(installed("noto/NotoColorEmoji"));
    let spelled: String = text.chars().flat_map(|c| [c, '\u{fe0f}']).collect();
    let (bytes, _) = render(&pdf, &format!("<p>{spelled}"));
    let copied = run("pdftotext", &["-raw", "{}", "-"], &bytes);
    assert_eq!(copied.replace(char::is_whitespace, ""), spelled);
    assert_eq!(checked_fonts(&bytes).len(), 2);
}

#[test]
#[ignore = "needs fontTools"]
fn a_glyph_that_cannot_be_drawn_gives_a_warning() {
    for (kind, reason) in [("svg", "is an SVG"), ("endless", "has too many layers")] {
        let (_, warnings) = render(&Pdf::new().default_font(trial(&[kind])), "<p>A #");
        assert_eq!(warnings.len(), 1);
        assert_eq!(warnings[0].kind(), WarningKind::Font);
        let expected = format!("`Trial` cannot draw `A`: its glyph {reason}");
        assert!(warnings[0].message().contains(&expected), "{warnings:?}");
    }
}
