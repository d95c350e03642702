//! Compact HTML, which a `Markup` and a response need as the HTML renderer does.

mod chunks;
mod compact;
mod output;

pub use compact::Compact;
pub use output::Output;

use crate::{Format, Tree};

/// The tree as compact HTML5.
pub(crate) fn compact(tree: &Tree) -> String {
    let out = String::with_capacity(tree.arena().html_size_hint());
    let mut compact = Compact::new(Output::to_string(out), Format::Html);
    for items in tree.parts() {
        compact.items(items);
    }
    compact.output.html.out
}
