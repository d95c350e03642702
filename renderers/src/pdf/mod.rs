//! The PDF renderer: flow, then layout into a display list, then printpdf.

mod display;
mod document;
mod fonts;
mod images;
mod layout;
mod loader;
mod page;
mod structure;
#[cfg(test)]
mod tests;
mod write;

use std::path::PathBuf;
use std::sync::Arc;
use std::{fmt, io};

pub use fonts::Font;
pub use page::{Margins, PageNumber, PageSize};
use pleach_core::{Result, Tree, View, Warnings};

use self::loader::Loader;

/// Renders a tree as a tagged PDF, with its fonts embedded.
///
/// It reads no file and no network unless [`base_dir`](Self::base_dir) or [`loader`](Self::loader)
/// lets it. The same tree and options always give the same bytes.
#[derive(Clone, Default)]
pub struct Pdf {
    size: Option<PageSize>,
    /// In points: top, right, bottom, left.
    margins: Option<[f32; 4]>,
    stylesheet: String,
    fonts: Vec<Font>,
    default_family: Option<String>,
    has_system_fonts: bool,
    loader: Loader,
    header: Option<Running>,
    footer: Option<Running>,
    title: Option<String>,
    author: Option<String>,
    language: Option<String>,
}

/// Builds a header or a footer for one page.
type Running = Arc<dyn Fn(PageNumber) -> Result<Tree> + Send + Sync>;

impl Pdf {
    /// Makes a renderer for A4 pages with margins of 20 mm, unless the tree's `@page` says otherwise.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the size of the pages. It outranks `@page`.
    #[must_use]
    pub fn page_size(mut self, size: PageSize) -> Self {
        self.size = Some(size);
        self
    }

    /// Sets the margins. They outrank `@page`.
    #[must_use]
    pub fn margins(mut self, margins: Margins) -> Self {
        self.margins = Some(margins.0);
        self
    }

    /// Adds CSS after the tree's own.
    #[must_use]
    pub fn stylesheet(mut self, css: &str) -> Self {
        self.stylesheet.extend([css, "\n"]);
        self
    }

    /// Adds a font. CSS can name its family, and it supplies characters that other fonts lack.
    #[must_use]
    pub fn font(mut self, font: Font) -> Self {
        self.fonts.push(font);
        self
    }

    /// Adds a font, and makes its family that of all text for which CSS names no other.
    #[must_use]
    pub fn default_font(mut self, font: Font) -> Self {
        self.default_family = Some(font.family_name().to_owned());
        self.font(font)
    }

    /// Sets whether installed fonts supply the families and the characters that no other font has.
    ///
    /// The output then depends on the machine.
    #[must_use]
    pub fn system_fonts(mut self, are_used: bool) -> Self {
        self.has_system_fonts = are_used;
        self
    }

    /// Lets images and `@font-face` read files in `folder`, and nowhere else.
    #[must_use]
    pub fn base_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.loader.folder = Some(folder.into());
        self
    }

    /// Supplies the bytes of the image or font whose URL is `url`.
    #[must_use]
    pub fn resource(mut self, url: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.loader
            .resources
            .insert(url.into(), bytes.into().into());
        self
    }

    /// Sets a function that fetches any image or font that is found in no other way.
    #[must_use]
    pub fn loader(
        mut self,
        load: impl Fn(&str) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        self.loader.custom = Some(Arc::new(load));
        self
    }

    /// Sets what stands in the top margin of each page.
    #[must_use]
    pub fn header<V: View>(
        mut self,
        view: impl Fn(PageNumber) -> V + Send + Sync + 'static,
    ) -> Self {
        self.header = Some(Arc::new(move |page| Tree::build(view(page))));
        self
    }

    /// Sets what stands in the bottom margin of each page.
    #[must_use]
    pub fn footer<V: View>(
        mut self,
        view: impl Fn(PageNumber) -> V + Send + Sync + 'static,
    ) -> Self {
        self.footer = Some(Arc::new(move |page| Tree::build(view(page))));
        self
    }

    /// Sets the title. The default is the tree's `title` element, or else its first heading.
    #[must_use]
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// Sets the author. The default is the tree's `meta name="author"`.
    #[must_use]
    pub fn author(mut self, author: impl Into<String>) -> Self {
        self.author = Some(author.into());
        self
    }

    /// Sets the language, such as `"en-GB"`. The default is the `lang` of the `html` element.
    #[must_use]
    pub fn language(mut self, language: impl Into<String>) -> Self {
        self.language = Some(language.into());
        self
    }

    /// Returns the PDF.
    pub fn render(&self, tree: &Tree) -> Result<Vec<u8>> {
        let mut out = Vec::new();
        self.render_into(tree, &mut out).map(|_| out)
    }

    /// Appends the PDF to `out`, and returns the warnings.
    pub fn render_into(&self, tree: &Tree, out: &mut Vec<u8>) -> Result<Warnings> {
        self.write(tree, out)
    }

    /// Writes the PDF, and returns the warnings.
    pub fn write(&self, tree: &Tree, writer: impl io::Write) -> Result<Warnings> {
        let mut typeset = document::typeset(self, tree)?;
        let warnings = std::mem::take(&mut typeset.resources.warnings);
        let mut writer = io::BufWriter::with_capacity(64 << 10, writer);
        write::write(typeset, &mut writer)?;
        io::Write::flush(&mut writer)?;
        Ok(warnings)
    }
}

impl fmt::Debug for Pdf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pdf")
            .field("size", &self.size)
            .field("fonts", &self.fonts)
            .finish_non_exhaustive()
    }
}
