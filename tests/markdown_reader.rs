//! Markdown into the tree.

use pleach::{markdown, trusted_markdown};

use crate::support::{corpus, dom, html, json_list};

/// The examples whose section `is_wanted`, as their number, Markdown and HTML.
pub(crate) fn examples(set: &str) -> Vec<(u64, String, String)> {
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let all = json_list(&corpus(&format!("{set}/examples.json")));
    let supported = all
        .iter()
        .filter(|example| example["section"] != "Autolinks (extension)");
    supported
        .map(|example| {
            (
                example["example"].as_u64().unwrap(),
                text(&example["markdown"]),
                text(&example["html"]),
            )
        })
        .collect()
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn every_commonmark_and_gfm_example_gives_the_specs_dom() {
    for (set, count) in [("commonmark", 652), ("gfm", 12)] {
        let examples = examples(set);
        assert_eq!(examples.len(), count);
        let differs = |(_, source, expected): &&(u64, String, String)| {
            dom::parse(&html(trusted_markdown(source))) != dom::parse(expected)
        };
        let failed: Vec<_> = examples
            .iter()
            .filter(differs)
            .map(|example| (example, html(trusted_markdown(&example.1))))
            .collect();
        assert!(failed.is_empty(), "{set}: {failed:#?}");
    }
}

#[test]
fn footnotes_are_numbered_by_first_use_and_listed_at_the_end() {
    assert_eq!(
        html(markdown("[^b]: Bee\n\nx[^A] y[^b] z[^a]\n\n[^a]: Ay")),
        concat!(
            r##"<p>x<sup><a href="#fn-1" id="fnref-1" role="doc-noteref">1</a></sup> y<sup><a href="#fn-2" id="fnref-2" role="doc-noteref">2</a></sup>"##,
            r##" z<sup><a href="#fn-1" role="doc-noteref">1</a></sup></p>"##,
            "\n<section class=\"footnotes\" role=\"doc-endnotes\">\n<ol>\n",
            "<li id=\"fn-1\">\n<p>Ay <a href=\"#fnref-1\" role=\"doc-backlink\">↩</a></p>\n</li>\n",
            "<li id=\"fn-2\">\n<p>Bee <a href=\"#fnref-2\" role=\"doc-backlink\">↩</a></p>\n</li>\n</ol>\n</section>\n",
        )
    );
}

#[test]
fn a_footnote_with_no_reference_is_kept() {
    assert!(html(markdown("[^x]: Kept")).contains("<p>Kept</p>"));
}

#[test]
fn line_endings_and_a_byte_order_mark_make_no_difference() {
    let source = "# A\n\n```\nb\nc\n```\n\nd  \ne\n";
    for variant in [
        source.replace('\n', "\r\n"),
        source.replace('\n', "\r"),
        format!("\u{feff}{source}"),
    ] {
        assert_eq!(html(markdown(variant)), html(markdown(source)));
    }
}

#[test]
fn a_placeholder_in_a_link_is_not_encoded() {
    assert_eq!(
        html(markdown("[a](<{{url}}/é {x}>)")),
        "<p><a href=\"{{url}}/%C3%A9%20%7Bx%7D\">a</a></p>\n"
    );
}

#[test]
fn html_that_takes_in_the_rest_for_want_of_its_end_is_a_warning() {
    let warnings = |source| {
        Vec::from_iter(
            pleach::Tree::build(trusted_markdown(source))
                .unwrap()
                .warnings()
                .iter()
                .map(ToString::to_string),
        )
    };
    for (source, start) in [
        ("Set the <title> first.\n\nMore", "`<title>`"),
        ("a <SCRIPT src='b'> c </style>", "`<script>`"),
        ("<style>a{}</style>\n\n<!-- a\n\nb", "`<!--`"),
    ] {
        assert!(
            warnings(source)
                .concat()
                .starts_with(&format!("{start} in the Markdown is never closed")),
            "{source}"
        );
    }
    for source in [
        "a <title>b</title > c",
        "`<title>`",
        "<!-- <title> -->",
        "<a title='<script>'>",
        "<script>'<title>'</script>",
    ] {
        assert_eq!(warnings(source), [""; 0], "{source}");
    }
}
