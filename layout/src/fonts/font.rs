//! A face together with the family and the styles that it stands for.

use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;
use std::{fmt, fs, iter};

use harfrust::font::attribute::Style;
use pleach_core::{Error, ErrorKind, Result};

use super::face::{Data, Face};
use super::language::without_region;
use super::{variations, woff};

/// A TrueType, OpenType, WOFF or WOFF2 font, for `Pdf::font`. It is cheap to clone.
#[derive(Clone)]
pub struct Font {
    /// In lower case.
    pub(super) family: String,
    /// The weights that it can be drawn in. Only a variable font has several.
    pub(super) weights: RangeInclusive<u16>,
    /// The widths that it can be drawn in, in percent.
    pub(super) stretches: RangeInclusive<u16>,
    pub(super) is_italic: bool,
    /// Whether an axis makes it upright or slanted.
    pub(super) has_slant_axis: bool,
    pub(super) face: Arc<Face>,
    /// The other faces, if this is the first of a collection.
    others: Option<Arc<[Font]>>,
}

impl Font {
    /// Parses a font. Its family, weight and style are those that it gives itself.
    ///
    /// A collection stands for the family of its first face, of which the style and the language of the text choose
    /// one. Its other families answer to their own names.
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self> {
        /// Faces may share their tables, so a small file can claim any number of them.
        const MOST_FACES: u32 = 128;
        let data: Data = match woff::unpack(bytes.as_ref()) {
            Some(unpacked) => Arc::new(unpacked.map_err(unreadable)?),
            None => Arc::new(bytes),
        };
        let mut font = Self::checked(data.clone(), 0)?;
        if let Some(count) = ttf_parser::fonts_in_collection(font.face.bytes()) {
            let others = (1..count.min(MOST_FACES)).map(|index| Self::checked(data.clone(), index));
            font.others = Some(others.flatten().collect());
        }
        Ok(font)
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
            let glyphs = subsetter::GlyphRemapper::new_from_glyphs(&[0]);
            let subset = font.face.subset(&glyphs);
            subset.map_err(|error| unreadable(&error.to_string()))?;
        }
        Ok(font)
    }

    pub(super) fn parse(data: Data, index: u32) -> Result<Self> {
        let face = Face::parse(data, index).map_err(|reason| unreadable(&reason))?;
        let attributes = face.font.default_attributes();
        let weight = attributes.weight.value() as u16;
        let stretch = attributes.width.percentage() as u16;
        let axes =
            variations::StyleAxes::of(&face.tables().ok_or_else(|| unreadable("it is damaged"))?);
        Ok(Self {
            family: face.family.to_ascii_lowercase(),
            weights: axes.weights.unwrap_or(weight..=weight),
            stretches: axes.stretches.unwrap_or(stretch..=stretch),
            is_italic: attributes.style != Style::Normal,
            has_slant_axis: axes.has_slant,
            face: Arc::new(face),
            others: None,
        })
    }

    /// This font and the other faces of its collection.
    pub(super) fn collection(&self) -> impl Iterator<Item = &Font> {
        iter::once(self).chain(self.others.iter().flat_map(|others| others.iter()))
    }

    /// The faces of the collection that are this one's family, in any style and for any region.
    pub(super) fn variants(&self) -> impl Iterator<Item = &Font> {
        self.collection().filter(|other| {
            Arc::ptr_eq(&other.face, &self.face)
                || without_region(&other.face.family).eq(without_region(&self.face.family))
        })
    }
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
            .field("weights", &self.weights)
            .finish_non_exhaustive()
    }
}
