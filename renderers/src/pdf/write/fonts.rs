//! Cuts each font down to the glyphs in use, and numbers them.

use std::collections::BTreeMap;

use harfrust::{GlyphId, ShaperFont};
use pleach_core::{Error, ErrorKind, Result};
use pleach_layout::fonts::{Face, FaceId, Fonts};
use printpdf::{
    Codepoint, FontId, FontMetrics, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, Pt,
    TextItem,
};
use subsetter::GlyphRemapper;

use super::digest;

#[derive(Default)]
pub(super) struct Subsets {
    subsets: BTreeMap<FaceId, Subset>,
}

pub(super) struct Subset {
    /// The name of the font in the pages' resources.
    pub(super) name: String,
    remapper: GlyphRemapper,
    /// The glyphs, by their number in the whole font.
    glyphs: Vec<Option<Box<Code>>>,
}

/// A glyph as the PDF knows it.
pub(super) struct Code {
    pub(super) id: u16,
    /// In thousandths of the size.
    pub(super) width: f32,
    /// What the glyph is copied as. It stands for one text only.
    pub(super) text: Option<String>,
}

impl Subsets {
    pub(super) fn subset(&mut self, face: FaceId) -> &mut Subset {
        let number = self.subsets.len();
        self.subsets.entry(face).or_insert_with(|| Subset {
            name: format!("T{number}"),
            remapper: GlyphRemapper::new(),
            glyphs: Vec::new(),
        })
    }

    /// Adds the fonts, and returns text with each glyph in it, from which printpdf learns what the glyphs say.
    pub(super) fn embed(self, fonts: &Fonts, pdf: &mut PdfDocument) -> Result<Vec<Op>> {
        let mut specimen = Vec::new();
        for (
            id,
            Subset {
                name,
                remapper,
                glyphs,
            },
        ) in self.subsets
        {
            let face = fonts.face(id);
            let bytes =
                subsetter::subset(face.bytes(), face.index, &remapper).map_err(|error| {
                    Error::new(
                        ErrorKind::Font,
                        format!("the font `{}` cannot be embedded: {error}", face.name),
                    )
                    .with_help("its file may be damaged")
                })?;
            // Six capitals before the name mark a subset, and tell it from others of the same font.
            let tag: String = digest([&bytes[..]]).to_le_bytes()[..6]
                .iter()
                .map(|byte| char::from(b'A' + byte % 26))
                .collect();
            let widths = glyphs
                .iter()
                .flatten()
                .map(|code| (code.id, code.width as u16))
                .collect();
            let metrics = FontMetrics {
                ascent: (face.ascent * 1000.0) as i16,
                descent: (face.descent * -1000.0) as i16,
            };
            let font = ParsedFont::with_glyph_data(
                bytes,
                0,
                Some(format!("{tag}+{}", face.name)),
                BTreeMap::new(),
                widths,
                1000,
                metrics,
            );
            pdf.resources
                .fonts
                .map
                .insert(FontId(name.clone()), PdfFont::new(font));
            let shown = |code: Box<Code>| Codepoint {
                gid: code.id,
                offset: 0.0,
                cid: Some(code.text.unwrap_or_default()),
            };
            specimen.extend([
                Op::SetFont {
                    font: PdfFontHandle::External(FontId(name)),
                    size: Pt(1.0),
                },
                Op::ShowText {
                    items: vec![TextItem::GlyphIds(
                        glyphs.into_iter().flatten().map(shown).collect(),
                    )],
                },
            ]);
        }
        Ok(specimen)
    }
}

impl Subset {
    /// Adds a glyph of `face` to the subset.
    pub(super) fn code(&mut self, face: &Face, glyph: u16) -> &mut Code {
        let index = usize::from(glyph);
        if index >= self.glyphs.len() {
            self.glyphs.resize_with(index + 1, || None);
        }
        self.glyphs[index].get_or_insert_with(|| {
            let units = ShaperFont::new(&face.font).glyph_h_advance(GlyphId::new(glyph.into()));
            let width = (units as f32 * 1000.0 / f32::from(face.font.units_per_em()))
                .round()
                .clamp(0.0, 60_000.0);
            Box::new(Code {
                id: self.remapper.remap(glyph),
                width,
                text: None,
            })
        })
    }
}
