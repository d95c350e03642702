//! Reads the glyphs that are pictures: the layers of a `COLR` table, and the bitmaps of `CBDT` and `sbix`.
//!
//! Lengths are in the font's own units, and `y` grows upward.

mod gradient;
mod graph;
mod layers;
mod outline;

use pleach_css::values::Rgba;
use ttf_parser::{GlyphId, RasterGlyphImage, RasterImageFormat};

pub use self::gradient::{Ramp, RampShape};
use super::Face;
use crate::display::Segment;
use crate::geometry::{Matrix, Rect};
use crate::images::{self, Picture};

/// A glyph that brings its own colours.
pub enum ColorGlyph {
    /// Layers from the back to the front, and a rectangle that holds them.
    Layers(Vec<Paint>, Rect),
    /// A picture that fills a rectangle.
    Bitmap(Picture, Rect),
}

/// One layer of a [`ColorGlyph`].
#[derive(Clone, Debug, PartialEq)]
pub enum Paint {
    /// A rectangle in one colour.
    Solid(Rect, Rgba),
    /// A gradient that covers at least this rectangle.
    Gradient(Rect, Ramp),
    /// Layers that show only inside an outline, by the non-zero rule.
    Clipped(Vec<Segment>, Vec<Paint>),
    /// Layers that are transformed.
    Transformed(Matrix, Vec<Paint>),
    /// Layers that are drawn as one picture.
    Group(Group),
}

/// Layers that are drawn as one picture, which is then masked and blended.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    /// The part that can be seen.
    pub area: Rect,
    /// What is drawn.
    pub layers: Vec<Paint>,
    /// The blend mode, by its name in *Compositing and Blending*, such as `SoftLight`.
    pub blend_mode: Option<&'static str>,
    /// What decides where the picture shows.
    pub mask: Option<Mask>,
}

/// Layers of which only the alpha counts.
#[derive(Clone, Debug, PartialEq)]
pub struct Mask {
    /// What is drawn.
    pub layers: Vec<Paint>,
    /// Whether a picture shows outside of them, and not inside.
    pub is_inverted: bool,
}

impl Face {
    /// Whether some of its glyphs are not plain outlines.
    pub fn has_pictures(&self) -> bool {
        let has_svg = |tables: ttf_parser::Face<'_>| tables.tables().svg.is_some();
        self.has_color || !self.has_outlines || self.tables().is_some_and(has_svg)
    }

    /// The picture of a glyph, or why it cannot be drawn. A glyph that is a plain outline has none.
    ///
    /// The layers that follow the colour of the text get `foreground`.
    pub fn color_glyph(&self, glyph: u16, foreground: Rgba) -> Result<Option<ColorGlyph>, String> {
        let Some(tables) = self.tables() else {
            return Ok(None);
        };
        let id = GlyphId(glyph);
        if tables.is_color_glyph(id) {
            return layers::read(&tables, id, foreground).map(Some);
        }
        if let Some(image) = largest_bitmap(&tables, id) {
            return bitmap(&image, tables.units_per_em()).map(Some);
        }
        if tables.glyph_svg_image(id).is_some() && tables.glyph_bounding_box(id).is_none() {
            return Err("its glyph is an SVG, which is not supported".to_owned());
        }
        if !self.has_outlines && glyph != 0 {
            return Err("its glyph has neither an outline nor a PNG".to_owned());
        }
        Ok(None)
    }

    /// The outline of a glyph as a picture in one colour.
    pub fn filled_glyph(&self, glyph: u16, color: Rgba) -> ColorGlyph {
        let path = match glyph == 0 && !self.has_outlines {
            true => outline::missing_glyph_box(self.font.units_per_em().into()),
            false => self.outline(glyph),
        };
        let Some(bounds) = outline::bounds(&path) else {
            return ColorGlyph::Layers(Vec::new(), Rect::default());
        };
        let fill = Paint::Clipped(path, vec![Paint::Solid(bounds, color)]);
        ColorGlyph::Layers(vec![fill], bounds)
    }

    /// The outline of a glyph, in the font's own units.
    pub fn outline(&self, glyph: u16) -> Vec<Segment> {
        let tables = self.tables();
        tables.map_or_else(Vec::new, |tables| outline::read(&tables, GlyphId(glyph)))
    }
}

/// A page can be enlarged at will, so the sharpest bitmap is the one to take.
fn largest_bitmap<'a>(face: &ttf_parser::Face<'a>, glyph: GlyphId) -> Option<RasterGlyphImage<'a>> {
    let tables = face.tables();
    let strikes = tables.sbix.into_iter().flat_map(|sbix| sbix.strikes);
    let in_sbix = strikes.filter_map(|strike| strike.get(glyph));
    let in_cbdt = tables.cbdt.and_then(|cbdt| cbdt.get(glyph, u16::MAX));
    in_sbix
        .chain(in_cbdt)
        .filter(|image| image.format == RasterImageFormat::PNG && image.pixels_per_em > 0)
        .max_by_key(|image| image.pixels_per_em)
}

fn bitmap(image: &RasterGlyphImage<'_>, units_per_em: u16) -> Result<ColorGlyph, String> {
    let picture = images::png::decode(image.data)?;
    let width = picture.width as f32;
    let height = picture.height as f32;
    let pixels = Rect::new(image.x.into(), image.y.into(), width, height);
    let to_units = Matrix::scale(f32::from(units_per_em) / f32::from(image.pixels_per_em));
    Ok(ColorGlyph::Bitmap(picture, to_units.bounds(pixels)))
}
