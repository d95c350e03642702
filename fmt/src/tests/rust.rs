//! The layout of the Rust inside markup.

use super::assert_lines;

#[test]
fn operators_are_spaced_as_rustfmt_does() {
    assert_lines("( - a as u8/ * b+1 .. 3 )", &["(-a as u8 / *b + 1..3)"]);
    assert_lines(
        "(Vec :: < u8 > :: new ( ) [ 0 ] ?)",
        &["(Vec::<u8>::new()[0]?)"],
    );
    assert_lines(
        "(move|a:&u8|Card{a,b:1,..c})",
        &["(move |a: &u8| Card { a, b: 1, ..c })"],
    );
    assert_lines(
        "@let a:&'static[u8]=if b{c}else{d};",
        &[
            "@let a: &'static [u8] = if b {",
            "    c",
            "} else {",
            "    d",
            "};",
        ],
    );
}

#[test]
fn tokens_that_would_become_one_keep_their_space() {
    assert_lines(
        "(1. .max(a.0 .1)) (& &b) (| | c)",
        &["(1. .max(a.0 .1)) (& &b) (| | c)"],
    );
}

#[test]
fn a_long_chain_has_a_call_on_each_line() {
    assert_lines(
        "(order.lines.iter().map(|line| line.price).sum())",
        &[
            "(order.lines",
            "    .iter()",
            "    .map(|line| line.price)",
            "    .sum())",
        ],
    );
    assert_lines(
        "(join(the_first_argument, the_second_argument).trim().len())",
        &[
            "(join(",
            "    the_first_argument,",
            "    the_second_argument",
            ")",
            ".trim()",
            ".len())",
        ],
    );
}

#[test]
fn a_long_condition_puts_the_brace_on_its_own_line() {
    assert_lines(
        "@if order.is_paid && order.is_packed && !is_late { (a) }",
        &[
            "@if order.is_paid",
            "    && order.is_packed",
            "    && !is_late",
            "{",
            "    (a)",
            "}",
        ],
    );
}

#[test]
fn no_comma_is_added_and_one_that_ends_a_line_keeps_its_list_broken() {
    assert_lines("(f(\na,\nb\n))", &["(f(a, b))"]);
    assert_lines("(f(a, b,\n))", &["(f(", "    a,", "    b,", "))"]);
}

#[test]
fn a_nested_view_stays_beside_its_call() {
    assert_lines(
        "(a.iter().map(|b| pleach::html!{\nli{(b)}}))",
        &["(a.iter().map(|b| pleach::html! {", "    li { (b) }", "}))"],
    );
}

#[test]
fn statements_get_a_line_each() {
    assert_lines(
        "({let n=a.len();// b\nmatch n{0=>1,_=>n}})",
        &[
            "({",
            "    let n = a.len(); // b",
            "    match n {",
            "        0 => 1,",
            "        _ => n",
            "    }",
            "})",
        ],
    );
}

#[test]
fn other_macros_keep_their_own_spacing() {
    assert_lines("(time!(10:30 am))", &["(time!(10:30 am))"]);
    assert_lines(
        "(json!({\n\"a\":1\n}))",
        &["(json!({", "    \"a\":1", "}))"],
    );
}
