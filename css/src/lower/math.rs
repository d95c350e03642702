//! Folds the calculations whose result is known without an element or a window.

use crate::syntax::{Component, components, mentions};
use crate::values::{Angle, Context, Input, LONGEST_LENGTH, LengthPercentage, Viewport};

/// What `1rem` is in pixels, unless the root element has a font size of its own.
pub const DEFAULT_FONT_SIZE: f32 = 16.0;

/// What stands for an infinite length, such as the radius of a pill.
const INFINITE_PIXELS: f32 = 9999.0;

const ABSOLUTE_UNITS: [&str; 11] = [
    "px", "pt", "pc", "in", "cm", "mm", "q", "deg", "grad", "rad", "turn",
];

/// The pixels of the root element's `font-size`, unless they depend on the window or the client.
pub fn root_font_size(value: &str) -> Option<f32> {
    let mut tokens = components(value);
    if let [Component::Ident(keyword, _)] = &tokens[..] {
        let is_default = ["medium", "initial", "inherit", "unset"].contains(&&**keyword);
        return is_default.then_some(DEFAULT_FONT_SIZE);
    }
    let mut is_known = true;
    for_each_dimension(&mut tokens, &mut |_, unit| {
        is_known &= matches!(&**unit, "em" | "rem") || ABSOLUTE_UNITS.contains(&&**unit);
    });
    let size: LengthPercentage = Context::initial(Viewport::SCREEN, |context| {
        Input::new(&tokens, &context).parse_all()
    })?;
    Some(size.resolve(DEFAULT_FONT_SIZE)).filter(|&pixels| is_known && pixels >= 0.0)
}

/// The result of `call`, unless it mixes units that only layout can compare.
pub(super) fn folded(call: &str, root_font_size: Option<f32>) -> Option<String> {
    let mut tokens = components(call);
    // A calculation in one relative unit is done as if that were pixels.
    let mut units = Vec::new();
    for_each_dimension(&mut tokens, &mut |value, unit| {
        if ABSOLUTE_UNITS.contains(&&**unit) {
            return units.push("px".into());
        }
        let written = std::mem::replace(unit, "px".into());
        match root_font_size.filter(|_| &*written == "rem") {
            Some(pixels) => {
                *value *= pixels;
                units.push("px".into());
            }
            None => units.push(written),
        }
    });
    units.dedup();
    let unit = match &units[..] {
        [] => "px",
        [only] => only,
        _ => return None,
    };
    Context::initial(Viewport::SCREEN, |context| {
        let input = Input::new(&tokens, &context);
        if let Some(number) = input.parse_all::<f32>() {
            return dimension(number, "");
        }
        if let Some(Angle(degrees)) = input.parse_all() {
            return dimension(degrees, "deg").filter(|_| unit == "px");
        }
        match input.parse_all()? {
            LengthPercentage::Length(length) if length.abs() < LONGEST_LENGTH => {
                dimension(length, unit)
            }
            LengthPercentage::Length(length) if mentions(call, "infinity") => {
                dimension(INFINITE_PIXELS.copysign(length), unit)
            }
            LengthPercentage::Percentage(share) => dimension(share * 100.0, "%"),
            _ => None,
        }
    })
}

/// A finite number with its unit. Only the noise of arithmetic is rounded off, since more would move lines.
pub(super) fn dimension(value: f32, unit: &str) -> Option<String> {
    let rounded = (value * 1000.0).round() / 1000.0;
    let is_noise = (rounded - value).abs() <= value.abs().max(1.0) * 1e-6;
    let shortest = if is_noise { rounded } else { value };
    // Adding zero takes the sign off a negative zero.
    value
        .is_finite()
        .then(|| format!("{}{unit}", shortest + 0.0))
}

fn for_each_dimension(tokens: &mut [Component], visit: &mut impl FnMut(&mut f32, &mut Box<str>)) {
    for token in tokens {
        match token {
            Component::Dimension(value, unit) => visit(value, unit),
            Component::Function(_, arguments) => for_each_dimension(arguments, visit),
            _ => {}
        }
    }
}
