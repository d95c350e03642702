//! The shorthands `flex` and `place-*`.

use super::{Parts, value_of};
use crate::properties::Target;
use crate::syntax::components;
use crate::values::{Factor, FlexBasis, Input};

/// <https://drafts.csswg.org/css-flexbox/#flex-property>
pub(super) fn flex(input: &mut Input<'_>, _: &[Target]) -> Option<Parts> {
    if input.eat("none") {
        return Some(["0", "0", "auto"].map(components).into());
    }
    // A bare zero is a factor, unless two factors come before it.
    let mut grow = input.tokens_of::<Factor>();
    let mut shrink = grow.and_then(|_| input.tokens_of::<Factor>());
    let basis = input.tokens_of::<FlexBasis>();
    if grow.is_none() {
        grow = input.tokens_of::<Factor>();
        shrink = input.tokens_of::<Factor>();
    }
    let parts = [(grow, "1"), (shrink, "1"), (basis, "0%")];
    let or_omitted = |(tokens, omitted): (Option<&[_]>, &str)| match tokens {
        Some(tokens) => tokens.to_vec(),
        None => components(omitted),
    };
    Some(parts.map(or_omitted).into())
}

/// The alignment on the block axis, and then that on the inline axis if it is another.
pub(super) fn place(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let align = value_of(targets[0], input)?;
    let same = || value_of(targets[1], &mut Input::new(&align, input.context));
    let justify = match input.is_empty() {
        // `justify-content` has no baseline.
        true => same().unwrap_or_else(|| components("start")),
        false => value_of(targets[1], input)?,
    };
    Some(vec![align, justify])
}
