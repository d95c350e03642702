//! Coloured code.

use pleach::prelude::*;
use pleach::{Email, Html, Pdf, markdown};
use proptest::prelude::*;

use crate::support::tools::{pdf_text, run};
use crate::support::{parsed, seeded};

fn block(language: &str, code: &str) -> Tree {
    Tree::build(view! { pre { code class={ "language-" (language) } { (code) } } }).unwrap()
}

fn coloured(tree: &Tree) -> String {
    Html::new().highlight(true).render(tree)
}

/// Each token as `kind:text`, with a bar between them.
fn tokens(language: &str, code: &str) -> String {
    let html = coloured(&block(language, code)).replace("&quot;", "\"");
    let spans = html.split("<span class=\"hl-").skip(1).map(|span| {
        let (kind, rest) = span.split_once('"').unwrap();
        let (_, rest) = rest.split_once('>').unwrap();
        format!("{kind}:{}", rest.split_once("</span>").unwrap().0)
    });
    spans.collect::<Vec<_>>().join("|")
}

#[test]
fn each_family_of_languages_has_its_tokens() {
    for (language, code, expected) in [
        (
            "rust,no_run",
            r##"fn f<'a>(c: Vec) { '"'; r#"a"b"#; 1.5 } // if"##,
            r##"keyword:fn|type:Vec|string:'"'|string:r#"a"b"#|constant:1.5|comment:// if"##,
        ),
        (
            "Python",
            "def f(): '''a\n#b''' # c",
            "keyword:def|function:f|string:'''a\n#b'''|comment:# c",
        ),
        (
            "js",
            r#"a.default("\"//", null)"#,
            r#"function:default|string:"\"//"|constant:null"#,
        ),
        (
            "sh",
            "cp --if a#b $HOME # it's",
            "name:$HOME|comment:# it's",
        ),
        (
            "yaml",
            "a-b: it's http://c#d\nn: 1",
            "name:a-b|name:n|constant:1",
        ),
        ("json", r#"{"a":"b"}"#, r#"name:"a"|string:"b""#),
        (
            "sql",
            "SELECT 'a' -- b",
            "keyword:SELECT|string:'a'|comment:-- b",
        ),
        ("css", "a:hover { top: 2px }", "name:top|constant:2px"),
        (
            "html",
            "<a b='c'>it's</a>",
            "keyword:a|name:b|string:'c'|keyword:a",
        ),
        ("diff", "-a\n b\n+c", "deleted:-a|inserted:+c"),
        ("unknown", "if 1", ""),
    ] {
        assert_eq!(tokens(language, code), expected, "{language}");
    }
}

#[test]
fn html_and_mail_are_coloured_only_on_request() {
    let tree = block("rust", "let");
    assert!(!tree.to_html().contains("<span"));
    assert!(!Email::new().render(&tree).contains("<span"));
    let mut mail = String::new();
    assert!(
        Email::new()
            .highlight(true)
            .render_into(&tree, &mut mail)
            .is_empty()
    );
    assert!(
        mail.contains("style=\"color:#b22743\">let</span>"),
        "{mail}"
    );
}

#[test]
fn inline_code_and_code_with_markup_are_left_alone() {
    let tree = parsed(
        "<script>1 < 2</script><code class=language-rust>let</code>\
         <pre><code class=language-rust>let <b>fn</b> if</code></pre>",
    );
    assert_eq!(coloured(&tree), tree.to_html());
}

#[test]
fn coloured_html_gives_the_same_markdown() {
    let source = "```rust\nfn f() {\n\n    \"<a>\" // b\n}\n```\n";
    let tree = Tree::build(markdown(source)).unwrap();
    assert_eq!(parsed(&coloured(&tree)).to_markdown(), source);
}

#[test]
fn code_past_the_limit_stays_plain() {
    assert_eq!(tokens("c", &"1 ".repeat(600_000)), "");
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_pdf_is_coloured_by_default_and_keeps_its_text() {
    let tree = block("rust", "let n = f(1);");
    let has_colour = |pdf: &[u8]| {
        // The red of a keyword: 70% of #ff3860 and 30% of the text's #1a1a1a.
        let picture = run("pdftocairo", &["-svg", "{}", "-"], pdf);
        picture.contains("rgb(72.") || picture.contains("rgb(73.")
    };
    let pdf = Pdf::new().render(&tree).unwrap();
    assert!(has_colour(&pdf));
    assert_eq!(pdf_text(&pdf).trim(), "let n = f(1);");
    assert!(!has_colour(
        &Pdf::new().highlight(false).render(&tree).unwrap()
    ));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn colouring_keeps_the_text(
        language in prop::sample::select(&["rust", "c", "py", "sh", "yaml", "toml", "css", "html", "diff", "lua"][..]),
        code in "[ré1 \n\"'`#/*\\\\<>!$@:=.(\\[-]{0,24}",
    ) {
        let tree = block(language, &code);
        let html = coloured(&tree).replace("</span>", "");
        let mut parts = html.split("<span ");
        let mut plain = parts.next().unwrap().to_owned();
        plain.extend(parts.map(|part| part.split_once('>').unwrap().1));
        prop_assert_eq!(plain, tree.to_html());
    }
}
