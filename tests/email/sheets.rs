//! Email from the stylesheets that people already have: linked, layered, nested and full of variables.

use pleach::{Email, Render, Resources, WarningKind};

use super::{inlined, warnings};
use crate::support::parsed;

/// The `style` attribute that `css` gives to `<p class=a>`.
pub(super) fn style(css: &str) -> String {
    let html = parsed(&format!("<style>{css}</style><div><p class=a></p></div>")).to_email();
    let (_, paragraph) = html.split_once("<p").unwrap();
    let attribute = paragraph
        .split_once("style=\"")
        .map_or("", |(_, rest)| rest);
    attribute.split('"').next().unwrap().to_owned()
}

pub(super) fn warnings_for(css: &str) -> Vec<String> {
    warnings(&format!("<style>{css}</style><p class=a></p>"))
}

/// The HTML and the warnings of a mail that has `head`, and can load `files`.
fn with_files(head: &str, files: &[(&str, &str)]) -> (String, Vec<String>) {
    let add = |resources: Resources, &(url, css): &(&str, &str)| resources.resource(url, css);
    let email = Email::new().resources(files.iter().fold(Resources::new(), add));
    let tree = parsed(&format!("<html><head>{head}</head><body><p>x</p>"));
    let mut html = String::new();
    let warnings = email.render_into(&tree, &mut html);
    assert!(warnings.iter().all(|one| one.kind() == WarningKind::Email));
    (html, warnings.iter().map(ToString::to_string).collect())
}

#[test]
fn layers_decide_before_specificity() {
    for css in [
        "@layer old{div>p{color:red}} p{color:blue}",
        "@layer a,b; @layer b{p{color:blue}} @layer a{.a{color:red}}",
        "@layer a{p{color:blue} @layer b{.a{color:red}}}",
        "@layer a{p{color:blue!important}} .a{color:red!important}",
    ] {
        assert_eq!(style(css), "color:blue", "{css}");
    }
}

#[test]
fn kept_rules_keep_the_ranks_of_their_layers() {
    let (head, _) = inlined(
        "p{top:0} @layer a{@media print{.a{top:1px}}}",
        "<p class=a>",
    );
    assert_eq!(head, "@media print{.a{top:1px}}");

    let css = "@layer a,b; @media print{@layer b{p{top:2px}} @supports (a:b){@layer a{p{top:1px}}}}\
        @layer a{p:hover{top:0}}";
    assert_eq!(
        inlined(css, "<p>").0,
        "@media print{@supports (a:b){p{top:1px}}}p:hover{top:0}@media print{p{top:2px}}"
    );
}

#[test]
fn nested_rules_are_written_out() {
    let css = ".a{color:red;@media (max-width:500px){color:green} &:hover{top:0} b{top:1px}}";
    let (head, body) = inlined(css, "<p class=a><b></b></p>");
    assert_eq!(
        head,
        "@media (max-width:500px){.a{color:green !important}}.a:hover{top:0}"
    );
    assert_eq!(
        body,
        r#"<p class="a" style="color:red"><b style="top:1px"></b></p>"#
    );
}

#[test]
fn rules_that_nest_too_deep_give_a_warning() {
    for css in ["p{".repeat(20), "a,b{& & &{".repeat(7) + "top:0"] {
        let warnings = warnings_for(&css);
        assert!(
            matches!(&warnings[..], [only] if only.contains("nest too deep")),
            "{warnings:?}"
        );
    }
}

#[test]
fn registered_and_empty_variables_are_filled_in() {
    let property = "@property --b{syntax:'*';inherits:false;initial-value:solid}";
    let css = format!("{property} div{{--b:dotted}} p{{border-style:var(--b)}}");
    assert_eq!(style(&css), "border-style:solid");
    assert_eq!(inlined(&css, "<p>").0, "");
    assert_eq!(
        style(
            "*{--at: } p{--from:red var(--at);background-image:linear-gradient(var(--from),blue)}"
        ),
        "background-image:linear-gradient(red,blue)"
    );
    // A kept rule whose value differs between elements needs the registration and the variables in the head.
    let (head, _) = inlined(
        &format!("{property} p{{--c:red}} .a{{--c:blue}} p:hover{{border:var(--b) var(--c)}}"),
        "<p><p class=a>",
    );
    assert_eq!(
        head,
        format!("{property}p{{--c:red}}.a{{--c:blue}}p:hover{{border:var(--b) var(--c)}}")
    );
}

