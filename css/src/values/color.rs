//! Colours, in every notation, as sRGB with alpha. <https://drafts.csswg.org/css-color-5/>

use color::{AlphaColor, ColorSpaceTag, DynamicColor, Flags, HueDirection, Missing, Srgb};
use cssparser::color::{parse_hash_color, parse_named_color};

use super::calc::{Kind, Quantity};
use super::{Input, Parse};
use crate::syntax::Component;

/// A colour in sRGB. One from a wider gamut is clipped, as browsers do.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Rgba {
    pub red: u8,
    pub green: u8,
    pub blue: u8,
    /// From 0 for transparent to 1 for opaque.
    pub alpha: f32,
}

/// A colour, or `currentColor`, which is inherited as that keyword.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Color {
    /// The element's `color`.
    #[default]
    Current,
    /// This colour.
    Rgba(Rgba),
}

/// The space in which two colours are mixed, and for a polar one, which way the hue goes round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interpolation {
    space: ColorSpaceTag,
    hue: HueDirection,
}

impl Rgba {
    /// Opaque black.
    pub const BLACK: Self = Self::opaque(0, 0, 0);
    /// No colour.
    pub const TRANSPARENT: Self = Self {
        alpha: 0.0,
        ..Self::BLACK
    };

    /// A colour that hides what is behind it.
    pub const fn opaque(red: u8, green: u8, blue: u8) -> Self {
        Self {
            red,
            green,
            blue,
            alpha: 1.0,
        }
    }

    /// Whether painting with it changes anything.
    pub fn is_visible(self) -> bool {
        self.alpha > 0.0
    }

    fn from_dynamic(color: DynamicColor) -> Self {
        let [red, green, blue, alpha] = color.to_alpha_color::<Srgb>().components;
        let byte = |share: f32| (share * 255.0).round() as u8;
        Self {
            red: byte(red),
            green: byte(green),
            blue: byte(blue),
            alpha: if alpha > 0.0 { alpha.min(1.0) } else { 0.0 },
        }
    }

    fn to_dynamic(self) -> DynamicColor {
        let opaque = AlphaColor::<Srgb>::from_rgb8(self.red, self.green, self.blue);
        DynamicColor::from_alpha_color(opaque.with_alpha(self.alpha))
    }
}

impl Color {
    /// `transparent`
    pub const TRANSPARENT: Self = Self::Rgba(Rgba::TRANSPARENT);

    /// The colour on an element whose `color` is `current`.
    pub fn resolve(self, current: Rgba) -> Rgba {
        match self {
            Self::Current => current,
            Self::Rgba(color) => color,
        }
    }
}

impl Interpolation {
    /// Mixing in sRGB, which is what gradients do by default.
    pub const SRGB: Self = Self {
        space: ColorSpaceTag::Srgb,
        hue: HueDirection::Shorter,
    };

    /// The colour that is `share` of the way from `start` to `end`.
    pub fn mix(self, start: Rgba, end: Rgba, share: f32) -> Rgba {
        let way = start
            .to_dynamic()
            .interpolate(end.to_dynamic(), self.space, self.hue);
        Rgba::from_dynamic(way.eval(share))
    }
}

impl Parse for Interpolation {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if !input.eat("in") {
            return None;
        }
        let space = match input.keyword()? {
            "hsl" => ColorSpaceTag::Hsl,
            "hwb" => ColorSpaceTag::Hwb,
            other => other.parse().ok()?,
        };
        let hue = input.attempt(|input| {
            let direction = match input.keyword()? {
                "shorter" => HueDirection::Shorter,
                "longer" => HueDirection::Longer,
                "increasing" => HueDirection::Increasing,
                "decreasing" => HueDirection::Decreasing,
                _ => return None,
            };
            input.eat("hue").then_some(direction)
        });
        let hue = hue.unwrap_or_default();
        Some(Self { space, hue })
    }
}

impl Parse for Color {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("currentcolor") {
            return Some(Self::Current);
        }
        input.parse().map(Self::Rgba)
    }
}

