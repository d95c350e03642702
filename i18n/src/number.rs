//! Numbers in decimal digits, with how to show them.

use std::str::FromStr;

use fixed_decimal::{Decimal, Sign, SignedRoundingMode, UnsignedRoundingMode};
use icu_decimal::DecimalFormatter;
use icu_decimal::options::GroupingStrategy;
use icu_experimental::dimension::percent::formatter::PercentFormatter;
use pleach_core::internal::excerpt;
use pleach_core::{CacheKey, Error, ErrorKind, Key, Result};

/// A number for a [`Locale`](crate::Locale) to show. It converts from any integer or float, and parses
/// from text such as `"-1234.50"`.
///
/// Text keeps all its decimals. A float is shown with three at most. Halves are rounded away from zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    value: Value,
    pub(crate) fewest_decimals: Option<u8>,
    pub(crate) most_decimals: Option<u8>,
    /// How many digits stand before the decimal mark, at least.
    pub(crate) fewest_digits: u8,
    pub(crate) is_grouped: bool,
    pub(crate) is_percent: bool,
    /// Whether it chooses a plural form as a rank, such as "2nd", does.
    pub(crate) is_ordinal: bool,
}

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Finite(Decimal),
    /// What stands for an infinite float, or one that is no number.
    Symbol(&'static str),
}

impl Number {
    /// Shows exactly `count` decimals.
    #[must_use]
    pub fn decimals(mut self, count: u8) -> Self {
        self.fewest_decimals = Some(count);
        self.most_decimals = Some(count);
        self
    }

    /// Sets whether digits are grouped, as in `1,234`. A year or an order's number should not be.
    #[must_use]
    pub fn grouping(mut self, is_grouped: bool) -> Self {
        self.is_grouped = is_grouped;
        self
    }

    /// Makes it a percentage: 0.19 is shown as `19%`.
    #[must_use]
    pub fn percent(mut self) -> Self {
        self.is_percent = true;
        self
    }

    fn new(value: Value) -> Self {
        Self {
            value,
            fewest_decimals: None,
            most_decimals: None,
            fewest_digits: 1,
            is_grouped: true,
            is_percent: false,
            is_ordinal: false,
        }
    }

    pub(crate) fn from_decimal(decimal: Decimal) -> Self {
        Self::new(Value::Finite(decimal))
    }

    /// `digits` is the shortest text that reads back as the float, so 1.005 is not 1.00499….
    fn from_float(digits: &str) -> Self {
        let value = match digits {
            "inf" => Value::Symbol("∞"),
            "-inf" => Value::Symbol("-∞"),
            _ => digits.parse().map_or(Value::Symbol("NaN"), Value::Finite),
        };
        Self {
            fewest_decimals: Some(0),
            most_decimals: Some(3),
            ..Self::new(value)
        }
    }

    /// The value with no rounding, if it is finite.
    pub(crate) fn exact(&self) -> Option<&Decimal> {
        match &self.value {
            Value::Finite(decimal) => Some(decimal),
            Value::Symbol(_) => None,
        }
    }

    /// The digits that are shown, which also choose the plural form: "1 day", but "1.0 days".
    pub(crate) fn shown(&self) -> Option<Decimal> {
        let mut decimal = self.exact()?.clone();
        if self.is_percent {
            decimal.multiply_pow10(2);
            decimal.trim_end();
        }
        let written = -*decimal.magnitude_range().start();
        let fewest = self.fewest_decimals.map(i16::from);
        let most = self.most_decimals.map(i16::from);
        let most = most.unwrap_or(written).max(fewest.unwrap_or(0));
        let half_away = SignedRoundingMode::Unsigned(UnsignedRoundingMode::HalfExpand);
        decimal.round_with_mode(-most, half_away);
        decimal.trim_end();
        decimal.pad_end(-fewest.unwrap_or(written.min(most)));
        decimal.trim_start();
        decimal.pad_start(self.fewest_digits.into());
        if decimal.is_zero() {
            decimal.sign = Sign::None;
        }
        Some(decimal)
    }

    pub(crate) fn format(&self, tag: &icu_locale::Locale) -> String {
        let Some(decimal) = self.shown() else {
            return self.plain();
        };
        let grouping = match self.is_grouped {
            true => GroupingStrategy::Auto,
            false => GroupingStrategy::Never,
        };
        let Ok(digits) = DecimalFormatter::try_new(tag.into(), grouping.into()) else {
            return decimal.to_string();
        };
        let shown = digits.format(&decimal).to_string();
        if !self.is_percent {
            return shown;
        }
        // Arabic and Persian digits have a percent sign of their own, which ICU4X's patterns leave out.
        match shown.chars().next_back() {
            Some('٠'..='٩') => return shown + "٪\u{61c}",
            Some('۰'..='۹') => return shown + "٪",
            _ => {}
        }
        match PercentFormatter::try_new_with_decimal_formatter(
            tag.into(),
            digits,
            Default::default(),
        ) {
            Ok(percent) => percent.format(&decimal).to_string(),
            Err(_) => format!("{decimal}%"),
        }
    }

    /// The value in no locale's form.
    pub(crate) fn plain(&self) -> String {
        match &self.value {
            Value::Finite(decimal) => decimal.to_string(),
            Value::Symbol(symbol) => (*symbol).to_owned(),
        }
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        /// The furthest that a digit may stand from the decimal mark. Every float is within it.
        const REACH: i16 = 400;
        let is_in_reach = |decimal: &Decimal| {
            let range = decimal.magnitude_range();
            -REACH <= *range.start() && *range.end() <= REACH
        };
        let Some(mut decimal) = text.trim().parse().ok().filter(is_in_reach) else {
            let message = format!("{} is not a number", excerpt(text));
            return Err(Error::new(ErrorKind::Data, message)
                .with_help("write it with a point and no groups, as in `-1234.50`"));
        };
        if decimal.sign == Sign::Positive {
            decimal.sign = Sign::None;
        }
        Ok(Self::from_decimal(decimal))
    }
}

macro_rules! from {
    (|$number:ident| $body:expr, for $($type:ty),+) => {$(
        impl From<$type> for Number {
            fn from($number: $type) -> Self {
                $body
            }
        }
    )+};
}

from!(
    |number| Self::from_decimal(number.into()),
    for i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);
from!(|number| Self::from_float(&number.to_string()), for f32, f64);

impl<T: Clone + Into<Number>> From<&T> for Number {
    fn from(number: &T) -> Self {
        number.clone().into()
    }
}

impl CacheKey for Number {
    fn write_key(&self, key: &mut Key) {
        let digits = (self.fewest_decimals, self.most_decimals, self.fewest_digits);
        let style = (self.is_grouped, self.is_percent, self.is_ordinal);
        (self.plain(), digits, style).write_key(key);
    }
}
