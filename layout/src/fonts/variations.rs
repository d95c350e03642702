//! Sets the axes of variable fonts. <https://drafts.csswg.org/css-fonts/#feature-variation-precedence>

use std::ops::RangeInclusive;
use std::sync::Arc;

use harfrust::Tag;
use harfrust::font::Variation;
use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::values::{FontStyle, Setting};

use super::wanted::Wanted;
use super::{Face, Font};

/// Each instance is embedded as a font of its own, and a stylesheet can ask for any number.
const MOST_INSTANCES: usize = 256;

/// The styles that the axes of a font reach.
#[derive(Clone, Default)]
pub(super) struct StyleAxes {
    pub(super) weights: Option<RangeInclusive<u16>>,
    /// In percent.
    pub(super) stretches: Option<RangeInclusive<u16>>,
    pub(super) has_slant: bool,
}

/// The value that CSS gives one axis, in hundredths.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct AxisValue {
    tag: [u8; 4],
    hundredths: i32,
}

/// The instances of variable fonts that one document uses.
#[derive(Default)]
pub(super) struct Instances(Vec<Instance>);

struct Instance {
    default: Arc<Face>,
    face: Arc<Face>,
}

impl StyleAxes {
    pub(super) fn of(tables: &ttf_parser::Face<'_>) -> Self {
        let mut axes = Self::default();
        for axis in tables.variation_axes() {
            let range = axis.min_value as u16..=axis.max_value.ceil() as u16;
            // Fonts from before OpenType 1.8 measure these two axes on scales of their own, around 1.
            let is_as_in_css = axis.max_value >= 10.0 && !range.is_empty();
            match &axis.tag.to_bytes() {
                b"wght" if is_as_in_css => axes.weights = Some(range),
                b"wdth" if is_as_in_css => axes.stretches = Some(range),
                b"ital" => axes.has_slant |= axis.max_value > 0.0,
                b"slnt" => axes.has_slant |= axis.min_value < 0.0,
                _ => {}
            }
        }
        axes
    }
}

impl From<Setting> for AxisValue {
    fn from(setting: Setting) -> Self {
        Self {
            tag: setting.tag,
            hundredths: (setting.value * 100.0).round() as i32,
        }
    }
}

impl Instances {
    /// The face of `font` in the style that is `wanted`, which `settings` overrule.
    pub(super) fn face(
        &mut self,
        font: &Font,
        wanted: Wanted,
        settings: &[AxisValue],
        warnings: &mut Warnings,
    ) -> Arc<Face> {
        let coordinates = coordinates(font, wanted, settings);
        if coordinates.is_empty() {
            return font.face.clone();
        }
        let siblings = self
            .0
            .iter()
            .filter(|one| Arc::ptr_eq(&one.default, &font.face));
        let siblings = siblings.map(|instance| &instance.face);
        if let Some(known) = siblings
            .clone()
            .find(|face| face.coordinates == coordinates)
        {
            return known.clone();
        }
        let distance = |face: &Face| distance(face, &coordinates);
        if self.0.len() >= MOST_INSTANCES
            && let Some(nearest) = siblings.min_by(|a, b| distance(a).total_cmp(&distance(b)))
        {
            let message = format!(
                "the document sets the axes of its fonts in more than {MOST_INSTANCES} ways, so some text takes \
                the nearest of those; use fewer weights, widths and `font-variation-settings`"
            );
            warnings.push(Warning::new(WarningKind::Font, message));
            return nearest.clone();
        }
        let Some(face) = font.face.instance(coordinates).map(Arc::new) else {
            return font.face.clone();
        };
        self.0.push(Instance {
            default: font.face.clone(),
            face: face.clone(),
        });
        face
    }
}

/// The value of each axis that does not stay at its default.
fn coordinates(font: &Font, wanted: Wanted, settings: &[AxisValue]) -> Vec<Variation> {
    /// The angle of `oblique`, in degrees.
    const USUAL_SLANT: f32 = 14.0;
    let axes = font.face.font.axes();
    let has_axis = |tag: &[u8; 4]| axes.get_by_tag(Tag::new(tag)).is_some();
    let mut coordinates = Vec::new();
    for axis in axes.iter() {
        let tag = axis.tag().to_be_bytes();
        let is_as_in_css = axis.max_value() >= 10.0;
        // Italic and oblique each stand in for the other, and are never both applied.
        let of_style = match (&tag, wanted.style) {
            (b"wght", _) if is_as_in_css => wanted.weight_within(&font.weights).into(),
            (b"wdth", _) if is_as_in_css => wanted.stretch_within(&font.stretches).into(),
            (b"ital" | b"slnt", FontStyle::Normal) => 0.0,
            (b"ital", FontStyle::Italic) => 1.0,
            (b"ital", FontStyle::Oblique(_)) if !has_axis(b"slnt") => 1.0,
            // The axis measures its angle counter-clockwise.
            (b"slnt", FontStyle::Oblique(degrees)) => -f32::from(degrees),
            (b"slnt", FontStyle::Italic) if !has_axis(b"ital") => -USUAL_SLANT,
            _ => axis.default_value(),
        };
        let setting = settings.iter().rfind(|setting| setting.tag == tag);
        let value = setting.map_or(of_style, |setting| setting.hundredths as f32 / 100.0);
        let value = value.max(axis.min_value()).min(axis.max_value());
        if value != axis.default_value() {
            coordinates.push(Variation::new(axis.tag(), value));
        }
    }
    coordinates
}

/// How far `face` is from `coordinates`, with each axis as long as any other.
fn distance(face: &Face, coordinates: &[Variation]) -> f32 {
    let mut sum = 0.0;
    for axis in face.font.axes().iter() {
        let value = |all: &[Variation]| {
            let own = all.iter().find(|one| one.tag == axis.tag());
            own.map_or(axis.default_value(), |one| one.value)
        };
        let length = (axis.max_value() - axis.min_value()).max(f32::EPSILON);
        sum += (value(&face.coordinates) - value(coordinates)).abs() / length;
    }
    sum
}
