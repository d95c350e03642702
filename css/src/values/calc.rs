//! Numbers with units, and the functions `calc()`, `min()`, `max()` and `clamp()`.
//!
//! <https://drafts.csswg.org/css-values/#math>

use std::f32::consts;

use super::Input;
use crate::syntax::Component;

/// A calculation, folded as far as it can be before percentages are known.
#[derive(Clone, Debug, PartialEq)]
pub enum Calc {
    /// A constant plus a share of what percentages refer to.
    Linear {
        /// The part that does not depend on a percentage.
        constant: f32,
        /// The percentage, where 1 is 100%.
        share: f32,
    },
    /// The sum of the terms.
    Sum(Vec<Calc>),
    /// A calculation times a factor.
    Scaled(Box<Calc>, f32),
    /// The least of the arguments.
    Min(Vec<Calc>),
    /// The greatest of the arguments.
    Max(Vec<Calc>),
}

/// What a [`Quantity`] measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    /// In pixels.
    Length,
    Percentage,
    LengthPercentage,
    /// In degrees.
    Angle,
}

/// A numeric token, or the result of a function.
pub(super) struct Quantity {
    pub(super) kind: Kind,
    pub(super) value: Calc,
    /// A result that is out of range is clamped, where a plain token would be invalid.
    pub(super) is_calculated: bool,
}

impl Calc {
    pub(super) const fn constant(constant: f32) -> Self {
        Self::Linear {
            constant,
            share: 0.0,
        }
    }

    /// The result, where 100% is `whole`.
    pub fn resolve(&self, whole: f32) -> f32 {
        let each = |term: &Self| term.resolve(whole);
        match self {
            Self::Linear { constant, share } => constant + share * whole,
            Self::Sum(terms) => terms.iter().map(each).sum(),
            Self::Scaled(term, factor) => term.resolve(whole) * factor,
            Self::Min(terms) => terms.iter().map(each).fold(f32::INFINITY, f32::min),
            Self::Max(terms) => terms.iter().map(each).fold(f32::NEG_INFINITY, f32::max),
        }
    }

    pub(super) fn scaled(self, factor: f32) -> Self {
        // A part that is zero stays so, also when the factor is infinite.
        let times = |part: f32| if part == 0.0 { 0.0 } else { part * factor };
        match self {
            Self::Linear { constant, share } => Self::Linear {
                constant: times(constant),
                share: times(share),
            },
            Self::Scaled(term, earlier) => Self::Scaled(term, earlier * factor),
            other => Self::Scaled(Box::new(other), factor),
        }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        match (self, other) {
            (
                Self::Linear { constant, share },
                Self::Linear {
                    constant: other_constant,
                    share: other_share,
                },
            ) => Self::Linear {
                constant: constant + other_constant,
                share: share + other_share,
            },
            (Self::Sum(mut terms), other) => {
                terms.push(other);
                Self::Sum(terms)
            }
            (one, other) => Self::Sum(vec![one, other]),
        }
    }
}

impl Kind {
    /// The kind of a sum of the two, if they can be added.
    fn joined(self, other: Self) -> Option<Self> {
        let is_length = |kind| !matches!(kind, Self::Number | Self::Angle);
        if self == other {
            return Some(self);
        }
        (is_length(self) && is_length(other)).then_some(Self::LengthPercentage)
    }
}

impl Quantity {
    /// Reads a number, a percentage, a dimension or a math function.
    pub(super) fn parse(input: &mut Input<'_>) -> Option<Self> {
        let (kind, value) = match input.next()? {
            Component::Integer(value) => (Kind::Number, *value as f32),
            Component::Number(value) => (Kind::Number, *value),
            Component::Percentage(share) => (Kind::Percentage, *share),
            Component::Dimension(value, unit) => match degrees_in(unit) {
                Some(degrees) => (Kind::Angle, value * degrees),
                None => (Kind::Length, value * input.context.pixels_in(unit)?),
            },
            Component::Function(name, arguments) if !name.is_empty() => {
                let result = function(name, input.nested(arguments))?;
                return Some(Self {
                    is_calculated: true,
                    ..result
                });
            }
            _ => return None,
        };
        Some(Self::plain(kind, value))
    }

