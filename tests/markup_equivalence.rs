//! `html!` and `view!` build the same tree from the same markup, with any engine.

use std::collections::HashSet;

use pleach::maud::PreEscaped;
use pleach::prelude::*;
use pleach::{Markup, html};
use proptest::prelude::*;

use crate::markup_trees::{built, overriding_engine};
use crate::support::seeded;

#[derive(Clone, Debug)]
enum Outline {
    Text(String),
    Raw(u8),
    Link(String, Box<Outline>),
    Plain(Box<Outline>),
    Pre(Box<Outline>),
    List(Vec<Outline>),
}

/// Defines the function `$name`, which shows an outline with `$macro`.
macro_rules! shown {
    ($name:ident, $macro:ident, $type:ty, $finish:expr) => {
        fn $name(outline: &Outline) -> $type {
            $finish($macro! {
                @match outline {
                    Outline::Text(text) => (text),
                    Outline::Raw(n) => (PreEscaped(format!("<q>{n}</q>"))),
                    Outline::Link(url, inner) => a href=(url) { ($name(inner)) hr; },
                    Outline::Plain(inner) => @element ("svg") ..([("id", 1)]) { ($name(inner)) },
                    Outline::Pre(inner) => pre { ($name(inner)) },
                    Outline::List(items) => @for item in items { p { ($name(item)) } },
                }
            })
        }
    };
}

shown!(eager, html, Markup, Markup::from);
shown!(lazy, view, BoxedView<'_>, View::boxed);

fn outlines() -> impl Strategy<Value = Outline> {
    let leaf = prop_oneof![
        "[a<&\n]{0,4}".prop_map(Outline::Text),
        "[a<]{900}".prop_map(Outline::Text),
        any::<u8>().prop_map(Outline::Raw),
    ];
    leaf.prop_recursive(5, 40, 5, |inner| {
        prop_oneof![
            ("(/|slack:|data:)a", inner.clone())
                .prop_map(|(url, inner)| Outline::Link(url, inner.into())),
            inner.clone().prop_map(|inner| Outline::Plain(inner.into())),
            inner.clone().prop_map(|inner| Outline::Pre(inner.into())),
            prop::collection::vec(inner, 0..5).prop_map(Outline::List),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn html_builds_what_view_builds(outline in outlines()) {
        let markup = eager(&outline);
        prop_assert_eq!(&markup.0, &built(lazy(&outline)).to_html());
        for engine in [Engine::new().allow_scheme("slack"), overriding_engine()] {
            let expected = engine.build(lazy(&outline)).unwrap();
            let tree = engine.build(&markup).unwrap();
            prop_assert_eq!(tree.to_html(), expected.to_html());
            prop_assert_eq!(tree.to_text(), expected.to_text());
            let warnings = |tree: &Tree| HashSet::<_>::from_iter(tree.warnings().clone());
            prop_assert_eq!(warnings(&tree), warnings(&expected));
        }
    }
}