impl Parse for Rgba {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        match input.next()? {
            Component::Hash(digits) => {
                let (red, green, blue, alpha) = parse_hash_color(digits.as_bytes()).ok()?;
                Some(Self {
                    red,
                    green,
                    blue,
                    alpha,
                })
            }
            Component::Ident(name, _) if &**name == "currentcolor" => Some(input.context.color),
            Component::Ident(name, _) => named(name),
            Component::Function(name, arguments) => {
                function(name, input.nested(arguments)).map(Self::from_dynamic)
            }
            _ => None,
        }
    }
}

fn named(name: &str) -> Option<Rgba> {
    if let Ok((red, green, blue)) = parse_named_color(name) {
        return Some(Rgba::opaque(red, green, blue));
    }
    // The system colours are those of a light theme.
    Some(match name {
        "transparent" => Rgba::TRANSPARENT,
        "canvas" | "field" | "window" | "highlighttext" => Rgba::opaque(255, 255, 255),
        "canvastext" | "fieldtext" | "buttontext" | "marktext" | "windowtext" => Rgba::BLACK,
        "buttonface" => Rgba::opaque(239, 239, 239),
        "buttonborder" | "graytext" => Rgba::opaque(128, 128, 128),
        "linktext" | "visitedtext" => Rgba::opaque(0, 0, 238),
        "highlight" | "accentcolor" => Rgba::opaque(0, 117, 255),
        "mark" => Rgba::opaque(255, 255, 0),
        _ => return None,
    })
}

/// Reads a colour, and keeps it in its own space.
fn exact(input: &mut Input<'_>) -> Option<DynamicColor> {
    match input.function() {
        Some((name, arguments)) => function(name, arguments),
        None => input.parse().map(Rgba::to_dynamic),
    }
}

fn function(name: &str, mut input: Input<'_>) -> Option<DynamicColor> {
    match name {
        "color-mix" => mix(input),
        "light-dark" => {
            let light = exact(&mut input)?;
            input.expect(',')?;
            exact(&mut input)?;
            input.finish(light)
        }
        _ => {
            let origin = match input.eat("from") {
                true => Some(exact(&mut input)?),
                false => None,
            };
            let notation = Notation::of(name, &mut input)?;
            match origin {
                Some(origin) => notation.read_relative(origin, input),
                None => notation.read(input, 1.0),
            }
        }
    }
}

/// <https://drafts.csswg.org/css-color-5/#color-mix>
fn mix(mut input: Input<'_>) -> Option<DynamicColor> {
    let mut method = Interpolation {
        space: ColorSpaceTag::Oklab,
        ..Interpolation::SRGB
    };
    if let Some(given) = input.parse() {
        method = given;
        input.expect(',')?;
    }
    let (first, first_share) = weighted(&mut input)?;
    input.expect(',')?;
    let (second, second_share) = weighted(&mut input)?;
    let first_share = first_share.unwrap_or(1.0 - second_share.unwrap_or(0.5));
    let second_share = second_share.unwrap_or(1.0 - first_share);
    let total = first_share + second_share;
    let way = first.interpolate(second, method.space, method.hue);
    let mixed = way.eval(if total > 0.0 {
        second_share / total
    } else {
        0.5
    });
    input.finish(mixed.multiply_alpha(total.min(1.0)))
}

/// Reads a colour with a percentage before or after it, or with none.
fn weighted(input: &mut Input<'_>) -> Option<(DynamicColor, Option<f32>)> {
    let percentage = |input: &mut Input<'_>| {
        let quantity = Quantity::parse(input).filter(|one| one.kind == Kind::Percentage)?;
        let share = quantity.number();
        let is_valid = quantity.is_calculated || (0.0..=1.0).contains(&share);
        is_valid.then(|| share.clamp(0.0, 1.0))
    };
    let before = input.attempt(percentage);
    let color = exact(input)?;
    Some((color, before.or_else(|| input.attempt(percentage))))
}

