//! A reader's language and region, with the messages for it.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use icu_datetime::options::TimePrecision;
use pleach_core::{CacheKey, Error, Key, Result};

use crate::fluent::Catalog;
use crate::{Date, Money, Notation, Number, Translation, tag};

/// A language and a region: it writes numbers, money and dates, and looks up messages.
///
/// Give it to a view with `@provide (locale) { … }`, and take it in a component with
/// `#[context] locale: &Locale`. It is cheap to clone, and can be shared between threads.
#[derive(Clone)]
pub struct Locale(Arc<Settings>);

#[derive(Clone)]
struct Settings {
    tag: icu_locale::Locale,
    lang: String,
    is_right_to_left: bool,
    /// Where a message is looked for, in order.
    catalogs: Vec<Arc<Catalog>>,
    /// How many of the first catalogs are of this language. The others are the default language's.
    own_count: usize,
    notation: Option<Notation>,
}

impl Locale {
    /// A locale with no messages, for a tag such as `de`, `de-AT` or `ar-u-nu-arab`.
    ///
    /// [`Messages::locale`](crate::Messages::locale) gives one with messages.
    pub fn new(tag: &str) -> Result<Self> {
        Ok(Self::with_catalogs(tag::parse(tag)?, Vec::new(), 0))
    }

    /// The language as a `lang` attribute wants it, such as `de-AT`.
    pub fn lang(&self) -> &str {
        &self.0.lang
    }

    /// The direction as a `dir` attribute wants it: `ltr` or `rtl`.
    pub fn dir(&self) -> &'static str {
        if self.is_right_to_left() {
            "rtl"
        } else {
            "ltr"
        }
    }

    /// Whether the language is written from right to left.
    pub fn is_right_to_left(&self) -> bool {
        self.0.is_right_to_left
    }

    /// Whether any message is in this language, and not only in the default one.
    pub fn is_translated(&self) -> bool {
        self.0.own_count > 0
    }

    /// The message `id`, or with `id.name` one of its attributes. A missing one shows its id, with a warning.
    pub fn message(&self, id: &str) -> Translation {
        Translation {
            locale: self.clone(),
            id: id.to_owned(),
            arguments: Vec::new(),
        }
    }

    /// Whether [`message`](Self::message) finds `id`, in this language or one that it falls back to.
    pub fn has_message(&self, id: &str) -> bool {
        let mut catalogs = self.catalogs().iter();
        catalogs.any(|catalog| catalog.get(id).is_some())
    }

    /// Writes a number: `1,234.5` or `1.234,5`.
    pub fn number(&self, number: impl Into<Number>) -> String {
        number.into().format(self.tag())
    }

    /// Writes a ratio as a percentage: 0.19 is `19%` or `19 %`.
    pub fn percent(&self, ratio: impl Into<Number>) -> String {
        self.number(ratio.into().percent())
    }

    /// Writes an amount: `€1,234.50` or `1.234,50 €`.
    pub fn money(&self, money: impl Into<Money>) -> String {
        money.into().format(self.tag())
    }

    /// Writes a day: `March 1, 2026` or `1. März 2026`.
    pub fn date(&self, date: impl Into<Date>) -> String {
        date.into().format(self.tag())
    }

    /// Writes the hour and the minute: `2:30 PM` or `14:30`.
    pub fn time(&self, date: impl Into<Date>) -> String {
        let mut date = date.into();
        date.parts.date = None;
        self.date_time(date)
    }

    /// Writes a day and its time: `March 1, 2026 at 2:30 PM` or `1. März 2026 um 14:30`.
    pub fn date_time(&self, date: impl Into<Date>) -> String {
        let mut date = date.into();
        date.parts.time = Some(TimePrecision::Minute);
        date.format(self.tag())
    }

    /// The same locale, under which Slim reads numbers and dates that are written in `notation`.
    #[doc(hidden)]
    #[must_use]
    pub fn reading(mut self, notation: Notation) -> Self {
        Arc::make_mut(&mut self.0).notation = Some(notation);
        self
    }

    #[doc(hidden)]
    pub fn notation(&self) -> Option<&Notation> {
        self.0.notation.as_ref()
    }

    pub(crate) fn with_catalogs(
        tag: icu_locale::Locale,
        catalogs: Vec<Arc<Catalog>>,
        own_count: usize,
    ) -> Self {
        Self(Arc::new(Settings {
            lang: tag.id.to_string(),
            is_right_to_left: tag::is_right_to_left(&tag.id),
            tag,
            catalogs,
            own_count,
            notation: None,
        }))
    }

    pub(crate) fn tag(&self) -> &icu_locale::Locale {
        &self.0.tag
    }

    pub(crate) fn catalogs(&self) -> &[Arc<Catalog>] {
        &self.0.catalogs
    }

    /// The catalogs of this language, without those of the default one.
    pub(crate) fn own_catalogs(&self) -> &[Arc<Catalog>] {
        &self.0.catalogs[..self.0.own_count]
    }
}

/// The key is the whole tag and a hash of the messages, so a cache that outlives a change to them stays right.
impl CacheKey for Locale {
    fn write_key(&self, key: &mut Key) {
        let hashes: Vec<u64> = self.catalogs().iter().map(|catalog| catalog.hash).collect();
        (self.to_string(), hashes, self.0.own_count).write_key(key);
        if let Some(notation) = self.notation() {
            format!("{notation:?}").write_key(key);
        }
    }
}

impl FromStr for Locale {
    type Err = Error;

    fn from_str(tag: &str) -> Result<Self> {
        Self::new(tag)
    }
}

/// Writes the whole tag, with extensions such as `-u-nu-arab`.
impl fmt::Display for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.tag.fmt(f)
    }
}

impl fmt::Debug for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Locale({self})")
    }
}
