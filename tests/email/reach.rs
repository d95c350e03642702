//! Which rules stay in an email's head, and which elements the inlined ones reach.

use super::inlined;

#[test]
fn a_rule_that_cannot_apply_is_left_out() {
    let css = "@media print{.gone,.a{top:0}#gone{top:0}}@media tv{.gone p{top:0}}h1:hover{top:0}\
        :where(.gone>*,h2):focus{top:0}.gone::before{top:0}.gone:-moz-any(a){top:0}\
        ::placeholder,::backdrop{top:0}@keyframes spin{to{top:0}}.gone:hover{animation:spin 1s}";
    assert_eq!(
        inlined(css, "<p class=a>{{ name }}, hello").0,
        "@media print{.a{top:0}}"
    );
}

#[test]
fn a_rule_for_the_markup_of_a_mail_client_stays() {
    for selector in [
        "u + .body",
        "[data-ogsc] .dark",
        "#outlook a",
        "a[x-apple-data-detectors]",
        ".ExternalClass",
        "#MessageViewBody a",
    ] {
        let rule = format!("{selector}{{top:0}}");
        let css = format!("{rule}@media screen{{{rule}}}");
        assert_eq!(inlined(&css, "<p>").0, css);
    }
    let css =
        "@media screen{[owa] p{top:0}.gmail_quote p{top:0}p a{top:0}span.MsoHyperlink{top:0}}";
    assert_eq!(inlined(css, "<p>").0, css);
}

#[test]
fn a_rule_that_may_come_to_apply_stays() {
    for (css, body) in [
        ("p:not(.gone):hover{top:0}", "<p>"),
        ("::selection{top:0}", "<p>"),
        ("::placeholder{top:0}", "<input>"),
        ("@media screen{input:checked~p{top:0}}", "<input><p>"),
        (
            "@media screen{td.wide{top:0}}",
            "<!--[if mso]><td class='a wide'><![endif]-->",
        ),
        (".gold:hover{top:0}", "<p class='{{ tier }}'>"),
        ("h1:hover{top:0}", "<div>{{ content }}</div>"),
        ("h1:hover{top:0}", "<div>News: {{{ content }}}</div>"),
        (
            "@keyframes spin{to{top:0}}",
            "<p style='animation:1s spin'>",
        ),
        (
            "@keyframes spin{to{top:0}}p:hover{animation-name:spin}",
            "<p>",
        ),
    ] {
        assert_eq!(inlined(css, body).0.replace("spin {", "spin{"), css);
    }
}

#[test]
fn no_rule_is_inlined_inside_data_no_inline() {
    let (_, body) = inlined(
        "div,b{top:0}",
        "<div data-no-inline><p><b style=left:1rem></b></p></div><b></b>",
    );
    assert_eq!(
        body,
        r#"<div data-no-inline="" style="top:0"><p><b style="left:16px"></b></p></div><b style="top:0"></b>"#
    );
}
