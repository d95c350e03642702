//! Turns a word into positioned glyphs, with harfrust.

use std::ops::Range;
use std::sync::{Arc, PoisonError};

use harfrust::{
    Buffer, BufferFlags, Direction, Feature, Script, ShapeOptions, ShapePlan, ShaperFont, Tag,
};
use smallvec::SmallVec;

use super::features::Features;
use super::language::capitals;
use super::{Choice, Face};

/// Shaped text. Lengths are shares of the size that it is drawn in.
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

/// A face's shape plans. Making one costs far more than shaping a word with it.
#[derive(Default)]
pub(super) struct Plans(Vec<(PlanKey, Arc<ShapePlan>)>);

struct PlanKey {
    script: Option<Script>,
    direction: Direction,
    features: Features,
    fakes_small_caps: bool,
}

/// How a word is to be shaped.
pub(super) struct Request<'a> {
    pub(super) face: &'a Face,
    pub(super) choice: Choice,
    pub(super) features: &'a Features,
    pub(super) is_rtl: bool,
}

impl Request<'_> {
    pub(super) fn shape(&self, text: &str, buffer: &mut Buffer) -> Word {
        let direction = match self.is_rtl {
            true => Direction::RightToLeft,
            false => Direction::LeftToRight,
        };
        buffer.reset();
        self.fill(buffer, text);
        buffer.set_language(self.features.language.clone());
        buffer.set_direction(direction);
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        buffer.guess_segment_properties();
        let features = self.features.values.iter();
        // Capitals that stand in for small ones are not to be made smaller again.
        let features: Vec<_> = features
            .filter(|(tag, _)| !(self.choice.fakes_small_caps && tag == b"c2sc"))
            .map(|(tag, value)| Feature::new(Tag::new(tag), *value, ..))
            .collect();
        let plan = self.plan(buffer.script(), direction, &features);
        let options = ShapeOptions::new().plan(Some(&plan)).features(&features);
        if harfrust::shape(&ShaperFont::new(&self.face.font), buffer, options).is_err() {
            buffer.reset();
        }
        self.word(text, buffer)
    }

    /// Faked small capitals keep the clusters of the letters that they stand for, so that those are what is copied.
    fn fill(&self, buffer: &mut Buffer, text: &str) {
        if !self.choice.fakes_small_caps {
            return buffer.push_str(text);
        }
        for (cluster, c) in text.char_indices() {
            for capital in capitals(c, self.features.language_tag()) {
                buffer.push(capital.into(), cluster as u32);
            }
        }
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
        let fakes_small_caps = self.choice.fakes_small_caps;
        let is_wanted = |key: &PlanKey| {
            key.script == script
                && key.direction == direction
                && key.features == *self.features
                && key.fakes_small_caps == fakes_small_caps
        };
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
            self.features.language.as_ref(),
            features,
        ));
        let key = PlanKey {
            script,
            direction,
            features: self.features.clone(),
            fakes_small_caps,
        };
        plans.push((key, plan.clone()));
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
