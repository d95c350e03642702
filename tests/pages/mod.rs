//! Pages as editors, site generators and browsers leave them, into Markdown and text.

mod code;
mod formulas;
mod links;
mod meaning;
mod structure;

use pleach::{Markdown, Text};

use crate::support::parsed;

/// Checks the Markdown of each page, which gives no warning.
#[track_caller]
fn assert_markdown(cases: &[(&str, &str)]) {
    for (html, expected) in cases {
        let mut markdown = String::new();
        let warnings = Markdown::new().render_into(&parsed(html), &mut markdown);
        assert_eq!(markdown, format!("{expected}\n"), "{html}");
        assert!(warnings.is_empty(), "{html}: {warnings:?}");
    }
}

/// Checks the text of each page, which gives no warning.
#[track_caller]
fn assert_text(cases: &[(&str, &str)]) {
    for (html, expected) in cases {
        let mut text = String::new();
        let warnings = Text::new().render_into(&parsed(html), &mut text);
        assert_eq!(text, format!("{expected}\n"), "{html}");
        assert!(warnings.is_empty(), "{html}: {warnings:?}");
    }
}

/// The warnings that a page gives as Markdown, which are those that it gives as text.
#[track_caller]
fn warnings_of(html: &str) -> Vec<String> {
    let tree = parsed(html);
    let warnings = Markdown::new().render_into(&tree, &mut String::new());
    let for_text = Text::new().render_into(&tree, &mut String::new());
    assert_eq!(warnings[..], for_text[..], "{html}");
    warnings.iter().map(ToString::to_string).collect()
}
