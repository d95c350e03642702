//! A value stays text, wherever it lands.

use pleach::prelude::*;
use pleach::{ErrorKind, WarningKind, from_fn, markdown};

use crate::support::{error, html};

#[test]
fn in_a_script_a_value_is_a_json_literal() {
    let name = "</script><!--\"\n";
    assert_eq!(
        html(view! {
            script {
                "if (a < b) f(" (name) ", " (-1) ", " (f64::NAN) ", " (true) ", 1-" (-2) ")"
            }
        }),
        r#"<script>if (a < b) f("\u003c/script\u003e\u003c!--\u0022\n", -1, null, true, 1- -2)</script>"#
    );
}

#[test]
fn inside_a_scripts_own_string_a_value_gets_no_quotes() {
    let x = "'${a}\"";
    assert_eq!(
        html(view! { script { "f('" (x) "')" } }),
        r"<script>f('\u0027${a}\u0022')</script>"
    );
    assert_eq!(
        html(view! { script { "f(`" (x) "${" (x) "}`)" } }),
        r#"<script>f(`\u0027\u0024\u007ba\u007d\u0022${"\u0027${a}\u0022"}`)</script>"#
    );
    assert_eq!(
        html(view! { script { "/\"/.test(" ("a") ") // it's\nf(" ("b") ")" } }),
        "<script>/\"/.test(\"a\") // it's\nf(\"b\")</script>"
    );
}

#[test]
fn a_value_is_encoded_through_nested_views_trees_and_computed_tags() {
    let inner = Tree::build(view! { "x = " ("<") }).unwrap();
    assert_eq!(
        html(view! { @element ("SCRIPT") { (inner) (view! { ";" ("&") }) } }),
        r#"<SCRIPT>x = "\u003c";"\u0026"</SCRIPT>"#
    );
}

#[test]
fn even_trusted_code_cannot_end_its_element() {
    assert_eq!(
        html(view! { script { "'</Script>'" } style { (raw("a{content:'</style>'}")) } }),
        r"<script>'<\/Script>'</script><style>a{content:'<\/style>'}</style>"
    );
    assert_eq!(
        html(view! { script { (raw("'<!--<script>'")) } }),
        r"<script>'<!--\u003cscript>'</script>"
    );
    assert_eq!(
        error(view! { script { b {} } }).kind(),
        ErrorKind::InvalidContent
    );
}

#[test]
fn ordinary_css_values_pass_unchanged() {
    for value in [
        "#fff",
        "rgb(0 0 0 / 50%)",
        "'Noto Sans', serif",
        "calc(1px + 2em)",
        "url(a.png)",
        "1px solid red",
    ] {
        let tree = Tree::build(view! { style { "a{x:" (value) "}" } }).unwrap();
        assert_eq!(
            (tree.to_html(), tree.warnings().len()),
            (format!("<style>a{{x:{value}}}</style>"), 0)
        );
    }
    assert_eq!(
        html(view! { p style=("color:red;top:0") {} }),
        r#"<p style="color:red;top:0"></p>"#
    );
}

#[test]
fn a_css_value_cannot_leave_its_declaration() {
    let tree = Tree::build(
        view! { p style={ "color:" ("red;top:0") } {} style { "a{color:" ("red}b{") "}" } },
    )
    .unwrap();
    assert_eq!(
        tree.to_html(),
        r#"<p style="color:red\3b top\3a 0"></p><style>a{color:red\7d b\7b }</style>"#
    );
    assert_eq!(tree.warnings()[0].kind(), WarningKind::EscapedCss);
    assert_eq!(
        html(view! { style { "a{content:'" ("';x") "';b:url(" ("a);b") ")}" } }),
        r"<style>a{content:'\27 ;x';b:url(a\29 ;b)}</style>"
    );
    assert!(!html(view! { p style={ "a:" ("url(x');b:c;')") } {} }).contains(";b"));
}

#[test]
fn a_comment_cannot_be_closed() {
    assert_eq!(
        html(view! { @comment { ("--><b>") } @comment { "->" "-->" } }),
        "<!----&gt;&lt;b&gt;--><!---&gt;--&gt;-->"
    );
}

