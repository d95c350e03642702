//! Which macros of a file are formatted, and what is kept around them.

use super::{formatted, formatted_with};
use crate::{Options, format};

#[test]
fn macros_are_found_with_any_path_and_delimiter() {
    assert_eq!(
        formatted("f( |a|maud::html!{br ;} ,view!( br ; ),vec![ view![br ;] ] )"),
        "f( |a|maud::html! { br; } ,view!(br;),vec![ view![br;] ] )"
    );
}

#[test]
fn what_is_not_our_markup_is_left_alone() {
    for source in [
        "/// view!{br ;}\nconst A: &str = \"view!{br ;}\"; // html!{br ;}",
        "preview!{br ;} if view != (a ) {}",
        "macro_rules! a { ($x:expr) => { view!{p{($x)}} } }",
        "quote! { view!{(#a)} }",
        "html! {<p>{ a }</p>}",
        // To rustfmt, this is a call.
        "view!((a)(b))",
    ] {
        assert_eq!(formatted(source), source);
    }
}

#[test]
fn rustfmt_skip_covers_its_item_and_no_more() {
    for skipped in [
        "#[rustfmt::skip] fn a<B, C>() -> D<E, F> where B: G, { view!{br ;} }",
        "#[rustfmt::skip] let a = if b { view!{br ;} } else { view!{br ;} };",
        "#[rustfmt::skip] const A: B = C { a } .b(view!{br ;});",
        "#[cfg_attr(rustfmt, rustfmt::skip)] view!{br ;}",
        "#[rustfmt::skip] A { b } if c < d => view!{br ;},",
        "#[rustfmt::skip] A | B => f(view!{br ;}),",
        "mod a { #![rustfmt::skip] fn b() {} fn c() { view!{br ;} } }",
    ] {
        assert_eq!(
            formatted(&format!("{skipped} view!{{hr ;}}")),
            format!("{skipped} view! {{ hr; }}")
        );
    }
}

#[test]
fn line_ends_and_what_precedes_the_tokens_are_kept() {
    assert_eq!(
        formatted("\u{feff}#!/bin/run '\r\nview!{// a\r\n\r\n\"b\r\nc\" hr;}"),
        "\u{feff}#!/bin/run '\r\nview! { // a\r\n\r\n    \"b\r\nc\"\r\n    hr;\r\n}"
    );
}

#[test]
fn indentation_follows_the_options() {
    let tabs = Options {
        max_width: 24,
        tab_spaces: 8,
        hard_tabs: true,
    };
    assert_eq!(
        formatted_with("\tview! { p { \"abc\" } }", tabs),
        "\tview! {\n\t\tp {\n\t\t\t\"abc\"\n\t\t}\n\t}"
    );
    let narrow = Options {
        tab_spaces: 2,
        ..Options::default()
    };
    assert_eq!(
        formatted_with("  view! {\nbr; }", narrow),
        "  view! {\n    br;\n  }"
    );
}

#[test]
fn a_macro_that_does_not_parse_is_left_and_located() {
    let result = format(
        "view!{br ;}\n/* é */ view!{p{ 42 }}\nview!{( html!{ a } )}",
        Options::default(),
    );
    assert_eq!(
        result.text,
        "view! { br; }\n/* é */ view!{p{ 42 }}\nview! { (html!{ a }) }"
    );
    let places: Vec<_> = result
        .problems
        .iter()
        .map(|found| (found.line, found.column))
        .collect();
    assert_eq!(places, [(2, 18), (3, 18)]);
    assert!(
        result.problems[0]
            .message
            .starts_with("text goes in double quotes")
    );
}

#[test]
fn a_file_that_is_not_rust_is_left_and_located() {
    let source = "view!{br ;}\nfn a() { \"b }";
    let result = format(source, Options::default());
    assert_eq!(result.text, source);
    assert_eq!(
        (result.problems[0].line, result.problems[0].column),
        (2, 10)
    );
}

#[test]
fn deep_nesting_is_formatted_or_refused() {
    // What is repeated before and after the middle, and how often that is within the limits.
    for (before, after, count) in [
        ("(", ")", 500),
        ("{", "}", 500),
        ("f(", ")", 500),
        ("A { a: ", "}", 500),
        ("view! { p { (", ") } }", 100),
        ("!", "", 19_000),
        ("|| ", "", 6000),
        ("return ", "", 19_000),
        ("a = ", "", 9000),
        ("a + ", "", 9000),
        ("", "?", 19_000),
        ("if a {} else { ", "}", 500),
        ("A::<", ">", 3000),
    ] {
        let source = |count| {
            format!(
                "view!{{({}a{})}}",
                before.repeat(count),
                after.repeat(count)
            )
        };
        let within = format(&source(count), Options::default());
        assert!(
            within.problems.is_empty(),
            "{before}: {:?}",
            within.problems
        );
        assert!(within.text.starts_with("view! {"));
        let past = format(&source(21_000), Options::default());
        assert!(past.problems[0].message.contains("past the limit"));
        assert_eq!(past.text, source(21_000));
    }
    // Types take the most stack.
    formatted(&format!("view!{{ @let a: {}u8; }}", "& ".repeat(5000)));
}

#[test]
fn a_name_that_touches_the_dot_of_a_number_is_not_parted_from_it() {
    let source = r#"view! { td colspan=2."wide" {} }"#;
    assert_eq!(formatted(source), source);
}
