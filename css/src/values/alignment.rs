//! Flex containers, and the alignment of boxes. <https://drafts.csswg.org/css-align/>

use super::{Input, Parse};

keywords! {
    /// The value of `flex-direction`.
    FlexDirection {
        Row = "row",
        RowReverse = "row-reverse",
        Column = "column",
        ColumnReverse = "column-reverse",
    }
}

keywords! {
    /// The value of `flex-wrap`.
    FlexWrap {
        NoWrap = "nowrap",
        Wrap = "wrap",
        WrapReverse = "wrap-reverse",
    }
}

keywords! {
    /// Where something goes in the space that it has.
    AlignKeyword {
        Normal = "normal",
        Auto = "auto",
        Stretch = "stretch",
        Baseline = "baseline",
        LastBaseline = "last baseline",
        Center = "center",
        Start = "start",
        End = "end",
        SelfStart = "self-start",
        SelfEnd = "self-end",
        FlexStart = "flex-start",
        FlexEnd = "flex-end",
        Left = "left",
        Right = "right",
        SpaceBetween = "space-between",
        SpaceAround = "space-around",
        SpaceEvenly = "space-evenly",
    }
}

/// The value of one of the six alignment properties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Alignment {
    /// Where the box goes.
    pub keyword: AlignKeyword,
    /// Whether a box that does not fit goes to the start instead.
    pub is_safe: bool,
}

impl FlexDirection {
    /// Whether the main axis is the vertical one.
    pub fn is_column(self) -> bool {
        matches!(self, Self::Column | Self::ColumnReverse)
    }
}

impl Alignment {
    /// `auto`
    pub const AUTO: Self = Self::plain(AlignKeyword::Auto);

    const fn plain(keyword: AlignKeyword) -> Self {
        Self {
            keyword,
            is_safe: false,
        }
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("first") {
            return input
                .eat("baseline")
                .then_some(Self::plain(AlignKeyword::Baseline));
        }
        if input.eat("last") {
            return input
                .eat("baseline")
                .then_some(Self::plain(AlignKeyword::LastBaseline));
        }
        let is_safe = input.eat("safe");
        if !is_safe {
            input.eat("unsafe");
        }
        let keyword = input.parse()?;
        Some(Self { keyword, is_safe })
    }
}

/// Defines the grammar of an alignment property by the keywords that it does not take.
macro_rules! grammars {
    ($($name:ident refuses $($refused:ident)|+,)+) => {$(
        pub(crate) struct $name(Alignment);

        impl Parse for $name {
            fn parse(input: &mut Input<'_>) -> Option<Self> {
                let alignment = Alignment::read(input)?;
                let is_refused = matches!(alignment.keyword, $(AlignKeyword::$refused)|+);
                (!is_refused).then_some(Self(alignment))
            }
        }

        impl From<$name> for Alignment {
            fn from($name(alignment): $name) -> Self {
                alignment
            }
        }
    )+};
}

grammars! {
    AlignContent refuses Auto | SelfStart | SelfEnd | Left | Right,
    JustifyContent refuses Auto | SelfStart | SelfEnd | Baseline | LastBaseline,
    AlignItems refuses Auto | Left | Right | SpaceBetween | SpaceAround | SpaceEvenly,
    JustifyItems refuses Auto | SpaceBetween | SpaceAround | SpaceEvenly,
    AlignSelf refuses Left | Right | SpaceBetween | SpaceAround | SpaceEvenly,
    JustifySelf refuses SpaceBetween | SpaceAround | SpaceEvenly,
}