    fn plain(kind: Kind, value: f32) -> Self {
        let value = match kind {
            Kind::Percentage => Calc::Linear {
                constant: 0.0,
                share: value,
            },
            _ => Calc::constant(value),
        };
        Self {
            kind,
            value,
            is_calculated: false,
        }
    }

    /// The value, where 100% is 1. It is finite.
    pub(super) fn number(&self) -> f32 {
        limited(self.value.resolve(1.0), 1e9)
    }
}

/// `value` within `-limit..=limit`. What is not a number counts as zero.
pub(super) fn limited(value: f32, limit: f32) -> f32 {
    if value.is_nan() {
        return 0.0;
    }
    value.clamp(-limit, limit)
}

fn degrees_in(unit: &str) -> Option<f32> {
    match unit {
        "deg" => Some(1.0),
        "grad" => Some(0.9),
        "rad" => Some(180.0 / consts::PI),
        "turn" => Some(360.0),
        _ => None,
    }
}

fn function(name: &str, mut input: Input<'_>) -> Option<Quantity> {
    if !matches!(name, "" | "calc" | "-webkit-calc" | "min" | "max" | "clamp") {
        return None;
    }
    let first = sum(&mut input)?;
    let mut kind = first.kind;
    let mut arguments = vec![first.value];
    while input.eat_delimiter(',') {
        let next = sum(&mut input)?;
        kind = kind.joined(next.kind)?;
        arguments.push(next.value);
    }
    let value = match name {
        "min" => Calc::Min(arguments),
        "max" => Calc::Max(arguments),
        "clamp" => {
            let [least, preferred, greatest] = arguments.try_into().ok()?;
            Calc::Max(vec![least, Calc::Min(vec![preferred, greatest])])
        }
        _ => {
            let [only] = arguments.try_into().ok()?;
            only
        }
    };
    // Only a comparison of lengths with percentages has to wait for layout.
    input.finish(match kind {
        Kind::LengthPercentage => Quantity {
            kind,
            value,
            is_calculated: true,
        },
        _ => Quantity::plain(kind, value.resolve(1.0)),
    })
}

fn sum(input: &mut Input<'_>) -> Option<Quantity> {
    let mut total = product(input)?;
    loop {
        let sign = if input.eat_delimiter('+') {
            1.0
        } else if input.eat_delimiter('-') {
            -1.0
        } else {
            return Some(total);
        };
        let term = product(input)?;
        total.kind = total.kind.joined(term.kind)?;
        total.value = total.value.plus(term.value.scaled(sign));
    }
}

fn product(input: &mut Input<'_>) -> Option<Quantity> {
    let mut total = operand(input)?;
    loop {
        if input.eat_delimiter('*') {
            let mut factor = operand(input)?;
            if factor.kind != Kind::Number {
                std::mem::swap(&mut total, &mut factor);
            }
            if factor.kind != Kind::Number {
                return None;
            }
            total.value = total.value.scaled(factor.value.resolve(1.0));
        } else if input.eat_delimiter('/') {
            let divisor = operand(input)?;
            if divisor.kind == total.kind && total.kind != Kind::LengthPercentage {
                total = Quantity::plain(Kind::Number, total.value.resolve(1.0));
            } else if divisor.kind != Kind::Number {
                return None;
            }
            total.value = total.value.scaled(divisor.value.resolve(1.0).recip());
        } else {
            return Some(total);
        }
    }
}

fn operand(input: &mut Input<'_>) -> Option<Quantity> {
    if let Some(parenthesized) = input.call("") {
        return function("", parenthesized);
    }
    let constant = match input.keyword() {
        None => return Quantity::parse(input),
        Some("pi") => consts::PI,
        Some("e") => consts::E,
        Some("infinity") => f32::INFINITY,
        Some("-infinity") => f32::NEG_INFINITY,
        Some(_) => return None,
    };
    Some(Quantity::plain(Kind::Number, constant))
}
