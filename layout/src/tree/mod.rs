//! The box tree: what CSS makes of elements before anything is placed.
//!
//! <https://drafts.csswg.org/css-display/#box-tree>

mod audit;
mod builder;
mod collapsed;
mod container;
mod controls;
mod counters;
mod drawing;
mod elements;
mod footnotes;
mod generated;
mod hyphenation;
mod links;
mod lists;
mod outline;
mod page_content;
mod paragraph;
#[cfg_attr(not(feature = "hyphenation"), path = "no_patterns.rs")]
mod patterns;
mod replaced;
mod roles;
mod shaper;
mod support;
mod table;
mod targets;
mod text_style;
mod white_space;
mod word;

use std::rc::Rc;

pub(crate) use builder::{BoxTree, build};
pub(crate) use collapsed::CollapsedBorders;
pub(crate) use container::{Container, Piece};
pub(crate) use elements::has_background;
pub(crate) use footnotes::Numbering;
pub(crate) use generated::{PageValue, quotation_marks};
pub(crate) use page_content::{Assigned, GroupStart, PageFeatures, PageFloat};
pub(crate) use paragraph::{Atom, AtomKind, InlineBox, InlineItem, ItemKind, Paragraph};
use pleach_css::Style;
use pleach_css::values::{BreakBetween, Contain, Display, Name, Overflow};
pub(crate) use replaced::{Replaced, ReplacedKind};
pub(crate) use table::{Cell, Table};
pub(crate) use text_style::{TextStyle, TextStyles};
pub(crate) use word::shape_text;

use crate::assets::Assets;
use crate::structure::SegmentId;

/// A box, with the boxes inside it.
pub(crate) struct LayoutBox {
    /// Its place in document order, among all the boxes of a render.
    pub(crate) id: u32,
    pub(crate) style: Rc<Style>,
    pub(crate) content: Content,
    /// What few boxes have.
    pub(crate) extras: Option<Box<Extras>>,
    pub(crate) breaks: Breaks,
    /// Whether it is a formatting context of its own, whatever its style says: the root, or an item.
    pub(crate) is_isolated: bool,
    /// Whether it has no element, and was made only to hold other boxes or text.
    pub(crate) is_anonymous: bool,
}

/// What a box holds, which decides how it is laid out.
pub(crate) enum Content {
    /// Block-level boxes, floats and absolutely positioned boxes. An inline box has none.
    Blocks(Vec<LayoutBox>),
    /// Lines.
    Inline(Paragraph),
    /// The items of a flex or a grid container, in the order of `order`.
    Items(Vec<LayoutBox>),
    /// The boxes that flow through the columns, and between them those that span all columns.
    Columns(Vec<LayoutBox>),
    Table(Box<Table>),
    Replaced(Box<Replaced>),
}

#[derive(Default)]
pub(crate) struct Extras {
    /// The names by which links find the box.
    pub(crate) anchors: Vec<Rc<str>>,
    pub(crate) link: Option<(Rc<str>, Option<SegmentId>)>,
    /// The level and the label of its entry in the outline. Its style says whether that is open.
    pub(crate) bookmark: Option<(u32, Rc<str>)>,
    /// The marker that hangs outside a list item.
    pub(crate) marker: Option<LayoutBox>,
    /// What it gives to `string()`, `element()` and `counter()` in page margins.
    pub(crate) assignments: Vec<(Name, Assigned)>,
    /// The number that it gives to the page that it starts on.
    pub(crate) page_number: Option<i32>,
    /// The footnote or the page float whose place in the flow it marks.
    pub(crate) page_float: Option<Box<PageFloat>>,
    /// How many columns and rows a table cell spans. No rows means all the rest of its group.
    pub(crate) spans: Option<(u32, u32)>,
    /// Whether it is the `legend` that sits in the top border of a `fieldset`.
    pub(crate) is_legend: bool,
    /// Whether it is a form control, whose content is centred in its height and whose width is its own.
    pub(crate) is_control: bool,
}

/// What a box asks of page breaks, with what its first and last children pass up to it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Breaks {
    pub(crate) before: BreakBetween,
    pub(crate) after: BreakBetween,
    /// The names of the pages that it starts and ends on.
    pub(crate) first_page: PageName,
    pub(crate) last_page: PageName,
    pub(crate) group: GroupStart,
    /// Whether a break is forced anywhere inside it.
    pub(crate) is_forced_inside: bool,
}

/// The index of a value of `page` in [`BoxTree::page_names`]. The default is no name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct PageName(pub(crate) u16);

