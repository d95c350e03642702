//! The OpenType features and the language that a style shapes its text with.

use harfrust::Language;
use pleach_css::Style;
use pleach_css::values::{FontKerning, FontVariantCaps, FontVariantPosition, Setting};

/// What selects among the rules of a font.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Features {
    /// The features that are turned on or off. A later one overrules an earlier one.
    pub(super) values: Vec<([u8; 4], u32)>,
    pub(super) language: Option<Language>,
}

impl Features {
    /// <https://drafts.csswg.org/css-fonts/#feature-variation-precedence>
    pub(super) fn of(style: &Style, language: &str) -> Self {
        let font = &style.font;
        let pair = |setting: &Setting| (setting.tag, setting.value as u32);
        let mut values = Vec::new();
        if font.kerning == FontKerning::None {
            values.push((*b"kern", 0));
        }
        let caps: &[&[u8; 4]] = match font.caps {
            FontVariantCaps::Normal => &[],
            FontVariantCaps::SmallCaps | FontVariantCaps::PetiteCaps => &[b"smcp"],
            FontVariantCaps::AllSmallCaps | FontVariantCaps::AllPetiteCaps => &[b"smcp", b"c2sc"],
            FontVariantCaps::Unicase => &[b"unic"],
            FontVariantCaps::TitlingCaps => &[b"titl"],
        };
        values.extend(caps.iter().map(|&&tag| (tag, 1)));
        match font.position {
            FontVariantPosition::Normal => {}
            FontVariantPosition::Sub => values.push((*b"subs", 1)),
            FontVariantPosition::Super => values.push((*b"sups", 1)),
        }
        for variants in [
            &font.numeric,
            &font.ligatures,
            &font.east_asian,
            &font.alternates,
        ] {
            values.extend(variants.all().iter().map(pair));
        }
        // Letters that are spaced apart do not join.
        if style.text.letter_spacing.0 != 0.0 {
            values.extend([(*b"liga", 0), (*b"clig", 0)]);
        }
        values.extend(font.features.all().iter().map(pair));
        Self {
            values,
            language: Language::new(language),
        }
    }

    /// The language tag, in lower case. It is empty if the language is not known.
    pub(super) fn language_tag(&self) -> &str {
        self.language.as_ref().map_or("", Language::as_str)
    }
}
