//! The shop page as text, Markdown and email, beside converters that start from Maud's HTML.

use std::hint::black_box;

use pleach::Email;
use pleach::prelude::*;

use crate::race::{self, Contender};
use crate::{data, shop};

pub const CSS: &str = "body { font-family: sans-serif; color: #222 } h1 { font-size: 24px } \
    .card { padding: 12px; border: 1px solid #ddd } .card-link { color: #06c } \
    .card .description { color: #555 } .price { font-weight: bold } button.buy { background: #06c; color: #fff }";

pub fn text() {
    let products = &data::products(100);
    let peer = || html2text::from_read(shop::maud(black_box(products)).as_bytes(), 72).unwrap();
    same_words(&[
        ("Maud + html2text", &peer),
        ("Pleach", &|| shop::tree(black_box(products)).to_text()),
    ]);
}

pub fn markdown() {
    let products = &data::products(100);
    let converter = htmd::HtmlToMarkdown::new();
    let peer = || converter.convert(&shop::maud(black_box(products))).unwrap();
    same_words(&[
        ("Maud + htmd", &peer),
        ("Pleach", &|| shop::tree(black_box(products)).to_markdown()),
    ]);
}

pub fn email() {
    let products = &data::products(100);
    let inliner = css_inline::CSSInliner::options()
        .extra_css(Some(CSS.into()))
        .build();
    let email = Email::new().stylesheet(CSS);
    let peer = || inliner.inline(&shop::maud(black_box(products))).unwrap();
    let ours = || email.render(&shop::tree(black_box(products)));
    assert_eq!(
        [peer(), ours()].map(|html| html.matches(" style=").count()),
        [502; 2]
    );
    same_words(&[("Maud + css-inline", &peer), ("Pleach", &ours)]);
}

/// Each has its own style, so what is compared is how often the page's words and links are there.
fn same_words(contenders: &[Contender<'_>]) {
    let counts = |output: String| {
        ["steel", "New", "cart", "$", "/products/"].map(|word| output.matches(word).count())
    };
    for (name, job) in contenders {
        assert_eq!(counts(job()), [100, 34, 100, 100, 100], "{name}");
    }
    race::race(contenders);
}
