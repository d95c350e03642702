//! The tree into plain text.

use pleach::prelude::*;
use pleach::{LinkStyle, Text};

use crate::support::parsed;

fn text_of(html: &str) -> String {
    parsed(html).to_text()
}

fn at_width(width: usize, html: &str) -> String {
    Text::new().width(width).render(&parsed(html))
}

#[test]
fn blocks_read_as_if_typed() {
    assert_eq!(
        at_width(
            20,
            "<h2>Steps</h2><div>a</div><div>b</div><blockquote><p>one two three four five<p>six</blockquote><pre>x\n  y</pre><hr><dl><dt>T<dd>D</dl>"
        ),
        "Steps\n-----\n\na\nb\n\n> one two three four\n> five\n>\n> six\n\n    x\n      y\n\n--------------------\n\nT\n    D\n"
    );
}

#[test]
fn lists_count_as_a_browser_does() {
    assert_eq!(
        text_of("<ol start=9><li>a<li>b<ol type=i start=4><li>c</ol><li value=20>d</ol>"),
        " 9. a\n10. b\n    iv. c\n20. d\n"
    );
    assert_eq!(
        text_of("<ol reversed><li>a<li hidden>x<li>b</ol><ol type=A start=27><li>c</ol>"),
        "2. a\n1. b\n\nAA. c\n"
    );
}

#[test]
fn lines_break_at_hyphens_but_not_in_dates_addresses_or_placeholders() {
    assert_eq!(
        at_width(
            10,
            "<p>a well-known 2026-12-20 a-b@cd-ef.example {{ a name }}"
        ),
        "a well-\nknown\n2026-12-20\na-b@cd-ef.example\n{{ a name }}\n"
    );
    assert_eq!(
        at_width(8, "<p>请看https://a.example/中文。"),
        "请看\nhttps://a.example/中文。\n"
    );
    assert_eq!(at_width(0, &"a ".repeat(500)).lines().count(), 1);
}

#[test]
fn links_are_inline_footnoted_or_left_out() {
    let tree = parsed(
        "<p><a href=../a>one</a>, <a href=#top>up</a>, <a href='tel:+4912'>+49 12</a>, <a href=/b>two</a> <a href=../a>again</a>",
    );
    let text = |style| {
        Text::new()
            .width(0)
            .links(style)
            .base_url("https://x.example/d/e/f")
            .render(&tree)
    };
    assert_eq!(
        text(LinkStyle::Inline),
        "one (https://x.example/d/a), up, +49 12, two (https://x.example/b) again (https://x.example/d/a)\n"
    );
    assert_eq!(
        text(LinkStyle::Footnotes),
        "one [1], up, +49 12, two [2] again [1]\n\n[1] https://x.example/d/a\n[2] https://x.example/b\n"
    );
    assert_eq!(text(LinkStyle::Omitted), "one, up, +49 12, two again\n");
}

#[test]
fn a_link_around_blocks_gives_its_url_once() {
    assert_eq!(
        text_of("<a href=/a><h3>One</h3><p>Two</p></a><p>Three"),
        "One\n\nTwo (/a)\n\nThree\n"
    );
}

#[test]
fn cells_wrap_before_a_table_becomes_labelled_rows() {
    let table = "<table><tr><th>Item<th>Note<th align=right>Sum<tr><td>Desk<td>solid oak with two drawers<td align=right>90</table>";
    assert_eq!(
        at_width(26, table),
        "Item  Note             Sum\n----  ---------------  ---\nDesk  solid oak with    90\n      two drawers\n"
    );
    assert_eq!(
        at_width(16, table),
        "Item: Desk\nNote: solid\n  oak with two\n  drawers\nSum: 90\n"
    );
}

#[test]
fn a_table_is_layout_without_saying_so() {
    assert_eq!(
        text_of(
            "<table><tr><td></td><td><h3>A</h3><p>b</td><td>c</table><table><tr><td>d<tr><td>e</table>"
        ),
        "A\n\nb\n\nc\n\nd\n\ne\n"
    );
}

#[test]
fn nothing_hidden_appears() {
    let hidden = "<title>x</title><style>.h{display:none} @media print{.p{display:none}} :root{--d:none} i{display:var(--d)}</style><script>x</script>\
        <p class=h>x<p hidden>x<p style='max-height:0;overflow:hidden'>x<p style='opacity:0'>x<p style='font-size:0'>x<b style='font-size:12px'>a</b>\
        <p style='visibility:hidden'>x<b style='visibility:visible'>b</b><p class=p>c<i>x</i><img src=t.gif width=1 height=1 alt=x><p>&nbsp;&zwnj;<template>x</template>";
    assert_eq!(text_of(hidden), "a\n\nb\n\nc\n");
    assert_eq!(
        Text::new().stylesheet("#a{display:none}").render(&parsed(
            "<p id=a style='display:block!important'>a<p id=a>x"
        )),
        "a\n"
    );
}

#[test]
fn images_controls_and_marks_keep_their_meaning() {
    assert_eq!(
        text_of(
            "<p><img src=a.png alt=Logo> <s>9</s> m<sup>2</sup> <q>hi</q><input type=checkbox checked><select><option>a<option selected>b</select><button>Go</button>"
        ),
        "Logo ~~9~~ m² “hi”[x] b Go\n"
    );
}

#[test]
fn what_text_cannot_show_gives_a_warning() {
    let mut text = String::new();
    let warnings =
        Text::new().render_into(&parsed("<video src=/v.mp4 title=Tour></video>"), &mut text);
    assert_eq!(text, "Tour (/v.mp4)\n");
    assert!(warnings.strict().is_err());
}

#[test]
fn flowed_text_marks_soft_breaks_and_stuffs_lines() {
    let tree = parsed(
        "<p>From here to there<blockquote>one two three four</blockquote><ul><li>five six seven</ul><p>&gt; x",
    );
    assert_eq!(
        Text::new().width(12).flowed(true).render(&tree),
        " From here to \nthere\n\n> one two \n> three four\n\n- five six \nseven\n\n > x\n"
    );
}

#[test]
fn what_looks_or_means_something_else_is_not_run_together() {
    for (html, text) in [
        (
            "10<sup>1.5</sup> 2<sup>n+1</sup> 1<sup>st</sup>",
            "10^1.5 2^(n+1) 1st",
        ),
        (
            "<span style='text-decoration:line-through'>9</span> 5",
            "~~9~~ 5",
        ),
        (
            "<style>span{padding:0 6px}</style><span>New</span><span>Sale</span>,",
            "New Sale,",
        ),
        (
            "<a href=https://a.example><img src=a.png></a><a href=/b aria-label=Cart></a>",
            "https://a.example Cart (/b)",
        ),
        (
            "<base href=https://a.example/x/><a href=y>go</a>",
            "go (https://a.example/x/y)",
        ),
        (
            "<table><tr><td>a<td>1<tr><td>b<td>2<tr><td><p>c<p>d<td>3</table>",
            "a  1\nb  2\nc  3\nd",
        ),
    ] {
        assert_eq!(text_of(html).trim_end(), text);
    }
}

#[test]
fn a_link_in_preformatted_text_keeps_its_url() {
    assert_eq!(
        text_of(
            "<pre>use <a href=https://a.example/vec>Vec</a>;\n  <a href=https://b.example>b.example</a></pre>"
        ),
        "    use Vec (https://a.example/vec);\n      b.example\n"
    );
}
