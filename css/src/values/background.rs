//! Where a background image goes, and how large it is.
//!
//! <https://drafts.csswg.org/css-backgrounds/#backgrounds>

use super::{Input, LengthPercentage, NonNegative, OrAuto, Parse};

/// A point in a box, measured from its top left corner: `<position>`.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Point {
    pub x: LengthPercentage,
    pub y: LengthPercentage,
}

/// One value of `background-position-x`, measured from the left.
#[derive(Clone, Debug, PartialEq)]
pub struct PositionX(pub LengthPercentage);

/// One value of `background-position-y`, measured from the top.
#[derive(Clone, Debug, PartialEq)]
pub struct PositionY(pub LengthPercentage);

/// One value of `background-size`.
#[derive(Clone, Debug, PartialEq)]
pub enum BackgroundSize {
    /// `cover`
    Cover,
    /// `contain`
    Contain,
    /// A width and a height. `None` is `auto`.
    Explicit(Option<LengthPercentage>, Option<LengthPercentage>),
}

/// One value of `background-repeat`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct BackgroundRepeat {
    pub x: Repeat,
    pub y: Repeat,
}

keywords! {
    /// How an image is repeated along one axis.
    Repeat {
        Repeat = "repeat",
        NoRepeat = "no-repeat",
        Space = "space",
        Round = "round",
    }
}

keywords! {
    /// One value of `background-origin` or `background-clip`.
    BackgroundBox {
        Border = "border-box",
        Padding = "padding-box",
        Content = "content-box",
    }
}

keywords! {
    /// One value of `background-attachment`.
    Attachment {
        Scroll = "scroll",
        Fixed = "fixed",
        Local = "local",
    }
}

impl Point {
    /// `50% 50%`
    pub const CENTER: Self = Self {
        x: LengthPercentage::Percentage(0.5),
        y: LengthPercentage::Percentage(0.5),
    };
}

/// How many tokens of a `<position>` belong to each axis.
pub(crate) struct PositionParts {
    pub(crate) first: usize,
    pub(crate) second: usize,
    /// Whether the vertical part is written first, as in `top left`.
    pub(crate) is_swapped: bool,
}

impl PositionParts {
    /// Finds the longest `<position>` at the start of `input`, and does not read past it.
    pub(crate) fn find(input: Input<'_>) -> Option<Self> {
        let lengths = [(2, 2), (2, 1), (1, 2), (1, 1), (1, 0)];
        lengths.into_iter().find_map(|(first, second)| {
            let tokens = input.rest.get(..first + second)?;
            let (one, other) = tokens.split_at(first);
            // With three or four tokens, or with the vertical part first, each starts with a keyword.
            let starts_with_keywords = [one, other]
                .iter()
                .all(|part| part.first().is_none_or(|token| token.keyword().is_some()));
            let is_x = |part: &[_]| {
                part.is_empty()
                    || Input::new(part, input.context)
                        .parse_all::<PositionX>()
                        .is_some()
            };
            let is_y = |part: &[_]| {
                part.is_empty()
                    || Input::new(part, input.context)
                        .parse_all::<PositionY>()
                        .is_some()
            };
            let is_in_order =
                is_x(one) && is_y(other) && (tokens.len() <= 2 || starts_with_keywords);
            let is_swapped = !is_in_order && starts_with_keywords && is_y(one) && is_x(other);
            (is_in_order || is_swapped).then_some(Self {
                first,
                second,
                is_swapped,
            })
        })
    }

    /// Reads the position, and returns the tokens of `x` and of `y`. One that is left out is empty.
    pub(crate) fn take<'a>(&self, input: &mut Input<'a>) -> [&'a [crate::syntax::Component]; 2] {
        let (one, rest) = input.rest.split_at(self.first);
        let (other, rest) = rest.split_at(self.second);
        input.rest = rest;
        if self.is_swapped {
            [other, one]
        } else {
            [one, other]
        }
    }
}

impl Parse for Point {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let [x, y] = PositionParts::find(*input)?.take(input);
        let x = input.nested(x).parse().map(|PositionX(x)| x);
        let y = input.nested(y).parse().map(|PositionY(y)| y);
        Some(Self {
            x: x.unwrap_or(Self::CENTER.x),
            y: y.unwrap_or(Self::CENTER.y),
        })
    }
}

/// Reads a place on the axis that runs from the edge `start` to the edge `end`.
fn offset(input: &mut Input<'_>, start: &str, end: &str) -> Option<LengthPercentage> {
    let Some(edge) = input.keyword() else {
        return input.parse();
    };
    if edge == "center" {
        return Some(LengthPercentage::Percentage(0.5));
    }
    let distance = input.parse().unwrap_or(LengthPercentage::Percentage(0.0));
    if edge == end {
        return Some(distance.measured_from_end());
    }
    (edge == start).then_some(distance)
}

impl Parse for PositionX {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        offset(input, "left", "right").map(Self)
    }
}

impl Parse for PositionY {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        offset(input, "top", "bottom").map(Self)
    }
}

impl Default for BackgroundSize {
    fn default() -> Self {
        Self::Explicit(None, None)
    }
}

impl Parse for BackgroundSize {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("cover") {
            return Some(Self::Cover);
        }
        if input.eat("contain") {
            return Some(Self::Contain);
        }
        let width = input.parse()?;
        let height = input.parse().unwrap_or_default();
        let length = |OrAuto(side): OrAuto<NonNegative>| side.map(|side| side.0);
        Some(Self::Explicit(length(width), length(height)))
    }
}

impl Parse for BackgroundRepeat {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let (x, y) = if input.eat("repeat-x") {
            (Repeat::Repeat, Repeat::NoRepeat)
        } else if input.eat("repeat-y") {
            (Repeat::NoRepeat, Repeat::Repeat)
        } else {
            let x = input.parse()?;
            (x, input.parse().unwrap_or(x))
        };
        Some(Self { x, y })
    }
}
