//! Turns a page's items into its content stream, and into a form for each transparency group.

use std::mem;

use pleach_css::values::{Rgba, Sides};
use pleach_layout::display::{Item, Page, Segment, Shape};
use pleach_layout::fonts::Fonts;
use pleach_layout::geometry::{Matrix, Point, Rect, Size};
use pleach_layout::images::Picture;

use super::canvas::{Artifact, Canvas};
use super::paper::Paper;
use super::shared::Group;
use super::text::Run;
use super::{Writer, gradients, images, tiles};

/// Readers limit how deep forms nest. Below this, each shape is made translucent by itself.
const DEEPEST_GROUP: usize = 16;

/// Paints one page.
pub(super) struct Painter<'a> {
    writer: &'a mut Writer,
    fonts: &'a Fonts,
    pictures: &'a [Picture],
    canvas: Canvas,
    /// Each `Push…` that is in force, with the `drawn` from before it.
    scopes: Vec<(Scope, Option<Rect>)>,
    group_depth: usize,
    /// A rectangle around what has been drawn in the innermost scope, if that is inside a group.
    drawn: Option<Rect>,
}

enum Scope {
    /// A change to the graphics state that moves nothing.
    State,
    Transform(Matrix),
    Group {
        outer: Box<Canvas>,
        opacity: f32,
    },
}

impl<'a> Painter<'a> {
    pub(super) fn new(
        writer: &'a mut Writer,
        paper: Paper,
        fonts: &'a Fonts,
        pictures: &'a [Picture],
    ) -> Self {
        Self {
            canvas: Canvas::new(paper, writer.tags.start_page()),
            writer,
            fonts,
            pictures,
            scopes: Vec::new(),
            group_depth: 0,
            drawn: None,
        }
    }

    pub(super) fn paint(mut self, page: &Page) -> Vec<u8> {
        let mut painted = 0;
        for head in &page.running_heads {
            self.items(&page.items[painted..head.items.start], Artifact::Decoration);
            let artifact = match head.is_header {
                true => Artifact::Header,
                false => Artifact::Footer,
            };
            self.items(&page.items[head.items.clone()], artifact);
            painted = head.items.end;
        }
        self.items(&page.items[painted..], Artifact::Decoration);
        self.canvas.into_bytes()
    }

    /// Paints `items`. Those that are not in the structure tree are marked as `artifact`.
    fn items(&mut self, items: &[Item], artifact: Artifact) {
        self.canvas.artifact = artifact;
        let fill_alike = |one: &Item, other: &Item| match (filled_rect(one), filled_rect(other)) {
            (Some((_, one)), Some((_, other))) => one == other,
            _ => false,
        };
        for run in items.chunk_by(fill_alike) {
            match (run, filled_rect(&run[0])) {
                ([_, _, ..], Some((_, color))) => {
                    for rect in joined(run.iter().filter_map(filled_rect).map(|fill| fill.0)) {
                        self.item(&Item::Fill(Shape::Rect(rect), color));
                    }
                }
                _ => self.item(&run[0]),
            }
        }
        while !self.scopes.is_empty() {
            self.pop();
        }
    }

    fn item(&mut self, item: &Item) {
        if self.group_depth > 0 {
            self.cover(extent(item));
        }
        let canvas = &mut self.canvas;
        let tags = &mut self.writer.tags;
        let shared = &mut self.writer.shared;
        match item {
            // A reader draws a rectangle of no area as a hairline.
            Item::Fill(Shape::Rect(rect), _) if rect.is_empty() => {}
            Item::Fill(Shape::Path(path), _) | Item::Stroke(Shape::Path(path), _)
                if path.is_empty() => {}
            Item::Fill(shape, color) => {
                canvas.begin_graphics(None, tags);
                canvas.fill(shape, *color, shared);
            }
            Item::Stroke(shape, pen) => {
                canvas.begin_graphics(None, tags);
                canvas.stroke(shape, *pen, shared);
            }
            Item::Text(text) => {
                if let Some(run) = Run::new(text, self.fonts, &mut self.writer.subsets) {
                    canvas.begin_text(text.segment, tags);
                    run.draw(canvas, shared);
                }
            }
            Item::Image(_, rect, _) if rect.is_empty() => {}
            Item::Image(id, rect, segment) => {
                canvas.begin_graphics(*segment, tags);
                images::draw(canvas, *id, &self.pictures[id.0 as usize], *rect, shared);
            }
            Item::Gradient(gradient) => {
                canvas.begin_graphics(None, tags);
                gradients::draw(canvas, gradient, shared);
            }
            Item::Tiles(grid) => {
                canvas.begin_graphics(None, tags);
                tiles::draw(canvas, grid, &self.pictures[grid.image.0 as usize], shared);
            }
            Item::PushClip(shape) => {
                self.push_state(Scope::State);
                self.canvas.clip(shape);
            }
            Item::PushTransform(matrix) => {
                self.push_state(Scope::Transform(*matrix));
                self.canvas.transform(self.canvas.paper.transform(*matrix));
            }
            Item::PushOpacity(opacity) => self.push_opacity(*opacity),
            Item::Pop => self.pop(),
        }
    }

