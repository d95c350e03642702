//! The HTML part of an email.

mod corpus;
mod headers;
mod kit;
mod lowering;
mod message;
mod parts;
mod reach;
mod sheets;
mod tailwind;

use pleach::prelude::*;
use pleach::{Email, Query, WarningKind};

use crate::support::parsed;

/// The kept stylesheet, and the content of `body`.
fn inlined(css: &str, body: &str) -> (String, String) {
    let html = parsed(&format!("<style>{css}</style>{body}")).to_email();
    let between = |open, close| Some(html.split_once(open)?.1.split_once(close)?.0.to_owned());
    (
        between("<style>", "</style>").unwrap_or_default(),
        between("<body>", "</body>").unwrap(),
    )
}

fn warnings(html: &str) -> Vec<String> {
    let warnings = Email::new().render_into(&parsed(html), &mut String::new());
    assert!(
        warnings
            .iter()
            .all(|warning| warning.kind() == WarningKind::Email)
    );
    warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn the_cascade_decides_what_is_inlined() {
    for (css, body, style) in [
        (
            "#a{color:red}p.b{color:blue}",
            "<p id=a class=b>",
            "color:red",
        ),
        ("p{color:red}p{color:blue}", "<p>", "color:blue"),
        (
            "p{color:red;margin:0}",
            "<p style='color:blue'>",
            "margin:0;color:blue",
        ),
        (
            "p{color:red!important}",
            "<p style='color:blue'>",
            "color:red",
        ),
        (
            "p{color:red!important}",
            "<p style='color:blue!important'>",
            "color:blue !important",
        ),
        (
            "p{margin-top:1px}.a{margin:0}",
            "<p class=a>",
            "margin-top:1px;margin:0",
        ),
        (
            "p{margin-top:1px!important}.a{margin:0}",
            "<p class=a>",
            "margin:0;margin-top:1px",
        ),
        (
            "p{color:#000;color:rgba(0,0,0,.5)}",
            "<p>",
            "color:#000;color:rgba(0,0,0,.5)",
        ),
        (
            "div{--c:red}p{color:var(--c);top:var(--no,1px)}",
            "<div><p>",
            "color:red;top:1px",
        ),
        ("p{font-family:\"A;B\"}", "<p>", "font-family:'A;B'"),
        (
            "p{color:{{brand}};margin:0}",
            "<p>",
            "color:{{brand}};margin:0",
        ),
    ] {
        let tree = parsed(&inlined(css, body).1);
        assert_eq!(
            Query::new(&tree).one("p").attr("style"),
            Some(style),
            "{css}"
        );
    }
}

#[test]
fn conditions_and_states_stay_in_the_head_and_still_win() {
    let css = "a,a:hover{color:red}a:hover{color:blue;top:0}p::first-line{color:red}\
        @media (max-width:9px){a{color:green}}@font-face{font-family:A}@import 'a.css';a[x-apple-data-detectors]{top:0}";
    assert_eq!(
        inlined(css, "<a>x</a><p></p>"),
        (
            "@import 'a.css';a:hover{color:red !important}a:hover{color:blue !important;top:0}p::first-line{color:red}\
             @media (max-width:9px){a{color:green !important}}@font-face {font-family:A}a[x-apple-data-detectors]{top:0}".to_owned(),
            r#"<a style="color:red">x</a><p></p>"#.to_owned()
        )
    );
}

#[test]
fn a_media_query_wins_only_where_it_used_to() {
    let (head, body) = inlined(
        "p{top:1px}.small{top:2px}@media print{p{top:3px}}",
        "<p></p><p class=small></p>",
    );
    assert_eq!(head, "@media print{p{top:3px}p.pl-2-0{top:3px !important}}");
    assert_eq!(
        body,
        r#"<p class="pl-2-0" style="top:1px"></p><p class="small" style="top:2px"></p>"#
    );
    let (_, body) = inlined(
        ".a{top:1px!important}@media print{p{top:3px!important}}",
        "<p class=a></p>",
    );
    assert_eq!(body, r#"<p class="a" style="top:1px !important"></p>"#);
}

#[test]
fn any_tree_becomes_one_whole_document() {
    for source in [
        "<title>T</title><p>x",
        "<body><p>x<title>T</title>",
        "<html><body><title>T</title><p>x",
    ] {
        let built = Tree::build(raw(source)).unwrap();
        let html = Email::new()
            .stylesheet("body{margin:0}*{top:0}")
            .render(&built);
        assert!(
            html.starts_with(r#"<!DOCTYPE html><html style="top:0"><head><meta charset="utf-8">"#),
            "{html}"
        );
        assert!(
            html.ends_with(
                r#"<title>T</title></head><body style="top:0;margin:0"><p style="top:0">x</p></body></html>"#
            ),
            "{html}"
        );
    }
    let bare = Tree::build(view! { html lang="de" { p { "x" } } })
        .unwrap()
        .to_email();
    assert_eq!(
        bare,
        r#"<!DOCTYPE html><html lang="de"><head><meta charset="utf-8"></head><body><p>x</p></body></html>"#
    );
    let latin = parsed(
        "<html><head><meta charset=latin1><style data-embed>p{top:0}</style></head><body><p>é",
    )
    .to_email();
    assert!(
        latin.contains(
            r#"<head><meta charset="utf-8"><style data-embed="">p{top:0}</style></head><body><p>é"#
        ),
        "{latin}"
    );
}

#[test]
fn placeholders_survive_wherever_they_stand() {
    let body = r#"<table><tbody>{{#each rows}}<tr><td>{{> cell "a"}}</td><td>{% if a < b %}</td></tr> {{/each}}</tbody></table><a href="{{url}}?a={{ b }}">*|NAME|*</a>"#;
    assert_eq!(inlined("", body).1, body);
    let text = parsed(body).to_text();
    assert!(
        text.starts_with("{{#each rows}}") && text.find("{{/each}}") > text.find("{% if"),
        "{text}"
    );
    let value = Tree::build(view! { p { ("{{<img src=x> <") ("b>}}") } })
        .unwrap()
        .to_email();
    assert!(!value.contains("<img") && !value.contains("<b>"), "{value}");
}

#[test]
fn outlook_gets_widths_as_attributes() {
    let (_, body) = inlined(
        "img{width:80px}table{width:100%}",
        "<img alt><table width=5></table>",
    );
    assert_eq!(
        body,
        r#"<img alt="" width="80" style="width:80px"><table width="5" style="width:100%"></table>"#
    );
}

#[test]
fn what_will_go_wrong_in_a_client_is_a_warning() {
    for (html, part) in [
        ("<a href=/pay>x</a>", "`/pay` is relative"),
        ("<p style='background:url(a.png)'>", "`a.png` is relative"),
        ("<img src=https://a.example/a.png>", "no alt text"),
        (
            "<p style='display:flex'>",
            "`display: flex` is not supported in Outlook for Windows",
        ),
        (
            "<link rel=stylesheet href=https://a.example/a.css>",
            "not inlined",
        ),
        ("<script>go()</script>", "run no `script`"),
        ("<form></form>", "`form` does not work"),
        (
            "<img alt src='data:image/png;base64,AA=='>",
            "no `data:` image",
        ),
        (
            "<p style='background:url(data:image/gif;base64,AA==)'>",
            "no `data:` image",
        ),
        (&"<p>0123456789</p>".repeat(6100), "Gmail clips"),
    ] {
        assert!(
            matches!(&warnings(html)[..], [only] if only.contains(part)),
            "{part}: {:?}",
            warnings(html)
        );
    }
    let fine = "<a href='{{url}}' style='text-transform:none;border-radius:1px'><img alt src=cid:a></a><a href=#top></a>";
    assert_eq!(warnings(fine), [""; 0]);
    assert_eq!(
        warnings("<script type=application/ld+json>{}</script>"),
        [""; 0]
    );
}

#[test]
fn a_base_url_resolves_links_and_images() {
    let (email, mut html) = (Email::new().base_url("https://a.example/b/"), String::new());
    assert!(
        email
            .render_into(&parsed("<a href=c><img alt src=/d></a>"), &mut html)
            .is_empty()
    );
    assert!(
        html.contains(r#"<a href="https://a.example/b/c"><img alt="" src="https://a.example/d">"#),
        "{html}"
    );
}

#[test]
fn a_template_keeps_its_logic() {
    let styled = r#"<p style="{% if a %}display:none;{% endif %}"></p><b style="{{ styles }}"></b><![if !mso]>a<![endif]>"#;
    assert_eq!(
        inlined("p{top:0}", styled).1,
        styled.replacen("{%", "top:0;{%", 1)
    );
    let sheet = "{% if a %}p{top:0}{% endif %}";
    assert!(
        parsed(&format!("<style>{sheet}</style><p>"))
            .to_email()
            .contains(&format!("<style>{sheet}</style><p></p>"))
    );
    assert_eq!(
        inlined("", "<table>{% for %}<tr></tr>{% end %}</table>").1,
        "<table><tbody>{% for %}<tr></tr>{% end %}</tbody></table>"
    );
    assert!(
        parsed("{% load a %}<html dir=rtl><body id=b>")
            .to_email()
            .contains(r#"<html dir="rtl">"#)
    );
    assert!(warnings("<p {{#if a}}hidden{{/if}}>")[0].contains("template tag"));
}

#[test]
fn a_kept_rule_does_not_pass_one_that_was_important() {
    let (head, _) = inlined(
        "p{top:0}@media print{.a{top:1px!important}#z{top:2px}}",
        "<p class=a id=z>",
    );
    assert_eq!(head, "@media print{.a{top:1px !important}#z{top:2px}}");
}

#[test]
fn the_placeholders_of_every_service_are_treated_alike() {
    for tag in ["{{a}}", "{%a%}", "*|A|*", "%%a%%", "${a}"] {
        let (_, table) = inlined("", &format!("<table><tr><td>b</td></tr>{tag}</table>"));
        assert!(table.contains(&format!("</tr>{tag}</tbody>")), "{table}");
        let condition = tag.replace(['a', 'A'], "a > \"b\"");
        assert_eq!(
            inlined("", &format!("<p>{condition}")).1,
            format!("<p>{condition}</p>")
        );
        assert!(
            parsed(&format!("{tag}<html lang=de>"))
                .to_html()
                .contains("lang"),
            "{tag}"
        );
        let link = Tree::build(pleach::markdown(format!("[a]({tag})"))).unwrap();
        assert!(
            Email::new()
                .base_url("https://a.example")
                .render(&link)
                .contains(&format!("href=\"{tag}\""))
        );
    }
}
