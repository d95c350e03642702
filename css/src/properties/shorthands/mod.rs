//! Shorthands: which longhands each sets, and how its value is split among them.

mod background;
mod boxes;
mod flex;
mod grid;
mod text;

use super::{Longhand, Specified, Target, logical};
use crate::syntax::Component;
use crate::values::Input;

/// A property that sets several longhands.
pub(super) struct Shorthand {
    pub(super) targets: Vec<Target>,
    split: Split,
}

/// Reads a shorthand's value, and returns the tokens for each of its targets.
///
/// A target that gets no tokens, or that the list is too short for, is reset to its initial value.
type Split = fn(&mut Input<'_>, &[Target]) -> Option<Parts>;

type Parts = Vec<Vec<Component>>;

const SIDES: [&str; 4] = ["top", "right", "bottom", "left"];
const LINE: [&str; 3] = ["width", "style", "color"];
const BORDER_IMAGE: [&str; 5] = ["source", "slice", "width", "outset", "repeat"];
const VARIANTS: [&str; 7] = [
    "caps",
    "numeric",
    "ligatures",
    "position",
    "east-asian",
    "alternates",
    "emoji",
];
const GRID_TEMPLATE: [&str; 3] = ["template-rows", "template-columns", "template-areas"];

impl Shorthand {
    pub(super) fn named(name: &str) -> Option<Self> {
        if name == "all" {
            let is_reset = |longhand: &&Longhand| {
                !matches!(
                    longhand,
                    Longhand::Direction | Longhand::UnicodeBidi | Longhand::Language
                )
            };
            let targets = Longhand::ALL
                .iter()
                .filter(is_reset)
                .map(|&longhand| longhand.into());
            return Some(Self {
                targets: targets.collect(),
                split: |_, _| None,
            });
        }
        let (names, split) = border(name).or_else(|| other(name))?;
        let targets = names.iter().map(|name| logical::target(name));
        Some(Self {
            targets: targets.collect::<Option<_>>()?,
            split,
        })
    }

    pub(super) fn expand(&self, mut input: Input<'_>) -> Option<Vec<(Target, Specified)>> {
        if input.is_empty() {
            return None;
        }
        let mut parts = (self.split)(&mut input, &self.targets)?.into_iter();
        let value = |&target: &Target| match parts.next() {
            Some(tokens) if !tokens.is_empty() => (target, Specified::Tokens(tokens)),
            _ => (target, Specified::Initial),
        };
        input.finish(self.targets.iter().map(value).collect())
    }
}

/// `pattern` with its `*` replaced by each of `parts` in turn.
fn names(pattern: &str, parts: &[&str]) -> Vec<String> {
    parts
        .iter()
        .map(|part| pattern.replace('*', part))
        .collect()
}

/// The shorthands whose names start with `border`.
fn border(name: &str) -> Option<(Vec<String>, Split)> {
    let lines = |sides: &[&str]| {
        let line = |side| names(&format!("border-{side}-*"), &LINE);
        sides.iter().flat_map(line).collect::<Vec<_>>()
    };
    let corners = ["top-left", "top-right", "bottom-right", "bottom-left"];
    let words: Vec<&str> = name.split('-').collect();
    Some(match words[..] {
        ["border"] => {
            let image = names("border-image-*", &BORDER_IMAGE);
            ([lines(&SIDES), image].concat(), boxes::lines::<4>)
        }
        ["border", "radius"] => (names("border-*-radius", &corners), boxes::radii),
        ["border", "image"] => (names("border-image-*", &BORDER_IMAGE), boxes::border_image),
        ["border", part @ ("width" | "style" | "color")] => {
            (names(&format!("border-*-{part}"), &SIDES), boxes::sides)
        }
        ["border", axis @ ("block" | "inline")] => {
            let sides = [format!("{axis}-start"), format!("{axis}-end")];
            (lines(&[&sides[0], &sides[1]]), boxes::lines::<2>)
        }
        ["border", axis, part @ ("width" | "style" | "color")] => {
            let pattern = format!("border-{axis}-*-{part}");
            (names(&pattern, &["start", "end"]), pair)
        }
        ["border", ..] => (names(&format!("{name}-*"), &LINE), any_order),
        _ => return None,
    })
}

fn other(name: &str) -> Option<(Vec<String>, Split)> {
    let own = |parts: &[&str]| names(&format!("{name}-*"), parts);
    Some(match name {
        "margin" | "padding" => (own(&SIDES), boxes::sides),
        "inset" => (names("*", &SIDES), boxes::sides),
        "margin-block" | "margin-inline" | "padding-block" | "padding-inline" | "inset-block"
        | "inset-inline" => (own(&["start", "end"]), pair),
        "outline" | "column-rule" => (own(&LINE), any_order),
        "overflow" => (own(&["x", "y"]), pair),
        "columns" => (names("column-*", &["width", "count"]), boxes::columns),
        "background" => (own(&background::PARTS), background::background),
        "background-position" => (own(&["x", "y"]), background::position),
        "gap" | "grid-gap" => (names("*-gap", &["row", "column"]), pair),
        "place-content" | "place-items" | "place-self" => {
            let pattern = name.replace("place", "*");
            (names(&pattern, &["align", "justify"]), flex::place)
        }
        "flex" => (own(&["grow", "shrink", "basis"]), flex::flex),
        "flex-flow" => (names("flex-*", &["direction", "wrap"]), any_order),
        "grid-row" | "grid-column" => (own(&["start", "end"]), grid::lines),
        "grid-area" => {
            let edges = ["row-start", "column-start", "row-end", "column-end"];
            (names("grid-*", &edges), grid::lines)
        }
        "grid-template" => (names("grid-*", &GRID_TEMPLATE), grid::template),
        "grid" => {
            let automatic = own(&["auto-flow", "auto-rows", "auto-columns"]);
            ([own(&GRID_TEMPLATE), automatic].concat(), grid::grid)
        }
        "font" => (names("*", &text::FONT), text::font),
        "font-variant" => (own(&VARIANTS), text::font_variant),
        "list-style" => (own(&["position", "image", "type"]), text::list_style),
        "text-decoration" => (own(&["line", "style", "color", "thickness"]), any_order),
        "white-space" => {
            let longhands = ["white-space-collapse", "text-wrap-mode"];
            (names("*", &longhands), text::white_space)
        }
        "text-wrap" => (own(&["mode"]), text::text_wrap),
        _ => return None,
    })
}

/// Reads one value of `target`, and returns its tokens.
fn value_of(target: Target, input: &mut Input<'_>) -> Option<Vec<Component>> {
    let start = input.rest;
    let is_read = target.left_to_right.skip_value(input);
    is_read.then(|| start[..start.len() - input.rest.len()].to_vec())
}

/// A value for each of some targets, in any order: `a || b || c`.
fn any_order(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let mut parts = vec![Vec::new(); targets.len()];
    loop {
        let mut open = parts
            .iter_mut()
            .zip(targets)
            .filter(|(part, _)| part.is_empty());
        match open.find_map(|(part, &target)| Some((part, value_of(target, input)?))) {
            Some((part, tokens)) => *part = tokens,
            None => return Some(parts),
        }
    }
}

/// A value for each of two targets, or one for both.
fn pair(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let first = value_of(targets[0], input)?;
    let second = value_of(targets[1], input).unwrap_or_else(|| first.clone());
    Some(vec![first, second])
}
