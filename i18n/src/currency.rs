//! The currencies of ISO 4217.

use std::fmt;
use std::str::FromStr;

use icu_experimental::dimension::currency::CurrencyType;
use pleach_core::internal::excerpt;
use pleach_core::{CacheKey, Error, ErrorKind, Key, Result};

/// A currency. It parses from its code in ISO 4217, such as `"KWD"`, and the most traded are constants.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Currency(pub(crate) CurrencyType);

impl Currency {
    /// The Swiss franc.
    pub const CHF: Self = Self::known("CHF");
    /// The Chinese yuan.
    pub const CNY: Self = Self::known("CNY");
    /// The euro.
    pub const EUR: Self = Self::known("EUR");
    /// The pound sterling.
    pub const GBP: Self = Self::known("GBP");
    /// The Japanese yen.
    pub const JPY: Self = Self::known("JPY");
    /// The United States dollar.
    pub const USD: Self = Self::known("USD");

    /// The currency with this code, if it is three letters. It can make a constant of your own.
    pub const fn new(code: &str) -> Option<Self> {
        match CurrencyType::try_from_str(code) {
            Ok(currency) => Some(Self(currency)),
            Err(_) => None,
        }
    }

    const fn known(code: &str) -> Self {
        Self::new(code).expect("the code is three letters")
    }

    /// How many decimals ISO 4217 gives it. CLDR shows some, such as the forint, with fewer.
    pub(crate) fn minor_digits(self) -> i16 {
        match self.0.iso_code().as_str() {
            "BIF" | "CLP" | "DJF" | "GNF" | "ISK" | "JPY" | "KMF" | "KRW" | "PYG" | "RWF"
            | "UGX" | "UYI" | "VND" | "VUV" | "XAF" | "XOF" | "XPF" => 0,
            "BHD" | "IQD" | "JOD" | "KWD" | "LYD" | "OMR" | "TND" => 3,
            "CLF" | "UYW" => 4,
            _ => 2,
        }
    }
}

impl FromStr for Currency {
    type Err = Error;

    fn from_str(code: &str) -> Result<Self> {
        Self::new(code.trim()).ok_or_else(|| {
            let message = format!("{} is not the code of a currency", excerpt(code));
            Error::new(ErrorKind::Data, message)
                .with_help("write its three letters from ISO 4217, such as `EUR` or `USD`")
        })
    }
}

/// Writes the code, such as `EUR`.
impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.iso_code())
    }
}

impl fmt::Debug for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl CacheKey for Currency {
    fn write_key(&self, key: &mut Key) {
        self.0.as_str().write_key(key);
    }
}
