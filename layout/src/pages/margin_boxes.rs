//! The sixteen boxes in a page's margins. <https://drafts.csswg.org/css-page/#margin-boxes>

use pleach_css::MarginBox;

use super::demand::Demand;
use super::margin_box::Slot;
use super::margin_content::Filled;
use super::{PageContext, PlacedBox, Template};
use crate::assets::Assets;
use crate::engine::Engine;
use crate::geometry::{Point, Rect, Size};
use crate::tree::LayoutBox;

/// The margin boxes of one page.
pub(crate) struct MarginBoxes<'t> {
    /// Those of `@page`, which share their margins.
    boxes: Vec<(MarginBox, Filled<'t>)>,
    /// The caller's header and footer, each of which has a whole margin.
    heads: Vec<(MarginBox, Filled<'t>)>,
}

/// The boxes of one margin, from its left or its top, and whether they stand side by side.
const SIDES: [([MarginBox; 3], bool); 4] = {
    use MarginBox::*;
    [
        ([TopLeft, TopCenter, TopRight], true),
        ([RightTop, RightMiddle, RightBottom], false),
        ([BottomLeft, BottomCenter, BottomRight], true),
        ([LeftTop, LeftMiddle, LeftBottom], false),
    ]
};

impl<'t> MarginBoxes<'t> {
    pub(crate) fn new(template: &Template, page: PageContext<'_, 't>) -> Self {
        let styles = template.margin_boxes.iter();
        let boxes = styles.map(|(position, style)| (*position, Filled::new(style, page)));
        Self {
            boxes: boxes.collect(),
            heads: Vec::new(),
        }
    }

    /// Shows the caller's header or footer as the running element of the margin that `position` is in.
    pub(crate) fn add_head(&mut self, position: MarginBox, root: &'t LayoutBox, assets: &Assets) {
        self.heads.push((position, Filled::around(root, assets)));
    }

    /// The boxes in the order of painting. <https://drafts.csswg.org/css-page/#painting>
    pub(crate) fn lay_out<'a>(
        &'a self,
        template: &Template,
        engine: &mut Engine<'a>,
    ) -> Vec<PlacedBox<'a>> {
        let mut placed = Vec::new();
        engine.page_area = template.size;
        let content = template.border_box();
        for (position, filled) in &self.boxes {
            let margin = margin_of(*position, template);
            let side = SIDES.iter().find(|(boxes, _)| boxes.contains(position));
            let area = match side {
                Some(&side) => self.share_of_side(*position, side, margin, engine),
                None => margin,
            };
            let slot = Slot {
                area,
                margin: margin.size(),
                content_side: Point::new(
                    f32::from(margin.right() <= content.x),
                    f32::from(margin.bottom() <= content.y),
                ),
            };
            placed.push(filled.lay_out(slot, engine));
        }
        engine.page_area = template.area().size();
        for (position, head) in &self.heads {
            placed.push(head.fit_into(margin_of(*position, template), engine));
        }
        placed.sort_by_key(PlacedBox::z_index);
        placed
    }

    /// <https://drafts.csswg.org/css-page/#margin-dimension>
    fn share_of_side<'a>(
        &'a self,
        position: MarginBox,
        (boxes, is_across): ([MarginBox; 3], bool),
        margin: Rect,
        engine: &mut Engine<'a>,
    ) -> Rect {
        let Size { width, height } = margin.size();
        let room = if is_across { width } else { height };
        let demands = boxes.map(|position| {
            let (_, filled) = self.boxes.iter().find(|(other, _)| *other == position)?;
            Some(match is_across {
                true => filled.width_demand(margin.size(), engine),
                false => filled.height_demand(margin.size(), engine),
            })
        });
        let index = boxes.iter().position(|one| *one == position).unwrap_or(0);
        let size = Demand::share_side(demands, room)[index];
        let offset = (room - size) * index as f32 / 2.0;
        match is_across {
            true => Rect::new(margin.x + offset, margin.y, size, height),
            false => Rect::new(margin.x, margin.y + offset, width, size),
        }
    }
}

/// The corner or the side of the page that a box is in.
fn margin_of(position: MarginBox, template: &Template) -> Rect {
    use MarginBox::*;
    let inner = template.border_box();
    let (left, right) = match position {
        TopLeftCorner | BottomLeftCorner | LeftTop | LeftMiddle | LeftBottom => (0.0, inner.x),
        TopRightCorner | BottomRightCorner | RightTop | RightMiddle | RightBottom => {
            (inner.right(), template.size.width)
        }
        _ => (inner.x, inner.right()),
    };
    let (top, bottom) = match position {
        TopLeftCorner | TopRightCorner | TopLeft | TopCenter | TopRight => (0.0, inner.y),
        BottomLeftCorner | BottomRightCorner | BottomLeft | BottomCenter | BottomRight => {
            (inner.bottom(), template.size.height)
        }
        _ => (inner.y, inner.bottom()),
    };
    Rect::between(left, top, right, bottom)
}
