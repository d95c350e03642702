//! Turns a word into positioned glyphs, with harfrust.

use std::ops::Range;
use std::sync::{Arc, PoisonError};

use harfrust::{
    Buffer, BufferFlags, Direction, Feature, Script, ShapeOptions, ShapePlan, ShaperFont, Tag,
};
use pleach_css::Style;
use pleach_css::values::{FontKerning, FontVariantCaps, FontVariantPosition};
use smallvec::SmallVec;

use super::{Choice, Face};

/// Shaped text. Lengths are shares of the font size.
pub struct Word {
    /// The face, and what is faked with it.
    pub choice: Choice,
    /// What it says.
    pub text: Box<str>,
    /// From left to right.
    pub glyphs: SmallVec<[Glyph; 1]>,
    /// Its width.
    pub advance: f32,
    /// How many places there are for letter spacing.
    pub cluster_count: u32,
    /// Whether it is read from right to left.
    pub is_rtl: bool,
}

/// One glyph of a [`Word`].
pub struct Glyph {
    /// Its number in the face.
    pub id: u16,
    /// How far the next glyph is to the right.
    pub advance: f32,
    /// How far it is moved to the right.
    pub x: f32,
    /// How far it is raised.
    pub y: f32,
    /// The bytes of the word that its cluster stands for.
    pub cluster: Range<u32>,
}

/// The OpenType features that a style turns on or off. A later one overrules an earlier one.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Features(Vec<([u8; 4], u32)>);

/// A face's shape plans. Making one costs far more than shaping a word with it.
#[derive(Default)]
pub(super) struct Plans(Vec<(PlanKey, Arc<ShapePlan>)>);

type PlanKey = (Option<Script>, Direction, Features);

/// How a word is to be shaped.
pub(super) struct Request<'a> {
    pub(super) face: &'a Face,
    pub(super) choice: Choice,
    pub(super) features: &'a Features,
    pub(super) is_rtl: bool,
}

impl Features {
    /// <https://drafts.csswg.org/css-fonts/#feature-variation-precedence>
    pub(crate) fn of(style: &Style) -> Self {
        let font = &style.font;
        let mut features = Vec::new();
        if font.kerning == FontKerning::None {
            features.push((*b"kern", 0));
        }
        let caps: &[&[u8; 4]] = match font.caps {
            FontVariantCaps::Normal => &[],
            FontVariantCaps::SmallCaps | FontVariantCaps::PetiteCaps => &[b"smcp"],
            FontVariantCaps::AllSmallCaps | FontVariantCaps::AllPetiteCaps => &[b"smcp", b"c2sc"],
            FontVariantCaps::Unicase => &[b"unic"],
            FontVariantCaps::TitlingCaps => &[b"titl"],
        };
        features.extend(caps.iter().map(|&&tag| (tag, 1)));
        match font.position {
            FontVariantPosition::Normal => {}
            FontVariantPosition::Sub => features.push((*b"subs", 1)),
            FontVariantPosition::Super => features.push((*b"sups", 1)),
        }
        let variants = font.numeric.all().iter().chain(font.ligatures.all());
        features.extend(variants.map(|setting| (setting.tag, setting.value as u32)));
        // Letters that are spaced apart do not join.
        if style.text.letter_spacing.0 != 0.0 {
            features.extend([(*b"liga", 0), (*b"clig", 0)]);
        }
        features.extend(
            font.features
                .all()
                .iter()
                .map(|setting| (setting.tag, setting.value as u32)),
        );
        Self(features)
    }
}

impl Request<'_> {
    pub(super) fn shape(&self, text: &str, buffer: &mut Buffer) -> Word {
        let direction = match self.is_rtl {
            true => Direction::RightToLeft,
            false => Direction::LeftToRight,
        };
        buffer.reset();
        buffer.push_str(text);
        buffer.set_direction(direction);
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        buffer.guess_segment_properties();
        let features = self.features.0.iter();
        let features: Vec<_> = features
            .map(|(tag, value)| Feature::new(Tag::new(tag), *value, ..))
            .collect();
        let plan = self.plan(buffer.script(), direction, &features);
        let options = ShapeOptions::new().plan(Some(&plan)).features(&features);
        if harfrust::shape(&ShaperFont::new(&self.face.font), buffer, options).is_err() {
            buffer.reset();
        }
        self.word(text, buffer)
    }

    fn plan(
        &self,
        script: Option<Script>,
        direction: Direction,
        features: &[Feature],
    ) -> Arc<ShapePlan> {
        /// A face outlives its documents, so what it keeps is bounded.
        const MOST_PLANS: usize = 64;
        let Plans(plans) = &mut *self
            .face
            .plans
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let is_wanted =
            |key: &PlanKey| key.0 == script && key.1 == direction && key.2 == *self.features;
        if let Some((_, plan)) = plans.iter().find(|(key, _)| is_wanted(key)) {
            return plan.clone();
        }
        if plans.len() == MOST_PLANS {
            plans.clear();
        }
        let plan = Arc::new(ShapePlan::new(
            &self.face.font,
            direction,
            script,
            None,
            features,
        ));
        plans.push(((script, direction, self.features.clone()), plan.clone()));
        plan
    }

    /// The word that `buffer` holds after shaping.
    fn word(&self, text: &str, buffer: &Buffer) -> Word {
        let mut starts: SmallVec<[u32; 16]> = buffer
            .glyph_infos()
            .iter()
            .map(|info| info.cluster)
            .collect();
        starts.sort_unstable();
        starts.dedup();
        let cluster_end = |start: u32| {
            let next = starts.get(starts.partition_point(|&other| other <= start));
            next.copied().unwrap_or(text.len() as u32)
        };
        let share = |units: i32| units as f32 / f32::from(self.face.font.units_per_em());
        let glyphs = buffer.glyph_infos().iter().zip(buffer.glyph_positions());
        let glyphs: SmallVec<[Glyph; 1]> = glyphs
            .map(|(info, position)| Glyph {
                id: info.glyph_id as u16,
                advance: share(position.x_advance),
                x: share(position.x_offset),
                y: share(position.y_offset),
                cluster: info.cluster..cluster_end(info.cluster),
            })
            .collect();
        Word {
            choice: self.choice,
            text: text.into(),
            advance: glyphs
                .iter()
                .map(|glyph| glyph.advance)
                .sum::<f32>()
                .max(0.0),
            glyphs,
            cluster_count: starts.len() as u32,
            is_rtl: self.is_rtl,
        }
    }
}
