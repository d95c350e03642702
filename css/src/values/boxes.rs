//! What kind of box an element makes, and how that is placed.

use super::{Input, Length, LengthPercentage, Name, OrAuto, Parse, Sides};

keywords! {
    /// The keywords of `display` that stand alone.
    Display {
        Inline = "inline" | "ruby" | "ruby-text" | "math",
        None = "none",
        Contents = "contents",
        Block = "block" | "flow",
        FlowRoot = "flow-root",
        ListItem = "list-item",
        InlineBlock = "inline-block",
        Flex = "flex" | "-webkit-flex",
        InlineFlex = "inline-flex" | "-webkit-inline-flex",
        Grid = "grid",
        InlineGrid = "inline-grid",
        Table = "table",
        InlineTable = "inline-table",
        TableCaption = "table-caption",
        TableColumnGroup = "table-column-group",
        TableColumn = "table-column",
        TableHeaderGroup = "table-header-group",
        TableRowGroup = "table-row-group",
        TableFooterGroup = "table-footer-group",
        TableRow = "table-row",
        TableCell = "table-cell",
    }
}

/// The value of `display`, which may also be written as two keywords, such as `inline flex`.
pub(crate) struct DisplayValue(pub(crate) Display);

/// The value of `position`.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Position {
    /// `static`
    #[default]
    Static,
    /// `relative`
    Relative,
    /// `sticky`, which on paper never moves.
    Sticky,
    /// `absolute`
    Absolute,
    /// `fixed`
    Fixed,
    /// `running(name)`: the element is shown in page margins that ask for it.
    Running(Name),
}

keywords! {
    /// The value of `float`.
    Float {
        None = "none",
        Left = "left",
        Right = "right",
        InlineStart = "inline-start",
        InlineEnd = "inline-end",
        Top = "top" | "top-corner",
        Bottom = "bottom" | "bottom-corner",
        Footnote = "footnote",
    }
}

keywords! {
    /// The value of `clear`.
    Clear {
        None = "none",
        Left = "left",
        Right = "right",
        Both = "both",
        InlineStart = "inline-start",
        InlineEnd = "inline-end",
    }
}

keywords! {
    /// The value of `box-sizing`.
    BoxSizing {
        ContentBox = "content-box",
        BorderBox = "border-box",
    }
}

keywords! {
    /// The value of `overflow-x` or `overflow-y`.
    Overflow {
        Visible = "visible",
        Hidden = "hidden",
        Clip = "clip",
        Scroll = "scroll",
        Auto = "auto" | "overlay",
    }
}

keywords! {
    /// The value of `visibility`.
    Visibility {
        Visible = "visible",
        Hidden = "hidden",
        Collapse = "collapse",
    }
}

keywords! {
    /// The value of `isolation`.
    Isolation {
        Auto = "auto",
        Isolate = "isolate",
    }
}

keywords! {
    /// The value of `appearance`.
    Appearance {
        None = "none",
        Auto = "auto" | "button" | "checkbox" | "radio" | "textfield" | "menulist" | "searchfield",
    }
}

keywords! {
    /// The value of `object-fit`.
    ObjectFit {
        Fill = "fill",
        Contain = "contain",
        Cover = "cover",
        None = "none",
        ScaleDown = "scale-down",
    }
}

keywords! {
    /// The value of `table-layout`.
    TableLayout {
        Auto = "auto",
        Fixed = "fixed",
    }
}

keywords! {
    /// The value of `caption-side`.
    CaptionSide {
        Top = "top",
        Bottom = "bottom",
    }
}

keywords! {
    /// The value of `empty-cells`.
    EmptyCells {
        Show = "show",
        Hide = "hide",
    }
}

/// The value of `vertical-align`. Each variant but the last is the keyword of its name.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub enum VerticalAlign {
    #[default]
    Baseline,
    Sub,
    Super,
    TextTop,
    TextBottom,
    Middle,
    Top,
    Bottom,
    /// How far the baseline is raised. A percentage is of the line height.
    Raised(LengthPercentage),
}

/// The value of `contain`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Contain {
    /// Whether the box is sized as if it were empty.
    pub size: bool,
    /// Whether only its width is.
    pub inline_size: bool,
    /// Whether it is a formatting context and a containing block.
    pub layout: bool,
    /// Whether it also clips its content.
    pub paint: bool,
}

/// The `rect()` of `clip`: each edge as its distance from the box's top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClipRect(pub Sides<Option<f32>>);

impl Display {
    /// Whether the box stands in a line, beside text.
    pub fn is_inline_level(self) -> bool {
        matches!(
            self,
            Self::Inline
                | Self::InlineBlock
                | Self::InlineFlex
                | Self::InlineGrid
                | Self::InlineTable
        )
    }

