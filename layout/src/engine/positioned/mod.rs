//! Lays out absolutely positioned boxes, once the flow has been split into pages.
//!
//! They move nothing else, and they need the full size of a containing block that may end pages later.

mod solve;
mod survey;

use std::rc::Rc;

use ahash::AHashMap;

use self::survey::{Anchor, Part, Survey, Waiting};
use super::{Engine, Fragment, Fragmentainer, Space};
use crate::geometry::{EPSILON, Point, Rect, Size};

/// The pages that positioned boxes go on.
pub(crate) trait Surfaces {
    /// How many pages there are so far.
    fn count(&self) -> usize;

    /// The size of the area of a page, and its number. Pages are added up to it, if that is allowed.
    fn page(&mut self, index: usize) -> Option<(Size, i64)>;
}

/// The flow's fragment of one page, and where it stands in the page's area.
pub(crate) struct Canvas<'a, 't> {
    pub(crate) page: usize,
    pub(crate) origin: Point,
    pub(crate) root: &'a Fragment<'t>,
}

/// The positioned boxes, by their page and by the fragment of their containing block.
#[derive(Default)]
pub(crate) struct Positioned<'t>(AHashMap<(usize, Owner), Vec<Placed<'t>>>);

/// The address of a fragment. The page itself has none.
type Owner = Option<usize>;

/// A fragment of a positioned box.
pub(crate) struct Placed<'t> {
    /// From the border box of its containing block.
    pub(crate) position: Point,
    pub(crate) fragment: Rc<Fragment<'t>>,
    /// That of the boxes between it and its containing block.
    pub(crate) opacity: f32,
    pub(crate) is_repeat: bool,
}

/// A single surface, such as a page's margin.
impl Surfaces for (Size, i64) {
    fn count(&self) -> usize {
        1
    }

    fn page(&mut self, index: usize) -> Option<(Size, i64)> {
        (index == 0).then_some(*self)
    }
}

impl<'t> Positioned<'t> {
    /// The boxes whose containing block is `fragment`, or else the page.
    pub(crate) fn inside(&self, page: usize, fragment: Option<&Fragment<'t>>) -> &[Placed<'t>] {
        let placed = self.0.get(&(page, fragment.map(address)));
        placed.map_or(&[], Vec::as_slice)
    }
}

fn address(fragment: &Fragment<'_>) -> usize {
    std::ptr::from_ref(fragment).addr()
}

/// The state of the pass.
struct Placer<'a, 't> {
    engine: &'a mut Engine<'t>,
    surfaces: &'a mut dyn Surfaces,
    survey: Survey<'t>,
    positioned: Positioned<'t>,
}

impl<'t> Engine<'t> {
    /// Places every box that has a placeholder in `canvases`.
    pub(crate) fn place_positioned(
        &mut self,
        canvases: &[Canvas<'_, 't>],
        surfaces: &mut dyn Surfaces,
    ) -> Positioned<'t> {
        if !canvases.iter().any(|canvas| canvas.root.has_placeholder) {
            return Positioned::default();
        }
        let areas = (0..surfaces.count()).filter_map(|index| surfaces.page(index));
        let mut survey = Survey::new(areas.map(|(area, _)| area));
        for canvas in canvases {
            survey.add_canvas(canvas);
        }
        let mut placer = Placer {
            engine: self,
            surfaces,
            survey,
            positioned: Positioned::default(),
        };
        placer.place_waiting();
        placer.place_fixed();
        placer.positioned
    }
}

