//! Finds the languages that can stand in for another.

use icu_locale::{LanguageIdentifier, LocaleExpander, LocaleFallbacker};

/// The indices of those of `available` that a reader of `wanted` can read, best first.
///
/// They are the language itself, its parents in CLDR, such as `es-419` and `es` for `es-MX`, and then the
/// other regions of the same language and script.
pub(crate) fn related(
    wanted: &LanguageIdentifier,
    available: &[&LanguageIdentifier],
) -> Vec<usize> {
    let parents = lineage(wanted);
    let full = maximized(wanted);
    let usual_region = maximized(&(full.language, full.script, None).into()).region;
    let rank = |other: &LanguageIdentifier| {
        if other == wanted {
            return Some(0);
        }
        let own_name = lineage(other).into_iter().next()?;
        if let Some(generation) = parents.iter().position(|parent| *parent == own_name) {
            return Some(1 + generation);
        }
        let other = maximized(other);
        let is_sibling = other.language == full.language && other.script == full.script;
        let is_usual = other.region == usual_region;
        is_sibling.then_some(1 + parents.len() + usize::from(!is_usual))
    };
    let mut ranked = Vec::new();
    for (index, other) in available.iter().enumerate() {
        if let Some(rank) = rank(other) {
            ranked.push((rank, index));
        }
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, index)| index).collect()
}

/// The language in CLDR's own spelling, in which `zh-Hans` is `zh`, and then its parents.
fn lineage(language: &LanguageIdentifier) -> Vec<LanguageIdentifier> {
    let fallbacker = LocaleFallbacker::new().for_config(Default::default());
    let mut steps = fallbacker.fallback_for(language.into());
    let mut lineage = Vec::new();
    while !steps.get().is_unknown() {
        lineage.push(steps.get().into_locale().id);
        steps.step();
    }
    lineage
}

/// The language with its likeliest script and region.
fn maximized(language: &LanguageIdentifier) -> LanguageIdentifier {
    let mut language = language.clone();
    LocaleExpander::new_extended().maximize(&mut language);
    language
}
