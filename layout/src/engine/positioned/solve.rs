//! The size and the place of an absolutely positioned box. <https://drafts.csswg.org/css-position/#abspos-layout>

use pleach_css::values::{AlignKeyword, Size as CssSize};

use super::survey::Waiting;
use crate::engine::items::share_from_start;
use crate::engine::sizing::style_heights;
use crate::engine::{AutoWidth, Containing, Engine, Space};
use crate::geometry::{Point, Rect};
use crate::tree::Content;

/// One axis of the problem. Its start is the left or the top.
struct Axis {
    /// The edges of the containing block, moved inward by the insets.
    start: f32,
    end: f32,
    margins: [Option<f32>; 2],
    /// Where between the edges the margin box goes, from 0 to 1.
    share: f32,
    has_both_insets: bool,
    /// Whether `auto` as a size fills the room.
    stretches: bool,
}

/// What the style and the surroundings say of one axis.
struct Given {
    containing: [f32; 2],
    static_position: [f32; 2],
    static_share: f32,
    insets: [Option<f32>; 2],
    margins: [Option<f32>; 2],
    alignment: AlignKeyword,
    is_reversed: bool,
}

impl Axis {
    fn new(given: Given) -> Self {
        let [outer_start, outer_end] = given.containing;
        let [static_start, static_end] = given.static_position;
        let stretches = matches!(
            given.alignment,
            AlignKeyword::Auto | AlignKeyword::Normal | AlignKeyword::Stretch
        );
        let (start, end, share) = match given.insets {
            [Some(start), Some(end)] => {
                let share = match given.alignment {
                    AlignKeyword::Left => 0.0,
                    AlignKeyword::Right => 1.0,
                    keyword if given.is_reversed => 1.0 - share_from_start((keyword, false)),
                    keyword => share_from_start((keyword, false)),
                };
                (outer_start + start, outer_end - end, share)
            }
            [Some(start), None] => (outer_start + start, outer_end, 0.0),
            [None, Some(end)] => (outer_start, outer_end - end, 1.0),
            [None, None] if given.static_share == 0.0 => (static_start, outer_end, 0.0),
            [None, None] if given.static_share == 1.0 => (outer_start, static_end, 1.0),
            [None, None] => {
                let middle = static_start.midpoint(static_end);
                let half = (middle - outer_start).min(outer_end - middle);
                (middle - half, middle + half, 0.5)
            }
        };
        let has_both_insets = given.insets.iter().all(Option::is_some);
        Self {
            start,
            end,
            margins: given.margins,
            share,
            has_both_insets,
            stretches: stretches && has_both_insets,
        }
    }

    /// The room for the border box, which may be negative.
    fn room(&self) -> f32 {
        self.end - self.start - self.margins.iter().flatten().sum::<f32>()
    }

    /// Where a border box of this size starts. Two `auto` margins centre one that overflows only if `may_overflow`.
    fn position(&self, size: f32, may_overflow: bool) -> f32 {
        let free = self.room() - size;
        let share = match self.margins {
            _ if !self.has_both_insets => self.share,
            [None, None] if free >= 0.0 || may_overflow => 0.5,
            [None, Some(_)] => 1.0,
            [Some(_), None] => 0.0,
            _ => self.share,
        };
        self.start + self.margins[0].unwrap_or(0.0) + free * share
    }
}

impl<'t> Engine<'t> {
    /// Where the border box goes, in the coordinates of `block`, and the space to lay it out in.
    pub(super) fn solve_position(
        &mut self,
        waiting: &Waiting<'t>,
        block: Rect,
        static_area: Rect,
        is_rtl: bool,
    ) -> (Point, Space) {
        let node = waiting.node;
        let style = &node.style;
        let insets = style.insets();
        let margins = style
            .margins()
            .map(|margin| margin.map(|margin| margin.resolve(block.width)));
        let horizontal = Axis::new(Given {
            containing: [block.x, block.right()],
            static_position: [static_area.x, static_area.right()],
            static_share: waiting.alignment.x,
            insets: [insets.left, insets.right]
                .map(|inset| inset.map(|inset| inset.resolve(block.width))),
            margins: [margins.left, margins.right],
            alignment: style.align.justify_self.keyword,
            is_reversed: is_rtl,
        });
        let vertical = Axis::new(Given {
            containing: [block.y, block.bottom()],
            static_position: [static_area.y, static_area.bottom()],
            static_share: waiting.alignment.y,
            insets: [insets.top, insets.bottom]
                .map(|inset| inset.map(|inset| inset.resolve(block.height))),
            margins: [margins.top, margins.bottom],
            alignment: style.align.align_self.keyword,
            is_reversed: false,
        });
        let containing = Containing {
            width: block.width,
            height: Some(block.height),
        };
        let auto = if horizontal.stretches {
            AutoWidth::Fill
        } else {
            AutoWidth::FitContent
        };
        let mut space = self.space_for(node, containing, horizontal.room().max(0.0), auto);
        let has_own_height = matches!(node.content, Content::Replaced(_) | Content::Table(_))
            || style.size.aspect_ratio.ratio.is_some();
        let fills = vertical.stretches && style.size.height == CssSize::Auto && !has_own_height;
        if fills || style.size.height == CssSize::Stretch {
            let heights = style_heights(style, containing.height, space.edges.total().vertical());
            let room = match style.size.max_height.0 {
                CssSize::MinContent | CssSize::MaxContent | CssSize::FitContent => vertical
                    .room()
                    .min(self.layout(node, space, None).size().height),
                _ => vertical.room(),
            };
            space = space.with_height(heights.clamp(room));
        }
        let size = self.layout(node, space, None).size();
        let position = Point::new(
            horizontal.position(size.width, false),
            vertical.position(size.height, true),
        );
        (position, space)
    }
}
