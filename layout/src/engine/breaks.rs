//! Where a box broke off, and how good a place for a break is.
//!
//! <https://drafts.csswg.org/css-break/#breaking-rules>

use pleach_css::Style;
use pleach_css::values::{BreakBetween, BreakInside};

use super::Fragmentainer;
use super::block::FlowResume;
use super::columns::ColumnsResume;
use super::items::ItemsResume;
use super::rows::Progress;
use crate::tree::{GroupStart, LayoutBox, PageName, is_forced, join_breaks};

/// Says where the layout of a box goes on in the next fragmentainer.
#[derive(Clone, Default)]
pub(crate) struct Token<'t> {
    /// How much of the box's height lies in earlier fragmentainers.
    pub(super) consumed: f32,
    /// Whether the box itself has ended, and only what overflows it goes on. Its siblings do not wait for that.
    pub(super) is_at_end: bool,
    /// `None` means that the content is done, and only some of the box's height is left.
    pub(super) resume: Option<Box<Resume<'t>>>,
}

/// Where the content of each kind of box goes on.
#[derive(Clone)]
pub(super) enum Resume<'t> {
    Flow(FlowResume<'t>),
    Items(ItemsResume<'t>),
    Table(Progress<'t>),
    Columns(ColumnsResume<'t>),
}

/// How good a break is, from the worst to the best. One that breaks a rule is taken only for want of a better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Appeal {
    /// It is where no break is allowed, or content overflows the fragmentainer.
    LastResort,
    ViolatesAvoid,
    ViolatesOrphansOrWidows,
    #[default]
    Perfect,
}

/// A break that the style asks for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Forced {
    pub(crate) kind: BreakBetween,
    /// The page that the next content is for.
    pub(crate) page: PageName,
    pub(crate) group: GroupStart,
}

/// What the styles on both sides say of a place between two boxes.
#[derive(Clone, Copy)]
pub(super) enum Between {
    Forced(Forced),
    Allowed(Appeal),
}

impl<'t> Token<'t> {
    pub(super) fn resume(token: Option<&Self>) -> Option<&Resume<'t>> {
        token?.resume.as_deref()
    }
}

impl Between {
    pub(super) fn boxes(
        before: &LayoutBox,
        after: &LayoutBox,
        fragmentainer: Fragmentainer,
    ) -> Self {
        let value = join_breaks(before.breaks.after, after.breaks.before);
        let mut between = Self::new(
            value,
            before.breaks.last_page,
            after.breaks.first_page,
            fragmentainer,
        );
        if let Self::Forced(forced) = &mut between {
            forced.group = after.breaks.group;
        }
        between
    }

    pub(super) fn new(
        value: BreakBetween,
        page_before: PageName,
        page: PageName,
        fragmentainer: Fragmentainer,
    ) -> Self {
        let is_column = fragmentainer.is_column;
        let kind = match value {
            _ if is_forced(value) && (is_column || value != BreakBetween::Column) => value,
            _ if page != page_before && !is_column => BreakBetween::Page,
            BreakBetween::Avoid => return Self::Allowed(Appeal::ViolatesAvoid),
            BreakBetween::AvoidPage if !is_column => return Self::Allowed(Appeal::ViolatesAvoid),
            BreakBetween::AvoidColumn if is_column => return Self::Allowed(Appeal::ViolatesAvoid),
            _ => return Self::Allowed(Appeal::Perfect),
        };
        Self::Forced(Forced {
            kind,
            page,
            group: GroupStart::None,
        })
    }
}

pub(super) fn avoids_break_inside(style: &Style, fragmentainer: Fragmentainer) -> bool {
    match style.paging.inside {
        BreakInside::Auto => false,
        BreakInside::Avoid => true,
        BreakInside::AvoidPage => !fragmentainer.is_column,
        BreakInside::AvoidColumn => fragmentainer.is_column,
    }
}