impl<'t> Placer<'_, 't> {
    fn place_waiting(&mut self) {
        while let Some(waiting) = self
            .survey
            .waiting
            .pop_front()
            .filter(|_| self.engine.spend(1))
        {
            self.place(&waiting);
        }
    }

    /// Fixed boxes come last, since the others may add pages.
    fn place_fixed(&mut self) {
        let fixed = std::mem::take(&mut self.survey.fixed);
        if fixed.is_empty() {
            return;
        }
        for page in 0..self.surfaces.count() {
            let Some((area, number)) = self.surfaces.page(page) else {
                return;
            };
            self.engine.turn_to(area, number);
            self.engine.forget_page_values();
            let anchor = self.survey.add_page_block(page, area);
            for one in &fixed {
                let mut waiting = *one;
                waiting.anchor = anchor;
                waiting.context.fixed = Some(anchor);
                waiting.context.is_repeat |= page > 0;
                self.survey.waiting.push_back(waiting);
            }
            self.place_waiting();
        }
    }

    fn place(&mut self, waiting: &Waiting<'t>) {
        let Anchor { block, part } = waiting.anchor;
        let start = &self.survey.blocks[block][part];
        let static_area = waiting.area.moved(Point::new(0.0, start.offset));
        if let Some((area, number)) = self.surfaces.page(start.page) {
            self.engine.turn_to(area, number);
        }
        let containing = self.survey.containing_block(block, waiting.node);
        let static_area = if waiting.is_in_grid {
            containing
        } else {
            static_area
        };
        let is_rtl = self.survey.blocks[block][0].is_rtl;
        let (position, space) =
            self.engine
                .solve_position(waiting, containing, static_area, is_rtl);
        let parts = &self.survey.blocks[block];
        let index = parts.partition_point(|part| part.offset <= position.y + EPSILON);
        let mut index = index.saturating_sub(1);
        // A box at its static position stays on that page, even at the very end of it.
        let insets = waiting.node.style.insets();
        if insets.top.is_none() && insets.bottom.is_none() && position.y >= parts[part].offset {
            index = part;
        }
        let position = position - Point::new(0.0, parts[index].offset);
        self.fill(waiting, space, index, position);
    }

    /// Lays a box out through the parts of its containing block from `index` on, and then through further pages.
    fn fill(&mut self, waiting: &Waiting<'t>, space: Space, mut index: usize, mut position: Point) {
        let block = waiting.anchor.block;
        let mut part = self.survey.blocks[block][index].clone();
        let mut token = None;
        loop {
            let has_next = index + 1 < self.survey.blocks[block].len();
            // A margin has no page after it.
            let may_go_on = !part.is_sealed && self.engine.is_paginated;
            let room = match self.surfaces.page(part.page) {
                _ if has_next => Some(part.padding_box.bottom()),
                Some((area, _)) if may_go_on => Some(area.height - part.origin.y),
                _ => None,
            };
            let is_below = room.is_some_and(|room| position.y > room + EPSILON);
            if !is_below {
                let fragmentainer =
                    room.map(|room| Fragmentainer::new(room.max(1.0), false).below(position.y));
                let laid =
                    self.engine
                        .layout(waiting.node, space.within(fragmentainer), token.as_ref());
                let starts_too_low = room.is_some_and(|room| position.y > room - EPSILON);
                let has_text_across = laid.overflow_end.is_some() && laid.fragment.text_reach > 0.0;
                let is_moved = position.y > EPSILON
                    && laid.size().height > 0.0
                    && (starts_too_low || has_text_across);
                if !is_moved {
                    self.add(waiting, &part, position, laid.fragment);
                    token = laid.token;
                    if token.is_none() {
                        return;
                    }
                }
            }
            position.y = room
                .filter(|_| is_below)
                .map_or(0.0, |room| position.y - room);
            index += 1;
            part = match self.surfaces.page(part.page + usize::from(!has_next)) {
                _ if has_next => self.survey.blocks[block][index].clone(),
                Some((area, _)) if self.engine.spend(1) => {
                    position.x += part.origin.x;
                    Part::of_page(part.page + 1, area, 0.0)
                }
                _ => return,
            };
        }
    }

    fn add(
        &mut self,
        waiting: &Waiting<'t>,
        part: &Part,
        position: Point,
        fragment: Rc<Fragment<'t>>,
    ) {
        self.survey
            .add_positioned(&fragment, part, position, waiting.context);
        self.positioned
            .0
            .entry((part.page, part.owner))
            .or_default()
            .push(Placed {
                position,
                fragment,
                opacity: waiting.opacity,
                is_repeat: waiting.context.is_repeat,
            });
    }
}

/// The area that a rectangle of taffy's stands for.
fn from_taffy(rect: taffy::Rect<f32>) -> Rect {
    Rect::between(rect.left, rect.top, rect.right, rect.bottom)
}
