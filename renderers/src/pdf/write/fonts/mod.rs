//! Gives each cluster its codes, and embeds the fonts that those codes belong to.
//!
//! A reader copies a code as the text that the font's `ToUnicode` map has for it, and many know no other
//! way. So a glyph that does not stand for one text by itself is not shown as it is. All glyphs of its
//! cluster are composed into one, and blank glyphs carry the rest of the characters.

mod color;
mod descriptor;
mod encoding;
mod paints;
mod quadratic;
mod sfnt;
mod shadings;
mod spelling;
mod subset;
mod truetype;
mod type3;

use std::collections::BTreeMap;

use lopdf::{Dictionary, Document};
use pleach_core::{Result, Warnings};
use pleach_layout::fonts::{FaceId, Fonts};
use printpdf::{Op, PdfDocument};

pub(super) use self::encoding::{Cluster, Code, Encoding, FontName};
use self::subset::Addendum;

/// The codes of all faces that a document uses.
#[derive(Default)]
pub(super) struct Subsets {
    encodings: BTreeMap<FaceId, Encoding>,
    /// The face of the last run of text, if that ran from right to left.
    pub(super) rtl_face: Option<FaceId>,
    /// What each font that was handed to printpdf still lacks.
    addenda: Vec<(FontName, Addendum)>,
}

impl Subsets {
    pub(super) fn encoding(&mut self, id: FaceId, fonts: &Fonts) -> &mut Encoding {
        let number = self.encodings.len() as u32;
        let new = || Encoding::new(number, fonts.face(id));
        self.encodings.entry(id).or_insert_with(new)
    }

    /// Adds the fonts of outlines, and returns text with each code in it, from which printpdf learns what
    /// the codes say.
    pub(super) fn embed(&mut self, fonts: &Fonts, pdf: &mut PdfDocument) -> Result<Vec<Op>> {
        let mut specimen = Vec::new();
        for (&id, encoding) in &mut self.encodings {
            for subset in encoding.subsets.drain(..) {
                let name = subset.name;
                let addendum = subset.embed(fonts.face(id), pdf, &mut specimen)?;
                self.addenda.push((name, addendum));
            }
        }
        Ok(specimen)
    }

    /// Adds what printpdf leaves out: the fonts of pictures, and the true descriptors of the others.
    pub(super) fn complete(
        self,
        fonts: &Fonts,
        file: &mut Document,
        warnings: &mut Warnings,
    ) -> lopdf::Result<()> {
        let mut resources = font_resources(file)?.clone();
        for (name, addendum) in self.addenda {
            let font = resources.get(name.to_string().as_bytes())?;
            addendum.apply(font.as_reference()?, file)?;
        }
        for (id, encoding) in self.encodings {
            for warning in encoding.warnings.iter() {
                warnings.push(warning.clone());
            }
            if let Some(color) = encoding.color {
                color.embed(fonts.face(id), file, &mut resources)?;
            }
        }
        *font_resources(file)? = resources;
        Ok(())
    }
}

/// The dictionary of fonts that printpdf has given to all pages.
fn font_resources(file: &mut Document) -> lopdf::Result<&mut Dictionary> {
    let page = file.page_iter().next();
    let page = file.get_dictionary(page.ok_or(lopdf::Error::PageNumberNotFound(1))?)?;
    let resources = file.get_dictionary(page.get(b"Resources")?.as_reference()?)?;
    let fonts = resources.get(b"Font")?.as_reference()?;
    file.get_dictionary_mut(fonts)
}
