//! Hands each page to the writer as soon as it is laid out.

use pleach_core::{Result, Warnings};
use pleach_layout::display::Page;
use pleach_layout::fonts::Fonts;
use pleach_layout::images::Images;
use pleach_layout::{Finished, PageSink};

use super::Pdf;
use super::conformance::Conformance;
use super::envelope::Envelope;
use super::write::Writer;

/// Keeps the finished file, since layout may run on another thread than the caller's writer can.
pub(super) struct Sink<'a> {
    options: &'a Pdf,
    envelope: Envelope,
    conformance: Conformance,
    pub(super) bytes: Vec<u8>,
    pub(super) warnings: Warnings,
}

impl<'a> Sink<'a> {
    pub(super) fn new(options: &'a Pdf, envelope: Envelope) -> Self {
        Self {
            options,
            conformance: Conformance::new(envelope.standards),
            envelope,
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
        self.conformance.check_page(&page, fonts, images);
        writer.add_page(page, fonts, images);
        Ok(())
    }

    fn finish(&mut self, writer: Writer, mut finished: Finished) -> Result<()> {
        let about = &mut finished.about;
        about.title = self.options.title.clone().or(about.title.take());
        about.author = self.options.author.clone().or(about.author.take());
        self.conformance.finish(&finished)?;
        if self.envelope.standards.is_accessible {
            finished.structure.square_tables();
        }
        let (bytes, warnings) = writer.finish(finished, &self.envelope)?;
        self.bytes = bytes;
        self.warnings = warnings;
        Ok(())
    }
}
