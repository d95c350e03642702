//! CSS colours.

use cssparser::color::{parse_hash_color, parse_named_color};

use super::syntax::{call, words};

/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Color(pub(crate) [u8; 4]);

impl Color {
    pub(crate) const fn gray(level: u8) -> Self {
        Self([level, level, level, 255])
    }

    /// Parses a colour in lower case. `current` is what `currentcolor` means.
    pub(super) fn parse(word: &str, current: Self) -> Option<Self> {
        let byte = |share: f32| (share * 255.0).round() as u8;
        if let Some(digits) = word.strip_prefix('#') {
            let (red, green, blue, alpha) = parse_hash_color(digits.as_bytes()).ok()?;
            return Some(Self([red, green, blue, byte(alpha)]));
        }
        if let Some(arguments) = call(word, "rgb").or_else(|| call(word, "rgba")) {
            return Some(Self(channels(arguments, [255.0, 255.0, 255.0])?.map(byte)));
        }
        if let Some(arguments) = call(word, "hsl").or_else(|| call(word, "hsla")) {
            let [hue, saturation, light, alpha] = channels(arguments, [30.0, 100.0, 100.0])?;
            let channel = |offset: f32| {
                let turn = (offset + hue).rem_euclid(12.0);
                light
                    - saturation
                        * light.min(1.0 - light)
                        * (turn - 3.0).min(9.0 - turn).clamp(-1.0, 1.0)
            };
            return Some(Self(
                [channel(0.0), channel(8.0), channel(4.0), alpha].map(byte),
            ));
        }
        match word {
            "currentcolor" => Some(current),
            "transparent" => Some(Self([0; 4])),
            _ => parse_named_color(word)
                .ok()
                .map(|(red, green, blue)| Self([red, green, blue, 255])),
        }
    }

    /// How the colour looks on an opaque one.
    pub(super) fn over(self, below: Self) -> Self {
        let share = f32::from(self.0[3]) / 255.0;
        let mixed = |at: usize| {
            (f32::from(self.0[at]) * share + f32::from(below.0[at]) * (1.0 - share)).round() as u8
        };
        Self([mixed(0), mixed(1), mixed(2), 255])
    }

    pub(crate) fn is_visible(self) -> bool {
        self.0[3] > 0
    }
}

/// Three channels, each divided by its `scale`, and the opacity.
fn channels(arguments: &str, scale: [f32; 3]) -> Option<[f32; 4]> {
    let mut numbers = words(arguments)
        .into_iter()
        .filter(|word| !matches!(*word, "," | "/"));
    let mut next = |scale: f32| match numbers.next()? {
        word if word.ends_with('%') => {
            Some(word.trim_end_matches('%').parse::<f32>().ok()? / 100.0)
        }
        word => Some(word.trim_end_matches("deg").parse::<f32>().ok()? / scale),
    };
    Some([
        next(scale[0])?,
        next(scale[1])?,
        next(scale[2])?,
        next(1.0).unwrap_or(1.0),
    ])
}
