//! The messages of every language, and the choice of a locale among them.

use std::fmt;
use std::sync::Arc;

use icu_locale::LanguageIdentifier;
use pleach_core::{Result, Warning, WarningKind};

use crate::fluent::{self, Catalog};
use crate::{Locale, accept, fallback, tag};

/// An application's [Fluent](https://projectfluent.org) messages, in all its languages.
///
/// Load them once, and ask for a [`Locale`] for each reader. A clone shares the messages.
#[derive(Clone)]
pub struct Messages {
    default: icu_locale::Locale,
    /// One for each language, in the order of their tags.
    catalogs: Vec<Arc<Catalog>>,
}

impl Messages {
    /// Makes an empty set. A message that a language lacks is taken from the language `default`.
    pub fn new(default: &str) -> Result<Self> {
        Ok(Self {
            default: tag::parse(default)?,
            catalogs: Vec::new(),
        })
    }

    /// Adds the Fluent `source` to the language `tag`. Errors call it `name`.
    ///
    /// A syntax error, or a message that the language has already, is an error with its line.
    pub fn source(mut self, tag: &str, name: &str, source: &str) -> Result<Self> {
        let language = tag::parse(tag)?.id;
        let found = self
            .catalogs
            .binary_search_by(|catalog| catalog.language.total_cmp(&language));
        let index = found.unwrap_or_else(|index| {
            self.catalogs
                .insert(index, Arc::new(Catalog::new(language)));
            index
        });
        Arc::make_mut(&mut self.catalogs[index]).add(name, source)?;
        Ok(self)
    }

    /// The locale for `tag`. With `de-AT`, a message is looked for in `de-AT`, in `de` and then in the default.
    pub fn locale(&self, tag: &str) -> Result<Locale> {
        Ok(self.locale_for(tag::parse(tag)?))
    }

    /// The best locale for an `Accept-Language` header, or for one tag. If no language fits, it is the default.
    ///
    /// The reader's region stays: `de-CH` gets the messages of `de`, with Swiss numbers.
    pub fn negotiate(&self, accept_language: &str) -> Locale {
        let ranges = accept::ranges(accept_language);
        let is_refused = |locale: &Locale| {
            let mut refused = ranges.iter().filter(|range| range.weight == 0.0);
            refused.any(|range| range.language.as_ref() == Some(&locale.tag().id))
        };
        let default = || self.locale_for(self.default.clone());
        for range in ranges.iter().filter(|range| range.weight > 0.0) {
            let Some(language) = &range.language else {
                let mut any = std::iter::once(default()).chain(self.locales());
                return any
                    .find(|locale| !is_refused(locale))
                    .unwrap_or_else(default);
            };
            let locale = self.locale_for(language.clone().into());
            if locale.is_translated() || language.language == self.default.id.language {
                return locale;
            }
        }
        default()
    }

    /// A locale for each language that has messages, in the order of their tags.
    pub fn locales(&self) -> impl Iterator<Item = Locale> {
        let languages = self.catalogs.iter().map(|catalog| catalog.language.clone());
        languages.map(|language| self.locale_for(language.into()))
    }

    /// Lists, for each language, the messages of the default language that it lacks, and what its own messages
    /// refer to in vain. Assert in a test that there is nothing.
    pub fn check(&self) -> Vec<Warning> {
        let default = self.locale_for(self.default.clone());
        let mut problems = Vec::new();
        for (locale, catalog) in self.locales().zip(&self.catalogs) {
            problems.extend(fluent::untranslated(&locale, &default));
            problems.extend(fluent::broken_references(&locale, catalog));
        }
        let warning = |problem| Warning::new(WarningKind::Message, problem);
        problems.into_iter().map(warning).collect()
    }

    fn locale_for(&self, tag: icu_locale::Locale) -> Locale {
        let available: Vec<&LanguageIdentifier> = self
            .catalogs
            .iter()
            .map(|catalog| &catalog.language)
            .collect();
        let mut indices = fallback::related(&tag.id, &available);
        let own_count = indices.len();
        for index in fallback::related(&self.default.id, &available) {
            if !indices.contains(&index) {
                indices.push(index);
            }
        }
        let catalogs = indices
            .into_iter()
            .map(|index| self.catalogs[index].clone());
        Locale::with_catalogs(tag, catalogs.collect(), own_count)
    }
}

impl fmt::Debug for Messages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Messages")
            .field("default", &self.default)
            .field("locales", &self.locales().collect::<Vec<_>>())
            .finish()
    }
}
