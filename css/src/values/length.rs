//! Lengths and percentages.

use std::rc::Rc;

use super::calc::{Kind, Quantity, limited};
use super::{Calc, Context, Input, Parse, Viewport};
use crate::syntax::components;

/// Lengths are cut to 20,000 points, so that sums of them stay finite and exact enough.
pub const LONGEST_LENGTH: f32 = 20_000.0 / 0.75;

/// Percentages are cut to this many times the whole.
const LARGEST_SHARE: f32 = 10_000.0;

/// A length in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Length(pub f32);

/// A length that may depend on the size of something else.
#[derive(Clone, Debug, PartialEq)]
pub enum LengthPercentage {
    /// In pixels.
    Length(f32),
    /// A share, where 1 is 100%.
    Percentage(f32),
    /// A calculation with both.
    Calc(Rc<Calc>),
}

/// A length or a percentage that cannot be negative.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NonNegative(pub LengthPercentage);

/// A length in pixels that cannot be negative.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Distance(pub f32);

impl Length {
    /// Reads a length that stands in no stylesheet, such as `12mm` in an option.
    pub fn from_css(text: &str) -> Option<Self> {
        Context::initial(Viewport::SCREEN, |context| {
            Input::new(&components(text), &context).parse_all()
        })
    }
}

impl LengthPercentage {
    /// No length.
    pub const ZERO: Self = Self::Length(0.0);

    /// The length in pixels, where 100% is `whole`.
    pub fn resolve(&self, whole: f32) -> f32 {
        // Nested percentages multiply, so their results need a bound of their own.
        const LONGEST_RESULT: f32 = 4e6;
        match self {
            Self::Length(pixels) => *pixels,
            Self::Percentage(share) => limited(share * whole, LONGEST_RESULT),
            Self::Calc(calc) => limited(calc.resolve(whole), LONGEST_RESULT),
        }
    }

    /// The length in pixels, unless it needs a `whole` that is not known.
    pub fn try_resolve(&self, whole: Option<f32>) -> Option<f32> {
        match self {
            Self::Length(pixels) => Some(*pixels),
            _ => Some(self.resolve(whole?)),
        }
    }

    /// `100% - self`, which is the same place measured from the other end.
    pub(super) fn measured_from_end(self) -> Self {
        let whole = Calc::Linear {
            constant: 0.0,
            share: 1.0,
        };
        let offset = match self {
            Self::Percentage(share) => return Self::Percentage(1.0 - share),
            Self::Length(0.0) => return Self::Percentage(1.0),
            Self::Length(pixels) => Calc::constant(pixels),
            Self::Calc(calc) => Rc::unwrap_or_clone(calc),
        };
        Self::Calc(Rc::new(whole.plus(offset.scaled(-1.0))))
    }

    fn from_quantity(quantity: Quantity, context: &Context<'_>) -> Option<Self> {
        let number = quantity.number();
        let may_omit_unit = !quantity.is_calculated && (number == 0.0 || context.allows_unitless);
        match quantity.kind {
            Kind::Number if !may_omit_unit => None,
            Kind::Angle => None,
            Kind::Number | Kind::Length => Some(Self::Length(limited(number, LONGEST_LENGTH))),
            Kind::Percentage => Some(Self::Percentage(limited(number, LARGEST_SHARE))),
            Kind::LengthPercentage => Some(Self::Calc(Rc::new(quantity.value))),
        }
    }
}

impl Default for LengthPercentage {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Parse for LengthPercentage {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        Self::from_quantity(Quantity::parse(input)?, input.context)
    }
}

impl Parse for Length {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let length: LengthPercentage = input.parse()?;
        length.try_resolve(None).map(Self)
    }
}

impl Parse for NonNegative {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let quantity = Quantity::parse(input)?;
        if !quantity.is_calculated && quantity.number() < 0.0 {
            return None;
        }
        Some(Self(
            match LengthPercentage::from_quantity(quantity, input.context)? {
                LengthPercentage::Length(pixels) => LengthPercentage::Length(pixels.max(0.0)),
                LengthPercentage::Percentage(share) => LengthPercentage::Percentage(share.max(0.0)),
                LengthPercentage::Calc(calc) => {
                    let terms = vec![Calc::constant(0.0), Rc::unwrap_or_clone(calc)];
                    LengthPercentage::Calc(Rc::new(Calc::Max(terms)))
                }
            },
        ))
    }
}

impl Parse for Distance {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let NonNegative(length) = input.parse()?;
        length.try_resolve(None).map(Self)
    }
}
