//! What CSS says and a tag does not: nothing is glued together, changed in meaning or lost.

use super::{assert_markdown, assert_text, warnings_of};

#[test]
fn boxes_that_stand_apart_are_not_glued() {
    assert_text(&[
        (
            "<div style=display:grid><span>12</span><span>30</span></div>",
            "12\n30",
        ),
        (
            "<div style=display:grid><p style=display:contents><span>12</span><span>30</span></div>",
            "12\n30",
        ),
        (
            "<p>Size <span style=display:inline-flex><span>12</span><span>30</span></span>",
            "Size 12 30",
        ),
        (
            "<p>Room 2<span style=float:right>45.00</span>",
            "Room 2 45.00",
        ),
        ("<p><span style=float:left>1</span>20 kg", "1 20 kg"),
        ("<p><span style=float:left>“T</span>he end", "“The end"),
        (
            "<p>Inbox 1<span style=position:absolute>3</span>",
            "Inbox 1 3",
        ),
        ("<p><ruby>山<rt>やま</rt></ruby>へ", "山(やま)へ"),
        (
            "<p><ruby>山<rp>（</rp><rt>やま</rt><rp>）</rp>へ<rt></rt></ruby>",
            "山(やま)へ",
        ),
    ]);
}

#[test]
fn raised_and_lowered_text_keeps_its_place() {
    assert_text(&[
        (
            "<p>10<span style=vertical-align:super>3</span> seeds",
            "10³ seeds",
        ),
        ("<p>H<span style=font-variant-position:sub>2</span>O", "H₂O"),
        (
            "<p>$12<span style=vertical-align:top;font-size:60%>99</span>",
            "$12⁹⁹",
        ),
        (
            "<p>10<sup>k</sup> V<sub>max</sub> 2<sup>e</sup>",
            "10^k V_max 2e",
        ),
    ]);
    assert_markdown(&[
        (
            "<p>10<b style=vertical-align:super>3</b>",
            "10<sup>**3**</sup>",
        ),
        (
            "<p>10<sup style=vertical-align:super><span style=vertical-align:super>3</span></sup>",
            "10<sup>3</sup>",
        ),
    ]);
}

#[test]
fn bold_and_italic_from_css_are_marked() {
    assert_markdown(&[
        (
            "<b style=font-weight:normal><p><span style=font-weight:400>Plant </span><span style=font-weight:700>early</span></p></b>",
            "Plant **early**",
        ),
        (
            "<style>.i{font-style:italic}</style><p><span class=i>one</span> <span class=i>two </span>three",
            "*one two* three",
        ),
        (
            "<div style=font-weight:bold><p>One<p>two <span style=font-weight:normal>three</span></div>",
            "**One**\n\n**two** three",
        ),
        (
            "<p><a href=/a style='font:italic bold 1em serif'>Pay</a>",
            "[***Pay***](/a)",
        ),
        (
            "<p><b style=text-decoration:line-through>9</b>",
            "~~**9**~~",
        ),
    ]);
}

#[test]
fn bold_that_goes_without_saying_is_not_marked() {
    assert_markdown(&[
        (
            "<h2><span style=font-weight:700>Title</span></h2>",
            "## Title",
        ),
        ("<p><b><span style=font-weight:900>a</span></b>", "**a**"),
        ("<body style=font-weight:600><p>a", "a"),
        (
            "<a href=/a style=display:inline-block;font-weight:bold>Pay</a>",
            "[Pay](/a)",
        ),
        (
            "<table style=font-weight:bold><tr><th>A<th>B<tr><td>1<td>2</table>",
            "| A | B |\n| --- | --- |\n| **1** | **2** |",
        ),
    ]);
}

#[test]
fn empty_lines_stay_in_text() {
    assert_text(&[
        (
            "<div>Hi Sam,</div><div><br></div><div>It came today.</div><div><br></div><div>Bo</div>",
            "Hi Sam,\n\nIt came today.\n\nBo",
        ),
        (
            "<div><br></div><div>a<br></div><div>b<br><br></div><div>c</div><div>&nbsp;</div>d<div><br>e</div><br>",
            "a\nb\n\nc\n\nd\n\ne",
        ),
    ]);
}

#[test]
fn what_fades_in_is_shown() {
    assert_markdown(&[
        (
            "<style>.f{opacity:0;animation:in 1s forwards}@keyframes in{to{opacity:1}}</style><h1 class=f>Welcome</h1><p>x",
            "# Welcome\n\nx",
        ),
        ("<p data-aos=fade style=opacity:0>a", "a"),
        (
            "<style>p{animation:in 1s}</style><p style=opacity:0;animation:none>a<p>b",
            "b",
        ),
    ]);
}

#[test]
fn a_page_that_comes_out_empty_gives_a_warning() {
    for html in [
        "<html><head><style>body{display:none !important}</style></head><body><h1>Rates</h1></body></html>",
        "<div id=root></div><script src=app.js></script>",
        "<table><tr><td style=visibility:hidden>Rates</table>",
    ] {
        let warnings = warnings_of(html);
        assert_eq!(warnings.len(), 1, "{html}");
        assert!(warnings[0].contains("comes out empty"));
    }
    for html in ["", "<p></p><style>p{}</style>", "<p hidden>a<p>b"] {
        assert!(warnings_of(html).is_empty(), "{html}");
    }
}
