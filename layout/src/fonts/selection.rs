//! Finds the faces for a style, and among them the first that has a cluster.
//!
//! A family is looked up only when those before it lack a character, so a fallback that is never needed is never
//! loaded. <https://drafts.csswg.org/css-fonts/#font-matching-algorithm>

use std::cell::RefCell;
use std::rc::Rc;

use ahash::AHashMap;
use pleach_core::{Warning, WarningKind};
use pleach_css::properties;
use pleach_css::values::{Family, FontMetrics, FontStyle, MeasureFont};

use super::built_in::Family as BuiltIn;
use super::emoji::Presentation;
use super::families::{Wanted, nearest};
use super::{FaceId, Font, Fonts};

/// The index of a list of families with one weight, width and slant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ChainId(u32);

/// A face, and what must be faked for it to look as the style asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Choice {
    pub face: FaceId,
    pub fakes_bold: bool,
    pub fakes_italic: bool,
}

#[derive(Default)]
pub(super) struct Chains {
    all: Vec<Chain>,
    ids: AHashMap<(Rc<[Family]>, Wanted), ChainId>,
}

struct Chain {
    families: Rc<[Family]>,
    wanted: Wanted,
    /// The first available font, which sets the height of lines.
    primary: Choice,
    /// Whether it is also the font of every printable ASCII character.
    primary_has_ascii: Option<bool>,
    by_character: AHashMap<char, Choice>,
}

impl Fonts {
    pub(crate) fn chain(&mut self, font: &properties::Font) -> ChainId {
        let wanted = Wanted {
            weight: font.weight.0,
            stretch: font.stretch.0,
            is_slanted: font.style != FontStyle::Normal,
        };
        let key = (Rc::from(&font.family[..]), wanted);
        if let Some(&known) = self.chains.ids.get(&key) {
            return known;
        }
        let id = ChainId(self.chains.all.len() as u32);
        // The first available font is the first that may be used for a space, whether or not it has one.
        let font = self
            .first_font(&key.0, wanted, " ", &|font| !font.face.is_for_emoji())
            .unwrap_or_else(|| BuiltIn::last_resort().clone());
        let primary = self.choice(&font, wanted);
        self.chains.all.push(Chain {
            families: key.0.clone(),
            wanted,
            primary,
            primary_has_ascii: None,
            by_character: AHashMap::new(),
        });
        self.chains.ids.insert(key, id);
        id
    }

    /// The regular and the bold face of each `@font-face` family that an SVG names, for its text.
    #[cfg(feature = "svg")]
    pub(crate) fn named_in(&mut self, svg: &str) -> Vec<fontdb::FaceInfo> {
        if !svg.contains("<text") {
            return Vec::new();
        }
        let lowercase = svg.to_ascii_lowercase();
        let mut faces = Vec::new();
        for name in self.web.families() {
            let Some(start) = lowercase.find(&*name) else {
                continue;
            };
            // The converter tells capitals from small letters.
            let written = &svg[start..start + name.len()];
            let family = Family {
                name,
                is_generic: false,
            };
            for weight in [400, 700] {
                let wanted = Wanted {
                    weight,
                    stretch: 100,
                    is_slanted: false,
                };
                let Some(font) = self.family_font(&family, wanted, "a", &|_| true) else {
                    continue;
                };
                faces.push(fontdb::FaceInfo {
                    id: fontdb::ID::dummy(),
                    source: fontdb::Source::Binary(font.face.data.clone()),
                    index: font.face.index,
                    families: vec![(written.to_owned(), fontdb::Language::English_UnitedStates)],
                    post_script_name: font.face.name.clone(),
                    style: fontdb::Style::Normal,
                    weight: fontdb::Weight(weight),
                    stretch: fontdb::Stretch::Normal,
                    monospaced: false,
                });
            }
        }
        faces
    }

    /// The face that sets the height of lines.
    pub(crate) fn primary(&self, chain: ChainId) -> Choice {
        self.chains.all[chain.0 as usize].primary
    }

    /// Whether the first face is the one for all of `text`, as far as that is quick to tell.
    pub(crate) fn primary_suffices(&mut self, id: ChainId, text: &str) -> bool {
        let chain = &mut self.chains.all[id.0 as usize];
        let has_ascii = chain.primary_has_ascii.get_or_insert_with(|| {
            self.faces[chain.primary.face.0 as usize].has_ascii
                && !self.web.splits_ascii(&chain.families)
        });
        *has_ascii && text.is_ascii()
    }

