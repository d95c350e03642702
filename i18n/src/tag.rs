//! Language tags, such as `de-AT`.

use icu_locale::{LanguageIdentifier, LocaleDirectionality};
use pleach_core::internal::excerpt;
use pleach_core::{Error, ErrorKind, Result};

/// Reads a tag of BCP 47, or the POSIX spelling of one, such as `de_AT.UTF-8`.
pub(crate) fn parse(text: &str) -> Result<icu_locale::Locale> {
    let name = text.trim().split(['.', '@']).next().unwrap_or_default();
    name.replace('_', "-").parse().map_err(|_| {
        let message = format!("{} is not a language tag", excerpt(text));
        Error::new(ErrorKind::InvalidOption, message)
            .with_help("write one such as `en`, `de-AT` or `zh-Hant`")
    })
}

pub(crate) fn is_right_to_left(language: &LanguageIdentifier) -> bool {
    LocaleDirectionality::new_extended().is_right_to_left(language)
}
