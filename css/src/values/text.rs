//! How text is aligned, wrapped and decorated. <https://drafts.csswg.org/css-text/>

use super::{Color, Distance, Factor, Input, LengthPercentage, OrNormal, Parse};

keywords! {
    /// The value of `direction`.
    Direction {
        Ltr = "ltr",
        Rtl = "rtl",
    }
}

keywords! {
    /// The value of `unicode-bidi`.
    UnicodeBidi {
        Normal = "normal",
        Embed = "embed",
        Isolate = "isolate" | "-webkit-isolate",
        Override = "bidi-override",
        IsolateOverride = "isolate-override",
        Plaintext = "plaintext",
    }
}

keywords! {
    /// The value of `text-align`. The `-webkit-` values also place blocks, as the `align` attribute does.
    TextAlign {
        Start = "start",
        End = "end",
        Left = "left",
        Right = "right",
        Center = "center",
        Justify = "justify",
        BlocksLeft = "-webkit-left",
        BlocksRight = "-webkit-right",
        BlocksCenter = "-webkit-center",
        MatchParent = "match-parent" | "-webkit-match-parent",
        CenterUnlessInherited = "-pleach-center-unless-inherited",
    }
}

keywords! {
    /// The value of `text-transform`.
    TextTransform {
        None = "none",
        Uppercase = "uppercase",
        Lowercase = "lowercase",
        Capitalize = "capitalize",
    }
}

keywords! {
    /// The value of `white-space-collapse`.
    WhiteSpaceCollapse {
        Collapse = "collapse",
        Preserve = "preserve",
        PreserveBreaks = "preserve-breaks",
        BreakSpaces = "break-spaces",
    }
}

keywords! {
    /// The value of `text-wrap-mode`.
    TextWrapMode {
        Wrap = "wrap",
        NoWrap = "nowrap",
    }
}

keywords! {
    /// The value of `word-break`.
    WordBreak {
        Normal = "normal",
        BreakAll = "break-all",
        KeepAll = "keep-all",
        BreakWord = "break-word",
    }
}

keywords! {
    /// The value of `overflow-wrap`.
    OverflowWrap {
        Normal = "normal",
        BreakWord = "break-word",
        Anywhere = "anywhere",
    }
}

keywords! {
    /// The value of `hyphens`.
    Hyphens {
        Manual = "manual",
        None = "none",
        Auto = "auto",
    }
}

keywords! {
    /// The value of `text-overflow`.
    TextOverflow {
        Clip = "clip",
        Ellipsis = "ellipsis",
    }
}

keywords! {
    /// The value of `text-decoration-style`.
    DecorationStyle {
        Solid = "solid",
        Double = "double",
        Dotted = "dotted",
        Dashed = "dashed",
        Wavy = "wavy",
    }
}

/// The value of `text-decoration-line`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct DecorationLines {
    pub underline: bool,
    pub overline: bool,
    pub line_through: bool,
}

/// The value of `text-decoration-thickness`. `None` leaves it to the font.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DecorationThickness(pub Option<LengthPercentage>);

/// The lines that one element draws through its own text and that of its descendants.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Decoration {
    pub lines: DecorationLines,
    pub style: DecorationStyle,
    pub color: Color,
    /// In pixels. `None` leaves it to the font.
    pub thickness: Option<f32>,
}

/// The value of `letter-spacing` or `word-spacing`, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spacing(pub f32);

/// The value of `tab-size`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TabSize {
    /// A multiple of the width of a space.
    Spaces(f32),
    /// In pixels.
    Length(f32),
}

impl TextAlign {
    /// Whether it also places blocks that are narrower than their container.
    pub fn places_blocks(self) -> bool {
        matches!(
            self,
            Self::BlocksLeft | Self::BlocksRight | Self::BlocksCenter
        )
    }

    /// The alignment of text alone.
    pub fn of_text(self) -> Self {
        match self {
            Self::BlocksLeft => Self::Left,
            Self::BlocksRight => Self::Right,
            Self::BlocksCenter => Self::Center,
            other => other,
        }
    }
}

impl WhiteSpaceCollapse {
    /// Whether a run of spaces is shown as it is.
    pub fn keeps_spaces(self) -> bool {
        matches!(self, Self::Preserve | Self::BreakSpaces)
    }

    /// Whether a newline ends the line.
    pub fn keeps_newlines(self) -> bool {
        self != Self::Collapse
    }
}

impl Parse for DecorationLines {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let mut lines = Self::default();
        if input.eat("none") || input.eat("blink") {
            return Some(lines);
        }
        loop {
            if !lines.underline && input.eat("underline") {
                lines.underline = true;
            } else if !lines.overline && input.eat("overline") {
                lines.overline = true;
            } else if !lines.line_through && input.eat("line-through") {
                lines.line_through = true;
            } else {
                return (lines != Self::default()).then_some(lines);
            }
        }
    }
}

impl Parse for DecorationThickness {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("auto") || input.eat("from-font") {
            return Some(Self(None));
        }
        Some(Self(Some(input.parse()?)))
    }
}

impl Parse for Spacing {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let OrNormal::<LengthPercentage>(length) = input.parse()?;
        let font_size = input.context.font.size.pixels;
        Some(Self(length.unwrap_or_default().resolve(font_size)))
    }
}

impl Parse for TabSize {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        match input.parse() {
            Some(Factor(spaces)) => Some(Self::Spaces(spaces.min(1000.0))),
            None => input.parse().map(|Distance(pixels)| Self::Length(pixels)),
        }
    }
}
