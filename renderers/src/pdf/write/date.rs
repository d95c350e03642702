//! Spells the caller's date for PDF's dictionaries and for XMP.

use lopdf::Object;
use xmp_writer::{DateTime, Timezone};

/// A moment in UTC.
#[derive(Clone, Copy)]
pub(super) struct Date(printpdf::DateTime);

impl Date {
    pub(super) fn new(seconds_since_1970: i64) -> Option<Self> {
        let date = printpdf::DateTime::from_unix_timestamp(seconds_since_1970);
        date.ok().map(Self)
    }

    pub(super) fn to_object(self) -> Object {
        let printpdf::Date { year, month, day } = self.0.date;
        let hour = self.0.hour();
        let minute = self.0.minute();
        let second = self.0.second();
        Object::string_literal(format!(
            "D:{year:04}{month:02}{day:02}{hour:02}{minute:02}{second:02}Z"
        ))
    }

    pub(super) fn to_xmp(self) -> DateTime {
        let printpdf::Date { year, month, day } = self.0.date;
        let hour = self.0.hour();
        let minute = self.0.minute();
        let second = self.0.second();
        DateTime::new(year as u16, month, day, hour, minute, second, Timezone::Utc)
    }
}
