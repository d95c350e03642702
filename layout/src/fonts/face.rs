//! One face of a font file, parsed. Each instance of a variable font is a face of its own.

use std::sync::{Arc, Mutex};

use harfrust::font::Variation;
use harfrust::font::name::NameId;
use harfrust::{GlyphId, ShaperFont};
use subsetter::GlyphRemapper;

use super::language::Region;
use super::shaping::Plans;

pub(super) type Data = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// One face of a font file. Its measures are shares of the font size.
pub struct Face {
    /// The file.
    pub data: Data,
    /// Which face of a collection it is.
    pub index: u32,
    /// The parsed face, at its coordinates.
    pub font: harfrust::Font,
    /// The axes of a variable font that are not at their defaults.
    pub coordinates: Vec<Variation>,
    /// The PostScript name.
    pub name: String,
    /// How far it reaches above the baseline.
    pub ascent: f32,
    /// How far it reaches below the baseline.
    pub descent: f32,
    /// What `line-height: normal` adds to those two.
    pub(crate) line_gap: f32,
    pub(crate) x_height: f32,
    pub(crate) cap_height: f32,
    pub(crate) zero_width: f32,
    /// Whether it has outlines. A font of bitmaps has none, and cannot be embedded as a font.
    pub has_outlines: bool,
    /// Whether it has layered or bitmap glyphs in colour.
    pub has_color: bool,
    pub(super) has_ascii: bool,
    /// The name that the file gives its family.
    pub(super) family: String,
    /// Whose forms of the Han characters it has.
    pub(super) region: Option<Region>,
    pub(super) plans: Mutex<Plans>,
}

impl Face {
    /// The face with every axis at its default, or why it cannot be read.
    pub(super) fn parse(data: Data, index: u32) -> Result<Self, String> {
        let font = harfrust::Font::new(data.clone(), index);
        let font = font.ok_or("it is not TrueType, OpenType or WOFF")?;
        if font.num_glyphs() == 0 || !font.charmap().has_unicode() {
            return Err("it has no Unicode characters".to_owned());
        }
        Self::new(data, index, font, Vec::new()).map_err(|error| error.to_string())
    }

    /// The same variable font at `coordinates`.
    pub(super) fn instance(&self, coordinates: Vec<Variation>) -> Option<Self> {
        let builder = self.font.instance_builder();
        let font = builder.variations(&coordinates).build();
        let mut face = Self::new(self.data.clone(), self.index, font, coordinates).ok()?;
        face.name = instance_name(&face.family, &face.coordinates);
        Some(face)
    }

    fn new(
        data: Data,
        index: u32,
        font: harfrust::Font,
        coordinates: Vec<Variation>,
    ) -> Result<Self, ttf_parser::FaceParsingError> {
        let tables = tables_at(data.as_ref().as_ref(), index, &coordinates)?;
        let share = |units: f32| units / f32::from(tables.units_per_em());
        let plausible = |units: Option<i16>| {
            Some(share(units?.into())).filter(|share| (0.01..3.0).contains(share))
        };
        let top_of = |c| Some(tables.glyph_bounding_box(tables.glyph_index(c)?)?.y_max);
        let zero_width = tables
            .glyph_index('0')
            .map(|glyph| ShaperFont::new(&font).glyph_h_advance(GlyphId::new(glyph.0.into())));
        let postscript = name(&font, NameId::POSTSCRIPT_NAME).unwrap_or_else(|| "Font".to_owned());
        let family = name(&font, NameId::TYPOGRAPHIC_FAMILY_NAME)
            .or_else(|| name(&font, NameId::FAMILY_NAME))
            .unwrap_or_default();
        Ok(Self {
            name: postscript.replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', ""),
            ascent: plausible(Some(tables.ascender())).unwrap_or(0.9),
            descent: share(tables.descender().into()).abs().min(3.0),
            line_gap: plausible(Some(tables.line_gap())).unwrap_or(0.0),
            x_height: plausible(tables.x_height())
                .or_else(|| plausible(top_of('x')))
                .unwrap_or(0.5),
            cap_height: plausible(tables.capital_height())
                .or_else(|| plausible(top_of('H')))
                .unwrap_or(0.7),
            zero_width: zero_width.map_or(0.5, |units| share(units as f32)),
            has_outlines: has_any_table(&tables, &[b"glyf", b"CFF ", b"CFF2"]),
            has_color: has_color(&tables),
            has_ascii: (' '..='~').all(|c| has(&font, c)),
            region: Region::of_face(&family, &tables),
            family,
            plans: Mutex::default(),
            data: data.clone(),
            index,
            font,
            coordinates,
        })
    }

