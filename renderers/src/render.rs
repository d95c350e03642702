//! The `to_*` methods of a tree.

use pleach_core::Tree;

/// Renders a [`Tree`] with each renderer's default options.
///
/// These methods drop warnings. To read those, call the renderer's `render_into` or `write`.
pub trait Render: sealed::Sealed {
    /// The tree as compact HTML.
    fn to_html(&self) -> String {
        crate::Html::new().render(self.tree())
    }
}

impl Render for Tree {}

mod sealed {
    pub trait Sealed {
        fn tree(&self) -> &super::Tree;
    }

    impl Sealed for super::Tree {
        fn tree(&self) -> &Self {
            self
        }
    }
}
