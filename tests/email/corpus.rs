//! Real emails, and the facts about mail clients.

use pleach::prelude::*;
use pleach::{Query, Text};
use serde_json::Value;

use super::warnings;
use crate::support::dom::{self, Node};
use crate::support::tools::{pdf_text, screenshot};
use crate::support::{corpus, corpus_emails, parsed};

/// The words of a document, but for those in the elements that these emails hide.
fn visible_words(nodes: &[Node], words: &mut Vec<String>) {
    for node in nodes {
        match node {
            Node::Text(text) => words.extend(text.split_whitespace().map(str::to_lowercase)),
            Node::Element(tag, attrs, children)
                if !["style", "title"].contains(&&**tag)
                    && !attrs.iter().any(|(_, value)| value == "preheader") =>
            {
                visible_words(children, words)
            }
            _ => {}
        }
    }
}

/// The words of `source` that `output` has less often.
fn lost(source: &str, output: &str) -> Vec<String> {
    let (mut words, output) = (
        Vec::new(),
        output.to_lowercase().replace(char::is_whitespace, ""),
    );
    visible_words(&dom::parse(source), &mut words);
    assert!(words.len() > 10);
    let is_lost = |word: &&String| {
        output.matches(&**word).count() < words.iter().filter(|other| other == word).count()
    };
    words.iter().filter(is_lost).cloned().collect()
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_text_has_every_word_and_link_and_no_preheader() {
    for (name, source) in corpus_emails() {
        let tree = parsed(&source);
        let (text, query) = (Text::new().width(0).render(&tree), Query::new(&tree));
        assert_eq!(lost(&source, &text), [""; 0], "{name}");
        for link in query.all("a[href]:not([href=''], [href^='#'])") {
            let url = link.attr("href").unwrap().trim_start_matches("mailto:");
            assert!(
                text.contains(url.trim_end_matches('/')) || link.text().contains('.'),
                "{name}: {url}"
            );
        }
        let start = text.trim_start();
        assert!(
            query
                .texts(".preheader")
                .iter()
                .all(|hidden| !start.starts_with(hidden)),
            "{name}: {text}"
        );
    }
}

#[test]
#[ignore = "needs ../shared/corpus, poppler and qpdf"]
fn the_pdf_has_every_word() {
    for (name, source) in corpus_emails() {
        assert_eq!(
            lost(&source, &pdf_text(&parsed(&source).to_pdf().unwrap())),
            [""; 0],
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs ../shared/corpus and Chromium"]
fn inlining_changes_no_pixel() {
    assert_ne!(screenshot("a", 375), screenshot("b", 375));
    let mut changed = Vec::new();
    for (name, source) in corpus_emails() {
        let inlined = parsed(&source).to_email();
        for width in [375, 800] {
            // Now and then Chromium paints one page differently twice. A real difference shows every time.
            let differs = (0..3).all(|_| screenshot(&source, width) != screenshot(&inlined, width));
            changed.extend(differs.then(|| (name.clone(), width)));
        }
    }
    assert_eq!(changed, []);
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_warnings_name_the_clients_that_caniemail_does() {
    let data: Value = serde_json::from_str(&corpus("caniemail/caniemail.json")).unwrap();
    let clients = [
        ("gmail", "desktop-webmail", "Gmail"),
        ("outlook", "windows", "Outlook for Windows"),
        ("outlook", "outlook-com", "Outlook.com"),
        ("yahoo", "desktop-webmail", "Yahoo Mail"),
        ("apple-mail", "ios", "Apple Mail"),
    ];
    let properties = "float background-image gap object-fit position z-index text-shadow align-items justify-content \
        flex-direction flex-wrap box-shadow animation aspect-ratio backdrop-filter clip-path filter grid-template transform";
    let others = [
        ("display-flex", "display:flex"),
        ("display-grid", "display:grid"),
        // The values are ones that cannot be lowered.
        ("inset", "inset:{{a}}"),
        ("unit-rem", "margin:1rem {{a}}"),
        ("unit-calc", "top:calc(1px + 1%)"),
        ("function-clamp", "top:clamp(1px,1%,2px)"),
        ("function-min", "top:min(1px,1%)"),
        ("function-max", "top:max(1px,1%)"),
        ("function-light-dark", "color:light-dark(red,red)"),
        ("modern-color", "color:oklch(from currentcolor l c h)"),
        ("linear-gradient", "background:linear-gradient(red,red)"),
        ("radial-gradient", "background:radial-gradient(red,red)"),
        ("margin-inline-block", "margin-inline:0"),
        ("margin-block-start-end", "margin-block-end:0"),
        ("padding-inline-block", "padding-block:0"),
        ("padding-inline-start-end", "padding-inline-start:0"),
        ("border-inline-block", "border-inline:0"),
        ("border-inline-block", "border-block:0"),
    ];
    let named = properties
        .split_whitespace()
        .map(|name| (name, format!("{name}:1")));
    for (slug, css) in named.chain(others.map(|(slug, css)| (slug, css.to_owned()))) {
        let feature = data["data"]
            .as_array()
            .unwrap()
            .iter()
            .find(|one| one["slug"] == format!("css-{slug}"))
            .unwrap();
        // Logical properties are not lowered in vertical text.
        let message = warnings(&format!("<p style='writing-mode:vertical-rl;{css}'>")).concat();
        for (family, platform, client) in clients {
            let versions = feature["stats"][family][platform]
                .as_object()
                .unwrap()
                .iter();
            let number = |version: &str| {
                version
                    .split(['.', '-'])
                    .map(|part| part.parse().unwrap_or(0))
                    .collect::<Vec<u32>>()
            };
            let (_, latest) = versions.max_by_key(|(version, _)| number(version)).unwrap();
            assert_eq!(
                message.contains(client),
                latest.as_str().unwrap().starts_with('n'),
                "{slug} in {client}"
            );
        }
    }
}
