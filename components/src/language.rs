//! The language and the direction of a whole document.

use pleach::Builder;

/// The default of a `lang` prop. No language has this tag, so it shows that the caller gave none.
pub(crate) const NOT_GIVEN: &str = "(not given)";

/// The attributes of a document's `html` element.
pub(crate) struct Language {
    pub(crate) lang: String,
    pub(crate) dir: Option<String>,
    /// Whether a `Locale` is provided.
    #[cfg_attr(not(feature = "email"), allow(dead_code))]
    pub(crate) has_locale: bool,
}

impl Language {
    /// What the caller has not given comes from the provided `Locale`.
    pub(crate) fn of(builder: &mut Builder, lang: &str, dir: Option<&str>) -> Self {
        let given = Some(lang).filter(|lang| *lang != NOT_GIVEN);
        let mut language = from_locale(builder, given).unwrap_or_else(|| Self {
            lang: given.unwrap_or("en").to_owned(),
            dir: None,
            has_locale: false,
        });
        if let Some(dir) = dir {
            language.dir = Some(dir.to_owned());
        }
        language
    }
}

/// A language that is given brings its own direction, and not that of the locale.
#[cfg(feature = "i18n")]
fn from_locale(builder: &mut Builder, given: Option<&str>) -> Option<Language> {
    use pleach_i18n::Locale;

    let locale = builder.context::<Locale>()?;
    let dir = match given {
        Some(lang) => Locale::new(lang).ok().map(|other| other.dir()),
        None => Some(locale.dir()),
    };
    Some(Language {
        lang: given.unwrap_or(locale.lang()).to_owned(),
        dir: dir.map(str::to_owned),
        has_locale: true,
    })
}

#[cfg(not(feature = "i18n"))]
fn from_locale(_: &mut Builder, _: Option<&str>) -> Option<Language> {
    None
}
