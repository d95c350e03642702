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

    /// The tree as GitHub Flavored Markdown.
    #[cfg(feature = "markdown")]
    fn to_markdown(&self) -> String {
        crate::Markdown::new().render(self.tree())
    }

    /// The tree as plain text, wrapped at 72 columns.
    #[cfg(feature = "text")]
    fn to_text(&self) -> String {
        crate::Text::new().render(self.tree())
    }

    /// The tree as the HTML part of an email, with its CSS inlined.
    #[cfg(feature = "email")]
    fn to_email(&self) -> String {
        crate::Email::new().render(self.tree())
    }

    /// The tree as a PDF, on A4 pages unless its CSS says otherwise.
    #[cfg(feature = "pdf")]
    fn to_pdf(&self) -> pleach_core::Result<Vec<u8>> {
        crate::Pdf::new().render(self.tree())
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
