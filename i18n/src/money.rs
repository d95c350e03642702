//! Exact amounts of a currency.

use fixed_decimal::{Decimal, Sign};
use icu_decimal::DecimalFormatter;
use icu_experimental::dimension::currency::formatter::CurrencyFormatter;
use icu_experimental::dimension::provider::currency::symbols::CurrencySymbolsV1;
use icu_experimental::provider::Baked;
use icu_locale::subtags::{language, region};
use icu_provider::marker::DataMarkerExt;
use icu_provider::{DataError, DataIdentifierBorrowed, DataProvider, DataRequest};
use pleach_core::{CacheKey, Key, Result};

use crate::{Currency, Number};

/// An amount of a currency, for [`Locale::money`](crate::Locale::money) or a message.
///
/// It is kept in decimal digits, and shown with as many decimals as the currency has.
#[derive(Clone, Debug)]
pub struct Money {
    pub(crate) amount: Number,
    currency: Currency,
}

impl Money {
    /// An amount in whole units, such as euros.
    pub fn new(amount: impl Into<Number>, currency: Currency) -> Self {
        Self {
            amount: amount.into(),
            currency,
        }
    }

    /// An amount in the minor units of ISO 4217: 123450 is 1,234.50 euros, 123,450 yen or 123.450 dinars.
    pub fn from_minor(units: impl Into<i128>, currency: Currency) -> Self {
        let mut amount = Decimal::from(units.into());
        amount.multiply_pow10(-currency.minor_digits());
        Self::new(Number::from_decimal(amount), currency)
    }

    /// An amount in decimal text, such as `"1234.50"`.
    pub fn parse(amount: &str, currency: Currency) -> Result<Self> {
        Ok(Self::new(amount.parse::<Number>()?, currency))
    }

    pub(crate) fn format(&self, tag: &icu_locale::Locale) -> String {
        let formatter = formatter(tag, self.currency);
        let (Ok(formatter), Some(amount)) = (formatter, self.amount.exact()) else {
            return format!("{} {}", self.amount.plain(), self.currency);
        };
        let mut amount = amount.clone();
        amount.trim_start();
        let format = |amount: &Decimal| formatter.format_fixed_decimal(amount).to_string();
        let shown = format(&amount);
        // A debt that is rounded to nothing has no sign.
        let zero = Decimal::from(0);
        let negative_zero = Decimal::new(Sign::Negative, zero.absolute.clone());
        if amount.sign == Sign::Negative && shown == format(&negative_zero) {
            return format(&zero);
        }
        if tag.id.language == language!("de") && tag.id.region == Some(region!("AT")) {
            return grouped_by_points(&shown);
        }
        shown
    }
}

fn formatter(
    tag: &icu_locale::Locale,
    currency: Currency,
) -> Result<CurrencyFormatter<DecimalFormatter>, DataError> {
    if has_symbol(tag, currency) {
        CurrencyFormatter::try_new_symbol(tag.into(), currency.0, Default::default())
    } else {
        CurrencyFormatter::try_new_code(tag.into(), currency.0, Default::default())
    }
}

/// Asked for a symbol that it lacks, ICU4X uses the code, but also logs an error for each amount.
fn has_symbol(tag: &icu_locale::Locale, currency: Currency) -> bool {
    let locale = CurrencySymbolsV1::make_locale(tag.into());
    let mut buffer = Default::default();
    let attributes =
        CurrencySymbolsV1::make_attributes(currency.0, CurrencySymbolsV1::SHORT, &mut buffer);
    let mut request = DataRequest {
        id: DataIdentifierBorrowed::for_marker_attributes_and_locale(attributes, &locale),
        ..DataRequest::default()
    };
    request.metadata.silent = true;
    DataProvider::<CurrencySymbolsV1>::load(&Baked, request).is_ok()
}

/// Austria groups the digits of numbers by spaces and those of amounts by points, which ICU4X's data leaves out.
fn grouped_by_points(amount: &str) -> String {
    let start = amount.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
    let (symbol, digits) = amount.split_at(start);
    symbol.to_owned() + &digits.replace('\u{a0}', ".")
}

impl From<&Money> for Money {
    fn from(money: &Money) -> Self {
        money.clone()
    }
}

impl CacheKey for Money {
    fn write_key(&self, key: &mut Key) {
        (self.amount.plain(), self.currency).write_key(key);
    }
}
