//! Applies the declarations that are about boxes. `None` means that one is not supported.

use super::syntax::words;
use super::values::{Units, number, sides};
use super::{Border, Break, Color, Display, Length, Line, Place, Style};

impl Style {
    /// Applies one declaration whose value is in lower case.
    pub(super) fn apply_to_box(&mut self, name: &str, value: &str) -> Option<()> {
        let (units, color, boxed) = (Units::of(&self.text), self.text.color, &mut self.boxed);
        let size = |value: &str| match value {
            "auto" | "none" | "initial" | "unset" | "fit-content" => Some(None),
            _ => units
                .length(value)
                .filter(|length| length.points >= 0.0 || length.share > 0.0)
                .map(Some),
        };
        match name.strip_prefix("page-").unwrap_or(name) {
            "display" => return self.display(value),
            "background-image" if value == "none" => {}
            "background" | "background-color" | "background-image"
                if name != "background-image" || value.contains("gradient(") =>
            {
                // A gradient's first colour stands in for it, so that light text on it can be read.
                let stops = value.split_once("gradient(").map(|(_, stops)| words(stops));
                let words = [words(value), stops.unwrap_or_default()].concat();
                boxed.background = words
                    .iter()
                    .find_map(|word| Color::parse(word, color))
                    .filter(|color| color.is_visible());
                return (!value.contains("url(") && !value.contains("gradient(")).then_some(());
            }
            "border-radius" => boxed.radius = units.length(words(value).first()?)?,
            "width" => boxed.width = size(value)?,
            "min-width" => boxed.min_width = size(value)?,
            "max-width" => boxed.max_width = size(value)?,
            // A box always grows to hold its content, and a page has no height to take a share of.
            "height" | "min-height" | "max-height" => {
                let height = size(value)?;
                let fixed = height.filter(|height| height.share == 0.0);
                match name {
                    "height" => boxed.height = fixed,
                    "min-height" => boxed.height = fixed.or(boxed.height),
                    _ => boxed.max_height = fixed,
                }
                return (fixed.is_some() == height.is_some()).then_some(());
            }
            "box-sizing" => boxed.sizes_border_box = value == "border-box",
            "overflow" | "overflow-x" | "overflow-y" => {
                boxed.clips = matches!(value, "hidden" | "clip")
            }
            "opacity" => {
                let opacity = number(value)?;
                boxed.is_transparent = opacity <= 0.0;
                self.text.color.0[3] = (f32::from(color.0[3]) * opacity.min(1.0)) as u8;
            }
            "break-before" => boxed.break_before = page_break(value)?,
            "break-after" => boxed.break_after = page_break(value)?,
            "break-inside" => boxed.break_inside = page_break(value)?,
            "table-layout" => boxed.has_fixed_columns = value == "fixed",
            "vertical-align" => match value {
                "sub" => self.text.rise -= self.text.size * 0.25,
                "super" => self.text.rise += self.text.size * 0.45,
                "baseline" => boxed.vertical_align = None,
                _ => boxed.vertical_align = Some(place(value.trim_start_matches("text-"))?),
            },
            "float" | "position" | "transform" | "box-shadow" | "text-shadow" => {
                return matches!(value, "none" | "static" | "relative").then_some(());
            }
            _ => return self.edges(name, value).or_else(|| self.flex(name, value)),
        }
        Some(())
    }

    fn display(&mut self, value: &str) -> Option<()> {
        self.boxed.display = match value {
            "none" => Display::None,
            "inline" | "contents" => Display::Inline,
            "inline-block" | "inline-flex" | "inline-table" => Display::InlineBlock,
            "flex" => Display::Flex,
            "table" => Display::Table,
            "table-row" => Display::Row,
            "table-cell" => Display::Cell,
            _ => Display::Block,
        };
        (!value.contains("grid")).then_some(())
    }

