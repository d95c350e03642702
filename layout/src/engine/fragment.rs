//! The result of layout: the part of a box that is in one page or column, with its content placed.

use std::ops::Range;
use std::rc::Rc;

use smallvec::SmallVec;

use super::block::Margin;
use super::{Appeal, Edges, Forced, Token};
use crate::fonts::WordId;
use crate::geometry::{Point, Rect, Size};
use crate::structure::SegmentId;
use crate::tree::{LayoutBox, TextStyle};

/// A box, or a part of one. Positions inside it are measured from its border box's top left corner.
#[derive(Clone)]
pub(crate) struct Fragment<'t> {
    pub(crate) node: &'t LayoutBox,
    pub(crate) size: Size,
    /// An edge at which the box is split has no border and no padding.
    pub(crate) edges: Edges,
    pub(crate) children: Vec<Child<'t>>,
    pub(crate) detail: Option<Rc<Detail>>,
    /// How much of the box's height lies in earlier fragments.
    pub(crate) consumed: f32,
    pub(crate) is_first: bool,
    pub(crate) is_last: bool,
    /// Whether it is a table's header or footer on a page where it is not the original.
    pub(crate) is_repeat: bool,
    /// Whether the static position of an absolutely positioned box is anywhere inside it.
    pub(crate) has_placeholder: bool,
    /// How far it and what overflows it reach to the right and down.
    pub(crate) reach: Point,
    /// How far text reaches to the right.
    pub(crate) text_reach: f32,
}

/// Something in a [`Fragment`].
#[derive(Clone)]
pub(crate) enum Child<'t> {
    Box(Point, Rc<Fragment<'t>>),
    Text(TextRun<'t>),
    Placeholder(Placeholder<'t>),
}

/// Words of one face and style on one line, from left to right.
#[derive(Clone)]
pub(crate) struct TextRun<'t> {
    /// The left end of the baseline.
    pub(crate) origin: Point,
    pub(crate) width: f32,
    /// What justification adds to each space.
    pub(crate) stretch: f32,
    pub(crate) words: SmallVec<[WordId; 4]>,
    pub(crate) text_style: &'t TextStyle,
    pub(crate) segment: Option<SegmentId>,
}

/// Where an absolutely positioned box would have been. <https://drafts.csswg.org/css-position/#static-position>
#[derive(Clone, Copy)]
pub(crate) struct Placeholder<'t> {
    pub(crate) node: &'t LayoutBox,
    pub(crate) area: Rect,
    /// Where in the area it goes along each axis, from 0 for the left or the top to 1.
    pub(crate) alignment: Point,
}

/// What only some kinds of box have.
pub(crate) enum Detail {
    Table(TableGrid),
    /// The gaps between columns, in whose middle a rule is drawn.
    ColumnGaps(Vec<Rect>),
    /// The legend of a `fieldset`, which interrupts its top border.
    Legend(Rect),
    /// The tracks of a grid, which absolutely positioned boxes can be placed in.
    Grid(Rc<taffy::DetailedGridInfo<String>>),
}

/// Where a table's rows and columns are in one fragment.
pub(crate) struct TableGrid {
    /// The border box of the table without its captions.
    pub(crate) area: Rect,
    /// The left and the right edge of each column.
    pub(crate) columns: Rc<[Range<f32>]>,
    /// The index of each row, with its top and its bottom edge.
    pub(crate) rows: Vec<(usize, Range<f32>)>,
    /// What the whole fragment is scaled by, so that it fits the page.
    pub(crate) scale: f32,
}

/// A fragment, with what its parent needs to go on.
#[derive(Clone)]
pub(crate) struct Laid<'t> {
    pub(crate) fragment: Rc<Fragment<'t>>,
    pub(crate) token: Option<Token<'t>>,
    pub(crate) appeal: Appeal,
    pub(crate) forced: Option<Forced>,
    /// Where content that cannot be split ends, if that is past the end of the fragmentainer.
    pub(crate) overflow_end: Option<f32>,
    /// The last place inside it where a break would be perfect.
    pub(super) last_break: Option<f32>,
    /// The margins of its last children, which collapse with its own bottom margin.
    pub(super) end_margin: Margin,
    pub(super) baselines: Baselines,
}

/// The baselines of the first and the last line in a box.
#[derive(Clone, Copy, Default)]
pub(super) struct Baselines {
    pub(super) first: Option<f32>,
    pub(super) last: Option<f32>,
}

