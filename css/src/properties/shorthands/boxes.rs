//! The shorthands for margins, padding, borders and columns.

use super::{Parts, any_order, value_of};
use crate::properties::Target;
use crate::syntax::Component;
use crate::values::{Input, NonNegative, Sides};

/// One to four values, for the top, the right, the bottom and the left.
pub(super) fn sides(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let values: Parts = std::iter::from_fn(|| value_of(targets[0], input)).collect();
    Some(Sides::spread(&values)?.clockwise().into())
}

/// A width, a style and a colour, for each of `SIDES` sides.
pub(super) fn lines<const SIDES: usize>(
    input: &mut Input<'_>,
    targets: &[Target],
) -> Option<Parts> {
    let line = any_order(input, &targets[..3])?;
    Some(vec![line; SIDES].concat())
}

/// `border-radius`: the horizontal radii, and after a slash the vertical ones.
pub(super) fn radii<'a>(input: &mut Input<'a>, _: &[Target]) -> Option<Parts> {
    let read = |input: &mut Input<'a>| {
        let radii: Vec<_> = std::iter::from_fn(|| input.tokens_of::<NonNegative>()).collect();
        Sides::spread(&radii)
    };
    let horizontal = read(input)?;
    let vertical = match input.eat_delimiter('/') {
        true => read(input)?,
        false => horizontal,
    };
    let corners = horizontal.zip(vertical, |x, y| [x, y].concat());
    Some(corners.clockwise().into())
}

/// `border-image`: `source || slice [/ width [/ outset]] || repeat`.
pub(super) fn border_image(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let &[source, slice, width, outset, repeat] = targets else {
        return None;
    };
    let mut parts = vec![Vec::new(); targets.len()];
    while !input.is_empty() {
        let (index, tokens) = [(0, source), (1, slice), (4, repeat)]
            .into_iter()
            .filter(|&(index, _)| parts[index].is_empty())
            .find_map(|(index, target)| Some((index, value_of(target, input)?)))?;
        parts[index] = tokens;
        if targets[index] == slice && input.eat_delimiter('/') {
            parts[2] = value_of(width, input).unwrap_or_default();
            if input.eat_delimiter('/') {
                parts[3] = value_of(outset, input)?;
            }
        }
    }
    Some(parts)
}

/// `columns`: a width and a count in any order, where `auto` may stand for either.
pub(super) fn columns(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let is_given = |token: &&Component| token.keyword() != Some("auto");
    let given: Vec<Component> = input.rest.iter().filter(is_given).cloned().collect();
    let mut rest = Input::new(&given, input.context);
    let parts = any_order(&mut rest, targets)?;
    let is_valid = rest.is_empty() && input.rest.len() <= 2;
    input.rest = &[];
    is_valid.then_some(parts)
}
