//! The shorthands for fonts, lists and white space.

use super::{Parts, any_order, value_of};
use crate::properties::Target;
use crate::syntax::{Component, components};
use crate::values::{Context, Input};

/// What `font` sets, in the order that it is written, and then what it only resets.
pub(super) const FONT: [&str; 17] = [
    "font-style",
    "font-variant-caps",
    "font-weight",
    "font-stretch",
    "font-size",
    "line-height",
    "font-family",
    "font-variant-numeric",
    "font-variant-ligatures",
    "font-variant-position",
    "font-variant-east-asian",
    "font-variant-alternates",
    "font-variant-emoji",
    "font-optical-sizing",
    "font-feature-settings",
    "font-variation-settings",
    "font-kerning",
];

/// <https://drafts.csswg.org/css-fonts/#font-prop>
pub(super) fn font(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let [ref before_size @ .., size, line_height, family] = targets[..7] else {
        return None;
    };
    let mut parts = vec![Vec::new(); before_size.len()];
    let system_fonts = [
        "caption",
        "icon",
        "menu",
        "message-box",
        "small-caption",
        "status-bar",
    ];
    if system_fonts.iter().any(|name| input.eat(name)) {
        parts.extend(["small", "normal", "system-ui"].map(components));
        return Some(parts);
    }
    // A bare number is a weight here, also in quirks mode.
    if input.context.allows_unitless {
        let context = Context {
            allows_unitless: false,
            ..*input.context
        };
        let mut strict = Input::new(std::mem::take(&mut input.rest), &context);
        let parts = font(&mut strict, targets)?;
        return strict.finish(parts);
    }
    for _ in before_size {
        // `normal` may stand for any of them, and a percentage is the size.
        if input.eat("normal") || matches!(input.rest, [Component::Percentage(_), ..]) {
            continue;
        }
        let mut open = parts
            .iter_mut()
            .zip(before_size)
            .filter(|(part, _)| part.is_empty());
        if let Some((part, tokens)) =
            open.find_map(|(part, &target)| Some((part, value_of(target, input)?)))
        {
            *part = tokens;
        }
    }
    parts.push(value_of(size, input)?);
    parts.push(match input.eat_delimiter('/') {
        true => value_of(line_height, input)?,
        false => Vec::new(),
    });
    parts.push(value_of(family, input)?);
    Some(parts)
}

/// `font-variant`, whose keywords may come in any order.
pub(super) fn font_variant(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let mut parts = vec![Vec::new(); targets.len()];
    if input.eat("normal") {
        return Some(parts);
    }
    while !input.is_empty() {
        let mut all = parts.iter_mut().zip(targets);
        let (part, tokens) =
            all.find_map(|(part, &target)| Some((part, value_of(target, input)?)))?;
        part.extend(tokens);
    }
    Some(parts)
}

/// `list-style`, in which `none` stands for whichever of the image and the type is left out.
pub(super) fn list_style(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let is_none = |token: &Component| token.keyword() == Some("none");
    let tokens = std::mem::take(&mut input.rest);
    let (nones, others): (Vec<_>, Vec<_>) = tokens.iter().cloned().partition(is_none);
    let mut rest = Input::new(&others, input.context);
    let mut parts = any_order(&mut rest, targets)?;
    let left_out: Vec<_> = parts[1..]
        .iter_mut()
        .filter(|part| part.is_empty())
        .collect();
    if nones.len() > left_out.len() {
        return None;
    }
    if !nones.is_empty() {
        for part in left_out {
            *part = components("none");
        }
    }
    rest.finish(parts)
}

/// `white-space`, which says how spaces collapse and whether lines wrap.
pub(super) fn white_space(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let classic = input.attempt(|input| match input.keyword()? {
        "normal" => Some(["collapse", "wrap"]),
        "pre" => Some(["preserve", "nowrap"]),
        "pre-wrap" => Some(["preserve", "wrap"]),
        "pre-line" => Some(["preserve-breaks", "wrap"]),
        _ => None,
    });
    match classic {
        Some(keywords) => Some(keywords.map(components).into()),
        None => any_order(input, targets),
    }
}

/// `text-wrap`. Its styles only choose among breaks that are allowed anyway.
pub(super) fn text_wrap(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let mode = value_of(targets[0], input).unwrap_or_default();
    let _has_style = ["auto", "balance", "pretty", "stable"]
        .iter()
        .any(|style| input.eat(style));
    Some(vec![mode])
}
