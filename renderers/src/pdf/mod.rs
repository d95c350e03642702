//! The PDF renderer. `pleach_layout` makes a display list of each page, and `write` makes the file.

mod conformance;
mod envelope;
mod factur_x;
mod page;
mod sink;
mod standard;
mod write;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;
use std::{fmt, io};

pub use page::{Margins, PageNumber, PageSize};
use pleach_core::{Format, Result, Tree, View, Warning, WarningKind, Warnings};
use pleach_css::{Defaults, Resources};
pub use pleach_layout::fonts::Font;
use pleach_layout::{Options, Running};
pub use standard::Standard;

use self::envelope::{Attachment, Envelope, EnvelopeOptions};
use self::sink::Sink;
use crate::markup;

/// Renders a tree as a tagged PDF, with its fonts embedded.
///
/// It reads no file and no network unless [`base_dir`](Self::base_dir), [`loader`](Self::loader) or
/// [`resources`](Self::resources) lets it. The same tree and options always give the same bytes.
#[derive(Clone, Default)]
pub struct Pdf {
    layout: Options,
    title: Option<String>,
    author: Option<String>,
    envelope: EnvelopeOptions,
    #[cfg(feature = "highlight")]
    has_plain_code: bool,
}

impl Pdf {
    /// Makes a renderer for A4 pages with margins of 20 mm, unless the tree's `@page` says otherwise.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the size of the pages. It outranks `@page`.
    #[must_use]
    pub fn page_size(mut self, size: PageSize) -> Self {
        self.layout.size = Some(size.in_pixels());
        self
    }

    /// Sets the margins. They outrank `@page`.
    #[must_use]
    pub fn margins(mut self, margins: Margins) -> Self {
        self.layout.margins = Some(margins.in_pixels());
        self
    }

    /// Adds CSS after the tree's own.
    #[must_use]
    pub fn stylesheet(mut self, css: &str) -> Self {
        self.layout.stylesheets.push(css.to_owned());
        self
    }

    /// Sets the look that the document's own CSS starts from.
    #[must_use]
    pub fn defaults(mut self, defaults: Defaults) -> Self {
        self.layout.defaults = Some(defaults);
        self
    }

    /// Adds a font. CSS can name its family, and it supplies characters that other fonts lack.
    #[must_use]
    pub fn font(mut self, font: Font) -> Self {
        self.layout.fonts.fonts.push(font);
        self
    }

    /// Adds a font, and makes its family that of all text for which CSS names no other.
    #[must_use]
    pub fn default_font(mut self, font: Font) -> Self {
        self.layout.fonts.default_family = Some(font.family_name().to_owned());
        self.font(font)
    }

    /// Sets whether installed fonts supply the families and the characters that no other font has.
    ///
    /// The output then depends on the machine.
    #[must_use]
    pub fn system_fonts(mut self, are_used: bool) -> Self {
        self.layout.fonts.uses_system_fonts = are_used;
        self
    }

    /// Sets where stylesheets, fonts and images are found.
    ///
    /// It replaces what [`base_dir`](Self::base_dir), [`resource`](Self::resource) and
    /// [`loader`](Self::loader) have set before it.
    #[must_use]
    pub fn resources(mut self, resources: Resources) -> Self {
        self.layout.resources = resources;
        self
    }

