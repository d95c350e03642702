//! Numbers, integers and angles.

use super::calc::{Kind, Quantity};
use super::{Input, Parse};
use crate::syntax::Component;

/// A number that is not negative, such as a flex factor.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Factor(pub f32);

/// A number or a percentage, where 1 is 100%.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Share(pub f32);

/// How opaque something is, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Opacity(pub f32);

/// An integer of at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count(pub u32);

/// An angle in degrees, clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Angle(pub f32);

impl Parse for f32 {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let quantity = Quantity::parse(input)?;
        (quantity.kind == Kind::Number).then(|| quantity.number())
    }
}

impl Parse for i32 {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        match input.rest.first()? {
            Component::Integer(value) => input.next().map(|_| *value),
            // A half is rounded up, also below zero.
            Component::Function(..) => Some((input.parse::<f32>()? + 0.5).floor() as i32),
            _ => None,
        }
    }
}

impl Parse for Factor {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let quantity = Quantity::parse(input)?;
        let is_in_range = quantity.is_calculated || quantity.number() >= 0.0;
        (quantity.kind == Kind::Number && is_in_range).then(|| Self(quantity.number().max(0.0)))
    }
}

impl Parse for Share {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let quantity = Quantity::parse(input)?;
        matches!(quantity.kind, Kind::Number | Kind::Percentage).then(|| Self(quantity.number()))
    }
}

impl Parse for Opacity {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let Share(share) = input.parse()?;
        Some(Self(share.clamp(0.0, 1.0)))
    }
}

impl Parse for Count {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let is_calculated = input.is_at_function();
        let count: i32 = input.parse()?;
        (is_calculated || count > 0).then_some(Self(count.max(1).unsigned_abs()))
    }
}

impl Parse for Angle {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let quantity = Quantity::parse(input)?;
        let is_zero = quantity.kind == Kind::Number && quantity.number() == 0.0;
        (quantity.kind == Kind::Angle || is_zero).then(|| Self(quantity.number()))
    }
}
