//! Ranks the faces of a family by how well they fit a style. <https://drafts.csswg.org/css-fonts/#font-style-matching>

use std::ops::RangeInclusive;

use pleach_css::values::{FontStyle, FontVariantEmoji};

use super::Font;
use super::language::Region;

/// Added to the distance of a face that lies in the direction which is searched last.
const OTHER_WAY: u16 = 1000;

/// What a style asks of a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Wanted {
    pub(super) weight: u16,
    /// In percent of the normal width.
    pub(super) stretch: u16,
    pub(super) style: FontStyle,
    /// That of the text's language.
    pub(super) region: Option<Region>,
    pub(super) emoji: FontVariantEmoji,
}

/// How badly a face fits a style. The fields are compared in this order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Distance {
    stretch: u16,
    is_wrongly_slanted: bool,
    weight: u16,
}

impl Wanted {
    pub(super) const REGULAR: Self = Self {
        weight: 400,
        stretch: 100,
        style: FontStyle::Normal,
        region: None,
        emoji: FontVariantEmoji::Normal,
    };

    pub(super) fn is_bold(self) -> bool {
        self.weight >= 600
    }

    pub(super) fn is_slanted(self) -> bool {
        self.style != FontStyle::Normal
    }

    pub(super) fn weight_within(self, weights: &RangeInclusive<u16>) -> u16 {
        self.weight.clamp(*weights.start(), *weights.end())
    }

    pub(super) fn stretch_within(self, stretches: &RangeInclusive<u16>) -> u16 {
        self.stretch.clamp(*stretches.start(), *stretches.end())
    }

    /// The font that fits best: first by region, then by style. Of equals, it is the first.
    pub(super) fn nearest<'a>(self, fonts: impl Iterator<Item = &'a Font>) -> Option<&'a Font> {
        fonts.min_by_key(|font| {
            let is_slanted = Some(font.is_italic).filter(|_| !font.has_slant_axis);
            (
                self.region.map(|region| region.distance(font.face.region)),
                self.distance(&font.weights, &font.stretches, is_slanted),
            )
        })
    }

    /// The distance of a face with these styles. With no `is_slanted`, it can be either.
    pub(super) fn distance(
        self,
        weights: &RangeInclusive<u16>,
        stretches: &RangeInclusive<u16>,
        is_slanted: Option<bool>,
    ) -> Distance {
        Distance {
            stretch: self.stretch_distance(stretches),
            is_wrongly_slanted: is_slanted == Some(!self.is_slanted()),
            weight: self.weight_distance(weights),
        }
    }

    /// A width up to the normal one looks at narrower faces first, and any other at wider ones.
    fn stretch_distance(self, stretches: &RangeInclusive<u16>) -> u16 {
        let nearest = self.stretch_within(stretches);
        let distance = nearest.abs_diff(self.stretch).min(OTHER_WAY - 1);
        match self.stretch {
            ..=100 if nearest > self.stretch => OTHER_WAY + distance,
            101.. if nearest < self.stretch => OTHER_WAY + distance,
            _ => distance,
        }
    }

    fn weight_distance(self, weights: &RangeInclusive<u16>) -> u16 {
        let nearest = self.weight_within(weights);
        let distance = nearest.abs_diff(self.weight).min(OTHER_WAY - 1);
        let is_lighter = nearest < self.weight;
        match self.weight {
            // A normal weight looks up to 500 first, then at lighter faces, and then at bolder ones.
            400..=500 if is_lighter => OTHER_WAY + distance,
            400..=500 if nearest > 500 => 2 * OTHER_WAY + distance,
            ..400 if nearest > self.weight => OTHER_WAY + distance,
            501.. if is_lighter => OTHER_WAY + distance,
            _ => distance,
        }
    }
}
