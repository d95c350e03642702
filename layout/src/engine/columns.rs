//! Multi-column layout. <https://drafts.csswg.org/css-multicol/>

use pleach_css::Style;
use pleach_css::values::{BreakBetween, ColumnFill, ColumnSpan};

use super::block::Margin;
use super::breaks::Resume;
use super::frame::{Body, Frame};
use super::sizing::relative_offset;
use super::{
    Appeal, AutoWidth, Child, Detail, Edges, Engine, Fragmentainer, Laid, Space, Token, Widths,
    margins,
};
use crate::geometry::{EPSILON, Point, Rect};
use crate::tree::LayoutBox;

/// How many columns a container may have side by side, those that overflow it included.
const MOST_COLUMNS: usize = 1000;

/// Balancing lays the content out again and again, so the time grows with each level by a factor.
const DEEPEST_BALANCING: usize = 3;

/// Where a multi-column container goes on.
#[derive(Clone)]
pub(super) struct ColumnsResume<'t> {
    /// The index of the flow or the spanner.
    index: usize,
    inside: Option<Token<'t>>,
}

/// The number of columns, and their measures.
#[derive(Clone, Copy)]
struct Tracks {
    count: usize,
    width: f32,
    gap: f32,
}

/// One try at filling a row of columns.
struct Attempt<'t> {
    columns: Vec<Laid<'t>>,
    height: f32,
    /// The least that the columns would have had to grow for more to fit.
    shortage: f32,
}

impl Tracks {
    /// <https://drafts.csswg.org/css-multicol/#pseudo-algorithm>
    fn new(style: &Style, available: f32) -> Self {
        let gap = gap(style, available);
        let fitting = style
            .columns
            .width
            .0
            .map(|width| ((available + gap) / (width.0.max(1.0) + gap)) as usize);
        let wanted = style.columns.count.0.map(|count| count.0 as usize);
        let count = fitting
            .into_iter()
            .chain(wanted)
            .min()
            .unwrap_or(1)
            .clamp(1, MOST_COLUMNS);
        Self {
            count,
            width: ((available + gap) / count as f32 - gap).max(0.0),
            gap,
        }
    }
}

fn gap(style: &Style, available: f32) -> f32 {
    style
        .align
        .column_gap
        .0
        .as_ref()
        .map_or(style.font_size(), |gap| gap.0.resolve(available))
}

fn is_spanner(node: &LayoutBox) -> bool {
    node.style.columns.span == ColumnSpan::All
}

impl<'t> Attempt<'t> {
    /// The token for what did not fit.
    fn rest(&self) -> Option<&Token<'t>> {
        self.columns.last()?.token.as_ref()
    }

    fn appeal(&self) -> Appeal {
        self.columns
            .iter()
            .map(|column| column.appeal)
            .min()
            .unwrap_or_default()
    }

    fn is_perfect(&self) -> bool {
        self.rest().is_none() && self.appeal() == Appeal::Perfect
    }
}

impl<'t> Engine<'t> {
    pub(super) fn column_widths(&mut self, node: &'t LayoutBox, flows: &'t [LayoutBox]) -> Widths {
        let columns = &node.style.columns;
        let count = columns
            .count
            .0
            .map_or(1, |count| count.0.min(MOST_COLUMNS as u32)) as f32;
        let side_by_side = |width: f32| width * count + gap(&node.style, 0.0) * (count - 1.0);
        let mut widths = Widths::default();
        for flow in flows {
            let mut own = self.contribution(flow, None);
            if !is_spanner(flow) {
                let column_width = columns.width.0.map(|width| width.0);
                own.min = column_width.map_or(side_by_side(own.min), |width| own.min.min(width));
                own.max = side_by_side(own.max.max(column_width.unwrap_or(0.0)));
            }
            widths = widths.stacked(own);
        }
        widths
    }

