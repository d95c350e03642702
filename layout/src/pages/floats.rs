//! Shares a page between the flow, its page floats and its footnotes.
//!
//! A float goes on the page where it is anchored if it fits there together with its anchor. Otherwise it waits
//! for the next, and so do the later ones for the same edge. <https://drafts.csswg.org/css-page-floats/>

use std::collections::VecDeque;

use ahash::{AHashMap, AHashSet};
use pleach_css::values::Float;

use super::float_room::{EDGES, Room, Waiting};
use crate::engine::{Child, Engine, Fragment, Laid, Token};
use crate::geometry::EPSILON;
use crate::tree::PageFloat;

/// The floats that wait for a page, by their edge.
#[derive(Default)]
pub(super) struct PageFloats<'t>(AHashMap<Float, VecDeque<Waiting<'t>>>);

/// The place of a float in the flow.
struct Anchor<'t> {
    float: &'t PageFloat,
    /// The end of the line or the block before it.
    y: f32,
}

impl<'t> PageFloats<'t> {
    pub(super) fn is_waiting(&self) -> bool {
        self.0.values().any(|queue| !queue.is_empty())
    }

    /// Fills `room`, and returns what `flow` gives for the height that is left, if that is enough.
    pub(super) fn share_page(
        &mut self,
        room: &mut Room<'t>,
        engine: &mut Engine<'t>,
        flow: &dyn Fn(&mut Engine<'t>, f32) -> Laid<'t>,
    ) -> Option<Laid<'t>> {
        /// With less than this share of the page left, the flow waits for the next.
        const LEAST_SHARE: f32 = 0.05;
        self.place_waiting(room, engine);
        let carried = room.count();
        let height = room.height_left();
        if height < room.area.height * LEAST_SHARE {
            return None;
        }
        let mut laid = flow(engine, height);
        if laid.overflow_end.is_some() && carried > 0 {
            return None;
        }
        if laid.overflow_end.is_none() {
            let limit = self.place_anchored(room, &anchors(&laid.fragment), engine);
            if limit < height {
                let shorter = flow(engine, limit);
                match shorter.overflow_end {
                    None => laid = shorter,
                    Some(_) => _ = room.split_off(carried),
                }
            }
        }
        // An anchor may have moved on to the next page, and takes its float along.
        let anchors = anchors(&laid.fragment);
        let anchored: AHashSet<_> = anchors.iter().map(|one| one.float.node.id).collect();
        let mut kept = AHashSet::new();
        for placed in room.split_off(carried) {
            if anchored.contains(&placed.float.node.id) {
                kept.insert(placed.float.node.id);
                if let Some(rest) = &placed.rest {
                    self.add(placed.float, Some(rest.clone()));
                }
                room.push(placed);
            }
        }
        for anchor in anchors
            .iter()
            .filter(|one| !kept.contains(&one.float.node.id))
        {
            self.add(anchor.float, None);
        }
        Some(laid)
    }

    /// Makes all the floats that are anchored in `fragment` wait.
    pub(super) fn postpone(&mut self, fragment: &Fragment<'t>) {
        for anchor in anchors(fragment) {
            self.add(anchor.float, None);
        }
    }

    /// Gives an empty page to the floats that have waited.
    pub(super) fn place_waiting(&mut self, room: &mut Room<'t>, engine: &mut Engine<'t>) {
        for edge in EDGES {
            let queue = self.0.entry(edge).or_default();
            while let Some(waiting) = queue.front_mut() {
                let Some(placed) = room.place(waiting, 0.0, engine) else {
                    break;
                };
                if placed.rest.is_some() {
                    waiting.token = placed.rest.clone();
                    break;
                }
                queue.pop_front();
            }
        }
    }

    /// Places the floats that fit below their anchors, and returns the height that the flow may then have.
    fn place_anchored(
        &self,
        room: &mut Room<'t>,
        anchors: &[Anchor<'t>],
        engine: &mut Engine<'t>,
    ) -> f32 {
        let has_queue = |edge: &Float| self.0.get(edge).is_some_and(|queue| !queue.is_empty());
        let mut closed: Vec<_> = EDGES.into_iter().filter(has_queue).collect();
        // The lowest anchor that has to stay on the page.
        let mut reach = 0.0_f32;
        for &Anchor { float, y } in anchors {
            if closed.contains(&float.edge) || y > room.height_left() + EPSILON {
                continue;
            }
            let waiting = Waiting { float, token: None };
            let is_low = y > reach.max(room.height_left() / 2.0);
            match room.place(&waiting, reach.max(y), engine) {
                Some(placed) => {
                    reach = reach.max(y);
                    closed.extend(placed.rest.is_some().then_some(float.edge));
                }
                // A line whose footnote cannot start on this page goes to the next, unless that wastes half of it.
                None if float.edge == Float::Footnote && is_low => return y - 1.0,
                None => closed.push(float.edge),
            }
        }
        room.height_left()
    }

    fn add(&mut self, float: &'t PageFloat, token: Option<Token<'t>>) {
        let queue = self.0.entry(float.edge).or_default();
        queue.push_back(Waiting { float, token });
    }
}

/// The anchors in the flow's fragment of a page, in the order of the document.
fn anchors<'t>(root: &Fragment<'t>) -> Vec<Anchor<'t>> {
    let mut found = Vec::new();
    find_anchors(root, 0.0, &mut found);
    found.sort_by_key(|anchor| anchor.float.node.id);
    found
}

fn find_anchors<'t>(fragment: &Fragment<'t>, top: f32, found: &mut Vec<Anchor<'t>>) {
    if !fragment.has_placeholder || fragment.is_repeat {
        return;
    }
    for child in &fragment.children {
        match child {
            Child::Box(position, child) => find_anchors(child, top + position.y, found),
            Child::Placeholder(placeholder) => {
                let extras = placeholder.node.extras.as_deref();
                if let Some(float) = extras.and_then(|extras| extras.page_float.as_deref()) {
                    let y = top + placeholder.area.y;
                    found.push(Anchor { float, y });
                }
            }
            Child::Text(_) => {}
        }
    }
}
