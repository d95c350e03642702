//! Chooses the codes that show a cluster of one face, and that are copied as its text.

use std::fmt;

use ahash::AHashMap;
use harfrust::{GlyphId, ShaperFont};
use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::values::Rgba;
use pleach_layout::fonts::{Face, Glyph};
use smallvec::SmallVec;

use super::color::{ColorFonts, Tint};
use super::spelling::{self, Piece};
use super::subset::{Shape, Subset};
use super::truetype::{Component, Composite};

/// The codes of one face.
pub(in crate::pdf::write) struct Encoding {
    /// The name that the face's next font gets.
    next_name: FontName,
    /// The glyphs that are shown as they are, by their number in the face.
    plain: Vec<Option<Box<Plain>>>,
    composed: AHashMap<(Composite, Box<str>, Option<Tint>), Code>,
    pub(super) subsets: Vec<Subset>,
    /// The fonts of pictures, if the face has any.
    pub(super) color: Option<ColorFonts>,
    pub(super) warnings: Warnings,
}

/// A glyph that is shown as it is, for the first text that it stood for.
struct Plain {
    code: Code,
    text: Box<str>,
    is_ligature: bool,
}

/// The name of a font in the pages' resources. A face that has many codes needs several fonts.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::pdf::write) struct FontName {
    face: u32,
    part: u32,
}

/// What a content stream shows.
#[derive(Clone, Copy)]
pub(in crate::pdf::write) struct Code {
    pub(in crate::pdf::write) font: FontName,
    pub(in crate::pdf::write) id: u16,
    /// Whether it is written as one byte, and not as two.
    pub(in crate::pdf::write) is_byte: bool,
    /// In thousandths of the size.
    pub(in crate::pdf::write) width: f32,
}

/// Glyphs that stand for a text together.
pub(in crate::pdf::write) struct Cluster<'a> {
    pub(in crate::pdf::write) face: &'a Face,
    pub(in crate::pdf::write) glyphs: &'a [Glyph],
    pub(in crate::pdf::write) text: &'a str,
    pub(in crate::pdf::write) is_rtl: bool,
    pub(in crate::pdf::write) color: Rgba,
    /// What the alpha of the colour is multiplied by.
    pub(in crate::pdf::write) opacity: f32,
    pub(in crate::pdf::write) is_shadow: bool,
}

impl Encoding {
    pub(super) fn new(number: u32, face: &Face) -> Self {
        let mut warnings = Warnings::new();
        if let Some(warning) = licence_warning(face) {
            warnings.push(warning);
        }
        Self {
            next_name: FontName {
                face: number,
                part: 0,
            },
            plain: Vec::new(),
            composed: AHashMap::new(),
            subsets: Vec::new(),
            color: face.has_pictures().then(ColorFonts::default),
            warnings,
        }
    }

    /// The code of the cluster's glyph, if it has one only, and that can be shown as it is.
    pub(in crate::pdf::write) fn plain(&mut self, cluster: &Cluster<'_>) -> Option<Code> {
        let [glyph] = cluster.glyphs else { return None };
        // Readers take a raised glyph for the start of another line.
        if glyph.y != 0.0 {
            return None;
        }
        let index = usize::from(glyph.id);
        if let Some(Some(plain)) = self.plain.get(index) {
            let is_same = *plain.text == *cluster.text && !(plain.is_ligature && cluster.is_rtl);
            return is_same.then_some(plain.code);
        }
        let pieces = spelling::pieces(cluster.text, cluster.is_rtl);
        // The glyph 0 stands for every missing character, and readers take its code for an error.
        if glyph.id == 0 || pieces[0].text != cluster.text || self.tint(cluster).is_some() {
            return None;
        }
        let advance =
            ShaperFont::new(&cluster.face.font).glyph_h_advance(GlyphId::new(glyph.id.into()));
        let width = thousandths(advance as f32, cluster.face);
        if width == 0.0 {
            return None;
        }
        let code = self
            .subset()
            .add(Shape::Glyph(glyph.id), width, cluster.text);
        if index >= self.plain.len() {
            self.plain.resize_with(index + 1, || None);
        }
        self.plain[index] = Some(Box::new(Plain {
            code,
            text: cluster.text.into(),
            is_ligature: cluster.text.chars().nth(1).is_some(),
        }));
        Some(code)
    }

