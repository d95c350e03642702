//! One font file, parsed.

use std::path::Path;
use std::sync::{Arc, Mutex};
use std::{fmt, fs};

use harfrust::font::attribute::Style;
use harfrust::font::name::NameId;
use pleach_core::{Error, ErrorKind, Result};
use subsetter::GlyphRemapper;

use super::shaping::Plans;
use super::woff;

/// A TrueType, OpenType, WOFF or WOFF2 font, for `Pdf::font`. It is cheap to clone.
#[derive(Clone)]
pub struct Font {
    /// In lower case.
    pub(super) family: String,
    pub(super) weight: u16,
    pub(super) is_italic: bool,
    pub(super) face: Arc<Face>,
}

type Data = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// One face of a font file. Its measures are shares of the font size.
pub struct Face {
    /// The file.
    pub data: Data,
    /// Which face of a collection it is.
    pub index: u32,
    /// The parsed face.
    pub font: harfrust::Font,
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
    pub(super) plans: Mutex<Plans>,
}

impl Font {
    /// Parses a font. Its family, weight and style are those that it gives itself.
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self> {
        match woff::unpack(bytes.as_ref()) {
            Some(unpacked) => Self::checked(Arc::new(unpacked.map_err(unreadable)?), 0),
            None => Self::checked(Arc::new(bytes), 0),
        }
    }

    /// Reads and parses a font file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = fs::read(path).map_err(|error| Error::io(path.display(), error))?;
        Self::from_bytes(bytes).map_err(|error| {
            let message = format!("{}: {}", path.display(), error.message());
            Error::new(ErrorKind::Font, message).with_help(error.help().unwrap_or_default())
        })
    }

    /// Sets the name by which `font-family` finds the font.
    #[must_use]
    pub fn family(mut self, name: &str) -> Self {
        self.family = name.to_ascii_lowercase();
        self
    }

    #[doc(hidden)]
    pub fn family_name(&self) -> &str {
        &self.family
    }

    pub(super) fn checked(data: Data, index: u32) -> Result<Self> {
        let font = Self::parse(data, index)?;
        // What the subsetter cannot read would otherwise fail only when the PDF is written.
        if font.face.has_outlines || !font.face.has_color {
            let glyphs = GlyphRemapper::new_from_glyphs(&[0]);
            let subset = font.face.subset(&glyphs);
            subset.map_err(|error| unreadable(&error.to_string()))?;
        }
        Ok(font)
    }

    pub(super) fn parse(data: Data, index: u32) -> Result<Self> {
        let font = harfrust::Font::new(data.clone(), index);
        let font = font.ok_or_else(|| unreadable("it is not TrueType, OpenType or WOFF"))?;
        if font.num_glyphs() == 0 || !font.charmap().has_unicode() {
            return Err(unreadable("it has no Unicode characters"));
        }
        let family = name(&font, NameId::TYPOGRAPHIC_FAMILY_NAME)
            .or_else(|| name(&font, NameId::FAMILY_NAME));
        let attributes = font.default_attributes();
        Ok(Self {
            family: family.unwrap_or_default().to_ascii_lowercase(),
            weight: attributes.weight.value() as u16,
            is_italic: attributes.style != Style::Normal,
            face: Arc::new(Face::new(data, index, font)?),
        })
    }
}

impl Face {
    fn new(data: Data, index: u32, font: harfrust::Font) -> Result<Self> {
        let tables = ttf_parser::Face::parse(data.as_ref().as_ref(), index);
        let tables = tables.map_err(|error| unreadable(&error.to_string()))?;
        let share = |units: f32| units / f32::from(tables.units_per_em());
        let plausible = |units: Option<i16>| {
            Some(share(units?.into())).filter(|share| (0.01..3.0).contains(share))
        };
        let top_of = |c| Some(tables.glyph_bounding_box(tables.glyph_index(c)?)?.y_max);
        let zero_width = tables
            .glyph_index('0')
            .and_then(|glyph| tables.glyph_hor_advance(glyph));
        let postscript = name(&font, NameId::POSTSCRIPT_NAME).unwrap_or_else(|| "Font".to_owned());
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
            zero_width: zero_width.map_or(0.5, |units| share(units.into())),
            has_outlines: has_any_table(&tables, &[b"glyf", b"CFF ", b"CFF2"]),
            has_color: has_color(&tables),
            has_ascii: (' '..='~').all(|c| has(&font, c)),
            plans: Mutex::default(),
            data: data.clone(),
            index,
            font,
        })
    }

    /// The bytes of the file.
    pub fn bytes(&self) -> &[u8] {
        self.data.as_ref().as_ref()
    }

    /// A font with only `glyphs`, and with no axes. It has TrueType outlines, unless the face has a `CFF ` table.
    pub fn subset(&self, glyphs: &GlyphRemapper) -> Result<Vec<u8>, subsetter::Error> {
        subsetter::subset(self.bytes(), self.index, glyphs)
    }

    pub(super) fn has(&self, c: char) -> bool {
        has(&self.font, c)
    }

    /// Whether its digits and its space are only there as parts of emoji.
    pub(super) fn is_for_emoji(&self) -> bool {
        self.has_color && self.has('😀') && !self.has('A')
    }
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

fn unreadable(reason: &str) -> Error {
    Error::new(
        ErrorKind::Font,
        format!("the font cannot be read: {reason}"),
    )
    .with_help("use a whole .ttf, .otf, .ttc, .woff or .woff2 file")
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("family", &self.family)
            .field("weight", &self.weight)
            .finish_non_exhaustive()
    }
}
