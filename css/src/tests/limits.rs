//! No CSS makes the engine panic, overflow its stack or run without end.

use pleach_core::Warnings;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::document::{BODY, Document, assert_style};
use crate::properties::Longhand;
use crate::{PageKind, Pseudo, Resources};

const PIECES: &str = "{ } { } ( ) ) [ ] ; ; : , , / * + - ! & > \\ ' \" /* é \0 .b #x span ::before :is( :has( \
    @media @supports @layer @import @page @property @font-face @top-left !important --a --a: var(--a) var( \
    calc( min( clamp( rgb( oklch( color-mix( url( repeat( linear-gradient( from in srgb to 0 1 -1 1e39 2px \
    50% 1em 1fr 9deg infinity auto none inherit revert span left red 'a' font: grid: background: border: all:";

fn pieces() -> impl Strategy<Value = String> {
    let piece = select(PIECES.split(' ').collect::<Vec<_>>());
    let spaced = (piece, select(&["", " "][..])).prop_map(|(piece, gap)| format!("{piece}{gap}"));
    prop::collection::vec(spaced, 0..12).prop_map(|pieces| pieces.concat())
}

/// Asks for everything that `css` can affect, as a sheet and as an attribute.
///
/// A later sheet must still be obeyed, whatever came before it.
fn assert_survives(css: &str) {
    let attribute = css.replace('&', "&amp;").replace('"', "&quot;");
    let html = format!(
        "<html><link rel=stylesheet href=css/a.css><style>#last{{order:7!important}}</style>\
         {BODY}<p style=\"{attribute}\"></p><p id=last>"
    );
    let document = Document::loading(&html, &Resources::new().resource("css/a.css", css));
    let mut styled = document.styled();
    for &id in &styled.all {
        styled.styler.ignored(id, &mut Default::default());
        styled.styler.cite(id, Longhand::Color);
        styled.styler.pseudo(id, Pseudo::Before);
    }
    let rules = styled.styler.page_rules(&PageKind::default());
    styled.styler.page(&rules, styled.all[0], "");
    assert_style(styled.of("last"), "order:7");
}

proptest! {
    #![proptest_config(Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_pieces_of_css_are_survived(
        longhand in select(Longhand::ALL),
        value in pieces(),
        rest in pieces(),
    ) {
        let declaration = format!("{}:{value}", longhand.name());
        assert_survives(&format!("{declaration};{rest}"));
        assert_survives(&format!(".b{{{declaration}}}{rest}"));
    }
}

#[test]
fn deep_nesting_is_survived() {
    for (start, repeated) in [
        ("", ".b{"),
        ("", "@media all{"),
        ("", ".a,.b{& &{"),
        ("", ":is("),
        (".b{", ":is(&"),
        (".b{top:", "calc("),
        (".b{top:", "var(--a,"),
        (".b{background:url(a) ", "a("),
        ("@media ", "("),
        ("@supports ", "("),
    ] {
        let closers = ")".repeat(5_000);
        assert_survives(&format!(
            "{start}{}{closers}{{top:0}}",
            repeated.repeat(5_000)
        ));
    }
}

/// Work that is done over the whole list for each selector in it would take hours here.
#[test]
fn a_long_list_of_invalid_selectors_is_survived() {
    assert_survives(&format!("{}p{{top:0}}", "p$,".repeat(50_000)));
    let list = "p$,".repeat(30);
    assert_survives(&format!("{list}p{{{list}p{{top:0}}}}"));
}

#[test]
fn rules_that_nest_too_deep_are_cited() {
    let document = Document::new(&"@media all{".repeat(20), BODY);
    let unread: Vec<_> = document.styled().styler.unread_rules().collect();
    assert_eq!(unread[0].css, "rules that nest more than 16 deep");
}

#[test]
fn variables_that_double_each_other_become_void() {
    let doublings = (1..60).map(|n| format!("--v{n}:var(--v{0}) var(--v{0});", n - 1));
    let css = format!(
        ".b{{--v0:a;{}top:var(--v59,1px)}}",
        doublings.collect::<String>()
    );
    assert_style(Document::new(&css, BODY).styled().of("x"), "top:1px");
}

#[test]
fn a_selector_that_is_too_long_is_reported() {
    let document = Document::new(&format!("{}{{top:1px}}", ".b".repeat(600)), BODY);
    let mut warnings = Warnings::new();
    document.styled().styler.cascade().report(&mut warnings);
    let messages: Vec<_> = warnings.iter().map(|one| one.message()).collect();
    assert!(
        matches!(messages[..], [only] if only.contains("limit of 999 bytes")),
        "{messages:?}"
    );
}