    fn push_state(&mut self, scope: Scope) {
        self.canvas.end_content();
        self.canvas.save();
        self.scopes.push((scope, self.drawn.take()));
    }

    fn push_opacity(&mut self, opacity: f32) {
        if self.group_depth == DEEPEST_GROUP {
            self.push_state(Scope::State);
            self.canvas.state.opacity *= opacity;
            return;
        }
        self.canvas.end_content();
        let mut inner = Canvas::new(self.canvas.paper, self.writer.tags.start_group());
        inner.artifact = self.canvas.artifact;
        let outer = Box::new(mem::replace(&mut self.canvas, inner));
        let scope = Scope::Group { outer, opacity };
        self.scopes.push((scope, self.drawn.take()));
        self.group_depth += 1;
    }

    fn pop(&mut self) {
        let Some((scope, drawn_before)) = self.scopes.pop() else {
            return;
        };
        let mut drawn = mem::replace(&mut self.drawn, drawn_before);
        if let Scope::Transform(matrix) = scope {
            drawn = drawn.map(|rect| matrix.bounds(rect));
        }
        self.cover(drawn);
        self.canvas.end_content();
        let Scope::Group { outer, opacity } = scope else {
            return self.canvas.restore();
        };
        self.group_depth -= 1;
        let inner = mem::replace(&mut self.canvas, *outer);
        if let Some(drawn) = drawn {
            let shared = &mut self.writer.shared;
            let group = shared.group(Group::new(inner, drawn));
            self.canvas.set_alpha(opacity, shared);
            self.canvas.show(group);
        }
    }

    fn cover(&mut self, rect: Option<Rect>) {
        self.drawn = self.drawn.into_iter().chain(rect).reduce(Rect::union);
    }
}

fn filled_rect(item: &Item) -> Option<(Rect, Rgba)> {
    match item {
        Item::Fill(Shape::Rect(rect), color) => Some((*rect, *color)),
        _ => None,
    }
}

/// Makes one rectangle of neighbours that share a whole edge, so that no hairline shows between them.
fn joined(rects: impl Iterator<Item = Rect>) -> Vec<Rect> {
    let mut joined = Vec::new();
    for mut rect in rects {
        while let Some(last) = joined.pop_if(|last| continues(*last, rect)) {
            rect = rect.union(last);
        }
        joined.push(rect);
    }
    joined
}

fn continues(one: Rect, next: Rect) -> bool {
    let same = |one: f32, other: f32| (one - other).abs() < 0.01;
    let in_row = same(one.y, next.y) && same(one.height, next.height);
    let in_column = same(one.x, next.x) && same(one.width, next.width);
    let is_beside = same(one.right(), next.x) || same(next.right(), one.x);
    (in_row && is_beside) || (in_column && same(one.bottom(), next.y))
}

/// A rectangle that holds all that `item` draws.
fn extent(item: &Item) -> Option<Rect> {
    let grown = |rect: Rect, by: f32| rect.inset(Sides::all(-by));
    match item {
        Item::Fill(shape, _) => shape_extent(shape),
        // A mitre reaches up to five widths from its corner.
        Item::Stroke(shape, pen) => Some(grown(shape_extent(shape)?, 5.0 * pen.width)),
        Item::Text(text) => {
            let baseline = Rect::at(text.origin, Size::new(text.width, 0.0));
            Some(grown(baseline, 3.0 * text.size))
        }
        Item::Image(_, rect, _) => Some(*rect),
        Item::Gradient(gradient) => Some(gradient.area),
        Item::Tiles(grid) => Some(grid.area),
        Item::PushClip(_) | Item::PushTransform(_) | Item::PushOpacity(_) | Item::Pop => None,
    }
}

fn shape_extent(shape: &Shape) -> Option<Rect> {
    let at = |point: Point| Rect::at(point, Size::default());
    let around = |segment: &Segment| match *segment {
        Segment::Move(to) | Segment::Line(to) => Some(at(to)),
        Segment::Curve(first, second, to) => Some(at(first).union(at(second)).union(at(to))),
        Segment::Close => None,
    };
    match shape {
        Shape::Rect(rect) => Some(*rect),
        Shape::Path(path) => path.iter().filter_map(around).reduce(Rect::union),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_join_into_rows_and_rows_into_a_block() {
        let cell = |x, y| Rect::new(x, y, 10.0, 5.0);
        let corners = [
            (0.0, 0.0),
            (10.0, 0.0),
            (0.0, 5.0),
            (10.0, 5.0),
            (0.0, 10.0),
        ];
        let cells = corners.into_iter().map(|(x, y)| cell(x, y));
        let block = Rect::new(0.0, 0.0, 20.0, 10.0);
        assert_eq!(joined(cells), [block, cell(0.0, 10.0)]);
    }
}
