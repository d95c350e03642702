//! Finds a message among the catalogs of a locale.

use pleach_core::internal::{closest, excerpt};
use pleach_core::{Warning, WarningKind};

use super::catalog::{Catalog, Definition};
use crate::Locale;

/// What a message of `referrer` refers to is looked for in its own language first, so that it stays in one.
pub(super) fn find<'a>(
    locale: &'a Locale,
    id: &str,
    referrer: Option<&Catalog>,
) -> Option<(&'a Catalog, &'a Definition)> {
    let language = referrer.map(|catalog| catalog.language.language);
    let all = locale.catalogs().iter();
    let alike = all
        .clone()
        .filter(|catalog| Some(catalog.language.language) == language);
    alike
        .chain(all)
        .find_map(|catalog| Some((&**catalog, catalog.get(id)?)))
}

/// The warning for a message that no catalog of `locale` has.
pub(super) fn missing(locale: &Locale, id: &str) -> Warning {
    let catalogs = locale.catalogs();
    let ids = catalogs
        .iter()
        .flat_map(|catalog| catalog.definitions.keys());
    let hint = match closest(id, ids.map(String::as_str)) {
        Some(near) => format!("; did you mean `{near}`?"),
        None if catalogs.is_empty() => ", which has no messages at all".to_owned(),
        None => String::new(),
    };
    let message = format!(
        "the message {} is missing in `{}`{hint}",
        excerpt(id),
        locale.lang()
    );
    Warning::new(WarningKind::Message, message)
}
