//! Box shadows. PDF cannot blur, so a blurred shadow is a stack of translucent shapes.
//!
//! <https://drafts.csswg.org/css-backgrounds/#box-shadow>

use pleach_css::Style;
use pleach_css::values::{Rgba, Shadow, Sides};

use super::{Decorated, Rounded};
use crate::display::Item;
use crate::geometry::Point;

/// The most shapes that stand for one blurred shadow.
const MOST_STEPS: f32 = 12.0;

/// Draws the shadows that lie outside the border box.
pub(crate) fn shadows_behind(decorated: &Decorated<'_>, out: &mut Vec<Item>) {
    for (shadow, color) in visible(decorated.style).filter(|(shadow, _)| !shadow.is_inset) {
        let reach = reach(shadow);
        let caster = continued(decorated, decorated.border_box(), reach);
        let around = Rounded::square(decorated.surroundings(reach));
        out.push(Item::PushClip(around.without(decorated.border_box())));
        let sharp = caster
            .moved(Point::new(shadow.x, shadow.y))
            .spread(shadow.spread);
        for (distance, color) in steps(shadow.blur, color) {
            let step = blurred(sharp, distance, shadow.blur);
            if !step.rect.is_empty() {
                out.push(Item::Fill(step.shape(), color));
            }
        }
        out.push(Item::Pop);
    }
}

/// Draws the shadows that lie inside the padding box.
pub(super) fn shadows_inside(decorated: &Decorated<'_>, out: &mut Vec<Item>) {
    for (shadow, color) in visible(decorated.style).filter(|(shadow, _)| shadow.is_inset) {
        let reach = reach(shadow);
        let padding_box = decorated.padding_box();
        let opening = continued(decorated, padding_box, reach);
        let around = Rounded::square(opening.rect.inset(Sides::all(-reach)));
        let sharp = opening
            .moved(Point::new(shadow.x, shadow.y))
            .spread(-shadow.spread);
        out.push(Item::PushClip(padding_box.shape()));
        for (distance, color) in steps(shadow.blur, color) {
            let hole = blurred(sharp, -distance, shadow.blur);
            out.push(Item::Fill(around.without(hole), color));
        }
        out.push(Item::Pop);
    }
}

/// The shadows that have a colour, from the back to the front.
fn visible(style: &Style) -> impl Iterator<Item = (&Shadow, Rgba)> {
    let shadows = style.effects.shadows.0.as_deref().unwrap_or_default();
    let colored = shadows
        .iter()
        .rev()
        .map(|shadow| (shadow, style.resolve(shadow.color)));
    colored.filter(|(_, color)| color.is_visible())
}

/// A distance from the box's edge that the shadow stays within.
fn reach(shadow: &Shadow) -> f32 {
    shadow.x.abs().max(shadow.y.abs()) + shadow.spread.abs() + shadow.blur + 1.0
}

/// `shape`, going on past the sides at which the box is split, so that they cast no shadow.
fn continued(decorated: &Decorated<'_>, shape: Rounded, distance: f32) -> Rounded {
    let inward = |is_split| if is_split { -distance } else { 0.0 };
    shape.inset(decorated.split_sides().map(inward))
}

/// The contour of a blur at `distance` outside the `sharp` shape. Blurring rounds every corner.
fn blurred(mut sharp: Rounded, distance: f32, blur: f32) -> Rounded {
    sharp.radii = sharp.radii.map(|mut radius| {
        radius.width = radius.width.max(blur * 0.75);
        radius.height = radius.height.max(blur * 0.75);
        radius
    });
    sharp.inset(Sides::all(-distance))
}

/// How far each shape reaches past the sharp edge, with its colour, from the widest one inward.
fn steps(blur: f32, color: Rgba) -> impl Iterator<Item = (f32, Rgba)> {
    // A viewer may have only 256 levels, so a faint shadow gets fewer and stronger steps.
    let count = (blur * 2.0)
        .min(color.alpha * 128.0)
        .ceil()
        .clamp(1.0, MOST_STEPS);
    // The steps are faintest at both ends, where they are widest and would show as bands.
    let eased = |share: f32| share * share * (3.0 - 2.0 * share);
    let mut covered = 0.0;
    (1..=count as u32).map(move |step| {
        // The shape adds what is missing from this step's share of the whole opacity.
        let wanted = color.alpha * eased(step as f32 / count);
        let alpha = (wanted - covered) / (1.0 - covered);
        covered = wanted;
        // The logistic curve is close to the Gaussian one, whose deviation is half the blur radius.
        let share = eased((step as f32 - 0.5) / count);
        let deviations = ((1.0 - share) / share).ln() / 1.7;
        (
            deviations.clamp(-2.0, 2.0) * blur / 2.0,
            Rgba { alpha, ..color },
        )
    })
}