    /// The bytes of the file.
    pub fn bytes(&self) -> &[u8] {
        self.data.as_ref().as_ref()
    }

    /// The face as ttf-parser reads it, at its coordinates.
    pub(super) fn tables(&self) -> Option<ttf_parser::Face<'_>> {
        tables_at(self.bytes(), self.index, &self.coordinates).ok()
    }

    /// A font with only `glyphs`, and with no axes. It has TrueType outlines, unless the face has a `CFF ` table.
    pub fn subset(&self, glyphs: &GlyphRemapper) -> Result<Vec<u8>, subsetter::Error> {
        let coordinates: Vec<_> = self
            .coordinates
            .iter()
            .map(|axis| (subsetter::Tag::new(&axis.tag.to_be_bytes()), axis.value))
            .collect();
        subsetter::subset_with_variations(self.bytes(), self.index, &coordinates, glyphs)
    }

    pub(super) fn has(&self, c: char) -> bool {
        has(&self.font, c)
    }

    /// Whether its digits and its space are only there as parts of emoji.
    pub(super) fn is_for_emoji(&self) -> bool {
        self.has_color && self.has('😀') && !self.has('A')
    }
}

fn tables_at<'a>(
    bytes: &'a [u8],
    index: u32,
    coordinates: &[Variation],
) -> Result<ttf_parser::Face<'a>, ttf_parser::FaceParsingError> {
    let mut tables = ttf_parser::Face::parse(bytes, index)?;
    for axis in coordinates {
        tables.set_variation(
            ttf_parser::Tag::from_bytes(&axis.tag.to_be_bytes()),
            axis.value,
        );
    }
    Ok(tables)
}

/// A PostScript name such as `Inter_700wght_-10slnt`.
fn instance_name(family: &str, coordinates: &[Variation]) -> String {
    /// A name in a PDF has at most 127 bytes, of which a subset's tag takes seven.
    const LONGEST: usize = 100;
    let mut name = family.to_owned();
    for axis in coordinates {
        name += &format!("_{}{}", axis.value, axis.tag);
    }
    name.retain(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '.'));
    if name.len() <= LONGEST {
        return name;
    }
    let add = |sum: u64, byte: u8| sum.wrapping_mul(131).wrapping_add(byte.into());
    let checksum = name.bytes().fold(0, add);
    format!("{}-{checksum:016X}", &name[..LONGEST - 17])
}

pub(super) fn has_color(tables: &ttf_parser::Face<'_>) -> bool {
    has_any_table(tables, &[b"COLR", b"CBDT", b"sbix"])
}

fn has_any_table(tables: &ttf_parser::Face<'_>, tags: &[&[u8; 4]]) -> bool {
    let mut tags = tags.iter().map(|tag| ttf_parser::Tag::from_bytes(tag));
    tags.any(|tag| tables.raw_face().table(tag).is_some())
}

fn name(font: &harfrust::Font, id: NameId) -> Option<String> {
    Some(
        font.names()
            .get(id)?
            .english_or_first()?
            .name()
            .chars()
            .collect(),
    )
}

fn has(font: &harfrust::Font, c: char) -> bool {
    font.charmap()
        .map_unicode(c)
        .is_some_and(|glyph| glyph.to_u32() != 0)
}
