//! Reads text such as `1.234,50` and `01/02/2026`, where the provided locale says how the data is written.

use std::cell::RefCell;

use pleach_core::{Builder, Data};
use pleach_i18n::{Locale, Notation};

thread_local! {
    /// The build of the template that is running. Arithmetic is far from its `Run`, and rarely needs it.
    static BUILD: RefCell<Option<Builder>> = const { RefCell::new(None) };
}

/// While this lives, the notation is that of one build.
pub(super) struct Scope {
    outer: Option<Builder>,
}

impl Scope {
    pub(super) fn open(builder: &Builder) -> Self {
        Self {
            outer: BUILD.replace(Some(builder.share())),
        }
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        BUILD.set(self.outer.take());
    }
}

/// Reading the context at each use tells a cached block that it depends on the locale.
fn with_notation<T>(read: impl FnOnce(&Notation) -> Option<T>) -> Option<T> {
    let locale = BUILD.with_borrow_mut(|builder| builder.as_mut()?.context::<Locale>())?;
    read(locale.notation()?)
}

/// The value with a point and no groups, if it is a number in the notation and not a plain one.
pub(super) fn number(data: &Data) -> Option<String> {
    let text = data.as_str()?.trim();
    if text.parse::<f64>().is_err() {
        return with_notation(|notation| notation.number(text));
    }
    // `1.234` is a number both ways. Only the file that it comes from can tell which is meant.
    let (_, fraction) = text.split_once('.')?;
    if fraction.len() != 3 || !matches!(data, Data::Numeral(_)) {
        return None;
    }
    with_notation(|notation| notation.number(text).filter(|_| notation.points_group))
}

/// The date in ISO 8601, if it is written in the notation.
pub(super) fn date(text: &str) -> Option<String> {
    with_notation(|notation| notation.date(text))
}

/// How a number must be written, if there is a notation.
pub(super) fn number_help() -> Option<String> {
    with_notation(|notation| {
        let example = notation.example();
        Some(format!(
            "the data is read as `{notation}` writes it, as in `{example}`; see `--locale`"
        ))
    })
}

/// What is wrong with a date, if there is a notation.
pub(super) fn date_problem() -> Option<String> {
    with_notation(|notation| {
        Some(format!(
            "is not a date as `{notation}` writes it, with a year of four digits"
        ))
    })
}