#[test]
#[expect(deprecated, reason = "the compiler warns of the same mistake")]
fn code_attributes_take_no_plain_text() {
    for failed in [
        error(view! { a onclick=("f()") {} }),
        error(view! { a ..([("OnLoad", "f()")]) {} }),
        error(view! { iframe srcdoc={ "<p>" ("x") } {} }),
    ] {
        assert_eq!(failed.kind(), ErrorKind::UnsafeValue);
    }
    assert_eq!(
        html(view! { a onclick={ "f(" (7) ")" } onblur=(raw("g('a')")) {} }),
        r#"<a onclick="f(7)" onblur="g('a')"></a>"#
    );
}

#[test]
fn a_url_with_an_unknown_scheme_is_inert_in_every_format() {
    for url in [
        "javascript:alert(1)",
        " JaVa\tScript:x",
        "\u{1}vbscript:x",
        "data:text/html,x",
        "data:image/svg+xml,x",
        "file:///etc",
    ] {
        let tree = Tree::build(view! { a href=(url) { "x" } }).unwrap();
        assert_eq!(
            [tree.to_html(), tree.to_markdown(), tree.to_text()],
            [
                r#"<a href="about:invalid#blocked">x</a>"#,
                "[x](about:invalid#blocked)\n",
                "x\n"
            ]
        );
        assert_eq!(tree.warnings()[0].kind(), WarningKind::BlockedUrl);
    }
    for blocked in [
        html(view! { a href={ "java" ("script:x") } {} }),
        html(view! { a href={ "javascript:" ("x") } {} }),
        html(view! { img srcset=("/a 1x, javascript:x 2x"); }),
    ] {
        assert!(blocked.contains("about:invalid"), "{blocked}");
    }
}

#[test]
fn ordinary_urls_and_the_templates_own_schemes_pass() {
    for url in [
        "https://a.example/?a=b:c",
        "/a:b",
        "a/b:c",
        "#x:y",
        "MAILTO:a@b.example",
        "{{url}}",
        "data:image/png;base64,AA",
        "",
    ] {
        assert_eq!(
            html(view! { a href=(url) {} }),
            format!(r#"<a href="{url}"></a>"#)
        );
    }
    assert_eq!(
        html(view! { a href={ "slack://open?id=" ("1") } {} }),
        r#"<a href="slack://open?id=1"></a>"#
    );
    let tree = Engine::new()
        .allow_scheme("Slack:")
        .build(view! { a href=("slack://x") {} })
        .unwrap();
    assert_eq!(tree.to_html(), r#"<a href="slack://x"></a>"#);
}

#[test]
fn computed_names_are_validated() {
    for name in ["", "a b", "a>", "a/", "a\"", "a=b", "a\0"] {
        assert_eq!(
            error(from_fn(|builder| drop(builder.element(name)))).kind(),
            ErrorKind::InvalidName
        );
        assert_eq!(
            error(view! { p ..([(name, 1)]) {} }).kind(),
            ErrorKind::InvalidName
        );
    }
    assert_eq!(
        error(view! { p data=([("a b", 1)]) {} }).kind(),
        ErrorKind::InvalidName
    );
}

#[test]
fn users_markdown_has_no_html_and_no_unsafe_link() {
    assert_eq!(
        html(markdown(
            "<script>x</script>\n\n<b onclick=x>[a](javascript:x) ![b](data:text/html,x) <vbscript:x>"
        )),
        "<p>&lt;script&gt;x&lt;/script&gt;</p>\n<p>&lt;b onclick=x&gt;<a href=\"about:invalid#blocked\">a</a> \
         <img src=\"about:invalid#blocked\" alt=\"b\"> <a href=\"about:invalid#blocked\">vbscript:x</a></p>\n"
    );
}

#[test]
fn raw_html_is_parsed_before_it_reaches_other_formats() {
    let tree = Tree::build(view! {
        p { (raw("<b>a&amp;")) i { ("<c>") } (raw("</b><script>x</script>")) " d" (raw("e")) }
    })
    .unwrap();
    assert_eq!(
        [tree.to_markdown(), tree.to_text()],
        ["**a&_\\<c>_** de\n", "a&<c> de\n"]
    );
}