#[test]
fn an_invalid_declaration_leaves_the_valid_one_before_it() {
    for (css, expected) in [
        ("p{color:red} .a{color:bogus}", "color:red;color:bogus"),
        (
            "*{color:blue} p{color:red} .a{color:bogus!important}",
            "color:red;color:bogus",
        ),
        (
            "p{display:block} .a{display:-webkit-box}",
            "display:block;display:-webkit-box",
        ),
        ("p{top:1px} .a{top:2}", "top:1px;top:2"),
        ("p{color:bogus} .a{color:red}", "color:red"),
        ("p{color:red} .a{color:{{brand}}}", "color:{{brand}}"),
        ("p{mso-hide:none} .a{mso-hide:all}", "mso-hide:all"),
    ] {
        assert_eq!(style(css), expected);
    }
    let (head, _) = inlined(
        "p{top:0} @media print{p{top:1px}} .a{top:bogus}",
        "<p class=a>",
    );
    assert_eq!(head, "@media print{p{top:1px !important}}");
    let (_, body) = inlined("img{width:80px}", "<img alt style='width:bogus'>");
    assert!(body.contains(r#"width="80""#), "{body}");
}

#[test]
fn a_void_declaration_gives_a_warning_where_something_is_lost() {
    let css = "p{color:rgb(0 0 0 / var(--opacity));top:0}";
    assert_eq!(style(css), "top:0");
    let warnings = warnings_for(css);
    assert!(
        matches!(&warnings[..], [only] if only.contains("var(--opacity))` is left out")),
        "{warnings:?}"
    );
    for css in [
        "p{color:red;color:var(--no)}",
        "p{color:var(--no)} .a{color:red}",
        "p{font-variant-numeric:var(--a,) var(--b,)}",
        ".absent{color:var(--no)}",
    ] {
        assert_eq!(warnings_for(css), [""; 0], "{css}");
    }
}

#[test]
fn utilities_in_the_manner_of_tailwind_lose_nothing() {
    let version_3 = "*,::before{--tw-ordinal: ;--tw-spacing: }\
        .a{--tw-opacity:1;color:rgb(1 2 3/var(--tw-opacity));--tw-spacing:tabular-nums;\
        font-variant-numeric:var(--tw-ordinal) var(--tw-spacing)}";
    assert_eq!(
        style(version_3),
        "color:#010203;font-variant-numeric:tabular-nums"
    );

    let version_4 = "@layer theme,base,utilities; @layer theme{:root,:host{--color-a:#123;--leading:1.5}}\
        @layer utilities{.a{color:var(--color-a);border-style:var(--tw-style);line-height:var(--tw-leading,var(--leading));\
        @media (width>=40rem){color:blue}}} @layer base{div p.a{color:red} p,::backdrop{border:0 solid}}\
        @property --tw-style{syntax:\"*\";inherits:false;initial-value:solid} @property --tw-leading{syntax:\"*\";inherits:false}";
    assert_eq!(
        style(version_4),
        "border:0 solid;color:#123;border-style:solid;line-height:1.5"
    );
    assert_eq!(
        inlined(version_4, "<p class=a>").0,
        "@media (min-width:640px){.a{color:blue !important}}"
    );
    for css in [version_3, version_4] {
        assert_eq!(warnings_for(css), [""; 0]);
    }
}

#[test]
fn a_selector_that_is_not_known_stays_and_the_others_of_its_rule_are_inlined() {
    let (head, body) = inlined("p,p:-moz-any(a),:is(:-moz-focusring){top:0}", "<p></p>");
    assert_eq!(head, "p:-moz-any(a){top:0}:is(:-moz-focusring){top:0}");
    assert_eq!(body, r#"<p style="top:0"></p>"#);
}

#[test]
fn a_stray_brace_does_not_take_the_next_rule_with_it() {
    let (head, body) = inlined("a{top:0}} p{top:1px}} @media print{p{left:0}}", "<p></p>");
    assert_eq!(head, "@media print{p{left:0}}");
    assert_eq!(body, r#"<p style="top:1px"></p>"#);
}

#[test]
fn a_state_that_the_reader_can_change_stays_in_the_head() {
    let css = "details:open{top:0}input:placeholder-shown{top:0}";
    let (head, body) = inlined(css, "<details open></details><input placeholder=a>");
    assert_eq!(head, css);
    assert!(!body.contains("style"), "{body}");
}

#[test]
fn a_linked_sheet_is_inlined_with_its_imports_and_its_link_is_removed() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("a.css"),
        "@import 'b.css'; p{color:teal}",
    )
    .unwrap();
    std::fs::write(folder.path().join("b.css"), "p{color:red;top:0}").unwrap();
    let email = Email::new().resources(Resources::new().base_dir(folder.path()));
    let mut html = String::new();
    let warnings = email.render_into(
        &parsed("<link rel=stylesheet href=a.css?v=3><p>x"),
        &mut html,
    );
    assert!(warnings.is_empty(), "{warnings:?}");
    assert!(html.contains(r#"<p style="top:0;color:teal">"#), "{html}");
    assert!(
        !html.contains("<link") && !html.contains("@import"),
        "{html}"
    );
}

#[test]
fn the_conditions_of_a_link_or_an_import_stay_in_the_head() {
    let head =
        "<link rel=stylesheet href=a.css media=print><style>@import 'a.css' supports(a:b);</style>";
    let (html, _) = with_files(head, &[("a.css", "p{top:0}")]);
    let expected = "<style>@media print{p{top:0}}@supports (a:b){p{top:0}}</style></head><body><p>";
    assert!(html.contains(expected) && !html.contains("<link"), "{html}");
}

#[test]
fn a_link_that_is_not_loaded_stays_with_one_warning() {
    let head = "<link rel=stylesheet href=a.css><link rel=stylesheet href=b.css>";
    let (html, warnings) = with_files(head, &[("a.css", "p{top:0}")]);
    assert!(
        html.contains(r#"<link rel="stylesheet" href="b.css">"#) && !html.contains("a.css"),
        "{html}"
    );
    let [only] = &warnings[..] else {
        panic!("{warnings:?}");
    };
    assert!(
        only.contains("`b.css` is not inlined") && only.contains("Resources::base_dir"),
        "{only}"
    );
}

#[test]
fn an_import_that_is_not_loaded_stays_and_warns_only_if_it_is_relative() {
    let import = "@import url(https://fonts.example/a.css);";
    let (html, warnings) = with_files(&format!("<style>p:hover{{top:0}}{import}</style>"), &[]);
    assert!(html.contains(&format!("<style>{import}p:hover")), "{html}");
    assert_eq!(warnings, [""; 0]);

    let files = [("css/a.css", "@import 'b.css' print;")];
    let (html, warnings) = with_files("<link rel=stylesheet href=css/a.css>", &files);
    assert!(
        html.contains(r#"<style>@import "css/b.css" print;</style>"#),
        "{html}"
    );
    assert!(
        matches!(&warnings[..], [only] if only.contains("`css/b.css`")),
        "{warnings:?}"
    );
}
