//! One font file, parsed.

use std::path::Path;
use std::sync::{Arc, Mutex};
use std::{fmt, fs};

use harfrust::font::attribute::Style;
use harfrust::font::name::NameId;
use pleach_core::{Error, ErrorKind, Result};

use super::shaping::Plans;

/// A TrueType or OpenType font, for [`Pdf::font`](crate::Pdf::font). It is cheap to clone.
#[derive(Clone)]
pub struct Font {
    /// In lower case.
    pub(super) family: String,
    pub(super) weight: u16,
    pub(super) is_italic: bool,
    pub(super) face: Arc<Face>,
}

pub(in crate::pdf) struct Face {
    pub(in crate::pdf) data: Arc<dyn AsRef<[u8]> + Send + Sync>,
    /// Which face of a collection it is.
    pub(in crate::pdf) index: u32,
    pub(in crate::pdf) font: harfrust::Font,
    /// The PostScript name.
    pub(in crate::pdf) name: String,
    /// As shares of the size, both positive.
    pub(in crate::pdf) ascent: f32,
    pub(in crate::pdf) descent: f32,
    pub(super) has_ascii: bool,
    pub(super) plans: Mutex<Plans>,
}

impl Font {
    /// Parses a font. Its family, weight and style are those that it gives itself.
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self> {
        Self::checked(Arc::new(bytes), 0)
    }

    pub(super) fn checked(data: Arc<dyn AsRef<[u8]> + Send + Sync>, index: u32) -> Result<Self> {
        let font = Self::parse(data, index)?;
        // What the subsetter cannot read would otherwise fail only when the PDF is written.
        let glyphs = subsetter::GlyphRemapper::new_from_glyphs(&[0]);
        subsetter::subset(font.face.data.as_ref().as_ref(), index, &glyphs)
            .map_err(|error| unreadable(&error.to_string()))?;
        Ok(font)
    }

    /// Reads and parses a font file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let at = |kind, reason: &dyn fmt::Display| {
            Error::new(kind, format!("{}: {reason}", path.as_ref().display()))
        };
        let bytes = fs::read(&path).map_err(|error| Error::io(path.as_ref().display(), error))?;
        Self::from_bytes(bytes).map_err(|error| {
            at(ErrorKind::Font, &error.message()).with_help(error.help().unwrap_or_default())
        })
    }

    /// Sets the name by which `font-family` finds the font.
    #[must_use]
    pub fn family(mut self, name: &str) -> Self {
        self.family = name.to_ascii_lowercase();
        self
    }

    pub(in crate::pdf) fn family_name(&self) -> &str {
        &self.family
    }

    pub(super) fn parse(data: Arc<dyn AsRef<[u8]> + Send + Sync>, index: u32) -> Result<Self> {
        let font = harfrust::Font::new(data.clone(), index)
            .ok_or_else(|| unreadable("it is not TrueType or OpenType"))?;
        if font.num_glyphs() == 0 || !font.charmap().has_unicode() {
            return Err(unreadable("it has no Unicode characters"));
        }
        let name = |id| {
            Some(
                font.names()
                    .get(id)?
                    .english_or_first()?
                    .name()
                    .chars()
                    .collect::<String>(),
            )
        };
        let family = name(NameId::TYPOGRAPHIC_FAMILY_NAME)
            .or_else(|| name(NameId::FAMILY_NAME))
            .unwrap_or_default();
        let postscript = name(NameId::POSTSCRIPT_NAME).unwrap_or_else(|| "Font".to_owned());
        let share = |units: f64, usual: f32| {
            Some(units.abs() as f32 / f32::from(font.units_per_em()))
                .filter(|share| (0.01..2.0).contains(share))
                .unwrap_or(usual)
        };
        let line = font.metrics().hhea_line.unwrap_or_default();
        let attributes = font.default_attributes();
        let face = Face {
            name: postscript.replace(|c: char| !c.is_ascii_alphanumeric() && c != '-', ""),
            ascent: share(line.ascender.to_f64(), 0.9),
            descent: share(line.descender.to_f64(), 0.25),
            has_ascii: (' '..='~').all(|c| has(&font, c)),
            plans: Mutex::default(),
            data,
            index,
            font,
        };
        let (weight, is_italic) = (
            attributes.weight.value() as u16,
            attributes.style != Style::Normal,
        );
        Ok(Self {
            family: family.to_ascii_lowercase(),
            weight,
            is_italic,
            face: Arc::new(face),
        })
    }
}

impl Face {
    pub(super) fn has(&self, c: char) -> bool {
        has(&self.font, c)
    }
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
    .with_help("use a whole .ttf, .otf or .ttc file; convert WOFF first")
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("family", &self.family)
            .field("weight", &self.weight)
            .finish_non_exhaustive()
    }
}
