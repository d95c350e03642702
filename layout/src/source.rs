//! Gives a tree the `html` and `body` elements that CSS counts on.

use pleach_core::{
    Element, Engine, Format, Limits, Result, Step, Tree, Visitor, Warnings, from_fn,
};

/// A tree that boxes can be made of.
pub(crate) struct Source {
    pub(crate) tree: Tree,
    /// Whether it came with a doctype or an `html` element.
    pub(crate) is_whole_page: bool,
    pub(crate) has_doctype: bool,
}

/// What stands at the top of a tree.
#[derive(Default)]
struct Top {
    has_doctype: bool,
    has_html: bool,
    has_body: bool,
}

impl Source {
    pub(crate) fn new(tree: &Tree, warnings: &mut Warnings) -> Result<Self> {
        warnings.extend(tree.warnings().iter().cloned());
        let mut top = Top::default();
        tree.visit(Format::Pdf, &mut top);
        // The tree has passed its own limits, which may be above the defaults.
        let limits = Limits::new().input_bytes(usize::MAX).tree_bytes(usize::MAX);
        let whole = from_fn(|builder| {
            builder
                .element("html")
                .children(|builder| match top.has_body {
                    true => builder.view(tree),
                    false => builder
                        .element("body")
                        .children(|builder| builder.view(tree)),
                });
        });
        let tree = match top.has_html {
            true => tree.clone(),
            false => Engine::bare()
                .limits(limits.depth(512 + tree.arena().depth()))
                .build(whole)?,
        };
        Ok(Self {
            tree,
            is_whole_page: top.has_doctype || top.has_html,
            has_doctype: top.has_doctype,
        })
    }

    /// Calls `read` with the first element.
    pub(crate) fn with_root(&self, read: impl FnMut(&Element<'_>)) {
        struct First<F>(F);

        impl<F: FnMut(&Element<'_>)> Visitor for First<F> {
            fn open(&mut self, element: &Element<'_>) -> Step {
                (self.0)(element);
                Step::Stop
            }
        }

        self.tree.visit(Format::Pdf, &mut First(read));
    }
}

impl Visitor for Top {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.has_html |= element.name().eq_ignore_ascii_case("html");
        self.has_body |= element.name().eq_ignore_ascii_case("body");
        Step::Skip
    }

    fn doctype(&mut self, _: &str) {
        self.has_doctype = true;
    }
}
