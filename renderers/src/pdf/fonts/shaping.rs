//! Turns a word into positioned glyphs, with harfrust.

use std::ops::Range;
use std::sync::{Arc, PoisonError};

use harfrust::{
    Buffer, BufferFlags, Direction, Feature, Script, ShapeOptions, ShapePlan, ShaperFont, Tag,
};
use smallvec::SmallVec;

use super::{Face, FaceId};

/// Shaped text. Lengths are shares of the font size.
pub(in crate::pdf) struct Word {
    pub(in crate::pdf) face: FaceId,
    pub(in crate::pdf) text: Box<str>,
    /// From left to right.
    pub(in crate::pdf) glyphs: SmallVec<[Glyph; 1]>,
    pub(in crate::pdf) advance: f32,
    pub(in crate::pdf) cluster_count: u32,
    pub(in crate::pdf) is_rtl: bool,
}

pub(in crate::pdf) struct Glyph {
    pub(in crate::pdf) id: u16,
    pub(in crate::pdf) advance: f32,
    pub(in crate::pdf) x: f32,
    pub(in crate::pdf) y: f32,
    /// The bytes of the word that its cluster stands for.
    pub(in crate::pdf) cluster: Range<u32>,
}

/// A face's shape plans. Making one costs far more than shaping a word with it.
#[derive(Default)]
pub(super) struct Plans(Vec<(PlanKey, Arc<ShapePlan>)>);

type PlanKey = (Option<Script>, (bool, bool));

pub(super) fn shape(
    face: &Face,
    id: FaceId,
    text: &str,
    (is_rtl, is_spaced): (bool, bool),
    buffer: &mut Buffer,
) -> Word {
    let direction = if is_rtl {
        Direction::RightToLeft
    } else {
        Direction::LeftToRight
    };
    buffer.reset();
    buffer.push_str(text);
    buffer.set_direction(direction);
    buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
    buffer.guess_segment_properties();
    let no_ligatures = [b"liga", b"clig"].map(|tag| Feature::new(Tag::new(tag), 0, ..));
    let features = if is_spaced { &no_ligatures[..] } else { &[] };
    let key = (buffer.script(), (is_rtl, is_spaced));
    let plan = {
        let Plans(plans) = &mut *face.plans.lock().unwrap_or_else(PoisonError::into_inner);
        let index = plans
            .iter()
            .position(|(other, _)| *other == key)
            .unwrap_or_else(|| {
                plans.push((
                    key,
                    Arc::new(ShapePlan::new(&face.font, direction, key.0, None, features)),
                ));
                plans.len() - 1
            });
        plans[index].1.clone()
    };
    let is_shaped = harfrust::shape(
        &ShaperFont::new(&face.font),
        buffer,
        ShapeOptions::new().plan(Some(&plan)).features(features),
    )
    .is_ok();
    let (infos, positions) = if is_shaped {
        (buffer.glyph_infos(), buffer.glyph_positions())
    } else {
        Default::default()
    };

    let mut starts: SmallVec<[u32; 16]> = infos.iter().map(|info| info.cluster).collect();
    starts.sort_unstable();
    starts.dedup();
    let share = |units: i32| units as f32 / f32::from(face.font.units_per_em());
    let glyphs: SmallVec<[Glyph; 1]> = infos
        .iter()
        .zip(positions)
        .map(|(info, position)| Glyph {
            id: info.glyph_id as u16,
            advance: share(position.x_advance),
            x: share(position.x_offset),
            y: share(position.y_offset),
            cluster: info.cluster
                ..starts
                    .get(starts.partition_point(|&start| start <= info.cluster))
                    .map_or(text.len() as u32, |&end| end),
        })
        .collect();
    let advance = glyphs
        .iter()
        .map(|glyph| glyph.advance)
        .sum::<f32>()
        .max(0.0);
    Word {
        face: id,
        text: text.into(),
        glyphs,
        advance,
        cluster_count: starts.len() as u32,
        is_rtl,
    }
}