    /// Lets stylesheets, fonts and images be read from files in `folder`, and nowhere else.
    #[must_use]
    pub fn base_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.layout.resources = self.layout.resources.base_dir(folder);
        self
    }

    /// Supplies the bytes of the stylesheet, font or image whose URL is `url`.
    #[must_use]
    pub fn resource(mut self, url: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.layout.resources = self.layout.resources.resource(url, bytes);
        self
    }

    /// Sets a function that fetches any stylesheet, font or image that is found in no other way.
    #[must_use]
    pub fn loader(
        mut self,
        load: impl Fn(&str) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        self.layout.resources = self.layout.resources.loader(load);
        self
    }

    /// Sets what stands in the top margin of each page.
    #[must_use]
    pub fn header<V: View>(
        mut self,
        view: impl Fn(PageNumber) -> V + Send + Sync + 'static,
    ) -> Self {
        self.layout.header = Some(running(view));
        self
    }

    /// Sets what stands in the bottom margin of each page.
    #[must_use]
    pub fn footer<V: View>(
        mut self,
        view: impl Fn(PageNumber) -> V + Send + Sync + 'static,
    ) -> Self {
        self.layout.footer = Some(running(view));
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
        self.layout.language = Some(language.into());
        self
    }

    /// Sets the URL that relative links are resolved against. A link that stays relative gives a warning.
    #[must_use]
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.layout.base_url = Some(url.into());
        self
    }

    /// Sets when the document and its attachments were made. By default the file has no date.
    #[must_use]
    pub fn date(mut self, date: SystemTime) -> Self {
        self.envelope.date = Some(date);
        self
    }

    /// Makes the file meet a standard. Call it twice for one level of PDF/A together with PDF/UA.
    ///
    /// Rendering then fails with [`ErrorKind::Conformance`](pleach_core::ErrorKind::Conformance) if
    /// the document would break the standard. The error names each element that is at fault.
    #[must_use]
    pub fn standard(mut self, standard: Standard) -> Self {
        self.envelope.standards.push(standard);
        self.layout.is_audited = true;
        self
    }

    /// Embeds a file, which readers list beside the pages.
    #[must_use]
    pub fn attach(
        mut self,
        name: impl Into<String>,
        media_type: &str,
        bytes: impl Into<Vec<u8>>,
    ) -> Self {
        let attachment = Attachment::new(name.into(), media_type, bytes.into());
        self.envelope.attachments.push(attachment);
        self
    }

    /// Makes the file a Factur-X (ZUGFeRD 2) invoice: PDF/A-3b, with `xml` embedded as it is.
    ///
    /// The profile is read from the XML. Its amounts are neither checked nor compared with the pages.
    #[must_use]
    pub fn factur_x(mut self, xml: impl Into<Vec<u8>>) -> Self {
        self.envelope.factur_x = Some(xml.into().into());
        self.layout.is_audited = true;
        self
    }

    /// Sets whether code blocks that name their language are coloured. The default is that they are.
    #[cfg(feature = "highlight")]
    #[must_use]
    pub fn highlight(mut self, is_highlighted: bool) -> Self {
        self.has_plain_code = !is_highlighted;
        self
    }

    /// Returns the PDF.
    pub fn render(&self, tree: &Tree) -> Result<Vec<u8>> {
        Ok(self.typeset(tree)?.bytes)
    }

    /// Appends the PDF to `out`, and returns the warnings.
    pub fn render_into(&self, tree: &Tree, out: &mut Vec<u8>) -> Result<Warnings> {
        self.write(tree, out)
    }

    /// Writes the PDF, and returns the warnings.
    pub fn write(&self, tree: &Tree, mut writer: impl io::Write) -> Result<Warnings> {
        let sink = self.typeset(tree)?;
        writer.write_all(&sink.bytes)?;
        writer.flush()?;
        Ok(sink.warnings)
    }

    fn typeset(&self, tree: &Tree) -> Result<Sink<'_>> {
        let mut sink = Sink::new(self, Envelope::new(&self.envelope)?);
        let mut warnings = tree.warnings().clone();
        let parsed = markup::parsed(tree, Format::Pdf).unwrap_or_else(|error| {
            let reason = error.message();
            let message = format!("raw HTML is left out, since it cannot be parsed: {reason}");
            warnings.push(Warning::new(WarningKind::Unsupported, message));
            tree.clone()
        });
        #[cfg(feature = "highlight")]
        let parsed = crate::highlight::applied(&parsed, Format::Pdf, !self.has_plain_code);
        pleach_layout::typeset(&parsed, &self.layout, &mut sink)?;
        warnings.extend(std::mem::take(&mut sink.warnings));
        // The layout gives each heading its id, and warns of the links that still lead nowhere.
        warnings.remove_kind(WarningKind::Link);
        sink.warnings = warnings;
        Ok(sink)
    }
}

fn running<V: View>(view: impl Fn(PageNumber) -> V + Send + Sync + 'static) -> Running {
    Arc::new(move |number, count| {
        let tree = Tree::build(view(PageNumber { number, count }))?;
        markup::parsed(&tree, Format::Pdf)
    })
}

impl fmt::Debug for Pdf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pdf")
            .field("size", &self.layout.size)
            .field("fonts", &self.layout.fonts.fonts)
            .finish_non_exhaustive()
    }
}
