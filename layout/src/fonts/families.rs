//! Finds the font that one name in `font-family` stands for.

use std::ops::RangeInclusive;

use pleach_css::values::Family;

use super::built_in::Family as BuiltIn;
use super::{Font, Fonts};

/// What a style asks of a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Wanted {
    pub(super) weight: u16,
    /// In percent of the normal width.
    pub(super) stretch: u16,
    pub(super) is_slanted: bool,
}

/// Families whose letters are equally wide, so that any of them gives the same lines.
const SAME_METRICS: [&[&str]; 5] = [
    &["arial", "helvetica", "liberation sans", "arimo"],
    &["times new roman", "times", "liberation serif", "tinos"],
    &["courier new", "courier", "liberation mono", "cousine"],
    &["calibri", "carlito"],
    &["cambria", "caladea"],
];

impl Wanted {
    pub(super) fn is_bold(self) -> bool {
        self.weight >= 600
    }

    /// How badly a face with these weights fits. <https://drafts.csswg.org/css-fonts/#font-style-matching>
    pub(super) fn weight_distance(self, weights: &RangeInclusive<u16>) -> u16 {
        const OTHER_WAY: u16 = 1000;
        let nearest = self.weight.clamp(*weights.start(), *weights.end());
        let distance = nearest.abs_diff(self.weight);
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

impl Fonts {
    /// The font of `family` for `text`, if the family is available and `is_usable` accepts its font.
    pub(super) fn family_font(
        &mut self,
        family: &Family,
        wanted: Wanted,
        text: &str,
        is_usable: &dyn Fn(&Font) -> bool,
    ) -> Option<Font> {
        if !family.is_generic && self.web.has_family(&family.name) {
            let system = self.system.as_mut();
            return self.web.font(
                &family.name,
                wanted,
                text,
                is_usable,
                system,
                &mut self.warnings,
            );
        }
        let font = match &*family.name {
            "" => self.default_font(wanted),
            name => self.named_font(name, wanted),
        };
        font.filter(is_usable)
    }

    /// The font of text for which CSS names none.
    fn default_font(&mut self, wanted: Wanted) -> Option<Font> {
        let generic = if self.follows_browser {
            "serif"
        } else {
            "sans-serif"
        };
        let name = self.options.default_family.clone();
        self.named_font(name.as_deref().unwrap_or(generic), wanted)
    }

    fn named_font(&mut self, name: &str, wanted: Wanted) -> Option<Font> {
        if let Some(own) = nearest(
            self.options.fonts.iter().filter(|font| font.family == name),
            wanted,
        ) {
            return Some(own.clone());
        }
        let usual_name = match name {
            "sans-serif" if self.follows_browser => "arial",
            "serif" if self.follows_browser => "times new roman",
            "monospace" if self.follows_browser => "courier new",
            "helvetica neue" => "helvetica",
            _ => name,
        };
        let mut installed = |name: &str| {
            self.system
                .as_mut()?
                .named(name, wanted.weight, wanted.is_slanted)
        };
        let alike = SAME_METRICS
            .iter()
            .find(|names| names.contains(&usual_name));
        if let Some(font) = alike.and_then(|names| {
            [usual_name]
                .iter()
                .chain(*names)
                .find_map(|name| installed(name))
        }) {
            return Some(font);
        }
        match BuiltIn::named(name) {
            Some(family) => family.font(wanted.is_bold(), wanted.is_slanted).cloned(),
            None => installed(name),
        }
    }
}

/// The font closest to the style: first by slant, then by weight.
pub(super) fn nearest<'a>(
    fonts: impl Iterator<Item = &'a Font>,
    wanted: Wanted,
) -> Option<&'a Font> {
    fonts.min_by_key(|font| {
        let weights = font.weight..=font.weight;
        (
            font.is_italic != wanted.is_slanted,
            wanted.weight_distance(&weights),
        )
    })
}
