//! Default styles and presentational attributes. <https://html.spec.whatwg.org/multipage/rendering.html>

use super::document::{BROWSER, Document, assert_style};
use crate::{Defaults, Environment};

#[test]
fn elements_look_as_the_html_standard_says() {
    for (body, expected) in [
        (
            "<h1 id=x>",
            "display:block; font-size:32px; margin-top:21.44px; font-weight:700",
        ),
        (
            "<ul><li><ul id=x>",
            "list-style-type:circle; margin-top:0; padding-left:40px",
        ),
        (
            "<ol dir=rtl id=x>",
            "list-style-type:decimal; padding-right:40px; padding-left:0",
        ),
        (
            "<pre id=x>",
            "white-space-collapse:preserve; font-family:monospace; font-size:13px",
        ),
        ("<p hidden id=x>", "display:none"),
        ("<svg id=x></svg>", "overflow-x:hidden"),
        (
            "<input id=x type=submit>",
            "white-space-collapse:preserve; text-align:center",
        ),
        (
            "<a href=a id=x>",
            "color:#00e; text-decoration-line:underline",
        ),
        ("<a id=x>", "color:black; text-decoration-line:none"),
        (
            "<table><tr><th id=x>",
            "text-align:center; vertical-align:middle; padding-top:1px",
        ),
        (
            "<table style='text-align:right'><tr><th id=x>",
            "text-align:right",
        ),
    ] {
        assert_style(Document::new("", body).styled().of("x"), expected);
    }
}

#[test]
fn presentational_attributes_become_styles() {
    for (body, expected) in [
        (
            "<table id=x width=50% cellspacing=0 align=center>",
            "width:50%; border-spacing:0; margin-left:auto",
        ),
        (
            "<table cellpadding=4 border=2><tr><td id=x>",
            "padding-left:4px; border-top-width:1px",
        ),
        (
            "<table><tr valign=top><td id=x bgcolor=ff0000 nowrap>",
            "vertical-align:top; background-color:red; text-wrap-mode:nowrap",
        ),
        (
            "<font id=x size=+2 color=blue face='A, B'>",
            "font-size:24px; color:blue; font-family:A,B",
        ),
        ("<font id=x color='red;top:1px'>", "top:auto"),
        (
            "<img id=x align=right height=7px>",
            "float:right; height:7px",
        ),
        ("<ol id=x type=I>", "list-style-type:upper-roman"),
    ] {
        assert_style(Document::new("", body).styled().of("x"), expected);
    }
}

#[test]
fn rem_stays_sixteen_pixels_in_the_typeset_look() {
    let typeset = Environment {
        defaults: Some(Defaults::Typeset),
        ..BROWSER
    };
    let document = Document::new("p{top:1rem}", "<p id=x>");
    assert_style(
        document.styled_in(typeset).of("x"),
        "top:16px; font-size:14px",
    );
}

#[test]
fn tables_reset_their_text_only_in_a_page_with_no_doctype() {
    let css = "body{font:italic 10px/20px serif; text-align:right}";
    let document = Document::new(
        css,
        "<form id=form><table id=table></table><input id=input>",
    );
    let quirks = document.styled_in(Environment {
        allows_unitless: true,
        ..BROWSER
    });
    assert_style(
        quirks.of("table"),
        "font-size:16px; font-style:normal; line-height:normal; text-align:start",
    );
    assert_style(quirks.of("form"), "margin-bottom:10px");
    assert_style(quirks.of("input"), "box-sizing:border-box");

    let standard = document.styled();
    assert_style(standard.of("table"), "font-size:10px; text-align:right");
    assert_style(standard.of("form"), "margin-bottom:0");
    assert_style(standard.of("input"), "box-sizing:content-box");
}
