//! The HTML renderer and the HTML reader.

use std::io;

use pleach::prelude::*;
use pleach::{ErrorKind, Html};

use crate::support::{html, parsed};

fn pretty(source: &str) -> String {
    Html::new().pretty(true).render(&parsed(source))
}

#[test]
fn only_void_elements_lack_an_end_tag() {
    assert_eq!(
        html(view! { br {} div; svg { circle; image; br; } }),
        "<br><div></div><svg><circle></circle><image></image><br/></svg>"
    );
}

#[test]
fn a_leading_newline_in_pre_and_textarea_survives() {
    let text = "\nx";
    assert_eq!(
        html(view! {
            pre { "\nx" }
            pre { ("") (text) }
            textarea { (Some(text)) }
            pre { b { (text) } }
        }),
        "<pre>\n\nx</pre><pre>\n\nx</pre><textarea>\n\nx</textarea><pre><b>\nx</b></pre>"
    );
}

#[test]
fn a_style_in_svg_is_escaped_and_one_in_html_is_not() {
    let style = view! { style { "a>b{}" } };
    assert_eq!(
        html(view! { (style) svg viewBox="0 0 1 1" { (style) foreignObject { (style) } } }),
        r#"<style>a>b{}</style><svg viewBox="0 0 1 1"><style>a&gt;b{}</style><foreignObject><style>a>b{}</style></foreignObject></svg>"#
    );
}

#[test]
fn a_fragment_stays_a_fragment_and_a_document_a_document() {
    assert_eq!(
        parsed("<p>a<li disabled>b<td>c").to_html(),
        "<p>a</p><li disabled>bc</li>"
    );
    assert_eq!(parsed("<tr><td>a").to_html(), "<tr><td>a</td></tr>");
    assert_eq!(
        parsed("<!-- c --><!doctype html><meta charset=latin1><template><b>x</template>").to_html(),
        r#"<!-- c --><!DOCTYPE html><html><head><meta charset="utf-8"><template><b>x</b></template></head><body></body></html>"#
    );
}

#[test]
fn trusted_html_keeps_its_scripts_and_namespaces() {
    let source = r##"<a href="javascript:f()" onclick="a<b">x</a><script>a<b&&"c"</script><svg><use xlink:href="#a"></use></svg>"##;
    assert_eq!(
        parsed(source).to_html(),
        source.replace(r#""a<b""#, r#""a&lt;b""#)
    );
}

#[test]
fn a_name_that_cannot_be_written_back_is_left_out_with_a_warning() {
    let tree = parsed(r#"<p a"b=1 id=2><ann@a.example>x"#);
    assert_eq!(
        (tree.to_html().as_str(), tree.warnings().len()),
        (r#"<p id="2">x</p>"#, 2)
    );
}

#[test]
fn pretty_indents_blocks_and_leaves_lines_whole() {
    assert_eq!(
        pretty("<div>a <b>b</b><i>c</i> <ul> <li>d <li><p>e</ul>f</div>"),
        "<div>a <b>b</b><i>c</i>\n  <ul>\n    <li>d </li>\n    <li>\n      <p>e</p>\n    </li>\n  </ul>\n  f\n</div>\n"
    );
}

#[test]
fn pretty_adds_nothing_where_whitespace_would_show() {
    for source in [
        "<pre><div>a</div> <div>b</div></pre>",
        "<span>a<script>x</script><!--c-->b</span>",
        r#"<span style="white-space:pre"><div>a</div></span>"#,
        r#"a<div style="display:inline">b</div><div hidden>c</div><div class="md:inline-block">d</div>"#,
    ] {
        assert_eq!(pretty(source).trim_end(), source);
    }
    assert!(
        pretty("<style>nav li{display:inline}</style><nav><ul><li>a<li>b</ul></nav>")
            .contains("<li>a</li><li>b</li>")
    );
    let split = Tree::build(view! { (raw("<pre>")) div { "a" } (raw("</pre>")) }).unwrap();
    assert_eq!(
        Html::new().pretty(true).render(&split),
        "<pre><div>a</div></pre>"
    );
}

#[test]
fn a_writer_gets_the_same_html_in_pieces() {
    struct Pieces(Vec<Vec<u8>>);
    impl io::Write for Pieces {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.push(bytes.to_vec());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let tree =
        Tree::build(view! { @for n in 0..20_000 { p id=(n) hidden[n % 2 == 0] { "é" (n) } } })
            .unwrap();
    let mut pieces = Pieces(Vec::new());
    Html::new().write(&tree, &mut pieces).unwrap();
    assert!(pieces.0.len() > 5);
    assert_eq!(pieces.0.concat(), tree.to_html().into_bytes());
    assert_eq!(
        Html::new()
            .write(&tree, &mut [0; 100][..])
            .unwrap_err()
            .kind(),
        ErrorKind::Io
    );
}
