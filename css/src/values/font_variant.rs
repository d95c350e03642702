//! The features and the axes of a font. <https://drafts.csswg.org/css-fonts/#font-rend-props>

use std::rc::Rc;

use super::{Input, Parse};

keywords! {
    /// The value of `font-variant-caps`.
    FontVariantCaps {
        Normal = "normal",
        SmallCaps = "small-caps",
        AllSmallCaps = "all-small-caps",
        PetiteCaps = "petite-caps",
        AllPetiteCaps = "all-petite-caps",
        Unicase = "unicase",
        TitlingCaps = "titling-caps",
    }
}

keywords! {
    /// The value of `font-variant-position`.
    FontVariantPosition {
        Normal = "normal",
        Sub = "sub",
        Super = "super",
    }
}

keywords! {
    /// The value of `font-kerning`.
    FontKerning {
        Auto = "auto",
        Normal = "normal",
        None = "none",
    }
}

keywords! {
    /// The value of `font-variant-emoji`.
    FontVariantEmoji {
        Normal = "normal" | "unicode",
        Text = "text",
        Emoji = "emoji",
    }
}

keywords! {
    /// The value of `font-optical-sizing`.
    FontOpticalSizing {
        Auto = "auto",
        None = "none",
    }
}

/// An OpenType feature or variation axis, with its value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Setting {
    pub tag: [u8; 4],
    pub value: f32,
}

/// The OpenType features that one property turns on or off, or the axes that it sets.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings(Option<Rc<[Setting]>>);

/// The OpenType features that one keyword stands for.
type Tags = &'static [&'static [u8; 4]];

/// The value of `font-variant-numeric`.
pub(crate) struct NumericVariants(Settings);

/// The value of `font-variant-ligatures`.
pub(crate) struct LigatureVariants(Settings);

/// The value of `font-variant-east-asian`.
pub(crate) struct EastAsianVariants(Settings);

/// The value of `font-variant-alternates`, without the functions that need `@font-feature-values`.
pub(crate) struct AlternateVariants(Settings);

impl Settings {
    /// The settings, in the order that they were written.
    pub fn all(&self) -> &[Setting] {
        self.0.as_deref().unwrap_or_default()
    }

    /// Reads `normal`, or keywords that each stand for some features with one value.
    fn from_keywords(
        input: &mut Input<'_>,
        features: fn(&str) -> Option<(Tags, f32)>,
    ) -> Option<Self> {
        if input.eat("normal") {
            return Some(Self::default());
        }
        let mut settings = Vec::new();
        while let Some((tags, value)) = input.attempt(|input| features(input.keyword()?)) {
            settings.extend(tags.iter().map(|&&tag| Setting { tag, value }));
        }
        (!settings.is_empty()).then(|| Self(Some(settings.into())))
    }
}

impl Parse for Setting {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let tag = input.string()?.as_bytes().try_into().ok()?;
        if input.eat("off") {
            return Some(Self { tag, value: 0.0 });
        }
        let value = match input.eat("on") {
            true => 1.0,
            false => input.parse().unwrap_or(1.0),
        };
        Some(Self { tag, value })
    }
}

impl Parse for Settings {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("normal") {
            return Some(Self::default());
        }
        let list: super::List<Setting> = input.parse()?;
        Some(Self(Some(list[..].into())))
    }
}

impl Parse for NumericVariants {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let settings = Settings::from_keywords(input, |keyword| {
            let tags: &[_] = match keyword {
                "lining-nums" => &[b"lnum"],
                "oldstyle-nums" => &[b"onum"],
                "proportional-nums" => &[b"pnum"],
                "tabular-nums" => &[b"tnum"],
                "diagonal-fractions" => &[b"frac"],
                "stacked-fractions" => &[b"afrc"],
                "ordinal" => &[b"ordn"],
                "slashed-zero" => &[b"zero"],
                _ => return None,
            };
            Some((tags, 1.0))
        });
        settings.map(Self)
    }
}

impl Parse for LigatureVariants {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let settings = Settings::from_keywords(input, |keyword| {
            let negated = keyword.strip_prefix("no-");
            let tags: &[_] = match negated.unwrap_or(keyword) {
                "none" => return Some((&[b"liga", b"clig", b"dlig", b"hlig", b"calt"], 0.0)),
                "common-ligatures" => &[b"liga", b"clig"],
                "discretionary-ligatures" => &[b"dlig"],
                "historical-ligatures" => &[b"hlig"],
                "contextual" => &[b"calt"],
                _ => return None,
            };
            Some((tags, if negated.is_some() { 0.0 } else { 1.0 }))
        });
        settings.map(Self)
    }
}

impl Parse for EastAsianVariants {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let settings = Settings::from_keywords(input, |keyword| {
            let tags: &[_] = match keyword {
                "jis78" => &[b"jp78"],
                "jis83" => &[b"jp83"],
                "jis90" => &[b"jp90"],
                "jis04" => &[b"jp04"],
                "simplified" => &[b"smpl"],
                "traditional" => &[b"trad"],
                "full-width" => &[b"fwid"],
                "proportional-width" => &[b"pwid"],
                "ruby" => &[b"ruby"],
                _ => return None,
            };
            Some((tags, 1.0))
        });
        settings.map(Self)
    }
}

impl Parse for AlternateVariants {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let settings = Settings::from_keywords(input, |keyword| {
            (keyword == "historical-forms").then_some((&[b"hist"], 1.0))
        });
        settings.map(Self)
    }
}

impl From<NumericVariants> for Settings {
    fn from(value: NumericVariants) -> Self {
        value.0
    }
}

impl From<LigatureVariants> for Settings {
    fn from(value: LigatureVariants) -> Self {
        value.0
    }
}

impl From<EastAsianVariants> for Settings {
    fn from(value: EastAsianVariants) -> Self {
        value.0
    }
}

impl From<AlternateVariants> for Settings {
    fn from(value: AlternateVariants) -> Self {
        value.0
    }
}
