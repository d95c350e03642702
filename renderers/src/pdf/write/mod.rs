//! Writes the display list. Printpdf makes the pages and embeds the fonts, and lopdf adds the rest.
//!
//! No other module knows a PDF library.

mod content;
mod file;
mod fonts;
mod images;
mod navigation;
mod operators;
mod shapes;
mod tags;

use std::io;

use lopdf::{Dictionary, Object, ObjectId, Stream, StringFormat, dictionary, text_string};
use pleach_core::{Error, ErrorKind, Result};
use printpdf::{PdfDocument, PdfPage, PdfSaveOptions, Pt};

use self::content::Painter;
use self::file::Packer;
use self::fonts::Subsets;
use self::navigation::Navigation;
use self::tags::Tags;
use super::document::Typeset;
use crate::flow::About;

pub(super) fn write(
    Typeset {
        pages,
        geometry,
        about,
        resources,
    }: Typeset<'_>,
    writer: &mut impl io::Write,
) -> Result<()> {
    let mut pdf = PdfDocument::new("");
    let mut subsets = Subsets::new(&resources.fonts);
    let (mut tags, mut navigation) = (Tags::new(resources.structure), Navigation::default());
    let mut contents = Vec::new();
    for (index, items) in pages.into_iter().enumerate() {
        navigation.collect(index, &items);
        contents.push(
            Painter::new(
                geometry.height,
                &mut subsets,
                &mut tags,
                &resources.images.all,
            )
            .page(items),
        );
        pdf.pages.push(PdfPage::new(
            Pt(geometry.width).into(),
            Pt(geometry.height).into(),
            Vec::new(),
        ));
    }
    // Printpdf's operations take some 40 bytes for a glyph, so it is shown each glyph once, and no page's content.
    pdf.pages[0].ops = subsets.embed(&mut pdf)?;
    let options = PdfSaveOptions {
        optimize: false,
        subset_fonts: false,
        secure: false,
        image_optimization: None,
    };
    let mut file = pdf.to_lopdf_document(&options, &mut Vec::new());
    drop(pdf);
    let page_ids: Vec<ObjectId> = file.page_iter().collect();
    fill(&mut file, &page_ids, contents).map_err(internal)?;
    let mut catalog = Dictionary::new();
    images::embed(&mut file, page_ids[0], resources.images.all).map_err(internal)?;
    navigation
        .embed(
            &mut file,
            &page_ids,
            geometry.height,
            &mut tags,
            &mut catalog,
        )
        .map_err(internal)?;
    let mut packer = Packer::default();
    tags.embed(&mut file, &mut packer, &page_ids, &mut catalog)
        .map_err(internal)?;
    describe(&mut file, about, catalog).map_err(internal)?;
    Ok(file::save(file, packer, writer)?)
}

/// Gives each page its content stream.
fn fill(
    file: &mut lopdf::Document,
    pages: &[ObjectId],
    contents: Vec<Vec<u8>>,
) -> lopdf::Result<()> {
    pages.iter().zip(contents).try_for_each(|(&page, content)| {
        let id = file
            .get_dictionary(page)?
            .get(b"Contents")?
            .as_reference()?;
        file.set_object(id, Stream::new(Dictionary::new(), content));
        Ok(())
    })
}

/// Sets the title, the author, the language and an id, and leaves out every date.
fn describe(
    file: &mut lopdf::Document,
    about: About,
    mut catalog: Dictionary,
) -> lopdf::Result<()> {
    let mut info = dictionary! { "Producer" => text_string("Pleach") };
    for (key, value) in [("Title", &about.title), ("Author", &about.author)] {
        value
            .iter()
            .for_each(|value| info.set(key, text_string(value)));
    }
    about
        .language
        .iter()
        .for_each(|language| catalog.set("Lang", text_string(language)));
    catalog.set(
        "ViewerPreferences",
        dictionary! { "DisplayDocTitle" => about.title.is_some() },
    );
    file.catalog_mut()?.extend(&catalog);
    file.set_object(file.trailer.get(b"Info")?.as_reference()?, info);
    let streams = file
        .objects
        .values()
        .filter_map(|object| object.as_stream().ok())
        .map(|stream| &stream.content[..]);
    let id = Object::String(
        digest(streams.chain(about.title.as_ref().map(String::as_bytes)))
            .to_be_bytes()
            .to_vec(),
        StringFormat::Hexadecimal,
    );
    file.trailer.set("ID", vec![id.clone(), id]);
    Ok(())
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
