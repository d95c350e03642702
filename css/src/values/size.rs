//! The sizes of boxes and of pages. <https://drafts.csswg.org/css-sizing/>

use super::{Distance, Factor, Input, LengthPercentage, NonNegative, Parse};

/// A `width` or a `height`, or a limit on one.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Size {
    /// `auto`, or `none` for a maximum.
    #[default]
    Auto,
    /// A length or a percentage.
    Definite(LengthPercentage),
    /// `min-content`
    MinContent,
    /// `max-content`
    MaxContent,
    /// `fit-content`
    FitContent,
    /// `stretch`
    Stretch,
}

/// A `max-width` or a `max-height`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MaxSize(pub Size);

/// The size that a flex item starts from.
#[derive(Clone, Debug, PartialEq)]
pub enum FlexBasis {
    /// The size of its content.
    Content,
    /// This size. With `auto`, its `width` or `height` decides.
    Size(Size),
}

/// The value of `aspect-ratio`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct AspectRatio {
    /// The width divided by the height.
    pub ratio: Option<f32>,
    /// Whether an image's own ratio goes first, as it does for `auto 16 / 9`.
    pub prefers_natural: bool,
}

/// The value of `size` in `@page`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PageSize {
    /// The width and the height, if they are given.
    pub dimensions: Option<(f32, f32)>,
    /// Which way the page is turned, if that is given.
    pub orientation: Option<Orientation>,
}

keywords! {
    /// Which side of a page is the longer one.
    Orientation {
        Portrait = "portrait",
        Landscape = "landscape",
    }
}

impl Size {
    /// The size in pixels, if it is a length, or a percentage of a `whole` that is known.
    pub fn try_resolve(&self, whole: Option<f32>) -> Option<f32> {
        match self {
            Self::Definite(length) => length.try_resolve(whole),
            _ => None,
        }
    }

    /// Whether it depends on the size of the containing block.
    pub fn has_percentage(&self) -> bool {
        matches!(self, Self::Definite(length) if length.try_resolve(None).is_none())
    }
}

impl Parse for Size {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(NonNegative(length)) = input.parse() {
            return Some(Self::Definite(length));
        }
        match input.keyword()? {
            "auto" => Some(Self::Auto),
            "min-content" | "-webkit-min-content" => Some(Self::MinContent),
            "max-content" | "-webkit-max-content" => Some(Self::MaxContent),
            "fit-content" | "-webkit-fit-content" => Some(Self::FitContent),
            "stretch" | "-webkit-fill-available" => Some(Self::Stretch),
            _ => None,
        }
    }
}

impl Parse for MaxSize {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("none") {
            return Some(Self(Size::Auto));
        }
        input.parse().filter(|size| *size != Size::Auto).map(Self)
    }
}

impl Parse for FlexBasis {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("content") {
            return Some(Self::Content);
        }
        input.parse().map(Self::Size)
    }
}

impl Parse for AspectRatio {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let starts_with_auto = input.eat("auto");
        let Some(Factor(width)) = input.parse() else {
            return starts_with_auto.then(Self::default);
        };
        let mut height = 1.0;
        if input.eat_delimiter('/') {
            height = input.parse::<Factor>()?.0;
        }
        let ratio = (width > 0.0 && height > 0.0).then(|| (width / height).clamp(1e-4, 1e4));
        Some(Self {
            ratio,
            prefers_natural: starts_with_auto || input.eat("auto"),
        })
    }
}

impl PageSize {
    /// Reads a size that stands in no stylesheet, such as `a4 landscape` in an option.
    pub fn from_css(text: &str) -> Option<Self> {
        super::Context::initial(super::Viewport::SCREEN, |context| {
            Input::new(&crate::syntax::components(text), &context).parse_all()
        })
    }
}

impl Parse for PageSize {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("auto") {
            return Some(Self::default());
        }
        let mut orientation = input.parse();
        let dimensions = match input.parse() {
            Some(Distance(width)) => {
                let Distance(height) = input.parse().unwrap_or(Distance(width));
                Some((width, height))
            }
            None => input.attempt(|input| paper(input.keyword()?)),
        };
        input.fill(&mut orientation);
        (dimensions.is_some() || orientation.is_some()).then_some(Self {
            dimensions,
            orientation,
        })
    }
}

/// The width and the height of a named paper size, in pixels.
fn paper(name: &str) -> Option<(f32, f32)> {
    let millimetres = |width: f32, height: f32| (width * 96.0 / 25.4, height * 96.0 / 25.4);
    let inches = |width: f32, height: f32| (width * 96.0, height * 96.0);
    Some(match name {
        "a0" => millimetres(841.0, 1189.0),
        "a1" => millimetres(594.0, 841.0),
        "a2" => millimetres(420.0, 594.0),
        "a3" => millimetres(297.0, 420.0),
        "a4" => millimetres(210.0, 297.0),
        "a5" => millimetres(148.0, 210.0),
        "a6" => millimetres(105.0, 148.0),
        "a7" => millimetres(74.0, 105.0),
        "b4" => millimetres(250.0, 353.0),
        "b5" => millimetres(176.0, 250.0),
        "jis-b4" => millimetres(257.0, 364.0),
        "jis-b5" => millimetres(182.0, 257.0),
        "letter" => inches(8.5, 11.0),
        "legal" => inches(8.5, 14.0),
        "ledger" | "tabloid" => inches(11.0, 17.0),
        _ => return None,
    })
}