    /// Margins, padding and borders.
    fn edges(&mut self, name: &str, value: &str) -> Option<()> {
        let (units, current, words) = (Units::of(&self.text), self.text.color, words(value));
        let (property, rest) = name.split_once('-').unwrap_or((name, ""));
        let (start, end) = if self.text.is_rtl == Some(true) {
            (1, 3)
        } else {
            (3, 1)
        };
        let named: [(&str, &[usize]); 11] = [
            ("top", &[0]),
            ("right", &[1]),
            ("bottom", &[2]),
            ("left", &[3]),
            ("block-start", &[0]),
            ("block-end", &[2]),
            ("inline-start", &[start]),
            ("inline-end", &[end]),
            ("block", &[0, 2]),
            ("inline", &[start, end]),
            ("", &[0, 1, 2, 3]),
        ];
        let (part, chosen) = named.iter().find_map(|(side, chosen)| {
            Some((rest.strip_prefix(side)?.trim_start_matches('-'), *chosen))
        })?;
        let length = |word: &str| {
            if matches!(word, "initial" | "unset") {
                Some(Length::ZERO)
            } else {
                units.length(word)
            }
        };
        let width = |word: &str| match word {
            "thin" => Some(0.75),
            "medium" => Some(2.25),
            "thick" => Some(3.75),
            _ => units.points(word).map(|width| width.clamp(0.0, 100.0)),
        };
        let color = |word: &str| Color::parse(word, current).map(Some);
        let boxed = &mut self.boxed;
        for (index, &side) in chosen.iter().enumerate() {
            let border = &mut boxed.border[side];
            match (property, part) {
                ("margin", "") => boxed.margin[side] = sides(&words, length)?[index],
                ("padding", "") => {
                    boxed.padding[side] = sides(&words, |word| {
                        length(word).filter(|length| length.of(1.0) >= 0.0)
                    })?[index]
                }
                ("border", "width") => border.width = sides(&words, width)?[index],
                ("border", "style") => border.line = sides(&words, line)?[index],
                ("border", "color") => border.color = sides(&words, color)?[index],
                ("border", "") => {
                    *border = Border {
                        width: words
                            .iter()
                            .find_map(|word| width(word))
                            .unwrap_or(Border::default().width),
                        line: words
                            .iter()
                            .find_map(|word| line(word))
                            .unwrap_or(Line::None),
                        color: words.iter().find_map(|word| color(word)).flatten(),
                    }
                }
                _ => return None,
            }
        }
        Some(())
    }

    fn flex(&mut self, name: &str, value: &str) -> Option<()> {
        let (units, flex, words) = (Units::of(&self.text), &mut self.boxed.flex, words(value));
        let basis = |word: &str| units.length(word).filter(|length| !length.is_auto);
        match name {
            "flex-direction" | "flex-wrap" | "flex-flow" if value.contains("reverse") => {
                return None;
            }
            "flex-direction" => flex.is_column = value == "column",
            "flex-wrap" => flex.wraps = value == "wrap",
            "flex-flow" => {
                (flex.is_column, flex.wraps) = (words.contains(&"column"), words.contains(&"wrap"))
            }
            "justify-content" => flex.justify = place(value)?,
            "align-items" => flex.align_items = place(value)?,
            "align-self" => self.boxed.vertical_align = Some(place(value)?),
            "gap" => flex.gap = [units.length(words.first()?)?, units.length(words.last()?)?],
            "row-gap" => flex.gap[0] = units.length(value)?,
            "column-gap" => flex.gap[1] = units.length(value)?,
            "flex-grow" => flex.grow = number(value)?.max(0.0),
            "flex-shrink" => flex.is_rigid = number(value)? == 0.0,
            "flex-basis" => flex.basis = basis(value),
            "flex" => {
                let factors: Vec<f32> = words
                    .iter()
                    .map_while(|word| number(word))
                    .take(2)
                    .collect();
                flex.grow = factors
                    .first()
                    .map_or(if value == "none" { 0.0 } else { 1.0 }, |grow| {
                        grow.max(0.0)
                    });
                flex.is_rigid = value == "none" || factors.get(1) == Some(&0.0);
                flex.basis = words
                    .get(factors.len())
                    .map_or(Some(Length::ZERO), |word| basis(word));
            }
            _ => return None,
        }
        Some(())
    }
}

fn page_break(value: &str) -> Option<Break> {
    match value {
        "auto" => Some(Break::Auto),
        "avoid" | "avoid-page" => Some(Break::Avoid),
        "page" | "always" | "left" | "right" => Some(Break::Page),
        _ => None,
    }
}

fn line(word: &str) -> Option<Line> {
    match word {
        "none" | "hidden" => Some(Line::None),
        "solid" | "groove" | "ridge" | "inset" | "outset" => Some(Line::Solid),
        "dashed" => Some(Line::Dashed),
        "dotted" => Some(Line::Dotted),
        "double" => Some(Line::Double),
        _ => None,
    }
}

fn place(value: &str) -> Option<Place> {
    Some(match value.trim_start_matches("flex-") {
        "stretch" | "normal" => Place::Stretch,
        "start" | "top" | "left" | "baseline" => Place::Start,
        "center" | "middle" => Place::Center,
        "end" | "bottom" | "right" => Place::End,
        "space-between" => Place::Between,
        "space-around" => Place::Around,
        "space-evenly" => Place::Evenly,
        _ => return None,
    })
}
