//! Adds composite glyphs to a subset, so that one code can draw several glyphs, or none.
//!
//! <https://learn.microsoft.com/typography/opentype/spec/glyf#composite-glyph-description>

use pleach_layout::fonts::Face;
use smallvec::SmallVec;
use subsetter::GlyphRemapper;

use super::quadratic;
use super::sfnt::{self, Tables, VERSION_1, long, raise_word, set_word, word};

// The flags of a component.
const OFFSETS_ARE_WORDS: u16 = 0x0003;
const MORE_COMPONENTS: u16 = 0x0020;

// Where tables have their fields.
const HEAD_LOCA_FORMAT: usize = 50;
const HHEA_METRIC_COUNT: usize = 34;
const MAXP_GLYPH_COUNT: usize = 4;
const MAXP_POINTS: usize = 6;
const MAXP_CONTOURS: usize = 8;
const MAXP_COMPOSITE_POINTS: usize = 10;
const MAXP_COMPOSITE_CONTOURS: usize = 12;
const MAXP_ZONES: usize = 14;
const MAXP_COMPONENTS: usize = 28;
const MAXP_DEPTH: usize = 30;
const MAXP_LENGTH: usize = 32;
const POST_HEADER_LENGTH: usize = 32;

/// A glyph that is made of others. Lengths are in the font's own units.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Composite {
    pub(super) components: SmallVec<[Component; 4]>,
    pub(super) advance: u16,
}

/// A glyph, and where its origin lies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Component {
    pub(super) glyph: u16,
    pub(super) x: i16,
    pub(super) y: i16,
}

/// A font with TrueType outlines, taken apart.
pub(super) struct TrueType {
    tables: Tables,
    glyphs: Vec<Glyph>,
    most_components: u16,
}

struct Glyph {
    /// Its part of the `glyf` table. A blank glyph has none.
    data: Vec<u8>,
    advance: u16,
    left_bearing: i16,
}

impl TrueType {
    /// Reads the `subset` that `remapper` has made of `face`.
    pub(super) fn new(subset: &[u8], face: &Face, remapper: &GlyphRemapper) -> Option<Self> {
        let mut font = Self {
            tables: sfnt::tables(subset)?,
            glyphs: Vec::new(),
            most_components: 0,
        };
        // CFF has no composites, so its outlines are drawn again.
        match font.tables.remove(b"CFF ") {
            Some(_) => font.redraw(face, remapper)?,
            None => font.read_glyphs()?,
        }
        Some(font)
    }

    fn read_glyphs(&mut self) -> Option<()> {
        let glyf = self.tables.remove(b"glyf")?;
        let loca = self.tables.remove(b"loca")?;
        let is_long = word(self.tables.get(b"head")?, HEAD_LOCA_FORMAT)? != 0;
        let start = |index: usize| match is_long {
            true => long(&loca, 4 * index),
            false => Some(2 * usize::from(word(&loca, 2 * index)?)),
        };
        for index in 0..word(self.tables.get(b"maxp")?, MAXP_GLYPH_COUNT)?.into() {
            let data = glyf.get(start(index)?..start(index + 1)?)?.to_vec();
            let glyph = self.with_metrics(index, data)?;
            self.glyphs.push(glyph);
        }
        Some(())
    }

    fn redraw(&mut self, face: &Face, remapper: &GlyphRemapper) -> Option<()> {
        let mut maxp = VERSION_1.to_vec();
        maxp.resize(MAXP_LENGTH, 0);
        set_word(&mut maxp, MAXP_ZONES, 1)?;
        for (index, original) in remapper.remapped_gids().enumerate() {
            let outline = quadratic::simple_glyph(&face.outline(original))?;
            raise_word(&mut maxp, MAXP_POINTS, outline.point_count)?;
            raise_word(&mut maxp, MAXP_CONTOURS, outline.contour_count)?;
            let mut glyph = self.with_metrics(index, outline.data)?;
            glyph.left_bearing = glyph.edges().map_or(0, |[left, ..]| left);
            self.glyphs.push(glyph);
        }
        self.tables.insert(*b"maxp", maxp);
        Some(())
    }

    fn with_metrics(&self, index: usize, data: Vec<u8>) -> Option<Glyph> {
        let hmtx = self.tables.get(b"hmtx")?;
        let count = usize::from(word(self.tables.get(b"hhea")?, HHEA_METRIC_COUNT)?);
        // The glyphs after the last full record have its advance, and only a bearing of their own.
        let record = index.min(count.checked_sub(1)?);
        Some(Glyph {
            data,
            advance: word(hmtx, 4 * record)?,
            left_bearing: word(hmtx, 4 * record + 2 + 2 * (index - record))?.cast_signed(),
        })
    }

