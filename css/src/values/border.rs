//! Borders, outlines and shadows. <https://drafts.csswg.org/css-backgrounds/#borders>

use super::{
    Color, Distance, Factor, Input, Length, LengthPercentage, NonNegative, Parse, Rgba, Sides,
};
use crate::syntax::Component;

keywords! {
    /// How a border is drawn. In a conflict between table cells, a later one beats an earlier one.
    #[derive(PartialOrd, Ord)]
    BorderStyle {
        None = "none",
        Inset = "inset",
        Groove = "groove",
        Outset = "outset",
        Ridge = "ridge",
        Dotted = "dotted",
        Dashed = "dashed",
        Solid = "solid",
        Double = "double",
        Hidden = "hidden",
    }
}

keywords! {
    /// The value of `border-collapse`.
    BorderCollapse {
        Separate = "separate",
        Collapse = "collapse",
    }
}

keywords! {
    /// How the edges of a border image are filled.
    BorderImageFill {
        Stretch = "stretch",
        Repeat = "repeat",
        Round = "round",
        Space = "space",
    }
}

/// The value of `outline-style`, where `auto` is a solid line.
pub(crate) struct OutlineStyle(BorderStyle);

/// The width of a border, an outline or a column rule, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineWidth(pub f32);

/// One side of a border, ready to be drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BorderSide {
    /// In pixels. It is zero where the style draws nothing.
    pub width: f32,
    /// How it is drawn.
    pub style: BorderStyle,
    /// Its colour.
    pub color: Rgba,
}

/// One value for each axis. Where only one is written, it stands for both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Pair<T> {
    pub horizontal: T,
    pub vertical: T,
}

/// One shadow of `box-shadow` or `text-shadow`. Lengths are in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Shadow {
    pub x: f32,
    pub y: f32,
    pub blur: f32,
    pub spread: f32,
    pub color: Color,
    pub is_inset: bool,
}

/// The value of `border-image-slice`. A length counts the image's own pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct BorderImageSlice {
    /// How far each cut is from its edge of the image.
    pub offsets: Sides<LengthPercentage>,
    /// Whether the middle of the image is drawn too.
    pub fills: bool,
}

/// One side of `border-image-width` or `border-image-outset`.
#[derive(Clone, Debug, PartialEq)]
pub enum BorderImageLength {
    /// A multiple of the border's width.
    Times(f32),
    /// A length, or a percentage of the image's area.
    Length(LengthPercentage),
    /// The size of the slice.
    Auto,
}

impl Default for LineWidth {
    /// `medium`
    fn default() -> Self {
        Self(3.0)
    }
}

impl BorderSide {
    /// No border.
    pub const NONE: Self = Self {
        width: 0.0,
        style: BorderStyle::None,
        color: Rgba::TRANSPARENT,
    };

    /// A side with the width that its style leaves it.
    pub fn new(LineWidth(width): LineWidth, style: BorderStyle, color: Rgba) -> Self {
        let is_drawn = !matches!(style, BorderStyle::None | BorderStyle::Hidden);
        Self {
            width: if is_drawn { width } else { 0.0 },
            style,
            color,
        }
    }

    /// Whether drawing it changes anything.
    pub fn is_visible(&self) -> bool {
        self.width > 0.0 && self.color.is_visible()
    }
}

impl Parse for LineWidth {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(Distance(width)) = input.parse() {
            return Some(Self(width));
        }
        match input.keyword()? {
            "thin" => Some(Self(1.0)),
            "medium" => Some(Self::default()),
            "thick" => Some(Self(5.0)),
            _ => None,
        }
    }
}

impl Parse for OutlineStyle {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("auto") {
            return Some(Self(BorderStyle::Solid));
        }
        let style = input.parse()?;
        (style != BorderStyle::Hidden).then_some(Self(style))
    }
}

impl From<OutlineStyle> for BorderStyle {
    fn from(OutlineStyle(style): OutlineStyle) -> Self {
        style
    }
}

impl<T: Parse + Clone> Parse for Pair<T> {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let horizontal: T = input.parse()?;
        let vertical = input.parse().unwrap_or_else(|| horizontal.clone());
        Some(Self {
            horizontal,
            vertical,
        })
    }
}

impl<T: Parse + Clone> Parse for Sides<T> {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        Self::spread(&input.repeated())
    }
}

impl Parse for Shadow {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let mut lengths = Vec::new();
        let mut color = None;
        let mut is_inset = false;
        loop {
            if !is_inset && input.eat("inset") {
                is_inset = true;
            } else if lengths.is_empty() && input.clone().parse::<Length>().is_some() {
                lengths = input.repeated::<Length>();
            } else if !input.fill(&mut color) {
                break;
            }
        }
        let length = |index: usize| lengths.get(index).map_or(0.0, |length| length.0);
        let shadow = Self {
            x: length(0),
            y: length(1),
            blur: length(2),
            spread: length(3),
            color: color.unwrap_or_default(),
            is_inset,
        };
        ((2..=4).contains(&lengths.len()) && shadow.blur >= 0.0).then_some(shadow)
    }
}

impl Default for BorderImageSlice {
    fn default() -> Self {
        Self {
            offsets: Sides::all(LengthPercentage::Percentage(1.0)),
            fills: false,
        }
    }
}

impl Parse for BorderImageSlice {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let starts_with_fill = input.eat("fill");
        let offset = |input: &mut Input<'_>| match input.parse() {
            Some(Factor(pixels)) => Some(LengthPercentage::Length(pixels)),
            None if matches!(input.rest.first()?, Component::Dimension(..)) => None,
            None => input.parse().map(|NonNegative(share)| share),
        };
        let offsets: Vec<_> = std::iter::from_fn(|| offset(input)).collect();
        Some(Self {
            offsets: Sides::spread(&offsets)?,
            fills: starts_with_fill || input.eat("fill"),
        })
    }
}

impl Parse for BorderImageLength {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(Factor(times)) = input.parse() {
            return Some(Self::Times(times));
        }
        if input.eat("auto") {
            return Some(Self::Auto);
        }
        input
            .parse()
            .map(|NonNegative(length)| Self::Length(length))
    }
}
