//! The `@font-face` rule. <https://drafts.csswg.org/css-fonts/#font-face-rule>

use std::ops::RangeInclusive;

use cssparser::{Parser, UnicodeRange};

use crate::syntax::{Component, Declaration, comma_separated, components};
use crate::values::{Context, Family, FontStretch, FontStyle, FontWeight, Input, Parse, Viewport};

/// One face of a family, and where to find it.
#[derive(Clone, Debug, PartialEq)]
pub struct FontFace {
    /// In lower case.
    pub family: String,
    /// The sources in a format that can be read, best first.
    pub sources: Vec<FontSource>,
    /// The weights that the face stands for. With none it is matched as normal, and may take any that its font has.
    pub weights: Option<RangeInclusive<u16>>,
    /// The widths that it stands for, in percent. The same holds if there are none.
    pub stretches: Option<RangeInclusive<u16>>,
    /// Whether it is italic or oblique.
    pub is_slanted: bool,
    /// The characters that it is to be used for. If there are none, it is for all.
    pub unicode_ranges: Vec<RangeInclusive<u32>>,
}

/// One entry of `src`.
#[derive(Clone, Debug, PartialEq)]
pub enum FontSource {
    /// A file's URL, relative to the document.
    Url(String),
    /// The name of an installed font.
    Local(String),
}

impl FontFace {
    pub(super) fn parse(descriptors: &[Declaration]) -> Option<Self> {
        let value = |name: &str| {
            let last = descriptors
                .iter()
                .rfind(|descriptor| descriptor.name == name);
            last.map_or("", |descriptor| &descriptor.value)
        };
        let [family] = &values::<Family>(value("font-family"))[..] else {
            return None;
        };
        let weights = values(value("font-weight"))
            .into_iter()
            .map(|FontWeight(weight)| weight);
        let stretches = values(value("font-stretch"))
            .into_iter()
            .map(|FontStretch(width)| width);
        let style = values::<FontStyle>(value("font-style"));
        let sources = components(value("src"));
        let sources = sources
            .split(|token| *token == Component::COMMA)
            .filter_map(source);
        let ranges = comma_separated(value("unicode-range"))
            .into_iter()
            .map(unicode_range);
        Some(Self {
            family: family.name.to_string(),
            sources: sources.collect(),
            weights: span(weights),
            stretches: span(stretches),
            is_slanted: style
                .first()
                .is_some_and(|style| *style != FontStyle::Normal),
            unicode_ranges: ranges.collect::<Option<_>>().unwrap_or_default(),
        })
    }

    /// Whether `unicode-range` lets the face be used for `character`.
    pub fn covers(&self, character: char) -> bool {
        let mut ranges = self.unicode_ranges.iter();
        self.unicode_ranges.is_empty() || ranges.any(|range| range.contains(&character.into()))
    }
}

fn values<T: Parse>(css: &str) -> Vec<T> {
    Context::initial(Viewport::SCREEN, |context| {
        Input::new(&components(css), &context).repeated()
    })
}

/// The range from the least of `values` to the greatest.
fn span(values: impl Iterator<Item = u16> + Clone) -> Option<RangeInclusive<u16>> {
    Some(values.clone().min()?..=values.max()?)
}

fn source(tokens: &[Component]) -> Option<FontSource> {
    let text = |token: &Component| match token {
        Component::String(text) => Some(text.to_ascii_lowercase()),
        other => other.keyword().map(str::to_owned),
    };
    match tokens {
        [Component::Function(name, arguments)] if &**name == "local" => {
            let words: Vec<String> = arguments.iter().filter_map(text).collect();
            Some(FontSource::Local(words.join(" ")))
        }
        [Component::Url(_), Component::Function(name, format), ..]
            if &**name == "format"
                && matches!(
                    &*text(format.first()?)?,
                    "embedded-opentype" | "eot" | "svg"
                ) =>
        {
            None
        }
        [Component::Url(url), ..] => Some(FontSource::Url(url.to_string())),
        _ => None,
    }
}

fn unicode_range(css: &str) -> Option<RangeInclusive<u32>> {
    let range = UnicodeRange::parse(&mut Parser::new(css)).ok()?;
    Some(range.start..=range.end)
}
