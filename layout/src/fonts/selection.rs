//! Remembers the faces of each style: its first one, and the one for each character.

use std::cell::RefCell;
use std::rc::Rc;

use ahash::AHashMap;
use harfrust::Tag;
use pleach_core::{Warning, WarningKind};
use pleach_css::properties;
use pleach_css::values::{Family, FontMetrics, FontOpticalSizing, MeasureFont, Setting};

use super::built_in::Family as BuiltIn;
use super::emoji::Presentation;
use super::language::Region;
use super::variations::AxisValue;
use super::wanted::Wanted;
use super::{FaceId, Font, Fonts, small_caps};

/// The index of a list of families with one style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ChainId(u32);

/// A face, and what must be faked for it to look as the style asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Choice {
    pub face: FaceId,
    pub fakes_bold: bool,
    pub fakes_italic: bool,
    /// Whether the letters are drawn as capitals of a smaller size.
    pub fakes_small_caps: bool,
}

#[derive(Default)]
pub(super) struct Chains {
    all: Vec<Chain>,
    ids: AHashMap<Query, ChainId>,
}

/// Everything in a style that has a say in its faces.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Query {
    families: Rc<[Family]>,
    wanted: Wanted,
    /// The optical size, and then `font-variation-settings`.
    axes: Vec<AxisValue>,
}

struct Chain {
    query: Query,
    /// The first available font, which sets the height of lines.
    primary: Choice,
    has_optical_sizes: bool,
    /// Whether it is also the font of every printable ASCII character.
    primary_has_ascii: Option<bool>,
    by_character: AHashMap<char, Choice>,
}

impl Choice {
    /// The size that its glyphs are drawn in, as a share of the font size.
    pub(crate) fn scale(self) -> f32 {
        match self.fakes_small_caps {
            true => small_caps::SCALE,
            false => 1.0,
        }
    }
}

impl Fonts {
    pub(crate) fn chain(&mut self, font: &properties::Font) -> ChainId {
        let query = Query {
            families: Rc::from(&font.family[..]),
            wanted: Wanted {
                weight: font.weight.0,
                stretch: font.stretch.0,
                style: font.style,
                region: Region::of_language(self.language(font)),
                emoji: font.emoji,
            },
            axes: font
                .variations
                .all()
                .iter()
                .map(|&axis| axis.into())
                .collect(),
        };
        // All sizes share a chain, unless its first font changes with the size.
        let id = self.chain_for(query);
        let chain = &self.chains.all[id.0 as usize];
        if !chain.has_optical_sizes || font.optical_sizing == FontOpticalSizing::None {
            return id;
        }
        let size = Setting {
            tag: *b"opsz",
            value: font.size.pixels.round(),
        };
        let mut query = chain.query.clone();
        query.axes.insert(0, size.into());
        self.chain_for(query)
    }

    fn chain_for(&mut self, query: Query) -> ChainId {
        if let Some(&known) = self.chains.ids.get(&query) {
            return known;
        }
        let id = ChainId(self.chains.all.len() as u32);
        // The first available font is the first that may be used for a space, whether or not it has one.
        let is_for_text = |font: &Font| !font.face.is_for_emoji();
        let font = self
            .first_font(&query.families, query.wanted, " ", &is_for_text)
            .unwrap_or_else(|| BuiltIn::last_resort().clone());
        let primary = self.choice(&font, &query);
        let optical_size = font.face.font.axes().get_by_tag(Tag::new(b"opsz"));
        self.chains.all.push(Chain {
            query: query.clone(),
            primary,
            has_optical_sizes: optical_size.is_some(),
            primary_has_ascii: None,
            by_character: AHashMap::new(),
        });
        self.chains.ids.insert(query, id);
        id
    }

    /// Takes note of a paragraph, whose scripts tell which installed fonts suit Han characters with no language.
    pub(crate) fn note_scripts(&mut self, text: &str) {
        if self.system.is_none() {
            return;
        }
        let before = self.script_counts.region();
        self.script_counts.add(text);
        if self.script_counts.region() != before {
            for chain in &mut self.chains.all {
                chain.by_character.clear();
            }
        }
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
                && !self.web.splits_ascii(&chain.query.families)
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
        let query = chain.query.clone();
        let presentation = Presentation::of(cluster, query.wanted.emoji);
        let choice = match self.font_for(&query.families, query.wanted, &needed, presentation) {
            Some(font) => self.choice(&font, &query),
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

    fn choice(&mut self, font: &Font, query: &Query) -> Choice {
        let wanted = query.wanted;
        let face = self
            .instances
            .face(font, wanted, &query.axes, &mut self.warnings);
        let may_fake = !face.is_for_emoji();
        let can_slant = font.is_italic || font.has_slant_axis;
        Choice {
            face: self.face_id(&face),
            fakes_bold: may_fake && wanted.is_bold() && *font.weights.end() < 550,
            fakes_italic: may_fake && wanted.is_slanted() && !can_slant,
            fakes_small_caps: false,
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
