//! Checks the display list, which says where everything is with no PDF to parse.
//!
//! Pages are 200 pixels square, and lines 20 high. An element whose id is a letter from `a` to `d` has a
//! background by which it is found, and `var(--a)` is that colour. An `i` is a box of 30 × 10 pixels.

mod blocks;
mod breaks;
mod document;
mod hyphens;
mod items;
mod limits;
mod lines;
mod margin_boxes;
mod page_floats;
mod pages;
mod paint;
mod random;
mod references;
mod structure;
mod tables;

use pleach_core::{Result, Tree};
use pleach_css::Defaults;
use pleach_readers::trusted_html;

use self::document::Document;
use crate::{Options, typeset};

const START: &str = "<!doctype html><style>
    @page { size: 200px 200px; margin: 0 }
    html { font: 10px/20px sans-serif; --a: #a00001; --b: #b00001; --c: #c00001; --d: #d00001 }
    body, p, h2, td, th { margin: 0; padding: 0; font-size: inherit }
    table { border-spacing: 0 }
    i { display: inline-block; width: 30px; height: 10px; vertical-align: top }
    #a { background: var(--a) }
    #b { background: var(--b) }
    #c { background: var(--c) }
    #d { background: var(--d) }
</style>";

/// A PNG of one pixel.
const PIXEL: &str = "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";

fn try_lay_out(html: &str) -> Result<Document> {
    let tree = Tree::build(trusted_html(format!("{START}{html}")))?;
    let options = Options {
        defaults: Some(Defaults::Browser),
        ..Options::default()
    };
    let mut document = Document::default();
    typeset(&tree, &options, &mut document)?;
    Ok(document)
}

#[track_caller]
fn lay_out(html: &str) -> Document {
    try_lay_out(html).unwrap()
}

/// Numbered lines, such as `a1<br>a2`.
fn lines(prefix: &str, count: usize) -> String {
    let lines: Vec<_> = (1..=count).map(|line| format!("{prefix}{line}")).collect();
    lines.join("<br>")
}