impl LayoutBox {
    /// A box with nothing in it.
    pub(crate) fn new(style: Rc<Style>, page: PageName, assets: &Assets) -> Self {
        let id = assets.box_count.get();
        assets.box_count.set(id + 1);
        let breaks = Breaks {
            before: style.paging.before.physical(style.is_rtl()),
            after: style.paging.after.physical(style.is_rtl()),
            group: GroupStart::of(&style),
            first_page: page,
            last_page: page,
            is_forced_inside: false,
        };
        Self {
            id,
            style,
            content: Content::Blocks(Vec::new()),
            extras: None,
            breaks,
            is_isolated: false,
            is_anonymous: false,
        }
    }

    /// A box with no element, inside this one.
    pub(super) fn anonymous(&self, display: Display, assets: &Assets) -> Self {
        Self {
            is_anonymous: true,
            ..Self::new(
                Rc::new(self.style.anonymous(display)),
                self.breaks.first_page,
                assets,
            )
        }
    }

    pub(super) fn extras_mut(&mut self) -> &mut Extras {
        self.extras.get_or_insert_default()
    }

    pub(crate) fn is_control(&self) -> bool {
        self.extras.as_ref().is_some_and(|extras| extras.is_control)
    }

    pub(crate) fn is_absolute(&self) -> bool {
        self.style.layout.position.is_absolute()
    }

    /// Whether it is an inline box, which lines can split.
    pub(crate) fn is_inline_box(&self) -> bool {
        self.style.display() == Display::Inline && !matches!(self.content, Content::Replaced(_))
    }

    /// Whether floats and margins outside it do not reach its content, nor the other way round.
    ///
    /// <https://drafts.csswg.org/css-display/#independent-formatting-context>
    pub(crate) fn is_independent(&self) -> bool {
        let layout = &self.style.layout;
        self.is_isolated
            || !matches!(self.content, Content::Blocks(_) | Content::Inline(_))
            || !matches!(layout.display, Display::Block | Display::ListItem)
            || layout.overflow_x.scrolls()
            || layout.contain.layout
            || layout.contain.paint
            || self.style.is_out_of_flow()
    }

    /// Whether it can never be split between pages. <https://drafts.csswg.org/css-break/#monolithic>
    pub(crate) fn is_monolithic(&self) -> bool {
        matches!(self.content, Content::Replaced(_)) || self.style.layout.contain.size
    }

    /// Whether what overflows it to the side, and below, is hidden.
    pub(crate) fn clips(&self) -> (bool, bool) {
        let layout = &self.style.layout;
        let has_no_area = self.is_inline_box()
            || (layout.display.is_table_part()
                && !matches!(layout.display, Display::TableCell | Display::TableCaption));
        let Contain { paint, .. } = layout.contain;
        let clips = |overflow| !has_no_area && (overflow != Overflow::Visible || paint);
        (clips(layout.overflow_x), clips(layout.overflow_y))
    }

    pub(crate) fn has_transform(&self) -> bool {
        let effects = &self.style.effects;
        let transforms = [
            &effects.transform,
            &effects.translate,
            &effects.rotate,
            &effects.scale,
        ];
        transforms
            .iter()
            .any(|transform| !transform.steps().is_empty())
            && !self.is_inline_box()
    }

    /// Whether it is the containing block of fixed boxes inside it, and so of absolute ones too.
    pub(crate) fn contains_fixed(&self) -> bool {
        let contain = self.style.layout.contain;
        self.has_transform() || ((contain.layout || contain.paint) && !self.is_inline_box())
    }
}

/// Whether the value asks for a break, of a page or of a column.
pub(crate) fn is_forced(value: BreakBetween) -> bool {
    use BreakBetween::{Column, Left, Page, Right};
    matches!(value, Column | Page | Left | Right)
}

/// The one value for a place where two meet. Of two that are equally strong, the later counts.
///
/// <https://drafts.csswg.org/css-break/#forced-breaks>
pub(crate) fn join_breaks(earlier: BreakBetween, later: BreakBetween) -> BreakBetween {
    let strength = |value| match value {
        BreakBetween::Auto => 0,
        BreakBetween::AvoidColumn => 1,
        BreakBetween::AvoidPage => 2,
        BreakBetween::Avoid => 3,
        BreakBetween::Column => 4,
        BreakBetween::Page => 5,
        BreakBetween::Left | BreakBetween::Right | BreakBetween::Recto | BreakBetween::Verso => 6,
    };
    if strength(earlier) > strength(later) {
        earlier
    } else {
        later
    }
}
