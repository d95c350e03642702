//! The layout of markup.

use super::{assert_lines, formatted};

#[test]
fn a_macro_of_one_line_stays_so_if_it_fits() {
    assert_eq!(
        formatted("view!{tr{td{(a)}td{}}}"),
        "view! { tr { td { (a) } td {} } }"
    );
    let text = "x".repeat(100 - "f(view! { p { \"\" } });".len());
    let fitting = format!("f(view! {{ p {{ \"{text}\" }} }});");
    assert_eq!(formatted(&fitting), fitting);
    assert_eq!(
        formatted(&format!("f(view! {{ p {{ \"{text}x\" }} }});")),
        format!("f(view! {{\n    p {{ \"{text}x\" }}\n}});")
    );
}

#[test]
fn elements_get_a_line_each_but_an_only_child_may_stay() {
    assert_lines(
        "tr{td{b{(a)}}td{\n(b)}}hr;",
        &[
            "tr {",
            "    td { b { (a) } }",
            "    td {",
            "        (b)",
            "    }",
            "}",
            "hr;",
        ],
    );
}

#[test]
fn running_text_keeps_its_lines_and_wraps() {
    assert_lines(
        "p { \"Dear \" b { (name) } \",\" br;\n\"your order \" (id) \" has been sent to \" (town) }",
        &[
            "p {",
            "    \"Dear \" b { (name) } \",\" br;",
            "    \"your order \" (id)",
            "    \" has been sent to \" (town)",
            "}",
        ],
    );
}

#[test]
fn wide_characters_take_two_columns() {
    let fitting = format!("p {{ \"{}\" }}", "世".repeat(16));
    assert_lines(&fitting, &[&fitting]);
    let text = format!("\"{}\"", "世".repeat(17));
    assert_lines(
        &format!("p {{ {text} }}"),
        &["p {", &format!("    {text}"), "}"],
    );
}

#[test]
fn attributes_share_the_names_line_or_get_one_each() {
    assert_lines(
        "a.x #y href = \"/\"\n on [ a ] .. (b) {}",
        &["a.x #y href=\"/\" on[a] ..(b) {}"],
    );
    assert_lines(
        "li.row key=(order.id) title={\"No. \"(order.id)} { (a) }",
        &[
            "li.row",
            "    key=(order.id)",
            "    title={ \"No. \" (order.id) }",
            "{",
            "    (a)",
            "}",
        ],
    );
    assert_lines("input\n a b;", &["input", "    a", "    b;"]);
}

#[test]
fn a_lone_attribute_moves_down_only_if_it_then_fits() {
    assert_lines(
        "textarea placeholder=\"What is on your mind\";",
        &["textarea", "    placeholder=\"What is on your mind\";"],
    );
    let long = "textarea placeholder=\"What is on your mind today\";";
    assert_lines(long, &[long]);
}

#[test]
fn classes_wrap_but_not_inside_a_number() {
    assert_lines(
        "div.flex.items-center.gap-4.rounded.p-2.\"md:p-4\" .m-2 .\"x\" {}",
        &[
            "div.flex.items-center.gap-4.rounded",
            "    .p-2.\"md:p-4\" .m-2 .\"x\" {}",
        ],
    );
}

#[test]
fn classes_keep_the_lines_that_they_have() {
    assert_lines(
        "div\n// a\n.b.c\n.d { (e) }",
        &["div", "    // a", "    .b.c", "    .d", "{", "    (e)", "}"],
    );
}

#[test]
fn branches_break_together() {
    assert_lines(
        "@if a{\"b\"}@else{\"c\"}",
        &["@if a { \"b\" } @else { \"c\" }"],
    );
    assert_lines(
        "@if a { \"b\" }\n@else if c { \"d\" }",
        &["@if a {", "    \"b\"", "} @else if c {", "    \"d\"", "}"],
    );
}

#[test]
fn arms_get_a_line_each() {
    assert_lines(
        "@match n{0|1=>\"few\",n if n<9=>{i{}}9=>hr;,_=>;}",
        &[
            "@match n {",
            "    0 | 1 => \"few\",",
            "    n if n < 9 => { i {} }",
            "    9 => hr;,",
            "    _ => ;",
            "}",
        ],
    );
}

#[test]
fn directives_are_spaced_alike() {
    assert_lines(
        "@only text,pdf{} @slot row|(a,b):T|{} @use  \"a\" b = 1; @element(h).a{} @cache(a,b)tag={(c)}{}",
        &[
            "@only text, pdf {}",
            "@slot row |(a, b): T| {}",
            "@use \"a\" b=1;",
            "@element (h).a {}",
            "@cache (a, b) tag={ (c) } {}",
        ],
    );
}

#[test]
fn comments_and_single_blank_lines_stay_where_they_are() {
    assert_lines(
        "\n\n// a\nhr;// b  \n\n\n\np{/* c */\"d\"}\n\n// e\n\ninput // f\nx;\ndiv {\n// g\n\n}\n\n",
        &[
            "// a",
            "hr; // b",
            "",
            "p { /* c */ \"d\" }",
            "",
            "// e",
            "",
            "input // f",
            "    x;",
            "div {",
            "    // g",
            "}",
        ],
    );
}

#[test]
fn literals_and_comments_of_several_lines_are_copied() {
    assert_eq!(
        formatted("view! { pre { r#\"a  \n\n\n\t\"b\"\n\"# } /* c\n  d */ }"),
        "view! {\n    pre { r#\"a  \n\n\n\t\"b\"\n\"# } /* c\n  d */\n}"
    );
}
