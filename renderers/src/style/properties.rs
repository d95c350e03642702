//! Applies the declarations that are about text. `None` means that one is not supported.

use super::syntax::{comma_separated, unquoted, words};
use super::values::{Units, number};
use super::{Align, Color, LineHeight, Marker, TextStyle, Transform};

/// Whether a property sets the size or the colour that other properties are relative to.
pub(super) fn comes_first(name: &str) -> bool {
    matches!(name, "font" | "font-size" | "color")
}

impl TextStyle {
    /// Applies one declaration whose value is in lower case.
    pub(super) fn apply(&mut self, name: &str, value: &str, parent: &Self) -> Option<()> {
        if matches!(value, "inherit" | "unset") {
            return self.copy(name, parent);
        } else if value == "initial" {
            return self.copy(name, &Self::default());
        }
        let units = Units::of(self);
        match name {
            "font" => self.font(value, parent)?,
            "font-family" => {
                self.families = comma_separated(value).into_iter().map(unquoted).collect()
            }
            "font-size" => self.size = font_size(value, parent)?,
            "font-weight" => self.weight = weight(value, parent.weight)?,
            "font-style" => self.is_italic = value != "normal",
            "color" => self.color = Color::parse(value, parent.color)?,
            "line-height" => self.line_height = self.line_height_of(value)?,
            "letter-spacing" => {
                self.letter_spacing = if value == "normal" {
                    0.0
                } else {
                    units.points(value)?.clamp(-self.size / 8.0, self.size)
                }
            }
            "text-indent" => self.indent = units.points(value)?.max(0.0),
            "text-align" => {
                (self.align, self.aligns_blocks) = (
                    align(value.trim_start_matches("-webkit-"))?,
                    value.starts_with("-webkit-"),
                )
            }
            "direction" => self.is_rtl = Some(value == "rtl"),
            "text-transform" => {
                self.transform = match value {
                    "none" => Transform::None,
                    "uppercase" => Transform::Upper,
                    "lowercase" => Transform::Lower,
                    "capitalize" => Transform::Capitalize,
                    _ => return None,
                }
            }
            "white-space" => {
                (self.keeps_spaces, self.keeps_newlines, self.wraps) = match value {
                    "normal" => (false, false, true),
                    "nowrap" => (false, false, false),
                    "pre-line" => (false, true, true),
                    // Paper cannot scroll, so preformatted lines wrap too.
                    "pre" | "pre-wrap" | "break-spaces" => (true, true, true),
                    _ => return None,
                }
            }
            "visibility" => self.is_visible = value == "visible",
            "text-decoration" | "text-decoration-line" => {
                self.is_underlined = parent.is_underlined || value.contains("underline");
                self.is_struck = parent.is_struck || value.contains("line-through");
            }
            "list-style-type" => self.marker = marker(value)?,
            "list-style" => self.marker = words(value).into_iter().find_map(marker)?,
            "border-collapse" => self.cells.are_collapsed = value == "collapse",
            "border-spacing" => {
                let words = words(value);
                self.cells.spacing = [
                    units.points(words.first()?)?.max(0.0),
                    units.points(words.last()?)?.max(0.0),
                ];
            }
            _ => return None,
        }
        Some(())
    }

    fn copy(&mut self, name: &str, from: &Self) -> Option<()> {
        match name {
            "font" => [
                "font-family",
                "font-size",
                "font-weight",
                "font-style",
                "line-height",
            ]
            .iter()
            .try_for_each(|name| self.copy(name, from))?,
            "font-family" => self.families = from.families.clone(),
            "font-size" => self.size = from.size,
            "font-weight" => self.weight = from.weight,
            "font-style" => self.is_italic = from.is_italic,
            "color" => self.color = from.color,
            "line-height" => self.line_height = from.line_height,
            "letter-spacing" => self.letter_spacing = from.letter_spacing,
            "text-align" => self.align = from.align,
            "text-transform" => self.transform = from.transform,
            "text-decoration" => {
                (self.is_underlined, self.is_struck) = (from.is_underlined, from.is_struck)
            }
            "visibility" => self.is_visible = from.is_visible,
            _ => return None,
        }
        Some(())
    }

    fn font(&mut self, value: &str, parent: &Self) -> Option<()> {
        let words = words(value);
        let is_size = |word: &&str| {
            number(word).is_none_or(|number| number == 0.0) && font_size(word, parent).is_some()
        };
        let (before, rest) = words.split_at(words.iter().position(is_size)?);
        self.size = font_size(rest[0], parent)?;
        self.is_italic = before
            .iter()
            .any(|word| matches!(*word, "italic" | "oblique"));
        self.weight = before
            .iter()
            .rev()
            .find_map(|word| weight(word, parent.weight))
            .unwrap_or(400);
        let (line_height, families) = match &rest[1..] {
            ["/", line_height, families @ ..] => (*line_height, families),
            families => ("normal", families),
        };
        self.line_height = self.line_height_of(line_height)?;
        self.apply("font-family", &families.join(" "), parent)
    }

    fn line_height_of(&self, value: &str) -> Option<LineHeight> {
        Some(match number(value) {
            _ if value == "normal" => LineHeight::Factor(1.3),
            Some(factor) => LineHeight::Factor(factor.clamp(0.0, 20.0)),
            None => LineHeight::Points(Units::of(self).length(value)?.of(self.size).max(0.0)),
        })
    }
}

fn font_size(value: &str, parent: &TextStyle) -> Option<f32> {
    let size = match value {
        "xx-small" => 6.75,
        "x-small" => 7.5,
        "small" => 9.75,
        "medium" => 12.0,
        "large" => 13.5,
        "x-large" => 18.0,
        "xx-large" => 24.0,
        "xxx-large" => 36.0,
        "smaller" => parent.size / 1.2,
        "larger" => parent.size * 1.2,
        _ => Units::of(parent)
            .length(value)
            .filter(|length| !length.is_auto)?
            .of(parent.size),
    };
    Some(size.clamp(0.0, 400.0))
}

fn weight(value: &str, inherited: u16) -> Option<u16> {
    match value {
        "normal" => Some(400),
        "bold" => Some(700),
        "bolder" => Some(if inherited < 350 {
            400
        } else {
            inherited.max(700)
        }),
        "lighter" => Some(if inherited > 550 { 400 } else { 100 }),
        _ => value.parse().ok(),
    }
}

fn align(value: &str) -> Option<Align> {
    Some(match value {
        "start" => Align::Start,
        "end" => Align::End,
        "left" => Align::Left,
        "center" | "middle" => Align::Center,
        "right" => Align::Right,
        "justify" => Align::Justify,
        _ => return None,
    })
}

fn marker(value: &str) -> Option<Marker> {
    let is_upper = value.starts_with("upper");
    Some(match value {
        "none" => Marker::None,
        "disc" => Marker::Disc,
        "circle" => Marker::Circle,
        "square" => Marker::Square,
        "decimal" => Marker::Decimal,
        "lower-alpha" | "lower-latin" | "upper-alpha" | "upper-latin" => Marker::Alpha { is_upper },
        "lower-roman" | "upper-roman" => Marker::Roman { is_upper },
        _ => return None,
    })
}
