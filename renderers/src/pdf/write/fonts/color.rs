//! Keeps the pictures of a face, each once, and the Type 3 fonts that show them.

use std::collections::BTreeMap;

use ahash::AHashMap;
use lopdf::{Dictionary, Document};
use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::values::Rgba;
use pleach_layout::fonts::{ColorGlyph, Face};

use super::super::images::Profiles;
use super::type3::Type3;
use super::{Cluster, FontName, paints};

/// The glyphs of one face that are drawn as pictures.
#[derive(Default)]
pub(super) struct ColorFonts {
    kinds: AHashMap<u16, Kind>,
    /// The pictures by their glyphs, and by the colour of the text if they follow it.
    pictures: BTreeMap<(u16, Option<Rgb>), ColorGlyph>,
    fonts: Vec<Type3>,
}

type Rgb = [u8; 3];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Outline,
    Picture,
    /// A picture with parts in the colour of the text.
    TintedPicture,
}

/// What the colour of the text does to a cluster of pictures.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Tint {
    /// The colour of the parts that follow the text, if there are any.
    pub(super) foreground: Option<Rgb>,
    /// The colour of all of it, if it is a shadow.
    pub(super) shadow: Option<Rgb>,
    /// From 0 to 255. Pdfium does not pass the alpha of text on to a glyph that has colours of its own.
    pub(super) alpha: u8,
}

impl ColorFonts {
    /// Reads the pictures that `cluster` needs. Returns `None` if a font of outlines can show it.
    pub(super) fn tint(&mut self, cluster: &Cluster<'_>, warnings: &mut Warnings) -> Option<Tint> {
        let face = cluster.face;
        let mut is_picture = !face.has_outlines;
        for glyph in cluster.glyphs {
            is_picture |= self.kind(glyph.id, cluster, warnings) != Kind::Outline;
        }
        if !is_picture {
            return None;
        }
        let color = [cluster.color.red, cluster.color.green, cluster.color.blue];
        let mut tint = Tint {
            foreground: None,
            shadow: cluster.is_shadow.then_some(color),
            alpha: (cluster.color.alpha * cluster.opacity * 255.0).round() as u8,
        };
        for glyph in cluster.glyphs {
            if self.kinds[&glyph.id] != Kind::Picture {
                tint.foreground = Some(color);
                let read = || tinted(face, glyph.id, color);
                self.pictures
                    .entry((glyph.id, Some(color)))
                    .or_insert_with(read);
            }
        }
        Some(tint)
    }

    fn kind(&mut self, glyph: u16, cluster: &Cluster<'_>, warnings: &mut Warnings) -> Kind {
        if let Some(&kind) = self.kinds.get(&glyph) {
            return kind;
        }
        let face = cluster.face;
        let kind = match face.color_glyph(glyph, Rgba::BLACK) {
            Ok(Some(picture)) if follows_text(face, glyph, &picture) => Kind::TintedPicture,
            Ok(Some(picture)) => {
                self.pictures.insert((glyph, None), picture);
                Kind::Picture
            }
            Ok(None) => Kind::Outline,
            Err(_) if cluster.text.trim().is_empty() => Kind::Outline,
            Err(reason) => {
                let message = format!(
                    "the font `{}` cannot draw `{}`: {reason}; use another font for it",
                    face.name, cluster.text
                );
                warnings.push(Warning::new(WarningKind::Font, message));
                Kind::Outline
            }
        };
        self.kinds.insert(glyph, kind);
        kind
    }

    /// A font that has room for another code.
    pub(super) fn font(&mut self, next_name: &mut FontName) -> &mut Type3 {
        if self.fonts.last().is_none_or(Type3::is_full) {
            self.fonts.push(Type3::new(next_name.advance()));
        }
        let last = self.fonts.len() - 1;
        &mut self.fonts[last]
    }

    /// Adds the fonts to `file`, and names them in `resources`.
    pub(super) fn embed(
        self,
        face: &Face,
        file: &mut Document,
        resources: &mut Dictionary,
    ) -> lopdf::Result<()> {
        let mut profiles = Profiles::default();
        let mut forms = BTreeMap::new();
        for (key, picture) in self.pictures {
            if let Some(form) = paints::embed(picture, file, &mut profiles)? {
                forms.insert(key, form);
            }
        }
        let form = |glyph: u16, tint: Tint| {
            let tinted = forms.get(&(glyph, tint.foreground));
            tinted.or(forms.get(&(glyph, None))).copied()
        };
        for font in self.fonts {
            let name = font.name.to_string();
            resources.set(name, font.embed(face, &form, file));
        }
        Ok(())
    }
}

/// Whether the picture that was read for black text looks different in white text.
fn follows_text(face: &Face, glyph: u16, in_black: &ColorGlyph) -> bool {
    let ColorGlyph::Layers(in_black, _) = in_black else {
        return false;
    };
    let in_white = tinted(face, glyph, [u8::MAX; 3]);
    matches!(in_white, ColorGlyph::Layers(layers, _) if layers != *in_black)
}

fn tinted(face: &Face, glyph: u16, [red, green, blue]: Rgb) -> ColorGlyph {
    let color = Rgba::opaque(red, green, blue);
    let picture = face.color_glyph(glyph, color).ok().flatten();
    picture.unwrap_or_else(|| face.filled_glyph(glyph, color))
}
