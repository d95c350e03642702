//! CSS that the main mail clients do not support.
//!
//! The facts are from Can I email (<https://www.caniemail.com>, by Rémi Parmentier, MIT licence), as of
//! 2026-05-13. Partial support counts as support. Left out is what fails gracefully in Outlook alone,
//! such as `border-radius`.

use pleach_css::syntax::Declaration;

const OUTLOOK: &str = "Outlook for Windows";
const OUTLOOK_YAHOO: &str = "Outlook for Windows and Yahoo Mail";
const OUTLOOKS_YAHOO: &str = "Outlook for Windows, Outlook.com and Yahoo Mail";
const GMAIL_OUTLOOK: &str = "Gmail and Outlook for Windows";
const GMAIL_OUTLOOKS: &str = "Gmail, Outlook for Windows and Outlook.com";
const GMAIL_OUTLOOK_YAHOO: &str = "Gmail, Outlook for Windows and Yahoo Mail";
const ALL_BUT_APPLE: &str = "Gmail, Outlook for Windows, Outlook.com and Yahoo Mail";

/// A feature is a property with its longhands, a `property: value`, a `function()` or a unit.
const FEATURES: &[(&str, &[&str])] = &[
    (
        OUTLOOK,
        &[
            "display: flex",
            "display: grid",
            "float",
            "background-image",
        ],
    ),
    (OUTLOOK_YAHOO, &["gap", "object-fit", "rem"]),
    (
        OUTLOOKS_YAHOO,
        &[
            "calc()",
            "clamp()",
            "min()",
            "max()",
            "linear-gradient()",
            "radial-gradient()",
        ],
    ),
    (GMAIL_OUTLOOK, &["position", "z-index"]),
    (GMAIL_OUTLOOKS, &["text-shadow"]),
    (
        GMAIL_OUTLOOK_YAHOO,
        &[
            "align-items",
            "justify-content",
            "flex-direction",
            "flex-wrap",
            "box-shadow",
        ],
    ),
    (
        ALL_BUT_APPLE,
        &[
            "animation",
            "aspect-ratio",
            "backdrop-filter",
            "border-block",
            "border-inline",
            "clip-path",
            "filter",
            "grid-template",
            "inset",
            "margin-block",
            "margin-inline",
            "padding-block",
            "padding-inline",
            "transform",
            "light-dark()",
            "lab()",
            "lch()",
            "oklab()",
            "oklch()",
        ],
    ),
];

/// Each unsupported feature that `declaration` uses, with the clients that lack it.
pub(super) fn lacking(
    declaration: &Declaration,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    let (name, value) = (&declaration.name, declaration.value.to_ascii_lowercase());
    let is_used = move |feature: &str| match (feature.split_once(": "), feature.strip_suffix(')')) {
        _ if ["none", "static"].contains(&&*value) => false,
        (Some((property, keyword)), _) => name == property && value.ends_with(keyword),
        (_, Some(function)) => value
            .match_indices(function)
            .any(|(at, _)| !value[..at].ends_with(char::is_alphabetic)),
        _ if feature == "rem" => value
            .match_indices("rem")
            .any(|(at, _)| value[..at].ends_with(|c: char| c.is_ascii_digit())),
        _ => name
            .strip_prefix(feature)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-')),
    };
    let all = FEATURES
        .iter()
        .flat_map(|&(clients, features)| features.iter().map(move |&one| (one, clients)));
    all.filter(move |(feature, _)| is_used(feature))
}
