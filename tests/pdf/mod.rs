//! PDF files, as other programs read them. The layout itself is tested beside its code.

mod color_glyphs;
mod fonts;
mod glyphs;
mod images;
mod links;
mod standards;

use pleach::components::Contents;
use pleach::prelude::*;
use pleach::{Pdf, WarningKind, trusted_markdown};

use crate::support::tools::{pdf_text, run};
use crate::support::{corpus, parsed};

#[test]
fn the_same_tree_gives_the_same_bytes() {
    let pdf = || {
        parsed("<h1>Title</h1><p>Some <b>text</b> and <a href=https://a.example>a link</a><pre>code</pre>")
            .to_pdf()
            .unwrap()
    };
    assert_eq!(pdf(), pdf());
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_document_that_is_compressed_on_several_threads_is_valid_and_always_the_same() {
    let rows: String = (0..4000)
        .map(|row| format!("<tr><td>{row}<td>Oak desk lamp"))
        .collect();
    let tree = parsed(&format!("<table>{rows}</table>"));
    let pdf = tree.to_pdf().unwrap();
    assert!(pdf == tree.to_pdf().unwrap());
    assert_eq!(pdf_text(&pdf).matches("Oak desk lamp").count(), 4000);
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn the_structure_tree_has_roles_spans_links_and_alt_text() {
    let svg = "<svg aria-label='Größe (1)'><rect width=1 height=1 /></svg>";
    let html = format!(
        "<table><tr><th colspan=2>Head<tr><td><a href=https://a.example>link</a><td>{svg}</table>"
    );
    let structure = run(
        "pdfinfo",
        &["-struct-text", "{}"],
        &parsed(&html).to_pdf().unwrap(),
    );
    for part in [
        "Table",
        "TH",
        "/ColSpan 2",
        "/Scope /Column",
        "\"Head\"",
        "Link",
        "\"link\"",
        "Figure",
    ] {
        assert!(structure.contains(part), "{part}: {structure}");
    }
    let objects = run("qpdf", &["--json", "{}"], &parsed(&html).to_pdf().unwrap());
    assert!(objects.contains("\"/Alt\": \"u:Größe (1)\""));
}

#[test]
fn a_character_that_no_font_has_is_named() {
    let warnings = Pdf::new()
        .render_into(&parsed("<p>a 漢 → b"), &mut Vec::new())
        .unwrap();
    assert_eq!(
        warnings
            .iter()
            .map(|warning| warning.kind())
            .collect::<Vec<_>>(),
        [WarningKind::MissingGlyph]
    );
    assert!(warnings[0].message().contains("`漢` (U+6F22)"));
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn an_empty_tree_is_one_valid_page() {
    assert_eq!(
        pdf_text(&Tree::build(()).unwrap().to_pdf().unwrap()),
        "\u{c}"
    );
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_value_is_never_an_operator() {
    let value = r") Tj ET (\ <</A>> % endstream";
    let pdf = Tree::build(view! { h1 { (value) } p { a href={ "/" (value) } { "x" } } })
        .unwrap()
        .to_pdf()
        .unwrap();
    assert_eq!(pdf_text(&pdf), format!("{value}\nx\n\u{c}"));
    assert!(run("pdfinfo", &["{}"], &pdf).contains(value));
}

#[test]
#[ignore = "needs ../shared/corpus, poppler and qpdf"]
fn a_long_document_gives_back_all_its_text_in_order_from_embedded_subsets() {
    let tree = Tree::build(trusted_markdown(corpus("slim/TESTS.md"))).unwrap();
    let pdf = tree.to_pdf().unwrap();
    let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
    assert_eq!(
        letters(&pdf_text(&pdf)),
        letters(
            &pleach::Text::new()
                .links(pleach::LinkStyle::Omitted)
                .render(&tree)
        )
    );
    let fonts = run("pdffonts", &["{}"], &pdf);
    assert!(
        fonts.lines().count() > 3
            && fonts
                .lines()
                .skip(2)
                .all(|font| font.contains("yes yes yes")),
        "{fonts}"
    );
}

fn warnings(pdf: &Pdf, html: &str) -> Vec<String> {
    pdf.render_into(&parsed(html), &mut Vec::new())
        .unwrap()
        .iter()
        .map(ToString::to_string)
        .collect()
}

/// The colour at a share of the way across the first page, an inch from its top.
fn pixel(html: &str, across: f32) -> [u8; 3] {
    let pdf = Pdf::new()
        .page_size("2in 2in".parse().unwrap())
        .margins(pleach::Margins::mm(0.0));
    let (bytes, folder) = (
        pdf.render(&parsed(html)).unwrap(),
        tempfile::tempdir().unwrap(),
    );
    run("qpdf", &["--check", "{}"], &bytes);
    let (x, out) = (
        (across * 100.0).round().to_string(),
        folder.path().join("p"),
    );
    run(
        "pdftoppm",
        &[
            "-singlefile",
            "-r",
            "50",
            "-x",
            &x,
            "-y",
            "50",
            "-W",
            "1",
            "-H",
            "1",
            "{}",
            out.to_str().unwrap(),
        ],
        &bytes,
    );
    *std::fs::read(out.with_extension("ppm"))
        .unwrap()
        .last_chunk()
        .unwrap()
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn an_svg_is_drawn_inline_and_as_an_image() {
    let shapes = "<rect width='1' height='2' fill='currentColor'/><rect x='1' width='1' height='2' fill='#00f'/>";
    let inline = format!("<svg viewBox='0 0 2 2' style='width:150px;color:red'>{shapes}</svg>");
    assert_eq!(
        [
            pixel(&inline, 0.2),
            pixel(&inline, 0.6),
            pixel(&inline, 0.9)
        ],
        [[255, 0, 0], [0, 0, 255], [255; 3]]
    );
    let file = format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'>{shapes}</svg>")
        .replace('#', "%23");
    assert_eq!(
        pixel(
            &format!("<img width=150 src=\"data:image/svg+xml,{file}\">"),
            0.6
        ),
        [0, 0, 255]
    );
}

#[test]
fn an_svg_reads_no_file_and_a_damaged_one_is_a_warning() {
    let logo = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/assets/logo.svg");
    let size = |href| {
        parsed(&format!("<svg><image href='{href}'/></svg>"))
            .to_pdf()
            .unwrap()
            .len()
    };
    assert_eq!(size(logo), size("missing.svg"));
    for svg in [
        "<svg><rect".to_owned(),
        "<svg>".to_owned() + &"<g>".repeat(5000),
    ] {
        assert!(
            warnings(
                &Pdf::new().resource("a", svg.as_bytes()),
                "<img src=a alt=A>"
            )[0]
            .contains("alt text")
        );
    }
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn backgrounds_blend_and_flex_items_stretch() {
    assert_eq!(
        pixel(
            "<div style='background:#000'><div style='background:#fff3;height:120pt'>",
            0.5
        ),
        [51; 3]
    );
    let row = "<style>p{flex:1;margin:4pt;background:red}</style><div style=display:flex><p>a<p style=height:120pt>";
    assert_eq!(pixel(row, 0.25), [255, 0, 0]);
}

/// Checks a colour that a reader has mixed, and so has rounded in its own way.
#[track_caller]
fn assert_near(found: [u8; 3], expected: [u8; 3]) {
    let is_near = (0..3).all(|channel| found[channel].abs_diff(expected[channel]) <= 5);
    assert!(is_near, "{found:?} is not {expected:?}");
}

/// A box that is as wide as the page of [`pixel`], and reaches below the point that it looks at.
fn block(style: &str) -> String {
    format!("<div style=\"height:120pt;{style}\"></div>")
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_gradient_mixes_its_colours_and_their_alpha() {
    let opaque = block("background:linear-gradient(90deg,#00f,#f00)");
    assert_near(pixel(&opaque, 0.25), [64, 0, 191]);
    let fading = block("background:linear-gradient(90deg,#00f,#00f0) #f00");
    assert_near(pixel(&fading, 0.25), [64, 0, 191]);
    let disc = block("background:radial-gradient(30pt at 72pt 72pt,#00f 100%,#f00 100%)");
    assert_near(pixel(&disc, 0.5), [0, 0, 255]);
    assert_near(pixel(&disc, 0.1), [255, 0, 0]);
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn opacity_applies_to_a_box_and_its_content_as_one_picture() {
    let blue = block("background:#00f");
    let html = format!("<div style='opacity:.5;background:#f00'>{blue}</div>");
    assert_near(pixel(&html, 0.5), [128, 128, 255]);
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn translucent_text_stays_in_the_structure_tree() {
    let pdf = parsed("<p>one<p style=opacity:.5>two<p>three")
        .to_pdf()
        .unwrap();
    let structure = run("pdfinfo", &["-struct-text", "{}"], &pdf);
    let texts: Vec<&str> = structure.split('"').skip(1).step_by(2).collect();
    assert_eq!(texts, ["one", "two", "three"]);
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn overflow_clips_and_a_transform_moves() {
    let wide = block("width:144pt;background:#00f");
    let clipped = format!("<div style='width:72pt;overflow:hidden'>{wide}</div>");
    assert_eq!(pixel(&clipped, 0.4), [0, 0, 255]);
    assert_eq!(pixel(&clipped, 0.6), [255; 3]);
    // A clockwise quarter turn takes the top half of a square to its right half.
    let half = "<div style='height:72pt;background:#00f'></div>";
    let turned = format!("<div style='height:144pt;transform:rotate(90deg)'>{half}</div>");
    assert_eq!(pixel(&turned, 0.4), [255; 3]);
    assert_eq!(pixel(&turned, 0.6), [0, 0, 255]);
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_background_image_repeats_as_a_few_copies_or_as_many() {
    let svg = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 1' preserveAspectRatio='none'>\
        <rect width='1' height='1' fill='blue'/></svg>";
    let url = format!("data:image/svg+xml,{svg}").replace('\'', "%27");
    for height in ["120pt", "1.44pt"] {
        let stripes = block(&format!("background:url('{url}') 0 0/28.8pt {height}"));
        assert_near(pixel(&stripes, 0.65), [0, 0, 255]);
        assert_near(pixel(&stripes, 0.75), [255; 3]);
    }
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn each_page_has_its_own_size() {
    let css = "@page { size: 200pt 300pt } @page wide { size: 400pt 250pt }";
    let tree = parsed("<p>one<p style=page:wide>two");
    let pdf = Pdf::new().stylesheet(css).render(&tree).unwrap();
    let about = run("pdfinfo", &["-l", "2", "{}"], &pdf);
    assert!(about.contains("1 size:  200 x 300 pts"), "{about}");
    assert!(about.contains("2 size:  400 x 250 pts"), "{about}");
}

#[test]
#[ignore = "needs poppler, qpdf and an installed CJK font"]
fn installed_fonts_supply_what_the_others_lack() {
    let (pdf, html) = (Pdf::new().system_fonts(true), "<p>请求书 <b>漢字</b> かな");
    assert_eq!(warnings(&pdf, html), [""; 0]);
    assert_eq!(
        pdf_text(&pdf.render(&parsed(html)).unwrap()).replace(' ', ""),
        "请求书漢字かな\n\u{c}"
    );
}

#[test]
fn what_is_not_drawn_or_linked_is_a_warning() {
    for (html, part) in [
        ("<svg><text>日</text></svg>", "has no `日`"),
        ("<svg><use href=#s /></svg>", "uses `#s`"),
        ("<style>@page{margin:200mm}</style>", "cut down"),
        ("<a href=#gone>a</a>", "`#gone` leads nowhere"),
        ("<p style=filter:blur(1px)>a", "`filter: blur(1px)`"),
    ] {
        assert!(
            warnings(&Pdf::new(), html).concat().contains(part),
            "{html}"
        );
    }
    for html in [
        "<a href=#whats-new>a</a><h2>What's new?</h2>",
        "<style>@page{@bottom-center{content:'a'}}</style>",
        "<span style='border:1px solid'>a</span>",
        "<div style=height:50%>a</div>",
        "<div style=min-height:100%>a</div>",
        "<table height=100%><td>a</table>",
    ] {
        assert_eq!(warnings(&Pdf::new(), html), [""; 0], "{html}");
    }
}

fn contents() -> Tree {
    let body = view! {
        h1 { "One" }
        h3 #deep { "Deep " i { "end" } }
        h4 { "Too deep" }
        h1 style="break-before:page" { "One" }
        @only html { h2 { "Web" } }
    };
    Tree::build(view! { Contents { (body) } }).unwrap()
}

#[test]
fn a_table_of_contents_links_to_each_heading() {
    // A heading in Markdown has no id of its own, so a link finds it by its words.
    assert!(
        contents()
            .to_markdown()
            .starts_with("- [One](#one)\n  - [Deep end](#deep-end)\n- [One](#one-1)\n\n# One")
    );
    assert_eq!(
        pleach::Query::new(&contents()).texts("a[href='#web'], #web"),
        ["Web", "Web"]
    );
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_table_of_contents_has_page_numbers() {
    let text = run(
        "pdftotext",
        &["-layout", "{}", "-"],
        &contents().to_pdf().unwrap(),
    );
    assert_eq!(
        text.split_whitespace().take(7).collect::<Vec<_>>(),
        ["One", "1", "Deep", "end", "1", "One", "2"]
    );
}
