//! Reads the `Accept-Language` header (RFC 9110, section 12.5.4).

use icu_locale::LanguageIdentifier;

use crate::tag;

/// No browser sends as many, and each costs a search.
const MOST_RANGES: usize = 32;

/// One language of the header.
pub(crate) struct Range {
    /// `None` stands for `*`, which is any language.
    pub(crate) language: Option<LanguageIdentifier>,
    /// From 0, which refuses the language, to 1.
    pub(crate) weight: f32,
}

/// The ranges of `header`, best first. Those that cannot be read are left out.
pub(crate) fn ranges(header: &str) -> Vec<Range> {
    let items = header.split(',').take(MOST_RANGES);
    let mut ranges: Vec<Range> = items.filter_map(range).collect();
    ranges.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    ranges
}

fn range(item: &str) -> Option<Range> {
    let (name, parameter) = item.split_once(';').unwrap_or((item, "q=1"));
    let (key, value) = parameter.split_once('=')?;
    let weight: f32 = value.trim().parse().ok()?;
    if !key.trim().eq_ignore_ascii_case("q") || !(0.0..=1.0).contains(&weight) {
        return None;
    }
    if name.trim() == "*" {
        let language = None;
        return Some(Range { language, weight });
    }
    // Variants and extensions are dropped, as each spelling would get cache entries of its own.
    let id = tag::parse(name).ok()?.id;
    let language = Some((id.language, id.script, id.region).into());
    Some(Range { language, weight })
}
