//! Cuts a font of outlines down to the glyphs in use, and hands it to printpdf.

use std::collections::BTreeMap;
use std::fmt::Display;

use lopdf::{Dictionary, Document, ObjectId, Stream};
use pleach_core::{Error, ErrorKind, Result};
use pleach_layout::fonts::Face;
use printpdf::{
    Codepoint, FontId, FontMetrics, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, Pt,
    TextItem,
};
use subsetter::GlyphRemapper;

use super::super::digest;
use super::truetype::{Composite, TrueType};
use super::{Code, FontName, descriptor};

/// A font has fewer than 65,536 glyphs, and each code may bring others with it.
const MOST_CODES: usize = 16_384;

/// One font of outlines. Its codes count from 1.
pub(super) struct Subset {
    pub(super) name: FontName,
    entries: Vec<Entry>,
}

struct Entry {
    shape: Shape,
    width: f32,
    text: String,
}

/// What a code draws.
pub(super) enum Shape {
    Glyph(u16),
    Composite(Composite),
}

/// What printpdf cannot be told about a font.
pub(super) struct Addendum {
    descriptor: Dictionary,
    /// The number of each code's glyph in two bytes, unless that is the code itself.
    glyph_map: Option<Vec<u8>>,
}

impl Subset {
    pub(super) fn new(name: FontName) -> Self {
        let entries = Vec::new();
        Self { name, entries }
    }

    pub(super) fn is_full(&self) -> bool {
        self.entries.len() == MOST_CODES
    }

    pub(super) fn add(&mut self, shape: Shape, width: f32, text: &str) -> Code {
        let text = text.to_owned();
        self.entries.push(Entry { shape, width, text });
        Code {
            font: self.name,
            id: self.entries.len() as u16,
            is_byte: false,
            width,
        }
    }

    /// Adds the font to `pdf`, and text with each of its codes to `specimen`.
    pub(super) fn embed(
        mut self,
        face: &Face,
        pdf: &mut PdfDocument,
        specimen: &mut Vec<Op>,
    ) -> Result<Addendum> {
        let is_whole = face.embedding().is_whole_only;
        let remapper = self.renumber(face, is_whole);
        let mut bytes = face.subset(&remapper).map_err(|error| unfit(face, error))?;
        let mut glyph_map = None;
        let is_composite = |entry: &Entry| matches!(entry.shape, Shape::Composite(_));
        if self.entries.iter().any(is_composite) {
            let damaged = || unfit(face, "its glyphs cannot be combined");
            let mut program = TrueType::new(&bytes, face, &remapper).ok_or_else(damaged)?;
            glyph_map = Some(self.compose(&mut program).ok_or_else(damaged)?);
            bytes = program.into_bytes().ok_or_else(damaged)?;
        }
        let name = match is_whole {
            true => face.name.clone(),
            false => tagged_name(face, digest([&bytes[..]])),
        };
        self.hand_over(bytes, name, pdf, specimen);
        Ok(Addendum {
            descriptor: descriptor::entries(face),
            glyph_map,
        })
    }

    /// Gives each glyph the number that it has in the subset. With no composites, that is its code.
    fn renumber(&mut self, face: &Face, is_whole: bool) -> GlyphRemapper {
        let mut remapper = GlyphRemapper::new();
        for entry in &mut self.entries {
            match &mut entry.shape {
                Shape::Glyph(glyph) => *glyph = remapper.remap(*glyph),
                Shape::Composite(composite) => {
                    for component in &mut composite.components {
                        component.glyph = remapper.remap(component.glyph);
                    }
                }
            }
        }
        if is_whole {
            for glyph in 0..face.font.num_glyphs() {
                remapper.remap(glyph as u16);
            }
        }
        remapper
    }

    /// Adds the composites to `program`, and returns the map from codes to glyphs.
    fn compose(&self, program: &mut TrueType) -> Option<Vec<u8>> {
        let mut map = vec![0, 0];
        for entry in &self.entries {
            let glyph = match &entry.shape {
                Shape::Glyph(glyph) => *glyph,
                Shape::Composite(composite) => program.add(composite)?,
            };
            map.extend(glyph.to_be_bytes());
        }
        Some(map)
    }

    fn hand_over(
        self,
        bytes: Vec<u8>,
        name: String,
        pdf: &mut PdfDocument,
        specimen: &mut Vec<Op>,
    ) {
        let mut widths = BTreeMap::new();
        let mut shown = Vec::new();
        for (code, entry) in (1..).zip(self.entries) {
            widths.insert(code, entry.width as u16);
            shown.push(Codepoint {
                gid: code,
                offset: 0.0,
                cid: Some(entry.text),
            });
        }
        // The addendum's descriptor replaces these.
        let metrics = FontMetrics {
            ascent: 0,
            descent: 0,
        };
        let characters = BTreeMap::new();
        let font =
            ParsedFont::with_glyph_data(bytes, 0, Some(name), characters, widths, 1000, metrics);
        let id = FontId(self.name.to_string());
        pdf.resources
            .fonts
            .map
            .insert(id.clone(), PdfFont::new(font));
        specimen.push(Op::SetFont {
            font: PdfFontHandle::External(id),
            size: Pt(1.0),
        });
        specimen.push(Op::ShowText {
            items: vec![TextItem::GlyphIds(shown)],
        });
    }
}

impl Addendum {
    /// Amends the font that printpdf has written as the object `font`.
    pub(super) fn apply(self, font: ObjectId, file: &mut Document) -> lopdf::Result<()> {
        let glyph_map = self
            .glyph_map
            .map(|map| Stream::new(Dictionary::new(), map));
        let glyph_map = glyph_map.map(|stream| file.add_object(stream));
        let descendants = file.get_dictionary_mut(font)?.get_mut(b"DescendantFonts")?;
        let descendant = descendants.as_array_mut()?.first_mut();
        let descendant = descendant
            .ok_or(lopdf::Error::ObjectNotFound(font))?
            .as_dict_mut()?;
        if let Some(glyph_map) = glyph_map {
            descendant.set("CIDToGIDMap", glyph_map);
        }
        let descriptor = descendant.get(b"FontDescriptor")?.as_reference()?;
        let descriptor = file.get_dictionary_mut(descriptor)?;
        for (key, value) in self.descriptor {
            descriptor.set(key, value);
        }
        Ok(())
    }
}

/// Six capitals before the name mark a subset, and tell it from others of the same font.
pub(super) fn tagged_name(face: &Face, digest: u128) -> String {
    let letter = |byte: &u8| char::from(b'A' + byte % 26);
    let tag: String = digest.to_le_bytes()[..6].iter().map(letter).collect();
    format!("{tag}+{}", face.name)
}

fn unfit(face: &Face, reason: impl Display) -> Error {
    let message = format!("the font `{}` cannot be embedded: {reason}", face.name);
    Error::new(ErrorKind::Font, message).with_help("its file may be damaged")
}
