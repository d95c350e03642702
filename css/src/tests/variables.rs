//! Custom properties and `@property`. <https://drafts.csswg.org/css-variables/>

use super::document::{assert_declarations, assert_sheets};

#[test]
fn a_variable_is_filled_in_where_it_is_used() {
    assert_sheets(&[
        (
            ":root{--a:1px 2px} .b{margin:var(--a)}",
            "margin-top:1px; margin-left:2px",
        ),
        (
            ".a{--a:2em;font-size:5px} .b{font-size:10px;top:var(--a)}",
            "top:20px",
        ),
        (
            ".a{--a:1px;--b:var(--a)} .b{--a:2px;top:var(--b)}",
            "top:1px",
        ),
        (".b{top:VAR(--b);--b:var(--a);--a:3px}", "top:3px"),
        (".b{--a:1px;--A:2px;top:var(--a)}", "top:1px"),
        (
            "span{--a:1px!important} .b{--a:2px;top:var(--a)}",
            "top:1px",
        ),
        (
            ".b{--c:1,2,3;color:rgba(var(--c),.5)}",
            "color:rgba(1,2,3,.5)",
        ),
        (".b{--n:3;top:calc(var(--n)*2px)}", "top:6px"),
        (
            ".b{--a:1px;margin:var(--a);margin-left:2px}",
            "margin-top:1px; margin-left:2px",
        ),
        (
            ".b{--a:1px;margin:var(--a)var(--a)0}",
            "margin-left:1px; margin-bottom:0",
        ),
        (
            ".a{--a:1px} span{--a:2px} .b{--a:inherit;top:var(--a)}",
            "top:1px",
        ),
    ]);
}

#[test]
fn a_fallback_stands_in_for_a_missing_or_cyclic_variable() {
    assert_declarations(&[
        ("top:var(--no,var(--nor,1px))", "top:1px"),
        ("font-family:var(--no,a,b)", "font-family:a,b"),
        ("--a:initial;top:var(--a,1px)", "top:1px"),
        (
            "--a:var(--b,2px);--b:var(--a,3px);top:var(--a,1px);left:var(--b,1px)",
            "top:1px; left:1px",
        ),
        ("--a:var(--a);--b:var(--a,2px);top:var(--b)", "top:2px"),
        (
            "top:env(safe-area-inset-top,1px);left:env(other,1px)",
            "top:0; left:1px",
        ),
    ]);
}

#[test]
fn a_declaration_that_turns_out_invalid_is_unset() {
    assert_sheets(&[
        (".a{color:red} .b{color:blue;color:var(--no)}", "color:red"),
        (".b{--a:red;top:1px;top:var(--a)}", "top:auto"),
        (".b{--n:3;top:var(--n)px}", "top:auto"),
    ]);
}

#[test]
fn an_empty_variable_is_a_value() {
    assert_declarations(&[
        ("--e: ;top:var(--e) 1px", "top:1px"),
        ("--e:;top:var(--e,2px) 1px", "top:1px"),
        ("top:var(--no,) 1px", "top:1px"),
        ("--e: ;--c:red var(--e);color:var(--c)", "color:red"),
        ("--e: ;top:1px;top:var(--e)", "top:auto"),
    ]);
}

#[test]
fn a_registered_property_has_an_initial_value_a_type_and_may_not_inherit() {
    let own =
        "@property --a{syntax:'<length>';inherits:false;initial-value:1px} .b{top:var(--a,9px)}";
    let inherited = own.replace("false", "true");
    assert_sheets(&[
        (own, "top:1px"),
        (&format!("{own} .b{{--a:2px}}"), "top:2px"),
        (&format!("{own} .a{{--a:2px}}"), "top:1px"),
        (&format!("{own} .a{{--a:2px}} .b{{--other:0}}"), "top:1px"),
        (&format!("{own} .a{{--a:2px}} .b{{--a:inherit}}"), "top:2px"),
        (&format!("{own} .b{{--a:red}}"), "top:1px"),
        (&format!("{own} .b{{--a:initial}}"), "top:1px"),
        (&format!("{inherited} .a{{--a:2px}}"), "top:2px"),
        (
            &format!("{inherited} .a{{--a:2px}} .b{{--a:red}}"),
            "top:2px",
        ),
        (
            "@property --a{syntax:'*';inherits:false} .a{--a:2px} .b{top:var(--a,9px)}",
            "top:9px",
        ),
    ]);
}

#[test]
fn an_incomplete_registration_is_ignored() {
    assert_sheets(&[
        (
            "@property --a{syntax:'<length>';initial-value:1px} .b{top:var(--a,9px)}",
            "top:9px",
        ),
        (
            "@property --a{syntax:'<color>';inherits:true;initial-value:1px} .b{top:var(--a,9px)}",
            "top:9px",
        ),
    ]);
}
