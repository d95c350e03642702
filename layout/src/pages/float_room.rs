//! Stacks page floats and footnotes at the edges of one page.

use std::rc::Rc;

use ahash::AHashMap;
use pleach_css::values::{Float, Sides};

use super::pagination::Sheet;
use super::{Slice, Template};
use crate::engine::{Appeal, Edges, Engine, Fragment, Fragmentainer, Space, Token, margins};
use crate::geometry::{EPSILON, Rect, Size};
use crate::tree::PageFloat;

/// The edges that floats go to, in the order in which waiting ones get room.
pub(super) const EDGES: [Float; 3] = [Float::Footnote, Float::Top, Float::Bottom];

/// A float, and where it goes on if an earlier page has its start.
pub(super) struct Waiting<'t> {
    pub(super) float: &'t PageFloat,
    pub(super) token: Option<Token<'t>>,
}

/// The floats of one page.
pub(super) struct Room<'t> {
    pub(super) area: Size,
    footnote_margins: Sides<f32>,
    /// The border and the padding around the footnotes.
    footnote_edges: Sides<f32>,
    placed: Vec<Placed<'t>>,
    /// The height of all those at each edge that has any.
    heights: AHashMap<Float, f32>,
}

pub(super) struct Placed<'t> {
    pub(super) float: &'t PageFloat,
    fragment: Rc<Fragment<'t>>,
    /// Where it goes on in the next page.
    pub(super) rest: Option<Token<'t>>,
}

impl<'t> Room<'t> {
    pub(super) fn new(area: Size, template: &Template) -> Self {
        let mut room = Self {
            area,
            footnote_margins: Sides::default(),
            footnote_edges: Sides::default(),
            placed: Vec::new(),
            heights: AHashMap::new(),
        };
        if let Some(style) = &template.footnotes {
            room.footnote_margins = margins(style, area.width);
            room.footnote_edges = Edges::of_style(style, area.width).total();
        }
        room
    }

    /// The height of the floats above the flow.
    pub(super) fn top_height(&self) -> f32 {
        self.height_at(Float::Top)
    }

    /// Adds the floats to the page at `index`.
    pub(super) fn show_on(self, sheet: &mut Sheet<'t>, index: usize) {
        let around = self.around(Float::Footnote);
        let footnotes_top = self.area.height - self.height_at(Float::Footnote);
        if self.heights.contains_key(&Float::Footnote) {
            let outer = Rect::between(0.0, footnotes_top, self.area.width, self.area.height);
            sheet.footnotes = Some(outer.inset(self.footnote_margins));
        }
        let starts = [
            (Float::Top, 0.0),
            (Float::Bottom, footnotes_top - self.height_at(Float::Bottom)),
            (Float::Footnote, footnotes_top + around.top),
        ];
        for (edge, mut top) in starts {
            for placed in self.at(edge) {
                sheet
                    .slices
                    .push(Slice::whole(placed.fragment.clone(), index, top));
                top += placed.fragment.size.height;
            }
        }
    }

    /// Places a float, or its start, if that leaves `reach` for the flow. On an empty page it always is placed.
    pub(super) fn place(
        &mut self,
        waiting: &Waiting<'t>,
        reach: f32,
        engine: &mut Engine<'t>,
    ) -> Option<&Placed<'t>> {
        let float = waiting.float;
        let around = self.around(float.edge);
        let mut available = self.height_left() - reach;
        if !self.heights.contains_key(&float.edge) {
            available -= around.vertical();
        }
        let edges = Edges {
            border: Sides::default(),
            padding: Sides {
                top: 0.0,
                bottom: 0.0,
                ..around
            },
        };
        let space = Space::new(self.area.width, edges, Some(self.area.height));
        let whole = waiting
            .token
            .is_none()
            .then(|| engine.layout(&float.node, space, None));
        let is_page_empty = self.placed.is_empty() && reach <= 0.0;
        let laid = match whole.filter(|whole| whole.size().height <= available + EPSILON) {
            Some(whole) => whole,
            None if is_page_empty || (float.edge == Float::Footnote && available > 1.0) => {
                let fragmentainer = Fragmentainer::new(available.max(1.0), false);
                let space = space.within(Some(fragmentainer));
                let part = engine.layout(&float.node, space, waiting.token.as_ref());
                let is_clean = part.appeal == Appeal::Perfect && part.overflow_end.is_none();
                (is_clean || is_page_empty).then_some(part)?
            }
            None => return None,
        };
        self.push(Placed {
            float,
            fragment: laid.fragment,
            rest: laid.token,
        });
        self.placed.last()
    }

    pub(super) fn count(&self) -> usize {
        self.placed.len()
    }

    pub(super) fn push(&mut self, placed: Placed<'t>) {
        *self.heights.entry(placed.float.edge).or_default() += placed.fragment.size.height;
        self.placed.push(placed);
    }

    /// Takes out all the floats but the first `count`.
    pub(super) fn split_off(&mut self, count: usize) -> Vec<Placed<'t>> {
        let later = self.placed.split_off(count);
        self.heights.clear();
        for placed in std::mem::take(&mut self.placed) {
            self.push(placed);
        }
        later
    }

    /// The height that the floats leave for the flow.
    pub(super) fn height_left(&self) -> f32 {
        self.area.height - EDGES.map(|edge| self.height_at(edge)).iter().sum::<f32>()
    }

    fn height_at(&self, edge: Float) -> f32 {
        let total = self.heights.get(&edge);
        total.map_or(0.0, |total| total + self.around(edge).vertical())
    }

    /// The room around all the floats at an edge.
    fn around(&self, edge: Float) -> Sides<f32> {
        match edge {
            Float::Footnote => self.footnote_margins + self.footnote_edges,
            _ => Sides::default(),
        }
    }

    fn at(&self, edge: Float) -> impl Iterator<Item = &Placed<'t>> {
        self.placed.iter().filter(move |one| one.float.edge == edge)
    }
}
