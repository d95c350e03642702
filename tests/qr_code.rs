//! `QrCode`, as an independent decoder reads it from each format.

use pleach::components::QrCode;
use pleach::components::email::Layout;
use pleach::prelude::*;
use pleach::{Email, ErrorKind, Margins, Pdf, Query};

use crate::support::tools::{run, screenshot};

/// A credit transfer in the format of the European Payments Council.
const TRANSFER: &str = "BCD\n002\n1\nSCT\n\nGärtnerei Müller & Söhne\nDE02120300000000202051\nEUR1234.56\n\n\nRechnung 2026-0042";

const SWISS_BILL: &str = "SPC\r\n0200\r\n1\r\nCH4431999123000889012\r\nS\r\nPépinière du Léman SA\r\nRue du Lac\r\n12\r\n\
    1003\r\nLausanne\r\nCH\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n1949.75\r\nCHF\r\nS\r\nZoë Brändli\r\nGrosse Marktgasse\r\n28\r\n\
    8001\r\nZürich\r\nCH\r\nQRR\r\n210000000003139471430009017\r\nBestellung vom 15. Juni\r\nEPD";

fn built(view: impl View) -> Tree {
    Tree::build(view).unwrap()
}

/// The bytes of the one code in a picture.
fn scanned(picture: &[u8]) -> String {
    let arguments = [
        "--quiet",
        "--nodbus",
        "--raw",
        "--oneshot",
        "-Sbinary",
        "{}",
    ];
    run("zbarimg", &arguments, picture)
}

/// The first page in shades of grey, as a PGM file.
fn printed(pdf: &[u8], dots_per_inch: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page");
    let path = page.to_str().unwrap();
    let arguments = ["-singlefile", "-gray", "-r", dots_per_inch, "{}", path];
    run("pdftoppm", &arguments, pdf);
    std::fs::read(page.with_extension("pgm")).unwrap()
}

/// The side of the code with its quiet zone, in modules.
fn modules(tree: &Tree) -> usize {
    let query = Query::new(tree);
    let side = query.one("rect").attr("width").map(str::parse);
    side.unwrap().unwrap()
}

#[test]
#[ignore = "needs poppler and zbar"]
fn a_scanner_reads_the_printed_page() {
    for (content, level) in [
        (TRANSFER, "M"),
        ("https://tickets.example/t/8f3a?seat=12&row=<C>", "L"),
        ("TICKET 0042", "Q"),
        ("0123456789", "H"),
        ("入場券 🎫", "M"),
    ] {
        let tree = built(view! { QrCode content=(content) level=(level) size="40mm"; });
        let mut pdf = Vec::new();
        let warnings = Pdf::new().render_into(&tree, &mut pdf).unwrap();
        assert!(warnings.is_empty(), "{warnings:?}");
        assert_eq!(scanned(&printed(&pdf, "150")), content);
    }
}

