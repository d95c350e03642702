//! Places one child of a block container: a block with its margins and its clearance, or a float.

use pleach_css::values::{Float, Sides, TextAlign};

use super::margins::Lookahead;
use super::{Band, Flow, Margin, physical_clear};
use crate::engine::frame::Frame;
use crate::engine::sizing::relative_offset;
use crate::engine::{Appeal, AutoWidth, Child, Fragmentainer, Laid, Space, Token, margins};
use crate::geometry::{EPSILON, Point, Rect, Size};
use crate::tree::{Content, LayoutBox};

/// In the typeset look, the page's margin stands in for one of up to this size at the top of a page.
const USUAL_MARGIN: f32 = 32.0;

/// Where a block starts.
struct Start {
    y: f32,
    /// The margins above it, which have collapsed into one.
    margin: Margin,
    /// Whether margins collapse through the block.
    is_empty: bool,
    has_clearance: bool,
}

impl<'t> Flow<'_, 't> {
    /// Lays out a block in the flow, and returns its top. With `limit`, its content may reach only that far down.
    pub(super) fn place_block(&mut self, child: &'t LayoutBox, token: Option<&Token<'t>>, limit: Option<f32>) -> (f32, Laid<'t>) {
        let is_legend = child.extras.as_ref().is_some_and(|extras| extras.is_legend);
        if is_legend && self.frame.is_first && self.frame.edges.border.top > 0.0 {
            return self.place_legend(child);
        }
        let own = margins(&child.style, self.frame.containing.width);
        let start = match token {
            None => self.start_of(child, own),
            Some(_) => Start {
                y: self.cursor.y,
                margin: Margin::default(),
                is_empty: false,
                has_clearance: false,
            },
        };
        let mut fragmentainer = self.frame.fragmentainer;
        if let (Some(fragmentainer), Some(limit)) = (&mut fragmentainer, limit) {
            fragmentainer.limit = limit;
        }
        let (position, laid) = match child.is_independent() {
            true => self.layout_beside_floats(child, own, start.y, fragmentainer, token),
            false => self.layout_in_flow(child, own, start.y, fragmentainer, token),
        };
        self.advance(&start, position.y, own, &laid);
        self.add_child(child, position, &laid);
        (position.y, laid)
    }

    /// <https://drafts.csswg.org/css2/#flow-control>
    fn start_of(&mut self, child: &'t LayoutBox, own: Sides<f32>) -> Start {
        let cursor = self.cursor;
        let mut lookahead = Lookahead::new(self.floats, self.origin.y + cursor.y, cursor.margin);
        let is_empty = lookahead.enter(child, self.frame.containing);
        let (margin, cleared_box) = (lookahead.margin, lookahead.cleared_box);
        let must_clear = self.floats.cleared_box == Some(child.id);
        let is_accounted_for = cursor.is_leading && !must_clear;
        if !is_accounted_for {
            self.floats.cleared_box = cleared_box;
        }
        let is_at_top = self.fragmentainer_at(cursor.y).is_some_and(|one| one.is_empty() && !one.is_column);
        let is_dropped = self.engine.assets.is_typeset && is_at_top && (0.0..USUAL_MARGIN).contains(&margin.size());
        let y = if is_accounted_for || is_dropped { cursor.y } else { cursor.y + margin.size() };
        let cleared = self.clearance(physical_clear(&child.style)).filter(|&bottom| must_clear || bottom > y);
        Start {
            y: cleared.map_or(y, |bottom| bottom.max(cursor.y)),
            margin: if cleared.is_some() { Margin::default().with(own.top) } else { margin },
            is_empty,
            has_clearance: cleared.is_some(),
        }
    }

    /// Moves the cursor past a block whose top is at `top`.
    fn advance(&mut self, start: &Start, top: f32, own: Sides<f32>, laid: &Laid<'t>) {
        let cursor = &mut self.cursor;
        let is_table = matches!(laid.fragment.node.content, Content::Table(_));
        let last_baseline = cursor.baselines.last;
        cursor.baselines.add(laid.baselines, top);
        if is_table {
            cursor.baselines.last = last_baseline;
        }
        if start.is_empty && !start.has_clearance {
            if !cursor.is_leading {
                cursor.margin = start.margin.with(own.bottom);
            }
            return;
        }
        cursor.is_leading = false;
        cursor.has_clearance = start.is_empty;
        if start.is_empty {
            // The top margin lies above the place that clearance gave the block, and goes on collapsing from there.
            cursor.y = top - start.margin.size();
            cursor.margin = start.margin.with(own.bottom);
        } else {
            cursor.y = top + laid.size().height;
            cursor.margin = laid.end_margin.with(own.bottom);
        }
    }

    fn add_child(&mut self, child: &'t LayoutBox, position: Point, laid: &Laid<'t>) {
        let offset = relative_offset(&child.style, self.frame.containing, self.frame.node.style.is_rtl());
        self.children.push(Child::Box(position + offset, laid.fragment.clone()));
        self.note_overflow(laid.overflow_end.map(|end| position.y + end));
        if laid.token.is_some() && (!laid.is_broken() || child.style.is_floated()) {
            self.parallel.push((child, laid.token.clone()));
            self.cursor.forced = self.cursor.forced.or(laid.forced);
        }
    }

    /// Lays out a block whose lines flow around this context's floats.
    fn layout_in_flow(
        &mut self,
        child: &'t LayoutBox,
        own: Sides<f32>,
        y: f32,
        fragmentainer: Option<Fragmentainer>,
        token: Option<&Token<'t>>,
    ) -> (Point, Laid<'t>) {
        let containing = self.frame.containing;
        let space = self.engine.space_for(child, containing, containing.width - own.horizontal(), AutoWidth::Fill);
        let left = self.frame.content_origin.x;
        let position = Point::new(self.align(child, space.width, left + own.left, left + containing.width - own.right), y);
        let space = space.within(fragmentainer.map(|fragmentainer| fragmentainer.below(y)));
        if child.is_monolithic() || !self.engine.spend(1) {
            return (position, self.engine.layout(child, space, token));
        }
        let frame = Frame::new(child, space, token, self.engine);
        let body = Flow::new(self.engine, &frame, self.floats, self.origin + position).run(token, false);
        (position, frame.finish(body, self.engine))
    }

    /// Lays out a formatting context of its own, which no float may overlap. It goes down until it fits.
    fn layout_beside_floats(
        &mut self,
        child: &'t LayoutBox,
        own: Sides<f32>,
        mut y: f32,
        fragmentainer: Option<Fragmentainer>,
        token: Option<&Token<'t>>,
    ) -> (Point, Laid<'t>) {
        let containing = self.frame.containing;
        let content_left = self.frame.content_origin.x;
        let content_right = content_left + containing.width;
        let mut height = 0.0;
        loop {
            let band = self.band(y, height);
            // A margin may lie under a float.
            let left = if band.left > content_left { band.left.max(content_left + own.left) } else { content_left + own.left };
            let right = if band.right < content_right { band.right.min(content_right - own.right) } else { content_right - own.right };
            let space = self.engine.space_in_flow(child, containing, right - left, AutoWidth::Fill);
            let x = self.align(child, space.width, left, right);
            if let Some(lower) = band.widens_at.filter(|_| overlaps(band, x, space.width, content_left, content_right)) {
                y = lower;
                height = 0.0;
                continue;
            }
            let space = space.within(fragmentainer.map(|fragmentainer| fragmentainer.below(y)));
            let laid = self.engine.layout(child, space, token);
            let whole = self.band(y, laid.size().height);
            if whole.width() >= band.width() - EPSILON || laid.size().height <= height {
                return (Point::new(x, y), laid);
            }
            height = laid.size().height;
        }
    }

    /// The left edge of a block of this width, between the inner edges of its margins.
    ///
    /// <https://drafts.csswg.org/css2/#blockwidth>
    fn align(&self, child: &LayoutBox, width: f32, left: f32, right: f32) -> f32 {
        let parent = &self.frame.node.style;
        let free = right - left - width;
        let auto = child.style.margins().map(|margin| margin.is_none());
        let start = if parent.is_rtl() { 1.0 } else { 0.0 };
        let share = match (auto.left, auto.right, parent.text.align) {
            _ if free < 0.0 => start,
            (true, true, _) | (false, false, TextAlign::BlocksCenter) => 0.5,
            (true, false, _) | (false, false, TextAlign::BlocksRight) => 1.0,
            (false, true, _) | (false, false, TextAlign::BlocksLeft) => 0.0,
            _ => start,
        };
        left + free * share
    }

    /// <https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements>
    fn place_legend(&mut self, legend: &'t LayoutBox) -> (f32, Laid<'t>) {
        let frame = self.frame;
        let own = margins(&legend.style, frame.containing.width);
        let space = self.engine.space_for(legend, frame.containing, frame.containing.width - own.horizontal(), AutoWidth::FitContent);
        let laid = self.engine.layout(legend, space, None);
        let size = laid.size();
        let left = frame.content_origin.x;
        let x = self.align(legend, size.width, left + own.left, left + frame.containing.width - own.right);
        let border = frame.edges.border.top;
        let position = Point::new(x, ((border - size.height) / 2.0).max(0.0));
        self.legend = Some(Rect::at(position, size));
        self.cursor.y = border.max(position.y + size.height + own.bottom) + frame.edges.padding.top;
        self.add_child(legend, position, &laid);
        (position.y, laid)
    }

    /// The space for a float, and the size of its margin box if it is not split.
    pub(in crate::engine) fn measure_float(&mut self, float: &'t LayoutBox) -> (Space, Size) {
        let containing = self.frame.containing;
        let own = margins(&float.style, containing.width);
        let space = self.engine.space_in_flow(float, containing, containing.width - own.horizontal(), AutoWidth::FitContent);
        let size = self.engine.layout(float, space, None).size();
        (space, Size::new(size.width + own.horizontal(), size.height + own.vertical()))
    }

    /// Places a float no higher than `y`. With a token, it is the rest of one from the last fragmentainer.
    pub(in crate::engine) fn place_float(&mut self, float: &'t LayoutBox, y: f32, token: Option<&Token<'t>>) {
        let frame = self.frame;
        let mut own = margins(&float.style, frame.containing.width);
        let (space, size) = self.measure_float(float);
        let is_left = float.style.layout.float == Float::Left;
        let area = Rect::new(frame.content_origin.x, y, frame.containing.width, 0.0).moved(self.origin);
        let corner = self.floats.find_place(size, is_left, physical_clear(&float.style), area) - self.origin;
        if token.is_some() {
            own.top = 0.0;
        }
        let position = corner + Point::new(own.left, own.top);
        let mut laid = self.engine.layout(float, space, None);
        if let Some(fragmentainer) = self.fragmentainer_at(position.y) {
            let is_whole = token.is_none() && !float.breaks.is_forced_inside && self.engine.fits(laid.fragment.reach.y, fragmentainer);
            if !is_whole {
                laid = self.engine.layout(float, space.within(Some(fragmentainer)), token);
            }
            let end = self.origin.y + position.y + fragmentainer.remaining;
            let may_move = token.is_none() && !fragmentainer.below(-own.top).is_empty();
            if may_move && (laid.appeal < Appeal::Perfect || fragmentainer.limit <= 0.0) && !is_whole {
                self.floats.add_broken(end, is_left, false);
                return self.parallel.push((float, None));
            }
            if laid.is_broken() {
                own.bottom = 0.0;
                self.floats.add_broken(end, is_left, true);
            }
        }
        let mut bottom = position.y + laid.size().height + own.bottom;
        if let Some(fragmentainer) = frame.fragmentainer {
            bottom = bottom.min(fragmentainer.remaining.max(bottom - own.bottom));
        }
        let margin_box = Rect::new(corner.x, corner.y, size.width, (bottom - corner.y).max(0.0));
        self.floats.add(margin_box.moved(self.origin), is_left);
        self.add_child(float, position, &laid);
    }

    /// Goes on with the floats and the overflowing blocks that the last fragmentainer did not finish.
    pub(super) fn resume_parallel(&mut self, parallel: &[(&'t LayoutBox, Option<Token<'t>>)]) {
        let top = self.cursor.y;
        for (child, token) in parallel {
            let is_past_end = token.as_ref().is_some_and(|token| token.is_at_end);
            if child.style.is_floated() && !is_past_end {
                self.place_float(child, top, token.as_ref());
                continue;
            }
            let own = margins(&child.style, self.frame.containing.width);
            let fragmentainer = self.frame.fragmentainer;
            let (position, laid) = match child.style.layout.float {
                Float::None if !child.is_independent() => self.layout_in_flow(child, own, top, fragmentainer, token.as_ref()),
                Float::None => self.layout_beside_floats(child, own, top, fragmentainer, token.as_ref()),
                side => {
                    let (space, size) = self.measure_float(child);
                    let indent = if side == Float::Left { 0.0 } else { self.frame.containing.width - size.width };
                    let position = self.frame.content_origin + Point::new(indent + own.left, 0.0);
                    (position, self.engine.layout(child, space.within(self.fragmentainer_at(top)), token.as_ref()))
                }
            };
            self.add_child(child, position, &laid);
        }
    }
}

/// Whether a box from `x` to `x + width` reaches into a float that narrows `band`.
fn overlaps(band: Band, x: f32, width: f32, content_left: f32, content_right: f32) -> bool {
    let is_too_wide = width > band.width() + EPSILON && x + width > band.right + EPSILON;
    let hits_left = band.left > content_left && x < band.left - EPSILON;
    let hits_right = band.right < content_right && x + width > band.right + EPSILON;
    is_too_wide || hits_left || hits_right
}
