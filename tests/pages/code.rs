//! What highlighters make of code.

use super::{assert_markdown, assert_text};

#[test]
fn the_language_is_found_on_the_block_or_around_it() {
    let expected = "```python\nx = 1\n```";
    for html in [
        "<div class='highlight-python notranslate'><div class=highlight><pre>x = 1</pre></div></div>",
        "<div class='highlight highlight-source-python'><pre>x = 1</pre></div>",
        "<div class='language-python highlighter-rouge'><div><pre><code>x = 1</code></pre></div></div>",
        "<pre class='sourceCode python'><code class='sourceCode python'>x = 1</code></pre>",
        "<pre class='brush: python notranslate'>x = 1</pre>",
        "<pre data-language=python><code>x = 1</code></pre>",
        "<div class=highlight-c><pre><code class=language-python>x = 1</code></pre></div>",
    ] {
        assert_markdown(&[(html, expected)]);
    }
}

#[test]
fn a_class_around_more_than_code_names_no_language() {
    assert_markdown(&[
        (
            "<div class=highlight-box><p>Run<pre>x</pre></div>",
            "Run\n\n```\nx\n```",
        ),
        (
            "<div class=highlight-default><pre>x</pre></div>",
            "```\nx\n```",
        ),
    ]);
}

#[test]
fn line_numbers_are_not_code() {
    let expected = "```\na = 1\n  b = 2\n```";
    for html in [
        "<pre><span class=linenos>1</span>a = 1\n<span class=linenos>2</span>  b = 2</pre>",
        "<pre><span class=ln><a class=lnlinks> 9</a></span>a = 1\n<span class=ln>10</span>  b = 2</pre>",
        "<table><tr><td class=gutter><pre>1\n2</pre><td class=code><pre>a = 1\n  b = 2</pre></table>",
        "<table><tr><td><pre><span class=lnt>1\n</span><span class=lnt>2\n</span></pre><td><pre>a = 1\n  b = 2</pre></table>",
        "<pre><code><table><tr><td><pre>1\n2</pre><td><pre>a = 1\n  b = 2</pre></table></code></pre>",
    ] {
        assert_markdown(&[(html, expected)]);
        assert_text(&[(html, "    a = 1\n      b = 2")]);
    }
    assert_markdown(&[(
        "<div class=highlight-c><table><tr><td><div><pre>7</pre></div><td><div><pre>x;</pre></div></table></div>",
        "```c\nx;\n```",
    )]);
}

#[test]
fn numbers_that_are_content_stay() {
    assert_markdown(&[
        (
            "<pre><span class=line-number>x = <b>1</b></span></pre>",
            "```\nx = 1\n```",
        ),
        (
            "<table><tr><td><pre>4\n2</pre><td><pre>6</pre></table>",
            "```\n4\n2\n```\n\n```\n6\n```",
        ),
        (
            "<table><tr><td>1<td><pre>make</pre></table>",
            "1\n\n```\nmake\n```",
        ),
    ]);
}
