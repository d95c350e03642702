//! HTML from anyone.

use pleach::prelude::*;
use pleach::{ErrorKind, sanitized_html};

use crate::support::{error, html};

#[test]
fn what_could_run_load_or_cover_the_page_goes() {
    for (source, clean) in [
        (
            "<p onclick=a() id=x class=y>a<script>b</script><style>c</style></p>",
            "<p>a</p>",
        ),
        (
            "<a href=' javascript:a()'>a</a>",
            r#"<a rel="noopener noreferrer">a</a>"#,
        ),
        (
            "<p style='position:fixed;color:red;background:url(a)'>a</p>",
            r#"<p style="color:red">a</p>"#,
        ),
        (
            "<title>a</title><iframe src=b>c</iframe><form><input>d</form><svg><script>e</script></svg>",
            "d",
        ),
        (
            "<!--[if mso]><script>a</script><![endif]--><user-card>b</user-card>",
            "b",
        ),
        (
            "<pre><code class='a language-c'>&lt;</code></pre>",
            r#"<pre><code class="language-c">&lt;</code></pre>"#,
        ),
    ] {
        assert_eq!(html(sanitized_html(source)), clean);
    }
}

#[test]
fn what_was_hidden_stays_hidden() {
    let tree = Tree::build(sanitized_html(
        "<p hidden>a</p><p style='display:none'>b</p>c",
    ))
    .unwrap();
    assert_eq!(tree.to_text(), "c\n");
}

#[test]
fn the_limits_hold() {
    assert_eq!(
        error(sanitized_html("<div>".repeat(100_000))).kind(),
        ErrorKind::Limit
    );
}
