//! Writes the display list. Printpdf makes the pages and embeds the fonts, and lopdf adds the rest.
//!
//! No other module knows a PDF library.

mod attachments;
mod canvas;
mod content;
mod date;
mod file;
mod fonts;
mod gradients;
mod images;
mod navigation;
mod operators;
mod paper;
mod properties;
mod shared;
mod srgb;
mod tags;
mod text;
mod tiles;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, StringFormat};
use pleach_core::{Error, ErrorKind, Result, Warnings};
use pleach_layout::Finished;
use pleach_layout::display::Page;
use pleach_layout::fonts::Fonts;
use pleach_layout::images::Images;
use printpdf::{PdfDocument, PdfPage, PdfSaveOptions, Pt};

use self::content::Painter;
use self::file::Packer;
use self::fonts::Subsets;
use self::navigation::Navigation;
pub(super) use self::paper::POINTS_PER_PIXEL;
use self::paper::Paper;
use self::shared::Shared;
use self::tags::Tags;
use super::envelope::Envelope;

/// A PDF that takes its pages one by one.
#[derive(Default)]
pub(super) struct Writer {
    papers: Vec<Paper>,
    /// The content stream of each page.
    contents: Vec<Vec<u8>>,
    subsets: Subsets,
    shared: Shared,
    tags: Tags,
    navigation: Navigation,
}

impl Writer {
    pub(super) fn add_page(&mut self, page: Page, fonts: &Fonts, images: &Images) {
        let paper = Paper::new(page.size);
        let index = self.papers.len();
        self.navigation.collect(index, paper, &page);
        let content = Painter::new(self, paper, fonts, &images.pictures).paint(&page);
        self.papers.push(paper);
        self.contents.push(content);
    }

    /// Returns the file, and all warnings.
    pub(super) fn finish(
        mut self,
        mut finished: Finished,
        envelope: &Envelope,
    ) -> Result<(Vec<u8>, Warnings)> {
        let mut file = skeleton(&self.papers, &mut self.subsets, &finished.fonts)?;
        self.subsets
            .complete(&finished.fonts, &mut file, &mut finished.warnings)
            .map_err(internal)?;
        let pages: Vec<ObjectId> = file.page_iter().collect();
        let mut catalog = Dictionary::new();
        let mut packer = Packer::default();
        let pictures = finished.images.pictures;
        let mut structure = finished.structure;
        fill(&mut file, &pages, self.contents).map_err(internal)?;
        self.shared
            .embed(&mut file, &pages, pictures, &mut self.tags)
            .map_err(internal)?;
        self.navigation
            .embed(
                &mut file,
                &pages,
                &mut self.tags,
                &mut structure,
                &mut catalog,
            )
            .map_err(internal)?;
        self.tags
            .embed(&mut file, &mut packer, &pages, &structure, &mut catalog)
            .map_err(internal)?;
        attachments::embed(&mut file, envelope, &mut catalog);
        properties::embed(&mut file, &finished.about, envelope, &mut catalog).map_err(internal)?;
        // Lopdf's `extend` would make an array of the two values of a key that is there already.
        let root = file.catalog_mut().map_err(internal)?;
        for (key, value) in catalog {
            root.set(key, value);
        }
        identify(&mut file, finished.about.title.as_deref());

        let mut bytes = Vec::new();
        file::save(file, packer, &mut bytes)?;
        Ok((bytes, finished.warnings))
    }
}

/// A file with the fonts in it, and pages that are still empty.
fn skeleton(papers: &[Paper], subsets: &mut Subsets, fonts: &Fonts) -> Result<Document> {
    let mut pdf = PdfDocument::new("");
    // Printpdf's operations take some 40 bytes for a glyph, so it is shown each glyph once, and no page's content.
    let mut specimen = subsets.embed(fonts, &mut pdf)?;
    for paper in papers {
        let width = Pt(paper.width).into();
        let height = Pt(paper.height).into();
        let operations = std::mem::take(&mut specimen);
        pdf.pages.push(PdfPage::new(width, height, operations));
    }
    let options = PdfSaveOptions {
        optimize: false,
        subset_fonts: false,
        secure: false,
        image_optimization: None,
    };
    Ok(pdf.to_lopdf_document(&options, &mut Vec::new()))
}

/// Gives each page its content stream.
fn fill(file: &mut Document, pages: &[ObjectId], contents: Vec<Vec<u8>>) -> lopdf::Result<()> {
    pages.iter().zip(contents).try_for_each(|(&page, content)| {
        let id = file
            .get_dictionary(page)?
            .get(b"Contents")?
            .as_reference()?;
        file.set_object(id, Stream::new(Dictionary::new(), content));
        Ok(())
    })
}

/// Gives the file an id that follows from its content.
fn identify(file: &mut Document, title: Option<&str>) {
    let objects = file.objects.values();
    let streams = objects.filter_map(|object| Some(&object.as_stream().ok()?.content[..]));
    let digest = digest(streams.chain(title.map(str::as_bytes)));
    let id = Object::String(digest.to_be_bytes().to_vec(), StringFormat::Hexadecimal);
    file.trailer.set("ID", vec![id.clone(), id]);
}

/// A hash that is the same on every machine. It names things, and guards nothing.
fn digest<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> u128 {
    const PRIME: u128 = 0x0000_0000_0100_0000_0000_0000_0000_013b;
    let words = parts
        .into_iter()
        .flat_map(|part| part.chunks(8))
        .map(|chunk| {
            chunk
                .iter()
                .fold(0, |word, &byte| word << 8 | u64::from(byte))
        });
    words.fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, |hash, word| {
        (hash ^ u128::from(word))
            .wrapping_mul(PRIME)
            .rotate_left(29)
    })
}

fn internal(error: lopdf::Error) -> Error {
    Error::new(
        ErrorKind::Io,
        format!("the PDF could not be put together: {error}"),
    )
}
