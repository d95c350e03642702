//! What a box draws of itself: its shadows, background, border, outline and replaced content.
//!
//! <https://drafts.csswg.org/css-backgrounds/>

mod background;
mod border;
mod border_image;
mod collapsed;
mod gradient;
mod line_style;
mod ramp;
mod replaced;
mod rounded;
mod shadow;
mod tiling;

use pleach_css::Style;
use pleach_css::values::Sides;

pub(super) use self::background::{background, background_over};
pub(super) use self::border::{border, outline};
pub(super) use self::collapsed::collapsed_borders;
pub(super) use self::line_style::rule;
pub(super) use self::replaced::replaced;
use self::rounded::Rounded;
pub(super) use self::shadow::shadows_behind;
use crate::display::Shape;
use crate::engine::Edges;
use crate::geometry::{EPSILON, Rect};

/// One fragment of a box, placed on its page.
#[derive(Clone, Copy)]
pub(crate) struct Decorated<'a> {
    pub(crate) style: &'a Style,
    /// The border box of this fragment.
    pub(crate) area: Rect,
    /// They are zero on the sides at which the box is split.
    pub(crate) edges: Edges,
    /// The border box as if the box were not split. Backgrounds are positioned in it.
    pub(crate) whole: Rect,
    /// The page area, in which fixed backgrounds are positioned.
    pub(crate) page: Rect,
}

/// The padding box, with its corners rounded.
pub(super) fn padding_shape(decorated: &Decorated<'_>) -> Shape {
    decorated.padding_box().shape()
}

impl Decorated<'_> {
    fn border_box(&self) -> Rounded {
        let whole = Rounded::of_style(self.style, self.whole);
        whole.part(self.area, self.split_sides())
    }

    fn padding_box(&self) -> Rounded {
        self.border_box().inset(self.edges.border)
    }

    fn content_box(&self) -> Rounded {
        self.border_box().inset(self.edges.total())
    }

    /// The sides at which the box goes on in another fragment.
    fn split_sides(&self) -> Sides<bool> {
        Sides {
            top: self.area.y > self.whole.y + EPSILON,
            right: self.area.right() < self.whole.right() - EPSILON,
            bottom: self.area.bottom() < self.whole.bottom() - EPSILON,
            left: self.area.x > self.whole.x + EPSILON,
        }
    }

    /// The border and the padding as if the box were not split.
    fn whole_edges(&self) -> Edges {
        let declared = Edges::of_style(self.style, self.page.width);
        let choose = |used: Sides<f32>, declared: Sides<f32>| {
            let both = used.zip(declared, |used, declared| (used, declared));
            both.zip(
                self.split_sides(),
                |(used, declared), is_split| {
                    if is_split { declared } else { used }
                },
            )
        };
        Edges {
            border: choose(self.edges.border, declared.border),
            padding: choose(self.edges.padding, declared.padding),
        }
    }

    /// The fragment with `distance` around it, except where it is split.
    fn surroundings(&self, distance: f32) -> Rect {
        let inward = |is_split| if is_split { 0.0 } else { -distance };
        self.area.inset(self.split_sides().map(inward))
    }

    /// The area outside which nothing needs to be drawn.
    fn horizon(&self) -> Rect {
        let distance = self.page.width.max(self.page.height);
        self.page.inset(Sides::all(-distance))
    }
}
