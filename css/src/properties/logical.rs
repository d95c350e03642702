//! Logical properties, and other names for longhands. <https://drafts.csswg.org/css-logical/>
//!
//! Lines always run across the page, so only the direction of the text decides which side is meant.

use super::{Longhand, Target};

/// The longhand that `name` stands for, in text of each direction.
pub(super) fn target(name: &str) -> Option<Target> {
    if let Some(longhand) = Longhand::from_name(alias(name)) {
        return Some(longhand.into());
    }
    let longhand = |start, end| Longhand::from_name(&physical(name, start, end)?);
    Some(Target {
        left_to_right: longhand("left", "right")?,
        right_to_left: longhand("right", "left")?,
    })
}

pub(crate) fn alias(name: &str) -> &str {
    match name {
        "word-wrap" => "overflow-wrap",
        "font-width" => "font-stretch",
        "page-break-before" => "break-before",
        "page-break-after" => "break-after",
        "page-break-inside" | "column-break-inside" => "break-inside",
        "grid-row-gap" => "row-gap",
        "grid-column-gap" => "column-gap",
        "inline-size" => "width",
        "block-size" => "height",
        "min-inline-size" => "min-width",
        "min-block-size" => "min-height",
        "max-inline-size" => "max-width",
        "max-block-size" => "max-height",
        "overflow-inline" => "overflow-x",
        "overflow-block" => "overflow-y",
        "-prince-float" | "prince-float" => "float",
        "-prince-flow" | "prince-flow" => "flow",
        "-prince-page-group" => "prince-page-group",
        "-prince-bookmark-level" | "prince-bookmark-level" => "bookmark-level",
        "-prince-bookmark-label" | "prince-bookmark-label" => "bookmark-label",
        "-prince-bookmark-state" | "prince-bookmark-state" => "bookmark-state",
        _ => name,
    }
}

/// The physical name, where lines run from the side `start` to the side `end`.
pub(crate) fn physical(name: &str, start: &str, end: &str) -> Option<String> {
    let corners = [
        ("border-start-start-radius", "top", start),
        ("border-start-end-radius", "top", end),
        ("border-end-start-radius", "bottom", start),
        ("border-end-end-radius", "bottom", end),
    ];
    if let Some((_, vertical, horizontal)) = corners.iter().find(|corner| corner.0 == name) {
        return Some(format!("border-{vertical}-{horizontal}-radius"));
    }
    let sides = [
        ("block-start", "top"),
        ("block-end", "bottom"),
        ("inline-start", start),
        ("inline-end", end),
    ];
    let (logical, side) = sides.iter().find(|(logical, _)| name.contains(logical))?;
    let name = name.strip_prefix("inset-").unwrap_or(name);
    Some(name.replacen(logical, side, 1))
}
