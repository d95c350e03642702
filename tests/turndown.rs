//! Turndown's cases. Its style is another, so what both outputs parse to is compared.

use pleach::prelude::*;
use pleach::trusted_markdown;

use crate::support::{corpus, dom, html, json_list, parsed};

/// The cases in which Pleach differs on purpose, and why.
const DIFFERENT: &[(&str, &str)] = &[
    (
        "img with new lines in title",
        "an image's title becomes one line",
    ),
    ("a with multiline title", "a link's title is kept as it is"),
    (
        "escaping ~~~",
        "a `pre` is a code block, with or without `code` in it",
    ),
    (
        "empty pre does not throw error",
        "an empty code block is kept, as CommonMark has one",
    ),
    (
        "preformatted code with newlines",
        "white space at the edges of `code` collapses, as in a browser",
    ),
];

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_cases_agree_in_structure() {
    let structure = |markdown: &str| dom::shown(dom::parse(&html(trusted_markdown(markdown))));
    let mut wrong = Vec::new();
    for case in json_list(&corpus("turndown/cases.json")) {
        let [name, source, expected] =
            ["name", "html", "markdown"].map(|key| case[key].as_str().unwrap());
        let ours = parsed(source).to_markdown();
        if (structure(&ours) == structure(&format!("{expected}\n")))
            == DIFFERENT.iter().any(|&(listed, _)| listed == name)
        {
            wrong.push(format!(
                "{name}: {source:?} gives {ours:?}, beside {expected:?}"
            ));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
