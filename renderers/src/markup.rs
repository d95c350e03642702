//! Turns a tree's raw markup into elements.

use pleach_core::{Engine, Format, Limits, Result, Tree};
use pleach_readers::trusted_html;

use crate::Html;

/// The part of `tree` that `format` shows, with no raw tags or character references left in it.
///
/// A tag may open in one raw node and close in another, with elements between them. So the whole
/// tree is parsed, from the HTML that a browser would be given.
pub(crate) fn parsed(tree: &Tree, format: Format) -> Result<Tree> {
    if !tree.arena().has_raw() {
        return Ok(tree.clone());
    }
    engine_for(tree).build(trusted_html(Html::new().render_as(format, tree)))
}

/// An engine that can build `tree` again. It has passed its own limits, which may be above the defaults.
pub(crate) fn engine_for(tree: &Tree) -> Engine {
    let limits = Limits::new().input_bytes(usize::MAX).tree_bytes(usize::MAX);
    Engine::bare().limits(limits.depth(512 + tree.arena().depth()))
}