    /// Adds a glyph, and returns its number.
    pub(super) fn add(&mut self, composite: &Composite) -> Option<u16> {
        let mut records = Vec::new();
        let mut edges = [i16::MAX, i16::MAX, i16::MIN, i16::MIN];
        for component in &composite.components {
            let glyph = self.glyphs.get(usize::from(component.glyph))?;
            let Some([left, bottom, right, top]) = glyph.edges() else {
                continue;
            };
            // A glyph by itself is moved to its bearing, which a component is not.
            let x = component
                .x
                .saturating_add(glyph.left_bearing.saturating_sub(left));
            let y = component.y;
            edges = [
                edges[0].min(left.saturating_add(x)),
                edges[1].min(bottom.saturating_add(y)),
                edges[2].max(right.saturating_add(x)),
                edges[3].max(top.saturating_add(y)),
            ];
            let flags = OFFSETS_ARE_WORDS | MORE_COMPONENTS;
            records.push([flags, component.glyph, x.cast_unsigned(), y.cast_unsigned()]);
        }
        let mut glyph = Glyph {
            data: Vec::new(),
            advance: composite.advance,
            left_bearing: 0,
        };
        if let Some([flags, ..]) = records.last_mut() {
            *flags = OFFSETS_ARE_WORDS;
            glyph.left_bearing = edges[0];
            // A count of -1 contours marks a composite.
            glyph.data.extend((-1_i16).to_be_bytes());
            glyph
                .data
                .extend(edges.into_iter().flat_map(i16::to_be_bytes));
            glyph.data.extend(
                records
                    .iter()
                    .flatten()
                    .flat_map(|field| field.to_be_bytes()),
            );
        }
        self.most_components = self.most_components.max(records.len() as u16);
        self.glyphs.push(glyph);
        u16::try_from(self.glyphs.len() - 1).ok()
    }

    pub(super) fn into_bytes(mut self) -> Option<Vec<u8>> {
        let count = u16::try_from(self.glyphs.len()).ok()?;
        let mut glyf = Vec::new();
        let mut loca = vec![0; 4];
        let mut hmtx = Vec::new();
        for glyph in &self.glyphs {
            glyf.extend(&glyph.data);
            glyf.resize(glyf.len().next_multiple_of(2), 0);
            loca.extend(u32::try_from(glyf.len()).ok()?.to_be_bytes());
            hmtx.extend(glyph.advance.to_be_bytes());
            hmtx.extend(glyph.left_bearing.to_be_bytes());
        }
        self.tables
            .extend([(*b"glyf", glyf), (*b"loca", loca), (*b"hmtx", hmtx)]);
        set_word(self.tables.get_mut(b"head")?, HEAD_LOCA_FORMAT, 1)?;
        set_word(self.tables.get_mut(b"hhea")?, HHEA_METRIC_COUNT, count)?;
        if let Some(post) = self.tables.get_mut(b"post") {
            // Version 3 has no names, which the new glyphs lack.
            post.resize(POST_HEADER_LENGTH, 0);
            post[..4].copy_from_slice(&[0, 3, 0, 0]);
        }
        self.raise_limits(count)?;
        sfnt::file(self.tables)
    }

    /// Some rasterizers set memory aside by the limits of the `maxp` table.
    fn raise_limits(&mut self, glyph_count: u16) -> Option<()> {
        let maxp = self.tables.get_mut(b"maxp")?;
        maxp.resize(MAXP_LENGTH, 0);
        set_word(maxp, MAXP_GLYPH_COUNT, glyph_count)?;
        let limits = [
            (MAXP_POINTS, MAXP_COMPOSITE_POINTS),
            (MAXP_CONTOURS, MAXP_COMPOSITE_CONTOURS),
        ];
        for (simple, composite) in limits {
            let most = word(maxp, simple)?.max(word(maxp, composite)?);
            raise_word(maxp, composite, most.saturating_mul(self.most_components))?;
        }
        raise_word(maxp, MAXP_COMPONENTS, self.most_components)?;
        let depth = word(maxp, MAXP_DEPTH)?;
        set_word(maxp, MAXP_DEPTH, depth.saturating_add(1))
    }
}

impl Glyph {
    /// The left, bottom, right and top edges, unless it is blank.
    fn edges(&self) -> Option<[i16; 4]> {
        let field = |index: usize| word(&self.data, 2 * index).map(u16::cast_signed);
        field(0).filter(|&contours| contours != 0)?;
        Some([field(1)?, field(2)?, field(3)?, field(4)?])
    }
}
