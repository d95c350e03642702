//! What a parent tells a box of the space that it has.

use pleach_css::Style;
use pleach_css::values::{Display, Sides};

use crate::geometry::EPSILON;
use crate::tree::{Content, LayoutBox};

/// The constraints of one layout. The parent decides the width, and the box its height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Space {
    /// The width of the border box.
    pub(crate) width: f32,
    pub(crate) edges: Edges,
    pub(crate) height: HeightRule,
    /// What the box's own percentage heights refer to.
    pub(crate) containing_height: Option<f32>,
    /// The page or the column that the box is in, if it may be split.
    pub(crate) fragmentainer: Option<Fragmentainer>,
}

/// The size of a containing block's content.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Containing {
    pub(crate) width: f32,
    pub(crate) height: Option<f32>,
}

/// The used widths of a box's border and padding.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Edges {
    pub(crate) border: Sides<f32>,
    pub(crate) padding: Sides<f32>,
}

/// Where the height of a border box comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum HeightRule {
    /// From `height`, `min-height` and `max-height`.
    FromStyle,
    /// From the content alone.
    FromContent,
    /// From the parent. If it is definite, percentages inside the box refer to it.
    Exactly { height: f32, is_definite: bool },
    /// From the parent, but breaks inside the box may add to it.
    AtLeast { height: f32, is_definite: bool },
}

/// A page or a column, as seen from the top of a box. <https://drafts.csswg.org/css-break/#fragmentainer>
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fragmentainer {
    /// How much has been filled above the box. A break there would gain nothing while this is zero.
    pub(crate) filled: f32,
    /// The distance to the bottom.
    pub(crate) remaining: f32,
    /// How far content may reach. It is less than `remaining` where an earlier break is wanted.
    pub(crate) limit: f32,
    pub(crate) is_column: bool,
}

impl Space {
    pub(crate) fn new(width: f32, edges: Edges, containing_height: Option<f32>) -> Self {
        Self {
            width,
            edges,
            height: HeightRule::FromStyle,
            containing_height,
            fragmentainer: None,
        }
    }

    /// The same space, with a height that is known.
    pub(crate) fn with_height(self, height: f32) -> Self {
        let is_definite = true;
        Self {
            height: HeightRule::Exactly { height, is_definite },
            ..self
        }
    }

    pub(crate) fn within(self, fragmentainer: Option<Fragmentainer>) -> Self {
        Self { fragmentainer, ..self }
    }

    pub(crate) fn unfragmented(self) -> Self {
        self.within(None)
    }
}

impl Edges {
    pub(crate) fn of(node: &LayoutBox, containing_width: f32) -> Self {
        if let Content::Table(table) = &node.content
            && let Some(collapsed) = &table.collapsed
        {
            return Self {
                border: collapsed.outer_widths(),
                padding: Sides::default(),
            };
        }
        Self::of_style(&node.style, containing_width)
    }

    pub(crate) fn of_style(style: &Style, containing_width: f32) -> Self {
        Self {
            border: style.borders().map(|border| border.width),
            padding: style.paddings().map(|padding| padding.resolve(containing_width)),
        }
    }

    /// The border and the padding together.
    pub(crate) fn total(self) -> Sides<f32> {
        self.border + self.padding
    }

    pub(crate) fn without_top(mut self) -> Self {
        self.border.top = 0.0;
        self.padding.top = 0.0;
        self
    }

    pub(crate) fn without_bottom(mut self) -> Self {
        self.border.bottom = 0.0;
        self.padding.bottom = 0.0;
        self
    }
}

impl Fragmentainer {
    /// An empty one.
    pub(crate) fn new(height: f32, is_column: bool) -> Self {
        Self {
            filled: 0.0,
            remaining: height,
            limit: height,
            is_column,
        }
    }

    /// As seen from `distance` further down.
    pub(crate) fn below(self, distance: f32) -> Self {
        Self {
            filled: self.filled + distance,
            ..self.shortened(distance)
        }
    }

    /// With room set aside for something that every fragmentainer has, such as a repeated header.
    pub(crate) fn shortened(self, by: f32) -> Self {
        Self {
            remaining: self.remaining - by,
            limit: self.limit - by,
            ..self
        }
    }

    pub(crate) fn is_empty(self) -> bool {
        self.filled <= EPSILON
    }

    /// How much an empty one like this has room for.
    pub(crate) fn capacity(self) -> f32 {
        self.filled + self.remaining
    }
}

/// The margins, with `auto` as zero.
pub(crate) fn margins(style: &Style, containing_width: f32) -> Sides<f32> {
    if style.display().is_table_part() && style.display() != Display::TableCaption {
        return Sides::default();
    }
    style.margins().map(|margin| margin.map_or(0.0, |margin| margin.resolve(containing_width)))
}
