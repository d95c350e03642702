//! Selectors and pseudo-elements. <https://drafts.csswg.org/selectors/>

use super::document::{BODY, Document, assert_sheets, assert_style};
use crate::Pseudo;

const LIST: &str = "<ul id=a lang=de-CH><li id=b class='k sm:w-1/2' title='One two'></li>\
    <li id=c><a id=d href=x.pdf>x</a></li><li id=e class=k dir=rtl>x</li></ul>\
    <input id=f checked disabled><input id=g placeholder=x>";

/// The ids of the elements of [`LIST`] that `selector` matches, in order.
fn matched(selector: &str) -> String {
    let document = Document::new(&format!("{selector}{{order:1}}"), LIST);
    let styled = document.styled();
    let is_matched = |id: &char| styled.of(&id.to_string()).flex.order == 1;
    ('a'..='g').filter(is_matched).collect()
}

#[test]
fn selectors_match_the_elements_that_they_describe() {
    for (selector, ids) in [
        ("LI", "bce"),
        (".K", ""),
        ("ul > .k, #d", "bde"),
        ("#b + li", "c"),
        ("#b ~ li", "ce"),
        (r".sm\:w-1\/2", "b"),
        (r"#\62", "b"),
        ("[title~=two]", "b"),
        ("[title^='one' i]", "b"),
        ("[href$='.pdf']", "d"),
        ("li:nth-child(odd)", "be"),
        (":nth-child(2 of .k)", "e"),
        ("li:last-child", "e"),
        ("input:first-of-type", "f"),
        ("li:empty", "b"),
        ("li:not(.k)", "c"),
        ("li:not(.absent)", "bce"),
        (":is(#a, #c) > :where(a, .k)", "bde"),
        (":is(a, :bogus)", "d"),
        ("li:has(> a)", "c"),
        ("li:has(+ li)", "bc"),
        (":root > body > ul", "a"),
        ("li:lang(de)", "bce"),
        (":dir(rtl)", "e"),
        (":any-link", "d"),
        (":checked:disabled", "f"),
        (":enabled:placeholder-shown", "g"),
        ("a:hover, a:visited", ""),
        ("a:not(:focus)", "d"),
        ("a, :host, ::selection, ::-webkit-anything", "d"),
        ("a, :bogus", ""),
        ("a, ::-moz-anything", ""),
    ] {
        assert_eq!(matched(selector), ids, "{selector}");
    }
}

#[test]
fn is_and_has_weigh_as_their_heaviest_argument_and_where_weighs_nothing() {
    assert_sheets(&[
        (":is(span,#none){top:1px} .a .b{top:2px}", "top:1px"),
        ("span{top:1px} :where(#x){top:2px}", "top:1px"),
        (":has(#x) > *{top:1px} .a .b{top:2px}", "top:1px"),
    ]);
}

#[test]
fn before_and_after_exist_only_with_content() {
    for (css, exists) in [
        (".b::before{content:''}", true),
        (".b:before{content:'a' attr(id) counter(c)}", true),
        (".b{&::before{content:'a'}}", true),
        (".b{--c:'a'} ::before{content:var(--c)}", true),
        (".b::before{color:red}", false),
        ("::before{content:'a'} .b::before{content:none}", false),
        (".b::after{content:'a'}", false),
        (".b{content:'a'}", false),
    ] {
        let document = Document::new(css, BODY);
        let mut styled = document.styled();
        let before = styled.styler.pseudo(styled.by_id["x"], Pseudo::Before);
        assert_eq!(before.is_some(), exists, "{css}");
    }
}

#[test]
fn a_pseudo_element_inherits_from_its_element_and_has_rules_of_its_own() {
    for (name, pseudo) in [
        ("before", Pseudo::Before),
        ("after", Pseudo::After),
        ("marker", Pseudo::Marker),
        ("first-letter", Pseudo::FirstLetter),
        ("placeholder", Pseudo::Placeholder),
    ] {
        let css = format!(
            ".b{{font-size:10px;top:1px}} .b::{name}{{content:'';--c:red;color:var(--c);left:2em}}"
        );
        let document = Document::new(&css, BODY);
        let mut styled = document.styled();
        let id = styled.styler.pseudo(styled.by_id["x"], pseudo).unwrap();
        assert_style(&styled.styler[id], "color:red; left:20px; top:auto");
        assert_style(styled.of("x"), "color:black; left:auto");
    }
}
