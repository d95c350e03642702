//! Chooses a face for each cluster, and shapes each distinct word once.

mod built_in;
mod face;
mod font_face;
mod selection;
mod shaping;
mod system;

use std::sync::Arc;

use ahash::AHashMap;
pub(super) use face::Face;
pub use face::Font;
use pleach_core::Warnings;
pub(super) use selection::{Chain, Choice};
pub(super) use shaping::{Glyph, Word};

use super::Pdf;
use crate::style::Declaration;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct FaceId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct WordId(pub(super) u32);

/// The fonts of one document, and the words shaped with them.
pub(super) struct Fonts {
    /// The caller's and the stylesheet's fonts.
    own: Vec<Font>,
    system: Option<system::System>,
    /// The family that stands in for the default one.
    default_family: Option<String>,
    /// The faces that have been chosen for some text.
    faces: Vec<Arc<Face>>,
    words: Vec<Word>,
    /// For each face, direction and choice of ligatures, the words by their text.
    shaped: AHashMap<(FaceId, bool, bool), AHashMap<Box<str>, WordId>>,
    buffer: harfrust::Buffer,
}

impl Fonts {
    pub(super) fn new(options: &Pdf, rules: &[Vec<Declaration>], warnings: &mut Warnings) -> Self {
        let mut own: Vec<Font> = rules
            .iter()
            .filter_map(|rule| {
                font_face::load(rule, &options.loader)
                    .map_err(|warning| warnings.push(warning))
                    .ok()
            })
            .collect();
        own.extend_from_slice(&options.fonts);
        Self {
            own,
            system: options.has_system_fonts.then(Default::default),
            default_family: options.default_family.clone(),
            faces: Vec::new(),
            words: Vec::new(),
            shaped: AHashMap::new(),
            buffer: harfrust::Buffer::new(),
        }
    }

    pub(super) fn face(&self, id: FaceId) -> &Face {
        &self.faces[id.0 as usize]
    }

    pub(super) fn word(&self, id: WordId) -> &Word {
        &self.words[id.0 as usize]
    }

    /// Shapes `text`. Letter-spaced text `is_spaced`, and has no ligatures.
    pub(super) fn shape(
        &mut self,
        face: FaceId,
        text: &str,
        is_rtl: bool,
        is_spaced: bool,
    ) -> WordId {
        let known = self.shaped.entry((face, is_rtl, is_spaced)).or_default();
        if let Some(&id) = known.get(text) {
            return id;
        }
        let id = WordId(self.words.len() as u32);
        known.insert(text.into(), id);
        self.words.push(shaping::shape(
            &self.faces[face.0 as usize],
            face,
            text,
            (is_rtl, is_spaced),
            &mut self.buffer,
        ));
        id
    }

    fn id(&mut self, face: &Arc<Face>) -> FaceId {
        let index = self
            .faces
            .iter()
            .position(|known| Arc::ptr_eq(known, face))
            .unwrap_or_else(|| {
                self.faces.push(face.clone());
                self.faces.len() - 1
            });
        FaceId(index as u32)
    }
}
