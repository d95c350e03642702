//! Chooses a face for each cluster, and shapes each distinct word once.

mod built_in;
mod color;
mod descriptor;
mod emoji;
mod face;
mod fallback;
mod families;
mod features;
mod font;
pub(crate) mod language;
mod selection;
mod shaping;
mod small_caps;
#[cfg(feature = "svg")]
mod svg;
mod system;
mod variations;
mod wanted;
mod web;
mod woff;

use std::rc::Rc;
use std::sync::Arc;

use ahash::AHashMap;
pub use color::{ColorGlyph, Group, Mask, Paint, Ramp, RampShape};
pub use descriptor::{Descriptor, Embedding};
pub use face::Face;
pub use font::Font;
use pleach_core::Warnings;
use pleach_css::values::Language;
use pleach_css::{Style, properties};
pub use selection::Choice;
pub(crate) use selection::{ChainId, Measurer};
pub use shaping::{Glyph, Word};
pub(crate) use web::WebFonts;

use self::features::Features;
use self::language::ScriptCounts;
use self::selection::Chains;
use self::variations::Instances;

/// The index of a face that some text uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FaceId(u32);

/// The index of a shaped [`Word`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordId(u32);

/// The index of a set of OpenType features with a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FeaturesId(u32);

/// The fonts that the caller offers.
#[derive(Clone, Debug, Default)]
pub struct FontOptions {
    /// Fonts that CSS can name, and that supply characters which others lack.
    pub fonts: Vec<Font>,
    /// The family of text for which CSS names none that is available.
    pub default_family: Option<String>,
    /// Whether installed fonts are used.
    pub uses_system_fonts: bool,
}

/// The fonts of one document, and the words shaped with them.
pub struct Fonts {
    options: FontOptions,
    web: WebFonts,
    system: Option<system::System>,
    /// Whether generic families mean what they do in a browser, as far as the fonts are installed.
    follows_browser: bool,
    /// The language of text that has no `lang`.
    default_language: Rc<str>,
    script_counts: ScriptCounts,
    chains: Chains,
    instances: Instances,
    /// The faces that have been chosen for some text.
    faces: Vec<Arc<Face>>,
    features: Vec<Features>,
    features_ids: AHashMap<Features, FeaturesId>,
    /// Whether a feature of a face gives a letter another glyph.
    replaced_letters: AHashMap<(FaceId, [u8; 4], char), bool>,
    words: Vec<Word>,
    /// For each face, set of features and direction, the words by their text.
    shaped: AHashMap<(Choice, FeaturesId, bool), AHashMap<Box<str>, WordId>>,
    buffer: harfrust::Buffer,
    pub(crate) warnings: Warnings,
}

impl Fonts {
    pub(crate) fn new(
        options: FontOptions,
        web: WebFonts,
        follows_browser: bool,
        language: Option<&str>,
    ) -> Self {
        Self {
            system: options.uses_system_fonts.then(Default::default),
            options,
            web,
            follows_browser,
            default_language: Language::from_tag(language.unwrap_or_default())
                .0
                .unwrap_or_default(),
            script_counts: ScriptCounts::default(),
            chains: Chains::default(),
            instances: Instances::default(),
            faces: Vec::new(),
            features: Vec::new(),
            features_ids: AHashMap::new(),
            replaced_letters: AHashMap::new(),
            words: Vec::new(),
            shaped: AHashMap::new(),
            buffer: harfrust::Buffer::new(),
            warnings: Warnings::new(),
        }
    }

    /// The face with this id.
    pub fn face(&self, id: FaceId) -> &Face {
        &self.faces[id.0 as usize]
    }

    /// The word with this id.
    pub fn word(&self, id: WordId) -> &Word {
        &self.words[id.0 as usize]
    }

    /// The language tag of text in `font`, in lower case. It is empty if the language is not known.
    pub(crate) fn language<'a>(&'a self, font: &'a properties::Font) -> &'a str {
        font.language.0.as_ref().unwrap_or(&self.default_language)
    }

    pub(crate) fn features_id(&mut self, style: &Style) -> FeaturesId {
        self.intern(Features::of(style, self.language(&style.font)))
    }

    fn intern(&mut self, features: Features) -> FeaturesId {
        let entry = self.features_ids.entry(features);
        *entry.or_insert_with_key(|features| {
            self.features.push(features.clone());
            FeaturesId(self.features.len() as u32 - 1)
        })
    }

    pub(crate) fn shape(
        &mut self,
        choice: Choice,
        features: FeaturesId,
        text: &str,
        is_rtl: bool,
    ) -> WordId {
        let known = self.shaped.entry((choice, features, is_rtl)).or_default();
        if let Some(&id) = known.get(text) {
            return id;
        }
        let id = WordId(self.words.len() as u32);
        known.insert(text.into(), id);
        let request = shaping::Request {
            face: &self.faces[choice.face.0 as usize],
            choice,
            features: &self.features[features.0 as usize],
            is_rtl,
        };
        self.words.push(request.shape(text, &mut self.buffer));
        id
    }

    fn face_id(&mut self, face: &Arc<Face>) -> FaceId {
        let known = self.faces.iter().position(|known| Arc::ptr_eq(known, face));
        let index = known.unwrap_or_else(|| {
            self.faces.push(face.clone());
            self.faces.len() - 1
        });
        FaceId(index as u32)
    }
}
