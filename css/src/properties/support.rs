//! Which declarations are really carried out, and which of the others would have made a difference.

use super::{Specified, expand};
use crate::syntax::{Declaration, components};

/// Whether `@supports (name: value)` holds.
pub(crate) fn is_supported(name: &str, value: &str) -> bool {
    if name.starts_with("--") {
        return true;
    }
    let declaration = Declaration {
        name: name.to_owned(),
        value: value.to_owned(),
        is_important: false,
        offset: 0,
    };
    let assignments = super::assignments(std::slice::from_ref(&declaration));
    let is_pending = assignments
        .first()
        .is_some_and(|first| first.value == Specified::Pending);
    is_pending || expand(name, value, false).is_some()
}

/// The starts of the names of properties that change nothing on paper, or ask for what is done anyway.
const WITHOUT_EFFECT: &[&str] = &[
    "accent-color",
    "anchor-name",
    "animation",
    "backface-visibility",
    "caret",
    "color-adjust",
    "color-scheme",
    "container",
    "content-visibility",
    "cursor",
    "field-sizing",
    "font-display",
    "font-smooth",
    "forced-color-adjust",
    "image-rendering",
    "interpolate-size",
    "mso-",
    "overflow-anchor",
    "overscroll-",
    "pointer-events",
    "print-color-adjust",
    "resize",
    "scroll",
    "speak",
    "supported-color-schemes",
    "text-decoration-skip",
    "text-rendering",
    "text-size-adjust",
    "text-wrap-style",
    "touch-action",
    "transition",
    "user-select",
    "view-transition",
    "will-change",
];

/// The properties with a prefix that browsers obey, and that change what is seen.
const PREFIXED_WITH_EFFECT: &[&str] = &[
    "-webkit-background-clip",
    "-webkit-box-reflect",
    "-webkit-clip-path",
    "-webkit-filter",
    "-webkit-line-clamp",
    "-webkit-mask",
    "-webkit-text-fill-color",
    "-webkit-text-stroke",
];

/// Whether a browser's print would differ for this declaration, which is not carried out.
pub(crate) fn matters_on_paper(name: &str, value: &str) -> bool {
    let starts_with_any = |starts: &[&str]| starts.iter().any(|start| name.starts_with(start));
    let is_for_another_browser =
        name.starts_with(['-', '_']) && !starts_with_any(PREFIXED_WITH_EFFECT);
    if is_for_another_browser || starts_with_any(WITHOUT_EFFECT) {
        return false;
    }
    // Old stylesheets aim values at one browser with a prefix, or with `\9`, `progid:` and the like.
    let lower = value.to_ascii_lowercase();
    let marks = [
        "-webkit-",
        "-moz-",
        "-ms-",
        "-o-",
        "\\9",
        "\\0",
        "progid:",
        "alpha(",
        "expression(",
    ];
    if marks.iter().any(|mark| lower.contains(mark)) && !lower.contains("url(") {
        return false;
    }
    let is_neutral = match &components(value)[..] {
        [only] => matches!(
            only.keyword(),
            Some("none" | "normal" | "auto" | "initial" | "unset" | "inherit" | "revert")
        ),
        _ => false,
    };
    !is_neutral
        && !matches!(
            (name, &*lower),
            ("zoom", "1" | "100%") | ("writing-mode", "horizontal-tb")
        )
}
