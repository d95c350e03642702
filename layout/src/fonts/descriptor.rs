//! What a face says of its own look, and of how it may be embedded.

use ttf_parser::Tag;

use super::Face;

/// The traits by which a reader tells a font's style. Lengths are shares of the font size.
#[derive(Clone, Copy, Debug, Default)]
pub struct Descriptor {
    /// The left, bottom, right and top edges that no glyph passes.
    pub edges: [f32; 4],
    /// In degrees. A face that leans to the right has a negative angle.
    pub italic_angle: f32,
    /// The height of flat capitals.
    pub cap_height: f32,
    /// The height of flat small letters.
    pub x_height: f32,
    /// From 100 for thin to 900 for black.
    pub weight: u16,
    /// Whether it is italic or oblique.
    pub is_italic: bool,
    /// Whether all of its glyphs have one width.
    pub is_monospaced: bool,
    /// Whether it has serifs.
    pub is_serif: bool,
    /// Whether it looks like handwriting.
    pub is_script: bool,
}

/// What the licence of a face allows a document to hold.
///
/// <https://learn.microsoft.com/typography/opentype/spec/os2#fstype>
#[derive(Clone, Copy, Debug, Default)]
pub struct Embedding {
    /// Nothing of it may be embedded.
    pub is_forbidden: bool,
    /// Its bitmaps may be embedded, and its outlines may not.
    pub is_bitmap_only: bool,
    /// It may be embedded only with all of its glyphs.
    pub is_whole_only: bool,
}

// Where the OS/2 table has its fields.
const FS_TYPE: usize = 8;
const FAMILY_CLASS: usize = 30;
const PANOSE_KIND: usize = 32;
const PANOSE_SERIF_STYLE: usize = 33;

impl Face {
    /// Whether its licence forbids a PDF to hold what it is drawn with.
    pub fn forbids_embedding(&self) -> bool {
        let embedding = self.embedding();
        embedding.is_forbidden || (embedding.is_bitmap_only && self.has_outlines)
    }

    /// The traits of the face.
    pub fn descriptor(&self) -> Descriptor {
        let Some(tables) = self.tables() else {
            return Descriptor::default();
        };
        let share = |units: i16| f32::from(units) / f32::from(tables.units_per_em());
        let bounds = tables.global_bounding_box();
        let os2 = self.os2();
        let byte = |offset: usize| os2.get(offset).copied().unwrap_or(0);
        let is_latin_text = byte(PANOSE_KIND) == 2;
        let has_panose_serifs = is_latin_text && matches!(byte(PANOSE_SERIF_STYLE), 2..=10);
        let axis = |tag: &[u8; 4]| {
            let mut axes = self.coordinates.iter();
            Some(axes.find(|axis| axis.tag.to_be_bytes() == *tag)?.value)
        };
        let italic_angle = axis(b"slnt").unwrap_or(tables.italic_angle());
        let is_italic = tables.is_italic() || tables.is_oblique() || italic_angle != 0.0;
        Descriptor {
            edges: [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(share),
            italic_angle,
            cap_height: self.cap_height,
            x_height: self.x_height,
            weight: axis(b"wght").map_or(tables.weight().to_number(), |weight| weight as u16),
            is_italic: axis(b"ital").map_or(is_italic, |share| share >= 0.5),
            is_monospaced: tables.is_monospaced(),
            is_serif: has_panose_serifs || matches!(byte(FAMILY_CLASS), 1..=5 | 7),
            is_script: byte(PANOSE_KIND) == 3 || byte(FAMILY_CLASS) == 10,
        }
    }

    /// What its licence allows.
    pub fn embedding(&self) -> Embedding {
        let os2 = self.os2();
        let number = |offset: usize| match os2.get(offset..offset + 2) {
            Some(&[high, low]) => u16::from_be_bytes([high, low]),
            _ => 0,
        };
        // Versions 0 and 1 of the table define only the lowest four bits.
        let flags = match number(0) {
            0 | 1 => number(FS_TYPE) & 0x000f,
            _ => number(FS_TYPE),
        };
        Embedding {
            // Where several levels are set, the one that allows the most holds.
            is_forbidden: flags & 0x000e == 0x0002,
            is_bitmap_only: flags & 0x0200 != 0,
            is_whole_only: flags & 0x0100 != 0,
        }
    }

    fn os2(&self) -> &[u8] {
        let tables = ttf_parser::RawFace::parse(self.bytes(), self.index).ok();
        let table = tables.and_then(|tables| tables.table(Tag::from_bytes(b"OS/2")));
        table.unwrap_or_default()
    }
}
