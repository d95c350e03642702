//! The choice of a font, and its size. <https://drafts.csswg.org/css-fonts/>

use std::rc::Rc;

use super::{Angle, Factor, Input, LengthPercentage, Name, NonNegative, Parse};

/// The largest font size, in pixels.
const LARGEST_SIZE: f32 = 2000.0;

/// One name in `font-family`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Family {
    /// In lower case. That of the initial value is empty, and stands for the renderer's own font.
    pub name: Rc<str>,
    /// Whether it is a keyword such as `serif`, and not the name of a font.
    pub is_generic: bool,
}

/// The value of `font-size`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FontSize {
    /// The size.
    pub pixels: f32,
    /// Whether it derives from a keyword such as `medium`, and from no absolute length.
    pub(crate) follows_default: bool,
    /// Whether it has been scaled from the default size to that of `monospace`.
    pub(crate) is_monospace: bool,
}

/// The value of `font-weight`, from 1 to 1000.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FontWeight(pub u16);

/// The value of `font-stretch`, in percent of the normal width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FontStretch(pub u16);

/// The value of `font-style`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum FontStyle {
    /// Upright.
    #[default]
    Normal,
    /// `italic`
    Italic,
    /// Slanted by this many degrees.
    Oblique(i8),
}

/// The value of `line-height`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LineHeight {
    /// What the font asks for.
    #[default]
    Normal,
    /// A multiple of the font size.
    Factor(f32),
    /// In pixels.
    Length(f32),
}

/// The language of an element, which its `lang` attribute gives to `-pleach-language`.
///
/// It is in lower case, with hyphens between its parts. `None` leaves it to the document.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Language(pub Option<Rc<str>>);

impl Default for Family {
    fn default() -> Self {
        Self {
            name: "".into(),
            is_generic: true,
        }
    }
}

impl Parse for Family {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        const GENERIC: [&str; 11] = [
            "serif",
            "sans-serif",
            "monospace",
            "cursive",
            "fantasy",
            "system-ui",
            "ui-serif",
            "ui-sans-serif",
            "ui-monospace",
            "ui-rounded",
            "math",
        ];
        if let Some(quoted) = input.string() {
            return Some(Self {
                name: quoted.to_ascii_lowercase().into(),
                is_generic: false,
            });
        }
        // A name of one word must not be a reserved one, such as `inherit`.
        let is_reserved = input.clone().parse::<Name>().is_none();
        let words: Vec<&str> = std::iter::from_fn(|| input.keyword()).collect();
        if is_reserved && words.len() < 2 {
            return None;
        }
        let name = words.join(" ");
        Some(Self {
            is_generic: GENERIC.contains(&&*name),
            name: name.into(),
        })
    }
}

impl Default for FontSize {
    /// `medium`
    fn default() -> Self {
        Self {
            pixels: 16.0,
            follows_default: true,
            is_monospace: false,
        }
    }
}

impl FontSize {
    /// Browsers' default size for `monospace` is 13 pixels, and sizes that derive from the default follow.
    pub(crate) fn for_family(self, is_monospace: bool) -> Self {
        const RATIO: f32 = 13.0 / 16.0;
        if !self.follows_default || self.is_monospace == is_monospace {
            return self;
        }
        let factor = if is_monospace { RATIO } else { RATIO.recip() };
        Self {
            pixels: self.pixels * factor,
            is_monospace,
            ..self
        }
    }
}

impl Parse for FontSize {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let parent = input.context.font.size;
        let relative = |pixels: f32| Self {
            pixels: pixels.min(LARGEST_SIZE),
            ..parent
        };
        let is_in_em = matches!(input.rest, [crate::syntax::Component::Dimension(_, unit), ..] if &**unit == "em");
        if let Some(NonNegative(length)) = input.parse() {
            let mut size = relative(length.resolve(parent.pixels));
            size.follows_default &= is_in_em || matches!(length, LengthPercentage::Percentage(_));
            return Some(size);
        }
        let pixels = match input.keyword()? {
            "smaller" => return Some(relative(parent.pixels / 1.2)),
            "larger" => return Some(relative(parent.pixels * 1.2)),
            "xx-small" => 9.0,
            "x-small" => 10.0,
            "small" => 13.0,
            "medium" => 16.0,
            "large" => 18.0,
            "x-large" => 24.0,
            "xx-large" => 32.0,
            "xxx-large" => 48.0,
            _ => return None,
        };
        Some(Self {
            pixels,
            ..Self::default()
        })
    }
}

impl Parse for FontWeight {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let is_calculated = input.is_at_function();
        if let Some(weight) = input.parse::<f32>() {
            let clamped = weight.clamp(1.0, 1000.0);
            return (is_calculated || clamped == weight).then_some(Self(clamped as u16));
        }
        // https://drafts.csswg.org/css-fonts/#relative-weights
        Some(Self(
            match (input.keyword()?, input.context.font.weight.0) {
                ("normal", _) => 400,
                ("bold", _) => 700,
                ("bolder", ..350) => 400,
                ("bolder", ..550) => 700,
                ("bolder", inherited) => inherited.max(900),
                ("lighter", inherited @ ..550) => inherited.min(100),
                ("lighter", ..750) => 400,
                ("lighter", _) => 700,
                _ => return None,
            },
        ))
    }
}

impl Parse for FontStretch {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(NonNegative(width)) = input.parse() {
            let LengthPercentage::Percentage(share) = width else {
                return None;
            };
            return Some(Self((share * 100.0) as u16));
        }
        Some(Self(match input.keyword()? {
            "ultra-condensed" => 50,
            "extra-condensed" => 62,
            "condensed" => 75,
            "semi-condensed" => 87,
            "normal" => 100,
            "semi-expanded" => 112,
            "expanded" => 125,
            "extra-expanded" => 150,
            "ultra-expanded" => 200,
            _ => return None,
        }))
    }
}

impl Parse for FontStyle {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        match input.keyword()? {
            "normal" => Some(Self::Normal),
            "italic" => Some(Self::Italic),
            "oblique" => match input.parse().unwrap_or(Angle(14.0)) {
                Angle(0.0) => Some(Self::Normal),
                Angle(degrees) => Some(Self::Oblique(degrees.clamp(-90.0, 90.0) as i8)),
            },
            _ => None,
        }
    }
}

impl LineHeight {
    /// The height at this font size, unless the font decides.
    pub fn pixels(self, font_size: f32) -> Option<f32> {
        match self {
            Self::Normal => None,
            Self::Factor(factor) => Some((factor * font_size).min(super::LONGEST_LENGTH)),
            Self::Length(pixels) => Some(pixels),
        }
    }
}

impl Parse for LineHeight {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("normal") {
            return Some(Self::Normal);
        }
        if let Some(Factor(factor)) = input.parse() {
            return Some(Self::Factor(factor));
        }
        let NonNegative(length) = input.parse()?;
        Some(Self::Length(length.resolve(input.context.font.size.pixels)))
    }
}

impl Language {
    /// The language that a tag such as `pt_BR` names. An empty tag says that the language is unknown.
    pub fn from_tag(tag: &str) -> Self {
        /// No language needs more, and each distinct tag is kept with the fonts' shape plans.
        const LONGEST: usize = 40;
        let is_in_tag = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
        let tag: String = tag
            .trim_ascii()
            .chars()
            .take_while(is_in_tag)
            .take(LONGEST)
            .collect();
        Self(Some(tag.to_ascii_lowercase().replace('_', "-").into()))
    }
}

impl Parse for Language {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        input.string().map(Self::from_tag)
    }
}
