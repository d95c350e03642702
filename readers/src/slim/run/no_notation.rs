//! Stands in for `notation` where there are no locales, so that only plain numbers and dates are read.

use pleach_core::{Builder, Data};

pub(super) struct Scope;

impl Scope {
    pub(super) fn open(_: &Builder) -> Self {
        Self
    }
}

pub(super) fn number(_: &Data) -> Option<String> {
    None
}

pub(super) fn date(_: &str) -> Option<String> {
    None
}

pub(super) fn number_help() -> Option<String> {
    None
}

pub(super) fn date_problem() -> Option<String> {
    None
}
