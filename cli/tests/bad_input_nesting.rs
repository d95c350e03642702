//! Input that nests, or refers to itself, without end.

use crate::bad_input::{Case, FORMATS, MANY};

fn nested(open: &str, middle: &str, close: &str) -> String {
    open.repeat(MANY) + middle + &close.repeat(MANY)
}

#[test]
fn deep_html_is_refused_at_its_place() {
    for arguments in ["a.html", "a.html --untrusted"] {
        for tags in ["<div>", "<blockquote>", "<ul><li>", "<b>", "<table><td>"] {
            let case = Case::new(arguments, "\n\n".to_owned() + &tags.repeat(MANY));
            case.fails(&[
                "a.html: nesting is deeper than the limit of 512",
                "at: line 3, column ",
                "unclosed tags",
            ]);
        }
    }
}

#[test]
fn unclosed_tags_cannot_multiply() {
    let open: String = (0..400).map(|id| format!("<b id={id}>")).collect();
    Case::new(
        "a.html --untrusted",
        format!("<p>{open}</p>{}", "<p>x".repeat(MANY)),
    )
    .fails(&[
        "make the HTML 64 times larger",
        "at: line 1",
        "close each tag",
    ]);
}

#[test]
fn deep_markdown_is_refused_at_its_place() {
    for arguments in ["a.md", "a.md --untrusted"] {
        for source in [
            nested(">", "x", ""),
            nested("- ", "x", ""),
            nested("*", "x", "*"),
        ] {
            Case::new(arguments, format!("a\n\n{source}"))
                .fails(&["limit of 512", "at: line 3, column "]);
        }
    }
}

