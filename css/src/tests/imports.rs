//! Sheets that `link` and `@import` name, and their encodings.

use super::document::{Document, assert_style};
use crate::Resources;
use crate::sheet::decode;

fn given(files: &[(&str, &str)]) -> Resources {
    let add = |resources: Resources, &(url, css): &(&str, &str)| resources.resource(url, css);
    files.iter().fold(Resources::new(), add)
}

fn with_head(head: &str, resources: &Resources) -> Document {
    Document::loading(&format!("<html>{head}<p id=x>"), resources)
}

fn reasons(document: &Document) -> Vec<&str> {
    document
        .sheets
        .missing
        .iter()
        .map(|one| &*one.reason)
        .collect()
}

#[test]
fn sheets_apply_in_the_order_of_their_elements_if_they_are_meant_to() {
    let resources = given(&[("a.css", "p{top:1px}")]);
    for (head, expected) in [
        (
            "<style>p{top:2px}</style><link rel=StyleSheet href=' a.css '>",
            "top:1px",
        ),
        (
            "<link rel=stylesheet href=a.css><style>p{top:2px}</style>",
            "top:2px",
        ),
        (
            "<link rel=stylesheet href=a.css media=print type=text/css>",
            "top:1px",
        ),
        (
            "<link rel=stylesheet href='data:text/css,p{top:3px}'>",
            "top:3px",
        ),
        (
            "<link rel=stylesheet href=absent.css media=screen>",
            "top:auto",
        ),
        ("<link rel='alternate stylesheet' href=a.css>", "top:auto"),
        ("<link rel=stylesheet href=a.css disabled>", "top:auto"),
        ("<link rel=icon href=a.css>", "top:auto"),
        ("<style type=text/less>p{top:2px}</style>", "top:auto"),
        ("<template><style>p{top:2px}</style></template>", "top:auto"),
    ] {
        let document = with_head(head, &resources);
        assert_style(document.styled().of("x"), expected);
        assert_eq!(reasons(&document), [""; 0], "{head}");
    }
}

#[test]
fn an_import_has_conditions_and_a_layer() {
    let resources = given(&[("a.css", "#x{top:1px}")]);
    for (css, expected) in [
        ("@import 'a.css'; #x{top:2px}", "top:2px"),
        ("@import url(a.css) print and (min-width:5px);", "top:1px"),
        ("@import url('a.css') screen;", "top:auto"),
        ("@import 'a.css' supports(display:grid) print;", "top:1px"),
        ("@import 'a.css' supports(not (display:grid));", "top:auto"),
        ("@import 'a.css' layer; p{top:2px}", "top:2px"),
        (
            "@layer b,a; @import 'a.css' layer(a); @layer b{#x{top:2px}}",
            "top:1px",
        ),
        // A layer takes its place in the order even if its sheet is missing.
        (
            "@import 'absent.css' layer(b); @import 'a.css' layer(a); @layer b{#x{top:2px}}",
            "top:1px",
        ),
    ] {
        let document = with_head(&format!("<style>{css}</style>"), &resources);
        assert_style(document.styled().of("x"), expected);
    }
}

#[test]
fn each_url_is_relative_to_its_own_sheet() {
    let resources = given(&[
        (
            "css/a.css",
            "@import 'parts/b.css?v=3'; p{list-style:URL( 'a.png' )}",
        ),
        (
            "css/parts/b.css",
            "p{background:url(../../b.png),url(data:,a),image-set('c.png' 1x);content:'url(d)'}",
        ),
    ]);
    let document = with_head("<link rel=stylesheet href=css/a.css>", &resources);
    assert_style(
        document.styled().of("x"),
        "list-style-image:url(css/a.png); background-image:url(b.png),url(data:,a),url(css/parts/c.png); \
         content:'url(d)'",
    );
}

#[test]
fn a_missing_sheet_says_where_it_is_named_and_what_would_load_it() {
    let resources = given(&[("a.css", "\n@import 'https://cdn.example/b.css';")]);
    let head = "<link rel=stylesheet href=a.css><link rel=stylesheet href=c.css>";
    let document = with_head(head, &resources);
    let [import, link] = &document.sheets.missing[..] else {
        panic!("{:?}", document.sheets.missing);
    };
    assert_eq!(
        import.imported_at.as_deref(),
        Some("a.css, line 2, column 1")
    );
    assert!(
        import
            .warning()
            .message()
            .contains("--allow-host cdn.example")
    );
    assert_eq!(link.imported_at, None);
    assert!(link.warning().message().contains("Resources::base_dir"));
}

#[test]
fn a_cycle_of_imports_ends() {
    let resources = given(&[
        ("a.css", "@import 'b.css'; p{top:1px}"),
        (
            "b.css",
            "@import 'a.css'; @import 'b.css'; p{top:2px;left:2px}",
        ),
    ]);
    let document = with_head("<link rel=stylesheet href=a.css>", &resources);
    assert_style(document.styled().of("x"), "top:1px; left:2px");
    assert_eq!(reasons(&document), [""; 0]);
}

#[test]
fn the_depth_the_count_and_the_size_of_sheets_have_limits() {
    let link = "<link rel=stylesheet href=a>";
    let endless = Resources::new().loader(|url| Ok(format!("@import '{url}a';").into()));
    let deep = with_head(link, &endless);
    assert_eq!(
        reasons(&deep),
        ["imports may nest 16 deep; join the sheets"]
    );
    assert_eq!(deep.sheets.missing[0].url, "a".repeat(18));

    let many = with_head(&link.repeat(257), &given(&[("a", "")]));
    assert_eq!(many.sheets.loaded_links.len(), 256);
    assert_eq!(
        reasons(&many),
        ["a document may load 256 stylesheets; join them"]
    );

    let large = with_head(
        link,
        &Resources::new().resource("a", vec![b' '; (32 << 20) + 1]),
    );
    assert_eq!(
        reasons(&large),
        ["a document's stylesheets may be 32 MiB in all"]
    );
}

#[test]
fn a_sheet_is_decoded_by_its_mark_its_charset_or_its_bytes() {
    let cases: [(&[u8], &str); 9] = [
        (b"a\xc3\xa9", "aé"),
        (b"\xef\xbb\xbfa\xc3\xa9", "aé"),
        (b"\xff\xfea\0\xe9\0", "aé"),
        (b"\xfe\xff\0a\0\xe9", "aé"),
        (b"a\0\xe9\0", "aé"),
        (b"a\xe9\x80", "aé€"),
        (b"\xc3\xa9\xff", "é\u{fffd}"),
        (b"@charset \"koi8-r\";\xf6", "@charset \"koi8-r\";Ж"),
        (b"@charset \"utf-16\";a", "@charset \"utf-16\";a"),
    ];
    for (bytes, text) in cases {
        assert_eq!(decode(bytes), text);
    }
}
