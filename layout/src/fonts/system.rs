//! Finds installed fonts. They are not listed until one is needed, and then once in a process.

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use ahash::{AHashMap, AHashSet};
use fontdb::{Database, FaceInfo, ID, Source, Stretch, Style};

use super::Font;
use super::face::{Data, has_color};
use super::language::Region;
use super::variations::StyleAxes;
use super::wanted::{Distance, Wanted};

static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts
});

/// The installed faces that are made for one region. Finding them opens every font.
static REGIONAL: LazyLock<Vec<(&FaceInfo, Region)>> = LazyLock::new(|| {
    let with_region = |face: &'static FaceInfo| {
        let (family, _) = face.families.first()?;
        let region = with_tables(face, |tables| Region::of_face(family, tables))??;
        Some((face, region))
    };
    INSTALLED.faces().filter_map(with_region).collect()
});

/// The installed fonts that one document has asked for.
#[derive(Default)]
pub(super) struct System {
    /// `None` is one that cannot be embedded.
    read: AHashMap<ID, Option<Font>>,
    /// The bytes of each file that has been read, which the faces of a collection share.
    files: AHashMap<PathBuf, Data>,
    /// The answer to each search for a family.
    named: AHashMap<(String, Wanted), Option<Font>>,
    /// The fonts that have supplied a character, with the style that was asked for.
    fallbacks: Vec<(Wanted, Font)>,
    /// The clusters that no font has, and whether it was the colour fonts that were searched.
    absent: AHashSet<(String, bool)>,
}

impl System {
    pub(super) fn named(&mut self, family: &str, wanted: Wanted) -> Option<Font> {
        let key = (family.to_owned(), wanted);
        if let Some(known) = self.named.get(&key) {
            return known.clone();
        }
        let is_named = |face: &&FaceInfo| {
            let mut names = face.families.iter();
            names.any(|(name, _)| name.eq_ignore_ascii_case(family))
        };
        let mut faces: Vec<_> = INSTALLED.faces().filter(is_named).collect();
        let listed_distance = |face: &FaceInfo| distance(face, wanted, StyleAxes::default());
        // The list of fonts has only the default of a variable one, so its axes are read if nothing else fits.
        let has_match = faces
            .iter()
            .any(|face| listed_distance(face) == Distance::default());
        faces.sort_by_cached_key(|&face| {
            let axes = match has_match {
                true => None,
                false => with_tables(face, StyleAxes::of),
            };
            (
                distance(face, wanted, axes.unwrap_or_default()),
                &face.post_script_name,
            )
        });
        let font = faces.into_iter().find_map(|face| self.read(face));
        self.named.insert(key, font.clone());
        font
    }

    /// The face that `local()` names, by its full name or its PostScript name.
    pub(super) fn with_full_name(&mut self, name: &str) -> Option<Font> {
        let letters = |name: &str| {
            name.to_ascii_lowercase()
                .replace([' ', '-'], "")
                .replace("regular", "")
        };
        let wanted = letters(name);
        let is_named = |face: &&FaceInfo| letters(&face.post_script_name) == wanted;
        let mut faces: Vec<_> = INSTALLED.faces().filter(is_named).collect();
        faces.sort_by_key(|face| rank(face, Wanted::REGULAR));
        faces.into_iter().find_map(|face| self.read(face))
    }