#[test]
fn deep_brackets_in_markdown_are_text() {
    for arguments in ["a.md", "a.md --untrusted"] {
        let (brackets, parentheses) = (
            nested("[", "x", "]"),
            format!("[a]({})", nested("(", "", ")")),
        );
        for source in [brackets, parentheses] {
            assert!(
                Case::new(arguments, &source).render("html").output == format!("<p>{source}</p>\n")
            );
        }
        // Links do not nest, so only the innermost is one. Images do, and their alt text is flat.
        let links = Case::new(arguments, nested("[", "deep", "](a)"))
            .render("html")
            .output;
        assert!(
            links.matches("<a ").count() == 1 && links.contains(r#"[<a href="a">deep</a>](a)"#)
        );
        let images = Case::new(arguments, nested("![", "deep", "](a)"))
            .render("html")
            .output;
        assert_eq!(images, "<p><img src=\"a\" alt=\"deep\"></p>\n");
    }
    Case::new("a.md --untrusted", nested("[", "deep", "]")).shows("deep");
}

#[test]
fn deep_inline_html_is_left_out_where_it_must_be_parsed() {
    let tags = "<div>".repeat(MANY);
    for case in [
        Case::new("a.md", format!("deep\n\n{tags}")),
        Case::new("a.slim", format!("p deep\n{tags}")),
    ] {
        assert!(case.render("html --pretty").output.contains(&tags));
        case.warns(&FORMATS[2..], "nesting is deeper than the limit");
        assert_eq!(case.render("text").output, "deep\n");
    }
}

#[test]
fn deep_slim_is_refused_at_its_place() {
    for expression in [
        nested("(", "1", ")"),
        nested("[", "1", "]"),
        nested("\"#{", "1", "}\""),
        nested("!", "1", ""),
    ] {
        Case::new("a.slim", format!("p = {expression}")).fails(&[
            "too deep",
            "a.slim:1:",
            "assign its parts",
        ]);
    }
    Case::new("a.slim", nested("ul: li: ", "p", ""))
        .fails(&["lines nest more than 100 deep", "a.slim:1:"]);
    Case::new("a.slim", format!("markdown:\n  {}", nested(">", "x", "")))
        .fails(&["a.slim:1:1", "within 100 levels"]);
}

#[test]
fn deep_data_is_refused_at_its_line() {
    let (list, keys) = (nested("[", "", "]"), "a.".repeat(70));
    for (name, data) in [
        ("d.json", format!("{{\n\"a\": {list}}}")),
        ("d.jsonl", format!("{{}}\n{}", nested("{\"a\":", "1", "}"))),
        ("d.yaml", format!("b: 1\na: {list}")),
        ("d.yaml", format!("a:\n{}", nested("- ", "x", ""))),
        ("d.toml", format!("b = 1\na = {list}")),
        ("d.toml", format!("b = 1\n{}", nested("a.", "a = 1", ""))),
        (
            "d.toml",
            format!("b = 1\na = {{{keys}a = {{{keys}a = 1}}}}"),
        ),
    ] {
        let case = Case::new(&format!("a.slim --data {name}"), "p = a").with(name, data);
        case.fails(&[
            &format!("{name}: line 2: the data nests deeper"),
            "flatten it",
        ]);
    }
}

#[test]
fn yaml_aliases_that_double_cost_nothing_until_they_are_shown() {
    let aliases: String = (0..60)
        .map(|n| format!("a{0}: &a{0} [*a{n}, *a{n}]\n", n + 1))
        .collect();
    let case = |template| {
        Case::new("a.slim --data d.yaml", template).with("d.yaml", format!("a0: &a0 x\n{aliases}"))
    };
    assert_eq!(case("p = a60.size").render("text").output, "2\n");
    let shown = case("p = a60");
    let outcome = shown.shell(&shown.command("html"));
    assert!(outcome.code == Some(1) && outcome.messages.contains("limit of steps\n ┌─ a.slim:1:5"));
}

#[test]
fn templates_that_include_themselves_name_their_cycle() {
    let case = || Case::new("a.slim --components c", ":me");
    case()
        .with("c/me.slim", "div\n  :me")
        .fails(&["in the cycle me > me", "me.slim:2:"]);
    case()
        .with("c/me.slim", ":you\n:you")
        .with("c/you.slim", ":me\n:me")
        .fails(&["in the cycle me > you > me"]);
    // Inside an override, its own tag is the plain element.
    Case::new("a.html --components c", "<x-me></x-me>")
        .with("c/x-me.slim", "x-me deep")
        .shows("deep");
}

#[test]
fn deep_css_is_ignored() {
    for css in [
        format!("p{{width:{}}}", nested("calc(", "1px", ")")),
        nested(":is(", "p", ")") + "{display:none}",
        nested("p{", "", "}"),
        nested("@layer{", "", "}"),
    ] {
        let case = Case::new("a.html", format!("<style>{css}</style><p>deep"));
        case.shows("deep");
    }
    let style = format!("<p style='padding:{}'>deep", nested("calc(", "1px", ")"));
    Case::new("a.html", &style).warns(&["pdf"], "does not support the CSS `padding: calc(calc(");
    assert_eq!(
        Case::new("a.html --untrusted", &style)
            .render("html")
            .output,
        "<p>deep</p>"
    );
}

#[test]
fn a_selector_that_takes_too_long_is_given_up() {
    let css = ":is(:is(:is(:is(i div) div) div) div) div{color:red} b{display:none}";
    let case = Case::new(
        "a.html",
        format!("<style>{css}</style>{}deep<b>hidden", "<div>".repeat(500)),
    );
    case.warns(&["email"], "div) div` takes too long to match");
    assert_eq!(case.render("text").output, "deep\n");
}

#[test]
fn css_variables_that_circle_or_double_are_void() {
    let doubling = |count| {
        (0..count)
            .map(|n| format!("--v{}:var(--v{n}) var(--v{n});", n + 1))
            .collect::<String>()
    };
    let css = format!(
        "--a:var(--b);--b:var(--a);--v0:x;{}color:var(--a,red);top:var(--v60,0)",
        doubling(60)
    );
    let case = Case::new("a.html", format!("<p style='{css}'>deep"));
    case.shows("deep");
    assert!(
        case.render("email")
            .output
            .contains(r#"<p style="color:red;top:0">"#)
    );

    let copies: String = (0..1000).map(|n| format!("--w{n}:var(--v10);")).collect();
    let elements: String = (0..200).map(|n| format!("<p style=top:{n}px>x")).collect();
    Case::new(
        "a.html",
        format!(
            "<style>p{{--v0:xxxxxxxx;{}{copies}}}</style>{elements}",
            doubling(10)
        ),
    )
    .warns(
        &["text", "email"],
        "CSS variables grow past the limit of 64 MiB",
    );
}

#[test]
fn tables_nest_fifty_deep() {
    let html = "<table border=1><tr><th>a<th>b<tr><td>x<td>".repeat(50) + "deep";
    for arguments in ["a.html", "a.html --untrusted", "a.md"] {
        Case::new(arguments, &html).shows("deep");
    }
    let levels = (0..50).map(|level| format!("{}table: td\n", " ".repeat(level)));
    Case::new(
        "a.slim",
        levels.collect::<String>().trim_end().to_owned() + " deep",
    )
    .shows("deep");
}