    /// Whether the box belongs inside a table.
    pub fn is_table_part(self) -> bool {
        self.is_row_group()
            || matches!(
                self,
                Self::TableCaption
                    | Self::TableColumnGroup
                    | Self::TableColumn
                    | Self::TableRow
                    | Self::TableCell
            )
    }

    /// Whether the box is a table's header, body or footer.
    pub fn is_row_group(self) -> bool {
        matches!(
            self,
            Self::TableHeaderGroup | Self::TableRowGroup | Self::TableFooterGroup
        )
    }

    /// Whether the box's children are flex or grid items.
    pub fn has_items(self) -> bool {
        matches!(
            self,
            Self::Flex | Self::InlineFlex | Self::Grid | Self::InlineGrid
        )
    }

    /// The block-level counterpart. <https://drafts.csswg.org/css-display/#blockify>
    pub fn blockified(self) -> Self {
        match self {
            Self::InlineFlex => Self::Flex,
            Self::InlineGrid => Self::Grid,
            Self::InlineTable => Self::Table,
            Self::Inline | Self::InlineBlock => Self::Block,
            part if part.is_table_part() => Self::Block,
            other => other,
        }
    }
}

impl Parse for DisplayValue {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let mut keywords: Vec<&str> = std::iter::from_fn(|| input.keyword()).collect();
        if let [only] = keywords[..] {
            return Display::from_keyword(only).map(Self);
        }
        // The outer keyword is put first.
        keywords.sort_by_key(|keyword| !matches!(*keyword, "block" | "inline"));
        Some(Self(match keywords[..] {
            ["inline", "flow"] => Display::Inline,
            ["inline", "flow-root"] => Display::InlineBlock,
            ["inline", "flex"] => Display::InlineFlex,
            ["inline", "grid"] => Display::InlineGrid,
            ["inline", "table"] => Display::InlineTable,
            ["block", "flow", "list-item"] => Display::ListItem,
            [
                "block",
                inner @ ("flow" | "flow-root" | "flex" | "grid" | "table" | "list-item"),
            ] => Display::from_keyword(inner)?,
            _ => return None,
        }))
    }
}

impl From<DisplayValue> for Display {
    fn from(DisplayValue(display): DisplayValue) -> Self {
        display
    }
}

impl Float {
    /// Whether the box moves to an edge of its page, and not to a side of its container.
    pub fn is_to_page(self) -> bool {
        matches!(self, Self::Top | Self::Bottom | Self::Footnote)
    }
}

impl Position {
    /// Whether the box is taken out of the flow, and placed by its insets.
    pub fn is_absolute(&self) -> bool {
        matches!(self, Self::Absolute | Self::Fixed)
    }
}

impl Parse for Position {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(arguments) = input.call("running") {
            return arguments.parse_all().map(Self::Running);
        }
        match input.keyword()? {
            "static" => Some(Self::Static),
            "relative" => Some(Self::Relative),
            "sticky" => Some(Self::Sticky),
            "absolute" => Some(Self::Absolute),
            "fixed" => Some(Self::Fixed),
            _ => None,
        }
    }
}

impl Overflow {
    /// Whether it makes the box a scroll container, which is also a formatting context.
    pub fn scrolls(self) -> bool {
        !matches!(self, Self::Visible | Self::Clip)
    }
}

impl Parse for VerticalAlign {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(length) = input.parse() {
            return Some(Self::Raised(length));
        }
        match input.keyword()? {
            "baseline" => Some(Self::Baseline),
            "sub" => Some(Self::Sub),
            "super" => Some(Self::Super),
            "text-top" => Some(Self::TextTop),
            "text-bottom" => Some(Self::TextBottom),
            "middle" => Some(Self::Middle),
            "top" => Some(Self::Top),
            "bottom" => Some(Self::Bottom),
            _ => None,
        }
    }
}

impl Parse for Contain {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let mut contain = Self::default();
        if input.eat("none") {
            return Some(contain);
        }
        loop {
            match input.keyword()? {
                "size" => contain.size = true,
                "inline-size" => contain.inline_size = true,
                "layout" => contain.layout = true,
                "paint" => contain.paint = true,
                "style" => {}
                shorthand @ ("content" | "strict") => {
                    contain.size = shorthand == "strict";
                    contain.layout = true;
                    contain.paint = true;
                }
                _ => return None,
            }
            if input.is_empty() {
                return Some(contain);
            }
        }
    }
}

impl Parse for ClipRect {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let mut arguments = input.call("rect")?;
        let has_commas = arguments.rest.len() > 4;
        let mut edges = Vec::new();
        for index in 0..4 {
            if has_commas && index > 0 {
                arguments.expect(',')?;
            }
            let OrAuto::<Length>(edge) = arguments.parse()?;
            edges.push(edge.map(|edge| edge.0));
        }
        arguments.finish(Self(Sides::spread(&edges)?))
    }
}