    /// A colour font, or else a text font, that has every character of `cluster`.
    pub(super) fn having(&mut self, cluster: &str, wanted: Wanted, is_color: bool) -> Option<Font> {
        /// Each search in vain opens every font.
        const MOST_SEARCHES: usize = 400;
        let serves = |(then_wanted, font): &&(Wanted, Font)| {
            *then_wanted == wanted
                && font.face.has_color == is_color
                && cluster.chars().all(|c| font.face.has(c))
        };
        let known = self.fallbacks.iter().filter(serves).map(|(_, font)| font);
        let known = wanted.nearest(known).cloned();
        if let Some(region) = wanted.region.filter(|_| !is_color)
            && known
                .as_ref()
                .is_none_or(|font| font.face.region != Some(region))
        {
            let mut faces = REGIONAL.clone();
            faces.retain(|(_, other)| region.distance(Some(*other)) <= 1);
            faces.sort_by_key(|&(face, other)| (other != region, rank(face, wanted)));
            let faces = faces.into_iter().map(|(face, _)| face);
            if let Some(font) = self.first_having(faces, cluster, wanted, is_color) {
                return Some(font);
            }
        }
        let key = (cluster.to_owned(), is_color);
        if known.is_some() || self.absent.len() >= MOST_SEARCHES || self.absent.contains(&key) {
            return known;
        }
        let mut faces: Vec<_> = INSTALLED.faces().collect();
        // The name only says where to look first, which spares opening the other fonts.
        let is_likely = |face: &FaceInfo| face.post_script_name.contains("Emoji") == is_color;
        faces.sort_by_cached_key(|face| (!is_likely(face), rank(face, wanted)));
        let found = self.first_having(faces.into_iter(), cluster, wanted, is_color);
        if found.is_none() {
            self.absent.insert(key);
        }
        found
    }

    /// The first of `faces` that draws `cluster`, which is remembered for later clusters.
    fn first_having<'a>(
        &mut self,
        faces: impl Iterator<Item = &'a FaceInfo>,
        cluster: &str,
        wanted: Wanted,
        is_color: bool,
    ) -> Option<Font> {
        let draws_cluster = |tables: &ttf_parser::Face<'_>| {
            let draws = |c: char| {
                let needs_no_outline = is_color || c.is_whitespace();
                let glyph = tables.glyph_index(c);
                glyph.is_some_and(|glyph| {
                    needs_no_outline || tables.glyph_bounding_box(glyph).is_some()
                })
            };
            has_color(tables) == is_color && cluster.chars().all(draws)
        };
        let mut faces = faces.filter(|face| with_tables(face, draws_cluster) == Some(true));
        let font = faces.find_map(|face| self.read(face))?;
        let is_same = |(then_wanted, other): &(Wanted, Font)| {
            *then_wanted == wanted && Arc::ptr_eq(&other.face, &font.face)
        };
        if !self.fallbacks.iter().any(is_same) {
            self.fallbacks.push((wanted, font.clone()));
        }
        Some(font)
    }

    fn read(&mut self, face: &FaceInfo) -> Option<Font> {
        let (Source::File(path) | Source::SharedFile(path, _)) = &face.source else {
            return None;
        };
        let font = self.read.entry(face.id).or_insert_with(|| {
            let data = match self.files.get(path) {
                Some(known) => known.clone(),
                None => Arc::new(std::fs::read(path).ok()?),
            };
            self.files.insert(path.clone(), data.clone());
            Font::checked(data, face.index).ok()
        });
        font.clone()
    }
}

fn with_tables<T>(face: &FaceInfo, read: impl FnOnce(&ttf_parser::Face<'_>) -> T) -> Option<T> {
    let parse = |data: &[u8], index| Some(read(&ttf_parser::Face::parse(data, index).ok()?));
    INSTALLED.with_face_data(face.id, parse)?
}

/// How badly a face of the wanted family fits.
fn distance(face: &FaceInfo, wanted: Wanted, axes: StyleAxes) -> Distance {
    const PERCENTAGES: [u16; 9] = [50, 62, 75, 87, 100, 112, 125, 150, 200];
    let weight = face.weight.0;
    let stretch = PERCENTAGES[usize::from(face.stretch.to_number()) - 1];
    wanted.distance(
        &axes.weights.unwrap_or(weight..=weight),
        &axes.stretches.unwrap_or(stretch..=stretch),
        Some(face.style != Style::Normal).filter(|_| !axes.has_slant),
    )
}

/// Orders the faces of all families. Ties go by name, so that the order of files on the disk makes no difference.
fn rank(face: &FaceInfo, wanted: Wanted) -> (bool, u16, bool, &str) {
    let is_odd = face.monospaced || face.stretch != Stretch::Normal;
    (
        (face.style != Style::Normal) != wanted.is_slanted(),
        face.weight.0.abs_diff(wanted.weight),
        is_odd,
        &face.post_script_name,
    )
}
