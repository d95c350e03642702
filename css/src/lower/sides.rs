//! Turns logical properties into those of the sides. <https://drafts.csswg.org/css-logical/>

use pleach_core::internal::placeholder;

use crate::properties::{alias, physical};
use crate::syntax::{mentions, words};

/// Which way an element's lines run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Flow {
    /// From left to right.
    #[default]
    LeftToRight,
    /// From right to left.
    RightToLeft,
    /// Across the page, in a direction that is not known, as with `dir="auto"`.
    Horizontal,
    /// Down the page, so that no logical property is lowered.
    Vertical,
}

impl Flow {
    /// What can be said of two elements at once.
    #[must_use]
    pub fn shared_with(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Vertical, _) | (_, Self::Vertical) => Self::Vertical,
            _ => Self::Horizontal,
        }
    }
}

/// Whether `name` is a logical property, or `inset`, which came with them.
pub fn is_logical(name: &str) -> bool {
    let is_logical_word = |word| matches!(word, "inline" | "block" | "start" | "end" | "inset");
    let mut words = name.split('-');
    match words.next() {
        Some("margin" | "padding" | "border" | "min" | "max") => {
            words.next().is_some_and(is_logical_word)
        }
        first => first.is_some_and(is_logical_word),
    }
}

/// The physical properties that the logical property `name` may set.
pub fn physical_names(name: &str, flow: Flow) -> Vec<String> {
    let names = |start, end| names(name, start, end).unwrap_or_default();
    match flow {
        Flow::LeftToRight => names("left", "right"),
        Flow::RightToLeft => names("right", "left"),
        Flow::Horizontal => [names("left", "right"), names("right", "left")].concat(),
        Flow::Vertical => Vec::new(),
    }
}

/// The names and values that say the same as a logical declaration, if the sides are known.
pub fn physical_declarations(name: &str, value: &str, flow: Flow) -> Option<Vec<(String, String)>> {
    if matches!(name, "float" | "clear") {
        return Some(vec![(name.to_owned(), side_named(value, flow)?.to_owned())]);
    }
    if !is_logical(name) {
        return None;
    }
    let declarations = |start, end| {
        let names = names(name, start, end)?;
        let values = values(name, value, names.len())?;
        Some(names.into_iter().zip(values).collect::<Vec<_>>())
    };
    match flow {
        Flow::LeftToRight => declarations("left", "right"),
        Flow::RightToLeft => declarations("right", "left"),
        Flow::Horizontal => {
            let mirrored = declarations("right", "left")?;
            declarations("left", "right").filter(|all| all.iter().all(|one| mirrored.contains(one)))
        }
        Flow::Vertical => None,
    }
}

/// The side that a value such as `inline-start` means.
fn side_named(value: &str, flow: Flow) -> Option<&'static str> {
    match (value, flow) {
        ("inline-start", Flow::LeftToRight) | ("inline-end", Flow::RightToLeft) => Some("left"),
        ("inline-end", Flow::LeftToRight) | ("inline-start", Flow::RightToLeft) => Some("right"),
        _ => None,
    }
}

/// The physical names in the order of the values, where lines run from the side `start` to the side `end`.
fn names(name: &str, start: &str, end: &str) -> Option<Vec<String>> {
    if name == "inset" {
        return Some(["top", "right", "bottom", "left"].map(String::from).into());
    }
    if name.ends_with("-size") {
        return (alias(name) != name).then(|| vec![alias(name).to_owned()]);
    }
    if let Some(side) = physical(name, start, end) {
        return Some(vec![side]);
    }
    let axis = ["-inline", "-block"]
        .into_iter()
        .find(|axis| name.contains(axis))?;
    let side = |edge| {
        physical(
            &name.replacen(axis, &format!("{axis}-{edge}"), 1),
            start,
            end,
        )
    };
    Some(vec![side("start")?, side("end")?])
}

/// Shares a value out among `count` sides.
fn values(name: &str, value: &str, count: usize) -> Option<Vec<String>> {
    if count == 1 || matches!(name, "border-inline" | "border-block") {
        return Some(vec![value.to_owned(); count]);
    }
    // A placeholder or a variable may stand for several words.
    if placeholder::is_in(value) || mentions(value, "var(") {
        return None;
    }
    let sides = match (&words(value)[..], count) {
        (&[all], _) => vec![all; count],
        (&[vertical, horizontal], 4) => vec![vertical, horizontal, vertical, horizontal],
        (&[top, horizontal, bottom], 4) => vec![top, horizontal, bottom, horizontal],
        (each, _) if each.len() == count => each.to_vec(),
        _ => return None,
    };
    Some(sides.into_iter().map(String::from).collect())
}
