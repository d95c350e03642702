//! What a computed style means to a format with no layout.

use pleach_css::Style;
use pleach_css::values::{
    CounterStyle, Display, FlexDirection, FontVariantPosition, LengthPercentage, ListStyleType,
    Overflow, Size, TextAlign, VerticalAlign, Visibility, WhiteSpaceCollapse,
};

/// Text of this many pixels, which is one point, cannot be read.
const ILLEGIBLE_SIZE: f32 = 4.0 / 3.0;

/// A margin and a padding of this many pixels together keep two words apart.
const WORD_GAP: f32 = 4.0;

/// A picture of at most this many pixels is there to track the reader, or to hold a gap open.
const SPECK_SIZE: f32 = 2.0;

/// Text that is raised, and at most this much of the size of the text around it, is a superscript.
const SCRIPT_SCALE: f32 = 0.85;

/// The values of `display` that make a difference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BoxKind {
    Inline,
    InlineBlock,
    Block,
    Table,
    Row,
    Cell,
}

impl BoxKind {
    /// Nothing floats or is positioned here, so an inline element that would be stays in its line.
    pub(super) fn of(style: &Style) -> Self {
        match style.specified_display {
            Display::Inline | Display::Contents => Self::Inline,
            Display::InlineBlock
            | Display::InlineFlex
            | Display::InlineGrid
            | Display::InlineTable => Self::InlineBlock,
            Display::Table => Self::Table,
            Display::TableRow => Self::Row,
            Display::TableCell => Self::Cell,
            _ => Self::Block,
        }
    }

    pub(super) fn is_inline_level(self) -> bool {
        matches!(self, Self::Inline | Self::InlineBlock)
    }
}

/// Where small text stands, beside the line's own.
#[derive(Clone, Copy)]
pub(super) enum Shift {
    Raised,
    Lowered,
}

impl Shift {
    pub(super) fn of(style: &Style, parent: &Style) -> Option<Self> {
        let is_small = style.font_size() <= parent.font_size() * SCRIPT_SCALE;
        match &style.layout.vertical_align {
            VerticalAlign::Super => Some(Self::Raised),
            VerticalAlign::Sub => Some(Self::Lowered),
            // Prices show their cents so.
            VerticalAlign::Top | VerticalAlign::TextTop
                if is_small && style.display() == Display::Inline =>
            {
                Some(Self::Raised)
            }
            _ if style.font.position == parent.font.position => None,
            _ => match style.font.position {
                FontVariantPosition::Super => Some(Self::Raised),
                FontVariantPosition::Sub => Some(Self::Lowered),
                _ => None,
            },
        }
    }
}

pub(super) fn is_flex_row(style: &Style) -> bool {
    style.display() == Display::Flex
        && matches!(
            style.flex.direction,
            FlexDirection::Row | FlexDirection::RowReverse
        )
}

/// Whether the element has no box, or none that anything can be seen in.
pub(super) fn is_hidden(style: &Style) -> bool {
    style.display() == Display::None || is_clipped_away(style)
}

fn is_clipped_away(style: &Style) -> bool {
    let clips = |overflow| matches!(overflow, Overflow::Hidden | Overflow::Clip);
    if !clips(style.layout.overflow_x) && !clips(style.layout.overflow_y) {
        return false;
    }
    let is_zero = |size: &Size| size.try_resolve(Some(100.0)) == Some(0.0);
    let size = &style.size;
    let has_min_height = size.min_height.try_resolve(None).unwrap_or(0.0) > 0.0;
    let is_flat = !has_min_height && (is_zero(&size.height) || is_zero(&size.max_height.0));
    is_flat || is_zero(&size.width) || is_zero(&size.max_width.0)
}

/// Whether text can be read. Emails hide some by making it a pixel high.
pub(super) fn is_legible(style: &Style) -> bool {
    style.text.visibility == Visibility::Visible && style.font_size() > ILLEGIBLE_SIZE
}

/// Whether a picture is there to be looked at.
pub(super) fn shows_picture(style: &Style) -> bool {
    let is_speck = |size: &Size| {
        size.try_resolve(None)
            .is_some_and(|size| size <= SPECK_SIZE)
    };
    style.text.visibility == Visibility::Visible
        && !is_speck(&style.size.width)
        && !is_speck(&style.size.height)
}

pub(super) fn keeps_newlines(style: &Style) -> bool {
    style.text.white_space != WhiteSpaceCollapse::Collapse
}

pub(super) fn keeps_spaces(style: &Style) -> bool {
    matches!(
        style.text.white_space,
        WhiteSpaceCollapse::Preserve | WhiteSpaceCollapse::BreakSpaces
    )
}

/// Whether the text is bold, or bolder than the light text around it.
pub(super) fn is_strong(style: &Style, parent: &Style) -> bool {
    style.font.weight.0 >= 500 || style.font.weight.0 > parent.font.weight.0
}

pub(super) fn is_struck(style: &Style) -> bool {
    let decorations = style.decorations.as_deref().unwrap_or_default();
    decorations.iter().any(|one| one.lines.line_through)
}

pub(super) fn has_left_gap(style: &Style) -> bool {
    is_gap(style.margins().left, style.paddings().left)
}

pub(super) fn has_right_gap(style: &Style) -> bool {
    is_gap(style.margins().right, style.paddings().right)
}

fn is_gap(margin: Option<&LengthPercentage>, padding: &LengthPercentage) -> bool {
    let margin = margin.map_or(0.0, |margin| margin.resolve(0.0));
    margin + padding.resolve(0.0) >= WORD_GAP
}

/// The alignment of text, whether an `align` attribute or CSS has set it.
pub(super) fn alignment(style: &Style) -> TextAlign {
    match style.text.align {
        TextAlign::BlocksLeft => TextAlign::Left,
        TextAlign::BlocksCenter => TextAlign::Center,
        TextAlign::BlocksRight => TextAlign::Right,
        other => other,
    }
}

/// How the items of a numbered list count: in Latin letters, in Roman numerals, or else in digits.
pub(super) fn counter_style(style: &Style) -> CounterStyle {
    match style.list.marker {
        ListStyleType::Counter(
            counter @ (CounterStyle::LowerAlpha
            | CounterStyle::UpperAlpha
            | CounterStyle::LowerRoman
            | CounterStyle::UpperRoman),
        ) => counter,
        _ => CounterStyle::Decimal,
    }
}