    /// The codes of any cluster, from left to right. One of them draws all of its glyphs.
    pub(in crate::pdf::write) fn composed(&mut self, cluster: &Cluster<'_>) -> SmallVec<[Code; 4]> {
        let tint = self.tint(cluster);
        let pieces = spelling::pieces(cluster.text, cluster.is_rtl);
        let mut rest = composite(cluster);
        // Readers select by widths, so each letter of a ligature gets its share.
        let mut shares_left = pieces.iter().filter(|piece| piece.is_spacing).count();
        // Pdf.js repeats the space before a letter that has no width at all.
        let least_advance = cluster.face.font.units_per_em().div_ceil(1000);
        let mut codes = SmallVec::new();
        for Piece { text, is_spacing } in pieces {
            let mut glyph = Composite::default();
            if is_spacing {
                glyph.components = std::mem::take(&mut rest.components);
                let share = (usize::from(rest.advance) / shares_left) as u16;
                glyph.advance = share.max(least_advance);
                rest.advance -= share;
                shares_left -= 1;
            }
            codes.push(self.composed_code(cluster.face, glyph, text, tint));
        }
        codes
    }

    /// The code of a blank glyph whose `advance` is a share of the size. The face must have outlines.
    pub(in crate::pdf::write) fn blank(&mut self, face: &Face, advance: f32, text: &str) -> Code {
        let glyph = Composite {
            components: SmallVec::new(),
            advance: (advance * f32::from(face.font.units_per_em())).round() as u16,
        };
        self.composed_code(face, glyph, text, None)
    }

    fn composed_code(
        &mut self,
        face: &Face,
        glyph: Composite,
        text: &str,
        tint: Option<Tint>,
    ) -> Code {
        let key = (glyph, text.into(), tint);
        if let Some(&code) = self.composed.get(&key) {
            return code;
        }
        let glyph = key.0.clone();
        let width = thousandths(glyph.advance.into(), face);
        let code = match self.color.as_mut().zip(tint) {
            Some((color, tint)) => {
                let font = color.font(&mut self.next_name);
                font.add(glyph.components, tint, width, text)
            }
            None => self.subset().add(Shape::Composite(glyph), width, text),
        };
        self.composed.insert(key, code);
        code
    }

    /// How the cluster is coloured, if it is a picture.
    fn tint(&mut self, cluster: &Cluster<'_>) -> Option<Tint> {
        self.color.as_mut()?.tint(cluster, &mut self.warnings)
    }

    /// A subset that has room for another code.
    fn subset(&mut self) -> &mut Subset {
        if self.subsets.last().is_none_or(Subset::is_full) {
            self.subsets.push(Subset::new(self.next_name.advance()));
        }
        let last = self.subsets.len() - 1;
        &mut self.subsets[last]
    }
}

/// All glyphs of a cluster, where shaping has put them.
fn composite(cluster: &Cluster<'_>) -> Composite {
    let units_per_em = f32::from(cluster.face.font.units_per_em());
    let units = |share: f32| (share * units_per_em).round();
    let mut components = SmallVec::new();
    let mut pen = 0.0;
    for glyph in cluster.glyphs {
        components.push(Component {
            glyph: glyph.id,
            x: units(pen + glyph.x) as i16,
            y: units(glyph.y) as i16,
        });
        pen += glyph.advance;
    }
    Composite {
        components,
        advance: units(pen).min(i16::MAX.into()) as u16,
    }
}

fn thousandths(units: f32, face: &Face) -> f32 {
    let width = units * 1000.0 / f32::from(face.font.units_per_em());
    width.round().clamp(0.0, 60_000.0)
}

fn licence_warning(face: &Face) -> Option<Warning> {
    if !face.forbids_embedding() {
        return None;
    }
    let forbidden = match face.embedding().is_forbidden {
        true => "embedding it",
        false => "embedding its outlines",
    };
    let message = format!(
        "the licence of the font `{}` forbids {forbidden}, which a PDF needs; \
         get its owner's permission, or use another font",
        face.name
    );
    Some(Warning::new(WarningKind::Font, message))
}

impl FontName {
    /// Returns this name, and becomes the next one.
    pub(super) fn advance(&mut self) -> Self {
        let name = *self;
        self.part += 1;
        name
    }
}

impl fmt::Display for FontName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.part {
            0 => write!(f, "T{}", self.face),
            part => write!(f, "T{}-{part}", self.face),
        }
    }
}