/// How one function writes its three channels.
struct Notation {
    space: ColorSpaceTag,
    /// The name of each channel in a relative colour, and what 100% is in it.
    channels: [(&'static str, f32); 3],
    /// What a written channel is divided by.
    scale: f32,
}

impl Notation {
    fn of(function: &str, input: &mut Input<'_>) -> Option<Self> {
        use ColorSpaceTag as Space;
        let hue = ("h", 360.0);
        let (space, channels) = match function {
            "rgb" | "rgba" => (Space::Srgb, [("r", 255.0), ("g", 255.0), ("b", 255.0)]),
            "hsl" | "hsla" => (Space::Hsl, [hue, ("s", 100.0), ("l", 100.0)]),
            "hwb" => (Space::Hwb, [hue, ("w", 100.0), ("b", 100.0)]),
            "lab" => (Space::Lab, [("l", 100.0), ("a", 125.0), ("b", 125.0)]),
            "lch" => (Space::Lch, [("l", 100.0), ("c", 150.0), hue]),
            "oklab" => (Space::Oklab, [("l", 1.0), ("a", 0.4), ("b", 0.4)]),
            "oklch" => (Space::Oklch, [("l", 1.0), ("c", 0.4), hue]),
            "color" => {
                let space = input.keyword()?.parse().ok()?;
                let names = match space {
                    Space::XyzD50 | Space::XyzD65 => ["x", "y", "z"],
                    _ => ["r", "g", "b"],
                };
                (space, names.map(|name| (name, 1.0)))
            }
            _ => return None,
        };
        let scale = if function.starts_with("rgb") {
            255.0
        } else {
            1.0
        };
        Some(Self {
            space,
            channels,
            scale,
        })
    }

    fn read(&self, mut input: Input<'_>, default_alpha: f32) -> Option<DynamicColor> {
        let has_commas = input.rest.contains(&Component::COMMA);
        let mut components = [0.0, 0.0, 0.0, default_alpha];
        let mut missing = Missing::EMPTY;
        let mut kinds = Vec::new();
        for (index, (name, whole)) in self.channels.into_iter().enumerate() {
            if has_commas && index > 0 {
                input.expect(',')?;
            }
            if !has_commas && input.eat("none") {
                missing.insert(index);
                continue;
            }
            let quantity = Quantity::parse(&mut input)?;
            let value = match (quantity.kind, name) {
                (Kind::Number, _) | (Kind::Angle, "h") => quantity.number(),
                (Kind::Percentage, name) if name != "h" => quantity.number() * whole,
                _ => return None,
            };
            kinds.push(quantity.kind);
            components[index] = self.in_range(name, value, whole) / self.scale;
        }
        // The notation with commas does not let `rgb()` mix numbers and percentages.
        let is_mixed = kinds.iter().any(|kind| *kind != kinds[0]);
        if has_commas && self.space == ColorSpaceTag::Srgb && is_mixed {
            return None;
        }
        if input.eat_delimiter(if has_commas { ',' } else { '/' }) {
            components[3] = match input.eat("none") {
                true => 0.0,
                false => input.parse::<super::Opacity>()?.0,
            };
        }
        input.finish(DynamicColor {
            cs: self.space,
            flags: Flags::from_missing(missing),
            components,
        })
    }

    fn in_range(&self, channel: &str, value: f32, whole: f32) -> f32 {
        match channel {
            "h" => value.rem_euclid(360.0),
            "c" => value.max(0.0),
            "l" | "s" | "w" => value.clamp(0.0, whole),
            _ if self.scale != 1.0 => value.clamp(0.0, whole),
            _ => value,
        }
    }

    /// Reads channels that may name those of `origin`, as in `rgb(from red r g b / 50%)`.
    fn read_relative(&self, origin: DynamicColor, input: Input<'_>) -> Option<DynamicColor> {
        let components = origin.convert(self.space).components;
        let alpha = components[3];
        let mut values = vec![("alpha", alpha)];
        for ((name, _), value) in self.channels.into_iter().zip(components) {
            values.push((name, value * self.scale));
        }
        let tokens = with_numbers(input.rest, &values);
        self.read(Input::new(&tokens, input.context), alpha)
    }
}

/// `tokens` with each name of `values` replaced by its number.
fn with_numbers(tokens: &[Component], values: &[(&str, f32)]) -> Vec<Component> {
    let replace = |token: &Component| {
        if let Component::Function(name, arguments) = token {
            return Component::Function(name.clone(), with_numbers(arguments, values));
        }
        match values
            .iter()
            .find(|(name, _)| token.keyword() == Some(name))
        {
            Some(&(_, value)) => Component::Number(value),
            None => token.clone(),
        }
    };
    tokens.iter().map(replace).collect()
}
