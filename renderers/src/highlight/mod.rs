//! Colours the code in `pre > code` elements whose class names a language, as `language-rust` does.
//!
//! The scanners read each byte a fixed number of times, so no code can make them slow.

mod code;
mod diff;
mod languages;
mod markup;
mod token;

use std::borrow::Cow;

use pleach_core::internal::CodeSpan;
use pleach_core::{Element, Format, Step, Tree, Visitor};

use self::languages::Syntax;

/// Each token becomes an element, so only this many bytes of a document's code are coloured.
const MOST_BYTES: usize = 1 << 20;

/// `tree` with its code coloured for `format`, if that is wanted and it has any.
pub(crate) fn applied(tree: &Tree, format: Format, is_wanted: bool) -> Cow<'_, Tree> {
    if !is_wanted || !has_code(tree, format) {
        return Cow::Borrowed(tree);
    }
    let mut bytes_left = MOST_BYTES;
    let coloured = tree.with_code_spans(|classes, code| {
        let syntax = syntax_of(classes)?;
        bytes_left = bytes_left.checked_sub(code.len())?;
        let tokens = match syntax {
            Syntax::Code(language) => code::tokens(code, language),
            Syntax::Diff => diff::tokens(code),
            Syntax::Markup => markup::tokens(code),
        };
        let spans = tokens.into_iter().map(|token| CodeSpan {
            range: token.range,
            class: token.kind.class(),
            style: token.kind.style(format),
        });
        Some(spans.collect())
    });
    coloured.map_or(Cow::Borrowed(tree), Cow::Owned)
}

fn syntax_of(classes: &str) -> Option<Syntax> {
    let mut classes = classes.split_ascii_whitespace();
    let name = classes.find_map(|class| class.strip_prefix("language-"))?;
    // Options may follow the name, as in `rust,no_run`, `js{2}` and `python:main.py`.
    languages::named(name.split([',', '{', ':']).next()?)
}

fn has_code(tree: &Tree, format: Format) -> bool {
    struct Search(bool);

    impl Visitor for Search {
        fn open(&mut self, element: &Element<'_>) -> Step {
            self.0 =
                element.name() == "code" && element.attr("class").and_then(syntax_of).is_some();
            if self.0 { Step::Stop } else { Step::Enter }
        }
    }

    let mut search = Search(false);
    tree.visit(format, &mut search);
    search.0
}