    /// The face for one cluster. If none has it, it is drawn as a box, with a warning.
    pub(crate) fn choose(&mut self, id: ChainId, cluster: &str) -> Choice {
        let chain = &self.chains.all[id.0 as usize];
        let mut characters = cluster.chars();
        let only = characters.next().filter(|_| characters.next().is_none());
        if let Some(&known) = only.and_then(|only| chain.by_character.get(&only)) {
            return known;
        }
        let needed: String = cluster.chars().filter(|&c| !is_invisible(c)).collect();
        let families = chain.families.clone();
        let wanted = chain.wanted;
        let choice = match self.font_for(&families, wanted, &needed, Presentation::of(cluster)) {
            Some(font) => self.choice(&font, wanted),
            None => {
                self.warn_of_missing(&needed);
                self.primary(id)
            }
        };
        if let Some(only) = only {
            self.chains.all[id.0 as usize]
                .by_character
                .insert(only, choice);
        }
        choice
    }

    fn font_for(
        &mut self,
        families: &[Family],
        wanted: Wanted,
        text: &str,
        presentation: Presentation,
    ) -> Option<Font> {
        let has_glyphs = |font: &Font| {
            text.chars().all(|c| font.face.has(c)) && !(text.is_ascii() && font.face.is_for_emoji())
        };
        let is_emoji = matches!(
            presentation,
            Presentation::Emoji | Presentation::UsuallyEmoji
        );
        let is_right = |font: &Font| font.face.has_color == is_emoji && has_glyphs(font);
        let preferred = match presentation {
            Presentation::Any => self.first_font(families, wanted, text, &has_glyphs),
            _ => self.first_font(families, wanted, text, &is_right),
        };
        preferred
            .or_else(|| self.fallback(wanted, &is_right))
            .or_else(|| {
                self.system
                    .as_mut()?
                    .having(text, wanted.weight, wanted.is_slanted, is_emoji)
            })
            .or_else(|| self.first_font(families, wanted, text, &has_glyphs))
            .or_else(|| self.fallback(wanted, &has_glyphs))
            .or_else(|| {
                self.system
                    .as_mut()?
                    .having(text, wanted.weight, wanted.is_slanted, !is_emoji)
            })
    }

    /// The first usable font for `text` among `families` and the default ones.
    fn first_font(
        &mut self,
        families: &[Family],
        wanted: Wanted,
        text: &str,
        is_usable: &dyn Fn(&Font) -> bool,
    ) -> Option<Font> {
        let default = Family::default();
        let mut families = families.iter().chain([&default]);
        families.find_map(|family| self.family_font(family, wanted, text, is_usable))
    }

    /// Any usable font of the caller's, or a built-in one.
    fn fallback(&mut self, wanted: Wanted, is_usable: &dyn Fn(&Font) -> bool) -> Option<Font> {
        let has_glyphs = |font: &&Font| is_usable(font);
        if let Some(font) = nearest(self.options.fonts.iter().filter(has_glyphs), wanted) {
            return Some(font.clone());
        }
        let styled = [BuiltIn::Sans, BuiltIn::Wide]
            .map(|family| (family, wanted.is_bold(), wanted.is_slanted));
        let plain = [BuiltIn::Wide, BuiltIn::Mono].map(|family| (family, false, false));
        let built_in = styled.into_iter().chain(plain);
        let mut built_in =
            built_in.filter_map(|(family, is_bold, is_slanted)| family.font(is_bold, is_slanted));
        built_in.find(has_glyphs).cloned()
    }

    fn choice(&mut self, font: &Font, wanted: Wanted) -> Choice {
        let may_fake = !font.face.is_for_emoji();
        Choice {
            face: self.face_id(&font.face),
            fakes_bold: wanted.is_bold() && font.weight < 550 && may_fake,
            fakes_italic: wanted.is_slanted && !font.is_italic && may_fake,
        }
    }

    fn warn_of_missing(&mut self, cluster: &str) {
        let shown: String = cluster.chars().take(4).collect();
        let codes: Vec<String> = shown
            .chars()
            .map(|c| format!("U+{:04X}", u32::from(c)))
            .collect();
        let message = format!(
            "no font has the character `{shown}` ({}); add a font that does",
            codes.join(" ")
        );
        self.warnings
            .push(Warning::new(WarningKind::MissingGlyph, message));
    }
}

/// Lets the cascade measure the fonts of a document that is being laid out.
pub(crate) struct Measurer<'a>(pub(crate) &'a RefCell<Fonts>);

impl MeasureFont for Measurer<'_> {
    fn measure(&self, font: &properties::Font) -> FontMetrics {
        let fonts = &mut *self.0.borrow_mut();
        let chain = fonts.chain(font);
        let face = fonts.face(fonts.primary(chain).face);
        FontMetrics {
            x_height: face.x_height,
            cap_height: face.cap_height,
            zero_width: face.zero_width,
            line_height: face.ascent + face.descent + face.line_gap,
        }
    }
}

/// Joiners, direction marks and variation selectors, which need no glyph.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{34f}'
            | '\u{61c}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{e0000}'..='\u{e0fff}'
    )
}
