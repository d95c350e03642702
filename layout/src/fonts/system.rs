//! Finds installed fonts. They are not listed until one is needed, and then once in a process.

use std::sync::{Arc, LazyLock};

use ahash::{AHashMap, AHashSet};
use fontdb::{Database, FaceInfo, ID, Stretch, Style};

use super::Font;
use super::face::has_color;

static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts
});

/// The installed fonts that one document has asked for.
#[derive(Default)]
pub(super) struct System {
    /// `None` is one that cannot be embedded.
    read: AHashMap<ID, Option<Font>>,
    /// Those that have supplied a character, with the weight and the slant that were asked for.
    fallbacks: Vec<(u16, bool, Font)>,
    absent: AHashSet<(String, bool)>,
}

impl System {
    pub(super) fn named(&mut self, family: &str, weight: u16, is_italic: bool) -> Option<Font> {
        let is_named = |face: &FaceInfo| {
            face.families
                .iter()
                .any(|(name, _)| name.eq_ignore_ascii_case(family))
        };
        self.nearest(weight, is_italic, is_named)
    }

    /// The face that `local()` names, by its full name or its PostScript name.
    pub(super) fn with_full_name(&mut self, name: &str) -> Option<Font> {
        let letters = |name: &str| {
            name.to_ascii_lowercase()
                .replace([' ', '-'], "")
                .replace("regular", "")
        };
        let wanted = letters(name);
        self.nearest(400, false, |face| letters(&face.post_script_name) == wanted)
    }

    /// A font that has every character of `cluster`.
    pub(super) fn having(
        &mut self,
        cluster: &str,
        weight: u16,
        is_italic: bool,
        is_color: bool,
    ) -> Option<Font> {
        let serves = |(then_weight, then_italic, font): &&(u16, bool, Font)| {
            (*then_weight, *then_italic) == (weight, is_italic)
                && font.face.has_color == is_color
                && cluster.chars().all(|c| font.face.has(c))
        };
        if let Some((.., font)) = self.fallbacks.iter().find(serves) {
            return Some(font.clone());
        }
        // Each search in vain opens every font.
        const MOST_SEARCHES: usize = 200;
        if self.absent.len() >= MOST_SEARCHES
            || self.absent.contains(&(cluster.to_owned(), is_color))
        {
            return None;
        }
        let has_outlines = |data: &[u8], index| {
            let face = ttf_parser::Face::parse(data, index).ok()?;
            let is_drawn = |glyph| is_color || face.glyph_bounding_box(glyph).is_some();
            let has = |c| face.glyph_index(c).is_some_and(is_drawn);
            (has_color(&face) == is_color && cluster.chars().all(has)).then_some(())
        };
        let found = self.nearest(weight, is_italic, |face| {
            INSTALLED
                .with_face_data(face.id, has_outlines)
                .flatten()
                .is_some()
        });
        match &found {
            Some(font) => self.fallbacks.push((weight, is_italic, font.clone())),
            None => _ = self.absent.insert((cluster.to_owned(), is_color)),
        }
        found
    }

    /// Ties go by name, so that the order of files on the disk makes no difference.
    fn nearest(
        &mut self,
        weight: u16,
        is_italic: bool,
        is_wanted: impl Fn(&FaceInfo) -> bool,
    ) -> Option<Font> {
        let mut faces: Vec<_> = INSTALLED.faces().collect();
        faces.sort_by_key(|&face| {
            let is_odd = face.monospaced || face.stretch != Stretch::Normal;
            (
                (face.style != Style::Normal) != is_italic,
                face.weight.0.abs_diff(weight),
                is_odd,
                &face.post_script_name,
            )
        });
        faces
            .into_iter()
            .filter(|face| is_wanted(face))
            .find_map(|face| {
                let read = |data: &[u8], index| Font::checked(Arc::new(data.to_vec()), index).ok();
                self.read
                    .entry(face.id)
                    .or_insert_with(|| INSTALLED.with_face_data(face.id, read).flatten())
                    .clone()
            })
    }
}
