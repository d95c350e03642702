//! Hands each page to the writer as soon as it is laid out.

use pleach_core::{Result, Warnings};
use pleach_layout::display::Page;
use pleach_layout::fonts::Fonts;
use pleach_layout::images::Images;
use pleach_layout::{Finished, PageSink};

use super::Pdf;
use super::write::Writer;

/// Keeps the finished file, since layout may run on another thread than the caller's writer can.
pub(super) struct Sink<'a> {
    options: &'a Pdf,
    pub(super) bytes: Vec<u8>,
    pub(super) warnings: Warnings,
}

impl<'a> Sink<'a> {
    pub(super) fn new(options: &'a Pdf) -> Self {
        Self {
            options,
            bytes: Vec::new(),
            warnings: Warnings::new(),
        }
    }
}

impl PageSink for Sink<'_> {
    type Writer = Writer;

    fn start(&mut self) -> Writer {
        Writer::default()
    }

    fn page(
        &mut self,
        writer: &mut Writer,
        page: Page,
        fonts: &mut Fonts,
        images: &mut Images,
    ) -> Result<()> {
        writer.add_page(page, fonts, images);
        Ok(())
    }

    fn finish(&mut self, writer: Writer, mut finished: Finished) -> Result<()> {
        let about = &mut finished.about;
        about.title = self.options.title.clone().or(about.title.take());
        about.author = self.options.author.clone().or(about.author.take());
        about.language = self.options.language.clone().or(about.language.take());
        let (bytes, warnings) = writer.finish(finished)?;
        self.bytes = bytes;
        self.warnings = warnings;
        Ok(())
    }
}