#[test]
#[ignore = "needs poppler and the Python packages Pillow and zxing-cpp"]
fn a_swiss_code_measures_46_millimetres_and_is_read_despite_its_cross() {
    const SIDE: usize = 700;
    let tree = built(view! { QrCode content=(SWISS_BILL) size="46mm" quiet_zone=0 swiss_cross; });
    let pdf = Pdf::new()
        .page_size("70mm 70mm".parse().unwrap())
        .margins(Margins::mm(5.0));
    // A dot is a tenth of a millimetre.
    let page = printed(&pdf.render(&tree).unwrap(), "253.99");
    // The cross hides the middle alignment pattern, without which zbar finds no code.
    let script = "import sys, zxingcpp, PIL.Image\n\
        code = zxingcpp.read_barcode(PIL.Image.open(sys.argv[1]))\n\
        sys.stdout.buffer.write(code.ec_level.encode() + b' ' + code.bytes)";
    let read = run("python3", &["-c", script, "{}"], &page);
    assert_eq!(read, format!("M {SWISS_BILL}"));

    let dots = &page[page.len() - SIDE * SIDE..];
    let is_dark = |x: usize, y: usize| dots[y * SIDE + x] < 128;
    let columns: Vec<usize> = (0..SIDE)
        .filter(|&x| (0..SIDE).any(|y| is_dark(x, y)))
        .collect();
    let rows: Vec<usize> = (0..SIDE)
        .filter(|&y| (0..SIDE).any(|x| is_dark(x, y)))
        .collect();
    for inked in [&columns, &rows] {
        assert!(inked.len().abs_diff(460) <= 1, "{}", inked.len());
    }
    let near_middle = |x: usize, y: usize| is_dark(columns[230] + x, rows[230] + y);
    assert!(!near_middle(0, 0) && !near_middle(15, 0) && !near_middle(0, 15));
    assert!(near_middle(15, 15) && near_middle(25, 0) && !near_middle(32, 0));
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_pdf_has_a_vector_figure_with_the_label() {
    let tree = built(view! { QrCode content=(TRANSFER) label="Pay by app"; });
    let pdf = tree.to_pdf().unwrap();
    let objects = run("qpdf", &["--json", "{}"], &pdf);
    assert!(objects.contains(r#""/S": "/Figure""#));
    assert!(objects.contains(r#""/Alt": "u:Pay by app""#));
    assert!(!objects.contains(r#""/Subtype": "/Image""#));
}

#[test]
#[ignore = "needs Chromium and zbar"]
fn a_scanner_reads_a_dark_web_page() {
    let tree = built(view! {
        body style="background:#000;color:#fff" { QrCode content=(TRANSFER) size="46mm"; }
    });
    assert_eq!(scanned(&screenshot(&tree.to_html(), 400)), TRANSFER);
}

#[test]
#[ignore = "needs Chromium and zbar"]
fn a_scanner_reads_a_mail_whatever_its_tables_look_like() {
    let in_layout =
        built(view! { Layout title="Bill" { QrCode content=(SWISS_BILL) size="56mm"; } });
    assert_eq!(scanned(&screenshot(&in_layout.to_email(), 360)), SWISS_BILL);
    let styled = built(view! {
        style {
            "table { width: 100% } td { padding: 8px; border-bottom: 1px solid gray; height: 20px }"
        }
        div dir="rtl" { QrCode content=(TRANSFER); }
    });
    assert_eq!(scanned(&screenshot(&styled.to_email(), 600)), TRANSFER);
}

#[test]
fn a_mail_with_the_longest_transfer_is_not_clipped_and_has_no_warning() {
    let longest: String = TRANSFER
        .chars()
        .filter(char::is_ascii)
        .cycle()
        .take(331)
        .collect();
    let tree = built(view! { Layout title="Bill" { QrCode content=(&longest); } });
    let mut html = String::new();
    let warnings = Email::new().render_into(&tree, &mut html);
    assert!(warnings.is_empty(), "{warnings:?}");
    assert!(html.len() < 70_000, "{}", html.len());
    assert!(!html.contains("<svg") && !html.contains("<img"));
}

#[test]
fn a_rule_for_every_cell_is_not_inlined_on_those_of_the_code() {
    let tree = built(view! {
        style { "td { color: teal }" }
        table { tr { td { QrCode content=(TRANSFER); } } }
    });
    assert_eq!(tree.to_email().matches("teal").count(), 1);
}

#[test]
fn text_and_markdown_give_the_content() {
    let ticket = built(view! { p { "Ticket: " QrCode content="A*1*" label="Your ticket"; } });
    assert_eq!(ticket.to_text(), "Ticket: A*1*\n");
    assert_eq!(ticket.to_markdown(), "Ticket: A\\*1\\*\n");
    let transfer = built(view! { QrCode content=(TRANSFER); });
    assert_eq!(transfer.to_markdown(), format!("```\n{TRANSFER}\n```\n"));
    let text = transfer.to_text();
    assert!(text.lines().map(str::trim).eq(TRANSFER.lines()), "{text}");
}

#[test]
fn html_is_one_labelled_svg_with_the_extra_attributes() {
    let tree = built(view! { QrCode content="a\"b" size="2cm" .stub; });
    let html = tree.to_html();
    assert!(
        html.starts_with("<svg") && html.ends_with("</svg>"),
        "{html}"
    );
    let query = Query::new(&tree);
    let svg = query.one("svg.qr-code.stub[role=img]");
    assert_eq!(svg.attr("aria-label"), Some("a\"b"));
    assert_eq!(svg.attr("width"), Some("2cm"));
}

#[test]
fn the_level_decides_how_much_the_smallest_code_holds() {
    // Version 1 has 21 modules and version 2 has 25. The capacities are those of ISO/IEC 18004.
    for (level, capacity) in [("L", 17), ("M", 14), ("Q", 11), ("H", 7)] {
        let side = |length: usize| {
            let content = "a".repeat(length);
            modules(&built(view! { QrCode content=(&content) level=(level); }))
        };
        assert_eq!([side(capacity), side(capacity + 1)], [21 + 8, 25 + 8]);
    }
}

#[test]
fn props_that_make_no_code_are_errors() {
    let long = "a".repeat(2332);
    for (content, level, size, part) in [
        (
            &*long,
            "M",
            "9mm",
            "2332 bytes long, and a QR code at level M holds 2331",
        ),
        ("", "M", "9mm", "`content` is empty"),
        ("a", "X", "9mm", "and not `X`"),
        ("a", "M", "50%", "`50%` is not a size"),
        ("a", "M", "-1mm", "`-1mm` is not a size"),
    ] {
        let code = view! { QrCode content=(content) level=(level) size=(size); };
        let error = Tree::build(code).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidProp);
        assert!(error.to_string().contains(part), "{error}");
    }
}

#[test]
fn a_template_calls_it_by_name() {
    let mut engine = Engine::new();
    engine.register::<QrCode>("qr-code");
    let source = r#"<qr-code content="42" quiet-zone="1"></qr-code>"#;
    let tree = engine.build(pleach::trusted_html(source)).unwrap();
    assert_eq!(modules(&tree), 21 + 2);
}