impl<'t> Fragment<'t> {
    /// A fragment that is the whole of its box.
    pub(crate) fn new(node: &'t LayoutBox, size: Size, edges: Edges, mut children: Vec<Child<'t>>) -> Self {
        children.shrink_to_fit();
        let mut fragment = Self {
            node,
            size,
            edges,
            children,
            detail: None,
            consumed: 0.0,
            is_first: true,
            is_last: true,
            is_repeat: false,
            has_placeholder: false,
            reach: Point::default(),
            text_reach: 0.0,
        };
        fragment.survey();
        fragment
    }

    /// Works out what is said of the children as a whole.
    fn survey(&mut self) {
        let own = Point::new(self.size.width, self.size.height);
        let mut reach = own;
        let mut text_reach = 0.0_f32;
        for child in &self.children {
            match child {
                Child::Placeholder(_) => self.has_placeholder = true,
                Child::Text(run) => text_reach = text_reach.max(run.origin.x + run.width),
                Child::Box(position, child) => {
                    self.has_placeholder |= child.has_placeholder;
                    let scale = child.scale();
                    reach.y = reach.y.max(position.y + child.reach.y * scale);
                    if !child.node.has_transform() {
                        reach.x = reach.x.max(position.x + child.reach.x * scale);
                    }
                    if !child.node.has_transform() && child.text_reach > 0.0 {
                        text_reach = text_reach.max(position.x + child.text_reach * scale);
                    }
                }
            }
        }
        let (clips_x, clips_y) = self.node.clips();
        self.reach.x = if clips_x { own.x } else { reach.x.max(text_reach) };
        self.reach.y = if clips_y { own.y } else { reach.y };
        self.text_reach = if clips_x { text_reach.min(own.x) } else { text_reach };
    }

    /// Moves the content down inside the box.
    pub(crate) fn shift_content(&mut self, distance: f32) {
        for child in &mut self.children {
            child.shift(Point::new(0.0, distance));
        }
        self.survey();
    }

    pub(crate) fn set_height(&mut self, height: f32) {
        self.size.height = height;
        self.reach.y = self.reach.y.max(height);
    }

    /// What it is scaled by, about its top left corner.
    pub(crate) fn scale(&self) -> f32 {
        match self.detail.as_deref() {
            Some(Detail::Table(grid)) => grid.scale,
            _ => 1.0,
        }
    }

    /// The border box that is painted. It leaves out a table's captions, and the upper half of a legend.
    pub(crate) fn decorated_area(&self) -> Rect {
        let whole = Rect::at(Point::default(), self.size);
        match self.detail.as_deref() {
            Some(Detail::Table(grid)) => grid.area,
            Some(Detail::Legend(legend)) => {
                let top = legend.y + (legend.height - self.edges.border.top) / 2.0;
                Rect::between(0.0, top.max(0.0), whole.width, whole.height)
            }
            _ => whole,
        }
    }

    /// The fragments directly inside it.
    pub(crate) fn boxes(&self) -> impl Iterator<Item = (Point, &Rc<Self>)> {
        self.children.iter().filter_map(|child| match child {
            Child::Box(position, fragment) => Some((*position, fragment)),
            _ => None,
        })
    }
}

impl Child<'_> {
    pub(super) fn shift(&mut self, offset: Point) {
        match self {
            Self::Box(position, _) => *position = *position + offset,
            Self::Text(run) => run.origin = run.origin + offset,
            Self::Placeholder(placeholder) => placeholder.area = placeholder.area.moved(offset),
        }
    }
}

impl Laid<'_> {
    /// The size that the fragment takes in its parent.
    pub(crate) fn size(&self) -> Size {
        let scale = self.fragment.scale();
        Size::new(self.fragment.size.width * scale, self.fragment.size.height * scale)
    }

    /// Whether the box itself goes on in the next fragmentainer, so that what follows it has to wait.
    pub(super) fn is_broken(&self) -> bool {
        self.token.as_ref().is_some_and(|token| !token.is_at_end)
    }
}

impl Baselines {
    /// Adds the baselines of something whose top is at `top`.
    pub(super) fn add(&mut self, other: Self, top: f32) {
        self.first = self.first.or(other.first.map(|first| top + first));
        self.last = other.last.map(|last| top + last).or(self.last);
    }

    pub(super) fn of_line(baseline: f32) -> Self {
        Self {
            first: Some(baseline),
            last: Some(baseline),
        }
    }
}
