//! What Markdown has by default beyond CommonMark: front matter, alerts, definitions, and checked `#links`.

use pleach::components::Contents;
use pleach::prelude::*;
use pleach::{Email, Pdf, markdown, trusted_markdown};

use crate::support::html;
use crate::support::tools::{pdf_text, run};

fn warnings(view: impl View) -> Vec<String> {
    let tree = Tree::build(view).unwrap();
    tree.warnings().iter().map(ToString::to_string).collect()
}

#[test]
fn front_matter_is_not_content() {
    for source in [
        "---\n# draft: true\ntags: [a, b]\n---\n\nSow.\n",
        "---  \r\nnested:\r\n  title: No\r\n...\r\nSow.",
        "+++\ndraft = false\n[extra]\ntitle = 'No'\n+++\n\nSow.\n",
    ] {
        assert_eq!(html(trusted_markdown(source)), "<p>Sow.</p>\n", "{source}");
    }
}

#[test]
fn front_matter_gives_the_title_the_authors_and_the_language() {
    for source in [
        "---\ntitle: >\n  A <b>\n  & c\nauthor:\n- Ann\n- {name: Bo, url: x}\nlang: pt_BR\n---\nx",
        "+++\ntitle = 'A <b> & c'\nauthors = ['Ann', {name = 'Bo'}]\nlanguage = 'pt-BR'\n+++\nx",
    ] {
        assert_eq!(
            html(trusted_markdown(source)),
            "<title>A &lt;b&gt; &amp; c</title><meta name=\"author\" content=\"Ann, Bo\">\
             <div lang=\"pt-BR\"><p>x</p>\n</div>"
        );
    }
    assert_eq!(
        html(markdown("---\nlang: he\n---\nx")),
        "<div lang=\"he\" dir=\"rtl\"><p>x</p>\n</div>"
    );
    assert_eq!(html(markdown("---\nlang: '\"><b>'\n---\nx")), "<p>x</p>\n");
}

#[test]
fn untrusted_front_matter_names_only_a_document_of_its_own() {
    let source = "---\ntitle: Mine\n---\nx";
    assert_eq!(html(markdown(source)), "<p>x</p>\n");
    assert_eq!(
        html(trusted_markdown(source).standalone(false)),
        "<p>x</p>\n"
    );
    assert_eq!(
        html(markdown(source).standalone(true)),
        "<title>Mine</title><p>x</p>\n"
    );
}

#[test]
fn rules_around_prose_are_not_front_matter() {
    for (source, expected) in [
        ("---\nFoo\n---\nx", "<hr>\n<h2>Foo</h2>\n<p>x</p>\n"),
        ("---\n\nNote: a\n\n---\n", "<hr>\n<p>Note: a</p>\n<hr>\n"),
        ("---\n# A\n---\n", "<hr>\n<h1>A</h1>\n<hr>\n"),
        ("---\na: b\n", "<hr>\n<p>a: b</p>\n"),
    ] {
        assert_eq!(html(markdown(source)), expected);
        assert_eq!(warnings(markdown(source)), [""; 0]);
    }
}

#[test]
fn front_matter_that_does_not_parse_is_shown_with_a_warning() {
    for source in [
        "---\na: 1\ntitle: A: b\n---\n",
        "+++\na = 1\ntitle = A b\n+++\n",
    ] {
        assert!(html(markdown(source)).contains("title"));
        let warning = warnings(markdown(source)).concat();
        assert!(warning.contains("line 3 cannot be read"), "{warning}");
    }
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_pdf_has_the_front_matter_as_properties_and_an_alert_as_its_title() {
    let source =
        "---\ntitle: Seeds\nauthor: Ann\nlang: de\n---\n\n> [!WARNING]\n> The pan is hot.\n";
    let tree = Tree::build(trusted_markdown(source)).unwrap();
    let mut pdf = Vec::new();
    assert!(Pdf::new().render_into(&tree, &mut pdf).unwrap().is_empty());
    assert_eq!(pdf_text(&pdf).trim(), "Warning\nThe pan is hot.");
    let objects = run("qpdf", &["--json", "{}"], &pdf);
    for property in [
        r#""/Title": "u:Seeds""#,
        r#""/Author": "u:Ann""#,
        r#""/Lang": "u:de""#,
    ] {
        assert!(objects.contains(property), "{property}");
    }
}

#[test]
fn an_alert_has_githubs_classes_and_a_colour() {
    let tree = Tree::build(markdown("> [!tip]\n> Keep dry.\n")).unwrap();
    assert!(tree.to_html().ends_with(
        "</style><blockquote class=\"markdown-alert markdown-alert-tip\">\n\
         <p class=\"markdown-alert-title\">Tip</p>\n<p>Keep dry.</p>\n</blockquote>\n"
    ));
    let mut mail = String::new();
    assert!(Email::new().render_into(&tree, &mut mail).is_empty());
    assert!(mail.contains("border-left-color:#1c7a3c"), "{mail}");
    assert!(!mail.contains("<style"), "{mail}");
}

#[test]
fn alerts_survive_a_round_trip() {
    for kind in ["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"] {
        let source = format!("> [!{kind}]\n> Keep dry.\n");
        assert_eq!(
            Tree::build(markdown(&source)).unwrap().to_markdown(),
            source
        );
    }
}

#[test]
fn a_definition_needs_a_space_after_its_colon() {
    let list = "<dl>\n<dt>a</dt>\n<dd>b</dd>\n</dl>\n";
    assert_eq!(html(markdown("a\n: b")), list);
    for (source, expected) in [
        (
            "Thanks.\n\n:warning: Stop.\n",
            "<p>Thanks.</p>\n<p>:warning: Stop.</p>\n",
        ),
        (
            "> é\n> :-)\n",
            "<blockquote>\n<p>é\n:-)</p>\n</blockquote>\n",
        ),
        (
            "x\n\n```\n:root\n```\n",
            "<p>x</p>\n<pre><code>:root\n</code></pre>\n",
        ),
    ] {
        assert_eq!(html(markdown(source)), expected);
        assert_eq!(
            html(markdown(format!("a\n: b\n\n{source}"))),
            format!("{list}{expected}")
        );
    }
}

#[test]
fn a_link_to_a_heading_with_no_id_names_the_option() {
    let source = "[go](#%c3%bcber-uns)\n\n## Über uns\n";
    assert!(warnings(markdown(source)).concat().contains("`--from gfm`"));
    assert_eq!(warnings(markdown(source).gfm(true)), [""; 0]);
    assert_eq!(warnings(view! { Contents { (markdown(source)) } }), [""; 0]);
}

#[test]
fn only_a_whole_document_is_sure_that_another_link_leads_nowhere() {
    assert_eq!(warnings(markdown("[a](#b)")), [""; 0]);
    assert_eq!(warnings(markdown("[a](#b)").standalone(true)).len(), 1);
    let source = "[a](#b) [c](#d) [e](#) [f](#top) <a name=b></a>\n\n<p id = \"d\">";
    assert_eq!(warnings(trusted_markdown(source).standalone(true)), [""; 0]);
}

#[test]
fn a_link_to_a_heading_gives_no_warning_in_a_format_where_it_works() {
    let tree = Tree::build(markdown("[go](#notes)\n\n## Notes\n")).unwrap();
    assert_eq!(tree.warnings().len(), 1);
    for warnings in [
        pleach::Pdf::new().write(&tree, Vec::new()),
        pleach::Markdown::new().write(&tree, Vec::new()),
        pleach::Text::new().write(&tree, Vec::new()),
    ] {
        assert!(warnings.unwrap().is_empty());
    }
}
