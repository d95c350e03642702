//! A day with its time, and how to show them.

use std::str::FromStr;
use std::time::SystemTime;

use icu_datetime::DateTimeFormatter;
use icu_datetime::fieldsets::builder::{DateFields, FieldSetBuilder};
use icu_datetime::input::{self, DateTime, Time};
use icu_datetime::options::{Length, TimePrecision, YearStyle};
use pleach_core::internal::excerpt;
use pleach_core::{CacheKey, Error, ErrorKind, Key, Result};

/// A day of the Gregorian calendar and a time on it, with no time zone.
///
/// It parses from ISO 8601, which is how the types of chrono, jiff and time print: `2026-03-01`,
/// `2026-03-01T09:30` or `2026-03-01 09:30:00 +01:00`. The time is kept as it is written, whatever zone follows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    year: i32,
    month: u8,
    day: u8,
    time: Time,
    /// Which parts a message shows.
    pub(crate) parts: Parts,
}

/// How much of a date is spelled out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateStyle {
    /// `3/1/26`, `01.03.26`
    Short,
    /// `Mar 1, 2026`, `01.03.2026`
    Medium,
    /// `March 1, 2026`, `1. März 2026`
    #[default]
    Long,
    /// `Sunday, March 1, 2026`, `Sonntag, 1. März 2026`
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Parts {
    pub(crate) length: Length,
    pub(crate) date: Option<DateFields>,
    pub(crate) time: Option<TimePrecision>,
    /// Whether the year has its century, even in a short date.
    pub(crate) has_whole_year: bool,
}

impl Date {
    /// The start of a day, in a year from 1 to 9999.
    pub fn new(year: i32, month: u8, day: u8) -> Result<Self> {
        if !(1..=9999).contains(&year) || input::Date::try_new_iso(year, month, day).is_err() {
            let message = format!("there is no day {year:04}-{month:02}-{day:02}");
            return Err(Error::new(ErrorKind::Data, message));
        }
        let parts = Parts {
            length: Length::Long,
            date: Some(DateFields::YMD),
            time: None,
            has_whole_year: false,
        };
        Ok(Self {
            year,
            month,
            day,
            time: Time::start_of_day(),
            parts,
        })
    }

    /// The same day at this time, on a clock of 24 hours.
    pub fn at(mut self, hour: u8, minute: u8, second: u8) -> Result<Self> {
        self.time = Time::try_new(hour, minute, second, 0).map_err(|_| {
            let message = format!("there is no time {hour:02}:{minute:02}:{second:02}");
            Error::new(ErrorKind::Data, message)
        })?;
        Ok(self)
    }

    /// Sets how much of the day is spelled out. The default is [`DateStyle::Long`].
    #[must_use]
    pub fn style(mut self, style: DateStyle) -> Self {
        self.parts.length = match style {
            DateStyle::Short => Length::Short,
            DateStyle::Medium => Length::Medium,
            DateStyle::Long | DateStyle::Full => Length::Long,
        };
        self.parts.date = Some(match style {
            DateStyle::Full => DateFields::YMDE,
            _ => DateFields::YMD,
        });
        self
    }

    pub(crate) fn format(&self, tag: &icu_locale::Locale) -> String {
        self.localized(tag).unwrap_or_else(|| self.iso())
    }

    fn localized(&self, tag: &icu_locale::Locale) -> Option<String> {
        let mut fields = FieldSetBuilder::new();
        fields.length = Some(self.parts.length);
        fields.date_fields = self.parts.date;
        fields.time_precision = self.parts.time;
        fields.year_style = self.parts.has_whole_year.then_some(YearStyle::Full);
        let fields = fields.build_composite_datetime().ok()?;
        let formatter = DateTimeFormatter::try_new(tag.into(), fields).ok()?;
        let moment = DateTime {
            date: input::Date::try_new_iso(self.year, self.month, self.day).ok()?,
            time: self.time,
        };
        Some(formatter.format(&moment).to_string())
    }

    fn iso(&self) -> String {
        format!("{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl FromStr for Date {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let malformed = || {
            Error::new(ErrorKind::Data, format!("{} is not a date", excerpt(text)))
                .with_help("write it as `2026-03-31` or `2026-03-31T09:30:00`")
        };
        let trimmed = text.trim();
        let (day, time) = trimmed
            .split_once(['T', 't', ' '])
            .unwrap_or((trimmed, "0:00"));
        let [year, month, day] = day.split('-').collect::<Vec<_>>()[..] else {
            return Err(malformed());
        };
        let clock_end = time.find(|c: char| !c.is_ascii_digit() && c != ':');
        let (clock, rest) = time.split_at(clock_end.unwrap_or(time.len()));
        let (hour, minute, second) = match clock.split(':').collect::<Vec<_>>()[..] {
            [hour, minute] => (hour, minute, "0"),
            [hour, minute, second] => (hour, minute, second),
            _ => return Err(malformed()),
        };
        // With a short year, the order of the parts would be a guess.
        if year.len() != 4 || !is_fraction_and_zone(rest) {
            return Err(malformed());
        }
        let small = |digits: &str| digits.parse::<u8>().map_err(|_| malformed());
        let year = year.parse().map_err(|_| malformed())?;
        let date = Self::new(year, small(month)?, small(day)?)?;
        date.at(small(hour)?, small(minute)?, small(second)?)
    }
}

/// Whether `rest` may follow the seconds. `PM` may not, as it would change the hour.
fn is_fraction_and_zone(rest: &str) -> bool {
    let zone = rest.trim_start_matches(|c: char| c == '.' || c.is_ascii_digit());
    let zone = zone.trim_start();
    matches!(zone, "" | "Z" | "z" | "UTC") || zone.starts_with(['+', '-', '['])
}

/// Gives the day and the time in UTC.
impl TryFrom<SystemTime> for Date {
    type Error = Error;

    fn try_from(moment: SystemTime) -> Result<Self> {
        const SECONDS_A_DAY: i64 = 86_400;
        /// More than the years from 1 to 9999, and far less than the calendar can count.
        const FURTHEST: f64 = 1e12;
        let seconds = match moment.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(after) => after.as_secs() as f64,
            Err(before) => -before.duration().as_secs_f64().ceil(),
        };
        let seconds = seconds.clamp(-FURTHEST, FURTHEST) as i64;
        let epoch = input::Date::try_new_iso(1970, 1, 1).map_err(Error::custom)?;
        let days = epoch.to_rata_die() + seconds.div_euclid(SECONDS_A_DAY);
        let day = input::Date::from_rata_die(days, *epoch.calendar());
        let date = Self::new(
            day.year().extended_year(),
            day.month().ordinal,
            day.day_of_month().0,
        )?;
        let clock = seconds.rem_euclid(SECONDS_A_DAY);
        date.at(
            (clock / 3600) as u8,
            (clock / 60 % 60) as u8,
            (clock % 60) as u8,
        )
    }
}

impl From<&Date> for Date {
    fn from(date: &Date) -> Self {
        *date
    }
}

impl CacheKey for Date {
    fn write_key(&self, key: &mut Key) {
        format!("{self:?}").write_key(key);
    }
}