    pub(super) fn layout_columns(
        &mut self,
        frame: &Frame<'t>,
        flows: &'t [LayoutBox],
        token: Option<&Token<'t>>,
    ) -> Body<'t> {
        let (first, mut inside) = match Token::resume(token) {
            Some(Resume::Columns(resume)) => (resume.index, resume.inside.clone()),
            _ if token.is_some() => (flows.len(), None),
            _ => (0, None),
        };
        let mut body = Body {
            end: frame.content_origin.y,
            ..Body::default()
        };
        let mut gaps = Vec::new();
        let mut margin = Margin::default();
        self.column_depth += 1;
        for (index, flow) in flows.iter().enumerate().skip(first) {
            let rest = if is_spanner(flow) {
                self.place_spanner(frame, flow, inside.take(), &mut margin, &mut body)
            } else {
                body.end += std::mem::take(&mut margin).size();
                let precedes_spanner = index + 1 < flows.len();
                self.place_column_row(
                    frame,
                    flow,
                    inside.take(),
                    precedes_spanner,
                    &mut body,
                    &mut gaps,
                )
            };
            if let Some(inside) = rest {
                body.resume = Some(Resume::Columns(ColumnsResume { index, inside }));
                break;
            }
        }
        self.column_depth -= 1;
        body.end += margin.size();
        body.detail = Some(Detail::ColumnGaps(gaps));
        body
    }

    /// Returns `Some` if the spanner goes on in the next fragmentainer, with its token if it has started.
    fn place_spanner(
        &mut self,
        frame: &Frame<'t>,
        spanner: &'t LayoutBox,
        token: Option<Token<'t>>,
        margin: &mut Margin,
        body: &mut Body<'t>,
    ) -> Option<Option<Token<'t>>> {
        let containing = frame.containing;
        let own = margins(&spanner.style, containing.width);
        let is_resumed = !frame.is_first && body.children.is_empty();
        let y = body.end
            + if is_resumed {
                0.0
            } else {
                margin.with(own.top).size()
            };
        let space = self.space_for(
            spanner,
            containing,
            containing.width - own.horizontal(),
            AutoWidth::Fill,
        );
        let fragmentainer = frame
            .fragmentainer
            .map(|fragmentainer| fragmentainer.below(y));
        let laid = self.layout(spanner, space.within(fragmentainer), token.as_ref());
        let may_move =
            !body.children.is_empty() && fragmentainer.is_some_and(|one| !one.is_empty());
        if may_move
            && (laid.appeal < Appeal::Perfect || crate::tree::is_forced(spanner.breaks.before))
        {
            return Some(None);
        }
        let offset = relative_offset(&spanner.style, containing, frame.node.style.is_rtl());
        let auto = spanner.style.margins().map(|margin| margin.is_none());
        let free = (containing.width - own.horizontal() - space.width).max(0.0);
        let indent = if auto.left && auto.right {
            free / 2.0
        } else {
            0.0
        };
        let position = Point::new(frame.content_origin.x + own.left + indent, y);
        body.children
            .push(Child::Box(position + offset, laid.fragment.clone()));
        body.baselines.add(laid.baselines, y);
        body.end = y + laid.size().height;
        body.appeal = body.appeal.min(laid.appeal);
        body.overflow_end = laid.overflow_end.map(|end| y + end);
        *margin = Margin::default().with(own.bottom);
        laid.token.map(Some)
    }

    /// Returns `Some` if the flow goes on in the next outer fragmentainer, with its token if it has started.
    fn place_column_row(
        &mut self,
        frame: &Frame<'t>,
        flow: &'t LayoutBox,
        token: Option<Token<'t>>,
        precedes_spanner: bool,
        body: &mut Body<'t>,
        gaps: &mut Vec<Rect>,
    ) -> Option<Option<Token<'t>>> {
        let style = &frame.node.style;
        let top = body.end;
        let tracks = Tracks::new(style, frame.containing.width);
        let outer = frame
            .fragmentainer
            .map(|fragmentainer| fragmentainer.below(top));
        let outer_height = outer.map_or(f32::INFINITY, |outer| outer.limit);
        let own_height = (frame.height_left() - top).max(0.0);
        // Where the container's own height is the limit, more columns are added to the side.
        let ends_here = own_height <= outer_height + EPSILON;
        let has_progress = outer.is_some_and(|outer| !outer.is_empty());
        if !ends_here && has_progress && outer_height <= EPSILON {
            body.appeal = if body.children.is_empty() {
                Appeal::LastResort
            } else {
                body.appeal
            };
            return Some(token);
        }
        let most = if ends_here {
            MOST_COLUMNS
        } else {
            tracks.count
        };
        let space = Space::new(tracks.width, Edges::default(), frame.containing.height);
        let tallest = own_height.min(outer_height);
        let mut attempt = self.fill_columns(flow, space, token.as_ref(), tallest, most);
        // A column that ends in a forced break reaches to the limit, so there has to be one.
        if tallest.is_infinite() && attempt.columns.len() > 1 {
            let content = self.layout(flow, space, None).size().height;
            attempt = self.fill_columns(flow, space, token.as_ref(), content, most);
        }
        let balances = style.columns.fill == ColumnFill::Balance || precedes_spanner;
        let is_balanced = balances
            && attempt.rest().is_none()
            && attempt.columns.len() <= tracks.count.max(attempt.forced_count());
        if is_balanced {
            attempt = self.balance(flow, space, token.as_ref(), tracks.count, attempt);
        }
        let overflows = attempt
            .columns
            .iter()
            .any(|column| column.overflow_end.is_some());
        if overflows && !ends_here && has_progress && !body.children.is_empty() {
            return Some(token);
        }
        if !ends_here && (overflows || attempt.rest().is_some()) {
            let last = attempt
                .columns
                .last()
                .map_or(Appeal::Perfect, |column| column.appeal);
            body.appeal = body
                .appeal
                .min(if overflows { Appeal::LastResort } else { last });
            body.forced = attempt
                .columns
                .last()
                .and_then(|last| last.forced)
                .filter(|one| one.kind != BreakBetween::Column);
            self.shortage = self.shortage.min(attempt.shortage);
        }
        let tallest_content = attempt
            .columns
            .iter()
            .map(|column| column.size().height)
            .fold(0.0, f32::max);
        let height = if ends_here {
            tallest_content.min(attempt.height)
        } else {
            tallest_content
        };
        body.overflow_end = (height > outer_height + EPSILON).then_some(top + height);
        // Rules reach down to the end of the container, where that is fixed.
        let fills_height = frame.heights.exact.is_some() && !precedes_spanner && ends_here;
        let rule_height = if fills_height { own_height } else { height };
        for (index, column) in attempt.columns.iter().enumerate() {
            let indent = index as f32 * (tracks.width + tracks.gap);
            let x = frame.content_origin.x
                + if style.is_rtl() {
                    frame.containing.width - indent - tracks.width
                } else {
                    indent
                };
            if index > 0 {
                let gap_x = if style.is_rtl() {
                    x + tracks.width
                } else {
                    x - tracks.gap
                };
                gaps.push(Rect::new(gap_x, top, tracks.gap, rule_height));
            }
            body.children
                .push(Child::Box(Point::new(x, top), column.fragment.clone()));
            let lowest = body.baselines.last;
            body.baselines.add(column.baselines, top);
            body.baselines.last = body
                .baselines
                .last
                .into_iter()
                .chain(lowest)
                .reduce(f32::max);
        }
        body.end = top + height;
        if attempt.rest().is_some() && ends_here {
            self.assets.warn(format!(
                "content that needs more than {MOST_COLUMNS} columns is left out"
            ));
            return None;
        }
        attempt.rest().cloned().map(Some)
    }

    /// Fills up to `most` columns of this height.
    fn fill_columns(
        &mut self,
        flow: &'t LayoutBox,
        space: Space,
        token: Option<&Token<'t>>,
        height: f32,
        most: usize,
    ) -> Attempt<'t> {
        /// An unlimited column still needs a height, so that forced breaks are found.
        const TALLEST: f32 = 1e7;
        let outer_shortage = std::mem::replace(&mut self.shortage, f32::INFINITY);
        let space = space.within(Some(Fragmentainer::new(height.clamp(1.0, TALLEST), true)));
        let mut columns: Vec<Laid<'t>> = Vec::new();
        loop {
            let token = columns.last().map_or(token, |last| last.token.as_ref());
            let laid = self.layout(flow, space, token);
            let ends_page = most < MOST_COLUMNS
                && laid
                    .forced
                    .is_some_and(|forced| forced.kind != BreakBetween::Column);
            let is_last = laid.token.is_none()
                || ends_page
                || columns.len() + 1 >= most
                || self.is_exhausted();
            columns.push(laid);
            if is_last {
                break;
            }
        }
        Attempt {
            columns,
            height,
            shortage: std::mem::replace(&mut self.shortage, outer_shortage),
        }
    }

    /// Finds the least height at which the content of `unbalanced` fits in `count` columns.
    fn balance(
        &mut self,
        flow: &'t LayoutBox,
        space: Space,
        token: Option<&Token<'t>>,
        count: usize,
        unbalanced: Attempt<'t>,
    ) -> Attempt<'t> {
        const MOST_ATTEMPTS: usize = 24;
        if self.column_depth > DEEPEST_BALANCING {
            self.assets.warn(format!(
                "columns that nest more than {DEEPEST_BALANCING} deep are not balanced"
            ));
            return unbalanced;
        }
        let count = count.max(unbalanced.forced_count());
        let content: f32 = match token {
            None => self.layout(flow, space, None).size().height,
            // All but the last column of a flow that goes on reach to the end, so they tell little.
            Some(_) => unbalanced
                .columns
                .last()
                .map_or(0.0, |last| last.size().height),
        };
        let mut height = content / count as f32;
        for tries in 0..MOST_ATTEMPTS {
            if height >= unbalanced.height - EPSILON || self.is_exhausted() {
                break;
            }
            let attempt = self.fill_columns(flow, space, token, height, count);
            if attempt.is_perfect() || (attempt.rest().is_none() && attempt.shortage.is_infinite())
            {
                return attempt;
            }
            // Small steps find the exact height, and later large ones make sure of finding one.
            let least_step = if tries < MOST_ATTEMPTS / 2 {
                0.0
            } else {
                height * 0.15 + 8.0
            };
            let step = if attempt.shortage.is_finite() {
                attempt.shortage
            } else {
                height.max(1.0)
            };
            height += step.max(least_step);
        }
        unbalanced
    }
}

impl Attempt<'_> {
    /// How many columns the forced breaks alone make.
    fn forced_count(&self) -> usize {
        1 + self
            .columns
            .iter()
            .filter(|column| column.forced.is_some())
            .count()
    }
}
